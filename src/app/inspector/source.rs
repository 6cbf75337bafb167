//! What was assumed in reading the poset, and the other ways to read it.

use egui::Ui;

use crate::app::dialogs::Question;
use crate::app::outbox::{Intent, Outbox};
use crate::app::widgets;
use crate::document::Source;

/// Shows nothing for a source that left nothing to assume.
pub(super) fn show(ui: &mut Ui, source: &Source, outbox: &mut Outbox) {
    let Some(note) = &source.note else { return };
    widgets::hint(ui, format!("It was {note}."));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if ui.button("Turn over").clicked() {
            outbox.run("turnOver");
        }
        for &(label, option) in &source.alternatives {
            if ui.button(label).clicked() {
                outbox.send("reload", [option]);
            }
        }
        if !source.choices.columns.is_empty() && ui.button("Columns…").clicked() {
            outbox.push(Intent::Ask(Question::Columns));
        }
        if !source.choices.sheets.is_empty() {
            ui.menu_button("Sheet…", |ui| {
                for name in &source.choices.sheets {
                    if ui.button(name).clicked() {
                        outbox.send("reload", [format!("sheet={name}"), "columns=".to_owned(), "reverse=".to_owned()]);
                    }
                }
            });
        }
    });
}
