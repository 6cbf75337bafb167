//! Elements on ranks, with a dummy wherever an edge passes one.

use crate::layout::{Drawing, clearance};
use crate::order::{Cover, Element, Poset};

/// An element's index, or the number of elements plus the index of a cover that passes.
pub(in crate::layout) type Node = u32;

/// What stays the same while ranks and orders change.
pub(in crate::layout) struct Graph<'a> {
    pub poset: &'a Poset,
    pub covers: Vec<Cover>,
    /// For each element, the nodes of its lower covers' edges, and of its upper ones'.
    pub edges: Vec<[Vec<Node>; 2]>,
}

impl<'a> Graph<'a> {
    pub fn new(poset: &'a Poset) -> Self {
        let (covers, mut edges): (Vec<Cover>, _) =
            (poset.covers().collect(), vec![[Vec::new(), Vec::new()]; poset.len()]);
        for (node, cover) in (poset.len() as Node..).zip(&covers) {
            edges[cover.upper][0].push(node);
            edges[cover.lower][1].push(node);
        }
        Self { poset, covers, edges }
    }

    pub fn node_count(&self) -> usize {
        self.poset.len() + self.covers.len()
    }

    pub fn element(&self, node: Node) -> Option<Element> {
        ((node as usize) < self.poset.len()).then(|| Element::new(node as usize))
    }

    pub fn cover(&self, edge: Node) -> Cover {
        self.covers[edge as usize - self.poset.len()]
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::layout) struct Layers {
    pub rank: Vec<u32>,
    /// From the bottom up, each from left to right.
    pub rows: Vec<Vec<Node>>,
}

impl Layers {
    /// Each row is sorted by `key`, which is given a node and its rank.
    pub fn new(graph: &Graph, rank: Vec<u32>, mut key: impl FnMut(Node, usize) -> f64) -> Self {
        let mut rows = vec![Vec::new(); rank.iter().max().map_or(0, |&top| top as usize + 1)];
        (0..).zip(&rank).for_each(|(node, &rank)| rows[rank as usize].push(node));
        for (node, cover) in (graph.poset.len() as Node..).zip(&graph.covers) {
            (rank[cover.lower] + 1..rank[cover.upper]).for_each(|between| rows[between as usize].push(node));
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let mut keyed: Vec<(f64, Node)> = row.iter().map(|&node| (key(node, index), node)).collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            *row = keyed.into_iter().map(|(_, node)| node).collect();
        }
        Self { rank, rows }
    }

    /// With each dummy on the line between its edge's ends, where the elements are at `x`.
    pub fn along(graph: &Graph, rank: Vec<u32>, x: &[f64]) -> Self {
        Self::new(graph, rank.clone(), |node, row| {
            graph.element(node).map_or_else(
                || {
                    let Cover { lower, upper } = graph.cover(node);
                    x[lower]
                        + (x[upper] - x[lower]) * (row as f64 - f64::from(rank[lower]))
                            / f64::from(rank[upper] - rank[lower])
                },
                |element| x[element],
            )
        })
    }

    /// A rank for each height that has an element. It has no more crossings than the drawing.
    pub fn of_drawing(graph: &Graph, drawing: &Drawing) -> Self {
        let mut heights: Vec<f64> =
            clearance::by_height(drawing).into_iter().map(|element| drawing.positions[element].y).collect();
        heights.dedup();
        let rank = drawing.positions.iter().map(|at| heights.partition_point(|&height| height < at.y) as u32).collect();
        Self::new(graph, rank, |node, row| {
            graph
                .element(node)
                .map_or_else(|| drawing.x_at(graph.cover(node), heights[row]), |element| drawing.positions[element].x)
        })
    }

    /// The nodes that one in `row` is joined to, in the row above or below.
    #[inline]
    pub fn joined<'a>(
        &'a self,
        graph: &'a Graph,
        node: &'a Node,
        row: usize,
        upward: bool,
    ) -> impl Iterator<Item = Node> + 'a {
        let edges = graph
            .element(*node)
            .map_or(std::slice::from_ref(node), |element| &graph.edges[element][usize::from(upward)]);
        edges.iter().map(move |&edge| {
            let far = if upward { graph.cover(edge).upper } else { graph.cover(edge).lower };
            if self.rank[far].abs_diff(row as u32) == 1 { far.index() as Node } else { edge }
        })
    }

    /// Writes each node's index in a row into `place`, which has room for all nodes.
    pub fn number(&self, row: usize, place: &mut [u32]) {
        (0..).zip(&self.rows[row]).for_each(|(index, &node)| place[node as usize] = index);
    }

    /// Between a row and the one above, by counting inversions with a Fenwick tree.
    pub fn crossings_above(&self, graph: &Graph, row: usize, place: &mut [u32]) -> u64 {
        self.number(row + 1, place);
        let (mut tree, mut crossings) = (vec![0u32; self.rows[row + 1].len() + 1], 0);
        for node in self.rows[row].iter().rev() {
            for upper in self.joined(graph, node, row, true) {
                let further_left =
                    std::iter::successors(Some(place[upper as usize] as usize), |&at| (at > 0).then(|| at & (at - 1)));
                crossings += further_left.map(|at| u64::from(tree[at])).sum::<u64>();
            }
            for upper in self.joined(graph, node, row, true) {
                let mut at = place[upper as usize] as usize + 1;
                while let Some(count) = tree.get_mut(at) {
                    *count += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
        crossings
    }

    pub fn crossings(&self, graph: &Graph) -> u64 {
        let mut place = vec![0; graph.node_count()];
        (1..self.rows.len()).map(|row| self.crossings_above(graph, row - 1, &mut place)).sum()
    }

    /// Elements and dummies.
    pub fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// With an empty rank after each of those that `wanted` picks, and the same crossings.
    pub fn loosened(&self, graph: &Graph, mut wanted: impl FnMut() -> bool) -> Self {
        let (mut rows, mut new_rank, mut place) = (Vec::new(), Vec::new(), vec![0; graph.node_count()]);
        for (index, row) in self.rows.iter().enumerate() {
            new_rank.push(rows.len() as u32);
            rows.push(row.clone());
            if index + 1 == self.rows.len() || !wanted() {
                continue;
            }
            self.number(index + 1, &mut place);
            let leaving = |node: &Node| {
                let edges = graph.element(*node).map_or(std::slice::from_ref(node), |element| &graph.edges[element][1]);
                let mut ends: Vec<_> = self
                    .joined(graph, node, index, true)
                    .map(|far| place[far as usize])
                    .zip(edges.iter().copied())
                    .collect();
                ends.sort_unstable();
                ends.into_iter().map(|(_, edge)| edge)
            };
            rows.push(row.iter().flat_map(leaving).collect());
        }
        Self { rank: self.rank.iter().map(|&rank| new_rank[rank as usize]).collect(), rows }
    }

    /// Takes out the ranks that hold no element, which never adds a crossing.
    pub fn drop_empty_ranks(&mut self, graph: &Graph) {
        self.rows.retain(|row| row.iter().any(|&node| graph.element(node).is_some()));
        for (rank, row) in (0..).zip(&self.rows) {
            row.iter().filter_map(|&node| graph.element(node)).for_each(|element| self.rank[element] = rank);
        }
    }
}
