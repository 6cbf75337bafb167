//! Setting, measuring and wrapping text, so that a layout knows how large a label is before it starts.

pub mod font;
pub(crate) mod formula;
pub mod scripts;
pub(crate) mod tex;
mod wrap;

use super::Point;
use crate::order::{Font, Lettering};
use font::Face;

/// What the signs in a text mean.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Markup {
    /// Nothing: they are shown.
    #[default]
    Plain,
    /// `_` and `^` begin sub- and superscripts.
    Scripts,
    /// It is TeX.
    Math,
}

/// The typeface of a text, and whether it holds scripts or mathematics.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct TextStyle {
    pub(crate) font: Font,
    pub(crate) markup: Markup,
}

/// Characters that share a face, a size and a baseline. Lengths are in the font size of their line.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Run {
    pub text: String,
    pub face: Face,
    pub size: f64,
    /// From the start of the line.
    pub left: f64,
    /// How far its baseline is below that of the line.
    pub drop: f64,
}

impl Run {
    pub fn width(&self) -> f64 {
        self.size * self.face.width(&self.text)
    }
}

/// A line of text as it is set.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct SetLine {
    pub runs: Vec<Run>,
    pub width: f64,
}

impl SetLine {
    /// Characters that the face lacks become runs of another.
    fn of(text: &str, face: Face) -> Self {
        let mut line = Self::default();
        for c in text.chars() {
            let face = face.for_character(c);
            match line.runs.last_mut() {
                Some(run) if run.face == face => run.text.push(c),
                _ => line.runs.push(Run { text: c.to_string(), face, size: 1.0, left: line.width, drop: 0.0 }),
            }
            line.width += face.width(c.encode_utf8(&mut [0; 4]));
        }
        line
    }

    #[must_use]
    fn scaled(mut self, factor: f64) -> Self {
        for run in &mut self.runs {
            run.size *= factor;
            run.left *= factor;
            run.drop *= factor;
        }
        self.width *= factor;
        self
    }

    /// Adds another line that starts at `left`, with its baseline lower by `drop`.
    fn put(&mut self, other: Self, left: f64, drop: f64) {
        self.width = self.width.max(left + other.width);
        for run in other.runs {
            self.runs.push(Run { left: run.left + left, drop: run.drop + drop, ..run });
        }
    }

    /// How much further a script of a script, or the like, reaches down than a subscript does.
    fn overhang(&self) -> f64 {
        self.runs.iter().map(|run| run.drop - scripts::Level::Sub.drop()).fold(0.0, f64::max)
    }

    fn append(&mut self, other: Self) {
        self.put(other, self.width, 0.0);
    }
}

impl TextStyle {
    /// Of a poset's labels. `has_scripts` matters only where they are not TeX.
    pub(crate) fn of(lettering: Lettering, has_scripts: bool) -> Self {
        let markup = match (lettering.math, has_scripts) {
            (true, _) => Markup::Math,
            (false, true) => Markup::Scripts,
            (false, false) => Markup::Plain,
        };
        Self { font: lettering.font, markup }
    }

    /// Sets one line. TeX that cannot be read is shown as it is written.
    pub(crate) fn set(self, line: &str) -> SetLine {
        let upright = Face::of(self.font, false);
        let mut set = SetLine::default();
        match self.markup {
            Markup::Plain => return SetLine::of(line, upright),
            Markup::Scripts => {
                for (run, level) in scripts::runs(line) {
                    set.put(SetLine::of(run, upright).scaled(level.size(1.0)), set.width, level.drop());
                }
            }
            Markup::Math => {
                for part in tex::parts(line) {
                    set.append(match part {
                        tex::Part::Words(words) => SetLine::of(&words, upright),
                        tex::Part::Formula(source) => match formula::set(&source, self.font) {
                            Some(formula) => formula,
                            None => return SetLine::of(line, upright),
                        },
                    });
                }
            }
        }
        set
    }

    /// Whether it has TeX that cannot be read, and so is shown as it is written.
    pub(crate) fn cannot_set(self, text: &str) -> bool {
        let is_unreadable =
            |part| matches!(part, tex::Part::Formula(source) if formula::set(&source, self.font).is_none());
        self.markup == Markup::Math && text.lines().flat_map(tex::parts).any(is_unreadable)
    }

    /// Of one line, in font sizes.
    pub(crate) fn width(self, line: &str) -> f64 {
        match self.markup {
            Markup::Plain => Face::of(self.font, false).width(line),
            Markup::Scripts | Markup::Math => self.set(line).width,
        }
    }

    /// The width and height of a text, which may have several lines.
    pub fn measure(self, text: &str, size: f64) -> Point {
        let (mut width, mut overhang) = (0.0, 0.0);
        for line in text.lines() {
            if self.markup == Markup::Math {
                let set = self.set(line);
                width = f64::max(width, set.width);
                overhang = f64::max(overhang, set.overhang());
            } else {
                width = f64::max(width, self.width(line));
            }
        }
        // A text is centred on its place, so both sides grow.
        Point::new(width, font::LINE_HEIGHT * text.lines().count() as f64 + 2.0 * overhang) * size
    }
}
