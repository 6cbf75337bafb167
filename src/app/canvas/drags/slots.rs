//! Drags of things that jump from one slot to the next: a chain among the columns, and an element along a spine.

use egui::Pos2;

use super::trial::Trial;
use crate::app::canvas::placed::Placed;
use crate::app::outbox::command;
use crate::document::indices::ChainIndex;
use crate::document::{Command, Settings};
use crate::order::Element;
use crate::words::counted;

/// A place to drop something, and where that was along its axis of the screen when the drag began.
struct Slot {
    index: usize,
    at: f32,
}

fn nearest(slots: &[Slot], pointer: f32) -> Option<usize> {
    let distance = |slot: &Slot| (slot.at - pointer).abs();
    slots.iter().min_by(|one, other| distance(one).total_cmp(&distance(other))).map(|slot| slot.index)
}

/// A chain of an LR drawing.
pub(super) struct ChainDrag {
    pub from: ChainIndex,
    columns: Vec<Slot>,
    crossings_before: Option<u64>,
}

impl ChainDrag {
    /// `None` unless the picture shows chains.
    pub fn new(placed: &Placed, from: ChainIndex) -> Option<Self> {
        let column = |(index, chain): (usize, &[Element])| Slot { index, at: placed.drawn_centre(chain[0]).x };
        let picture = &placed.shown.picture;
        Some(Self {
            from,
            columns: placed.chains()?.chains().enumerate().map(column).collect(),
            crossings_before: picture.drawing.visible_crossings(picture.look.verticals),
        })
    }

    /// `None` while it is over its own column.
    pub fn command(&self, pointer: Pos2) -> Option<Command> {
        let to = ChainIndex::new(nearest(&self.columns, pointer.x)?);
        (to != self.from).then(|| command("flipChain", [self.from, to]))
    }

    /// The flip, and what it would do to the crossings.
    pub fn remark(&self, trial: &Trial, settings: &Settings) -> String {
        let Some(flip) = trial.command() else { return format!("Drag C{} onto another chain", self.from) };
        let after = trial.sheet().and_then(|sheet| sheet.drawing().visible_crossings(settings.look.verticals));
        match (self.crossings_before, after) {
            (Some(before), Some(after)) => format!("{flip}: {before} → {}", counted(after, "crossing")),
            _ => flip.to_string(),
        }
    }
}

/// An element of a book.
pub(super) struct SpineDrag {
    id: String,
    /// Its place on the spine, counted from 0.
    from: usize,
    /// The places that the order allows it.
    places: Vec<Slot>,
    pages_before: usize,
}

impl SpineDrag {
    /// `None` unless the picture is a whole book.
    pub fn new(placed: &Placed, element: Element) -> Option<Self> {
        if !placed.shown.is_whole {
            return None;
        }
        let book = placed.shown.picture.drawing.book()?;
        let spine = book.spine();
        let poset = placed.sheet.poset();
        let slot = |index: usize| Slot { index, at: placed.drawn_centre(spine.order()[index]).y };
        Some(Self {
            id: poset.id(element).to_owned(),
            from: spine.place(element),
            places: spine.room_for(poset, element).map(slot).collect(),
            pages_before: book.page_count(),
        })
    }

    /// `None` while it is at its own place.
    pub fn command(&self, pointer: Pos2) -> Option<Command> {
        let to = nearest(&self.places, pointer.y)?;
        let number = to + 1;
        (to != self.from).then(|| command("moveOnSpine", [self.id.clone(), number.to_string()]))
    }

    /// What the move would do to the pages.
    pub fn remark(&self, trial: &Trial) -> String {
        match trial.sheet().and_then(|sheet| sheet.drawing().book()) {
            Some(book) => format!("{} → {}", self.pages_before, counted(book.page_count(), "page")),
            None if self.places.len() == 1 => "Its neighbours on the spine hold it here".to_owned(),
            None => counted(self.pages_before, "page"),
        }
    }
}
