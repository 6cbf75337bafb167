//! Realizers and lower bounds against brute force.

use super::constructions::by_chains;
use super::critical::{Critical, Extended};
use super::encoding::Encoding;
use super::*;
use crate::order::{LinearExtension, samples};

/// The definition, for orders that are linear extensions.
fn realizes(poset: &Poset, realizer: &Realizer) -> bool {
    let extensions: Vec<_> = realizer.iter().map(|order| LinearExtension::new(poset, order.clone()).unwrap()).collect();
    let always_before = |a, b| extensions.iter().all(|extension| extension.place(a) < extension.place(b));
    samples::pairs(poset).all(|(a, b)| always_before(a, b) == poset.closure().unwrap().less(a, b))
}

fn assert_realizes(poset: &Poset, realizer: &Realizer) {
    assert!(realizes(poset, realizer));
}

/// Whether this many extensions can reverse every incomparable pair, by trying every assignment.
fn naive(poset: &Poset, count: usize) -> bool {
    fn assign(pairs: &[Critical], extensions: &[Extended]) -> bool {
        let Some((&pair, rest)) = pairs.split_first() else { return true };
        if extensions.iter().any(|extension| extension.reverses(pair)) {
            return assign(rest, extensions);
        }
        (0..extensions.len()).any(|i| {
            let mut tried = extensions.to_vec();
            tried[i].reverse(pair) && assign(rest, &tried)
        })
    }
    let closure = poset.closure().unwrap();
    let mut pairs: Vec<_> = samples::pairs(poset).map(|(a, b)| Critical { a, b }).collect();
    pairs.retain(|pair| closure.incomparable(pair.a, pair.b));
    // Pairs that imply many others go first, only to be quick.
    pairs.sort_by_key(|pair| closure.below(pair.a).count_ones(..) + closure.above(pair.b).count_ones(..));
    assign(&pairs, &vec![Extended::new(poset, closure); count])
}

#[test]
fn every_witness_realizes_and_every_lower_bound_is_true() {
    for poset in samples::random(400, 1..=9) {
        let found = dimension(&poset, &Budget::default());
        assert_realizes(&poset, &found.witness);
        assert_eq!(found.exact(), Some(found.witness.len()));
        assert!(found.lower == 1 || !naive(&poset, found.lower - 1));
        let of_chains = by_chains(&poset, &Budget::default()).witness;
        assert_realizes(&poset, &of_chains);
        assert!(of_chains.is_valid(&poset));
    }
}

#[test]
fn the_encoding_alone_agrees_with_transitive_orientation_and_brute_force() {
    let budget = Budget::default();
    for poset in samples::random(150, 6..=13).chain([samples::named("standard:4")]) {
        let closure = poset.closure().unwrap();
        let pairs = critical::pairs(&poset, closure, &budget).unwrap();
        let solve = |count| Encoding::new(&poset, closure, &pairs, count, &budget).unwrap().solve(u64::MAX).unwrap();
        assert_eq!(solve(2).is_some(), two_realizer(&poset, &budget).unwrap().is_some());
        match solve(3) {
            Some(realizer) => assert_realizes(&poset, &realizer),
            None => assert!(!naive(&poset, 3)),
        }
    }
}

#[test]
fn knows_the_classical_dimensions() {
    for (name, expected) in
        [("antichain:9", 2), ("standard:6", 6), ("boolean:5", 5), ("crown:7", 3), ("grid:3,3,3", 3), ("weak:4", 3)]
    {
        assert_eq!(dimension(&samples::named(name), &Budget::default()).exact(), Some(expected), "{name}");
    }
}

#[test]
fn the_check_agrees_with_the_definition() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut answers = std::collections::HashSet::new();
    for poset in samples::random(500, 1..=8) {
        for count in 1..=4 {
            let mut random_extension = || LinearExtension::greedy_by(&poset, |_| rng.u32(..)).order().to_vec();
            let realizer: Realizer = (0..count).map(|_| random_extension()).collect();
            let expected = realizes(&poset, &realizer);
            assert_eq!(realizer.is_valid(&poset), expected);
            answers.insert((count, expected));
        }
    }
    assert_eq!(answers.len(), 8);
}

#[test]
fn a_realizer_too_large_for_the_closure_is_still_checked() {
    let poset = samples::named("grid:3,7000");
    let mut realizer = by_chains(&poset, &Budget::default()).witness;
    assert!(realizer.len() == 3 && realizer.is_valid(&poset));
    realizer[0] = realizer[1].clone();
    realizer[2] = realizer[1].clone();
    assert!(!realizer.is_valid(&poset));
}

#[test]
fn twins_must_come_back_in_both_orders() {
    let poset = samples::parse("a<c b<c");
    let twins = Twins::of(&poset);
    let reduced = vec![vec![Element::new(0), Element::new(1)]; 2];
    let whole = twins.put_back(&reduced);
    assert!(twins.are_put_back(&poset, &reduced, &whole));
    assert!(!twins.are_put_back(&poset, &reduced, &vec![whole[0].clone(); 2]));
}
