//! Running commands, and what they tell whoever runs them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::Outcome;
use super::{Command, CommandError, Document, SavedView, Sheet, files, input, script};
use crate::figure::Theme;
use crate::figure::raster::Image;
use crate::layout::Point;
use crate::search::Budget;
use crate::words::io_cause;

const MOST_NESTED_SCRIPTS: usize = 16;

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Event {
    /// What was asked for, such as help or a measure.
    Answer(String),
    /// What was done or assumed.
    Note(String),
    /// A sheet as a search has it so far.
    Preview(Box<Sheet>),
    /// For the window. Where there is none, it means nothing.
    Request(Request),
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Request {
    /// Fit the current poset in the view, or all of them.
    Fit {
        all: bool,
    },
    Zoom(f64),
    View(SavedView),
    /// A file for the list of recent ones.
    Remember(PathBuf),
    ReloadAutomatically(Option<bool>),
    /// Play the current trace from its start.
    Replay,
    Play,
    Pause,
    /// Stop playing, and show the current sheet's step.
    Seek,
    Speed(f64),
    /// Work on the open measures in the background, for up to this long each.
    Measure(std::time::Duration),
    Theme(Option<Theme>),
    Panel(Panel, Option<bool>),
    CopyImage(Arc<Image>),
    /// For each edge density, the efficiency of each of Slade's strategies.
    PlotStrategies(Vec<(f64, Vec<f64>)>),
    Present(Option<bool>),
    PresentCode,
    /// Bring the selected element to the middle of the view.
    Reveal,
    ClearConsole,
    Quit,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Panel {
    Posets,
    Inspector,
    Console,
    Editor,
}

/// The surroundings in which commands run. The default is silent, and never stops.
#[derive(Clone)]
#[non_exhaustive]
pub struct Session {
    pub budget: Budget,
    /// Whether algorithms record their steps.
    pub animated: bool,
    /// Whether searches send previews.
    pub live: bool,
    /// The bottom left of the view, on the canvas.
    pub view_corner: Point,
    /// The window's view, for `save`.
    pub view: Option<SavedView>,
    /// What paths are relative to.
    pub folder: PathBuf,
    depth: usize,
    /// A lesson is run unseen, so it writes no files.
    is_backstage: bool,
    listener: Arc<dyn Fn(Event) + Send + Sync>,
}

impl Default for Session {
    fn default() -> Self {
        Self::new(drop)
    }
}

impl Session {
    pub fn new(listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        let (budget, view_corner, view, folder) = Default::default();
        Self {
            budget,
            animated: true,
            live: false,
            view_corner,
            view,
            folder,
            depth: 0,
            is_backstage: false,
            listener: Arc::new(listener),
        }
    }

    pub(super) fn tell(&self, event: Event) {
        (self.listener)(event);
    }

    pub(super) fn note(&self, text: impl Into<String>) {
        self.tell(Event::Note(text.into()));
    }
}

/// A command being carried out.
pub(super) struct Call<'a> {
    pub command: &'a Command,
    pub document: &'a mut Document,
    pub session: &'a Session,
}

impl Call<'_> {
    pub fn sheet(&mut self) -> Result<&mut Sheet, CommandError> {
        self.document.state.sheet()
    }

    /// A required argument.
    pub fn word(&self, place: usize) -> &str {
        self.command.word(place).unwrap_or_default()
    }

    pub fn path(&self, place: usize) -> PathBuf {
        input::resolve(self.word(place), &self.session.folder)
    }

    pub fn answer(&self, text: impl Into<String>) -> Outcome {
        self.session.tell(Event::Answer(text.into()));
        Ok(())
    }

    pub fn request(&self, request: Request) -> Outcome {
        self.session.tell(Event::Request(request));
        Ok(())
    }

    /// The command with its paths made absolute, so that it means the same from a script in any folder.
    fn for_journal(&self) -> Arc<str> {
        let mut command = self.command.clone();
        for (place, argument) in command.arguments.iter_mut().enumerate() {
            let is_path = matches!(command.spec.parameter(place), Some("FILE" | "INPUT")) && self.path(place).exists();
            if let Some(path) = is_path.then(|| std::path::absolute(self.path(place)).ok()).flatten() {
                *argument = path.display().to_string();
            }
        }
        command.to_string().into()
    }
}

impl Document {
    /// Carries out one command. If it fails, the document is as it was.
    pub fn run(&mut self, command: &Command, session: &Session) -> Result<(), CommandError> {
        if session.is_backstage && command.writes_files() {
            return Ok(());
        }
        let before = self.state.clone();
        let mut call = Call { command, document: self, session };
        let outcome = (command.spec.run)(&mut call).map_err(|error| error.in_command(command));
        if outcome.is_ok() && command.spec.in_journal {
            let line = call.for_journal();
            self.journal.push(line);
        }
        match outcome {
            Ok(()) if command.spec.undoable => {
                // A workspace that was just opened has its revision already.
                if self.state.revision == before.revision || self.state.revision == 0 {
                    self.state.touch();
                }
                self.history.record(command.to_string().into(), before, &self.state);
            }
            Err(_) if command.spec.undoable => self.state = before,
            _ => {}
        }
        outcome
    }

    /// Runs commands up to the first that fails, whose line the error names.
    pub fn run_script(&mut self, text: &str, session: &Session) -> Result<(), CommandError> {
        for statement in script::statements(text) {
            let outcome = session.budget.check().map_err(CommandError::from);
            let outcome = outcome.and_then(|()| self.run(&Command::try_from(&statement)?, session));
            outcome.map_err(|error| format!("line {}: {error}", statement.line))?;
        }
        Ok(())
    }

    /// Runs a script file, in which paths are relative to the file.
    pub fn run_file(&mut self, path: &Path, session: &Session) -> Result<(), CommandError> {
        session.with_script(path, |text, inner| self.run_script(text, inner))
    }
}

impl Session {
    /// The same, but silent, for a lesson's script.
    pub(super) fn backstage(&self) -> Self {
        Self { animated: true, live: false, is_backstage: true, listener: Arc::new(drop), ..self.clone() }
    }

    /// Hands `run` a file's text, and the session for its commands.
    pub(super) fn with_script<T>(
        &self,
        path: &Path,
        run: impl FnOnce(&str, &Self) -> Result<T, CommandError>,
    ) -> Result<T, CommandError> {
        if self.depth == MOST_NESTED_SCRIPTS {
            return Err(format!("scripts call scripts deeper than the limit of {MOST_NESTED_SCRIPTS}").into());
        }
        let fail = |cause: String| CommandError::from(format!("{}: {cause}", path.display()));
        let bytes = files::read(path).map_err(|error| fail(io_cause(&error)))?;
        let text = crate::formats::decode(&bytes).map_err(|error| fail(error.to_string()))?;
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        let inner = Self { folder, depth: self.depth + 1, ..self.clone() };
        run(&text, &inner).map_err(|error| {
            // Only the outermost and the innermost script are named: one that calls itself would fill the screen.
            let message = error.to_string();
            match message.split_once(": ").filter(|(_, inner)| self.depth > 0 && inner.contains(": line ")) {
                Some((_, inner)) => inner.into(),
                None => fail(message),
            }
        })
    }
}
