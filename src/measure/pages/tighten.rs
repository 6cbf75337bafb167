//! Closing the gap: local search lowers the upper bound while SAT raises the lower one.
//! They take turns of fixed effort, side by side, so the result does not depend on which is quicker.

use super::Book;
use super::annealing::Annealer;
use super::encoding::Encoding;
use crate::measure::Bounds;
use crate::order::{Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};

const MOST_TO_ANNEAL: usize = 8_000;
/// About what local search gets through in the time of one conflict of the solver.
const WORK_A_CONFLICT: u64 = 25_000;

/// `fixed` keeps the spine as it is.
pub(super) fn tighten(poset: &Poset, fixed: Option<&LinearExtension>, bounds: &mut Bounds<Book>, budget: &Budget) {
    let mut prover = Prover::new(poset, fixed);
    let mut annealer = None;
    let mut effort = 40;
    anneal(poset, fixed.is_some(), &mut annealer, bounds, effort, budget);
    while bounds.is_open() && !budget.is_spent() {
        effort = (effort * 2).min(2_000);
        let pages = bounds.lower;
        let mut descend = || anneal(poset, fixed.is_some(), &mut annealer, bounds, effort, budget);
        let mut prove = || prover.attempt(pages, effort, budget);
        // A budget of steps is spent in an order that threads would not keep.
        let (searched, proof) = if effort < 300 || budget.counts_steps() {
            (descend(), prove())
        } else {
            std::thread::scope(|scope| {
                let proof = scope.spawn(prove);
                (descend(), proof.join().unwrap_or(Attempt::GivenUp))
            })
        };
        match proof {
            Attempt::TooFew(reason) => bounds.raise(pages + 1, reason),
            Attempt::Enough(book) => bounds.offer(book.page_count(), book),
            Attempt::GivenUp if !searched => return,
            Attempt::Open | Attempt::GivenUp => {}
        }
    }
}

/// Says whether the poset is small enough for it.
fn anneal<'a>(
    poset: &'a Poset,
    fixed: bool,
    annealer: &mut Option<Annealer<'a>>,
    bounds: &mut Bounds<Book>,
    effort: u64,
    budget: &Budget,
) -> bool {
    while bounds.is_open() && poset.cover_count() <= MOST_TO_ANNEAL && !budget.is_spent() {
        annealer.take_if(|annealer| annealer.pages + 1 != bounds.upper);
        let annealer = annealer.get_or_insert_with(|| Annealer::new(poset, &bounds.witness, fixed));
        let Some(book) = annealer.run(effort * WORK_A_CONFLICT.min(100 * poset.cover_count() as u64), budget) else {
            break;
        };
        bounds.offer(book.page_count(), book);
    }
    poset.cover_count() <= MOST_TO_ANNEAL
}

enum Attempt {
    TooFew(String),
    Enough(Book),
    Open,
    GivenUp,
}

/// Tries ever larger crowded parts of the diagram, since a small part that needs more pages is much quicker to refute.
struct Prover<'a> {
    poset: &'a Poset,
    fixed: Option<&'a LinearExtension>,
    /// All elements, in the order in which parts take them in.
    crowded_first: Vec<Element>,
    part: usize,
    encoding: Option<Encoding>,
}

impl<'a> Prover<'a> {
    fn new(poset: &'a Poset, fixed: Option<&'a LinearExtension>) -> Self {
        Self {
            poset,
            fixed,
            crowded_first: Vec::new(),
            part: if fixed.is_some() { poset.len() } else { 12 },
            encoding: None,
        }
    }

    fn attempt(&mut self, pages: usize, conflicts: u64, budget: &Budget) -> Attempt {
        if self.crowded_first.is_empty() {
            self.crowded_first = crowded_first(self.poset);
        }
        loop {
            let part = &self.crowded_first[..self.part.min(self.poset.len())];
            self.encoding.take_if(|encoding| encoding.pages != pages);
            if self.encoding.is_none() {
                self.encoding = Encoding::new(self.poset, part, self.fixed, pages, budget).ok();
            }
            let Some(encoding) = &mut self.encoding else { return Attempt::GivenUp };
            match encoding.solve(conflicts) {
                Err(Stopped) => return Attempt::Open,
                Ok(false) => return Attempt::TooFew(format!("SAT shows that {pages} pages are too few")),
                Ok(true) if part.len() == self.poset.len() => {
                    return encoding.book(self.poset).map_or(Attempt::GivenUp, Attempt::Enough);
                }
                Ok(true) => (self.part, self.encoding) = (self.part * 4 / 3, None),
            }
        }
    }
}

/// Peels off the least connected element again and again, and returns them last first.
fn crowded_first(poset: &Poset) -> Vec<Element> {
    let mut degree: Vec<usize> = poset.elements().map(|element| poset.neighbours(element).count()).collect();
    let around: Vec<usize> =
        poset.elements().map(|element| poset.neighbours(element).map(|other| degree[other]).sum()).collect();
    let mut queue: std::collections::BTreeSet<_> = poset.elements().map(|e| (degree[e], around[e], e)).collect();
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
