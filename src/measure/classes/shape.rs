//! Classes that the shape of the diagram decides, each followed by the check of its counterexample.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use super::{Decision, Undecided, Verdict};
use crate::measure::height::{covers_along, longest_chain, shortest_maximal_chain};
use crate::measure::planarity::{self, Planarity};
use crate::order::{Cover, Element, Poset};
use crate::search::{Budget, Stopped};
use crate::words::counted;

/// A piece with fewer elements than an N cannot hold one.
const ELEMENTS_OF_AN_N: usize = 4;

pub(super) fn n_free(poset: &Poset, budget: &Budget) -> Decision {
    Ok(match poset.find_n_within(&mut || budget.is_spent()).ok_or(Stopped)? {
        Some(n) => Verdict::no_because(poset, &n.elements(), "form an N"),
        None => Verdict::yes("the diagram holds no N"),
    })
}

pub(super) fn is_n(poset: &Poset, verdict: &Verdict) -> bool {
    let [a, c, b, d] = verdict.elements[..] else { return false };
    poset.is_cover(a, c) && poset.is_cover(b, c) && poset.is_cover(b, d) && is_induced_n(poset, verdict)
}

pub(super) fn x_cycle_free(poset: &Poset, budget: &Budget) -> Decision {
    Ok(match poset.find_x_cycle_within(&mut || budget.is_spent()).ok_or(Stopped)? {
        Some(cycle) => Verdict::no_because(poset, &cycle.elements(), "form an X-cycle"),
        None => Verdict::yes("the diagram holds no X-cycle"),
    })
}

pub(super) fn is_x_cycle(poset: &Poset, verdict: &Verdict) -> bool {
    let [a, c, b, d] = verdict.elements[..] else { return false };
    a != b && c != d && [(a, c), (a, d), (b, c), (b, d)].iter().all(|&(lower, upper)| poset.is_cover(lower, upper))
}

/// Splits off disjoint and linear sums for as long as it can. A piece that is neither holds an N.
pub(super) fn series_parallel(poset: &Poset, budget: &Budget) -> Decision {
    if let Some(n) = poset.find_n_within(&mut || budget.is_spent()).ok_or(Stopped)? {
        return Ok(Verdict::no_because(poset, &n.elements(), "induce an N"));
    }
    let mut pending = vec![Cow::Borrowed(poset)];
    while let Some(part) = pending.pop() {
        let pieces = part.summands().parts;
        if pieces.len() == 1 && part.len() > 1 {
            let in_part = find_induced_n(&part, budget)?;
            let in_whole: Vec<Element> = in_part.iter().filter_map(|&element| poset.find(part.id(element))).collect();
            return Ok(Verdict::no_because(poset, &in_whole, "induce an N"));
        }
        for piece in pieces.iter().filter(|piece| piece.len() >= ELEMENTS_OF_AN_N) {
            budget.check()?;
            pending.push(Cow::Owned(part.subdiagram(piece)));
        }
    }
    Ok(Verdict::yes("disjoint and linear sums build it from single elements"))
}

/// Elements with `a < c > b < d` and no other relation, in a poset that is no sum of either kind and so has them.
fn find_induced_n(poset: &Poset, budget: &Budget) -> Result<[Element; 4], Undecided> {
    let closure = budget.closure_of(poset)?;
    for b in poset.elements() {
        let apart_from_b = closure.incomparable_to(b);
        for c in closure.above(b).ones().map(Element::new) {
            budget.check()?;
            let candidates_for_d = closure.above(b) & &closure.incomparable_to(c);
            if candidates_for_d.is_clear() {
                continue;
            }
            for a in apart_from_b.intersection(closure.below(c)).map(Element::new) {
                // The test for a subset goes word by word, and so is far quicker than an empty difference.
                if !candidates_for_d.is_subset(closure.above(a))
                    && let Some(d) = candidates_for_d.difference(closure.above(a)).next()
                {
                    return Ok([a, c, b, Element::new(d)]);
                }
            }
        }
    }
    Err(Undecided::Contradiction)
}

pub(super) fn is_induced_n(poset: &Poset, verdict: &Verdict) -> bool {
    verdict.induces(poset, ELEMENTS_OF_AN_N, &[(0, 1), (2, 1), (2, 3)])
}

pub(super) fn bipartite(poset: &Poset, _: &Budget) -> Decision {
    for middle in poset.elements() {
        if let ([lower, ..], [upper, ..]) = (poset.lower_covers(middle), poset.upper_covers(middle)) {
            return Ok(Verdict::no_because(poset, &[*lower, middle, *upper], "form a chain of three"));
        }
    }
    Ok(Verdict::yes("every element is minimal or maximal"))
}

pub(super) fn is_chain_of_three(poset: &Poset, verdict: &Verdict) -> bool {
    let [lower, middle, upper] = verdict.elements[..] else { return false };
    poset.is_cover(lower, middle) && poset.is_cover(middle, upper)
}

pub(super) fn graded(poset: &Poset, _: &Budget) -> Decision {
    let shortest = shortest_maximal_chain(poset);
    let longest = longest_chain(poset);
    if shortest.len() == longest.len() {
        return Ok(Verdict::yes(format!("every maximal chain has {}", counted(longest.len(), "element"))));
    }
    let reason = format!("one maximal chain has {}, and another {}", counted(shortest.len(), "element"), longest.len());
    let covers = covers_along(&shortest).chain(covers_along(&longest)).collect();
    Ok(Verdict::no(reason, [shortest, longest].concat(), covers))
}

/// The witness is one chain after the other. No cover leads from the top of the first to the bottom of the second.
pub(super) fn are_unequal_maximal_chains(poset: &Poset, verdict: &Verdict) -> bool {
    let chains: Vec<&[Element]> = verdict.elements.chunk_by(|&lower, &upper| poset.is_cover(lower, upper)).collect();
    let [first, second] = chains[..] else { return false };
    let is_maximal = |chain: &[Element]| {
        poset.lower_covers(chain[0]).is_empty() && poset.upper_covers(chain[chain.len() - 1]).is_empty()
    };
    first.len() != second.len() && is_maximal(first) && is_maximal(second)
}

pub(super) fn forest(poset: &Poset, _: &Budget) -> Decision {
    let core = poset.peel().core;
    let Some(&start) = core.first() else { return Ok(Verdict::yes("the diagram has no cycle")) };
    // Every element of the core has two neighbours in it, so a walk that never turns back comes round.
    let mut walk = Vec::new();
    let mut place_in_walk = vec![None; poset.len()];
    let mut here = start;
    loop {
        let previous = walk.last().copied();
        place_in_walk[here] = Some(walk.len());
        walk.push(here);
        let mut onward =
            poset.neighbours(here).filter(|&next| Some(next) != previous && core.binary_search(&next).is_ok());
        // The latest of the elements already seen closes the shortest cycle.
        if let Some(first) = onward.clone().filter_map(|next| place_in_walk[next]).max() {
            return Ok(Verdict::no_because(poset, &walk[first..], "form a cycle in the diagram"));
        }
        here = onward.next().ok_or(Undecided::Contradiction)?;
    }
}

pub(super) fn is_cycle(poset: &Poset, verdict: &Verdict) -> bool {
    let cycle = &verdict.elements;
    let &[first, _, .., last] = cycle.as_slice() else { return false };
    let are_joined = |a: Element, b: Element| poset.is_cover(a, b) || poset.is_cover(b, a);
    cycle.iter().collect::<HashSet<_>>().len() == cycle.len()
        && cycle.windows(2).all(|pair| are_joined(pair[0], pair[1]))
        && are_joined(last, first)
}

pub(super) fn planar(poset: &Poset, budget: &Budget) -> Decision {
    let fault = planarity::upward_planarity(poset, budget)?;
    let reason = match fault {
        Planarity::Planar => return Ok(Verdict::yes("it can be drawn with every edge rising and none crossing")),
        Planarity::NotAsGraph => "these covers must cross, even if edges may fall",
        Planarity::NotUpward => "these covers must cross if every edge rises",
    };
    let covers: Vec<Cover> = planarity::checked_obstruction(poset, &fault, budget)?;
    let ends: BTreeSet<Element> = covers.iter().flat_map(|cover| [cover.lower, cover.upper]).collect();
    Ok(Verdict::no(reason, ends.into_iter().collect(), covers))
}

/// To check that covers must cross is as hard as to find them. What is cheap to see is that they hold a cycle.
pub(super) fn could_be_obstruction(poset: &Poset, verdict: &Verdict) -> bool {
    !poset.with_only(&verdict.covers).peel().core.is_empty()
}
