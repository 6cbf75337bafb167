//! The question before the window closes on something that would be lost.

use egui::{Label, RichText, Ui};

use super::{Question, foot};
use crate::app::outbox::{Intent, Outbox};
use crate::document::Document;

/// What closing the window would lose.
pub(in crate::app) struct AtStake {
    pub has_unsaved_work: bool,
    /// Whether the editor holds text that has not been applied.
    pub has_draft: bool,
    /// The commands that are running or waiting, as a list in words.
    pub unfinished: Option<String>,
}

impl AtStake {
    /// Whether the window can close unasked.
    pub fn is_nothing(&self) -> bool {
        !self.has_unsaved_work && !self.has_draft && self.unfinished.is_none()
    }
}

/// Unfinished commands are asked about first. If the person waits for them, what is unsaved then is asked about next.
pub(super) fn show(ui: &mut Ui, at_stake: &AtStake, document: &Document, outbox: &mut Outbox) {
    ui.set_width(440.0);
    match &at_stake.unfinished {
        Some(commands) => ask_about_commands(ui, commands, at_stake, outbox),
        None if at_stake.has_unsaved_work => ask_about_saving(ui, document, outbox),
        None => ask_about_draft(ui, outbox),
    }
}

fn ask_about_draft(ui: &mut Ui, outbox: &mut Outbox) {
    ui.heading("Leave the editor's text?");
    ui.label("Some of it has not been applied to its poset, so no saved file holds it.");
    foot::row(ui, |ui| {
        if ui.add(foot::main_button(ui, "Back to the editor")).clicked() {
            outbox.send("panel", ["editor", "on"]);
            ui.close();
        }
        close_anyway(ui, "Close anyway", outbox);
    });
}

fn ask_about_commands(ui: &mut Ui, commands: &str, at_stake: &AtStake, outbox: &mut Outbox) {
    ui.heading("Wait for your commands?");
    ui.label("These had not finished, and closing cuts them off:");
    ui.add(Label::new(RichText::new(commands).monospace()).wrap());
    if at_stake.has_unsaved_work {
        ui.label("The changes since the last save would be lost too.");
    }
    foot::row(ui, |ui| {
        if ui.add(foot::main_button(ui, "Close when done")).clicked() {
            outbox.push(Intent::CloseWhenDone);
            ui.close();
        }
        close_anyway(ui, "Close now", outbox);
        foot::cancel(ui);
    });
}

fn ask_about_saving(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    ui.heading("Save your work?");
    ui.label("The changes since the last save will be lost otherwise.");
    foot::row(ui, |ui| {
        if ui.add(foot::main_button(ui, "Save")).clicked() {
            if document.path().is_some() {
                outbox.run("save");
                outbox.push(Intent::CloseWhenDone);
            } else {
                outbox.push(Intent::Ask(Question::SaveAndClose));
            }
            ui.close();
        }
        close_anyway(ui, "Close without saving", outbox);
        foot::cancel(ui);
    });
}

fn close_anyway(ui: &mut Ui, label: &str, outbox: &mut Outbox) {
    if ui.button(label).clicked() {
        outbox.push(Intent::CloseAnyway);
        ui.close();
    }
}
