//! Taking an element out with all its edges, and putting it back where they cross least.
//!
//! Each edge's cheapest route to every gap of every rank is a shortest path, found rank by rank. So one move sifts the
//! element, reroutes its long edges as wholes, and may change its rank. An edge costs O(w²) for each rank of w nodes
//! that it passes, and O(w) for the first.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::jagged::Jagged;
use super::layers::{Direction, Graph, Layers, Node, node_of};
use super::ranks::Freedom;
use crate::order::Element;

/// A place that costs this many temperatures more than the best so far has no real chance, so no noise is drawn for it.
const HOPELESS: f32 = 8.0;
/// Uniform draws are squeezed to this range, away from 0 and 1, so that their logarithms stay finite.
const LEAST_DRAW: f32 = 1e-4;
const DRAW_SPAN: f32 = 0.9998;
/// A guess, for reserving memory.
const PIECES_PER_GAP: usize = 2;

/// How a place is chosen, beside its crossings.
#[derive(Debug, Clone, Copy)]
pub(super) struct Taste {
    pub freedom: Freedom,
    /// At 0 the cheapest place is taken. The higher it is, the likelier a dearer one.
    pub temperature: f32,
    /// The cost of each rank that an edge spans.
    pub length: f32,
    /// The cost of each rank that the element stands high.
    pub gravity: f32,
}

/// A node of a row or a gap in it, counted together from the left: gap 0, node 0, gap 1, and so on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Slot(u32);

impl Slot {
    #[inline]
    fn of_gap(gap: usize) -> Self {
        Self(2 * gap as u32)
    }

    #[inline]
    fn of_node(place: u32) -> Self {
        Self(2 * place + 1)
    }

    /// Which gap it is, if it is one.
    fn gap(self) -> usize {
        self.0 as usize / 2
    }
}

/// A gap in one of the rows. Gap i is left of the node at place i.
#[derive(Clone, Copy)]
struct Spot {
    rank: usize,
    gap: usize,
}

/// The piece of an edge between two neighbouring rows, as the places of its ends.
#[derive(Clone, Copy)]
struct Piece {
    from: u32,
    to: u32,
}

impl Piece {
    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// One edge's costs, from its far end towards the element.
struct Route {
    edge: Node,
    far_rank: usize,
    far_place: u32,
    /// For each rank after the far one, the fewest crossings to each of its gaps.
    costs: Jagged<i32>,
}

/// The routes of all the element's edges from below, or of all those from above.
struct Approach {
    routes: Vec<Route>,
    /// For each rank on the way, the other edges' pieces that leave it towards the element, sorted by `from`.
    pieces: Jagged<Piece>,
    /// The rank at which the way begins.
    first_rank: usize,
}

/// Moves elements, and counts what that costs.
pub(super) struct Reinserter<'a> {
    graph: &'a Graph<'a>,
    /// Room for [`Layers::number`].
    place: Vec<u32>,
    /// Room for a count of crossings at each gap of a row.
    at_gaps: Vec<i32>,
    /// An estimate of the steps taken so far. Searches end by this instead of by the clock, to be reproducible.
    pub work: u64,
}

impl<'a> Reinserter<'a> {
    /// One that has done no work yet.
    pub fn new(graph: &'a Graph<'a>) -> Self {
        Self { graph, place: vec![0; graph.node_count()], at_gaps: Vec::new(), work: 0 }
    }

    /// Moves one element with its edges. If only crossings count and the temperature is 0, it never adds one.
    pub fn reinsert(&mut self, layers: &mut Layers, element: Element, taste: Taste, rng: &mut Rng) {
        let ranks = Surroundings::of(self.graph, layers, element);
        let allowed = ranks.allowed(taste.freedom, layers.rows.len());
        for row in ranks.touched() {
            layers.rows[row].retain(|&node| !belongs_to(self.graph, node, element));
        }
        let approaches = [
            self.approach(layers, element, Direction::Up, *allowed.end()),
            self.approach(layers, element, Direction::Down, *allowed.start()),
        ];
        let spot = choose(layers, &approaches, &ranks, allowed, taste, rng);
        for approach in &approaches {
            approach.lay(layers, spot, &mut self.at_gaps);
        }
        layers.rows[spot.rank].insert(spot.gap, node_of(element));
        layers.rank[element] = spot.rank as u32;
    }

    /// Works out the costs of the edges that travel in this direction to reach the element, as far as rank `until`.
    fn approach(&mut self, layers: &Layers, element: Element, travel: Direction, until: usize) -> Approach {
        let edges = self.graph.edges[element].toward(travel.opposite());
        let mut routes: Vec<Route> =
            edges.iter().map(|&edge| Route::new(self.graph, layers, edge, travel, until)).collect();
        let farthest = routes.iter().map(|route| route.far_rank).max_by_key(|rank| rank.abs_diff(until));
        let first_rank = farthest.unwrap_or(until);
        let mut row = first_rank;
        let mut pieces = Jagged::with_room(row.abs_diff(until), PIECES_PER_GAP * gaps_between(layers, row, until));
        while row != until {
            let next_row = travel.after(row);
            pieces.push_with(|pieces| self.add_pieces_leaving(layers, row, travel, element, pieces));
            let strip = Strip {
                pieces: pieces.list(row.abs_diff(first_rank)),
                gaps_before: layers.rows[row].len() + 1,
                gaps_after: layers.rows[next_row].len() + 1,
            };
            let carried = strip.carry(&mut routes, &mut self.at_gaps);
            self.work += strip.work_to_carry(carried);
            for route in routes.iter_mut().filter(|route| route.far_rank == row) {
                strip.count_from(Slot::of_node(route.far_place), route.costs.push_filled(strip.gaps_after, 0));
                self.work += strip.work_to_start();
            }
            row = next_row;
        }
        Approach { routes, pieces, first_rank }
    }

    /// The pieces from a row to the next, without those of the element that is out.
    fn add_pieces_leaving(
        &mut self,
        layers: &Layers,
        row: usize,
        travel: Direction,
        element: Element,
        pieces: &mut Vec<Piece>,
    ) {
        layers.number(travel.after(row), &mut self.place);
        for (from, node) in layers.rows[row].iter().enumerate() {
            for next in layers.joined(self.graph, node, row, travel) {
                if !belongs_to(self.graph, next, element) {
                    pieces.push(Piece { from: from as u32, to: self.place[next as usize] });
                }
            }
        }
    }
}

/// The gaps of the ranks on the way from one to another.
fn gaps_between(layers: &Layers, one: usize, other: usize) -> usize {
    if one == other {
        return 0;
    }
    layers.rows[one.min(other)..=one.max(other)].iter().map(|row| row.len() + 1).sum()
}

/// Whether a node is the element, or a dummy of one of its edges.
#[inline]
fn belongs_to(graph: &Graph, node: Node, element: Element) -> bool {
    match graph.element(node) {
        Some(other) => other == element,
        None => graph.cover(node).touches(element),
    }
}

/// The ranks of an element and of its covers.
struct Surroundings {
    own: usize,
    lower: Vec<usize>,
    upper: Vec<usize>,
}

impl Surroundings {
    fn of(graph: &Graph, layers: &Layers, element: Element) -> Self {
        let ranks = |covers: &[Element]| covers.iter().map(|&other| layers.rank[other] as usize).collect();
        Self {
            own: layers.rank[element] as usize,
            lower: ranks(graph.poset.lower_covers(element)),
            upper: ranks(graph.poset.upper_covers(element)),
        }
    }

    /// The ranks on which the element may be put.
    fn allowed(&self, freedom: Freedom, row_count: usize) -> RangeInclusive<usize> {
        match freedom {
            Freedom::WithinRank => self.own..=self.own,
            Freedom::AnyRank => {
                let lowest = self.lower.iter().max().map_or(0, |rank| rank + 1);
                let ceiling = self.upper.iter().copied().min().unwrap_or(row_count);
                lowest..=ceiling - 1
            }
        }
    }

    /// The ranks that the element and its edges reach now.
    fn touched(&self) -> RangeInclusive<usize> {
        let lowest = self.lower.iter().copied().min().unwrap_or(self.own);
        let highest = self.upper.iter().copied().max().unwrap_or(self.own);
        lowest..=highest
    }

    /// The total length of the element's edges, if it stood on this rank.
    fn edge_length_at(&self, rank: usize) -> usize {
        self.lower.iter().chain(&self.upper).map(|other| other.abs_diff(rank)).sum()
    }
}

impl Route {
    /// A route that has not yet left the far end of its edge.
    fn new(graph: &Graph, layers: &Layers, edge: Node, travel: Direction, until: usize) -> Self {
        let far = travel.opposite().end_of(graph.cover(edge));
        let far_rank = layers.rank[far] as usize;
        let far_place = layers.rows[far_rank].iter().position(|&node| node == node_of(far)).unwrap_or(0) as u32;
        Self {
            edge,
            far_rank,
            far_place,
            costs: Jagged::with_room(far_rank.abs_diff(until), gaps_between(layers, far_rank, until)),
        }
    }

    /// The number of pieces that the edge has if the element is on this rank.
    fn length_to(&self, rank: usize) -> usize {
        self.far_rank.abs_diff(rank)
    }

    /// The fewest crossings to each gap of a rank.
    fn costs_to(&self, rank: usize) -> &[i32] {
        self.costs.list(self.length_to(rank) - 1)
    }

    /// The rank that lies some steps from `rank` towards the far end.
    fn rank_back_from(&self, rank: usize, steps: usize) -> usize {
        if self.far_rank < rank { rank - steps } else { rank + steps }
    }
}

/// The space between two neighbouring rows, in the direction of travel.
struct Strip<'a> {
    pieces: &'a [Piece],
    gaps_before: usize,
    gaps_after: usize,
}

impl Strip<'_> {
    fn count_from(&self, start: Slot, crossings: &mut [i32]) {
        count_crossings(self.pieces.iter().copied(), start, crossings);
    }

    /// Extends each route that has started by one rank. Returns how many there are. `step` is only room to work in.
    fn carry(&self, routes: &mut [Route], step: &mut Vec<i32>) -> usize {
        let mut carried = 0;
        for route in routes.iter_mut().filter(|route| !route.costs.is_empty()) {
            route.costs.push_filled(self.gaps_after, i32::MAX);
            carried += 1;
        }
        if carried == 0 {
            return 0;
        }
        // The crossings from one gap to each gap of the next row. They are updated as that gap moves right.
        step.resize(self.gaps_after, 0);
        self.count_from(Slot::of_gap(0), step);
        let mut unpassed = self.pieces.iter().peekable();
        for from in 0..self.gaps_before {
            for route in routes.iter_mut().filter(|route| !route.costs.is_empty()) {
                let (costs, next_costs) = route.costs.last_two();
                let so_far = costs[from];
                for (cost, crossings) in next_costs.iter_mut().zip(step.iter()) {
                    *cost = (*cost).min(so_far + crossings);
                }
            }
            while let Some(passed) = unpassed.next_if(|piece| piece.from as usize == from) {
                for (gap, crossings) in (0..).zip(step.iter_mut()) {
                    *crossings += if gap <= passed.to { 1 } else { -1 };
                }
            }
        }
        carried
    }

    /// What listing the pieces and carrying some routes across counts as.
    fn work_to_carry(&self, routes: usize) -> u64 {
        const PER_STRIP: usize = 150;
        const PER_PIECE: usize = 12;
        /// The inner loops handle about this many gaps at once.
        const LANES: usize = 4;
        let nodes_before = self.gaps_before - 1;
        let inner_loops = self.gaps_after * (self.pieces.len() + nodes_before) * routes / LANES;
        (PER_STRIP + PER_PIECE * self.pieces.len() + inner_loops) as u64
    }

    /// What starting one route counts as.
    fn work_to_start(&self) -> u64 {
        const PER_ROUTE: usize = 60;
        const PER_PIECE_OR_GAP: usize = 3;
        (PER_ROUTE + PER_PIECE_OR_GAP * (self.pieces.len() + self.gaps_after)) as u64
    }
}

/// How many of these pieces a new one from `start` would cross, for each gap that it may end in.
fn count_crossings(pieces: impl Iterator<Item = Piece>, start: Slot, crossings: &mut [i32]) {
    // Each entry is first the difference from the gap before it.
    crossings.fill(0);
    for piece in pieces {
        let from = Slot::of_node(piece.from);
        let gap_past_its_end = piece.to as usize + 1;
        if from < start {
            crossings[0] += 1;
            crossings[gap_past_its_end] -= 1;
        } else if from > start {
            crossings[gap_past_its_end] += 1;
        }
    }
    for gap in 1..crossings.len() {
        crossings[gap] += crossings[gap - 1];
    }
}

/// Draws a gap on the allowed ranks by its Boltzmann weight, which is to take the least cost after Gumbel noise.
fn choose(
    layers: &Layers,
    approaches: &[Approach],
    ranks: &Surroundings,
    allowed: RangeInclusive<usize>,
    taste: Taste,
    rng: &mut Rng,
) -> Spot {
    let mut best = Spot { rank: ranks.own, gap: 0 };
    let mut best_cost = f32::MAX;
    let mut crossings = Vec::new();
    for rank in allowed {
        crossings.clear();
        crossings.resize(layers.rows[rank].len() + 1, 0);
        for route in approaches.iter().flat_map(|approach| &approach.routes) {
            for (total, own) in crossings.iter_mut().zip(route.costs_to(rank)) {
                *total += own;
            }
        }
        let rank_cost = taste.length * ranks.edge_length_at(rank) as f32 + taste.gravity * rank as f32;
        for (gap, &crossings) in crossings.iter().enumerate() {
            let cost = crossings as f32 + rank_cost;
            if cost < best_cost + HOPELESS * taste.temperature {
                let uniform = rng.f32() * DRAW_SPAN + LEAST_DRAW;
                let noisy = cost + taste.temperature * (-uniform.ln()).ln();
                if noisy < best_cost {
                    best = Spot { rank, gap };
                    best_cost = noisy;
                }
            }
        }
    }
    best
}

impl Approach {
    /// Puts in the dummies of the cheapest routes to a spot.
    fn lay(&self, layers: &mut Layers, spot: Spot, step: &mut Vec<i32>) {
        let long_routes = self.routes.iter().filter(|route| route.length_to(spot.rank) > 1);
        let mut paths: Vec<(Vec<Slot>, &Route)> =
            long_routes.map(|route| (self.trace(route, spot, step), route)).collect();
        for steps in 1.. {
            paths.retain(|(_, route)| steps < route.length_to(spot.rank));
            if paths.is_empty() {
                return;
            }
            // The rightmost goes in first, so that the other gaps keep their numbers.
            paths.sort_by(|(one, _), (other, _)| other[steps..].cmp(&one[steps..]));
            for (path, route) in &paths {
                layers.rows[route.rank_back_from(spot.rank, steps)].insert(path[steps].gap(), route.edge);
            }
        }
    }

    /// A route's slot on each rank from the spot back to its far end. Ties always go to the left, so the routes do not
    /// cross each other.
    fn trace(&self, route: &Route, spot: Spot, step: &mut Vec<i32>) -> Vec<Slot> {
        let mut path = Vec::with_capacity(route.length_to(spot.rank) + 1);
        path.push(Slot::of_gap(spot.gap));
        for steps in 1..route.length_to(spot.rank) {
            let rank = route.rank_back_from(spot.rank, steps);
            let costs = route.costs_to(rank);
            let backwards = self.pieces.list(rank.abs_diff(self.first_rank)).iter().map(|piece| piece.reversed());
            step.resize(costs.len(), 0);
            count_crossings(backwards, path[steps - 1], step);
            let cheapest = (0..costs.len()).min_by_key(|&gap| costs[gap] + step[gap]).unwrap_or(0);
            path.push(Slot::of_gap(cheapest));
        }
        path.push(Slot::of_node(route.far_place));
        path
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// The fewest crossings that moving the element alone within its row can leave.
    fn best_sift(graph: &Graph, layers: &Layers, element: Element) -> u64 {
        let row = layers.rank[element] as usize;
        let crossings_at = |gap| {
            let mut tried = layers.clone();
            tried.rows[row].retain(|&node| node != node_of(element));
            tried.rows[row].insert(gap, node_of(element));
            tried.crossings(graph)
        };
        (0..layers.rows[row].len()).map(crossings_at).min().unwrap()
    }

    #[test]
    fn never_adds_a_crossing_and_beats_every_plain_sift() {
        let mut rng = Rng::with_seed(7);
        for poset in samples::random(60, 4..=14) {
            let graph = Graph::new(&poset);
            let spread_ranks = poset.levels().iter().map(|level| level * 2).collect();
            let mut layers = Layers::new(&graph, spread_ranks, |_, _| rng.f64());
            for element in poset.elements() {
                let sifted = best_sift(&graph, &layers, element);
                let freedom = if rng.bool() { Freedom::AnyRank } else { Freedom::WithinRank };
                let taste = Taste { freedom, temperature: 0.0, length: 0.0, gravity: 0.0 };
                Reinserter::new(&graph).reinsert(&mut layers, element, taste, &mut rng);
                assert!(layers.crossings(&graph) <= sifted);
                assert_eq!(layers.size(), Layers::new(&graph, layers.rank.clone(), |_, _| 0.0).size());
            }
        }
    }
}
