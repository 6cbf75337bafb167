//! Simulated annealing on one placement.

use std::cmp::Ordering;

use fastrand::Rng;

use super::moves::Mover;
use super::problem::{Height, Placement, Problem, ROW};
use super::tally::{Counts, Lane, Segment, Tally};
use crate::order::Element;
use crate::search::Budget;

/// The share of the moves that change the order. The others change only heights.
const SHARE_OF_REORDERINGS: f64 = 0.3;
/// The share of all moves that exchange two chains, which seldom helps.
const SHARE_OF_EXCHANGES: f64 = 0.02;
/// The same where chains are pinned, since no other move gets past them.
const SHARE_OF_EXCHANGES_WITH_PINS: f64 = 0.15;
/// A move that is worse by this many temperatures would be accepted too seldom to be worth a random number.
const HOPELESS_TEMPERATURES: f64 = 12.0;

/// Lying on an edge hides crossings from the count, so it must cost more than they would: this many grazes, and one
/// for each of the element's own edges.
const LEAST_WEIGHT: i32 = 2;
/// No more of its edges count than this, so that the sums fit the narrow lanes.
const MOST_EDGES_WEIGHED: usize = 40;

// Work is counted in tests of one edge against another. These say how many of them take as long as the other chores.
/// Drawing the random numbers of a move, and deciding on it.
const WORK_PER_MOVE: u64 = 1500;
/// Copying and comparing the placement, for each element.
const WORK_PER_ELEMENT: u64 = 15;
/// Changing the order and numbering the columns, for each element.
const WORK_PER_REORDERED_ELEMENT: u64 = 100;
/// Measuring and storing an edge that moved.
const WORK_PER_MOVED_EDGE: usize = 400;
/// The budget reads the clock, so it is asked only this often.
const WORK_BETWEEN_CHECKS: u64 = 1_000_000;

/// How good a placement is. Less is better.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Score {
    pub crossings: i32,
    pub grazes: i32,
    /// Mostly the length of the edges, at 32 to a row.
    pub untidiness: i64,
}

/// What a graze and a unit of untidiness cost, in crossings.
#[derive(Debug, Clone, Copy)]
pub(super) struct Prices {
    pub graze: f64,
    pub untidiness: f64,
}

impl Score {
    #[inline(always)]
    pub fn cost(self, prices: Prices) -> f64 {
        f64::from(self.crossings) + prices.graze * f64::from(self.grazes) + prices.untidiness * self.untidiness as f64
    }

    /// The cheaper comes first.
    pub fn compare(self, other: Self, prices: Prices) -> Ordering {
        self.cost(prices).total_cmp(&other.cost(prices))
    }
}

/// A stretch of annealing at one temperature.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    pub temperature: f64,
    pub prices: Prices,
    /// Half the moves change heights by multiples of this, and the others by whole rows.
    pub grid: Height,
    /// It ends after this many tests of one edge against another, or the like.
    pub work: u64,
}

impl Stage {
    /// The Metropolis rule: a move for the worse is accepted with a chance that falls exponentially with its cost.
    #[inline(always)]
    fn accepts(self, from: Score, to: Score, rng: &mut Rng) -> bool {
        let worse_by = to.cost(self.prices) - from.cost(self.prices);
        if worse_by <= 0.0 {
            return true;
        }
        worse_by < HOPELESS_TEMPERATURES * self.temperature && rng.f64() < (-worse_by / self.temperature).exp()
    }
}

/// A placement, with what it takes to score a change to it quickly.
#[derive(Clone)]
pub(super) struct Walker<L> {
    pub at: Placement,
    pub score: Score,
    tally: Tally<L>,
    /// By edge.
    untidiness: Vec<i32>,
}

/// Is shown every placement that a walker reaches.
type Observer<'a> = &'a mut dyn FnMut(&Placement, Score);

/// What a move changes, with all that is needed to take it back.
struct Changes {
    elements: Vec<Element>,
    edges: Vec<OldEdge>,
    /// By edge, and all false between moves.
    is_listed: Vec<bool>,
}

/// An edge as it was before a move.
#[derive(Clone, Copy)]
struct OldEdge {
    edge: u32,
    segment: Segment,
    untidiness: i32,
}

/// The score after a move, and the work that it took to find.
struct Evaluation {
    score: Score,
    work: u64,
}

/// The arguments of a walk. Through this, pulp compiles the walk a second time with wider vectors, for the processors
/// that have them. Only what is inlined into it gains from that, hence the many `inline(always)`.
struct Walk<'a, L> {
    walker: &'a mut Walker<L>,
    problem: &'a Problem<'a>,
    stage: Stage,
    budget: &'a Budget,
    rng: &'a mut Rng,
    observer: Observer<'a>,
}

impl<L: Lane> pulp::WithSimd for Walk<'_, L> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        self.walker.walk(self.problem, self.stage, self.budget, self.rng, self.observer);
    }
}

impl<L: Lane> Walker<L> {
    /// Scores a placement afresh, in time quadratic in the number of edges.
    pub fn new(problem: &Problem, at: Placement) -> Self {
        let edge_count = problem.covers.len();
        let weights = problem.edges_at.iter().map(|edges| LEAST_WEIGHT + edges.len().min(MOST_EDGES_WEIGHED) as i32);
        let mut tally = Tally::new(weights, edge_count);
        let mut total_untidiness = 0;
        for element in problem.poset.elements() {
            tally.set_spot(element, &at);
            total_untidiness += i64::from(Problem::off_row(at.heights[element]));
        }
        let mut untidiness = Vec::with_capacity(edge_count);
        for edge in 0..edge_count {
            let (segment, cost) = problem.segment(edge, &at);
            tally.set_segment(edge, segment);
            untidiness.push(cost);
            total_untidiness += i64::from(cost);
        }
        let Counts { crossings, grazes } = tally.total(edge_count);
        Self { at, score: Score { crossings, grazes, untidiness: total_untidiness }, tally, untidiness }
    }

    /// Walks for a stage, or until the budget is spent.
    pub fn anneal(&mut self, problem: &Problem, stage: Stage, budget: &Budget, rng: &mut Rng, observer: Observer) {
        pulp::Arch::new().dispatch(Walk { walker: self, problem, stage, budget, rng, observer });
    }

    #[inline(always)]
    fn walk(&mut self, problem: &Problem, stage: Stage, budget: &Budget, rng: &mut Rng, observer: Observer) {
        let element_count = problem.poset.len() as u64;
        let share_of_exchanges =
            if problem.pins.is_empty() { SHARE_OF_EXCHANGES } else { SHARE_OF_EXCHANGES_WITH_PINS };
        let mut mover = Mover::new(problem);
        let mut next = self.at.clone();
        let mut changes =
            Changes { elements: Vec::new(), edges: Vec::new(), is_listed: vec![false; problem.covers.len()] };
        let mut work = 0;
        let mut next_check = 0;
        while work < stage.work {
            if work >= next_check {
                next_check = work + WORK_BETWEEN_CHECKS;
                if budget.is_spent() {
                    return;
                }
            }

            next.copy_from(&self.at);
            mover.step = if rng.bool() { stage.grid } else { ROW };
            work += WORK_PER_MOVE + WORK_PER_ELEMENT * element_count;
            let lot = rng.f64();
            let is_possible = if lot < SHARE_OF_REORDERINGS {
                work += WORK_PER_REORDERED_ELEMENT * element_count;
                let is_reordered = if lot < share_of_exchanges {
                    mover.exchange_some(&mut next, rng)
                } else {
                    mover.carry_some(&mut next, rng)
                };
                if is_reordered && !rng.bool() { mover.shift_carried(&mut next, rng) } else { is_reordered }
            } else {
                mover.shift_some(&mut next, rng)
            };
            if !is_possible || !problem.keeps_pins(&next) {
                continue;
            }

            self.list_changes(problem, &next, &mut changes);
            let evaluation = self.evaluate(problem, &next, &mut changes);
            work += evaluation.work;
            if stage.accepts(self.score, evaluation.score, rng) {
                std::mem::swap(&mut self.at, &mut next);
                self.score = evaluation.score;
                observer(&self.at, self.score);
            } else {
                self.take_back(&changes);
            }
        }
    }

    /// Lists the elements that are elsewhere in `next`, and their edges.
    #[inline(always)]
    fn list_changes(&self, problem: &Problem, next: &Placement, changes: &mut Changes) {
        changes.elements.clear();
        changes.edges.clear();
        // `|` spares this loop a second branch.
        let has_moved = |&i: &usize| (next.columns[i] != self.at.columns[i]) | (next.heights[i] != self.at.heights[i]);
        for element in (0..next.columns.len()).filter(has_moved).map(Element::new) {
            changes.elements.push(element);
            for &edge in &problem.edges_at[element] {
                let index = edge as usize;
                if !changes.is_listed[index] {
                    changes.is_listed[index] = true;
                    let segment = self.tally.segment(index);
                    changes.edges.push(OldEdge { edge, segment, untidiness: self.untidiness[index] });
                }
            }
        }
    }

    /// Changes the tally to `next`, and scores it: change by change or afresh, whichever takes fewer tests.
    #[inline(always)]
    fn evaluate(&mut self, problem: &Problem, next: &Placement, changes: &mut Changes) -> Evaluation {
        let element_count = next.columns.len();
        let edge_count = problem.covers.len();
        let tests_by_changes =
            2 * (changes.edges.len() * (edge_count + element_count) + changes.elements.len() * edge_count);
        let tests_afresh = edge_count * (edge_count / 2 + element_count);
        let counts_by_changes = tests_by_changes < tests_afresh;

        let mut score = self.score;
        for &element in &changes.elements {
            if counts_by_changes {
                score.grazes += self.tally.of_spot(element, next) - self.tally.of_spot(element, &self.at);
            }
            let change = Problem::off_row(next.heights[element]) - Problem::off_row(self.at.heights[element]);
            score.untidiness += i64::from(change);
            self.tally.set_spot(element, next);
        }
        for &old in &changes.edges {
            let edge = old.edge as usize;
            let (segment, untidiness) = problem.segment(edge, next);
            if counts_by_changes {
                // The edge is taken out, so that its new course is not tested against its old one.
                self.tally.set_segment(edge, Segment::default());
                let change = self.tally.of_segment(segment).minus(self.tally.of_segment(old.segment));
                score.crossings += change.crossings;
                score.grazes += change.grazes;
            }
            self.tally.set_segment(edge, segment);
            score.untidiness += i64::from(untidiness - old.untidiness);
            self.untidiness[edge] = untidiness;
            changes.is_listed[edge] = false;
        }
        if !counts_by_changes {
            let total = self.tally.total(edge_count);
            score.crossings = total.crossings;
            score.grazes = total.grazes;
        }
        let work = tests_by_changes.min(tests_afresh) + WORK_PER_MOVED_EDGE * changes.edges.len();
        Evaluation { score, work: work as u64 }
    }

    #[inline(always)]
    fn take_back(&mut self, changes: &Changes) {
        for &element in &changes.elements {
            self.tally.set_spot(element, &self.at);
        }
        for old in &changes.edges {
            self.tally.set_segment(old.edge as usize, old.segment);
            self.untidiness[old.edge as usize] = old.untidiness;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::problem::{Verticals, expected_spread};
    use super::super::tally::{Narrow, Wide};
    use super::*;
    use crate::layout::{clearance, crossings, lr};
    use crate::order::{LinearExtension, samples};

    #[test]
    fn every_placement_is_valid_and_its_running_score_true() {
        for (seed, poset) in (0..).zip(samples::random(25, 4..=30)) {
            let first = LinearExtension::first_greedy(&poset);
            let verticals = if seed % 3 == 0 { Verticals::Ignored } else { Verticals::Counted };
            let problem = Problem::new(&poset, first.chain_count(), verticals);
            let start = Placement::of(&poset, &first, &lr::place(&poset, first.clone()));
            let mut walker = Walker::<Narrow>::new(&problem, start);
            let prices = Prices { graze: 0.5, untidiness: 0.0 };
            let stage = Stage { temperature: 2.0, prices, grid: 1, work: 1_000_000 };
            walker.anneal(&problem, stage, &Budget::default(), &mut Rng::with_seed(seed), &mut |at, score| {
                let chains = LinearExtension::new(&poset, at.order.clone()).unwrap();
                assert!(chains.chain_count() <= problem.most_chains);
                assert!(poset.elements().all(|element| at.columns[element] as usize == chains.chain_of(element)));
                assert!(poset.covers().all(|cover| at.heights[cover.lower] < at.heights[cover.upper]));
                assert_eq!(Walker::<Wide>::new(&problem, at.clone()).score, score);
                if score.grazes == 0 {
                    let mut drawing = problem.drawing(at);
                    drawing.radius /= expected_spread(&poset);
                    assert_eq!(clearance::grazes(&poset, &drawing), []);
                    let count = crossings::count(&poset, &drawing).unwrap();
                    let expected = match verticals {
                        Verticals::Counted => count.all,
                        Verticals::Ignored => count.slanted,
                    };
                    assert_eq!(score.crossings as u64, expected);
                }
            });
        }
    }
}
