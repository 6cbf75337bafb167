use super::*;
use crate::layout::tests::assert_valid;
use crate::measure::planarity::{Planarity, upward_planarity};
use crate::order::{PosetBuilder, samples};
use crate::search::Budget;

/// Grows a planar st-graph upward: each vertex takes a run of the open edges, and a few edges are left long.
fn random_st_graph(size: usize, rng: &mut fastrand::Rng) -> Poset {
    let (mut builder, mut open) = (PosetBuilder::numbered(size, 0).unwrap(), vec![0; rng.usize(2..6)]);
    for vertex in 1..size {
        let from = if vertex + 1 == size { 0 } else { rng.usize(..open.len()) };
        let to = if vertex + 1 == size { open.len() } else { open.len().min(from + rng.usize(1..4)) };
        for lower in open.splice(from..to, vec![vertex; rng.usize(1..5)]) {
            builder.relate(Element::new(lower), Element::new(vertex)).unwrap();
        }
    }
    builder.build().unwrap().poset
}

fn reaches(graph: &StGraph, from: usize, to: usize) -> bool {
    from == to || graph.successors[from].iter().any(|&next| reaches(graph, next, to))
}

/// Tries every set of a vertex's edges. What is split has no path to it, so it forces neither a rise nor a fall.
fn fewest_splits(graph: &StGraph, successors: &[usize]) -> u32 {
    let works = |split: &u32| {
        let forced = |a: usize, b: usize| split >> b & 1 == 0 && reaches(graph, successors[a], successors[b]);
        (1..successors.len())
            .all(|fall| !forced(fall, fall - 1) || (fall + 1..successors.len()).all(|i| !forced(i - 1, i)))
    };
    (0..1 << successors.len()).filter(works).map(u32::count_ones).min().unwrap()
}

#[test]
fn the_slides_claims_hold_on_random_st_graphs() {
    let (mut rng, mut all_splits) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..600 {
        let poset = random_st_graph(rng.usize(3..14), &mut rng);
        let (diagram, n) = (poset.with_implied_edges(), poset.len());
        let embedded = StGraph::of(&diagram, &Budget::default()).unwrap().unwrap();
        let mut graph = embedded.clone();
        let splits = bitonic::split(&mut graph).len();
        assert_eq!(splits as u32, embedded.successors.iter().map(|all| fewest_splits(&embedded, all)).sum::<u32>());
        assert!(splits <= n - 3);
        all_splits += splits;

        let order = bitonic::order(&graph);
        assert_eq!(order.len(), n + splits);
        let place = |vertex: usize| order.iter().position(|&other| other == vertex).unwrap();
        for (from, successors) in graph.successors.iter().enumerate() {
            assert!(successors.iter().all(|&to| place(from) < place(to)));
            assert!(successors.windows(2).map(|pair| place(pair[0]) > place(pair[1])).is_sorted(), "not bitonic");
        }

        let drawing = on_grid(&poset, true, &Options::default(), &mut Recorder::off()).unwrap();
        assert_valid(&diagram, &drawing);
        assert_eq!((drawing.crossings, drawing.bend_count(), drawing.bends.len()), (Some(0), splits, splits));
        let (size, count) = (drawing.bounds().size(), order.len() as f64);
        assert!(size.x <= 2.0 * count - 2.0 && size.y <= count - 1.0);
    }
    assert!(all_splits > 20);
}

#[test]
fn exactly_the_planar_posets_are_drawn_without_crossings() {
    let named = ["crown:5", "fence:9", "boolean:3", "antichain:3", "chain:1", "grid:4,5"].map(samples::named);
    for poset in samples::random(150, 5..=12).filter(|poset| poset.cover_count() < 17).chain(named) {
        let is_planar = upward_planarity(&poset, &Budget::default()) == Ok(Planarity::Planar);
        let grid = on_grid(&poset, false, &Options::default(), &mut Recorder::on());
        assert_eq!(grid.is_ok(), is_planar);
        let tidy =
            Layout::Planar.draw(&poset, &Options { hurry: 20, ..Options::default() }, &mut Recorder::off()).unwrap();
        for drawing in grid.iter().chain([&tidy]) {
            assert_valid(&poset, drawing);
            assert_eq!(drawing.crossings == Some(0), is_planar);
            assert!(drawing.crossings >= Some(least_crossings(&poset, Some(is_planar))));
        }
    }
}
