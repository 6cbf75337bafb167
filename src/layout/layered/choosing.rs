//! Choosing between fewer crossings and shorter edges by the finished pictures.
//!
//! The search cannot tell how far an edge will run sideways. So a small poset is searched again with dearer dummies,
//! and the results are compared once they have their coordinates.

use super::detours::CROSSING_PRICE;
use super::layers::{Graph, Layers};
use super::ranks::Freedom;
use super::{Rules, finish, search_and_tidy, sliding};
use crate::layout::{Layout, Options};

/// A larger poset needs all the effort for one search.
pub(super) const MOST_ELEMENTS: usize = 120;
/// The price of a dummy in each further search, in crossings.
const DUMMY_PRICES: [f32; 2] = [0.5, 1.1];
/// Each of them gets the effort divided by this.
const EFFORT_DIVISOR: u32 = 6;
/// So many elements are tried in the places of bends.
const MOST_SLIDES: usize = 12;

// These are in units of an edge's length.
const BEND_PRICE: f64 = 0.8;
/// For each unit of the drawing's width and of its height.
const SIZE_PRICE: f64 = 1.0;

/// `found`, or what another search from `start` gives if its picture is better. Then elements slide into its bends.
pub(super) fn most_legible(
    graph: &Graph,
    found: Layers,
    start: &Layers,
    freedom: Freedom,
    options: &Options,
) -> Layers {
    if found.size() == graph.poset.len() {
        return found;
    }
    let mut least_cost = cost(graph, &found);
    let mut best = found;
    for (turn, price) in (1..).zip(DUMMY_PRICES) {
        if options.budget.is_spent() {
            break;
        }
        let graph = Graph::new(graph.poset).with_dummy_price(price);
        let hurry = options.hurry_times(EFFORT_DIVISOR);
        let options = Options { seed: options.seed.wrapping_add(turn), hurry, tells_moves: false, ..options.clone() };
        let other = search_and_tidy(&graph, start.clone(), &Rules::default(), freedom, &options, &mut |_| {});
        let cost = cost(&graph, &other);
        if cost < least_cost {
            (best, least_cost) = (other, cost);
        }
    }
    if freedom == Freedom::AnyRank {
        for (element, rank) in sliding::proposals(graph, &best).into_iter().take(MOST_SLIDES) {
            let slid = sliding::slid(graph, &best, element, rank).filter(|_| !options.budget.is_spent());
            if let Some(slid) = slid
                && let cost = cost(graph, &slid)
                && cost < least_cost
            {
                (best, least_cost) = (slid, cost);
            }
        }
    }
    best
}

fn cost(graph: &Graph, layers: &Layers) -> f64 {
    let drawing = finish(graph, layers, &Rules::default(), Layout::Layered);
    let pieces = graph.covers.iter().flat_map(|&cover| drawing.pieces(cover));
    let length: f64 = pieces.map(|[from, to]| from.distance(to)).sum();
    let size = drawing.bounds().size();
    length
        + CROSSING_PRICE * drawing.crossings.unwrap_or(0) as f64
        + BEND_PRICE * drawing.bend_count() as f64
        + SIZE_PRICE * (size.x + size.y)
}
