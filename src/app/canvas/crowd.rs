//! A scene with too many items to paint one by one. Close up, only those in view are painted. Further out, a sketch
//! stands in for them.

use std::sync::Arc;

use egui::{Id, Painter, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use super::paint::{Brush, is_legible};
use super::sketcher::Sketcher;
use super::{Transform, View};
use crate::app::style;
use crate::document::SavedView;
use crate::figure::{Item, Role, Scene, Theme};
use crate::layout::{Point, Rect};

/// As many items as a frame can paint in a few milliseconds.
pub(super) const MOST_TO_PAINT: usize = 3_500;
/// The items near the view are sought afresh once their area is this many times as wide as the view.
const MOST_VIEWS_ACROSS: f64 = 8.0;
const MINIMAP_SIZE: Vec2 = vec2(180.0, 120.0);
const MINIMAP_MARGIN: Vec2 = vec2(10.0, 10.0);

/// Somewhat more than was in view, so that panning need not look through the whole scene in every frame.
struct Near {
    area: Rect,
    /// The indices of the items that reach into it.
    items: Vec<usize>,
}

impl Near {
    fn around(visible: Rect, scene: &Scene) -> Self {
        let area = visible.grown(visible.size().x / 2.0);
        let reaches = scene.reaches();
        Self { area, items: (0..reaches.len()).filter(|&index| area.meets(reaches[index])).collect() }
    }

    fn suits(&self, visible: Rect) -> bool {
        self.area.union(visible) == self.area && self.area.size().x <= MOST_VIEWS_ACROSS * visible.size().x
    }
}

/// What is kept to paint one large scene.
#[derive(Default)]
pub(super) struct Crowd {
    /// The scene that the other fields belong to.
    scene: Arc<Scene>,
    near: Option<Near>,
    view: Sketcher,
    map: Sketcher,
}

impl Crowd {
    /// Paints the items in view, or a sketch of them.
    pub fn paint(&mut self, painter: &Painter, scene: &Arc<Scene>, transform: &Transform, theme: Theme) {
        self.follow(scene);
        let visible = transform.scene_rect(painter.clip_rect());
        self.near.take_if(|near| !near.suits(visible));
        let near = self.near.get_or_insert_with(|| Near::around(visible, scene));

        let reaches = scene.reaches();
        let mut seen = Vec::new();
        for &index in &near.items {
            let item = &scene.items()[index];
            if visible.meets(reaches[index]) && is_seen(item, visible, transform.zoom) {
                seen.push(item);
            }
            if seen.len() > MOST_TO_PAINT {
                self.view.paint(painter, scene, transform, theme);
                return;
            }
        }
        let brush = Brush::new(painter, scene, transform, theme);
        for item in seen {
            brush.paint(item);
        }
    }

    fn follow(&mut self, scene: &Arc<Scene>) {
        if Arc::ptr_eq(&self.scene, scene) {
            return;
        }
        // Even freeing this many items would cost a frame.
        let old = std::mem::replace(&mut self.scene, scene.clone());
        std::thread::spawn(move || drop(old));
        self.near = None;
        self.view.start_over();
        self.map.start_over();
    }

    /// The whole scene in a corner, while only a part is in view. Clicking or dragging on it goes there.
    pub fn minimap(&mut self, ui: &Ui, room: egui::Rect, offset: Point, view: &mut View) {
        let on_canvas = view.transform.shifted(offset);
        let whole = self.scene.bounds();
        if room.contains_rect(on_canvas.screen_rect(whole)) {
            return;
        }
        let rect = egui::Rect::from_min_size(room.max - MINIMAP_MARGIN - MINIMAP_SIZE, MINIMAP_SIZE);
        let painter = ui.painter_at(rect);
        let on_map = Transform::fitting(whole, rect.shrink(6.0), 1.0);
        let outline = |role| Stroke::new(1.2, style::colour(ui, role));
        painter.rect(rect, 5, style::colour(ui, Role::Paper), outline(Role::Rule), StrokeKind::Inside);
        self.map.paint(&painter, &self.scene, &on_map, style::theme(ui));
        let in_view = on_map.screen_rect(on_canvas.scene_rect(room));
        painter.rect_stroke(in_view.expand(1.5), 0, outline(Role::Focus), StrokeKind::Outside);

        let response = ui.interact(rect, Id::unique("Minimap"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Minimap"));
        if let Some(pointer) = response.interact_pointer_pos() {
            view.restore(SavedView { centre: on_map.scene(pointer) + offset, zoom: on_canvas.zoom });
            ui.request_repaint();
        }
    }
}

/// For an item whose bounds are in view. A long slanted line may still pass it by.
fn is_seen(item: &Item, visible: Rect, zoom: f64) -> bool {
    match item {
        Item::Line { points, .. } => points.windows(2).any(|piece| visible.meets_segment(piece[0], piece[1])),
        Item::Text { size, .. } | Item::Typeset { size, .. } => is_legible(*size, zoom),
        _ => true,
    }
}
