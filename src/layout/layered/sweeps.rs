//! The quick ways to order rows: a depth-first walk, and barycentre sweeps.

use fastrand::Rng;

use super::layers::{Direction, Graph, Layers, Node, node_of};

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
/// `place` is room for [`Layers::number`]. `sorting` hears of each row just before its turn.
pub(super) fn sweep(
    graph: &Graph,
    layers: &mut Layers,
    direction: Direction,
    place: &mut [u32],
    sorting: &mut dyn FnMut(&Layers, usize),
) {
    for step in 1..layers.rows.len() {
        let row = match direction {
            Direction::Up => step,
            Direction::Down => layers.rows.len() - 1 - step,
        };
        sorting(layers, row);
        sort_row(graph, layers, row, direction.opposite(), place);
    }
}

/// The slot of each node of a row that has neighbours in the next one this way, with their mean place.
pub(super) fn barycentres(
    graph: &Graph,
    layers: &Layers,
    row: usize,
    towards: Direction,
    place: &mut [u32],
) -> Vec<(usize, f64)> {
    layers.number(towards.after(row), place);
    let mut means = Vec::with_capacity(layers.rows[row].len());
    for (slot, node) in layers.rows[row].iter().enumerate() {
        let mut sum = 0.0;
        let mut count = 0.0;
        for neighbour in layers.joined(graph, node, row, towards) {
            sum += f64::from(place[neighbour as usize]);
            count += 1.0;
        }
        if count > 0.0 {
            means.push((slot, sum / count));
        }
    }
    means
}

pub(super) fn sort_row(graph: &Graph, layers: &mut Layers, row: usize, towards: Direction, place: &mut [u32]) {
    let means = barycentres(graph, layers, row, towards, place);
    let mut movable: Vec<(f64, Node)> = means.iter().map(|&(slot, mean)| (mean, layers.rows[row][slot])).collect();
    movable.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    for ((slot, _), (_, node)) in means.into_iter().zip(movable) {
        layers.rows[row][slot] = node;
    }
}
