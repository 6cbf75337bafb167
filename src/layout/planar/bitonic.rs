//! Bitonic st-orderings, after Martin Gronemann, "Bitonic st-orderings for Upward Planar Graphs": along each
//! vertex's successors, from left to right, the order first rises and then falls.

use super::embedding::{StGraph, Vertex};

/// What the graph's own paths force on two neighbouring successors.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    Rise,
    Fall,
    Free,
}

/// A new vertex in the middle of an edge, which becomes its bend.
#[derive(Debug, Clone, Copy)]
pub(super) struct Split {
    pub from: Vertex,
    pub middle: Vertex,
    pub to: Vertex,
}

/// For each vertex, the gaps between its successors. The face in a gap ends at the right successor exactly if that has
/// another edge further left, and likewise on the other side.
pub(super) fn gaps(graph: &StGraph) -> Vec<Vec<Gap>> {
    let outer = graph.outer_predecessors();
    let gap = |from: Vertex, pair: &[Vertex]| match (outer[pair[0]], outer[pair[1]]) {
        (_, Some([leftmost, _])) if leftmost != from => Gap::Rise,
        (Some([_, rightmost]), _) if rightmost != from => Gap::Fall,
        _ => Gap::Free,
    };
    graph
        .successors
        .iter()
        .enumerate()
        .map(|(from, all)| all.windows(2).map(|pair| gap(from, pair)).collect())
        .collect()
}

/// Splits the fewest edges that leave no fall left of a rise.
pub(super) fn split(graph: &mut StGraph) -> Vec<Split> {
    let mut splits = Vec::new();
    for (from, gaps) in gaps(graph).into_iter().enumerate() {
        // Moving the apex past a gap costs a split for a fall, and saves one for a rise.
        let (mut cost, mut best) = (0, (0, 0));
        for (index, gap) in gaps.iter().enumerate() {
            cost += i64::from(*gap == Gap::Fall) - i64::from(*gap == Gap::Rise);
            best = best.min((cost, index + 1));
        }
        for (index, gap) in gaps.into_iter().enumerate() {
            let place = match gap {
                Gap::Fall if index < best.1 => index,
                Gap::Rise if index >= best.1 => index + 1,
                _ => continue,
            };
            let middle = graph.successors.len();
            let to = std::mem::replace(&mut graph.successors[from][place], middle);
            graph.successors.push(vec![to]);
            splits.push(Split { from, middle, to });
        }
    }
    splits
}

/// For a graph that [`split`] has seen to.
pub(super) fn order(graph: &StGraph) -> Vec<Vertex> {
    let mut wanted = Vec::new();
    for (successors, gaps) in graph.successors.iter().zip(gaps(graph)) {
        let mut is_falling = false;
        for (pair, gap) in successors.windows(2).zip(gaps) {
            is_falling |= gap == Gap::Fall;
            wanted.push(if is_falling { (pair[1], pair[0]) } else { (pair[0], pair[1]) });
        }
    }
    graph.sorted(&wanted)
}
