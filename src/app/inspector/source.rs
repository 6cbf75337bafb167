//! What was assumed in reading the poset, and the other ways to read it.

use egui::{Slider, Ui};

use crate::app::dialogs::Question;
use crate::app::outbox::{Intent, Outbox};
use crate::app::widgets;
use crate::document::Source;

/// Beside the slider, for its number.
const NUMBER_WIDTH: f32 = 60.0;

/// What it keeps between frames.
#[derive(Default)]
pub(super) struct SourceSection {
    /// The support in per cent, from when its slider is moved until the context has been read again.
    wanted_support: Option<f64>,
}

impl SourceSection {
    /// The slider comes first, so that the note cannot move it.
    pub fn show(&mut self, ui: &mut Ui, source: &Source, is_busy: bool, outbox: &mut Outbox) {
        if let Some(objects) = source.choices.objects.filter(|&objects| objects > 0) {
            self.show_support(ui, source, objects, is_busy, outbox);
        }
        show_readings(ui, source, outbox);
    }

    fn show_support(&mut self, ui: &mut Ui, source: &Source, objects: usize, is_busy: bool, outbox: &mut Outbox) {
        let now = source.options.min_support.map_or(0.0, |support| support.in_per_cent(objects).round());
        let mut percent = self.wanted_support.unwrap_or(now);
        let row = ui.horizontal(|ui| {
            ui.label("Support").on_hover_text("Keeps the concepts that have at least this share of the objects");
            ui.spacing_mut().slider_width = ui.available_width() - NUMBER_WIDTH;
            let slider = Slider::new(&mut percent, 0.0..=100.0).step_by(1.0).fixed_decimals(0).suffix("%");
            ui.add(slider.update_while_editing(false)).accessible_name("Least support")
        });
        if row.inner.changed() {
            self.wanted_support = Some(percent);
        }
        // It is sent on release, so that a drag is one step to undo.
        if !row.inner.is_pointer_button_down_on()
            && !is_busy
            && let Some(wanted) = self.wanted_support.take().filter(|&wanted| wanted != now)
        {
            outbox.send("reload", [format!("min-support={wanted}%")]);
        }
    }
}

fn show_readings(ui: &mut Ui, source: &Source, outbox: &mut Outbox) {
    let Some(note) = &source.note else { return };
    widgets::hint(ui, format!("It was {note}."));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if ui.button("Turn over").clicked() {
            outbox.run("turnOver");
        }
        for &(label, option) in &source.alternatives {
            if ui.button(label).clicked() {
                outbox.send("reload", [option]);
            }
        }
        if !source.choices.columns.is_empty() && ui.button("Columns…").clicked() {
            outbox.push(Intent::Ask(Question::Columns));
        }
        if !source.choices.sheets.is_empty() {
            ui.menu_button("Sheet…", |ui| {
                for name in &source.choices.sheets {
                    if ui.button(name).clicked() {
                        outbox.send("reload", [format!("sheet={name}"), "columns=".to_owned(), "reverse=".to_owned()]);
                    }
                }
            });
        }
    });
}
