//! Two linear extensions that change by moving one element at a time.
//!
//! Passing a neighbour in one extension changes the number of pairs that both order alike by one. So an element is
//! tried at every place that the order allows in one pass, and put at one of them by its Boltzmann weight.

use std::ops::Range;

use fastrand::Rng;

use super::Pair;
use super::dominance::checked_pair;
use crate::order::{Element, Poset};
use crate::search::Budget;

/// Annealing cools in this many stages, by the same factor in each.
const STAGES: u64 = 32;
/// Whole regions must be able to turn over, and their cost grows with the poset. So the first temperature is 1 for this
/// many elements.
const ELEMENTS_PER_DEGREE: f32 = 8.0;
/// The last temperature, at which a step uphill is rare.
const COLD: f32 = 0.12;
/// A place that costs this many temperatures more than the best has no real chance, and gets no weight.
const HOPELESS: f32 = 12.0;
/// What a move counts as beside the places that it tries.
const WORK_PER_MOVE: usize = 8;

/// One of the two extensions.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    First,
    Second,
}

impl Axis {
    /// In the order of a [`Pair`].
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }
}

/// The two extensions, and what they cost.
pub(super) struct Walker<'a> {
    poset: &'a Poset,
    order: [Vec<Element>; 2],
    /// For each axis, each element's index in its order.
    pub place: [Vec<u32>; 2],
    /// The pairs that both order alike, comparable ones included.
    pub alike: i64,
    /// Room for the cost of each place that an element is tried at.
    costs: Vec<i32>,
    /// The places tried so far.
    work: u64,
}

impl<'a> Walker<'a> {
    /// It takes quadratic time to count the pairs.
    pub fn new(poset: &'a Poset, pair: &Pair) -> Self {
        let order = pair.each_ref().map(|extension| extension.order().to_vec());
        let place: [Vec<u32>; 2] =
            pair.each_ref().map(|extension| poset.elements().map(|element| extension.place(element) as u32).collect());
        let [first_order, _] = &order;
        let [_, second_place] = &place;
        let mut alike = 0;
        for (at, &element) in first_order.iter().enumerate() {
            alike += first_order[at..].iter().filter(|&&later| second_place[later] > second_place[element]).count();
        }
        Self { poset, order, place, alike: alike as i64, costs: Vec::new(), work: 0 }
    }

    /// The two orders, which leave the walker only if they pass the check that they are linear extensions.
    pub fn pair(&self) -> Option<Pair> {
        checked_pair(self.poset, self.order.clone())
    }

    /// Moves an element within one extension. `weights` are for a cost 0, 1, 2, … above the least; higher ones are
    /// never taken.
    pub fn resettle(&mut self, element: Element, axis: Axis, weights: &[f32], rng: &mut Rng) {
        let allowed = self.allowed_places(element, axis);
        self.work += (allowed.len() + WORK_PER_MOVE) as u64;
        if allowed.len() == 1 {
            return;
        }
        let from = self.place[axis as usize][element] as usize;
        self.cost_places(element, axis, &allowed);
        let to = draw_place(&self.costs, weights, rng).map_or(from, |offset| allowed.start + offset);
        self.alike += i64::from(self.costs[to - allowed.start] - self.costs[from - allowed.start]);
        self.shift(axis, from, to);
    }

    /// Those between the element's last lower cover and its first upper cover.
    #[inline]
    fn allowed_places(&self, element: Element, axis: Axis) -> Range<usize> {
        let place = &self.place[axis as usize];
        let first = self.poset.lower_covers(element).iter().map(|&lower| place[lower] as usize + 1).max();
        let end = self.poset.upper_covers(element).iter().map(|&upper| place[upper] as usize).min();
        first.unwrap_or(0)..end.unwrap_or(place.len())
    }

    /// Fills `costs` with how many more pairs are ordered alike at each allowed place than at the first.
    #[inline]
    fn cost_places(&mut self, element: Element, axis: Axis, allowed: &Range<usize>) {
        let order = &self.order[axis as usize];
        let here = self.place[axis as usize][element] as usize;
        let other_place = &self.place[axis.other() as usize];
        let passed = order[allowed.start..here].iter().chain(&order[here + 1..allowed.end]);
        let mut cost = 0;
        self.costs.clear();
        self.costs.push(cost);
        // This is the search's innermost loop, and extending checks the capacity only once.
        self.costs.extend(passed.map(|&passed| {
            cost += if other_place[passed] < other_place[element] { 1 } else { -1 };
            cost
        }));
    }

    /// Moves the element at one place to another.
    #[inline]
    fn shift(&mut self, axis: Axis, from: usize, to: usize) {
        let order = &mut self.order[axis as usize];
        if to < from {
            order[to..=from].rotate_right(1);
        } else {
            order[from..=to].rotate_left(1);
        }
        let place = &mut self.place[axis as usize];
        let first = from.min(to);
        for (offset, &moved) in order[first..=from.max(to)].iter().enumerate() {
            place[moved] = (first + offset) as u32;
        }
    }

    /// Cools from hot to cold while it tries `work` places in all.
    pub fn anneal(&mut self, work: u64, rng: &mut Rng, budget: &Budget) {
        let hot = (self.poset.len() as f32 / ELEMENTS_PER_DEGREE).max(1.0);
        for stage in 1..=STAGES {
            let temperature = hot * (COLD / hot).powf(stage as f32 / STAGES as f32);
            let highest_cost = (HOPELESS * temperature) as u16;
            let weights: Vec<f32> = (0..=highest_cost).map(|cost| (-f32::from(cost) / temperature).exp()).collect();
            while self.work < work * stage / STAGES && !budget.is_spent() {
                for element in self.poset.elements() {
                    for axis in Axis::BOTH {
                        self.resettle(element, axis, &weights, rng);
                    }
                }
            }
        }
    }
}

/// An index into `costs`, drawn by the weight of its cost above the least. `None` if rounding lets the draw miss all.
#[inline]
fn draw_place(costs: &[i32], weights: &[f32], rng: &mut Rng) -> Option<usize> {
    let least = costs.iter().copied().min().unwrap_or(0);
    let weight = |cost: &i32| weights.get((cost - least) as usize).copied().unwrap_or(0.0);
    let mut drawn = rng.f32() * costs.iter().map(weight).sum::<f32>();
    for (index, cost) in costs.iter().enumerate() {
        drawn -= weight(cost);
        if drawn < 0.0 {
            return Some(index);
        }
    }
    None
}
