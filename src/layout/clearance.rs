//! How close edges come to elements that are not their own.

use super::element_tree::ElementTree;
use super::{Drawing, Point, Rect};
use crate::order::{Cover, Element, Poset};

/// The usual distance between neighbours is estimated from about this many elements.
const SAMPLE_SIZE: usize = 200;
/// In a sparse drawing an edge keeps this many times less than that distance from an element.
const SPACING_PER_MARGIN: f64 = 10.0;
/// However small a dot is, an edge that comes nearer to its centre might be taken for one of its own.
pub(super) const LEAST_MARGIN: f64 = 0.15;

/// Each edge that passes through the circle of another element, with that element.
///
/// The edges come in the order of [`Poset::covers`], and the elements of each from the bottom up.
pub fn grazes(poset: &Poset, drawing: &Drawing) -> Vec<(Cover, Element)> {
    all_within(poset, drawing, drawing.radius)
}

/// As [`grazes`], for any distance. In a dense drawing each edge can be within a radius of hundreds of elements.
pub(super) fn all_within(poset: &Poset, drawing: &Drawing, distance: f64) -> Vec<(Cover, Element)> {
    let tree = ElementTree::new(&drawing.positions);
    let mut grazes = Vec::new();
    let mut passed = Vec::new();
    for cover in poset.covers() {
        passed_by(&tree, drawing, cover, distance, &mut passed);
        grazes.extend(passed.iter().map(|&element| (cover, element)));
    }
    grazes
}

/// Whether no edge passes through the circle of another element. It stops at the first that does.
pub(super) fn is_clear(poset: &Poset, drawing: &Drawing) -> bool {
    first_within(poset, drawing, drawing.radius).is_none()
}

/// The first edge that passes less than `distance` from another element, with that element.
pub(super) fn first_within(poset: &Poset, drawing: &Drawing, distance: f64) -> Option<(Cover, Element)> {
    let tree = ElementTree::new(&drawing.positions);
    let mut passed = Vec::new();
    for cover in poset.covers() {
        passed_by(&tree, drawing, cover, distance, &mut passed);
        if let Some(&element) = passed.first() {
            return Some((cover, element));
        }
    }
    None
}

/// Fills `passed` with the tree's elements that are less than `distance` from an edge, its ends aside, from below.
pub(super) fn passed_by(tree: &ElementTree, drawing: &Drawing, cover: Cover, distance: f64, passed: &mut Vec<Element>) {
    passed.clear();
    for piece in drawing.pieces(cover) {
        tree.near_segment(&drawing.positions, piece, distance, |element, _| {
            if !cover.touches(element) {
                passed.push(element);
            }
        });
    }
    passed.sort_unstable_by(|&a, &b| compare_heights(drawing, a, b).then(a.cmp(&b)));
    passed.dedup();
}

fn compare_heights(drawing: &Drawing, a: Element, b: Element) -> std::cmp::Ordering {
    let (a, b) = (drawing.positions[a], drawing.positions[b]);
    a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x))
}

/// The elements from the bottom up, and at one height from the left.
pub(super) fn by_height(drawing: &Drawing) -> Vec<Element> {
    let mut elements: Vec<Element> = (0..drawing.positions.len()).map(Element::new).collect();
    elements.sort_unstable_by(|&a, &b| compare_heights(drawing, a, b));
    elements
}

/// The elements within `distance` of a rising line. `by_y` comes from [`by_height`].
pub(super) fn near_line(drawing: &Drawing, by_y: &[Element], line: &[Point], distance: f64) -> Vec<Element> {
    let reach = Rect::around(line.iter().copied()).grown(distance);
    let first = by_y.partition_point(|&element| drawing.positions[element].y < reach.min.y);
    let level = by_y[first..].iter().copied().take_while(|&element| drawing.positions[element].y <= reach.max.y);
    let is_near = |at: Point| {
        reach.contains(at) && line.windows(2).any(|piece| at.distance_to_segment(piece[0], piece[1]) < distance)
    };
    level.filter(|&element| is_near(drawing.positions[element])).collect()
}

/// How far an edge should stay from an element: its radius, or in a sparse drawing a tenth of the usual distance
/// between neighbours.
pub(super) fn margin(drawing: &Drawing) -> f64 {
    let positions = &drawing.positions;
    let least = drawing.radius.max(LEAST_MARGIN);
    if positions.len() < 2 {
        return least;
    }
    let sample = (0..positions.len()).step_by(1 + positions.len() / SAMPLE_SIZE);
    let mut distances: Vec<f64> = sample.map(|index| distance_to_nearest(positions, index)).collect();
    distances.sort_by(f64::total_cmp);
    let median = distances[distances.len() / 2];
    (median / SPACING_PER_MARGIN).max(least)
}

fn distance_to_nearest(positions: &[Point], index: usize) -> f64 {
    let mut least_square = f64::MAX;
    for (other, &position) in positions.iter().enumerate() {
        if other != index {
            let gap = positions[index] - position;
            least_square = least_square.min(gap.dot(gap));
        }
    }
    least_square.sqrt()
}

/// Under a twentieth, and no simple fraction, so that an element moved by it lands on no other edge.
pub(super) fn odd_fraction(element: Element) -> f64 {
    // The three primes scatter the elements between 0.01 and 0.05.
    (200 + element.index() * 7919 % 797) as f64 / 20_011.0
}
