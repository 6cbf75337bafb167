//! The controls of the layout on screen.

use egui::{ComboBox, Label, Slider, Ui};

use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Settings, Sheet};
use crate::layout::Structure;
use crate::layout::dimdraw::Dominance;
use crate::layout::layered::{Ranking, Strategy, efficiency};
use crate::order::Shape;
use crate::words::counted;

pub(super) fn show(ui: &mut Ui, sheet: &Sheet, settings: &Settings, busy: bool, outbox: &mut Outbox) {
    let title = sheet.drawing().layout.title();
    match &sheet.drawing().structure {
        Structure::Dominance(found) => widgets::section(ui, title, |ui| dominance(ui, found, settings, outbox)),
        Structure::Spatial(spatial) => widgets::section(ui, title, |ui| rotation(ui, spatial.degrees, busy, outbox)),
        Structure::Layered(at_first) => {
            widgets::section(ui, "Layers", |ui| layers(ui, sheet, *at_first, outbox));
            widgets::section(ui, "Constraints", |ui| constraints(ui, sheet, outbox));
        }
        _ => {}
    }
}

fn dominance(ui: &mut Ui, found: &Dominance, settings: &Settings, outbox: &mut Outbox) {
    let proof = if found.is_proved_least() { "proved least".to_owned() } else { format!("at least {}", found.least) };
    ui.label(format!("{}, {proof}", counted(found.inserted.len(), "inserted pair")));
    ui.horizontal_wrapped(|ui| {
        if ui.checkbox(&mut settings.look.inserted.clone(), "Show them").changed() {
            outbox.send("display", ["inserted"]);
        }
        if ui.checkbox(&mut found.compact.clone(), "Compact").changed() {
            outbox.run("compact");
        }
    });
    ui.horizontal_wrapped(|ui| {
        if let Some(number) = found.solution_number().filter(|_| found.solutions.len() > 1)
            && ui.button(format!("Solution {number} of {} ›", found.solutions.len())).clicked()
        {
            outbox.run("nextSolution");
        }
        if ui.button("Step by step").on_hover_text("The paper's method, animated").clicked() {
            outbox.run("dimDraw");
        }
    });
}

fn rotation(ui: &mut Ui, degrees: f64, busy: bool, outbox: &mut Outbox) {
    ui.spacing_mut().slider_width = ui.available_width() - 60.0;
    let mut wanted = degrees.round();
    let slider = ui.add(Slider::new(&mut wanted, 0.0..=359.0).step_by(1.0).suffix("°")).accessible_name("Rotation");
    if slider.changed() && !busy && wanted != degrees.round() {
        outbox.send("rotate", [wanted]);
    }
    if ui.button("Relax").on_hover_text("Push elements away from edges (R)").clicked() {
        outbox.run("relax");
    }
}

fn layers(ui: &mut Ui, sheet: &Sheet, at_first: u64, outbox: &mut Outbox) {
    let rankings = [
        (Ranking::Automatic, "auto", "Automatic ranks"),
        (Ranking::FromBottom, "bottom", "From the bottom"),
        (Ranking::FromTop, "top", "From the top"),
        (Ranking::ShortestEdges, "shortest", "Shortest edges"),
        (Ranking::CoffmanGraham(3), "coffman-graham", "Coffman-Graham"),
    ];
    let is_chosen = |ranking: &Ranking| std::mem::discriminant(ranking) == std::mem::discriminant(&sheet.ranking());
    let chosen = rankings.iter().find(|ranking| is_chosen(&ranking.0)).map_or("", |ranking| ranking.2);
    ui.horizontal_wrapped(|ui| {
        let list = ComboBox::from_id_salt("ranks").selected_text(chosen).show_ui(ui, |ui| {
            for (ranking, word, label) in rankings {
                if ui.selectable_label(is_chosen(&ranking), label).clicked() {
                    outbox.send("rank", [word]);
                }
            }
        });
        list.response.accessible_name("Ranks");
        ui.menu_button("Slade…", |ui| {
            if ui.button("Start from the input's order").clicked() {
                outbox.run("inputOrder");
            }
            ui.separator();
            for strategy in Strategy::ALL {
                if ui.button(strategy.name()).clicked() {
                    outbox.send("reduce", [strategy.name()]);
                }
            }
            ui.separator();
            if ui.button("Compare the strategies").clicked() {
                outbox.run("compareStrategies");
            }
        });
    });
    if let Some(share) = sheet.working_drawing().crossings.and_then(|now| efficiency(at_first, now)) {
        let start = counted(at_first, "crossing");
        widgets::hint(ui, format!("Efficiency {:.0}%, from {start} in the input's order.", 100.0 * share));
    }
}

fn constraints(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    let poset = sheet.poset();
    for (number, constraint) in (1..).zip(sheet.constraints()) {
        ui.horizontal_top(|ui| {
            if ui.small_button("×").accessible_name(format!("Drop constraint {number}")).clicked() {
                outbox.send("unconstrain", [number]);
            }
            ui.add(Label::new(format!("{number}. {}", constraint.describe(poset))).wrap());
        });
    }
    if sheet.constraints().is_empty() {
        widgets::hint(ui, "Right-click an element to pin it, or select one and right-click another.");
    }
    let is_used = |kind: &&Shape| poset.elements().any(|element| poset.traits(element).shape == **kind);
    let kinds: Vec<&str> = Shape::ALL.iter().filter(is_used).map(|kind| kind.name()).collect();
    if kinds.len() > 1 {
        ui.menu_button("Constrain kinds…", |ui| {
            for (a, b) in kinds.iter().flat_map(|a| kinds.iter().map(move |b| (a, b))).filter(|(a, b)| a != b) {
                if ui.button(format!("{a}s left of {b}s")).clicked() {
                    outbox.send("kindLeftOf", [a, b]);
                }
                if a < b && ui.button(format!("{a}s and {b}s on separate ranks")).clicked() {
                    outbox.send("separateKinds", [a, b]);
                }
            }
        });
    }
}
