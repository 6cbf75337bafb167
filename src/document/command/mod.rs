//! What a command is: an entry of the table, with its arguments.

mod call;
mod error;
mod menu;
mod spec;

use std::fmt;

pub(super) use call::{Call, MOST_SECONDS};
pub use error::CommandError;
pub(crate) use error::Obstacle;
pub(super) use error::Outcome;
pub(super) use menu::entry;
pub use menu::{Menu, MenuEntry};
pub(crate) use menu::{Position, Tick};
pub use spec::Spec;
pub(crate) use spec::Written;
pub(super) use spec::{Effect, InLesson};

use super::script::{self, Statement};
use crate::words;

/// After the file of a command that writes one, this word lets it replace whatever is there.
pub(crate) const FORCE: &str = "force";

/// A known command with the right number of arguments.
#[derive(Debug, Clone)]
pub struct Command {
    pub(crate) spec: &'static Spec,
    pub(super) arguments: Vec<String>,
}

impl Command {
    /// The command of this name, in any case. Its arguments are counted now, and understood when it runs.
    ///
    /// # Errors
    /// If there is no such command, or it has too few arguments or too many.
    pub fn new<S: ToString>(name: &str, arguments: impl IntoIterator<Item = S>) -> Result<Self, CommandError> {
        let spec = Spec::find(name)?;
        let arguments: Vec<String> = arguments.into_iter().map(|argument| argument.to_string()).collect();
        if arguments.len() < spec.required() {
            let missing = spec.parameter(arguments.len()).unwrap_or_default();
            return Err(format!("{missing} is missing; write {}", spec.usage).into());
        }
        for (place, argument) in arguments.iter().enumerate() {
            if spec.parameter(place).is_none() {
                let extra = words::excerpt(argument, 40);
                let usage = spec.usage;
                return Err(
                    format!("\"{extra}\" is one word too many; write {usage}, and quote names with spaces").into()
                );
            }
        }
        Ok(Self { spec, arguments })
    }

    /// As the table spells it.
    pub fn name(&self) -> &'static str {
        self.spec.name()
    }

    /// Whether it is quick enough for a window to run between two frames.
    pub fn is_instant(&self) -> bool {
        self.spec.is_instant
    }

    /// Whether it neither reads nor changes the document.
    pub fn concerns_window_only(&self) -> bool {
        self.spec.effect == Effect::WindowOnly
    }

    /// The same command, which leaves the choice of a layout to `auto` if it opens a poset.
    pub(crate) fn choosing_layout(mut self) -> Self {
        let is_chosen = |word: &String| word == "auto" || word.starts_with(super::examples::PREFIX);
        if matches!(self.name(), "open" | "paste") && !self.arguments.iter().any(is_chosen) {
            self.arguments.push("auto".to_owned());
        }
        self
    }

    /// The same command with the word that overcomes an obstacle, if it takes that word and lacks it.
    fn overcoming(&self, obstacle: Obstacle) -> Option<Self> {
        let (word, is_taken) = match obstacle {
            Obstacle::Cycle => ("merge-cycles", self.spec.takes("READING") || self.spec.takes("OPENING")),
            Obstacle::Reading { option, .. } => (option, self.spec.takes("READING") || self.spec.takes("OPENING")),
            Obstacle::WouldLoseFile => (FORCE, self.spec.writes.is_some()),
            Obstacle::Address => ("fetch", self.spec.takes("fetch")),
        };
        if !is_taken || self.arguments.iter().skip(1).any(|argument| argument == word) {
            return None;
        }
        let mut command = self.clone();
        command.arguments.push(word.to_owned());
        Some(command)
    }
}

impl TryFrom<&Statement> for Command {
    type Error = CommandError;

    fn try_from(statement: &Statement) -> Result<Self, CommandError> {
        if statement.unclosed {
            return Err("a quote is never closed".into());
        }
        let (name, arguments) = statement.words.split_first().ok_or("the command is empty")?;
        Self::new(name, arguments)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        for argument in &self.arguments {
            write!(f, " {}", script::quote(argument))?;
        }
        Ok(())
    }
}
