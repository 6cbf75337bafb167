//! Choosing the two columns of a table that hold its pairs. Each click reads the table again, behind the dialog.

use egui::{Grid, ScrollArea, Ui};

use super::foot;
use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Document, Sheet};
use crate::words::excerpt;

const MOST_QUOTED: usize = 40;
const MOST_HEIGHT: f32 = 280.0;

/// The lower and the upper column, as far as they have been chosen.
#[derive(Default)]
pub(super) struct ColumnsDialog {
    chosen: [Option<usize>; 2],
}

impl ColumnsDialog {
    pub fn show(&mut self, ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
        let Some(source) = document.current().and_then(Sheet::source) else { return ui.close() };
        ui.set_width(380.0);
        ui.heading("Columns");
        widgets::hint(ui, format!("It was {}.", source.note.as_deref().unwrap_or("read")));
        let before = self.chosen;
        ScrollArea::vertical().max_height(MOST_HEIGHT).show(ui, |ui| {
            Grid::new("columns").show(ui, |ui| {
                for (column, name) in source.columns.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
                    ui.label(excerpt(name, MOST_QUOTED));
                    for (chosen, end) in self.chosen.iter_mut().zip(["below", "above"]) {
                        ui.radio_value(chosen, Some(column), end).accessible_name(format!("{name} {end}"));
                    }
                    ui.end_row();
                }
            });
        });
        if let [Some(lower), Some(upper)] = self.chosen
            && lower != upper
            && self.chosen != before
        {
            outbox.send("reload", [format!("columns={},{}", lower + 1, upper + 1), "header=yes".to_owned()]);
        }
        if foot::row(ui, |ui| ui.add(foot::main_button(ui, "Done")).clicked()) {
            ui.close();
        }
    }
}
