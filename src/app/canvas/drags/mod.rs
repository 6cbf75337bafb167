//! What a drag on the canvas takes hold of. Each kind turns the pointer's place into a command, which is tried out
//! while the drag lasts and sent when it ends.

mod band;
mod free;
mod relation;
mod slots;
mod trial;

use egui::{PointerButton, Pos2, Rect};

use super::gestures::{Surface, make_current};
use super::hit::Hit;
use super::placed::Placed;
use super::view::View;
use crate::app::outbox::Outbox;
use crate::document::sheet::Version;
use crate::document::{Document, Sheet};
use free::{ElementDrag, LabelDrag, SheetDrag};
use relation::RelationDrag;
use slots::{ChainDrag, SpineDrag};
use trial::Trial;

/// A drag that is under way.
pub(super) enum Drag {
    /// It pans.
    View,
    /// It selects what is in a rectangle, from this corner.
    Band(Pos2),
    Part(Box<Grip>),
}

/// A hold on a sheet or a part of it.
pub(super) struct Grip {
    /// Of the document's sheet when the drag began.
    version: Version,
    part: Part,
    trial: Trial,
}

enum Part {
    Sheet(SheetDrag),
    Element(ElementDrag),
    Label(LabelDrag),
    Chain(ChainDrag),
    OnSpine(SpineDrag),
    Relation(RelationDrag),
}

/// Takes hold of what the button went down on.
pub(super) fn begin(surface: &Surface, view: &mut View, outbox: &mut Outbox) -> Drag {
    let Some(start) = surface.ui.input(|input| input.pointer.press_origin()) else { return Drag::View };
    if !surface.is_settled() || !surface.response.dragged_by(PointerButton::Primary) {
        return Drag::View;
    }
    let Some((placed, part)) = part_at(start, surface, view) else {
        return if surface.ui.input(|input| input.modifiers.shift) { Drag::Band(start) } else { Drag::View };
    };
    make_current(placed, outbox);
    match &part {
        Part::Chain(chain) => outbox.send_for(placed.sheet, "selectChain", [chain.from]),
        Part::Sheet(_) | Part::Element(_) | Part::Label(_) => view.hold(),
        Part::OnSpine(_) | Part::Relation(_) => {}
    }
    Drag::Part(Box::new(Grip { version: placed.sheet.version(), part, trial: Trial::default() }))
}

/// An element comes before a label, and a label before a title or a chain.
fn part_at<'a>(start: Pos2, surface: &Surface<'a>, view: &View) -> Option<(&'a Placed<'a>, Part)> {
    let under = surface.hit_at(start);
    let grabbed = view.transform.scene(start);
    // A walk places its elements itself.
    if under.is_some_and(|(placed, hit)| {
        placed.sheet.exploration().is_some() && !hit.is_on_title && !surface.subject.is_editing
    }) {
        return None;
    }
    if under.is_none_or(|(_, hit)| hit.element.is_none())
        && let Some(current) = surface.current()
        && let Some(label) = current.label_at(start)
    {
        return Some((current, Part::Label(LabelDrag::new(label, grabbed))));
    }
    let (placed, hit) = under?;
    if let Some(part) = element_part(placed, hit, start, surface, view) {
        return Some((placed, part));
    }
    if hit.is_on_title {
        return Some((placed, Part::Sheet(SheetDrag::new(placed, grabbed))));
    }
    Some((placed, Part::Chain(ChainDrag::new(placed, hit.chain?)?)))
}

fn element_part(placed: &Placed, hit: Hit, start: Pos2, surface: &Surface, view: &View) -> Option<Part> {
    let element = hit.element?;
    if surface.subject.is_editing {
        return Some(Part::Relation(RelationDrag::new(element)));
    }
    if placed.sheet.drawing().book().is_some() {
        return SpineDrag::new(placed, element).map(Part::OnSpine);
    }
    // In an LR drawing a sideways pull takes the element's chain instead.
    let pull = surface.pointer().unwrap_or(start) - start;
    if hit.chain.is_some() && pull.x.abs() >= pull.y.abs() {
        return None;
    }
    Some(Part::Element(ElementDrag::new(placed, element, surface.subject.settings, view.transform.scene(start))))
}

impl Drag {
    /// The sheet as it would be if the drag ended now.
    pub fn tried(&self) -> Option<&Sheet> {
        match self {
            Self::View | Self::Band(_) => None,
            Self::Part(grip) => grip.trial.sheet(),
        }
    }

    /// Whether an element goes wherever the pointer does.
    pub fn moves_an_element(&self) -> bool {
        matches!(self, Self::Part(grip) if matches!(grip.part, Part::Element(_)))
    }

    /// Whether it changes the size of a scene.
    pub fn rearranges(&self) -> bool {
        matches!(self, Self::Part(grip) if !matches!(grip.part, Part::Sheet(_) | Part::Relation(_)))
    }

    /// Whether its sheet has changed or gone, so that what it holds means nothing any more.
    pub fn is_stale(&self, document: &Document) -> bool {
        matches!(self, Self::Part(grip) if document.sheets().iter().all(|sheet| sheet.version() != grip.version))
    }

    /// Shows what would happen if the button came up here.
    pub fn follow(&mut self, pointer: Pos2, surface: &Surface, view: &mut View) {
        match self {
            Self::View => view.pan(surface.response.drag_delta()),
            Self::Band(corner) => band::paint(Rect::from_two_pos(*corner, pointer), surface),
            Self::Part(grip) => grip.follow(pointer, surface, view),
        }
    }

    /// Sends its command, and returns the sheet as that will leave it.
    pub fn finish(self, surface: &Surface, outbox: &mut Outbox) -> Option<Sheet> {
        if let Self::Band(corner) = self {
            band::select(Rect::from_two_pos(corner, surface.pointer()?), surface, outbox);
        }
        let Self::Part(grip) = self else { return None };
        let sheet = grip.sheet_if_current(surface.subject.document)?;
        match &grip.part {
            Part::Relation(relation) => {
                relation.finish(sheet, outbox);
                None
            }
            _ => grip.trial.send(grip.version, outbox),
        }
    }
}

impl Grip {
    /// Commands go to the current sheet, and the one in hand becomes that only a frame after the drag has begun.
    fn sheet_if_current<'a>(&self, document: &'a Document) -> Option<&'a Sheet> {
        document.current().filter(|sheet| sheet.version() == self.version)
    }

    fn follow(&mut self, pointer: Pos2, surface: &Surface, view: &View) {
        let document = surface.subject.document;
        if self.sheet_if_current(document).is_none() {
            self.trial = Trial::default();
            return;
        }
        let on_canvas = view.transform.scene(pointer);
        let wanted = match &mut self.part {
            Part::Sheet(drag) => Some(drag.command(on_canvas)),
            Part::Label(drag) => Some(drag.command(on_canvas)),
            Part::Element(drag) => {
                Some(drag.command(on_canvas, surface.ui.input(|input| input.modifiers), document.settings()))
            }
            Part::Chain(drag) => drag.command(pointer),
            Part::OnSpine(drag) => drag.command(pointer),
            Part::Relation(drag) => {
                drag.follow(pointer, self.version, surface);
                None
            }
        };
        if self.trial.try_out(wanted, document) {
            surface.ui.request_repaint();
        }
        let remark = match &self.part {
            Part::Element(_) => ElementDrag::remark(&self.trial),
            Part::Chain(drag) => Some(drag.remark(&self.trial, document.settings())),
            Part::OnSpine(drag) => Some(drag.remark(&self.trial)),
            Part::Sheet(_) | Part::Label(_) | Part::Relation(_) => None,
        };
        if let Some(remark) = remark {
            surface.badge(pointer, &remark);
        }
    }
}

/// The nearest of `steps` values in each unit. Adding zero keeps a minus sign off a zero in the console.
pub(super) fn rounded(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps + 0.0
}
