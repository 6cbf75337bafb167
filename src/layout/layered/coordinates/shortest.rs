//! The x of each vertex that makes the edges shortest, and the drawing narrow, for a given order of the rows.
//!
//! The cost is a sum of convex functions of differences. So it is least once no set of vertices gains by a step to the
//! right, and the set that gains most is one side of a minimum cut. The steps start long and are halved. This is the
//! primal algorithm of Vladimir Kolmogorov and Akiyoshi Shioura, "New algorithms for convex cost tension problem with
//! application to computer vision".

use super::proper::{Proper, STEP, Spacing, Vertex};
use crate::measure::flow::{Network, UNBOUNDED};
use crate::search::Budget;

/// With more vertices and pieces than this, the cuts would take longer than the search did.
const MOST_ITEMS: usize = 3_000;
/// The vertices and pieces of all cuts together.
const MOST_WORK: usize = 400_000;
/// In steps, as are all lengths here.
const FIRST_STRIDE: i64 = 32;
/// The rise that a piece is taken to have, before the rows have their heights.
const USUAL_RISE: f64 = 32.0;
/// Costs are counted in this many parts of a step's length.
const PRECISION: f64 = 256.0;
/// What each step sideways costs a piece beside its length. It sets upright what would otherwise lean a little.
const SLANT_PRICE: f64 = 0.22;
/// The same for a piece that is the only one to leave each of its ends that way, as in a long edge.
const SLANT_PRICE_IN_A_CHAIN: f64 = 0.9;

/// A piece that runs only a little way sideways looks like a mistake, and the more so the less it does.
struct Lean {
    most_run: i64,
    /// What its slant then costs more.
    price: f64,
}

const LEANS: [Lean; 2] = [Lean { most_run: 10, price: 1.0 }, Lean { most_run: 4, price: 5.0 }];
const UPRIGHTING_STRIDE: i64 = 4;

/// What each step of the drawing's width costs. In one that is this many times as tall, no edge should lean to save it.
const WIDTH_PRICE: f64 = 0.8;
const TALL: f64 = 1.3;
const WIDTH_PRICE_IF_TALL: f64 = 0.1;

/// Two vertices whose distance costs.
struct Tie {
    from: Vertex,
    to: Vertex,
    slant_price: f64,
}

impl Tie {
    fn cost(&self, run: i64) -> i64 {
        let run = run.abs() as f64;
        (PRECISION * (run.hypot(USUAL_RISE) + self.slant_price * run)) as i64
    }
}

/// Two vertices, of which the second is at least `room` right of the first.
struct Bar {
    first: Vertex,
    second: Vertex,
    room: i64,
}

/// The vertices, with two more for the drawing's sides.
struct Frame {
    x: Vec<i64>,
    ties: Vec<Tie>,
    /// The two ends of each long edge, which may lose its bends later. They are tied only once they nearly line up.
    spans: Vec<Tie>,
    bars: Vec<Bar>,
    left_side: Vertex,
    right_side: Vertex,
    width_price: i64,
}

/// Improves positions that keep their spacings. A large graph stays as it is.
pub(super) fn improve(proper: &Proper, x: &mut [f64]) {
    let piece_count: usize = proper.joined.iter().map(|joined| joined.above.len()).sum();
    let items = proper.vertex_count() + piece_count;
    if piece_count == 0 || items > MOST_ITEMS {
        return;
    }
    let mut frame = Frame::new(proper, x);
    frame.settle(FIRST_STRIDE, MOST_WORK / items);
    for lean in LEANS {
        if frame.raise_prices_of(lean) {
            frame.settle(UPRIGHTING_STRIDE, MOST_WORK / items / 6);
        }
    }
    let left = frame.x[..x.len()].iter().copied().min().unwrap_or(0);
    for (x, &steps) in x.iter_mut().zip(&frame.x) {
        *x = (steps - left) as f64 * STEP;
    }
}

fn spans(proper: &Proper) -> Vec<Tie> {
    let mut spans = Vec::new();
    for from in (0..proper.vertex_count()).filter(|&vertex| !proper.is_dummy[vertex]) {
        for &first in proper.joined[from].above.iter().filter(|&&vertex| proper.is_dummy[vertex]) {
            let mut to = first;
            while proper.is_dummy[to]
                && let Some(&next) = proper.joined[to].above.first()
            {
                to = next;
            }
            spans.push(Tie { from, to, slant_price: 0.0 });
        }
    }
    spans
}

impl Frame {
    fn new(proper: &Proper, x: &[f64]) -> Self {
        let steps = |length: f64| (length / STEP).floor() as i64;
        let mut x: Vec<i64> = x.iter().copied().map(steps).collect();
        let (left_side, right_side) = (x.len(), x.len() + 1);
        let mut bars: Vec<Bar> = Vec::new();
        for Spacing { first, second, room } in proper.spacings() {
            // Narrowed dummies take less than a step.
            let room = (room / STEP).ceil() as i64;
            x[second] = x[second].max(x[first] + room);
            bars.push(Bar { first, second, room });
        }
        let (mut left, mut right) = (i64::MAX, i64::MIN);
        let mut ties = Vec::new();
        for (index, row) in proper.rows.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
            let (first, last) = (row.start, row.end - 1);
            bars.push(Bar { first: left_side, second: first, room: steps(proper.half_width[first]) });
            bars.push(Bar { first: last, second: right_side, room: steps(proper.half_width[last]) });
            left = left.min(x[first] - steps(proper.half_width[first]));
            right = right.max(x[last] + steps(proper.half_width[last]));
            for (from, to) in proper.pieces_above(index) {
                let is_in_chain = proper.joined[from].above.len() == 1 && proper.joined[to].below.len() == 1;
                let slant_price = if is_in_chain { SLANT_PRICE_IN_A_CHAIN } else { SLANT_PRICE };
                ties.push(Tie { from, to, slant_price });
            }
        }
        x.extend([left, right]);
        let is_tall = USUAL_RISE * proper.rows.len() as f64 > TALL * (right - left) as f64;
        let width_price = if is_tall { WIDTH_PRICE_IF_TALL } else { WIDTH_PRICE };
        Self {
            x,
            ties,
            spans: spans(proper),
            bars,
            left_side,
            right_side,
            width_price: (PRECISION * width_price) as i64,
        }
    }

    /// Takes the best steps, ever shorter from `stride` on, until none gains or so many have been looked for.
    fn settle(&mut self, mut stride: i64, most_cuts: usize) {
        for _ in 0..most_cuts {
            if !self.take_best_step(stride) {
                stride /= 2;
            }
            if stride == 0 {
                break;
            }
        }
    }

    /// Makes slant dear for the pieces that are upright or nearly so, and says whether any of them leans.
    fn raise_prices_of(&mut self, lean: Lean) -> bool {
        let lines_up = |span: &mut Tie| (self.x[span.to] - self.x[span.from]).abs() <= lean.most_run;
        self.ties.extend(self.spans.extract_if(.., lines_up));
        let mut any_leans = false;
        for tie in &mut self.ties {
            let run = (self.x[tie.to] - self.x[tie.from]).abs();
            if run <= lean.most_run {
                tie.slant_price += lean.price;
                any_leans |= run > 0;
            }
        }
        any_leans
    }

    fn cost(&self, x: &[i64]) -> i64 {
        let lengths: i64 = self.ties.iter().map(|tie| tie.cost(x[tie.to] - x[tie.from])).sum();
        lengths + self.width_price * (x[self.right_side] - x[self.left_side])
    }

    /// Moves the set that gains most by going `stride` to the right, and says whether there is one.
    fn take_best_step(&mut self, stride: i64) -> bool {
        let (source, sink) = (self.x.len(), self.x.len() + 1);
        let mut network = Network::new(self.x.len() + 2);
        // What it costs each vertex to move, apart from what is paid where it moves and a neighbour does not.
        let mut own_cost = vec![0; self.x.len()];
        own_cost[self.right_side] = self.width_price * stride;
        own_cost[self.left_side] = -self.width_price * stride;
        for tie in &self.ties {
            let run = self.x[tie.to] - self.x[tie.from];
            let if_to_moves = tie.cost(run + stride) - tie.cost(run);
            let if_from_moves = tie.cost(run - stride) - tie.cost(run);
            own_cost[tie.to] += if_to_moves;
            own_cost[tie.from] -= if_to_moves;
            network.add(tie.from, tie.to, (if_to_moves + if_from_moves).max(0) as u32);
        }
        for bar in self.bars.iter().filter(|bar| self.x[bar.second] - self.x[bar.first] < bar.room + stride) {
            network.add(bar.first, bar.second, UNBOUNDED);
        }
        for (vertex, &cost) in own_cost.iter().enumerate() {
            if cost > 0 {
                network.add(vertex, sink, cost as u32);
            } else if cost < 0 {
                network.add(source, vertex, -cost as u32);
            }
        }
        let Ok(moves) = network.saturate(source, sink, &Budget::default()) else { return false };
        let moved: Vec<i64> = self.x.iter().zip(moves).map(|(&x, moves)| if moves { x + stride } else { x }).collect();
        let gains = self.cost(&moved) < self.cost(&self.x);
        if gains {
            self.x = moved;
        }
        gains
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::bodies::Bodies;
    use crate::layout::layered::coordinates::horizontal;
    use crate::layout::layered::layers::{Graph, Layers};
    use crate::order::samples;

    #[test]
    fn no_set_of_vertices_gains_by_a_step() {
        let mut rng = fastrand::Rng::with_seed(4);
        for poset in samples::random(30, 3..=6) {
            let graph = Graph::new(&poset);
            let layers = Layers::new(&graph, poset.levels(), |_, _| rng.f64());
            let proper = Proper::new(&graph, &layers, &Bodies::of(&poset));
            let mut frame = Frame::new(&proper, &horizontal::side_by_side(&proper));
            frame.settle(FIRST_STRIDE, usize::MAX);
            for set in 0..1u32 << frame.x.len() {
                let moved: Vec<i64> = (0..).zip(&frame.x).map(|(bit, x)| x + i64::from(set >> bit & 1)).collect();
                let is_allowed = frame.bars.iter().all(|bar| moved[bar.second] - moved[bar.first] >= bar.room);
                // Each tie's cost is rounded down.
                let rounding = 2 * frame.ties.len() as i64;
                assert!(
                    !is_allowed || poset.cover_count() == 0 || frame.cost(&moved) + rounding >= frame.cost(&frame.x)
                );
            }
        }
    }
}
