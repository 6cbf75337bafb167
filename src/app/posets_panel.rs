//! The left panel: the open posets, the thesis's options, and the examples.

use std::ops::RangeInclusive;

use egui::{
    Align, Button, DragValue, Layout, Popup, PopupCloseBehavior, Response, RichText, ScrollArea, TextWrapMode, Ui, vec2,
};

use super::gallery::Gallery;
use super::list_panel::ListPanel;
use super::outbox::{NO_ARGUMENTS, Outbox, on_or_off};
use super::path_box::PathBox;
use super::widgets;
use crate::document::{Document, LESSONS, Settings, Sheet};
use crate::layout::Point;
use crate::words::{capitalised, counted};

const ROW_HEIGHT: f32 = 22.0;
/// The spacings that `setRange` takes.
const RANGES: RangeInclusive<f64> = 1.0..=1000.0;

/// What the panel keeps between frames.
#[derive(Default)]
pub(super) struct PosetsPanel {
    path_box: PathBox,
    /// The text of the field that renames a poset.
    new_name: String,
    /// The range while it is being dragged. It is sent on release, so that a drag is one step to undo.
    dragged_range: Option<Point>,
    list: ListPanel,
    gallery: Gallery,
}

impl PosetsPanel {
    /// The spacing that the canvas is to try out.
    pub fn dragged_range(&self) -> Option<Point> {
        self.dragged_range
    }

    /// Shows the whole panel.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            widgets::section(ui, "Posets", |ui| {
                show_sheets(ui, document, &mut self.new_name, outbox);
                self.path_box.show(ui, document, outbox);
            });
            if let Some(list) = document.list() {
                widgets::section(ui, "List", |ui| self.list.show(ui, list, outbox));
            }
            widgets::section(ui, "Lessons", |ui| show_lessons(ui, outbox));
            widgets::section(ui, "Options", |ui| self.show_options(ui, document.settings(), outbox));
            widgets::section(ui, "Examples", |ui| self.gallery.show(ui, outbox));
        });
    }

    fn show_options(&mut self, ui: &mut Ui, settings: &Settings, outbox: &mut Outbox) {
        let mut range = self.dragged_range.take().unwrap_or(settings.range);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label("Range").on_hover_text("The spacing of columns and rows, in pixels");
            let both = range_field(ui, "X", &mut range.x) | range_field(ui, "Y", &mut range.y);
            if both.dragged() {
                self.dragged_range = Some(range);
            } else if range != settings.range {
                outbox.send("setRange", [range.x, range.y]);
            }
        });
        let arrange = widgets::switch(ui, "Arrange automatically", settings.arrange_automatically);
        if arrange.on_hover_text("drawPoset goes on to arrange all chains").changed() {
            outbox.send("arrangeAutomatically", [on_or_off(!settings.arrange_automatically)]);
        }
    }
}

fn range_field(ui: &mut Ui, axis: &str, value: &mut f64) -> Response {
    let field = DragValue::new(value).range(RANGES).max_decimals(0).speed(0.4).update_while_editing(false);
    ui.add(field.prefix(format!("{axis} "))).accessible_name(format!("{axis} range"))
}

/// A button across the panel, with its text at the left.
fn row_button<'a>(ui: &Ui, button: Button<'a>) -> Button<'a> {
    button.right_text("").truncate().min_size(vec2(ui.available_width(), ROW_HEIGHT))
}

fn show_sheets(ui: &mut Ui, document: &Document, new_name: &mut String, outbox: &mut Outbox) {
    let current = document.current().map(Sheet::id);
    for (number, sheet) in (1..).zip(document.sheets()) {
        let is_current = current == Some(sheet.id());
        let size = vec2(ui.available_width(), ROW_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let close = ui.add(Button::new("×").frame_when_inactive(false));
            let close = close.accessible_name(format!("Close {}", sheet.name()));
            let name = ui.add(row_button(ui, Button::selectable(is_current, sheet.name()))).on_hover_text(about(sheet));
            if name.secondary_clicked() {
                *new_name = sheet.name().to_owned();
            }
            let menu = Popup::context_menu(&name).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
            menu.show(|ui| show_sheet_menu(ui, new_name, outbox));
            if (name.clicked() || name.secondary_clicked() || close.clicked()) && !is_current {
                outbox.send("usePoset", [number]);
            }
            if name.clicked() {
                outbox.run("fit");
            }
            if close.clicked() {
                outbox.send_for(sheet, "closePoset", NO_ARGUMENTS);
            }
        });
    }
}

/// For the current sheet, which a right-click has made this one.
fn show_sheet_menu(ui: &mut Ui, new_name: &mut String, outbox: &mut Outbox) {
    ui.set_width(200.0);
    widgets::hint(ui, "Rename:");
    if widgets::field(ui, "Poset's name", "Rename", new_name).is_entered {
        outbox.send("renamePoset", [&new_name]);
        ui.close();
    }
    for (label, command) in
        [("Duplicate", "duplicatePoset"), ("Copy as text", "copyPoset"), ("Show alone, or all again", "alone")]
    {
        if ui.button(label).clicked() {
            outbox.run(command);
            ui.close();
        }
    }
}

fn about(sheet: &Sheet) -> String {
    let size = counted(sheet.poset().len(), "element");
    match sheet.source() {
        Some(source) => format!("{size}, from {}", source.input),
        None => size,
    }
}

fn show_lessons(ui: &mut Ui, outbox: &mut Outbox) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        ui.spacing_mut().button_padding.x = 5.0;
        for lesson in LESSONS {
            let chip = Button::new(RichText::new(capitalised(lesson.name)).size(12.0)).wrap_mode(TextWrapMode::Extend);
            let tip = format!("{}. Page Down goes on, and F5 presents it", lesson.title);
            if ui.add(chip).accessible_name(lesson.title).on_hover_text(tip).clicked() {
                outbox.send("lesson", [lesson.name]);
            }
        }
    });
}
