//! Bounds on a number, and the checks that they pass before anyone may take them for a proof.

use std::fmt;

use super::Summary;
use super::entry::{Contradiction, Finding, Range};
use crate::order::{Element, Poset};
use crate::words::grouped;

const WITNESS_FAILED: &str = "a witness failed its check, so only the obvious bounds are certain";
const BOUNDS_CROSSED: &str = "a lower bound contradicted a witness, so it was dropped";
const RESULTS_DISAGREED: &str = "two results contradicted each other, so only what both allow for is kept";

/// What is known of a number. It prints as `7` only when proved, and otherwise as `6–8`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds<W> {
    /// Always proved.
    pub lower: usize,
    /// Attained by the witness.
    pub upper: usize,
    /// Why nothing below `lower` is possible.
    pub reason: String,
    /// What shows that `upper` is possible.
    pub witness: W,
}

/// Something that shows an upper bound, and can be checked far more quickly than it was found.
pub(super) trait Witness: Sized {
    /// Whether the bounds are the ones that their witness shows, provided that it is valid.
    fn attains(bounds: &Bounds<Self>) -> bool;

    /// Whether it is confirmed to be a witness for this poset. It may be one for quite another.
    fn is_valid(&self, poset: &Poset) -> bool;

    /// A witness that needs no search, with a lower bound of 0.
    fn obvious(poset: &Poset) -> Bounds<Self>;

    /// Roughly the memory that it owns.
    fn bytes(&self) -> usize;

    /// The better of two results that agree.
    fn best_of(mut first: Bounds<Self>, second: Bounds<Self>) -> Bounds<Self> {
        first.offer(second.upper, second.witness);
        first.raise(second.lower, second.reason);
        first
    }

    /// For a witness that shows the lower bound too: takes that half from `other`, or else forgets it.
    fn replace_lower_half(&mut self, _other: Option<Self>) {}
}

impl<W> Bounds<W> {
    pub(crate) fn at_most(upper: usize, witness: W) -> Self {
        Self { lower: 0, upper, reason: "it cannot be negative".to_owned(), witness }
    }

    /// The number, if it is proved.
    pub fn exact(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    /// Whether a search has anything left to do.
    pub(crate) fn is_open(&self) -> bool {
        self.lower < self.upper
    }

    /// Whether the lower bound has passed the upper one, which only a fault can bring about.
    pub(super) fn is_crossed(&self) -> bool {
        self.lower > self.upper
    }

    /// Takes a lower bound if it is better than the one held. One that passes the upper bound is taken as it is, and
    /// never clamped: that ends the search, and [`checked`] then finds the contradiction.
    pub(crate) fn raise(&mut self, lower: usize, reason: impl Into<String>) {
        if lower > self.lower {
            self.lower = lower;
            self.reason = reason.into();
        }
    }

    /// Takes a witness if it is better than the one held.
    pub(crate) fn offer(&mut self, upper: usize, witness: W) {
        if upper < self.upper {
            self.upper = upper;
            self.witness = witness;
        }
    }

    /// Gives up the lower bound, because it or one that it was made from contradicted a witness.
    pub(super) fn drop_lower(&mut self) {
        self.lower = 0;
        self.reason = BOUNDS_CROSSED.to_owned();
    }

    pub(super) fn summary(&self) -> Summary {
        let reason = format!("at least {}: {}", self.lower, self.reason);
        Summary { value: self.to_string(), settled: self.exact().is_some(), reason }
    }
}

/// The bounds as they are if the witness is valid and they do not cross, and otherwise what is still certain.
pub(super) fn checked<W: Witness>(bounds: Bounds<W>, poset: &Poset) -> Bounds<W> {
    if bounds.witness.is_valid(poset)
        && let Some(bounds) = self_consistent(bounds)
    {
        return bounds;
    }
    after_failed_check(W::obvious(poset))
}

/// Marks the obvious bounds that stand in for those of a witness that failed.
pub(super) fn after_failed_check<W>(obvious: Bounds<W>) -> Bounds<W> {
    Bounds { reason: WITNESS_FAILED.to_owned(), ..obvious }
}

/// As much of [`checked`] as can be done without the poset. `None` if nothing is left.
fn self_consistent<W: Witness>(mut bounds: Bounds<W>) -> Option<Bounds<W>> {
    if bounds.is_crossed() {
        bounds.drop_lower();
        bounds.witness.replace_lower_half(None);
    }
    W::attains(&bounds).then_some(bounds)
}

/// Bounds that are true if either of these is, where all of `low` lies below all of `high`.
fn spanning<W: Witness>(low: Bounds<W>, mut high: Bounds<W>) -> Bounds<W> {
    high.lower = low.lower;
    high.reason = RESULTS_DISAGREED.to_owned();
    high.witness.replace_lower_half(Some(low.witness));
    high
}

impl<W: Witness> Finding for Bounds<W> {
    fn merge(known: &mut Option<Self>, new: Self) -> Result<(), Contradiction> {
        let old = known.take().and_then(self_consistent);
        let Some(new) = self_consistent(new) else {
            *known = old;
            return Err(Contradiction);
        };
        *known = Some(match old {
            None => new,
            Some(old) if old.upper < new.lower => spanning(old, new),
            Some(old) if new.upper < old.lower => spanning(new, old),
            Some(old) => W::best_of(old, new),
        });
        Ok(())
    }

    fn range(&self) -> Range {
        if self.is_crossed() { Range::ANYTHING } else { Range::between(self.lower, self.upper) }
    }

    fn bytes(&self) -> usize {
        self.reason.len() + self.witness.bytes()
    }
}

/// The memory that lists of elements own.
pub(super) fn bytes_of_lists(lists: &[Vec<Element>]) -> usize {
    size_of_val(lists) + lists.iter().map(|list| size_of_val(list.as_slice())).sum::<usize>()
}

impl<W> fmt::Display for Bounds<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(value) => write!(f, "{}", grouped(value)),
            None => write!(f, "{}–{}", grouped(self.lower), grouped(self.upper)),
        }
    }
}
