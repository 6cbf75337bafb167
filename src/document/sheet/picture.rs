//! What a sheet shows.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{PartView, Sheet};
use crate::document::{Selection, Settings};
use crate::figure::prose::Paragraph;
use crate::figure::{self, Diagram, Look, Marks, Role, Scene, UNIT};
use crate::layout::layered::Constraint;
use crate::layout::{Drawing, Extra, Frame, Point, Rect, Tone};
use crate::order::Poset;

const TITLE_SIZE: f64 = 14.0;
/// From the foot of a diagram to the middle of its title, in pixels.
const TITLE_DROP: f64 = 22.0;

/// What a sheet shows, at the document's spacing.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Picture {
    /// The poset whose covers are the edges. At a step, it may have other elements than the sheet's.
    pub poset: Arc<Poset>,
    /// Where its elements are.
    pub drawing: Drawing,
    /// Which parts are drawn.
    pub look: Look,
    /// What stands out, and what fades.
    pub marks: Marks,
}

impl Picture {
    /// The diagram, from which a scene is made.
    pub fn diagram(&self) -> Diagram<'_> {
        Diagram::new(&self.poset, &self.drawing, self.look, &self.marks)
    }
}

/// The factors that give a drawing this `room` for its labels at the document's range, as far as it can be stretched.
fn at_range(drawing: &Drawing, room: Point, settings: &Settings) -> Point {
    drawing.possible_stretch(room.stretched(settings.range * UNIT.recip()))
}

impl Sheet {
    pub(super) fn frame(&self, step: Option<usize>) -> Option<Frame> {
        Some(self.trace()?.frame(step?))
    }

    /// The drawing that a command carries on from: the step that is shown, if that is a whole drawing of the poset.
    pub fn working_drawing(&self) -> Arc<Drawing> {
        match self.frame(self.step()) {
            Some(frame) if frame.is_whole() => Arc::new(frame.drawing),
            _ => self.drawing().clone(),
        }
    }

    /// The drawing that its picture is made from, steps aside.
    pub(crate) fn shown_drawing(&self) -> &Drawing {
        self.part_view().map_or(self.drawing(), |view| &view.drawing)
    }

    /// The factors by which the picture spreads the drawing's columns and rows.
    pub fn spacing(&self, settings: &Settings) -> Point {
        let mut room = figure::room::spread(&self.poset, self.drawing(), self.drawn.room, settings.look);
        if settings.is_for_audience {
            room = figure::room::for_audience(&self.poset, self.drawing(), room, settings.look);
        }
        at_range(self.drawing(), room, settings)
    }

    /// The picture at a step of the trace, or of the result. `marked` adds the selection and the crossing dots.
    pub fn picture(&self, step: Option<usize>, settings: &Settings, marked: bool) -> Picture {
        if let Some(view) = self.part_view() {
            return self.picture_of_part(view, settings, marked);
        }
        let frame = self.frame(step);
        let spacing = match &frame {
            Some(frame) if frame.note.is_to_measure => at_range(&frame.drawing, Point::new(1.0, 1.0), settings),
            // A run may start from an LR drawing, whose columns need room that its result does not.
            Some(frame) if frame.drawing.chains().is_some() && self.drawing().chains().is_none() => {
                let room = figure::room::spread(&self.poset, &frame.drawing, None, settings.look);
                at_range(&frame.drawing, room, settings)
            }
            _ => self.spacing(settings),
        };
        let drawing = match &frame {
            Some(frame) => frame.drawing.stretched(spacing),
            None => self.drawing().stretched(spacing),
        };

        let mut marks = Marks { page: self.page(), ..Marks::default() };
        marks.added = self.added.iter().map(|element| element.index()).collect();
        if marked {
            marks.crossings = settings.crossing_dots;
            marks.pinned = self.held_elements(&drawing);
        }
        // A selection takes the place of a step's own marks only at the step where the sheet rests.
        let shows_selection = marked && *self.selection() != Selection::Nothing && step == self.step();
        match &frame {
            Some(frame) if !(shows_selection && frame.is_whole()) => marks.mark_step(&frame.note),
            _ if marked => self.selection().mark(&self.poset, &drawing, &mut marks),
            _ => {}
        }
        for extra in &mut marks.extras {
            extra.stretch(spacing);
        }
        if settings.look.inserted
            && frame.is_none()
            && let Some(dominance) = drawing.dominance()
        {
            marks.extras.extend(dominance.inserted.iter().map(|pair| Extra::Link(pair.lower, pair.upper, Tone::Focus)));
        }

        let mut look = settings.look;
        look.extension |= frame.as_ref().is_some_and(|frame| frame.note.writes_extension);
        let poset = frame.and_then(|frame| frame.note.poset).unwrap_or_else(|| drawing.edges(&self.poset));
        Picture { poset, drawing, look, marks }
    }

    fn picture_of_part(&self, view: &PartView, settings: &Settings, marked: bool) -> Picture {
        let mut marks = Marks::default();
        // All that is in view of one element is above or below it, so tints would say nothing.
        if marked && !matches!(self.selection(), Selection::Element(only) if view.centres == [*only]) {
            self.selection().mark(&self.poset, self.drawing(), &mut marks);
        }
        if marks.elements.is_empty() {
            marks.mark(view.centres.iter().copied(), Role::Focus);
        }
        let mut marks = marks.among(&view.excerpt.elements().collect::<Vec<_>>());
        marks.hidden.clone_from(&view.hidden);
        let drawing = view.drawing.stretched(settings.range * UNIT.recip());
        Picture { poset: view.poset.clone(), drawing, look: settings.look, marks }
    }

    /// The elements that a pin keeps in place in this drawing.
    fn held_elements(&self, drawing: &Drawing) -> FixedBitSet {
        let mut held: FixedBitSet = self.pinned().iter().map(|element| element.index()).collect();
        if drawing.is_layered() {
            for constraint in self.constraints() {
                if let Constraint::Pinned { element, .. } = constraint {
                    held.grow_and_insert(element.index());
                }
            }
        }
        held
    }

    pub(in crate::document) fn title_width(&self) -> f64 {
        self.typeset_name().width()
    }

    fn typeset_name(&self) -> Paragraph {
        Paragraph::with_formulas(&self.name, TITLE_SIZE, f64::INFINITY)
    }

    /// Its name, under a scene with these bounds.
    pub fn title(&self, bounds: Rect, role: Role) -> Scene {
        let mut scene = Scene::default();
        let x = bounds.min.x + bounds.size().x.max(self.title_width()) / 2.0;
        let name = self.typeset_name();
        name.add_centred(Point::new(x, bounds.max.y + TITLE_DROP - name.height() / 2.0), role, &mut scene);
        scene
    }
}
