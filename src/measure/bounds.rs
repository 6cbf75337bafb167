use std::fmt;

use crate::words::grouped;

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
    pub witness: W,
}

impl<W> Bounds<W> {
    pub(crate) fn at_most(upper: usize, witness: W) -> Self {
        Self { lower: 0, upper, reason: "it cannot be negative".to_owned(), witness }
    }

    pub fn exact(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    pub(crate) fn is_open(&self) -> bool {
        self.lower < self.upper
    }

    /// Takes a lower bound if it is better than the one held.
    pub(crate) fn raise(&mut self, lower: usize, reason: impl Into<String>) {
        debug_assert!(lower <= self.upper, "a lower bound of {lower} contradicts a witness for {}", self.upper);
        if lower > self.lower {
            (self.lower, self.reason) = (lower, reason.into());
        }
    }

    /// Takes a witness if it is better than the one held.
    pub(crate) fn offer(&mut self, upper: usize, witness: W) {
        if upper < self.upper {
            (self.upper, self.witness) = (upper, witness);
        }
    }

    /// Keeps the better of each bound.
    pub(crate) fn tighten(&mut self, other: Self) {
        self.offer(other.upper, other.witness);
        self.raise(other.lower, other.reason);
    }
}

impl<W> fmt::Display for Bounds<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(value) => write!(f, "{}", grouped(value)),
            None => write!(f, "{}–{}", grouped(self.lower), grouped(self.upper)),
        }
    }
}
