//! The pages that one given spine needs.

use super::Book;
use super::book::Arc;
use super::tighten::{self, Goal};
use crate::measure::{Bounds, bounds};
use crate::order::{Cover, LinearExtension, Poset};
use crate::search::{Budget, longest_rising};

/// A gap with up to this many arcs over it is too quick to be worth a look at the clock.
const MOST_ARCS_UNCHECKED: usize = 200;

/// What a spine needs, which may be more than the poset does.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpineReport {
    /// The fewest pages of a book with this spine.
    pub pages: Bounds<Book>,
    /// Covers that all cross each other.
    pub twist: Vec<Cover>,
    /// Whether no twist is larger.
    pub is_twist_largest: bool,
    /// The [`Book::page_width`] of the witness.
    pub page_width: usize,
}

/// The pages that a book with this spine needs. They are a colouring of the covers that cross, found by local search
/// and SAT, which can take exponential time.
///
/// # Panics
/// It may, if the spine is not a linear extension of this poset.
pub fn for_spine(poset: &Poset, spine: &LinearExtension, budget: &Budget) -> SpineReport {
    let mut pages = Book::first_fit(poset, spine.clone(), budget).into_bounds();
    let twist = largest_twist(poset, spine, budget);
    let was_finished = !budget.is_out_of_time() && !budget.counts_steps();
    pages.raise(twist.len(), format!("a twist of {} covers that all cross each other", twist.len()));
    tighten::tighten(poset, Goal { fixed_spine: Some(spine), enough: 0 }, &mut pages, budget);
    let found = twist.len();
    let mut report = checked_report(poset, spine, pages, twist);
    report.is_twist_largest |= was_finished && report.twist.len() == found;
    report
}

/// Leaves out whatever fails its check.
pub(super) fn checked_report(
    poset: &Poset,
    spine: &LinearExtension,
    pages: Bounds<Book>,
    mut twist: Vec<Cover>,
) -> SpineReport {
    let mut pages = bounds::checked(pages, poset);
    if pages.witness.spine().order() != spine.order() || !is_twist(poset, spine, &twist) {
        pages = bounds::after_failed_check(Book::page_for_each_element(poset, spine.clone()).into_bounds());
        twist.clear();
    }
    SpineReport {
        page_width: pages.witness.page_width(poset),
        is_twist_largest: twist.len() == pages.upper,
        pages,
        twist,
    }
}

impl SpineReport {
    /// The size of a largest twist, in words that say if it is only a bound.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn twist_size(&self) -> String {
        let size = crate::words::grouped(self.twist.len());
        if self.is_twist_largest { size } else { format!("at least {size}") }
    }
}

/// For covers in the order of their starts. If each crosses the next and the first the last, then all cross.
fn is_twist(poset: &Poset, spine: &LinearExtension, covers: &[Cover]) -> bool {
    let cross = |earlier: Cover, later: Cover| Arc::of(earlier, spine).crosses_later(Arc::of(later, spine));
    let outermost_cross = match *covers {
        [first, .., last] => cross(first, last),
        _ => true,
    };
    outermost_cross
        && covers.windows(2).all(|pair| cross(pair[0], pair[1]))
        && covers.iter().all(|cover| poset.is_cover(cover.lower, cover.upper))
}

#[derive(Clone, Copy)]
struct Placed {
    cover: Cover,
    arc: Arc,
}

/// The covers of a twist all pass over one gap of the spine, and there their ends rise as their starts do.
/// It takes O(m log m) for each gap.
pub(super) fn largest_twist(poset: &Poset, spine: &LinearExtension, budget: &Budget) -> Vec<Cover> {
    let mut sorted: Vec<Placed> = poset.covers().map(|cover| Placed { cover, arc: Arc::of(cover, spine) }).collect();
    sorted.sort_unstable_by_key(|placed| placed.arc.sweep_key());
    let Some(first) = sorted.first() else { return Vec::new() };
    let mut best = vec![first.cover];
    let mut over_gap: Vec<Placed> = Vec::new();
    for starting in sorted.chunk_by(|a, b| a.arc.start == b.arc.start) {
        let here = starting[0].arc.start;
        over_gap.retain(|placed| placed.arc.end > here);
        over_gap.extend_from_slice(starting);
        if over_gap.len() > MOST_ARCS_UNCHECKED && budget.is_spent() {
            break;
        }
        let ends: Vec<usize> = over_gap.iter().map(|placed| placed.arc.end).collect();
        let rising = longest_rising(&ends);
        if rising.len() > best.len() {
            best = rising.into_iter().map(|at| over_gap[at].cover).collect();
        }
    }
    best
}
