//! Any text as LaTeX that prints it, and does nothing else.

const SYMBOLS: &str = "∅emptyset ⊥bot ⊤top ≤le ≥ge ≺prec ≻succ ⊂subset ⊆subseteq ∈in ∪cup ∩cap ∧wedge ∨vee ¬neg \
    ⊕oplus ⊗otimes ×times ·cdot ∘circ ∥parallel ∞infty →rightarrow ←leftarrow ↑uparrow ↓downarrow ↗nearrow ↘searrow \
    ′prime ≠ne αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho \
    σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega \
    \\backslash |vert ~sim";

/// The symbol as mathematics, if TeX has a name for it.
fn symbol(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == c);
    let named = SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)).map(|name| format!("\\{name} "));
    named
        .or_else(|| digit("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("{{}}_{digit}")))
        .or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("{{}}^{digit}")))
}

pub(super) fn escaped(text: &str) -> String {
    let one = |c: char| match (c, symbol(c)) {
        (_, Some(symbol)) => format!("${}$", symbol.trim_end()),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        ('^', _) => "\\textasciicircum{}".to_owned(),
        ('<' | '>', _) => format!("${c}$"),
        ('"', _) => "\\texttt{\\char34}".to_owned(),
        // These would join their neighbours in a ligature.
        ('-' | '`' | '\'', _) => format!("{{}}{c}"),
        ('«' | '»' | 'Ð' | 'ð' | 'Þ' | 'þ', _) | ('\u{100}'.., _)
            if !"ČčĆćŁłŃńŐőŒœŘřŚśŠšŰűŹźŻżŽž–—‘’“”…".contains(c) =>
        {
            // pdfTeX stops at a character that it has no font for.
            format!("\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi{{}}", u32::from(c))
        }
        _ => c.to_string(),
    };
    text.chars().map(one).collect::<String>().replace("$$", "${}$")
}

/// The author's own mathematics, with only its symbols spelt out.
pub(super) fn as_mathematics(text: &str) -> String {
    let spelt = |c: char| symbol(c).filter(|_| !c.is_ascii()).unwrap_or_else(|| c.to_string());
    format!("${}$", text.trim_matches('$').chars().map(spelt).collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_command_survives() {
        assert_eq!(super::escaped(r"\input{x} 50% a&b x_1 ∅"), r"$\backslash$input\{x\} 50\% a\&b x\_1 $\emptyset$");
        assert_eq!(super::as_mathematics("x_1∧y"), r"$x_1\wedge y$");
    }
}
