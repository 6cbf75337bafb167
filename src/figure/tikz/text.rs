//! Any text as LaTeX that prints it, and does nothing else.

use crate::figure::prose::{SUBSCRIPT_DIGITS, SUPERSCRIPT_DIGITS};
use crate::figure::scripts::{self, Level};
use crate::layout::text::tex::{self, Part};

/// Each entry is a symbol and then its name in TeX.
const SYMBOLS: &str = "∅emptyset ⊥bot ⊤top ≤le ≥ge ≺prec ≻succ ⊂subset ⊆subseteq ∈in ∪cup ∩cap ∧wedge ∨vee ¬neg \
    ⊕oplus ⊗otimes ×times ·cdot ∘circ ∥parallel ∞infty →rightarrow ←leftarrow ↑uparrow ↓downarrow ↗nearrow ↘searrow \
    ′prime ≠ne αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho \
    σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega \
    \\backslash |vert ~sim";
/// The characters of Latin-1 that pdfTeX's default font lacks.
const MISSING_FROM_LATIN_1: &str = "«»ÐðÞþ";
/// The characters beyond Latin-1 that it has, or can build from accents.
const AVAILABLE_BEYOND_LATIN_1: &str = "ČčĆćŁłŃńŐőŒœŘřŚśŠšŰűŹźŻżŽž–—‘’“”…";

/// The symbol as mathematics, if TeX has a name for it.
fn symbol(c: char) -> Option<String> {
    let value_among = |digits: &str| digits.chars().position(|digit| digit == c);
    if let Some(name) = SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
        return Some(format!("\\{name} "));
    }
    if let Some(digit) = value_among(SUBSCRIPT_DIGITS) {
        return Some(format!("{{}}_{digit}"));
    }
    let digit = value_among(SUPERSCRIPT_DIGITS)?;
    Some(format!("{{}}^{digit}"))
}

fn pdftex_can_print(c: char) -> bool {
    if c <= '\u{ff}' { !MISSING_FROM_LATIN_1.contains(c) } else { AVAILABLE_BEYOND_LATIN_1.contains(c) }
}

fn escaped_character(c: char) -> String {
    if let Some(symbol) = symbol(c) {
        return format!("${}$", symbol.trim_end());
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '^' => "\\textasciicircum{}".to_owned(),
        '<' | '>' => format!("${c}$"),
        '"' => "\\texttt{\\char34}".to_owned(),
        // These would join their neighbours in a ligature.
        '-' | '`' | '\'' => format!("{{}}{c}"),
        _ if pdftex_can_print(c) => c.to_string(),
        // pdfTeX stops at a character that it has no font for, so only the Unicode engines get to see it.
        _ => format!("\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi{{}}", u32::from(c)),
    }
}

/// The text, with nothing left in it that TeX would act on.
pub(super) fn escaped(text: &str) -> String {
    let escaped: String = text.chars().map(escaped_character).collect();
    // Two formulas in a row would otherwise open a display.
    escaped.replace("$$", "${}$")
}

/// The same, with `x_1` and `2^3` as sub- and superscripts.
pub(super) fn with_scripts(text: &str) -> String {
    let set = |(run, level): (&str, Level)| match level {
        Level::Base => escaped(run),
        Level::Sub => format!("\\textsubscript{{{}}}", escaped(run)),
        Level::Super => format!("\\textsuperscript{{{}}}", escaped(run)),
    };
    scripts::runs(text).into_iter().map(set).collect()
}

/// The author's own mathematics, with only its symbols spelt out and the braces of its sets kept.
pub(super) fn as_mathematics(text: &str) -> String {
    let mut result = String::new();
    for part in tex::parts(text) {
        match part {
            Part::Words(words) => result += &escaped(&words),
            Part::Formula(source) => {
                let spelt = |c: char| symbol(c).filter(|_| !c.is_ascii()).unwrap_or_else(|| c.to_string());
                result += &format!("${}$", source.chars().map(spelt).collect::<String>());
            }
        }
    }
    result.replace("$$", "${}$")
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_command_survives() {
        assert_eq!(super::escaped(r"\input{x} 50% a&b x_1 ∅"), r"$\backslash$input\{x\} 50\% a\&b x\_1 $\emptyset$");
        assert_eq!(super::as_mathematics("x_1∧y"), r"$x_1\wedge y$");
    }
}
