//! Witnesses that are drawn beside a diagram.

use super::{Item, Role, Scene, Stroke, font};
use crate::layout::{Point, Rect};
use crate::order::{Element, Poset};

/// More than this could not be read.
const MOST_ENTRIES: usize = 2_000;

// Lengths are in pixels.
const NAME_SIZE: f64 = 12.0;
const HEADER_SIZE: f64 = 11.0;
/// Between the diagram and the aside: a whole column, so that the two are not read as one.
const DISTANCE: f64 = 48.0;
/// Shorter names are given this width, so that their bars match.
const LEAST_NAME_WIDTH: f64 = 14.0;
/// On both sides of a name together.
const NAME_PADDING: f64 = 10.0;

const GAP_BETWEEN_BARS: f64 = 6.0;
/// The points of the intervals are at least this far apart, so that a bar of one point holds its name.
const LEAST_POINT_SPACING: f64 = 26.0;
/// They are at most this far apart, even beside a tall diagram.
const MOST_POINT_SPACING: f64 = 60.0;
/// How far a bar reaches past its end points, in their spacing. Under a half, so that disjoint bars do not touch.
const BAR_OVERHANG: f64 = 0.38;

const GAP_BETWEEN_LISTS: f64 = 8.0;
/// Between two names of a list, and at its ends.
const LIST_LEADING: f64 = 3.0;
/// The room under the lists, and how far down in it their headers are centred.
const HEADER_ROOM: f64 = 22.0;
const HEADER_DROP: f64 = 15.0;

/// A witness that is a picture of its own.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Aside {
    /// Each element's first and last point.
    Intervals(Vec<(u32, u32)>),
    /// Chains or linear extensions, each from the bottom up, under headers with this letter.
    Lists(char, Vec<Vec<Element>>),
}

impl Aside {
    /// Adds it right of what the scene holds.
    pub(super) fn add_to(&self, poset: &Poset, scene: &mut Scene) {
        if self.entry_count() > MOST_ENTRIES {
            return;
        }
        let beside = scene.bounds();
        match self {
            Self::Intervals(intervals) => add_intervals(poset, intervals, beside, scene),
            Self::Lists(letter, lists) => add_lists(poset, *letter, lists, beside, scene),
        }
    }

    fn entry_count(&self) -> usize {
        match self {
            Self::Intervals(intervals) => intervals.len(),
            Self::Lists(_, lists) => lists.iter().map(Vec::len).sum(),
        }
    }
}

/// Of a band that holds any of these elements' names.
fn band_width(poset: &Poset, elements: &[Element]) -> f64 {
    let widths = elements.iter().map(|&element| font::measure(poset.name(element), NAME_SIZE).x);
    widths.fold(LEAST_NAME_WIDTH, f64::max) + NAME_PADDING
}

/// The elements in as few columns as keep their intervals apart, each column from the bottom up.
fn packed_into_columns(poset: &Poset, intervals: &[(u32, u32)]) -> Vec<Vec<Element>> {
    let mut by_start: Vec<Element> = poset.elements().collect();
    by_start.sort_by_key(|&element| intervals[element]);
    let mut columns: Vec<Vec<Element>> = Vec::new();
    for element in by_start {
        let (start, _) = intervals[element];
        let has_room = |column: &[Element]| {
            let (_, last_end) = intervals[column[column.len() - 1]];
            last_end < start
        };
        match columns.iter_mut().find(|column| has_room(column)) {
            Some(column) => column.push(element),
            None => columns.push(vec![element]),
        }
    }
    columns
}

/// Upright bars, over a rule for each point.
fn add_intervals(poset: &Poset, intervals: &[(u32, u32)], beside: Rect, scene: &mut Scene) {
    let columns = packed_into_columns(poset, intervals);
    let widths: Vec<f64> = columns.iter().map(|column| band_width(poset, column)).collect();
    let point_count = intervals.iter().map(|&(_, end)| end + 1).max().unwrap_or(1);
    let spacing = (beside.size().y / f64::from(point_count)).clamp(LEAST_POINT_SPACING, MOST_POINT_SPACING);
    let y_of = |point: u32| beside.max.y - spacing * (f64::from(point) + 0.5);

    let left = beside.max.x + DISTANCE;
    let right = left + widths.iter().map(|width| width + GAP_BETWEEN_BARS).sum::<f64>();
    for point in 0..point_count {
        let points = vec![Point::new(left - GAP_BETWEEN_BARS, y_of(point)), Point::new(right, y_of(point))];
        scene.push(Item::Line { points, stroke: Stroke::new(Role::Rule, 1.0) });
    }

    let overhang = BAR_OVERHANG * spacing;
    let mut x = left;
    for (column, width) in columns.iter().zip(widths) {
        for &element in column {
            let (start, end) = intervals[element];
            let rect =
                Rect { min: Point::new(x, y_of(end) - overhang), max: Point::new(x + width, y_of(start) + overhang) };
            scene.push(Item::Band { rect, corner: 5.0, fill: Role::Chain.tint(0.22) });
            scene.write(poset.name(element), rect.centre(), NAME_SIZE, Role::Ink);
        }
        x += width + GAP_BETWEEN_BARS;
    }
}

/// Each list as a stack of names on a band of its own colour.
fn add_lists(poset: &Poset, letter: char, lists: &[Vec<Element>], beside: Rect, scene: &mut Scene) {
    let floor = beside.max.y - HEADER_ROOM;
    let height_of = |element: Element| font::measure(poset.name(element), NAME_SIZE).y + LIST_LEADING;
    let mut x = beside.max.x + DISTANCE;
    for (index, list) in (0..).zip(lists) {
        let role = Role::Series(index);
        let width = band_width(poset, list);
        let height: f64 = list.iter().map(|&element| height_of(element)).sum();
        let rect = Rect {
            min: Point::new(x, floor - height - LIST_LEADING),
            max: Point::new(x + width, floor + LIST_LEADING),
        };
        scene.push(Item::Band { rect, corner: 6.0, fill: role.tint(0.16) });

        let middle = x + width / 2.0;
        let mut y = floor;
        for &element in list {
            scene.write(poset.name(element), Point::new(middle, y - height_of(element) / 2.0), NAME_SIZE, Role::Ink);
            y -= height_of(element);
        }
        scene.write(&format!("{letter}{}", index + 1), Point::new(middle, floor + HEADER_DROP), HEADER_SIZE, role);
        x += width + GAP_BETWEEN_LISTS;
    }
}
