//! A strip above the canvas, with a message and the buttons that answer it.

use egui::{Align, Label, Layout, Panel, TextStyle, Ui, vec2};

use crate::app::style;
use crate::figure::Role;

/// Where the buttons would leave the message less than this beside them, they go under it.
const LEAST_TEXT_WIDTH: f32 = 300.0;
const ROW_HEIGHT: f32 = 24.0;

/// Returns the answer whose button was clicked. The message wraps, and the strip grows to hold it.
pub(super) fn show<T: Copy>(ui: &mut Ui, name: &str, message: &str, answers: &[(&str, T)]) -> Option<T> {
    let frame = style::panel_frame(ui).fill(style::colour(ui, Role::Focus.tint(0.16)));
    let panel = Panel::top(name).frame(frame).show(ui, |ui| {
        let room = ui.available_width() - width_of_buttons(ui, answers);
        let is_beside = room >= LEAST_TEXT_WIDTH.min(text_width(ui, message));
        if !is_beside {
            ui.add(Label::new(message).wrap());
        }
        let row = vec2(ui.available_width(), ROW_HEIGHT);
        let row = ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), |ui| {
            let clicked = buttons(ui, answers);
            if is_beside {
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    // The first line is level with the buttons' labels.
                    ui.add_space(ui.spacing().button_padding.y);
                    ui.add(Label::new(message).wrap());
                });
            }
            clicked
        });
        row.inner
    });
    panel.inner
}

/// In a row that fills from the right.
fn buttons<T: Copy>(ui: &mut Ui, answers: &[(&str, T)]) -> Option<T> {
    let mut clicked = None;
    for &(label, answer) in answers.iter().rev() {
        if ui.button(label).clicked() {
            clicked = Some(answer);
        }
    }
    clicked
}

fn width_of_buttons<T>(ui: &Ui, answers: &[(&str, T)]) -> f32 {
    let around_label = 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x;
    answers.iter().map(|(label, _)| text_width(ui, label) + around_label).sum()
}

fn text_width(ui: &Ui, text: &str) -> f32 {
    let font = TextStyle::Body.resolve(ui.style());
    ui.painter().layout_no_wrap(text.to_owned(), font, style::colour(ui, Role::Ink)).size().x
}
