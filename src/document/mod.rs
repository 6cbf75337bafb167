//! The loaded posets, and the commands that are the only way to change them.
//!
//! ```
//! use floworder::document::{Document, Session};
//! let mut document = Document::default();
//! document.run_script("drawPoset boolean:3; flipChain 2 3; undo", &Session::default())?;
//! assert_eq!(document.current().map(|sheet| sheet.poset().len()), Some(8));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod command;
mod commands;
mod comparison;
pub mod completion;
pub mod examples;
mod export;
mod fetch;
pub(crate) mod files;
mod film;
mod history;
mod input;
mod lesson;
mod list;
mod redraw;
pub mod script;
mod selection;
mod session;
mod sheet;
mod state;
mod workspace;

pub use command::{Command, CommandError, Menu, MenuEntry, Spec};
pub use commands::{GROUPS, read_relations, specs};
pub use comparison::Candidate;
pub use export::{Export, FigureFormat};
pub use input::{Input, Source, Stamp};
pub use lesson::{BuiltInLesson, LESSONS, Lesson};
pub use list::PosetList;
pub use selection::Selection;
pub use session::{Event, Panel, Request, Session};
pub use sheet::{Picture, Sheet, SheetId};
pub use state::{SavedView, Settings, side_by_side};

use history::History;
use state::State;

/// Cloning is cheap: posets, drawings and traces are shared.
#[derive(Debug, Clone, Default)]
pub struct Document {
    state: State,
    history: History,
    saved_revision: u64,
    /// The commands that made the document, as a script would have them.
    journal: Vec<std::sync::Arc<str>>,
}

impl Document {
    pub fn sheets(&self) -> &[Sheet] {
        &self.state.sheets
    }

    /// The sheet that commands act on.
    pub fn current(&self) -> Option<&Sheet> {
        self.state.sheets.get(self.state.current)
    }

    pub fn list(&self) -> Option<&PosetList> {
        self.state.list.as_ref()
    }

    pub fn settings(&self) -> &Settings {
        &self.state.settings
    }

    /// The command that `undo` would take back.
    pub fn undoable(&self) -> Option<&str> {
        self.history.undoable()
    }

    pub fn redoable(&self) -> Option<&str> {
        self.history.redoable()
    }

    /// The workspace file that it was last opened from or saved to.
    pub fn path(&self) -> Option<&std::path::Path> {
        self.state.path.as_deref()
    }

    /// Differs for every two states that differ.
    pub fn revision(&self) -> u64 {
        self.state.revision
    }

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
