//! Everyday answers. Unlike the other measures, they are worked out only when they are asked for by name.

mod counts;
mod heights;
mod implications;
mod lists;
mod mobius;
mod symmetry;
#[cfg(test)]
mod tests;

use std::fmt;

use num_bigint::{BigInt, BigUint};
use serde_json::Value;

pub(crate) use mobius::mobius_between;

use super::entry::{Contradiction, Entry, Range};
use super::{Beside, Evidence, Measure, Report, Summary, counting};
use crate::order::{Element, Poset};
use crate::search::{Budget, Stopped};
use crate::words::listed;

/// An answer names this many things, and counts the rest.
const MOST_NAMED: usize = 14;

/// All that there is to know about one fact.
struct Row {
    key: &'static str,
    title: &'static str,
    work_out: fn(&Poset, &Budget) -> Result<Answer, Stopped>,
}

/// Each entry reads `Variant, key, title, work_out;`.
macro_rules! facts {
    ($($(#[$doc:meta])* $variant:ident, $key:literal, $title:literal, $work_out:path;)*) => {
        /// A question about a poset whose answer needs no bounds.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Fact {
            $($(#[$doc])* $variant,)*
        }

        impl Fact {
            /// Every fact, in the order in which they are reported.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            fn row(self) -> Row {
                match self {
                    $(Self::$variant => Row { key: $key, title: $title, work_out: $work_out },)*
                }
            }
        }
    };
}

facts! {
    /// The elements with nothing below them.
    Minimal, "minimal", "Minimal elements", lists::minimal;
    /// The elements with nothing above them.
    Maximal, "maximal", "Maximal elements", lists::maximal;
    /// The number of connected parts.
    Components, "components", "Components", lists::components;
    /// The sizes of the levels, which go by the longest chain below.
    RankSizes, "rank_sizes", "Rank sizes", lists::rank_sizes;
    /// The elements with exactly one lower cover.
    JoinIrreducibles, "join_irreducibles", "Join-irreducibles", lists::join_irreducibles;
    /// The elements with exactly one upper cover.
    MeetIrreducibles, "meet_irreducibles", "Meet-irreducibles", lists::meet_irreducibles;
    /// The number of chains to which nothing can be added.
    MaximalChains, "maximal_chains", "Maximal chains", counts::maximal_chains;
    /// The number of antichains, with the empty one.
    Antichains, "antichains", "Antichains", counts::antichains;
    /// The Möbius function from the bottom to the top.
    Mobius, "mobius", "Möbius number", mobius::from_bottom_to_top;
    /// The number of automorphisms.
    Automorphisms, "automorphisms", "Automorphisms", symmetry::automorphisms;
    /// A text that is equal exactly for isomorphic posets.
    Canonical, "canonical", "Canonical form", symmetry::canonical;
    /// Each element's mean place in all linear extensions.
    AverageHeights, "average_heights", "Average heights", heights::average_heights;
    /// The canonical basis of a context's implications.
    Implications, "implications", "Implications", implications::canonical_basis;
}

impl Fact {
    /// Whether a condition can compare it with a number. A list of elements counts as its length.
    pub(super) fn is_number(self) -> bool {
        !matches!(self, Self::RankSizes | Self::Canonical | Self::AverageHeights)
    }
}

/// A fact in each of the forms in which it is given. It may name elements.
#[derive(Debug, Clone)]
pub(super) struct Answer {
    value: String,
    reason: String,
    json: Value,
    /// `None` where the question does not apply to the poset.
    pub number: Option<BigInt>,
    evidence: Option<Evidence>,
    lines: Vec<Line>,
}

/// One line of an answer that is a list.
#[derive(Debug, Clone)]
pub(crate) struct Line {
    pub text: String,
    /// A number that goes with the text, if there is one.
    pub value: Option<String>,
    /// The element that it is about.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub element: Element,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "{}: {value}", self.text),
            None => f.write_str(&self.text),
        }
    }
}

impl Answer {
    fn new(value: impl Into<String>, reason: impl Into<String>, json: impl Into<Value>) -> Self {
        Self {
            value: value.into(),
            reason: reason.into(),
            json: json.into(),
            number: None,
            evidence: None,
            lines: Vec::new(),
        }
    }

    /// One that may be too large for a number of JSON.
    fn count(count: BigUint, reason: impl Into<String>) -> Self {
        Self::new(counting::readable(&count), reason, count.to_string()).counting(count)
    }

    fn counting(self, number: impl Into<BigInt>) -> Self {
        Self { number: Some(number.into()), ..self }
    }

    fn showing(self, caption: impl Into<String>, elements: Vec<Element>, beside: Option<Beside>) -> Self {
        let evidence = Evidence::Part { caption: caption.into(), elements, covers: Vec::new(), beside };
        Self { evidence: Some(evidence), ..self }
    }

    /// Shows a text at each element.
    fn tagging(self, caption: &str, poset: &Poset, text: impl Fn(Element) -> String) -> Self {
        self.showing(caption, Vec::new(), Some(Beside::tags(poset.elements(), text)))
    }
}

fn names(poset: &Poset, elements: &[Element]) -> String {
    listed(elements.iter().map(|&element| poset.name(element)), ", ", MOST_NAMED)
}

impl Report {
    /// The lines of a measure whose answer is a list.
    pub(crate) fn lines(&self, measure: Measure) -> &[Line] {
        match measure {
            Measure::Fact(fact) => self.answer(fact).map_or(&[], |answer| &answer.lines),
            _ => &[],
        }
    }

    /// Whether the answer has anything to show on a drawing.
    #[cfg(feature = "gui")]
    pub(crate) fn can_show(&self, fact: Fact) -> bool {
        self.answer(fact).is_some_and(|answer| answer.evidence.is_some())
    }

    pub(super) fn answer(&self, fact: Fact) -> Option<&Answer> {
        self.facts.get(&fact)?.as_deref()
    }
}

impl Entry for Fact {
    fn key(&self) -> &'static str {
        self.row().key
    }

    fn title(&self) -> &'static str {
        self.row().title
    }

    fn has_witness(&self) -> bool {
        !matches!(self, Self::Antichains | Self::Implications)
    }

    fn compute(&self, report: &mut Report, poset: &Poset, budget: &Budget) -> Result<(), Contradiction> {
        report.facts.insert(*self, (self.row().work_out)(poset, budget).ok().map(Into::into));
        Ok(())
    }

    fn merge(&self, report: &mut Report, other: &mut Report) -> Result<(), Contradiction> {
        if let Some(new) = other.facts.remove(self) {
            let known = report.facts.entry(*self).or_default();
            *known = known.take().or(new);
        }
        Ok(())
    }

    fn range(&self, report: &Report) -> Range {
        report.answer(*self).and_then(|answer| answer.number.clone()).map_or(Range::ANYTHING, Range::exactly)
    }

    fn summary(&self, report: &Report) -> Option<Summary> {
        Some(match report.facts.get(self)? {
            Some(answer) => Summary::settled(&answer.value, &answer.reason),
            None => Summary::given_up("unknown"),
        })
    }

    fn json(&self, report: &Report, _: &Poset) -> Option<Value> {
        Some(report.facts.get(self)?.as_ref().map_or(Value::Null, |answer| answer.json.clone()))
    }

    fn evidence(&self, report: &Report, _: &Poset) -> Option<Evidence> {
        report.answer(*self)?.evidence.clone()
    }

    fn bytes(&self, report: &Report) -> usize {
        // Its JSON is most of it, and takes a few times as much in memory as in print.
        const BYTES_A_CHARACTER: usize = 8;
        report.answer(*self).map_or(0, |answer| BYTES_A_CHARACTER * answer.json.to_string().len())
    }
}
