//! Filling a [`Report`], merging two, and reading one.

use std::time::Duration;

use super::bounds::checked;
use super::classes::{Class, Verdict};
use super::entry::Range;
use super::pages::Book;
use super::{Bounds, Evidence, Measure, Report};
use crate::order::{LinearExtension, Poset};
use crate::search::Budget;

/// What a measure gets, unless the person gives it another time.
pub(crate) const MEASURING_TIME: Duration = Duration::from_secs(5);

impl Report {
    /// A report on one measure.
    ///
    /// ```
    /// use floworder::measure::{Measure, Report};
    /// let poset = "standard:4".parse::<floworder::order::families::Family>()?.build(0)?;
    /// let report = Report::of(&poset, Measure::Dimension, &Default::default());
    /// assert_eq!(report.dimension.and_then(|bounds| bounds.exact()), Some(4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(poset: &Poset, measure: Measure, budget: &Budget) -> Self {
        let mut report = Self::default();
        let budget = budget.noting_limits();
        if measure.entry().compute(&mut report, poset, &budget).is_err() {
            report.refuted.push(measure);
        }
        if let Some(limit) = budget.limit_met()
            && !budget.is_out_of_time()
        {
            report.limits_met.insert(measure, limit.clone());
        }
        report
    }

    /// Adds what another report on the same poset knows.
    ///
    /// Bounds that their own witness does not attain are left out. Where the two reports contradict each other, only
    /// what holds whichever is right is kept, and the [`Self::summary`] says why.
    pub fn merge(&mut self, mut other: Self) {
        self.limits_met.extend(other.limits_met.drain());
        for measure in Measure::with_facts() {
            let merged = measure.entry().merge(self, &mut other);
            let is_refuted = merged.is_err() || other.refuted.contains(&measure);
            if is_refuted && !self.refuted.contains(&measure) {
                self.refuted.push(measure);
            }
        }
    }

    /// A report that has an extension and a book as its only witnesses, of those measures that this one has tried.
    pub(crate) fn of_witnesses(&self, poset: &Poset, extension: Option<&LinearExtension>, book: Option<&Book>) -> Self {
        let is_better = |upper: Option<usize>, own: usize| upper.is_some_and(|upper| own < upper);
        let extension =
            extension.filter(|own| is_better(self.jump_number.as_ref().map(|known| known.upper), own.jumps()));
        let book = book.filter(|own| is_better(self.pagenumber.as_ref().map(|known| known.upper), own.page_count()));
        Self {
            jump_number: extension.map(|own| checked(Bounds::at_most(own.jumps(), own.clone()), poset)),
            pagenumber: book.map(|own| checked(Bounds::at_most(own.page_count(), own.clone()), poset)),
            ..Self::default()
        }
    }

    /// Works out a measure, in up to `time`, unless it has been tried already.
    pub fn include(&mut self, poset: &Poset, measure: Measure, time: Duration, budget: &Budget) {
        if self.summary(measure).is_none() {
            self.merge(Self::of(poset, measure, &budget.limited_to(time)));
        }
    }

    /// Whether the poset is in the class, once that is decided.
    pub fn verdict(&self, class: Class) -> Option<&Verdict> {
        self.classes.get(&class)?.as_ref()
    }

    /// Whether more time could tell nothing new.
    pub fn is_settled(&self, measure: Measure) -> bool {
        self.summary(measure).is_some_and(|summary| summary.settled)
    }

    /// The measure in words, once it has been tried.
    pub fn summary(&self, measure: Measure) -> Option<Summary> {
        let is_refuted = self.refuted.contains(&measure);
        let mut summary = match measure.entry().summary(self) {
            Some(summary) => summary,
            None if is_refuted => Summary::given_up("unknown"),
            None => return None,
        };
        if summary.reason == RAN_OUT {
            if is_refuted {
                summary.reason = REFUTED.to_owned();
            } else if let Some(limit) = self.limits_met.get(&measure) {
                summary.reason = format!("it needs {limit}");
            }
        }
        Some(summary)
    }

    pub(super) fn range(&self, measure: Measure) -> Range {
        measure.entry().range(self)
    }

    /// The measure's witness, if it has been tried and has one.
    pub(crate) fn evidence(&self, poset: &Poset, measure: Measure) -> Option<Evidence> {
        measure.entry().evidence(self, poset)
    }

    /// A copy that stays true when labels change. The results whose words name an element count as not yet tried.
    pub(crate) fn without_names(&self) -> Self {
        let mut copy = self.clone();
        copy.classes.retain(|_, verdict| !verdict.as_ref().is_some_and(Verdict::names_elements));
        copy.facts.clear();
        copy
    }

    /// Roughly the memory that it takes, with its witnesses.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + Measure::with_facts().map(|measure| measure.entry().bytes(self)).sum::<usize>()
    }
}

const RAN_OUT: &str = "time ran out";
const REFUTED: &str = "a result failed its check or contradicted another, so it was dropped";

/// A measure in words.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// `7`, `6–8`, `yes`, `undecided`.
    pub value: String,
    /// Whether the value is proved, so that more time could tell nothing new.
    pub settled: bool,
    /// Why the value is what it is, or why it is not known.
    pub reason: String,
}

impl Summary {
    pub(super) fn settled(value: impl Into<String>, reason: &str) -> Self {
        Self { value: value.into(), settled: true, reason: reason.to_owned() }
    }

    pub(super) fn given_up(value: &str) -> Self {
        Self { value: value.to_owned(), settled: false, reason: RAN_OUT.to_owned() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn reason(family: &str, measure: Measure, time: Duration) -> String {
        let mut report = Report::default();
        report.include(&samples::named(family), measure, time, &Budget::default());
        report.summary(measure).unwrap().reason
    }

    #[test]
    fn a_measure_that_is_given_up_names_the_true_cause() {
        assert_eq!(
            reason("fence:1025", Measure::LinearExtensions, Duration::MAX),
            "it needs more than the limit of 1,024 elements in a piece that is no sum"
        );
        assert!(reason("chain:20001", Measure::Class(Class::Interval), Duration::MAX).contains("20,000 elements"));
        assert_eq!(reason("fence:1024", Measure::LinearExtensions, Duration::ZERO), "time ran out");
        assert_eq!(reason("chain:20000", Measure::Class(Class::Interval), Duration::ZERO), "time ran out");
    }
}
