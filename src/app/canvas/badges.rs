//! The badges of a part of a poset, as buttons. A minus for collapsing appears at the element under the pointer.

use egui::{Align2, CursorIcon, FontId, Id, Pos2, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::placed::Placed;
use crate::app::outbox::Outbox;
use crate::app::style;
use crate::figure::Role;
use crate::order::{Element, Side};

/// Beyond this many elements, only those near the pointer get their buttons.
const MOST_WITH_BUTTONS: usize = 300;
/// An element is near the pointer within this many of the screen's pixels.
const NEAR: f32 = 14.0;
/// Further out, a badge is too small to aim at.
const LEAST_ZOOM: f64 = 0.35;

/// Shows the buttons of the current sheet, and says whether one was clicked.
pub(super) fn show(ui: &Ui, room: Rect, placed: &Placed, pointer: Option<Pos2>, outbox: &mut Outbox) -> bool {
    let picture = &placed.shown.picture;
    if picture.marks.hidden.is_empty() || placed.transform.zoom < LEAST_ZOOM {
        return false;
    }
    let mut is_clicked = false;
    for (drawn, hidden) in picture.poset.elements().zip(&picture.marks.hidden) {
        let extent = placed.drawn_extent(drawn);
        let is_near = pointer.is_some_and(|pointer| extent.expand(NEAR).contains(pointer));
        if !extent.intersects(room) || (picture.poset.len() > MOST_WITH_BUTTONS && !is_near) {
            continue;
        }
        for side in Side::BOTH {
            let mut rect = placed.transform.screen_rect(picture.diagram().badge(&placed.shown.places, drawn, side));
            let button = Button { ui, room, placed, drawn, side };
            if hidden.on(side) > 0 {
                is_clicked |= button.show(rect, "expand", outbox);
                rect = Rect::from_center_size(left_of(rect), vec2(1.4 * rect.height(), rect.height()));
            }
            if is_near && !picture.poset.covers_on(drawn, side).is_empty() {
                paint_minus(ui, room, rect);
                is_clicked |= button.show(rect, "collapse", outbox);
            }
        }
    }
    is_clicked
}

fn left_of(badge: Rect) -> Pos2 {
    badge.left_center() - vec2(0.8 * badge.height(), 0.0)
}

fn paint_minus(ui: &Ui, room: Rect, rect: Rect) {
    let painter = ui.painter_at(room);
    let outline = Stroke::new(1.0, style::colour(ui, Role::Muted));
    painter.rect(rect, rect.height() / 2.0, style::colour(ui, Role::Control), outline, StrokeKind::Inside);
    painter.text(rect.center(), Align2::CENTER_CENTER, "−", FontId::proportional(12.0), style::colour(ui, Role::Ink));
}

/// One side of one element.
struct Button<'a> {
    ui: &'a Ui,
    room: Rect,
    placed: &'a Placed<'a>,
    drawn: Element,
    side: Side,
}

impl Button<'_> {
    fn show(&self, rect: Rect, command: &str, outbox: &mut Outbox) -> bool {
        let poset = &self.placed.shown.picture.poset;
        let (id, side) = (poset.id(self.drawn), self.side.name());
        let response =
            self.ui.interact(rect.expand(1.5).intersect(self.room), Id::unique((command, id, side)), Sense::CLICK);
        let name = || format!("{command} {} {side}", poset.name(self.drawn));
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, name()));
        // A double click would expand and at once collapse.
        let is_second = self.ui.input(|input| input.pointer.button_double_clicked(egui::PointerButton::Primary));
        let is_clicked = response.on_hover_cursor(CursorIcon::PointingHand).clicked() && !is_second;
        if is_clicked {
            outbox.send(command, [id, side]);
        }
        is_clicked
    }
}
