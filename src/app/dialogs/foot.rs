//! The row of buttons at a dialog's foot.

use egui::{Align, Button, Layout, RichText, Ui, vec2};

use crate::app::style;
use crate::figure::Role;

/// A row that `buttons` fills from the right, so the main one comes first.
pub(super) fn row<T>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add_space(4.0);
    let row =
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 26.0), Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().button_padding = vec2(14.0, 5.0);
            buttons(ui)
        });
    row.inner
}

/// The button that does what the dialog is for.
pub(super) fn main_button(ui: &Ui, label: &str) -> Button<'static> {
    Button::new(RichText::new(label).color(style::colour(ui, Role::Paper))).fill(style::colour(ui, Role::Chain))
}

/// The button that closes the dialog and does nothing.
pub(super) fn cancel(ui: &mut Ui) {
    if ui.button("Cancel").clicked() {
        ui.close();
    }
}

/// The whole row of a dialog that only shows something.
pub(super) fn only_close(ui: &mut Ui) {
    row(ui, |ui| {
        if ui.add(main_button(ui, "Close")).clicked() {
            ui.close();
        }
    });
}
