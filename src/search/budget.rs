use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// How long some work may go on. Clones share their cancellation and progress, so a window can keep one and hand
/// another to a worker. The default never runs out.
#[derive(Debug, Clone, Default)]
pub struct Budget {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    steps_left: Option<Arc<AtomicI64>>,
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
        let deadline = [self.deadline, Instant::now().checked_add(time)].into_iter().flatten().min();
        Self { deadline, ..self.clone() }
    }

    /// The same budget, ending when it has been asked `steps` times. Unlike time, that is the same on every machine.
    #[must_use]
    pub fn limited_to_steps(&self, steps: u64) -> Self {
        Self { steps_left: Some(Arc::new(AtomicI64::new(steps.try_into().unwrap_or(i64::MAX)))), ..self.clone() }
    }

    /// The same budget, ending when this share of its remaining time has passed.
    #[must_use]
    pub fn share(&self, fraction: f64) -> Self {
        self.remaining().map_or_else(|| self.clone(), |time| self.limited_to(time.mul_f64(fraction)))
    }

    pub(crate) fn counts_steps(&self) -> bool {
        self.steps_left.is_some()
    }

    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    pub fn is_spent(&self) -> bool {
        self.is_cancelled()
            || self.steps_left.as_ref().is_some_and(|left| left.fetch_sub(1, Relaxed) <= 0)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn check(&self) -> Result<(), Stopped> {
        if self.is_spent() { Err(Stopped) } else { Ok(()) }
    }

    pub fn report_progress(&self, fraction: f64) {
        self.shared.thousandths_done.store((fraction.clamp(0.0, 1.0) * 1000.0) as u32, Relaxed);
    }

    /// From 0 to 1, once the work has reported any.
    pub fn progress(&self) -> Option<f32> {
        Some(self.shared.thousandths_done.load(Relaxed)).filter(|&done| done > 0).map(|done| done as f32 / 1000.0)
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
