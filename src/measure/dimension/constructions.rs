//! Realizers that need no search, at any size.

use super::{MOST_REALIZER_ENTRIES, Realizer, doubled_if_alone};
use crate::measure::{Bounds, width};
use crate::order::{Element, Poset};
use crate::search::Budget;

type Covers = fn(&Poset, Element) -> &[Element];

/// Where no element has two lower covers, or none two upper ones, two depth-first walks do.
pub(super) fn rooted_forest(poset: &Poset) -> Option<[Vec<Element>; 2]> {
    if poset.elements().all(|element| poset.lower_covers(element).len() < 2) {
        return Some(mirrored_walks(poset, poset.minimal().collect(), Poset::upper_covers));
    }
    if poset.elements().all(|element| poset.upper_covers(element).len() < 2) {
        let mut walks = mirrored_walks(poset, poset.maximal().collect(), Poset::lower_covers);
        for walk in &mut walks {
            walk.reverse();
        }
        return Some(walks);
    }
    None
}

/// Two walks that meet a parent before its children: one takes siblings last first, and the other first first.
fn mirrored_walks(poset: &Poset, roots: Vec<Element>, children: Covers) -> [Vec<Element>; 2] {
    let mut last_first = Vec::new();
    let mut stack = roots.clone();
    while let Some(element) = stack.pop() {
        last_first.push(element);
        stack.extend(children(poset, element));
    }
    let mut first_first = Vec::new();
    stack.extend(roots.iter().rev());
    while let Some(element) = stack.pop() {
        first_first.push(element);
        stack.extend(children(poset, element).iter().rev());
    }
    [last_first, first_first]
}

/// Hiraguchi's theorem: for each chain of a partition, an extension that has it as high as it can be.
pub(super) fn by_chains(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    let chains = width(poset, budget).witness.chains;
    let upper = chains.len().max(2);
    if chains.len() * (poset.len() + poset.cover_count()) > MOST_REALIZER_ENTRIES {
        return Bounds::at_most(upper, Vec::new());
    }
    let realizer = chains.iter().map(|chain| with_chain_highest(poset, chain)).collect();
    Bounds::at_most(upper, doubled_if_alone(realizer))
}

/// It serves just as well for an extension of a suborder, which it keeps.
pub(super) fn with_chain_highest(poset: &Poset, chain: &[Element]) -> Vec<Element> {
    // The k-th member of the chain gets the key 2k, and what is above it but not above the next gets 2k + 1.
    let mut key = vec![0; poset.len()];
    for (k, &member) in (1..).zip(chain) {
        key[member] = 2 * k;
    }
    for &element in poset.bottom_up() {
        for &lower in poset.lower_covers(element) {
            key[element] = key[element].max(key[lower] | 1);
        }
    }
    let mut order = poset.bottom_up().to_vec();
    order.sort_by_key(|&element| key[element]);
    order
}
