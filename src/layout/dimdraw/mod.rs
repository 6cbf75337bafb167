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

use super::{Drawing, Layout, LayoutError, Options, Recorder};
use crate::measure::two_realizer;
use crate::order::Poset;
use crate::search::Stopped;

/// Above this many elements the search, whose passes are quadratic, gets nowhere in its time.
const MOST_TO_SEARCH: usize = 2_000;

/// Pairs of extensions that all insert the same number of pairs. There is at least one.
struct Solutions {
    pairs: Vec<Pair>,
    /// No two extensions insert fewer.
    least: usize,
}

/// The `dimdraw` layout.
///
/// # Errors
/// If the poset is too large to search, and is not found to be two-dimensional.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let solutions = solve(poset, options, recorder)?;
    let dominance = clearest(poset, solutions, options);
    story::chosen(poset, &dominance, recorder);
    Ok(redraw(poset, dominance, &options.budget))
}

/// The first phase. A two-dimensional poset needs no search.
fn solve(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Solutions, LayoutError> {
    let least = match two_realizer(poset, &options.budget) {
        Ok(Some(orders)) => match dominance::checked_pair(poset, orders) {
            Some(realizer) => return Ok(Solutions { pairs: vec![realizer], least: 0 }),
            None => 0,
        },
        Ok(None) => 1,
        Err(Stopped) => 0,
    };
    if poset.len() > MOST_TO_SEARCH {
        return Err(LayoutError::TooLarge {
            layout: Layout::DimDraw,
            most: MOST_TO_SEARCH,
            what: "elements, or more of a two-dimensional poset",
            instead: Layout::Layered,
        });
    }
    Ok(search::fewest_alike(poset, least, options, recorder))
}

/// The second phase.
fn clearest(poset: &Poset, Solutions { pairs, least }: Solutions, options: &Options) -> Dominance {
    let pairs = polish::clearest_first(poset, pairs, options);
    let dominance = Dominance::new(poset, pairs[0].clone(), least);
    Dominance { solutions: pairs.into(), ..dominance }
}
