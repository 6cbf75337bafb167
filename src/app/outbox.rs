//! What the person has asked for during one frame. Panels fill it, and change nothing themselves.

use super::dialogs::Question;
use super::runner::Task;
use crate::document::{Command, Sheet};

/// Something that the person asked for.
pub(super) enum Intent {
    /// A command that the window has composed.
    Run(Task),
    /// Text from the console, which may hold several commands.
    Typed(String),
    /// Open a dialog.
    Ask(Question),
    /// End the running command, and drop those that wait.
    Stop,
    /// Wait no longer for a command that does not stop.
    Abandon,
    /// Close the window once every command has run, unless one fails.
    CloseWhenDone,
    /// Close the window, whatever is lost.
    CloseAnyway,
    /// Skip the rest of the animation.
    FinishPlaying,
    /// Give the keyboard to the console.
    FocusConsole,
    /// Give the keyboard to the field that finds an element.
    FocusSearch,
}

/// The intents of one frame, in order.
#[derive(Default)]
pub(super) struct Outbox(Vec<Intent>);

impl Outbox {
    /// Adds any intent. For commands there are shorter ways.
    pub fn push(&mut self, intent: Intent) {
        self.0.push(intent);
    }

    /// Sends a command that is composed already.
    pub fn send_command(&mut self, command: Command) {
        self.push(Intent::Run(Task::new(command)));
    }

    /// Sends a command that has no arguments.
    pub fn run(&mut self, name: &str) {
        self.send(name, NO_ARGUMENTS);
    }

    /// Sends a command to whichever sheet is current when its turn comes.
    pub fn send<S: ToString>(&mut self, name: &str, arguments: impl IntoIterator<Item = S>) {
        self.send_command(command(name, arguments));
    }

    /// Sends a command that makes sense only for this sheet as it is now, such as one with a chain's number.
    pub fn send_for<S: ToString>(&mut self, sheet: &Sheet, name: &str, arguments: impl IntoIterator<Item = S>) {
        self.push(Intent::Run(Task::new(command(name, arguments)).only_on(sheet.version())));
    }

    /// Whether nothing has been asked for so far.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The intents, the earliest first.
    pub fn into_intents(self) -> Vec<Intent> {
        self.0
    }
}

/// An empty list, with the type that the compiler needs to be told.
pub(super) const NO_ARGUMENTS: [&str; 0] = [];

/// A command that the window itself composes.
///
/// # Panics
/// If the table has no such command, or it takes another number of arguments.
pub(super) fn command<S: ToString>(name: &str, arguments: impl IntoIterator<Item = S>) -> Command {
    Command::new(name, arguments).expect("the window spells its commands as the table does")
}

/// A switch as commands spell it.
pub(super) fn on_or_off(is_on: bool) -> &'static str {
    if is_on { "on" } else { "off" }
}
