//! What a command is: an entry of the table, with its arguments.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::script::{self, Statement};
use super::session::Call;
use super::specs;
use crate::layout::LayoutError;
use crate::order::BuildError;
use crate::search::Stopped;
use crate::words;

/// Why a command failed. It has changed nothing.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct CommandError {
    message: String,
    is_cycle: bool,
    remedy: Option<Command>,
}

impl CommandError {
    /// For relations with a cycle: the same command, merging the cycles.
    pub fn remedy(&self) -> Option<&Command> {
        self.remedy.as_ref()
    }

    pub(super) fn caused_by_cycle(self, is_cycle: bool) -> Self {
        Self { is_cycle, ..self }
    }

    pub(super) fn in_command(self, command: &Command) -> Self {
        let merging =
            || Command { arguments: [command.arguments.as_slice(), &["merge-cycles".to_owned()]].concat(), ..*command };
        Self { remedy: self.is_cycle.then(merging), is_cycle: false, ..self }
    }

    /// The same error, with what says where it happened.
    #[cfg(feature = "gui")]
    pub(crate) fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message), ..self }
    }
}

macro_rules! error_from {
    ($($source:ty),*) => {$(
        impl From<$source> for CommandError {
            fn from(cause: $source) -> Self {
                Self { message: cause.to_string(), is_cycle: false, remedy: None }
            }
        }
    )*};
}
error_from!(String, &str, BuildError, LayoutError, Stopped);

pub(super) type Outcome = Result<(), CommandError>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Menu {
    File,
    Edit,
    View,
    Layout,
    Help,
}

/// A command's place in the window's menus. If `arguments` leaves some out, the window asks for them.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct MenuEntry {
    pub menu: Menu,
    pub label: &'static str,
    pub arguments: &'static str,
    /// As in `Ctrl+Shift+Z`, or empty.
    pub shortcut: &'static str,
}

pub(super) const fn entry(
    menu: Menu,
    label: &'static str,
    arguments: &'static str,
    shortcut: &'static str,
) -> MenuEntry {
    MenuEntry { menu, label, arguments, shortcut }
}

/// An entry of the command table, which feeds the parser, completion, help, the menus and the manual.
#[derive(Debug)]
pub struct Spec {
    /// The name, then the parameters: `[X]` may be left out, `X…` repeats, and `a|b` is a choice.
    pub usage: &'static str,
    pub help: &'static str,
    pub menu: &'static [MenuEntry],
    pub(super) undoable: bool,
    pub(super) instant: bool,
    pub(super) window_only: bool,
    pub(super) in_journal: bool,
    pub(super) run: fn(&mut Call) -> Outcome,
}

impl Spec {
    /// A command that changes the document, and may take time.
    pub(super) const fn edit(usage: &'static str, help: &'static str, run: fn(&mut Call) -> Outcome) -> Self {
        Self { usage, help, menu: &[], undoable: true, instant: false, window_only: false, in_journal: true, run }
    }

    /// A command that changes the document at once.
    pub(super) const fn setting(usage: &'static str, help: &'static str, run: fn(&mut Call) -> Outcome) -> Self {
        Self { instant: true, ..Self::edit(usage, help, run) }
    }

    /// A command that may take time, and leaves nothing to undo.
    pub(super) const fn work(usage: &'static str, help: &'static str, run: fn(&mut Call) -> Outcome) -> Self {
        Self { undoable: false, ..Self::edit(usage, help, run) }
    }

    /// A command that acts at once, and leaves nothing to undo.
    pub(super) const fn view(usage: &'static str, help: &'static str, run: fn(&mut Call) -> Outcome) -> Self {
        Self { instant: true, ..Self::work(usage, help, run) }
    }

    /// A command that only makes a request of the window.
    pub(super) const fn window(usage: &'static str, help: &'static str, run: fn(&mut Call) -> Outcome) -> Self {
        Self { window_only: true, ..Self::view(usage, help, run) }
    }

    pub(super) const fn in_menu(self, menu: &'static [MenuEntry]) -> Self {
        Self { menu, ..self }
    }

    pub(super) const fn not_in_journal(self) -> Self {
        Self { in_journal: false, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }

    /// The command of this name, in any case.
    pub fn find(name: &str) -> Result<&'static Self, CommandError> {
        specs().find(|spec| spec.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let hint = Some(words::did_you_mean(name, specs().map(Self::name))).filter(|hint| !hint.is_empty());
            format!("there is no command {}{}", words::excerpt(name, 40), hint.as_deref().unwrap_or("; try help"))
                .into()
        })
    }

    /// The parameter that takes the argument at this place, without its brackets.
    pub(super) fn parameter(&self, place: usize) -> Option<&'static str> {
        let mut parameters = self.usage.split(' ').skip(1);
        let repeated = || self.usage.rsplit(' ').next().filter(|last| last.contains('…'));
        parameters.nth(place).or_else(repeated).map(|parameter| parameter.trim_matches(['[', ']', '…']))
    }

    /// How many arguments it cannot do without.
    pub fn required(&self) -> usize {
        self.usage.split(' ').skip(1).filter(|parameter| !parameter.starts_with('[')).count()
    }
}

/// A known command with the right number of arguments.
#[derive(Debug, Clone)]
pub struct Command {
    pub(super) spec: &'static Spec,
    pub(super) arguments: Vec<String>,
}

impl Command {
    pub fn new<S: ToString>(name: &str, arguments: impl IntoIterator<Item = S>) -> Result<Self, CommandError> {
        let spec = Spec::find(name)?;
        let arguments: Vec<String> = arguments.into_iter().map(|argument| argument.to_string()).collect();
        if arguments.len() < spec.required() {
            let missing = spec.parameter(arguments.len()).unwrap_or_default();
            return Err(format!("{missing} is missing; write {}", spec.usage).into());
        }
        if let Some(extra) = (0..arguments.len()).find(|&place| spec.parameter(place).is_none()) {
            let extra = words::excerpt(&arguments[extra], 40);
            return Err(
                format!("\"{extra}\" is one word too many; write {}, and quote names with spaces", spec.usage).into()
            );
        }
        Ok(Self { spec, arguments })
    }

    pub fn name(&self) -> &'static str {
        self.spec.name()
    }

    /// Whether it is quick enough for a window to run between two frames.
    pub fn is_instant(&self) -> bool {
        self.spec.instant
    }

    /// Whether it neither reads nor changes the document.
    pub fn concerns_window_only(&self) -> bool {
        self.spec.window_only
    }

    pub(super) fn writes_files(&self) -> bool {
        matches!(self.name(), "save" | "export" | "writePoset" | "saveScript" | "saveLesson")
    }

    pub(super) fn word(&self, place: usize) -> Option<&str> {
        self.arguments.get(place).map(String::as_str)
    }

    pub(super) fn rest(&self, place: usize) -> &[String] {
        self.arguments.get(place..).unwrap_or_default()
    }

    fn wrong(&self, place: usize, expected: &str) -> CommandError {
        format!(
            "{} takes {expected}, not \"{}\"",
            self.name(),
            words::excerpt(self.word(place).unwrap_or_default(), 40)
        )
        .into()
    }

    pub(super) fn number<N>(&self, place: usize, range: RangeInclusive<N>) -> Result<N, CommandError>
    where
        N: FromStr + PartialOrd + fmt::Display,
    {
        let number = self.word(place).and_then(|word| word.parse().ok()).filter(|number| range.contains(number));
        number.ok_or_else(|| self.wrong(place, &format!("a number from {} to {}", range.start(), range.end())))
    }

    /// Which of the parameter's choices was given, as the table spells it; empty if it was left out.
    pub(super) fn choice(&self, place: usize) -> Result<&'static str, CommandError> {
        let (Some(word), Some(choices)) = (self.word(place), self.spec.parameter(place)) else { return Ok("") };
        let found = choices.split('|').find(|choice| choice.eq_ignore_ascii_case(word));
        found.ok_or_else(|| self.wrong(place, &choices.replace('|', " or ")))
    }

    /// An `[on|off]` argument, which toggles if it is left out.
    pub(super) fn switch(&self, place: usize, now: bool) -> Result<bool, CommandError> {
        Ok(match self.choice(place)? {
            "" => !now,
            choice => choice == "on",
        })
    }
}

impl TryFrom<&Statement> for Command {
    type Error = CommandError;

    fn try_from(statement: &Statement) -> Result<Self, CommandError> {
        if statement.unclosed {
            return Err("a quote is never closed".into());
        }
        Self::new(&statement.words[0], &statement.words[1..])
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.arguments.iter().try_for_each(|argument| write!(f, " {}", script::quote(argument)))
    }
}
