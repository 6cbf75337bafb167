//! A command that waits for its turn, with what the window must remember about it.

use crate::app::recovery::Claim;
use crate::document::script::Statement;
use crate::document::sheet::Version;
use crate::document::{Command, CommandError, Document, Sheet, SheetId};

/// Why a command is run, where the window has more to do once it has ended.
pub(in crate::app) enum Purpose {
    /// The person asked for it.
    Work,
    /// The window was started with it.
    Starting,
    /// It opens an autosave that another window left.
    Recovering {
        claim: Claim,
        /// The sheets that were open already.
        earlier: Vec<SheetId>,
    },
}

/// A command's place among several that were typed or pasted together.
#[derive(Debug, Clone, Copy)]
pub(super) struct InBatch {
    /// Counted from 1. A text of one line has none.
    pub line: Option<usize>,
    /// The same for all of them, and for no others.
    pub batch: u64,
}

/// A command to run.
pub(in crate::app) struct Task {
    /// As the console shows it.
    pub(super) text: String,
    /// Typed words may be no command, which is said only when their turn comes.
    pub(super) command: Result<Command, CommandError>,
    pub(super) purpose: Purpose,
    pub(super) in_batch: Option<InBatch>,
    pub(super) plays_steps: bool,
    only_on: Option<Version>,
}

impl Task {
    /// An ordinary command, given by itself.
    pub fn new(command: Command) -> Self {
        Self::of(command.to_string(), Ok(command))
    }

    pub(super) fn typed(statement: &Statement, in_batch: Option<InBatch>) -> Self {
        let task = match Command::try_from(statement) {
            Ok(command) => Self::new(command),
            Err(error) => Self::of(statement.words.join(" "), Err(error)),
        };
        Self { in_batch, ..task }
    }

    fn of(text: String, command: Result<Command, CommandError>) -> Self {
        Self { text, command, purpose: Purpose::Work, in_batch: None, plays_steps: true, only_on: None }
    }

    /// The window is handed the purpose again when the command has ended.
    pub fn with_purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// A poset that it opens is drawn as `auto`, if that is wanted.
    pub fn choosing_layout(self, is_wanted: bool) -> Self {
        match self.command {
            Ok(command) if is_wanted => {
                let command = command.choosing_layout();
                Self { text: command.to_string(), command: Ok(command), ..self }
            }
            _ => self,
        }
    }

    /// It is not run unless the current sheet has this version when its turn comes.
    pub fn only_on(self, version: Version) -> Self {
        Self { only_on: Some(version), ..self }
    }

    /// A drag has shown the result already, so its steps are not played.
    pub fn unplayed(self) -> Self {
        Self { plays_steps: false, ..self }
    }

    pub(super) fn is_stale(&self, document: &Document) -> bool {
        self.only_on.is_some() && self.only_on != document.current().map(Sheet::version)
    }

    pub(super) fn is_starting(&self) -> bool {
        matches!(self.purpose, Purpose::Starting)
    }

    pub(super) fn writes_a_file(&self) -> bool {
        self.command.as_ref().is_ok_and(|command| command.spec.writes.is_some())
    }

    /// Nobody who stops a search means to call off a save. In a batch, though, it would write what was never made.
    pub(super) fn outlives_a_stop(&self) -> bool {
        self.writes_a_file() && self.in_batch.is_none()
    }
}
