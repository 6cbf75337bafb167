//! The left-right planarity test of de Fraysseix and Rosenstiehl, as Ulrik Brandes sets it out in "The Left-Right
//! Planarity Test". It takes linear time but for a sort, and does not recurse.
//!
//! A depth-first search orients the edges (`forest`). Each back edge must then return on the left or on the right of
//! the tree, and the graph is planar exactly when sides can be chosen without a conflict (`sides`).

mod forest;
mod sides;

use super::{Edge, Rotations};
use forest::{Forest, Visit};
use sides::Sides;

/// No edge, or no depth.
const NONE: usize = usize::MAX;

/// Whether a simple graph is planar.
pub(super) fn is_planar(vertices: usize, edges: &[Edge]) -> bool {
    test(vertices, edges).is_some()
}

/// A planar embedding of a simple graph; `None` if it has none.
pub(super) fn embed(vertices: usize, edges: &[Edge]) -> Option<Rotations> {
    let (forest, sides) = test(vertices, edges)?;
    Some(rotations(forest, &sides.left_edges()))
}

fn test(vertices: usize, edges: &[Edge]) -> Option<(Forest, Sides)> {
    // By Euler's formula.
    if vertices > 2 && edges.len() > 3 * vertices - 6 {
        return None;
    }
    let forest = Forest::new(vertices, edges);
    let sides = Sides::choose(&forest)?;
    Some((forest, sides))
}

/// The back edges that arrive just left and just right of a tree edge, at its tail.
#[derive(Clone, Default)]
struct Arrivals {
    left: Vec<usize>,
    right: Vec<usize>,
}

fn rotations(mut forest: Forest, is_left: &[bool]) -> Rotations {
    forest.order_from_left(is_left);
    let mut arrivals = vec![Arrivals::default(); forest.edge_count()];
    // For each vertex, the tree edge through which the search has gone on.
    let mut onward = vec![NONE; forest.vertex_count()];
    for visit in forest.tour() {
        let Visit::Enter(edge) = visit else { continue };
        if forest.is_tree_edge(edge) {
            onward[forest.tail[edge]] = edge;
            continue;
        }
        let beside = &mut arrivals[onward[forest.head[edge]]];
        if is_left[edge] {
            beside.left.push(edge);
        } else {
            beside.right.push(edge);
        }
    }

    let mut rotations = vec![Vec::new(); forest.vertex_count()];
    for (vertex, around) in rotations.iter_mut().enumerate() {
        if forest.parent_edge[vertex] != NONE {
            around.push(forest.parent_edge[vertex]);
        }
        for &edge in &forest.outgoing[vertex] {
            around.extend(arrivals[edge].left.iter().rev());
            around.push(edge);
            around.extend(arrivals[edge].right.iter().rev());
        }
    }
    rotations
}

#[cfg(test)]
mod tests {
    use super::super::certificates::{is_kuratowski_graph, is_planar_embedding};
    use super::*;

    /// About as many edges as make it a close question.
    fn random_edges(vertices: usize, rng: &mut fastrand::Rng) -> Vec<Edge> {
        let tries = rng.usize(2 * vertices..=3 * vertices + 4);
        let pairs = (0..tries).map(|_| (rng.usize(..vertices), rng.usize(..vertices)));
        let mut edges: Vec<Edge> = pairs.filter(|(one, other)| one < other).collect();
        edges.sort_unstable();
        edges.dedup();
        rng.shuffle(&mut edges);
        edges
    }

    /// A yes is checked by its embedding. A no is checked by deleting edges while it stays a no: what is left must be a
    /// subdivided K₅ or K₃,₃.
    #[test]
    fn every_answer_has_a_certificate() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut refuted = 0;
        for _ in 0..400 {
            let vertices = rng.usize(2..24);
            let mut edges = random_edges(vertices, &mut rng);
            if let Some(rotations) = embed(vertices, &edges) {
                assert!(is_planar_embedding(&edges, &rotations));
                continue;
            }
            for index in (0..edges.len()).rev() {
                let edge = edges.remove(index);
                if let Some(rotations) = embed(vertices, &edges) {
                    assert!(is_planar_embedding(&edges, &rotations));
                    edges.insert(index, edge);
                }
            }
            assert!(is_kuratowski_graph(vertices, &edges), "{edges:?}");
            refuted += 1;
        }
        assert!(refuted > 10);
    }
}
