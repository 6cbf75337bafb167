//! Each class against its definition.

use super::*;
use crate::order::samples;

/// Whether four elements are related exactly as these pairs of their places say.
fn induces(poset: &Poset, four: &[Element], pattern: &[(usize, usize)]) -> bool {
    let closure = poset.closure().unwrap();
    (0..16)
        .map(|k| (k / 4, k % 4))
        .all(|(i, j)| (i == j || four[i] != four[j]) && closure.less(four[i], four[j]) == pattern.contains(&(i, j)))
}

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
            for (a, b) in poset
                .elements()
                .flat_map(|a| poset.elements().map(move |b| (a, b)))
                .take_while(|_| !found.intervals.is_empty())
            {
                assert_eq!(found.intervals[a].1 < found.intervals[b].0, poset.closure().unwrap().less(a, b));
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

        let mut chains: Vec<Vec<Element>> =
            poset.elements().filter(|&e| poset.lower_covers(e).is_empty()).map(|e| vec![e]).collect();
        let mut lengths = std::collections::HashSet::new();
        while let Some(chain) = chains.pop() {
            let onward = poset.upper_covers(chain[chain.len() - 1]);
            lengths.extend(onward.is_empty().then_some(chain.len()));
            chains.extend(onward.iter().map(|&upper| [chain.as_slice(), &[upper]].concat()));
        }
        assert_eq!(verdict(&poset, Class::Graded).holds, lengths.len() == 1);
    }
}

#[test]
fn lattices_obey_their_laws() {
    let bounded = samples::random(300, 2..=7).map(|poset| {
        let covers = poset.covers().map(|cover| format!("{}<{}", poset.id(cover.lower), poset.id(cover.upper)));
        samples::parse(
            &poset
                .elements()
                .map(|e| format!("bottom<{}<top", poset.id(e)))
                .chain(covers)
                .collect::<Vec<_>>()
                .join(" "),
        )
    });
    for poset in
        bounded.chain(samples::random(50, 1..=5)).chain(["divisors:36", "partitions:4", "tamari:4"].map(samples::named))
    {
        let at_most = |a, b| a == b || poset.closure().unwrap().less(a, b);
        let bound = |a: Element, b: Element, up: bool| {
            let beyond = |x, y| if up { at_most(x, y) } else { at_most(y, x) };
            let common = || poset.elements().filter(move |&c| beyond(a, c) && beyond(b, c));
            common().find(|&c| common().all(|other| beyond(c, other)))
        };
        let pairs = || poset.elements().flat_map(|a| poset.elements().map(move |b| (a, b)));
        let lattice = pairs().all(|(a, b)| bound(a, b, true).and(bound(a, b, false)).is_some());
        let (join, meet) = (|a, b| bound(a, b, true).unwrap(), |a, b| bound(a, b, false).unwrap());
        let distributes = |a, b, c| join(a, meet(b, c)) == meet(join(a, b), join(a, c));
        let law = |applies: &dyn Fn(Element, Element) -> bool| {
            lattice
                && pairs().filter(|&(a, c)| applies(a, c)).all(|(a, c)| poset.elements().all(|b| distributes(a, b, c)))
        };
        assert_eq!(verdict(&poset, Class::Lattice).holds, lattice);
        assert_eq!(verdict(&poset, Class::Distributive).holds, law(&|_, _| true));
        let modular = verdict(&poset, Class::Modular);
        assert_eq!(modular.holds, law(&at_most));
        if let [_, near, between, far, _] = modular.elements[..] {
            assert!(join(near, far) == join(between, far) && meet(near, far) == meet(between, far));
        }
    }
}
