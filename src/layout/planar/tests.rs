//! Gronemann's claims, and that exactly the planar posets are drawn without crossings.

use super::embedding::Vertex;
use super::*;
use crate::layout::tests::assert_valid;
use crate::measure::planarity::{Planarity, upward_planarity};
use crate::order::{Element, PosetBuilder, samples};
use crate::search::Budget;

/// Grows a planar st-graph upward: each vertex takes a run of the open edges, and the last takes them all.
fn random_st_graph(size: usize, rng: &mut fastrand::Rng) -> Poset {
    let mut builder = PosetBuilder::numbered(size, 0).unwrap();
    // The lower end of each open edge, from the left.
    let mut open = vec![0; rng.usize(2..6)];
    for vertex in 1..size {
        let taken = if vertex + 1 == size {
            0..open.len()
        } else {
            let first = rng.usize(..open.len());
            first..open.len().min(first + rng.usize(1..4))
        };
        for lower in open.splice(taken, vec![vertex; rng.usize(1..5)]) {
            builder.relate(Element::new(lower), Element::new(vertex)).unwrap();
        }
    }
    builder.build().unwrap().poset
}

fn reaches(graph: &StGraph, from: Vertex, to: Vertex) -> bool {
    from == to || graph.successors[from].iter().any(|&next| reaches(graph, next, to))
}

/// Tries every set of a vertex's edges. What is split has no path to it, so it forces neither a rise nor a fall.
fn fewest_splits(graph: &StGraph, successors: &[Vertex]) -> u32 {
    let is_enough = |&split: &u32| {
        let is_split = |place: usize| split & (1 << place) != 0;
        let is_forced =
            |earlier: usize, later: usize| !is_split(later) && reaches(graph, successors[earlier], successors[later]);
        let mut from_first_fall = (1..successors.len()).skip_while(|&place| !is_forced(place, place - 1));
        !from_first_fall.any(|place| is_forced(place - 1, place))
    };
    (0..1 << successors.len()).filter(is_enough).map(u32::count_ones).min().unwrap()
}

fn assert_bitonic(Bitonic { graph, order, .. }: &Bitonic) {
    let place = |vertex: Vertex| order.iter().position(|&other| other == vertex).unwrap();
    for (from, successors) in graph.successors.iter().enumerate() {
        assert!(successors.iter().all(|&to| place(from) < place(to)));
        let falls = successors.windows(2).map(|pair| place(pair[0]) > place(pair[1]));
        assert!(falls.is_sorted(), "it rises after a fall");
    }
}

#[test]
fn the_slides_claims_hold_on_random_st_graphs() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut all_splits = 0;
    for _ in 0..600 {
        let poset = random_st_graph(rng.usize(3..14), &mut rng);
        let diagram = poset.with_implied_edges();
        let embedded = StGraph::of(&diagram, &Budget::default()).unwrap().unwrap();
        let bitonic = Bitonic::of(&embedded).unwrap();
        let splits = bitonic.splits.len();
        assert_eq!(splits as u32, embedded.successors.iter().map(|all| fewest_splits(&embedded, all)).sum::<u32>());
        assert!(splits <= poset.len() - 3);
        assert_eq!(bitonic.order.len(), poset.len() + splits);
        assert_bitonic(&bitonic);
        all_splits += splits;

        let drawing = on_grid(&poset, true, &Options::default(), &mut Recorder::off()).unwrap();
        assert_valid(&diagram, &drawing);
        assert_eq!(drawing.crossings, Some(0));
        assert_eq!(drawing.bend_count(), splits);
        assert_eq!(drawing.bends.len(), splits, "an edge bends twice");
        let size = drawing.bounds().size();
        let vertices = bitonic.order.len() as f64;
        assert!(size.x <= 2.0 * vertices - 2.0 && size.y <= vertices - 1.0);
    }
    assert!(all_splits > 20);
}

#[test]
fn exactly_the_planar_posets_are_drawn_without_crossings() {
    let named = ["crown:5", "fence:9", "boolean:3", "antichain:3", "chain:1", "grid:4,5"].map(samples::named);
    let hurried = Options { hurry: 20, ..Options::default() };
    for poset in samples::random(150, 5..=12).filter(|poset| poset.cover_count() < 17).chain(named) {
        let is_planar = upward_planarity(&poset, &Budget::default()).unwrap() == Planarity::Planar;
        let mut drawings = vec![Layout::Planar.draw(&poset, &hurried, &mut Recorder::off()).unwrap()];
        match on_grid(&poset, false, &Options::default(), &mut Recorder::on()) {
            Ok(drawing) => drawings.push(drawing),
            Err(error) => assert!(!is_planar, "{error}"),
        }
        for drawing in &drawings {
            assert_valid(&poset, drawing);
            assert_eq!(drawing.crossings == Some(0), is_planar);
            assert!(drawing.crossings >= Some(least_crossings(&poset, Some(is_planar))));
        }
    }
}

#[test]
fn an_undecided_diagram_is_not_said_to_be_not_planar() {
    let options = Options::default();
    options.budget.cancel();
    let error = on_grid(&samples::named("crown:5"), false, &options, &mut Recorder::off()).unwrap_err();
    assert_eq!(error.to_string(), "stopped before it was finished");
    let error = on_grid(&samples::named("crown:1300"), false, &Options::default(), &mut Recorder::off()).unwrap_err();
    assert!(error.to_string().contains("reached its limit"), "{error}");
}

#[test]
fn a_graph_with_a_cycle_has_no_bitonic_order() {
    let graph = StGraph { source: 0, successors: vec![vec![1], vec![2], vec![1]] };
    assert!(Bitonic::of(&graph).is_none());
}
