//! Every bound and every symmetry rule against trying all spines and all colourings.

use std::time::Duration;

use super::annealing::{Annealer, Spine};
use super::book::Arc;
use super::encoding::Encoding;
use super::*;
use crate::order::{Cover, Element, LinearExtension, samples};

fn arcs(poset: &Poset, spine: &LinearExtension) -> Vec<Arc> {
    poset.covers().map(|cover| Arc::of(cover, spine)).collect()
}

fn colourable(arcs: &[Arc], pages: usize, chosen: &mut Vec<usize>) -> bool {
    let Some(&arc) = arcs.get(chosen.len()) else { return true };
    (0..pages).any(|page| {
        let free = chosen.iter().zip(arcs).all(|(&other_page, &other)| other_page != page || !arc.crosses(other));
        chosen.push(page);
        let done = free && colourable(arcs, pages, chosen);
        chosen.pop();
        done
    })
}

fn naive_for_spine(poset: &Poset, spine: &LinearExtension) -> usize {
    let mut arcs = arcs(poset, spine);
    let all = arcs.clone();
    arcs.sort_by_key(|&arc| std::cmp::Reverse(all.iter().filter(|&&other| arc.crosses(other)).count()));
    (0..).find(|&pages| colourable(&arcs, pages, &mut Vec::new())).unwrap()
}

fn naive(poset: &Poset) -> usize {
    let needs = |order| naive_for_spine(poset, &LinearExtension::trusted(poset, order));
    samples::extensions(poset).into_iter().map(needs).min().unwrap()
}

fn assert_is_book(poset: &Poset, book: &Book) {
    let arcs = arcs(poset, &LinearExtension::new(poset, book.spine().order().to_vec()).unwrap());
    let page = book.page_of_each();
    assert!(
        (0..arcs.len()).all(|e| (0..e).all(|f| page[e] != page[f] || !arcs[e].crosses(arcs[f]))),
        "{}",
        book.method()
    );
}

/// Small enough for brute force, and dense enough to be of interest.
fn cases() -> impl Iterator<Item = Poset> {
    samples::random(700, 5..=8).filter(|poset| poset.cover_count() >= poset.len()).chain(samples::random(40, 1..=6))
}

#[test]
fn agrees_with_brute_force() {
    for poset in cases() {
        let found = pagenumber(&poset, &Budget::default());
        assert_is_book(&poset, &found.witness);
        assert_eq!((found.exact(), found.witness.page_count()), (Some(naive(&poset)), found.upper), "{}", found.reason);
    }
}

#[test]
fn each_method_alone_is_sound() {
    let budget = Budget::default();
    for poset in cases().filter(|poset| poset.cover_count() > 0) {
        let fewest = naive(&poset);
        let all: Vec<Element> = poset.elements().collect();
        let encoded = |elements: &[Element], pages| Encoding::new(&poset, elements, None, pages, &budget).unwrap();
        let mut enough = encoded(&all, fewest);
        assert_eq!(encoded(&all, fewest - 1).solve(u64::MAX), Ok(false));
        assert_eq!(enough.solve(u64::MAX), Ok(true));
        assert_is_book(&poset, &enough.book(&poset).unwrap());
        assert_eq!(encoded(&all[1..], fewest).solve(u64::MAX), Ok(true));
        assert!(constructions::square_block(&poset, &budget).side() <= fewest);

        let stars = constructions::stars(&poset, &constructions::vertex_cover(&poset, &budget));
        assert_is_book(&poset, &stars);
        if stars.page_count() > fewest {
            assert_is_book(&poset, &Annealer::new(&poset, &stars, Spine::Free).run(10_000_000, &budget).unwrap());
        }
        if let Some(book) = constructions::zig_zag(&poset) {
            assert_is_book(&poset, &book);
        }
    }
}

#[test]
fn complete_multipartite_orders_keep_to_their_theorems() {
    for height in 2..=5 {
        for code in 0..3usize.pow(height) {
            let sizes: Vec<usize> = (0..height).map(|level| 1 + code / 3usize.pow(level) % 3).collect();
            let poset = samples::named(&format!(
                "complete:{}",
                sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
            ));
            let built = constructions::by_theorem(&poset).unwrap();
            assert_is_book(&poset, &built.witness);
            let by_cover = constructions::vertex_cover(&poset, &Budget::default()).len();
            let promised = match sizes[..] {
                [a, b, c, d] => (a + c).min(b + d).min(b + c - 1),
                [a, b, c, d, e] => (b + d).min(c + a.min(b - 1).max(e.min(d - 1))),
                _ => built.lower,
            };
            assert!(built.upper.min(by_cover) <= promised, "{sizes:?}");
            if poset.cover_count() <= 18 {
                assert_eq!(
                    pagenumber(&poset, &Budget::default()).exact(),
                    Some(naive_for_spine(&poset, built.witness.spine())),
                    "{sizes:?}"
                );
            }
        }
    }
}

#[test]
fn a_spine_gets_its_fewest_pages_and_its_largest_twist() {
    for poset in cases() {
        let spine = LinearExtension::first_greedy(&poset);
        let found = for_spine(&poset, &spine, &Budget::default());
        assert_is_book(&poset, &found.pages.witness);
        assert_eq!((found.pages.exact(), found.pages.witness.spine()), (Some(naive_for_spine(&poset, &spine)), &spine));
        let arcs = arcs(&poset, &spine);
        let members = |set: u32| (0..arcs.len()).filter(move |i| set >> i & 1 == 1);
        let is_twist = |set: &u32| members(*set).all(|e| members(*set).all(|f| e == f || arcs[e].crosses(arcs[f])));
        assert_eq!((0..1u32 << arcs.len()).filter(is_twist).map(u32::count_ones).max(), Some(found.twist.len() as u32));
    }
}

#[test]
fn knows_the_thesis_examples() {
    let pages = |name| pagenumber(&samples::named(name), &Budget::default());
    assert_eq!((pages("boolean:3").exact(), pages("boolean:4").exact()), (Some(3), Some(4)));
    assert!(pages("fence:9").reason.contains("forests"));
    assert!(
        pagenumber(&samples::parse("a<x a<y a<z b<x b<y c<x"), &Budget::default()).reason.contains("Algorithm 5.1")
    );
}

#[test]
fn knows_the_critical_examples() {
    let judge = |poset: &Poset, parts: Vec<Part>| criticality(poset, &parts, Duration::MAX, &Budget::default());
    let by_elements = |name| {
        let poset = samples::named(name);
        judge(&poset, poset.elements().map(Part::Element).collect())
    };
    let crown = samples::named("crown:4");
    assert_eq!(judge(&crown, crown.covers().map(Part::Cover).collect()), Criticality::Critical(2));
    assert_eq!(by_elements("crown:4"), Criticality::Critical(2));
    assert_eq!(by_elements("complete:3,3"), Criticality::Critical(3));
    assert_eq!(by_elements("chain:1"), Criticality::Critical(0));
    assert!(matches!(by_elements("complete:3,4"), Criticality::NotCritical(_)));
}

#[test]
fn a_forged_twist_or_a_book_on_another_spine_proves_nothing() {
    let poset = samples::named("complete:2,2");
    let spine = LinearExtension::first_greedy(&poset);
    let honest = for_spine(&poset, &spine, &Budget::default());
    let other_spine = LinearExtension::greedy_by(&poset, std::cmp::Reverse);
    let sharing_an_end: Vec<Cover> = poset.covers().take(2).collect();
    for (spine, twist) in [(&spine, sharing_an_end), (&other_spine, Vec::new())] {
        let kept = spine::checked_report(&poset, spine, honest.pages.clone(), twist);
        assert_eq!(kept.pages.exact(), None);
        assert!(kept.twist.is_empty() && kept.pages.reason.contains("failed its check"));
        assert_eq!(kept.pages.witness.spine(), spine);
        assert_is_book(&poset, &kept.pages.witness);
    }
}
