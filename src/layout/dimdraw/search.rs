//! Annealing on two linear extensions, for the fewest incomparable pairs that both order alike.
//!
//! Passing a neighbour in one extension changes that number by one, so an element is tried at every place that the order
//! allows in one pass, and put at one of them by its Boltzmann weight.

use fastrand::Rng;
use rayon::prelude::*;

use super::{Pair, prove, report};
use crate::layout::{Options, Recorder};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::{self, Budget};

/// The default effort, in places tried.
const WORK: u64 = 70_000_000;
const ROUNDS: u64 = 4;
const MOST_SOLUTIONS: usize = 48;

pub(super) struct Walker<'a> {
    poset: &'a Poset,
    order: [Vec<Element>; 2],
    pub place: [Vec<u32>; 2],
    /// The pairs that both order alike, comparable ones included.
    pub alike: i64,
    costs: Vec<i32>,
    work: u64,
}

impl<'a> Walker<'a> {
    pub fn new(poset: &'a Poset, pair: &Pair) -> Self {
        let place = pair
            .each_ref()
            .map(|extension| poset.elements().map(|element| extension.place(element) as u32).collect::<Vec<_>>());
        let order = pair.each_ref().map(|extension| extension.order().to_vec());
        let later_in_both =
            |at: usize| order[0][at..].iter().filter(|&&other| place[1][other] > place[1][order[0][at]]).count();
        Self {
            poset,
            alike: (0..poset.len()).map(later_in_both).sum::<usize>() as i64,
            order,
            place,
            costs: Vec::new(),
            work: 0,
        }
    }

    pub fn pair(&self) -> Pair {
        self.order.clone().map(|order| LinearExtension::trusted(self.poset, order))
    }

    /// `weights` are for a cost 0, 1, 2, … above the least; higher ones are never taken.
    pub fn resettle(&mut self, element: Element, side: usize, weights: &[f32], rng: &mut Rng) {
        let (place, other, order) = (&self.place[side], &self.place[1 - side], &self.order[side]);
        let first = self.poset.lower_covers(element).iter().map(|&lower| place[lower] + 1).max().unwrap_or(0) as usize;
        let end =
            self.poset.upper_covers(element).iter().map(|&upper| place[upper] as usize).min().unwrap_or(order.len());
        self.work += (end - first + 8) as u64;
        if end - first == 1 {
            return;
        }
        let (here, mut cost) = (place[element] as usize, 0);
        self.costs.clear();
        self.costs.push(0);
        self.costs.extend(order[first..here].iter().chain(&order[here + 1..end]).map(|&passed| {
            cost += if other[passed] < other[element] { 1 } else { -1 };
            cost
        }));
        let least = self.costs.iter().copied().min().unwrap_or(0);
        let weight = |cost: &i32| weights.get((cost - least) as usize).copied().unwrap_or(0.0);
        let mut drawn = rng.f32() * self.costs.iter().map(weight).sum::<f32>();
        let reached = |cost| {
            drawn -= weight(cost);
            drawn < 0.0
        };
        let to = self.costs.iter().position(reached).map_or(here, |offset| first + offset);
        self.alike += i64::from(self.costs[to - first] - self.costs[here - first]);
        let (from, until) = (here.min(to), here.max(to));
        if to < here {
            self.order[side][from..=until].rotate_right(1)
        } else {
            self.order[side][from..=until].rotate_left(1)
        }
        (from..=until).for_each(|at| self.place[side][self.order[side][at]] = at as u32);
    }

    fn anneal(&mut self, work: u64, rng: &mut Rng, budget: &Budget) {
        const STAGES: u64 = 32;
        // Whole regions must be able to turn over, and their cost grows with the poset.
        let hot = (self.poset.len() as f32 / 8.0).max(1.0);
        for stage in 1..=STAGES {
            let temperature = hot * (0.12 / hot).powf(stage as f32 / STAGES as f32);
            let weights: Vec<f32> =
                (0..=(12.0 * temperature) as u16).map(|cost| (-f32::from(cost) / temperature).exp()).collect();
            while self.work < work * stage / STAGES && !budget.is_spent() {
                for element in self.poset.elements() {
                    (0..2).for_each(|side| self.resettle(element, side, &weights, rng));
                }
            }
        }
    }
}

/// The best solutions found, each once. Raises `least` as far as it is proved.
pub(super) fn fewest_alike(poset: &Poset, least: &mut usize, options: &Options, recorder: &mut Recorder) -> Vec<Pair> {
    let budget = options.time.map_or_else(|| options.budget.clone(), |time| options.budget.limited_to(time));
    let comparable =
        poset.closure().map_or(0, |closure| poset.elements().map(|e| closure.above(e).count_ones(..)).sum::<usize>())
            as i64;
    let first = LinearExtension::first_greedy(poset);
    let start = [first.clone(), LinearExtension::greedy_by(poset, |element| std::cmp::Reverse(first.place(element)))];
    report(poset, &start, true, recorder);
    let (mut best, mut solutions) = (Walker::new(poset, &start).alike, vec![start]);

    let n = poset.len() as u64;
    let round_work = (WORK * (1 + u64::from(n > 200))).min(n.pow(3) * 400) / ROUNDS / options.haste();
    let runs = 2 * (round_work / (n * n * 500)).clamp(1, 12);
    for round in 0.. {
        let is_proved = best - comparable == *least as i64;
        if budget.is_spent() || (round >= ROUNDS && (options.time.is_none() || is_proved)) {
            break;
        }
        let run = |index: u64| {
            let (mut walker, mut rng) =
                (Walker::new(poset, &solutions[0]), search::rng(options.seed, round * runs + index));
            walker.anneal((round_work / runs) << (round / 8).min(6), &mut rng, &budget);
            (walker.alike, walker.pair())
        };
        for (alike, pair) in (0..runs).into_par_iter().map(run).collect::<Vec<_>>() {
            if alike < best {
                report(poset, &pair, false, recorder);
                (best, solutions) = (alike, vec![pair]);
            } else if alike == best && solutions.len() < MOST_SOLUTIONS && !solutions.contains(&pair) {
                solutions.push(pair);
            }
        }
        if round + 1 == ROUNDS {
            prove(poset, least, (best - comparable) as usize, options);
        }
        options.report_progress(&budget, (round + 1) as f64 / (ROUNDS + 1) as f64);
    }
    solutions
}
