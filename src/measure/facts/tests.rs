//! Each fact against its definition.

use fixedbitset::FixedBitSet;

use super::*;
use crate::measure::Condition;
use crate::order::{Context, CrossTable, samples};

fn json(poset: &Poset, fact: Fact) -> Value {
    Report::of(poset, Measure::Fact(fact), &Budget::default()).answer(fact).unwrap().json.clone()
}

fn subsets(poset: &Poset) -> impl Iterator<Item = Vec<Element>> + '_ {
    (0..1u32 << poset.len()).map(|bits| poset.elements().filter(|element| bits >> element.index() & 1 == 1).collect())
}

#[test]
fn chains_antichains_and_the_mobius_function_agree_with_listing_subsets() {
    for poset in samples::random(150, 1..=8) {
        let closure = poset.closure().unwrap();
        let all_pairs = |set: &[Element], apart: bool| {
            set.iter().all(|&a| set.iter().all(|&b| a == b || closure.incomparable(a, b) == apart))
        };
        let antichains = subsets(&poset).filter(|set| all_pairs(set, true)).count();
        assert_eq!(json(&poset, Fact::Antichains), antichains.to_string());

        let chains: Vec<Vec<Element>> = subsets(&poset).filter(|set| all_pairs(set, false)).collect();
        let can_grow = |chain: &Vec<Element>| {
            poset.elements().any(|other| chain.iter().all(|&own| own != other && !closure.incomparable(own, other)))
        };
        assert_eq!(
            json(&poset, Fact::MaximalChains),
            chains.iter().filter(|chain| !can_grow(chain)).count().to_string()
        );

        // Hall's theorem, for the poset with a new bottom and top.
        let alternating: i64 = chains.iter().map(|chain| if chain.len() % 2 == 0 { -1 } else { 1 }).sum();
        let point = samples::named("chain:1");
        let bounded = point.sum(&poset, true).unwrap().sum(&point, true).unwrap();
        assert_eq!(json(&bounded, Fact::Mobius), alternating);
    }
}

#[test]
fn classical_numbers_come_out() {
    assert_eq!(json(&samples::named("boolean:5"), Fact::Antichains), "7581");
    assert_eq!(json(&samples::named("partitions:5"), Fact::Mobius), 24);
    assert_eq!(json(&samples::named("weak:4"), Fact::MaximalChains), "16");
    assert_eq!(json(&samples::named("complete:3,4"), Fact::Automorphisms), "144");
    assert_eq!(json(&samples::named("antichain:2"), Fact::Mobius), Value::Null);
}

#[test]
fn average_heights_are_the_means_and_samples_come_near_them() {
    for (index, poset) in samples::random(120, 1..=7).enumerate() {
        let (found, extensions) = (json(&poset, Fact::AverageHeights), samples::extensions(&poset));
        let sampled = (index < 3).then(|| heights::sampled(&poset, &Budget::default()).unwrap());
        assert_eq!(found["exact"], true);
        for element in poset.elements() {
            let places = extensions.iter().map(|order| 1 + order.iter().position(|&other| other == element).unwrap());
            let mean = places.sum::<usize>() as f64 / extensions.len() as f64;
            assert!((found["of"][poset.id(element)].as_f64().unwrap() - mean).abs() < 1e-9);
            assert!(sampled.as_ref().is_none_or(|sampled| (sampled[element] - mean).abs() < 0.05));
        }
    }
}

#[test]
fn the_basis_has_exactly_the_pseudo_intents_as_premises() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..60 {
        let names = |letter: char| (0..5).map(|index| format!("{letter}{index}")).collect();
        let rows = (0..5).map(|_| (0..5).filter(|_| rng.bool()).collect()).collect();
        let lattice = Context { objects: names('g'), attributes: names('m'), rows }.lattice().unwrap();
        let table = CrossTable::of(&lattice.build().unwrap().poset).unwrap();
        let mut pseudo_intents: Vec<FixedBitSet> = Vec::new();
        // A subset's number is less than its superset's, so all that matter have been seen.
        for set in (0..32).map(|bits| FixedBitSet::with_capacity_and_blocks(5, [bits])) {
            let holds_closure = |other: &FixedBitSet| implications::closed(&table, other).is_subset(&set);
            if !holds_closure(&set) && pseudo_intents.iter().filter(|other| other.is_subset(&set)).all(holds_closure) {
                pseudo_intents.push(set);
            }
        }
        let basis = implications::basis(&table, &Budget::default()).unwrap();
        assert!(basis.len() == pseudo_intents.len() && basis.iter().all(|rule| pseudo_intents.contains(&rule.premise)));
    }
}

#[test]
fn conditions_compare_facts() {
    let holds = |family: &str, text: &str| {
        let condition: Condition = text.parse().unwrap();
        condition.holds(&samples::named(family), &mut Report::default(), std::time::Duration::MAX, &Budget::default())
    };
    assert_eq!(holds("boolean:3", "mobius = -1 and join_irreducibles = 3 and self_dual and connected"), Some(true));
    assert_eq!(holds("antichain:2", "mobius < 5 or components != 2"), Some(false));
    assert!("canonical = 1".parse::<Condition>().unwrap_err().contains("no number"));
}
