//! Where the elements go. Each layout turns a poset into a [`Drawing`], and tells a [`Recorder`] its steps.

mod adapt;
mod auto;
mod best;
pub(crate) mod bodies;
pub mod book;
pub mod clearance;
mod components;
pub mod crossings;
pub(crate) mod crowding;
pub mod dimdraw;
mod drawing;
mod element_tree;
mod following;
pub mod force;
mod geometry;
pub mod layered;
pub mod lr;
pub mod moving;
pub(crate) mod pitch;
mod placer;
pub mod planar;
pub mod relax;
mod repair;
mod straighten;
mod table;
pub(crate) mod text;
pub mod textbook;
mod timetable;
mod trace;
pub(crate) mod validity;

use std::sync::Arc;
use std::time::Duration;

pub use adapt::adapt;
pub use drawing::{Drawing, Structure};
pub use geometry::{Point, Rect};
pub(crate) use geometry::{is_sliver, segments_cross};
pub use table::Layout;
pub use trace::{Extra, Frame, Listing, Note, Recorder, Tone, Trace};

use crate::order::Poset;
use crate::order::{BuildError, Element};
use crate::search::{Budget, Stopped};
use crate::words;

/// What a layout may be told beside the poset.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The same seed gives the same drawing, on any number of cores.
    pub seed: u64,
    /// Search for this long, instead of the default number of steps.
    pub time: Option<Duration>,
    /// Cancels the work, and receives its progress.
    pub budget: Budget,
    /// A drawing of the same poset for a search to carry on from.
    pub start: Option<Arc<Drawing>>,
    /// Elements of the start that stay where they are; in an LR drawing, with their chains.
    pub pinned: Vec<Element>,
    /// Count an LR drawing's crossings as if it had no vertical edges.
    pub without_verticals: bool,
    /// How `layered` gives the elements their ranks.
    pub ranking: layered::Ranking,
    /// What `layered` and `best` must obey.
    pub constraints: Vec<layered::Constraint>,
    /// The default effort is divided by one more than this, where a layout is only part of the work.
    pub(crate) hurry: u32,
    /// Whether a search takes any detour that saves a crossing, as it does for `best`.
    pub(crate) crossings_first: bool,
    /// Whether a layered search is to tell the moves that led to each improvement.
    pub(crate) tells_moves: bool,
    /// Lets `auto` see how large a picture's labels will come out.
    pub(crate) spread_of: Option<SpreadOf>,
}

/// The factors by which a picture would spread a drawing to make room for its labels, if any.
pub(crate) type SpreadOf = fn(&Poset, &Drawing) -> Option<Point>;

impl Options {
    /// What the default effort is divided by.
    fn haste(&self) -> u64 {
        u64::from(self.hurry) + 1
    }

    /// The `hurry` that divides the effort by `divisor` once more.
    fn hurry_times(&self, divisor: u32) -> u32 {
        (self.hurry + 1).saturating_mul(divisor) - 1
    }

    /// Reports by the time that `budget` has left if the search is timed, and otherwise by `share`.
    fn report_progress(&self, budget: &Budget, share: f64) {
        let done = match (budget.remaining(), self.time) {
            (Some(left), Some(time)) => 1.0 - left.div_duration_f64(time),
            _ => share,
        };
        budget.report_progress(done);
    }
}

/// Why a layout gave no drawing.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    /// The budget ended before there was any drawing.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A poset that the algorithm needs on the way could not be built.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// Constraints that cannot be kept, or the like, in words.
    #[error("{0}")]
    Impossible(String),
    /// The poset is beyond the layout's limit.
    #[error("{layout} serves up to {} {what}; try {instead}", words::grouped(*most))]
    TooLarge {
        /// The layout that refused.
        layout: Layout,
        /// Its limit.
        most: usize,
        /// What the limit counts, in the plural.
        what: &'static str,
        /// A layout that can serve the poset.
        instead: Layout,
    },
}

#[cfg(test)]
mod tests;
