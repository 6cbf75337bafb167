//! Taking an element out with all its edges, and putting it back where they cross least.
//!
//! Each edge's cheapest route to every gap of every rank is a shortest path, found rank by rank. So one move sifts the
//! element, reroutes its long edges as wholes, and may change its rank.

use fastrand::Rng;

use super::layers::{Graph, Layers, Node};
use crate::order::Element;

/// How a place is chosen, beside its crossings.
#[derive(Debug, Clone, Copy)]
pub(in crate::layout) struct Taste {
    pub change_rank: bool,
    pub temperature: f32,
    /// The cost of each rank that an edge spans, and of each rank that the element stands high.
    pub length: f32,
    pub gravity: f32,
}

/// The pieces of edges between two neighbouring ranks, as the places of their ends, sorted by the nearer rank's.
type Pieces = Vec<(u32, u32)>;

/// One edge's costs, from its far end towards the element.
struct Route {
    edge: Node,
    far_rank: usize,
    far_place: u32,
    /// For each rank after the far one, the fewest crossings to each of its gaps.
    costs: Vec<Vec<i32>>,
}

pub(in crate::layout) struct Reinserter<'a> {
    graph: &'a Graph<'a>,
    place: Vec<u32>,
    pub work: u64,
}

/// The crossings of a piece that starts at doubled position `from` (odd for a node, even for a gap), for each gap that
/// it may end in.
fn crossings_from(pieces: impl Iterator<Item = (u32, u32)>, from: u32, gaps: usize) -> Vec<i32> {
    let mut change = vec![0; gaps];
    for (near, far) in pieces.filter(|(near, _)| 2 * near + 1 != from) {
        let is_left = 2 * near + 1 < from;
        change[0] += i32::from(is_left);
        change[far as usize + 1] += if is_left { -1 } else { 1 };
    }
    (1..gaps).for_each(|gap| change[gap] += change[gap - 1]);
    change
}

impl<'a> Reinserter<'a> {
    pub fn new(graph: &'a Graph<'a>) -> Self {
        Self { graph, place: vec![0; graph.node_count()], work: 0 }
    }

    pub fn reinsert(&mut self, layers: &mut Layers, element: Element, taste: Taste, rng: &mut Rng) {
        let (graph, own) = (self.graph, element.index() as Node);
        let ranks = |covers: &'a [Element]| covers.iter().map(|&other| layers.rank[other] as usize).collect::<Vec<_>>();
        let (lowers, uppers, here) = (
            ranks(graph.poset.lower_covers(element)),
            ranks(graph.poset.upper_covers(element)),
            layers.rank[element] as usize,
        );
        let (low, high) = match taste.change_rank {
            true => (
                lowers.iter().max().map_or(0, |rank| rank + 1),
                uppers.iter().min().map_or(layers.rows.len(), |&rank| rank) - 1,
            ),
            false => (here, here),
        };
        let is_own = |node: Node| node == own || (graph.element(node).is_none() && graph.cover(node).touches(element));
        for row in lowers.iter().copied().min().unwrap_or(here)..=uppers.iter().copied().max().unwrap_or(here) {
            layers.rows[row].retain(|&node| !is_own(node));
        }
        let sides = [(0, high), (1, low)]
            .map(|(side, until)| self.routes(layers, &graph.edges[element][side], side == 0, until, &is_own));

        let mut best = (f32::MAX, here, 0);
        for rank in low..=high {
            let span: usize = lowers.iter().chain(&uppers).map(|other| other.abs_diff(rank)).sum();
            let mut totals = vec![0; layers.rows[rank].len() + 1];
            for route in sides.iter().flat_map(|(routes, _)| routes) {
                totals
                    .iter_mut()
                    .zip(&route.costs[route.far_rank.abs_diff(rank) - 1])
                    .for_each(|(total, cost)| *total += cost);
            }
            let extra = taste.length * span as f32 + taste.gravity * rank as f32;
            for (gap, total) in totals.into_iter().enumerate() {
                let cost = total as f32 + extra;
                // The least cost less Gumbel noise is a draw by Boltzmann weights.
                if cost < best.0 + 8.0 * taste.temperature {
                    let noisy = cost + taste.temperature * (-(rng.f32() * 0.9998 + 1e-4).ln()).ln();
                    best = if noisy < best.0 { (noisy, rank, gap) } else { best };
                }
            }
        }
        let (_, rank, gap) = best;
        for (routes, pieces) in &sides {
            lay(layers, routes, pieces, rank, gap);
        }
        layers.rows[rank].insert(gap, own);
        layers.rank[element] = rank as u32;
    }

    /// Costs for the edges on one side, as far as rank `until`; and the pieces that leave each rank on the way.
    fn routes(
        &mut self,
        layers: &Layers,
        edges: &[Node],
        upward: bool,
        until: usize,
        is_own: &dyn Fn(Node) -> bool,
    ) -> (Vec<Route>, Vec<Pieces>) {
        let route = |&edge: &Node| {
            let far = if upward { self.graph.cover(edge).lower } else { self.graph.cover(edge).upper };
            let far_rank = layers.rank[far] as usize;
            let far_place =
                layers.rows[far_rank].iter().position(|&node| node as usize == far.index()).unwrap_or(0) as u32;
            Route { edge, far_rank, far_place, costs: Vec::new() }
        };
        let mut routes: Vec<Route> = edges.iter().map(route).collect();
        let mut all_pieces = vec![Pieces::new(); if routes.is_empty() { 0 } else { layers.rows.len() }];
        let ahead = |rank: usize| if upward { rank + 1 } else { rank - 1 };
        let mut row =
            routes.iter().map(|route| route.far_rank).max_by_key(|rank| rank.abs_diff(until)).unwrap_or(until);
        while row != until {
            layers.number(ahead(row), &mut self.place);
            let (pieces, gaps) = (&mut all_pieces[row], layers.rows[ahead(row)].len() + 1);
            for (near, node) in (0..).zip(&layers.rows[row]) {
                pieces.extend(
                    layers
                        .joined(self.graph, node, row, upward)
                        .filter(|&far| !is_own(far))
                        .map(|far| (near, self.place[far as usize])),
                );
            }
            let mut under_way: Vec<(&mut Route, Vec<i32>)> = routes
                .iter_mut()
                .filter(|route| !route.costs.is_empty())
                .map(|route| (route, vec![i32::MAX; gaps]))
                .collect();
            self.work +=
                (150 + 12 * pieces.len() + gaps * (pieces.len() + layers.rows[row].len()) * under_way.len() / 4) as u64;
            if !under_way.is_empty() {
                let (mut step, mut passed) =
                    (crossings_from(pieces.iter().copied(), 0, gaps), pieces.iter().peekable());
                for from in 0..=layers.rows[row].len() {
                    for (route, next) in &mut under_way {
                        let so_far = route.costs[route.costs.len() - 1][from];
                        next.iter_mut().zip(&step).for_each(|(next, step)| *next = (*next).min(so_far + step));
                    }
                    while let Some(&(_, far)) = passed.next_if(|(near, _)| *near as usize == from) {
                        (0..).zip(&mut step).for_each(|(gap, step)| *step += if gap <= far { 1 } else { -1 });
                    }
                }
            }
            under_way.into_iter().for_each(|(route, next)| route.costs.push(next));
            for route in routes.iter_mut().filter(|route| route.far_rank == row) {
                route.costs.push(crossings_from(pieces.iter().copied(), 2 * route.far_place + 1, gaps));
                self.work += (60 + 3 * pieces.len() + 3 * gaps) as u64;
            }
            row = ahead(row);
        }
        (routes, all_pieces)
    }
}

/// Traces one side's routes back from the chosen gap, and puts in their dummies.
/// Ties always go to the left, so the routes do not cross each other.
fn lay(layers: &mut Layers, routes: &[Route], pieces: &[Pieces], rank: usize, gap: usize) {
    let row_at = |route: &Route, steps: usize| if route.far_rank < rank { rank - steps } else { rank + steps };
    let trace = |route: &Route| {
        let (length, mut path) = (route.far_rank.abs_diff(rank), vec![2 * gap as u32]);
        for steps in 1..length {
            let costs = &route.costs[length - steps - 1];
            let step = crossings_from(
                pieces[row_at(route, steps)].iter().map(|&(near, far)| (far, near)),
                path[steps - 1],
                costs.len(),
            );
            path.push(2 * (0..costs.len()).min_by_key(|&from| costs[from] + step[from]).unwrap_or(0) as u32);
        }
        path.push(2 * route.far_place + 1);
        path
    };
    let mut paths: Vec<(Vec<u32>, &Route)> =
        routes.iter().filter(|route| route.far_rank.abs_diff(rank) > 1).map(|route| (trace(route), route)).collect();
    for steps in 1.. {
        paths.retain(|(path, _)| steps + 1 < path.len());
        if paths.is_empty() {
            return;
        }
        paths.sort_by(|a, b| b.0[steps..].cmp(&a.0[steps..]));
        paths
            .iter()
            .for_each(|(path, route)| layers.rows[row_at(route, steps)].insert(path[steps] as usize / 2, route.edge));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn never_adds_a_crossing_and_beats_every_plain_sift() {
        let mut rng = Rng::with_seed(7);
        for poset in samples::random(60, 4..=14) {
            let graph = Graph::new(&poset);
            let mut layers =
                Layers::new(&graph, poset.levels().iter().map(|level| level * 2).collect(), |_, _| rng.f64());
            for element in poset.elements() {
                let (row, own) = (layers.rank[element] as usize, element.index() as Node);
                let sifted = |gap| {
                    let mut tried = layers.clone();
                    tried.rows[row].retain(|&node| node != own);
                    tried.rows[row].insert(gap, own);
                    tried.crossings(&graph)
                };
                let best_sift = (0..layers.rows[row].len()).map(sifted).min().unwrap();
                let taste = Taste { change_rank: rng.bool(), temperature: 0.0, length: 0.0, gravity: 0.0 };
                Reinserter::new(&graph).reinsert(&mut layers, element, taste, &mut rng);
                assert!(layers.crossings(&graph) <= best_sift);
                assert_eq!(layers.size(), Layers::new(&graph, layers.rank.clone(), |_, _| 0.0).size());
            }
        }
    }
}
