//! Turns clicks and drags on the canvas into commands.

use egui::{Align2, CursorIcon, FontId, PointerButton, Pos2, Response, Stroke, Ui, vec2};

use super::hit::{self, Hit};
use super::view::View;
use super::{Placed, Subject, context_menu};
use crate::app::outbox::{Intent, Outbox, command};
use crate::app::style;
use crate::document::{Command, Document, Selection, Session, Sheet};
use crate::figure::{Role, UNIT};
use crate::layout::Point;
use crate::layout::moving::GRID;
use crate::words::counted;

/// A drag on a larger poset shows no preview, as that is worked out between two frames.
const MOST_TO_TRY: usize = 1_500;

enum Drag {
    View,
    /// The sheet's bottom left on the canvas, and where the pointer was, when the drag began.
    Sheet {
        corner: Point,
        grabbed: Point,
    },
    Chain {
        from: usize,
        to: usize,
        columns: Vec<f32>,
        before: Option<u64>,
    },
    /// Its place in the drawing and the pointer's on the canvas when the drag began, and the canvas's pixels for a unit.
    Element {
        id: String,
        from: Point,
        grabbed: Point,
        scale: Point,
    },
    /// `places` are those on the spine that the order allows, each with its height on screen.
    OnSpine {
        id: String,
        from: usize,
        to: usize,
        places: Vec<(usize, f32)>,
        pages: usize,
    },
}

#[derive(Default)]
pub(super) struct Gestures {
    drag: Option<Drag>,
    /// The sheet as it would be if the drag ended now.
    tried: Option<Sheet>,
    /// The command that would make it so, until it has run.
    pending: Option<Command>,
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
        matches!(self.drag, Some(Drag::Chain { .. } | Drag::OnSpine { .. } | Drag::Element { .. }))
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
            let begin = |(hit, start): (Hit, Pos2)| {
                let pull = pointer.unwrap_or(start) - start;
                grab_element(hit, start, pull, placed, view, subject, outbox)
                    .unwrap_or_else(|| begin_drag(hit, start, placed, view, outbox))
            };
            self.drag = Some(grabbed.zip(start).map_or(Drag::View, begin));
        }
        if self.drag.is_some() {
            self.continue_drag(ui, response, pointer, view, subject.document, outbox);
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

    fn continue_drag(
        &mut self,
        ui: &Ui,
        response: &Response,
        pointer: Option<Pos2>,
        view: &mut View,
        document: &Document,
        outbox: &mut Outbox,
    ) {
        let (Some(drag), Some(pointer), true) = (&mut self.drag, pointer, response.dragged()) else {
            // Escape ends a drag with the button still down, and means "never mind".
            let dropped = self.pending.take().filter(|_| !ui.input(|input| input.pointer.primary_down()));
            dropped.into_iter().for_each(|command| outbox.push(Intent::RunAsPreviewed(command)));
            self.drag = None;
            return ui.request_repaint();
        };
        ui.set_cursor_icon(CursorIcon::Grabbing);
        match drag {
            Drag::View => view.pan(response.drag_delta()),
            Drag::Sheet { corner, grabbed } => {
                let corner = *corner + view.transform.scene(pointer) - *grabbed;
                self.try_out(Some(command("movePoset", [corner.x.round(), 0.0 - corner.y.round()])), document);
            }
            Drag::Element { id, from, grabbed, scale } => {
                let by = view.transform.scene(pointer) - *grabbed;
                let steps = if document.settings().snap_to_grid { GRID.recip() } else { 100.0 };
                let [x, y] =
                    [from.x + by.x / scale.x, from.y - by.y / scale.y].map(|at| (at * steps).round() / steps + 0.0);
                let keys = ui.input(|input| input.modifiers);
                let carry = keys.shift.then_some("above").or(keys.command.then_some("below"));
                let arguments = [id.clone(), x.to_string(), y.to_string()].into_iter().chain(carry.map(str::to_owned));
                let step = command("moveElement", arguments);
                if self.pending.as_ref().is_none_or(|pending| pending.to_string() != step.to_string()) {
                    self.try_out(Some(step), document);
                    ui.request_repaint();
                }
                if let Some(count) = self.tried.as_ref().and_then(|sheet| sheet.drawing().crossings) {
                    badge(ui, pointer, &counted(count, "crossing"), response.rect);
                }
            }
            Drag::OnSpine { id, from, to, places, pages } => {
                let nearest = places
                    .iter()
                    .min_by(|a, b| (a.1 - pointer.y).abs().total_cmp(&(b.1 - pointer.y).abs()))
                    .map_or(*from, |place| place.0);
                let (step, before) = (
                    (nearest != *from).then(|| command("moveOnSpine", [id.clone(), (nearest + 1).to_string()])),
                    *pages,
                );
                let stuck = places.len() == 1;
                if std::mem::replace(to, nearest) != nearest {
                    self.try_out(step, document);
                    ui.request_repaint();
                }
                let text = match self.tried.as_ref().and_then(|sheet| sheet.drawing().book()) {
                    Some(book) => format!("{before} → {}", counted(book.page_count(), "page")),
                    None if stuck => "Its neighbours on the spine hold it here".to_owned(),
                    None => counted(before, "page"),
                };
                badge(ui, pointer, &text, response.rect);
            }
            Drag::Chain { from, to, columns, before } => {
                let distance = |column: &usize| (columns[*column] - pointer.x).abs();
                let nearest = (0..columns.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(*from);
                let (from, before) = (*from, *before);
                if std::mem::replace(to, nearest) != nearest {
                    self.try_out((nearest != from).then(|| command("flipChain", [from + 1, nearest + 1])), document);
                    ui.request_repaint();
                }
                let change = before.zip(
                    self.tried
                        .as_ref()
                        .and_then(|sheet| sheet.drawing().visible_crossings(document.settings().look.verticals)),
                );
                let change = change.map(|(before, after)| format!(": {before} → {}", counted(after, "crossing")));
                let text = match &self.pending {
                    Some(flip) => format!("{flip}{}", change.unwrap_or_default()),
                    None => format!("Drag C{} onto another chain", from + 1),
                };
                badge(ui, pointer, &text, response.rect);
            }
        }
    }

    fn try_out(&mut self, command: Option<Command>, document: &Document) {
        let affordable = document.current().is_some_and(|sheet| sheet.poset().len() <= MOST_TO_TRY);
        self.tried = command.as_ref().filter(|command| affordable || command.is_instant()).and_then(|command| {
            let (mut copy, mut session) = (document.clone(), Session::default());
            session.animated = false;
            session.budget = session.budget.limited_to(std::time::Duration::from_millis(40));
            copy.run(command, &session).ok()?;
            copy.current().cloned()
        });
        self.pending = command;
    }
}

fn make_current(placed: &Placed, outbox: &mut Outbox) {
    if !placed.is_current {
        outbox.send("usePoset", [placed.number]);
    }
}

/// In an LR drawing a sideways pull takes the element's chain instead.
fn grab_element(
    hit: Hit,
    start: Pos2,
    pull: egui::Vec2,
    placed: &[Placed],
    view: &mut View,
    subject: &Subject,
    outbox: &mut Outbox,
) -> Option<Drag> {
    let (placed, element) = (&placed[hit.sheet], hit.element?);
    let drawing = placed.sheet.working_drawing();
    if drawing.book().is_some() || (drawing.chains().is_some() && pull.x.abs() >= pull.y.abs()) {
        return None;
    }
    let from = *drawing.positions.get(element.index())?;
    make_current(placed, outbox);
    view.hold();
    let (id, scale) = (placed.sheet.poset().id(element).to_owned(), placed.sheet.spacing(subject.settings) * UNIT);
    Some(Drag::Element { id, from, grabbed: view.transform.scene(start), scale })
}

fn begin_drag(hit: Hit, start: Pos2, placed: &[Placed], view: &mut View, outbox: &mut Outbox) -> Drag {
    let placed = &placed[hit.sheet];
    if hit.title {
        make_current(placed, outbox);
        view.hold();
        let bounds = placed.shown.bounds.shifted(placed.shown.offset.unwrap_or_default());
        return Drag::Sheet { corner: Point::new(bounds.min.x, bounds.max.y), grabbed: view.transform.scene(start) };
    }
    if let Some((element, book)) = hit.element.zip(placed.shown.picture.drawing.book()) {
        make_current(placed, outbox);
        let (poset, spine) = (placed.sheet.poset(), book.spine());
        let places =
            spine.room_for(poset, element).map(|place| (place, placed.centre(spine.order()[place]).y)).collect();
        let from = spine.place(element);
        return Drag::OnSpine { id: poset.id(element).to_owned(), from, to: from, places, pages: book.page_count() };
    }
    let Some((from, chains)) = hit.chain.zip(placed.chains()) else { return Drag::View };
    make_current(placed, outbox);
    outbox.send("selectChain", [from + 1]);
    let columns = chains.chains().map(|chain| placed.centre(chain[0]).x).collect();
    Drag::Chain {
        from,
        to: from,
        columns,
        before: placed.shown.picture.drawing.visible_crossings(placed.shown.picture.look.verticals),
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

fn badge(ui: &Ui, near: Pos2, text: &str, room: egui::Rect) {
    let painter = ui.painter_at(room);
    let galley = painter.layout(text.to_owned(), FontId::proportional(13.5), style::colour(ui, Role::Paper), 360.0);
    let size = galley.size() + vec2(16.0, 8.0);
    let wanted = Align2::CENTER_BOTTOM.anchor_size(near - vec2(0.0, 20.0), size);
    let rect = egui::Rect::from_min_size(wanted.min.min(room.max - size).max(room.min), size);
    painter.rect_filled(rect, 6, style::colour(ui, Role::Ink.wash(0.92)));
    painter.galley(rect.min + vec2(8.0, 4.0), galley, style::colour(ui, Role::Paper));
}
