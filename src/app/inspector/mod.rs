//! The right panel: what can be said about the current poset and its drawing.

mod appearance;
mod chart;
mod crossings;
mod extension;
mod layers;
mod layout;
mod lettering;
pub(super) mod listing;
mod measures;
mod pages;
mod selection;
mod source;

use egui::{Label, RichText, ScrollArea, Ui};

use super::measuring::Measuring;
use super::outbox::Outbox;
use super::player::Player;
use super::{style, widgets};
use crate::document::{Document, Selection, Sheet};
use crate::words::counted;
use appearance::Appearance;
use selection::Description;

/// The name of the search field.
pub(super) const FIND: &str = "Find";

const LISTING_SIZE: f32 = 12.5;

/// What the panel speaks of.
pub(super) struct Subject<'a> {
    pub document: &'a Document,
    /// A sheet as a running search has it so far. It stands in for the current one.
    pub preview: Option<&'a Sheet>,
    pub player: &'a Player,
    pub measuring: &'a Measuring,
    /// Whether a command is running.
    pub is_busy: bool,
}

/// What the panel keeps between frames.
#[derive(Default)]
pub(super) struct Inspector {
    description: Description,
    appearance: Appearance,
    /// The crossings of each preview of the running search.
    descent: Vec<u64>,
    typed_extension: String,
    sought: String,
}

impl Inspector {
    /// Shows the whole panel.
    pub fn show(&mut self, ui: &mut Ui, subject: &Subject, outbox: &mut Outbox) {
        self.follow_search(subject);
        let Some(sheet) = subject.preview.or(subject.document.current()) else {
            ui.take_available_space();
            widgets::hint(ui, "A poset's crossings and measures appear here.");
            return;
        };
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            self.show_head(ui, sheet, outbox);
            self.show_sections(ui, sheet, subject, outbox);
        });
    }

    fn follow_search(&mut self, subject: &Subject) {
        let verticals = subject.document.settings().look.verticals;
        match subject.preview.and_then(|sheet| sheet.drawing().visible_crossings(verticals)) {
            Some(count) if self.descent.last() != Some(&count) => self.descent.push(count),
            Some(_) => {}
            None => self.descent.clear(),
        }
    }

    fn show_head(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        ui.add(Label::new(RichText::new(sheet.name()).font(style::bold(15.0))).truncate());
        let poset = sheet.poset();
        widgets::hint(ui, format!("{}, {}", counted(poset.len(), "element"), counted(poset.cover_count(), "cover")));
        if let Some(source) = sheet.source() {
            source::show(ui, source, outbox);
        }
        let field = widgets::field(ui, FIND, "Find an element (Ctrl+F)", &mut self.sought);
        if field.is_entered && !self.sought.is_empty() {
            outbox.send("find", [&self.sought]);
            // Enter again finds the next one.
            field.response.request_focus();
        }
        ui.add_space(4.0);
    }

    fn show_sections(&mut self, ui: &mut Ui, sheet: &Sheet, subject: &Subject, outbox: &mut Outbox) {
        let player = subject.player;
        match sheet.drawing().book() {
            Some(book) => widgets::section(ui, "Pages", |ui| pages::show(ui, sheet, book, outbox)),
            None => widgets::section(ui, "Crossings", |ui| crossings::show(ui, sheet, subject, &self.descent, outbox)),
        }
        // What the person is doing comes first: a selection, or else the steps that they are watching.
        if *sheet.selection() != Selection::Nothing && !player.is_playing() {
            widgets::section(ui, "Selection", |ui| self.description.show(ui, sheet, outbox));
            self.appearance.show(ui, sheet, outbox);
        }
        let is_stepping = player.step().is_some();
        if is_stepping {
            show_algorithm(ui, subject);
        }
        widgets::section(ui, "Elements", |ui| lettering::show(ui, sheet, subject.document.settings(), outbox));
        layout::show(ui, sheet, subject, outbox);
        widgets::section(ui, "Measures", |ui| measures::numbers(ui, sheet, subject.measuring, outbox));
        widgets::section(ui, "Classes", |ui| measures::classes(ui, sheet, outbox));
        if sheet.drawing().extension().is_some() {
            widgets::section(ui, "Extension", |ui| extension::show(ui, sheet, &mut self.typed_extension, outbox));
        }
        if !is_stepping {
            show_algorithm(ui, subject);
        }
    }
}

/// A search that is still running has no steps yet.
fn show_algorithm(ui: &mut Ui, subject: &Subject) {
    if subject.preview.is_none()
        && let Some(note) = subject.player.note()
    {
        widgets::section(ui, "Algorithm", |ui| listing::show(ui, note, LISTING_SIZE));
    }
}
