//! The jump number: the fewest incomparable neighbours in any linear extension.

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
    by_parts(poset, 8, budget)
}

fn by_parts(poset: &Poset, depth: u32, budget: &Budget) -> Bounds<LinearExtension> {
    let greedy = LinearExtension::first_greedy(poset);
    let mut bounds = Bounds::at_most(greedy.jumps(), greedy);
    if poset.find_n_within(&mut || budget.is_spent()) == Some(None) {
        bounds.raise(bounds.upper, "every greedy extension of an N-free poset is optimal (Rival)");
        return bounds;
    }
    // Each component after the first costs one jump, and a linear summand none. Parts are split a few levels deep.
    let components = poset.components();
    let (parts, mut lower, name) = match components.len() {
        1 => (poset.linear_summands(), 0, "linear summands"),
        count => (components, count - 1, "components"),
    };
    if parts.len() == 1 || depth == 0 {
        tighten_connected(poset, &mut bounds, budget);
        return bounds;
    }
    let (mut order, mut hardest): (Vec<Element>, _) = (Vec::new(), (0, String::new()));
    for part in &parts {
        if part.len() == 1 {
            order.push(part[0]);
            continue;
        }
        // What one part leaves of its time goes to the others.
        let share = (2.0 * part.len() as f64 / (poset.len() - order.len()) as f64).min(1.0);
        let found = by_parts(&poset.subdiagram(part), depth - 1, &budget.share(share));
        order.extend(found.witness.order().iter().map(|&element| part[element]));
        lower += found.lower;
        hardest = hardest.max((found.lower, found.reason));
    }
    let joined = LinearExtension::trusted(poset, order);
    bounds.offer(joined.jumps(), joined);
    let reason = match hardest {
        (0, _) => format!("it has {} {name}", parts.len()),
        (part, reason) if part == lower => reason,
        (_, reason) => format!("the sum over its {name}; for the hardest, {reason}"),
    };
    bounds.raise(lower, reason);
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
