//! Carrying out commands: each changes all that it should or nothing, and is recorded for undo and for scripts.

use std::path::Path;

use super::command::{Call, Effect};
use super::journal::Line;
use super::{Command, CommandError, Document, Session, State, script};

impl Document {
    /// Carries out one command.
    ///
    /// # Errors
    /// With the cause in words. The document is then as it was, unless the command ran a script that got part way.
    pub fn run(&mut self, command: &Command, session: &Session) -> Result<(), CommandError> {
        let spec = command.spec;
        if session.is_backstage && spec.writes.is_some() {
            return Ok(());
        }
        let before = self.state.clone();
        let mut call = Call { command, document: self, session, recorded: Line::of(command, &session.folder) };
        if let Err(error) = (spec.run)(&mut call) {
            // A command that learnt more while it ran, such as which file `save` meant, is offered again with that.
            let error = error.in_command(&call.recorded.command);
            if spec.effect != Effect::RunsOthers {
                self.state = before;
            }
            return Err(error);
        }
        let recorded = call.recorded;
        if spec.is_recorded {
            self.journal.push(recorded);
        }
        if spec.effect == Effect::Edits && !self.state.is_same_work(&before) {
            self.record_for_undo(command, &before);
        }
        Ok(())
    }

    fn record_for_undo(&mut self, command: &Command, before: &State) {
        // A workspace that was just opened has its revision already.
        if self.state.revision == before.revision {
            self.state.touch();
        }
        self.history.record(command.to_string().into(), before, &self.state);
    }

    /// Runs commands up to the first that fails.
    ///
    /// # Errors
    /// That command's error, with its line.
    pub fn run_script(&mut self, text: &str, session: &Session) -> Result<(), CommandError> {
        for statement in script::statements(text) {
            let mut run_statement = || {
                session.budget.check()?;
                self.run(&Command::try_from(&statement)?, session)
            };
            run_statement().map_err(|error| error.in_line(statement.line))?;
        }
        Ok(())
    }

    /// Runs a script file, in which paths are relative to the file.
    ///
    /// # Errors
    /// If the file cannot be read, or one of its commands fails. The error names the file and the line.
    pub fn run_file(&mut self, path: &Path, session: &Session) -> Result<(), CommandError> {
        session.with_script(path, |text, mut inner| {
            if !session.is_in_script() {
                inner.guards_earlier_work = self.has_unsaved_work();
            }
            self.run_script(text, &inner)
        })
    }
}
