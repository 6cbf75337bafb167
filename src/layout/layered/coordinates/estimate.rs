//! A guess at how the edges of some layers will run, far quicker than giving them their coordinates.
//!
//! The rows start packed about one axis. Then each in turn is moved as near to its neighbours as its order allows,
//! which is an isotonic regression, and is solved by pooling the nodes that get in each other's way.

use std::ops::Range;

use super::heights::least_rise;
use super::proper::{DUMMY_HALF_WIDTH, Vertex, half_width_of};
use crate::layout::Point;
use crate::layout::bodies::Bodies;
use crate::layout::layered::layers::{Direction, Graph, Layers};
use crate::layout::layered::legibility::Shape;

/// How often the rows are gone through, up and down again.
const SWEEPS: usize = 3;
/// How hard a piece pulls, by the number of dummies at its ends. Long edges are kept upright first.
const PULLS: [f64; 3] = [1.0, 1.5, 4.0];
/// A node without edges stays where it is, by a pull that no edge would feel.
const INERTIA: f64 = 1e-3;

/// The part of an edge between two neighbouring rows.
#[derive(Clone, Copy)]
struct Piece {
    lower: Vertex,
    upper: Vertex,
    pull: f64,
}

/// Neighbours in a row that touch, and so move as one.
#[derive(Clone, Copy)]
struct Pool {
    /// The vertex after its last.
    end: Vertex,
    pull: f64,
    /// Each pull times how far it would take the pool from its packed place.
    moment: f64,
}

impl Pool {
    fn shift(self) -> f64 {
        self.moment / self.pull
    }
}

/// Keeps its tables from one guess to the next.
pub(in crate::layout::layered) struct Estimator<'a> {
    graph: &'a Graph<'a>,
    rise: f64,
    /// For each node.
    half_width: Vec<f64>,
    place: Vec<u32>,
    rows: Vec<Range<Vertex>>,
    /// Row by row, with the range of those that arrive at each row from below.
    pieces: Vec<Piece>,
    arriving: Vec<Range<usize>>,
    /// For each vertex.
    is_dummy: Vec<bool>,
    packed: Vec<f64>,
    x: Vec<f64>,
    pulled: Vec<Pool>,
    pools: Vec<Pool>,
}

impl<'a> Estimator<'a> {
    /// Measures the elements.
    pub fn new(graph: &'a Graph<'a>) -> Self {
        let poset = graph.poset;
        let bodies = Bodies::of(poset);
        let mut half_width: Vec<f64> = poset.elements().map(|element| half_width_of(poset, &bodies, element)).collect();
        half_width.resize(graph.node_count(), DUMMY_HALF_WIDTH);
        let half_height = poset.elements().map(|element| bodies[element].half.y).sum::<f64>() / poset.len() as f64;
        Self {
            graph,
            rise: least_rise(2.0 * half_height),
            half_width,
            place: vec![0; graph.node_count()],
            rows: Vec::new(),
            pieces: Vec::new(),
            arriving: Vec::new(),
            is_dummy: Vec::new(),
            packed: Vec::new(),
            x: Vec::new(),
            pulled: Vec::new(),
            pools: Vec::new(),
        }
    }

    /// In time that is linear in the nodes and the pieces of edges. No row may be empty.
    pub fn shape_of(&mut self, layers: &Layers) -> Shape {
        self.pack(layers);
        self.join(layers);
        let rows = 0..layers.rows.len();
        for _ in 0..SWEEPS {
            for row in rows.clone().chain(rows.clone().rev().skip(1)) {
                self.relax(row);
            }
        }
        self.measure()
    }

    fn pack(&mut self, layers: &Layers) {
        self.rows.clear();
        self.packed.clear();
        self.is_dummy.clear();
        for row in &layers.rows {
            self.rows.push(self.packed.len()..self.packed.len() + row.len());
            let mut left = -row.iter().map(|&node| self.half_width[node as usize]).sum::<f64>();
            for &node in row {
                self.packed.push(left + self.half_width[node as usize]);
                self.is_dummy.push(self.graph.element(node).is_none());
                left += 2.0 * self.half_width[node as usize];
            }
        }
        self.x.clone_from(&self.packed);
    }

    fn join(&mut self, layers: &Layers) {
        self.pieces.clear();
        self.arriving.clear();
        self.arriving.push(0..0);
        for row in 1..layers.rows.len() {
            layers.number(row, &mut self.place);
            let first = self.pieces.len();
            for (lower, node) in self.rows[row - 1].clone().zip(&layers.rows[row - 1]) {
                for far in layers.joined(self.graph, node, row - 1, Direction::Up) {
                    let upper = self.rows[row].start + self.place[far as usize] as usize;
                    let dummies = usize::from(self.is_dummy[lower]) + usize::from(self.is_dummy[upper]);
                    self.pieces.push(Piece { lower, upper, pull: PULLS[dummies] });
                }
            }
            self.arriving.push(first..self.pieces.len());
        }
    }

    fn relax(&mut self, row: usize) {
        let vertices = self.rows[row].clone();
        self.pulled.clear();
        for vertex in vertices.clone() {
            let moment = INERTIA * (self.x[vertex] - self.packed[vertex]);
            self.pulled.push(Pool { end: vertex + 1, pull: INERTIA, moment });
        }
        let leaving = self.arriving.get(row + 1).cloned().unwrap_or_default();
        let from_below = self.pieces[self.arriving[row].clone()].iter().map(|at| (at.upper, at.lower, at.pull));
        let from_above = self.pieces[leaving].iter().map(|at| (at.lower, at.upper, at.pull));
        for (own, far, pull) in from_below.chain(from_above) {
            let pool = &mut self.pulled[own - vertices.start];
            pool.pull += pull;
            pool.moment += pull * (self.x[far] - self.packed[own]);
        }

        self.pools.clear();
        for mut pool in self.pulled.iter().copied() {
            while let Some(left) = self.pools.pop_if(|left| left.moment * pool.pull > pool.moment * left.pull) {
                pool.pull += left.pull;
                pool.moment += left.moment;
            }
            self.pools.push(pool);
        }
        let mut start = vertices.start;
        for pool in &self.pools {
            let shift = pool.shift();
            for vertex in start..pool.end {
                self.x[vertex] = self.packed[vertex] + shift;
            }
            start = pool.end;
        }
    }

    fn measure(&self) -> Shape {
        let (mut length, mut turning) = (0.0, 0.0);
        // A dummy has one piece below it, which comes before the one above it.
        let mut sine_below = vec![0.0; self.x.len()];
        for &Piece { lower, upper, .. } in &self.pieces {
            let run = self.x[upper] - self.x[lower];
            let own_length = (run * run + self.rise * self.rise).sqrt();
            length += own_length;
            // The sine stands in for the angle, which is slow to work out.
            sine_below[upper] = run / own_length;
            if self.is_dummy[lower] {
                turning += f64::abs(sine_below[upper] - sine_below[lower]);
            }
        }
        let height = self.rise * (self.rows.len() - 1) as f64;
        Shape { length, turning, size: Point::new(super::horizontal::width(&self.x), height) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn a_chain_stands_upright_and_neighbours_keep_their_distance() {
        let chain = samples::named("chain:5");
        let graph = Graph::new(&chain);
        let shape = Estimator::new(&graph).shape_of(&Layers::new(&graph, chain.levels(), |_, _| 0.0));
        assert!(shape.size.x.abs() < 1e-9 && (shape.length - shape.size.y).abs() < 1e-9, "{shape:?}");

        let mut rng = fastrand::Rng::with_seed(5);
        for poset in samples::random(50, 4..=14) {
            let graph = Graph::new(&poset);
            let mut estimator = Estimator::new(&graph);
            estimator.shape_of(&Layers::new(&graph, poset.levels(), |_, _| rng.f64()));
            for right in estimator.rows.iter().flat_map(|row| row.start + 1..row.end) {
                let distance = |x: &[f64]| x[right] - x[right - 1];
                assert!(distance(&estimator.x) > distance(&estimator.packed) - 1e-9);
            }
        }
    }
}
