//! From rows to coordinates: first each node's x, then each row's height, and then the bends round wide elements.

mod alignment;
mod estimate;
mod heights;
mod horizontal;
mod ports;
mod proper;
mod shortest;

use super::Rules;
use super::layers::{Graph, Layers};
use crate::layout::bodies::{Bodies, Form};
use crate::layout::straighten::MOST_TO_TRY;
use crate::layout::{Drawing, Layout, Point, Structure, pitch};
use crate::order::{Cover, Poset};
pub(super) use estimate::Estimator;
use heights::Rows;
use proper::{Proper, Vertex};

/// Neighbours in a row are at least twice this apart, so discs of this radius do not touch.
const LARGEST_RADIUS: f64 = 0.37;
/// This many labels beside dots are measured to find how much room rows need between them.
const LABELS_MEASURED: usize = 200;
/// Edges that cross need room to be followed. With this many crossings a drawing gets all of the room below: so much
/// more on each side of every node, and between two rows.
const TANGLED_CROSSINGS_PER_COVER: f64 = 0.2;
const AIR_BESIDE: f64 = 0.07;
const AIR_ABOVE: f64 = 0.16;
/// The labels of a larger poset are too small already when it is seen whole.
const MOST_TO_AIR: usize = 120;
const STEPS_HEIGHT_PER_WIDTH: f64 = 0.55;

/// How the nodes of a row get their x.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::layout) enum Placement {
    /// Side by side, with all rows centred, which shows the order best. It is for the steps of an animation.
    Centred,
    /// With short edges, the long ones upright.
    Aligned,
    /// As aligned, and with the bends that take edges round elements.
    Routed,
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
    let bodies = Bodies::of(poset);
    // Discs grow with the drawing so that they stay visible, which bounds its size.
    let largest_size = LARGEST_RADIUS / Drawing::least_visible_radius(1.0, poset.len());
    let mut proper = Proper::new(graph, layers, &bodies);
    let tangle = if placement == Placement::Routed { tangle_of(graph, layers) } else { 0.0 };
    proper.widen(tangle * AIR_BESIDE);
    let mut x = x_of_vertices(&proper, graph, rules, placement);
    while horizontal::width(&x) > largest_size && proper.narrow_dummies() {
        x = x_of_vertices(&proper, graph, rules, placement);
    }

    let body_of = |vertex: Vertex| graph.element(proper.node[vertex]).map(|element| bodies[element]);
    let half_height = |row| Iterator::filter_map(row, body_of).map(|body| body.half.y).fold(0.0, f64::max);
    let half_heights = proper.rows.iter().cloned().map(half_height).collect();
    let rows = Rows { proper: &proper, x: &x, bodies: (0..x.len()).map(body_of).collect(), half_heights };
    let for_labels = if bodies.form == Form::Dot { label_height(poset) } else { 0.0 };
    let air = if placement == Placement::Centred { air_for_steps(&x, layers.rows.len()) } else { tangle * AIR_ABOVE };
    let more_room = room_for_edge_labels(graph, layers).into_iter().map(|room| room + for_labels + air);
    let y = rows.heights(more_room, largest_size);

    let mut drawing = Drawing::new(layout, poset, vec![Point::ZERO; poset.len()], Structure::Plain);
    // Only straightening takes out the bends that are not needed, so a drawing too large for that gets none.
    let is_routed = placement == Placement::Routed && poset.cover_count() <= MOST_TO_TRY;
    set_points(&mut drawing, graph, &rows, &y, is_routed);
    drawing.keep_discs_visible();
    drawing
}

/// The steps have no bends round boxes, so a wide drawing uses the height that a screen has to spare for steeper edges.
fn air_for_steps(x: &[f64], row_count: usize) -> f64 {
    let height = STEPS_HEIGHT_PER_WIDTH * horizontal::width(x);
    (height / (row_count.max(3) - 1) as f64 - heights::least_rise(0.0)).max(0.0)
}

/// From 0 without crossings up to 1.
fn tangle_of(graph: &Graph, layers: &Layers) -> f64 {
    if graph.poset.len() > MOST_TO_AIR || graph.covers.is_empty() {
        return 0.0;
    }
    (layers.crossings(graph) as f64 / graph.covers.len() as f64 / TANGLED_CROSSINGS_PER_COVER).min(1.0)
}

fn x_of_vertices(proper: &Proper, graph: &Graph, rules: &Rules, placement: Placement) -> Vec<f64> {
    let mut x = match placement {
        Placement::Centred => horizontal::side_by_side(proper),
        Placement::Aligned | Placement::Routed => {
            let mut x = horizontal::aligned(proper);
            shortest::improve(proper, &mut x);
            x
        }
    };
    if !rules.is_empty() {
        horizontal::obey(proper, graph, rules, &mut x);
    }
    x
}

/// For each row, how much more room is needed above it for the labels of the edges that have their middle there.
fn room_for_edge_labels(graph: &Graph, layers: &Layers) -> Vec<f64> {
    let mut room = vec![0.0; layers.rows.len()];
    for &cover in &graph.covers {
        if let Some(style) = graph.poset.edge_style(cover).filter(|style| !style.label.trim().is_empty()) {
            let row = layers.rank[cover.lower].midpoint(layers.rank[cover.upper] - 1) as usize;
            room[row] = pitch::size_beside(graph.poset, &style.label).y.max(room[row]);
        }
    }
    room
}

/// The mean height of the labels beside dots.
fn label_height(poset: &Poset) -> f64 {
    let sample = poset.elements().step_by(1 + poset.len() / LABELS_MEASURED);
    let count = sample.len().max(1) as f64;
    sample.map(|element| pitch::size_beside(poset, poset.label(element)).y).sum::<f64>() / count
}

/// Sets all positions and bends, from an `x` for each vertex and a `y` for each row.
fn set_points(drawing: &mut Drawing, graph: &Graph, rows: &Rows, y: &[f64], is_routed: bool) {
    let proper = rows.proper;
    let ports = if is_routed { ports::of_pieces(rows, y) } else { Default::default() };
    for (index, row) in proper.rows.iter().enumerate() {
        for vertex in row.clone() {
            let node = proper.node[vertex];
            let point = Point::new(rows.x[vertex], y[index]);
            match graph.element(node) {
                Some(element) => drawing.positions[element] = point,
                None => drawing.bends.entry(graph.cover(node)).or_default().push(point),
            }
        }
        for piece in proper.pieces_above(index) {
            if let Some(bends) = ports.get(&piece) {
                drawing.bends.entry(cover_of(graph, proper, piece)).or_default().extend(bends);
            }
        }
    }
}

fn cover_of(graph: &Graph, proper: &Proper, (lower, upper): (Vertex, Vertex)) -> Cover {
    let (lower, upper) = (proper.node[lower], proper.node[upper]);
    match (graph.element(lower), graph.element(upper)) {
        (Some(lower), Some(upper)) => Cover::new(lower, upper),
        (None, _) => graph.cover(lower),
        (_, None) => graph.cover(upper),
    }
}
