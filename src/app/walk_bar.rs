//! The strip above the canvas while a poset is being explored.

use egui::{Align, Button, Label, Layout, RichText, Ui};

use super::outbox::Outbox;
use crate::document::Sheet;
use crate::document::sheet::Exploration;
use crate::words::{counted, grouped};

/// Shows the ways back, up and out.
pub(super) fn show(ui: &mut Ui, sheet: &Sheet, walk: &Exploration, outbox: &mut Outbox) {
    let mut button = |ui: &mut Ui, is_enabled: bool, label: &str, name: &str, command: &str| {
        if ui.add_enabled(is_enabled, Button::new(label)).accessible_name(name).on_hover_text(name).clicked() {
            outbox.run(command);
        }
    };
    let view = walk.view();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        button(ui, walk.retraced(-1).is_some(), "←", "Back (Alt+Left)", "exploreBack");
        button(ui, walk.retraced(1).is_some(), "→", "Forward (Alt+Right)", "exploreForward");
        button(ui, true, "Top", "Top levels", "explore");
        if view.centres.is_empty() && view.hidden_maximal > 0 {
            let label = format!("+{} maximal", grouped(view.hidden_maximal));
            button(ui, true, &label, "More maximal elements", "exploreMore");
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            button(ui, true, "Whole drawing", "Whole drawing", "showWhole");
            let count = format!("{} of {}", grouped(view.poset.len()), counted(sheet.poset().len(), "element"));
            let text = format!("{count}. Click a badge to expand; double-click an element to go there.");
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(6.0);
                ui.add(Label::new(RichText::new(text).weak()).truncate());
            });
        });
    });
}
