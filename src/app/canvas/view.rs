//! Which part of the canvas is on screen.

use egui::{Pos2, Vec2, pos2};

use crate::document::SavedView;
use crate::layout::{Point, Rect};

/// A small poset is not blown up beyond this to fill the view.
const MOST_FITTED_ZOOM: f64 = 1.7;

const LEAST_ZOOM: f64 = 1e-6;
const MOST_ZOOM: f64 = 12.0;

/// From a scene to the screen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Transform {
    pub zoom: f64,
    /// Where the scene's origin is on screen.
    pub origin: Point,
}

fn point(position: Pos2) -> Point {
    Point::new(position.x.into(), position.y.into())
}

impl Transform {
    pub fn fitting(bounds: Rect, room: egui::Rect, most_zoom: f64) -> Self {
        let (size, space) = (bounds.size(), point(room.size().max(Vec2::splat(1.0)).to_pos2()));
        let zoom = (space.x / size.x.max(1.0)).min(space.y / size.y.max(1.0)).min(most_zoom);
        Self { zoom, origin: point(room.center()) - bounds.centre() * zoom }
    }

    pub fn screen(&self, at: Point) -> Pos2 {
        let at = self.origin + at * self.zoom;
        pos2(at.x as f32, at.y as f32)
    }

    pub fn screen_rect(&self, rect: Rect) -> egui::Rect {
        egui::Rect::from_min_max(self.screen(rect.min), self.screen(rect.max))
    }

    pub fn scene(&self, position: Pos2) -> Point {
        (point(position) - self.origin) * self.zoom.recip()
    }

    /// For a scene that lies at `offset` in this one.
    pub fn shifted(&self, offset: Point) -> Self {
        Self { origin: self.origin + offset * self.zoom, ..*self }
    }
}

/// Keeps the posets fitted until the person pans or zooms.
pub struct View {
    pub transform: Transform,
    room: egui::Rect,
    /// Whether all posets are being kept in view, or the current one.
    fitting_all: Option<bool>,
    /// A view to take once the room is known.
    wanted: Option<SavedView>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            transform: Transform { zoom: 1.0, origin: Point::ZERO },
            room: egui::Rect::NOTHING,
            fitting_all: Some(true),
            wanted: None,
        }
    }
}

impl View {
    pub fn fit(&mut self, all: bool) {
        self.fitting_all = Some(all);
    }

    /// Stays where it is, whatever happens to the posets.
    pub fn hold(&mut self) {
        self.fitting_all = None;
    }

    pub fn pan(&mut self, by: Vec2) {
        self.transform.origin = self.transform.origin + point(by.to_pos2());
        self.hold();
    }

    pub fn zoom_about(&mut self, factor: f64, fixed: Pos2) {
        let (under, zoom) = (self.transform.scene(fixed), (self.transform.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM));
        self.transform = Transform { zoom, origin: point(fixed) - under * zoom };
        self.hold();
    }

    pub fn zoom_by(&mut self, factor: f64) {
        if self.room.is_positive() {
            self.zoom_about(factor, self.room.center());
        }
    }

    pub fn saved(&self) -> Option<SavedView> {
        self.room
            .is_positive()
            .then(|| SavedView { centre: self.transform.scene(self.room.center()), zoom: self.transform.zoom })
    }

    pub fn restore(&mut self, view: SavedView) {
        self.wanted = Some(view);
        self.hold();
    }

    pub fn reveal(&mut self, centre: Point) {
        if self.transform.zoom < 0.6 || !self.room.shrink(30.0).contains(self.transform.screen(centre)) {
            self.restore(SavedView { centre, zoom: self.transform.zoom.max(1.0) });
        }
    }

    /// A little inside the bottom left of the view.
    pub fn corner(&self) -> Point {
        if self.room.is_positive() {
            self.transform.scene(self.room.left_bottom() + Vec2::new(24.0, -48.0))
        } else {
            Point::ZERO
        }
    }

    /// Moves a share `pull` of the way to the fit, and says whether there is further to go.
    pub fn follow(
        &mut self,
        room: egui::Rect,
        bounds: impl FnOnce(bool) -> Option<Rect>,
        magnified: f64,
        pull: f64,
    ) -> bool {
        let resized = std::mem::replace(&mut self.room, room) != room;
        if let Some(SavedView { centre, zoom }) = self.wanted.take() {
            let zoom = zoom.clamp(LEAST_ZOOM, MOST_ZOOM);
            self.transform = Transform { zoom, origin: point(room.center()) - centre * zoom };
        }
        let Some(bounds) = self.fitting_all.and_then(bounds) else { return false };
        let target = Transform::fitting(bounds, room.shrink(26.0), MOST_FITTED_ZOOM * magnified);
        let apart = |corner| self.transform.screen(corner).distance(target.screen(corner));
        let arrived = resized || apart(bounds.min).max(apart(bounds.max)) < 0.5;
        let Transform { zoom, origin } = self.transform;
        let nearer =
            Transform { zoom: zoom + (target.zoom - zoom) * pull, origin: origin.towards(target.origin, pull) };
        self.transform = if arrived { target } else { nearer };
        !arrived
    }
}
