//! LR drawings, after Livaniaina Rakotomalala's thesis: the chains of a linear extension stand side by side, so that
//! every edge is vertical or rises to the right.
//!
//! Four kinds of number occur in this folder, and each keeps its name:
//!
//! - a *place* is an element's index in the linear extension;
//! - a *column* is a chain's index from the left, which is also the x of its elements unless they are boxes;
//! - a *row* is a y of the drawing, in which neighbouring levels are 1 apart;
//! - a *height* is a y on the search's finer grid, which has several steps to a row.

mod arrange;
mod heights;
pub mod n_free;
mod placing;
mod search;
mod settling;

pub use arrange::{Arrangement, Neighbours, arrange};
pub use placing::place;
pub(super) use placing::{clear_heights, greedy, place_at, sketch};
pub(super) use search::search;

use super::{Drawing, Layout, LayoutError, Recorder};
use crate::order::Poset;
use crate::search::Budget;

/// Arrange-All-Chains takes time quadratic in the number of chains.
const MOST_CHAINS_TO_ARRANGE: usize = 30_000;

/// Which way chains move, or on which side of a chain its neighbours stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// The thesis's own drawing: the first greedy extension after Arrange-All-Chains.
pub(super) fn thesis(poset: &Poset, budget: &Budget, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let chains = placing::first_greedy(poset, recorder);
    if chains.chain_count() > MOST_CHAINS_TO_ARRANGE {
        return Err(LayoutError::TooLarge {
            layout: Layout::LrThesis,
            most: MOST_CHAINS_TO_ARRANGE,
            what: "chains",
            instead: Layout::LrGreedy,
        });
    }
    recorder.preview(|| place(poset, chains.clone()));
    let arranged = arrange(poset, chains, Arrangement::All, budget, recorder)?;
    Ok(place(poset, arranged))
}
