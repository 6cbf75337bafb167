//! Moving boxes sideways, off each other and off edges. The forces know only points, and without this the whole picture
//! would have to be spread until its two nearest boxes part.

use crate::layout::bodies::{Bodies, PIXEL};
use crate::layout::{Point, segments_cross};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// Each place is tested against all elements and edges, so a larger poset is left as it is.
const MOST_ELEMENTS_AND_COVERS: usize = 500;
const ROUNDS: usize = 8;
/// An element tries so many places on each side of where the forces left it, this far apart.
const PLACES_A_SIDE: i32 = 16;
const STRIDE: f64 = 0.25;
/// Between two boxes, and between a box and an edge that passes it.
const BOX_GAP: f64 = 10.0 * PIXEL;
const EDGE_GAP: f64 = 4.0 * PIXEL;

// Prices are relative to that of an edge through a box.
const OVERLAP_PRICE: f64 = 3.0;
const CROSSING_PRICE: f64 = 0.3;
/// For each unit that an element is from where the forces left it.
const DISTANCE_PRICE: f64 = 0.08;

/// Heights stay as they are, and so does a drawing that has no boxes.
pub(super) fn step_aside(poset: &Poset, positions: &mut [Point], budget: &Budget) {
    if poset.len() + poset.cover_count() > MOST_ELEMENTS_AND_COVERS {
        return;
    }
    let bodies = Bodies::of(poset);
    if !bodies.form.is_boxed() {
        return;
    }
    let homes = positions.to_vec();
    for _ in 0..ROUNDS {
        let mut has_moved = false;
        for element in poset.elements().take_while(|_| !budget.is_spent()) {
            let (home, present) = (homes[element].x, positions[element].x);
            if collisions(poset, &bodies, positions, element) == 0.0 {
                continue;
            }
            let mut cost_at = |x: f64| {
                positions[element].x = x;
                collisions(poset, &bodies, positions, element)
                    + CROSSING_PRICE * crossings(poset, positions, element) as f64
                    + DISTANCE_PRICE * (x - home).abs()
            };
            let (mut best, mut least) = (present, cost_at(present));
            for place in -PLACES_A_SIDE..=PLACES_A_SIDE {
                let x = home + STRIDE * f64::from(place);
                let cost = cost_at(x);
                if cost < least {
                    (best, least) = (x, cost);
                }
            }
            positions[element].x = best;
            has_moved |= best != present;
        }
        if !has_moved {
            break;
        }
    }
}

/// The price of all that an element's box and edges run into.
fn collisions(poset: &Poset, bodies: &Bodies, positions: &[Point], element: Element) -> f64 {
    let passes = |cover: Cover, other: Element| {
        let (from, to) = (positions[cover.lower], positions[cover.upper]);
        !cover.touches(other) && bodies[other].grown(EDGE_GAP).clearance(positions[other], from, to) < 1.0
    };
    let mut struck = poset.covers().filter(|&cover| passes(cover, element)).count();
    let mut overlaps = 0;
    for other in poset.elements().filter(|&other| other != element) {
        overlaps += usize::from(bodies[element].gap(bodies[other], positions[other] - positions[element]) < BOX_GAP);
        struck += poset.covers_at(element).filter(|&cover| passes(cover, other)).count();
    }
    struck as f64 + OVERLAP_PRICE * overlaps as f64
}

/// Those of an element's own edges.
fn crossings(poset: &Poset, positions: &[Point], element: Element) -> usize {
    let mut count = 0;
    for own in poset.covers_at(element) {
        let is_apart = |other: &Cover| !own.touches(other.lower) && !own.touches(other.upper);
        let ends = |cover: Cover| (positions[cover.lower], positions[cover.upper]);
        count += poset.covers().filter(is_apart).filter(|&other| segments_cross(ends(own), ends(other))).count();
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn boxes_that_stand_in_one_line_are_parted_at_their_own_heights() {
        let poset = samples::parse("lark<bird<animal cod<fish<animal lark<pet cod<food");
        let piled: Vec<Point> = poset.levels().iter().map(|&level| Point::new(0.0, 1.5 * f64::from(level))).collect();
        let mut positions = piled.clone();
        step_aside(&poset, &mut positions, &Budget::default());
        let bodies = Bodies::of(&poset);
        for element in poset.elements() {
            assert_eq!(collisions(&poset, &bodies, &positions, element), 0.0, "{}", poset.name(element));
            assert_eq!(positions[element].y, piled[element].y);
        }
    }
}
