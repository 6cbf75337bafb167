//! Placements to start from. Depth-first orders keep related elements together.

use fastrand::Rng;

use super::problem::Placement;
use crate::order::{Element, LinearExtension, Poset};

/// The end of the poset that a walk starts from.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Bottom,
    /// The dual is given, so that many walks can share it.
    Top {
        dual: &'a Poset,
    },
}

/// The greedy extension that, at a jump, takes up what was freed last.
fn depth_first(poset: &Poset, rng: &mut Rng) -> Vec<Element> {
    let mut order = Vec::with_capacity(poset.len());
    let mut covers_missing: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
    // An element is seen once it is ready, or once its lower covers have been asked for.
    let mut seen = vec![false; poset.len()];
    let mut ready = Vec::new();
    // Elements that are waited for are fetched before other roots, so that a second root lands near its cover.
    let mut wanted: Vec<Element> = poset.elements().filter(|&element| covers_missing[element] == 0).collect();
    rng.shuffle(&mut wanted);
    loop {
        if let Some(element) = ready.pop() {
            order.push(element);
            let first_freed = ready.len();
            for &upper in poset.upper_covers(element) {
                covers_missing[upper] -= 1;
                if covers_missing[upper] == 0 {
                    seen[upper] = true;
                    ready.push(upper);
                } else {
                    wanted.push(upper);
                }
            }
            rng.shuffle(&mut ready[first_freed..]);
        } else if let Some(element) = wanted.pop() {
            if seen[element] {
                continue;
            }
            seen[element] = true;
            if covers_missing[element] == 0 {
                ready.push(element);
            } else {
                wanted.extend(poset.lower_covers(element));
            }
        } else {
            return order;
        }
    }
}

/// A random depth-first extension.
pub(super) fn extension(poset: &Poset, origin: Origin, rng: &mut Rng) -> LinearExtension {
    let order = match origin {
        Origin::Bottom => depth_first(poset, rng),
        Origin::Top { dual } => depth_first(dual, rng).into_iter().rev().collect(),
    };
    LinearExtension::trusted(poset, order)
}

/// The same, with each element as near as it can be to the end that the walk started from.
pub(super) fn placement(poset: &Poset, origin: Origin, rng: &mut Rng) -> Placement {
    let rows = match origin {
        Origin::Bottom => poset.levels(),
        Origin::Top { dual } => {
            let depths = dual.levels();
            let deepest = depths.iter().copied().max().unwrap_or(0);
            depths.into_iter().map(|depth| deepest - depth).collect()
        }
    };
    Placement::new(poset, &extension(poset, origin, rng), |element| f64::from(rows[element]))
}
