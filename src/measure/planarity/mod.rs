//! Whether a diagram can be drawn with every edge rising and none crossing.

mod left_right;
mod upward;

pub(crate) use left_right::embed;
pub(crate) use upward::{Sweep, sweep};

use crate::order::{Cover, Element, Poset};
use crate::search::{Budget, Stopped};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Planarity {
    Planar,
    /// Not even with edges free to fall.
    NotAsGraph,
    NotUpward,
}

fn as_edges(covers: impl IntoIterator<Item = Cover>) -> Vec<(usize, usize)> {
    covers.into_iter().map(|cover| (cover.lower.index(), cover.upper.index())).collect()
}

/// Whether the diagram is planar as an undirected graph.
pub(crate) fn is_planar_graph(poset: &Poset) -> bool {
    poset.cover_count() <= 3 * poset.len() && embed(poset.len(), &as_edges(poset.covers())).is_some()
}

/// The covers; then edges from a new bottom, number n, to the minimal elements and from the maximal ones to a new top;
/// and last an edge from that bottom to that top. By Platt's theorem this graph is planar exactly when the poset with
/// those bounds is.
pub(crate) fn bounded_graph(poset: &Poset) -> Vec<(usize, usize)> {
    let (bottom, top, mut edges) = (poset.len(), poset.len() + 1, as_edges(poset.covers()));
    edges.extend(poset.minimal().map(|e| (bottom, e.index())));
    edges.extend(poset.maximal().map(|e| (e.index(), top)));
    edges.push((bottom, top));
    edges
}

/// The exact test. It is NP-complete, so the easy cases are settled first and the rest go to SAT.
pub(crate) fn upward_planarity(poset: &Poset, budget: &Budget) -> Result<Planarity, Stopped> {
    // A leaf can always be drawn close to its neighbour.
    let core = poset.subdiagram(&poset.peel().core);
    if !is_planar_graph(&core) {
        return Ok(Planarity::NotAsGraph);
    }
    for component in core.components() {
        let part = core.subdiagram(&component);
        let graph = bounded_graph(&part);
        let has_both_bounds = graph.len() == part.cover_count() + 3;
        if embed(part.len() + 2, &graph).is_none() && (has_both_bounds || upward::sweep(&part, budget)?.is_none()) {
            return Ok(Planarity::NotUpward);
        }
    }
    Ok(Planarity::Planar)
}

/// Covers that fail the test in the same way by themselves: as few as deleting them, in ever smaller batches, can
/// leave within a fixed effort.
pub(crate) fn obstruction(poset: &Poset, fault: &Planarity, budget: &Budget) -> Vec<Cover> {
    let core = poset.peel().core;
    let inside = |element: Element| core.binary_search(&element).is_ok();
    let mut kept: Vec<Cover> = poset.covers().filter(|cover| inside(cover.lower) && inside(cover.upper)).collect();
    let budget = budget.limited_to_steps(30_000);
    let still_fails = |covers: &[Cover]| {
        let part = poset.with_only(covers);
        if *fault == Planarity::NotAsGraph {
            !is_planar_graph(&part)
        } else {
            upward_planarity(&part, &budget) == Ok(Planarity::NotUpward)
        }
    };
    let mut tests_left = 2_000_000 / (poset.len() + kept.len());
    for batch in std::iter::successors(Some(kept.len() / 4 + 1), |&batch| (batch > 1).then_some(batch / 2)) {
        for start in (0..kept.len()).step_by(batch).rev() {
            if tests_left == 0 || budget.is_spent() {
                return kept;
            }
            tests_left -= 1;
            let fewer = [&kept[..start], &kept[kept.len().min(start + batch)..]].concat();
            if still_fails(&fewer) {
                kept = fewer;
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::order::samples;

    /// Tries every way to sweep upward, keeping the list of edges that the sweep line cuts.
    fn naive(poset: &Poset) -> bool {
        let mut states: HashSet<(u32, Vec<Cover>)> = HashSet::from([(0, Vec::new())]);
        for _ in poset.elements() {
            let mut next = HashSet::new();
            for (done, cut) in &states {
                let has = |e: &Element| done >> e.index() & 1 == 1;
                for v in poset.elements().filter(|v| !has(v) && poset.lower_covers(*v).iter().all(has)) {
                    let arriving = poset.lower_covers(v).len();
                    let mut orders = vec![Vec::new()];
                    for &upper in poset.upper_covers(v) {
                        let inserted =
                            |order: &Vec<Cover>, at| [&order[..at], &[Cover::new(v, upper)], &order[at..]].concat();
                        orders = orders
                            .iter()
                            .flat_map(|order| (0..=order.len()).map(move |at| inserted(order, at)))
                            .collect();
                    }
                    for at in
                        (0..=cut.len() - arriving).filter(|&at| cut[at..at + arriving].iter().all(|c| c.upper == v))
                    {
                        next.extend(
                            orders.iter().map(|order| {
                                (done | 1 << v.index(), [&cut[..at], order, &cut[at + arriving..]].concat())
                            }),
                        );
                    }
                }
            }
            states = next;
        }
        !states.is_empty()
    }

    #[test]
    fn agrees_with_trying_every_sweep() {
        let mut answers = HashSet::new();
        for poset in samples::random(500, 6..=8).filter(|poset| (7..=10).contains(&poset.cover_count())) {
            let (found, expected) = (upward_planarity(&poset, &Budget::default()).unwrap(), naive(&poset));
            assert_eq!(found == Planarity::Planar, expected);
            assert_eq!(upward::sweep(&poset, &Budget::default()).unwrap().is_some(), expected);
            assert!(expected || !naive(&poset.with_only(&obstruction(&poset, &found, &Budget::default()))));
            answers.insert(format!("{found:?}"));
        }
        assert!(answers.len() >= 2);
    }

    #[test]
    fn the_cube_is_planar_only_as_a_graph() {
        assert_eq!(upward_planarity(&samples::named("boolean:3"), &Budget::default()), Ok(Planarity::NotUpward));
        assert_eq!(upward_planarity(&samples::named("crown:4"), &Budget::default()), Ok(Planarity::Planar));
    }
}
