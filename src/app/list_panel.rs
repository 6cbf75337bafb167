//! A file of many posets, with a filter.

use egui::{Button, RichText, ScrollArea, Ui};

use super::outbox::Outbox;
use super::widgets;
use crate::document::PosetList;
use crate::words::grouped;

#[derive(Default)]
pub(super) struct ListPanel {
    typed: String,
    /// The document's condition when it was last seen, so that the field follows the console and undo.
    applied: String,
}

impl ListPanel {
    pub fn show(&mut self, ui: &mut Ui, list: &PosetList, outbox: &mut Outbox) {
        if self.applied != list.condition() {
            (self.applied, self.typed) = (list.condition().to_owned(), list.condition().to_owned());
        }
        let (field, entered) = widgets::field(ui, "Filter", "planar and width > 2", &mut self.typed);
        field.on_hover_text("Classes and measures, joined by and, or and not. Press Enter.");
        if entered {
            outbox.send("filter", Some(self.typed.trim()).filter(|condition| !condition.is_empty()));
        }
        ui.horizontal(|ui| {
            widgets::hint(ui, format!("{} of {}", grouped(list.passed().len()), grouped(list.lines().len())));
            if ui.small_button("Close list").clicked() {
                outbox.run("closeList");
            }
        });
        widgets::card(ui).inner_margin(2).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().id_salt("list").max_height(198.0).auto_shrink([false, true]);
            area.show_rows(ui, 22.0, list.passed().len(), |ui, rows| {
                for &(index, proved) in &list.passed()[rows] {
                    let line =
                        RichText::new(crate::words::excerpt(&list.lines()[index], 40)).monospace().size(11.0).weak();
                    let number = format!("{}{}", index + 1, if proved { "" } else { " ?" });
                    let row = Button::selectable(index == list.picked(), number).right_text(line).truncate();
                    let row = ui
                        .add(row.min_size(egui::vec2(ui.available_width(), 22.0)))
                        .accessible_name(format!("Poset {}", index + 1));
                    if row.clicked() {
                        outbox.send("pick", [index + 1]);
                    }
                    if !proved {
                        row.on_hover_text("Undecided: the bounds leave the condition open");
                    }
                }
            });
        });
    }
}
