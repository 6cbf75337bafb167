//! Turns clicks and drags on the canvas into commands.

use egui::{Align2, CursorIcon, FontId, Pos2, Rect, Response, Stroke, StrokeKind, Ui, vec2};

use super::drags::{self, Drag};
use super::hit::{self, Hit};
use super::placed::Placed;
use super::view::View;
use super::{Subject, context_menu};
use crate::app::outbox::{Intent, NO_ARGUMENTS, Outbox};
use crate::app::style;
use crate::document::{Selection, Sheet};
use crate::figure::{Role, drawing_from_scene};
use crate::layout::moving::GRID;

/// Scrolling this many pixels zooms by a factor of e.
const SCROLL_FOR_E: f32 = 240.0;
/// Further out, labels are hard to read, so the name of the element under the pointer is shown beside it.
const LEAST_ZOOM_TO_READ: f64 = 0.7;
/// In seconds, with room to spare.
const LONGEST_DOUBLE_CLICK: f64 = 1.0;
/// A longer text in a badge wraps.
const BADGE_WIDTH: f32 = 360.0;

/// The canvas as it is in this frame.
pub(super) struct Surface<'a> {
    pub ui: &'a Ui,
    pub response: &'a Response,
    pub placed: &'a [Placed<'a>],
    pub subject: &'a Subject<'a>,
}

impl<'a> Surface<'a> {
    /// Whether the picture is the document's, and stands still. A chain's number means nothing otherwise.
    pub fn is_settled(&self) -> bool {
        !self.subject.is_busy && !self.subject.player.is_playing()
    }

    /// Where the pointer is, if the canvas has it.
    pub fn pointer(&self) -> Option<Pos2> {
        self.response.interact_pointer_pos().or_else(|| self.hovering_pointer())
    }

    fn hovering_pointer(&self) -> Option<Pos2> {
        if self.response.contains_pointer() { self.ui.input(|input| input.pointer.hover_pos()) } else { None }
    }

    /// What is at a point. Nothing is unless the picture is settled.
    pub fn hit_at(&self, point: Pos2) -> Option<(&'a Placed<'a>, Hit)> {
        if self.is_settled() { hit::at(self.placed, point) } else { None }
    }

    /// The sheet that commands act on.
    pub fn current(&self) -> Option<&'a Placed<'a>> {
        self.placed.iter().find(|placed| placed.is_current)
    }

    /// Writes a text above a point, and within the canvas.
    pub fn badge(&self, near: Pos2, text: &str) {
        let room = self.response.rect;
        let painter = self.ui.painter_at(room);
        let paper = style::colour(self.ui, Role::Paper);
        let galley = painter.layout(text.to_owned(), FontId::proportional(13.5), paper, BADGE_WIDTH);
        let padding = vec2(8.0, 4.0);
        let size = galley.size() + 2.0 * padding;
        let wanted = Align2::CENTER_BOTTOM.anchor_size(near - vec2(0.0, 20.0), size);
        let rect = Rect::from_min_size(wanted.min.min(room.max - size).max(room.min), size);
        painter.rect_filled(rect, 6, style::colour(self.ui, Role::Ink.wash(0.92)));
        painter.galley(rect.min + padding, galley, paper);
    }
}

/// What the context menu was opened on.
#[derive(Clone, Copy, Default)]
enum MenuTarget {
    /// The space around the sheets, or any place while the picture was not settled.
    #[default]
    Background,
    Part(Hit),
    /// A sheet that has changed or gone since, so the menu must close.
    Gone,
}

/// The gestures that last longer than a frame.
#[derive(Default)]
pub(super) struct Gestures {
    drag: Option<Drag>,
    /// What the last drag showed. It stays until the drag's command is done, or the picture would spring back.
    dropped: Option<Sheet>,
    menu_target: MenuTarget,
    /// When it was last clicked. A double click may have begun on something that the canvas has replaced.
    clicked_at: Option<f64>,
}

impl Gestures {
    /// The sheet as a drag would leave it.
    pub fn tried(&self) -> Option<&Sheet> {
        self.drag.as_ref().and_then(Drag::tried).or(self.dropped.as_ref())
    }

    /// Whether the picture must keep up with the pointer, and so cannot slide.
    pub fn follows_pointer(&self) -> bool {
        self.drag.as_ref().is_some_and(Drag::moves_an_element)
    }

    /// Whether a part of a sheet is being dragged.
    pub fn is_rearranging(&self) -> bool {
        self.drag.as_ref().is_some_and(Drag::rearranges)
    }

    /// Comes first in each frame. After it, whatever is held belongs to a sheet that the document has.
    pub fn let_go_of_what_has_changed(&mut self, subject: &Subject) {
        let document = subject.document;
        if self.drag.as_ref().is_some_and(|drag| drag.is_stale(document)) {
            self.drag = None;
        }
        if let MenuTarget::Part(hit) = self.menu_target
            && document.current().map(Sheet::version) != Some(hit.version)
        {
            self.menu_target = MenuTarget::Gone;
        }
        if !subject.is_busy {
            self.dropped = None;
        }
    }

    /// Reads this frame's input.
    pub fn read(&mut self, surface: &Surface, view: &mut View, outbox: &mut Outbox) {
        let response = surface.response;
        scroll(surface, view);
        if response.clicked() && surface.subject.player.is_playing() {
            outbox.push(Intent::FinishPlaying);
        }
        if response.drag_started() {
            surface.ui.memory_mut(egui::Memory::stop_text_input);
            self.drag = Some(drags::begin(surface, view, outbox));
        }
        if let Some(drag) = self.drag.take() {
            self.go_on_with(drag, surface, view, outbox);
        } else if let Some(pointer) = surface.pointer()
            && surface.is_settled()
        {
            if response.clicked() {
                let now = surface.ui.input(|input| input.time);
                let began_here =
                    self.clicked_at.replace(now).is_some_and(|earlier| now - earlier < LONGEST_DOUBLE_CLICK);
                if began_here || !response.double_clicked() {
                    click(surface, pointer, outbox);
                }
            } else if !response.context_menu_opened() {
                hover(surface, pointer);
            }
        }
        self.show_menu(surface, outbox);
    }

    fn go_on_with(&mut self, mut drag: Drag, surface: &Surface, view: &mut View, outbox: &mut Outbox) {
        if let Some(pointer) = surface.pointer()
            && surface.response.dragged()
        {
            surface.ui.set_cursor_icon(CursorIcon::Grabbing);
            drag.follow(pointer, surface, view);
            self.drag = Some(drag);
            return;
        }
        // Escape ends a drag with the button still down, and means "never mind".
        let is_let_go = surface.response.drag_stopped() && !surface.ui.input(|input| input.pointer.primary_down());
        if is_let_go {
            if let Some(pointer) = surface.pointer() {
                drag.follow(pointer, surface, view);
            }
            if drag.moves_an_element() {
                view.hold_loosely();
            }
            self.dropped = drag.finish(surface, outbox);
        }
        surface.ui.request_repaint();
    }

    fn show_menu(&mut self, surface: &Surface, outbox: &mut Outbox) {
        if surface.response.secondary_clicked() {
            self.menu_target = MenuTarget::Background;
            if let Some((placed, hit)) = surface.pointer().and_then(|pointer| surface.hit_at(pointer)) {
                make_current(placed, outbox);
                self.menu_target = MenuTarget::Part(hit);
            }
        }
        let document = surface.subject.document;
        surface.response.context_menu(|ui| match self.menu_target {
            MenuTarget::Background => context_menu::show(ui, None, document, outbox),
            MenuTarget::Part(hit) => context_menu::show(ui, Some(hit), document, outbox),
            MenuTarget::Gone => ui.close(),
        });
    }
}

/// Makes a sheet the one that the commands after this act on.
pub(super) fn make_current(placed: &Placed, outbox: &mut Outbox) {
    if !placed.is_current {
        outbox.send("usePoset", [placed.number]);
    }
}

fn scroll(surface: &Surface, view: &mut View) {
    let Some(pointer) = surface.hovering_pointer() else { return };
    let pinch = surface.ui.input(|input| input.zoom_delta());
    let scroll = surface.ui.input(|input| input.smooth_scroll_delta);
    if pinch != 1.0 || scroll.y != 0.0 {
        view.zoom_about(f64::from(pinch * (scroll.y / SCROLL_FOR_E).exp()), pointer);
    }
    if scroll.x != 0.0 {
        view.pan(vec2(scroll.x, 0.0));
    }
}

fn click(surface: &Surface, pointer: Pos2, outbox: &mut Outbox) {
    let Some(current) = surface.current() else { return };
    let (placed, hit) = surface.hit_at(pointer).unwrap_or((current, Hit::beside_parts(current)));
    let is_double = surface.response.double_clicked();
    if is_double && surface.subject.is_editing && hit.element.is_none() {
        add_element(current, pointer, surface.subject, outbox);
        return;
    }

    make_current(placed, outbox);
    let sheet = placed.sheet;
    let poset = sheet.poset();
    let has_shift = surface.ui.input(|input| input.modifiers.shift);
    match (hit.element, hit.chain, sheet.selection()) {
        (_, Some(chain), _) if is_double && !has_shift => {
            outbox.send_for(sheet, "selectChain", [chain]);
            outbox.send_for(sheet, "arrangeChain", [chain]);
        }
        (Some(element), ..) if is_double && !has_shift && sheet.exploration().is_some() => {
            outbox.send_for(sheet, "explore", [poset.id(element)]);
        }
        (Some(element), _, selection) if has_shift && *selection != Selection::Element(element) => {
            let mut selected = selection.elements();
            match selected.iter().position(|&other| other == element) {
                Some(place) => _ = selected.remove(place),
                None => selected.push(element),
            }
            outbox.send_for(sheet, "select", selected.iter().map(|&each| poset.id(each)));
        }
        (Some(element), ..) => outbox.send_for(sheet, "select", [poset.id(element)]),
        (None, Some(chain), _) => outbox.send_for(sheet, "selectChain", [chain]),
        (None, None, Selection::Nothing) => {}
        (None, None, _) => outbox.send_for(sheet, "deselect", NO_ARGUMENTS),
    }
}

/// At the point of the grid that is nearest to the pointer.
fn add_element(placed: &Placed, pointer: Pos2, subject: &Subject, outbox: &mut Outbox) {
    let at = drawing_from_scene(placed.transform.scene(pointer));
    let spacing = placed.sheet.spacing(subject.settings);
    let x = drags::rounded(at.x / spacing.x, GRID.recip());
    let y = drags::rounded(at.y / spacing.y, GRID.recip());
    outbox.send_for(placed.sheet, "addElement", [placed.sheet.unused_name(), x.to_string(), y.to_string()]);
}

/// Outlines what a click would select.
fn hover(surface: &Surface, pointer: Pos2) {
    let Some((placed, hit)) = surface.hit_at(pointer) else { return };
    let ui = surface.ui;
    let painter = ui.painter_at(surface.response.rect);
    let outline = Stroke::new(1.5, style::colour(ui, Role::Focus.wash(0.7)));
    if let Some(element) = hit.element
        && let Some(extent) = placed.extent(element)
    {
        let ring = extent.expand(2.0);
        painter.rect_stroke(ring, placed.corner_of(ring), outline, StrokeKind::Outside);
        if placed.transform.zoom < LEAST_ZOOM_TO_READ || !placed.shown.picture.look.labels {
            surface.badge(extent.center(), placed.sheet.poset().name(element));
        }
    } else if let (Some(chain), Some(chains)) = (hit.chain, placed.chains()) {
        let band = placed.band(chains.chain(chain.index()));
        painter.rect_stroke(band, placed.corner_of(band), outline, StrokeKind::Middle);
    }
    if hit.is_on_title {
        ui.set_cursor_icon(CursorIcon::Grab);
    } else if hit.element.is_some() || hit.chain.is_some() {
        ui.set_cursor_icon(CursorIcon::PointingHand);
    }
}
