//! Giving each element a rank.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::measure::flow::{Network, UNBOUNDED};
use crate::order::{Element, Poset};
use crate::search::Budget;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ranking {
    /// By the rank function if the poset has one. Otherwise by shortest edges, and the search may then change ranks.
    #[default]
    Automatic,
    FromBottom,
    FromTop,
    ShortestEdges,
    /// With at most this many elements on a rank.
    CoffmanGraham(usize),
}

impl Ranking {
    /// Also says whether a search is free to change them.
    pub(super) fn assign(self, poset: &Poset, budget: &Budget) -> (Vec<u32>, bool) {
        match self {
            Self::Automatic => rank_function(poset)
                .map_or_else(|| (shortest_edges(poset, poset.height() * 5 / 4, budget), true), |rank| (rank, false)),
            Self::FromBottom => (poset.levels(), false),
            Self::FromTop => {
                let top = poset.height() as u32 - 1;
                (poset.dual().levels().into_iter().map(|depth| top - depth).collect(), false)
            }
            Self::ShortestEdges => (shortest_edges(poset, poset.len(), budget), false),
            Self::CoffmanGraham(width) => (coffman_graham(poset, width.max(1)), false),
        }
    }
}

/// Ranks at which every cover rises by exactly one, if there are any.
fn rank_function(poset: &Poset) -> Option<Vec<u32>> {
    let mut rank: Vec<Option<i64>> = vec![None; poset.len()];
    for component in poset.components() {
        let mut pending = vec![(component[0], 0)];
        while let Some((element, wanted)) = pending.pop() {
            match rank[element].replace(wanted) {
                Some(earlier) if earlier != wanted => return None,
                Some(_) => {}
                None => pending.extend(
                    poset
                        .covers_at(element)
                        .map(|c| if c.lower == element { (c.upper, wanted + 1) } else { (c.lower, wanted - 1) }),
                ),
            }
        }
        let lowest = component.iter().filter_map(|&element| rank[element]).min()?;
        component.iter().for_each(|&element| rank[element] = rank[element].map(|own| own - lowest));
    }
    rank.into_iter().map(|rank| rank.map(|rank| rank as u32)).collect()
}

/// The least total length of edges on at most `ranks` ranks, as network simplex would find it. From the lowest ranks,
/// the set whose raising by one gains most is raised again and again; that set is a minimum cut.
pub(in crate::layout) fn shortest_edges(poset: &Poset, ranks: usize, budget: &Budget) -> Vec<u32> {
    let (mut rank, n) = (poset.levels(), poset.len());
    let gain = |element: Element| poset.upper_covers(element).len() as i64 - poset.lower_covers(element).len() as i64;
    // What gains by itself goes up at once, which is all that a huge poset has time for.
    for &element in poset.bottom_up().iter().rev().filter(|&&element| gain(element) > 0) {
        rank[element] = poset.upper_covers(element).iter().map(|&upper| rank[upper] - 1).min().unwrap_or(0);
    }
    for _ in 0..(3_000_000 / (n + poset.cover_count()).max(1)).min(4 * n) {
        let mut network = Network::new(n + 2);
        for cover in poset.covers().filter(|cover| rank[cover.upper] == rank[cover.lower] + 1) {
            network.add(cover.lower.index(), cover.upper.index(), UNBOUNDED);
        }
        for element in poset.elements() {
            match gain(element) {
                _ if rank[element] as usize + 1 >= ranks => network.add(element.index(), n + 1, UNBOUNDED),
                gain @ 1.. => network.add(n, element.index(), gain as u32),
                loss => network.add(element.index(), n + 1, -loss as u32),
            }
        }
        let Some(raised) = network.saturate(n, n + 1, budget).ok().filter(|raised| raised[..n].contains(&true)) else {
            break;
        };
        poset.elements().for_each(|element| rank[element] += u32::from(raised[element]));
    }
    let lowest = rank.iter().copied().min().unwrap_or(0);
    rank.into_iter().map(|rank| rank - lowest).collect()
}

/// Numbers the elements from the top, each time taking the one whose upper covers' numbers are lexicographically least,
/// and then fills the ranks from the bottom with the highest numbers that are free.
fn coffman_graham(poset: &Poset, width: usize) -> Vec<u32> {
    let (mut numbers_above, mut number) = (vec![Vec::new(); poset.len()], vec![0; poset.len()]);
    let mut ready: BTreeSet<(Vec<usize>, Element)> =
        poset.elements().filter(|&e| poset.upper_covers(e).is_empty()).map(|e| (Vec::new(), e)).collect();
    for next in 0.. {
        let Some((_, element)) = ready.pop_first() else { break };
        number[element] = next;
        for &lower in poset.lower_covers(element) {
            numbers_above[lower].push(next);
            if numbers_above[lower].len() == poset.upper_covers(lower).len() {
                ready.insert((numbers_above[lower].iter().rev().copied().collect(), lower));
            }
        }
    }
    let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
    let mut free: BTreeSet<_> =
        poset.elements().filter(|&e| waiting[e] == 0).map(|e| (Reverse(number[e]), e)).collect();
    let (mut rank, mut level) = (vec![0; poset.len()], 0);
    while !free.is_empty() {
        for (_, element) in std::iter::from_fn(|| free.pop_first()).take(width).collect::<Vec<_>>() {
            rank[element] = level;
            for &upper in poset.upper_covers(element) {
                waiting[upper] -= 1;
                free.extend((waiting[upper] == 0).then_some((Reverse(number[upper]), upper)));
            }
        }
        level += 1;
    }
    rank
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn every_ranking_rises_and_keeps_its_promise() {
        for poset in samples::random(80, 1..=6) {
            let ranks = |ranking: Ranking| ranking.assign(&poset, &Budget::default()).0;
            let length = |rank: &[u32]| {
                poset
                    .covers()
                    .map(|c| rank[c.upper].checked_sub(rank[c.lower]).filter(|&rise| rise > 0))
                    .sum::<Option<u32>>()
            };
            let n = poset.len() as u32;
            let least =
                (0..n.pow(n)).filter_map(|code| length(&(0..n).map(|i| code / n.pow(i) % n).collect::<Vec<_>>())).min();
            assert_eq!(length(&ranks(Ranking::ShortestEdges)), least);
            assert_eq!(rank_function(&poset).is_some(), least == Some(poset.cover_count() as u32));
            let narrow = ranks(Ranking::CoffmanGraham(2));
            assert!(narrow.iter().all(|rank| narrow.iter().filter(|other| *other == rank).count() <= 2));
            assert!(
                [narrow, ranks(Ranking::FromTop), ranks(Ranking::Automatic)].iter().all(|rank| length(rank).is_some())
            );
        }
    }
}
