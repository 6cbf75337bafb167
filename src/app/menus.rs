//! The bar at the top. Its menus are the command table's.

use egui::{Align, Button, MenuBar, Ui};

use super::Preferences;
use super::dialogs::Question;
use super::outbox::{Intent, Outbox};
use crate::document::{Document, GROUPS, Menu, MenuEntry, Spec, specs};
use crate::figure::Theme;
use crate::layout::Layout;

const MENUS: [(Menu, &str); 5] =
    [(Menu::File, "File"), (Menu::Edit, "Edit"), (Menu::View, "View"), (Menu::Layout, "Layout"), (Menu::Help, "Help")];
/// The others are in the Layout menu only.
const ON_THE_BAR: &[Layout] =
    &[Layout::Lr, Layout::Layered, Layout::DimDraw, Layout::Force, Layout::Planar, Layout::Book, Layout::Best];

/// Runs an entry's command, or first asks for the arguments that the entry leaves out.
pub fn choose(spec: &'static Spec, entry: &MenuEntry, document: &Document, outbox: &mut Outbox) {
    let arguments: Vec<&str> = entry.arguments.split_whitespace().collect();
    let needs_file = spec.name() == "save" && (entry.label.ends_with('…') || document.path().is_none());
    if arguments.len() < spec.required() || needs_file {
        outbox.push(Intent::Ask(Question::Arguments(spec)));
    } else {
        outbox.send(spec.name(), arguments);
    }
}

pub fn is_enabled(spec: &Spec, document: &Document) -> bool {
    match spec.name() {
        "undo" => document.undoable().is_some(),
        "redo" => document.redoable().is_some(),
        "retrieve" => document.current().is_some_and(|sheet| sheet.has_added_elements()),
        "present" => true,
        "reload" => document.current().is_some_and(|sheet| sheet.source().is_some()),
        "lesson"
        | "newPoset"
        | "compareStrategies"
        | "reloadAutomatically"
        | "open"
        | "run"
        | "help"
        | "theme"
        | "panel"
        | "quit"
        | "saveScript" => true,
        _ => document.current().is_some(),
    }
}

/// For an entry that switches something: whether that is on.
fn is_ticked(spec: &Spec, entry: &MenuEntry, document: &Document, preferences: &Preferences) -> Option<bool> {
    let settings = document.settings();
    Some(match (spec.name(), entry.arguments) {
        ("display", "crossings") => settings.crossing_dots,
        ("display", "labels") => settings.look.labels,
        ("display", "columns") => settings.look.columns,
        ("display", "verticals") => settings.look.verticals,
        ("panel", "posets") => preferences.posets_open,
        ("panel", "inspector") => preferences.inspector_open,
        ("panel", "console") => preferences.console_open,
        ("panel", "editor") => preferences.editor_open,
        ("display", "scripts") => settings.look.scripts,
        ("display", "full") => settings.look.full,
        ("snapToGrid", _) => settings.snap_to_grid,
        ("reloadAutomatically", _) => preferences.reload_automatically,
        ("theme", _) => preferences.theme == Theme::Dark,
        _ => return None,
    })
}

pub fn show(ui: &mut Ui, document: &Document, preferences: &Preferences, outbox: &mut Outbox) {
    ui.spacing_mut().interact_size.y = 24.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = egui::vec2(8.0, 4.0);
        ui.spacing_mut().item_spacing.x = 1.0;
        for (menu, title) in MENUS {
            ui.menu_button(title, |ui| contents(ui, menu, document, preferences, outbox));
        }
        ui.add_space(18.0);
        ui.add_enabled_ui(document.current().is_some(), |ui| {
            super::widgets::card(ui)
                .inner_margin(0)
                .stroke(egui::Stroke::NONE)
                .fill(super::style::colour(ui, crate::figure::Role::Control))
                .show(ui, |ui| {
                    ON_THE_BAR.iter().for_each(|&layout| layout_button(ui, layout, layout.title(), document, outbox));
                });
        });
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            for (name, label) in
                [("present", "Present"), ("export", "Export"), ("fit", "Fit"), ("redo", "Redo"), ("undo", "Undo")]
            {
                let Ok(spec) = Spec::find(name) else { continue };
                let subject = match name {
                    "undo" => document.undoable(),
                    "redo" => document.redoable(),
                    _ => None,
                };
                let tip = subject.map_or_else(
                    || spec.help.to_owned(),
                    |subject| format!("{label} {}", crate::words::excerpt(subject, 60)),
                );
                let button = ui.add_enabled(is_enabled(spec, document), Button::new(label));
                if button.on_hover_text(format!("{tip} ({})", spec.menu[0].shortcut)).clicked() {
                    choose(spec, &spec.menu[0], document, outbox);
                }
            }
        });
    });
}

fn layout_button(ui: &mut Ui, layout: Layout, label: &str, document: &Document, outbox: &mut Outbox) {
    let chosen = document.current().is_some_and(|sheet| sheet.drawing().layout == layout);
    let button = ui.add_enabled(document.current().is_some(), Button::selectable(chosen, label));
    if button.on_hover_text(layout.about()).clicked() {
        outbox.send("layout", [layout]);
    }
}

fn contents(ui: &mut Ui, menu: Menu, document: &Document, preferences: &Preferences, outbox: &mut Outbox) {
    ui.set_min_width(220.0);
    ui.spacing_mut().button_padding = egui::vec2(8.0, 3.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    if menu == Menu::Layout {
        ui.menu_button("Draw as", |ui| {
            Layout::ALL.iter().for_each(|&layout| layout_button(ui, layout, layout.name(), document, outbox));
        });
        ui.separator();
    }
    let mut entries: Vec<_> = specs().flat_map(|spec| spec.menu.iter().map(move |entry| (spec, entry))).collect();
    entries.retain(|(_, entry)| entry.menu == menu);
    // People look for these two at the ends, wherever the manual has them.
    entries.sort_by_key(|(spec, _)| (spec.name() == "quit", !matches!(spec.name(), "undo" | "redo")));
    let group =
        |spec: &Spec| GROUPS.iter().position(|(_, specs)| specs.iter().any(|other| other.name() == spec.name()));
    for (index, &(spec, entry)) in entries.iter().enumerate() {
        if index > 0 && group(entries[index - 1].0) != group(spec) {
            ui.separator();
        }
        let label = match is_ticked(spec, entry, document, preferences) {
            Some(ticked) => format!("{} {}", if ticked { "☑" } else { "☐" }, entry.label),
            None => entry.label.to_owned(),
        };
        let button = Button::new(label).shortcut_text(entry.shortcut);
        if ui.add_enabled(is_enabled(spec, document), button).clicked() {
            choose(spec, entry, document, outbox);
        }
        if spec.name() == "open" {
            ui.add_enabled_ui(!preferences.recent.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| recent(ui, preferences, outbox))
            });
        }
    }
    if menu == Menu::Help {
        for (label, shortcut, question) in
            [("Gestures and keys", "F1", Question::Keys), ("About FlowOrder", "", Question::About)]
        {
            if ui.add(Button::new(label).shortcut_text(shortcut)).clicked() {
                outbox.push(Intent::Ask(question));
            }
        }
    }
}

fn recent(ui: &mut Ui, preferences: &Preferences, outbox: &mut Outbox) {
    for path in preferences.recent.iter().rev() {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if ui.button(crate::words::excerpt(&name, 50)).on_hover_text(path.display().to_string()).clicked() {
            outbox.send("open", [path.display()]);
        }
    }
}
