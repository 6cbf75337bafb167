//! The jump number: the fewest incomparable neighbours in any linear extension.

mod exact;
mod heuristic;
mod lower;

use serde_json::Value;

use super::bounds::{self, Witness};
use super::entry::Number;
use super::{Bounds, Evidence, Summary, json, small, width};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;

/// Parts are split into parts only this deep, since each level copies them.
const MOST_SPLITS: u32 = 8;
/// A part may take this many times its fair share of the time that is left, since most parts leave theirs unused.
const SHARE_OF_TIME: f64 = 2.0;

/// The poset's jump number, with an extension that attains the upper bound.
///
/// An N-free poset is settled by any greedy extension (Rival). Otherwise sums are split, and each part is searched by
/// branch and bound over greedy chains, which can take exponential time.
///
/// ```
/// use floworder::{measure, order::families::Family, search::Budget};
/// let cube = "boolean:3".parse::<Family>()?.build(0)?;
/// assert_eq!(measure::jump_number(&cube, &Budget::default()).exact(), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn jump_number(poset: &Poset, budget: &Budget) -> Bounds<LinearExtension> {
    bounds::checked(search(poset, MOST_SPLITS, budget), poset)
}

fn search(poset: &Poset, splits_left: u32, budget: &Budget) -> Bounds<LinearExtension> {
    let greedy = LinearExtension::first_greedy(poset);
    let mut bounds = Bounds::at_most(greedy.jumps(), greedy);
    let is_proved_n_free = poset.find_n_within(&mut || budget.is_spent()) == Some(None);
    if is_proved_n_free {
        bounds.raise(bounds.upper, "every greedy extension of an N-free poset is optimal (Rival)");
        return bounds;
    }
    let sum = Sum::of(poset);
    if sum.parts.len() == 1 || splits_left == 0 {
        tighten_whole(poset, &mut bounds, budget);
    } else {
        tighten_by_parts(poset, &sum, splits_left - 1, &mut bounds, budget);
    }
    bounds
}

/// A poset as a disjoint sum, or else as a linear one.
struct Sum {
    parts: Vec<Vec<Element>>,
    /// Each component after the first costs one jump, and a linear summand none.
    jumps_between: usize,
    name_of_parts: &'static str,
}

impl Sum {
    fn of(poset: &Poset) -> Self {
        let components = poset.components();
        if components.len() == 1 {
            Self { parts: poset.linear_summands(), jumps_between: 0, name_of_parts: "linear summands" }
        } else {
            Self { jumps_between: components.len() - 1, parts: components, name_of_parts: "components" }
        }
    }
}

/// The lower bound of one part.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct PartBound {
    lower: usize,
    reason: String,
}

fn tighten_by_parts(poset: &Poset, sum: &Sum, splits_left: u32, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    let mut order: Vec<Element> = Vec::new();
    let mut lower = sum.jumps_between;
    let mut hardest = PartBound::default();
    for part in &sum.parts {
        if let [only] = part[..] {
            order.push(only);
            continue;
        }
        let share = (SHARE_OF_TIME * part.len() as f64 / (poset.len() - order.len()) as f64).min(1.0);
        let found = search(&poset.subdiagram(part), splits_left, &budget.share(share));
        // In the sum, the slack of another part could hide the contradiction.
        if found.is_crossed() {
            bounds.drop_lower();
            return;
        }
        order.extend(found.witness.order().iter().map(|&element| part[element]));
        lower += found.lower;
        hardest = hardest.max(PartBound { lower: found.lower, reason: found.reason });
    }
    let joined = LinearExtension::trusted(poset, order);
    bounds.offer(joined.jumps(), joined);

    let reason = if hardest.lower == 0 {
        format!("it has {} {}", sum.parts.len(), sum.name_of_parts)
    } else if hardest.lower == lower {
        format!("in one of its {}, {}", sum.name_of_parts, hardest.reason)
    } else {
        format!("the sum over its {}; for the hardest, {}", sum.name_of_parts, hardest.reason)
    };
    bounds.raise(lower, reason);
}

fn tighten_whole(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    if let Some(jumps) = width(poset, budget).lower.checked_sub(1) {
        bounds.raise(jumps, "each element of a largest antichain needs a chain of its own");
    }
    bounds.raise(lower::by_first_step(poset), "so many elements must be passed over before the first cover is climbed");
    heuristic::improve(poset, bounds, budget);
    // The exact search has this bound too, but only for small posets.
    if bounds.is_open()
        && poset.len() > small::MOST_ELEMENTS
        && let Ok(jumps) = lower::by_rank(poset, budget)
    {
        bounds.raise(jumps, "the rank of the matrix of covers (Gierz and Poguntke)");
    }
    if bounds.is_open() {
        exact::search(poset, bounds, budget);
    }
}

impl Witness for LinearExtension {
    fn attains(bounds: &Bounds<Self>) -> bool {
        bounds.witness.jumps() == bounds.upper
    }

    fn is_valid(&self, poset: &Poset) -> bool {
        // Making it again counts its jumps again too.
        Self::new(poset, self.order().to_vec()).as_ref() == Ok(self)
    }

    fn obvious(poset: &Poset) -> Bounds<Self> {
        let extension = Self::bottom_up(poset);
        Bounds::at_most(extension.jumps(), extension)
    }

    fn bytes(&self) -> usize {
        self.heap_bytes()
    }
}

pub(super) struct JumpNumber;

impl Number for JumpNumber {
    type Found = Bounds<LinearExtension>;
    const TITLE: &'static str = "Jump number";
    const HAS_WITNESS: bool = true;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found {
        jump_number(poset, budget)
    }

    fn summary(found: &Self::Found) -> Summary {
        found.summary()
    }

    fn json(found: &Self::Found, poset: &Poset) -> Value {
        let mut value = json::bounds(found);
        value["extension"] = json::ids(poset, found.witness.order());
        value
    }

    fn evidence(found: &Self::Found, _: &Poset) -> Option<Evidence> {
        Some(Evidence::Extension(found.witness.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// Dynamic programming over every down-set and last element.
    pub(super) fn naive(poset: &Poset) -> usize {
        let mut fewest_chains = std::collections::HashMap::from([((0u32, None), 0usize)]);
        for _ in poset.elements() {
            for ((down_set, last), chains) in std::mem::take(&mut fewest_chains) {
                let is_taken = |element: &Element| down_set >> element.index() & 1 == 1;
                for next in poset.elements().filter(|e| !is_taken(e) && poset.lower_covers(*e).iter().all(is_taken)) {
                    let climbs = last.is_some_and(|last| poset.is_cover(last, next));
                    let chains = if climbs { chains } else { chains + 1 };
                    let known = fewest_chains.entry((down_set | 1 << next.index(), Some(next))).or_insert(chains);
                    *known = chains.min(*known);
                }
            }
        }
        fewest_chains.into_values().min().unwrap() - 1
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
