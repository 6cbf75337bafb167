//! The everyday answers. They stay folded away, and are worked out only once they are unfolded.

use egui::{Label, RichText, ScrollArea, Sense, Ui};

use super::measures::row;
use crate::app::measuring::MeasuresWork;
use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::{Document, Sheet};
use crate::figure::Role;
use crate::measure::{Fact, Line, Measure, Report};
use crate::words::{excerpt, grouped};

/// A longer list is for the console.
const MOST_LINES: usize = 200;
const MOST_OF_A_REASON: usize = 300;
const MOST_OF_A_NAME: usize = 24;

#[derive(Default)]
pub(super) struct Facts {
    answers: Option<MeasuresWork>,
    heights: Option<MeasuresWork>,
}

impl Facts {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, document: &Document, outbox: &mut Outbox) {
        let report = sheet.proofs();
        widgets::folded_section(ui, "More answers", |ui| {
            let has_row = |fact: &Fact| !matches!(fact, Fact::Canonical | Fact::AverageHeights | Fact::Implications);
            let facts: Vec<Fact> = Fact::ALL.iter().copied().filter(has_row).collect();
            ui.spacing_mut().item_spacing.y = 1.0;
            for &fact in &facts {
                row(ui, Measure::Fact(fact).title(), |ui| show_value(ui, fact, &report, outbox));
            }
            MeasuresWork::follow(&mut self.answers, sheet, &facts, ui.ctx());
            show_comparisons(ui, sheet, document, outbox);
            ui.add_space(5.0);
            widgets::folded_section(ui, "Average heights", |ui| {
                row(ui, "Over all extensions", |ui| show_value(ui, Fact::AverageHeights, &report, outbox));
                show_lines(ui, Fact::AverageHeights, sheet, &report, outbox);
                MeasuresWork::follow(&mut self.heights, sheet, &[Fact::AverageHeights], ui.ctx());
            });
        });
    }
}

/// A context's canonical basis. It stands under the cross table, where a selection cannot cover it.
#[derive(Default)]
pub(in crate::app) struct Implications(Option<MeasuresWork>);

impl Implications {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let report = sheet.proofs();
        row(ui, "Implications in the basis", |ui| show_value(ui, Fact::Implications, &report, outbox));
        let area = ScrollArea::vertical().id_salt("implications").auto_shrink(false);
        area.show(ui, |ui| show_lines(ui, Fact::Implications, sheet, &report, outbox));
        MeasuresWork::follow(&mut self.0, sheet, &[Fact::Implications], ui.ctx());
    }
}

/// In a row that fills from the right.
fn show_value(ui: &mut Ui, fact: Fact, report: &Report, outbox: &mut Outbox) {
    let measure = Measure::Fact(fact);
    let Some(summary) = report.summary(measure) else {
        ui.weak("…");
        return;
    };
    if report.can_show(fact) {
        let link = widgets::small_link(ui, "show", Role::Chain).accessible_name(format!("Show {}", measure.title()));
        if link.on_hover_text("Show it on the drawing").clicked() {
            outbox.send("show", [measure.key()]);
        }
    }
    let value = Label::new(RichText::new(&summary.value).font(style::bold(13.5))).truncate();
    ui.add(value).on_hover_text(excerpt(&summary.reason, MOST_OF_A_REASON));
}

/// A line with a value is a row. A click on any other selects the element that it is about.
fn show_lines(ui: &mut Ui, fact: Fact, sheet: &Sheet, report: &Report, outbox: &mut Outbox) {
    let lines = report.lines(Measure::Fact(fact));
    ui.spacing_mut().item_spacing.y = if fact == Fact::Implications { 6.0 } else { 0.0 };
    for Line { text, value, element } in lines.iter().take(MOST_LINES) {
        if let Some(value) = value {
            row(ui, &excerpt(text, MOST_OF_A_NAME), |ui| _ = ui.label(value));
            continue;
        }
        let role = if sheet.selection().elements() == [*element] { Role::Focus } else { Role::Chain };
        let label = Label::new(RichText::new(text).size(12.5).color(style::colour(ui, role)));
        let link = ui.add(label.wrap().selectable(false).sense(Sense::click()));
        if link.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
            outbox.send_for(sheet, "select", [sheet.poset().id(*element)]);
        }
    }
    if let Some(rest @ 1..) = lines.len().checked_sub(MOST_LINES)
        && widgets::small_link(ui, &format!("Print {} more in the console", grouped(rest)), Role::Chain).clicked()
    {
        outbox.send("info", [Measure::Fact(fact).key()]);
    }
}

fn show_comparisons(ui: &mut Ui, sheet: &Sheet, document: &Document, outbox: &mut Outbox) {
    if document.sheets().len() < 2 {
        return;
    }
    ui.menu_button("Is it isomorphic to…", |ui| {
        for (number, other) in (1..).zip(document.sheets()).filter(|(_, other)| other.id() != sheet.id()) {
            if ui.button(excerpt(other.name(), MOST_OF_A_NAME)).clicked() {
                outbox.send::<usize>("isomorphic", [number]);
            }
        }
    });
}
