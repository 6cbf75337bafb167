//! What a drag on the canvas takes hold of, and the command that it previews.

use egui::{CursorIcon, Pos2, Response, Stroke, Ui};

use super::gestures::{Gestures, badge, make_current};
use super::hit::Hit;
use super::view::View;
use super::{Placed, Subject};
use crate::app::outbox::{Intent, Outbox, command};
use crate::app::style;
use crate::document::{Command, Document, Session};
use crate::figure::{Role, UNIT};
use crate::layout::Point;
use crate::layout::moving::GRID;
use crate::order::Element;
use crate::words::counted;

/// A drag on a larger poset shows no preview, as that is worked out between two frames.
const MOST_TO_TRY: usize = 1_500;

pub(super) enum Drag {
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
    /// Its offset from its element, and the pointer on the canvas, when the drag began.
    Label {
        id: String,
        from: Point,
        grabbed: Point,
    },
    /// From the element that is to be the lower one.
    Relation {
        sheet: usize,
        lower: Element,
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

impl Gestures {
    pub(super) fn continue_drag(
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
            Drag::Relation { .. } => {}
            Drag::Label { id, from, grabbed } => {
                let to = *from + view.transform.scene(pointer) - *grabbed;
                let [right, up] = [to.x, -to.y].map(|pixels| (pixels.clamp(-2000.0, 2000.0) as i16).to_string());
                let step = command("moveLabel", [id.clone(), right, up]);
                self.try_out(Some(step), document);
            }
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

/// In an LR drawing a sideways pull takes the element's chain instead.
pub(super) fn grab_element(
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
    if subject.is_editing && element.index() < drawing.positions.len() {
        make_current(placed, outbox);
        return Some(Drag::Relation { sheet: hit.sheet, lower: element });
    }
    if drawing.book().is_some() || (drawing.chains().is_some() && pull.x.abs() >= pull.y.abs()) {
        return None;
    }
    let from = *drawing.positions.get(element.index())?;
    make_current(placed, outbox);
    view.hold();
    let (id, scale) = (placed.sheet.poset().id(element).to_owned(), placed.sheet.spacing(subject.settings) * UNIT);
    Some(Drag::Element { id, from, grabbed: view.transform.scene(start), scale })
}

pub(super) fn grab_label(start: Pos2, placed: &[Placed], view: &mut View) -> Option<Drag> {
    let placed = placed
        .iter()
        .find(|placed| placed.is_current && placed.shown.picture.look.labels && placed.transform.zoom > 0.6)?;
    let (element, from) = placed.shown.places.at(&placed.shown.picture.drawing, placed.transform.scene(start))?;
    view.hold();
    Some(Drag::Label {
        id: placed.shown.picture.poset.id(element).to_owned(),
        from,
        grabbed: view.transform.scene(start),
    })
}

/// Shows the relation being drawn, and makes it when the button comes up. A cycle is lit, and then refused.
pub(super) fn relate(
    ui: &Ui,
    response: &Response,
    placed: &Placed,
    lower: Element,
    upper: Option<Element>,
    outbox: &mut Outbox,
) {
    let (poset, Some(pointer)) = (placed.sheet.poset(), ui.input(|input| input.pointer.latest_pos())) else { return };
    let upper = upper.filter(|&upper| upper != lower && upper.index() < poset.len());
    let is_cycle = upper.is_some_and(|upper| poset.rising_path(upper, lower).is_some());
    let pen = Stroke::new(2.0, style::colour(ui, if is_cycle { Role::Alert } else { Role::Focus }));
    ui.painter_at(response.rect)
        .line_segment([placed.centre(lower), upper.map_or(pointer, |upper| placed.centre(upper))], pen);
    let Some(upper) = upper else { return };
    let verdict = if is_cycle { " would make a cycle" } else { "" };
    badge(ui, pointer, &format!("{} < {}{verdict}", poset.name(lower), poset.name(upper)), response.rect);
    if response.drag_stopped() && !ui.input(|input| input.pointer.primary_down()) {
        ["select", "relate"][usize::from(!is_cycle)..]
            .iter()
            .for_each(|name| outbox.send(name, [poset.id(lower), poset.id(upper)]));
    }
}

pub(super) fn begin_drag(hit: Hit, start: Pos2, placed: &[Placed], view: &mut View, outbox: &mut Outbox) -> Drag {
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
