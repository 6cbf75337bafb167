//! Good extensions quickly, at any size.

use crate::measure::Bounds;
use crate::order::{LinearExtension, Poset};
use crate::search::{self, Budget};

/// All tries together visit about this many elements and covers, which takes a fraction of a second.
const WORK: usize = 2_000_000;
/// Even the largest poset gets this many tries.
const FEWEST_TRIES: usize = 3;
/// On a small poset the exact search is quicker than more tries than this.
const MOST_TRIES_AN_ELEMENT: usize = 10;
/// A try moves up to this many elements, so that it stays close to the best extension.
const MOST_MOVED: usize = 3;

/// Tries greedy extensions that break their ties as the best one so far does, but for a few elements.
pub(super) fn improve(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    let mut rng = search::rng(0, 0);
    let mut current = bounds.witness.clone();
    let tries = (WORK / (poset.len() + poset.cover_count())).clamp(FEWEST_TRIES, MOST_TRIES_AN_ELEMENT * poset.len());
    for _ in 0..tries {
        if !bounds.is_open() || budget.is_spent() {
            return;
        }
        let mut key: Vec<usize> = poset.elements().map(|element| current.place(element)).collect();
        for _ in 0..rng.usize(1..=MOST_MOVED) {
            let new_key = rng.usize(..poset.len());
            let moved = rng.usize(..poset.len());
            key[moved] = new_key;
        }
        let next = LinearExtension::greedy_by(poset, |element| key[element]);
        if next.jumps() <= current.jumps() {
            bounds.offer(next.jumps(), next.clone());
            current = next;
        }
    }
}
