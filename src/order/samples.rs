//! Seeded posets and brute force for the tests of every module.

use std::ops::RangeInclusive;

use super::families::Family;
use super::{Element, Poset, PosetBuilder};

/// A poset from words such as `a<b<c d<b e`.
pub fn parse(text: &str) -> Poset {
    let mut builder = PosetBuilder::default();
    for word in text.split_whitespace() {
        let chain: Vec<Element> = word.split('<').map(|id| builder.element(id).unwrap()).collect();
        for pair in chain.windows(2) {
            builder.relate(pair[0], pair[1]).unwrap();
        }
    }
    builder.build().unwrap().poset
}

/// Random posets of every density, a third of them in two or three levels, with their elements shuffled.
pub fn random(count: u64, sizes: RangeInclusive<usize>) -> impl Iterator<Item = Poset> {
    (0..count).map(move |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let n = rng.usize(sizes.clone());
        let mut order: Vec<Element> = (0..n).map(Element::new).collect();
        rng.shuffle(&mut order);
        let levels = if seed % 3 == 0 { rng.usize(2..=3) } else { n };
        // With many levels, a dense poset would be next to a chain.
        let spread = if levels < n { 0.8 } else { 0.4 };
        let density = 0.1 + rng.f64() * spread;
        let level_at = |place: usize| place * levels / n;
        let mut builder = PosetBuilder::numbered(n, 0).unwrap();
        for j in 0..n {
            for i in (0..j).filter(|&i| level_at(i) < level_at(j)) {
                if rng.f64() < density {
                    builder.relate(order[i], order[j]).unwrap();
                }
            }
        }
        builder.build().unwrap().poset
    })
}

/// A family such as `boolean:3`, with the seed 0.
pub fn named(family: &str) -> Poset {
    family.parse::<Family>().unwrap().build(0).unwrap()
}

/// A seeded family under `count` seeds.
pub fn family(name: &str, count: u64) -> impl Iterator<Item = Poset> {
    let family: Family = name.parse().unwrap();
    (0..count).map(move |seed| family.build(seed).unwrap())
}

/// Every ordered pair of elements, each with itself too.
pub fn pairs(poset: &Poset) -> impl Iterator<Item = (Element, Element)> + '_ {
    poset.elements().flat_map(|a| poset.elements().map(move |b| (a, b)))
}

/// Every linear extension.
pub fn extensions(poset: &Poset) -> Vec<Vec<Element>> {
    let mut partial = vec![Vec::new()];
    for _ in poset.elements() {
        let mut longer = Vec::new();
        for order in &partial {
            for next in poset.elements().filter(|next| !order.contains(next)) {
                if poset.lower_covers(next).iter().all(|lower| order.contains(lower)) {
                    longer.push([order.as_slice(), &[next]].concat());
                }
            }
        }
        partial = longer;
    }
    partial
}
