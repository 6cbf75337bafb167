//! The pages of the Help menu.

use egui::{Grid, RichText, Ui};

use crate::app::{style, widgets};
use crate::document::specs;

const GESTURES: &[(&str, &str)] = &[
    ("Click a chain", "Select it, and mark its neighbours"),
    ("Double-click a chain", "Arrange its neighbours"),
    ("Drag a chain", "Flip it with another"),
    ("Drag an element or label", "Move it"),
    ("… with Shift or Ctrl", "Carry what is above or below"),
    ("Click an element", "Tint what is above and below"),
    ("Shift-click another", "Light a path between them"),
    ("Right-click", "The commands that apply"),
    ("Drag a title", "Move the poset"),
    ("Drag the background", "Pan"),
    ("Wheel or pinch", "Zoom"),
    ("Space", "Play or pause"),
    ("← → Home End", "Step"),
    ("Page Up, Page Down", "Step, and turn slides"),
    ("Ctrl+F", "Find an element"),
    ("Delete", "Delete the selected one"),
    ("Ctrl+K", "Go to the console"),
    ("Tab, ↑ ↓", "Complete, and recall"),
    ("Ctrl+V", "Open a pasted poset"),
    ("Escape", "Stop a search"),
];

fn table<'a>(ui: &mut Ui, name: &str, rows: impl Iterator<Item = (&'a str, &'a str)>) {
    Grid::new(name).spacing([14.0, 2.0]).min_row_height(19.0).show(ui, |ui| {
        for (how, what) in rows {
            ui.label(RichText::new(how).font(style::bold(12.5)));
            ui.label(what.trim_end_matches('…'));
            ui.end_row();
        }
    });
}

fn close_button(ui: &mut Ui) {
    if super::buttons(ui, "Close", true, |_| {}) {
        ui.close();
    }
}

pub(super) fn keys(ui: &mut Ui) {
    ui.set_width(670.0);
    ui.heading("Gestures and keys");
    egui::ScrollArea::vertical().max_height(ui.content_rect().height() - 160.0).min_scrolled_height(420.0).show(
        ui,
        |ui| {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| table(ui, "gestures", GESTURES.iter().copied()));
                ui.add_space(20.0);
                let entries = specs().flat_map(|spec| spec.menu).filter(|entry| !entry.shortcut.is_empty());
                ui.vertical(|ui| table(ui, "shortcuts", entries.map(|entry| (entry.shortcut, entry.label))));
            });
        },
    );
    close_button(ui);
}

pub(super) fn about(ui: &mut Ui) {
    ui.set_width(420.0);
    ui.heading(concat!("FlowOrder ", env!("CARGO_PKG_VERSION")));
    ui.label("A viewer for partially ordered sets. It succeeds LR-FlowOrder, the program of Livaniaina Rakotomalala's thesis.");
    widgets::hint(ui, "Licensed under MIT or Apache-2.0. The DejaVu fonts have a licence of their own.");
    close_button(ui);
}
