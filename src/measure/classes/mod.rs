//! Classes of posets, each decided with a witness.

mod intervals;
mod lattices;
mod shape;
mod table;
#[cfg(test)]
mod tests;
mod verdict;
mod wholes;

use serde_json::{Value, json};

pub(crate) use lattices::is_small_lattice;
pub use table::Class;
pub use verdict::Verdict;

use super::entry::{Contradiction, Entry, Range};
use super::{Evidence, Report, Summary};
use crate::order::Poset;
use crate::search::{Budget, Stopped};

/// Why there is no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Undecided {
    /// Time or memory ran out.
    RanOut,
    /// Something that a theorem promises was not there, or the witness failed its check.
    Contradiction,
}

impl From<Stopped> for Undecided {
    fn from(_: Stopped) -> Self {
        Self::RanOut
    }
}

type Decision = Result<Verdict, Undecided>;

impl Class {
    /// Its name in JSON and in commands.
    pub fn key(self) -> &'static str {
        self.row().key
    }

    /// Its name for people, with a capital.
    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// Whether the poset is in the class. `None` if time or memory ran out first, or if the witness failed its check.
    pub fn decide(self, poset: &Poset, budget: &Budget) -> Option<Verdict> {
        self.decide_and_check(poset, budget).ok()
    }

    fn decide_and_check(self, poset: &Poset, budget: &Budget) -> Decision {
        let verdict = (self.row().decide)(poset, budget)?;
        if self.confirms(poset, &verdict) { Ok(verdict) } else { Err(Undecided::Contradiction) }
    }

    /// Whether the verdict's witness shows what it should.
    fn confirms(self, poset: &Poset, verdict: &Verdict) -> bool {
        if !verdict.lies_in(poset) {
            return false;
        }
        if verdict.holds {
            verdict.intervals.is_empty() || intervals::represent(poset, &verdict.intervals)
        } else {
            (self.row().is_counterexample)(poset, verdict)
        }
    }
}

impl Entry for Class {
    fn key(&self) -> &'static str {
        self.row().key
    }

    fn title(&self) -> &'static str {
        self.row().title
    }

    fn has_witness(&self) -> bool {
        true
    }

    fn compute(&self, report: &mut Report, poset: &Poset, budget: &Budget) -> Result<(), Contradiction> {
        let decision = self.decide_and_check(poset, budget);
        let is_refuted = decision == Err(Undecided::Contradiction);
        report.classes.insert(*self, decision.ok());
        if is_refuted { Err(Contradiction) } else { Ok(()) }
    }

    fn merge(&self, report: &mut Report, other: &mut Report) -> Result<(), Contradiction> {
        let Some(new) = other.classes.remove(self) else { return Ok(()) };
        let known = report.classes.entry(*self).or_default();
        match (known.take(), new) {
            (Some(old), Some(new)) if old.holds != new.holds => Err(Contradiction),
            (old, new) => {
                *known = old.or(new);
                Ok(())
            }
        }
    }

    fn range(&self, report: &Report) -> Range {
        match report.verdict(*self) {
            Some(verdict) if verdict.holds => Range::exactly(1u32),
            Some(_) => Range::exactly(0u32),
            None => Range::between(0, 1),
        }
    }

    fn summary(&self, report: &Report) -> Option<Summary> {
        Some(match report.classes.get(self)? {
            Some(verdict) => Summary::settled(if verdict.holds { "yes" } else { "no" }, &verdict.reason),
            None => Summary::given_up("undecided"),
        })
    }

    fn json(&self, report: &Report, poset: &Poset) -> Option<Value> {
        Some(match report.classes.get(self)? {
            Some(verdict) => verdict.json(poset),
            None => json!({ "holds": null }),
        })
    }

    fn evidence(&self, report: &Report, poset: &Poset) -> Option<Evidence> {
        Some(report.verdict(*self)?.evidence(self.row().title, poset))
    }

    fn bytes(&self, report: &Report) -> usize {
        report.verdict(*self).map_or(0, Verdict::bytes)
    }
}
