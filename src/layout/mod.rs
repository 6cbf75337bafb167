//! Where the elements go. Each layout turns a poset into a [`Drawing`], and tells a [`Recorder`] its steps.

mod adapt;
mod best;
pub mod book;
pub mod clearance;
mod components;
pub mod crossings;
pub mod dimdraw;
mod drawing;
pub mod force;
mod geometry;
pub mod layered;
pub mod lr;
pub mod moving;
pub mod planar;
pub mod relax;
mod straighten;
mod trace;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

pub use adapt::adapt;
pub use drawing::{Drawing, Structure};
pub use geometry::{Point, Rect};
pub use trace::{Extra, Frame, Listing, Note, Recorder, Tone, Trace};

use crate::order::{BuildError, Element, Poset};
use crate::search::{Budget, Stopped};
use crate::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    Lr,
    LrGreedy,
    LrThesis,
    LrNarrow,
    Layered,
    DimDraw,
    Force,
    Planar,
    Book,
    /// Its drawing names the layout that won.
    Best,
}

impl Layout {
    pub const ALL: &[Self] = &[
        Self::Lr,
        Self::LrGreedy,
        Self::LrThesis,
        Self::LrNarrow,
        Self::Layered,
        Self::DimDraw,
        Self::Force,
        Self::Planar,
        Self::Book,
        Self::Best,
    ];

    /// Its name in commands and in JSON.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub fn title(self) -> &'static str {
        self.words().1
    }

    pub fn about(self) -> &'static str {
        self.words().2
    }

    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Lr => ("lr", "LR", "Chains side by side, with the fewest crossings found"),
            Self::LrGreedy => ("lr-greedy", "Greedy", "The chains of the first greedy extension"),
            Self::LrThesis => ("lr-thesis", "Thesis", "The greedy chains after Arrange-All-Chains"),
            Self::LrNarrow => ("lr-narrow", "Narrow", "As lr, among the extensions with the fewest jumps found"),
            Self::Layered => ("layered", "Layered", "Elements on ranks, with constraints"),
            Self::DimDraw => ("dimdraw", "DimDraw", "The dominance drawing of a two-dimensional extension"),
            Self::Force => ("force", "Force", "Freese's forces, with heights by rank"),
            Self::Planar => ("planar", "Planar", "Without crossings where that is possible, else with as few as found"),
            Self::Best => ("best", "Best", "Whichever layout has the fewest crossings, and then the fewest bends"),
            Self::Book => ("book", "Book", "A book embedding in the fewest pages found"),
        }
    }

    /// Draws a poset. A search that is cancelled returns its best so far.
    ///
    /// ```
    /// use floworder::layout::{Layout, Options, Recorder};
    /// let grid = "grid:3,3".parse::<floworder::order::families::Family>()?.build(0)?;
    /// let drawing = Layout::Lr.draw(&grid, &Options::default(), &mut Recorder::off())?;
    /// assert_eq!(drawing.crossings, Some(0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn draw(self, poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
        let mut drawing = match self {
            Self::Layered => layered::draw(poset, layered::Reduction::Search, options, recorder)?,
            Self::DimDraw => dimdraw::draw(poset, options, recorder)?,
            Self::Force => force::draw(poset, options, recorder)?,
            Self::Planar => planar::draw(poset, options, recorder)?,
            Self::Best => return best::draw(poset, options, recorder),
            Self::Book => book::fewest_pages(poset, options, recorder),
            Self::LrGreedy => lr::greedy(poset, recorder),
            Self::Lr | Self::LrNarrow => lr::search(poset, self == Self::LrNarrow, options, recorder),
            Self::LrThesis => lr::thesis(poset, &options.budget, recorder)?,
        };
        drawing.layout = self;
        Ok(drawing)
    }
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = || Self::ALL.iter().map(|layout| layout.name());
        Self::ALL.iter().copied().find(|layout| layout.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            format!("there is no layout called {name}; the layouts are {}", words::listed(names(), ", ", usize::MAX))
        })
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What a layout may be told beside the poset.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub seed: u64,
    /// Search for this long, instead of the default number of steps.
    pub time: Option<Duration>,
    pub budget: Budget,
    /// A drawing of the same poset for a search to carry on from.
    pub start: Option<Arc<Drawing>>,
    /// Elements of the start that stay where they are; in an LR drawing, with their chains.
    pub pinned: Vec<Element>,
    /// Count an LR drawing's crossings as if it had no vertical edges.
    pub without_verticals: bool,
    /// For `layered`.
    pub ranking: layered::Ranking,
    pub constraints: Vec<layered::Constraint>,
    /// The default effort is divided by one more than this, where a layout is only part of the work.
    pub(crate) hurry: u32,
}

impl Options {
    fn haste(&self) -> u64 {
        u64::from(self.hurry) + 1
    }

    /// By the time that `budget` has left if the search is timed, and otherwise by `share`.
    fn report_progress(&self, budget: &Budget, share: f64) {
        let by_time = budget.remaining().zip(self.time).map(|(left, time)| 1.0 - left.div_duration_f64(time));
        budget.report_progress(by_time.unwrap_or(share));
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error(transparent)]
    Build(#[from] BuildError),
    /// Constraints that cannot be kept, or the like, in words.
    #[error("{0}")]
    Impossible(String),
    #[error("{layout} serves up to {} {what}; try {instead}", words::grouped(*most))]
    TooLarge { layout: Layout, most: usize, what: &'static str, instead: Layout },
}

#[cfg(test)]
mod tests;
