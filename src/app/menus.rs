//! The bar at the top. Its menus and buttons are the command table's.

use std::cmp::Reverse;

use egui::{Align, Button, MenuBar, Stroke, Ui, vec2};

use super::dialogs::Question;
use super::outbox::{Intent, Outbox};
use super::{Preferences, style, widgets};
use crate::document::command::{Tick, Written};
use crate::document::{Document, GROUPS, Menu, MenuEntry, Spec};
use crate::figure::{Role, Theme};
use crate::layout::Layout;
use crate::words::excerpt;

const MENUS: [(Menu, &str); 5] =
    [(Menu::File, "File"), (Menu::Edit, "Edit"), (Menu::View, "View"), (Menu::Layout, "Layout"), (Menu::Help, "Help")];

/// A tooltip quotes this much of a command, and a menu this much of a file's name.
const MOST_QUOTED: usize = 60;
/// With less room than this right of the menus, the layouts fold into one button.
const LEAST_WIDTH_FOR_LAYOUTS: f32 = 760.0;

/// A menu entry with its command.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub spec: &'static Spec,
    pub entry: &'static MenuEntry,
    /// Its command's place in [`GROUPS`].
    group: usize,
}

/// Every menu entry, in the order of the table.
pub(super) fn items() -> Vec<Item> {
    let mut items = Vec::new();
    for (group, (_, specs)) in GROUPS.iter().enumerate() {
        for spec in *specs {
            items.extend(spec.menu.iter().map(|entry| Item { spec, entry, group }));
        }
    }
    items
}

impl Item {
    /// Its label, without the dots that promise a dialog.
    pub fn title(self) -> &'static str {
        self.entry.label.trim_end_matches('…')
    }

    /// Runs its command, or first asks for the file that the entry leaves out.
    pub fn choose(self, document: &Document, outbox: &mut Outbox) {
        let arguments: Vec<&str> = self.entry.arguments.split_whitespace().collect();
        let has_nowhere_to_save = self.spec.writes == Some(Written::Workspace) && document.path().is_none();
        if arguments.len() >= self.spec.required() && !self.entry.always_asks && !has_nowhere_to_save {
            outbox.send(self.spec.name(), arguments);
        } else if self.spec.writes == Some(Written::Figure) {
            outbox.push(Intent::Ask(Question::Export));
        } else {
            outbox.push(Intent::Ask(Question::Path(self)));
        }
    }
}

/// Shows the whole bar.
pub(super) fn show(ui: &mut Ui, document: &Document, preferences: &Preferences, outbox: &mut Outbox) {
    ui.spacing_mut().interact_size.y = 24.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = vec2(8.0, 4.0);
        ui.spacing_mut().item_spacing.x = 1.0;
        for (menu, title) in MENUS {
            ui.menu_button(title, |ui| show_menu(ui, menu, document, preferences, outbox));
        }
        ui.add_space(10.0);
        ui.add_enabled_ui(document.current().is_some(), |ui| show_layouts(ui, document, outbox));
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| show_buttons(ui, document, outbox));
    });
}

fn show_layouts(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    let frame = widgets::card(ui).inner_margin(0).stroke(Stroke::NONE).fill(style::colour(ui, Role::Control));
    frame.show(ui, |ui| {
        if ui.available_width() < LEAST_WIDTH_FOR_LAYOUTS {
            let shown = document.current().map_or("Layout", |sheet| sheet.shown_drawing().layout.title());
            ui.menu_button(format!("{shown} ▾"), |ui| show_layout_buttons(ui, document, outbox));
        } else {
            ui.spacing_mut().button_padding.x = 6.0;
            show_layout_buttons(ui, document, outbox);
        }
    });
}

fn show_layout_buttons(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    for layout in Layout::on_bar() {
        layout_button(ui, layout, layout.title(), document, outbox);
    }
}

fn layout_button(ui: &mut Ui, layout: Layout, label: &str, document: &Document, outbox: &mut Outbox) {
    let is_chosen = document.current().is_some_and(|sheet| {
        let is_drawn_so =
            sheet.drawing().layout == layout || (layout == Layout::Auto && sheet.is_laid_out_automatically());
        is_drawn_so && sheet.exploration().is_none()
    });
    let button = ui.add_enabled(document.current().is_some(), Button::selectable(is_chosen, label));
    if button.on_hover_text(layout.about()).clicked() {
        outbox.send("layout", [layout]);
    }
}

/// In a row that fills from the right.
fn show_buttons(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    let mut buttons: Vec<_> = items().into_iter().filter_map(|item| Some((item.entry.button?, item))).collect();
    buttons.sort_by_key(|(button, _)| Reverse(button.place));
    for (button, item) in buttons {
        let tip = match item.spec.subject(document) {
            Some(subject) => format!("{} {}", button.label, excerpt(subject, MOST_QUOTED)),
            None => item.spec.help.to_owned(),
        };
        let response = ui.add_enabled(item.spec.is_enabled(document), Button::new(button.label));
        if response.on_hover_text(format!("{tip} ({})", item.entry.shortcut)).clicked() {
            item.choose(document, outbox);
        }
    }
}

fn show_menu(ui: &mut Ui, menu: Menu, document: &Document, preferences: &Preferences, outbox: &mut Outbox) {
    ui.set_min_width(220.0);
    ui.spacing_mut().button_padding = vec2(8.0, 3.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    if menu == Menu::Layout {
        ui.menu_button("Draw as", |ui| {
            for &layout in Layout::ALL {
                layout_button(ui, layout, layout.name(), document, outbox);
            }
        });
        ui.separator();
    }

    let mut items = items();
    items.retain(|item| item.entry.menu == menu);
    items.sort_by_key(|item| item.entry.position);
    for (place, group) in items.chunk_by(|one, next| one.group == next.group).enumerate() {
        if place > 0 {
            ui.separator();
        }
        for &item in group {
            show_item(ui, item, document, preferences, outbox);
        }
    }

    if menu == Menu::Help {
        if ui.add(Button::new("Gestures and keys").shortcut_text("F1")).clicked() {
            outbox.push(Intent::Ask(Question::Keys));
        }
        if ui.button("About FlowOrder").clicked() {
            outbox.push(Intent::Ask(Question::About));
        }
    }
}

fn show_item(ui: &mut Ui, item: Item, document: &Document, preferences: &Preferences, outbox: &mut Outbox) {
    let entry = item.entry;
    if entry.takes_a_poset {
        ui.add_enabled_ui(item.spec.is_enabled(document), |ui| {
            ui.menu_button(entry.label, |ui| show_operands(ui, item, document, outbox));
        });
        return;
    }
    let label = match entry.tick {
        Some(tick) if is_ticked(tick, document, preferences) => format!("☑ {}", entry.label),
        Some(_) => format!("☐ {}", entry.label),
        None => entry.label.to_owned(),
    };
    if ui.add_enabled(item.spec.is_enabled(document), Button::new(label).shortcut_text(entry.shortcut)).clicked() {
        item.choose(document, outbox);
    }
    if entry.lists_recent {
        ui.add_enabled_ui(!preferences.recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| show_recent(ui, item.spec, preferences, outbox));
        });
    }
}

fn show_operands(ui: &mut Ui, item: Item, document: &Document, outbox: &mut Outbox) {
    for (number, sheet) in (1..).zip(document.sheets()) {
        if ui.button(format!("{number}. {}", excerpt(sheet.name(), MOST_QUOTED))).clicked() {
            outbox.send(item.spec.name(), [&number.to_string(), item.entry.arguments]);
        }
    }
    if ui.button("A file or a family…").clicked() {
        item.choose(document, outbox);
    }
}

fn is_ticked(tick: Tick, document: &Document, preferences: &Preferences) -> bool {
    match tick {
        Tick::Setting(is_on) => is_on(document.settings()),
        Tick::Panel(panel) => preferences.is_open(panel),
        Tick::DarkTheme => preferences.theme == Theme::Dark,
        Tick::Alone => preferences.alone,
        Tick::ChooseLayouts => preferences.choose_layouts,
        Tick::ReloadAutomatically => preferences.reload_automatically,
    }
}

fn show_recent(ui: &mut Ui, opener: &Spec, preferences: &Preferences, outbox: &mut Outbox) {
    for path in preferences.recent.iter().rev() {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if ui.button(excerpt(&name, MOST_QUOTED)).on_hover_text(path.display().to_string()).clicked() {
            outbox.send(opener.name(), [path.display()]);
        }
    }
}
