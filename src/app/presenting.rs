//! The full-screen view for an audience: everything around the canvas, in large type.

use egui::{Align, Label, Layout, RichText, Ui, vec2};

use super::inspector::listing;
use super::outbox::Outbox;
use super::player::Player;
use super::style;
use crate::document::{Document, Sheet};
use crate::figure::Role;
use crate::words::counted;

/// The height of the screen at which the type has the sizes given here.
const USUAL_HEIGHT: f32 = 800.0;

pub(super) fn scale(ui: &Ui) -> f32 {
    (ui.content_rect().height() / USUAL_HEIGHT).clamp(0.8, 3.0)
}

fn counts(sheet: &Sheet, step: Option<usize>, verticals: bool) -> String {
    let frame = sheet.trace().zip(step).map(|(trace, step)| trace.frame(step));
    if frame.as_ref().is_some_and(|frame| frame.note.sketch) {
        return String::new();
    }
    let drawing = frame.as_ref().map_or(&**sheet.drawing(), |frame| &frame.drawing);
    let counts = [
        drawing.chains().map(|chains| counted(chains.chain_count() - 1, "jump")),
        drawing.book().map(|book| counted(book.page_count(), "page")),
        drawing.visible_crossings(verticals).map(|count| counted(count, "crossing")),
    ];
    counts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
}

pub(super) fn show(ui: &mut Ui, document: &Document, player: &Player, with_code: bool, outbox: &mut Outbox) {
    let (scale, sheet, (title, caption)) = (scale(ui), document.current(), document.title_and_caption());
    let frame = egui::Frame::NONE.fill(style::colour(ui, Role::Paper)).inner_margin(vec2(32.0, 14.0));
    let note = sheet.and_then(Sheet::trace).and_then(|trace| trace.notes().nth(player.place()));
    let ink = style::colour(ui, Role::Ink);
    egui::Panel::top("title").frame(frame).show_separator_line(false).show(ui, |ui| {
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 46.0 * scale),
            Layout::right_to_left(Align::Center),
            |ui| {
                let counts = sheet.map(|sheet| counts(sheet, player.step(), document.settings().look.verticals));
                ui.label(
                    RichText::new(counts.unwrap_or_default()).size(26.0 * scale).color(style::colour(ui, Role::Chain)),
                );
                let title = if title.is_empty() { sheet.map_or("", Sheet::name) } else { title };
                let title = Label::new(RichText::new(title).font(style::bold(32.0 * scale)).color(ink)).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
            },
        );
    });
    egui::Panel::bottom("remote").frame(frame.inner_margin(vec2(32.0, 6.0))).show_separator_line(false).show(
        ui,
        |ui| {
            ui.horizontal(|ui| {
                ui.visuals_mut().button_frame = false;
                ui.spacing_mut().item_spacing.x = 18.0;
                let buttons = [
                    ("‹ Back", "back", None),
                    ("Forward ›", "forward", None),
                    ("Pseudo-code (P)", "present", Some("code")),
                    ("Leave (Esc)", "present", Some("off")),
                ];
                for (label, name, argument) in buttons {
                    if ui.button(RichText::new(label).weak()).clicked() {
                        outbox.send(name, argument);
                    }
                }
                let slide =
                    document.lesson().map(|lesson| format!("Slide {} of {}", lesson.place() + 1, lesson.slide_count()));
                let steps = sheet
                    .and_then(Sheet::trace)
                    .zip(player.step())
                    .map(|(trace, step)| format!("Step {} of {}", step + 1, trace.len()));
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    slide.into_iter().chain(steps).for_each(|text| drop(ui.weak(text)))
                });
            });
        },
    );
    // Its height is fixed, so that the drawing does not jump from step to step.
    egui::Panel::bottom("caption").frame(frame).show_separator_line(false).exact_size(28.0 + 122.0 * scale).show(
        ui,
        |ui| {
            let step = note.map(|note| &note.caption).filter(|_| player.step().is_some() || caption.is_empty());
            ui.vertical_centered(|ui| {
                if !caption.is_empty() {
                    ui.add(Label::new(RichText::new(caption).size(25.0 * scale).color(ink)).wrap());
                }
                let (size, role) = if caption.is_empty() { (25.0, Role::Ink) } else { (22.0, Role::Chain) };
                step.into_iter().for_each(|step| {
                    drop(
                        ui.add(
                            Label::new(RichText::new(step).size(size * scale).color(style::colour(ui, role))).wrap(),
                        ),
                    )
                });
            });
        },
    );
    if let Some(note) = note.filter(|_| with_code) {
        let panel = egui::Panel::right("code").frame(frame).show_separator_line(false).resizable(false);
        panel.exact_size(0.36 * ui.available_width()).show(ui, |ui| listing::show(ui, note, 20.0 * scale));
    }
}
