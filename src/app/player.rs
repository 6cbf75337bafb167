//! Which step of the current trace is on screen. While it plays, that is the window's business; once it is paused,
//! the step goes into the document as a `seek`.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use super::outbox::command;
use crate::document::{Command, Sheet};
use crate::layout::Trace;

/// Time enough to read a caption.
const READING_SECONDS: f64 = 1.1;
/// A command's own animation is hurried to take no longer than this.
const REPLAY_SECONDS: f64 = 4.0;

pub(super) struct Player {
    pub speed: f64,
    trace: Option<Arc<Trace>>,
    /// The document's step.
    resting: Option<usize>,
    /// Where `play` goes on from.
    last_shown: Option<usize>,
    playing: Option<Playing>,
}

struct Playing {
    step: usize,
    seconds_a_step: f64,
    /// When the step was first shown.
    since: Option<f64>,
}

impl Default for Player {
    fn default() -> Self {
        Self { speed: 1.0, trace: None, resting: None, last_shown: None, playing: None }
    }
}

impl Player {
    /// Stops playing if the sheet has another trace now.
    pub fn follow(&mut self, sheet: Option<&Sheet>) {
        let trace = sheet.and_then(Sheet::trace);
        if trace.map(Arc::as_ptr) != self.trace.as_ref().map(Arc::as_ptr) {
            (self.trace, self.playing, self.last_shown) = (trace.cloned(), None, None);
        }
        self.resting = sheet.and_then(Sheet::step);
    }

    fn steps(&self) -> usize {
        self.trace.as_ref().map_or(0, |trace| trace.len())
    }

    /// The step on screen, or `None` for the result.
    pub fn step(&self) -> Option<usize> {
        self.playing.as_ref().map(|playing| playing.step).or(self.resting)
    }

    /// The step on screen, where the result is the last.
    pub fn place(&self) -> usize {
        self.step().unwrap_or(self.steps().saturating_sub(1))
    }

    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    /// How long elements take to slide to where a step puts them.
    pub fn slide_seconds(&self) -> f64 {
        self.playing.as_ref().map_or(0.3, |playing| (0.8 * playing.seconds_a_step).min(0.6) / self.speed)
    }

    fn start(&mut self, step: usize, seconds_a_step: f64) {
        self.playing = (self.steps() > 1).then_some(Playing { step, seconds_a_step, since: None });
    }

    pub fn replay(&mut self) {
        self.start(0, (REPLAY_SECONDS / self.steps().max(1) as f64).min(0.5));
    }

    pub fn play(&mut self) {
        self.start(self.last_shown.map_or(0, |step| step + 1), READING_SECONDS);
    }

    pub fn stop(&mut self) {
        self.playing = None;
    }

    /// The command that stays at the step that is playing.
    pub fn pause(&self) -> Option<Command> {
        self.playing.as_ref().map(|playing| command("seek", [playing.step + 1]))
    }

    /// The command that goes some steps on or back from the one on screen.
    pub fn stepped(&self, by: isize) -> Option<Command> {
        let last = self.steps().checked_sub(1)?;
        Some(command("seek", [self.place().saturating_add_signed(by).min(last) + 1]))
    }

    pub fn advance(&mut self, context: &Context) {
        let (now, steps) = (context.input(|input| input.time), self.steps());
        if let Some(playing) = &mut self.playing {
            let (length, since) = (playing.seconds_a_step / self.speed, playing.since.get_or_insert(now));
            let passed = ((now - *since) / length).floor();
            *since += passed * length;
            playing.step += passed as usize;
            context.request_repaint_after(Duration::from_secs_f64((*since + length - now).max(0.0)));
            if playing.step + 1 >= steps {
                self.playing = None;
            }
        }
        self.last_shown = self.step();
    }
}
