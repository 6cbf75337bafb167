//! Simulated annealing on one placement.

use fastrand::Rng;

use super::moves::Mover;
use super::problem::{Placement, Problem, ROW};
use super::tally::{Counts, Lane, Segment, Tally};
use crate::order::Element;
use crate::search::Budget;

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
}

/// A stretch of annealing at one temperature.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    pub temperature: f64,
    pub prices: Prices,
    /// Half the moves change heights by multiples of this, and the others by whole rows.
    pub grid: i32,
    pub work: u64,
}

#[derive(Clone)]
pub(super) struct Walker<L> {
    pub at: Placement,
    pub score: Score,
    tally: Tally<L>,
    untidiness: Vec<i32>,
}

type Seen<'a> = &'a mut dyn FnMut(&Placement, Score);

/// What an evaluation overwrote.
#[derive(Default)]
struct Undo {
    moved: Vec<Element>,
    edges: Vec<(u32, Segment, i32)>,
    listed: Vec<bool>,
}

impl<L: Lane> Walker<L> {
    pub fn new(problem: &Problem, at: Placement) -> Self {
        // Lying on an edge hides crossings from the count, so it must cost more than they would.
        let weights = problem.covers_at.iter().map(|covers| 2 + covers.len().min(40) as i32);
        let (mut tally, mut untidiness) = (Tally::new(weights, problem.covers.len()), Vec::new());
        (0..at.x.len()).for_each(|element| tally.set_spot(element, at.x[element], at.y[element]));
        for edge in 0..problem.covers.len() {
            let (segment, cost) = problem.segment(edge, &at);
            tally.set_segment(edge, segment);
            untidiness.push(cost);
        }
        let all = untidiness.iter().copied().chain(at.y.iter().map(|&y| Problem::off_row(y))).map(i64::from).sum();
        let Counts { crossings, grazes } = tally.total(untidiness.len());
        Self { at, score: Score { crossings, grazes, untidiness: all }, tally, untidiness }
    }

    /// Changes the tally to `next`, and returns its score with the work that this took.
    #[inline(always)]
    fn evaluate(&mut self, problem: &Problem, next: &Placement, undo: &mut Undo) -> (Score, u64) {
        let (n, m) = (next.x.len(), problem.covers.len());
        undo.moved.clear();
        undo.edges.clear();
        for element in (0..n).filter(|&i| (next.x[i] != self.at.x[i]) | (next.y[i] != self.at.y[i])).map(Element::new) {
            undo.moved.push(element);
            for &edge in &problem.covers_at[element] {
                if !std::mem::replace(&mut undo.listed[edge as usize], true) {
                    undo.edges.push((edge, self.tally.segment(edge as usize), self.untidiness[edge as usize]));
                }
            }
        }
        let (by_changes, afresh) = (2 * (undo.edges.len() * (m + n) + undo.moved.len() * m), m * (m / 2 + n));
        let mut score = self.score;
        for &element in &undo.moved {
            let (i, old, new) = (element.index(), &self.at, next);
            if by_changes < afresh {
                score.grazes += self.tally.of_spot(i, new.x[i], new.y[i]) - self.tally.of_spot(i, old.x[i], old.y[i]);
            }
            score.untidiness += i64::from(Problem::off_row(new.y[i]) - Problem::off_row(old.y[i]));
            self.tally.set_spot(i, new.x[i], new.y[i]);
        }
        for &(edge, old, old_untidiness) in &undo.edges {
            let edge = edge as usize;
            let (new, untidiness) = problem.segment(edge, next);
            if by_changes < afresh {
                self.tally.set_segment(edge, Segment::default());
                let change = self.tally.of_segment(new).minus(self.tally.of_segment(old));
                (score.crossings, score.grazes) = (score.crossings + change.crossings, score.grazes + change.grazes);
            }
            self.tally.set_segment(edge, new);
            score.untidiness += i64::from(untidiness - old_untidiness);
            (self.untidiness[edge], undo.listed[edge]) = (untidiness, false);
        }
        if by_changes >= afresh {
            Counts { crossings: score.crossings, grazes: score.grazes } = self.tally.total(m);
        }
        (score, (by_changes.min(afresh) + 400 * undo.edges.len()) as u64)
    }

    #[inline(always)]
    fn take_back(&mut self, undo: &Undo) {
        undo.moved
            .iter()
            .for_each(|&element| self.tally.set_spot(element.index(), self.at.x[element], self.at.y[element]));
        for &(edge, segment, untidiness) in &undo.edges {
            self.tally.set_segment(edge as usize, segment);
            self.untidiness[edge as usize] = untidiness;
        }
    }

    /// Walks for a stage, and shows `seen` every placement that it reaches.
    pub fn anneal(&mut self, problem: &Problem, stage: Stage, budget: &Budget, rng: &mut Rng, seen: Seen) {
        // This compiles the walk a second time with wider vectors, for the processors that have them.
        struct Walk<'a, L>(&'a mut Walker<L>, &'a Problem<'a>, Stage, &'a Budget, &'a mut Rng, Seen<'a>);
        impl<L: Lane> pulp::WithSimd for Walk<'_, L> {
            type Output = ();
            #[inline(always)]
            fn with_simd<S: pulp::Simd>(self, _: S) {
                self.0.walk(self.1, self.2, self.3, self.4, self.5);
            }
        }
        pulp::Arch::new().dispatch(Walk(self, problem, stage, budget, rng, seen));
    }

    #[inline(always)]
    fn walk(&mut self, problem: &Problem, stage: Stage, budget: &Budget, rng: &mut Rng, seen: Seen) {
        const WORK_BETWEEN_CHECKS: u64 = 1_000_000;
        let (mut mover, mut next) = (Mover::new(problem), self.at.clone());
        let mut undo = Undo { listed: vec![false; problem.covers.len()], ..Undo::default() };
        let (mut work, mut next_check, n) = (0, 0, next.x.len() as u64);
        let (carries, exchanges) = (0.3, if problem.pinned.is_empty() { 0.02 } else { 0.15 });
        while work < stage.work {
            if work >= next_check {
                next_check = work + WORK_BETWEEN_CHECKS;
                if budget.is_spent() {
                    return;
                }
            }
            next.copy_from(&self.at);
            mover.step = if rng.bool() { stage.grid } else { ROW };
            let kind = rng.f64();
            let possible = if kind < carries {
                work += 100 * n;
                let carried = if kind < exchanges {
                    mover.exchange_some(&mut next, rng)
                } else {
                    mover.carry_some(&mut next, rng)
                };
                carried && (rng.bool() || mover.shift_carried(&mut next, rng))
            } else {
                mover.shift_some(&mut next, rng)
            };
            work += 1500 + 15 * n;
            if !possible || !problem.keeps_pins(&next) {
                continue;
            }
            let (score, spent) = self.evaluate(problem, &next, &mut undo);
            work += spent;
            let worse_by = score.cost(stage.prices) - self.score.cost(stage.prices);
            if worse_by <= 0.0
                || (worse_by < 12.0 * stage.temperature && rng.f64() < (-worse_by / stage.temperature).exp())
            {
                std::mem::swap(&mut self.at, &mut next);
                self.score = score;
                seen(&self.at, score);
            } else {
                self.take_back(&undo);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tally::{Narrow, Wide};
    use super::*;
    use crate::layout::{crossings, lr};
    use crate::order::{LinearExtension, samples};

    #[test]
    fn every_placement_is_valid_and_its_running_score_true() {
        for (seed, poset) in (0..).zip(samples::random(25, 4..=30)) {
            let first = LinearExtension::first_greedy(&poset);
            let problem = Problem::new(&poset, first.chain_count(), seed % 3 > 0);
            let mut walker = Walker::<Narrow>::new(&problem, Placement::of(&poset, &lr::place(&poset, first)));
            let prices = Prices { graze: 0.5, untidiness: 0.0 };
            let stage = Stage { temperature: 2.0, prices, grid: 1, work: 1_000_000 };
            walker.anneal(&problem, stage, &Budget::default(), &mut Rng::with_seed(seed), &mut |at, score| {
                let chains = LinearExtension::new(&poset, at.order.clone()).unwrap();
                assert!(chains.chain_count() <= problem.most_chains);
                assert!(poset.elements().all(|element| at.x[element] as usize == chains.chain_of(element)));
                assert!(poset.covers().all(|cover| at.y[cover.lower] < at.y[cover.upper]));
                assert_eq!(Walker::<Wide>::new(&problem, at.clone()).score, score);
                if score.grazes == 0 {
                    let drawing = problem.drawing(at);
                    assert_eq!(crate::layout::clearance::grazes(&poset, &drawing), []);
                    let count = crossings::count(&poset, &drawing).unwrap();
                    assert_eq!(
                        score.crossings as u64,
                        if problem.counts_verticals { count.all } else { count.slanted }
                    );
                }
            });
        }
    }
}
