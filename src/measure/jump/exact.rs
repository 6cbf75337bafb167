//! Branch and bound over greedy chains. Some optimal extension is greedy, so nothing else need be tried.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::measure::Bounds;
use crate::measure::bits::Bits;
use crate::measure::small::{Small, with_words};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};

/// The memo may take this much, which keeps the whole measure under a gigabyte.
const MEMO_BYTES: usize = 400 << 20;
/// The widths of the beam searches. Each costs about eight times the one before.
const BEAM_WIDTHS: [usize; 3] = [4, 32, 256];
/// A beam narrower than this is cheap enough to try at once.
const FREE_BEAM_WIDTH: usize = 8;
/// A wider beam waits until the memo has this many sets for each unit of width, so that it never dominates the time.
const SETS_FOR_A_UNIT_OF_WIDTH: usize = 8;

/// Tightens the bounds of a poset of up to 1,024 elements. Larger ones are left as they are.
pub(super) fn search(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) {
    // Being stopped leaves the bounds proved so far, which is all that the caller wants.
    let _ = with_words!(poset.len(), deepen(poset, bounds, budget), Ok(()));
}

fn deepen<const W: usize>(poset: &Poset, bounds: &mut Bounds<LinearExtension>, budget: &Budget) -> Result<(), Stopped> {
    let mut search = Search::<W>::new(poset, budget);
    let all = search.small.all();
    bounds.raise(search.rank_bound(all) - 1, "the rank of the order's matrix (Gierz and Poguntke)");
    let mut beams = BEAM_WIDTHS.into_iter().peekable();
    while bounds.is_open() {
        // Deepening gives no extension until its last round, so good ones are looked for as the rounds get longer.
        let affordable = FREE_BEAM_WIDTH + search.memo.len() / SETS_FOR_A_UNIT_OF_WIDTH;
        if let Some(width) = beams.next_if(|&width| width < affordable) {
            let found = LinearExtension::trusted(poset, search.beam(all, width)?);
            bounds.offer(found.jumps(), found);
            continue;
        }
        let hoped_for = bounds.lower + 1;
        let chains = search.fewest_chains(all, hoped_for)?;
        if chains <= hoped_for {
            let found = LinearExtension::trusted(poset, search.retrace(all));
            bounds.offer(found.jumps(), found);
            // Nothing is left to search for, and the bounds meet only if the extension is as good as was counted.
            break;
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

/// What is left after some greedy chains, in a beam search.
#[derive(Clone, Copy)]
struct Remainder<const W: usize> {
    rest: Bits<W>,
    /// Where the remainder from which it came stands in the layer before.
    parent: usize,
}

/// How good a remainder looks. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Prospect {
    chains_at_least: usize,
    elements: usize,
    parent: usize,
}

struct Search<'a, const W: usize> {
    small: Small<W>,
    memo: HashMap<Bits<W>, Known>,
    /// Room for the rows of a Gaussian elimination, by their leading column.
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
        let of_order = rank(&self.small.above, rest, &mut self.pivots);
        let of_covers = rank(&self.small.upper_covers, rest, &mut self.pivots);
        rest.len() - of_order.min(of_covers)
    }

    /// The greedy chain that ends in `top`: all that is left below it.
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
            let chain = self.chain_to(v, rest);
            let waiting_before = climbing.len();
            let free = self.small.upper_covers[v].members().filter(|&upper| self.small.below[upper] & rest == chain);
            self.add_unlike(free, &mut climbing);
            if climbing.len() == waiting_before {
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
        // A hash table can be half empty.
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
        let mut layers = vec![vec![Remainder { rest: all, parent: 0 }]];
        loop {
            let last = &layers[layers.len() - 1];
            if last[0].rest.is_empty() {
                break;
            }
            let next = self.next_layer(last, width)?;
            layers.push(next);
        }
        let mut chains = Vec::new();
        let mut place = 0;
        for pair in layers.windows(2).rev() {
            let Remainder { rest, parent } = pair[1][place];
            chains.push(pair[0][parent].rest - rest);
            place = parent;
        }
        Ok(chains.into_iter().rev().flat_map(Bits::members).map(|v| self.small.elements[v]).collect())
    }

    /// The `width` best remainders after one more chain, the best first.
    fn next_layer(&mut self, layer: &[Remainder<W>], width: usize) -> Result<Vec<Remainder<W>>, Stopped> {
        let mut prospects = IndexMap::new();
        for (parent, &Remainder { rest, .. }) in layer.iter().enumerate() {
            self.budget.check()?;
            for top in self.first_tops(rest) {
                let smaller = rest - self.chain_to(top, rest);
                prospects.entry(smaller).or_insert_with(|| Prospect {
                    chains_at_least: self.rank_bound(smaller),
                    elements: smaller.len(),
                    parent,
                });
            }
        }
        prospects.sort_by_cached_key(|_, prospect| *prospect);
        let best = prospects.into_iter().take(width);
        Ok(best.map(|(rest, prospect)| Remainder { rest, parent: prospect.parent }).collect())
    }

    /// The extension that the memo holds for a solved set.
    fn retrace(&self, solved: Bits<W>) -> Vec<Element> {
        let mut order = Vec::new();
        let mut pending = self.small.components(solved);
        while let Some(part) = pending.pop() {
            let top = self.memo[&part].first_top.expect("every part of a solved set is solved");
            let chain = self.chain_to(top.into(), part);
            order.extend(chain.members().map(|v| self.small.elements[v]));
            pending.extend(self.small.components(part - chain));
        }
        order
    }
}

/// The rank over GF(2) of these rows of the matrix, by Gaussian elimination.
fn rank<const W: usize>(matrix: &[Bits<W>], rows: Bits<W>, pivots: &mut [Bits<W>]) -> usize {
    let mut has_pivot = Bits::<W>::EMPTY;
    for mut row in rows.members().map(|index| matrix[index]) {
        while let Some(lead) = row.first() {
            if !has_pivot.contains(lead) {
                has_pivot = has_pivot.with(lead);
                pivots[lead] = row;
            }
            row = row ^ pivots[lead];
        }
    }
    has_pivot.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::jump::tests::naive;
    use crate::order::samples;

    #[test]
    fn is_exact_with_no_help_from_the_heuristic() {
        for poset in samples::random(600, 4..=13) {
            let start = LinearExtension::bottom_up(&poset);
            let mut bounds = Bounds::at_most(start.jumps(), start);
            search(&poset, &mut bounds, &Budget::default());
            assert_eq!((bounds.exact(), bounds.witness.jumps()), (Some(naive(&poset)), bounds.upper));
        }
    }
}
