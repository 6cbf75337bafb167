//! A file of many posets, with a filter.

use egui::{Button, RichText, ScrollArea, Ui, vec2};

use super::outbox::Outbox;
use super::widgets;
use crate::document::PosetList;
use crate::words::{excerpt, grouped};

const ROW_HEIGHT: f32 = 22.0;
/// More rows scroll, so that the examples stay within reach.
const MOST_ROWS: f32 = 9.0;
/// More of a poset's code than the widest panel shows.
const MOST_OF_A_LINE: usize = 40;

/// The filter's field.
#[derive(Default)]
pub(super) struct ListPanel {
    typed: String,
    /// The document's condition when it was last seen, so that the field follows the console and undo.
    applied: String,
}

impl ListPanel {
    /// Shows the filter, and the posets that pass it.
    pub fn show(&mut self, ui: &mut Ui, list: &PosetList, outbox: &mut Outbox) {
        self.show_filter(ui, list, outbox);
        ui.horizontal(|ui| {
            widgets::hint(ui, format!("{} of {}", grouped(list.passed().len()), grouped(list.lines().len())));
            if ui.small_button("Close list").clicked() {
                outbox.run("closeList");
            }
        });
        widgets::card(ui).inner_margin(2).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().id_salt("list").max_height(MOST_ROWS * ROW_HEIGHT);
            area.auto_shrink([false, true]).show_rows(ui, ROW_HEIGHT, list.passed().len(), |ui, rows| {
                for row in rows {
                    show_row(ui, list, row, outbox);
                }
            });
        });
    }

    fn show_filter(&mut self, ui: &mut Ui, list: &PosetList, outbox: &mut Outbox) {
        if self.applied != list.condition() {
            self.applied = list.condition().to_owned();
            self.typed = list.condition().to_owned();
        }
        let field = widgets::field(ui, "Filter", "planar and width > 2", &mut self.typed);
        field.response.on_hover_text("Classes and measures, joined by and, or and not. Press Enter.");
        if field.is_entered {
            match self.typed.trim() {
                "" => outbox.run("filter"),
                condition => outbox.send("filter", [condition]),
            }
        }
    }
}

fn show_row(ui: &mut Ui, list: &PosetList, row: usize, outbox: &mut Outbox) {
    let (index, is_proved) = list.passed()[row];
    let number = index + 1;
    let label = if is_proved { number.to_string() } else { format!("{number} ?") };
    let code = RichText::new(excerpt(&list.lines()[index], MOST_OF_A_LINE)).monospace().size(11.0).weak();
    let button = Button::selectable(index == list.picked(), label).right_text(code).truncate();
    let response =
        ui.add(button.min_size(vec2(ui.available_width(), ROW_HEIGHT))).accessible_name(format!("Poset {number}"));
    if response.clicked() {
        outbox.send("pick", [number]);
    }
    if !is_proved {
        response.on_hover_text("Undecided: the bounds leave the condition open");
    }
}
