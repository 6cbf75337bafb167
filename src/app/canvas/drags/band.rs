//! Selecting the elements in a rectangle.

use egui::{Rect, Stroke, StrokeKind};

use crate::app::canvas::gestures::Surface;
use crate::app::outbox::Outbox;
use crate::app::style;
use crate::figure::Role;

pub(super) fn paint(band: Rect, surface: &Surface) {
    let colour = |strength| style::colour(surface.ui, Role::Focus.wash(strength));
    let painter = surface.ui.painter_at(surface.response.rect);
    painter.rect(band, 2, colour(0.1), Stroke::new(1.0, colour(0.8)), StrokeKind::Inside);
}

/// Among the current sheet's.
pub(super) fn select(band: Rect, surface: &Surface, outbox: &mut Outbox) {
    let Some(placed) = surface.current() else { return };
    let drawn = &placed.shown.picture.poset;
    let inside = drawn.elements().filter(|&element| band.contains(placed.drawn_centre(element)));
    let ids: Vec<&str> =
        inside.map(|element| drawn.id(element)).filter(|id| placed.sheet.poset().find(id).is_some()).collect();
    if !ids.is_empty() {
        outbox.send_for(placed.sheet, "select", ids);
    }
}
