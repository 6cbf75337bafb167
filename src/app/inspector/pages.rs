//! A book's pages, together or one at a time.

use egui::{RichText, Ui};

use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::Sheet;
use crate::document::indices::PageIndex;
use crate::figure::Role;
use crate::measure::pages::Book;

/// More would fill the panel. The console reaches the later pages.
const MOST_BUTTONS: usize = 40;

/// The number of pages, and a button in the colour of each.
pub(super) fn show(ui: &mut Ui, sheet: &Sheet, book: &Book, outbox: &mut Outbox) {
    let shown = sheet.page().map(PageIndex::new);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.label(RichText::new(book.page_count().to_string()).font(style::bold(24.0)));
        ui.add_space(8.0);
        if ui.selectable_label(shown.is_none(), "All").clicked() {
            outbox.send("showPage", ["all"]);
        }
        for page in (0..book.page_count().min(MOST_BUTTONS)).map(PageIndex::new) {
            let colour = style::colour(ui, Role::Series(page.index() as u32));
            let label = RichText::new(page.to_string()).font(style::bold(13.5)).color(colour);
            if ui.selectable_label(shown == Some(page), label).accessible_name(format!("Page {page}")).clicked() {
                outbox.send("showPage", [page]);
            }
        }
    });
    widgets::hint(ui, "Drag an element along the spine, and the pages are counted again.");
}
