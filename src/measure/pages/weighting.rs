//! Local search for a book with a given number of pages, where annealing has got stuck.
//!
//! The move is annealing's: an element goes to a good place, with its covers on good pages. But each pair of covers has
//! a weight, which grows for as long as the two cross on one page and then fades. So the search is pushed out of every
//! hollow, as in Paul Morris's "The Breakout Method for Escaping from Local Minima".

use std::ops::Range;

use fastrand::Rng;

use super::Book;
use super::annealing::between_covers;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{self, Budget};

/// There is a weight for every two covers, so more would be slow.
pub(super) const MOST_COVERS: usize = 600;
/// The weight of a pair at first, and what a sweep adds if the two cross.
const LEAST_WEIGHT: i32 = 16;
const ADDED_WEIGHT: i32 = 16;
/// After this many sweeps, what has been added to each weight loses this share.
const SWEEPS_BETWEEN_FADINGS: u64 = 20;
const FADING: f32 = 0.2;
/// In weights. A place that is worse by this much is drawn e times less often.
const TEMPERATURE: f32 = 1.5;
/// Beyond this many temperatures a choice has no chance.
const MOST_EXCESS: f32 = 8.0;
/// The share of moves that go to an end of a cover that crosses another.
const FOCUS: f32 = 0.4;
/// A sweep takes about as long as this many of annealing's tests for each pair of covers.
const TESTS_OF_A_PAIR: u64 = 4;

/// Covers go by their place in [`Poset::covers`].
pub(super) struct Weighter<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    covers_at: Vec<Vec<usize>>,
    order: Vec<Element>,
    place: Vec<usize>,
    /// The places of each cover's two ends, laid out for loops over all covers.
    starts: Vec<i32>,
    ends: Vec<i32>,
    page_of: Vec<usize>,
    pub pages: usize,
    /// For each cover, its weight with each other.
    weights: Vec<Vec<i32>>,
    /// For each page and each cover, the weight of all that it would cross there.
    load: Vec<Vec<i32>>,
    /// The loads of the moving element's covers at a place that is being tried, cover by cover.
    trial: Vec<i32>,
    costs: Vec<f32>,
    rng: Rng,
    sweeps: u64,
}

impl<'a> Weighter<'a> {
    /// Starts from `book`, to find one with a page less. The covers of its last page are scattered over the others.
    pub fn new(poset: &'a Poset, book: &Book) -> Self {
        let pages = book.page_count() - 1;
        let mut rng = search::rng(0, book.page_count() as u64);
        let kept_or_scattered = |&page: &u32| if (page as usize) < pages { page as usize } else { rng.usize(..pages) };
        let page_of = book.page_of_each().iter().map(kept_or_scattered).collect();
        let index = |cover: Cover| poset.cover_index(cover.lower, cover.upper);
        let place: Vec<usize> = poset.elements().map(|element| book.spine().place(element)).collect();
        let count = poset.cover_count();
        let mut weighter = Self {
            poset,
            covers: poset.covers().collect(),
            covers_at: poset.elements().map(|element| poset.covers_at(element).filter_map(index).collect()).collect(),
            order: book.spine().order().to_vec(),
            starts: poset.covers().map(|cover| place[cover.lower] as i32).collect(),
            ends: poset.covers().map(|cover| place[cover.upper] as i32).collect(),
            place,
            page_of,
            pages,
            weights: vec![vec![LEAST_WEIGHT; count]; count],
            load: vec![vec![0; count]; pages],
            trial: Vec::new(),
            costs: Vec::new(),
            rng,
            sweeps: 0,
        };
        weighter.count_loads();
        weighter
    }

    /// Goes on for about as long as annealing does with this much work.
    pub fn run(&mut self, work: u64, budget: &Budget) -> Option<Book> {
        let count = self.covers.len() as u64;
        for _ in 0..work.div_ceil(TESTS_OF_A_PAIR * count * count + 1) {
            let crossing: Vec<usize> = (0..self.covers.len()).filter(|&cover| self.is_crossed(cover)).collect();
            if crossing.is_empty() {
                let spine = LinearExtension::trusted(self.poset, self.order.clone());
                return Some(Book::new(spine, self.page_of.iter().map(|&page| page as u32).collect(), "local search"));
            }
            if budget.is_spent() {
                return None;
            }
            self.reweigh(&crossing);
            for element in self.poset.elements() {
                let Cover { lower, upper } = self.covers[crossing[self.rng.usize(..crossing.len())]];
                let end = if self.rng.bool() { lower } else { upper };
                let moved = if self.rng.f32() < FOCUS { end } else { element };
                self.resettle(moved);
                if !crossing.iter().any(|&cover| self.is_crossed(cover))
                    && !(0..self.covers.len()).any(|cover| self.is_crossed(cover))
                {
                    break;
                }
            }
        }
        None
    }

    fn is_crossed(&self, cover: usize) -> bool {
        self.load[self.page_of[cover]][cover] > 0
    }

    fn count_loads(&mut self) {
        self.load.iter_mut().for_each(|of_page| of_page.fill(0));
        for cover in 0..self.covers.len() {
            self.add_load(cover, 1);
        }
    }

    /// Adds a cover's weights to the loads of all that would cross it on its page, or takes them off.
    fn add_load(&mut self, cover: usize, sign: i32) {
        let own = (self.starts[cover], self.ends[cover]);
        let others = self.starts.iter().zip(&self.ends).zip(&self.weights[cover]);
        for (load, ((&start, &end), &weight)) in self.load[self.page_of[cover]].iter_mut().zip(others) {
            let added = if sign > 0 { weight } else { -weight };
            *load += if alternate(own, (start, end)) { added } else { 0 };
        }
    }

    fn reweigh(&mut self, crossing: &[usize]) {
        for &one in crossing {
            for &other in crossing {
                let arcs = [one, other].map(|cover| (self.starts[cover], self.ends[cover]));
                if self.page_of[one] == self.page_of[other] && alternate(arcs[0], arcs[1]) {
                    self.weights[one][other] += ADDED_WEIGHT;
                    self.load[self.page_of[one]][other] += ADDED_WEIGHT;
                }
            }
        }
        self.sweeps += 1;
        if self.sweeps.is_multiple_of(SWEEPS_BETWEEN_FADINGS) {
            for weight in self.weights.iter_mut().flatten() {
                *weight = LEAST_WEIGHT + ((*weight - LEAST_WEIGHT) as f32 * (1.0 - FADING)) as i32;
            }
            self.count_loads();
        }
    }

    /// Draws a new place for the element, and then new pages for its covers.
    fn resettle(&mut self, element: Element) {
        let own = std::mem::take(&mut self.covers_at[element]);
        let room = between_covers(self.poset, &self.place, element);
        if room.len() > 1 {
            self.rate_places(element, &own, room.clone());
            let chosen = room.start + draw(&mut self.costs, &mut self.rng);
            self.slide(element, &own, chosen);
        }
        for &cover in &own {
            self.costs.clear();
            self.costs.extend(self.load.iter().map(|of_page| of_page[cover] as f32));
            let page = draw(&mut self.costs, &mut self.rng);
            if page != self.page_of[cover] {
                self.add_load(cover, -1);
                self.page_of[cover] = page;
                self.add_load(cover, 1);
            }
        }
        self.covers_at[element] = own;
    }

    /// Fills `costs` with the load at each place of the room, where each cover is on its best page.
    fn rate_places(&mut self, element: Element, own: &[usize], room: Range<usize>) {
        let here = self.place[element];
        self.costs.clear();
        self.costs.resize(room.len(), 0.0);
        let mut trial = std::mem::take(&mut self.trial);
        let far_ends: Vec<i32> = own.iter().map(|&cover| self.far_end(cover, here)).collect();
        for (goes_up, steps) in [(false, here - room.start), (true, room.end - 1 - here)] {
            trial.clear();
            for &cover in own {
                trial.extend(self.load.iter().map(|of_page| of_page[cover]));
            }
            for step in 0..=steps {
                let there = if goes_up { here + step } else { here - step };
                if step > 0 {
                    let passed = self.order[there];
                    for &other in &self.covers_at[passed] {
                        let (theirs, weights) = (self.far_end(other, there), &self.weights[other]);
                        let on_its_page = trial[self.page_of[other]..].iter_mut().step_by(self.pages);
                        for (load, (&cover, &ours)) in on_its_page.zip(own.iter().zip(&far_ends)) {
                            *load += weights[cover] * change_on_passing(ours, theirs, there, goes_up);
                        }
                    }
                }
                let on_best_pages: i32 = trial.chunks(self.pages).filter_map(|by_page| by_page.iter().min()).sum();
                self.costs[there - room.start] = on_best_pages as f32;
            }
        }
        self.trial = trial;
    }

    /// The place of the end of a cover that is not at `near`.
    fn far_end(&self, cover: usize, near: usize) -> i32 {
        self.starts[cover] + self.ends[cover] - near as i32
    }

    fn slide(&mut self, element: Element, own: &[usize], to: usize) {
        while self.place[element] != to {
            let here = self.place[element];
            let there = if to > here { here + 1 } else { here - 1 };
            let passed = self.order[there];
            for &other in &self.covers_at[passed] {
                for &cover in own {
                    let (ours, theirs) = (self.far_end(cover, here), self.far_end(other, there));
                    let change = self.weights[other][cover] * change_on_passing(ours, theirs, there, to > here);
                    self.load[self.page_of[other]][cover] += change;
                    self.load[self.page_of[cover]][other] += change;
                }
            }
            self.order.swap(here, there);
            self.place[element] = there;
            self.place[passed] = here;
            for &cover in own.iter().chain(&self.covers_at[passed]) {
                self.starts[cover] = self.place[self.covers[cover].lower] as i32;
                self.ends[cover] = self.place[self.covers[cover].upper] as i32;
            }
        }
    }
}

/// When an element passes the one at `place`, each cover of the one begins (1) or ceases (−1) to cross each cover of the
/// other, unless their far ends are the same.
fn change_on_passing(ours: i32, theirs: i32, place: usize, goes_up: bool) -> i32 {
    // Round the spine closed into a circle, starting after the pair, the first one's end comes first if they cross.
    let around = |end: i32| (end - place as i32) as u32;
    let order = i32::from(around(ours) > around(theirs)) - i32::from(around(ours) < around(theirs));
    if goes_up { order } else { -order }
}

/// Whether two arcs cross. It has no branches, so that a loop of these is quick.
#[allow(clippy::needless_bitwise_bool)]
fn alternate((a, b): (i32, i32), (c, d): (i32, i32)) -> bool {
    ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b))
}

/// An index, the more likely the lower its cost. The costs are overwritten.
fn draw(costs: &mut [f32], rng: &mut Rng) -> usize {
    let least = costs.iter().copied().fold(f32::MAX, f32::min);
    let mut total = 0.0;
    for cost in costs.iter_mut() {
        let excess = (*cost - least) / TEMPERATURE;
        if excess == 0.0 {
            total += 1.0;
        } else if excess < MOST_EXCESS {
            total += (-excess).exp();
        }
        *cost = total;
    }
    let drawn = rng.f32() * total;
    costs.partition_point(|&so_far| so_far <= drawn).min(costs.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::bounds::Witness;
    use crate::order::samples;

    #[test]
    fn the_loads_stay_those_of_a_fresh_count_and_books_are_valid() {
        let budget = Budget::default();
        let mut found = 0;
        for poset in samples::family("random:24,4", 12) {
            let spine = LinearExtension::trusted(&poset, poset.bottom_up().to_vec());
            let start = Book::first_fit(&poset, spine, &budget);
            let mut weighter = Weighter::new(&poset, &start);
            if let Some(book) = weighter.run(100_000, &budget) {
                assert!(book.is_valid(&poset) && book.page_count() < start.page_count());
                found += 1;
            }
            let kept = weighter.load.clone();
            weighter.count_loads();
            assert_eq!(kept, weighter.load);
        }
        assert!(found > 0);
    }
}
