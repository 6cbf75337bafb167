//! The layers as a graph in which every dummy is a vertex of its own, so that each edge joins neighbouring rows.

use std::ops::Range;

use crate::layout::layered::layers::{Direction, Graph, Layers, Node, Sides};

/// The room that a vertex takes on each side. Elements are 1 apart, and edges may run much closer to each other.
const ELEMENT_HALF_WIDTH: f64 = 0.5;
const DUMMY_HALF_WIDTH: f64 = 0.1875;

/// An element or a dummy. They are numbered row by row from the bottom, and in a row from the left.
pub(super) type Vertex = usize;

/// Two vertices, of which the second must be at least `room` further along than the first.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub first: Vertex,
    pub second: Vertex,
    pub room: f64,
}

/// The graph. All but `rows` have an entry for each vertex.
pub(super) struct Proper {
    /// The vertices of each row.
    pub rows: Vec<Range<Vertex>>,
    pub node: Vec<Node>,
    /// The neighbours, from the left.
    pub joined: Vec<Sides<Vec<Vertex>>>,
    pub is_dummy: Vec<bool>,
    half_width: Vec<f64>,
}

impl Proper {
    /// Numbers the vertices and joins them.
    pub fn new(graph: &Graph, layers: &Layers) -> Self {
        let mut rows = Vec::with_capacity(layers.rows.len());
        let mut node = Vec::with_capacity(layers.size());
        for row in &layers.rows {
            rows.push(node.len()..node.len() + row.len());
            node.extend_from_slice(row);
        }

        let mut joined = vec![Sides::<Vec<Vertex>>::default(); node.len()];
        let mut place = vec![0; graph.node_count()];
        for row in 1..rows.len() {
            layers.number(row, &mut place);
            for lower in rows[row - 1].clone() {
                for far in layers.joined(graph, &node[lower], row - 1, Direction::Up) {
                    let upper = rows[row].start + place[far as usize] as usize;
                    joined[lower].above.push(upper);
                    joined[upper].below.push(lower);
                }
                joined[lower].above.sort_unstable();
            }
        }

        let is_dummy: Vec<bool> = node.iter().map(|&node| graph.element(node).is_none()).collect();
        let half_width =
            is_dummy.iter().map(|&is_dummy| if is_dummy { DUMMY_HALF_WIDTH } else { ELEMENT_HALF_WIDTH }).collect();
        Self { rows, node, joined, is_dummy, half_width }
    }

    /// Halves the room that each dummy takes.
    pub fn narrow_dummies(&mut self) {
        for (half_width, &is_dummy) in self.half_width.iter_mut().zip(&self.is_dummy) {
            if is_dummy {
                *half_width /= 2.0;
            }
        }
    }

    /// The number of elements and dummies.
    pub fn vertex_count(&self) -> usize {
        self.node.len()
    }

    /// The least distance between two vertices that stand side by side.
    pub fn room_between(&self, one: Vertex, other: Vertex) -> f64 {
        self.half_width[one] + self.half_width[other]
    }

    /// Each two neighbours in a row, the left one first.
    pub fn spacings(&self) -> impl Iterator<Item = Spacing> + '_ {
        let with_left_neighbour = self.rows.iter().flat_map(|row| row.start + 1..row.end);
        with_left_neighbour.map(|second| Spacing {
            first: second - 1,
            second,
            room: self.room_between(second - 1, second),
        })
    }
}
