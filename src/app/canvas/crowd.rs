//! A scene with too many items to paint one by one. Close up, only those in view are painted. Further out, a worker
//! makes a sketch of the view, which is stretched to follow the view until the next one is ready.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::{Color32, ColorImage, Painter, Sense, Stroke, StrokeKind, TextureHandle, Ui, pos2, vec2};

use super::paint::{is_legible, paint_items};
use super::{Transform, View};
use crate::app::style;
use crate::document::SavedView;
use crate::figure::{Item, Role, Scene, Theme, sketch};
use crate::layout::{Point, Rect};

/// As many items as a frame can paint in a few milliseconds.
pub(super) const MOST_TO_PAINT: usize = 3_500;

/// A part of the scene, its size in pixels, and the theme.
type Wish = (Rect, [usize; 2], Theme);

#[derive(Default)]
struct Sketcher {
    ready: Option<(Wish, TextureHandle)>,
    coming: Option<Receiver<(Wish, ColorImage)>>,
}

impl Sketcher {
    fn paint(&mut self, painter: &Painter, scene: &Arc<Scene>, transform: &Transform, theme: Theme) {
        let (context, clip) = (painter.ctx(), painter.clip_rect());
        match self.coming.as_ref().map(Receiver::try_recv) {
            Some(Ok((wish, image))) => {
                (self.ready, self.coming) =
                    (Some((wish, context.load_texture("sketch", image, Default::default()))), None);
            }
            Some(Err(TryRecvError::Disconnected)) => self.coming = None,
            _ => {}
        }
        let most = context.input(|input| input.max_texture_side);
        let pixels =
            [clip.width(), clip.height()].map(|side| ((side * context.pixels_per_point()) as usize).clamp(1, most));
        let wish = (Rect { min: transform.scene(clip.min), max: transform.scene(clip.max) }, pixels, theme);
        if self.coming.is_none() && self.ready.as_ref().is_none_or(|(made, _)| *made != wish) {
            let ((sender, receiver), scene, context) = (channel(), scene.clone(), context.clone());
            std::thread::spawn(move || {
                let _ = sender
                    .send((wish, ColorImage::from_rgba_premultiplied(pixels, &sketch(&scene, wish.0, pixels, theme))));
                context.request_repaint();
            });
            self.coming = Some(receiver);
        }
        if let Some(((part, ..), texture)) = &self.ready {
            let whole = egui::Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            painter.image(texture.id(), transform.screen_rect(*part), whole, Color32::WHITE);
        }
    }
}

#[derive(Default)]
pub(super) struct Crowd {
    /// The scene that was sketched.
    scene: Arc<Scene>,
    /// Somewhat more than was in view, and the items that reach into it.
    near: Option<(Rect, Vec<usize>)>,
    view: Sketcher,
    map: Sketcher,
}

impl Crowd {
    pub fn paint(&mut self, painter: &Painter, scene: &Arc<Scene>, transform: &Transform, theme: Theme) {
        if !Arc::ptr_eq(&self.scene, scene) {
            // Even freeing this many items would cost a frame.
            let old = std::mem::replace(&mut self.scene, scene.clone());
            std::thread::spawn(move || drop(old));
            self.near = None;
            // The old sketches stay on screen until they are replaced.
            for sketcher in [&mut self.view, &mut self.map] {
                sketcher.coming = None;
                sketcher.ready.iter_mut().for_each(|((_, pixels, _), _)| *pixels = [0; 2]);
            }
        }
        let visible =
            Rect { min: transform.scene(painter.clip_rect().min), max: transform.scene(painter.clip_rect().max) };
        let is_seen = |item: &&Item| match item {
            Item::Line { points, .. } => points.windows(2).any(|piece| visible.meets_segment(piece[0], piece[1])),
            Item::Text { size, .. } => is_legible(*size, transform.zoom),
            _ => true,
        };
        let reaches = scene.reaches();
        self.near.take_if(|(area, _)| area.union(visible) != *area || area.size().x > 8.0 * visible.size().x);
        let (_, near) = self.near.get_or_insert_with(|| {
            let area = visible.grown(visible.size().x / 2.0);
            (area, (0..reaches.len()).filter(|&index| area.meets(reaches[index])).collect())
        });
        let near = near.iter().filter(|&&index| visible.meets(reaches[index]));
        let seen: Vec<&Item> =
            near.map(|&index| &scene.items()[index]).filter(is_seen).take(MOST_TO_PAINT + 1).collect();
        if seen.len() > MOST_TO_PAINT {
            self.view.paint(painter, scene, transform, theme);
        } else {
            paint_items(painter, seen, scene.has_scripts(), transform, theme);
        }
    }

    /// The whole scene in a corner, while only a part is in view. Clicking or dragging on it goes there.
    pub fn minimap(&mut self, ui: &Ui, room: egui::Rect, offset: Point, view: &mut View) {
        let (shown, whole) = (view.transform.shifted(offset), self.scene.bounds());
        if room.contains_rect(shown.screen_rect(whole)) {
            return;
        }
        let rect = egui::Rect::from_min_max(room.max - vec2(190.0, 130.0), room.max - vec2(10.0, 10.0));
        let (painter, map) = (ui.painter_at(rect), Transform::fitting(whole, rect.shrink(6.0), 1.0));
        let outline = |role| Stroke::new(1.2, style::colour(ui, role));
        painter.rect(rect, 5, style::colour(ui, Role::Paper), outline(Role::Rule), StrokeKind::Inside);
        self.map.paint(&painter, &self.scene, &map, style::theme(ui));
        let here = map.screen_rect(Rect { min: shown.scene(room.min), max: shown.scene(room.max) });
        painter.rect_stroke(here.expand(1.5), 0, outline(Role::Focus), StrokeKind::Outside);
        let response = ui.interact(rect, egui::Id::unique("Minimap"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Minimap"));
        if let Some(pointer) = response.interact_pointer_pos() {
            view.restore(SavedView { centre: map.scene(pointer) + offset, zoom: shown.zoom });
            ui.request_repaint();
        }
    }
}
