//! The jump number: the fewest incomparable neighbours in any linear extension.

mod bits;
mod exact;
mod heuristic;

use super::{Bounds, width};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;

/// The poset's jump number, with an extension that attains the upper bound.
///
/// ```
/// use floworder::{measure, order::families::Family, search::Budget};
/// let cube = "boolean:3".parse::<Family>()?.build(0)?;
/// assert_eq!(measure::jump_number(&cube, &Budget::default()).exact(), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn jump_number(poset: &Poset, budget: &Budget) -> Bounds<LinearExtension> {
    let greedy = LinearExtension::first_greedy(poset);
    let mut bounds = Bounds::at_most(greedy.jumps(), greedy);
    if poset.find_n().is_none() {
        bounds.raise(bounds.upper, "every greedy extension of an N-free poset is optimal (Rival)");
        return bounds;
    }
    let components = poset.components();
    if components.len() == 1 {
        tighten_connected(poset, &mut bounds, budget);
        return bounds;
    }
    // Each component after the first costs one jump.
    let (mut order, mut lower): (Vec<Element>, _) = (Vec::new(), components.len() - 1);
    for component in &components {
        let part = jump_number(&poset.subdiagram(component), budget);
        order.extend(part.witness.order().iter().map(|&element| component[element]));
        lower += part.lower;
    }
    let joined = LinearExtension::trusted(poset, order);
    bounds.offer(joined.jumps(), joined);
    bounds.raise(lower, "the sum of the bounds for its components");
    bounds
}

fn tighten_connected(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    bounds.raise(width(poset, budget).lower - 1, "each element of a largest antichain needs a chain of its own");
    heuristic::improve(poset, bounds, budget);
    if bounds.is_open() {
        exact::search(poset, bounds, budget);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// Dynamic programming over every down-set and last element.
    pub(super) fn naive(poset: &Poset) -> usize {
        let mut best = std::collections::HashMap::from([((0u32, None), 0)]);
        for _ in poset.elements() {
            for ((set, last), chains) in std::mem::take(&mut best) {
                let has = |e: &Element| set >> e.index() & 1 == 1;
                for next in poset.elements().filter(|e| !has(e) && poset.lower_covers(*e).iter().all(has)) {
                    let cost = chains + usize::from(!last.is_some_and(|last| poset.is_cover(last, next)));
                    let known = best.entry((set | 1 << next.index(), Some(next))).or_insert(cost);
                    *known = cost.min(*known);
                }
            }
        }
        best.into_values().min().unwrap().saturating_sub(1)
    }

    #[test]
    fn agrees_with_brute_force() {
        for poset in samples::random(400, 1..=12) {
            let found = jump_number(&poset, &Budget::default());
            assert_eq!(found.exact(), Some(naive(&poset)));
            assert_eq!(LinearExtension::new(&poset, found.witness.order().to_vec()).unwrap().jumps(), found.upper);
        }
    }

    #[test]
    fn the_naive_version_is_the_definition() {
        for poset in samples::random(60, 1..=6) {
            let jumps = |order| LinearExtension::new(&poset, order).unwrap().jumps();
            assert_eq!(samples::extensions(&poset).into_iter().map(jumps).min(), Some(naive(&poset)));
        }
    }

    #[test]
    fn a_spent_budget_still_gives_true_bounds() {
        let budget = Budget::default();
        budget.cancel();
        for poset in samples::random(50, 8..=12) {
            let found = jump_number(&poset, &budget);
            assert!((found.lower..=found.upper).contains(&naive(&poset)));
        }
    }
}
