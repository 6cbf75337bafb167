//! An LR drawing of a poset that is too large to anneal.
//!
//! The elements are lined up so that neighbours are near each other, and a greedy extension follows that line. An edge
//! then rises with the square of the columns that it spans, so that a long one passes over the short ones.

use fastrand::Rng;
use rayon::prelude::*;

use crate::layout::lr::place_at;
use crate::layout::{Drawing, Layout, Point, segments_cross};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{self, Budget};

/// This many lines are tried. Each round of smoothing one counts the elements and covers once, as work.
const LINES: u64 = 4;
const WORK_PER_LINE: usize = 12_000_000;
/// The candidates are compared by the crossings among this many edges.
const SAMPLED_COVERS: usize = 2_000;

struct Candidate {
    chains: LinearExtension,
    rows: Vec<f64>,
}

/// The best that is found with no more than `most_chains` chains, if any is.
pub(super) fn draw(poset: &Poset, most_chains: usize, seed: u64, budget: &Budget) -> Option<Drawing> {
    let dual = poset.dual();
    let mut sample: Vec<Cover> = poset.covers().collect();
    search::rng(seed, LINES).shuffle(&mut sample);
    sample.truncate(SAMPLED_COVERS);
    let along_a_line = |number: u64| {
        let mut line = lined_up(poset, &mut search::rng(seed, number), budget);
        let mut rated = Vec::new();
        for is_from_top in [false, true, false, true] {
            if budget.is_out_of_time() {
                break;
            }
            let mut candidate = Candidate::along(if is_from_top { &dual } else { poset }, &line, most_chains);
            if is_from_top {
                candidate = candidate.turned_over(poset);
                line.reverse();
            }
            if candidate.chains.chain_count() <= most_chains {
                rated.push((candidate.crossings_among(&sample), candidate));
            }
        }
        rated
    };
    let rated: Vec<(usize, Candidate)> = (0..LINES).into_par_iter().flat_map_iter(along_a_line).collect();
    let (_, best) = rated.into_iter().min_by_key(|(crossings, _)| *crossings)?;
    Some(Drawing { layout: Layout::Lr, ..place_at(poset, best.chains, &best.rows) })
}

fn places_on(line: &[Element]) -> Vec<u32> {
    let mut place = vec![0; line.len()];
    for (index, &element) in (0..).zip(line) {
        place[element] = index;
    }
    place
}

/// From a random order, each element goes again and again to the mean place of itself and its neighbours.
fn lined_up(poset: &Poset, rng: &mut Rng, budget: &Budget) -> Vec<Element> {
    let mut line: Vec<Element> = poset.elements().collect();
    rng.shuffle(&mut line);
    for _ in 0..WORK_PER_LINE / (poset.len() + poset.cover_count()) {
        if budget.is_out_of_time() {
            break;
        }
        let place = places_on(&line);
        let mean = |element: Element| {
            let sum: u64 = poset.neighbours(element).chain([element]).map(|each| u64::from(place[each])).sum();
            sum as f32 / (1 + poset.upper_covers(element).len() + poset.lower_covers(element).len()) as f32
        };
        // The bits of floats that are not negative sort as their values do.
        let mut keyed: Vec<(u32, Element)> = line.iter().map(|&element| (mean(element).to_bits(), element)).collect();
        keyed.sort_by_key(|&(key, _)| key);
        line = keyed.into_iter().map(|(_, element)| element).collect();
    }
    line
}

/// The chains of the greedy extension that, wherever it has a choice, takes what comes first on the line.
fn greedy_chains(poset: &Poset, line: &[Element]) -> Vec<Vec<Element>> {
    let place = places_on(line);
    LinearExtension::greedy_by(poset, |element| place[element]).chains().map(<[Element]>::to_vec).collect()
}

/// Moves chains to the right, each under the first that it has an edge to, until there are only `most`. The shortest
/// moves are made first.
fn join_chains(poset: &Poset, chains: &mut [Vec<Element>], most: usize) {
    let mut column = vec![0; poset.len()];
    for (index, chain) in chains.iter().enumerate() {
        for &element in chain {
            column[element] = index;
        }
    }
    let mut moves = Vec::new();
    for (from, chain) in chains.iter().enumerate() {
        let reached = chain.iter().flat_map(|&element| poset.upper_covers(element)).map(|&upper| column[upper]);
        if let Some(to) = reached.filter(|&to| to != from).min()
            && poset.is_cover(chain[chain.len() - 1], chains[to][0])
        {
            moves.push((to - from, from, to));
        }
    }
    moves.sort_unstable();
    let mut is_touched = vec![false; chains.len()];
    let mut count = chains.len();
    for (_, from, to) in moves {
        if count > most && !is_touched[from] && !is_touched[to] {
            (is_touched[from], is_touched[to]) = (true, true);
            let lower = std::mem::take(&mut chains[from]);
            chains[to].splice(..0, lower);
            count -= 1;
        }
    }
}

impl Candidate {
    fn along(poset: &Poset, line: &[Element], most_chains: usize) -> Self {
        let mut chains = greedy_chains(poset, line);
        join_chains(poset, &mut chains, most_chains);
        let chains = LinearExtension::trusted(poset, chains.concat());
        let mut rows = vec![0.0; poset.len()];
        for &upper in chains.order() {
            for &lower in poset.lower_covers(upper) {
                let span = chains.chain_of(upper) - chains.chain_of(lower);
                rows[upper] = f64::max(rows[upper], rows[lower] + (1 + span * span / chains.chain_count()) as f64);
            }
        }
        Self { chains, rows }
    }

    /// From one for the dual of `poset`.
    fn turned_over(self, poset: &Poset) -> Self {
        let top = self.rows.iter().copied().fold(0.0, f64::max);
        Self {
            chains: LinearExtension::trusted(poset, self.chains.order().iter().rev().copied().collect()),
            rows: self.rows.iter().map(|row| top - row).collect(),
        }
    }

    fn crossings_among(&self, covers: &[Cover]) -> usize {
        let at = |element: Element| Point::new(self.chains.chain_of(element) as f64, self.rows[element]);
        let edges: Vec<(Point, Point)> = covers.iter().map(|cover| (at(cover.lower), at(cover.upper))).collect();
        let earlier_crossed =
            |index: usize| edges[..index].iter().filter(|&&other| segments_cross(other, edges[index])).count();
        (0..edges.len()).map(earlier_crossed).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn joined_chains_are_fewer_and_still_an_extension() {
        let mut saved = 0;
        for poset in samples::family("random:80,2", 20) {
            let line: Vec<Element> = poset.elements().collect();
            let candidate = Candidate::along(&poset, &line, 0);
            LinearExtension::new(&poset, candidate.chains.order().to_vec()).unwrap();
            assert!(poset.covers().all(|cover| candidate.rows[cover.lower] < candidate.rows[cover.upper]));
            saved += greedy_chains(&poset, &line).len() - candidate.chains.chain_count();
        }
        assert!(saved > 0);
    }
}
