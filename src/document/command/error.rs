//! Why a command failed, and what would get round it.

use super::Command;
use crate::layout::LayoutError;
use crate::order::BuildError;
use crate::search::Stopped;

/// Why a command failed. It has changed nothing.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct CommandError {
    message: String,
    obstacle: Option<Obstacle>,
    /// The same command, with the word that overcomes the obstacle.
    retry: Option<Command>,
}

/// A failure that one more word in the command overcomes, if the person agrees.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// The relations hold a cycle.
    Cycle,
    /// The input is no poset as it was read, but may be one with this option.
    Reading { title: &'static str, option: &'static str },
    /// Writing would destroy what a file holds.
    WouldLoseFile,
    /// A lesson wants to read from the network.
    Address,
}

impl Obstacle {
    /// What a button that overcomes it says.
    pub fn button(self) -> &'static str {
        match self {
            Self::Cycle => "Merge cycles",
            Self::Reading { title, .. } => title,
            Self::WouldLoseFile => "Replace it anyway",
            Self::Address => "Allow",
        }
    }
}

impl CommandError {
    /// For relations with a cycle: the same command, merging the cycles.
    pub fn remedy(&self) -> Option<&Command> {
        match self.way_round() {
            Some((Obstacle::Cycle, command)) => Some(command),
            _ => None,
        }
    }

    /// What stood in the way, and the command that overcomes it.
    pub(crate) fn way_round(&self) -> Option<(Obstacle, &Command)> {
        Some((self.obstacle?, self.retry.as_ref()?))
    }

    pub(in crate::document) fn caused_by(self, obstacle: Obstacle) -> Self {
        Self { obstacle: Some(obstacle), ..self }
    }

    /// Offers the command again, if it takes the word that overcomes the obstacle.
    pub(in crate::document) fn in_command(self, command: &Command) -> Self {
        let retry = self.obstacle.and_then(|obstacle| command.overcoming(obstacle));
        Self { retry, ..self }
    }

    /// The error of a script's line. Running that one command again would not finish the script, so it is not offered.
    pub(in crate::document) fn in_line(self, line: usize) -> Self {
        Self { retry: None, ..self.reworded(|cause| format!("line {line}: {cause}")) }
    }

    /// The same error in other words.
    pub(crate) fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message), ..self }
    }
}

macro_rules! error_from {
    ($($source:ty),*) => {$(
        impl From<$source> for CommandError {
            fn from(cause: $source) -> Self {
                Self { message: cause.to_string(), obstacle: None, retry: None }
            }
        }
    )*};
}
error_from!(String, &str, BuildError, LayoutError, Stopped);

pub(in crate::document) type Outcome = Result<(), CommandError>;
