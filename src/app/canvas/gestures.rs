//! Turns clicks and drags on the canvas into commands.

use egui::{Align2, CursorIcon, FontId, PointerButton, Pos2, Response, Stroke, Ui, vec2};

use super::drags::{Drag, begin_drag, grab_element, grab_label, relate};
use super::hit::{self, Hit};
use super::view::View;
use super::{Placed, Subject, context_menu};
use crate::app::outbox::{Intent, Outbox};
use crate::app::style;
use crate::document::{Command, Selection, Sheet};
use crate::figure::{Role, drawing_from_scene};
use crate::layout::moving::GRID;

#[derive(Default)]
pub(super) struct Gestures {
    pub(super) drag: Option<Drag>,
    /// The sheet as it would be if the drag ended now.
    pub(super) tried: Option<Sheet>,
    /// The command that would make it so, until it has run.
    pub(super) pending: Option<Command>,
    menu_target: Option<Hit>,
}

impl Gestures {
    pub fn tried(&self) -> Option<&Sheet> {
        self.tried.as_ref()
    }

    /// Whether the picture must keep up with the pointer, and so cannot slide.
    pub fn follows_pointer(&self) -> bool {
        matches!(self.drag, Some(Drag::Element { .. }))
    }

    pub fn is_rearranging(&self) -> bool {
        matches!(self.drag, Some(Drag::Chain { .. } | Drag::OnSpine { .. } | Drag::Element { .. } | Drag::Label { .. }))
    }

    pub fn read(
        &mut self,
        ui: &Ui,
        response: &Response,
        placed: &[Placed],
        view: &mut View,
        subject: &Subject,
        outbox: &mut Outbox,
    ) {
        if let Some(pointer) = ui.input(|input| input.pointer.hover_pos()).filter(|_| response.contains_pointer()) {
            let (pinch, scroll) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta));
            if pinch != 1.0 || scroll.y != 0.0 {
                view.zoom_about(f64::from(pinch * (scroll.y / 240.0).exp()), pointer);
            }
            if scroll.x != 0.0 {
                view.pan(vec2(scroll.x, 0.0));
            }
        }
        // The preview stays until its command is done, or the picture would spring back for a frame.
        if self.drag.is_none() && !subject.busy && self.tried.take().is_some() {
            ui.request_repaint();
        }
        // A chain's number means nothing while the chains are moving by themselves.
        let settled = !subject.busy && !subject.player.is_playing();
        if subject.player.is_playing() && response.clicked() {
            outbox.push(Intent::FinishPlaying);
        }
        let pointer = response
            .interact_pointer_pos()
            .or(ui.input(|input| input.pointer.hover_pos()).filter(|_| response.contains_pointer()));
        let under = |pointer: Option<Pos2>| hit::at(placed, pointer?).filter(|_| settled);

        if response.drag_started() {
            let start = ui.input(|input| input.pointer.press_origin());
            let grabbed = under(start).filter(|_| response.dragged_by(PointerButton::Primary));
            let mut begin = |(hit, start): (Hit, Pos2), view: &mut View| {
                let pull = pointer.unwrap_or(start) - start;
                grab_element(hit, start, pull, placed, view, subject, outbox)
                    .unwrap_or_else(|| begin_drag(hit, start, placed, view, outbox))
            };
            let may_be_label = settled
                && response.dragged_by(PointerButton::Primary)
                && grabbed.is_none_or(|hit| hit.element.is_none());
            let label = start.filter(|_| may_be_label).and_then(|start| grab_label(start, placed, view));
            self.drag = label.or_else(|| grabbed.zip(start).map(|grab| begin(grab, view))).or(Some(Drag::View));
        }
        if self.drag.is_some() {
            if let Some(Drag::Relation { sheet, lower }) = self.drag {
                let upper = under(pointer).filter(|hit| hit.sheet == sheet).and_then(|hit| hit.element);
                placed.get(sheet).into_iter().for_each(|placed| relate(ui, response, placed, lower, upper, outbox));
            }
            self.continue_drag(ui, response, pointer, view, subject.document, outbox);
        } else if subject.is_editing
            && settled
            && response.double_clicked()
            && under(pointer).is_none_or(|hit| hit.element.is_none())
        {
            let current = placed.iter().find(|placed| placed.is_current);
            if let Some((placed, pointer)) = current.zip(pointer) {
                let (at, spacing) =
                    (drawing_from_scene(placed.transform.scene(pointer)), placed.sheet.spacing(subject.settings));
                let [x, y] =
                    [at.x / spacing.x, at.y / spacing.y].map(|at| ((at / GRID).round() * GRID + 0.0).to_string());
                outbox.send("addElement", [placed.sheet.unused_name(), x, y]);
            }
        } else if response.clicked() && settled {
            click(under(pointer), response.double_clicked(), ui.input(|input| input.modifiers.shift), placed, outbox);
        } else if let Some(hit) = under(pointer).filter(|_| !response.context_menu_opened()) {
            hover(ui, response, hit, &placed[hit.sheet]);
        }
        if response.secondary_clicked() {
            self.menu_target = under(pointer);
            self.menu_target.iter().for_each(|hit| make_current(&placed[hit.sheet], outbox));
        }
        let target = self.menu_target.and_then(|hit| Some((hit, placed.get(hit.sheet)?)));
        response.context_menu(|ui| context_menu::show(ui, target, subject.document, outbox));
    }
}

pub(super) fn make_current(placed: &Placed, outbox: &mut Outbox) {
    if !placed.is_current {
        outbox.send("usePoset", [placed.number]);
    }
}

fn click(hit: Option<Hit>, double: bool, shift: bool, placed: &[Placed], outbox: &mut Outbox) {
    let target = hit.map(|hit| &placed[hit.sheet]).or(placed.iter().find(|placed| placed.is_current));
    let Some(target) = target else { return };
    make_current(target, outbox);
    let (poset, hit) = (target.sheet.poset(), hit.unwrap_or_default());
    // A step may show elements that the poset does not have.
    let element = hit.element.filter(|element| element.index() < poset.len());
    match (element, hit.chain, target.sheet.selection()) {
        (_, Some(chain), _) if double && !shift => {
            outbox.send("selectChain", [chain + 1]);
            outbox.send("arrangeChain", [chain + 1]);
        }
        (Some(second), _, Selection::Element(first) | Selection::Pair(first, _)) if shift => {
            outbox.send("select", [poset.id(*first), poset.id(second)]);
        }
        (Some(element), ..) => outbox.send("select", [poset.id(element)]),
        (None, Some(chain), _) => outbox.send("selectChain", [chain + 1]),
        (None, None, Selection::Nothing) => {}
        (None, None, _) => outbox.run("deselect"),
    }
}

fn hover(ui: &Ui, response: &Response, hit: Hit, placed: &Placed) {
    let (painter, outline) = (ui.painter_at(response.rect), Stroke::new(1.5, style::colour(ui, Role::Focus.wash(0.7))));
    if let Some(element) = hit.element {
        painter.circle_stroke(placed.centre(element), placed.radius() + 2.0, outline);
        // The label may be too small to read, or hidden.
        if placed.transform.zoom < 0.7 || !placed.shown.picture.look.labels {
            badge(ui, placed.centre(element), placed.shown.picture.poset.name(element), response.rect);
        }
    } else if let Some((chain, chains)) = hit.chain.zip(placed.chains()) {
        let band = placed.band(chains.chain(chain));
        painter.rect_stroke(band, band.width() / 2.0, outline, egui::StrokeKind::Middle);
    }
    if hit.element.is_some() || hit.chain.is_some() || hit.title {
        ui.set_cursor_icon(if hit.title { CursorIcon::Grab } else { CursorIcon::PointingHand });
    }
}

pub(super) fn badge(ui: &Ui, near: Pos2, text: &str, room: egui::Rect) {
    let painter = ui.painter_at(room);
    let galley = painter.layout(text.to_owned(), FontId::proportional(13.5), style::colour(ui, Role::Paper), 360.0);
    let size = galley.size() + vec2(16.0, 8.0);
    let wanted = Align2::CENTER_BOTTOM.anchor_size(near - vec2(0.0, 20.0), size);
    let rect = egui::Rect::from_min_size(wanted.min.min(room.max - size).max(room.min), size);
    painter.rect_filled(rect, 6, style::colour(ui, Role::Ink.wash(0.92)));
    painter.galley(rect.min + vec2(8.0, 4.0), galley, style::colour(ui, Role::Paper));
}
