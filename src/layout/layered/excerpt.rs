//! A part of a poset, drawn at once and so that it changes little when the part does.

use std::collections::HashMap;

use super::layers::{Graph, Layers, Node, node_of};
use super::ranks::{Freedom, Ranking};
use super::{DUMMY_PRICE, Rules, assign_ranks, finish, search_and_tidy, sifting};
use crate::layout::bodies::Bodies;
use crate::layout::{Drawing, Layout, LayoutError, Options, Structure};
use crate::order::{Element, Poset};

/// A person is waiting, so the search gets the usual effort divided by this.
const EFFORT_DIVISOR: u32 = 16;
/// After a change every row is sifted this often, and a node goes this many places at most.
const SIFTING_PASSES: usize = 3;
const REACH: usize = 150;
/// A row whose elements are together wider than this is staggered, over no more rows than the second.
const WIDEST_ROW: f64 = 15.0;
const MOST_ROWS_FOR_ONE: usize = 5;

/// Draws a poset from the top down. `earlier` has the x of each element that was on screen before.
pub(crate) fn draw_excerpt(poset: &Poset, earlier: &[Option<f64>], options: &Options) -> Result<Drawing, LayoutError> {
    let graph = Graph::new(poset).with_dummy_price(DUMMY_PRICE);
    let rank = assign_ranks(poset, None, Ranking::FromTop, &options.budget)?.rank;
    let mut layers = Layers::along(&graph, &rank, &places(poset, earlier));
    if earlier.iter().any(Option::is_some) {
        let mut place = vec![0; graph.node_count()];
        for row in (0..SIFTING_PASSES).flat_map(|_| 0..rank.iter().max().map_or(0, |&top| top as usize + 1)) {
            sifting::sift_row(&graph, &mut layers, row, REACH, sifting::Ties::Stay, &mut place, &options.budget);
        }
    } else {
        let options = Options { hurry: options.hurry_times(EFFORT_DIVISOR), ..options.clone() };
        layers = search_and_tidy(&graph, layers, &Rules::default(), Freedom::WithinRank, &options, &mut |_| {});
    }
    sort_new_leaves(&graph, &mut layers, earlier);
    let drawing = finish(&graph, &staggered(&graph, &layers), &Rules::default(), Layout::Layered);
    Ok(Drawing { structure: Structure::Layered(drawing.crossings.unwrap_or(0)), ..drawing })
}

/// A new element starts among its neighbours that have places, or else at the right.
fn places(poset: &Poset, earlier: &[Option<f64>]) -> Vec<f64> {
    let right = earlier.iter().flatten().copied().fold(0.0, f64::max) + 1.0;
    let among_neighbours = |element: Element| {
        let known: Vec<f64> = poset.neighbours(element).filter_map(|other| earlier[other]).collect();
        if known.is_empty() { right } else { known.iter().sum::<f64>() / known.len() as f64 }
    };
    poset.elements().map(|element| earlier[element].unwrap_or_else(|| among_neighbours(element))).collect()
}

/// New elements that hang on one and the same other can trade places, so they go in alphabetical order.
fn sort_new_leaves(graph: &Graph, layers: &mut Layers, earlier: &[Option<f64>]) {
    let poset = graph.poset;
    for row in &mut layers.rows {
        let mut broods: HashMap<Element, Vec<(usize, Element)>> = HashMap::new();
        for (place, &node) in row.iter().enumerate() {
            if let Some(leaf) = graph.element(node).filter(|&element| earlier[element].is_none())
                && let ([parent], []) = (poset.upper_covers(leaf), poset.lower_covers(leaf))
            {
                broods.entry(*parent).or_default().push((place, leaf));
            }
        }
        for brood in broods.into_values() {
            let (places, mut leaves): (Vec<usize>, Vec<Element>) = brood.into_iter().unzip();
            leaves.sort_by_cached_key(|&leaf| alphabetical_key(poset.name(leaf)));
            for (place, leaf) in places.into_iter().zip(leaves) {
                row[place] = node_of(leaf);
            }
        }
    }
}

/// Numbers come first, by their values.
fn alphabetical_key(name: &str) -> (u64, String) {
    (name.parse().unwrap_or(u64::MAX), name.to_lowercase())
}

/// Deals the elements of each wide row out to several, like bricks. Their order stays, so no crossing is added.
fn staggered(graph: &Graph, layers: &Layers) -> Layers {
    let bodies = Bodies::of(graph.poset);
    let mut result = Layers { rank: layers.rank.clone(), rows: Vec::new() };
    let places: Vec<HashMap<Node, usize>> =
        layers.rows.iter().map(|row| row.iter().copied().zip(0..).collect()).collect();
    for (index, row) in layers.rows.iter().enumerate() {
        let elements: Vec<Element> = row.iter().filter_map(|&node| graph.element(node)).collect();
        let width: f64 = elements.iter().map(|&element| 2.0 * bodies[element].half.x).sum();
        let count = ((width / WIDEST_ROW).ceil() as usize).clamp(1, MOST_ROWS_FOR_ONE).min(elements.len().max(1));
        let lowest = result.rows.len();
        for (turn, &element) in elements.iter().enumerate() {
            result.rank[element] = (lowest + count - 1 - turn % count) as u32;
        }
        // One more row above them, with nothing but edges, gives a wide fan the height to open.
        let has_fan = count > 1 && index + 1 < layers.rows.len();
        for new_row in lowest..lowest + count + usize::from(has_fan) {
            let mut nodes = Vec::new();
            for &node in row {
                let Some(element) = graph.element(node).filter(|&element| result.rank[element] as usize != new_row)
                else {
                    nodes.push(node);
                    continue;
                };
                // Its edges pass this row, in the order in which they reach the next of the old ones.
                let is_above = new_row > result.rank[element] as usize;
                let mut edges =
                    if is_above { graph.edges[element].above.clone() } else { graph.edges[element].below.clone() };
                edges.sort_by_key(|&edge| {
                    let cover = graph.cover(edge);
                    let (next, end) =
                        if is_above { (&places[index + 1], cover.upper) } else { (&places[index - 1], cover.lower) };
                    next.get(&edge).or(next.get(&node_of(end))).copied()
                });
                nodes.extend(edges);
            }
            result.rows.push(nodes);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::validity;
    use crate::order::samples;

    #[test]
    fn staggering_narrows_a_drawing_and_adds_no_crossing() {
        for poset in samples::family("random:90,2", 4).chain([samples::named("complete:60,1")]) {
            let graph = Graph::new(&poset);
            let layers = Layers::new(&graph, poset.levels(), |node, _| node.into());
            let bricks = staggered(&graph, &layers);
            assert_eq!(bricks.crossings(&graph), layers.crossings(&graph));
            let drawing = draw_excerpt(&poset, &vec![None; poset.len()], &Options::default()).unwrap();
            validity::check_geometry(&poset, &drawing).unwrap();
            assert!(poset.height() > 2 || bricks.rows.len() > 2);
        }
    }
}
