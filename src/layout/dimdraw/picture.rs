//! From two linear extensions to a picture.

use super::{Dominance, Pair};
use crate::layout::{Drawing, Layout, Point, Structure, following, relax};
use crate::order::{LinearExtension, Poset};
use crate::search::Budget;

/// The length that the median edge should have, which is about what it has in other layouts.
const EDGE_LENGTH: f64 = 2.0;
/// Scales are whole multiples of one part in this many, which keeps coordinates exact and symmetries with them.
const SCALE_RESOLUTION: f64 = 16.0;
/// Below the least scale neighbouring circles would touch, and above the largest a small poset looks sparse.
const LEAST_SCALE: f64 = 0.3125;
const LEAST_SCALE_PER_RADIUS: f64 = 1.5;
const LARGEST_SCALE: f64 = 0.75;
const SCALE_WITHOUT_EDGES: f64 = 0.5;
/// How far a compact drawing closes up: fully, unless it would then no longer show its realizer.
const COMPACTIONS: [f64; 3] = [1.0, 0.75, 0.5];

/// How far apart neighbours along an axis are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// Always 1.
    Even,
    /// 0 where the order allows it.
    Compact,
}

/// Each element's coordinates along the two axes.
pub(super) fn along_axes(poset: &Poset, [first, second]: &Pair, spacing: Spacing) -> Vec<Point> {
    let x = along_axis(poset, first, second, spacing);
    let y = along_axis(poset, second, first, spacing);
    x.into_iter().zip(y).map(Point::from).collect()
}

fn along_axis(poset: &Poset, own: &LinearExtension, other: &LinearExtension, spacing: Spacing) -> Vec<f64> {
    let mut coordinate = vec![0.0; poset.len()];
    for pair in own.order().windows(2) {
        let (previous, element) = (pair[0], pair[1]);
        // An element may stand level with one below it, unless they are neighbours on the other axis too.
        let is_level = spacing == Spacing::Compact
            && poset.is_cover(previous, element)
            && other.place(element) > other.place(previous) + 1;
        coordinate[element] = if is_level { coordinate[previous] } else { coordinate[previous] + 1.0 };
    }
    coordinate
}

/// Coordinates along the axes, turned by 45 degrees so that every edge rises, and scaled.
pub(super) fn turned(poset: &Poset, coordinates: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let turned: Vec<Point> = coordinates.into_iter().map(|at| Point::new(at.x - at.y, at.x + at.y)).collect();
    let scale = scale_for(poset, &turned);
    turned.into_iter().map(|at| at * scale).collect()
}

fn scale_for(poset: &Poset, at: &[Point]) -> f64 {
    let mut lengths: Vec<f64> = poset.covers().map(|cover| at[cover.lower].distance(at[cover.upper])).collect();
    lengths.sort_by(f64::total_cmp);
    let Some(median) = lengths.get(lengths.len() / 2) else { return SCALE_WITHOUT_EDGES };
    let rounded = (EDGE_LENGTH / median * SCALE_RESOLUTION).round() / SCALE_RESOLUTION;
    let for_circles =
        (LEAST_SCALE_PER_RADIUS * Drawing::radius_for(poset) * SCALE_RESOLUTION).ceil() / SCALE_RESOLUTION;
    rounded.clamp(LEAST_SCALE.max(for_circles), LARGEST_SCALE)
}

/// The dominance drawing itself, in which elements may lie on edges.
pub(super) fn plain(poset: &Poset, dominance: Dominance) -> Drawing {
    let even = along_axes(poset, &dominance.realizer, Spacing::Even);
    let mut positions = turned(poset, even.iter().copied());
    if dominance.compact {
        let compact = along_axes(poset, &dominance.realizer, Spacing::Compact);
        let closed_up = |share| turned(poset, even.iter().zip(&compact).map(|(&from, &to)| from.towards(to, share)));
        let still_follows = |positions: &Vec<Point>| following::follows(positions, &dominance.realizer);
        positions = COMPACTIONS.into_iter().map(closed_up).find(still_follows).unwrap_or(positions);
    }
    Drawing::new(Layout::DimDraw, poset, positions, Structure::Dominance(dominance.into())).counted(poset)
}

/// The dominance drawing, with its elements moved off edges.
///
/// # Panics
/// It may, if `dominance` belongs to another poset.
pub fn redraw(poset: &Poset, dominance: Dominance, budget: &Budget) -> Drawing {
    relax::clear(poset, plain(poset, dominance), relax::Freedom::Any, budget)
}
