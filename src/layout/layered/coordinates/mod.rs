//! From rows to coordinates: first each node's x, and then each row's height.

mod alignment;
mod heights;
mod horizontal;
mod proper;

use super::Rules;
use super::layers::{Graph, Layers};
use crate::layout::{Drawing, Layout, Point, Structure, clearance};
use proper::Proper;

/// Taller rows can widen the margin that edges must keep, so heights are worked out up to this many times.
const MOST_ROUNDS: usize = 4;
/// Heights are planned for a margin this much wider than is needed, and stand if it grows by no more than the second.
const MARGIN_PLANNED: f64 = 1.08;
const MARGIN_TOLERATED: f64 = 1.05;
/// Neighbours in a row are 1 apart, and their circles must not touch.
const LARGEST_RADIUS: f64 = 0.45;
/// A radius must be at least the drawing's size over 20 n, so that of the largest circles bounds the size.
const LARGEST_SIZE_PER_ELEMENT: f64 = 19.9 * LARGEST_RADIUS;

/// How the nodes of a row get their x.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::layout) enum Placement {
    /// Side by side about the axis, which shows the order best. It is for the steps of an animation.
    Centred,
    /// With long edges upright, and elements in the middle of their neighbours.
    Aligned,
}

/// A drawing of layers that keep the rules. Every dummy is a bend, and the crossings are not counted.
pub(in crate::layout) fn draw(
    graph: &Graph,
    layers: &Layers,
    rules: &Rules,
    layout: Layout,
    placement: Placement,
) -> Drawing {
    let poset = graph.poset;
    let largest_size = LARGEST_SIZE_PER_ELEMENT * poset.len() as f64;
    let mut proper = Proper::new(graph, layers);
    let mut x = x_of_vertices(&proper, graph, rules, placement);
    // The elements alone are far narrower than the limit, so this ends.
    while horizontal::width(&x) > largest_size {
        proper.narrow_dummies();
        x = x_of_vertices(&proper, graph, rules, placement);
    }

    let mut drawing = Drawing::new(layout, poset, vec![Point::ZERO; poset.len()], Structure::Plain);
    let mut margin = drawing.radius;
    for _ in 0..MOST_ROUNDS {
        let y = heights::of_rows(&proper, &x, MARGIN_PLANNED * margin, largest_size);
        set_points(&mut drawing, graph, &proper, &x, &y);
        let least_visible = Drawing::least_visible_radius(drawing.size(), poset.len());
        drawing.radius = drawing.radius.max(least_visible).min(LARGEST_RADIUS);
        let needed = clearance::margin(&drawing);
        if needed <= MARGIN_TOLERATED * margin {
            break;
        }
        margin = needed;
    }
    drawing
}

fn x_of_vertices(proper: &Proper, graph: &Graph, rules: &Rules, placement: Placement) -> Vec<f64> {
    let mut x = match placement {
        Placement::Centred => horizontal::side_by_side(proper),
        Placement::Aligned => horizontal::aligned(proper),
    };
    if !rules.is_empty() {
        horizontal::obey(proper, graph, rules, &mut x);
    }
    x
}

/// Sets all positions and bends, from an `x` for each vertex and a `y` for each row.
fn set_points(drawing: &mut Drawing, graph: &Graph, proper: &Proper, x: &[f64], y: &[f64]) {
    drawing.bends.clear();
    for (row, &y) in proper.rows.iter().zip(y) {
        for vertex in row.clone() {
            let node = proper.node[vertex];
            let point = Point::new(x[vertex], y);
            match graph.element(node) {
                Some(element) => drawing.positions[element] = point,
                None => drawing.bends.entry(graph.cover(node)).or_default().push(point),
            }
        }
    }
}
