//! Every bound and every symmetry rule against trying all spines and all colourings.

use std::time::Duration;

use super::annealing::Annealer;
use super::book::{arcs, cross};
use super::encoding::Encoding;
use super::*;
use crate::order::samples;

fn colourable(arcs: &[(usize, usize)], pages: usize, chosen: &mut Vec<usize>) -> bool {
    let Some(&arc) = arcs.get(chosen.len()) else { return true };
    (0..pages).any(|page| {
        let free = chosen.iter().zip(arcs).all(|(&other_page, &other)| other_page != page || !cross(arc, other));
        chosen.push(page);
        let done = free && colourable(arcs, pages, chosen);
        chosen.pop();
        done
    })
}

fn naive_for_spine(poset: &Poset, spine: &LinearExtension) -> usize {
    let mut arcs = arcs(poset, spine);
    let all = arcs.clone();
    arcs.sort_by_key(|&arc| std::cmp::Reverse(all.iter().filter(|&&other| cross(arc, other)).count()));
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
        (0..arcs.len()).all(|e| (0..e).all(|f| page[e] != page[f] || !cross(arcs[e], arcs[f]))),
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
        let (fewest, all): (_, Vec<Element>) = (naive(&poset), poset.elements().collect());
        let encoded = |elements: &[Element], pages| Encoding::new(&poset, elements, None, pages, &budget).unwrap();
        let mut enough = encoded(&all, fewest);
        assert_eq!((encoded(&all, fewest - 1).solve(u64::MAX), enough.solve(u64::MAX)), (Ok(false), Ok(true)));
        assert_is_book(&poset, &enough.book(&poset).unwrap());
        assert_eq!(encoded(&all[1..], fewest).solve(u64::MAX), Ok(true));
        assert!(constructions::square_block(&poset, &budget) <= fewest);

        let stars = constructions::stars(&poset, &constructions::vertex_cover(&poset, &budget));
        let annealed = (stars.page_count() > fewest)
            .then(|| Annealer::new(&poset, &stars, false).run(10_000_000, &budget).unwrap());
        [Some(stars), constructions::zig_zag(&poset), annealed]
            .iter()
            .flatten()
            .for_each(|book| assert_is_book(&poset, book));
    }
}

#[test]
fn complete_multipartite_orders_keep_to_their_theorems() {
    for height in 2..=5 {
        for code in 0..3usize.pow(height) {
            let l: Vec<usize> = (0..height).map(|level| 1 + code / 3usize.pow(level) % 3).collect();
            let poset =
                samples::named(&format!("complete:{}", l.iter().map(usize::to_string).collect::<Vec<_>>().join(",")));
            let built = constructions::by_theorem(&poset).unwrap();
            assert_is_book(&poset, &built.witness);
            let by_cover = constructions::vertex_cover(&poset, &Budget::default()).len();
            let promised = match l[..] {
                [a, b, c, d] => (a + c).min(b + d).min(b + c - 1),
                [a, b, c, d, e] => (b + d).min(c + a.min(b - 1).max(e.min(d - 1))),
                _ => built.lower,
            };
            assert!(built.upper.min(by_cover) <= promised, "{l:?}");
            if poset.cover_count() <= 18 {
                assert_eq!(
                    pagenumber(&poset, &Budget::default()).exact(),
                    Some(naive_for_spine(&poset, built.witness.spine())),
                    "{l:?}"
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
        let is_twist = |set: &u32| members(*set).all(|e| members(*set).all(|f| e == f || cross(arcs[e], arcs[f])));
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

    let critical = |name, of_elements| {
        let poset = samples::named(name);
        let parts: Vec<Part> = if of_elements {
            poset.elements().map(Part::Element).collect()
        } else {
            poset.covers().map(Part::Cover).collect()
        };
        criticality(&poset, &parts, Duration::MAX, &Budget::default())
    };
    assert_eq!(
        (critical("crown:4", true), critical("crown:4", false)),
        (Criticality::Critical(2), Criticality::Critical(2))
    );
    assert_eq!(critical("complete:3,3", true), Criticality::Critical(3));
    assert!(matches!(critical("complete:3,4", true), Criticality::NotCritical(_)));
}
