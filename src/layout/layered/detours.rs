//! Rerouting the long edges that go far out of their way to save a crossing or two.
//!
//! The search sees only the order of each row, in which a detour round the whole drawing costs nothing.

use super::Rules;
use super::coordinates::{self, Placement};
use super::layers::{Graph, Layers, Node};
use crate::layout::{Drawing, Layout, Point};
use crate::order::Cover;
use crate::search::Budget;

/// With more elements and dummies than this, recounting the crossings for every route would take too long.
const MOST_NODES: usize = 1_000;
/// The coordinates are worked out again after each round, since rerouted edges make room.
const ROUNDS: usize = 2;

/// The length of edge that a crossing is worth.
const CROSSING_PRICE: f64 = 3.0;
/// An edge that is longer than a straight one by less than this is left alone.
const LEAST_DETOUR: f64 = 0.75;
const LEAST_GAIN: f64 = 0.3;

/// Gives each long edge the cheapest of a few direct routes, if that is cheaper than its own.
pub(in crate::layout) fn cut_short(graph: &Graph, layers: &mut Layers, budget: &Budget) {
    if layers.size() == graph.poset.len() || layers.size() > MOST_NODES {
        return;
    }
    for _ in 0..ROUNDS {
        let mut drawing = coordinates::draw(graph, layers, &Rules::default(), Layout::Layered, Placement::Aligned);
        let mut has_changed = false;
        for cover in drawing.bends.keys().copied().collect::<Vec<_>>() {
            has_changed |= !budget.is_spent() && reroute(graph, layers, &mut drawing, cover);
        }
        if !has_changed {
            break;
        }
    }
}

/// `drawing` shows the layers, with a bend at each dummy, and goes on doing so. Says whether the edge has a new route.
fn reroute(graph: &Graph, layers: &mut Layers, drawing: &mut Drawing, cover: Cover) -> bool {
    let (lower, upper) = (drawing.positions[cover.lower], drawing.positions[cover.upper]);
    let length_through = |bends: &[Point]| {
        let line = [&[lower], bends, &[upper]].concat();
        line.windows(2).map(|piece| piece[0].distance(piece[1])).sum::<f64>()
    };
    let own = drawing.bends_of(cover).to_vec();
    if length_through(&own) - lower.distance(upper) < LEAST_DETOUR {
        return false;
    }
    let through = |x_at: &dyn Fn(f64) -> f64| own.iter().map(|bend| Point::new(x_at(bend.y), bend.y)).collect();
    let routes: [Vec<Point>; 4] = [
        through(&|y| lower.towards(upper, (y - lower.y) / (upper.y - lower.y)).x),
        through(&|_| lower.x),
        through(&|_| upper.x),
        through(&|_| lower.x.midpoint(upper.x)),
    ];
    // Squeezing in between elements pushes them apart, so a route must gain something to be worth it.
    let mut least_cost = length_through(&own) + CROSSING_PRICE * layers.crossings(graph) as f64 - LEAST_GAIN;
    let mut best = own.clone();
    for route in routes {
        drawing.set_bends(cover, route.clone());
        let tried = Layers::new(graph, layers.rank.clone(), |node, row| x_of(graph, layers, drawing, node, row));
        let cost = length_through(&route) + CROSSING_PRICE * tried.crossings(graph) as f64;
        if cost < least_cost {
            least_cost = cost;
            best = route;
            *layers = tried;
        }
    }
    let has_changed = best != own;
    drawing.set_bends(cover, best);
    has_changed
}

fn x_of(graph: &Graph, layers: &Layers, drawing: &Drawing, node: Node, row: usize) -> f64 {
    if let Some(element) = graph.element(node) {
        return drawing.positions[element].x;
    }
    let cover = graph.cover(node);
    drawing.bends_of(cover)[row - 1 - layers.rank[cover.lower] as usize].x
}
