//! The table of layouts. A new layout needs its own module and one entry here.

use std::fmt;
use std::str::FromStr;

use super::best::Entrant;
use super::{Drawing, LayoutError, Options, Recorder, auto, best, book, dimdraw, force, layered, lr, planar, textbook};
use crate::order::Poset;
use crate::words;

/// All that the rest of the program knows about a layout. The methods of [`Layout`] explain the fields of their names.
struct Entry {
    name: &'static str,
    title: &'static str,
    about: &'static str,
    draw: fn(&Poset, &Options, &mut Recorder) -> Result<Drawing, LayoutError>,
    /// Whether a drawing has the structure that readers of its JSON expect from this name.
    has_structure: fn(&Drawing) -> bool,
    may_bend: bool,
    /// How it takes part in `best`, if it does.
    in_best: Option<Entrant>,
    /// Its place in the compare view, if it has one.
    in_comparison: Option<u8>,
    /// Its place on the window's bar, if it has one.
    on_bar: Option<u8>,
    replays: bool,
    keeps_pins: bool,
    obeys_constraints: bool,
    /// The search that carries on from it, if it is no search itself.
    improved_by: Option<Layout>,
    /// The most elements for which it is chosen without being asked for, if there is a limit.
    suits_up_to: Option<usize>,
}

/// Layouts that compare every two elements are slow above this size, and their pictures crowded.
const MOST_FOR_PAIRWISE_LAYOUTS: usize = 300;

/// Makes the enum, the list of its variants and their entries from one table, so that none can be forgotten.
macro_rules! layouts {
    ($($(#[$doc:meta])+ $variant:ident => $entry:expr,)+) => {
        /// A way to draw a poset.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Layout {
            $($(#[$doc])+ $variant,)+
        }

        impl Layout {
            /// Every layout, in the order of the menus and the manual.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            fn entry(self) -> Entry {
                match self {
                    $(Self::$variant => $entry,)+
                }
            }
        }
    };
}

layouts! {
    /// The LR drawing with the fewest crossings found, in no more chains than [`Self::LrGreedy`].
    Lr => Entry {
        name: "lr",
        title: "LR",
        about: "Chains side by side, with the fewest crossings found",
        draw: |poset, options, recorder| Ok(lr::search(poset, false, options, recorder)),
        has_structure: |drawing| drawing.chains().is_some(),
        may_bend: false,
        in_best: Some(Entrant::favourite(2).with_time_share(0.4)),
        in_comparison: Some(1),
        on_bar: Some(2),
        replays: false,
        keeps_pins: true,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: None,
    },
    /// Algorithm 4.2 of Rakotomalala's thesis, on the first greedy extension.
    LrGreedy => Entry {
        name: "lr-greedy",
        title: "Greedy",
        about: "The chains of the first greedy extension",
        draw: |poset, _, recorder| Ok(lr::greedy(poset, recorder)),
        has_structure: |drawing| drawing.chains().is_some(),
        may_bend: false,
        in_best: Some(Entrant::favourite(4)),
        in_comparison: Some(4),
        on_bar: None,
        replays: true,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: Some(Layout::Lr),
        suits_up_to: None,
    },
    /// The greedy chains after the thesis's Arrange-All-Chains.
    LrThesis => Entry {
        name: "lr-thesis",
        title: "Thesis",
        about: "The greedy chains after Arrange-All-Chains",
        draw: |poset, options, recorder| lr::thesis(poset, &options.budget, recorder),
        has_structure: |drawing| drawing.chains().is_some(),
        may_bend: false,
        in_best: Some(Entrant::outsider(5)),
        in_comparison: Some(3),
        on_bar: None,
        replays: true,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: Some(Layout::Lr),
        suits_up_to: None,
    },
    /// As [`Self::Lr`], among the extensions with the fewest jumps found.
    LrNarrow => Entry {
        name: "lr-narrow",
        title: "Narrow",
        about: "As lr, among the extensions with the fewest jumps found",
        draw: |poset, options, recorder| Ok(lr::search(poset, true, options, recorder)),
        has_structure: |drawing| drawing.chains().is_some(),
        may_bend: false,
        in_best: Some(Entrant::outsider(7).with_time_share(0.05).with_effort_divided_by(6)),
        in_comparison: Some(2),
        on_bar: None,
        replays: false,
        keeps_pins: true,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: None,
    },
    /// Sugiyama's layers, with Slade's constraints.
    Layered => Entry {
        name: "layered",
        title: "Layered",
        about: "Elements on ranks, with constraints",
        draw: |poset, options, recorder| layered::draw(poset, layered::Reduction::Search, options, recorder),
        has_structure: |_| true,
        may_bend: true,
        in_best: Some(Entrant::favourite(1).with_time_share(0.15)),
        in_comparison: Some(5),
        on_bar: Some(3),
        replays: false,
        keeps_pins: false,
        obeys_constraints: true,
        improved_by: None,
        suits_up_to: None,
    },
    /// The dominance drawing of a two-dimensional extension.
    DimDraw => Entry {
        name: "dimdraw",
        title: "DimDraw",
        about: "The dominance drawing of a two-dimensional extension",
        draw: dimdraw::draw,
        has_structure: |drawing| drawing.dominance().is_some(),
        may_bend: false,
        in_best: Some(Entrant::outsider(6).with_time_share(0.05).with_effort_divided_by(12)),
        in_comparison: Some(7),
        on_bar: Some(5),
        replays: false,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: Some(MOST_FOR_PAIRWISE_LAYOUTS),
    },
    /// Freese's forces, with heights by rank.
    Force => Entry {
        name: "force",
        title: "Force",
        about: "Freese's forces, with heights by rank",
        draw: force::draw,
        has_structure: |_| true,
        may_bend: false,
        in_best: Some(Entrant::outsider(8).with_time_share(0.05).with_effort_divided_by(4)),
        in_comparison: Some(8),
        on_bar: Some(6),
        replays: false,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: Some(MOST_FOR_PAIRWISE_LAYOUTS),
    },
    /// Without crossings where that is possible, else with as few as found.
    Planar => Entry {
        name: "planar",
        title: "Planar",
        about: "Without crossings where that is possible, else with as few as found",
        draw: planar::draw,
        has_structure: |_| true,
        may_bend: true,
        in_best: Some(Entrant::favourite(3).with_time_share(0.3).starting_from(Layout::Lr)),
        in_comparison: Some(9),
        on_bar: Some(7),
        replays: false,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: None,
    },
    /// A book embedding in the fewest pages found.
    Book => Entry {
        name: "book",
        title: "Book",
        about: "A book embedding in the fewest pages found",
        draw: |poset, options, recorder| Ok(book::fewest_pages(poset, options, recorder)),
        has_structure: |drawing| drawing.book().is_some(),
        may_bend: false,
        in_best: None,
        in_comparison: Some(10),
        on_bar: Some(8),
        replays: false,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: None,
    },
    /// Whichever layout has the fewest crossings, and then the fewest bends. Its drawing names the one that won.
    Best => Entry {
        name: "best",
        title: "Fewest crossings",
        about: "Whichever layout has the fewest crossings, and then the fewest bends",
        draw: best::draw,
        has_structure: |_| true,
        may_bend: false,
        in_best: None,
        in_comparison: None,
        on_bar: Some(9),
        replays: false,
        keeps_pins: false,
        obeys_constraints: true,
        improved_by: None,
        suits_up_to: None,
    },
    /// Straight edges with few slopes, parallelograms, level ranks and symmetry, as people draw for books.
    Textbook => Entry {
        name: "textbook",
        title: "Textbook",
        about: "Few slopes, parallelograms, level ranks and symmetry, as people draw for books",
        draw: textbook::draw,
        has_structure: |_| true,
        may_bend: false,
        in_best: None,
        in_comparison: Some(6),
        on_bar: Some(4),
        replays: false,
        keeps_pins: false,
        obeys_constraints: false,
        improved_by: None,
        suits_up_to: Some(MOST_FOR_PAIRWISE_LAYOUTS),
    },
    /// Whichever layout reads best for the poset and its labels. Its drawing names the one that was chosen.
    Auto => Entry {
        name: "auto",
        title: "Auto",
        about: "The layout that reads best for this poset and its labels",
        draw: auto::draw,
        has_structure: |_| true,
        may_bend: false,
        in_best: None,
        in_comparison: None,
        on_bar: Some(1),
        replays: false,
        keeps_pins: false,
        obeys_constraints: true,
        improved_by: None,
        suits_up_to: None,
    },
}

impl Layout {
    /// Its name in commands and in JSON.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// The word on its button.
    pub fn title(self) -> &'static str {
        self.entry().title
    }

    /// What it draws, in a line.
    pub fn about(self) -> &'static str {
        self.entry().about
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
    ///
    /// # Errors
    /// If the poset is too large for the layout, the constraints cannot hold together, or the budget ends before there
    /// is any drawing.
    pub fn draw(self, poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
        let mut drawing = (self.entry().draw)(poset, options, recorder)?;
        if !matches!(self, Self::Best | Self::Auto) {
            drawing.layout = self;
        }
        Ok(drawing)
    }

    /// The layouts of the compare view, in its order.
    pub(crate) fn compared() -> impl Iterator<Item = Self> {
        Self::placed_by(|entry| entry.in_comparison)
    }

    /// The layouts that have a place, in the order of their places.
    fn placed_by(place: fn(Entry) -> Option<u8>) -> impl Iterator<Item = Self> {
        let mut layouts = Self::ALL.to_vec();
        layouts.retain(|layout| place(layout.entry()).is_some());
        layouts.sort_by_key(|layout| place(layout.entry()));
        layouts.into_iter()
    }

    /// How it takes part in `best`, if it does.
    pub(super) fn in_best(self) -> Option<Entrant> {
        self.entry().in_best
    }

    /// Whether a drawing has the chains, realizer or spine that this layout's drawings show.
    pub(super) fn is_shown_by(self, drawing: &Drawing) -> bool {
        (self.entry().has_structure)(drawing)
    }

    /// Whether its edges may have bends.
    pub(crate) fn may_bend(self) -> bool {
        self.entry().may_bend
    }

    /// The layouts that have a button on the window's bar, in its order.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn on_bar() -> impl Iterator<Item = Self> {
        Self::placed_by(|entry| entry.on_bar)
    }

    /// Whether the window plays its steps as soon as it is drawn.
    pub(crate) fn replays(self) -> bool {
        self.entry().replays
    }

    /// Whether it leaves [`Options::pinned`] where they are.
    pub(crate) fn keeps_pins(self) -> bool {
        self.entry().keeps_pins
    }

    /// Whether its drawings obey [`Options::constraints`].
    pub(crate) fn obeys_constraints(self) -> bool {
        self.entry().obeys_constraints
    }

    /// The layout whose search carries on from one of its drawings.
    pub(crate) fn improved_by(self) -> Self {
        self.entry().improved_by.unwrap_or(self)
    }

    /// Itself, or a quicker layout where a poset of this size would keep it too long.
    pub(crate) fn suited_to(self, elements: usize) -> Self {
        match self.entry().suits_up_to {
            Some(most) if elements > most => Self::Layered,
            _ => self,
        }
    }
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if let Some(&layout) = Self::ALL.iter().find(|layout| layout.name().eq_ignore_ascii_case(name)) {
            return Ok(layout);
        }
        let names = words::listed(Self::ALL.iter().map(|layout| layout.name()), ", ", usize::MAX);
        Err(format!("there is no layout called {name}; the layouts are {names}"))
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
