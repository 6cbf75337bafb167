//! What holds for every measure, and what becomes of forged results.

use super::bounds::{Witness, checked};
use super::classes::Class;
use super::pages::Book;
use super::*;
use crate::order::{Closure, Element, LinearExtension, Poset, PosetBuilder, samples};
use crate::search::Budget;

fn report(poset: &Poset, measure: Measure) -> Report {
    Report::of(poset, measure, &Budget::default())
}

fn full_report(poset: &Poset) -> Report {
    let mut full = Report::default();
    for measure in Measure::all() {
        full.merge(report(poset, measure));
    }
    full
}

fn elements(poset: &Poset, ids: &str) -> Vec<Element> {
    ids.split(' ').map(|id| poset.find(id).unwrap()).collect()
}

fn claim<W>(lower: usize, upper: usize, witness: W) -> Bounds<W> {
    Bounds { lower, upper, reason: "forged".to_owned(), witness }
}

/// Checks the bounds, and expects valid ones that prove nothing and say why.
fn assert_refused<W: Witness>(forged: Bounds<W>, poset: &Poset, says: &str) {
    let kept = checked(forged, poset);
    assert_eq!((kept.lower, kept.exact()), (0, None));
    assert!(kept.reason.contains(says), "{}", kept.reason);
    assert!(kept.witness.is_valid(poset) && W::attains(&kept));
}

#[test]
fn every_measure_is_settled_written_and_shown() {
    for poset in samples::random(60, 1..=8).chain([samples::parse("")]) {
        let full = full_report(&poset);
        let json = full.json(&poset, &Measure::all().collect::<Vec<_>>());
        for measure in Measure::all() {
            let key = measure.key();
            assert_eq!(key.parse(), Ok(measure));
            assert!(full.is_settled(measure), "{key}");
            assert!(!json[key].is_null() || !json["classes"][key].is_null(), "{key}");
            assert_eq!(full.evidence(&poset, measure).is_some(), measure.has_witness(), "{key}");
            assert_eq!(Report::default().evidence(&poset, measure), None);
        }
    }
}

#[test]
fn evidence_has_its_caption_and_what_stands_beside() {
    let poset = samples::parse("a<b<c d<c");
    let full = full_report(&poset);
    let part = |measure| match full.evidence(&poset, measure) {
        Some(Evidence::Part { caption, beside, .. }) => (caption, beside),
        other => panic!("{other:?}"),
    };
    assert_eq!(part(Measure::Height), ("A longest chain: a < b < c".to_owned(), None));
    let (caption, beside) = part(Measure::Width);
    assert_eq!(caption, "An antichain of 2, and a partition into 2 chains");
    assert!(matches!(beside, Some(Beside::Lists('K', _))));
    let (caption, beside) = part(Measure::Dimension);
    assert_eq!(caption, "A realizer: the order is the intersection of 2 linear extensions");
    assert!(matches!(beside, Some(Beside::Lists('L', _))));
    let (caption, _) = part(Measure::Class(Class::Lattice));
    assert_eq!(caption, "Lattice? No: a and d have no meet");
    let (_, beside) = part(Measure::Class(Class::Interval));
    assert!(matches!(beside, Some(Beside::Intervals(intervals)) if intervals.len() == 4));
    assert!(matches!(full.evidence(&poset, Measure::JumpNumber), Some(Evidence::Extension(_))));
    assert!(matches!(full.evidence(&poset, Measure::Pagenumber), Some(Evidence::Book(_))));
}

#[test]
fn exactly_the_results_that_name_no_element_outlive_the_labels() {
    let named = ["boolean:3", "tamari:3", "partitions:3", "standard:4"].map(samples::named);
    for plain in samples::random(80, 2..=8).chain(named) {
        let mut builder = PosetBuilder::with_elements(&plain, plain.elements());
        for element in plain.elements() {
            builder.set_label(element, "§");
        }
        for cover in plain.covers() {
            builder.relate(cover.lower, cover.upper).unwrap();
        }
        let full = full_report(&builder.build().unwrap().poset);
        let kept = full.without_names();
        for measure in Measure::all() {
            let summary = full.summary(measure).unwrap();
            let expected = if summary.reason.contains('§') { None } else { Some(summary) };
            assert_eq!(kept.summary(measure), expected, "{}", measure.key());
        }
    }
}

#[test]
fn memory_is_counted_with_the_witnesses() {
    let poset = samples::named("chain:1000");
    let elements_bytes = poset.len() * size_of::<Element>();
    let interval = Measure::Class(Class::Interval);
    for measure in [Measure::Width, Measure::JumpNumber, Measure::Pagenumber, Measure::Dimension, interval] {
        let more = report(&poset, measure).bytes() - Report::default().bytes();
        assert!((elements_bytes..5 * elements_bytes).contains(&more), "{}: {more}", measure.key());
    }
    assert!((250_000..350_000).contains(&poset.closure().map_or(0, Closure::bytes)));
}

#[test]
fn a_forged_antichain_or_partition_proves_nothing() {
    let poset = samples::parse("a<b<c d<e");
    let forge = |antichain: &str, chains: &[&str]| {
        let chains = chains.iter().map(|chain| elements(&poset, chain)).collect();
        let witness = Dilworth { antichain: elements(&poset, antichain), chains };
        claim(witness.antichain.len(), witness.chains.len(), witness)
    };
    assert_eq!(checked(forge("a d", &["a b c", "d e"]), &poset).exact(), Some(2));
    for forged in [
        forge("a c d", &["a b", "c", "d e"]),
        forge("a a d", &["a b", "c", "d e"]),
        forge("a", &["a b c"]),
        forge("a", &["a b c d e"]),
        forge("a d", &["a b e", "d c"]),
        Bounds { lower: 1, upper: 1, ..forge("a d", &["a b c", "d e"]) },
    ] {
        assert_refused(forged, &poset, "failed its check");
    }
}

#[test]
fn a_forged_extension_or_book_proves_nothing() {
    let poset = samples::named("complete:2,2");
    for other in ["chain:4", "chain:2", "antichain:4"].map(samples::named).into_iter().chain([poset.dual()]) {
        let extension = LinearExtension::bottom_up(&other);
        assert_refused(claim(extension.jumps(), extension.jumps(), extension), &poset, "failed its check");
    }
    let spine = LinearExtension::bottom_up(&poset);
    assert_refused(claim(0, 0, spine.clone()), &poset, "failed its check");
    assert_refused(claim(3, 2, spine.clone()), &poset, "contradicted");

    assert_refused(claim(1, 1, Book::new(spine, vec![0; 4], "forgery")), &poset, "failed its check");
    for other in [poset.dual(), samples::named("chain:2")] {
        assert_eq!(Book::checked(&poset, LinearExtension::bottom_up(&other), vec![0, 1, 2, 3]), None);
    }
}

#[test]
fn a_forged_realizer_proves_nothing() {
    let poset = samples::named("standard:3");
    let mut realizer = dimension(&poset, &Budget::default()).witness;
    assert_refused(claim(4, 3, realizer.clone()), &poset, "contradicted");
    assert_refused(claim(2, 2, realizer.clone()), &poset, "failed its check");
    assert_refused(claim(2, 2, realizer[..2].to_vec()), &poset, "failed its check");
    realizer[0].reverse();
    assert_refused(claim(3, 3, realizer), &poset, "failed its check");
}

#[test]
fn merging_keeps_the_better_of_each_bound() {
    let poset = samples::named("boolean:3");
    let exact = report(&poset, Measure::JumpNumber);
    let mut loose = Report { jump_number: Some(LinearExtension::obvious(&poset)), ..Report::default() };
    loose.merge(exact.clone());
    assert_eq!(loose.summary(Measure::JumpNumber), exact.summary(Measure::JumpNumber));
}

#[test]
fn reports_that_contradict_each_other_settle_nothing() {
    let chain = full_report(&samples::named("chain:3"));
    let cube = full_report(&samples::named("boolean:3"));
    for (mut merged, other) in [(chain.clone(), cube.clone()), (cube, chain)] {
        merged.merge(other);
        for measure in Measure::NUMBERS.iter().copied().chain([Measure::Class(Class::Planar)]) {
            let summary = merged.summary(measure).unwrap();
            assert!(!summary.settled && summary.reason.contains("contradicted"), "{summary:?}");
        }
        assert!(merged.is_settled(Measure::Class(Class::Lattice)));
        let width = merged.width.unwrap();
        assert!(Dilworth::attains(&width));
        assert_eq!(width.to_string(), "1–3");
    }
}

#[test]
fn merging_refuses_bounds_that_cross_or_miss_their_witness() {
    let poset = samples::named("boolean:3");
    let honest = report(&poset, Measure::JumpNumber).jump_number.unwrap();
    for (lower, upper, value) in [(5, 3, "0–3"), (2, 2, "unknown")] {
        let forged = Report { jump_number: Some(claim(lower, upper, honest.witness.clone())), ..Report::default() };
        let mut merged = Report::default();
        merged.merge(forged);
        let summary = merged.summary(Measure::JumpNumber).unwrap();
        assert_eq!((summary.value.as_str(), summary.settled), (value, false));
        assert!(summary.reason.contains("contradicted"));
    }
    let crossed = Report { jump_number: Some(claim(5, 3, honest.witness)), ..Report::default() };
    assert!(!crossed.is_settled(Measure::JumpNumber));
}

#[test]
fn a_spent_budget_gives_true_bounds_that_pass_their_checks() {
    let spent = Budget::default();
    spent.cancel();
    for poset in samples::random(60, 4..=9) {
        let mut merged = full_report(&poset);
        for measure in Measure::all() {
            let hurried = Report::of(&poset, measure, &spent);
            assert!(!hurried.summary(measure).unwrap().reason.contains("check"));
            merged.merge(hurried);
            assert!(merged.is_settled(measure), "{}", measure.key());
        }
    }
}
