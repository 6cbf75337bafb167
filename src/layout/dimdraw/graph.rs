//! The incompatibility graph. A poset is two-dimensional exactly when it is bipartite.

use std::collections::VecDeque;

use crate::order::{Cover, Poset};
use crate::search::{Budget, Stopped};

/// An index into [`Incompatibility::pairs`].
pub(super) type Vertex = usize;

/// A vertex is an incomparable pair that some extension should put this way round. Two are joined when none can do
/// both: (a, b) and (c, d) with d ≤ a and b ≤ c.
pub(super) struct Incompatibility {
    pub pairs: Vec<Cover>,
    /// In 32 bits, since the graph is dense.
    neighbours: Vec<Vec<u32>>,
}

/// How a breadth-first search came to a vertex.
#[derive(Clone, Copy)]
struct Reached {
    /// A root is its own parent.
    parent: Vertex,
    is_at_odd_depth: bool,
}

impl Incompatibility {
    /// It takes time quadratic in the number of vertices.
    ///
    /// # Errors
    /// If there would be more than `most` vertices, the poset is too large for a closure, or the budget ends.
    pub fn new(poset: &Poset, most: usize, budget: &Budget) -> Result<Self, Stopped> {
        let closure = budget.closure_of(poset)?;
        let mut pairs = Vec::new();
        for lower in poset.elements() {
            let others = poset.elements().filter(|&upper| closure.incomparable(lower, upper));
            pairs.extend(others.map(|upper| Cover::new(lower, upper)));
            if pairs.len() > most {
                return Err(Stopped);
            }
        }
        let at_most = |a, b| a == b || closure.less(a, b);
        let mut neighbours = Vec::with_capacity(pairs.len());
        for pair in &pairs {
            budget.check()?;
            let is_incompatible = |other: Cover| at_most(other.upper, pair.lower) && at_most(pair.upper, other.lower);
            neighbours.push((0..pairs.len() as u32).filter(|&other| is_incompatible(pairs[other as usize])).collect());
        }
        Ok(Self { pairs, neighbours })
    }

    /// The number of incomparable pairs, each counted both ways round.
    pub fn vertex_count(&self) -> usize {
        self.pairs.len()
    }

    /// The vertices that one is joined to.
    #[inline]
    pub fn neighbours(&self, vertex: Vertex) -> impl ExactSizeIterator<Item = Vertex> + '_ {
        self.neighbours[vertex].iter().map(|&other| other as Vertex)
    }

    /// Each edge once, with its lesser end first.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> + '_ {
        let edges_at = |vertex: Vertex| self.neighbours(vertex).map(move |other| (vertex, other));
        (0..self.vertex_count()).flat_map(edges_at).filter(|(one, other)| one < other)
    }

    /// A short odd cycle that avoids the `removed` vertices, by breadth-first search. `None` if the rest is bipartite.
    pub fn odd_cycle_without(&self, removed: &[Vertex]) -> Option<Vec<Vertex>> {
        self.sides_without(removed).err()
    }

    /// For each vertex, whether it is on the second of two sides that have no edge within them. Failing that, an odd cycle.
    pub fn sides_without(&self, removed: &[Vertex]) -> Result<Vec<bool>, Vec<Vertex>> {
        let mut is_kept = vec![true; self.vertex_count()];
        for &vertex in removed {
            is_kept[vertex] = false;
        }
        let mut reached: Vec<Option<Reached>> = vec![None; self.vertex_count()];
        for root in 0..self.vertex_count() {
            if !is_kept[root] || reached[root].is_some() {
                continue;
            }
            reached[root] = Some(Reached { parent: root, is_at_odd_depth: false });
            let mut queue = VecDeque::from([(root, false)]);
            while let Some((vertex, is_at_odd_depth)) = queue.pop_front() {
                for other in self.neighbours(vertex).filter(|&other| is_kept[other]) {
                    match reached[other] {
                        None => {
                            reached[other] = Some(Reached { parent: vertex, is_at_odd_depth: !is_at_odd_depth });
                            queue.push_back((other, !is_at_odd_depth));
                        }
                        Some(earlier) if earlier.is_at_odd_depth == is_at_odd_depth => {
                            return Err(cycle_through(&reached, vertex, other));
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        Ok(reached.into_iter().map(|reached| reached.is_some_and(|reached| reached.is_at_odd_depth)).collect())
    }
}

/// The cycle that an edge between two vertices of equal depth makes with the paths up to their common ancestor.
fn cycle_through(reached: &[Option<Reached>], mut one: Vertex, mut other: Vertex) -> Vec<Vertex> {
    let parent = |vertex: Vertex| reached[vertex].map_or(vertex, |reached| reached.parent);
    let mut cycle = Vec::new();
    let mut way_back = Vec::new();
    while one != other {
        cycle.push(one);
        way_back.push(other);
        one = parent(one);
        other = parent(other);
    }
    cycle.push(one);
    cycle.extend(way_back.into_iter().rev());
    cycle
}
