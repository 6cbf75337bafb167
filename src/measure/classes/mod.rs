//! Classes of posets, each decided with a witness.

mod intervals;
mod lattices;
mod shape;
#[cfg(test)]
mod tests;

use crate::order::{Cover, Element, Poset};
use crate::search::Budget;
use crate::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// No N in the diagram.
    NFree,
    XCycleFree,
    /// No N as a suborder.
    SeriesParallel,
    Interval,
    Semiorder,
    /// Of height at most 2.
    Bipartite,
    /// All maximal chains have one length.
    Graded,
    /// The diagram has no cycle.
    Forest,
    Lattice,
    Modular,
    Distributive,
    /// The diagram can be drawn upward without a crossing.
    Planar,
}

impl Class {
    pub const ALL: &[Self] = {
        use Class::*;
        &[
            NFree,
            XCycleFree,
            SeriesParallel,
            Interval,
            Semiorder,
            Bipartite,
            Graded,
            Forest,
            Lattice,
            Modular,
            Distributive,
            Planar,
        ]
    };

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
            Self::SeriesParallel => ("series_parallel", "Series-parallel"),
            Self::Interval => ("interval", "Interval"),
            Self::Semiorder => ("semiorder", "Semiorder"),
            Self::Bipartite => ("bipartite", "Bipartite"),
            Self::Graded => ("graded", "Graded"),
            Self::Forest => ("forest", "Forest"),
            Self::Lattice => ("lattice", "Lattice"),
            Self::Modular => ("modular", "Modular"),
            Self::Distributive => ("distributive", "Distributive"),
            Self::Planar => ("planar", "Planar"),
        }
    }

    /// `None` if time or memory ran out first.
    pub fn decide(self, poset: &Poset, budget: &Budget) -> Option<Verdict> {
        match self {
            Self::NFree => Some(shape::without(poset, poset.find_n_within(&mut || budget.is_spent())?, "N")),
            Self::XCycleFree => Some(shape::without(poset, poset.find_x_cycle(), "X-cycle")),
            Self::SeriesParallel => shape::series_parallel(poset, budget).ok(),
            Self::Interval => Some(intervals::interval(poset, poset.closure()?)),
            Self::Semiorder => Some(intervals::semiorder(poset, poset.closure()?)),
            Self::Bipartite => Some(shape::bipartite(poset)),
            Self::Graded => Some(shape::graded(poset)),
            Self::Forest => Some(shape::forest(poset)),
            Self::Lattice => lattices::lattice(poset, budget).ok(),
            Self::Modular => lattices::modular(poset, budget).ok(),
            Self::Distributive => lattices::distributive(poset, budget).ok(),
            Self::Planar => shape::planar(poset, budget).ok(),
        }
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
    /// Covers that show how they are related.
    pub covers: Vec<Cover>,
    /// For an interval order, each element's first and last point.
    pub intervals: Vec<(u32, u32)>,
}

impl Verdict {
    fn plain(holds: bool, reason: impl Into<String>) -> Self {
        Self { holds, reason: reason.into(), elements: Vec::new(), covers: Vec::new(), intervals: Vec::new() }
    }

    fn yes(reason: impl Into<String>) -> Self {
        Self::plain(true, reason)
    }

    /// `{}` in the reason stands for the elements' names.
    fn no(poset: &Poset, reason: impl AsRef<str>, elements: &[Element]) -> Self {
        let names: Vec<&str> = elements.iter().map(|&element| poset.name(element)).collect();
        let names = match names.split_last() {
            Some((last, others)) if names.len() <= 12 => format!("{} and {last}", others.join(", ")),
            _ => words::listed(names, ", ", 12),
        };
        Self {
            elements: elements.to_vec(),
            covers: connecting(poset, elements),
            ..Self::plain(false, reason.as_ref().replace("{}", &names))
        }
    }
}

/// The covers between the elements, and for a few elements also paths for their other comparabilities.
fn connecting(poset: &Poset, elements: &[Element]) -> Vec<Cover> {
    let members: std::collections::HashSet<&Element> = elements.iter().collect();
    let direct =
        elements.iter().flat_map(|&lower| poset.upper_covers(lower).iter().map(move |&upper| Cover::new(lower, upper)));
    let mut covers: Vec<Cover> = direct.filter(|cover| members.contains(&cover.upper)).collect();
    let pairs =
        elements.iter().flat_map(|&a| elements.iter().map(move |&b| (a, b))).take_while(|_| elements.len() <= 5);
    let paths: Vec<Vec<Element>> = pairs.filter(|(a, b)| a != b).filter_map(|(a, b)| poset.rising_path(a, b)).collect();
    let joined = |a: Element, b: Element| paths.iter().any(|path| path[0] == a && path[path.len() - 1] == b);
    for path in &paths {
        if path.len() > 2
            && !elements.iter().any(|&middle| joined(path[0], middle) && joined(middle, path[path.len() - 1]))
        {
            covers.extend(path.windows(2).map(|pair| Cover::new(pair[0], pair[1])));
        }
    }
    covers
}
