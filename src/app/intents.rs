//! Carrying out what the panels have put in the outbox.

use egui::{Context, Id, ViewportCommand};

use super::closing::Closing;
use super::outbox::Intent;
use super::{App, inspector};

impl App {
    /// Does one thing that the person asked for, or queues it.
    pub(super) fn carry_out(&mut self, intent: Intent, context: &Context) {
        match intent {
            Intent::Run(task) => self.runner.enqueue(task.choosing_layout(self.preferences.choose_layouts)),
            Intent::Typed(text) => self.runner.enqueue_typed(&text),
            Intent::Ask(question) => self.dialogs.ask(question, &self.document, context),
            Intent::Stop => {
                self.runner.stop();
                self.closing = Closing::NotWanted;
            }
            Intent::Abandon => self.runner.abandon(),
            Intent::CloseWhenDone => self.closing = Closing::WhenDone,
            Intent::CloseAnyway => {
                self.closing = Closing::Anyway;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Intent::FinishPlaying => self.player.stop(),
            Intent::FocusSearch => {
                self.preferences.inspector_open = true;
                context.memory_mut(|memory| memory.request_focus(Id::unique(inspector::FIND)));
            }
            Intent::FocusConsole => {
                if self.presentation.is_on {
                    self.presentation.is_on = false;
                    self.follow_presentation(context);
                }
                self.preferences.console_open = true;
                self.console.focus();
            }
        }
        context.request_repaint();
    }
}
