//! How all the elements and labels of the poset look.

use egui::Ui;

use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Settings, Sheet};
use crate::layout::bodies::Form;
use crate::order::{Font, Nodes};
use crate::words::capitalised;

pub(super) fn show(ui: &mut Ui, sheet: &Sheet, settings: &Settings, outbox: &mut Outbox) {
    let lettering = sheet.poset().lettering();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 5.0;
        for nodes in Nodes::ALL {
            if ui.selectable_label(nodes == lettering.nodes, capitalised(nodes.name())).clicked() {
                outbox.send("setNodes", [nodes.name()]);
            }
        }
    });
    ui.horizontal_wrapped(|ui| {
        let is_serif = lettering.font == Font::Serif;
        if widgets::switch(ui, "Serif", is_serif).changed() {
            outbox.send("setFont", [if is_serif { Font::Sans } else { Font::Serif }.name()]);
        }
        if widgets::switch(ui, "TeX", lettering.math).on_hover_text("Set the labels as mathematics").changed() {
            outbox.run("setMath");
        }
        if Form::of(sheet.poset()) == Form::Dot && widgets::switch(ui, "Solid", settings.look.solid).changed() {
            outbox.send("display", ["solid"]);
        }
    });
}
