//! Taking down the steps of an algorithm as it runs.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Note, Step, Trace};
use crate::layout::{Drawing, Point};
use crate::order::{Element, Poset};
use crate::words;

/// A step costs time and memory in proportion to its elements. Their total over a trace is bounded by this.
const MOST_ELEMENT_STEPS: usize = 200_000;
/// Nobody watches more steps than this.
const MOST_STEPS: usize = 2_000;
/// Larger posets are not animated: nobody could follow.
const MOST_ELEMENTS: usize = 1_000;
const MOST_COVERS: usize = 4_000;
const MOST_ELEMENTS_FOR_DETAIL: usize = 100;
const MOST_DETAILED_STEPS: usize = 500;

type Preview = Box<dyn FnMut(Drawing) + Send>;

/// Takes down an algorithm's steps. When it is off, or full, the steps are not even described.
#[derive(Default)]
pub struct Recorder {
    /// `None` when it is off.
    trace: Option<Trace>,
    /// Those of the last step.
    positions: Vec<Point>,
    /// What has been used of [`MOST_ELEMENT_STEPS`].
    element_steps: usize,
    /// The steps that came when it was full.
    left_out: usize,
    preview: Option<Preview>,
    /// What the layout has to say about its result, even if no steps are taken down.
    remark: Option<String>,
}

impl Recorder {
    /// One that takes nothing down, and costs the algorithm nothing.
    pub fn off() -> Self {
        Self::default()
    }

    /// One that takes steps down, for [`Self::finish`] to return.
    pub fn on() -> Self {
        Self { trace: Some(Trace::default()), ..Self::default() }
    }

    /// Also hands each of a search's improvements to `show`, as it is found.
    #[must_use]
    pub fn with_preview(self, show: impl FnMut(Drawing) + Send + 'static) -> Self {
        Self { preview: Some(Box::new(show)), ..self }
    }

    /// Shows a search's best so far. The drawing is made only if somebody is watching.
    pub(crate) fn preview(&mut self, drawing: impl FnOnce() -> Drawing) {
        if let Some(show) = &mut self.preview {
            show(drawing());
        }
    }

    pub(crate) fn remark(&mut self, remark: String) {
        self.remark = Some(remark);
    }

    pub(crate) fn take_remark(&mut self) -> Option<String> {
        self.remark.take()
    }

    /// Forgets the steps so far, which led to a drawing that is not wanted.
    pub(crate) fn start_again(&mut self) {
        let trace = self.trace.as_ref().map(|_| Trace::default());
        *self = Self { trace, preview: self.preview.take(), ..Self::default() };
    }

    /// Whether steps on this poset are being taken down.
    pub(crate) fn wants(&self, poset: &Poset) -> bool {
        self.trace.is_some() && poset.len() <= MOST_ELEMENTS && poset.cover_count() <= MOST_COVERS
    }

    /// Takes down a step. `describe` is called only if the step is wanted and there is room for it.
    pub(crate) fn step(&mut self, poset: &Poset, describe: impl FnOnce() -> (Note, Drawing)) {
        if !self.wants(poset) {
            return;
        }
        if self.step_count() >= MOST_STEPS || self.element_steps >= MOST_ELEMENT_STEPS {
            self.left_out += 1;
            return;
        }
        self.element_steps += poset.len().max(poset.cover_count());
        let (note, drawing) = describe();
        self.push(note, drawing);
    }

    /// Whether steps of fine detail are being taken down. They stop early, to leave room for all the phases of a long run.
    pub(crate) fn wants_detail(&self, poset: &Poset) -> bool {
        self.wants(poset) && poset.len() <= MOST_ELEMENTS_FOR_DETAIL && self.step_count() < MOST_DETAILED_STEPS
    }

    /// As [`Self::step`], for one that the story can do without.
    pub(crate) fn detail(&mut self, poset: &Poset, describe: impl FnOnce() -> (Note, Drawing)) {
        if self.wants_detail(poset) {
            self.step(poset, describe);
        }
    }

    fn step_count(&self) -> usize {
        self.trace.as_ref().map_or(0, Trace::len)
    }

    fn push(&mut self, note: Note, mut rest: Drawing) {
        let Some(trace) = &mut self.trace else { return };
        let positions = std::mem::take(&mut rest.positions);
        let mut moved = Vec::new();
        for (index, &to) in positions.iter().enumerate() {
            if self.positions.get(index) != Some(&to) {
                moved.push((Element::new(index), to));
            }
        }
        trace.steps.push(Step { note, moved, element_count: positions.len(), rest });
        self.positions = positions;
    }

    /// Records an algorithm that runs on another poset than the one which the trace will end with.
    pub(crate) fn on_other<R>(&mut self, other: &Poset, added: &FixedBitSet, run: impl FnOnce(&mut Self) -> R) -> R {
        let first = self.step_count();
        // A preview would be shown with the wrong poset.
        let preview = self.preview.take();
        let result = run(self);
        self.preview = preview;
        if let Some(trace) = &mut self.trace {
            let mut shared = None;
            for step in trace.steps[first..].iter_mut().filter(|step| step.note.poset.is_none()) {
                step.note.poset = Some(shared.get_or_insert_with(|| Arc::new(other.clone())).clone());
                step.note.added = added.clone();
            }
        }
        result
    }

    /// Ends the trace on the algorithm's result. `None` if nothing was recorded.
    pub fn finish(mut self, poset: &Poset, result: &Drawing) -> Option<Trace> {
        let listing = self.trace.as_ref()?.steps.last()?.note.listing;
        let summary = result.summary(poset);
        let caption = match self.left_out {
            0 => format!("Done: {summary}."),
            more => format!("Done, after {} not shown here: {summary}.", words::counted(more, "more step")),
        };
        self.push(listing.note(listing.lines.len() - 1, caption), result.clone());
        self.trace
    }
}
