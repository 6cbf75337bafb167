//! The pages that one given spine needs.

use super::book::arcs;
use super::{Book, tighten};
use crate::measure::Bounds;
use crate::order::{Cover, LinearExtension, Poset};
use crate::search::Budget;

/// What a spine needs, which may be more than the poset does.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpineReport {
    pub pages: Bounds<Book>,
    /// Covers that all cross each other. It is a largest such set unless the budget ran out.
    pub twist: Vec<Cover>,
    /// Of the witness.
    pub page_width: usize,
}

pub fn for_spine(poset: &Poset, spine: &LinearExtension, budget: &Budget) -> SpineReport {
    let book = Book::first_fit(poset, spine.clone(), budget);
    let (mut pages, twist) = (Bounds::at_most(book.page_count(), book), largest_twist(poset, spine, budget));
    pages.raise(twist.len(), format!("a twist of {} covers that all cross each other", twist.len()));
    tighten::tighten(poset, Some(spine), &mut pages, budget);
    SpineReport { page_width: pages.witness.page_width(poset), pages, twist }
}

/// The covers of a twist all pass over one gap of the spine, and there their ends rise as their starts do.
pub(super) fn largest_twist(poset: &Poset, spine: &LinearExtension, budget: &Budget) -> Vec<Cover> {
    let mut sorted: Vec<_> = arcs(poset, spine).into_iter().zip(poset.covers()).collect();
    sorted.sort_unstable_by_key(|&((start, end), _)| (start, std::cmp::Reverse(end)));
    let (mut open, mut best) = (Vec::new(), sorted.first().map(|&(_, cover)| vec![cover]).unwrap_or_default());
    for starting in sorted.chunk_by(|a, b| a.0.0 == b.0.0) {
        open.retain(|&((_, end), _)| end > starting[0].0.0);
        open.extend_from_slice(starting);
        if open.len() > 200 && budget.is_spent() {
            break;
        }
        let rising = crate::search::longest_rising(&open.iter().map(|&((_, end), _)| end).collect::<Vec<_>>());
        if rising.len() > best.len() {
            best = rising.into_iter().map(|at| open[at].1).collect();
        }
    }
    best
}
