//! Interval orders, whose down-sets are nested (Fishburn), and semiorders (Scott and Suppes).

use fixedbitset::FixedBitSet;

use super::{Decision, Undecided, Verdict};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// This many elements take about a millisecond. A poset with fewer is decided even on a spent budget.
const ELEMENTS_BETWEEN_CHECKS: usize = 1024;

/// Gives each element an interval, on as few points as can be, or finds a 2 + 2. It takes O(n²/64) beyond the closure.
pub(super) fn interval(poset: &Poset, budget: &Budget) -> Decision {
    let closure = budget.closure_of(poset)?;
    let mut by_down_set: Vec<Element> = poset.elements().collect();
    by_down_set.sort_by_cached_key(|&element| closure.below(element).count_ones(..));

    // An interval starts at the point of its down-set, and ends at the last point whose down-set lacks it.
    let mut starts = vec![0; poset.len()];
    let mut ends = vec![None; poset.len()];
    let mut point = 0;
    for (done, pair) in (1usize..).zip(by_down_set.windows(2)) {
        if done.is_multiple_of(ELEMENTS_BETWEEN_CHECKS) {
            budget.check()?;
        }
        let (smaller, larger) = (closure.below(pair[0]), closure.below(pair[1]));
        if !smaller.is_subset(larger) {
            let two_plus_two = [first_only_in(smaller, larger)?, pair[0], first_only_in(larger, smaller)?, pair[1]];
            return Ok(Verdict::no_because(poset, &two_plus_two, "induce 2 + 2"));
        }
        let mut gained = larger.clone();
        gained.difference_with(smaller);
        for ended in gained.ones() {
            ends[ended] = Some(point);
        }
        if !gained.is_clear() {
            point += 1;
        }
        starts[pair[1]] = point;
    }

    let mut verdict = Verdict::yes("each element has an interval, and is below those whose intervals come later");
    verdict.intervals = poset.elements().map(|element| (starts[element], ends[element].unwrap_or(point))).collect();
    Ok(verdict)
}

pub(super) fn semiorder(poset: &Poset, budget: &Budget) -> Decision {
    let mut verdict = interval(poset, budget)?;
    if !verdict.holds {
        return Ok(verdict);
    }
    let mut by_start: Vec<Element> = poset.elements().collect();
    by_start.sort_by_key(|&element| verdict.intervals[element]);
    let end_of = |element: Element| verdict.intervals[element].1;
    let Some(&[outer, inner]) = by_start.windows(2).find(|pair| end_of(pair[1]) < end_of(pair[0])) else {
        verdict.reason = "it has intervals of which none lies strictly inside another".to_owned();
        return Ok(verdict);
    };
    // An interval strictly inside another has elements on both sides of it that meet the outer one.
    let closure = budget.closure_of(poset)?;
    let lower = first_only_in(closure.below(inner), closure.below(outer))?;
    let upper = first_only_in(closure.above(inner), closure.above(outer))?;
    Ok(Verdict::no_because(poset, &[lower, inner, upper, outer], "induce 3 + 1"))
}

/// For sets of which the first is known not to lie within the second.
fn first_only_in(set: &FixedBitSet, other: &FixedBitSet) -> Result<Element, Undecided> {
    set.difference(other).next().map(Element::new).ok_or(Undecided::Contradiction)
}

/// Whether one element is below another exactly when its interval ends before the other's starts.
pub(super) fn represent(poset: &Poset, intervals: &[(u32, u32)]) -> bool {
    let Some(closure) = poset.closure() else { return false };
    if intervals.len() != poset.len() || intervals.iter().any(|(start, end)| start > end) {
        return false;
    }
    let (starts, ends): (Vec<u32>, Vec<u32>) = intervals.iter().copied().unzip();
    let mut sorted_ends = ends.clone();
    sorted_ends.sort_unstable();
    // If the covers are right then all of the order is there, and the counts show that there is no more.
    poset.covers().all(|cover| ends[cover.lower] < starts[cover.upper])
        && poset.elements().all(|element| {
            sorted_ends.partition_point(|&end| end < starts[element]) == closure.below(element).count_ones(..)
        })
}

pub(super) fn is_two_plus_two(poset: &Poset, verdict: &Verdict) -> bool {
    verdict.induces(poset, 4, &[(0, 1), (2, 3)])
}

pub(super) fn rules_out_semiorder(poset: &Poset, verdict: &Verdict) -> bool {
    is_two_plus_two(poset, verdict) || verdict.induces(poset, 4, &[(0, 1), (1, 2), (0, 2)])
}
