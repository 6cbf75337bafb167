//! Choosing between fewer crossings and shorter edges by the finished pictures.
//!
//! The search cannot tell how far an edge will run sideways. So a small poset is searched again with dearer dummies,
//! each result is polished, and all are compared once they have their coordinates.

use super::layers::{Graph, Layers};
use super::legibility::cost_of_picture;
use super::ranks::Freedom;
use super::{Rules, polishing, search_and_tidy, sliding};
use crate::layout::Options;

/// A larger poset needs all the effort for one search.
pub(super) const MOST_ELEMENTS: usize = 120;
/// The price of a dummy in each further search, in crossings.
const DUMMY_PRICES: [f32; 2] = [0.5, 1.1];
/// Each of them gets the effort divided by this.
const EFFORT_DIVISOR: u32 = 6;
/// So many elements are tried in the places of bends.
const MOST_SLIDES: usize = 12;
/// A picture that is better by less than this is only different, and the first is nearer to its author's order.
const LEAST_GAIN: f64 = 0.2;

/// The most legible layers so far.
struct Choice<'a> {
    graph: &'a Graph<'a>,
    layers: Layers,
    cost: f64,
}

impl Choice<'_> {
    fn offer(&mut self, other: &Layers) {
        let cost = cost_of_picture(self.graph, other);
        if cost < self.cost - LEAST_GAIN {
            (self.layers, self.cost) = (other.clone(), cost);
        }
    }
}

/// `found`, or what other searches from `start` and polishing give if their picture is better.
pub(super) fn most_legible(
    graph: &Graph,
    found: Layers,
    start: &Layers,
    freedom: Freedom,
    options: &Options,
) -> Layers {
    let has_dummies = found.size() > graph.poset.len();
    // A tree, for one, reads best in the order that it was written in.
    if (!has_dummies && found.crossings(graph) == 0) || options.budget.is_spent() {
        return found;
    }
    let has_time = || !options.budget.is_spent();
    let mut choice = Choice { graph, cost: cost_of_picture(graph, &found), layers: found.clone() };
    let mut starts = vec![found];
    for (turn, price) in (1..).zip(DUMMY_PRICES).filter(|_| has_dummies && has_time()) {
        let graph = Graph::new(graph.poset).with_dummy_price(price);
        let hurry = options.hurry_times(EFFORT_DIVISOR);
        let options = Options { seed: options.seed.wrapping_add(turn), hurry, tells_moves: false, ..options.clone() };
        let other = search_and_tidy(&graph, start.clone(), &Rules::default(), freedom, &options, &mut |_| {});
        choice.offer(&other);
        starts.push(other);
    }
    starts.push(choice.layers.clone());
    for polished in polishing::polished(graph, &starts, freedom, options).iter().filter(|_| has_time()) {
        choice.offer(polished);
    }
    if freedom == Freedom::AnyRank {
        let proposals = sliding::proposals(graph, &choice.layers);
        for (element, rank) in proposals.into_iter().take(MOST_SLIDES).filter(|_| has_time()) {
            if let Some(slid) = sliding::slid(graph, &choice.layers, element, rank) {
                choice.offer(&slid);
            }
        }
    }
    choice.layers
}
