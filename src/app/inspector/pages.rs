//! A book's pages, together or one at a time.

use egui::{RichText, Ui};

use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::Sheet;
use crate::figure::Role;
use crate::measure::pages::Book;

const MOST_BUTTONS: usize = 40;

pub(super) fn show(ui: &mut Ui, sheet: &Sheet, book: &Book, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.label(RichText::new(book.page_count().to_string()).font(style::bold(24.0)));
        ui.add_space(8.0);
        if ui.selectable_label(sheet.page().is_none(), "All").clicked() {
            outbox.send("showPage", ["all"]);
        }
        for page in 0..book.page_count().min(MOST_BUTTONS) {
            let label = RichText::new((page + 1).to_string())
                .font(style::bold(13.5))
                .color(style::colour(ui, Role::Series(page as u32)));
            if ui
                .selectable_label(sheet.page() == Some(page), label)
                .accessible_name(format!("Page {}", page + 1))
                .clicked()
            {
                outbox.send("showPage", [page + 1]);
            }
        }
    });
    widgets::hint(ui, "Drag an element along the spine, and the pages are counted again.");
}
