//! Annealing on two linear extensions, for the fewest incomparable pairs that both order alike.
//!
//! The search goes in rounds of independent runs, which meet only at the end of each. So the result does not depend on
//! the number of cores.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::graph::Incompatibility;
use super::removal::{self, Limits};
use super::walker::Walker;
use super::{Pair, Solutions, story};
use crate::layout::{Options, Recorder};
use crate::order::{LinearExtension, Poset};
use crate::search;

/// The default effort, in places tried. It is doubled for a poset with more elements than `LARGE`.
const WORK: u64 = 70_000_000;
const LARGE: u64 = 200;
/// A small poset is exhausted sooner, so the effort is at most this times the cube of its size.
const WORK_PER_TRIPLE: u64 = 400;
/// The rounds of a search that is not timed.
const ROUNDS: u64 = 4;
/// Runs come in pairs, to keep two cores busy. There is a pair for this much work on each two elements.
const WORK_PER_ELEMENT_PAIR: u64 = 500;
const MOST_PAIRS_OF_RUNS: u64 = 12;
/// A timed search doubles the length of its runs after this many rounds, since slower cooling finds more.
const ROUNDS_PER_DOUBLING: u64 = 8;
const MOST_DOUBLINGS: u64 = 6;
/// No more equally good solutions than this are kept for the choice of a picture.
const MOST_SOLUTIONS: usize = 48;

/// The effort of the proof that no fewer pairs will do, and the largest incompatibility graph on which it has a chance.
const PROOF_CONFLICTS: u64 = 9_000;
const MOST_VERTICES_TO_PROVE: usize = 700;

/// The best solutions found, each once. The lower bound is `least`, or a higher one if that can be proved.
pub(super) fn fewest_alike(poset: &Poset, least: usize, options: &Options, recorder: &mut Recorder) -> Solutions {
    let budget = match options.time {
        Some(time) => options.budget.limited_to(time),
        None => options.budget.clone(),
    };
    let plan = Plan::new(poset, options);
    let comparable = comparable_pairs(poset);
    let inserted_by = |walker: &Walker| walker.alike as usize - comparable;

    let start = opposed_greedy_extensions(poset);
    story::started(poset, &start, recorder);
    let mut fewest = inserted_by(&Walker::new(poset, &start));
    let mut solutions = Solutions { pairs: vec![start], least };
    for round in 0.. {
        let may_run_on = options.time.is_some() && fewest != solutions.least;
        if budget.is_spent() || (round >= ROUNDS && !may_run_on) {
            break;
        }
        let run = |index: u64| {
            let mut rng = search::rng(options.seed, round * plan.runs + index);
            let mut walker = Walker::new(poset, &solutions.pairs[0]);
            walker.anneal(plan.work_per_run(round), &mut rng, &budget);
            Some((inserted_by(&walker), walker.pair()?))
        };
        let results: Vec<(usize, Pair)> = (0..plan.runs).into_par_iter().filter_map(run).collect();
        for (inserted, pair) in results {
            if inserted < fewest {
                story::improved(poset, &pair, recorder);
                fewest = inserted;
                solutions.pairs = vec![pair];
            } else if inserted == fewest && solutions.pairs.len() < MOST_SOLUTIONS && !solutions.pairs.contains(&pair) {
                solutions.pairs.push(pair);
            }
        }
        if round + 1 == ROUNDS {
            solutions.least = solutions.least.max(lower_bound(poset, fewest, options));
        }
        // Choosing the picture counts as one more round.
        options.report_progress(&budget, (round + 1) as f64 / (ROUNDS + 1) as f64);
    }
    solutions
}

/// How the search spends its effort.
struct Plan {
    work_per_round: u64,
    runs: u64,
}

impl Plan {
    fn new(poset: &Poset, options: &Options) -> Self {
        let size = poset.len() as u64;
        let work = if size > LARGE { 2 * WORK } else { WORK };
        let work_per_round = work.min(size.pow(3) * WORK_PER_TRIPLE) / ROUNDS / options.haste();
        let pairs_of_runs = (work_per_round / (size * size * WORK_PER_ELEMENT_PAIR)).clamp(1, MOST_PAIRS_OF_RUNS);
        Self { work_per_round, runs: 2 * pairs_of_runs }
    }

    fn work_per_run(&self, round: u64) -> u64 {
        let doublings = (round / ROUNDS_PER_DOUBLING).min(MOST_DOUBLINGS);
        (self.work_per_round / self.runs) << doublings
    }
}

fn comparable_pairs(poset: &Poset) -> usize {
    let Some(closure) = poset.closure() else { return 0 };
    poset.elements().map(|element| closure.above(element).count_ones(..)).sum()
}

/// The first greedy extension, and the one that breaks every tie the other way.
fn opposed_greedy_extensions(poset: &Poset) -> Pair {
    let first = LinearExtension::first_greedy(poset);
    let second = LinearExtension::greedy_by(poset, |element| Reverse(first.place(element)));
    [first, second]
}

/// A proved bound on the inserted pairs, by the paper's smallest removal from the incompatibility graph. The proof
/// ends when it reaches the number that the search has `found`.
fn lower_bound(poset: &Poset, found: usize, options: &Options) -> usize {
    let Ok(graph) = Incompatibility::new(poset, MOST_VERTICES_TO_PROVE, &options.budget) else { return 0 };
    let limits = Limits { enough: found, conflicts: PROOF_CONFLICTS / options.haste() };
    removal::by_sat(&graph, limits, &options.budget).least()
}
