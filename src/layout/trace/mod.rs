//! The steps that an algorithm reports as it runs, for the timeline to replay.

mod note;
mod recorder;
mod restyling;

pub use note::{Extra, Listing, Note, Tone};
pub use recorder::Recorder;

use super::{Drawing, Point};
use crate::order::Element;

/// Rough sizes in memory: of a step without its lists, and of one entry in each of those.
const STEP_BYTES: usize = 300;
const EXTRA_BYTES: usize = 56;
const BENT_EDGE_BYTES: usize = 60;
const MOVE_BYTES: usize = 24;
/// An element's share of a step's structure and marks.
const ELEMENT_BYTES: usize = 12;

/// A step keeps only the positions that differ from those of the step before.
#[derive(Debug, Clone)]
struct Step {
    note: Note,
    moved: Vec<(Element, Point)>,
    element_count: usize,
    /// The rest of the drawing, with no positions.
    rest: Drawing,
}

impl Step {
    /// Turns the positions of the step before into its own.
    fn advance(&self, positions: &mut Vec<Point>) {
        positions.resize(self.element_count, Point::ZERO);
        for &(element, to) in &self.moved {
            positions[element] = to;
        }
    }

    fn bytes(&self) -> usize {
        STEP_BYTES
            + EXTRA_BYTES * self.note.extras.len()
            + BENT_EDGE_BYTES * self.rest.bends.len()
            + MOVE_BYTES * self.moved.len()
            + ELEMENT_BYTES * self.element_count
    }
}

/// A recorded run of an algorithm. One that comes from a [`Recorder`] has at least one step.
#[derive(Debug, Clone, Default)]
pub struct Trace {
    steps: Vec<Step>,
}

/// The picture at one step.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Frame {
    /// The drawing as it stood then. It need not keep the promises of a finished one.
    pub drawing: Drawing,
    /// What the step says and points at.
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
    /// The number of steps.
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Whether it has no step, as only the default one does.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// What each step says, from the first.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.steps.iter().map(|step| &step.note)
    }

    /// The first step of each phase. The result is a phase of its own.
    pub(crate) fn phase_starts(&self) -> Vec<usize> {
        let starts = |&step: &usize| {
            step == 0 || step + 1 == self.len() || !self.steps[step].note.is_in_phase_of(&self.steps[step - 1].note)
        };
        (0..self.len()).filter(starts).collect()
    }

    /// The steps that are in one phase with this one.
    pub(crate) fn phase_of(&self, step: usize) -> std::ops::RangeInclusive<usize> {
        let starts = self.phase_starts();
        let next = starts.partition_point(|&start| start <= step);
        starts[next.saturating_sub(1)]..=starts.get(next).copied().unwrap_or(self.len()) - 1
    }

    /// The step that is this many phases on, or back if that is negative. Going back first leads to a phase's own start.
    pub(crate) fn phases_from(&self, step: usize, phases: isize) -> usize {
        let starts = self.phase_starts();
        let own = starts.partition_point(|&start| start <= step).saturating_sub(1);
        let is_inside = phases < 0 && starts[own] < step;
        starts[own.saturating_add_signed(phases + isize::from(is_inside)).min(starts.len() - 1)]
    }

    /// The crossings after each step, where they mean something.
    pub fn crossings(&self, verticals: bool) -> impl Iterator<Item = Option<u64>> {
        self.steps.iter().map(move |step| step.rest.visible_crossings(verticals))
    }

    /// The picture after a step, counted from 0. Past the end it is the last. It replays every move up to there.
    ///
    /// # Panics
    /// If the trace is empty.
    pub fn frame(&self, step: usize) -> Frame {
        let step = step.min(self.steps.len() - 1);
        let mut positions = Vec::new();
        for earlier in &self.steps[..=step] {
            earlier.advance(&mut positions);
        }
        let Step { rest, note, .. } = &self.steps[step];
        Frame { drawing: Drawing { positions, ..rest.clone() }, note: note.clone() }
    }

    /// Roughly the memory that it holds.
    pub fn bytes(&self) -> usize {
        self.steps.iter().map(Step::bytes).sum()
    }
}
