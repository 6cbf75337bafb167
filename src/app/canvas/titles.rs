//! The posets' names, at one size whatever the zoom, and in view while any of the poset is.

use egui::{Align2, FontId, Painter, Rect, Ui, Vec2, pos2, vec2};

use super::placed::Placed;
use crate::app::style;
use crate::figure::{Role, prose};
use crate::words::excerpt;

const HEIGHT: f32 = 19.0;
const PADDING: f32 = 8.0;
/// From the foot of a diagram to the middle of its title, in the screen's pixels.
const DROP: f32 = 15.0;
const MOST_CHARACTERS: usize = 48;

/// An audience gets titles this much larger, on a screen of the usual size.
const PRESENTED_FACTOR: f32 = 2.2;

fn factor(presented_at: Option<f64>) -> f32 {
    presented_at.map_or(1.0, |scale| PRESENTED_FACTOR * scale as f32)
}

/// How much more room than usual the titles take under their diagrams.
pub(super) fn extra_height(presented_at: Option<f64>) -> f32 {
    (DROP + HEIGHT / 2.0) * (factor(presented_at) - 1.0)
}

fn font(factor: f32) -> FontId {
    FontId::proportional(13.0 * factor)
}

fn text(placed: &Placed) -> String {
    excerpt(&prose::in_plain_letters(placed.sheet.name()), MOST_CHARACTERS)
}

/// Gives each sheet the place of its title. One that would cover an earlier one goes under it.
pub(super) fn place(ui: &Ui, room: Rect, all: &mut [Placed], presented_at: Option<f64>) {
    let factor = factor(presented_at);
    let mut taken: Vec<Rect> = Vec::new();
    for placed in all {
        let diagram = placed.transform.screen_rect(placed.shown.bounds);
        if !diagram.intersects(room) {
            continue;
        }
        let width = ui.painter().layout_no_wrap(text(placed), font(factor), style::colour(ui, Role::Ink)).size().x;
        let size = vec2(width + 2.0 * PADDING, HEIGHT * factor);
        // A step may write under the diagram.
        let foot = diagram.bottom().max(placed.transform.screen_rect(placed.shown.reach).bottom());
        let wanted = pos2(diagram.intersect(room).center().x, foot + DROP * factor);
        let margin = size / 2.0 + Vec2::splat(2.0);
        let mut title = Rect::from_center_size(wanted.min(room.max - margin).max(room.min + margin), size);
        let has_room_below = title.bottom() + 3.0 * size.y < room.bottom();
        while taken.iter().any(|other| other.intersects(title)) {
            title = title.translate(vec2(0.0, if has_room_below { size.y + 1.0 } else { -size.y - 1.0 }));
        }
        taken.push(title);
        placed.title = Some(title);
    }
}

/// Among several, the current one's is filled, though not before an audience.
pub(super) fn paint(ui: &Ui, painter: &Painter, all: &[Placed], presented_at: Option<f64>) {
    for placed in all {
        let Some(title) = placed.title else { continue };
        let is_marked = placed.is_current && all.len() > 1 && presented_at.is_none();
        let (fill, ink) =
            if is_marked { (Role::Chain.into(), Role::Paper) } else { (Role::Paper.wash(0.85), Role::Muted) };
        painter.rect_filled(title, HEIGHT / 2.0, style::colour(ui, fill));
        painter.text(
            title.center(),
            Align2::CENTER_CENTER,
            text(placed),
            font(factor(presented_at)),
            style::colour(ui, ink),
        );
    }
}
