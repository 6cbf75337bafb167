//! A planar diagram as an embedded st-graph, which has further edges that the drawing hides.

use crate::measure::planarity::{Embedding, upward_embedding};
use crate::order::sorting::{BreadthFirst, sort_pairs};
use crate::order::{Cover, Element, Poset};
use crate::search::{Budget, Stopped};

/// An element's index; then a new bottom and top, and the vertices that split edges.
pub(super) type Vertex = usize;

/// The element that a vertex stands for; `None` for one that was added.
pub(super) fn element_at(poset: &Poset, vertex: Vertex) -> Option<Element> {
    (vertex < poset.len()).then(|| Element::new(vertex))
}

/// The elements that an edge joins, whether or not they are a cover; `None` if an end was added.
pub(super) fn pair_at(poset: &Poset, from: Vertex, to: Vertex) -> Option<Cover> {
    Some(Cover::new(element_at(poset, from)?, element_at(poset, to)?))
}

/// The cover that an edge stands for; `None` for a hidden one.
pub(super) fn cover_at(poset: &Poset, from: Vertex, to: Vertex) -> Option<Cover> {
    pair_at(poset, from, to).filter(|pair| poset.is_cover(pair.lower, pair.upper))
}

/// A planar graph with one source and one sink, both on the outside. A bottom or top that is not needed has no edge.
#[derive(Debug, Clone)]
pub(super) struct StGraph {
    pub source: Vertex,
    /// For each vertex, from left to right.
    pub successors: Vec<Vec<Vertex>>,
}

/// The leftmost and the rightmost of some vertices.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outermost {
    pub left: Vertex,
    pub right: Vertex,
}

impl StGraph {
    /// `None` if it is proved that the diagram cannot be drawn upward without crossings.
    ///
    /// # Errors
    /// If the question stays undecided.
    pub fn of(poset: &Poset, budget: &Budget) -> Result<Option<Self>, Stopped> {
        match upward_embedding(poset, budget)? {
            Ok(embedding) => Ok(Some(Self::from_embedding(poset, &embedding))),
            Err(_) => Ok(None),
        }
    }

    fn from_embedding(poset: &Poset, embedding: &Embedding) -> Self {
        let bottom = poset.len();
        let top = poset.len() + 1;
        let mut successors: Vec<Vec<Vertex>> = (0..=top).map(|vertex| successors_of(embedding, vertex)).collect();
        // One of the top's edges only marks the outside, so with two its single predecessor can be the sink.
        if embedding.rotations[top].len() == 2 {
            for &edge in &embedding.rotations[top] {
                let (from, _) = embedding.edges[edge];
                successors[from].retain(|&to| to != top);
            }
        }
        let mut source = bottom;
        if let &[only] = successors[bottom].as_slice() {
            source = only;
            successors[bottom].clear();
        }
        Self { source, successors }
    }

    /// Every edge, as a walk that always turns left meets them: of two edges side by side, the left one is first.
    pub fn edges_from_left(&self) -> Vec<(Vertex, Vertex)> {
        let leaving = |from: Vertex| self.successors[from].iter().rev().map(move |&to| (from, to));
        let mut is_reached = vec![false; self.successors.len()];
        let mut edges = Vec::new();
        let mut pending: Vec<_> = leaving(self.source).collect();
        while let Some((from, to)) = pending.pop() {
            edges.push((from, to));
            if !is_reached[to] {
                is_reached[to] = true;
                pending.extend(leaving(to));
            }
        }
        edges
    }

    /// For each vertex that has predecessors, the outermost two.
    pub fn outer_predecessors(&self) -> Vec<Option<Outermost>> {
        let mut outer = vec![None; self.successors.len()];
        for (from, to) in self.edges_from_left() {
            let known = outer[to].get_or_insert(Outermost { left: from, right: from });
            known.right = from;
        }
        outer
    }

    /// The vertices in use, breadth first, in an order that keeps the edges and these pairs too. `None` for a cycle.
    pub fn sorted(&self, also: &[(Vertex, Vertex)]) -> Option<Vec<Vertex>> {
        let mut is_used = vec![false; self.successors.len()];
        is_used[self.source] = true;
        for &to in self.successors.iter().flatten() {
            is_used[to] = true;
        }
        let edges = self.successors.iter().enumerate().flat_map(|(from, all)| all.iter().map(move |&to| (from, to)));
        let mut order = sort_pairs(self.successors.len(), edges.chain(also.iter().copied()), BreadthFirst::default())?;
        order.retain(|&vertex| is_used[vertex]);
        Some(order)
    }
}

/// The edges that leave a vertex follow each other around it, so they are read from after one that does not.
fn successors_of(Embedding { edges, rotations }: &Embedding, vertex: Vertex) -> Vec<Vertex> {
    let outside = edges.len() - 1;
    let successor_through = |&edge: &usize| {
        let (from, to) = edges[edge];
        (from == vertex && edge != outside).then_some(to)
    };
    let around = &rotations[vertex];
    let start = around.iter().position(|edge| successor_through(edge).is_none()).unwrap_or(0);
    around[start..].iter().chain(&around[..start]).filter_map(successor_through).collect()
}
