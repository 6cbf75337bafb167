//! Giving each element a rank.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::measure::flow::{Network, UNBOUNDED};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// The effort of shortening edges: each round counts the poset's elements and covers once.
const SHORTENING_WORK: usize = 3_000_000;
/// No more rounds of shortening than this are run for each element.
const ROUNDS_PER_ELEMENT: usize = 4;

/// How the elements of a layered drawing get their ranks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ranking {
    /// By the ranks that a generated hierarchy comes with, or the rank function if the poset has one.
    /// Otherwise by shortest edges, and the search may then change ranks.
    #[default]
    Automatic,
    /// Each element as low as it can be.
    FromBottom,
    /// Each element as high as it can be.
    FromTop,
    /// With the least total length of edges.
    ShortestEdges,
    /// By Coffman and Graham's method, with at most this many elements on a rank.
    CoffmanGraham(usize),
}

/// Where a search may move an element.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Freedom {
    WithinRank,
    AnyRank,
}

/// Ranks at which every cover rises.
pub(super) struct Ranks {
    /// For each element, counted from 0 at the bottom.
    pub rank: Vec<u32>,
    pub freedom: Freedom,
}

impl Ranking {
    /// If the budget ends the ranks are still valid, but edges may be longer than they need be.
    pub(super) fn assign(self, poset: &Poset, budget: &Budget) -> Ranks {
        let fixed = |rank| Ranks { rank, freedom: Freedom::WithinRank };
        match self {
            Self::Automatic => match given_ranks(poset).or_else(|| rank_function(poset)) {
                Some(rank) => fixed(rank),
                None => Ranks { rank: shortest_edges(poset, roomy_height(poset), budget), freedom: Freedom::AnyRank },
            },
            Self::FromBottom => fixed(poset.levels()),
            Self::FromTop => fixed(from_top(poset)),
            Self::ShortestEdges => fixed(shortest_edges(poset, poset.len(), budget)),
            Self::CoffmanGraham(width) => fixed(coffman_graham(poset, width.max(1))),
        }
    }
}

/// The ranks that a search may use: a quarter more than are needed gives it room, without making the drawing tall.
pub(super) fn roomy_height(poset: &Poset) -> usize {
    poset.height() * 5 / 4
}

fn from_top(poset: &Poset) -> Vec<u32> {
    let height = poset.height() as u32;
    poset.dual().levels().into_iter().map(|depth| height - 1 - depth).collect()
}

/// The ranks that the elements came with, unless an edit has put an end to them.
fn given_ranks(poset: &Poset) -> Option<Vec<u32>> {
    let rank: Vec<u32> = poset.elements().map(|element| poset.traits(element).rank).collect::<Option<_>>()?;
    let used: BTreeSet<u32> = rank.iter().copied().collect();
    let has_no_gap = used.last().is_some_and(|&top| top as usize + 1 == used.len());
    (has_no_gap && poset.covers().all(|cover| rank[cover.lower] + 1 == rank[cover.upper])).then_some(rank)
}

/// Ranks at which every cover rises by exactly one, if there are any. Each component starts at 0.
fn rank_function(poset: &Poset) -> Option<Vec<u32>> {
    // Heights are relative to the element at which the walk of a component starts.
    let mut height: Vec<Option<i64>> = vec![None; poset.len()];
    let mut rank = vec![0; poset.len()];
    for component in poset.components() {
        let mut lowest = 0;
        let mut pending = vec![(component[0], 0)];
        while let Some((element, wanted)) = pending.pop() {
            match height[element] {
                Some(earlier) if earlier != wanted => return None,
                Some(_) => {}
                None => {
                    height[element] = Some(wanted);
                    lowest = lowest.min(wanted);
                    pending.extend(poset.lower_covers(element).iter().map(|&lower| (lower, wanted - 1)));
                    pending.extend(poset.upper_covers(element).iter().map(|&upper| (upper, wanted + 1)));
                }
            }
        }
        for element in component {
            rank[element] = (height[element]? - lowest) as u32;
        }
    }
    Some(rank)
}

/// By how much the total length of edges falls when an element goes up one rank.
fn gain(poset: &Poset, element: Element) -> i64 {
    poset.upper_covers(element).len() as i64 - poset.lower_covers(element).len() as i64
}

/// The least total length of edges on at most `ranks` ranks, as network simplex would find it. From the lowest ranks,
/// the set whose raising by one gains most is raised again and again. Each round costs one maximum flow.
fn shortest_edges(poset: &Poset, ranks: usize, budget: &Budget) -> Vec<u32> {
    let mut rank = poset.levels();
    // What gains by itself goes up at once, which is all that a huge poset has time for.
    for &element in poset.bottom_up().iter().rev() {
        if gain(poset, element) > 0 {
            rank[element] = poset.upper_covers(element).iter().map(|&upper| rank[upper] - 1).min().unwrap_or(0);
        }
    }
    let affordable_rounds = SHORTENING_WORK / (poset.len() + poset.cover_count()).max(1);
    for _ in 0..affordable_rounds.min(ROUNDS_PER_ELEMENT * poset.len()) {
        let raised = best_to_raise(poset, &rank, ranks, budget);
        if raised.is_empty() {
            break;
        }
        for element in raised {
            rank[element] += 1;
        }
    }
    let lowest = rank.iter().copied().min().unwrap_or(0);
    rank.into_iter().map(|rank| rank - lowest).collect()
}

/// The set that gains most by going up one rank, which is one side of a minimum cut. It is empty if none gains, or if
/// the budget ends.
fn best_to_raise(poset: &Poset, rank: &[u32], ranks: usize, budget: &Budget) -> Vec<Element> {
    let source = poset.len();
    let sink = poset.len() + 1;
    let mut network = Network::new(poset.len() + 2);
    // An element takes with it each upper cover that is on the next rank.
    for cover in poset.covers().filter(|cover| rank[cover.upper] == rank[cover.lower] + 1) {
        network.add(cover.lower.index(), cover.upper.index(), UNBOUNDED);
    }
    for element in poset.elements() {
        let gain = gain(poset, element);
        let is_on_top_rank = rank[element] as usize + 1 >= ranks;
        if is_on_top_rank {
            network.add(element.index(), sink, UNBOUNDED);
        } else if gain > 0 {
            network.add(source, element.index(), gain as u32);
        } else {
            network.add(element.index(), sink, -gain as u32);
        }
    }
    let Ok(is_with_source) = network.saturate(source, sink, budget) else { return Vec::new() };
    poset.elements().filter(|&element| is_with_source[element]).collect()
}

/// Fills the ranks from the bottom, each with up to `width` of the free elements that have the highest numbers.
fn coffman_graham(poset: &Poset, width: usize) -> Vec<u32> {
    let number = lexicographic_numbers(poset);
    let entry = |element: Element| (Reverse(number[element]), element);
    let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
    let mut free: BTreeSet<_> = poset.minimal().map(entry).collect();
    let mut rank = vec![0; poset.len()];
    let mut level = 0;
    while !free.is_empty() {
        // The whole rank is chosen first, since what it frees must stand higher.
        let chosen: Vec<Element> = free.iter().take(width).map(|&(_, element)| element).collect();
        for element in chosen {
            free.remove(&entry(element));
            rank[element] = level;
            for &upper in poset.upper_covers(element) {
                waiting[upper] -= 1;
                if waiting[upper] == 0 {
                    free.insert(entry(upper));
                }
            }
        }
        level += 1;
    }
    rank
}

/// Numbers the elements from the top, each time taking the one whose upper covers' numbers, read from the highest, are
/// lexicographically least.
fn lexicographic_numbers(poset: &Poset) -> Vec<usize> {
    let mut number = vec![0; poset.len()];
    let mut numbers_above = vec![Vec::new(); poset.len()];
    let mut ready: BTreeSet<(Vec<usize>, Element)> = poset.maximal().map(|element| (Vec::new(), element)).collect();
    let mut next = 0;
    while let Some((_, element)) = ready.pop_first() {
        number[element] = next;
        for &lower in poset.lower_covers(element) {
            numbers_above[lower].push(next);
            if numbers_above[lower].len() == poset.upper_covers(lower).len() {
                ready.insert((numbers_above[lower].iter().rev().copied().collect(), lower));
            }
        }
        next += 1;
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// The total length of the edges; `None` if one does not rise.
    fn length(poset: &Poset, rank: &[u32]) -> Option<u32> {
        let mut total = 0;
        for cover in poset.covers() {
            if rank[cover.upper] <= rank[cover.lower] {
                return None;
            }
            total += rank[cover.upper] - rank[cover.lower];
        }
        Some(total)
    }

    /// Tries every way to give n elements one of n ranks, as the digits of a number in base n.
    fn least_length(poset: &Poset) -> Option<u32> {
        let n = poset.len() as u32;
        let digits = |code: u32| (0..n).map(|digit| code / n.pow(digit) % n).collect::<Vec<_>>();
        (0..n.pow(n)).filter_map(|code| length(poset, &digits(code))).min()
    }

    #[test]
    fn every_ranking_rises_and_keeps_its_promise() {
        for poset in samples::random(80, 1..=6) {
            let ranks = |ranking: Ranking| ranking.assign(&poset, &Budget::default()).rank;
            let least = least_length(&poset);
            assert_eq!(length(&poset, &ranks(Ranking::ShortestEdges)), least);
            assert_eq!(rank_function(&poset).is_some(), least == Some(poset.cover_count() as u32));

            let narrow = ranks(Ranking::CoffmanGraham(2));
            for rank in &narrow {
                assert!(narrow.iter().filter(|other| *other == rank).count() <= 2);
            }
            for ranking in [Ranking::CoffmanGraham(2), Ranking::FromTop, Ranking::Automatic] {
                assert!(length(&poset, &ranks(ranking)).is_some(), "{ranking:?}");
            }
        }
    }
}
