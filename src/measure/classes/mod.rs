//! Classes of posets, each decided with a witness.

use crate::order::{Cover, Element, Poset, Quadruple};
use crate::search::Budget;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    NFree,
    XCycleFree,
}

impl Class {
    pub const ALL: &[Self] = &[Self::NFree, Self::XCycleFree];

    /// Its name in JSON and in commands.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::NFree => ("n_free", "N-free"),
            Self::XCycleFree => ("x_cycle_free", "X-cycle-free"),
        }
    }

    /// `None` if the budget ran out first.
    pub fn decide(self, poset: &Poset, _budget: &Budget) -> Option<Verdict> {
        Some(match self {
            Self::NFree => without(poset, poset.find_n(), "N"),
            Self::XCycleFree => without(poset, poset.find_x_cycle(), "X-cycle"),
        })
    }
}

/// Whether a poset is in a class, and why.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    pub holds: bool,
    pub reason: String,
    /// The elements that the reason speaks of.
    pub elements: Vec<Element>,
    pub covers: Vec<Cover>,
}

fn without(poset: &Poset, found: Option<Quadruple>, pattern: &str) -> Verdict {
    let Some(found) = found else {
        return Verdict {
            holds: true,
            reason: format!("the diagram holds no {pattern}"),
            elements: vec![],
            covers: vec![],
        };
    };
    let elements = found.elements().to_vec();
    let covers = elements.iter().flat_map(|&e| poset.covers_at(e).filter(move |cover| cover.lower == e));
    let covers = covers.filter(|cover| elements.contains(&cover.upper)).collect();
    let [a, c, b, d] = found.elements().map(|element| poset.name(element));
    Verdict { holds: false, reason: format!("{a}, {c}, {b} and {d} form an {pattern}"), elements, covers }
}
