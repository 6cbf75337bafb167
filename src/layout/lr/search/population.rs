//! Several walkers cool together, and the worst is now and then replaced by a copy of the best.
//! They meet only between stages, so the result does not depend on how many run at once.

use std::time::Duration;

use rayon::prelude::*;

use super::problem::{Placement, Problem, ROW};
use super::starts::{self, Origin};
use super::tally::{Lane, Narrow, Wide};
use super::walker::{Prices, Score, Stage, Walker};
use crate::layout::{Options, Recorder};
use crate::search::{self, Budget};

/// The default effort, in tests of one edge against another. Two cores get through it in under a second.
const WORK: f64 = 1.05e10;
/// Small posets settle long before the default effort is spent, and get this much for each cube of their size.
const WORK_PER_CUBED_SIZE: f64 = 6e3;
/// Once no drawing can have fewer crossings, a stage only tidies, and gets this much for each square of the size.
const TIDYING_WORK_PER_SQUARED_SIZE: f64 = 4000.0;
/// For estimates, the work of a typical move: a fixed part, and a part for each element and edge.
const WORK_PER_MOVE: f64 = 2000.0;
const WORK_PER_MOVE_AND_SIZE: f64 = 30.0;
/// The first descent gets one part in this many of the effort, since it is there to be watched.
const PARTS_PER_DESCENT: f64 = 400.0;
/// Scoring random starts gets one part in this many.
const PARTS_PER_STARTS: f64 = 40.0;
/// One start from each end of the poset.
const FEWEST_STARTS: f64 = 2.0;
/// It keeps the starts of one stage within that stage's random streams.
const MOST_STARTS: f64 = 60.0;
/// Each stage has this many random streams to itself, for its walkers or its starts.
const STREAMS_PER_STAGE: u64 = 100;

/// Walkers come in pairs, to fill two cores, and another pair is worth it only if each gets this many sweeps.
const SWEEPS_PER_PAIR: f64 = 1500.0;
const MOST_PAIRS: f64 = 4.0;
/// With only two walkers the worse is replaced this seldom, so that they have time to differ.
const STAGES_PER_CULL_OF_A_PAIR: usize = 8;
/// With more, the worst is replaced this often.
const STAGES_PER_CULL: usize = 2;

/// The coarse stages look for few crossings, on whole and half rows.
const COARSE_STAGES: usize = 40;
/// The fine stages clear grazes and shorten edges, on the whole grid.
const FINE_STAGES: usize = 10;
const STAGES: usize = COARSE_STAGES + FINE_STAGES;
/// This share of the coarse stages keeps to whole rows, where there are fewer placements to try.
const SHARE_ON_WHOLE_ROWS: f64 = 0.7;

/// Temperatures are in crossings. At this one a sparse drawing forgets its start.
const HOT: f64 = 1.8;
/// A search with fewer sweeps than this could not recover from the full heat, and starts cooler in proportion.
const SWEEPS_FOR_FULL_HEAT: f64 = 1000.0;
/// Where the coarse stages end and the fine ones begin. A further crossing is then hardly ever accepted.
const COLD: f64 = 0.12;
/// Where the fine stages end. Even a longer edge is then seldom accepted.
const FROZEN: f64 = 0.002;
/// Low enough that the first descent never adds a crossing.
const DESCENT_TEMPERATURE: f64 = 0.01;

/// What a graze costs in a finished drawing.
const GRAZE_PRICE: f64 = 1.6;
/// Grazes start cheap, or they would bar the way to fewer crossings, and cost this much more by the last coarse stage.
const FIRST_GRAZE_PRICE: f64 = 0.02;
const RISE_IN_GRAZE_PRICE: f64 = 0.5;

/// What a unit of untidiness costs at each point of the search.
#[derive(Clone, Copy)]
struct Taste {
    coarse: f64,
    fine: f64,
    /// By which finished drawings are compared.
    finally: f64,
}

/// Length only breaks ties. It costs more on the way than it finally counts, or the walkers would not feel it.
const CROSSINGS_FIRST: Taste = Taste { coarse: 0.0005, fine: 0.0008, finally: 2e-5 };

/// In a tree, a crossing is worth about four rows of length.
const LENGTH_PRICE: f64 = 0.008;
/// Where edges outnumber elements, a move changes many lengths at once, which would drown out the crossings.
const DISCOUNT_PER_SURPLUS_EDGE: f64 = 0.5;

impl Taste {
    fn of(options: &Options, problem: &Problem) -> Self {
        let surplus = (problem.covers.len() as f64 - problem.poset.len() as f64).max(0.0);
        let price = LENGTH_PRICE / (1.0 + surplus * DISCOUNT_PER_SURPLUS_EDGE);
        if options.crossings_first { CROSSINGS_FIRST } else { Taste { coarse: price, fine: price, finally: price } }
    }

    fn final_prices(self) -> Prices {
        Prices { graze: GRAZE_PRICE, untidiness: self.finally }
    }
}

/// Nobody steps through more improvements than this, so every other one is then dropped.
const MOST_IMPROVEMENTS: usize = 120;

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
    /// Between stages, the best comes first.
    walkers: Vec<Walker<L>>,
    /// Never empty. The last is the best placement so far.
    improvements: Vec<Placement>,
    best: Score,
    stages_done: u64,
    /// The effort of one whole schedule.
    work: f64,
    taste: Taste,
}

/// What ends a stage.
#[derive(Clone, Copy)]
enum Pace {
    /// Its share of the effort, which gives the same result on any machine.
    ByWork,
    /// Its share of the time that is left.
    ByClock,
}

impl Pace {
    fn time_for_stage(self, stage: usize, budget: &Budget) -> Option<Duration> {
        match self {
            Self::ByWork => None,
            Self::ByClock => Some(budget.remaining()? / (STAGES - stage) as u32),
        }
    }
}

/// A placement that a walker reached.
struct Find {
    at: Placement,
    score: Score,
}

/// What one walker found in one stage.
struct Finds {
    /// Each is better than the one before, and has fewer crossings.
    finds: Vec<Find>,
    /// The score to beat.
    best: Score,
    prices: Prices,
}

impl Finds {
    fn consider(&mut self, at: &Placement, score: Score) {
        if score.cost(self.prices) < self.best.cost(self.prices) {
            self.finds.pop_if(|last| last.score.crossings <= score.crossings);
            self.finds.push(Find { at: at.clone(), score });
            self.best = score;
        }
    }
}

/// The temperature at this share of the way from `from` to `to`, by equal ratios.
fn cooled(from: f64, to: f64, progress: f64) -> f64 {
    from * (to / from).powf(progress)
}

fn sort_best_first<L>(walkers: &mut [Walker<L>], prices: Prices) {
    walkers.sort_by(|a, b| a.score.compare(b.score, prices));
}

impl<'a, L: Lane> Population<'a, L> {
    fn new(problem: &'a Problem<'a>, start: Placement, options: &'a Options, recorder: &'a mut Recorder) -> Self {
        let walker = Walker::new(problem, start.clone());
        let work = (WORK / options.haste() as f64).min(problem.size().powi(3) * WORK_PER_CUBED_SIZE);
        Self {
            problem,
            options,
            recorder,
            best: walker.score,
            walkers: vec![walker],
            improvements: vec![start],
            stages_done: 0,
            work,
            taste: Taste::of(options, problem),
        }
    }

    fn run(mut self) -> Vec<Placement> {
        let budget = match self.options.time {
            Some(time) => self.options.budget.limited_to(time),
            None => self.options.budget.clone(),
        };
        self.preview_best();
        self.descend(&budget);
        self.choose_walkers(&budget);
        self.cool(&budget, Pace::ByWork);
        if self.options.time.is_some() && !self.is_unbeatable() && !budget.is_spent() {
            self.choose_walkers(&budget);
            self.cool(&budget, Pace::ByClock);
        }
        self.improvements
    }

    fn is_unbeatable(&self) -> bool {
        self.best.crossings <= self.problem.least_crossings && self.best.grazes == 0
    }

    fn best_walker(&self) -> Walker<L> {
        Walker::new(self.problem, self.improvements[self.improvements.len() - 1].clone())
    }

    fn preview_best(&mut self) {
        let best = &self.improvements[self.improvements.len() - 1];
        self.recorder.preview(|| self.problem.drawing(best).counted(self.problem.poset));
    }

    /// How often each element could be moved with the default effort.
    fn sweeps(&self) -> f64 {
        let work_per_move = WORK_PER_MOVE + WORK_PER_MOVE_AND_SIZE * self.problem.size();
        self.work / (self.problem.poset.len() as f64 * work_per_move)
    }

    /// A short descent from the start. Its steps are single moves, which a person can follow.
    fn descend(&mut self, budget: &Budget) {
        let work = (self.work / PARTS_PER_DESCENT) as u64;
        let stage = Stage { temperature: DESCENT_TEMPERATURE, prices: self.taste.final_prices(), grid: ROW, work };
        self.run_stage(stage, budget, None);
    }

    /// Starts the walkers from the best of some random starts and the best placement so far.
    fn choose_walkers(&mut self, budget: &Budget) {
        let mut candidates = self.random_starts(budget);
        candidates.push(self.best_walker());
        sort_best_first(&mut candidates, self.taste.final_prices());
        self.offer(&candidates[0].at, candidates[0].score);
        let pairs = (self.sweeps() / SWEEPS_PER_PAIR).clamp(1.0, MOST_PAIRS) as usize;
        self.walkers = candidates.iter().cycle().take(2 * pairs).cloned().collect();
    }

    /// Walkers at depth-first placements, from the top and the bottom in turn. None would keep a pin.
    fn random_starts(&self, budget: &Budget) -> Vec<Walker<L>> {
        let problem = self.problem;
        if !problem.pins.is_empty() {
            return Vec::new();
        }
        let dual = problem.poset.dual();
        let tries = (self.work / PARTS_PER_STARTS / problem.size().powi(2)).clamp(FEWEST_STARTS, MOST_STARTS) as u64;
        // These streams count down from the last, and those of the walkers up from the first.
        let first_stream = u64::MAX - STREAMS_PER_STAGE * self.stages_done;
        let seed = self.options.seed;
        let try_start = |index: u64| {
            if budget.is_spent() {
                return None;
            }
            let origin = if index.is_multiple_of(2) { Origin::Top { dual: &dual } } else { Origin::Bottom };
            let start = starts::placement(problem.poset, origin, &mut search::rng(seed, first_stream - index));
            if start.chain_count() > problem.most_chains {
                return None;
            }
            Some(Walker::new(problem, start))
        };
        (0..tries).into_par_iter().filter_map(try_start).collect()
    }

    /// One whole schedule.
    fn cool(&mut self, budget: &Budget, pace: Pace) {
        let mut work_per_stage = self.work / STAGES as f64;
        let hot = self.first_temperature();
        for index in 0..COARSE_STAGES {
            if self.is_unbeatable() {
                work_per_stage = work_per_stage.min(TIDYING_WORK_PER_SQUARED_SIZE * self.problem.size().powi(2));
                // Where length has a price, other orders of the chains are still worth a look.
                if self.options.crossings_first {
                    self.walkers.clear();
                    break;
                }
            }
            let stage = coarse_stage(index, hot, work_per_stage as u64, self.taste);
            self.run_stage(stage, budget, pace.time_for_stage(index, budget));
            self.cull_after(index);
            self.report_done(index, budget);
        }

        // The best walker goes on, beside one from the best placement that any has seen.
        self.walkers.truncate(1);
        self.walkers.resize(2, self.best_walker());
        for index in 0..FINE_STAGES {
            let stage = self.fine_stage(index, work_per_stage as u64);
            self.run_stage(stage, budget, pace.time_for_stage(COARSE_STAGES + index, budget));
            self.report_done(COARSE_STAGES + index, budget);
        }
    }

    /// Dense drawings change by more crossings a move. Large ones must keep what their start got right.
    fn first_temperature(&self) -> f64 {
        let crossings_per_edge = f64::from(self.best.crossings) / self.problem.covers.len().max(1) as f64;
        let density = crossings_per_edge.max(1.0).sqrt();
        let affordable_share = (self.sweeps() / SWEEPS_FOR_FULL_HEAT).min(1.0);
        (HOT * density * affordable_share).max(COLD)
    }

    fn fine_stage(&self, index: usize, work: u64) -> Stage {
        let progress = index as f64 / (FINE_STAGES - 1) as f64;
        // A drawing with nothing left to clear is tidied on whole rows first.
        let grid = if self.is_unbeatable() && index < FINE_STAGES / 2 { ROW } else { 1 };
        Stage {
            temperature: cooled(COLD, FROZEN, progress),
            prices: Prices { graze: GRAZE_PRICE, untidiness: self.taste.fine },
            grid,
            work,
        }
    }

    /// After some stages, replaces the worst walker by a copy of the best.
    fn cull_after(&mut self, stage: usize) {
        let period = if self.walkers.len() > 2 { STAGES_PER_CULL } else { STAGES_PER_CULL_OF_A_PAIR };
        if (stage + 1).is_multiple_of(period) {
            self.walkers.pop();
            self.walkers.push(self.walkers[0].clone());
        }
    }

    fn report_done(&self, stage: usize, budget: &Budget) {
        self.options.report_progress(budget, (stage + 1) as f64 / STAGES as f64);
    }

    /// Runs every walker for its share of the stage's work, or of `time`, and sorts them with the best first.
    fn run_stage(&mut self, stage: Stage, budget: &Budget, time: Option<Duration>) {
        self.stages_done += 1;
        let count = self.walkers.len();
        let turns_per_core = count.div_ceil(rayon::current_num_threads()) as u32;
        let work = if time.is_some() { u64::MAX } else { stage.work / count as u64 };
        let best_before = self.best;
        let prices = self.taste.final_prices();
        let walk = |(index, walker): (usize, &mut Walker<L>)| {
            let mut rng = search::rng(self.options.seed, self.stages_done * STREAMS_PER_STAGE + index as u64);
            let budget = match time {
                Some(time) => budget.limited_to(time / turns_per_core),
                None => budget.clone(),
            };
            let mut finds = Finds { finds: Vec::new(), best: best_before, prices };
            let mut consider = |at: &Placement, score| finds.consider(at, score);
            walker.anneal(self.problem, Stage { work, ..stage }, &budget, &mut rng, &mut consider);
            finds
        };
        let all_finds: Vec<Finds> = self.walkers.par_iter_mut().enumerate().map(walk).collect();

        // Only the winner's finds are kept, so that each step of the story follows from the one before.
        if let Some(winner) = all_finds.iter().min_by(|a, b| a.best.compare(b.best, self.taste.final_prices())) {
            for find in &winner.finds {
                self.offer(&find.at, find.score);
            }
        }
        if self.best != best_before {
            self.preview_best();
        }
        sort_best_first(&mut self.walkers, stage.prices);
    }

    /// Keeps a placement if it is the best so far.
    fn offer(&mut self, at: &Placement, score: Score) {
        if score.cost(self.taste.final_prices()) >= self.best.cost(self.taste.final_prices()) {
            return;
        }
        // Mere tidying is no step of its own.
        if score.crossings >= self.best.crossings && self.improvements.len() > 1 {
            self.improvements.pop();
        }
        if self.improvements.len() == MOST_IMPROVEMENTS {
            self.improvements = self.improvements.drain(..).step_by(2).collect();
        }
        self.improvements.push(at.clone());
        self.best = score;
    }
}

fn coarse_stage(index: usize, hot: f64, work: u64, taste: Taste) -> Stage {
    let progress = index as f64 / (COARSE_STAGES - 1) as f64;
    let graze = FIRST_GRAZE_PRICE + RISE_IN_GRAZE_PRICE * progress;
    Stage {
        temperature: cooled(hot, COLD, progress),
        prices: Prices { graze, untidiness: taste.coarse },
        grid: if progress < SHARE_ON_WHOLE_ROWS { ROW } else { ROW / 2 },
        work,
    }
}
