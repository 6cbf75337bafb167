//! What a measure must supply, and how a [`Report`] treats all measures alike.

use num_bigint::{BigInt, BigUint};
use serde_json::Value;

use super::{Evidence, Report, Summary};
use crate::order::Poset;
use crate::search::Budget;

/// A measure that is a number. Its words never name an element, so they outlive a change of labels.
pub(super) trait Number {
    /// What a report keeps of it. [`Bounds`](super::Bounds) on any witness will do.
    type Found: Finding;
    const TITLE: &'static str;
    /// Whether [`Self::evidence`] ever gives anything.
    const HAS_WITNESS: bool;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found;
    fn summary(found: &Self::Found) -> Summary;
    fn json(found: &Self::Found, poset: &Poset) -> Value;
    fn evidence(found: &Self::Found, poset: &Poset) -> Option<Evidence>;
}

/// A kind of result that a report can keep.
pub(super) trait Finding: Sized {
    /// Adds a second result for the same poset. After an error, `known` holds only what is still certain.
    fn merge(known: &mut Option<Self>, new: Self) -> Result<(), Contradiction>;
    fn range(&self) -> Range;
    /// Roughly the memory that it owns, beyond its own size.
    fn bytes(&self) -> usize;
}

/// A result failed its check, or two results cannot both be true.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Contradiction;

/// The values that a measure can still have. A class counts as 0 or 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Range {
    pub least: BigInt,
    /// `None` where there is no upper bound.
    pub most: Option<BigInt>,
}

impl Range {
    pub const ANYTHING: Self = Self { least: BigInt::ZERO, most: None };

    pub fn exactly(value: impl Into<BigInt>) -> Self {
        let value = value.into();
        Self { least: value.clone(), most: Some(value) }
    }

    pub fn between(least: usize, most: usize) -> Self {
        Self { least: least.into(), most: Some(most.into()) }
    }
}

/// A measure together with its place in a report. [`Field`] implements it for every number, and `Class` for every
/// class, so a new measure never has to.
pub(super) trait Entry {
    fn key(&self) -> &'static str;
    fn title(&self) -> &'static str;
    fn has_witness(&self) -> bool;
    fn compute(&self, report: &mut Report, poset: &Poset, budget: &Budget) -> Result<(), Contradiction>;
    /// Moves this measure's result, if there is one, out of `other` and into `report`.
    fn merge(&self, report: &mut Report, other: &mut Report) -> Result<(), Contradiction>;
    fn range(&self, report: &Report) -> Range;
    fn summary(&self, report: &Report) -> Option<Summary>;
    fn json(&self, report: &Report, poset: &Poset) -> Option<Value>;
    fn evidence(&self, report: &Report, poset: &Poset) -> Option<Evidence>;
    fn bytes(&self, report: &Report) -> usize;
}

/// The field of [`Report`] that keeps a number.
pub(super) struct Field<N: Number> {
    pub key: &'static str,
    pub of: fn(&Report) -> &Option<N::Found>,
    pub of_mut: fn(&mut Report) -> &mut Option<N::Found>,
}

impl<N: Number> Field<N> {
    fn found<'a>(&self, report: &'a Report) -> Option<&'a N::Found> {
        (self.of)(report).as_ref()
    }
}

impl<N: Number> Entry for Field<N> {
    fn key(&self) -> &'static str {
        self.key
    }

    fn title(&self) -> &'static str {
        N::TITLE
    }

    fn has_witness(&self) -> bool {
        N::HAS_WITNESS
    }

    fn compute(&self, report: &mut Report, poset: &Poset, budget: &Budget) -> Result<(), Contradiction> {
        *(self.of_mut)(report) = Some(N::compute(poset, budget));
        Ok(())
    }

    fn merge(&self, report: &mut Report, other: &mut Report) -> Result<(), Contradiction> {
        match (self.of_mut)(other).take() {
            Some(new) => Finding::merge((self.of_mut)(report), new),
            None => Ok(()),
        }
    }

    fn range(&self, report: &Report) -> Range {
        self.found(report).map_or(Range::ANYTHING, Finding::range)
    }

    fn summary(&self, report: &Report) -> Option<Summary> {
        self.found(report).map(N::summary)
    }

    fn json(&self, report: &Report, poset: &Poset) -> Option<Value> {
        Some(N::json(self.found(report)?, poset))
    }

    fn evidence(&self, report: &Report, poset: &Poset) -> Option<Evidence> {
        N::evidence(self.found(report)?, poset)
    }

    fn bytes(&self, report: &Report) -> usize {
        self.found(report).map_or(0, Finding::bytes)
    }
}

/// A number that is always known exactly.
impl Finding for usize {
    fn merge(known: &mut Option<Self>, new: Self) -> Result<(), Contradiction> {
        if known.is_some_and(|old| old != new) {
            *known = None;
            return Err(Contradiction);
        }
        *known = Some(new);
        Ok(())
    }

    fn range(&self) -> Range {
        Range::exactly(*self)
    }

    fn bytes(&self) -> usize {
        0
    }
}

/// A count of at least one, or `None` where it was given up.
impl Finding for Option<BigUint> {
    fn merge(known: &mut Option<Self>, new: Self) -> Result<(), Contradiction> {
        match (known.take().flatten(), new) {
            (Some(old), Some(new)) if old != new => {
                *known = Some(None);
                Err(Contradiction)
            }
            (old, new) => {
                *known = Some(old.or(new));
                Ok(())
            }
        }
    }

    fn range(&self) -> Range {
        match self {
            Some(count) => Range::exactly(count.clone()),
            None => Range { least: 1u32.into(), most: None },
        }
    }

    fn bytes(&self) -> usize {
        self.as_ref().map_or(0, |count| count.bits().div_ceil(8) as usize)
    }
}
