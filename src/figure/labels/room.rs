//! How far a drawing is spread so that its labels fit.

use super::LabelPlaces;
use super::texts::{Wording, labels_of};
use crate::figure::{Look, UNIT};
use crate::layout::{Drawing, Point};
use crate::order::Poset;

/// About this many elements' labels are measured, however large the poset is.
const SAMPLE_SIZE: usize = 500;
/// The share of the labels that must fit. A few long ones should not spread the whole drawing.
const FITTING_PERCENT: usize = 80;
/// What a column and a row need besides their labels, in pixels.
const MARGIN: Point = Point { x: 16.0, y: 24.0 };
/// Rows spread by this power of the columns' factor at least, so that edges do not become flat.
const ROWS_FOLLOW_COLUMNS: f64 = 0.6;
/// Beyond this the diagram would be lost among its labels.
const MOST_SPREAD: f64 = 6.0;

/// Trying a spread places every label, so only small posets can afford many tries.
const MOST_TO_TRY: usize = 150;
const TRIES: u32 = 28;
/// What each try adds to the factors. Labels are wide, so columns need more than rows.
const SPREAD_PER_TRY: Point = Point { x: 0.125, y: 0.09375 };
/// Up to this factor a drawing is also spread to keep edges out of its labels.
const MOST_SPREAD_FOR_EDGES: f64 = 1.5;
/// It then stops when at most one label in this many has an edge through it.
const LABELS_PER_CROSSED: usize = 4;

/// By how much to spread a poset's columns and rows so that most of its labels fit between them.
/// It depends on the labels alone, so that rearranging a drawing never changes its scale.
pub fn room_for_labels(poset: &Poset, full: bool) -> Point {
    let wording = Wording::of(poset, full);
    let sample = poset.elements().step_by(1 + poset.len() / SAMPLE_SIZE);
    let sizes: Vec<Point> =
        sample.flat_map(|element| labels_of(poset, element, wording)).map(|label| label.size).collect();
    let width = length_that_most_fit(sizes.iter().map(|size| size.x).collect());
    let height = length_that_most_fit(sizes.iter().map(|size| size.y).collect());

    // With full labels, one concept's extent and the next one's intent share each gap.
    let labels_between_rows = if wording == Wording::Full { 2.0 } else { 1.0 };
    let across = to_quarters((width + MARGIN.x) / UNIT).clamp(1.0, MOST_SPREAD);
    let up = across.powf(ROWS_FOLLOW_COLUMNS).max((labels_between_rows * height + MARGIN.y) / UNIT);
    Point::new(across, to_quarters(up).min(MOST_SPREAD))
}

fn length_that_most_fit(mut lengths: Vec<f64>) -> f64 {
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len() * FITTING_PERCENT / 100).copied().unwrap_or(0.0)
}

fn to_quarters(factor: f64) -> f64 {
    (factor * 4.0).round() / 4.0
}

/// The least spreading at which no label of a small drawing covers another or a circle.
/// `None` for chains and spines, which are rearranged too often to change scale each time, and for large posets.
pub fn least_room(poset: &Poset, drawing: &Drawing) -> Option<Point> {
    if drawing.extension().is_some() || poset.len() > MOST_TO_TRY {
        return None;
    }
    let mut rooms = (0..TRIES).map(|step| Point::new(1.0, 1.0) + SPREAD_PER_TRY * f64::from(step));
    rooms.find(|&room| is_enough(room, poset, drawing))
}

fn is_enough(room: Point, poset: &Poset, drawing: &Drawing) -> bool {
    let spread = drawing.stretched(room);
    let places = LabelPlaces::new(poset, &spread, Look::default());
    if places.overlaps(&spread) > 0 {
        return false;
    }
    let crossed = places.labels().iter().filter(|label| label.has_backing).count();
    room.x >= MOST_SPREAD_FOR_EDGES || LABELS_PER_CROSSED * crossed <= places.labels().len()
}
