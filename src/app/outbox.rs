use super::dialogs::Question;
use crate::document::Command;

/// Something that the person asked for.
pub(super) enum Intent {
    Run(Command),
    /// A drag has shown the result already, so its steps are not played.
    RunAsPreviewed(Command),
    /// Text from the console, which may hold several commands.
    Typed(String),
    Ask(Question),
    /// End the running command, and drop those that wait.
    Stop,
    CloseWithoutSaving,
    FinishPlaying,
    FocusConsole,
    FocusSearch,
}

/// The intents of one frame.
#[derive(Default)]
pub(super) struct Outbox(Vec<Intent>);

impl Outbox {
    pub fn push(&mut self, intent: Intent) {
        self.0.push(intent);
    }

    /// Sends a command that has no arguments.
    pub fn run(&mut self, name: &str) {
        self.send(name, [""; 0]);
    }

    pub fn send<S: ToString>(&mut self, name: &str, arguments: impl IntoIterator<Item = S>) {
        self.push(Intent::Run(command(name, arguments)));
    }

    pub fn into_intents(self) -> impl Iterator<Item = Intent> {
        self.0.into_iter()
    }
}

/// A command that the window itself composes.
pub(super) fn command<S: ToString>(name: &str, arguments: impl IntoIterator<Item = S>) -> Command {
    Command::new(name, arguments).expect("the window spells its commands as the table does")
}
