//! Good extensions quickly, at any size.

use crate::measure::Bounds;
use crate::order::{LinearExtension, Poset};
use crate::search::{self, Budget};

/// Tries greedy extensions that break their ties as the best one so far does, but for a few elements.
pub(super) fn improve(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    let mut rng = search::rng(0, 0);
    let mut current = bounds.witness.clone();
    for _ in 0..(2_000_000 / (poset.len() + poset.cover_count())).clamp(3, 10 * poset.len()) {
        if !bounds.is_open() || budget.is_spent() {
            return;
        }
        let mut key: Vec<usize> = poset.elements().map(|element| current.place(element)).collect();
        for _ in 0..rng.usize(1..4) {
            key[rng.usize(..poset.len())] = rng.usize(..poset.len());
        }
        let next = LinearExtension::greedy_by(poset, |element| key[element]);
        if next.jumps() <= current.jumps() {
            bounds.offer(next.jumps(), next.clone());
            current = next;
        }
    }
}
