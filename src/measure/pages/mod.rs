//! The pagenumber: the fewest pages of a book whose spine is a linear extension.

mod annealing;
mod book;
pub(crate) mod constructions;
mod critical;
mod encoding;
mod parts;
mod spine;
mod spines;
#[cfg(test)]
mod tests;
mod tighten;
mod weighting;

use serde_json::Value;

pub use book::Book;
pub use critical::{Criticality, Part, criticality};
pub use spine::{SpineReport, for_spine};

use super::entry::Number;
use super::{Bounds, Evidence, Summary, bounds, json};
use crate::order::Poset;
use crate::search::Budget;

/// The poset's pagenumber, with a book that attains the upper bound.
///
/// The theorems of Alhashem's "The Book Embedding of Ordered Sets" settle some posets at once. For the others, local
/// search and SAT close in from both sides, which can take exponential time.
pub fn pagenumber(poset: &Poset, budget: &Budget) -> Bounds<Book> {
    let found = match constructions::by_theorem(poset) {
        Some(settled) if !settled.is_open() => settled,
        _ => parts::by_parts(poset, budget),
    };
    let mut found = bounds::checked(found, poset);
    if poset.cover_count() > 0 {
        found.name_the_method();
    }
    found
}

pub(super) struct Pagenumber;

impl Number for Pagenumber {
    type Found = Bounds<Book>;
    const TITLE: &'static str = "Pagenumber";
    const HAS_WITNESS: bool = true;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found {
        pagenumber(poset, budget)
    }

    fn summary(found: &Self::Found) -> Summary {
        found.summary()
    }

    fn json(found: &Self::Found, poset: &Poset) -> Value {
        let mut value = json::bounds(found);
        value["spine"] = json::ids(poset, found.witness.spine().order());
        value["pages"] = found.witness.pages(poset).iter().map(|page| json::covers(poset, page)).collect();
        value
    }

    fn evidence(found: &Self::Found, _: &Poset) -> Option<Evidence> {
        Some(Evidence::Book(found.witness.clone()))
    }
}
