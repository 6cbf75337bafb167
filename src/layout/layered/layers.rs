//! Elements on ranks, with a dummy wherever an edge passes one.

use crate::layout::{Drawing, clearance};
use crate::order::{Cover, Element, Poset};

/// An element's index, or the number of elements plus the index of a cover. All dummies of an edge share its node.
pub(in crate::layout) type Node = u32;

/// The node that stands for an element.
#[inline]
pub(super) fn node_of(element: Element) -> Node {
    element.index() as Node
}

/// A way to go through the ranks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::layout) enum Direction {
    Down,
    Up,
}

impl Direction {
    /// The other way.
    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Self::Down => Self::Up,
            Self::Up => Self::Down,
        }
    }

    /// The row that comes after `row` this way. There must be one.
    #[inline]
    pub fn after(self, row: usize) -> usize {
        match self {
            Self::Down => row - 1,
            Self::Up => row + 1,
        }
    }

    /// The element at which an edge ends when it is followed this way.
    #[inline]
    pub fn end_of(self, cover: Cover) -> Element {
        match self {
            Self::Down => cover.lower,
            Self::Up => cover.upper,
        }
    }
}

/// One value for what is below a node, and one for what is above it.
#[derive(Debug, Clone, Default)]
pub(super) struct Sides<T> {
    pub below: T,
    pub above: T,
}

impl<T> Sides<T> {
    /// The side that lies this way.
    #[inline]
    pub fn toward(&self, direction: Direction) -> &T {
        match direction {
            Direction::Down => &self.below,
            Direction::Up => &self.above,
        }
    }
}

/// What stays the same while ranks and orders change.
pub(in crate::layout) struct Graph<'a> {
    pub poset: &'a Poset,
    /// The poset's covers, in its own order.
    pub covers: Vec<Cover>,
    /// For each element, the nodes of its edges.
    pub(super) edges: Vec<Sides<Vec<Node>>>,
    /// What each rank that an edge passes costs, in crossings. At 0 length only breaks ties.
    pub dummy_price: f32,
}

impl<'a> Graph<'a> {
    /// Numbers a poset's elements and covers as nodes.
    pub fn new(poset: &'a Poset) -> Self {
        let covers: Vec<Cover> = poset.covers().collect();
        let mut edges = vec![Sides::<Vec<Node>>::default(); poset.len()];
        for (node, cover) in (poset.len() as Node..).zip(&covers) {
            edges[cover.upper].below.push(node);
            edges[cover.lower].above.push(node);
        }
        Self { poset, covers, edges, dummy_price: 0.0 }
    }

    /// The same, for a search that would rather have a crossing than long edges.
    #[must_use]
    pub fn with_dummy_price(self, dummy_price: f32) -> Self {
        Self { dummy_price, ..self }
    }

    /// The length of a table that has an entry for each node.
    pub fn node_count(&self) -> usize {
        self.poset.len() + self.covers.len()
    }

    /// The element that a node stands for; `None` for a dummy.
    pub fn element(&self, node: Node) -> Option<Element> {
        if (node as usize) < self.poset.len() { Some(Element::new(node as usize)) } else { None }
    }

    /// The cover that a dummy belongs to.
    pub fn cover(&self, edge: Node) -> Cover {
        self.covers[edge as usize - self.poset.len()]
    }

    /// The node of the dummies between two elements; `None` if they are no cover.
    pub fn edge_between(&self, lower: Element, upper: Element) -> Option<Node> {
        let index = self.poset.cover_index(lower, upper)?;
        Some((self.poset.len() + index) as Node)
    }

    /// The edges that leave a node this way. For a dummy that is its own edge.
    #[inline]
    fn edges_from<'b>(&'b self, node: &'b Node, direction: Direction) -> &'b [Node] {
        match self.element(*node) {
            Some(element) => self.edges[element].toward(direction),
            None => std::slice::from_ref(node),
        }
    }
}

/// A layered drawing without its coordinates. That is enough to tell its crossings.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::layout) struct Layers {
    /// For each element, the index of its row.
    pub rank: Vec<u32>,
    /// From the bottom up, each from left to right.
    pub rows: Vec<Vec<Node>>,
}

impl Layers {
    /// Each row is sorted by `key`, which is given a node and its rank.
    pub fn new(graph: &Graph, rank: Vec<u32>, mut key: impl FnMut(Node, usize) -> f64) -> Self {
        let row_count = rank.iter().max().map_or(0, |&top| top as usize + 1);
        let mut rows = vec![Vec::new(); row_count];
        for element in graph.poset.elements() {
            rows[rank[element] as usize].push(node_of(element));
        }
        for (node, cover) in (graph.poset.len() as Node..).zip(&graph.covers) {
            for between in rank[cover.lower] + 1..rank[cover.upper] {
                rows[between as usize].push(node);
            }
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let mut keyed: Vec<(f64, Node)> = row.iter().map(|&node| (key(node, index), node)).collect();
            keyed.sort_by(|(one, _), (other, _)| one.total_cmp(other));
            *row = keyed.into_iter().map(|(_, node)| node).collect();
        }
        Self { rank, rows }
    }

    /// With each dummy on the line between its edge's ends, where the elements are at `x`.
    pub fn along(graph: &Graph, rank: &[u32], x: &[f64]) -> Self {
        Self::new(graph, rank.to_vec(), |node, row| {
            if let Some(element) = graph.element(node) {
                return x[element];
            }
            let Cover { lower, upper } = graph.cover(node);
            let risen = row as f64 - f64::from(rank[lower]);
            x[lower] + (x[upper] - x[lower]) * risen / f64::from(rank[upper] - rank[lower])
        })
    }

    /// A rank for each height that has an element. It has no more crossings than the drawing.
    pub fn of_drawing(graph: &Graph, drawing: &Drawing) -> Self {
        let mut heights: Vec<f64> =
            clearance::by_height(drawing).into_iter().map(|element| drawing.positions[element].y).collect();
        heights.dedup();
        let rank = drawing.positions.iter().map(|at| heights.partition_point(|&height| height < at.y) as u32).collect();
        Self::new(graph, rank, |node, row| match graph.element(node) {
            Some(element) => drawing.positions[element].x,
            None => drawing.x_at(graph.cover(node), heights[row]),
        })
    }

    /// The nodes that one in `row` is joined to, in the next row this way.
    #[inline]
    pub(super) fn joined<'a>(
        &'a self,
        graph: &'a Graph,
        node: &'a Node,
        row: usize,
        direction: Direction,
    ) -> impl Iterator<Item = Node> + 'a {
        graph.edges_from(node, direction).iter().map(move |&edge| {
            let end = direction.end_of(graph.cover(edge));
            if self.rank[end].abs_diff(row as u32) == 1 { node_of(end) } else { edge }
        })
    }

    /// Writes each node's index in a row into `place`, which has room for all nodes.
    pub(super) fn number(&self, row: usize, place: &mut [u32]) {
        for (index, &node) in self.rows[row].iter().enumerate() {
            place[node as usize] = index as u32;
        }
    }

    /// The crossings between a row and the one above. They are the inversions among the pieces' upper ends.
    fn crossings_above(&self, graph: &Graph, row: usize, place: &mut [u32]) -> u64 {
        self.number(row + 1, place);
        let mut upper_ends = PlaceCounts::new(self.rows[row + 1].len());
        let mut crossings = 0;
        for node in self.rows[row].iter().rev() {
            // A node's own pieces do not cross each other, so all are counted before any is added.
            for upper in self.joined(graph, node, row, Direction::Up) {
                crossings += upper_ends.left_of(place[upper as usize]);
            }
            for upper in self.joined(graph, node, row, Direction::Up) {
                upper_ends.add(place[upper as usize]);
            }
        }
        crossings
    }

    /// All crossings, in O(p log p) time for p pieces of edges.
    pub fn crossings(&self, graph: &Graph) -> u64 {
        let mut place = vec![0; graph.node_count()];
        (1..self.rows.len()).map(|row| self.crossings_above(graph, row - 1, &mut place)).sum()
    }

    /// The number of elements and dummies.
    pub fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// With an empty rank after each of those that `wanted` picks, and the same crossings.
    pub(super) fn loosened(&self, graph: &Graph, mut wanted: impl FnMut() -> bool) -> Self {
        let mut rows = Vec::new();
        let mut new_rank = Vec::new();
        let mut place = vec![0; graph.node_count()];
        for (index, row) in self.rows.iter().enumerate() {
            new_rank.push(rows.len() as u32);
            rows.push(row.clone());
            if index + 1 < self.rows.len() && wanted() {
                rows.push(self.dummies_above(graph, index, &mut place));
            }
        }
        Self { rank: self.rank.iter().map(|&rank| new_rank[rank as usize]).collect(), rows }
    }

    /// A dummy for each piece that leaves a row upward, in the order that they have just above it.
    fn dummies_above(&self, graph: &Graph, row: usize, place: &mut [u32]) -> Vec<Node> {
        self.number(row + 1, place);
        let mut dummies = Vec::new();
        for node in &self.rows[row] {
            let far_places = self.joined(graph, node, row, Direction::Up).map(|far| place[far as usize]);
            let mut leaving: Vec<(u32, &Node)> = far_places.zip(graph.edges_from(node, Direction::Up)).collect();
            leaving.sort_unstable();
            dummies.extend(leaving.into_iter().map(|(_, &edge)| edge));
        }
        dummies
    }

    /// Takes out the ranks that hold no element, which never adds a crossing.
    pub fn drop_empty_ranks(&mut self, graph: &Graph) {
        self.rows.retain(|row| row.iter().any(|&node| graph.element(node).is_some()));
        for (rank, row) in self.rows.iter().enumerate() {
            for element in row.iter().filter_map(|&node| graph.element(node)) {
                self.rank[element] = rank as u32;
            }
        }
    }
}

/// How often each place of a row has been added, as a Fenwick tree.
struct PlaceCounts {
    tree: Vec<u32>,
}

impl PlaceCounts {
    fn new(places: usize) -> Self {
        Self { tree: vec![0; places + 1] }
    }

    #[inline]
    fn add(&mut self, place: u32) {
        let mut at = place as usize + 1;
        while let Some(count) = self.tree.get_mut(at) {
            *count += 1;
            let lowest_bit = at & at.wrapping_neg();
            at += lowest_bit;
        }
    }

    /// How many of those added are strictly left of `place`.
    #[inline]
    fn left_of(&self, place: u32) -> u64 {
        let mut count = 0;
        let mut at = place as usize;
        while at > 0 {
            count += u64::from(self.tree[at]);
            at &= at - 1;
        }
        count
    }
}
