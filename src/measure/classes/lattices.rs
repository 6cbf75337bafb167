//! Lattices, and the modular and distributive ones.

use fixedbitset::FixedBitSet;

use super::Verdict;
use crate::order::{Closure, Element, Poset};
use crate::search::{Budget, Stopped};

/// The order read upward or downward.
#[derive(Clone, Copy)]
struct Way<'a> {
    poset: &'a Poset,
    closure: &'a Closure,
    up: bool,
}

impl<'a> Way<'a> {
    fn covers(self, element: Element) -> &'a [Element] {
        if self.up { self.poset.upper_covers(element) } else { self.poset.lower_covers(element) }
    }

    fn beyond(self, element: Element) -> &'a FixedBitSet {
        if self.up { self.closure.above(element) } else { self.closure.below(element) }
    }

    /// The join, or the meet, of two incomparable elements.
    fn bound(self, a: Element, b: Element) -> Option<Element> {
        let common = self.beyond(a) & self.beyond(b);
        let back = Self { up: !self.up, ..self };
        let step =
            |&element: &Element| back.covers(element).iter().copied().find(|nearer| common.contains(nearer.index()));
        let nearest = std::iter::successors(common.minimum().map(Element::new), step).last()?;
        (self.beyond(nearest).count_ones(..) + 1 == common.count_ones(..)).then_some(nearest)
    }

    /// Pairs that cover a common element, or are covered by one.
    fn siblings(self) -> impl Iterator<Item = (Element, Element, Element)> + 'a {
        self.poset.elements().flat_map(move |parent| {
            let covers = self.covers(parent);
            (0..covers.len()).flat_map(move |j| (0..j).map(move |i| (parent, covers[i], covers[j])))
        })
    }
}

fn ways(poset: &Poset) -> Result<[Way<'_>; 2], Stopped> {
    let closure = poset.closure().ok_or(Stopped)?;
    Ok([true, false].map(|up| Way { poset, closure, up }))
}

/// With a bottom and a top, it is enough that two covers of one element have a join (Björner, Edelman and Ziegler).
pub(super) fn lattice(poset: &Poset, budget: &Budget) -> Result<Verdict, Stopped> {
    for (beyond, bound) in
        [(Poset::lower_covers as fn(&Poset, Element) -> &[Element], "meet"), (Poset::upper_covers, "join")]
    {
        let ends: Vec<Element> =
            poset.elements().filter(|&element| beyond(poset, element).is_empty()).take(2).collect();
        if ends.len() == 2 {
            return Ok(Verdict::no(poset, format!("{{}} have no {bound}"), &ends));
        }
    }
    let [up, _] = ways(poset)?;
    for (_, a, b) in up.siblings() {
        budget.check()?;
        if up.bound(a, b).is_none() {
            return Ok(Verdict::no(poset, "{} have no join", &[a, b]));
        }
    }
    Ok(Verdict::yes("every two elements have a join and a meet"))
}

pub(super) fn modular(poset: &Poset, budget: &Budget) -> Result<Verdict, Stopped> {
    let lattice = lattice(poset, budget)?;
    if !lattice.holds {
        return Ok(lattice);
    }
    let [up, down] = ways(poset)?;
    for way in [up, down] {
        for (parent, a, b) in way.siblings() {
            budget.check()?;
            let Some(bound) = way.bound(a, b) else { continue };
            // Semimodularity fails here, and whatever lies between makes the long side of a pentagon.
            for (near, far) in [(a, b), (b, a)] {
                if let Some(&between) = way.covers(near).iter().find(|&&next| way.beyond(next).contains(bound.index()))
                {
                    return Ok(Verdict::no(poset, "{} form a pentagon", &[parent, near, between, far, bound]));
                }
            }
        }
    }
    Ok(Verdict::yes("it is a lattice with no pentagon"))
}

/// A modular lattice that is not distributive has a diamond made of covers.
pub(super) fn distributive(poset: &Poset, budget: &Budget) -> Result<Verdict, Stopped> {
    let modular = modular(poset, budget)?;
    if !modular.holds {
        return Ok(modular);
    }
    for bottom in poset.elements() {
        let through = |&middle: &Element| poset.upper_covers(middle).iter().map(move |&top| (top, middle));
        let mut paths: Vec<(Element, Element)> = poset.upper_covers(bottom).iter().flat_map(through).collect();
        paths.sort_unstable();
        if let Some(three) = paths.windows(3).find(|three| three[0].0 == three[2].0) {
            return Ok(Verdict::no(
                poset,
                "{} form a diamond",
                &[bottom, three[0].1, three[1].1, three[2].1, three[0].0],
            ));
        }
    }
    Ok(Verdict::yes("it is a lattice with no pentagon and no diamond"))
}
