//! The built-in fonts, which have the mathematical symbols, and the size of text set in them.

use std::sync::LazyLock;

use crate::layout::Point;
use crate::order::Font;

/// The usual font's name, as SVG and font databases know it.
pub const FAMILY: &str = "DejaVu Sans";
pub(crate) const SERIF_FAMILY: &str = "DejaVu Serif";
/// From one line to the next, in font sizes.
pub const LINE_HEIGHT: f64 = 1.2;
/// How far the baseline is below the middle of a line, in font sizes.
pub const BASELINE: f64 = 0.36;

/// One font file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Face {
    Sans,
    SansItalic,
    Serif,
    SerifItalic,
}

/// What is needed to measure text in a face.
struct Metrics {
    tables: ttf_parser::Face<'static>,
    /// Looking a glyph up is slow, and a large poset has a million labels.
    ascii: Vec<Option<f64>>,
}

impl Metrics {
    fn of(face: Face) -> Self {
        let tables = ttf_parser::Face::parse(face.data(), 0).expect("the built-in fonts are valid");
        let mut metrics = Self { tables, ascii: Vec::new() };
        metrics.ascii = ('\0'..='\x7f').map(|c| metrics.look_up(c)).collect();
        metrics
    }

    fn look_up(&self, c: char) -> Option<f64> {
        let units = self.tables.glyph_hor_advance(self.tables.glyph_index(c)?)?;
        Some(f64::from(units) / f64::from(self.tables.units_per_em()))
    }
}

impl Face {
    pub const ALL: [Self; 4] = [Self::Sans, Self::SansItalic, Self::Serif, Self::SerifItalic];

    pub fn of(font: Font, is_italic: bool) -> Self {
        match (font, is_italic) {
            (Font::Sans, false) => Self::Sans,
            (Font::Sans, true) => Self::SansItalic,
            (Font::Serif, false) => Self::Serif,
            (Font::Serif, true) => Self::SerifItalic,
        }
    }

    /// The TrueType file.
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Sans => dejavu::sans::regular(),
            Self::SansItalic => dejavu::sans::oblique(),
            Self::Serif => dejavu::serif::regular(),
            Self::SerifItalic => dejavu::serif::italic(),
        }
    }

    pub fn is_italic(self) -> bool {
        matches!(self, Self::SansItalic | Self::SerifItalic)
    }

    pub fn font(self) -> Font {
        if matches!(self, Self::Sans | Self::SansItalic) { Font::Sans } else { Font::Serif }
    }

    fn own_advance(self, c: char) -> Option<f64> {
        static METRICS: LazyLock<[Metrics; 4]> = LazyLock::new(|| Face::ALL.map(Metrics::of));
        let metrics = &METRICS[self as usize];
        if c.is_ascii() { metrics.ascii[c as usize] } else { metrics.look_up(c) }
    }

    /// Itself if it has the character, and otherwise the face that has the most.
    pub fn for_character(self, c: char) -> Self {
        if self.own_advance(c).is_some() { self } else { Self::Sans }
    }

    /// Of one line, in font sizes. A character that no built-in font has counts as square.
    pub fn width(self, line: &str) -> f64 {
        line.chars().map(|c| self.own_advance(c).or_else(|| Self::Sans.own_advance(c)).unwrap_or(1.0)).sum()
    }
}

/// The usual font's TrueType file.
pub fn data() -> &'static [u8] {
    Face::Sans.data()
}

/// Whether the usual font can show a character without help from the fonts of the system.
pub fn has_glyph(c: char) -> bool {
    Face::Sans.own_advance(c).is_some()
}

/// The width and height of a text in the usual font. It may have several lines.
pub fn measure(text: &str, size: f64) -> Point {
    super::TextStyle::default().measure(text, size)
}
