//! The examples, as thumbnails.

use std::sync::{Arc, OnceLock};

use egui::{Align2, Context, FontId, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::canvas::{Transform, paint};
use super::outbox::{Outbox, command};
use super::style;
use crate::document::examples::{self, Example};
use crate::document::{Document, Session};
use crate::figure::{Role, Scene};

#[derive(Default)]
pub(super) struct Gallery {
    /// One for each example, filled in by a worker from the first time that the gallery is shown.
    thumbnails: Option<Arc<[OnceLock<Scene>]>>,
}

fn input_of(example: &Example) -> String {
    format!("{}{}", examples::PREFIX, example.name)
}

fn thumbnail(example: &Example) -> Option<Scene> {
    let (mut document, mut session) = (Document::default(), Session::default());
    session.animated = false;
    document.run(&command("open", [input_of(example)]), &session).ok()?;
    let sheet = document.current()?;
    let mut picture = sheet.picture(None, document.settings(), false);
    (picture.look.labels, picture.look.columns) = (false, false);
    // With no labels to make room for.
    picture.drawing = (**sheet.drawing()).clone();
    Some(picture.diagram().scene())
}

fn start_drawing(context: &Context) -> Arc<[OnceLock<Scene>]> {
    let thumbnails: Arc<[OnceLock<Scene>]> = examples::ALL.iter().map(|_| OnceLock::new()).collect();
    let (wanted, context) = (Arc::downgrade(&thumbnails), context.clone());
    std::thread::spawn(move || {
        for (index, example) in examples::ALL.iter().enumerate() {
            let Some(thumbnails) = wanted.upgrade() else { return };
            thumbnails[index].get_or_init(|| thumbnail(example).unwrap_or_default());
            context.request_repaint();
        }
    });
    thumbnails
}

impl Gallery {
    pub fn show(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        const GAP: f32 = 6.0;
        let thumbnails = self.thumbnails.get_or_insert_with(|| start_drawing(ui));
        let columns = ((ui.available_width() / 100.0) as usize).max(2);
        let width = ((ui.available_width() + GAP) / columns as f32 - GAP).floor();
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        for (row, scenes) in examples::ALL.chunks(columns).zip(thumbnails.chunks(columns)) {
            ui.horizontal(|ui| {
                for (example, scene) in row.iter().zip(scenes) {
                    if card(ui, example, scene.get(), width) {
                        outbox.send("open", [input_of(example)]);
                    }
                }
            });
        }
    }
}

fn card(ui: &mut Ui, example: &Example, scene: Option<&Scene>, width: f32) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(width, 82.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, format!("Example: {}", example.title)));
    if ui.is_rect_visible(rect) {
        let outline =
            style::colour(ui, if response.hovered() || response.has_focus() { Role::Chain } else { Role::Rule });
        let painter = ui.painter_at(rect);
        painter.rect(rect, 6, style::colour(ui, Role::Paper), Stroke::new(1.0, outline), StrokeKind::Inside);
        if let Some(scene) = scene {
            let room = Rect::from_min_max(rect.min, rect.max - vec2(0.0, 15.0)).shrink(7.0);
            paint(&painter, scene, &Transform::fitting(scene.bounds(), room, 0.5), style::theme(ui));
        }
        let (at, font) = (rect.center_bottom() - vec2(0.0, 4.0), FontId::proportional(11.5));
        painter.text(at, Align2::CENTER_BOTTOM, example.title, font, style::colour(ui, Role::Ink));
    }
    response.on_hover_text(example.about).clicked()
}
