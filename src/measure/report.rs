//! Filling a [`Report`], merging two, and reading one.

use std::time::Duration;

use super::classes::{Class, Verdict};
use super::entry::Range;
use super::{Evidence, Measure, Report};
use crate::order::Poset;
use crate::search::Budget;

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
        if measure.entry().compute(&mut report, poset, budget).is_err() {
            report.refuted.push(measure);
        }
        report
    }

    /// Adds what another report on the same poset knows.
    ///
    /// Bounds that their own witness does not attain are left out. Where the two reports contradict each other, only
    /// what holds whichever is right is kept, and the [`Self::summary`] says why.
    pub fn merge(&mut self, mut other: Self) {
        for measure in Measure::all() {
            let merged = measure.entry().merge(self, &mut other);
            let is_refuted = merged.is_err() || other.refuted.contains(&measure);
            if is_refuted && !self.refuted.contains(&measure) {
                self.refuted.push(measure);
            }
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
        let summary = measure.entry().summary(self);
        if !self.refuted.contains(&measure) {
            return summary;
        }
        let mut summary = summary.unwrap_or_else(|| Summary::given_up("unknown"));
        if summary.reason == RAN_OUT {
            summary.reason = REFUTED.to_owned();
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
        copy
    }

    /// Roughly the memory that it takes, with its witnesses.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + Measure::all().map(|measure| measure.entry().bytes(self)).sum::<usize>()
    }
}

const RAN_OUT: &str = "time or memory ran out";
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
