//! Guarding the person's work: the autosave, the star in the title, and the question before the window closes.

use egui::{Context, ViewportCommand};

use super::App;
use super::console::Tone;
use super::dialogs::{AtStake, Question};
use super::recovery::Report;

/// What the person has said about closing the window.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Closing {
    NotWanted,
    /// Once every command has run. A failure or a stop calls it off.
    WhenDone,
    /// They have been told what would be lost.
    Anyway,
}

impl App {
    /// What the window's own arguments have opened so far is nothing that a person could lose.
    fn has_unsaved_work(&self) -> bool {
        self.document.has_unsaved_work() && !self.runner.is_starting()
    }

    /// Keeps the recovery file in step with the document, and says when that fails.
    pub(super) fn autosave(&mut self, context: &Context) {
        if self.runner.is_starting() {
            return;
        }
        match self.recovery.keep(&self.document, self.canvas.view.saved(), context) {
            Some(Report::Failed(cause)) => self.complain(&format!("autosave failed, and will be tried again: {cause}")),
            Some(Report::WorksAgain) => self.console.print(Tone::Note, "autosave works again"),
            None => {}
        }
    }

    /// The title names the workspace's file, with a star while there is unsaved work.
    pub(super) fn update_title(&mut self, context: &Context) {
        let star = if self.has_unsaved_work() { "* " } else { "" };
        let title = match self.document.path().and_then(|path| path.file_name()) {
            Some(name) => format!("{star}{} – FlowOrder", name.to_string_lossy()),
            None => format!("{star}FlowOrder"),
        };
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// Lets the window close only if nothing would be lost, or the person has agreed to lose it.
    pub(super) fn guard_closing(&mut self, context: &Context) {
        if self.closing == Closing::WhenDone && !self.runner.is_busy() {
            self.closing = Closing::NotWanted;
            context.send_viewport_cmd(ViewportCommand::Close);
        }
        if !context.input(|input| input.viewport().close_requested()) {
            return;
        }
        let at_stake = AtStake {
            has_unsaved_work: self.has_unsaved_work(),
            has_draft: self.editor.has_draft(&self.document),
            unfinished: self.runner.unfinished_work(),
        };
        if self.closing == Closing::Anyway {
            if at_stake.has_unsaved_work {
                self.recovery.discard_what_is_open(&self.document);
            }
        } else if !at_stake.is_nothing() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialogs.ask(Question::Closing(at_stake), &self.document, context);
            return;
        }
        self.recovery.finish();
    }
}
