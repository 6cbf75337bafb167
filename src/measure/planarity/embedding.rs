//! The exact test of upward planarity, which gives an embedding where there is one.
//!
//! A diagram is upward planar exactly when edges can be added to it so that it has one source and one sink, no cycle,
//! and a planar embedding with those two on the outside. Here they are two new vertices, a bottom and a top.

use super::upward::{self, SweepStep};
use super::{Edge, Planarity, Rotations, as_edges, certificates, is_planar_graph, left_right};
use crate::order::{Element, Poset};
use crate::search::{Budget, Stopped};

/// A planar acyclic graph that holds a diagram. Its vertices are the n elements, then the bottom, its only source, and
/// then the top, its only sink.
#[derive(Debug)]
pub(crate) struct Embedding {
    /// The covers and the added edges. The last joins the bottom to the top, and marks the outside.
    pub edges: Vec<Edge>,
    /// For each vertex, the indices of its edges in their order around it.
    pub rotations: Rotations,
}

impl Embedding {
    /// The witness, if it is one.
    fn checked(poset: &Poset, edges: Vec<Edge>, rotations: Rotations) -> Result<Self, Stopped> {
        let embedding = Self { edges, rotations };
        if certificates::is_upward_embedding(poset, &embedding) { Ok(embedding) } else { Err(Stopped) }
    }

    /// For edges that are known to be planar. If they are not, two tests disagree, and neither is believed.
    pub(super) fn of_planar(poset: &Poset, edges: Vec<Edge>) -> Result<Self, Stopped> {
        let rotations = left_right::embed(poset.len() + 2, &edges).ok_or(Stopped)?;
        Self::checked(poset, edges, rotations)
    }
}

/// An embedding that has been checked, or else the way in which the diagram is not planar. The question is NP-complete,
/// so the easy cases are settled first, in nearly linear time, and the rest go to SAT.
///
/// # Errors
/// If the budget ends, the part that needs SAT is too large, or the embedding fails its check.
pub(crate) fn upward_embedding(poset: &Poset, budget: &Budget) -> Result<Result<Embedding, Planarity>, Stopped> {
    let bounded = closed(poset, with_bounds(poset));
    if let Some(rotations) = left_right::embed(poset.len() + 2, &bounded) {
        return Embedding::checked(poset, bounded, rotations).map(Ok);
    }
    // A leaf can always be drawn close to its neighbour.
    let peeled = poset.peel();
    let mut edges = match augment_core(poset, &peeled.core, budget)? {
        Ok(edges) => edges,
        Err(fault) => return Ok(Err(fault)),
    };
    add_leaves(poset, &peeled.leaves, &mut edges);
    Embedding::of_planar(poset, closed(poset, edges)).map(Ok)
}

/// The edges of a planar graph that holds the `core` of a poset between its bottom and top, or why there is none.
pub(super) fn augment_core(
    poset: &Poset,
    core: &[Element],
    budget: &Budget,
) -> Result<Result<Vec<Edge>, Planarity>, Stopped> {
    let diagram = poset.subdiagram(core);
    if !is_planar_graph(&diagram) {
        return Ok(Err(Planarity::NotAsGraph));
    }
    let mut edges = Vec::new();
    for component in diagram.components() {
        let Some(own) = augment_component(&diagram.subdiagram(&component), budget)? else {
            return Ok(Err(Planarity::NotUpward));
        };
        // The components stand side by side, and share the bottom and the top.
        let in_poset = |vertex: usize| match component.get(vertex) {
            Some(&element) => core[element].index(),
            None => poset.len() + vertex - component.len(),
        };
        edges.extend(own.into_iter().map(|(from, to)| (in_poset(from), in_poset(to))));
    }
    Ok(Ok(edges))
}

fn augment_component(part: &Poset, budget: &Budget) -> Result<Option<Vec<Edge>>, Stopped> {
    // By Platt's theorem, this graph is planar exactly when the poset with a new bottom and top is.
    let mut bounded = closed(part, with_bounds(part));
    if left_right::is_planar(part.len() + 2, &bounded) {
        bounded.pop();
        return Ok(Some(bounded));
    }
    // New bounds do no harm to a poset that has its own, so then the theorem decides.
    if part.is_bounded() {
        return Ok(None);
    }
    Ok(upward::sweep(part, budget)?.map(|sweep| along_sweep(part, &sweep)))
}

fn bottom(poset: &Poset) -> usize {
    poset.len()
}

fn top(poset: &Poset) -> usize {
    poset.len() + 1
}

/// The covers, with edges from the bottom to the minimal elements and from the maximal ones to the top.
pub(super) fn with_bounds(poset: &Poset) -> Vec<Edge> {
    let mut edges = as_edges(poset.covers());
    edges.extend(poset.minimal().map(|element| (bottom(poset), element.index())));
    edges.extend(poset.maximal().map(|element| (element.index(), top(poset))));
    edges
}

/// With the edge from the bottom to the top, which forces the two onto one face.
pub(super) fn closed(poset: &Poset, mut edges: Vec<Edge>) -> Vec<Edge> {
    edges.push((bottom(poset), top(poset)));
    edges
}

/// The space between two neighbouring edges that the sweep line cuts.
#[derive(Clone, Copy)]
struct Gap {
    /// The last vertex that touched it, which can see whatever touches it next.
    last: usize,
    /// Whether that vertex is maximal, and so still needs an edge upward.
    is_open: bool,
}

/// The covers, with an edge into each minimal element and out of each maximal one, none of which crosses another.
fn along_sweep(poset: &Poset, sweep: &[SweepStep]) -> Vec<Edge> {
    let mut edges = as_edges(poset.covers());
    let mut gaps = vec![Gap { last: bottom(poset), is_open: false }];
    for step in sweep {
        let vertex = step.element.index();
        let arriving = poset.lower_covers(step.element).len();
        let new_gaps = vec![Gap { last: vertex, is_open: step.leaving == 0 }; step.leaving + 1];
        for touched in gaps.splice(step.place..=step.place + arriving, new_gaps) {
            if touched.is_open || arriving == 0 {
                edges.push((touched.last, vertex));
            }
        }
    }
    edges.push((gaps[0].last, top(poset)));
    edges
}

/// Puts the leaves back, each given with the element that it hung on. A leaf goes beside an edge of that, as a detour.
fn add_leaves(poset: &Poset, leaves: &[(Element, Option<Element>)], edges: &mut Vec<Edge>) {
    // One successor and one predecessor of each vertex.
    let mut after = vec![top(poset); poset.len() + 2];
    let mut before = vec![bottom(poset); poset.len() + 2];
    for &(from, to) in edges.iter() {
        after[from] = to;
        before[to] = from;
    }
    for &(leaf, stem) in leaves.iter().rev() {
        let (from, to) = match stem {
            None => (bottom(poset), top(poset)),
            Some(stem) if poset.is_cover(stem, leaf) => (stem.index(), after[stem]),
            Some(stem) => (before[stem], stem.index()),
        };
        before[leaf] = from;
        after[leaf] = to;
        edges.extend([(from, leaf.index()), (leaf.index(), to)]);
    }
}
