//! The poset's measures and classes. A number stands alone only when it is proved.

use egui::{Align, Button, Layout, RichText, Ui, vec2};

use crate::app::measuring::Measuring;
use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::Sheet;
use crate::figure::Role;
use crate::measure::classes::Class;
use crate::measure::{Measure, Report};
use crate::words::{counted, excerpt};

const MORE_SECONDS: u32 = 60;

pub(super) fn numbers(ui: &mut Ui, sheet: &Sheet, measuring: &Measuring, outbox: &mut Outbox) {
    let report = sheet.report();
    ui.spacing_mut().item_spacing.y = 1.0;
    for &measure in Measure::NUMBERS {
        row(ui, measure, &report, outbox);
        match (measure, sheet.drawing().extension(), measuring.spine()) {
            (Measure::JumpNumber, Some(extension), _) => {
                widgets::hint(ui, format!("The extension drawn has {}.", counted(extension.jumps(), "jump")));
            }
            (Measure::Pagenumber, Some(_), Some(spine)) => {
                let text = format!(
                    "The extension drawn needs {}: twist {}, page width {}.",
                    spine.pages,
                    spine.twist.len(),
                    spine.page_width
                );
                let hint = widgets::hint(ui, text)
                    .interact(egui::Sense::click())
                    .on_hover_cursor(egui::CursorIcon::PointingHand);
                if hint.on_hover_text("Show its book and its largest twist").clicked() {
                    outbox.run("showSpine");
                    outbox.run("showTwist");
                }
            }
            (Measure::Pagenumber, Some(_), None) => drop(widgets::hint(ui, "The extension drawn needs …")),
            _ => {}
        }
    }
    if !Measure::all().all(|measure| report.is_settled(measure)) {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let (label, seconds) =
                if measuring.is_running() { ("Stop", 0) } else { ("Search a minute more", MORE_SECONDS) };
            if ui.button(label).clicked() {
                outbox.send("measure", [seconds]);
            }
            if measuring.is_running() {
                ui.weak("Tightening the bounds…");
            }
        });
    }
}

fn row(ui: &mut Ui, measure: Measure, report: &Report, outbox: &mut Outbox) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 21.0), Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.label(measure.title());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let Some(summary) = report.summary(measure) else { return drop(ui.weak("…")) };
            if measure == Measure::LinearExtensions {
                let count = egui::Label::new(RichText::new(&summary.value).font(style::bold(13.5))).truncate();
                return drop(ui.add(count).on_hover_text(&summary.reason));
            }
            let show = Button::new(RichText::new("show").small().color(style::colour(ui, Role::Chain)))
                .small()
                .frame_when_inactive(false);
            if ui
                .add(show)
                .accessible_name(format!("Show {}", measure.title()))
                .on_hover_text("Show the witness")
                .clicked()
            {
                outbox.send("show", [measure.key()]);
            }
            if summary.settled && measure != Measure::Height {
                ui.label(RichText::new("proved").small().color(style::colour(ui, Role::Before)))
                    .on_hover_text(&summary.reason);
            }
            ui.label(RichText::new(&summary.value).font(style::bold(13.5))).on_hover_text(&summary.reason);
        });
    });
}

pub(super) fn classes(ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
    let report = sheet.report();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding = vec2(6.0, 2.0);
        for &class in Class::ALL {
            let verdict = report.verdict(class);
            let (sign, text, fill) = match verdict.map(|verdict| verdict.holds) {
                Some(true) => ("✓", Role::Ink, Role::Before.tint(0.2)),
                Some(false) => ("✗", Role::Muted, Role::Control.into()),
                None => ("?", Role::Muted, Role::Panel.into()),
            };
            let label = RichText::new(format!("{sign} {}", class.title())).size(12.5).color(style::colour(ui, text));
            let chip = ui.add(
                Button::new(label)
                    .fill(style::colour(ui, fill))
                    .corner_radius(11)
                    .wrap_mode(egui::TextWrapMode::Extend),
            );
            let tip = verdict.map_or("Undecided".to_owned(), |verdict| {
                format!("{}. Click to show it.", excerpt(&verdict.reason, 300))
            });
            if chip.on_hover_text(tip).clicked() && verdict.is_some() {
                outbox.send("show", [class.key()]);
            }
        }
    });
}
