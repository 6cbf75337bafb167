//! The arcs of a book: odd pages right of the spine and even ones left, each page in a colour of its own.

use super::scene::Part;
use super::{Item, Marks, Role, Scene, Stroke, TextStyle, Theme, scene_from_drawing};
use crate::layout::bodies::{Bodies, Form};
use crate::layout::{Drawing, Point};
use crate::measure::pages::Book;
use crate::order::{Cover, Element, Font, Poset};

/// An arc's width over its height. It is the same for all, so that nested ones cannot touch.
const BULGE: f64 = 0.55;
/// Colours and dashes tell only about this many pages apart.
const MOST_IN_LEGEND: usize = 24;
/// Solid, dashed and dotted.
const LINE_PATTERNS: u32 = 3;

// Lengths are in pixels.
const SPINE_WIDTH: f64 = 2.5;
/// How far the spine reaches past its first and last element.
const SPINE_OVERHANG: f64 = 16.0;
/// From the upper right corner of the book to the legend's first line.
const LEGEND_OFFSET: Point = Point { x: 24.0, y: 10.0 };
const LEGEND_LINE_HEIGHT: f64 = 18.0;
const LEGEND_COLUMN_WIDTH: f64 = 88.0;
/// Long enough to show a pattern of dashes.
const SAMPLE_LENGTH: f64 = 22.0;
const SAMPLE_WIDTH: f64 = 2.2;
/// Where a page's name begins, from the start of its sample.
const NAME_INDENT: f64 = 30.0;
const NAME_SIZE: f64 = 12.0;

/// How much an arc stands out. They are painted in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Emphasis {
    Hidden,
    /// Another is marked.
    Muted,
    Plain,
    Marked,
}

impl Emphasis {
    fn stroke(self, page: u32) -> Stroke {
        match self {
            Self::Hidden => Stroke::new(Role::Edge.wash(0.14), 1.1),
            Self::Muted => Stroke { paint: Role::Series(page).wash(0.3), ..stroke(page, 1.5) },
            Self::Plain => stroke(page, 1.7),
            Self::Marked => stroke(page, 3.4),
        }
    }
}

/// The bulge of the arcs on a page, which counts from 0.
pub(super) fn bulge(page: u32) -> f64 {
    if page.is_multiple_of(2) { BULGE } else { -BULGE }
}

/// Where an edge of a book runs, in the scene.
pub(super) struct Arc {
    pub from: Point,
    pub to: Point,
    pub bulge: f64,
}

impl Arc {
    /// It starts at the sides of boxes, so that it never passes behind one. Odd pages are above a level spine.
    pub fn of(drawing: &Drawing, bodies: &Bodies, cover: Cover, page: u32) -> Self {
        let side = bulge(page).signum();
        let outward = if drawing.has_level_spine() { Point::new(0.0, side) } else { Point::new(side, 0.0) };
        let end = |element: Element| {
            let reach = if bodies.form.is_boxed() { bodies[element].half } else { Point::ZERO };
            scene_from_drawing(drawing.positions[element] + outward.stretched(reach))
        };
        let bulge = if drawing.has_level_spine() { -bulge(page) } else { bulge(page) };
        Self { from: end(cover.lower), to: end(cover.upper), bulge }
    }
}

/// Once the colours run out, dashes tell the pages apart.
fn stroke(page: u32, width: f64) -> Stroke {
    let plain = Stroke::new(Role::Series(page), width);
    match page / Theme::SERIES_LENGTH % LINE_PATTERNS {
        0 => plain,
        1 => plain.dashed(7.0, 5.0),
        _ => plain.dashed(1.5, 4.0),
    }
}

pub(super) fn add_arcs(
    poset: &Poset,
    drawing: &Drawing,
    book: &Book,
    bodies: &Bodies,
    marks: &Marks,
    scene: &mut Scene,
) {
    let centre = |element| scene_from_drawing(drawing.positions[element]);
    // Labels that stand alone have nothing to hide the spine behind them.
    if let [first, .., last] = *book.spine().order()
        && bodies.form != Form::Text
    {
        let overhang = (centre(first) - centre(last)) * (SPINE_OVERHANG / centre(first).distance(centre(last)));
        let points = vec![centre(first) + overhang, centre(last) - overhang];
        scene.push(Item::Line { points, stroke: Stroke::new(Role::Rule, SPINE_WIDTH) });
    }
    let mut arcs = Vec::new();
    for (index, (cover, &page)) in poset.covers().zip(book.page_of_each()).enumerate() {
        let emphasis = if marks.faint_covers.contains(index) || !is_shown(page, marks) {
            Emphasis::Hidden
        } else if marks.covers.contains_key(&cover) {
            Emphasis::Marked
        } else if marks.covers.is_empty() {
            Emphasis::Plain
        } else {
            Emphasis::Muted
        };
        let side = if marks.is_one_sided && emphasis == Emphasis::Marked { 0 } else { page };
        let Arc { from, to, bulge } = Arc::of(drawing, bodies, cover, side);
        arcs.push((emphasis, cover, Item::Arc { from, to, bulge, stroke: emphasis.stroke(page) }));
    }
    arcs.sort_by_key(|(emphasis, ..)| *emphasis);
    for (_, cover, arc) in arcs {
        scene.add_part(Part::Cover(Part::ends(cover)), |scene| scene.push(arc));
    }
}

fn is_shown(page: u32, marks: &Marks) -> bool {
    marks.page.is_none_or(|shown| shown == page as usize)
}

/// A sample of each page's line with its name. They stand right of an upright book, and in rows under a level one,
/// which has no width to spare.
pub(super) fn add_legend(book: &Book, is_level: bool, font: Font, marks: &Marks, scene: &mut Scene) {
    let bounds = scene.bounds();
    let (corner, columns) = if is_level {
        let columns = (bounds.size().x / LEGEND_COLUMN_WIDTH).floor().clamp(1.0, book.page_count().max(1) as f64);
        let left = bounds.centre().x - columns * LEGEND_COLUMN_WIDTH / 2.0;
        (Point::new(left, bounds.max.y + LEGEND_LINE_HEIGHT), columns as u32)
    } else {
        (Point::new(bounds.max.x, bounds.min.y) + LEGEND_OFFSET, 1)
    };
    for page in 0..book.page_count().min(MOST_IN_LEGEND) as u32 {
        let start = corner
            + Point::new(
                LEGEND_COLUMN_WIDTH * f64::from(page % columns),
                LEGEND_LINE_HEIGHT * f64::from(page / columns),
            );
        let points = vec![start, start + Point::new(SAMPLE_LENGTH, 0.0)];
        scene.push(Item::Line { points, stroke: stroke(page, SAMPLE_WIDTH) });

        let name = format!("Page {}", page + 1);
        let style = TextStyle { font, ..TextStyle::default() };
        let half_width = style.measure(&name, NAME_SIZE).x / 2.0;
        let paint = if is_shown(page, marks) { Role::Ink.into() } else { Role::Ink.tint(0.4) };
        scene.typeset(&name, start + Point::new(NAME_INDENT + half_width, 0.0), NAME_SIZE, paint, style);
    }
}
