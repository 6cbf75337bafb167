//! The linear extension on screen: stepping through the greedy ones, and typing any other.

use egui::Ui;

use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Sheet, script};

pub(super) fn show(ui: &mut Ui, sheet: &Sheet, typed: &mut String, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.label("Greedy ones");
        for (label, name, command) in [("‹", "Previous", "previousExtension"), ("›", "Next", "nextExtension")] {
            let name = format!("{name} greedy extension");
            if ui.button(label).accessible_name(&name).on_hover_text(name).clicked() {
                outbox.run(command);
            }
        }
        if ui.button("Copy").on_hover_text("Copy this extension as text").clicked() {
            let order = sheet.working_drawing().extension().map(|chains| chains.order().to_vec()).unwrap_or_default();
            ui.copy_text(
                order.iter().map(|&element| script::quote(sheet.poset().id(element))).collect::<Vec<_>>().join(" "),
            );
        }
    });
    if widgets::field(ui, "Linear extension", "Type or paste an extension", typed).1 && !typed.trim().is_empty() {
        outbox.send("setExtension", [typed.trim()]);
    }
}
