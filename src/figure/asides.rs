//! Witnesses that are drawn beside a diagram.

use super::{Item, Role, Scene, Stroke, font};
use crate::layout::{Point, Rect};
use crate::order::{Element, Poset};

const SIZE: f64 = 12.0;
/// More than this could not be read.
const MOST_ENTRIES: usize = 2_000;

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
        let beside = scene.bounds();
        match self {
            Self::Intervals(intervals) if intervals.len() <= MOST_ENTRIES => {
                add_intervals(poset, intervals, beside, scene)
            }
            Self::Lists(letter, lists) if lists.iter().map(Vec::len).sum::<usize>() <= MOST_ENTRIES => {
                add_lists(poset, *letter, lists, beside, scene)
            }
            _ => {}
        }
    }
}

fn widest<'a>(poset: &Poset, elements: impl IntoIterator<Item = &'a Element>) -> f64 {
    elements.into_iter().map(|&element| font::measure(poset.name(element), SIZE).x).fold(14.0, f64::max) + 10.0
}

/// Upright bars, packed into as few columns as they need.
fn add_intervals(poset: &Poset, intervals: &[(u32, u32)], beside: Rect, scene: &mut Scene) {
    let mut by_start: Vec<Element> = poset.elements().collect();
    by_start.sort_by_key(|&element| intervals[element]);
    let mut columns: Vec<Vec<Element>> = Vec::new();
    for element in by_start {
        match columns.iter_mut().find(|column| intervals[column[column.len() - 1]].1 < intervals[element].0) {
            Some(column) => column.push(element),
            None => columns.push(vec![element]),
        }
    }
    let points = intervals.iter().map(|&(_, end)| end + 1).max().unwrap_or(1);
    let row = (beside.size().y / f64::from(points)).clamp(26.0, 60.0);
    let y = |point: u32| beside.max.y - row * (f64::from(point) + 0.5);
    let (left, widths): (_, Vec<f64>) =
        (beside.max.x + 48.0, columns.iter().map(|column| widest(poset, column)).collect());
    let right = left + widths.iter().map(|width| width + 6.0).sum::<f64>();
    for point in 0..points {
        let points = vec![Point::new(left - 6.0, y(point)), Point::new(right, y(point))];
        scene.push(Item::Line { points, stroke: Stroke::new(Role::Rule, 1.0) });
    }
    let mut x = left;
    for (column, width) in columns.iter().zip(widths) {
        for &element in column {
            let (start, end) = intervals[element];
            let rect =
                Rect { min: Point::new(x, y(end) - 0.38 * row), max: Point::new(x + width, y(start) + 0.38 * row) };
            scene.push(Item::Band { rect, corner: 5.0, fill: Role::Chain.tint(0.22) });
            scene.write(poset.name(element), rect.centre(), SIZE, Role::Ink);
        }
        x += width + 6.0;
    }
}

fn add_lists(poset: &Poset, letter: char, lists: &[Vec<Element>], beside: Rect, scene: &mut Scene) {
    let (mut x, floor) = (beside.max.x + 48.0, beside.max.y - 22.0);
    for (number, list) in (1..).zip(lists) {
        let (width, role) = (widest(poset, list), Role::Series(number - 1));
        let mut y = floor;
        let heights: Vec<f64> = list.iter().map(|&element| font::measure(poset.name(element), SIZE).y + 3.0).collect();
        let rect = Rect {
            min: Point::new(x, floor - heights.iter().sum::<f64>() - 3.0),
            max: Point::new(x + width, floor + 3.0),
        };
        scene.push(Item::Band { rect, corner: 6.0, fill: role.tint(0.16) });
        for (&element, height) in list.iter().zip(heights) {
            scene.write(poset.name(element), Point::new(x + width / 2.0, y - height / 2.0), SIZE, Role::Ink);
            y -= height;
        }
        scene.write(&format!("{letter}{number}"), Point::new(x + width / 2.0, floor + 15.0), 11.0, role);
        x += width + 8.0;
    }
}
