//! Closing the gap: local search lowers the upper bound while SAT raises the lower one.
//! They take turns of fixed effort, side by side, so the result does not depend on which is quicker.

use std::collections::BTreeSet;

use super::Book;
use super::annealing::{Annealer, Spine};
use super::encoding::Encoding;
use super::weighting::{self, Weighter};
use crate::measure::Bounds;
use crate::order::{Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};

/// A sweep of local search is quadratic in the covers, and above this many it takes seconds.
const MOST_TO_ANNEAL: usize = 8_000;
/// About what local search gets through in the time of one conflict of the solver.
const WORK_A_CONFLICT: u64 = 25_000;
/// The conflicts of a small problem are quicker, so there it gets only this much for each cover.
const WORK_A_CONFLICT_AND_COVER: u64 = 100;
/// Effort is counted in conflicts. The first turn is short, since most posets are easy, and each later one is doubled.
const FIRST_EFFORT: u64 = 40;
/// Turns grow no longer than this, so that neither side waits long to hear of the other's progress.
const MOST_EFFORT: u64 = 2_000;
/// Annealing is quicker at first. From turns of this length on, weighting takes over.
const LEAST_EFFORT_FOR_WEIGHTING: u64 = 600;
/// A shorter turn is not worth starting a thread.
const LEAST_EFFORT_FOR_A_THREAD: u64 = 300;
/// The prover starts on this many elements, which the solver settles at once, and adds three fifths each time.
const FIRST_PART: usize = 12;

/// What the search is for.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// The only spine that may be used, if there is one.
    pub fixed_spine: Option<&'a LinearExtension>,
    /// A book with this many pages is as good as any with fewer. It is no lower bound, and never becomes one.
    pub enough: usize,
}

impl Goal<'_> {
    /// The fewest pages that are still worth trying for.
    fn fewest_wanted(self, bounds: &Bounds<Book>) -> usize {
        bounds.lower.max(self.enough)
    }

    fn is_met(self, bounds: &Bounds<Book>) -> bool {
        bounds.upper <= self.fewest_wanted(bounds)
    }
}

pub(super) fn tighten(poset: &Poset, goal: Goal, bounds: &mut Bounds<Book>, budget: &Budget) {
    let mut prover = Prover::new(poset, goal.fixed_spine);
    let mut descent = Descent { poset, goal, annealer: None, weighter: None };
    let mut effort = FIRST_EFFORT;
    descent.take_turn(bounds, effort, budget);
    while !goal.is_met(bounds) && !budget.is_spent() {
        effort = (effort * 2).min(MOST_EFFORT);
        let pages = goal.fewest_wanted(bounds);
        // A budget of steps is spent in an order that threads would not keep.
        let attempt = if effort < LEAST_EFFORT_FOR_A_THREAD || budget.counts_steps() {
            descent.take_turn(bounds, effort, budget);
            prover.attempt(pages, effort, budget)
        } else {
            std::thread::scope(|scope| {
                let proving = scope.spawn(|| prover.attempt(pages, effort, budget));
                descent.take_turn(bounds, effort, budget);
                proving.join().unwrap_or(Attempt::GivenUp)
            })
        };
        match attempt {
            Attempt::TooFew => bounds.raise(pages + 1, format!("SAT shows that {pages} pages are too few")),
            Attempt::Enough(book) => bounds.offer_book(book),
            Attempt::GivenUp if !descent.can_run() => return,
            Attempt::Open | Attempt::GivenUp => {}
        }
    }
}

/// Local search for one page less, again and again.
struct Descent<'a> {
    poset: &'a Poset,
    goal: Goal<'a>,
    annealer: Option<Annealer<'a>>,
    weighter: Option<Weighter<'a>>,
}

impl Descent<'_> {
    fn can_run(&self) -> bool {
        self.poset.cover_count() <= MOST_TO_ANNEAL
    }

    fn take_turn(&mut self, bounds: &mut Bounds<Book>, effort: u64, budget: &Budget) {
        let work = effort * WORK_A_CONFLICT.min(WORK_A_CONFLICT_AND_COVER * self.poset.cover_count() as u64);
        let spine = if self.goal.fixed_spine.is_some() { Spine::Fixed } else { Spine::Free };
        let weighs = spine == Spine::Free
            && effort >= LEAST_EFFORT_FOR_WEIGHTING
            && self.poset.cover_count() <= weighting::MOST_COVERS;
        while !self.goal.is_met(bounds) && self.can_run() && !budget.is_spent() {
            let found = if weighs {
                self.weighter.take_if(|weighter| weighter.pages + 1 != bounds.upper);
                self.weighter.get_or_insert_with(|| Weighter::new(self.poset, &bounds.witness)).run(work, budget)
            } else {
                self.annealer.take_if(|annealer| annealer.pages + 1 != bounds.upper);
                self.annealer.get_or_insert_with(|| Annealer::new(self.poset, &bounds.witness, spine)).run(work, budget)
            };
            let Some(book) = found else { break };
            bounds.offer_book(book);
        }
    }
}

/// What the solver made of a number of pages.
enum Attempt {
    TooFew,
    Enough(Book),
    /// Its turn ended, and it can go on in the next.
    Open,
    /// The problem is too large for it.
    GivenUp,
}

/// Tries ever larger crowded parts of the diagram, since a small part that needs more pages is much quicker to refute.
struct Prover<'a> {
    poset: &'a Poset,
    fixed_spine: Option<&'a LinearExtension>,
    /// All elements, in the order in which parts take them in. It is empty until the first attempt.
    crowded_first: Vec<Element>,
    part_size: usize,
    encoding: Option<Encoding>,
}

impl<'a> Prover<'a> {
    fn new(poset: &'a Poset, fixed_spine: Option<&'a LinearExtension>) -> Self {
        let part_size = if fixed_spine.is_some() { poset.len() } else { FIRST_PART };
        Self { poset, fixed_spine, crowded_first: Vec::new(), part_size, encoding: None }
    }

    fn attempt(&mut self, pages: usize, conflicts: u64, budget: &Budget) -> Attempt {
        if self.crowded_first.is_empty() {
            self.crowded_first = crowded_first(self.poset);
        }
        loop {
            let part = &self.crowded_first[..self.part_size.min(self.poset.len())];
            self.encoding.take_if(|encoding| encoding.pages != pages);
            if self.encoding.is_none() {
                self.encoding = Encoding::new(self.poset, part, self.fixed_spine, pages, budget).ok();
            }
            let Some(encoding) = &mut self.encoding else { return Attempt::GivenUp };
            match encoding.solve(conflicts) {
                Err(Stopped) => return Attempt::Open,
                Ok(false) => return Attempt::TooFew,
                Ok(true) if part.len() == self.poset.len() => {
                    return encoding.book(self.poset).map_or(Attempt::GivenUp, Attempt::Enough);
                }
                Ok(true) => {
                    self.part_size = self.part_size * 8 / 5;
                    self.encoding = None;
                }
            }
        }
    }
}

/// Peels off the least connected element again and again, and returns them last first.
fn crowded_first(poset: &Poset) -> Vec<Element> {
    let mut degree: Vec<usize> = poset.elements().map(|element| poset.neighbours(element).count()).collect();
    // Ties go to the element whose neighbours had the fewest covers at the start.
    let around: Vec<usize> =
        poset.elements().map(|element| poset.neighbours(element).map(|other| degree[other]).sum()).collect();
    let mut queue: BTreeSet<_> = poset.elements().map(|element| (degree[element], around[element], element)).collect();
    let mut order = Vec::with_capacity(poset.len());
    while let Some((_, _, element)) = queue.pop_first() {
        order.push(element);
        for other in poset.neighbours(element) {
            if queue.remove(&(degree[other], around[other], other)) {
                degree[other] -= 1;
                queue.insert((degree[other], around[other], other));
            }
        }
    }
    order.reverse();
    order
}
