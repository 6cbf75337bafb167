//! The pseudo-code, with the line in hand lit.

use egui::{Frame, Label, Margin, RichText, Ui, vec2};

use crate::app::{style, widgets};
use crate::figure::Role;
use crate::layout::Note;

/// Shows a step's listing in type of this size.
pub(in crate::app) fn show(ui: &mut Ui, note: &Note, size: f32) {
    widgets::card(ui).inner_margin(4).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let title = RichText::new(note.listing.title).font(style::bold(size));
        Frame::NONE.inner_margin(vec2(4.0, 3.0)).show(ui, |ui| ui.label(title));
        for (index, line) in note.listing.lines.iter().enumerate() {
            let mut frame = Frame::NONE.corner_radius(3).inner_margin(margin_for(line, size));
            let mut ink = Role::Muted;
            if index == note.line {
                frame = frame.fill(style::colour(ui, Role::Focus.tint(0.25)));
                ink = Role::Ink;
            }
            frame.show(ui, |ui| {
                ui.take_available_width();
                ui.add(Label::new(RichText::new(line.trim_start()).size(size).color(style::colour(ui, ink))).wrap());
            });
        }
    });
}

/// The indentation is a margin, so that a line which wraps stays indented.
fn margin_for(line: &str, size: f32) -> Margin {
    let spaces = (line.len() - line.trim_start().len()) as i8;
    let space_width = size as i8 / 2;
    Margin { left: spaces.saturating_mul(space_width).saturating_add(4), right: 2, top: 2, bottom: 2 }
}
