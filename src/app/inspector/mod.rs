//! The right panel: what can be said about the current poset and its drawing.
//!
//! No row may move from under the pointer. So the head has one height, what comes and goes with a click stands at the
//! foot, and in between the sections that depend only on the poset come before those that depend on its drawing.

mod appearance;
mod chart;
mod crossings;
mod extension;
pub(super) mod facts;
mod layers;
mod layout;
mod lettering;
pub(super) mod listing;
mod measures;
mod pages;
mod search;
mod selection;
mod source;

use egui::{Frame, Label, Panel, RichText, ScrollArea, Ui};

use super::measuring::Measuring;
use super::outbox::Outbox;
use super::player::Player;
use super::{style, widgets};
use crate::document::{Document, Selection, Sheet};
use crate::words::counted;
use appearance::Appearance;
use search::Search;
use selection::Description;

/// The name of the search field.
pub(super) const FIND: &str = "Find";

const LISTING_SIZE: f32 = 12.5;
/// The most that the selection or the steps take of the height under the fixed rows.
const SHARE_OF_FOOT: f32 = 0.62;
const SHARE_WHILE_WALKING: f32 = 0.9;

/// What the panel speaks of.
pub(super) struct Subject<'a> {
    pub document: &'a Document,
    /// A sheet as a running search has it so far. It stands in for the current one.
    pub preview: Option<&'a Sheet>,
    pub player: &'a Player,
    pub measuring: &'a Measuring,
    /// Whether a command is running.
    pub is_busy: bool,
    pub is_table_open: bool,
}

/// What the panel keeps between frames.
#[derive(Default)]
pub(super) struct Inspector {
    description: Description,
    appearance: Appearance,
    /// The crossings of each preview of the running search.
    descent: Vec<u64>,
    typed_extension: String,
    search: Search,
    facts: facts::Facts,
    source: source::SourceSection,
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
        self.show_head(ui, sheet, subject, outbox);
        self.show_foot(ui, sheet, subject, outbox);
        widgets::keep_room_for_scroll_bars(ui);
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        area.show(ui, |ui| self.show_sections(ui, sheet, subject, outbox));
    }

    fn follow_search(&mut self, subject: &Subject) {
        let verticals = subject.document.settings().look.verticals;
        match subject.preview.and_then(|sheet| sheet.drawing().visible_crossings(verticals)) {
            Some(count) if self.descent.last() != Some(&count) => self.descent.push(count),
            Some(_) => {}
            None => self.descent.clear(),
        }
    }

    fn show_head(&mut self, ui: &mut Ui, sheet: &Sheet, subject: &Subject, outbox: &mut Outbox) {
        ui.add(Label::new(RichText::new(sheet.name()).font(style::bold(15.0))).truncate());
        let poset = sheet.poset();
        widgets::hint(ui, format!("{}, {}", counted(poset.len(), "element"), counted(poset.cover_count(), "cover")));
        self.search.show(ui, sheet, outbox);
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            crossings::show_row(ui, sheet, subject, &self.descent, outbox);
            measures::headlines(ui, sheet, subject.measuring, outbox);
        });
        ui.separator();
    }

    /// What the person is doing: a selection, or else the steps that they are watching.
    fn show_foot(&mut self, ui: &mut Ui, sheet: &Sheet, subject: &Subject, outbox: &mut Outbox) {
        let is_visible = match sheet.selection() {
            Selection::Nothing => false,
            Selection::Chain(_) => sheet.drawing().chains().is_some(),
            _ => true,
        };
        let has_selection = is_visible && !subject.player.is_playing();
        let is_stepping = subject.player.step().is_some() || subject.preview.is_some();
        if !has_selection && !is_stepping {
            return;
        }
        // A walk goes by the selection's links, so they may take all the room.
        let share = if sheet.exploration().is_some() && has_selection { SHARE_WHILE_WALKING } else { SHARE_OF_FOOT };
        let most_height = share * ui.available_height();
        let foot = Panel::bottom("inspector foot")
            .frame(Frame::NONE.inner_margin(egui::Margin { top: 4, ..Default::default() }));
        foot.show(ui, |ui| {
            let area = ScrollArea::vertical().id_salt("foot").max_height(most_height).min_scrolled_height(most_height);
            area.auto_shrink([false, true]).show(ui, |ui| {
                if has_selection {
                    widgets::section(ui, "Selection", |ui| self.description.show(ui, sheet, outbox));
                    self.appearance.show(ui, sheet, outbox);
                } else {
                    show_algorithm(ui, subject);
                    crossings::show_chart(ui, sheet, subject, &self.descent, outbox);
                }
            });
        });
    }

    fn show_sections(&mut self, ui: &mut Ui, sheet: &Sheet, subject: &Subject, outbox: &mut Outbox) {
        if let Some(source) = sheet.source().filter(|source| source.note.is_some()) {
            widgets::section(ui, "Input", |ui| self.source.show(ui, source, subject.is_busy, outbox));
        }
        if sheet.poset().has_cross_table() {
            widgets::section(ui, "Context", |ui| {
                if widgets::switch(ui, "Cross table and implications", subject.is_table_open).changed() {
                    outbox.send("panel", ["table"]);
                }
            });
        }
        widgets::section(ui, "Measures", |ui| measures::numbers(ui, sheet, outbox));
        widgets::section(ui, "Classes", |ui| measures::classes(ui, sheet, subject.measuring, outbox));
        self.facts.show(ui, sheet, subject.document, outbox);
        let is_whole = sheet.exploration().is_none();
        if is_whole {
            layout::show(ui, sheet, subject, outbox);
        }
        widgets::section(ui, "Elements", |ui| lettering::show(ui, sheet, subject.document.settings(), outbox));
        if is_whole && sheet.drawing().extension().is_some() {
            widgets::section(ui, "Extension", |ui| extension::show(ui, sheet, &mut self.typed_extension, outbox));
        }
        if is_whole && subject.player.step().is_none() && subject.preview.is_none() {
            crossings::show_chart(ui, sheet, subject, &self.descent, outbox);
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
