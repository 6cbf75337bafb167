//! The additive drawing of a lattice that is nearest to a given drawing.

use super::LEAST_RISE;
use crate::layout::Point;
use crate::order::{Element, Poset};
use crate::search::{Budget, Stopped};

/// Roughly the most additions that fitting may take.
const WORK: usize = 20_000_000;
/// A small lattice is fitted to within rounding by then.
const MOST_ROUNDS: usize = 2_000;

/// For each vector, the elements that it is added to.
pub(super) fn handles(poset: &Poset, budget: &Budget) -> Result<Vec<Vec<Element>>, Stopped> {
    let mut handles = Vec::new();
    for element in poset.elements() {
        budget.check()?;
        let is_join_irreducible = poset.lower_covers(element).len() == 1;
        if is_join_irreducible {
            let mut at_or_above = poset.above(element);
            at_or_above.insert(element.index());
            handles.push(at_or_above.ones().map(Element::new).collect());
        }
        let is_meet_irreducible = poset.upper_covers(element).len() == 1;
        if is_meet_irreducible {
            let mut at_or_below = poset.below(element);
            at_or_below.insert(element.index());
            handles.push(at_or_below.zeroes().map(Element::new).collect());
        }
    }
    Ok(handles)
}

/// The sums of vectors that are nearest to `wanted` by least squares, found by improving one vector at a time.
pub(super) fn fit(handles: &[Vec<Element>], wanted: &[Point], budget: &Budget) -> Result<Vec<Point>, Stopped> {
    let everything: Vec<Element> = (0..wanted.len()).map(Element::new).collect();
    let mut vectors = vec![Point::ZERO; handles.len()];
    let mut fitted = vec![Point::ZERO; wanted.len()];
    let rounds = (WORK / (1 + handles.len() * wanted.len())).clamp(1, MOST_ROUNDS);
    for _ in 0..rounds {
        budget.check()?;
        move_closer(&everything, &mut fitted, wanted, f64::MIN);
        for (members, vector) in handles.iter().zip(&mut vectors) {
            // Every cover differs in a vector of each kind, so it rises if the vectors do.
            *vector = *vector + move_closer(members, &mut fitted, wanted, LEAST_RISE - vector.y);
        }
    }
    Ok(fitted)
}

/// Moves the members by their mean error, but upward by at least `least_rise`, and returns that move.
fn move_closer(members: &[Element], fitted: &mut [Point], wanted: &[Point], least_rise: f64) -> Point {
    let total_error = members.iter().fold(Point::ZERO, |sum, &element| sum + wanted[element] - fitted[element]);
    let mean_error = total_error * (members.len() as f64).recip();
    let change = Point::new(mean_error.x, mean_error.y.max(least_rise));
    for &element in members {
        fitted[element] = fitted[element] + change;
    }
    change
}
