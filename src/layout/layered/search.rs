//! The default crossing reduction: barycentre sweeps from the given order and from depth-first ones,
//! then annealing by reinsertion.
//!
//! A search goes in rounds of independent runs, which meet only at the end of each. Effort is counted in the steps of
//! [`Reinserter::work`]. So the result does not depend on the number of cores.

use fastrand::Rng;
use rayon::prelude::*;

use super::layers::{Direction, Graph, Layers};
use super::moves::{Improvement, Move};
use super::ranks::{Freedom, roomy_height};
use super::reinsert::{Reinserter, Taste};
use super::{Rules, compaction, sifting, sweeps};
use crate::layout::Options;
use crate::layout::timetable::{END_OF_TIDYING, Timetable};
use crate::order::Element;
use crate::search::{self, Budget};

/// The default effort. Two cores get through it in about a third of a second.
pub(super) const WORK: u64 = 420_000_000;
/// The rounds of a search that is not timed.
const ROUNDS: u64 = 3;
/// A small graph is exhausted sooner, so the effort is at most this times the square of its nodes.
const WORK_PER_NODE_PAIR: u64 = 40_000;

/// Runs come in pairs, to keep two cores busy. There is a pair for this many passes that a round can afford.
const PASSES_PER_PAIR_OF_RUNS: u64 = 150;
const MOST_PAIRS_OF_RUNS: u64 = 4;
/// With fewer passes than this annealing gets nowhere, and rows are sifted instead.
const FEWEST_PASSES_TO_ANNEAL: u64 = 2;
/// With more passes than this a fresh start can catch up with the best so far.
const PASSES_TO_CATCH_UP: u64 = 20;
/// A run that starts afresh tries one start for this many passes, and takes the best.
const PASSES_PER_START: u64 = 10;
const MOST_STARTS: u64 = 12;

/// The barycentre sweeps of one start may visit this many nodes in all, within the two limits below.
const SWEPT_NODES: usize = 20_000_000;
const FEWEST_SWEEPS: usize = 2;
const MOST_SWEEPS: usize = 8;
/// Sweeps may be all that a small graph needs, and then it stays near the order that its author gave it.
const MOST_TO_SWEEP_AS_GIVEN: usize = 200;

/// The starting temperature where edges have up to one crossing each, and the passes that it takes to cool from there.
const HEAT: f32 = 0.9;
const PASSES_TO_COOL: f32 = 60.0;
/// The final temperature. It is above 0 so that equally good places are still drawn at random.
const COLD: f32 = 0.03;
/// The share of a run, at its end, that is spent at the final temperature.
const COLD_SHARE: f32 = 0.1;
/// What a rank of an edge's length costs, in crossings, where dummies have no price: little more than a tie-break.
const LENGTH_COST: f32 = 0.02;
/// The work that a reinsertion counts as beside its routes, and that checking the rules counts as for each node.
const WORK_PER_MOVE: u64 = 500;
const WORK_PER_CHECKED_NODE: u64 = 60;
/// The budget is asked after one in this many elements, since that reads the clock.
const MOVES_PER_BUDGET_CHECK: usize = 16;

/// How often every row is sifted at most, the work that one comparison in each of those passes counts as for a node and for a
/// piece of an edge, and the limits on how far a node may move.
const SIFTING_PASSES: usize = 3;
const WORK_PER_SIFTED_PLACE: usize = 20;
const WORK_PER_SIFTED_PIECE: usize = 16;
const LEAST_REACH: usize = 2;
const MOST_REACH: usize = 4_000;

/// The starting temperatures of untangling's two runs. They are low, since its start is already good.
const UNTANGLING_HEATS: [f32; 2] = [0.3, 0.55];

/// How good some layers are. The least is the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rating {
    /// The crossings and the price of the dummies, in thousandths of a crossing.
    cost: u64,
    pub crossings: u64,
    pub size: usize,
}

impl Rating {
    /// Counts the crossings and the nodes.
    pub fn of(graph: &Graph, layers: &Layers) -> Self {
        let crossings = layers.crossings(graph);
        let size = layers.size();
        Self { cost: 1000 * crossings + (1000.0 * graph.dummy_price) as u64 * size as u64, crossings, size }
    }
}

#[derive(Clone)]
struct Rated {
    rating: Rating,
    layers: Layers,
}

impl Rated {
    fn new(graph: &Graph, layers: Layers) -> Self {
        Self { rating: Rating::of(graph, &layers), layers }
    }

    fn keep_better(&mut self, found: Self) {
        if found.rating < self.rating {
            *self = found;
        }
    }
}

/// Layers with as few crossings as are found. `start` must keep the rules, and so does the result.
/// `improved` hears of each round that finds better ones.
pub(super) fn reduce(
    graph: &Graph,
    start: Layers,
    freedom: Freedom,
    rules: &Rules,
    options: &Options,
    improved: &mut dyn FnMut(Improvement),
) -> Layers {
    let search = Search { graph, rules, freedom, budget: timed_budget(options), watched_to: None };
    let plan = Plan::new(graph, &start, freedom, options);
    let mut best = Rated::new(graph, start);
    if rules.is_empty() && best.rating.size <= MOST_TO_SWEEP_AS_GIVEN {
        let (swept, moves) = search.swept(best.layers.clone(), Direction::Up, options.tells_moves);
        if swept.rating < best.rating {
            best = swept;
            improved(Improvement { layers: &best.layers, moves });
        }
    }
    for round in 0.. {
        if best.rating.crossings == 0 || search.budget.is_spent() || !has_round(options, round) {
            break;
        }
        let run = |search: &Search, index: u64, moves: &mut Vec<Move>| {
            search.run(&plan, &best, (round, index), &mut search::rng(options.seed, round * plan.runs + index), moves)
        };
        let results: Vec<Rated> =
            (0..plan.runs).into_par_iter().map(|index| run(&search, index, &mut Vec::new())).collect();
        if let Some((index, found)) = (0..).zip(results).min_by_key(|(_, found)| found.rating)
            && found.rating < best.rating
        {
            let mut moves = Vec::new();
            if options.tells_moves && options.time.is_none() {
                run(&search.watching_for(&found), index, &mut moves);
            }
            best = found;
            improved(Improvement { layers: &best.layers, moves });
        }
        options.report_progress(&search.budget, (round + 1) as f64 / ROUNDS as f64);
    }
    best.layers
}

/// Anneals with ranks added at will, until `least` crossings are left or the effort is spent; then compacts.
/// `improved` hears of each round that removes crossings.
pub(in crate::layout) fn untangle(
    graph: &Graph,
    start: Layers,
    least: u64,
    options: &Options,
    improved: &mut dyn FnMut(Improvement),
) -> Layers {
    let timetable = Timetable::starting_now(options);
    let search = Search {
        graph,
        rules: &Rules::default(),
        freedom: Freedom::AnyRank,
        budget: timed_budget(options),
        watched_to: None,
    };
    // Each of the two runs has half the effort.
    let enough = (start.size() as u64).pow(2).saturating_mul(WORK_PER_NODE_PAIR / 2);
    let work = (WORK / 2 / options.haste()).min(enough) / ROUNDS;
    let mut best = Rated::new(graph, start);
    for round in 0.. {
        if !has_round(options, round) || best.rating.crossings <= least || search.budget.is_spent() {
            break;
        }
        let run = |search: &Search, index: usize, moves: &mut Vec<Move>| {
            let mut rng = search::rng(options.seed, 2 * round + index as u64);
            let loosened = Rated::new(graph, best.layers.loosened(graph, || rng.bool()));
            let cooling = Cooling { heat: UNTANGLING_HEATS[index], work };
            let mut found = search.anneal(loosened, cooling, &mut rng, moves).layers;
            found.drop_empty_ranks(graph);
            Rated::new(graph, found)
        };
        let (one, other) = rayon::join(|| run(&search, 0, &mut Vec::new()), || run(&search, 1, &mut Vec::new()));
        let (index, found) = if other.rating < one.rating { (1, other) } else { (0, one) };
        if found.rating < best.rating && found.rating.crossings < best.rating.crossings {
            let mut moves = Vec::new();
            if options.tells_moves && options.time.is_none() {
                run(&search.watching_for(&found), index, &mut moves);
            }
            improved(Improvement { layers: &found.layers, moves });
        }
        best.keep_better(found);
        options.report_progress(&search.budget, (round + 1) as f64 / ROUNDS as f64);
    }
    compaction::squeeze(graph, &mut best.layers, &timetable.budget_until(END_OF_TIDYING));
    best.layers
}

fn timed_budget(options: &Options) -> Budget {
    match options.time {
        Some(time) => options.budget.limited_to(time),
        None => options.budget.clone(),
    }
}

/// A timed search has as many rounds as fit.
fn has_round(options: &Options, round: u64) -> bool {
    round < ROUNDS || options.time.is_some()
}

/// How [`reduce`] spends its effort.
struct Plan {
    /// The ranks on which fresh starts are made.
    rank: Vec<u32>,
    /// The number of rows that annealing may use.
    row_count: usize,
    work_per_round: u64,
    runs: u64,
    /// How often one run can afford to reinsert every element.
    passes: u64,
}

impl Plan {
    fn new(graph: &Graph, start: &Layers, freedom: Freedom, options: &Options) -> Self {
        let enough = (start.size() as u64).pow(2).saturating_mul(WORK_PER_NODE_PAIR);
        let work_per_round = (WORK / options.haste()).min(enough) / ROUNDS;
        let work_per_pass = work_per_pass(graph, start);
        let runs = 2 * (work_per_round / work_per_pass / PASSES_PER_PAIR_OF_RUNS).clamp(1, MOST_PAIRS_OF_RUNS);
        let row_count = match freedom {
            Freedom::WithinRank => start.rows.len(),
            Freedom::AnyRank => start.rows.len().max(roomy_height(graph.poset)),
        };
        Self {
            rank: start.rank.clone(),
            row_count,
            work_per_round,
            runs,
            passes: work_per_round / runs / work_per_pass,
        }
    }

    /// All runs of the first round start afresh, and later every other one, if it can catch up.
    fn fresh_starts(&self, round: u64, index: u64) -> u64 {
        if round == 0 || (index % 2 == 1 && self.passes > PASSES_TO_CATCH_UP) {
            (self.passes / PASSES_PER_START).clamp(1, MOST_STARTS)
        } else {
            0
        }
    }

    /// A tangled graph needs more heat to change at all, and a short run has no time to cool from much.
    fn cooling(&self, graph: &Graph, crossings: u64) -> Cooling {
        let tangle = (crossings as f32 / graph.covers.len().max(1) as f32).max(1.0).sqrt();
        let leisure = (self.passes as f32 / PASSES_TO_COOL).min(1.0);
        Cooling { heat: HEAT * tangle * leisure, work: self.work_per_round / self.runs }
    }
}

/// An estimate of the work of reinserting every element once. Each edge is routed from both its ends, at a cost that is
/// quadratic in the mean width of a row.
fn work_per_pass(graph: &Graph, layers: &Layers) -> u64 {
    const PER_ROUTE: u64 = 400;
    const PER_PLACE: u64 = 20;
    const PAIRS_OF_PLACES_PER_STEP: u64 = 8;
    let size = layers.size() as u64;
    let rows = layers.rows.len().max(1) as u64;
    let per_route = PER_ROUTE + PER_PLACE * size / rows + (size / rows).pow(2) / PAIRS_OF_PLACES_PER_STEP;
    (2 * graph.node_count() as u64).saturating_mul(per_route).max(1)
}

/// The schedule of one run of annealing.
#[derive(Clone, Copy)]
struct Cooling {
    heat: f32,
    work: u64,
}

impl Cooling {
    fn temperature_after(self, work_done: u64) -> f32 {
        let share_left = 1.0 - work_done as f32 / self.work as f32;
        COLD + self.heat * (share_left - COLD_SHARE).max(0.0)
    }
}

/// What all runs of a search share.
struct Search<'a> {
    graph: &'a Graph<'a>,
    rules: &'a Rules,
    freedom: Freedom,
    budget: Budget,
    /// For a run that is made again to note its moves: the crossings that it is known to reach, where it can stop.
    watched_to: Option<u64>,
}

impl Search<'_> {
    fn watching_for(&self, found: &Rated) -> Self {
        Self { budget: self.budget.clone(), watched_to: Some(found.rating.crossings), ..*self }
    }

    /// The run with this `index` in its round. It improves a fresh start, or else the `best` so far.
    fn run(
        &self,
        plan: &Plan,
        best: &Rated,
        (round, index): (u64, u64),
        rng: &mut Rng,
        moves: &mut Vec<Move>,
    ) -> Rated {
        let fresh_starts = (0..plan.fresh_starts(round, index)).filter_map(|attempt| {
            if self.budget.is_out_of_time() {
                return None;
            }
            let direction = if (index + attempt + round).is_multiple_of(2) { Direction::Up } else { Direction::Down };
            let (start, sweeps) = self.swept_start(&plan.rank, direction, rng);
            Some((self.obeying(start)?, sweeps))
        });
        let (mut start, sweeps) =
            fresh_starts.min_by_key(|(start, _)| start.rating).unwrap_or_else(|| (best.clone(), Vec::new()));
        moves.extend(sweeps);
        if self.budget.is_out_of_time() {
            return start;
        }
        // Sifting does not look at the rules.
        if plan.passes < FEWEST_PASSES_TO_ANNEAL && self.rules.is_empty() {
            return self.sift(start.layers, plan.work_per_round);
        }
        if start.layers.rows.len() < plan.row_count {
            start.layers.rows.resize(plan.row_count, Vec::new());
        }
        let cooling = plan.cooling(self.graph, start.rating.crossings);
        self.anneal(start, cooling, rng, moves)
    }

    /// The best of a depth-first order and of some sweeps from it. It may break the rules.
    fn swept_start(&self, rank: &[u32], direction: Direction, rng: &mut Rng) -> (Rated, Vec<Move>) {
        let walked = sweeps::depth_first(self.graph, rank, direction, rng);
        // The sweeps know nothing of the rules, so under any they would show what is not allowed.
        let is_watched = self.watched_to.is_some() && self.rules.is_empty();
        let mut moves = if is_watched { vec![Move::Walked(walked.clone())] } else { Vec::new() };
        let (best, sweeps) = self.swept(walked, direction, is_watched);
        moves.extend(sweeps);
        (best, moves)
    }

    /// The best of these layers and of some sweeps to and fro from them.
    fn swept(&self, mut layers: Layers, mut direction: Direction, is_watched: bool) -> (Rated, Vec<Move>) {
        let graph = self.graph;
        let mut place = vec![0; graph.node_count()];
        let mut best = Rated::new(graph, layers.clone());
        let mut moves = Vec::new();
        let mut useful_moves = 0;
        for _ in 0..(SWEPT_NODES / layers.size().max(1)).clamp(FEWEST_SWEEPS, MOST_SWEEPS) {
            if best.rating.crossings == 0 || self.budget.is_spent() {
                break;
            }
            sweeps::sweep(graph, &mut layers, direction, &mut place, &mut |layers, row| {
                if is_watched {
                    moves.push(Move::Sorting { before: layers.clone(), row, towards: direction.opposite() });
                }
            });
            let swept = Rated::new(graph, layers.clone());
            if swept.rating < best.rating {
                (best, useful_moves) = (swept, moves.len());
            }
            direction = direction.opposite();
        }
        moves.truncate(useful_moves);
        (best, moves)
    }

    /// Layers near these that keep the rules, if any are found.
    fn obeying(&self, start: Rated) -> Option<Rated> {
        if self.rules.is_empty() {
            return Some(start);
        }
        let layers = self.rules.enforce(self.graph, start.layers, &self.budget)?;
        Some(Rated::new(self.graph, layers))
    }

    /// Reinserts all elements, in random order, again and again while it cools. Returns the best after any such pass.
    fn anneal(&self, start: Rated, cooling: Cooling, rng: &mut Rng, moves: &mut Vec<Move>) -> Rated {
        let mut fewest = start.rating.crossings;
        let mut layers = start.layers.clone();
        let mut best = start;
        let mut reinserter = Reinserter::new(self.graph);
        let mut elements: Vec<Element> = self.graph.poset.elements().collect();
        while reinserter.work < cooling.work && best.rating.crossings > 0 && !self.budget.is_spent() {
            let temperature = cooling.temperature_after(reinserter.work);
            let length = LENGTH_COST.max(self.graph.dummy_price);
            let taste = Taste { freedom: self.freedom, temperature, length, gravity: 0.0 };
            rng.shuffle(&mut elements);
            for &element in &elements {
                if self.watched_to.is_some_and(|goal| fewest <= goal) {
                    return best;
                }
                let before = self.watched_to.map(|_| layers.clone());
                self.try_move(&mut reinserter, &mut layers, element, taste, rng);
                if let Some(before) = before
                    && let crossings = layers.crossings(self.graph)
                    && crossings < fewest
                {
                    fewest = crossings;
                    moves.push(Move::Reinserted { element, before, after: layers.clone() });
                }
                let asks_budget = element.index().is_multiple_of(MOVES_PER_BUDGET_CHECK);
                if reinserter.work >= cooling.work || (asks_budget && self.budget.is_spent()) {
                    break;
                }
            }
            best.keep_better(Rated::new(self.graph, layers.clone()));
        }
        best
    }

    /// Reinserts an element, and takes the move back if it breaks a rule.
    fn try_move(
        &self,
        reinserter: &mut Reinserter,
        layers: &mut Layers,
        element: Element,
        taste: Taste,
        rng: &mut Rng,
    ) {
        reinserter.work += WORK_PER_MOVE;
        if self.rules.is_empty() {
            reinserter.reinsert(layers, element, taste, rng);
            return;
        }
        let before = layers.clone();
        reinserter.reinsert(layers, element, taste, rng);
        reinserter.work += WORK_PER_CHECKED_NODE * before.size() as u64;
        if !self.rules.allow(self.graph, layers) {
            *layers = before;
        }
    }

    /// For graphs so wide that a reinsertion is too dear.
    fn sift(&self, mut layers: Layers, work: u64) -> Rated {
        let mut place = vec![0; self.graph.node_count()];
        // A comparison looks at each piece of edge at a node, which in a dense graph is most of its work.
        let pieces = layers.size() - self.graph.poset.len() + self.graph.covers.len();
        let work_per_place = (WORK_PER_SIFTED_PIECE * pieces).max(WORK_PER_SIFTED_PLACE * layers.size());
        let reach = (work as usize / work_per_place).clamp(LEAST_REACH, MOST_REACH);
        for _ in 0..SIFTING_PASSES {
            let mut removed = 0;
            for row in 0..layers.rows.len() {
                if self.budget.is_spent() {
                    break;
                }
                removed += sifting::sift_row(
                    self.graph,
                    &mut layers,
                    row,
                    reach,
                    sifting::Ties::GoLeft,
                    &mut place,
                    &self.budget,
                );
            }
            if removed == 0 {
                break;
            }
        }
        Rated::new(self.graph, layers)
    }
}
