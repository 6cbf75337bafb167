//! Whether the elements of a picture, at their true sizes, are clear of each other and of the edges.

use super::bodies::{Bodies, PIXEL};
use super::element_tree::ElementTree;
use super::{Drawing, Rect};
use crate::order::Poset;

/// Elements that are nearer than this look joined.
const LEAST_GAP: f64 = 5.0 * PIXEL;
/// An edge that is nearer than this to an element seems to touch it.
const LEAST_MARGIN: f64 = 1.0 * PIXEL;
/// A drawing is spread by whole powers of this, so that a search can plan for a spread that will be tried.
pub(crate) const SPREAD_STEP: f64 = 1.1;

/// The pairs of elements that are too near each other, counted up to `most`.
pub(crate) fn overlaps(poset: &Poset, bodies: &Bodies, drawing: &Drawing, most: usize) -> usize {
    let positions = &drawing.positions;
    let tree = ElementTree::new(positions);
    let mut count = 0;
    for element in poset.elements() {
        // Each pair is looked at from its larger element, whose size then bounds how far the other can be.
        let rank = |element| (bodies[element].half.length(), element);
        let reach = 2.0 * bodies[element].half.length() + LEAST_GAP;
        tree.near_point(positions, positions[element], reach, |other, _| {
            let gap = || bodies[element].gap(bodies[other], positions[other] - positions[element]);
            if rank(other) < rank(element) && gap() < LEAST_GAP {
                count += 1;
            }
        });
        if count >= most {
            return most;
        }
    }
    count
}

/// How often an edge touches an element that is not its own. It tests every piece against every element.
pub(crate) fn touches(poset: &Poset, bodies: &Bodies, drawing: &Drawing) -> usize {
    let reach = bodies.largest().length() + LEAST_MARGIN;
    let mut count = 0;
    for cover in poset.covers() {
        for [from, to] in drawing.pieces(cover) {
            let near = Rect::around([from, to]).grown(reach);
            for (element, &centre) in poset.elements().zip(&drawing.positions) {
                let is_near = near.contains(centre) && !cover.touches(element);
                if is_near && bodies[element].grown(LEAST_MARGIN).clearance(centre, from, to) < 1.0 {
                    count += 1;
                }
            }
        }
    }
    count
}
