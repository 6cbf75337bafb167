//! Whether a diagram can be drawn with every edge rising and none crossing.
//!
//! A yes comes with an embedding, and a no with the covers that cause it. `certificates` checks what can be checked of
//! them, in every build. A witness that fails leaves the question undecided, as a budget that ends does.

mod certificates;
mod embedding;
mod left_right;
mod obstruction;
mod upward;

pub(crate) use embedding::{Embedding, upward_embedding};
pub(crate) use obstruction::checked_obstruction;

use crate::order::{Cover, Poset};
use crate::search::{Budget, Stopped};

/// The two ends of an edge, as the indices of vertices. Where it has a direction, the lower end is first.
type Edge = (usize, usize);

/// For each vertex, the indices of its edges in their order around it.
type Rotations = Vec<Vec<usize>>;

/// The answer of the exact test.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Planarity {
    /// It can be drawn with every edge rising and none crossing.
    Planar,
    /// It cannot, not even with edges free to fall.
    NotAsGraph,
    /// It cannot, although it is planar as a graph.
    NotUpward,
}

fn as_edges(covers: impl IntoIterator<Item = Cover>) -> Vec<Edge> {
    covers.into_iter().map(|cover| (cover.lower.index(), cover.upper.index())).collect()
}

/// Whether the diagram is planar as an undirected graph, in nearly linear time.
pub(crate) fn is_planar_graph(poset: &Poset) -> bool {
    // Euler's bound comes first, so that the covers of a dense poset are not even listed.
    poset.cover_count() <= 3 * poset.len() && left_right::is_planar(poset.len(), &as_edges(poset.covers()))
}

/// The answer of [`upward_embedding`], without the embedding.
///
/// # Errors
/// If the question stays undecided.
pub(crate) fn upward_planarity(poset: &Poset, budget: &Budget) -> Result<Planarity, Stopped> {
    Ok(match upward_embedding(poset, budget)? {
        Ok(_) => Planarity::Planar,
        Err(fault) => fault,
    })
}

#[cfg(test)]
mod tests;
