//! A scene's SVG, parsed for the converters to PNG and PDF.
//!
//! It goes in batches of items. The parser takes kilobytes for each item, and refuses a million of them.

use std::sync::Arc;

use rayon::prelude::*;
use resvg::usvg;

use super::raster::RenderError;
use super::{Item, Scene, Theme, font, svg};
use crate::layout::Point;

const ITEMS_A_BATCH: usize = 2_000;
/// This many items are parsed at a time, on all cores.
pub(super) const ITEMS_AT_ONCE: usize = 8 * ITEMS_A_BATCH;
/// Setting a text takes time quadratic in its length, so a longer one is set in pieces.
const MOST_CHARACTERS: usize = 1_000;

/// Turns the items of one scene into trees.
pub(super) struct Parser<'a> {
    scene: &'a Scene,
    theme: Theme,
    options: usvg::Options<'static>,
}

impl<'a> Parser<'a> {
    pub fn new(scene: &'a Scene, theme: Theme) -> Self {
        let mut options = usvg::Options::default();
        for face in font::Face::ALL {
            options.fontdb_mut().load_font_source(usvg::fontdb::Source::Binary(Arc::new(face.data())));
        }
        // Finding the system's fonts is slow, so it is done only for a character that ours lacks.
        let needs_other_font = |item: &Item| matches!(item, Item::Text { text, .. } | Item::Typeset { text, .. } if !text.chars().all(font::has_glyph));
        if scene.items().iter().any(needs_other_font) {
            options.fontdb_mut().load_system_fonts();
        }
        Self { scene, theme, options }
    }

    /// The scene's page, with nothing on it but the theme's paper.
    pub fn paper(&self) -> Result<usvg::Tree, RenderError> {
        let transparent = false;
        self.parse(Vec::new(), transparent)
    }

    /// Some of the scene's items, each in its place on a transparent page. The trees are in the order of painting.
    pub fn trees(&self, items: &[&Item]) -> Result<Vec<usvg::Tree>, RenderError> {
        let parse_batch = |batch: &[&Item]| {
            let mut own_items = Vec::with_capacity(batch.len());
            for item in batch {
                push_in_pieces(item, &mut own_items);
            }
            let transparent = true;
            self.parse(own_items, transparent)
        };
        items.par_chunks(ITEMS_A_BATCH).map(parse_batch).collect()
    }

    fn parse(&self, items: Vec<Item>, transparent: bool) -> Result<usvg::Tree, RenderError> {
        let text = svg::write(&self.scene.with_only(items), self.theme, transparent);
        usvg::Tree::from_str(&text, &self.options).map_err(RenderError::new)
    }
}

/// Whether it is a text of less than this font size, in the scene's pixels.
pub(super) fn is_text_under(item: &Item, least_size: f64) -> bool {
    matches!(item, Item::Text { size, .. } | Item::Typeset { size, .. } if *size < least_size)
}

/// Adds the item itself or, for a very long text, its pieces from left to right.
fn push_in_pieces(item: &Item, items: &mut Vec<Item>) {
    let Item::Text { centre, text, size, .. } = item else { return items.push(item.clone()) };
    if text.chars().nth(MOST_CHARACTERS).is_none() {
        return items.push(item.clone());
    }
    let mut blank = item.clone();
    if let Item::Text { text, .. } = &mut blank {
        *text = String::new();
    }
    let characters: Vec<char> = text.chars().collect();
    let mut left = centre.x - font::measure(text, *size).x / 2.0;
    for run in characters.chunks(MOST_CHARACTERS) {
        let mut piece = blank.clone();
        if let Item::Text { centre, text, .. } = &mut piece {
            text.extend(run);
            let width = font::measure(text, *size).x;
            *centre = Point::new(left + width / 2.0, centre.y);
            left += width;
        }
        items.push(piece);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Role;

    #[test]
    fn a_long_text_is_set_in_pieces_that_fill_its_place() {
        let long = "wide ∅ il".repeat(300);
        let mut scene = Scene::default();
        scene.write(&long, Point::new(5.0, 7.0), 12.0, Role::Ink);
        let mut pieces = Vec::new();
        push_in_pieces(&scene.items()[0], &mut pieces);
        assert_eq!(pieces.len(), 3);

        let mut joined = String::new();
        let mut right = scene.bounds().min.x;
        for piece in &pieces {
            let Item::Text { text, .. } = piece else { panic!("{piece:?} is no text") };
            joined += text;
            assert!((piece.bounds().min.x - right).abs() < 1e-6);
            right = piece.bounds().max.x;
        }
        assert_eq!(joined, long);
    }
}
