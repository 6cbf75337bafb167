//! The built-in font, which has the mathematical symbols, and the size of text set in it.

use std::sync::LazyLock;

use ttf_parser::Face;

use crate::layout::Point;

/// The font's name, as SVG and font databases know it.
pub const FAMILY: &str = "DejaVu Sans";
/// From one line to the next, in font sizes.
pub const LINE_HEIGHT: f64 = 1.2;
/// How far the baseline is below the middle of a line, in font sizes.
pub const BASELINE: f64 = 0.36;

/// The TrueType file.
pub fn data() -> &'static [u8] {
    dejavu::sans::regular()
}

static FACE: LazyLock<Face<'static>> = LazyLock::new(|| Face::parse(data(), 0).expect("the built-in font is valid"));

/// Whether the font can show a character without help from the fonts of the system.
pub fn has_glyph(c: char) -> bool {
    FACE.glyph_index(c).is_some()
}

/// A character's width, in font sizes.
fn look_up_advance(c: char) -> f64 {
    match FACE.glyph_index(c).and_then(|glyph| FACE.glyph_hor_advance(glyph)) {
        Some(units) => f64::from(units) / f64::from(FACE.units_per_em()),
        None => 1.0,
    }
}

/// The same, but from a table for ASCII. Looking a glyph up is slow, and a large poset has a million labels.
fn advance(c: char) -> f64 {
    static ASCII: LazyLock<Vec<f64>> = LazyLock::new(|| ('\0'..='\x7f').map(look_up_advance).collect());
    if c.is_ascii() { ASCII[c as usize] } else { look_up_advance(c) }
}

/// The width and height of a text, which may have several lines. A character that the font lacks counts as square.
pub fn measure(text: &str, size: f64) -> Point {
    let width = text.lines().map(|line| line.chars().map(advance).sum()).fold(0.0, f64::max);
    Point::new(width, LINE_HEIGHT * text.lines().count() as f64) * size
}
