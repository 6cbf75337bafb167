//! The exact test against brute force, and the checks against false witnesses.

use std::collections::HashSet;

use super::certificates::{is_kuratowski_graph, is_planar_embedding, is_upward_embedding};
use super::embedding::{closed, with_bounds};
use super::*;
use crate::order::{Element, samples};

/// Where a line that sweeps a drawing upward is.
#[derive(Default, PartialEq, Eq, Hash)]
struct SweepLine {
    /// A bit for each element that it has passed.
    passed: u32,
    /// The edges that it cuts, from the left.
    cut: Vec<Cover>,
}

impl SweepLine {
    fn has_passed(&self, element: Element) -> bool {
        self.passed & (1 << element.index()) != 0
    }

    /// Every way to pass one more element without a crossing.
    fn past(&self, poset: &Poset, element: Element) -> Vec<Self> {
        let lowers = poset.lower_covers(element);
        let mut lines = Vec::new();
        if self.has_passed(element) || !lowers.iter().all(|&lower| self.has_passed(lower)) {
            return lines;
        }
        for start in 0..=self.cut.len() - lowers.len() {
            let end = start + lowers.len();
            if self.cut[start..end].iter().all(|cover| cover.upper == element) {
                for leaving in orders_of_upper_edges(poset, element) {
                    let cut = [&self.cut[..start], &leaving, &self.cut[end..]].concat();
                    lines.push(Self { passed: self.passed | (1 << element.index()), cut });
                }
            }
        }
        lines
    }
}

fn orders_of_upper_edges(poset: &Poset, element: Element) -> Vec<Vec<Cover>> {
    let mut orders = vec![Vec::new()];
    for &upper in poset.upper_covers(element) {
        let mut longer = Vec::new();
        for order in &orders {
            for place in 0..=order.len() {
                longer.push([&order[..place], &[Cover::new(element, upper)], &order[place..]].concat());
            }
        }
        orders = longer;
    }
    orders
}

/// Tries every way to sweep upward.
fn is_planar_by_brute_force(poset: &Poset) -> bool {
    let mut lines = HashSet::from([SweepLine::default()]);
    for _ in poset.elements() {
        let mut next = HashSet::new();
        for line in &lines {
            next.extend(poset.elements().flat_map(|element| line.past(poset, element)));
        }
        lines = next;
    }
    !lines.is_empty()
}

#[test]
fn agrees_with_trying_every_sweep() {
    let budget = Budget::default();
    let mut answers = HashSet::new();
    for poset in samples::random(500, 6..=8).filter(|poset| (7..=10).contains(&poset.cover_count())) {
        let found = upward_planarity(&poset, &budget).unwrap();
        let is_planar = is_planar_by_brute_force(&poset);
        assert_eq!(found == Planarity::Planar, is_planar);
        assert_eq!(upward::sweep(&poset, &budget).unwrap().is_some(), is_planar);
        if !is_planar {
            let covers = checked_obstruction(&poset, &found, &budget).unwrap();
            assert!(!is_planar_by_brute_force(&poset.with_only(&covers)));
        }
        answers.insert(is_planar);
    }
    assert_eq!(answers.len(), 2);
}

#[test]
fn the_cube_is_planar_only_as_a_graph() {
    assert_eq!(upward_planarity(&samples::named("boolean:3"), &Budget::default()), Ok(Planarity::NotUpward));
    assert_eq!(upward_planarity(&samples::named("crown:4"), &Budget::default()), Ok(Planarity::Planar));
}

#[test]
fn no_true_witness_fails_its_check() {
    let budget = Budget::default();
    for poset in samples::random(300, 1..=16) {
        let found = upward_planarity(&poset, &budget).unwrap();
        if found == Planarity::NotAsGraph {
            assert!(checked_obstruction(&poset, &found, &budget).is_ok());
        }
    }
}

/// A crown is planar, but not with these edges added. Taking their failure for the crown's would be a false proof.
#[test]
fn added_edges_that_cross_leave_the_question_undecided() {
    let crown = samples::named("crown:4");
    assert_eq!(Embedding::of_planar(&crown, closed(&crown, with_bounds(&crown))).err(), Some(Stopped));
}

#[test]
fn a_planar_graph_that_is_no_witness_is_refused() {
    let poset = samples::parse("a<b c");
    let [a, b, c, bottom, top] = [0, 1, 2, 3, 4];
    let is_accepted = |edges: &[Edge]| {
        assert!(left_right::is_planar(5, edges));
        Embedding::of_planar(&poset, edges.to_vec()).is_ok()
    };
    assert!(is_accepted(&[(bottom, a), (a, b), (b, c), (c, top), (bottom, top)]));
    assert!(!is_accepted(&[(bottom, a), (a, c), (c, b), (b, top), (bottom, top)]), "it lacks a cover");
    assert!(!is_accepted(&[(bottom, a), (a, b), (b, top), (c, top), (bottom, top)]), "it has two sources");
    assert!(!is_accepted(&[(bottom, a), (a, b), (b, top), (bottom, c), (bottom, top)]), "it has two sinks");
    assert!(!is_accepted(&[(bottom, a), (a, b), (b, c), (c, a), (c, top), (bottom, top)]), "it has a cycle");
    assert!(!is_accepted(&[(bottom, a), (a, b), (b, c), (c, top)]), "nothing marks the outside");
}

#[test]
fn rotations_that_are_twisted_or_incomplete_are_refused() {
    let grid = samples::named("grid:3,3");
    let Embedding { edges, rotations } = upward_embedding(&grid, &Budget::default()).unwrap().unwrap();
    let centre = rotations.iter().position(|around| around.len() == 4).unwrap();
    let damages: [fn(&mut Vec<usize>); 4] = [
        |around| around.swap(0, 1),
        |around| around.truncate(3),
        |around| around[0] = around[1],
        |around| around[0] = usize::MAX,
    ];
    for damage in damages {
        let mut rotations = rotations.clone();
        damage(&mut rotations[centre]);
        assert!(!is_planar_embedding(&edges, &rotations));
        assert!(!is_upward_embedding(&grid, &Embedding { edges: edges.clone(), rotations }));
    }
}

#[test]
fn only_kuratowskis_graphs_pass_for_them() {
    let complete: Vec<Edge> = (0..5).flat_map(|one| (0..one).map(move |other| (one, other))).collect();
    assert!(is_kuratowski_graph(5, &complete));
    assert!(!is_kuratowski_graph(5, &complete[1..]));
    assert!(is_kuratowski_graph(6, &as_edges(samples::named("complete:3,3").covers())));
    // A prism has the degrees of K₃,₃, but it is planar.
    let prism = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)];
    assert!(!is_kuratowski_graph(6, &prism));
}

#[test]
fn a_fault_that_its_covers_do_not_show_is_not_believed() {
    let cube = samples::named("boolean:3");
    assert_eq!(checked_obstruction(&cube, &Planarity::NotAsGraph, &Budget::default()), Err(Stopped));
}
