//! Bitonic st-orderings, after Martin Gronemann, "Bitonic st-orderings for Upward Planar Graphs": along each
//! vertex's successors, from left to right, the order first rises and then falls. All of it takes linear time.

use super::embedding::{StGraph, Vertex};

/// What the graph's own paths force on two neighbouring successors.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    /// The right one comes later.
    Rise,
    /// The left one comes later.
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

/// A graph with a bitonic order.
pub(super) struct Bitonic {
    /// The graph after the splits.
    pub graph: StGraph,
    pub splits: Vec<Split>,
    pub order: Vec<Vertex>,
}

impl Bitonic {
    /// With the fewest splits for this embedding. Every planar st-graph has one, so `None` shows that it was none.
    pub fn of(embedded: &StGraph) -> Option<Self> {
        let mut graph = embedded.clone();
        let splits = split(&mut graph);
        let order = order(&graph)?;
        Some(Self { graph, splits, order })
    }

    /// A vertex's place in the order, counted from 1.
    pub fn number_of(&self, vertex: Vertex) -> usize {
        1 + self.order.iter().take_while(|&&other| other != vertex).count()
    }
}

/// For each vertex, the gaps between its successors. The face in a gap ends at the right successor exactly if that has
/// another edge further left, and likewise on the other side.
pub(super) fn gaps(graph: &StGraph) -> Vec<Vec<Gap>> {
    let outer = graph.outer_predecessors();
    let gap = |from: Vertex, left: Vertex, right: Vertex| {
        if outer[right].is_some_and(|predecessors| predecessors.left != from) {
            Gap::Rise
        } else if outer[left].is_some_and(|predecessors| predecessors.right != from) {
            Gap::Fall
        } else {
            Gap::Free
        }
    };
    let gaps_of = |from: Vertex| graph.successors[from].windows(2).map(|pair| gap(from, pair[0], pair[1])).collect();
    (0..graph.successors.len()).map(gaps_of).collect()
}

/// Splits the fewest edges that leave no fall left of a rise.
fn split(graph: &mut StGraph) -> Vec<Split> {
    let mut splits = Vec::new();
    for (from, gaps) in gaps(graph).into_iter().enumerate() {
        let apex = cheapest_apex(&gaps);
        for (index, gap) in gaps.into_iter().enumerate() {
            // No other path leads to a vertex that splits an edge, so the edge to the later successor is split.
            let place = match gap {
                Gap::Fall if index < apex => index,
                Gap::Rise if index >= apex => index + 1,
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

/// The place of the first successor with the fewest falls before it and rises after it, each of which costs a split.
fn cheapest_apex(gaps: &[Gap]) -> usize {
    let mut apex = 0;
    let mut least_cost = 0;
    let mut cost = 0;
    for (index, gap) in gaps.iter().enumerate() {
        match gap {
            Gap::Fall => cost += 1,
            Gap::Rise => cost -= 1,
            Gap::Free => {}
        }
        if cost < least_cost {
            least_cost = cost;
            apex = index + 1;
        }
    }
    apex
}

/// For a graph that [`split`] has seen to. Free gaps rise before the first fall, and fall after it.
fn order(graph: &StGraph) -> Option<Vec<Vertex>> {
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
