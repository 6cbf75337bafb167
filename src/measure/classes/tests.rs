//! Each class against its definition.

use super::*;
use crate::order::{Element, samples};

/// Whether four elements are related exactly as these pairs of their places say.
fn induces(poset: &Poset, four: &[Element], pattern: &[(usize, usize)]) -> bool {
    let closure = poset.closure().unwrap();
    let is_right = |i: usize, j: usize| {
        (i == j || four[i] != four[j]) && closure.less(four[i], four[j]) == pattern.contains(&(i, j))
    };
    (0..4).all(|i| (0..4).all(|j| is_right(i, j)))
}

/// Tries every four elements, as the digits of a number in base n.
fn contains(poset: &Poset, pattern: &[(usize, usize)]) -> bool {
    let n = poset.len();
    (0..n.pow(4)).any(|k| induces(poset, &[0, 1, 2, 3].map(|place| Element::new(k / n.pow(place) % n)), pattern))
}

const N: &[(usize, usize)] = &[(0, 1), (2, 1), (2, 3)];
const TWO_PLUS_TWO: &[(usize, usize)] = &[(0, 1), (2, 3)];
const THREE_PLUS_ONE: &[(usize, usize)] = &[(0, 1), (1, 2), (0, 2)];

fn verdict(poset: &Poset, class: Class) -> Verdict {
    class.decide(poset, &Budget::default()).unwrap()
}

#[test]
fn forbidden_suborders_are_found_exactly_when_they_are_there() {
    let n_free_only = samples::parse("a<x<c b<y<c b<z<d");
    for poset in samples::random(250, 1..=7).chain([n_free_only]) {
        for (class, patterns) in [
            (Class::SeriesParallel, &[N][..]),
            (Class::Interval, &[TWO_PLUS_TWO]),
            (Class::Semiorder, &[TWO_PLUS_TWO, THREE_PLUS_ONE]),
        ] {
            let found = verdict(&poset, class);
            assert_eq!(found.holds, !patterns.iter().any(|pattern| contains(&poset, pattern)), "{class:?}");
            assert!(found.holds || patterns.iter().any(|pattern| induces(&poset, &found.elements, pattern)));
            if !found.intervals.is_empty() {
                for (a, b) in samples::pairs(&poset) {
                    let (_, end_of_a) = found.intervals[a];
                    let (start_of_b, _) = found.intervals[b];
                    assert_eq!(end_of_a < start_of_b, poset.closure().unwrap().less(a, b));
                }
            }
        }
    }
}

#[test]
fn the_shape_of_the_diagram_is_judged_rightly() {
    for poset in samples::random(250, 1..=8) {
        assert_eq!(verdict(&poset, Class::Bipartite).holds, poset.height() <= 2);
        let forest = verdict(&poset, Class::Forest);
        assert_eq!(forest.holds, poset.cover_count() + poset.components().len() == poset.len());
        assert!(forest.holds || forest.covers.len() >= forest.elements.len());

        let mut chains: Vec<Vec<Element>> = poset.minimal().map(|bottom| vec![bottom]).collect();
        let mut lengths = std::collections::HashSet::new();
        while let Some(chain) = chains.pop() {
            let onward = poset.upper_covers(chain[chain.len() - 1]);
            if onward.is_empty() {
                lengths.insert(chain.len());
            }
            chains.extend(onward.iter().map(|&upper| [chain.as_slice(), &[upper]].concat()));
        }
        assert_eq!(verdict(&poset, Class::Graded).holds, lengths.len() == 1);
    }
}

fn at_most(poset: &Poset, a: Element, b: Element) -> bool {
    a == b || poset.closure().unwrap().less(a, b)
}

fn naive_join(poset: &Poset, a: Element, b: Element) -> Option<Element> {
    let common: Vec<Element> = poset.elements().filter(|&c| at_most(poset, a, c) && at_most(poset, b, c)).collect();
    common.iter().copied().find(|&least| common.iter().all(|&other| at_most(poset, least, other)))
}

#[test]
fn lattices_obey_their_laws() {
    let bounded = samples::random(300, 2..=7).map(|poset| poset.bounded().unwrap());
    let named = ["divisors:36", "partitions:4", "tamari:4"].map(samples::named);
    for poset in bounded.chain(samples::random(50, 1..=5)).chain(named) {
        let dual = poset.dual();
        let is_lattice = samples::pairs(&poset)
            .all(|(a, b)| naive_join(&poset, a, b).is_some() && naive_join(&dual, a, b).is_some());
        let join = |a, b| naive_join(&poset, a, b).unwrap();
        let meet = |a, b| naive_join(&dual, a, b).unwrap();
        let distribute = |(a, c)| poset.elements().all(|b| join(a, meet(b, c)) == meet(join(a, b), join(a, c)));
        let is_distributive = is_lattice && samples::pairs(&poset).all(distribute);
        let is_modular = is_lattice && samples::pairs(&poset).filter(|&(a, c)| at_most(&poset, a, c)).all(distribute);

        assert_eq!(verdict(&poset, Class::Lattice).holds, is_lattice);
        assert_eq!(verdict(&poset, Class::Distributive).holds, is_distributive);
        let modular = verdict(&poset, Class::Modular);
        assert_eq!(modular.holds, is_modular);
        if let [_, near, between, far, _] = modular.elements[..] {
            assert!(join(near, far) == join(between, far) && meet(near, far) == meet(between, far));
        }
    }
}

#[test]
fn no_counterexample_is_confirmed_in_a_poset_of_the_class() {
    let mut rng = fastrand::Rng::with_seed(3);
    let bounded = samples::random(40, 3..=4).map(|poset| poset.bounded().unwrap());
    for poset in samples::random(40, 4..=6).chain(bounded) {
        // Of covers that must cross, no more than a cycle is checked, and a missing map has no witness.
        let is_checked = |class| !matches!(class, Class::Planar | Class::SelfDual);
        for &class in Class::ALL.iter().filter(|&&class| is_checked(class) && verdict(&poset, class).holds) {
            for _ in 0..100 {
                let elements = (0..rng.usize(..=6)).map(|_| Element::new(rng.usize(..=poset.len()))).collect();
                assert!(!class.confirms(&poset, &Verdict::no("forged", elements, Vec::new())), "{class:?}");
            }
        }
    }
    let tree = samples::parse("a<b a<c");
    assert!(!Class::Planar.confirms(&tree, &Verdict::no("forged", Vec::new(), tree.covers().collect())));
}

#[test]
fn forged_intervals_are_not_confirmed() {
    let poset = samples::parse("a<b c");
    let mut found = verdict(&poset, Class::Interval);
    for forged in [vec![(0, 0), (1, 1), (2, 2)], vec![(0, 1), (1, 1), (0, 1)], vec![(0, 0)]] {
        found.intervals = forged;
        assert!(!Class::Interval.confirms(&poset, &found));
    }
}

#[test]
fn long_work_ends_with_its_budget() {
    let cube = samples::named("boolean:11");
    let chain = samples::named("chain:5000");
    for (poset, class) in [
        (&cube, Class::XCycleFree),
        (&cube, Class::Lattice),
        (&cube, Class::Modular),
        (&cube, Class::Distributive),
        (&chain, Class::Interval),
        (&chain, Class::Semiorder),
    ] {
        assert_eq!(class.decide(poset, &Budget::default().limited_to_steps(2)), None, "{class:?}");
    }
}
