//! The loaded posets, and the commands that are the only way to change them.
//!
//! ```
//! use floworder::document::{Document, Session};
//! let mut document = Document::default();
//! document.run_script("drawPoset boolean:3; flipChain 2 3; undo", &Session::default())?;
//! assert_eq!(document.current().map(|sheet| sheet.poset().len()), Some(8));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The command table and the sheets also say what only the window asks.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

pub(crate) mod command;
pub(crate) mod commands;
mod comparison;
pub mod completion;
mod event;
pub mod examples;
pub(crate) mod exploring;
pub(crate) mod export;
pub(crate) mod files;
mod history;
pub(crate) mod indices;
mod input;
mod journal;
mod lesson;
mod list;
mod opening;
mod parameters;
mod redraw;
mod running;
pub mod script;
pub(crate) mod selection;
pub(crate) mod session;
pub(crate) mod sheet;
mod state;
mod workspace;

use std::path::Path;

pub use command::{Command, CommandError, Menu, MenuEntry, Spec};
pub use commands::{GROUPS, read_relations, specs};
pub use comparison::Candidate;
pub use event::{Event, Panel, Request};
#[cfg(feature = "gui")]
pub(crate) use export::print::LEAST_READABLE_POINTS;
pub use export::{Export, FigureFormat};
pub use files::Stamp;
pub use input::{Input, Source};
pub use lesson::{BuiltInLesson, LESSONS, Lesson};
pub use list::PosetList;
pub use selection::Selection;
pub use session::Session;
pub use sheet::{Picture, Sheet, SheetId};
pub use state::{SavedView, Settings, side_by_side};

use files::KnownFiles;
use history::History;
use journal::Journal;
use state::State;

/// The open posets, with their history. Cloning is cheap: posets, drawings and traces are shared.
#[derive(Debug, Clone, Default)]
pub struct Document {
    state: State,
    history: History,
    saved_revision: u64,
    journal: Journal,
    known_files: KnownFiles,
}

impl Document {
    /// Every open poset, in the order in which they stand on the canvas.
    pub fn sheets(&self) -> &[Sheet] {
        &self.state.sheets
    }

    /// The sheet that commands act on.
    pub fn current(&self) -> Option<&Sheet> {
        self.state.sheets.get(self.state.current)
    }

    /// The open file of many posets.
    pub fn list(&self) -> Option<&PosetList> {
        self.state.list.as_ref()
    }

    /// What holds for every poset.
    pub fn settings(&self) -> &Settings {
        &self.state.settings
    }

    /// The command that `undo` would take back.
    pub fn undoable(&self) -> Option<&str> {
        self.history.undoable()
    }

    /// The command that `redo` would make again.
    pub fn redoable(&self) -> Option<&str> {
        self.history.redoable()
    }

    /// The workspace file that it was last opened from or saved to.
    pub fn path(&self) -> Option<&Path> {
        self.state.path.as_deref()
    }

    /// Differs for every two states that differ in more than where the person is looking.
    pub fn revision(&self) -> u64 {
        self.state.revision
    }

    /// Whether it has posets, and has changed since it was last opened or saved.
    pub fn has_unsaved_work(&self) -> bool {
        self.state.revision != self.saved_revision && !self.state.sheets.is_empty()
    }

    /// Says that the present state needs no saving.
    pub fn mark_saved(&mut self) {
        self.saved_revision = self.state.revision;
    }

    /// Makes the present state the first one.
    pub fn forget_history(&mut self) {
        self.history = History::default();
    }
}

#[cfg(test)]
mod tests;
