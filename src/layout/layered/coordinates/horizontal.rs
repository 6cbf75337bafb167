//! The ways to give each vertex an x, none of which changes the order of a row.

use std::collections::HashMap;
use std::ops::Range;

use super::alignment;
use super::proper::{Proper, Spacing, Vertex};
use crate::layout::layered::Rules;
use crate::layout::layered::layers::{Graph, Sides};
use crate::order::sorting::{BreadthFirst, sort_pairs};

/// How far an element is from one that it must be left of: half a column is enough to be seen.
const LEFT_OF_ROOM: f64 = 0.5;

/// From the least x to the greatest.
pub(super) fn extent(x: &[f64]) -> Range<f64> {
    let least = x.iter().copied().fold(f64::MAX, f64::min);
    let most = x.iter().copied().fold(f64::MIN, f64::max);
    least..most
}

/// The distance between the outermost vertices.
pub(super) fn width(x: &[f64]) -> f64 {
    let Range { start, end } = extent(x);
    end - start
}

/// Each row packed tight, and centred on the widest. That starts at 0, as a finished drawing does.
pub(super) fn side_by_side(proper: &Proper) -> Vec<f64> {
    let mut x = vec![0.0; proper.vertex_count()];
    for Spacing { first, second, room } in proper.spacings() {
        x[second] = x[first] + room;
    }
    let widest = x.iter().copied().fold(0.0, f64::max);
    for row in proper.rows.iter().filter(|row| !row.is_empty()) {
        let indent = (widest - x[row.end - 1]) / 2.0;
        for vertex in row.clone() {
            x[vertex] += indent;
        }
    }
    x
}

/// Long edges upright, and then each element that has room in the middle of its neighbours.
pub(super) fn aligned(proper: &Proper) -> Vec<f64> {
    let mut x = alignment::balanced(proper);
    let up_and_down = proper.rows.iter().chain(proper.rows.iter().rev());
    for row in up_and_down {
        for vertex in row.clone().filter(|&vertex| !proper.is_dummy[vertex]) {
            if let Some(middle) = middle_of_fan(proper, vertex, &x) {
                x[vertex] = nearest_free(proper, row, vertex, middle, &x);
            }
        }
    }
    x
}

/// The middle of a vertex's neighbours on the side where it has more. `None` if it fans out on both sides or on
/// neither, or stands right over or under its single neighbour on the other side.
fn middle_of_fan(proper: &Proper, vertex: Vertex, x: &[f64]) -> Option<f64> {
    let Sides { below, above } = &proper.joined[vertex];
    let (fan, stem) = if below.len() > above.len() { (below, above) } else { (above, below) };
    if stem.len() == fan.len() || stem.len() > 1 || stem.iter().any(|&other| x[other] == x[vertex]) {
        return None;
    }
    Some(x[*fan.first()?].midpoint(x[*fan.last()?]))
}

/// As near to `wanted` as a vertex can go between its neighbours in the row.
fn nearest_free(proper: &Proper, row: &Range<Vertex>, vertex: Vertex, wanted: f64, x: &[f64]) -> f64 {
    let mut nearest = wanted;
    if vertex + 1 < row.end {
        nearest = nearest.min(x[vertex + 1] - proper.room_between(vertex, vertex + 1));
    }
    if vertex > row.start {
        nearest = nearest.max(x[vertex - 1] + proper.room_between(vertex, vertex - 1));
    }
    nearest
}

/// Puts each vertical chain in one column, and pushes right whatever must make room. The rows must keep the rules.
pub(super) fn obey(proper: &Proper, graph: &Graph, rules: &Rules, x: &mut [f64]) {
    // Each block is moved by its lowest vertex, its root.
    let mut root_of_block = HashMap::new();
    let mut root = Vec::with_capacity(x.len());
    for (vertex, &node) in proper.node.iter().enumerate() {
        root.push(match rules.block_of(graph, node) {
            Some(block) => *root_of_block.entry(block).or_insert(vertex),
            None => vertex,
        });
    }
    let in_rows = proper.spacings().map(|Spacing { first, second, room }| Spacing {
        first: root[first],
        second: root[second],
        room,
    });
    let required = rules.left_of.iter().map(|(left, right)| Spacing {
        first: root_of_block[left],
        second: root_of_block[right],
        room: LEFT_OF_ROOM,
    });
    if let Some(spacings) = Spacings::new(x.len(), in_rows.chain(required)) {
        spacings.push_apart(x);
    }
    for vertex in 0..x.len() {
        x[vertex] = x[root[vertex]];
    }
}

/// Spacings that can all be kept, ready to be applied.
pub(super) struct Spacings {
    /// The vertices, with the first of each spacing before its second.
    order: Vec<Vertex>,
    /// For each vertex, those that must come after it, each with the room between them.
    after: Vec<Vec<(Vertex, f64)>>,
}

impl Spacings {
    /// `None` if they hold a cycle.
    pub fn new(vertex_count: usize, spacings: impl Iterator<Item = Spacing>) -> Option<Self> {
        let mut after = vec![Vec::new(); vertex_count];
        let mut pairs = Vec::new();
        for Spacing { first, second, room } in spacings {
            after[first].push((second, room));
            pairs.push((first, second));
        }
        Some(Self { order: sort_pairs(vertex_count, pairs, BreadthFirst::default())?, after })
    }

    /// Raises `x` as little as keeps every spacing.
    pub fn push_apart(&self, x: &mut [f64]) {
        for &vertex in &self.order {
            for &(next, room) in &self.after[vertex] {
                x[next] = x[next].max(x[vertex] + room);
            }
        }
    }

    /// Raises each `x` until a spacing after it is tight, which closes the holes that pushing apart leaves.
    pub fn close_up(&self, x: &mut [f64]) {
        for &vertex in self.order.iter().rev() {
            if let Some(limit) = self.after[vertex].iter().map(|&(next, room)| x[next] - room).reduce(f64::min) {
                x[vertex] = limit.max(x[vertex]);
            }
        }
    }
}
