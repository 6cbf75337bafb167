//! Sharing a time limit among the phases of a layout.

use std::time::{Duration, Instant};

use super::Options;
use crate::search::Budget;

/// The share of its time by which a layout has stopped tidying. A search may use up the time itself, and a drawing
/// that is not tidied at all would look worse than one that took no time.
pub(super) const END_OF_TIDYING: f64 = 1.1;

/// When a layout began, and how long it may take. Each phase ends when its share of the whole has passed, so what one
/// phase saves or overruns is the next one's gain or loss. Without [`Options::time`] it limits nothing.
pub(super) struct Timetable<'a> {
    options: &'a Options,
    began: Instant,
    /// What is kept back for an ending that cannot be cut short.
    reserve: Duration,
}

impl<'a> Timetable<'a> {
    pub fn starting_now(options: &'a Options) -> Self {
        Self { options, began: Instant::now(), reserve: Duration::ZERO }
    }

    /// Shares out only what is left beside `reserve`, or half the time if that is more.
    pub fn keeping_back(self, reserve: Duration) -> Self {
        Self { reserve, ..self }
    }

    /// How long it is until this share of the time has passed.
    pub fn time_until(&self, share: f64) -> Option<Duration> {
        let time = self.options.time?;
        let shared = time - self.reserve.min(time / 2);
        let end = Duration::try_from_secs_f64(shared.as_secs_f64() * share).unwrap_or(Duration::MAX);
        Some(end.saturating_sub(self.began.elapsed()))
    }

    /// The layout's budget, ending when this share of the time has passed.
    pub fn budget_until(&self, share: f64) -> Budget {
        match self.time_until(share) {
            Some(time) => self.options.budget.limited_to(time),
            None => self.options.budget.clone(),
        }
    }

    /// The layout's options, for a search that goes on until this share of the time has passed.
    pub fn options_until(&self, share: f64) -> Options {
        Options { time: self.time_until(share), ..self.options.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn phases_end_at_their_shares_and_no_time_is_no_limit() {
        let untimed = Options::default();
        assert_eq!(Timetable::starting_now(&untimed).budget_until(0.0).remaining(), None);

        let hour = Duration::from_secs(3600);
        let timed = Options { time: Some(hour), ..Options::default() };
        let timetable = Timetable::starting_now(&timed);
        assert!(timetable.budget_until(0.0).is_spent());
        assert!(timetable.options_until(0.5).time.is_some_and(|time| hour / 4 < time && time <= hour / 2));

        let hurried = Timetable::starting_now(&timed).keeping_back(hour);
        assert!(hurried.time_until(1.0).is_some_and(|time| hour / 4 < time && time <= hour / 2));

        let endless = Options { time: Some(Duration::MAX), ..Options::default() };
        assert!(!Timetable::starting_now(&endless).budget_until(END_OF_TIDYING).is_spent());
    }
}
