//! Strips above the canvas that offer something: recovered work, a changed file, a way round an error.

use egui::{Align, Label, Layout, Ui};

use super::outbox::{Intent, Outbox, command};
use super::recovery::Claim;
use super::style;
use super::watcher::Watcher;
use crate::document::{Command, CommandError, Document};
use crate::figure::Role;
use crate::words::{counted, excerpt};

pub(super) struct Notices {
    pub watcher: Watcher,
    /// Autosaves that windows which are gone have left, the newest last.
    pub left_behind: Vec<Claim>,
    /// The one that is being opened.
    pub recovering: Option<Claim>,
    /// A failure, and the command that would get round it.
    remedy: Option<(String, Command)>,
}

/// Returns the label of the button that was clicked.
fn strip<'a>(ui: &mut Ui, name: &str, text: &str, buttons: &[&'a str]) -> Option<&'a str> {
    let frame = style::panel_frame(ui).fill(style::colour(ui, Role::Focus.tint(0.16)));
    let row = |ui: &mut Ui| {
        let clicked =
            buttons.iter().rev().filter(|label| ui.button(**label).clicked()).fold(None, |_, label| Some(*label));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).wrap()));
        clicked
    };
    let size = egui::vec2(ui.available_width() - 20.0, 24.0);
    egui::Panel::top(name)
        .frame(frame)
        .show(ui, |ui| ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), row).inner)
        .inner
}

impl Notices {
    pub fn new(context: &egui::Context) -> Self {
        Self { watcher: Watcher::new(context), left_behind: Vec::new(), recovering: None, remedy: None }
    }

    pub fn follow(&mut self, failure: Option<&CommandError>) {
        self.remedy = failure.and_then(|error| Some((excerpt(&error.to_string(), 160), error.remedy()?.clone())));
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, automatic: bool, busy: bool, outbox: &mut Outbox) {
        if let Some(claim) = self.left_behind.last() {
            let minutes = claim.age().unwrap_or_default().as_secs() / 60;
            let age = if minutes < 120 { counted(minutes, "minute") } else { counted(minutes / 60, "hour") };
            match strip(
                ui,
                "recovery",
                &format!("FlowOrder closed with unsaved work {age} ago."),
                &["Recover", "Discard", "Later"],
            ) {
                Some("Recover") if !busy => {
                    outbox.send("recover", [claim.path.display()]);
                    self.recovering = self.left_behind.pop();
                }
                Some("Discard") => self.left_behind.pop().into_iter().for_each(Claim::discard),
                Some("Later") => self.left_behind.clear(),
                _ => {}
            }
        }
        if let Some(lesson) = document.lesson() {
            let text = format!("{}/{}  {}", lesson.place() + 1, lesson.slide_count(), document.title_and_caption().1);
            let buttons = [("‹", "back"), ("›", "forward"), ("Reset", "slide"), ("End", "endLesson")];
            let choice = strip(ui, "lesson", &text, &buttons.map(|(label, _)| label));
            buttons.iter().filter(|(label, _)| Some(*label) == choice).for_each(|(_, name)| outbox.run(name));
        }
        if let Some((message, remedy)) = &self.remedy
            && let Some(choice) = strip(ui, "remedy", message, &["Merge cycles", "Dismiss"])
        {
            if choice != "Dismiss" {
                outbox.push(Intent::Run(remedy.clone()));
            }
            self.remedy = None;
        }
        if let Some((number, sheet)) = self.watcher.changed(document).filter(|_| !busy) {
            let text = format!("{} has changed on disk.", sheet.name());
            let choice = if automatic {
                Some("Reload")
            } else {
                strip(ui, "changed", &text, &["Reload", "Always reload", "Ignore"])
            };
            let Some(choice) = choice else { return };
            self.watcher.dismiss(sheet);
            let current = document
                .sheets()
                .iter()
                .position(|sheet| Some(sheet.id()) == document.current().map(|current| current.id()));
            let switch = |to: usize| (current != Some(number - 1)).then(|| command("usePoset", [to]));
            let always = (choice == "Always reload").then(|| command("reloadAutomatically", ["on"]));
            let steps =
                [always, switch(number), Some(command("reload", [""; 0])), current.and_then(|back| switch(back + 1))];
            steps.into_iter().flatten().filter(|_| choice != "Ignore").for_each(|step| outbox.push(Intent::Run(step)));
        }
    }
}
