//! Page-critical posets, as in chapter 6 of Alhashem's thesis.

use std::time::Duration;

use super::pagenumber;
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// What is deleted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// An element. The others keep their order.
    Element(Element),
    /// A cover, and with it the relations that need it.
    Cover(Cover),
}

/// Whether every part of a poset is needed for its pagenumber.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Criticality {
    /// Deleting any one of the parts lowers the pagenumber from this.
    Critical(usize),
    /// Without this part, at least as many pages are needed.
    NotCritical(Part),
    /// The bounds that were found in the time leave it open.
    Undecided,
}

/// Whether deleting any one of `parts` lowers the pagenumber. Each pagenumber gets `time`.
/// Deleting an element leaves the induced order, which can have new covers and need more pages.
pub fn criticality(poset: &Poset, parts: &[Part], time: Duration, budget: &Budget) -> Criticality {
    let whole = pagenumber(poset, &budget.limited_to(time));
    let mut each_is_proved_to_lower = true;
    for (done, &part) in parts.iter().enumerate() {
        budget.report_progress((done + 1) as f64 / (parts.len() + 1) as f64);
        let smaller = match part {
            Part::Element(deleted) => poset.suborder(|element| element != deleted),
            Part::Cover(cover) => poset.without_covers(&[cover]),
        };
        let Ok(smaller) = smaller else { return Criticality::Undecided };
        if budget.is_spent() {
            return Criticality::Undecided;
        }
        // The thesis counts a single element as critical with no pages.
        if smaller.is_empty() {
            continue;
        }
        let rest = pagenumber(&smaller, &budget.limited_to(time));
        if rest.lower >= whole.upper {
            return Criticality::NotCritical(part);
        }
        if rest.upper >= whole.lower {
            each_is_proved_to_lower = false;
        }
    }
    match whole.exact() {
        Some(pages) if each_is_proved_to_lower => Criticality::Critical(pages),
        _ => Criticality::Undecided,
    }
}
