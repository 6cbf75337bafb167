//! A last annealing of a small poset, which pays for the shape of its edges as well as for their crossings.
//!
//! Many orders of the rows have equally few crossings, and the search cannot tell the graceful ones from those in
//! which an edge snakes sideways.

use fastrand::Rng;
use rayon::prelude::*;

use super::coordinates::Estimator;
use super::layers::{Graph, Layers};
use super::ranks::Freedom;
use super::reinsert::{Reinserter, Taste};
use crate::layout::Options;
use crate::order::Element;
use crate::search::{self, Budget};

const RUNS: usize = 4;
/// The moves of one run, times the nodes and covers that each goes over.
const WORK: usize = 2_000_000;
/// With fewer moves for each element a run would not cool, and with more it finds nothing new.
const FEWEST_MOVES_EACH: usize = 15;
const MOST_MOVES_EACH: usize = 250;
/// The starting temperature, in units of an edge's length.
const HEAT: f64 = 1.5;
/// One move in this many swaps two neighbours of a row. The others reinsert an element.
const MOVES_PER_SWAP: u32 = 4;
/// How an element is reinserted: at random among the places with few crossings and short edges.
const NOISE: f32 = 0.6;
const LENGTH_COST: f32 = 0.2;
/// This keeps a leaf next to its only neighbour, and so in one row with its siblings.
const LENGTH_COST_OF_A_LEAF: f32 = 20.0;

/// The best that each of a few runs finds. They take the `starts` in turn.
pub(super) fn polished(graph: &Graph, starts: &[Layers], freedom: Freedom, options: &Options) -> Vec<Layers> {
    let elements = graph.poset.len();
    let run = |index: usize| {
        let start = &starts[index % starts.len()];
        let affordable = WORK / (start.size() + graph.covers.len()) / (options.hurry as usize + 1);
        let moves = affordable.min(MOST_MOVES_EACH * elements);
        let mut rng = search::rng(options.seed, index as u64);
        (moves >= FEWEST_MOVES_EACH * elements).then(|| anneal(graph, start, freedom, moves, &options.budget, &mut rng))
    };
    (0..RUNS).into_par_iter().filter_map(run).collect()
}

fn anneal(graph: &Graph, start: &Layers, freedom: Freedom, moves: usize, budget: &Budget, rng: &mut Rng) -> Layers {
    let mut estimator = Estimator::new(graph);
    let mut cost_of = |layers: &Layers| estimator.shape_of(layers).cost(graph, layers);
    let mut reinserter = Reinserter::new(graph);
    let (mut current, mut cost) = (start.clone(), cost_of(start));
    let (mut best, mut least_cost) = (start.clone(), cost);
    let mut tried = start.clone();
    for step in (0..moves).take_while(|_| !budget.is_spent()) {
        tried.rank.clone_from(&current.rank);
        tried.rows.clone_from(&current.rows);
        disturb(graph, &mut tried, freedom, &mut reinserter, rng);
        if tried == current {
            continue;
        }
        let temperature = HEAT * (1.0 - step as f64 / moves as f64);
        let tried_cost = cost_of(&tried);
        if tried_cost < cost - temperature * rng.f64().ln() {
            std::mem::swap(&mut current, &mut tried);
            cost = tried_cost;
            if cost < least_cost {
                (best, least_cost) = (current.clone(), cost);
            }
        }
    }
    best
}

fn disturb(graph: &Graph, layers: &mut Layers, freedom: Freedom, reinserter: &mut Reinserter, rng: &mut Rng) {
    if rng.u32(..MOVES_PER_SWAP) == 0 {
        let rank = rng.usize(..layers.rows.len());
        let place = rng.usize(..layers.rows[rank].len());
        layers.rows[rank].swap(place, place.saturating_sub(1));
        return;
    }
    let element = Element::new(rng.usize(..graph.poset.len()));
    let is_leaf = graph.poset.neighbours(element).count() == 1;
    let length = if is_leaf { LENGTH_COST_OF_A_LEAF } else { LENGTH_COST };
    reinserter.reinsert(layers, element, Taste { freedom, temperature: NOISE, length, gravity: 0.0 }, rng);
    layers.drop_empty_ranks(graph);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::layered::legibility::cost_of_picture;
    use crate::order::samples;

    #[test]
    fn polishing_betters_a_shuffled_picture_and_keeps_ranks_that_are_fixed() {
        let mut rng = Rng::with_seed(3);
        let (mut before, mut after) = (0.0, 0.0);
        for poset in samples::random(12, 8..=12) {
            let graph = Graph::new(&poset);
            let start = Layers::new(&graph, poset.levels(), |_, _| rng.f64());
            let fixed = anneal(&graph, &start, Freedom::WithinRank, 300, &Budget::default(), &mut rng);
            assert_eq!(fixed.rank, start.rank);

            let free = anneal(&graph, &start, Freedom::AnyRank, 300, &Budget::default(), &mut rng);
            assert!(poset.covers().all(|cover| free.rank[cover.lower] < free.rank[cover.upper]));
            assert_eq!(free.size(), Layers::new(&graph, free.rank.clone(), |_, _| 0.0).size());
            before += cost_of_picture(&graph, &start);
            after += cost_of_picture(&graph, &free);
        }
        assert!(after < 0.8 * before, "{before} became {after}");
    }
}
