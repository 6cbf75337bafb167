//! Conditions on a poset's measures, such as `planar and pagenumber >= 3`.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::str::FromStr;
use std::time::Duration;

use num_bigint::BigInt;

use super::entry::Range;
use super::{Measure, Report};
use crate::order::Poset;
use crate::order::limits::NESTING;
use crate::search::Budget;
use crate::words::excerpt;

/// An error quotes this many characters, which is enough to find the place.
const MOST_QUOTED: usize = 20;

/// Classes and comparisons, joined by `and`, `or`, `not` and brackets.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Condition(Node);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Node {
    /// It holds if the two sides are in one of these orders.
    Compare(Term, &'static [Ordering], Term),
    Not(Box<Node>),
    All(Vec<Node>),
    Any(Vec<Node>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum Term {
    Number(BigInt),
    Elements,
    Covers,
    Measure(Measure),
}

/// The spellings of each sign, and the orders that it accepts. A sign comes before those with which it begins.
const COMPARISONS: &[(&[&str], &[Ordering])] = &[
    (&["<=", "≤"], &[Less, Equal]),
    (&[">=", "≥"], &[Greater, Equal]),
    (&["!=", "≠", "<>"], &[Less, Greater]),
    (&["==", "="], &[Equal]),
    (&["<"], &[Less]),
    (&[">"], &[Greater]),
];

impl Condition {
    /// Whether the poset satisfies it; `None` where the bounds found in `time` leave that open.
    /// Only the measures that the answer needs are worked out, from left to right, and they are added to `report`.
    pub fn holds(&self, poset: &Poset, report: &mut Report, time: Duration, budget: &Budget) -> Option<bool> {
        Judge { poset, report, time, budget }.holds(&self.0)
    }

    /// The measures that it names, each once.
    pub(crate) fn measures(&self) -> Vec<Measure> {
        let mut measures = Vec::new();
        let mut pending = vec![&self.0];
        while let Some(node) = pending.pop() {
            match node {
                Node::Compare(left, _, right) => {
                    for term in [left, right] {
                        if let Term::Measure(measure) = *term
                            && !measures.contains(&measure)
                        {
                            measures.push(measure);
                        }
                    }
                }
                Node::Not(inner) => pending.push(inner),
                Node::All(parts) | Node::Any(parts) => pending.extend(parts.iter().rev()),
            }
        }
        measures
    }
}

/// The digits of a number that is written in threes. Anything else stays as it is.
fn without_grouping(word: &str) -> String {
    if word.split(',').skip(1).all(|group| group.len() == 3) { word.replace(',', "") } else { word.to_owned() }
}

/// Works out the parts of a condition for one poset. Each answer is `None` where the bounds leave it open.
struct Judge<'a> {
    poset: &'a Poset,
    report: &'a mut Report,
    time: Duration,
    budget: &'a Budget,
}

impl Judge<'_> {
    fn holds(&mut self, node: &Node) -> Option<bool> {
        match node {
            Node::Compare(left, accepted, right) => self.compares(left, accepted, right),
            Node::Not(inner) => self.holds(inner).map(|holds| !holds),
            Node::All(parts) => self.any_comes_out(false, parts).map(|one_fails| !one_fails),
            Node::Any(parts) => self.any_comes_out(true, parts),
        }
    }

    /// Whether one of the parts has the answer `wanted`. Those after it are not worked out.
    fn any_comes_out(&mut self, wanted: bool, parts: &[Node]) -> Option<bool> {
        let mut answer = Some(false);
        for part in parts {
            match self.holds(part) {
                Some(holds) if holds == wanted => return Some(true),
                Some(_) => {}
                None => answer = None,
            }
        }
        answer
    }

    /// A fact that does not apply to the poset, such as the Möbius number without a top, satisfies no comparison.
    fn compares(&mut self, left: &Term, accepted: &[Ordering], right: &Term) -> Option<bool> {
        let ranges = [left, right].map(|term| self.range(term));
        for term in [left, right] {
            if let Term::Measure(Measure::Fact(fact)) = *term
                && self.report.answer(fact)?.number.is_none()
            {
                return Some(false);
            }
        }
        compare(&ranges[0], accepted, &ranges[1])
    }

    fn range(&mut self, term: &Term) -> Range {
        match term {
            Term::Number(number) => Range::exactly(number.clone()),
            Term::Elements => Range::exactly(self.poset.len()),
            Term::Covers => Range::exactly(self.poset.cover_count()),
            Term::Measure(measure) => {
                self.report.include(self.poset, *measure, self.time, self.budget);
                self.report.range(*measure)
            }
        }
    }
}

/// The answer, if every order in which the two sides can be gives the same one.
fn compare(left: &Range, accepted: &[Ordering], right: &Range) -> Option<bool> {
    let can_exceed = |a: &Range, b: &Range| a.most.as_ref().is_none_or(|most| *most > b.least);
    let can_reach = |a: &Range, b: &Range| a.most.as_ref().is_none_or(|most| *most >= b.least);
    let is_possible = |order: &Ordering| match order {
        Less => can_exceed(right, left),
        Equal => can_reach(left, right) && can_reach(right, left),
        Greater => can_exceed(left, right),
    };
    let can_hold = accepted.iter().any(is_possible);
    let can_fail = [Less, Equal, Greater].iter().any(|order| !accepted.contains(order) && is_possible(order));
    if can_hold == can_fail { None } else { Some(can_hold) }
}

struct Parser<'a> {
    /// What is still to be read. It never starts with a space.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn next_word(&self) -> &'a str {
        // Counts are printed with commas, and may be copied from there.
        let is_number = self.rest.starts_with(|c: char| c.is_ascii_digit());
        let ends_a_word = |c: char| !(c.is_alphanumeric() || c == '_' || c == '-' || (c == ',' && is_number));
        let end = self.rest.find(ends_a_word).unwrap_or(self.rest.len());
        &self.rest[..end]
    }

    fn skip(&mut self, text: &str) {
        self.rest = self.rest[text.len()..].trim_start();
    }

    /// Reads one of the spellings, if it comes next.
    fn take(&mut self, spellings: &[&str]) -> bool {
        for spelling in spellings {
            let comes_next = if spelling.starts_with(char::is_alphabetic) {
                self.next_word().eq_ignore_ascii_case(spelling)
            } else {
                self.rest.starts_with(spelling)
            };
            if comes_next {
                self.skip(spelling);
                return true;
            }
        }
        false
    }

    /// Reads a sign of comparison, if one comes next, and returns the orders that it accepts.
    fn take_comparison(&mut self) -> Option<&'static [Ordering]> {
        for &(spellings, accepted) in COMPARISONS {
            if self.take(spellings) {
                return Some(accepted);
            }
        }
        None
    }

    fn expected(&self, what: &str) -> String {
        if self.rest.is_empty() {
            format!("the condition needs {what} at the end")
        } else {
            format!("the condition needs {what} at \"{}\"", excerpt(self.rest, MOST_QUOTED))
        }
    }

    fn disjunction(&mut self, depth: usize) -> Result<Node, String> {
        let mut alternatives = vec![self.conjunction(depth)?];
        while self.take(&["or", "||", "|"]) {
            alternatives.push(self.conjunction(depth)?);
        }
        Ok(Node::Any(alternatives))
    }

    fn conjunction(&mut self, depth: usize) -> Result<Node, String> {
        let mut parts = vec![self.single(depth)?];
        while self.take(&["and", "&&", "&"]) {
            parts.push(self.single(depth)?);
        }
        Ok(Node::All(parts))
    }

    fn single(&mut self, depth: usize) -> Result<Node, String> {
        if depth > NESTING {
            return Err(format!("the condition is nested deeper than the limit of {NESTING}"));
        }
        if self.take(&["not", "!"]) {
            return Ok(Node::Not(Box::new(self.single(depth + 1)?)));
        }
        if self.take(&["("]) {
            let inner = self.disjunction(depth + 1)?;
            if !self.take(&[")"]) {
                return Err(self.expected("a closing bracket"));
            }
            return Ok(inner);
        }
        match self.term()? {
            class @ Term::Measure(Measure::Class(_)) => {
                Ok(Node::Compare(class, &[Greater], Term::Number(BigInt::ZERO)))
            }
            number => self.comparisons(number),
        }
    }

    /// One comparison, or a run of them such as `2 < width <= 5`.
    fn comparisons(&mut self, mut left: Term) -> Result<Node, String> {
        let mut run = Vec::new();
        while let Some(accepted) = self.take_comparison() {
            let right = self.term()?;
            run.push(Node::Compare(left, accepted, right.clone()));
            left = right;
        }
        if run.is_empty() {
            return Err(self.expected("a comparison such as >= 3"));
        }
        Ok(Node::All(run))
    }

    fn term(&mut self) -> Result<Term, String> {
        let word = self.next_word();
        let term = match word.to_lowercase().as_str() {
            "" => return Err(self.expected("a measure, a class or a number")),
            "elements" | "size" => Term::Elements,
            "covers" => Term::Covers,
            _ => match without_grouping(word).parse() {
                Ok(number) => Term::Number(number),
                Err(_) => Term::Measure(word.parse()?),
            },
        };
        if matches!(term, Term::Measure(Measure::Fact(fact)) if !fact.is_number()) {
            return Err(format!("{word} is no number, so a condition cannot compare it"));
        }
        self.skip(word);
        Ok(term)
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parser = Parser { rest: text.trim() };
        let node = parser.disjunction(0)?;
        if !parser.rest.is_empty() {
            return Err(parser.expected("and or or"));
        }
        Ok(Self(node))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn holds(text: &str, report: &mut Report) -> Option<bool> {
        text.parse::<Condition>().unwrap().holds(
            &samples::named("boolean:3"),
            report,
            Duration::MAX,
            &Budget::default(),
        )
    }

    #[test]
    fn follows_precedence_and_measures_only_what_it_needs() {
        let mut report = Report::default();
        assert_eq!(holds("planar and pagenumber >= 3", &mut report), Some(false));
        assert!(report.pagenumber.is_none());
        for text in [
            "lattice or planar and forest",
            "not (forest or n-free)",
            "2<width<=dimension",
            "elements=8 && linear_extensions != 47",
        ] {
            assert_eq!(holds(text, &mut report), Some(true), "{text}");
        }
    }

    #[test]
    fn open_bounds_decide_only_what_they_can() {
        let mut report = Report::of(&samples::named("boolean:3"), Measure::Dimension, &Budget::default());
        report.dimension.as_mut().unwrap().upper = 5;
        let cases = [
            ("dimension >= 3", Some(true)),
            ("dimension > 5", Some(false)),
            ("dimension = 4", None),
            ("not dimension < 4", None),
            ("dimension = 4 and forest", Some(false)),
        ];
        for (text, expected) in cases {
            assert_eq!(holds(text, &mut report), expected, "{text}");
        }
    }

    #[test]
    fn mistakes_are_explained() {
        let deep = "(".repeat(300);
        for (text, says) in [
            ("width", "a comparison"),
            ("planr", "did you mean planar?"),
            ("(planar", "closing bracket"),
            ("width > ", "at the end"),
            (&deep, "limit"),
        ] {
            assert!(text.parse::<Condition>().unwrap_err().contains(says), "{text}");
        }
    }
}
