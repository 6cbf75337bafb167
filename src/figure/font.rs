//! The built-in font, which has the mathematical symbols, and the size of text set in it.

use std::sync::LazyLock;

use ttf_parser::Face;

use crate::layout::Point;

pub const FAMILY: &str = "DejaVu Sans";
/// From one line to the next, in font sizes.
pub const LINE_HEIGHT: f64 = 1.2;
/// How far the baseline is below the middle of a line, in font sizes.
pub const BASELINE: f64 = 0.36;

pub fn data() -> &'static [u8] {
    dejavu::sans::regular()
}

static FACE: LazyLock<Face<'static>> = LazyLock::new(|| Face::parse(data(), 0).expect("the built-in font is valid"));

pub fn has_glyph(c: char) -> bool {
    FACE.glyph_index(c).is_some()
}

/// The width and height of a text, which may have several lines. A character that the font lacks counts as square.
pub fn measure(text: &str, size: f64) -> Point {
    let em = f64::from(FACE.units_per_em());
    let advance = |c| FACE.glyph_index(c).and_then(|glyph| FACE.glyph_hor_advance(glyph)).map_or(em, f64::from);
    let width = text.lines().map(|line| line.chars().map(advance).sum()).fold(0.0, f64::max);
    Point::new(width / em, LINE_HEIGHT * text.lines().count() as f64) * size
}
