//! The poset's measures and classes. A number stands alone only when it is proved.

use egui::{Align, Button, CursorIcon, Label, Layout, Response, RichText, Sense, TextWrapMode, Ui, vec2};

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

/// These are always in sight, and showing their witnesses takes a drawing of its own.
const HEADLINES: [Measure; 2] = [Measure::JumpNumber, Measure::Pagenumber];
const ROW_HEIGHT: f32 = 21.0;
const REMARK_HEIGHT: f32 = 15.0;
/// A count with more characters than this has a line of its own.
const LONGEST_IN_A_ROW: usize = 14;

/// A title at the left, and at the right what `value` adds from the right.
pub(super) fn row(ui: &mut Ui, title: &str, value: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), ROW_HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 3.0;
        ui.label(title);
        ui.with_layout(Layout::right_to_left(Align::Center), value);
    });
}

/// One line under a row, which takes its room even when it is empty.
pub(super) fn remark(ui: &mut Ui, text: &str) -> Response {
    let line = ui.allocate_ui_with_layout(
        vec2(ui.available_width(), REMARK_HEIGHT),
        Layout::left_to_right(Align::Min),
        |ui| {
            ui.set_min_height(REMARK_HEIGHT);
            ui.add(Label::new(RichText::new(text).small().weak()).truncate())
        },
    );
    line.inner
}

/// The jump number and the pagenumber, each with what the extension on screen achieves.
pub(super) fn headlines(ui: &mut Ui, sheet: &Sheet, measuring: &Measuring, outbox: &mut Outbox) {
    let report = sheet.proofs();
    let extension = sheet.shown_drawing().extension();
    for measure in HEADLINES {
        row(ui, measure.title(), |ui| show_value(ui, measure, &report, outbox));
        match extension {
            None => _ = remark(ui, ""),
            Some(_) if measure == Measure::Pagenumber => show_spine(ui, measuring.spine(), outbox),
            Some(extension) => {
                _ = remark(ui, &format!("The extension drawn has {}.", counted(extension.jumps(), "jump")))
            }
        }
    }
}

/// The other measures that are numbers.
pub(super) fn numbers(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    let report = sheet.proofs();
    ui.spacing_mut().item_spacing.y = 1.0;
    for &measure in Measure::NUMBERS.iter().filter(|measure| !HEADLINES.contains(measure)) {
        match report.summary(measure).filter(|summary| !measure.has_witness() && summary.value.len() > LONGEST_IN_A_ROW)
        {
            Some(long) => {
                row(ui, measure.title(), |_| {});
                ui.add(Label::new(RichText::new(long.value).font(style::bold(12.0))).wrap().selectable(true));
            }
            None => row(ui, measure.title(), |ui| show_value(ui, measure, &report, outbox)),
        }
    }
}

/// In a row that fills from the right.
fn show_value(ui: &mut Ui, measure: Measure, report: &Report, outbox: &mut Outbox) {
    let Some(summary) = report.summary(measure) else {
        ui.weak("…");
        return;
    };
    if measure.has_witness() {
        let (word, tip) = if HEADLINES.contains(&measure) {
            ("draw", "Draw the witness in place of this drawing. Undo brings it back")
        } else {
            ("show", "Show the witness on this drawing")
        };
        let link = widgets::small_link(ui, word, Role::Chain).accessible_name(format!("Show {}", measure.title()));
        if link.on_hover_text(tip).clicked() {
            outbox.send("show", [measure.key()]);
        }
    }
    // The height is always exact, so nobody wonders.
    if measure.has_witness() && measure != Measure::Height {
        let (word, role) = if summary.settled { ("proved", Role::Before) } else { ("why", Role::Muted) };
        let link = widgets::small_link(ui, word, role).accessible_name(format!("Why {}", measure.title()));
        if link.on_hover_text(format!("It is {}. Click for a part that needs as much.", summary.reason)).clicked() {
            outbox.send("show", [measure.key(), "lower"]);
        }
    }
    ui.add(Label::new(RichText::new(&summary.value).font(style::bold(13.5))).truncate()).on_hover_text(&summary.reason);
}

fn show_spine(ui: &mut Ui, spine: Option<&SpineReport>, outbox: &mut Outbox) {
    let Some(spine) = spine else {
        remark(ui, "The extension drawn needs …");
        return;
    };
    let text = format!("The extension drawn needs {}: twist {}.", spine.pages, spine.twist_size());
    let hint = remark(ui, &text).interact(Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
    if hint.on_hover_text(format!("Page width {}. Click to draw its book, with the twist", spine.page_width)).clicked()
    {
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
pub(super) fn classes(ui: &mut Ui, sheet: &Sheet, measuring: &Measuring, outbox: &mut Outbox) {
    let report = sheet.proofs();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 4.0);
        ui.spacing_mut().button_padding = vec2(5.0, 2.0);
        for &class in Class::ALL {
            show_class(ui, class, &report, outbox);
        }
    });
    if !Measure::all().all(|measure| report.is_settled(measure)) {
        ui.horizontal(|ui| show_search(ui, measuring, outbox));
    }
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
    let action = if class == Class::Planar && verdict.holds { "draw it without crossings" } else { "show it" };
    if chip.on_hover_text(format!("{}. Click to {action}.", excerpt(&verdict.reason, MOST_OF_A_REASON))).clicked() {
        outbox.send("show", [class.key()]);
    }
}
