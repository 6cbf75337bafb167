//! The controls of the layout on screen.

use egui::{Slider, Ui};

use super::{Subject, layers, pages};
use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Settings, Sheet};
use crate::layout::dimdraw::Dominance;
use crate::layout::textbook::Regularity;
use crate::layout::{Layout, Structure};
use crate::words::counted;

/// Beside the slider, for its number.
const NUMBER_WIDTH: f32 = 60.0;

/// Shows the sections of the sheet's layout, if it has any.
pub(super) fn show(ui: &mut Ui, sheet: &Sheet, subject: &Subject, outbox: &mut Outbox) {
    let title = sheet.drawing().layout.title();
    match &sheet.drawing().structure {
        _ if sheet.drawing().layout == Layout::Textbook => {
            widgets::section(ui, title, |ui| show_textbook(ui, sheet, outbox))
        }
        Structure::Dominance(found) => {
            widgets::section(ui, title, |ui| show_dominance(ui, found, subject.document.settings(), outbox));
        }
        Structure::Spatial(spatial) => {
            widgets::section(ui, title, |ui| show_rotation(ui, spatial.degrees, subject, outbox));
        }
        Structure::Layered(crossings_at_first) => {
            widgets::section(ui, "Layers", |ui| layers::show(ui, sheet, *crossings_at_first, outbox));
            widgets::section(ui, "Constraints", |ui| layers::show_constraints(ui, sheet, outbox));
        }
        Structure::Book(book) => widgets::section(ui, "Pages", |ui| pages::show(ui, sheet, book, outbox)),
        _ => {}
    }
}

fn show_textbook(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    if sheet.poset().cover_count() > 0 {
        ui.label(Regularity::of(sheet.poset(), &sheet.drawing().positions).to_string());
    }
    let label = match &sheet.drawing().structure {
        Structure::Regular(choice) => match choice.number_and_count() {
            (_, 1) => None,
            (number, count) => Some(format!("Picture {number} of {count} ›")),
        },
        _ => Some("Another picture ›".to_owned()),
    };
    if let Some(label) = label
        && ui.button(label).on_hover_text("Show another good picture (T)").clicked()
    {
        outbox.run("nextSolution");
    }
    widgets::hint(
        ui,
        "An irreducible element carries its parallelograms, and any its mirror image. Alt drags one alone.",
    );
}

fn show_dominance(ui: &mut Ui, found: &Dominance, settings: &Settings, outbox: &mut Outbox) {
    let proof = if found.is_proved_least() { "proved least".to_owned() } else { format!("at least {}", found.least) };
    ui.label(format!("{}, {proof}", counted(found.inserted.len(), "inserted pair")));
    ui.horizontal_wrapped(|ui| {
        if widgets::switch(ui, "Show them", settings.look.inserted).changed() {
            outbox.send("display", ["inserted"]);
        }
        if widgets::switch(ui, "Compact", found.compact).changed() {
            outbox.run("compact");
        }
    });
    ui.horizontal_wrapped(|ui| {
        if found.solutions.len() > 1
            && let Some(number) = found.solution_number()
            && ui.button(format!("Solution {number} of {} ›", found.solutions.len())).clicked()
        {
            outbox.run("nextSolution");
        }
        if ui.button("Step by step").on_hover_text("The paper's method, animated").clicked() {
            outbox.run("dimDraw");
        }
    });
}

fn show_rotation(ui: &mut Ui, degrees: f64, subject: &Subject, outbox: &mut Outbox) {
    ui.spacing_mut().slider_width = ui.available_width() - NUMBER_WIDTH;
    let mut wanted = degrees.round();
    let slider = ui.add(Slider::new(&mut wanted, 0.0..=359.0).step_by(1.0).suffix("°")).accessible_name("Rotation");
    // Sending in every frame would pile up commands faster than they are done.
    if slider.changed() && !subject.is_busy && wanted != degrees.round() {
        outbox.send("rotate", [wanted]);
    }
    if ui.button("Relax").on_hover_text("Push elements away from edges (R)").clicked() {
        outbox.run("relax");
    }
}
