//! LR drawings, after Livaniaina Rakotomalala's thesis: the chains of a linear extension stand side by side, so that
//! every edge is vertical or rises to the right.

mod arrange;
mod heights;
pub mod n_free;
mod placing;
mod search;

pub use arrange::{Arrangement, Neighbours, arrange};
pub(super) use placing::greedy;
pub use placing::place;
pub(super) use placing::{clear_heights, place_at, sketch};
pub(super) use search::search;

use super::{Drawing, Layout, LayoutError, Recorder};
use crate::order::Poset;
use crate::search::Budget;

/// Arrange-All-Chains takes time quadratic in the number of chains.
const MOST_CHAINS_TO_ARRANGE: usize = 30_000;

pub(super) fn thesis(poset: &Poset, budget: &Budget, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let chains = placing::first_greedy(poset, recorder);
    if chains.chain_count() > MOST_CHAINS_TO_ARRANGE {
        let (layout, instead) = (Layout::LrThesis, Layout::LrGreedy);
        return Err(LayoutError::TooLarge { layout, most: MOST_CHAINS_TO_ARRANGE, what: "chains", instead });
    }
    recorder.preview(|| place(poset, chains.clone()));
    Ok(place(poset, arrange(poset, chains, Arrangement::All, budget, recorder)?))
}
