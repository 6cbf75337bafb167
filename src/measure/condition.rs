//! Conditions on a poset's measures, such as `planar and pagenumber >= 3`.

use std::cmp::Ordering;
use std::str::FromStr;
use std::time::Duration;

use num_bigint::BigUint;

use super::{Measure, Report};
use crate::order::Poset;
use crate::order::limits::NESTING;
use crate::search::Budget;
use crate::words::excerpt;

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
    Number(BigUint),
    Elements,
    Covers,
    Measure(Measure),
}

const COMPARISONS: &[(&[&str], &[Ordering])] = {
    use Ordering::*;
    &[
        (&["<=", "≤"], &[Less, Equal]),
        (&[">=", "≥"], &[Greater, Equal]),
        (&["!=", "≠", "<>"], &[Less, Greater]),
        (&["==", "="], &[Equal]),
        (&["<"], &[Less]),
        (&[">"], &[Greater]),
    ]
};

impl Condition {
    /// Whether the poset satisfies it; `None` where the bounds found in `time` leave that open.
    /// Only the measures that the answer needs are worked out, from left to right, and they are added to `report`.
    pub fn holds(&self, poset: &Poset, report: &mut Report, time: Duration, budget: &Budget) -> Option<bool> {
        self.0.holds(&mut |term| match term {
            Term::Number(number) => (number.clone(), Some(number.clone())),
            Term::Elements => (poset.len().into(), Some(poset.len().into())),
            Term::Covers => (poset.cover_count().into(), Some(poset.cover_count().into())),
            Term::Measure(measure) => {
                report.include(poset, *measure, time, budget);
                report.range(*measure)
            }
        })
    }
}

type Ranges<'a> = &'a mut dyn FnMut(&Term) -> (BigUint, Option<BigUint>);

impl Node {
    fn holds(&self, range: Ranges) -> Option<bool> {
        match self {
            Self::Compare(left, accepted, right) => {
                let ((left_least, left_most), (right_least, right_most)) = (range(left), range(right));
                let reaches = |most: &Option<BigUint>, least: &BigUint| {
                    most.as_ref().map_or(Ordering::Greater, |most| most.cmp(least))
                };
                let (upward, downward) = (reaches(&left_most, &right_least), reaches(&right_most, &left_least));
                let possible = [
                    (Ordering::Greater, upward.is_gt()),
                    (Ordering::Less, downward.is_gt()),
                    (Ordering::Equal, upward.is_ge() && downward.is_ge()),
                ];
                let mut answers =
                    possible.iter().filter(|(_, possible)| *possible).map(|(order, _)| accepted.contains(order));
                answers.next().filter(|&first| answers.all(|answer| answer == first))
            }
            Self::Not(inner) => inner.holds(range).map(|holds| !holds),
            Self::All(parts) | Self::Any(parts) => {
                let decisive = matches!(self, Self::Any(_));
                let mut answer = Some(!decisive);
                for part in parts {
                    match part.holds(range) {
                        Some(holds) if holds == decisive => return Some(decisive),
                        Some(_) => {}
                        None => answer = None,
                    }
                }
                answer
            }
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn word(&self) -> &'a str {
        &self.rest[..self.rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(self.rest.len())]
    }

    fn take(&mut self, spellings: &[&str]) -> bool {
        let here = |sign: &&&str| {
            if sign.starts_with(char::is_alphabetic) {
                self.word().eq_ignore_ascii_case(sign)
            } else {
                self.rest.starts_with(**sign)
            }
        };
        spellings.iter().find(here).inspect(|sign| self.rest = self.rest[sign.len()..].trim_start()).is_some()
    }

    fn expected(&self, what: &str) -> String {
        let found = if self.rest.is_empty() { "the end".to_owned() } else { format!("\"{}\"", excerpt(self.rest, 20)) };
        format!("the condition needs {what} at {found}")
    }

    fn any(&mut self, depth: usize) -> Result<Node, String> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.single(depth)?];
            while self.take(&["and", "&&", "&"]) {
                parts.push(self.single(depth)?);
            }
            alternatives.push(Node::All(parts));
            if !self.take(&["or", "||", "|"]) {
                return Ok(Node::Any(alternatives));
            }
        }
    }

    fn single(&mut self, depth: usize) -> Result<Node, String> {
        if depth > NESTING {
            return Err(format!("the condition is nested deeper than the limit of {NESTING}"));
        }
        if self.take(&["not", "!"]) {
            return Ok(Node::Not(Box::new(self.single(depth + 1)?)));
        }
        if self.take(&["("]) {
            let inner = self.any(depth + 1)?;
            return if self.take(&[")"]) { Ok(inner) } else { Err(self.expected("a closing bracket")) };
        }
        let mut left = self.term()?;
        if let Term::Measure(Measure::Class(_)) = left {
            return Ok(Node::Compare(left, &[Ordering::Greater], Term::Number(BigUint::ZERO)));
        }
        let mut chained = Vec::new();
        while let Some((_, accepted)) = COMPARISONS.iter().find(|(spellings, _)| self.take(spellings)) {
            let right = self.term()?;
            chained.push(Node::Compare(std::mem::replace(&mut left, right.clone()), accepted, right));
        }
        if chained.is_empty() { Err(self.expected("a comparison such as >= 3")) } else { Ok(Node::All(chained)) }
    }

    fn term(&mut self) -> Result<Term, String> {
        let word = self.word();
        let term = match word.to_lowercase().as_str() {
            "" => return Err(self.expected("a measure, a class or a number")),
            "elements" | "size" => Term::Elements,
            "covers" => Term::Covers,
            _ => word.parse().map(Term::Number).or_else(|_| word.parse().map(Term::Measure))?,
        };
        self.rest = self.rest[word.len()..].trim_start();
        Ok(term)
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parser = Parser { rest: text.trim() };
        let node = parser.any(0)?;
        if parser.rest.is_empty() { Ok(Self(node)) } else { Err(parser.expected("and or or")) }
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
        report.dimension.iter_mut().for_each(|bounds| bounds.upper = 5);
        let cases = [
            ("dimension >= 3", Some(true)),
            ("dimension > 5", Some(false)),
            ("dimension = 4", None),
            ("not dimension < 4", None),
            ("dimension = 4 and forest", Some(false)),
        ];
        cases.into_iter().for_each(|(text, expected)| assert_eq!(holds(text, &mut report), expected, "{text}"));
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
