//! Local search for a book with a given number of pages.
//!
//! The covers at one element never cross each other. So an element can be tried at every place that the order allows,
//! with each of its covers on its best page there, in one pass; a place is then drawn by its Boltzmann weight.

use fastrand::Rng;

use super::Book;
use super::book::cross;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{self, Budget};

pub(super) struct Annealer<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    covers_at: Vec<Vec<usize>>,
    spine_is_fixed: bool,
    order: Vec<Element>,
    place: Vec<usize>,
    page_of: Vec<u32>,
    pub pages: usize,
    /// Pairs of covers that cross on one page.
    conflicts: i64,
    rng: Rng,
    /// For each cover of the moving element and each page, the covers there that it would cross.
    crossed: Vec<i32>,
    weights: Vec<f64>,
    sweeps: u64,
}

impl<'a> Annealer<'a> {
    /// Starts from `book`, to find one with a page less.
    pub fn new(poset: &'a Poset, book: &Book, spine_is_fixed: bool) -> Self {
        let covers: Vec<Cover> = poset.covers().collect();
        let index = |cover: Cover| poset.cover_index(cover.lower, cover.upper);
        let covers_at = poset.elements().map(|element| poset.covers_at(element).filter_map(index).collect()).collect();
        let (pages, mut rng) = (book.page_count() - 1, search::rng(0, book.page_count() as u64));
        let page_of = book
            .page_of_each()
            .iter()
            .map(|&page| if page as usize == pages { rng.u32(..pages as u32) } else { page })
            .collect();
        let (order, place) =
            (book.spine().order().to_vec(), poset.elements().map(|element| book.spine().place(element)).collect());
        let (crossed, weights) = Default::default();
        let mut annealer = Self {
            poset,
            covers,
            covers_at,
            spine_is_fixed,
            order,
            place,
            page_of,
            pages,
            conflicts: 0,
            rng,
            crossed,
            weights,
            sweeps: 0,
        };
        let clashes = |e: usize| {
            (0..e)
                .filter(|&f| annealer.page_of[e] == annealer.page_of[f] && cross(annealer.arc(e), annealer.arc(f)))
                .count()
        };
        annealer.conflicts = (0..annealer.covers.len()).map(clashes).sum::<usize>() as i64;
        annealer
    }

    fn arc(&self, cover: usize) -> (usize, usize) {
        (self.place[self.covers[cover].lower], self.place[self.covers[cover].upper])
    }

    /// Goes on for about this many tests of one cover against another.
    pub fn run(&mut self, work: u64, budget: &Budget) -> Option<Book> {
        let m = self.covers.len() as u64;
        for _ in 0..work.div_ceil(5 * m * m + 1) {
            // Cooling again and again, each time for longer.
            let cycle = (self.sweeps + 16).ilog2();
            let cooled = (self.sweeps + 16 - (1 << cycle)) as f64 / (1u64 << cycle) as f64;
            let hottest = if cycle < 6 { 0.15 } else { 0.42 };
            let temperature = hottest + (0.12 - hottest) * cooled;
            self.sweeps += 1;
            for element in self.poset.elements() {
                if self.conflicts == 0 {
                    let spine = LinearExtension::trusted(self.poset, self.order.clone());
                    return Some(Book::new(spine, self.page_of.clone(), "local search"));
                }
                if element.index() % 16 == 0 && budget.is_spent() {
                    return None;
                }
                self.resettle(element, temperature);
            }
        }
        None
    }

    fn resettle(&mut self, element: Element, temperature: f64) {
        let (pages, own) = (self.pages, std::mem::take(&mut self.covers_at[element]));
        let range = if self.spine_is_fixed {
            self.place[element]..self.place[element] + 1
        } else {
            let first = self.poset.lower_covers(element).iter().map(|&lower| self.place[lower] + 1).max().unwrap_or(0);
            first
                ..self
                    .poset
                    .upper_covers(element)
                    .iter()
                    .map(|&upper| self.place[upper])
                    .min()
                    .unwrap_or(self.order.len())
        };
        self.crossed.clear();
        self.crossed.resize(own.len() * pages, 0);
        for (slot, &cover) in own.iter().enumerate() {
            let arc = self.arc(cover);
            for other in 0..self.covers.len() {
                self.crossed[slot * pages + self.page_of[other] as usize] += i32::from(cross(arc, self.arc(other)));
            }
        }
        self.conflicts -= self.clashes(&own);

        self.slide(element, &own, range.start);
        let mut costs = std::mem::take(&mut self.weights);
        costs.clear();
        for place in range.clone() {
            self.slide(element, &own, place);
            costs.push(
                self.crossed.chunks(pages).map(|counts| counts.iter().min().copied().unwrap_or(0)).sum::<i32>().into(),
            );
        }
        let chosen = draw(&mut costs, temperature, &mut self.rng);
        self.slide(element, &own, range.start + chosen);
        for (slot, &cover) in own.iter().enumerate() {
            costs.clear();
            costs.extend(self.crossed[slot * pages..][..pages].iter().map(|&count| f64::from(count)));
            self.page_of[cover] = draw(&mut costs, temperature, &mut self.rng) as u32;
        }
        self.conflicts += self.clashes(&own);
        (self.covers_at[element], self.weights) = (own, costs);
    }

    fn clashes(&self, own: &[usize]) -> i64 {
        own.iter()
            .enumerate()
            .map(|(slot, &cover)| i64::from(self.crossed[slot * self.pages + self.page_of[cover] as usize]))
            .sum()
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
                let (theirs, page) = (far_end(other, passed), self.page_of[other] as usize);
                for (slot, &cover) in own.iter().enumerate() {
                    let ours = far_end(cover, element);
                    // Round the spine closed into a circle, starting after the pair, the first one's end comes first.
                    let ours_first = ours.wrapping_sub(here) < theirs.wrapping_sub(here);
                    let crosses_now = ours_first == (here < there);
                    self.crossed[slot * self.pages + page] +=
                        i32::from(ours != theirs) * if crosses_now { -1 } else { 1 };
                }
            }
            self.order.swap(here, there);
            (self.place[element], self.place[passed]) = (there, here);
        }
    }
}

/// An index, the more likely the lower its cost. The costs are overwritten.
fn draw(costs: &mut [f64], temperature: f64, rng: &mut Rng) -> usize {
    let (least, decay) = (costs.iter().copied().fold(f64::MAX, f64::min), (-temperature.recip()).exp());
    let mut total = 0.0;
    for cost in costs.iter_mut() {
        total += [1.0, decay, decay * decay, decay * decay * decay].get((*cost - least) as usize).unwrap_or(&0.0);
        *cost = total;
    }
    let drawn = rng.f64() * total;
    costs.partition_point(|&so_far| so_far <= drawn).min(costs.len() - 1)
}
