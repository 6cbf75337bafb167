//! The linear extension on screen: stepping through the greedy ones, and typing any other.

use egui::Ui;

use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Sheet, script};

/// `typed` is the field's text.
pub(super) fn show(ui: &mut Ui, sheet: &Sheet, typed: &mut String, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.label("Greedy ones");
        if arrow(ui, "‹", "Previous greedy extension") {
            outbox.run("previousExtension");
        }
        if arrow(ui, "›", "Next greedy extension") {
            outbox.run("nextExtension");
        }
        if ui.button("Copy").on_hover_text("Copy this extension as text").clicked() {
            ui.copy_text(as_text(sheet));
        }
    });
    let field = widgets::field(ui, "Linear extension", "Type or paste an extension", typed);
    if field.is_entered && !typed.trim().is_empty() {
        outbox.send("setExtension", [typed.trim()]);
    }
}

fn arrow(ui: &mut Ui, symbol: &str, name: &str) -> bool {
    ui.button(symbol).accessible_name(name).on_hover_text(name).clicked()
}

/// As `setExtension` takes it.
fn as_text(sheet: &Sheet) -> String {
    let drawing = sheet.working_drawing();
    let Some(extension) = drawing.extension() else { return String::new() };
    let words: Vec<_> = extension.order().iter().map(|&element| script::quote(sheet.poset().id(element))).collect();
    words.join(" ")
}
