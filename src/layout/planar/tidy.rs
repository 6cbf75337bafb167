//! A planar embedding on few rows, which reads far better than the shift method's triangle.

use super::embedding::{StGraph, element_at, pair_at};
use super::{MOST_TO_REINSERT, adopted, story};
use crate::layout::layered::layers::{Graph, Layers};
use crate::layout::layered::{self, Ranking, Reduction, Rules, compaction};
use crate::layout::{Drawing, Layout, Options, Recorder};
use crate::order::{Element, Poset};

/// A compact drawing without crossings; `None` if the edges would pass too many rows.
pub(super) fn draw(graph: &Graph, embedded: &StGraph, options: &Options, recorder: &mut Recorder) -> Option<Drawing> {
    let poset = graph.poset;
    let is_affordable = poset.cover_count() <= MOST_TO_REINSERT;
    let has_dummies = |layers: &Layers| layers.size() > poset.len();
    let mut layers = layers_of(graph, embedded)?;
    layers.drop_empty_ranks(graph);
    if is_affordable && has_dummies(&layers) {
        compaction::squeeze(graph, &mut layers, &options.budget);
    }
    let drawing = layered::finish(graph, &layers, &Rules::default(), Layout::Planar);

    // The test's embedding is an arbitrary one. A search that starts from short edges often finds a neater.
    let could_be_neater = layers.rows.len() > poset.height() || has_dummies(&layers);
    if is_affordable
        && could_be_neater
        && let Some(other) = by_layered_search(poset, options)
        && clutter(&other) < clutter(&drawing)
    {
        story::tidied_on_other_embedding(poset, &other, recorder);
        return Some(other);
    }
    story::tidied(poset, &drawing, recorder);
    Some(drawing)
}

/// The layered drawing, if it has no crossing.
fn by_layered_search(poset: &Poset, options: &Options) -> Option<Drawing> {
    let options =
        Options { start: None, time: None, ranking: Ranking::default(), crossings_first: true, ..options.clone() };
    let drawing = layered::draw(poset, Reduction::Search, &options, &mut Recorder::off()).ok()?;
    (drawing.crossings == Some(0)).then(|| adopted(drawing))
}

/// Width and height together, which count double where there is a bend for each element.
fn clutter(drawing: &Drawing) -> f64 {
    let size = drawing.bounds().size();
    (1.0 + drawing.bend_count() as f64 / drawing.positions.len() as f64) * (size.x + size.y)
}

/// The embedding on as few rows as its hidden edges allow; `None` if its edges would pass too many of them.
pub(super) fn layers_of(graph: &Graph, embedded: &StGraph) -> Option<Layers> {
    let poset = graph.poset;
    let rank = ranks_of(poset, embedded)?;
    if layered::has_too_many_nodes(poset, &rank) {
        return None;
    }
    // Each row is in the order in which a walk that keeps left first meets its nodes.
    let mut first_met = vec![0.0; graph.node_count()];
    for (time, (from, to)) in embedded.edges_from_left().into_iter().enumerate().rev() {
        if let Some(element) = element_at(poset, to) {
            first_met[element] = time as f64;
        }
        if let Some(pair) = pair_at(poset, from, to)
            && let Some(edge) = graph.edge_between(pair.lower, pair.upper)
        {
            first_met[edge as usize] = time as f64;
        }
    }
    Some(Layers::new(graph, rank, |node, _| first_met[node as usize]))
}

/// Ranks at which the hidden edges rise too. An element is as low as it can be, unless going up shortens its edges.
fn ranks_of(poset: &Poset, embedded: &StGraph) -> Option<Vec<u32>> {
    let bottom_up: Vec<Element> =
        embedded.sorted(&[])?.into_iter().filter_map(|vertex| element_at(poset, vertex)).collect();
    let mut rank = vec![0u32; embedded.successors.len()];
    for &element in &bottom_up {
        for &to in &embedded.successors[element] {
            rank[to] = rank[to].max(rank[element] + 1);
        }
    }
    for &element in bottom_up.iter().rev() {
        if poset.upper_covers(element).len() > poset.lower_covers(element).len() {
            rank[element] = embedded.successors[element].iter().map(|&to| rank[to]).min()? - 1;
        }
    }
    rank.truncate(poset.len());
    Some(rank)
}
