//! From a planar diagram to an embedded st-graph, by adding edges that the drawing hides.

use crate::measure::planarity::{Sweep, bounded_graph, embed, is_planar_graph, sweep};
use crate::order::Poset;
use crate::search::{Budget, Stopped};

/// An element's index; then a new bottom and top, and the vertices that split edges.
pub(super) type Vertex = usize;

/// A planar graph with one source and one sink, both on the outside.
#[derive(Debug, Clone)]
pub(super) struct StGraph {
    pub source: Vertex,
    /// For each vertex, from left to right.
    pub successors: Vec<Vec<Vertex>>,
}

impl StGraph {
    /// `None` if the diagram cannot be drawn upward without crossings.
    pub fn of(poset: &Poset, budget: &Budget) -> Result<Option<Self>, Stopped> {
        if let Some(graph) = Self::embedded(poset.len(), &bounded_graph(poset)) {
            return Ok(Some(graph));
        }
        let (bottom, top, peeled) = (poset.len(), poset.len() + 1, poset.peel());
        let (core, mut edges) = (poset.subdiagram(&peeled.core), Vec::new());
        for component in core.components() {
            let part = core.subdiagram(&component);
            let mut own = bounded_graph(&part);
            if embed(part.len() + 2, &own).is_some() {
                own.pop();
            } else if !is_planar_graph(&part) || own.len() == part.cover_count() + 3 {
                return Ok(None);
            } else {
                let Some(sweep) = sweep(&part, budget)? else { return Ok(None) };
                own = augmented(&part, &sweep);
            }
            let whole = |v: Vertex| component.get(v).map_or(bottom + v - part.len(), |&e| peeled.core[e].index());
            edges.extend(own.into_iter().map(|(from, to)| (whole(from), whole(to))));
        }
        // A leaf goes beside an edge of the element that it hangs on, as a detour.
        let (mut after, mut before) = (vec![top; top + 1], vec![bottom; top + 1]);
        edges.iter().for_each(|&(from, to)| (after[from], before[to]) = (to, from));
        for &(leaf, stem) in peeled.leaves.iter().rev() {
            (before[leaf], after[leaf]) = match stem {
                None => (bottom, top),
                Some(stem) if poset.is_cover(stem, leaf) => (stem.index(), after[stem]),
                Some(stem) => (before[stem], stem.index()),
            };
            edges.extend([(before[leaf], leaf.index()), (leaf.index(), after[leaf])]);
        }
        edges.push((bottom, top));
        Ok(Self::embedded(poset.len(), &edges))
    }

    /// The last edge joins the new bottom to the new top, and marks the outside. A bound that is not needed is left out.
    fn embedded(count: usize, edges: &[(Vertex, Vertex)]) -> Option<Self> {
        let (bottom, top, outside) = (count, count + 1, edges.len() - 1);
        let rotations = embed(count + 2, edges)?;
        let leaving = |(vertex, around): (Vertex, &Vec<usize>)| {
            let leaves = |edge: &usize| *edge != outside && edges[*edge].0 == vertex;
            let from = around.iter().position(|edge| !leaves(edge)).unwrap_or(0);
            around[from..].iter().chain(&around[..from]).copied().filter(leaves).map(|edge| edges[edge].1).collect()
        };
        let mut successors: Vec<Vec<Vertex>> = rotations.iter().enumerate().map(leaving).collect();
        if rotations[top].len() == 2 {
            rotations[top].iter().for_each(|&edge| successors[edges[edge].0].retain(|&to| to != top));
        }
        let source = if successors[bottom].len() == 1 { successors[bottom].pop()? } else { bottom };
        Some(Self { source, successors })
    }

    /// Every edge, as a walk that always turns left meets them: of two edges side by side, the left one is first.
    pub fn edges_from_left(&self) -> Vec<(Vertex, Vertex)> {
        let (mut seen, mut edges) = (vec![false; self.successors.len()], Vec::new());
        let leaving = |from: Vertex| self.successors[from].iter().rev().map(move |&to| (from, to));
        let mut pending: Vec<_> = leaving(self.source).collect();
        while let Some((from, to)) = pending.pop() {
            edges.push((from, to));
            if !std::mem::replace(&mut seen[to], true) {
                pending.extend(leaving(to));
            }
        }
        edges
    }

    /// For each vertex, its leftmost and its rightmost predecessor.
    pub fn outer_predecessors(&self) -> Vec<Option<[Vertex; 2]>> {
        let mut outer = vec![None; self.successors.len()];
        self.edges_from_left().into_iter().for_each(|(from, to)| outer[to].get_or_insert([from; 2])[1] = from);
        outer
    }

    /// The vertices in an order that keeps the edges and these pairs too, as far as they hold no cycle.
    pub fn sorted(&self, also: &[(Vertex, Vertex)]) -> Vec<Vertex> {
        let (mut after, mut waiting) = (self.successors.clone(), vec![0; self.successors.len()]);
        also.iter().for_each(|&(first, second)| after[first].push(second));
        after.iter().flatten().for_each(|&to| waiting[to] += 1);
        let (mut order, mut done) = (vec![self.source], 0);
        while let Some(&vertex) = order.get(done) {
            for &to in &after[vertex] {
                waiting[to] -= 1;
                order.extend((waiting[to] == 0).then_some(to));
            }
            done += 1;
        }
        order
    }
}

/// The covers, with an edge into each minimal element and out of each maximal one. Each gap between the edges that
/// the sweep line cuts remembers the last vertex that touched it, which can see whatever touches it next.
fn augmented(poset: &Poset, sweep: &Sweep) -> Vec<(Vertex, Vertex)> {
    let mut edges: Vec<_> = poset.covers().map(|cover| (cover.lower.index(), cover.upper.index())).collect();
    let mut gaps = vec![(poset.len(), false)];
    for (element, place, uppers) in sweep {
        let arriving = poset.lower_covers(*element).len();
        let new = vec![(element.index(), uppers.is_empty()); uppers.len() + 1];
        let touched = gaps.splice(*place..=place + arriving, new);
        edges.extend(touched.filter(|&(_, is_sink)| is_sink || arriving == 0).map(|(last, _)| (last, element.index())));
    }
    edges.push((gaps[0].0, poset.len() + 1));
    edges
}
