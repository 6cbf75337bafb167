//! Classes that the shape of the diagram decides.

use super::Verdict;
use crate::measure::planarity::{self, Planarity};
use crate::order::{Cover, Element, Poset, Quadruple};
use crate::search::{Budget, Stopped};

pub(super) fn without(poset: &Poset, found: Option<Quadruple>, pattern: &str) -> Verdict {
    match found {
        None => Verdict::yes(format!("the diagram holds no {pattern}")),
        Some(found) => Verdict::no(poset, format!("{{}} form an {pattern}"), &found.elements()),
    }
}

pub(super) fn series_parallel(poset: &Poset, budget: &Budget) -> Result<Verdict, Stopped> {
    let induced_n = |ids: [&str; 4]| {
        Verdict::no(poset, "{} induce an N", &ids.map(|id| poset.find(id).expect("parts keep their ids")))
    };
    if let Some(n) = poset.find_n_within(&mut || budget.is_spent()).ok_or(Stopped)? {
        return Ok(induced_n(n.elements().map(|element| poset.id(element))));
    }
    let mut pending = vec![std::borrow::Cow::Borrowed(poset)];
    while let Some(part) = pending.pop() {
        let pieces =
            Some(part.components()).filter(|pieces| pieces.len() > 1).unwrap_or_else(|| part.linear_summands());
        if pieces.len() == 1 && part.len() > 1 {
            return Ok(induced_n(find_induced_n(&part, budget)?.map(|element| part.id(element))));
        }
        for piece in pieces.iter().filter(|piece| piece.len() > 3) {
            budget.check()?;
            pending.push(std::borrow::Cow::Owned(part.subdiagram(piece)));
        }
    }
    Ok(Verdict::yes("disjoint and linear sums build it from single elements"))
}

/// For a poset that is no sum of either kind, and so has one.
fn find_induced_n(poset: &Poset, budget: &Budget) -> Result<[Element; 4], Stopped> {
    let closure = poset.closure().ok_or(Stopped)?;
    for b in poset.elements() {
        let apart_from_b = closure.incomparable_to(b);
        for c in closure.above(b).ones().map(Element::new) {
            budget.check()?;
            let tops = closure.above(b) & &closure.incomparable_to(c);
            for a in apart_from_b.intersection(closure.below(c)).map(Element::new).take_while(|_| !tops.is_clear()) {
                if let Some(d) = tops.difference(closure.above(a)).next() {
                    return Ok([a, c, b, Element::new(d)]);
                }
            }
        }
    }
    Err(Stopped)
}

pub(super) fn bipartite(poset: &Poset) -> Verdict {
    let middle = |e: Element| Some([*poset.lower_covers(e).first()?, e, *poset.upper_covers(e).first()?]);
    match poset.elements().find_map(middle) {
        Some(chain) => Verdict::no(poset, "{} form a chain of three", &chain),
        None => Verdict::yes("every element is minimal or maximal"),
    }
}

pub(super) fn graded(poset: &Poset) -> Verdict {
    let [shortest, longest] = [false, true].map(|longest| poset.extreme_maximal_chain(longest));
    if shortest.len() == longest.len() {
        return Verdict::yes(format!("every maximal chain has {}", crate::words::counted(longest.len(), "element")));
    }
    let covers =
        [&shortest, &longest].into_iter().flat_map(|chain| chain.windows(2).map(|pair| Cover::new(pair[0], pair[1])));
    let reason = format!(
        "one maximal chain has {}, and another {}",
        crate::words::counted(shortest.len(), "element"),
        longest.len()
    );
    Verdict {
        covers: covers.collect(),
        elements: [shortest.clone(), longest.clone()].concat(),
        ..Verdict::plain(false, reason)
    }
}

pub(super) fn forest(poset: &Poset) -> Verdict {
    let core = poset.peel().core;
    let Some(&start) = core.first() else { return Verdict::yes("the diagram has no cycle") };
    // Every element of the core has two neighbours in it, so a walk that never turns back comes round.
    let (mut walk, mut seen_at) = (vec![start], vec![None; poset.len()]);
    let first = loop {
        let (here, previous) = (walk[walk.len() - 1], walk.len().checked_sub(2).map(|at| walk[at]));
        seen_at[here] = Some(walk.len() - 1);
        let onward =
            || poset.neighbours(here).filter(|next| Some(*next) != previous && core.binary_search(next).is_ok());
        match onward().filter_map(|next| seen_at[next]).max() {
            Some(first) => break first,
            None => walk.extend(onward().next()),
        }
    };
    Verdict::no(poset, "{} form a cycle in the diagram", &walk[first..])
}

pub(super) fn planar(poset: &Poset, budget: &Budget) -> Result<Verdict, Stopped> {
    let fault = planarity::upward_planarity(poset, budget)?;
    let reason = match fault {
        Planarity::Planar => return Ok(Verdict::yes("it can be drawn with every edge rising and none crossing")),
        Planarity::NotAsGraph => "these covers must cross, even if edges may fall",
        Planarity::NotUpward => "these covers must cross if every edge rises",
    };
    let covers = planarity::checked_obstruction(poset, &fault, budget)?;
    let elements: std::collections::BTreeSet<Element> =
        covers.iter().flat_map(|cover| [cover.lower, cover.upper]).collect();
    Ok(Verdict { covers, elements: elements.into_iter().collect(), ..Verdict::plain(false, reason) })
}
