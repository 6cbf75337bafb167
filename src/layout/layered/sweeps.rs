//! The quick ways to order rows: a depth-first walk, barycentre sweeps, and sifting.

use fastrand::Rng;

use super::layers::{Direction, Graph, Layers, Node, Sides, node_of};

/// Rows in the order of a random depth-first walk. For a rooted tree the walk from its root leaves no crossing.
pub(super) fn depth_first(graph: &Graph, rank: &[u32], direction: Direction, rng: &mut Rng) -> Layers {
    let roots = graph.poset.elements().filter(|&element| graph.edges[element].toward(direction.opposite()).is_empty());
    let mut pending: Vec<Node> = roots.map(node_of).collect();
    rng.shuffle(&mut pending);
    const UNVISITED: u32 = 0;
    let mut visited_at = vec![UNVISITED; graph.node_count()];
    let mut clock = UNVISITED;
    while let Some(node) = pending.pop() {
        if visited_at[node as usize] != UNVISITED {
            continue;
        }
        clock += 1;
        visited_at[node as usize] = clock;
        let first_new = pending.len();
        match graph.element(node) {
            Some(element) => pending.extend(graph.edges[element].toward(direction)),
            None => pending.push(node_of(direction.end_of(graph.cover(node)))),
        }
        rng.shuffle(&mut pending[first_new..]);
    }
    Layers::new(graph, rank.to_vec(), |node, _| f64::from(visited_at[node as usize]))
}

/// Sorts each row in turn by the mean place of its neighbours in the one before. A node with none keeps its place.
/// `place` is room for [`Layers::number`].
pub(super) fn sweep(graph: &Graph, layers: &mut Layers, direction: Direction, place: &mut [u32]) {
    let back = direction.opposite();
    for step in 1..layers.rows.len() {
        let row = match direction {
            Direction::Up => step,
            Direction::Down => layers.rows.len() - 1 - step,
        };
        layers.number(back.after(row), place);
        let mut slots = Vec::with_capacity(layers.rows[row].len());
        let mut movable: Vec<(f64, Node)> = Vec::with_capacity(layers.rows[row].len());
        for (slot, node) in layers.rows[row].iter().enumerate() {
            let mut sum = 0.0;
            let mut count = 0.0;
            for neighbour in layers.joined(graph, node, row, back) {
                sum += f64::from(place[neighbour as usize]);
                count += 1.0;
            }
            if count > 0.0 {
                slots.push(slot);
                movable.push((sum / count, *node));
            }
        }
        movable.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        for (slot, (_, node)) in slots.into_iter().zip(movable) {
            layers.rows[row][slot] = node;
        }
    }
}

/// A node of the row that is being sifted.
struct Sifted {
    node: Node,
    /// The places of its neighbours, sorted.
    ends: Sides<Vec<u32>>,
}

/// A place that a node could move to. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    added_crossings: i64,
    to: usize,
}

/// Moves each node of a row to its best place within `reach`, counting both neighbouring rows.
pub(super) fn sift_row(graph: &Graph, layers: &mut Layers, row: usize, reach: usize, place: &mut [u32]) {
    let below = sorted_ends(graph, layers, row, Direction::Down, place);
    let above = sorted_ends(graph, layers, row, Direction::Up, place);
    let ends = below.into_iter().zip(above).map(|(below, above)| Sides { below, above });
    let mut nodes: Vec<Sifted> = layers.rows[row].iter().zip(ends).map(|(&node, ends)| Sifted { node, ends }).collect();
    for from in 0..nodes.len() {
        let Move { to, .. } = best_move(&nodes, from, reach);
        if to > from {
            nodes[from..=to].rotate_left(1);
        } else {
            nodes[to..=from].rotate_right(1);
        }
    }
    layers.rows[row] = nodes.into_iter().map(|sifted| sifted.node).collect();
}

/// For each node of a row, the sorted places of its neighbours in the next row this way.
fn sorted_ends(graph: &Graph, layers: &Layers, row: usize, direction: Direction, place: &mut [u32]) -> Vec<Vec<u32>> {
    let mut all_ends = vec![Vec::new(); layers.rows[row].len()];
    let has_next_row = match direction {
        Direction::Down => row > 0,
        Direction::Up => row + 1 < layers.rows.len(),
    };
    if has_next_row {
        layers.number(direction.after(row), place);
        for (node, ends) in layers.rows[row].iter().zip(&mut all_ends) {
            ends.extend(layers.joined(graph, node, row, direction).map(|far| place[far as usize]));
            ends.sort_unstable();
        }
    }
    all_ends
}

fn best_move(nodes: &[Sifted], from: usize, reach: usize) -> Move {
    let mut best = Move { added_crossings: 0, to: from };
    let mut added_crossings = 0;
    for to in from + 1..nodes.len().min(from + reach) {
        added_crossings += added_by_swap(&nodes[from], &nodes[to]);
        best = best.min(Move { added_crossings, to });
    }
    added_crossings = 0;
    for to in (from.saturating_sub(reach)..from).rev() {
        added_crossings += added_by_swap(&nodes[to], &nodes[from]);
        best = best.min(Move { added_crossings, to });
    }
    best
}

/// The crossings that are added when `left` passes to the right of `right`. It is negative where some go.
#[inline]
fn added_by_swap(left: &Sifted, right: &Sifted) -> i64 {
    added_on_side(&left.ends.below, &right.ends.below) + added_on_side(&left.ends.above, &right.ends.above)
}

/// Walks the shorter list and searches the longer, since one node may have very many neighbours.
#[inline]
fn added_on_side(left: &[u32], right: &[u32]) -> i64 {
    if left.len() <= right.len() {
        left.iter().map(|&end| surplus_right_of(end, right)).sum()
    } else {
        -right.iter().map(|&end| surplus_right_of(end, left)).sum::<i64>()
    }
}

/// How many more of the sorted places are right of `end` than left of it.
#[inline]
fn surplus_right_of(end: u32, places: &[u32]) -> i64 {
    let left = places.partition_point(|&other| other < end);
    let right = places.len() - places.partition_point(|&other| other <= end);
    right as i64 - left as i64
}
