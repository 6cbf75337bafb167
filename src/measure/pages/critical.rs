//! Page-critical posets, as in chapter 6 of Alhashem's thesis.

use std::time::Duration;

use super::pagenumber;
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// What is deleted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Element(Element),
    Cover(Cover),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Criticality {
    /// Deleting any one of the parts lowers the pagenumber from this.
    Critical(usize),
    /// Without this part, at least as many pages are needed.
    NotCritical(Part),
    Undecided,
}

/// Whether deleting any one of `parts` lowers the pagenumber. Each pagenumber gets `time`.
/// Deleting an element leaves the induced order, which can have new covers and need more pages.
pub fn criticality(poset: &Poset, parts: &[Part], time: Duration, budget: &Budget) -> Criticality {
    let whole = pagenumber(poset, &budget.limited_to(time));
    let mut proved = whole.exact();
    for (done, &part) in parts.iter().enumerate() {
        budget.report_progress((done + 1) as f64 / (parts.len() + 1) as f64);
        let smaller = match part {
            Part::Element(deleted) => poset.suborder(|element| element != deleted),
            Part::Cover(cover) => poset.without_covers(&[cover]),
        };
        let Some(smaller) = smaller.ok().filter(|_| !budget.is_spent()) else { return Criticality::Undecided };
        let rest = pagenumber(&smaller, &budget.limited_to(time));
        // The thesis counts a single element as critical with no pages.
        if rest.lower >= whole.upper && !smaller.is_empty() {
            return Criticality::NotCritical(part);
        }
        proved = proved.filter(|_| rest.upper < whole.lower || smaller.is_empty());
    }
    proved.map_or(Criticality::Undecided, Criticality::Critical)
}
