//! Both methods against brute force and known minima, and the checks against false proofs.

use std::collections::HashSet;

use super::graph::Incompatibility;
use super::removal::{self, Limits, Proof};
use super::*;
use crate::layout::tests::assert_valid;
use crate::order::{Cover, Element, LinearExtension, samples};
use crate::search::Budget;

fn drawn(poset: &Poset) -> Drawing {
    Layout::DimDraw.draw(poset, &Options::default(), &mut Recorder::off()).unwrap()
}

fn solved(poset: &Poset) -> Dominance {
    drawn(poset).dominance().unwrap().clone()
}

fn inserted_by(poset: &Poset, first: &LinearExtension, second: &LinearExtension) -> usize {
    Dominance::new(poset, [first.clone(), second.clone()], 0).inserted.len()
}

fn fewest_by_brute_force(poset: &Poset) -> usize {
    let all: Vec<LinearExtension> =
        samples::extensions(poset).into_iter().map(|order| LinearExtension::new(poset, order).unwrap()).collect();
    all.iter().flat_map(|first| all.iter().map(|second| inserted_by(poset, first, second))).min().unwrap()
}

#[test]
fn inserts_as_few_pairs_as_any_two_extensions() {
    let three_dimensional =
        samples::random(900, 6..=7).filter(|poset| two_realizer(poset, &Budget::default()) == Ok(None));
    for poset in three_dimensional.take(6).chain(samples::random(6, 3..=5)) {
        let fewest = fewest_by_brute_force(&poset);
        let found = solved(&poset);
        assert_eq!(found.inserted.len(), fewest);
        assert!(found.is_proved_least());
        assert!(found.solutions.iter().all(|[first, second]| inserted_by(&poset, first, second) == fewest));
    }
}

/// Felsner and Massow's numbers.
#[test]
fn draws_cubes_with_the_known_minima_and_parallel_edges() {
    assert_eq!(solved(&samples::named("boolean:4")).inserted.len(), 11);
    let cube = samples::named("boolean:3");
    let drawing = drawn(&cube);
    assert_eq!(drawing.dominance().unwrap().inserted.len(), 1);
    let direction = |cover: Cover| {
        let hundredths = (drawing.positions[cover.upper] - drawing.positions[cover.lower]) * 100.0;
        (hundredths.x.round() as i64, hundredths.y.round() as i64)
    };
    assert_eq!(cube.covers().map(direction).collect::<HashSet<_>>().len(), 3);
}

#[test]
fn a_grid_is_mirror_symmetric_and_stays_valid_when_compact() {
    let grid = samples::named("grid:3,3");
    let drawing = drawn(&grid);
    for at in &drawing.positions {
        assert!(drawing.positions.iter().any(|other| other.x == -at.x && other.y == at.y));
    }
    let compact = Dominance { compact: true, ..drawing.dominance().unwrap().clone() };
    assert_valid(&grid, &redraw(&grid, compact, &Budget::default()));
}

/// The second poset is one on which the paper's Theorem 3 fails: a smallest removal need not be transitive.
#[test]
fn the_papers_method_ends_with_a_realizer_by_every_removal() {
    let gap = samples::parse("0<5 0<6 0<7 0<8 0<10 0<11 1<6 1<10 2<6 2<7 2<8 2<9 2<10 2<11 3<7 3<8 3<11 4<6 4<7 4<10");
    for poset in [samples::named("boolean:3"), gap, samples::named("standard:4"), samples::named("chain:3")] {
        let fewest = solved(&poset).inserted.len();
        for removal in [Removal::Sat, Removal::Greedy, Removal::Annealing, Removal::Genetic] {
            let drawing = by_paper(&poset, removal, &Options::default(), &mut Recorder::on()).unwrap();
            assert_valid(&poset, &drawing);
            let found = drawing.dominance().unwrap();
            assert!(found.least <= fewest && fewest <= found.inserted.len());
            if removal == Removal::Sat {
                assert_eq!(found.least, fewest);
            }
        }
    }
}

#[test]
fn a_bound_that_the_realizer_beats_proves_nothing() {
    let cube = samples::named("boolean:3");
    let realizer = solved(&cube).realizer;
    assert!(Dominance::new(&cube, realizer.clone(), 1).is_proved_least());
    let contradicted = Dominance::new(&cube, realizer, 2);
    assert_eq!(contradicted.least, 0);
    assert!(!contradicted.is_proved_least());
}

#[test]
fn orders_that_are_no_extensions_are_no_witness() {
    let poset = samples::parse("a<b c");
    let [a, b, c] = [0, 1, 2].map(Element::new);
    assert!(dominance::checked_pair(&poset, [vec![a, b, c], vec![c, a, b]]).is_some());
    assert!(dominance::checked_pair(&poset, [vec![a, b, c], vec![c, b, a]]).is_none());
    assert!(dominance::checked_pair(&poset, [vec![a, b], vec![c, a, b]]).is_none());
}

#[test]
fn a_removal_that_does_not_attain_its_bound_proves_nothing() {
    let graph = Incompatibility::new(&samples::named("standard:4"), 100, &Budget::default()).unwrap();
    let Proof::Smallest(removed) = removal::by_sat(&graph, Limits::NONE, &Budget::default()) else {
        panic!("a search without limits ends with a removal");
    };
    assert_eq!(removed.len(), 2);
    assert_eq!(Proof::checked(&graph, removed.clone(), 3), Proof::AtLeast(0), "it is smaller than its bound");
    assert_eq!(Proof::checked(&graph, removed[1..].to_vec(), 1), Proof::AtLeast(0), "it leaves an odd cycle");
}

#[test]
fn there_is_an_odd_cycle_exactly_where_there_is_no_realizer() {
    for poset in samples::random(300, 6..=10) {
        let graph = Incompatibility::new(&poset, 100, &Budget::default()).unwrap();
        let cycle = graph.odd_cycle_without(&[]);
        assert_eq!(cycle.is_none(), two_realizer(&poset, &Budget::default()).unwrap().is_some());
        let Some(cycle) = cycle else { continue };
        assert_eq!(cycle.len() % 2, 1);
        for (index, &vertex) in cycle.iter().enumerate() {
            assert!(graph.neighbours(vertex).any(|other| other == cycle[(index + 1) % cycle.len()]));
        }
    }
}

#[test]
fn a_refusal_names_the_limit_that_the_poset_is_beyond() {
    let outcome = |name: &str| super::draw(&samples::named(name), &Options::default(), &mut Recorder::off());
    let refusal = |name: &str| outcome(name).unwrap_err().to_string();
    assert_eq!(refusal("antichain:20001"), "dimdraw serves up to 20,000 elements; try layered");
    assert!(refusal("boolean:11").contains("2,000 elements where the dimension is above 2"));
    for name in ["antichain:2001", "complete:1,2000,1", "fence:2001"] {
        assert_eq!(outcome(name).unwrap().dominance().unwrap().inserted, []);
    }
}
