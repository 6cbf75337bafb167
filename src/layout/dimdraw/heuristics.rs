//! The paper's three heuristics for a small removal. All search the orders in which a greedy pass meets the vertices.

use std::cmp::Reverse;

use fastrand::Rng;

use super::graph::{Incompatibility, Vertex};
use super::removal::Removal;
use crate::search::Budget;

/// The effort of a search, in edges looked at. A greedy pass counts each vertex as `WORK_PER_VERTEX` of them.
const WORK: usize = 40_000_000;
const WORK_PER_VERTEX: usize = 20;
/// A small graph is exhausted by this many tries for each vertex.
const TRIES_PER_VERTEX: usize = 20;
/// Annealing cools from here by 1, so it ends just above freezing.
const FIRST_TEMPERATURE: f64 = 1.05;
/// The orders that the genetic search keeps.
const POPULATION: usize = 24;

/// Vertices without which the graph is bipartite, none of which could be put back. The graph must not be empty.
pub(super) fn removal(graph: &Incompatibility, method: Removal, rng: &mut Rng, budget: &Budget) -> Vec<Vertex> {
    // The pairs with most neighbours are the critical ones, which decide the dimension.
    let mut order: Vec<Vertex> = (0..graph.vertex_count()).collect();
    order.sort_by_key(|&vertex| Reverse(graph.neighbours(vertex).len()));
    let start = Candidate::new(graph, order);

    let work_per_try = graph.edges().count() + WORK_PER_VERTEX * graph.vertex_count() + 1;
    let tries = (WORK / work_per_try).min(TRIES_PER_VERTEX * graph.vertex_count());
    let best = match method {
        Removal::Sat | Removal::Greedy => start,
        Removal::Annealing => anneal(graph, start, tries, rng, budget),
        Removal::Genetic => breed(graph, start, tries, rng, budget),
    };
    greedily(graph, &best.order)
}

/// An order of the vertices, with the number that the greedy pass removes. The least is the best.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    removed: usize,
    order: Vec<Vertex>,
}

impl Candidate {
    fn new(graph: &Incompatibility, order: Vec<Vertex>) -> Self {
        Self { removed: greedily(graph, &order).len(), order }
    }

    /// The order with one vertex that it removes moved forward, and two others swapped.
    fn mutant_of(graph: &Incompatibility, mut order: Vec<Vertex>, rng: &mut Rng) -> Self {
        let favoured = rng.choice(greedily(graph, &order));
        let from = order.iter().position(|&vertex| Some(vertex) == favoured).unwrap_or(0);
        let to = rng.usize(..=from);
        order[to..=from].rotate_right(1);
        let one = rng.usize(..order.len());
        let other = rng.usize(..order.len());
        order.swap(one, other);
        Self::new(graph, order)
    }
}

fn anneal(graph: &Incompatibility, start: Candidate, tries: usize, rng: &mut Rng, budget: &Budget) -> Candidate {
    let mut best = start.clone();
    let mut current = start;
    for done in 0..tries {
        if budget.is_spent() {
            break;
        }
        let temperature = FIRST_TEMPERATURE - done as f64 / tries as f64;
        let next = Candidate::mutant_of(graph, current.order.clone(), rng);
        let saved = current.removed as f64 - next.removed as f64;
        if rng.f64() < (saved / temperature).exp() {
            if next < best {
                best = next.clone();
            }
            current = next;
        }
    }
    best
}

fn breed(graph: &Incompatibility, start: Candidate, tries: usize, rng: &mut Rng, budget: &Budget) -> Candidate {
    // The fittest come first, so the lesser of two random places favours them.
    let mut population = vec![start; POPULATION];
    let parent_place = |rng: &mut Rng| rng.usize(..POPULATION).min(rng.usize(..POPULATION));
    for _ in 0..tries {
        if budget.is_spent() {
            break;
        }
        let mother = &population[parent_place(rng)];
        let father = &population[parent_place(rng)];
        let order = crossed(&mother.order, &father.order, rng);
        let child = Candidate::mutant_of(graph, order, rng);
        let place = population.partition_point(|other| other.removed < child.removed);
        population.insert(place, child);
        population.pop();
    }
    population.swap_remove(0)
}

/// The start of one order, and the rest in the other's.
fn crossed(mother: &[Vertex], father: &[Vertex], rng: &mut Rng) -> Vec<Vertex> {
    let mut child = mother[..rng.usize(..mother.len())].to_vec();
    let mut is_taken = vec![false; mother.len()];
    for &vertex in &child {
        is_taken[vertex] = true;
    }
    child.extend(father.iter().filter(|&&vertex| !is_taken[vertex]));
    child
}

/// Keeps each vertex, in this order, unless it closes an odd cycle. Returns the others, in nearly linear time.
fn greedily(graph: &Incompatibility, order: &[Vertex]) -> Vec<Vertex> {
    let mut sides = Sides::new(order.len());
    let mut is_kept = vec![false; order.len()];
    // For each side, the last vertex that had a neighbour on it.
    let mut met_by = vec![Vertex::MAX; 2 * order.len()];
    let mut removed = Vec::new();
    for &vertex in order {
        let kept_neighbours = graph.neighbours(vertex).filter(|&other| is_kept[other]);
        let met: Vec<Side> = kept_neighbours.map(|other| sides.of(other)).collect();
        for &side in &met {
            met_by[side] = vertex;
        }
        if met.iter().any(|&side| met_by[opposite(side)] == vertex) {
            removed.push(vertex);
            continue;
        }
        is_kept[vertex] = true;
        for side in met {
            sides.put_opposite(side, vertex);
        }
    }
    removed
}

/// One of the two sides of a bipartite component: 2v is the side that vertex v is on, and 2v + 1 the other.
type Side = usize;

fn opposite(side: Side) -> Side {
    side ^ 1
}

/// Which sides have become one, as a union-find structure. The roots of two opposite sides are always opposite too.
struct Sides {
    parent: Vec<Side>,
}

impl Sides {
    fn new(vertex_count: usize) -> Self {
        Self { parent: (0..2 * vertex_count).collect() }
    }

    /// The root of the side that a vertex is on.
    fn of(&mut self, vertex: Vertex) -> Side {
        let mut side = 2 * vertex;
        while self.parent[side] != side {
            self.parent[side] = self.parent[self.parent[side]];
            side = self.parent[side];
        }
        side
    }

    /// Joins the component of a `root` to that of a new vertex, with the root's side opposite the vertex.
    fn put_opposite(&mut self, root: Side, vertex: Vertex) {
        self.parent[root] = opposite(2 * vertex);
        self.parent[opposite(root)] = 2 * vertex;
    }
}
