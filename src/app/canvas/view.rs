//! Which part of the canvas is on screen.

use egui::{Pos2, Vec2, pos2, vec2};

use super::ARRIVED;
use crate::document::SavedView;
use crate::layout::{Point, Rect};

/// A small poset is not blown up beyond this to fill the view.
pub(super) const MOST_FITTED_ZOOM: f64 = 1.7;
/// Far enough out for the longest chain, and close enough for the smallest label.
const LEAST_ZOOM: f64 = 1e-6;
const MOST_ZOOM: f64 = 12.0;
/// The pixels that are left free around what is fitted.
const FITTED_MARGIN: f32 = 26.0;
/// At this zoom a label is about 8 pixels high. A walk through a poset is there to be read, so it stays closer.
pub(super) const READABLE_ZOOM: f64 = 0.6;
pub(super) const WALKING_ZOOM: f64 = 0.7;
/// Nor is a small part blown up beyond this, so that the scale hardly changes from one view to the next.
pub(super) const MOST_WALKING_ZOOM: f64 = 1.0;
/// An element needs no revealing if it is this far inside the view, at this zoom or more.
const SEEN_MARGIN: f32 = 30.0;
const LEAST_ZOOM_TO_SEE: f64 = 0.6;
/// From the bottom left of the view to where a poset is put, which leaves room for its title.
const CORNER_INSET: Vec2 = vec2(24.0, -48.0);

/// From a scene to the screen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::app) struct Transform {
    /// The screen's pixels for each of the scene's.
    pub zoom: f64,
    /// Where the scene's origin is on screen.
    pub origin: Point,
}

fn point(position: Pos2) -> Point {
    Point::new(position.x.into(), position.y.into())
}

impl Transform {
    /// The one that centres `bounds` in `room`, as large as they fit.
    pub fn fitting(bounds: Rect, room: egui::Rect, most_zoom: f64) -> Self {
        let size = bounds.size();
        let space = point(room.size().max(Vec2::splat(1.0)).to_pos2());
        let zoom = (space.x / size.x.max(1.0)).min(space.y / size.y.max(1.0)).min(most_zoom);
        Self::putting(bounds.centre(), room.center(), zoom)
    }

    fn putting(in_scene: Point, on_screen: Pos2, zoom: f64) -> Self {
        Self { zoom, origin: point(on_screen) - in_scene * zoom }
    }

    /// Where a point of the scene is on screen.
    pub fn screen(&self, at: Point) -> Pos2 {
        let at = self.origin + at * self.zoom;
        pos2(at.x as f32, at.y as f32)
    }

    /// Where a part of the scene is on screen.
    pub fn screen_rect(&self, rect: Rect) -> egui::Rect {
        egui::Rect::from_min_max(self.screen(rect.min), self.screen(rect.max))
    }

    /// The point of the scene at a place on screen.
    pub fn scene(&self, position: Pos2) -> Point {
        (point(position) - self.origin) * self.zoom.recip()
    }

    /// The part of the scene in a part of the screen.
    pub fn scene_rect(&self, rect: egui::Rect) -> Rect {
        Rect { min: self.scene(rect.min), max: self.scene(rect.max) }
    }

    /// For a scene that lies at `offset` in this one.
    pub fn shifted(&self, offset: Point) -> Self {
        Self { origin: self.origin + offset * self.zoom, ..*self }
    }

    fn towards(&self, target: Self, share: f64) -> Self {
        Self { zoom: self.zoom + (target.zoom - self.zoom) * share, origin: self.origin.towards(target.origin, share) }
    }
}

/// Which posets are kept in view.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::app) enum Fit {
    All,
    Current,
    /// All of them, the current one or a part of that: the most that leaves labels readable.
    Readable,
    /// None, until the current one outgrows the view.
    Loosely,
}

/// `all` if it can be read in the room, and otherwise as much of `current` as can, around the point `start`.
pub(super) fn readable_part(room: egui::Rect, all: Rect, current: Rect, start: Point, least_zoom: f64) -> Rect {
    let most = point(room.shrink(FITTED_MARGIN).size().max(Vec2::splat(1.0)).to_pos2()) * least_zoom.recip();
    // A picture that lacks only a sliver looks cut off by mistake, which is worse than slightly smaller labels.
    const LEEWAY: f64 = 1.15;
    for whole in [all, current] {
        if whole.size().x <= LEEWAY * most.x && whole.size().y <= LEEWAY * most.y {
            return whole;
        }
    }
    let size = Point::new(current.size().x.min(most.x), current.size().y.min(most.y));
    let centres = Rect::centred(current.centre(), current.size() - size);
    let centre =
        Point::new(start.x.max(centres.min.x).min(centres.max.x), start.y.max(centres.min.y).min(centres.max.y));
    Rect::centred(centre, size)
}

/// Keeps the posets fitted until the person pans or zooms.
pub(in crate::app) struct View {
    /// From the canvas to the screen.
    pub transform: Transform,
    /// The canvas's part of the screen, which is nothing until the first frame.
    room: egui::Rect,
    fitting: Option<Fit>,
    /// Whether all of the current poset was in view in the last frame.
    pub(super) shows_all_of_it: bool,
    /// A view to take once the room is known.
    wanted: Option<SavedView>,
    /// How far the canvas has yet to glide down the screen, in its pixels.
    glide: f64,
}

impl Default for View {
    fn default() -> Self {
        Self {
            transform: Transform { zoom: 1.0, origin: Point::ZERO },
            room: egui::Rect::NOTHING,
            fitting: Some(Fit::All),
            shows_all_of_it: false,
            wanted: None,
            glide: 0.0,
        }
    }
}

impl View {
    /// Keeps these posets in view from now on.
    pub fn fit(&mut self, fit: Fit) {
        self.fitting = Some(fit);
    }

    /// The posets that are being kept in view.
    pub fn fitting(&self) -> Option<Fit> {
        self.fitting
    }

    /// Whether it is neither fitting anything nor about to take a saved view.
    pub fn is_free(&self) -> bool {
        matches!(self.fitting, None | Some(Fit::Loosely)) && self.wanted.is_none()
    }

    /// Stays where it is, whatever happens to the posets.
    pub fn hold(&mut self) {
        self.fitting = None;
    }

    /// Stays where it is. If all of the current poset is in view, it is fitted again once that is no longer so.
    pub fn hold_loosely(&mut self) {
        self.fitting = self.shows_all_of_it.then_some(Fit::Loosely);
    }

    /// Moves the canvas by this many pixels of the screen.
    pub fn pan(&mut self, by: Vec2) {
        self.transform.origin = self.transform.origin + point(by.to_pos2());
        self.hold();
    }

    /// Zooms so that what is at `fixed` stays there.
    pub fn zoom_about(&mut self, factor: f64, fixed: Pos2) {
        let zoom = (self.transform.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.transform = Transform::putting(self.transform.scene(fixed), fixed, zoom);
        self.hold();
    }

    /// Zooms about the middle.
    pub fn zoom_by(&mut self, factor: f64) {
        if self.room.is_positive() {
            self.zoom_about(factor, self.room.center());
        }
    }

    /// As a workspace keeps it. There is none before the first frame.
    pub fn saved(&self) -> Option<SavedView> {
        if !self.room.is_positive() {
            return None;
        }
        Some(SavedView { centre: self.transform.scene(self.room.center()), zoom: self.transform.zoom })
    }

    /// Jumps to a view in the next frame.
    pub fn restore(&mut self, view: SavedView) {
        self.wanted = Some(view);
        self.hold();
    }

    /// Centres a point of the canvas, unless what is there can be seen and read already.
    pub fn reveal(&mut self, centre: Point) {
        let is_inside = self.room.shrink(SEEN_MARGIN).contains(self.transform.screen(centre));
        if !is_inside || self.transform.zoom < LEAST_ZOOM_TO_SEE {
            self.restore(SavedView { centre, zoom: self.transform.zoom.max(1.0) });
        }
    }

    /// If these points of the canvas are all above the view or all below it, glides towards them, by at most half its height.
    pub(super) fn glide_to_see(&mut self, points: &[Point]) {
        let seen = self.room.shrink(SEEN_MARGIN);
        let on_screen: Vec<Pos2> = points.iter().map(|&at| self.transform.screen(at)).collect();
        let span = egui::Rect::from_points(&on_screen);
        let most = seen.height() / 2.0;
        if points.is_empty() || !seen.is_positive() {
            return;
        }
        if span.top() > seen.bottom() {
            self.glide = (seen.bottom() - SEEN_MARGIN - span.bottom()).max(-most).into();
        } else if span.bottom() < seen.top() {
            self.glide = (seen.top() + SEEN_MARGIN - span.top()).min(most).into();
        }
    }

    /// A little inside the bottom left of the view.
    pub fn corner(&self) -> Point {
        if self.room.is_positive() { self.transform.scene(self.room.left_bottom() + CORNER_INSET) } else { Point::ZERO }
    }

    /// Moves a share `pull` of the way to fitting `bounds`, and says whether there is further to go.
    pub fn follow(&mut self, room: egui::Rect, bounds: Option<Rect>, most_zoom: f64, pull: f64) -> bool {
        let is_resized = self.room != room;
        self.room = room;
        if let Some(SavedView { centre, zoom }) = self.wanted.take() {
            self.transform = Transform::putting(centre, room.center(), zoom.clamp(LEAST_ZOOM, MOST_ZOOM));
        }
        let (Some(bounds), Some(_)) = (bounds, self.fitting) else {
            let stride = if self.glide.abs() < ARRIVED { self.glide } else { self.glide * pull };
            self.transform.origin.y += stride;
            self.glide -= stride;
            return self.glide != 0.0;
        };
        self.glide = 0.0;
        let target = Transform::fitting(bounds, room.shrink(FITTED_MARGIN), most_zoom);
        let apart = |corner| f64::from(self.transform.screen(corner).distance(target.screen(corner)));
        // While the window is being resized, a view that lagged behind would look broken.
        let has_arrived = is_resized || apart(bounds.min).max(apart(bounds.max)) < ARRIVED;
        self.transform = if has_arrived { target } else { self.transform.towards(target, pull) };
        !has_arrived
    }
}
