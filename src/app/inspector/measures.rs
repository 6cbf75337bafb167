//! The poset's measures and classes. A number stands alone only when it is proved.

use egui::{Align, Button, CursorIcon, Label, Layout, RichText, Sense, TextWrapMode, Ui, vec2};

use crate::app::measuring::Measuring;
use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::Sheet;
use crate::figure::Role;
use crate::measure::classes::Class;
use crate::measure::pages::SpineReport;
use crate::measure::{Measure, Report};
use crate::words::{counted, excerpt};

/// What "Search a minute more" gives each open measure.
const MORE_SECONDS: u32 = 60;
/// A reason may name every element, and a tooltip holds only this much.
const MOST_OF_A_REASON: usize = 300;

/// The measures that are numbers, with what the extension on screen achieves.
pub(super) fn numbers(ui: &mut Ui, sheet: &Sheet, measuring: &Measuring, outbox: &mut Outbox) {
    let report = sheet.proofs();
    ui.spacing_mut().item_spacing.y = 1.0;
    for &measure in Measure::NUMBERS {
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 21.0), Layout::left_to_right(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 5.0;
            ui.label(measure.title());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| show_value(ui, measure, &report, outbox));
        });
        let Some(extension) = sheet.drawing().extension() else { continue };
        if measure == Measure::JumpNumber {
            widgets::hint(ui, format!("The extension drawn has {}.", counted(extension.jumps(), "jump")));
        } else if measure == Measure::Pagenumber {
            show_spine(ui, measuring.spine(), outbox);
        }
    }
    if !Measure::all().all(|measure| report.is_settled(measure)) {
        ui.add_space(4.0);
        ui.horizontal(|ui| show_search(ui, measuring, outbox));
    }
}

/// In a row that fills from the right.
fn show_value(ui: &mut Ui, measure: Measure, report: &Report, outbox: &mut Outbox) {
    let Some(summary) = report.summary(measure) else {
        ui.weak("…");
        return;
    };
    let value = RichText::new(&summary.value).font(style::bold(13.5));
    // A count has no witness, and may have hundreds of digits.
    if measure == Measure::LinearExtensions {
        ui.add(Label::new(value).truncate()).on_hover_text(&summary.reason);
        return;
    }
    let show = Button::new(RichText::new("show").small().color(style::colour(ui, Role::Chain)));
    let show = ui.add(show.small().frame_when_inactive(false)).accessible_name(format!("Show {}", measure.title()));
    if show.on_hover_text("Show the witness").clicked() {
        outbox.send("show", [measure.key()]);
    }
    // The height is always exact, so nobody wonders.
    if summary.settled && measure != Measure::Height {
        ui.label(RichText::new("proved").small().color(style::colour(ui, Role::Before))).on_hover_text(&summary.reason);
    }
    ui.label(value).on_hover_text(&summary.reason);
}

fn show_spine(ui: &mut Ui, spine: Option<&SpineReport>, outbox: &mut Outbox) {
    let Some(SpineReport { pages, twist, page_width, .. }) = spine else {
        widgets::hint(ui, "The extension drawn needs …");
        return;
    };
    let text = format!("The extension drawn needs {pages}: twist {}, page width {page_width}.", twist.len());
    let hint = widgets::hint(ui, text).interact(Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
    if hint.on_hover_text("Show its book and its largest twist").clicked() {
        outbox.run("showSpine");
        outbox.run("showTwist");
    }
}

fn show_search(ui: &mut Ui, measuring: &Measuring, outbox: &mut Outbox) {
    if measuring.is_running() {
        if ui.button("Stop").accessible_name("Stop measuring").clicked() {
            outbox.send("measure", [0]);
        }
        ui.weak("Tightening the bounds…");
    } else if ui.button("Search a minute more").clicked() {
        outbox.send("measure", [MORE_SECONDS]);
    }
}

/// A chip for each class, which says whether the poset is in it.
pub(super) fn classes(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    let report = sheet.proofs();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding = vec2(6.0, 2.0);
        for &class in Class::ALL {
            show_class(ui, class, &report, outbox);
        }
    });
}

fn show_class(ui: &mut Ui, class: Class, report: &Report, outbox: &mut Outbox) {
    let verdict = report.verdict(class);
    let (sign, ink, fill) = match verdict.map(|verdict| verdict.holds) {
        Some(true) => ("✓", Role::Ink, Role::Before.tint(0.2)),
        Some(false) => ("✗", Role::Muted, Role::Control.into()),
        None => ("?", Role::Muted, Role::Panel.into()),
    };
    let label = RichText::new(format!("{sign} {}", class.title())).size(12.5).color(style::colour(ui, ink));
    let chip = Button::new(label).fill(style::colour(ui, fill)).corner_radius(11).wrap_mode(TextWrapMode::Extend);
    let chip = ui.add(chip);
    let Some(verdict) = verdict else {
        chip.on_hover_text("Undecided");
        return;
    };
    if chip.on_hover_text(format!("{}. Click to show it.", excerpt(&verdict.reason, MOST_OF_A_REASON))).clicked() {
        outbox.send("show", [class.key()]);
    }
}
