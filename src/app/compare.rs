//! The compare view: a card for each layout, in place of the canvas.

use std::sync::Arc;

use egui::{Align2, FontId, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::canvas::{Transform, paint};
use super::outbox::Outbox;
use super::style;
use crate::document::{Picture, Selection, Settings, Sheet};
use crate::figure::{Role, Scene, scene_from_drawing};
use crate::order::Poset;

const CAPTION: f32 = 38.0;

#[derive(Default)]
pub(super) struct Compare {
    /// All that the scenes depend on. The candidates are told apart by their figures.
    version: Option<(Arc<Poset>, Vec<String>, Selection, Settings)>,
    cards: Vec<(Picture, Scene)>,
}

impl Compare {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, settings: &Settings, outbox: &mut Outbox) {
        let figures: Vec<String> = sheet.candidates().iter().map(|candidate| candidate.figures()).collect();
        let is_fresh = self.version.as_ref().is_some_and(|old| {
            Arc::ptr_eq(&old.0, sheet.poset()) && (&old.1, &old.2, &old.3) == (&figures, sheet.selection(), settings)
        });
        if !is_fresh {
            let pictures =
                sheet.candidates().iter().map(|candidate| sheet.adopting(candidate).picture(None, settings, true));
            self.cards = pictures.map(|picture| (picture.clone(), picture.diagram().scene())).collect();
            self.version = Some((sheet.poset().clone(), figures.clone(), sheet.selection().clone(), settings.clone()));
        }
        egui::Frame::NONE.inner_margin(vec2(10.0, 6.0)).show(ui, |ui| {
            ui.horizontal(|ui| {
                if ui.button("Back to the canvas").clicked() {
                    outbox.send("compare", ["off"]);
                }
                ui.add(egui::Label::new(egui::RichText::new("Click a card to adopt its layout.").weak()).truncate());
            });
        });
        let (room, columns) = (ui.available_rect_before_wrap().shrink(6.0), 3);
        let size = room.size() / vec2(columns as f32, self.cards.len().div_ceil(columns) as f32);
        for (index, ((picture, scene), figures)) in self.cards.iter().zip(figures).enumerate() {
            let corner = room.min + size * vec2((index % columns) as f32, (index / columns) as f32);
            card(ui, egui::Rect::from_min_size(corner, size).shrink(4.0), picture, scene, &figures, outbox);
        }
    }
}

fn card(ui: &Ui, rect: egui::Rect, picture: &Picture, scene: &Scene, figures: &str, outbox: &mut Outbox) {
    let (layout, painter) = (picture.drawing.layout, ui.painter_at(rect));
    let response = ui.interact(rect, egui::Id::unique(("card", layout)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, format!("Adopt {layout}")));
    let outline = if response.hovered() || response.has_focus() { Role::Chain } else { Role::Rule };
    painter.rect_stroke(rect, 6, Stroke::new(1.0, style::colour(ui, outline)), StrokeKind::Inside);
    let figures = painter.layout(
        figures.to_owned(),
        FontId::proportional(11.5),
        style::colour(ui, Role::Muted),
        rect.width() - 8.0,
    );
    let caption = CAPTION - 14.0 + figures.size().y;
    let transform = Transform::fitting(scene.bounds(), rect.with_max_y(rect.max.y - caption).shrink(8.0), 1.2);
    paint(&painter, scene, &transform, style::theme(ui));
    let top = rect.center_bottom() - vec2(0.0, caption);
    painter.text(top, Align2::CENTER_TOP, layout, style::bold(13.0), style::colour(ui, Role::Ink));
    painter.galley(top + vec2(-figures.size().x / 2.0, 18.0), figures, style::colour(ui, Role::Muted));
    if response.clicked() {
        let reach = (picture.drawing.radius * crate::figure::UNIT * transform.zoom) as f32 + 3.0;
        let is_under = |element: &crate::order::Element| {
            let centre = transform.screen(scene_from_drawing(picture.drawing.positions[*element]));
            response.interact_pointer_pos().is_some_and(|pointer| pointer.distance(centre) < reach)
        };
        match picture.poset.elements().find(is_under) {
            Some(element) => outbox.send("select", [picture.poset.id(element)]),
            None => outbox.send("adopt", [layout]),
        }
    }
}
