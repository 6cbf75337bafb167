//! Local search for a book with a given number of pages.
//!
//! The covers at one element never cross each other. So an element can be tried at every place that the order allows,
//! with each of its covers on its best page there, in one pass; a place is then drawn by its Boltzmann weight.

use std::ops::Range;

use fastrand::Rng;

use super::Book;
use super::book::Arc;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{self, Budget};

/// A sweep over all elements tests each pair of covers about this many times.
const TESTS_OF_A_PAIR: u64 = 5;
/// The first cooling takes this many sweeps, and each later one twice as many as the last. It is a power of two.
const FIRST_COOLING: u64 = 16;
/// A cooling with fewer sweeps than this starts mild, to mend the given book before it is melted.
const FIRST_HOT_COOLING: u64 = 64;
/// Temperatures are in crossings. At this one the book keeps its shape.
const MILD: f64 = 0.15;
/// At this one a move that adds a crossing has a tenth of the weight, and the book melts.
const HOT: f64 = 0.42;
/// At this one next to nothing gets worse.
const COLD: f64 = 0.12;
/// Moving one element of a small poset is too quick to be worth a look at the clock.
const ELEMENTS_BETWEEN_CHECKS: usize = 16;

/// Whether the search may reorder the spine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spine {
    Fixed,
    Free,
}

/// Covers go by their place in [`Poset::covers`]. A slot is a cover's place among those of the moving element.
pub(super) struct Annealer<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    covers_at: Vec<Vec<usize>>,
    spine: Spine,
    order: Vec<Element>,
    place: Vec<usize>,
    page_of: Vec<u32>,
    pub pages: usize,
    /// Pairs of covers that cross on one page.
    conflicts: i64,
    rng: Rng,
    /// For each slot and each page, the covers there that the slot's cover would cross.
    crossed: Vec<i32>,
    /// Room for the costs of a draw, so that a move allocates nothing.
    costs: Vec<f64>,
    sweeps: u64,
}

impl<'a> Annealer<'a> {
    /// Starts from `book`, to find one with a page less. The covers of its last page are scattered over the others.
    pub fn new(poset: &'a Poset, book: &Book, spine: Spine) -> Self {
        let pages = book.page_count() - 1;
        let mut rng = search::rng(0, book.page_count() as u64);
        let mut page_of = book.page_of_each().to_vec();
        for page in page_of.iter_mut().filter(|page| **page as usize == pages) {
            *page = rng.u32(..pages as u32);
        }
        let index = |cover: Cover| poset.cover_index(cover.lower, cover.upper);
        let mut annealer = Self {
            poset,
            covers: poset.covers().collect(),
            covers_at: poset.elements().map(|element| poset.covers_at(element).filter_map(index).collect()).collect(),
            spine,
            order: book.spine().order().to_vec(),
            place: poset.elements().map(|element| book.spine().place(element)).collect(),
            page_of,
            pages,
            conflicts: 0,
            rng,
            crossed: Vec::new(),
            costs: Vec::new(),
            sweeps: 0,
        };
        annealer.conflicts = annealer.count_conflicts();
        annealer
    }

    fn count_conflicts(&self) -> i64 {
        let mut conflicts = 0;
        for cover in 0..self.covers.len() {
            for earlier in 0..cover {
                if self.page_of[cover] == self.page_of[earlier] && self.arc(cover).crosses(self.arc(earlier)) {
                    conflicts += 1;
                }
            }
        }
        conflicts
    }

    fn arc(&self, cover: usize) -> Arc {
        Arc { start: self.place[self.covers[cover].lower], end: self.place[self.covers[cover].upper] }
    }

    /// Goes on for about this many tests of one cover against another.
    pub fn run(&mut self, work: u64, budget: &Budget) -> Option<Book> {
        let covers = self.covers.len() as u64;
        for _ in 0..work.div_ceil(TESTS_OF_A_PAIR * covers * covers + 1) {
            let temperature = temperature(self.sweeps);
            self.sweeps += 1;
            for element in self.poset.elements() {
                if self.conflicts == 0 {
                    let spine = LinearExtension::trusted(self.poset, self.order.clone());
                    return Some(Book::new(spine, self.page_of.clone(), "local search"));
                }
                if element.index().is_multiple_of(ELEMENTS_BETWEEN_CHECKS) && budget.is_spent() {
                    return None;
                }
                self.resettle(element, temperature);
            }
        }
        None
    }

    /// Draws a new place for the element, and then new pages for its covers.
    fn resettle(&mut self, element: Element, temperature: f64) {
        let own = std::mem::take(&mut self.covers_at[element]);
        self.count_crossed(&own);
        self.conflicts -= self.conflicts_of(&own);
        self.draw_place(element, &own, temperature);
        self.draw_pages(&own, temperature);
        self.conflicts += self.conflicts_of(&own);
        self.covers_at[element] = own;
    }

    fn count_crossed(&mut self, own: &[usize]) {
        self.crossed.clear();
        self.crossed.resize(own.len() * self.pages, 0);
        for (slot, &cover) in own.iter().enumerate() {
            let arc = self.arc(cover);
            for other in 0..self.covers.len() {
                // Adding the flag avoids a branch that could not be predicted.
                self.crossed[slot * self.pages + self.page_of[other] as usize] +=
                    i32::from(arc.crosses(self.arc(other)));
            }
        }
    }

    fn conflicts_of(&self, own: &[usize]) -> i64 {
        let mut conflicts = 0;
        for (slot, &cover) in own.iter().enumerate() {
            conflicts += i64::from(self.crossed[slot * self.pages + self.page_of[cover] as usize]);
        }
        conflicts
    }

    /// The places that the element may take.
    fn room_for(&self, element: Element) -> Range<usize> {
        if self.spine == Spine::Fixed {
            return self.place[element]..self.place[element] + 1;
        }
        between_covers(self.poset, &self.place, element)
    }

    fn draw_place(&mut self, element: Element, own: &[usize], temperature: f64) {
        let room = self.room_for(element);
        self.costs.clear();
        for place in room.clone() {
            self.slide(element, own, place);
            let on_best_pages: i32 = self.crossed.chunks(self.pages).filter_map(|by_page| by_page.iter().min()).sum();
            self.costs.push(f64::from(on_best_pages));
        }
        let chosen = draw(&mut self.costs, temperature, &mut self.rng);
        self.slide(element, own, room.start + chosen);
    }

    fn draw_pages(&mut self, own: &[usize], temperature: f64) {
        for (&cover, by_page) in own.iter().zip(self.crossed.chunks(self.pages)) {
            self.costs.clear();
            self.costs.extend(by_page.iter().map(|&count| f64::from(count)));
            self.page_of[cover] = draw(&mut self.costs, temperature, &mut self.rng) as u32;
        }
    }

    /// Passing a neighbour turns over whether each of the element's covers crosses each of the neighbour's.
    fn slide(&mut self, element: Element, own: &[usize], to: usize) {
        while self.place[element] != to {
            let here = self.place[element];
            let there = if to > here { here + 1 } else { here - 1 };
            let passed = self.order[there];
            let far_end = |cover: usize, near: Element| {
                let Cover { lower, upper } = self.covers[cover];
                self.place[if lower == near { upper } else { lower }]
            };
            for &other in &self.covers_at[passed] {
                let theirs = far_end(other, passed);
                let page = self.page_of[other] as usize;
                for (slot, &cover) in own.iter().enumerate() {
                    let ours = far_end(cover, element);
                    // Round the spine closed into a circle, starting after the pair, the first one's end comes first.
                    let ours_first = ours.wrapping_sub(here) < theirs.wrapping_sub(here);
                    let crosses_now = ours_first == (here < there);
                    let change = if crosses_now { -1 } else { 1 };
                    // Covers with a common end cross neither before nor after.
                    self.crossed[slot * self.pages + page] += if ours == theirs { 0 } else { change };
                }
            }
            self.order.swap(here, there);
            self.place[element] = there;
            self.place[passed] = here;
        }
    }
}

/// The places between an element's covers, on a spine that has each element at its `place`.
pub(super) fn between_covers(poset: &Poset, place: &[usize], element: Element) -> Range<usize> {
    let last_below = poset.lower_covers(element).iter().map(|&lower| place[lower]).max();
    let first_above = poset.upper_covers(element).iter().map(|&upper| place[upper]).min();
    last_below.map_or(0, |last| last + 1)..first_above.unwrap_or(place.len())
}

/// It cools again and again, each time for twice as long.
fn temperature(sweeps_done: u64) -> f64 {
    let clock = sweeps_done + FIRST_COOLING;
    let cooling_length = 1u64 << clock.ilog2();
    let cooled = (clock - cooling_length) as f64 / cooling_length as f64;
    let hottest = if cooling_length < FIRST_HOT_COOLING { MILD } else { HOT };
    hottest + (COLD - hottest) * cooled
}

/// An index, the more likely the lower its cost. The costs are whole numbers, and are overwritten.
fn draw(costs: &mut [f64], temperature: f64, rng: &mut Rng) -> usize {
    let least = costs.iter().copied().fold(f64::MAX, f64::min);
    let decay = (-temperature.recip()).exp();
    // An excess of more than three has next to no weight at any of the temperatures.
    let weight_by_excess = [1.0, decay, decay * decay, decay * decay * decay];
    let mut total = 0.0;
    for cost in costs.iter_mut() {
        total += weight_by_excess.get((*cost - least) as usize).unwrap_or(&0.0);
        *cost = total;
    }
    let drawn = rng.f64() * total;
    costs.partition_point(|&so_far| so_far <= drawn).min(costs.len() - 1)
}
