//! The right panel: what can be said about the current poset and its drawing.

mod appearance;
mod crossings;
mod extension;
mod layout;
pub(super) mod listing;
mod measures;
mod pages;
mod selection;
mod source;

use egui::{Label, ScrollArea, Ui};

use super::measuring::Measuring;
use super::outbox::Outbox;
use super::player::Player;
use super::{style, widgets};
use crate::document::{Document, Selection, Sheet};
use crate::words::counted;

/// The name of the search field.
pub(super) const FIND: &str = "Find";

#[derive(Default)]
pub(super) struct Inspector {
    selection: selection::Description,
    /// The crossings of each preview of the running search.
    descent: Vec<u64>,
    typed_extension: String,
    sought: String,
    appearance: appearance::Appearance,
    /// Whether a command is running.
    pub is_busy: bool,
}

impl Inspector {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        preview: Option<&Sheet>,
        player: &Player,
        measuring: &Measuring,
        outbox: &mut Outbox,
    ) {
        match preview.and_then(|sheet| sheet.drawing().visible_crossings(document.settings().look.verticals)) {
            Some(count) if self.descent.last() != Some(&count) => self.descent.push(count),
            Some(_) => {}
            None => self.descent.clear(),
        }
        let Some(sheet) = preview.or(document.current()) else {
            ui.take_available_space();
            widgets::hint(ui, "A poset's crossings and measures appear here.");
            return;
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add(Label::new(egui::RichText::new(sheet.name()).font(style::bold(15.0))).truncate());
            let poset = sheet.poset();
            widgets::hint(
                ui,
                format!("{}, {}", counted(poset.len(), "element"), counted(poset.cover_count(), "cover")),
            );
            sheet.source().into_iter().for_each(|source| source::show(ui, source, outbox));
            let (field, entered) = widgets::field(ui, FIND, "Find an element (Ctrl+F)", &mut self.sought);
            if entered && !self.sought.is_empty() {
                outbox.send("find", [&self.sought]);
                field.request_focus();
            }
            ui.add_space(4.0);
            match sheet.drawing().book() {
                Some(book) => widgets::section(ui, "Pages", |ui| pages::show(ui, sheet, book, outbox)),
                None => widgets::section(ui, "Crossings", |ui| {
                    crossings::show(ui, sheet, document.settings(), &self.descent, player, outbox)
                }),
            }
            // What the person is doing comes first: a selection, or else the steps that they are watching.
            let stepping = player.step().is_some();
            if *sheet.selection() != Selection::Nothing && !player.is_playing() {
                widgets::section(ui, "Selection", |ui| self.selection.show(ui, sheet, outbox));
                self.appearance.show(ui, sheet, outbox);
            }
            let note = sheet.trace().and_then(|trace| trace.notes().nth(player.place()));
            let algorithm = |ui: &mut Ui| {
                note.iter().for_each(|note| widgets::section(ui, "Algorithm", |ui| listing::show(ui, note, 12.5)))
            };
            if stepping {
                algorithm(ui);
            }
            layout::show(ui, sheet, document.settings(), self.is_busy, outbox);
            widgets::section(ui, "Measures", |ui| measures::numbers(ui, sheet, measuring, outbox));
            widgets::section(ui, "Classes", |ui| measures::classes(ui, sheet, outbox));
            if sheet.drawing().extension().is_some() {
                widgets::section(ui, "Extension", |ui| extension::show(ui, sheet, &mut self.typed_extension, outbox));
            }
            if !stepping {
                algorithm(ui);
            }
        });
    }
}
