//! An entry of the command table. All that the rest of the program knows of a command, it learns here.

use super::{Call, CommandError, MenuEntry, Outcome};
use crate::document::{Document, specs};
use crate::words;

type Run = fn(&mut Call) -> Outcome;

/// An entry of the command table, which feeds the parser, completion, help, the menus and the manual.
#[derive(Debug)]
pub struct Spec {
    /// The name, then the parameters: `[X]` may be left out, `X…` repeats, and `a|b` is a choice.
    pub usage: &'static str,
    /// What it does, as a sentence without its full stop.
    pub help: &'static str,
    /// Its entries in the window's menus.
    pub menu: &'static [MenuEntry],
    pub(in crate::document) run: Run,
    pub(in crate::document) effect: Effect,
    /// Whether it is quick enough to run between two frames.
    pub(in crate::document) is_instant: bool,
    /// Whether `saveScript` writes it.
    pub(in crate::document) is_recorded: bool,
    pub(in crate::document) in_lesson: InLesson,
    /// What it writes to the file that its first argument names.
    pub(crate) writes: Option<Written>,
    /// Whether a slider sends it, so that the console shows only the last of a run.
    pub(crate) is_continuous: bool,
    is_enabled: fn(&Document) -> bool,
    /// For a tooltip: what it would act on now.
    subject: fn(&Document) -> Option<&str>,
}

/// What a command may do to the document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::document) enum Effect {
    /// Whatever it changes, cursors aside, is one step to undo.
    Edits,
    /// It leaves nothing to undo.
    Looks,
    /// It runs other commands, each of which stands by itself.
    RunsOthers,
    /// It neither reads nor changes the document.
    WindowOnly,
}

/// What a command means for the slides of a lesson.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::document) enum InLesson {
    /// An audience sees what it does, so `saveLesson` gives it a slide.
    Seen,
    Unseen,
    EndsSlide,
}

/// What a command writes to a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Written {
    Figure,
    Poset,
    Script,
    Workspace,
}

impl Written {
    /// The extension that a dialog suggests.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Figure => "svg",
            Self::Poset => "txt",
            Self::Script => "flow",
            Self::Workspace => "ron",
        }
    }
}

/// Making entries. Unless it says otherwise, an entry is enabled while a poset is open.
impl Spec {
    /// A command that changes the document, and may take time.
    pub(in crate::document) const fn edit(usage: &'static str, help: &'static str, run: Run) -> Self {
        Self {
            usage,
            help,
            menu: &[],
            run,
            effect: Effect::Edits,
            is_instant: false,
            is_recorded: true,
            in_lesson: InLesson::Seen,
            writes: None,
            is_continuous: false,
            is_enabled: |document| document.current().is_some(),
            subject: |_| None,
        }
    }

    /// A command that changes the document at once.
    pub(in crate::document) const fn setting(usage: &'static str, help: &'static str, run: Run) -> Self {
        Self { is_instant: true, ..Self::edit(usage, help, run) }
    }

    /// A command that may take time, and leaves nothing to undo.
    pub(in crate::document) const fn work(usage: &'static str, help: &'static str, run: Run) -> Self {
        Self { effect: Effect::Looks, in_lesson: InLesson::Unseen, ..Self::edit(usage, help, run) }
    }

    /// A command that acts at once, and leaves nothing to undo.
    pub(in crate::document) const fn view(usage: &'static str, help: &'static str, run: Run) -> Self {
        Self { is_instant: true, ..Self::work(usage, help, run) }
    }

    /// A command that only makes a request of the window.
    pub(in crate::document) const fn window(usage: &'static str, help: &'static str, run: Run) -> Self {
        Self { effect: Effect::WindowOnly, ..Self::view(usage, help, run) }
    }

    pub(in crate::document) const fn in_menu(self, menu: &'static [MenuEntry]) -> Self {
        Self { menu, ..self }
    }

    pub(in crate::document) const fn enabled_when(self, is_enabled: fn(&Document) -> bool) -> Self {
        Self { is_enabled, ..self }
    }

    pub(in crate::document) const fn always_enabled(self) -> Self {
        self.enabled_when(|_| true)
    }

    /// Its tooltip names what it would act on.
    pub(in crate::document) const fn acting_on(self, subject: fn(&Document) -> Option<&str>) -> Self {
        Self { subject, ..self }
    }

    pub(in crate::document) const fn not_recorded(self) -> Self {
        Self { is_recorded: false, ..self }
    }

    pub(in crate::document) const fn running_others(self) -> Self {
        Self { effect: Effect::RunsOthers, ..self.not_recorded() }
    }

    pub(in crate::document) const fn in_lesson(self, in_lesson: InLesson) -> Self {
        Self { in_lesson, ..self }
    }

    /// Only figures are recorded: a script that saved would put old work over new each time that it ran.
    pub(in crate::document) const fn writing(self, written: Written) -> Self {
        Self { writes: Some(written), is_recorded: matches!(written, Written::Figure), ..self }
    }

    pub(in crate::document) const fn continuous(self) -> Self {
        Self { is_continuous: true, ..self }
    }
}

impl Spec {
    /// The first word of its usage.
    pub fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }

    /// The command of this name, in any case.
    ///
    /// # Errors
    /// If there is none. The error suggests a name that is close.
    pub fn find(name: &str) -> Result<&'static Self, CommandError> {
        if let Some(spec) = specs().find(|spec| spec.name().eq_ignore_ascii_case(name)) {
            return Ok(spec);
        }
        let mut hint = words::did_you_mean(name, specs().map(Self::name));
        if hint.is_empty() {
            hint = "; try help".to_owned();
        }
        Err(format!("there is no command {}{hint}", words::excerpt(name, 40)).into())
    }

    /// As the usage has them, with their brackets.
    fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.usage.split(' ').skip(1)
    }

    /// The parameter that takes the argument at this place, without its brackets.
    pub(in crate::document) fn parameter(&self, place: usize) -> Option<&'static str> {
        let repeated = self.parameters().last().filter(|last| last.contains('…'));
        let parameter = self.parameters().nth(place).or(repeated)?;
        Some(parameter.trim_matches(['[', ']', '…']))
    }

    /// Whether one of its parameters is spelt so.
    pub(in crate::document) fn takes(&self, name: &str) -> bool {
        self.parameters().any(|parameter| parameter.trim_matches(['[', ']', '…']) == name)
    }

    /// How many arguments it cannot do without.
    pub fn required(&self) -> usize {
        self.parameters().filter(|parameter| !parameter.starts_with('[')).count()
    }

    /// Whether its menu entries and shortcuts can be used now.
    pub(crate) fn is_enabled(&self, document: &Document) -> bool {
        (self.is_enabled)(document)
    }

    /// What it would act on now, where a tooltip should say so.
    pub(crate) fn subject<'a>(&self, document: &'a Document) -> Option<&'a str> {
        (self.subject)(document)
    }
}
