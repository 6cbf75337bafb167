//! Sliding an element along its two edges to where they turn, so that it stands in the place of a bend.
//!
//! An element with one cover below and one above can trade places with any dummy of those edges. That changes neither
//! the crossings nor the number of dummies, so the search has no reason to prefer one place.

use super::Rules;
use super::coordinates::{self, Placement};
use super::layers::{Graph, Layers, node_of};
use crate::layout::{Drawing, Layout};
use crate::order::{Cover, Element};

/// A path that strays less than this from a straight line has no turn worth standing in.
const LEAST_BULGE: f64 = 0.25;

/// Each element that would stand better on another rank, with that rank. The widest turns come first.
pub(super) fn proposals(graph: &Graph, layers: &Layers) -> Vec<(Element, u32)> {
    let drawing = coordinates::draw(graph, layers, &Rules::default(), Layout::Layered, Placement::Aligned);
    let mut proposals = Vec::new();
    for element in graph.poset.elements() {
        if let Some([lower, upper]) = ends(graph, element) {
            let (bulge, steps) = widest_turn(&drawing, [lower, element, upper]);
            let rank = layers.rank[lower] + steps;
            if bulge >= LEAST_BULGE && rank != layers.rank[element] {
                proposals.push((bulge, element, rank));
            }
        }
    }
    proposals.sort_by(|one, other| other.0.total_cmp(&one.0));
    proposals.into_iter().map(|(_, element, rank)| (element, rank)).collect()
}

/// Its only lower cover and its only upper one.
fn ends(graph: &Graph, element: Element) -> Option<[Element; 2]> {
    match (graph.poset.lower_covers(element), graph.poset.upper_covers(element)) {
        (&[lower], &[upper]) => Some([lower, upper]),
        _ => None,
    }
}

/// How far the path through three elements strays from a straight line, and how many ranks above its start it does so.
fn widest_turn(drawing: &Drawing, [lower, middle, upper]: [Element; 3]) -> (f64, u32) {
    let mut path = drawing.bends_of(Cover::new(lower, middle)).to_vec();
    path.push(drawing.positions[middle]);
    path.extend(drawing.bends_of(Cover::new(middle, upper)));
    let bulges = path.iter().map(|point| point.distance_to_segment(drawing.positions[lower], drawing.positions[upper]));
    bulges.zip(1..).max_by(|one, other| one.0.total_cmp(&other.0)).unwrap_or_default()
}

/// The layers with an element on another rank. `None` unless it has two edges, and one of them passes that rank.
pub(super) fn slid(graph: &Graph, layers: &Layers, element: Element, rank: u32) -> Option<Layers> {
    let [lower, upper] = ends(graph, element)?;
    if rank <= layers.rank[lower] || rank >= layers.rank[upper] {
        return None;
    }
    let (below, above) = (graph.edge_between(lower, element)?, graph.edge_between(element, upper)?);
    let mut slid = layers.clone();
    slid.rank[element] = rank;
    for row in layers.rank[lower] + 1..layers.rank[upper] {
        let on_path =
            slid.rows[row as usize].iter_mut().find(|node| [below, node_of(element), above].contains(node))?;
        *on_path = match row.cmp(&rank) {
            std::cmp::Ordering::Less => below,
            std::cmp::Ordering::Equal => node_of(element),
            std::cmp::Ordering::Greater => above,
        };
    }
    slid.drop_empty_ranks(graph);
    Some(slid)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn sliding_adds_no_crossing_and_no_dummy() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut slides = 0;
        for poset in samples::random(200, 5..=14) {
            let graph = Graph::new(&poset);
            let layers = Layers::new(&graph, poset.levels(), |_, _| rng.f64());
            for (element, rank) in proposals(&graph, &layers) {
                let slid = slid(&graph, &layers, element, rank).unwrap();
                assert!(slid.crossings(&graph) <= layers.crossings(&graph) && slid.size() <= layers.size());
                assert!(poset.covers().all(|cover| slid.rank[cover.lower] < slid.rank[cover.upper]));
                slides += 1;
            }
        }
        assert!(slides > 5, "{slides}");
    }
}
