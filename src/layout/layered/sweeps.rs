//! The quick ways to order rows: a depth-first walk, barycentre sweeps, and sifting.

use fastrand::Rng;

use super::layers::{Direction, Graph, Layers, Node, Sides, node_of};
use crate::search::Budget;

/// Sifting looks at the clock after this many nodes.
const NODES_PER_BUDGET_CHECK: usize = 32;
/// A binary search takes about as long as reading or writing this many entries of a table.
const ENTRIES_PER_SEARCH: usize = 16;
/// Searching this few ends of edges is as quick as a table.
const MOST_ENDS_TO_SEARCH: usize = 2;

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

/// Moves each node of a row to its best place within `reach`, counting both neighbouring rows. If the budget
/// ends, the nodes that have not had their turn stay. It returns the number of crossings removed.
pub(super) fn sift_row(
    graph: &Graph,
    layers: &mut Layers,
    row: usize,
    reach: usize,
    place: &mut [u32],
    budget: &Budget,
) -> u64 {
    let below = sorted_ends(graph, layers, row, Direction::Down, place);
    let above = sorted_ends(graph, layers, row, Direction::Up, place);
    let ends = below.into_iter().zip(above).map(|(below, above)| Sides { below, above });
    let mut nodes: Vec<Sifted> = layers.rows[row].iter().zip(ends).map(|(&node, ends)| Sifted { node, ends }).collect();
    let width_of = |row: Option<usize>| row.and_then(|row| layers.rows.get(row)).map_or(0, Vec::len);
    let widths = Sides { below: width_of(row.checked_sub(1)), above: width_of(Some(row + 1)) };
    let mut removed = 0;
    for from in 0..nodes.len() {
        if from.is_multiple_of(NODES_PER_BUDGET_CHECK) && budget.is_out_of_time() {
            break;
        }
        let Move { to, added_crossings } = best_move(&nodes, from, reach, &widths);
        removed += added_crossings.unsigned_abs();
        if to > from {
            nodes[from..=to].rotate_left(1);
        } else {
            nodes[to..=from].rotate_right(1);
        }
    }
    layers.rows[row] = nodes.into_iter().map(|sifted| sifted.node).collect();
    removed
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

/// `widths` are those of the two neighbouring rows.
fn best_move(nodes: &[Sifted], from: usize, reach: usize, widths: &Sides<usize>) -> Move {
    let comparisons = nodes.len().min(2 * reach);
    let below = Fan::new(&nodes[from].ends.below, widths.below, comparisons);
    let above = Fan::new(&nodes[from].ends.above, widths.above, comparisons);
    let added_by_passing =
        |other: &Sifted| below.added_by_passing(&other.ends.below) + above.added_by_passing(&other.ends.above);

    let mut best = Move { added_crossings: 0, to: from };
    let mut added_crossings = 0;
    for (to, other) in nodes.iter().enumerate().take(from + reach).skip(from + 1) {
        added_crossings += added_by_passing(other);
        best = best.min(Move { added_crossings, to });
    }
    added_crossings = 0;
    for to in (from.saturating_sub(reach)..from).rev() {
        // Passing to the left undoes what passing to the right would do.
        added_crossings -= added_by_passing(&nodes[to]);
        best = best.min(Move { added_crossings, to });
    }
    best
}

/// The edges from the node that is being moved to one neighbouring row.
struct Fan<'a> {
    /// The places at which they end, sorted.
    ends: &'a [u32],
    /// For each place of that row, [`surplus_right_of`] it among the ends. It is empty where it would not pay.
    surpluses: Vec<i32>,
}

impl<'a> Fan<'a> {
    /// For a row of this `width`, and for about this many comparisons.
    fn new(ends: &'a [u32], width: usize, comparisons: usize) -> Self {
        let mut surpluses = Vec::new();
        if ends.len() > MOST_ENDS_TO_SEARCH && width <= ENTRIES_PER_SEARCH * comparisons {
            surpluses.reserve(width);
            let mut surplus = ends.len() as i32;
            for &end in ends {
                surpluses.resize(end as usize, surplus);
                surpluses.push(surplus - 1);
                surplus -= 2;
            }
            surpluses.resize(width, surplus);
        }
        Self { ends, surpluses }
    }

    /// The crossings that are added when it passes to the right of a node whose edges have these ends. It is negative
    /// where some go. One node may have very many neighbours, so the far longer list is never walked.
    #[inline]
    fn added_by_passing(&self, others: &[u32]) -> i64 {
        if !self.surpluses.is_empty() && others.len() <= ENTRIES_PER_SEARCH * self.ends.len() {
            -others.iter().map(|&end| i64::from(self.surpluses[end as usize])).sum::<i64>()
        } else if self.ends.len() <= others.len() {
            self.ends.iter().map(|&end| surplus_right_of(end, others)).sum()
        } else {
            -others.iter().map(|&end| surplus_right_of(end, self.ends)).sum::<i64>()
        }
    }
}

/// How many more of the sorted places are right of `end` than left of it.
#[inline]
fn surplus_right_of(end: u32, places: &[u32]) -> i64 {
    let left = places.partition_point(|&other| other < end);
    let right = places.len() - places.partition_point(|&other| other <= end);
    right as i64 - left as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fan_counts_as_comparing_every_two_edges_does() {
        const WIDTH: u32 = 40;
        let mut rng = Rng::with_seed(3);
        let mut random_ends = || {
            let density = rng.f64().powi(3);
            (0..WIDTH).filter(|_| rng.f64() < density).collect::<Vec<u32>>()
        };
        for _ in 0..300 {
            let (own, others) = (random_ends(), random_ends());
            let mut expected = 0;
            for end in &own {
                expected += others.iter().map(|other| other.cmp(end) as i64).sum::<i64>();
            }
            for comparisons in [0, 100] {
                assert_eq!(Fan::new(&own, WIDTH as usize, comparisons).added_by_passing(&others), expected);
            }
        }
    }
}
