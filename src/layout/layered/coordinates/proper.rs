//! The layers as a graph in which every dummy is a vertex of its own, so that each edge joins neighbouring rows.

use std::ops::Range;

use crate::layout::bodies::{Bodies, Form, PIXEL};
use crate::layout::layered::layers::{Direction, Graph, Layers, Node, Sides};
use crate::layout::pitch;
use crate::order::{Element, Poset};

/// Widths are whole multiples of this, which keeps coordinates short and exact.
pub(super) const STEP: f64 = 1.0 / 32.0;
/// Between two boxes in a row, two circles, and two dots with a label between them.
const BOX_GAP: f64 = 12.0 * PIXEL;
const CIRCLE_GAP: f64 = 15.0 * PIXEL;
const DOT_GAP: f64 = 18.0 * PIXEL;
/// A narrower element still takes this much on each side, so that the edges of a fan can be told apart.
const LEAST_HALF_WIDTH: f64 = 18.0 * PIXEL;
/// Edges may run much closer to each other than elements.
pub(super) const DUMMY_HALF_WIDTH: f64 = 8.0 * PIXEL;
/// Components are this much further apart, so that each is seen to end.
const COMPONENT_GAP: f64 = 8.0 * STEP;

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
    /// The room that it takes on each side.
    pub half_width: Vec<f64>,
    /// The index of its component. Isolated elements share one, since they stand in a row like any others.
    component: Vec<usize>,
}

/// The room that an element takes on each side.
pub(super) fn half_width_of(poset: &Poset, bodies: &Bodies, element: Element) -> f64 {
    let beside = match bodies.form {
        Form::Box | Form::Text => BOX_GAP,
        Form::Circle => CIRCLE_GAP,
        Form::Dot => DOT_GAP + pitch::size_beside(poset, poset.label(element)).x,
    };
    ((bodies[element].half.x + beside / 2.0).max(LEAST_HALF_WIDTH) / STEP).ceil() * STEP
}

fn component_of_each(poset: &Poset) -> Vec<usize> {
    let mut component_of = vec![usize::MAX; poset.len()];
    for (index, component) in poset.components().iter().enumerate().filter(|(_, component)| component.len() > 1) {
        for &element in component {
            component_of[element] = index;
        }
    }
    component_of
}

impl Proper {
    /// Numbers the vertices and joins them.
    pub fn new(graph: &Graph, layers: &Layers, bodies: &Bodies) -> Self {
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
        let component_of = component_of_each(graph.poset);
        let mut half_width = Vec::with_capacity(node.len());
        let mut component = Vec::with_capacity(node.len());
        for &node in &node {
            let element = graph.element(node);
            half_width.push(element.map_or(DUMMY_HALF_WIDTH, |element| half_width_of(graph.poset, bodies, element)));
            component.push(component_of[element.unwrap_or_else(|| graph.cover(node).lower)]);
        }
        Self { rows, node, joined, is_dummy, half_width, component }
    }

    /// Gives every vertex about this much more room on each side.
    pub fn widen(&mut self, more: f64) {
        for half_width in &mut self.half_width {
            *half_width += (more / STEP).round() * STEP;
        }
    }

    /// Halves the room that each dummy takes, and says whether there was any to halve.
    pub fn narrow_dummies(&mut self) -> bool {
        /// Narrower dummies would seem to touch in a very wide drawing.
        const NARROWEST: f64 = 1e-3;
        let mut has_narrowed = false;
        for (half_width, &is_dummy) in self.half_width.iter_mut().zip(&self.is_dummy) {
            if is_dummy && *half_width > NARROWEST {
                *half_width /= 2.0;
                has_narrowed = true;
            }
        }
        has_narrowed
    }

    /// The number of elements and dummies.
    pub fn vertex_count(&self) -> usize {
        self.node.len()
    }

    /// The least distance between two vertices that stand side by side.
    pub fn room_between(&self, one: Vertex, other: Vertex) -> f64 {
        let gap = if self.component[one] == self.component[other] { 0.0 } else { COMPONENT_GAP };
        self.half_width[one] + gap + self.half_width[other]
    }

    /// The pieces of edges that leave a row upward, each as its lower and its upper vertex.
    pub fn pieces_above(&self, row: usize) -> impl Iterator<Item = (Vertex, Vertex)> + '_ {
        self.rows[row].clone().flat_map(|lower| self.joined[lower].above.iter().map(move |&upper| (lower, upper)))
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
