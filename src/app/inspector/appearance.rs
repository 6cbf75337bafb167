//! The name and the look of the selected element, or of the edge between the two that are selected.

use egui::{Button, Stroke, Ui, vec2};

use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::{Selection, Sheet};
use crate::figure::Role;
use crate::order::{Hue, Shape};

/// What has been typed and not yet entered.
#[derive(Default)]
pub(super) struct Appearance {
    name: String,
    label: String,
}

impl Appearance {
    /// Shows the section that suits the selection, if one does.
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let poset = sheet.poset();
        match *sheet.selection() {
            Selection::Element(element) => {
                widgets::folded_section(ui, "Name and style", |ui| self.for_element(ui, poset.id(element), outbox));
            }
            Selection::Pair(one, other) if poset.is_cover(one, other) || poset.is_cover(other, one) => {
                widgets::section(ui, "Edge", |ui| self.for_edge(ui, poset.id(one), poset.id(other), outbox));
            }
            _ => {}
        }
        let ids: Vec<&str> = sheet.selection().elements().into_iter().map(|element| poset.id(element)).collect();
        if ids.len() > 1 {
            widgets::folded_section(ui, "Style of these elements", |ui| show_styles(ui, &ids, outbox));
        }
    }

    fn for_element(&mut self, ui: &mut Ui, id: &str, outbox: &mut Outbox) {
        if let Some(name) = entered(ui, "New name", "Rename", &mut self.name) {
            outbox.send("rename", [id, &name]);
        }
        if let Some(label) = entered(ui, "New label", "Relabel", &mut self.label) {
            outbox.send("setLabel", [id, &label]);
        }
        show_styles(ui, &[id], outbox);
    }

    fn for_edge(&mut self, ui: &mut Ui, one: &str, other: &str, outbox: &mut Outbox) {
        if let Some(label) = entered(ui, "Edge label", "Label", &mut self.label) {
            outbox.send("setEdgeLabel", [one, other, &label]);
        }
        if let Some(colour) = swatches(ui) {
            outbox.send("setEdgeColour", [one, other, colour]);
        }
        if let Some(line) = choice(ui, "Line…", ["solid", "thick", "dashed", "dotted"]) {
            outbox.send("setEdgeLine", [one, other, line]);
        }
    }
}

fn show_styles(ui: &mut Ui, ids: &[&str], outbox: &mut Outbox) {
    if let Some(colour) = swatches(ui) {
        outbox.send("setColour", [&[colour], ids].concat());
    }
    if let Some(shape) = choice(ui, "Shape…", Shape::ALL.iter().map(|shape| shape.name())) {
        outbox.send("setKind", [&[shape], ids].concat());
    }
}

/// A field that gives up its text when Enter is pressed.
fn entered(ui: &mut Ui, name: &str, placeholder: &str, text: &mut String) -> Option<String> {
    if widgets::field(ui, name, placeholder, text).is_entered { Some(std::mem::take(text)) } else { None }
}

/// Returns the name of the colour that was clicked.
fn swatches(ui: &mut Ui) -> Option<&'static str> {
    let mut colours = vec![("none", Role::Paper)];
    colours.extend((0..).zip(Hue::NAMES).map(|(index, &name)| (name, Role::from(Hue::Named(index)))));
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let outline = Stroke::new(1.0, style::colour(ui, Role::Rule));
        for (name, role) in colours {
            let swatch = Button::new("").fill(style::colour(ui, role)).stroke(outline).min_size(vec2(20.0, 20.0));
            if ui.add(swatch).accessible_name(format!("Colour {name}")).on_hover_text(name).clicked() {
                clicked = Some(name);
            }
        }
    });
    clicked
}

/// A menu of names. Returns the one that was clicked.
fn choice<'a>(ui: &mut Ui, title: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut clicked = None;
    ui.menu_button(title, |ui| {
        for name in names {
            if ui.button(name).clicked() {
                clicked = Some(name);
            }
        }
    });
    clicked
}
