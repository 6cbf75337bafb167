//! Captions and pseudo-code as parts of a scene.

use super::{Item, Role, Scene, TextStyle, font};
use crate::layout::text::Markup;
use crate::layout::{Note, Point, Rect};

/// The indentation of pseudo-code for each space, and the margin of its lit line, in font sizes.
const INDENT: f64 = 0.5;
const MARGIN: f64 = 0.3;

pub(super) const SUBSCRIPT_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";
pub(super) const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The dollars that open or close a formula. One after a backslash is just a dollar.
fn formula_marks(text: &str) -> usize {
    text.matches('$').count() - text.matches("\\$").count()
}

/// A caption for places that cannot set formulas: their signs and letters, with `^` and `_` before scripts.
#[cfg(feature = "gui")]
pub(crate) fn in_plain_letters(caption: &str) -> String {
    let marks = formula_marks(caption);
    if marks == 0 || marks % 2 == 1 {
        return caption.replace("\\$", "$");
    }
    let line = TextStyle { markup: Markup::Math, ..TextStyle::default() }.set(caption);
    let mut plain = String::new();
    let mut last_sign = "";
    // Where the bars of the open roots end.
    let mut bars: Vec<f64> = Vec::new();
    for run in &line.runs {
        while bars.pop_if(|end| run.left + run.width() / 2.0 > *end).is_some() {
            plain.push(')');
        }
        // A row of low lines is the bar of a root after its sign, and the rule of a fraction after its numerator.
        let is_rule = run.text.chars().all(|c| c == '_');
        if is_rule && plain.ends_with('√') {
            plain.push('(');
            bars.push(run.left + run.width());
            continue;
        }
        if is_rule && run.drop < 0.0 {
            plain.push('/');
            continue;
        }
        let sign = match run.drop {
            _ if run.size >= 1.0 => "",
            ..0.0 => "^",
            _ => "_",
        };
        if let Some(digits) = small_digits(&run.text, sign).filter(|_| sign != last_sign) {
            plain += &digits;
            last_sign = "";
            continue;
        }
        if sign != std::mem::replace(&mut last_sign, sign) {
            plain += sign;
        }
        plain += &run.text;
    }
    plain + &")".repeat(bars.len())
}

/// A script as Unicode's own raised or lowered digits, if it is a number.
#[cfg(feature = "gui")]
fn small_digits(text: &str, sign: &str) -> Option<String> {
    let digits = match sign {
        "^" => SUPERSCRIPT_DIGITS,
        "_" => SUBSCRIPT_DIGITS,
        _ => return None,
    };
    text.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect()
}

/// A text that has been broken into lines.
pub(crate) struct Paragraph {
    lines: Vec<String>,
    size: f64,
    has_formulas: bool,
}

impl Paragraph {
    /// Users' names are part of it, so a dollar is just a dollar.
    pub fn plain(text: &str, size: f64, width: f64) -> Self {
        Self { lines: Vec::new(), size, has_formulas: false }.filled(text.split_whitespace().map(str::to_owned), width)
    }

    /// What stands between two dollars is TeX, and stays on one line.
    pub fn with_formulas(text: &str, size: f64, width: f64) -> Self {
        if formula_marks(text) % 2 == 1 {
            return Self::plain(text, size, width);
        }
        let mut words: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match words.last_mut().filter(|last| formula_marks(last) % 2 == 1) {
                Some(formula) => *formula += &format!(" {word}"),
                None => words.push(word.to_owned()),
            }
        }
        Self { lines: Vec::new(), size, has_formulas: true }.filled(words.into_iter(), width)
    }

    fn filled(mut self, words: impl Iterator<Item = String>, width: f64) -> Self {
        for word in words {
            let longer =
                self.lines.last().map(|line| format!("{line} {word}")).filter(|longer| self.width_of(longer) <= width);
            if longer.is_some() {
                self.lines.pop();
            }
            self.lines.push(longer.unwrap_or(word));
        }
        self
    }

    /// In as many lines, but of about one length, so that no word is left alone under a centred caption.
    pub fn balanced(mut self) -> Self {
        // The last word of a line moves down for as long as that leaves the line the longer of the two.
        for _ in 1..self.lines.len() {
            for upper in (0..self.lines.len() - 1).rev() {
                while let Some((head, word)) = split_last_word(&self.lines[upper], self.has_formulas) {
                    let lower = format!("{word} {}", self.lines[upper + 1]);
                    if self.width_of(&lower) > self.width_of(head) {
                        break;
                    }
                    (self.lines[upper], self.lines[upper + 1]) = (head.to_owned(), lower);
                }
            }
        }
        self
    }

    /// A line as it is to be set, and its style.
    fn styled(&self, line: &str) -> (String, TextStyle) {
        let (text, markup) = match formula_marks(line) {
            _ if !self.has_formulas => (line.to_owned(), Markup::Plain),
            0 => (line.replace("\\$", "$"), Markup::Plain),
            _ => (line.to_owned(), Markup::Math),
        };
        (text, TextStyle { markup, ..TextStyle::default() })
    }

    fn width_of(&self, line: &str) -> f64 {
        let (text, style) = self.styled(line);
        style.measure(&text, self.size).x
    }

    /// Of its longest line.
    pub fn width(&self) -> f64 {
        self.lines.iter().map(|line| self.width_of(line)).fold(0.0, f64::max)
    }

    pub fn height(&self) -> f64 {
        font::LINE_HEIGHT * self.size * self.lines.len() as f64
    }

    /// With each line centred under `top`.
    pub fn add_centred(&self, top: Point, role: Role, scene: &mut Scene) {
        self.add(top, 0.0, role, scene);
    }

    /// With each line beginning under `top`.
    pub fn add_flush_left(&self, top: Point, role: Role, scene: &mut Scene) {
        self.add(top, 0.5, role, scene);
    }

    /// The middle of each line is right of `top` by this share of its width.
    fn add(&self, top: Point, share: f64, role: Role, scene: &mut Scene) {
        for (index, line) in (0..).zip(&self.lines) {
            let offset =
                Point::new(share * self.width_of(line), font::LINE_HEIGHT * self.size * (f64::from(index) + 0.5));
            let (text, style) = self.styled(line);
            scene.typeset(&text, top + offset, self.size, role.into(), style);
        }
    }
}

/// A formula counts as one word.
fn split_last_word(line: &str, has_formulas: bool) -> Option<(&str, &str)> {
    let mut splits = line.rmatch_indices(' ').map(|(at, _)| (&line[..at], &line[at + 1..]));
    splits.find(|(head, _)| !has_formulas || formula_marks(head).is_multiple_of(2))
}

/// A step's pseudo-code with its line lit, in a column that begins at `corner`.
pub(crate) fn add_listing(note: &Note, corner: Point, width: f64, size: f64, scene: &mut Scene) {
    let margin = MARGIN * size;
    let title = Paragraph::plain(note.listing.title, size, width);
    title.add_flush_left(corner + Point::new(margin, 0.0), Role::Chain, scene);
    let mut top = corner + Point::new(0.0, title.height() + margin);
    for (index, line) in note.listing.lines.iter().enumerate() {
        let indent = margin + INDENT * size * (line.len() - line.trim_start().len()) as f64;
        let text = Paragraph::plain(line, size, width - indent - margin);
        let rect = Rect { min: top, max: top + Point::new(width, text.height() + margin) };
        scene.reserve(rect);
        if index == note.line {
            scene.push(Item::Band { rect, corner: margin, fill: Role::Focus.tint(0.25) });
        }
        text.add_flush_left(
            top + Point::new(indent, margin / 2.0),
            if index == note.line { Role::Ink } else { Role::Muted },
            scene,
        );
        top.y = rect.max.y;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(feature = "gui")]
    #[test]
    fn scripts_are_still_told_from_their_base_in_plain_letters() {
        assert_eq!(in_plain_letters("$M_3$ has $2^n$"), "M₃ has 2^n");
        assert_eq!(in_plain_letters(r"$\frac{1}{2}x$"), "¹/₂x");
        assert_eq!(in_plain_letters(r"$\sqrt{a+b}c$"), "√(a+b)c");
        assert_eq!(in_plain_letters(r"\$5 for $\alpha$"), "$5 for α");
    }

    #[test]
    fn a_balanced_caption_keeps_its_words_and_formulas_and_leaves_none_alone() {
        let text = "The join of the two is the least element above both, $a \\vee b \\vee c$, in any lattice at all.";
        let whole = Paragraph::with_formulas(text, 10.0, f64::INFINITY);
        let width = 0.97 * whole.width_of(text);
        let caption = Paragraph::with_formulas(text, 10.0, width).balanced();
        assert_eq!(caption.lines.join(" "), text);
        let [upper, lower] = &caption.lines[..] else { panic!("{:?}", caption.lines) };
        assert!(caption.width_of(lower) > 0.5 * caption.width_of(upper) && upper.matches('$').count() % 2 == 0);
    }
}
