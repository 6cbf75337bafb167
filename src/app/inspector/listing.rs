//! The pseudo-code, with the line in hand lit.

use egui::{Frame, Label, Margin, RichText, Ui};

use crate::app::{style, widgets};
use crate::figure::Role;
use crate::layout::Note;

pub fn show(ui: &mut Ui, note: &Note, size: f32) {
    widgets::card(ui).inner_margin(4).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        Frame::NONE
            .inner_margin(egui::vec2(4.0, 3.0))
            .show(ui, |ui| ui.label(RichText::new(note.listing.title).font(style::bold(size))));
        for (index, line) in note.listing.lines.iter().enumerate() {
            let indent = (line.len() - line.trim_start().len()) as i8;
            let frame = Frame::NONE.corner_radius(3).inner_margin(Margin {
                left: indent.saturating_mul(size as i8 / 2).saturating_add(4),
                right: 2,
                top: 2,
                bottom: 2,
            });
            let lit = index == note.line;
            let frame = if lit { frame.fill(style::colour(ui, Role::Focus.tint(0.25))) } else { frame };
            frame.show(ui, |ui| {
                ui.take_available_width();
                let colour = style::colour(ui, if lit { Role::Ink } else { Role::Muted });
                ui.add(Label::new(RichText::new(line.trim_start()).size(size).color(colour)).wrap());
            });
        }
    });
}
