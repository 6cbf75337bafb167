//! What makes a layered picture hard to read, as one cost in units of an edge's length.

use super::layers::{Graph, Layers};
use super::{Rules, finish};
use crate::layout::{Drawing, Layout, Point, is_sliver};

const CROSSING_PRICE: f64 = 5.0;
/// An edge that passes a rank costs this beside its length, since it parts what belongs on neighbouring ones.
const DUMMY_PRICE: f64 = 0.9;
/// For each radian by which an edge turns.
const TURNING_PRICE: f64 = 1.25;
/// The longer side of a figure limits the size of its labels, so it costs more than the shorter.
const LONGER_SIDE_PRICE: f64 = 1.5;
const SHORTER_SIDE_PRICE: f64 = 0.4;
/// These two are known only once a picture is finished.
const BEND_PRICE: f64 = 0.5;
const SLIVER_PRICE: f64 = 0.7;

/// How the edges of a picture run, and how large it is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shape {
    /// Of all edges together.
    pub length: f64,
    /// The angles by which they turn, in radians.
    pub turning: f64,
    pub size: Point,
}

impl Shape {
    /// The cost of layers that have this shape.
    pub fn cost(self, graph: &Graph, layers: &Layers) -> f64 {
        let dummies = layers.size() - graph.poset.len();
        self.length
            + CROSSING_PRICE * layers.crossings(graph) as f64
            + DUMMY_PRICE * dummies as f64
            + TURNING_PRICE * self.turning
            + LONGER_SIDE_PRICE * self.size.x.max(self.size.y)
            + SHORTER_SIDE_PRICE * self.size.x.min(self.size.y)
    }

    fn of(graph: &Graph, drawing: &Drawing) -> Self {
        let (mut length, mut turning) = (0.0, 0.0);
        for &cover in &graph.covers {
            let mut last_angle = None;
            for [from, to] in drawing.pieces(cover) {
                let angle = f64::atan2(to.x - from.x, to.y - from.y);
                length += from.distance(to);
                turning += f64::abs(angle - last_angle.unwrap_or(angle));
                last_angle = Some(angle);
            }
        }
        Self { length, turning, size: drawing.bounds().size() }
    }
}

/// Gives the layers their coordinates, and rates the finished picture.
pub(super) fn cost_of_picture(graph: &Graph, layers: &Layers) -> f64 {
    let drawing = finish(graph, layers, &Rules::default(), Layout::Layered);
    Shape::of(graph, &drawing).cost(graph, layers)
        + BEND_PRICE * drawing.bend_count() as f64
        + SLIVER_PRICE * slivers_at_elements(graph, &drawing) as f64
}

/// The pairs of edges that leave an element in nearly the same direction.
fn slivers_at_elements(graph: &Graph, drawing: &Drawing) -> usize {
    let mut upward = vec![Vec::new(); graph.poset.len()];
    let mut downward = upward.clone();
    for &cover in &graph.covers {
        let line = drawing.polyline(cover);
        upward[cover.lower].push(line[1] - line[0]);
        downward[cover.upper].push(line[line.len() - 2] - line[line.len() - 1]);
    }
    let mut slivers = 0;
    for fan in upward.iter().chain(&downward) {
        for (index, &one) in fan.iter().enumerate() {
            slivers += fan[..index].iter().filter(|&&other| is_sliver(one, other)).count();
        }
    }
    slivers
}
