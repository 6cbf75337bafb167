//! Shortening edges and freeing ranks by reinsertion, without adding a crossing. It pays no heed to constraints.

use std::cmp::Reverse;

use super::layers::{Graph, Layers};
use super::ranks::Freedom;
use super::reinsert::{Reinserter, Taste};
use super::search::{Rating, WORK};
use crate::order::Element;
use crate::search::{self, Budget};

/// The effort of all passes together: half that of a search.
const MOST_WORK: u64 = WORK / 2;
/// What the whole height of the drawing costs an element. It is under one crossing, so that it only breaks ties.
const FULL_HEIGHT_COST: f32 = 0.4;

/// Where a pass moves each element, among the places with the fewest crossings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pull {
    /// To where its edges are shortest.
    Together,
    Down,
    Up,
}

/// Shortens edges, and drops the ranks that this empties.
pub(super) fn shorten(graph: &Graph, layers: &mut Layers, budget: &Budget) {
    compact(graph, layers, &[Pull::Together, Pull::Together], budget);
}

/// Presses the elements down and up, which frees whole ranks, and then shortens the edges that this stretched.
pub(in crate::layout) fn squeeze(graph: &Graph, layers: &mut Layers, budget: &Budget) {
    use Pull::{Down, Together, Up};
    compact(graph, layers, &[Together, Down, Down, Up, Down, Together, Together, Together], budget);
}

fn compact(graph: &Graph, layers: &mut Layers, passes: &[Pull], budget: &Budget) {
    let mut reinserter = Reinserter::new(graph);
    // At a temperature of 0 the draws decide nothing.
    let mut rng = search::rng(0, 0);
    for &pull in passes {
        let before = layers.clone();
        let cost_per_rank = FULL_HEIGHT_COST / layers.rows.len() as f32;
        for element in pull.order(graph, layers) {
            if reinserter.work > MOST_WORK || budget.is_spent() {
                break;
            }
            reinserter.reinsert(layers, element, pull.taste(graph, element, cost_per_rank), &mut rng);
        }
        layers.drop_empty_ranks(graph);
        if !pull.is_worth_keeping(Rating::of(graph, &before), Rating::of(graph, layers)) {
            *layers = before;
        }
    }
    layers.drop_empty_ranks(graph);
}

impl Pull {
    /// Those in front go first, to make room for the others.
    fn order(self, graph: &Graph, layers: &Layers) -> Vec<Element> {
        let mut elements: Vec<Element> = graph.poset.elements().collect();
        match self {
            Self::Together | Self::Down => elements.sort_by_key(|&element| layers.rank[element]),
            Self::Up => elements.sort_by_key(|&element| Reverse(layers.rank[element])),
        }
        elements
    }

    fn taste(self, graph: &Graph, element: Element, cost_per_rank: f32) -> Taste {
        let indifferent = Taste { freedom: Freedom::AnyRank, temperature: 0.0, length: 0.0, gravity: 0.0 };
        match self {
            Self::Together => {
                let degree = graph.poset.neighbours(element).count().max(1) as f32;
                Taste { length: cost_per_rank / degree, ..indifferent }
            }
            Self::Down => Taste { gravity: cost_per_rank, ..indifferent },
            Self::Up => Taste { gravity: -cost_per_rank, ..indifferent },
        }
    }

    /// Pressing may stretch edges, since later passes shorten them again.
    fn is_worth_keeping(self, before: Rating, after: Rating) -> bool {
        match self {
            Self::Together => after < before,
            Self::Down | Self::Up => after.crossings <= before.crossings,
        }
    }
}
