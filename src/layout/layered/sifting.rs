//! Moving each node of a row to its best place.
//!
//! The row is laid out flat, with a slot for each of a node's edges, so that passing many nodes is one loop over plain
//! numbers.

use std::ops::Range;

use super::layers::{Direction, Graph, Layers, Node};
use crate::search::Budget;

/// Sifting looks at the clock after this many nodes.
const NODES_PER_BUDGET_CHECK: usize = 32;
/// A binary search takes about as long as reading or writing this many entries of a table.
const ENTRIES_PER_SEARCH: usize = 16;
/// Comparing with each of this few ends of edges is as quick as a table.
const MOST_ENDS_TO_COMPARE: usize = 4;
/// In a slot that has no edge on one side. Places count from 1.
const NO_END: i32 = 0;

/// What a node does where several places are equally good.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    /// That lets a row drift out of a stalemate.
    GoLeft,
    Stay,
}

/// Each node has as many slots in a run as it has edges on its fuller side, and at least one.
#[derive(Default)]
struct Slots {
    nodes: Vec<Node>,
    /// For the row below and the row above: the places at which the edges end, sorted within each run.
    ends: [Vec<i32>; 2],
    /// Of those two rows.
    widths: [usize; 2],
}

impl Slots {
    fn of(graph: &Graph, layers: &Layers, row: usize, place: &mut [u32]) -> Self {
        let mut slots = Self::default();
        let sides = [Direction::Down, Direction::Up];
        let next_rows = [row.checked_sub(1), Some(row + 1).filter(|&above| above < layers.rows.len())];
        for node in &layers.rows[row] {
            let edges = sides.map(|side| layers.joined(graph, node, row, side).count());
            slots.nodes.extend(std::iter::repeat_n(*node, edges[0].max(edges[1]).max(1)));
        }
        for (side, next_row) in next_rows.into_iter().enumerate() {
            let ends = &mut slots.ends[side];
            if let Some(next_row) = next_row {
                slots.widths[side] = layers.rows[next_row].len();
                layers.number(next_row, place);
                for run in slots.nodes.chunk_by(Node::eq) {
                    let start = ends.len();
                    ends.extend(
                        layers.joined(graph, &run[0], row, sides[side]).map(|far| place[far as usize] as i32 + 1),
                    );
                    ends[start..].sort_unstable();
                    ends.resize(start + run.len(), NO_END);
                }
            }
            ends.resize(slots.nodes.len(), NO_END);
        }
        slots
    }

    fn run_from(&self, start: usize) -> Range<usize> {
        start..start + self.nodes[start..].iter().take_while(|&&node| node == self.nodes[start]).count()
    }

    fn is_between_runs(&self, gap: usize) -> bool {
        gap == 0 || gap == self.nodes.len() || self.nodes[gap - 1] != self.nodes[gap]
    }

    /// For each slot of `window`, the crossings that are added when the `run` passes to its right.
    fn count_changes(&self, run: &Range<usize>, window: &Range<usize>, changes: &mut Vec<i32>) {
        changes.clear();
        changes.resize(window.len(), 0);
        for (ends, width) in self.ends.iter().zip(self.widths) {
            let own = &ends[run.clone()];
            let own = &own[..own.partition_point(|&end| end != NO_END)];
            let others = &ends[window.clone()];
            if own.len() <= MOST_ENDS_TO_COMPARE {
                for &end in own {
                    for (change, &other) in changes.iter_mut().zip(others) {
                        *change += i32::from(other > end) - i32::from(other < end && other != NO_END);
                    }
                }
            } else if width <= ENTRIES_PER_SEARCH * window.len() {
                let table = surplus_table(own, width);
                for (change, &other) in changes.iter_mut().zip(others) {
                    *change += table[other as usize];
                }
            } else {
                for (change, &other) in changes.iter_mut().zip(others).filter(|(_, other)| **other != NO_END) {
                    let (left, right) =
                        (own.partition_point(|&end| end < other), own.len() - own.partition_point(|&end| end <= other));
                    *change += left as i32 - right as i32;
                }
            }
        }
    }

    /// The gap of the `window` to which the run had best go, with the crossings that this adds.
    fn best_gap(&self, run: &Range<usize>, window: &Range<usize>, changes: &[i32], ties: Ties) -> (usize, i64) {
        let mut best = (run.start, 0);
        let mut added = 0;
        for (gap, &change) in (run.end + 1..).zip(&changes[run.end - window.start..]) {
            added += i64::from(change);
            if added < best.1 && self.is_between_runs(gap) {
                best = (gap, added);
            }
        }
        added = 0;
        for (gap, &change) in (window.start..run.start).zip(changes).rev() {
            // Passing to the left undoes what passing to the right would do.
            added -= i64::from(change);
            if (added < best.1 || (added == best.1 && ties == Ties::GoLeft)) && self.is_between_runs(gap) {
                best = (gap, added);
            }
        }
        best
    }

    fn move_run(&mut self, run: &Range<usize>, gap: usize) {
        fn shift<T>(slots: &mut [T], run: &Range<usize>, gap: usize) {
            if gap > run.start {
                slots[run.start..gap].rotate_left(run.len());
            } else {
                slots[gap..run.end].rotate_right(run.len());
            }
        }
        shift(&mut self.nodes, run, gap);
        for ends in &mut self.ends {
            shift(ends, run, gap);
        }
    }
}

/// For each place of a row, how many more of the sorted ends are left of it than right of it. It is 0 for [`NO_END`].
fn surplus_table(ends: &[i32], width: usize) -> Vec<i32> {
    let mut table = Vec::with_capacity(width + 1);
    table.push(0);
    let mut surplus = -(ends.len() as i32);
    for &end in ends {
        table.resize(end as usize, surplus);
        table.push(surplus + 1);
        surplus += 2;
    }
    table.resize(width + 1, surplus);
    table
}

/// Moves each node of a row to its best place within about `reach` nodes, counting both neighbouring rows. If the budget
/// ends, the nodes that have not had their turn stay. It returns the number of crossings removed.
pub(super) fn sift_row(
    graph: &Graph,
    layers: &mut Layers,
    row: usize,
    reach: usize,
    ties: Ties,
    place: &mut [u32],
    budget: &Budget,
) -> u64 {
    let mut slots = Slots::of(graph, layers, row, place);
    let count = slots.nodes.len();
    let reach = reach * count / layers.rows[row].len().max(1);
    let mut changes = Vec::new();
    let (mut start, mut removed) = (0, 0);
    for turn in 0usize.. {
        if start == count || (turn.is_multiple_of(NODES_PER_BUDGET_CHECK) && budget.is_out_of_time()) {
            break;
        }
        let run = slots.run_from(start);
        let window = run.start.saturating_sub(reach)..(run.end + reach).min(count);
        slots.count_changes(&run, &window, &mut changes);
        let (gap, added) = slots.best_gap(&run, &window, &changes, ties);
        removed += added.unsigned_abs();
        slots.move_run(&run, gap);
        start = if gap > run.start { slots.run_from(start).end } else { run.end };
    }
    slots.nodes.dedup();
    layers.rows[row] = slots.nodes;
    removed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn it_removes_as_many_crossings_as_it_says() {
        let mut total = 0;
        for poset in samples::family("random:150,6", 3).chain(samples::family("hierarchy:3,300,0.02", 1)) {
            let graph = Graph::new(&poset);
            let mut layers = Layers::new(&graph, poset.levels(), |node, _| node.into());
            let mut place = vec![0; graph.node_count()];
            for (row, reach) in (0..layers.rows.len()).flat_map(|row| [(row, 1), (row, 1000)]) {
                let before = layers.crossings(&graph);
                let removed = sift_row(&graph, &mut layers, row, reach, Ties::GoLeft, &mut place, &Budget::default());
                assert_eq!(before - layers.crossings(&graph), removed);
                total += removed;
            }
        }
        assert!(total > 0);
    }
}
