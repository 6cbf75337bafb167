//! Trying a drag's command on a copy of the document, between two frames.

use std::time::{Duration, Instant};

use crate::app::outbox::{Intent, Outbox};
use crate::app::runner::Task;
use crate::document::sheet::Version;
use crate::document::{Command, Document, Session, Sheet};

/// A drag on a larger poset shows no preview, unless its command is instant.
const MOST_ELEMENTS: usize = 1_500;
const MOST_COVERS: usize = 6_000;
/// What a search within the command may take.
const SEARCH_TIME: Duration = Duration::from_millis(40);
/// Not all work looks at its budget. After two tries in a row that take this long, the drag goes on without previews.
const TOO_SLOW: Duration = Duration::from_millis(100);
const MOST_SLOW_TRIES: u32 = 2;

/// The command that a drag would send now, and what would come of it.
#[derive(Default)]
pub(super) struct Trial {
    command: Option<Command>,
    sheet: Option<Sheet>,
    slow_tries: u32,
}

impl Trial {
    /// What would be sent.
    pub fn command(&self) -> Option<&Command> {
        self.command.as_ref()
    }

    /// The current sheet after that command, if that could be worked out.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.sheet.as_ref()
    }

    /// Takes another command, or none. Says whether that is a change.
    pub fn try_out(&mut self, command: Option<Command>, document: &Document) -> bool {
        if command.as_ref().map(Command::to_string) == self.command.as_ref().map(Command::to_string) {
            return false;
        }
        self.sheet = None;
        if let Some(command) = &command
            && self.slow_tries < MOST_SLOW_TRIES
            && is_affordable(command, document)
        {
            let started = Instant::now();
            self.sheet = sheet_after(command, document);
            self.slow_tries = if started.elapsed() > TOO_SLOW { self.slow_tries + 1 } else { 0 };
        }
        self.command = command;
        true
    }

    /// Sends the command for the sheet of this version, and returns what the preview showed.
    pub fn send(self, version: Version, outbox: &mut Outbox) -> Option<Sheet> {
        outbox.push(Intent::Run(Task::new(self.command?).only_on(version).unplayed()));
        self.sheet
    }
}

fn is_affordable(command: &Command, document: &Document) -> bool {
    let is_small = |sheet: &Sheet| sheet.poset().len() <= MOST_ELEMENTS && sheet.poset().cover_count() <= MOST_COVERS;
    command.is_instant() || document.current().is_some_and(is_small)
}

fn sheet_after(command: &Command, document: &Document) -> Option<Sheet> {
    let mut session = Session::default();
    session.animated = false;
    session.budget = session.budget.limited_to(SEARCH_TIME);
    let mut copy = document.clone();
    copy.run(command, &session).ok()?;
    copy.current().cloned()
}
