//! The pages of the Help menu.

use egui::{Grid, RichText, ScrollArea, Ui};

use super::foot;
use crate::app::{menus, style, widgets};

/// What the heading and the button take of the window's height.
const AROUND_THE_TABLES: f32 = 160.0;

/// The gestures, and the keys that stand in no menu, each with what it does.
const GESTURES: &[(&str, &str)] = &[
    ("Click a chain", "Select it, and mark its neighbours"),
    ("Double-click a chain", "Arrange its neighbours"),
    ("Drag a chain", "Flip it with another"),
    ("Drag an element or label", "Move it"),
    ("… with Shift or Ctrl", "Carry what is above or below"),
    ("… with Alt", "Move it alone, in a textbook drawing"),
    ("Click an element", "Tint what is above and below"),
    ("Shift-click others", "Light how they connect"),
    ("Shift-drag the background", "Select all in a rectangle"),
    ("Click a badge", "Expand or collapse, while exploring"),
    ("Double-click an element", "Go there, while exploring"),
    ("Right-click", "The commands that apply"),
    ("Drag a title", "Move the poset"),
    ("Drag the background", "Pan"),
    ("Wheel or pinch", "Zoom"),
    ("Space", "Play or pause"),
    ("← → Home End", "Step"),
    ("Shift+← →", "Go by phases"),
    ("Page Up, Page Down", "Step, and turn slides"),
    ("↑ ↓", "Go through a list of posets"),
    ("Ctrl+F", "Find an element"),
    ("Delete", "Delete the selected elements"),
    ("Ctrl+K", "Go to the console"),
    ("Tab, ↑ ↓", "Complete, and recall"),
    ("Ctrl+V", "Open a pasted poset"),
    ("Escape", "Stop a command"),
];

/// The gestures beside the menus' shortcuts.
pub(super) fn keys(ui: &mut Ui) {
    ui.set_width(670.0);
    ui.heading("Gestures and keys");
    let with_keys = menus::items().into_iter().filter(|item| !item.entry.shortcut.is_empty());
    let shortcuts: Vec<(&str, &str)> = with_keys.map(|item| (item.entry.shortcut, item.title())).collect();
    let height = ui.content_rect().height() - AROUND_THE_TABLES;
    ScrollArea::vertical().max_height(height).min_scrolled_height(420.0).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| table(ui, "gestures", GESTURES));
            ui.add_space(20.0);
            ui.vertical(|ui| table(ui, "shortcuts", &shortcuts));
        });
    });
    foot::only_close(ui);
}

fn table(ui: &mut Ui, name: &str, rows: &[(&str, &str)]) {
    Grid::new(name).spacing([14.0, 2.0]).min_row_height(19.0).show(ui, |ui| {
        for &(how, what) in rows {
            ui.label(RichText::new(how).font(style::bold(12.5)));
            ui.label(what);
            ui.end_row();
        }
    });
}

/// The version, the origin and the licences.
pub(super) fn about(ui: &mut Ui) {
    ui.set_width(420.0);
    ui.heading(concat!("FlowOrder ", env!("CARGO_PKG_VERSION")));
    ui.label(
        "A viewer for partially ordered sets. It succeeds LR-FlowOrder, the program of Livaniaina Rakotomalala's \
         thesis.",
    );
    widgets::hint(ui, "Licensed under MIT or Apache-2.0. The DejaVu fonts have a licence of their own.");
    foot::only_close(ui);
}
