//! The moves by which a run of the search came to its result.
//!
//! A run depends only on its seed, so the one that has won is made again and watched. The others cost nothing.

use super::layers::{Direction, Layers};
use crate::order::Element;

pub(in crate::layout) enum Move {
    /// The run begins afresh from a depth-first walk.
    Walked(Layers),
    /// A row is about to be sorted by its barycentres in the next one this way.
    Sorting { before: Layers, row: usize, towards: Direction },
    /// It leaves fewer crossings than the run has had so far.
    Reinserted { element: Element, before: Layers, after: Layers },
}

/// What a round of the search has found.
pub(in crate::layout) struct Improvement<'a> {
    pub layers: &'a Layers,
    /// Empty unless the options ask for them.
    pub moves: Vec<Move>,
}
