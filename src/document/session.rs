//! The surroundings in which commands run.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{CommandError, Event, SavedView, Settings, files};
use crate::formats;
use crate::layout::Point;
use crate::search::Budget;
use crate::words::io_cause;

const MOST_NESTED_SCRIPTS: usize = 16;

/// The surroundings in which commands run. The default is silent, and never stops.
#[derive(Clone)]
#[non_exhaustive]
pub struct Session {
    /// Cancelling it stops the command that is running.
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
    /// Whether new posets are laid out. One that is only written as relations need not be.
    pub(crate) draws: bool,
    /// Whether they are laid out only to be exported as figures, so that one too large for that is refused at once.
    pub(crate) draws_for_figure: bool,
    pub(crate) overrides: Overrides,
    /// Where a subcommand's result goes, in place of the file that the command names.
    pub(crate) destination: Option<Destination>,
    /// Whether a script is running in a document that held unsaved work before it began.
    pub(super) guards_earlier_work: bool,
    /// A lesson is run unseen, so it writes no files.
    pub(super) is_backstage: bool,
    pub(super) may_fetch: bool,
    depth: usize,
    listener: Arc<dyn Fn(Event) + Send + Sync>,
}

/// Settings from the command line, which hold whatever a workspace says.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Overrides {
    pub seed: Option<u64>,
    pub hides_verticals: bool,
    pub sets_scripts: bool,
}

impl Overrides {
    pub(super) fn impose_on(self, settings: &mut Settings) {
        if let Some(seed) = self.seed {
            settings.seed = seed;
        }
        if self.hides_verticals {
            settings.look.verticals = false;
        }
        if self.sets_scripts {
            settings.look.scripts = true;
        }
    }
}

/// Takes the bytes that would have been a file.
type Sink = dyn Fn(&[u8]) + Send + Sync;

/// A subcommand's `-o` or `--to`. A command's words could name neither a stream nor a path that is not Unicode.
#[derive(Clone)]
pub(crate) enum Destination {
    File(PathBuf),
    Stream(Arc<Sink>),
}

impl Default for Session {
    fn default() -> Self {
        Self::new(drop)
    }
}

impl Session {
    /// A session that hands `listener` all that its commands say.
    pub fn new(listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self {
            budget: Budget::default(),
            animated: true,
            live: false,
            view_corner: Point::ZERO,
            view: None,
            folder: PathBuf::new(),
            draws: true,
            draws_for_figure: false,
            overrides: Overrides::default(),
            destination: None,
            guards_earlier_work: false,
            is_backstage: false,
            may_fetch: true,
            depth: 0,
            listener: Arc::new(listener),
        }
    }

    pub(super) fn tell(&self, event: Event) {
        (self.listener)(event);
    }

    pub(super) fn note(&self, text: impl Into<String>) {
        self.tell(Event::Note(text.into()));
    }

    /// The same, but silent, for a lesson's script.
    pub(super) fn backstage(&self, may_fetch: bool) -> Self {
        Self {
            animated: true,
            live: false,
            is_backstage: true,
            may_fetch: may_fetch && self.may_fetch,
            listener: Arc::new(drop),
            ..self.clone()
        }
    }

    pub(super) fn is_in_script(&self) -> bool {
        self.depth > 0
    }

    /// Hands `run` a file's text, and the session for its commands.
    pub(super) fn with_script<T>(
        &self,
        path: &Path,
        run: impl FnOnce(&str, Self) -> Result<T, CommandError>,
    ) -> Result<T, CommandError> {
        if self.depth == MOST_NESTED_SCRIPTS {
            return Err(format!("scripts call scripts deeper than the limit of {MOST_NESTED_SCRIPTS}").into());
        }
        let in_file = |cause: &str| format!("{}: {cause}", path.display());
        let bytes = files::read(path, &self.budget).map_err(|error| in_file(&io_cause(&error)))?;
        let text = formats::decode(&bytes).map_err(|error| in_file(&error.to_string()))?;
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        let inner = Self { folder, depth: self.depth + 1, ..self.clone() };
        // Only the outermost and the innermost script are named: one that calls itself would fill the screen.
        let name_script = |message: &str| match message.split_once(": ") {
            Some((_, deeper)) if self.is_in_script() && deeper.contains(": line ") => deeper.to_owned(),
            _ => in_file(message),
        };
        run(&text, inner).map_err(|error| error.reworded(name_script))
    }
}
