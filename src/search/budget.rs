//! Limits of time and of steps, cancellation, and progress.

use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::order::limits::TooLarge;
use crate::order::{Closure, Poset};

/// How long some work may go on. Clones share their cancellation and progress, so a window can keep one and hand
/// another to a worker. The default never runs out.
#[derive(Debug, Clone, Default)]
pub struct Budget {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    steps_left: Option<Arc<AtomicI64>>,
    /// The first limit of size that the work has met, where somebody wants to know.
    limit_met: Option<Arc<OnceLock<TooLarge>>>,
    hides_progress: bool,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    thousandths_done: AtomicU32,
}

/// The budget ran out, or was cancelled, before there was an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("stopped before it was finished")]
pub struct Stopped;

impl Budget {
    /// The same budget, ending after `time` at the latest.
    #[must_use]
    pub fn limited_to(&self, time: Duration) -> Self {
        // A time too long for the clock is no limit.
        let Some(wanted) = Instant::now().checked_add(time) else { return self.clone() };
        let deadline = self.deadline.map_or(wanted, |deadline| deadline.min(wanted));
        Self { deadline: Some(deadline), ..self.clone() }
    }

    /// The same budget, ending when it has been asked `steps` times. Unlike time, that is the same on every machine.
    #[must_use]
    pub fn limited_to_steps(&self, steps: u64) -> Self {
        let steps = i64::try_from(steps).unwrap_or(i64::MAX);
        Self { steps_left: Some(Arc::new(AtomicI64::new(steps))), ..self.clone() }
    }

    /// The same budget, ending when this share of its remaining time has passed.
    ///
    /// # Panics
    /// If there is a deadline, and the share is negative or not finite.
    #[must_use]
    pub fn share(&self, fraction: f64) -> Self {
        match self.remaining() {
            Some(time) => self.limited_to(time.mul_f64(fraction)),
            None => self.clone(),
        }
    }

    /// Whether it is limited to a number of steps, which only one thread at a time can spend reproducibly.
    pub(crate) fn counts_steps(&self) -> bool {
        self.steps_left.is_some()
    }

    /// The time until its deadline, if it has one.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Ends this budget, its clones, and all that were made from any of them.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether it was cancelled. Unlike [`Self::is_spent`], this ignores the limits and takes no step.
    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    /// Whether the work should stop. Each call takes one step.
    pub fn is_spent(&self) -> bool {
        self.is_out_of_time() || self.steps_left.as_ref().is_some_and(|left| left.fetch_sub(1, Relaxed) <= 0)
    }

    /// Whether it was cancelled or its time is over. This takes no step, so it suits work that is not always done,
    /// such as filling a cache.
    pub(crate) fn is_out_of_time(&self) -> bool {
        self.is_cancelled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The same budget, with a fresh record of the limits of size that the work meets.
    pub(crate) fn noting_limits(&self) -> Self {
        Self { limit_met: Some(Arc::default()), ..self.clone() }
    }

    /// For work that stops at a limit of its own, which more time would not help it past. `what` is in the plural.
    pub(crate) fn stopped_at(&self, limit: usize, what: &'static str) -> Stopped {
        if let Some(record) = &self.limit_met {
            record.get_or_init(|| TooLarge { limit, what });
        }
        Stopped
    }

    /// The first limit that stopped some work since [`Self::noting_limits`].
    pub(crate) fn limit_met(&self) -> Option<&TooLarge> {
        self.limit_met.as_ref()?.get()
    }

    /// A poset's whole order, built within this budget.
    ///
    /// # Errors
    /// If the poset is too large to have one, or time runs out.
    pub(crate) fn closure_of<'a>(&self, poset: &'a Poset) -> Result<&'a Closure, Stopped> {
        if poset.len() > Closure::MOST_ELEMENTS {
            return Err(self.stopped_at(Closure::MOST_ELEMENTS, "elements for work on the whole order"));
        }
        poset.closure_unless(&mut || self.is_out_of_time()).ok_or(Stopped)
    }

    /// [`Self::is_spent`], for use with `?`.
    ///
    /// # Errors
    /// If the work should stop.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.is_spent() { Err(Stopped) } else { Ok(()) }
    }

    /// The same budget, for one of many small jobs whose own progress would say nothing of the whole.
    pub(crate) fn without_progress(&self) -> Self {
        Self { hides_progress: true, ..self.clone() }
    }

    /// Tells whoever holds a clone how much of the work is done, from 0 to 1.
    pub fn report_progress(&self, fraction: f64) {
        if !self.hides_progress {
            self.shared.thousandths_done.store((fraction.clamp(0.0, 1.0) * 1000.0) as u32, Relaxed);
        }
    }

    /// From 0 to 1, once the work has reported any.
    pub fn progress(&self) -> Option<f32> {
        match self.shared.thousandths_done.load(Relaxed) {
            0 => None,
            thousandths => Some(thousandths as f32 / 1000.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_only_shrink_and_cancellation_is_shared() {
        let whole = Budget::default();
        let part = whole.limited_to(Duration::MAX);
        assert!(whole.limited_to(Duration::ZERO).limited_to(Duration::from_secs(60)).is_spent());
        assert!(!part.is_spent());
        whole.cancel();
        assert_eq!(part.check(), Err(Stopped));
    }
}
