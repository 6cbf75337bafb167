//! Which step of the current trace is on screen. While it plays, that is the window's business; once it is paused,
//! the step goes into the document as a `seek`.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use super::outbox::command;
use crate::document::indices::StepIndex;
use crate::document::{Command, Sheet};
use crate::layout::{Note, Trace};

/// Time enough to read a caption.
const READING_SECONDS: f64 = 1.1;
/// A command's own animation is hurried to take no longer than this in all, and than this for a step.
const REPLAY_SECONDS: f64 = 4.0;
const MOST_REPLAY_SECONDS_A_STEP: f64 = 0.5;
/// How long elements slide after a change, when nothing is playing.
const USUAL_SLIDE_SECONDS: f64 = 0.3;
/// While it plays they slide for this share of a step, and no longer than this, so that each step is seen at rest.
const SLIDING_SHARE: f64 = 0.8;
const MOST_SLIDE_SECONDS: f64 = 0.6;

/// A way to go from the step on screen.
#[derive(Debug, Clone, Copy)]
pub(super) enum Move {
    ToFirst,
    /// By this many steps.
    Back(usize),
    /// By this many steps.
    On(usize),
    /// By this many phases, or back if it is negative.
    Phases(isize),
    ToLast,
}

/// Plays the current sheet's trace.
pub(super) struct Player {
    /// A factor on the usual pace.
    pub speed: f64,
    trace: Option<Arc<Trace>>,
    /// The document's step.
    resting: Option<StepIndex>,
    /// Where `play` goes on from.
    last_shown: Option<StepIndex>,
    playing: Option<Playing>,
}

struct Playing {
    step: StepIndex,
    seconds_a_step: f64,
    /// When the step was first shown.
    since: Option<f64>,
}

impl Default for Player {
    fn default() -> Self {
        Self { speed: 1.0, trace: None, resting: None, last_shown: None, playing: None }
    }
}

/// What is on screen.
impl Player {
    /// Stops playing if the sheet has another trace now.
    pub fn follow(&mut self, sheet: Option<&Sheet>) {
        let trace = sheet.and_then(Sheet::trace);
        if trace.map(Arc::as_ptr) != self.trace.as_ref().map(Arc::as_ptr) {
            self.trace = trace.cloned();
            self.playing = None;
            self.last_shown = None;
        }
        self.resting = sheet.and_then(Sheet::step).map(StepIndex::new);
    }

    /// How many steps are recorded.
    pub fn step_count(&self) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.len())
    }

    /// The first step of each phase.
    pub fn phase_starts(&self) -> Vec<usize> {
        self.trace.as_ref().map_or_else(Vec::new, |trace| trace.phase_starts())
    }

    /// Whether there is anything to play.
    pub fn has_steps(&self) -> bool {
        self.step_count() > 0
    }

    fn last(&self) -> usize {
        self.step_count().saturating_sub(1)
    }

    /// The step on screen, or `None` for the result.
    pub fn step(&self) -> Option<StepIndex> {
        match &self.playing {
            Some(playing) => Some(playing.step),
            None => self.resting,
        }
    }

    /// The step on screen, where the result is the last.
    pub fn place(&self) -> StepIndex {
        self.step().unwrap_or(StepIndex::new(self.last()))
    }

    /// What the step on screen says.
    pub fn note(&self) -> Option<&Note> {
        self.trace.as_ref()?.notes().nth(self.place().index())
    }

    /// Whether the steps are going by themselves.
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    /// How long elements take to slide to where a step puts them.
    pub fn slide_seconds(&self) -> f64 {
        match &self.playing {
            Some(playing) => (SLIDING_SHARE * playing.seconds_a_step).min(MOST_SLIDE_SECONDS) / self.speed,
            None => USUAL_SLIDE_SECONDS,
        }
    }
}

/// Moving.
impl Player {
    fn start(&mut self, step: usize, seconds_a_step: f64) {
        let playing = Playing { step: StepIndex::new(step), seconds_a_step, since: None };
        self.playing = (self.step_count() > 1).then_some(playing);
    }

    /// Plays from the start, in a hurry.
    pub fn replay(&mut self) {
        self.start(0, (REPLAY_SECONDS / self.step_count().max(1) as f64).min(MOST_REPLAY_SECONDS_A_STEP));
    }

    /// Plays on from the step that was last shown, at reading speed.
    pub fn play(&mut self) {
        self.start(self.last_shown.map_or(0, |step| step.index() + 1), READING_SECONDS);
    }

    /// Goes back to showing the document's step.
    pub fn stop(&mut self) {
        self.playing = None;
    }

    /// The command that stays at the step that is playing.
    pub fn pause(&self) -> Option<Command> {
        self.playing.as_ref().map(|playing| command("seek", [playing.step]))
    }

    /// The command that makes a move, as far as there are steps.
    pub fn seek(&self, wanted: Move) -> Command {
        let here = self.place().index();
        let there = match wanted {
            Move::ToFirst => 0,
            Move::Back(steps) => here.saturating_sub(steps),
            Move::On(steps) => (here + steps).min(self.last()),
            Move::Phases(phases) => self.trace.as_ref().map_or(here, |trace| trace.phases_from(here, phases)),
            Move::ToLast => self.last(),
        };
        command("seek", [StepIndex::new(there)])
    }

    /// Goes on by as many steps as the clock has passed, and asks for a frame when the next is due.
    pub fn advance(&mut self, context: &Context) {
        let now = context.input(|input| input.time);
        let last = self.last();
        if let Some(playing) = &mut self.playing {
            let length = playing.seconds_a_step / self.speed;
            let since = playing.since.get_or_insert(now);
            let passed = ((now - *since) / length).floor();
            *since += passed * length;
            playing.step = StepIndex::new(playing.step.index() + passed as usize);
            context.request_repaint_after(Duration::from_secs_f64((*since + length - now).max(0.0)));
            if playing.step.index() >= last {
                self.playing = None;
            }
        }
        self.last_shown = self.step();
    }
}
