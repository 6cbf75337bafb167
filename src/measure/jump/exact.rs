//! Branch and bound over greedy chains. Some optimal extension is greedy, so nothing else need be tried.

use std::collections::HashMap;

use crate::measure::Bounds;
use crate::measure::bits::Bits;
use crate::measure::small::{Small, with_words};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};

const MEMO_BYTES: usize = 400 << 20;

/// Tightens the bounds of a poset of up to 1,024 elements. Larger ones are left as they are.
pub(super) fn search(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    // Being stopped leaves the bounds proved so far, which is all that the caller wants.
    let _ = with_words!(poset.len(), deepen(poset, bounds, budget), Ok(()));
}

fn deepen<const W: usize>(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) -> Result<(), Stopped> {
    let mut search = Search::<W>::new(poset, budget);
    let all = search.small.all();
    bounds.raise(search.rank_bound(all) - 1, "the rank of the order's matrix (Gierz and Poguntke)");
    let mut beams = [4, 32, 256].into_iter().peekable();
    while bounds.is_open() {
        // Deepening gives no extension until its last round, so good ones are looked for as the rounds get longer.
        if let Some(width) = beams.next_if(|width| *width < 8 + search.memo.len() / 8) {
            let found = LinearExtension::trusted(poset, search.beam(all, width)?);
            bounds.offer(found.jumps(), found);
            continue;
        }
        let chains = search.fewest_chains(all, bounds.lower + 1)?;
        if chains == bounds.lower + 1 {
            let mut order = Vec::new();
            search.retrace(all, &mut order);
            bounds.offer(chains - 1, LinearExtension::trusted(poset, order));
        }
        bounds.raise(chains - 1, "an exhaustive search over greedy chains");
    }
    Ok(())
}

/// What is known of the number of chains that a connected remainder needs.
#[derive(Clone, Copy)]
struct Known {
    at_least: u16,
    /// If `at_least` is attained: the top of the first chain.
    first_top: Option<u16>,
}

struct Search<'a, const W: usize> {
    small: Small<W>,
    memo: HashMap<Bits<W>, Known>,
    pivots: Vec<Bits<W>>,
    budget: &'a Budget,
}

impl<'a, const W: usize> Search<'a, W> {
    fn new(poset: &'a Poset, budget: &'a Budget) -> Self {
        Self { small: Small::new(poset), memo: HashMap::new(), pivots: vec![Bits::EMPTY; poset.len()], budget }
    }

    /// The steps of an extension pick out a triangular submatrix, so there are no more of them than the rank. That
    /// holds for any matrix with ones at the covers and zeros outside the order; two such are tried, over GF(2).
    fn rank_bound(&mut self, rest: Bits<W>) -> usize {
        let ranks = [&self.small.above, &self.small.upper_covers].map(|matrix| {
            let mut used = Bits::<W>::EMPTY;
            for mut row in rest.members().map(|v| matrix[v]) {
                while let Some(lead) = row.first() {
                    if !used.contains(lead) {
                        (used, self.pivots[lead]) = (used.with(lead), row);
                    }
                    row = row ^ self.pivots[lead];
                }
            }
            used.len()
        });
        rest.len() - ranks[0].min(ranks[1])
    }

    fn chain_to(&self, top: usize, rest: Bits<W>) -> Bits<W> {
        (self.small.below[top] & rest).with(top)
    }

    /// The tops of the greedy chains that could come first. One that is maximal can be taken without branching.
    fn first_tops(&self, rest: Bits<W>) -> Vec<usize> {
        let mut tops = Vec::new();
        let mut climbing = Vec::new();
        self.add_unlike(rest.members().filter(|&v| (self.small.below[v] & rest).is_empty()), &mut climbing);
        while let Some(v) = climbing.pop() {
            if self.small.above[v].is_empty() {
                return vec![v];
            }
            let (chain, before) = (self.chain_to(v, rest), climbing.len());
            let free = self.small.upper_covers[v].members().filter(|&upper| self.small.below[upper] & rest == chain);
            self.add_unlike(free, &mut climbing);
            if climbing.len() == before {
                tops.push(v);
            }
        }
        tops
    }

    /// The candidates have the same elements below them. Two with the same above are twins, so one stands for both.
    fn add_unlike(&self, candidates: impl Iterator<Item = usize>, climbing: &mut Vec<usize>) {
        let first = climbing.len();
        for candidate in candidates {
            if climbing[first..].iter().all(|&other| self.small.above[other] != self.small.above[candidate]) {
                climbing.push(candidate);
            }
        }
    }

    fn known(&mut self, connected: Bits<W>) -> Known {
        match self.memo.get(&connected) {
            Some(&known) => known,
            None => Known { at_least: self.rank_bound(connected) as u16, first_top: None },
        }
    }

    /// The fewest chains for the up-set `rest` if that is at most `limit`, and otherwise a lower bound above `limit`.
    /// The recursion is as deep as an extension has chains, which the size limit bounds.
    fn fewest_chains(&mut self, rest: Bits<W>, limit: usize) -> Result<usize, Stopped> {
        let mut parts: Vec<_> = self.small.components(rest).into_iter().map(|part| (part, self.known(part))).collect();
        parts.sort_by_key(|(part, _)| part.len());
        let mut total: usize = parts.iter().map(|(_, known)| usize::from(known.at_least)).sum();
        for (part, mut known) in parts {
            while known.first_top.is_none() && total <= limit {
                let before = known.at_least;
                known = self.branch(part, before)?;
                total += usize::from(known.at_least - before);
            }
        }
        Ok(total)
    }

    /// Either attains the lower bound `chains`, or raises it.
    fn branch(&mut self, connected: Bits<W>, chains: u16) -> Result<Known, Stopped> {
        self.budget.check()?;
        if self.memo.len() * 2 * size_of::<(Bits<W>, Known)>() > MEMO_BYTES {
            return Err(Stopped);
        }
        let mut known = Known { at_least: u16::MAX, first_top: None };
        for top in self.first_tops(connected) {
            let rest = connected - self.chain_to(top, connected);
            let found = 1 + self.fewest_chains(rest, usize::from(chains) - 1)? as u16;
            known.at_least = known.at_least.min(found);
            if found <= chains {
                known.first_top = Some(top as u16);
                break;
            }
        }
        self.memo.insert(connected, known);
        Ok(known)
    }

    /// Takes greedy chains, keeping after each only the `width` remainders with the least bounds.
    fn beam(&mut self, all: Bits<W>, width: usize) -> Result<Vec<Element>, Stopped> {
        let mut layers: Vec<Vec<(Bits<W>, usize)>> = vec![vec![(all, 0)]];
        while let Some(last) = layers.last().filter(|last| !last[0].0.is_empty()) {
            let mut next = indexmap::IndexMap::new();
            for (parent, &(rest, _)) in last.iter().enumerate() {
                self.budget.check()?;
                for top in self.first_tops(rest) {
                    let smaller = rest - self.chain_to(top, rest);
                    next.entry(smaller).or_insert_with(|| (self.rank_bound(smaller), smaller.len(), parent));
                }
            }
            next.sort_by_cached_key(|_, rank| *rank);
            layers.push(next.into_iter().take(width).map(|(rest, (_, _, parent))| (rest, parent)).collect());
        }
        let (mut chains, mut place) = (Vec::new(), 0);
        for pair in layers.windows(2).rev() {
            let (rest, parent) = pair[1][place];
            chains.push(pair[0][parent].0 - rest);
            place = parent;
        }
        Ok(chains.into_iter().rev().flat_map(Bits::members).map(|v| self.small.elements[v]).collect())
    }

    fn retrace(&self, solved: Bits<W>, order: &mut Vec<Element>) {
        let mut pending = self.small.components(solved);
        while let Some(part) = pending.pop() {
            let top = self.memo[&part].first_top.expect("every part of a solved set is solved");
            let chain = self.chain_to(top.into(), part);
            order.extend(chain.members().map(|v| self.small.elements[v]));
            pending.extend(self.small.components(part - chain));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::jump::tests::naive;
    use crate::order::samples;

    #[test]
    fn is_exact_with_no_help_from_the_heuristic() {
        for poset in samples::random(600, 4..=13) {
            let start = LinearExtension::trusted(&poset, poset.bottom_up().to_vec());
            let mut bounds = Bounds::at_most(start.jumps(), start);
            search(&poset, &mut bounds, &Budget::default());
            assert_eq!((bounds.exact(), bounds.witness.jumps()), (Some(naive(&poset)), bounds.upper));
        }
    }
}
