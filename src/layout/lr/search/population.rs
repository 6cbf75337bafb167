//! Several walkers cool together, and the worst is now and then replaced by a copy of the best.
//! They meet only between stages, so the result does not depend on how many run at once.

use std::time::Duration;

use rayon::prelude::*;

use super::problem::{Placement, Problem, ROW};
use super::starts;
use super::tally::{Lane, Narrow, Wide};
use super::walker::{Prices, Score, Stage, Walker};
use crate::layout::{Options, Recorder};
use crate::search::{self, Budget};

/// The default effort, in tests of one edge against another. Two cores get through it in under a second.
const WORK: f64 = 1.05e10;
const COARSE_STAGES: usize = 40;
const FINE_STAGES: usize = 10;
/// By which finished drawings are compared.
const FINAL_PRICES: Prices = Prices { graze: 1.6, untidiness: 2e-5 };

/// Returns the start and the placements that improved on it, the best last.
pub(super) fn anneal(
    problem: &Problem,
    start: Placement,
    options: &Options,
    recorder: &mut Recorder,
) -> Vec<Placement> {
    if problem.area() < i64::from(i16::MAX) {
        Population::<Narrow>::new(problem, start, options, recorder).run()
    } else {
        Population::<Wide>::new(problem, start, options, recorder).run()
    }
}

struct Population<'a, L> {
    problem: &'a Problem<'a>,
    options: &'a Options,
    recorder: &'a mut Recorder,
    walkers: Vec<Walker<L>>,
    improvements: Vec<Placement>,
    best: Score,
    stages_done: u64,
    work: f64,
}

/// A share `t` of the way from `from` to `to`, by equal ratios.
fn cooled(from: f64, to: f64, t: f64) -> f64 {
    from * (to / from).powf(t)
}

impl<'a, L: Lane> Population<'a, L> {
    fn new(problem: &'a Problem<'a>, start: Placement, options: &'a Options, recorder: &'a mut Recorder) -> Self {
        let walker = Walker::new(problem, start.clone());
        // Small posets settle long before the default effort is spent.
        let work = (WORK / options.haste() as f64).min(problem.size().powi(3) * 6e3);
        Self {
            problem,
            options,
            recorder,
            best: walker.score,
            walkers: vec![walker],
            improvements: vec![start],
            stages_done: 0,
            work,
        }
    }

    fn run(mut self) -> Vec<Placement> {
        let whole =
            self.options.time.map_or_else(|| self.options.budget.clone(), |time| self.options.budget.limited_to(time));
        self.recorder.preview(|| self.problem.drawing(&self.improvements[0]).counted(self.problem.poset));
        // A short descent first: its steps are single moves, which a person can follow.
        let descent = Stage { temperature: 0.01, prices: FINAL_PRICES, grid: ROW, work: (self.work / 400.0) as u64 };
        self.stage(descent, &whole, None);
        self.add_starts(&whole);
        self.cool(&whole, false);
        if self.options.time.is_some() && !self.is_unbeatable() && !whole.is_spent() {
            self.add_starts(&whole);
            self.cool(&whole, true);
        }
        self.improvements
    }

    fn is_unbeatable(&self) -> bool {
        self.best.crossings <= self.problem.least_crossings && self.best.grazes == 0
    }

    fn best_walker(&self) -> Walker<L> {
        Walker::new(self.problem, self.improvements[self.improvements.len() - 1].clone())
    }

    /// How often each element could be moved with the default effort.
    fn sweeps(&self) -> f64 {
        self.work / (self.problem.poset.len() as f64 * (2000.0 + 30.0 * self.problem.size()))
    }

    fn add_starts(&mut self, budget: &Budget) {
        let (problem, dual) = (self.problem, self.problem.poset.dual());
        let tries = if problem.pinned.is_empty() {
            (self.work / 40.0 / problem.size().powi(2)).clamp(2.0, 60.0) as u64
        } else {
            0
        };
        let start = |index: u64| {
            let mut rng = search::rng(self.options.seed, u64::MAX - index - 100 * self.stages_done);
            let start = budget
                .check()
                .map(|()| starts::placement(problem.poset, index.is_multiple_of(2).then_some(&dual), &mut rng));
            start
                .ok()
                .filter(|start| start.chain_count() <= problem.most_chains)
                .map(|start| Walker::new(problem, start))
        };
        let mut walkers: Vec<Walker<L>> = (0..tries).into_par_iter().filter_map(start).collect();
        walkers.push(self.best_walker());
        walkers.sort_by(|a, b| a.score.cost(FINAL_PRICES).total_cmp(&b.score.cost(FINAL_PRICES)));
        self.offer(&walkers[0].at, walkers[0].score);
        let count = 2 * (self.sweeps() / 1500.0).clamp(1.0, 4.0) as usize;
        self.walkers = walkers.iter().cycle().take(count).cloned().collect();
    }

    /// One whole schedule, with the default effort or, if `timed`, with all the time that is left.
    fn cool(&mut self, budget: &Budget, timed: bool) {
        let stages = COARSE_STAGES + FINE_STAGES;
        let slice = |done: usize| budget.remaining().filter(|_| timed).map(|time| time / (stages - done) as u32);
        let cold = 0.12;
        // Dense drawings change by more crossings a move. Large ones must keep what their start got right.
        let density = (f64::from(self.best.crossings) / self.problem.covers.len().max(1) as f64).max(1.0).sqrt();
        let hot = (1.8 * density * (self.sweeps() / 1000.0).min(1.0)).max(cold);
        let mut work = self.work / stages as f64;
        for index in 0..COARSE_STAGES {
            if self.is_unbeatable() {
                work = work.min(1500.0 * self.problem.size().powi(2));
                self.walkers.clear();
                break;
            }
            let t = index as f64 / (COARSE_STAGES - 1) as f64;
            // Grazes start cheap, or they would bar the way to fewer crossings.
            let prices = Prices { graze: 0.02 + 0.5 * t, untidiness: 0.0005 };
            self.stage(
                Stage {
                    temperature: cooled(hot, cold, t),
                    prices,
                    grid: if t < 0.7 { ROW } else { ROW / 2 },
                    work: work as u64,
                },
                budget,
                slice(index),
            );
            if index % 2 == 1 && self.walkers.len() > 2 || index % 8 == 7 {
                self.walkers.pop();
                self.walkers.push(self.walkers[0].clone());
            }
            self.report(budget, index);
        }
        self.walkers.truncate(1);
        self.walkers.resize(2, self.best_walker());
        for index in 0..FINE_STAGES {
            let temperature = cooled(cold, 0.002, index as f64 / (FINE_STAGES - 1) as f64);
            let prices = Prices { untidiness: 0.0008, ..FINAL_PRICES };
            let stage = Stage {
                temperature,
                prices,
                grid: if self.is_unbeatable() && index < FINE_STAGES / 2 { ROW } else { 1 },
                work: work as u64,
            };
            self.stage(stage, budget, slice(COARSE_STAGES + index));
            self.report(budget, COARSE_STAGES + index);
        }
    }

    fn report(&self, budget: &Budget, stage: usize) {
        self.options.report_progress(budget, (stage + 1) as f64 / (COARSE_STAGES + FINE_STAGES) as f64);
    }

    /// Runs every walker for its share of the stage's work, or of `time`, and sorts them with the best first.
    fn stage(&mut self, stage: Stage, budget: &Budget, time: Option<Duration>) {
        let (count, cores) = (self.walkers.len(), rayon::current_num_threads());
        let stage = Stage { work: if time.is_some() { u64::MAX } else { stage.work / count as u64 }, ..stage };
        self.stages_done += 1;
        let walk = |(index, walker): (usize, &mut Walker<L>)| {
            let mut rng = search::rng(self.options.seed, self.stages_done * 100 + index as u64);
            let budget =
                time.map_or_else(|| budget.clone(), |time| budget.limited_to(time / count.div_ceil(cores) as u32));
            let (mut found, mut best): (Vec<(Placement, Score)>, _) = (Vec::new(), self.best);
            walker.anneal(self.problem, stage, &budget, &mut rng, &mut |at, score| {
                if score.cost(FINAL_PRICES) < best.cost(FINAL_PRICES) {
                    found.pop_if(|(_, last)| last.crossings <= score.crossings);
                    found.push((at.clone(), score));
                    best = score;
                }
            });
            (best.cost(FINAL_PRICES), found)
        };
        let found: Vec<_> = self.walkers.par_iter_mut().enumerate().map(walk).collect();
        let before = self.best;
        for (at, score) in found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).into_iter().flat_map(|(_, found)| found)
        {
            self.offer(&at, score);
        }
        if self.best != before {
            let best = &self.improvements[self.improvements.len() - 1];
            self.recorder.preview(|| self.problem.drawing(best).counted(self.problem.poset));
        }
        self.walkers.sort_by(|a, b| a.score.cost(stage.prices).total_cmp(&b.score.cost(stage.prices)));
    }

    fn offer(&mut self, at: &Placement, score: Score) {
        const MOST_KEPT: usize = 120;
        if score.cost(FINAL_PRICES) >= self.best.cost(FINAL_PRICES) {
            return;
        }
        // Mere tidying is no step of its own.
        if score.crossings >= self.best.crossings && self.improvements.len() > 1 {
            self.improvements.pop();
        }
        if self.improvements.len() == MOST_KEPT {
            self.improvements = self.improvements.drain(..).step_by(2).collect();
        }
        self.improvements.push(at.clone());
        self.best = score;
    }
}
