//! The arcs of a book: odd pages right of the spine and even ones left, each page in a colour of its own.

use super::{Item, Marks, Role, Scene, Stroke, Theme, scene_from_drawing};
use crate::layout::{Drawing, Point};
use crate::measure::pages::Book;
use crate::order::Poset;

/// An arc's width over its height. It is the same for all, so that nested ones cannot touch.
const BULGE: f64 = 0.55;
const MOST_IN_LEGEND: usize = 24;

pub(super) fn bulge(page: u32) -> f64 {
    if page.is_multiple_of(2) { BULGE } else { -BULGE }
}

/// Once the colours run out, dashes tell the pages apart.
fn stroke(page: u32, width: f64) -> Stroke {
    let plain = Stroke::new(Role::Series(page), width);
    match page / Theme::SERIES_LENGTH % 3 {
        0 => plain,
        1 => plain.dashed(7.0, 5.0),
        _ => plain.dashed(1.5, 4.0),
    }
}

pub(super) fn add_arcs(poset: &Poset, drawing: &Drawing, book: &Book, marks: &Marks, scene: &mut Scene) {
    let centre = |element| scene_from_drawing(drawing.positions[element]);
    if let [first, .., last] = *book.spine().order() {
        let ends = [(first, 16.0), (last, -16.0)].map(|(end, beyond)| centre(end) + Point::new(0.0, beyond));
        scene.push(Item::Line { points: ends.into(), stroke: Stroke::new(Role::Rule, 2.5) });
    }
    let mut arcs: Vec<(u8, Item)> = Vec::new();
    for (index, (cover, &page)) in poset.covers().zip(book.page_of_each()).enumerate() {
        let hidden = marks.faint_covers.contains(index) || marks.page.is_some_and(|shown| shown != page as usize);
        let (layer, stroke) = match marks.covers.get(&cover) {
            _ if hidden => (0, Stroke::new(Role::Edge.wash(0.14), 1.1)),
            Some(_) => (2, stroke(page, 3.4)),
            None if !marks.covers.is_empty() => {
                (1, Stroke { paint: Role::Series(page).wash(0.3), ..stroke(page, 1.5) })
            }
            None => (1, stroke(page, 1.7)),
        };
        arcs.push((
            layer,
            Item::Arc { from: centre(cover.lower), to: centre(cover.upper), bulge: bulge(page), stroke },
        ));
    }
    arcs.sort_by_key(|(layer, _)| *layer);
    arcs.into_iter().for_each(|(_, arc)| scene.push(arc));
}

pub(super) fn add_legend(book: &Book, marks: &Marks, scene: &mut Scene) {
    let corner = Point::new(scene.bounds().max.x + 24.0, scene.bounds().min.y + 10.0);
    for page in 0..book.page_count().min(MOST_IN_LEGEND) {
        let at = corner + Point::new(0.0, 18.0 * page as f64);
        scene.push(Item::Line { points: vec![at, at + Point::new(22.0, 0.0)], stroke: stroke(page as u32, 2.2) });
        let (text, shown) = (format!("Page {}", page + 1), marks.page.is_none_or(|shown| shown == page));
        let half = super::font::measure(&text, 12.0).x / 2.0;
        scene.write(&text, at + Point::new(30.0 + half, 0.0), 12.0, Role::Ink.tint(if shown { 1.0 } else { 0.4 }));
    }
}
