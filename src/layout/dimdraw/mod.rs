//! DimDraw, after Dürrschnabel, Hanika and Stumme, "Drawing Order Diagrams Through Two-Dimension Extension": insert
//! as few pairs as make the order two-dimensional, and draw its two linear extensions along two axes.
//!
//! The paper's own method is in `paper`. The layout searches directly, in these phases:
//!
//! | Phase | Result | Files |
//! |---|---|---|
//! | Find pairs of extensions that insert few, and a lower bound | `Solutions` | `search`, `walker`, `removal` |
//! | Choose the clearest picture among them, and check the bound | [`Dominance`] | `polish`, `dominance` |
//! | Draw it, and move elements off edges | [`Drawing`] | `picture` |
//!
//! What the animation says about both methods is in `story`.

mod dominance;
mod graph;
mod heuristics;
mod inset;
mod paper;
mod picture;
mod polish;
mod removal;
mod search;
mod story;
#[cfg(test)]
mod tests;
mod walker;

pub use dominance::{Dominance, Pair};
pub use paper::by_paper;
pub use picture::redraw;
pub use removal::Removal;

use super::timetable::{END_OF_TIDYING, Timetable};
use super::{Drawing, Layout, LayoutError, Options, Recorder};
use crate::measure::{two_realizer, two_realizer_by_parts};
use crate::order::{Closure, Poset};
use crate::search::{Budget, Stopped};

/// Above this many elements the search, whose passes are quadratic, gets nowhere in its time.
const MOST_TO_SEARCH: usize = 2_000;
/// The shares of a time limit at which the first two phases end.
const END_OF_SEARCH: f64 = 0.85;
const END_OF_POLISHING: f64 = 0.95;

/// Pairs of extensions that all insert the same number of pairs. There is at least one.
struct Solutions {
    pairs: Vec<Pair>,
    /// No two extensions insert fewer.
    least: usize,
}

/// The `dimdraw` layout.
///
/// # Errors
/// If the poset is too large, or is too large to search and is not found to be two-dimensional.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let timetable = Timetable::starting_now(options);
    let dominance = if poset.len() > MOST_TO_SEARCH {
        solve_large(poset, &options.budget)?
    } else {
        let solutions = solve(poset, &timetable, recorder);
        clearest(poset, solutions, &Options { budget: timetable.budget_until(END_OF_POLISHING), ..options.clone() })
    };
    story::chosen(poset, &dominance, recorder);
    Ok(redraw(poset, dominance, &timetable.budget_until(END_OF_TIDYING)))
}

/// The first phase. A two-dimensional poset needs no search.
fn solve(poset: &Poset, timetable: &Timetable, recorder: &mut Recorder) -> Solutions {
    let budget = timetable.budget_until(END_OF_SEARCH);
    let least = match two_realizer(poset, &budget) {
        Ok(Some(orders)) => match dominance::checked_pair(poset, orders) {
            Some(realizer) => return Solutions { pairs: vec![realizer], least: 0 },
            None => 0,
        },
        Ok(None) => 1,
        Err(Stopped) => 0,
    };
    search::fewest_alike(poset, least, &Options { budget, ..timetable.options_until(END_OF_SEARCH) }, recorder)
}

/// The first two phases for a poset too large to search. There is no best so far, so no time limit cuts it short.
fn solve_large(poset: &Poset, budget: &Budget) -> Result<Dominance, LayoutError> {
    let too_large =
        |most, what| LayoutError::TooLarge { layout: Layout::DimDraw, most, what, instead: Layout::Layered };
    if poset.len() > Closure::MOST_ELEMENTS {
        return Err(too_large(Closure::MOST_ELEMENTS, "elements"));
    }
    match two_realizer_by_parts(poset, budget)?.and_then(|orders| dominance::checked_pair(poset, orders)) {
        Some(realizer) => Ok(Dominance::exact(realizer)),
        None => Err(too_large(MOST_TO_SEARCH, "elements where the dimension is above 2, as it is here")),
    }
}

/// The second phase.
fn clearest(poset: &Poset, Solutions { pairs, least }: Solutions, options: &Options) -> Dominance {
    let pairs = polish::clearest_first(poset, pairs, options);
    let dominance = Dominance::new(poset, pairs[0].clone(), least);
    Dominance { solutions: pairs.into(), ..dominance }
}
