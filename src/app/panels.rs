//! Where each part of the window stands.

use egui::{CentralPanel, Frame, Panel, Ui, vec2};

use super::outbox::Outbox;
use super::{App, canvas, inspector, menus, notices, presenting, progress, style, timeline, walk_bar};
use crate::figure::Role;

/// In a window that is narrower or lower than this, the panels start smaller, to leave the canvas its room.
const NARROW: f32 = 1200.0;
const LOW: f32 = 700.0;
/// The lattice keeps the rest of the width.
const MOST_SHARE_OF_TABLE: f32 = 0.5;

impl App {
    /// Everything around the canvas. Each panel takes its room from what the earlier ones have left.
    pub(super) fn show_panels(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let is_narrow = ui.available_width() < NARROW;
        Panel::top("menus")
            .frame(style::panel_frame(ui).inner_margin(vec2(8.0, 5.0)))
            .show(ui, |ui| menus::show(ui, &self.document, &self.preferences, outbox));
        self.show_console(ui, outbox);
        self.show_left_panel(ui, if is_narrow { 184.0 } else { 216.0 }, outbox);
        self.show_inspector(ui, if is_narrow { 252.0 } else { 292.0 }, outbox);
        self.show_timeline(ui, outbox);
        self.show_notices(ui, outbox);
        self.show_table(ui, outbox);
        if let Some(sheet) = self.document.current()
            && let Some(walk) = sheet.exploration()
        {
            Panel::top("walk").frame(style::panel_frame(ui)).show(ui, |ui| walk_bar::show(ui, sheet, walk, outbox));
        }
    }

    fn show_console(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let height = if ui.available_height() < LOW { 96.0 } else { 116.0 };
        let panel = Panel::bottom("console").frame(style::panel_frame(ui)).resizable(true);
        let preferences = &mut self.preferences;
        panel.size_range(84.0..=420.0).default_size(height).show_collapsible(ui, &mut preferences.console_open, |ui| {
            self.console.show(ui, &self.document, &mut preferences.history, outbox);
        });
    }

    fn show_left_panel(&mut self, ui: &mut Ui, width: f32, outbox: &mut Outbox) {
        let is_editing = self.preferences.editor_open;
        let panel = Panel::left("posets").frame(style::panel_frame(ui)).size_range(176.0..=360.0).default_size(width);
        panel.show_collapsible(ui, &mut self.preferences.posets_open, |ui| {
            if is_editing {
                self.editor.show(ui, self.document.current(), outbox);
            } else {
                self.posets_panel.show(ui, &self.document, outbox);
            }
        });
    }

    fn show_inspector(&mut self, ui: &mut Ui, width: f32, outbox: &mut Outbox) {
        let subject = inspector::Subject {
            document: &self.document,
            preview: self.preview.as_ref(),
            player: &self.player,
            measuring: &self.measuring,
            is_busy: self.runner.is_busy(),
            is_table_open: self.preferences.table_open,
        };
        let panel = Panel::right("inspector").frame(style::panel_frame(ui));
        panel.size_range(236.0..=440.0).default_size(width).show_collapsible(
            ui,
            &mut self.preferences.inspector_open,
            |ui| self.inspector.show(ui, &subject, outbox),
        );
    }

    fn show_table(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        if self.preferences.table_open
            && let Some(sheet) = self.document.current()
            && let Some(width) = self.table_panel.follow(ui, sheet)
        {
            let frame = style::panel_frame(ui);
            let width = (width + frame.total_margin().sum().x + 10.0).min(MOST_SHARE_OF_TABLE * ui.available_width());
            let panel = Panel::right("table").frame(frame).resizable(false).exact_size(width);
            panel.show(ui, |ui| self.table_panel.show(ui, sheet, outbox));
        }
    }

    fn show_timeline(&self, ui: &mut Ui, outbox: &mut Outbox) {
        // A walk has no steps, and needs the room.
        if self.document.current().is_some_and(|sheet| sheet.exploration().is_some())
            && self.runner.progress().is_none()
        {
            return;
        }
        Panel::bottom("timeline").frame(style::panel_frame(ui)).show(ui, |ui| match self.runner.progress() {
            Some(progress) => progress::show(ui, &progress, outbox),
            None => timeline::show(ui, &self.player, outbox),
        });
    }

    fn show_notices(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let situation = notices::Situation {
            document: &self.document,
            reloads_automatically: self.preferences.reload_automatically,
            is_at_rest: !self.runner.is_busy() && outbox.is_empty() && !self.editor.has_unsent_text(),
        };
        self.notices.show(ui, &situation, outbox);
    }

    /// The canvas, or the compare view in its place.
    pub(super) fn show_centre(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let mut settings = self.document.settings().clone();
        settings.is_for_audience = self.presentation.is_on;
        if let Some(range) = self.posets_panel.dragged_range() {
            settings.range = range;
        }
        CentralPanel::no_frame().frame(Frame::NONE.fill(style::colour(ui, Role::Paper))).show(ui, |ui| {
            if let Some(sheet) = self.document.current()
                && !sheet.candidates().is_empty()
            {
                self.compare.show(ui, sheet, &settings, outbox);
                return;
            }
            let is_presenting = self.presentation.is_on;
            let subject = canvas::Subject {
                document: &self.document,
                settings: &settings,
                preview: self.preview.as_ref(),
                player: &self.player,
                is_busy: self.runner.is_busy(),
                is_alone: self.preferences.alone || is_presenting || self.document.is_on_a_slide(),
                is_editing: self.preferences.editor_open && !is_presenting,
                presented_at: is_presenting.then(|| presenting::scale(ui).into()),
            };
            self.canvas.show(ui, &subject, outbox);
        });
    }
}
