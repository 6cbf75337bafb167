//! The steps that an algorithm reports as it runs, for the timeline to replay.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Drawing, Point};
use crate::order::{Cover, Element, Poset};
use crate::words;

/// An algorithm's pseudo-code.
#[derive(Debug, PartialEq, Eq)]
pub struct Listing {
    pub title: &'static str,
    pub lines: &'static [&'static str],
}

/// What a step says and points at.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Note {
    pub listing: &'static Listing,
    /// The line of the listing that is being carried out.
    pub line: usize,
    pub caption: String,
    pub lit: Vec<Element>,
    pub lit_covers: Vec<Cover>,
    pub extras: Vec<Extra>,
    /// Elements that the algorithm has not reached yet.
    pub faint: FixedBitSet,
    /// Covers that it has not reached yet, by their indices. A sketch leaves them out.
    pub faint_covers: FixedBitSet,
    /// Whether the positions only illustrate the order, so that columns and crossings mean nothing yet.
    pub sketch: bool,
    /// The poset that the step shows, where that is not the one the algorithm ends with.
    pub poset: Option<Arc<Poset>>,
    /// The elements of that poset which the algorithm added.
    pub added: FixedBitSet,
}

/// Something that a step draws beside the diagram itself. Points are in the drawing's coordinates.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Extra {
    /// A dashed line between two elements.
    Link(Element, Element, Tone),
    Rule(Point, Point, Tone),
    Dot(Point, Tone),
    Text(Point, String, Tone),
}

/// What an [`Extra`] means, which a theme turns into a colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    Faint,
    Focus,
    Before,
    After,
    Alert,
}

impl Extra {
    pub fn stretch(&mut self, factors: Point) {
        match self {
            Self::Link(..) => {}
            Self::Rule(from, to, _) => (*from, *to) = (from.stretched(factors), to.stretched(factors)),
            Self::Dot(at, _) | Self::Text(at, ..) => *at = at.stretched(factors),
        }
    }
}

impl Listing {
    pub(crate) fn note(&'static self, line: usize, caption: impl Into<String>) -> Note {
        let (lit, lit_covers, faint, faint_covers, added) = Default::default();
        Note {
            listing: self,
            line,
            caption: caption.into(),
            lit,
            lit_covers,
            faint,
            faint_covers,
            sketch: false,
            poset: None,
            added,
            extras: Vec::new(),
        }
    }
}

impl Note {
    pub(crate) fn lighting(mut self, elements: impl IntoIterator<Item = Element>) -> Self {
        self.lit.extend(elements);
        self
    }

    pub(crate) fn lighting_covers(mut self, covers: impl IntoIterator<Item = Cover>) -> Self {
        self.lit_covers.extend(covers);
        self
    }

    pub(crate) fn linking(mut self, pairs: impl IntoIterator<Item = Cover>, tone: Tone) -> Self {
        self.extras.extend(pairs.into_iter().take(MOST_COVERS).map(|pair| Extra::Link(pair.lower, pair.upper, tone)));
        self
    }

    pub(crate) fn fading(self, faint: FixedBitSet) -> Self {
        Self { faint, ..self }
    }

    pub(crate) fn sketched(self) -> Self {
        Self { sketch: true, ..self }
    }
}

#[derive(Debug, Clone)]
struct Step {
    note: Note,
    moved: Vec<(Element, Point)>,
    element_count: usize,
    /// The rest of the drawing, with no positions.
    rest: Drawing,
}

/// A recorded run of an algorithm. It has at least one step.
#[derive(Debug, Clone, Default)]
pub struct Trace {
    steps: Vec<Step>,
}

/// The picture at one step.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Frame {
    pub drawing: Drawing,
    pub note: Note,
}

impl Frame {
    /// Whether it is a finished drawing of the poset, from which other work can carry on.
    pub fn is_whole(&self) -> bool {
        !self.note.sketch
            && self.note.faint.is_clear()
            && self.note.faint_covers.is_clear()
            && self.note.poset.is_none()
    }
}

impl Trace {
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.steps.iter().map(|step| &step.note)
    }

    /// The crossings after each step, where they mean something.
    pub fn crossings(&self, verticals: bool) -> impl Iterator<Item = Option<u64>> {
        self.steps.iter().map(move |step| step.rest.visible_crossings(verticals))
    }

    /// The picture after a step, counted from 0. Past the end it is the last.
    pub fn frame(&self, step: usize) -> Frame {
        let steps = &self.steps[..=step.min(self.steps.len() - 1)];
        let mut positions = Vec::new();
        for step in steps {
            positions.resize(step.element_count, Point::ZERO);
            step.moved.iter().for_each(|&(element, to)| positions[element] = to);
        }
        let last = &steps[steps.len() - 1];
        Frame { drawing: Drawing { positions, ..last.rest.clone() }, note: last.note.clone() }
    }

    /// Roughly the memory that it holds.
    pub fn bytes(&self) -> usize {
        self.steps
            .iter()
            .map(|step| {
                300 + 56 * step.note.extras.len()
                    + 60 * step.rest.bends.len()
                    + 24 * step.moved.len()
                    + 12 * step.element_count
            })
            .sum()
    }
}

/// A step costs time and memory in proportion to its elements. Their total over a trace is bounded by this.
const MOST_ELEMENT_STEPS: usize = 200_000;
const MOST_STEPS: usize = 2_000;
/// Larger posets are not animated: nobody could follow.
const MOST_ELEMENTS: usize = 1_000;
const MOST_COVERS: usize = 4_000;

type Preview = Box<dyn FnMut(Drawing) + Send>;

/// Takes down an algorithm's steps. When it is off, or full, the steps are not even described.
#[derive(Default)]
pub struct Recorder {
    trace: Option<Trace>,
    positions: Vec<Point>,
    element_steps: usize,
    left_out: usize,
    preview: Option<Preview>,
}

impl Recorder {
    pub fn off() -> Self {
        Self::default()
    }

    pub fn on() -> Self {
        Self { trace: Some(Trace::default()), ..Self::default() }
    }

    /// Also hands each of a search's improvements to `show`, as it is found.
    #[must_use]
    pub fn with_preview(self, show: impl FnMut(Drawing) + Send + 'static) -> Self {
        Self { preview: Some(Box::new(show)), ..self }
    }

    pub(crate) fn preview(&mut self, drawing: impl FnOnce() -> Drawing) {
        if let Some(show) = &mut self.preview {
            show(drawing());
        }
    }

    /// Whether steps on this poset are being taken down.
    pub(crate) fn wants(&self, poset: &Poset) -> bool {
        self.trace.is_some() && poset.len() <= MOST_ELEMENTS && poset.cover_count() <= MOST_COVERS
    }

    pub(crate) fn step(&mut self, poset: &Poset, describe: impl FnOnce() -> (Note, Drawing)) {
        let Some(trace) = self.trace.as_ref().filter(|_| self.wants(poset)) else { return };
        if trace.len() >= MOST_STEPS || self.element_steps >= MOST_ELEMENT_STEPS {
            self.left_out += 1;
            return;
        }
        self.element_steps += poset.len().max(poset.cover_count());
        let (note, drawing) = describe();
        self.push(note, drawing);
    }

    fn push(&mut self, note: Note, mut rest: Drawing) {
        let positions = std::mem::take(&mut rest.positions);
        let moved = positions.iter().enumerate().filter(|&(i, to)| self.positions.get(i) != Some(to));
        let moved = moved.map(|(i, &to)| (Element::new(i), to)).collect();
        if let Some(trace) = &mut self.trace {
            trace.steps.push(Step { note, moved, element_count: positions.len(), rest });
        }
        self.positions = positions;
    }

    /// Records an algorithm that runs on another poset than the one which the trace will end with.
    pub(crate) fn on_other<R>(&mut self, other: &Poset, added: &FixedBitSet, run: impl FnOnce(&mut Self) -> R) -> R {
        let (first, preview) = (self.trace.as_ref().map_or(0, Trace::len), self.preview.take());
        let result = run(self);
        self.preview = preview;
        let steps = self.trace.iter_mut().flat_map(|trace| &mut trace.steps[first..]);
        let mut shared = None;
        for step in steps.filter(|step| step.note.poset.is_none()) {
            step.note.poset = Some(shared.get_or_insert_with(|| Arc::new(other.clone())).clone());
            step.note.added = added.clone();
        }
        result
    }

    /// Ends the trace on the algorithm's result. `None` if nothing was recorded.
    pub fn finish(mut self, poset: &Poset, result: &Drawing) -> Option<Trace> {
        let listing = self.trace.as_ref()?.steps.last()?.note.listing;
        let mut caption = match self.left_out {
            0 => "Done".to_owned(),
            more => format!("Done, after {} not shown here", words::counted(more, "more step")),
        };
        caption += &format!(": {}.", result.summary(poset));
        self.push(listing.note(listing.lines.len() - 1, caption), result.clone());
        self.trace
    }
}
