//! Moving an element by hand without losing a drawing's parallelograms or its mirror.

use fixedbitset::FixedBitSet;

use super::regularity::parallelograms;
use super::skeleton::Diamond;
use super::symmetry::{Motion, Symmetry};
use crate::layout::moving::LEAST_RISE;
use crate::layout::{Drawing, Point, clearance, repair, validity};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// A move that would leave something in the way goes this far aside, in one of these directions.
const STEPS_ASIDE: [f64; 4] = [0.125, 0.25, 0.375, 0.5];
const DIRECTIONS: [(f64, f64); 4] = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
/// If none of those is clear, it tries this many places on the way back.
const STOPS_ON_THE_WAY_BACK: u32 = 12;

/// The drawing with an element moved as near `to` as it can go, as [`moved`](crate::layout::moving::moved) does it.
///
/// An irreducible element takes along those that keep its parallelograms whole. In a mirrored drawing their images move
/// too, so an element on the axis goes only up or down.
pub(crate) fn dragged(poset: &Poset, drawing: &Drawing, element: Element, to: Point) -> Drawing {
    let carried = carried(poset, drawing, element);
    let mirror = Symmetry::shown(poset, &drawing.positions, Motion::Mirror);
    // For each element, what its move is in each direction, as a multiple of the dragged one's.
    let mut shares = vec![Point::ZERO; poset.len()];
    let is_on_axis = mirror.as_ref().is_some_and(|mirror| mirror.image[element] == element);
    for index in carried.ones() {
        shares[index] = shares[index] + Point::new(if is_on_axis { 0.0 } else { 1.0 }, 1.0);
        if let Some(mirror) = mirror.as_ref().filter(|_| !is_on_axis) {
            shares[mirror.image[index]] = shares[mirror.image[index]] + Point::new(-1.0, 1.0);
        }
    }

    let wanted = keeping_rises(poset, drawing, &shares, to - drawing.positions[element]);
    let mut tries = vec![wanted];
    for distance in STEPS_ASIDE {
        tries.extend(DIRECTIONS.map(|direction| wanted + Point::from(direction) * distance));
    }
    tries.extend(
        (1..STOPS_ON_THE_WAY_BACK).rev().map(|stop| wanted * (f64::from(stop) / f64::from(STOPS_ON_THE_WAY_BACK))),
    );
    let must_be_clear = clearance::is_clear(poset, drawing);
    for by in tries {
        let by = keeping_rises(poset, drawing, &shares, by);
        let mut moved = drawing.clone();
        for (position, &share) in moved.positions.iter_mut().zip(&shares) {
            *position = *position + by.stretched(share);
        }
        let is_valid =
            validity::check_fit(poset, &moved).and_then(|()| validity::check_geometry(poset, &moved)).is_ok();
        if is_valid && (!must_be_clear || clearance::is_clear(poset, &moved)) {
            return repair::finished(poset, moved, &Budget::default());
        }
    }
    drawing.clone()
}

/// The set with this element whose move skews the fewest parallelograms, and among those the smallest.
fn carried(poset: &Poset, drawing: &Drawing, element: Element) -> FixedBitSet {
    let parallelograms: Vec<Diamond> = parallelograms(poset, &drawing.positions).collect();
    let with_element = |mut set: FixedBitSet| {
        set.insert(element.index());
        set
    };
    let alone = with_element(FixedBitSet::with_capacity(poset.len()));
    let mut sets = vec![alone.clone()];
    if poset.lower_covers(element).len() <= 1 {
        sets.push(completed(alone.clone(), &parallelograms, |four| (four.bottom, four.top)));
        sets.push(with_element(poset.above(element)));
    }
    if poset.upper_covers(element).len() <= 1 {
        sets.push(completed(alone.clone(), &parallelograms, |four| (four.top, four.bottom)));
        sets.push(with_element(poset.below(element)));
    }
    // Moving everything would change nothing.
    sets.retain(|set| !set.is_full());
    let skewed = |set: &FixedBitSet| {
        let moving = |pair: [Element; 2]| pair.iter().filter(|corner| set[corner.index()]).count();
        parallelograms.iter().filter(|four| moving([four.bottom, four.top]) != moving(four.sides)).count()
    };
    sets.into_iter().min_by_key(|set| (skewed(set), set.count_ones(..))).unwrap_or(alone)
}

/// The set, and the far end of each parallelogram in which it has a side but not the near end. `ends` says which is which.
fn completed(
    mut set: FixedBitSet,
    parallelograms: &[Diamond],
    ends: fn(&Diamond) -> (Element, Element),
) -> FixedBitSet {
    loop {
        let size = set.count_ones(..);
        for four in parallelograms {
            let (near, far) = ends(four);
            if four.sides.iter().filter(|side| set[side.index()]).count() > usize::from(set[near.index()]) {
                set.insert(far.index());
            }
        }
        if set.count_ones(..) == size {
            return set;
        }
    }
}

/// As much of a move as leaves every edge rising well, or as much as it does now.
fn keeping_rises(poset: &Poset, drawing: &Drawing, shares: &[Point], mut by: Point) -> Point {
    for cover in poset.covers() {
        let room = (drawing.positions[cover.upper].y - drawing.positions[cover.lower].y - LEAST_RISE).max(0.0);
        let loss = (shares[cover.lower].y - shares[cover.upper].y) * by.y;
        if loss > room {
            by.y *= room / loss;
        }
    }
    by
}
