//! The name and the look of the selected element, or of the edge between the two that are selected.

use egui::{Button, Stroke, Ui, vec2};

use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::{Selection, Sheet};
use crate::figure::Role;
use crate::order::{Hue, Shape};

#[derive(Default)]
pub(super) struct Appearance {
    name: String,
    label: String,
}

/// Returns the name of the colour that was clicked.
fn swatches(ui: &mut Ui) -> Option<&'static str> {
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let colours = (0..).zip(Hue::NAMES).map(|(index, &name)| (name, Role::Series(index)));
        let clicked = [("none", Role::Paper)].into_iter().chain(colours).filter(|&(name, role)| {
            let swatch =
                Button::new("").fill(style::colour(ui, role)).stroke(Stroke::new(1.0, style::colour(ui, Role::Rule)));
            ui.add(swatch.min_size(vec2(22.0, 20.0)))
                .accessible_name(format!("Colour {name}"))
                .on_hover_text(name)
                .clicked()
        });
        clicked.fold(None, |_, (name, _)| Some(name))
    });
    row.inner
}

fn choice<'a>(ui: &mut Ui, title: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    ui.menu_button(title, |ui| names.filter(|name| ui.button(*name).clicked()).fold(None, |_, name| Some(name))).inner?
}

fn entered(ui: &mut Ui, name: &str, placeholder: &str, text: &mut String) -> Option<String> {
    widgets::field(ui, name, placeholder, text).1.then(|| std::mem::take(text))
}

impl Appearance {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let poset = sheet.poset();
        match *sheet.selection() {
            Selection::Element(element) => widgets::folded_section(ui, "Name and style", |ui| {
                let id = poset.id(element);
                entered(ui, "New name", "Rename", &mut self.name)
                    .iter()
                    .for_each(|name| outbox.send("rename", [id, name]));
                entered(ui, "New label", "Relabel", &mut self.label)
                    .iter()
                    .for_each(|text| outbox.send("setLabel", [id, text]));
                swatches(ui).into_iter().for_each(|colour| outbox.send("setColour", [colour, id]));
                let shapes = Shape::ALL.iter().map(|shape| shape.name());
                choice(ui, "Shape…", shapes).into_iter().for_each(|shape| outbox.send("setKind", [shape, id]));
            }),
            Selection::Pair(a, b) if poset.is_cover(a, b) || poset.is_cover(b, a) => {
                widgets::section(ui, "Edge", |ui| {
                    let mut send = |name, value: &str| outbox.send(name, [poset.id(a), poset.id(b), value]);
                    entered(ui, "Edge label", "Label", &mut self.label)
                        .iter()
                        .for_each(|text| send("setEdgeLabel", text));
                    swatches(ui).into_iter().for_each(|colour| send("setEdgeColour", colour));
                    let lines = ["solid", "thick", "dashed", "dotted"].into_iter();
                    choice(ui, "Line…", lines).into_iter().for_each(|line| send("setEdgeLine", line));
                })
            }
            _ => {}
        }
    }
}
