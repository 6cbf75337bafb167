//! The fewest vertices to remove so that the incompatibility graph becomes bipartite. No two linear extensions insert
//! fewer pairs than that.

use super::graph::{Incompatibility, Vertex};
use crate::search::sat::{Lit, Sat};
use crate::search::{Budget, Stopped};

/// How the paper's method finds the vertices to remove from the incompatibility graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Removal {
    /// As few as can be, which may take exponential time.
    Sat,
    /// Keep each vertex in turn unless it closes an odd cycle.
    Greedy,
    /// Anneal the order in which the greedy method meets the vertices.
    Annealing,
    /// Breed such orders.
    Genetic,
}

/// When the search for a smallest removal gives up.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// A lower bound that is high enough.
    pub enough: usize,
    /// The effort.
    pub conflicts: u64,
}

impl Limits {
    /// Only the budget ends the search.
    pub const NONE: Self = Self { enough: usize::MAX, conflicts: u64::MAX };
}

/// What SAT has found out about the smallest removal.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Proof {
    /// These vertices are one.
    Smallest(Vec<Vertex>),
    /// It has at least this many.
    AtLeast(usize),
}

impl Proof {
    /// That `removed` attains the bound `least`, if it is a removal of that size. If not, the bound is not believed.
    pub fn checked(graph: &Incompatibility, removed: Vec<Vertex>, least: usize) -> Self {
        if removed.len() == least && graph.odd_cycle_without(&removed).is_none() {
            Self::Smallest(removed)
        } else {
            Self::AtLeast(0)
        }
    }

    /// No removal is smaller than this.
    pub fn least(&self) -> usize {
        match self {
            Self::Smallest(removed) => removed.len(),
            Self::AtLeast(least) => *least,
        }
    }
}

/// A smallest removal, or the bound that is proved when the limits or the budget end the search.
pub(super) fn by_sat(graph: &Incompatibility, limits: Limits, budget: &Budget) -> Proof {
    let mut sat = Sat::new(budget);
    let Ok(is_removed) = encode(graph, &mut sat) else { return Proof::AtLeast(0) };
    sat.allow_conflicts(limits.conflicts);
    let mut least = 0;
    match sat.minimise(&is_removed, &mut least, limits.enough) {
        Ok(true) => {
            let removed = (0..graph.vertex_count()).filter(|&vertex| sat.holds(is_removed[vertex])).collect();
            Proof::checked(graph, removed, least)
        }
        Ok(false) | Err(Stopped) => Proof::AtLeast(least),
    }
}

/// What may become of a vertex.
struct Fate {
    on_first_side: Lit,
    on_second_side: Lit,
    removed: Lit,
}

/// Requires each vertex to be on a side or removed, and no edge to lie within a side. Returns the literals of removal.
fn encode(graph: &Incompatibility, sat: &mut Sat) -> Result<Vec<Lit>, Stopped> {
    let mut fates = Vec::with_capacity(graph.vertex_count());
    for _ in 0..graph.vertex_count() {
        fates.push(Fate { on_first_side: sat.variable()?, on_second_side: sat.variable()?, removed: sat.variable()? });
    }
    for fate in &fates {
        sat.require(&[fate.on_first_side, fate.on_second_side, fate.removed])?;
    }
    for (one, other) in graph.edges() {
        sat.require(&[!fates[one].on_first_side, !fates[other].on_first_side])?;
        sat.require(&[!fates[one].on_second_side, !fates[other].on_second_side])?;
    }
    Ok(fates.into_iter().map(|fate| fate.removed).collect())
}
