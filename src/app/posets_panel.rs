//! The left panel: the open posets, the thesis's options, and the examples.

use egui::{Align, Button, DragValue, Layout, ScrollArea, Ui, vec2};

use super::gallery::Gallery;
use super::list_panel::ListPanel;
use super::outbox::Outbox;
use super::widgets;
use crate::document::Document;
use crate::layout::Point;
use crate::words::counted;

#[derive(Default)]
pub(super) struct PosetsPanel {
    typed: String,
    /// The range while it is being dragged. It is sent on release, so that a drag is one step to undo.
    dragged_range: Option<Point>,
    list: ListPanel,
    gallery: Gallery,
}

impl PosetsPanel {
    pub fn dragged_range(&self) -> Option<Point> {
        self.dragged_range
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            widgets::section(ui, "Posets", |ui| {
                list(ui, document, outbox);
                let (response, entered) = widgets::field(ui, "Path or family", "Path, or boolean:4", &mut self.typed);
                response
                    .on_hover_text("Type a path or a family and press Enter. Files can also be dropped on the window.");
                if entered && !self.typed.trim().is_empty() {
                    outbox.send("open", [std::mem::take(&mut self.typed).trim().trim_matches('"')]);
                }
            });
            if let Some(list) = document.list() {
                widgets::section(ui, "List", |ui| self.list.show(ui, list, outbox));
            }
            widgets::section(ui, "Options", |ui| self.options(ui, document, outbox));
            widgets::section(ui, "Examples", |ui| self.gallery.show(ui, outbox));
            widgets::section(ui, "Lessons", |ui| {
                for lesson in crate::document::LESSONS {
                    let button =
                        Button::new(lesson.title).right_text("").truncate().min_size(vec2(ui.available_width(), 22.0));
                    if ui.add(button).on_hover_text("Page Down goes on, and F5 presents it").clicked() {
                        outbox.send("lesson", [lesson.name]);
                    }
                }
            });
        });
    }

    fn options(&mut self, ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
        let settings = document.settings();
        let mut range = self.dragged_range.take().unwrap_or(settings.range);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label("Range").on_hover_text("The spacing of columns and rows, in pixels");
            let mut field = |value, axis| {
                let drag =
                    DragValue::new(value).range(1.0..=1000.0).max_decimals(0).speed(0.4).update_while_editing(false);
                ui.add(drag.prefix(format!("{axis} "))).accessible_name(format!("{axis} range"))
            };
            let response = field(&mut range.x, "X") | field(&mut range.y, "Y");
            if response.dragged() {
                self.dragged_range = Some(range);
            } else if range != settings.range {
                outbox.send("setRange", [range.x, range.y]);
            }
        });
        let mut arrange = settings.arrange_automatically;
        let checkbox = ui.checkbox(&mut arrange, "Arrange automatically");
        if checkbox.on_hover_text("drawPoset goes on to arrange all chains").changed() {
            outbox.send("arrangeAutomatically", [if arrange { "on" } else { "off" }]);
        }
    }
}

fn list(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    for (number, sheet) in (1..).zip(document.sheets()) {
        let current = document.current().is_some_and(|current| current.id() == sheet.id());
        let row = vec2(ui.available_width(), 22.0);
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let close =
                ui.add(Button::new("×").frame_when_inactive(false)).accessible_name(format!("Close {}", sheet.name()));
            let name = Button::selectable(current, sheet.name())
                .right_text("")
                .truncate()
                .min_size(vec2(ui.available_width(), 22.0));
            let about =
                [Some(counted(sheet.poset().len(), "element")), sheet.source().map(|source| source.input.to_string())];
            let name = ui.add(name).on_hover_text(about.into_iter().flatten().collect::<Vec<_>>().join(", from "));
            if (name.clicked() || close.clicked()) && !current {
                outbox.send("usePoset", [number]);
            }
            if name.clicked() {
                outbox.run("fit");
            }
            if close.clicked() {
                outbox.run("closePoset");
            }
        });
    }
}
