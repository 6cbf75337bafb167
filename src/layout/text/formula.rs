//! Setting a formula on one line, as runs of text in the built-in fonts, so that it stays text in every format.
//!
//! pulldown-latex reads the TeX. Spacing follows Donald Knuth, *The TeXbook*, chapter 18. A fraction is set small,
//! as TeX does within a line, and an environment's rows one after another.

use pulldown_latex::event::{
    Content, DelimiterType, DimensionUnit, Event, Font as Alphabet, Grouping, ScriptPosition, ScriptType, StateChange,
    Visual,
};
use pulldown_latex::{Parser, Storage};

use super::SetLine;
use super::font::Face;
use super::scripts::Level;
use crate::order::Font;

/// A longer source, or one of more events, is no label. The limits also bound the depth of the recursion.
const MOST_BYTES: usize = 500;
const MOST_EVENTS: usize = 600;

// Lengths are in font sizes.
const THIN_SPACE: f64 = 3.0 / 18.0;
const MEDIUM_SPACE: f64 = 3.0 / 18.0;
const THICK_SPACE: f64 = 4.0 / 18.0;
/// An italic letter leans into its superscript and under its accent by this much.
const LEAN: f64 = 0.08;
/// A font's accents sit right on a small letter. On a tall one they go this much higher.
const RISE_OVER_TALL_LETTERS: f64 = 0.19;
/// The arrow of a vector is a full-sized one, shrunk and raised.
const ARROW_SIZE: f64 = 0.6;
const ARROW_RISE: f64 = 0.5;
/// The two parts of a fraction, and its rule, which is at the height of a minus sign.
const FRACTION_SIZE: f64 = 0.66;
const FRACTION_MARGIN: f64 = 0.1;
const NUMERATOR_RISE: f64 = 0.47;
const DENOMINATOR_DROP: f64 = 0.3;
const AXIS_HEIGHT: f64 = 0.32;
/// How far a low line is under its baseline.
const LOW_LINE_DEPTH: f64 = 0.21;
/// The sign of a root is enlarged, the more so over a script, and lowered. Its tip is this high, and its bar reaches
/// back into that.
const ROOT_SIZE: f64 = 1.2;
const TALL_ROOT_SIZE: f64 = 1.42;
const ROOT_DROP: f64 = 0.1;
const ROOT_HEIGHT: f64 = 0.785;
const BAR_OVERLAP: f64 = 0.04;
/// The index of a root.
const INDEX_SIZE: f64 = 0.55;
const INDEX_RISE: f64 = 0.52;
const INDEX_OVERLAP: f64 = 0.36;

/// `None` if the source is not TeX that can be read.
pub(super) fn set(source: &str, font: Font) -> Option<SetLine> {
    if source.len() > MOST_BYTES {
        return None;
    }
    let storage = Storage::new();
    let events: Vec<Event> = Parser::new(source, &storage).take(MOST_EVENTS).collect::<Result<_, _>>().ok()?;
    if events.len() == MOST_EVENTS {
        return None;
    }
    let mut setter = Setter { events: events.into_iter(), font };
    Some(setter.list(Mode { alphabet: None, is_script: false }))
}

/// What decides the space beside a part of a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Ordinary,
    Function,
    Binary,
    Relation,
    Opening,
    Closing,
    Punctuation,
}

struct Atom {
    line: SetLine,
    class: Class,
}

impl Atom {
    fn ordinary(line: SetLine) -> Self {
        Self { line, class: Class::Ordinary }
    }
}

#[derive(Clone, Copy)]
struct Mode {
    /// As `\mathrm` or `\mathbb` have set it.
    alphabet: Option<Alphabet>,
    is_script: bool,
}

struct Setter<'a> {
    events: std::vec::IntoIter<Event<'a>>,
    font: Font,
}

impl Setter<'_> {
    fn upright(&self, text: &str) -> SetLine {
        SetLine::of(text, Face::of(self.font, false))
    }

    /// Everything up to the end of the group.
    fn list(&mut self, mut mode: Mode) -> SetLine {
        let mut line = SetLine::default();
        let mut previous = Class::Opening;
        while let Some(event) = self.events.next() {
            let mut atom = match event {
                Event::End => break,
                Event::StateChange(change) => {
                    if let StateChange::Font(alphabet) = change {
                        mode.alphabet = alphabet;
                    }
                    continue;
                }
                other => self.atom(other, mode),
            };
            // A sign with nothing on its left, as in -1, is no operation.
            if atom.class == Class::Binary && !matches!(previous, Class::Ordinary | Class::Closing) {
                atom.class = Class::Ordinary;
            }
            if !mode.is_script && !line.runs.is_empty() {
                line.width += space_between(previous, atom.class);
            }
            previous = atom.class;
            line.append(atom.line);
        }
        line
    }

    fn next_atom(&mut self, mode: Mode) -> Atom {
        match self.events.next() {
            Some(event) => self.atom(event, mode),
            None => Atom::ordinary(SetLine::default()),
        }
    }

    fn atom(&mut self, event: Event, mode: Mode) -> Atom {
        match event {
            Event::Content(content) => self.content(content, mode),
            Event::Begin(Grouping::LeftRight(opening, closing)) => {
                let mut line = self.upright(&String::from_iter(opening));
                line.append(self.list(mode));
                line.append(self.upright(&String::from_iter(closing)));
                Atom::ordinary(line)
            }
            Event::Begin(_) => Atom::ordinary(self.list(mode)),
            Event::Script { ty, position } => self.with_scripts(ty, position, mode),
            Event::Visual(visual) => self.visual(visual, mode),
            Event::Space { width, .. } => {
                let width = width.map_or(0.0, |width| match width.unit {
                    DimensionUnit::Em => f64::from(width.value),
                    DimensionUnit::Mu => f64::from(width.value) / 18.0,
                    _ => THIN_SPACE,
                });
                Atom::ordinary(SetLine { runs: Vec::new(), width: width.clamp(0.0, 2.0) })
            }
            Event::EnvironmentFlow(_) => Atom::ordinary(self.upright(" ")),
            Event::End | Event::StateChange(_) => Atom::ordinary(SetLine::default()),
        }
    }

    fn content(&self, content: Content, mode: Mode) -> Atom {
        let (text, class) = match content {
            Content::Ordinary { content, .. } => return Atom::ordinary(self.letter(content, mode)),
            // The parser writes a space as HTML would.
            Content::Text("&nbsp;") => (" ".to_owned(), Class::Ordinary),
            Content::Text(text) | Content::Number(text) => (text.to_owned(), Class::Ordinary),
            Content::Function(name) => (name.to_owned(), Class::Function),
            Content::LargeOp { content, .. } => (content.to_string(), Class::Function),
            Content::BinaryOp { content, .. } => (content.to_string(), Class::Binary),
            Content::Relation { content, .. } => {
                (String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into_owned(), Class::Relation)
            }
            Content::Delimiter { content, ty: DelimiterType::Open, .. } => (content.to_string(), Class::Opening),
            Content::Delimiter { content, .. } => (content.to_string(), Class::Closing),
            Content::Punctuation(sign) => (sign.to_string(), Class::Punctuation),
        };
        Atom { line: self.upright(&text), class }
    }

    fn letter(&self, c: char, mode: Mode) -> SetLine {
        let is_variable = c.is_alphabetic() && (c.is_ascii() || c.is_lowercase());
        let (c, is_italic) = match mode.alphabet {
            Some(Alphabet::DoubleStruck) => (double_struck(c), false),
            None | Some(Alphabet::Italic | Alphabet::BoldItalic | Alphabet::BoldSymbol | Alphabet::Script) => {
                (c, is_variable)
            }
            Some(_) => (c, false),
        };
        SetLine::of(&c.to_string(), Face::of(self.font, is_italic))
    }

    fn with_scripts(&mut self, kind: ScriptType, position: ScriptPosition, mode: Mode) -> Atom {
        let Atom { mut line, class } = self.next_atom(mode);
        let lean = if line.runs.last().is_some_and(|run| run.face.is_italic()) { LEAN } else { 0.0 };
        let levels: &[Level] = match kind {
            ScriptType::Subscript => &[Level::Sub],
            ScriptType::Superscript => &[Level::Super],
            ScriptType::SubSuperscript => &[Level::Sub, Level::Super],
        };
        let end_of_base = line.width;
        for &level in levels {
            let script = self.next_atom(Mode { is_script: true, ..mode }).line;
            if position == ScriptPosition::AboveBelow && self.put_accent(&mut line, &script, lean) {
                continue;
            }
            let left = if level == Level::Super { end_of_base + lean } else { end_of_base };
            line.put(script.scaled(level.size(1.0)), left, level.drop());
        }
        Atom { line, class }
    }

    /// Puts a script over or under the base if it is an accent, and says whether it is.
    fn put_accent(&self, base: &mut SetLine, script: &SetLine, lean: f64) -> bool {
        let [run] = &script.runs[..] else { return false };
        let is_low = |c: char| "acegmnopqrsuvwxyzαγεηικμνπρστυχω".contains(c);
        let is_tall = !base.runs.iter().all(|run| run.text.chars().all(is_low));
        let mut rise = if is_tall { RISE_OVER_TALL_LETTERS } else { 0.0 };
        let accent = match run.text.as_str() {
            "^" => self.upright("ˆ"),
            "~" => self.upright("˜"),
            "‾" if base.runs.len() == 1 && base.runs[0].text.chars().count() == 1 => self.upright("¯"),
            "‾" | "_" => {
                rise = if run.text == "_" { 0.0 } else { rise + 0.88 };
                self.rule(base.width)
            }
            "→" | "←" => {
                rise += ARROW_RISE;
                self.upright(&run.text).scaled(ARROW_SIZE)
            }
            "˘" | "ˇ" | "˙" | "¨" | "`" | "´" | "˚" => self.upright(&run.text),
            _ => return false,
        };
        let width = base.width;
        let left = (width - accent.width) / 2.0 + lean;
        base.put(accent, left, -rise);
        base.width = width;
        true
    }

    fn visual(&mut self, visual: Visual, mode: Mode) -> Atom {
        let first = self.next_atom(mode);
        let mut line = SetLine::default();
        match visual {
            Visual::Negation => {
                let slash = self.upright("/");
                let left = (first.line.width - slash.width) / 2.0;
                line = first.line;
                line.put(slash, left.max(0.0), 0.0);
                return Atom { line, class: first.class };
            }
            Visual::Fraction(rule) => {
                let second = self.next_atom(mode).line;
                // A binomial coefficient is a fraction with no rule.
                line = self.stacked([first.line, second], rule.is_none_or(|thickness| thickness.value != 0.0));
            }
            Visual::Root | Visual::SquareRoot => {
                if visual == Visual::Root {
                    // It stands in the sign's notch, well apart from any exponent before it.
                    let index = self.next_atom(Mode { is_script: true, ..mode }).line;
                    line.put(index.scaled(INDEX_SIZE), THICK_SPACE, -INDEX_RISE);
                    line.width -= INDEX_OVERLAP;
                }
                line.append(self.rooted(first.line));
            }
        }
        Atom::ordinary(line)
    }

    /// A row of low lines, which join up to one rule.
    fn rule(&self, width: f64) -> SetLine {
        let dash = self.upright("_").width;
        let count = (width / dash).ceil().max(1.0);
        self.upright(&"_".repeat(count as usize)).scaled(width / (count * dash))
    }

    fn stacked(&self, parts: [SetLine; 2], has_rule: bool) -> SetLine {
        let [upper, lower] = parts.map(|part| part.scaled(FRACTION_SIZE));
        let width = upper.width.max(lower.width) + FRACTION_MARGIN;
        let mut line = SetLine::default();
        let mut put_centred = |part: SetLine, drop: f64| {
            let left = (width + FRACTION_MARGIN - part.width) / 2.0;
            line.put(part, left, drop);
        };
        put_centred(upper, -NUMERATOR_RISE);
        if has_rule {
            let rule = self.rule(width);
            let depth = LOW_LINE_DEPTH * rule.runs[0].size;
            put_centred(rule, -AXIS_HEIGHT - depth);
        }
        put_centred(lower, DENOMINATOR_DROP);
        line.width = width + FRACTION_MARGIN;
        line
    }

    /// Under the sign of a root and its bar.
    fn rooted(&self, radicand: SetLine) -> SetLine {
        let is_tall = radicand.runs.iter().any(|run| run.drop < 0.0);
        let size = if is_tall { TALL_ROOT_SIZE } else { ROOT_SIZE };
        let mut line = SetLine::default();
        line.put(self.upright("√").scaled(size), 0.0, ROOT_DROP);
        let left = line.width;
        let bar = self.rule(radicand.width + FRACTION_MARGIN);
        let depth = LOW_LINE_DEPTH * bar.runs[0].size;
        line.put(bar, left - BAR_OVERLAP, ROOT_DROP - size * ROOT_HEIGHT - depth);
        line.put(radicand, left, 0.0);
        line
    }
}

/// DejaVu's signs have wide margins of their own, so operations and relations get less than TeX gives them.
fn space_between(left: Class, right: Class) -> f64 {
    use Class::{Binary, Closing, Function, Opening, Ordinary, Punctuation, Relation};
    match (left, right) {
        (Opening, _) | (_, Closing | Punctuation) | (Relation, Relation) => 0.0,
        (Relation, _) | (_, Relation) => THICK_SPACE,
        (Binary, _) | (_, Binary) => MEDIUM_SPACE,
        (Punctuation, _) | (Function, Ordinary) | (_, Function) => THIN_SPACE,
        _ => 0.0,
    }
}

fn double_struck(c: char) -> char {
    const FIRST_OF_THE_BLOCK: u32 = 0x1D538;
    // These were in Unicode before their block, which has gaps for them.
    let early = "CHNPQRZ".chars().zip("ℂℍℕℙℚℝℤ".chars()).find(|&(plain, _)| plain == c);
    match early {
        Some((_, letter)) => letter,
        None if c.is_ascii_uppercase() => char::from_u32(FIRST_OF_THE_BLOCK + (c as u32 - 'A' as u32)).unwrap_or(c),
        None => c,
    }
}

#[cfg(test)]
mod tests {
    use crate::layout::text::{Markup, TextStyle};
    use crate::order::Font;

    const MATH: TextStyle = TextStyle { font: Font::Serif, markup: Markup::Math };

    #[test]
    fn formulas_show_their_symbols_and_are_measured_as_set() {
        for (source, shown) in [
            (r"\alpha\vee\beta", "α∨β"),
            ("{1,2}", "{1,2}"),
            (r"$\mathbb{Z}_{12}^\times$", "ℤ12×"),
            (r"\hat{0}", "0ˆ"),
            (r"\frac{1}{2}x", "1__2x"),
            (r"\sqrt{2}", "√__2"),
            (r"a\ b", "a b"),
            ("finite groups", "finite groups"),
            (r"\nosuch{x}", r"\nosuch{x}"),
        ] {
            let line = MATH.set(source);
            assert_eq!(line.runs.iter().map(|run| run.text.as_str()).collect::<String>(), shown);
            assert!(line.width < 1.3 * TextStyle::default().width(shown), "{source}");
        }
        assert_eq!(MATH.width(r"\hat{0}"), MATH.width("0"));

        let [_, upper, lower, _] = &MATH.set(r"\binom{4}{2}").runs[..] else { panic!("no brackets round two numbers") };
        assert!(upper.left == lower.left && upper.drop < lower.drop);
    }

    #[test]
    fn no_source_makes_it_panic() {
        let pieces =
            ["\\", "{", "}", "_", "^", "$", "a", "é", "\\hat", "\\frac", "\\left(", "\\not", "\\def", "&", " "];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let source: String = (0..rng.usize(1..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            assert!(MATH.width(&source).is_finite(), "{source}");
        }
    }
}
