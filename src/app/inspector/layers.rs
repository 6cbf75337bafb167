//! The controls of a layered drawing: its ranks, Slade's strategies, and the constraints.

use egui::{ComboBox, Label, Ui};

use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::Sheet;
use crate::layout::layered::{Ranking, Strategy, efficiency};
use crate::order::Shape;
use crate::words::counted;

/// A way to choose the ranks, as the list offers it.
#[derive(PartialEq)]
struct RankingChoice {
    /// What `rank` calls it.
    word: &'static str,
    label: &'static str,
}

const AUTOMATIC: RankingChoice = RankingChoice { word: "auto", label: "Automatic ranks" };
const FROM_BOTTOM: RankingChoice = RankingChoice { word: "bottom", label: "From the bottom" };
const FROM_TOP: RankingChoice = RankingChoice { word: "top", label: "From the top" };
const SHORTEST: RankingChoice = RankingChoice { word: "shortest", label: "Shortest edges" };
const COFFMAN_GRAHAM: RankingChoice = RankingChoice { word: "coffman-graham", label: "Coffman-Graham" };

fn choice_of(ranking: Ranking) -> RankingChoice {
    match ranking {
        Ranking::Automatic => AUTOMATIC,
        Ranking::FromBottom => FROM_BOTTOM,
        Ranking::FromTop => FROM_TOP,
        Ranking::ShortestEdges => SHORTEST,
        Ranking::CoffmanGraham(_) => COFFMAN_GRAHAM,
    }
}

/// `crossings_at_first` are those of the layers in the input's order.
pub(super) fn show(ui: &mut Ui, sheet: &Sheet, crossings_at_first: u64, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        show_rankings(ui, sheet.ranking(), outbox);
        ui.menu_button("Slade…", |ui| show_strategies(ui, outbox));
    });
    if let Some(now) = sheet.working_drawing().crossings
        && let Some(share) = efficiency(crossings_at_first, now)
    {
        let start = counted(crossings_at_first, "crossing");
        widgets::hint(ui, format!("Efficiency {:.0}%, from {start} in the input's order.", 100.0 * share));
    }
}

fn show_rankings(ui: &mut Ui, ranking: Ranking, outbox: &mut Outbox) {
    let chosen = choice_of(ranking);
    let list = ComboBox::from_id_salt("ranks").selected_text(chosen.label).show_ui(ui, |ui| {
        for choice in [AUTOMATIC, FROM_BOTTOM, FROM_TOP, SHORTEST, COFFMAN_GRAHAM] {
            if ui.selectable_label(choice == chosen, choice.label).clicked() {
                outbox.send("rank", [choice.word]);
            }
        }
    });
    list.response.accessible_name("Ranks");
}

fn show_strategies(ui: &mut Ui, outbox: &mut Outbox) {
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
}

/// Lists the constraints, and offers those between kinds.
pub(super) fn show_constraints(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    let poset = sheet.poset();
    for (number, constraint) in (1..).zip(sheet.constraints()) {
        ui.horizontal_top(|ui| {
            if ui.small_button("×").accessible_name(format!("Drop constraint {number}")).clicked() {
                outbox.send_for(sheet, "unconstrain", [number]);
            }
            ui.add(Label::new(format!("{number}. {}", constraint.describe(poset))).wrap());
        });
    }
    if sheet.constraints().is_empty() {
        widgets::hint(ui, "Right-click an element to pin it, or select one and right-click another.");
    }
    let is_used = |kind: Shape| poset.elements().any(|element| poset.traits(element).shape == kind);
    let kinds: Vec<&str> = Shape::ALL.iter().filter(|&&kind| is_used(kind)).map(|kind| kind.name()).collect();
    if kinds.len() > 1 {
        ui.menu_button("Constrain kinds…", |ui| show_kind_constraints(ui, &kinds, outbox));
    }
}

fn show_kind_constraints(ui: &mut Ui, kinds: &[&str], outbox: &mut Outbox) {
    for one in kinds {
        for other in kinds {
            if one != other && ui.button(format!("{one}s left of {other}s")).clicked() {
                outbox.send("kindLeftOf", [one, other]);
            }
            // This one is the same either way round.
            if one < other && ui.button(format!("{one}s and {other}s on separate ranks")).clicked() {
                outbox.send("separateKinds", [one, other]);
            }
        }
    }
}
