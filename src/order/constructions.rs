//! The usual ways to make a poset from others.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::limits::{self, TooLarge};
use super::{BuildError, Context, Element, Poset, PosetBuilder};

impl Poset {
    /// Side by side, or with `linear` all of `other` above. A name that both have is changed in `other`.
    pub fn sum(&self, other: &Self, linear: bool) -> Result<Self, BuildError> {
        let (tops, bottoms): (Vec<_>, Vec<_>) =
            if linear { (self.maximal().collect(), other.minimal().collect()) } else { Default::default() };
        limits::check_size((self.len() + other.len()) as f64, tops.len() as f64 * bottoms.len() as f64)?;
        let mut builder = self.copy()?;
        let new = |element: Element| Element::new(self.len() + element.index());
        for element in other.elements() {
            builder.fresh_element(other.id(element))?;
            if other.label(element) != other.id(element) {
                builder.set_label(new(element), other.label(element));
            }
        }
        for element in other.elements().filter(|&element| *other.traits(element) != Default::default()) {
            let mut traits = other.traits(element).clone();
            let renamed = |(id, style): (String, _)| Some((builder.id(new(other.find(&id)?)).to_owned(), style));
            traits.edges = traits.edges.into_iter().filter_map(renamed).collect();
            builder.set_traits(new(element), traits);
        }
        other.covers().try_for_each(|cover| builder.relate(new(cover.lower), new(cover.upper)))?;
        for top in tops {
            bottoms.iter().try_for_each(|&bottom| builder.relate(top, new(bottom)))?;
        }
        Ok(builder.build()?.poset)
    }

    pub fn product(&self, other: &Self) -> Result<Self, BuildError> {
        let [n, m, up, across] = [self.len(), other.len(), self.cover_count(), other.cover_count()].map(|x| x as f64);
        limits::check_size(n * m, up * m + across * n)?;
        let (mut builder, pair) =
            (PosetBuilder::default(), |a: Element, b: Element| Element::new(a.index() * other.len() + b.index()));
        for (a, b) in self.elements().flat_map(|a| other.elements().map(move |b| (a, b))) {
            builder.fresh_element(&format!("({},{})", self.name(a), other.name(b)))?;
            self.lower_covers(a).iter().try_for_each(|&lower| builder.relate(pair(lower, b), pair(a, b)))?;
            other.lower_covers(b).iter().try_for_each(|&lower| builder.relate(pair(a, lower), pair(a, b)))?;
        }
        Ok(builder.build()?.poset)
    }

    /// With a bottom and a top, each added only if there is none.
    pub fn bounded(&self) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        if let minimal @ [_, _, ..] = &self.minimal().collect::<Vec<_>>()[..] {
            let bottom = builder.fresh_element("⊥")?;
            minimal.iter().try_for_each(|&element| builder.relate(bottom, element))?;
        }
        if let maximal @ [_, _, ..] = &self.maximal().collect::<Vec<_>>()[..] {
            let top = builder.fresh_element("⊤")?;
            maximal.iter().try_for_each(|&element| builder.relate(element, top))?;
        }
        Ok(builder.build()?.poset)
    }

    /// The lattice of down-sets, each named by its maximal elements.
    pub fn down_sets(&self) -> Result<Self, BuildError> {
        self.check_closure()?;
        let closure = self.closure().ok_or(Self::TOO_LARGE)?;
        let (mut antichains, mut builder) = (IndexSet::from([BTreeSet::<Element>::new()]), PosetBuilder::default());
        while let Some(antichain) = antichains.get_index(builder.len()).cloned() {
            let names: Vec<&str> = antichain.iter().map(|&element| self.name(element)).collect();
            let lower = builder.fresh_element(&if names.is_empty() {
                "∅".to_owned()
            } else {
                format!("↓{}", names.join(","))
            })?;
            let holds = |element: Element| antichain.iter().any(|&top| top == element || closure.less(element, top));
            for next in self.elements().filter(|&e| !holds(e) && self.lower_covers(e).iter().all(|&below| holds(below)))
            {
                let grown = antichain.iter().copied().filter(|&top| !closure.less(top, next)).chain([next]).collect();
                builder.relate(lower, Element::new(antichains.insert_full(grown).0))?;
            }
            if antichains.len() > limits::CONCEPTS {
                return Err(TooLarge { limit: limits::CONCEPTS, what: "down-sets" }.into());
            }
        }
        Ok(builder.build()?.poset)
    }

    /// The Dedekind-MacNeille completion: the concept lattice of ≤. The elements that it adds have no label.
    pub fn completion(&self) -> Result<Self, BuildError> {
        self.check_closure()?;
        let names: Vec<String> = self.elements().map(|element| element.index().to_string()).collect();
        let row = |element: Element| self.above(element).ones().chain([element.index()]).collect();
        let context = Context { objects: names.clone(), attributes: names, rows: self.elements().map(row).collect() };
        let lattice = context.lattice()?.build()?.poset;
        let mut builder = PosetBuilder::with_elements(self, self.elements());
        let mut new = Vec::with_capacity(lattice.len());
        for concept in lattice.elements() {
            new.push(match lattice.traits(concept).objects.first().and_then(|index| index.parse().ok()) {
                Some(index) => Element::new(index),
                None => {
                    let cut = builder.fresh_element(&format!("cut{}", builder.len() + 1 - self.len()))?;
                    builder.set_label(cut, "");
                    cut
                }
            });
        }
        lattice.covers().try_for_each(|cover| builder.relate(new[cover.lower], new[cover.upper]))?;
        Ok(builder.build()?.poset)
    }

    const TOO_LARGE: TooLarge = TooLarge { limit: 2_000, what: "elements for this construction" };

    fn check_closure(&self) -> Result<(), TooLarge> {
        if self.len() > Self::TOO_LARGE.limit { Err(Self::TOO_LARGE) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use crate::order::{Element, Poset, samples};

    fn size(poset: &Poset) -> (usize, usize) {
        (poset.len(), poset.cover_count())
    }

    #[test]
    fn known_posets_come_out() {
        let [three, chain, standard] = ["antichain:3", "chain:3", "standard:4"].map(samples::named);
        assert_eq!(size(&three.down_sets().unwrap()), size(&samples::named("boolean:3")));
        assert_eq!(size(&chain.product(&chain).unwrap()), size(&samples::named("grid:3,3")));
        assert_eq!(size(&standard.completion().unwrap()), size(&samples::named("boolean:4")));
        assert_eq!([true, false].map(|linear| size(&three.sum(&chain, linear).unwrap())), [(6, 5), (6, 2)]);
        assert_eq!([&three, &chain].map(|poset| size(&poset.bounded().unwrap())), [(5, 6), (3, 2)]);
    }

    #[test]
    fn down_sets_and_cuts_are_those_among_all_subsets() {
        for poset in samples::random(80, 1..=7) {
            let n = poset.len();
            let at_most =
                |a: usize, b: usize| a == b || poset.closure().unwrap().less(Element::new(a), Element::new(b));
            let bounds = |set: u32, related: &dyn Fn(usize, usize) -> bool| {
                (0..n).filter(|&b| (0..n).all(|a| set >> a & 1 == 0 || related(a, b))).map(|b| 1 << b).sum::<u32>()
            };
            let is_down = |set: &u32| poset.covers().all(|c| set >> c.lower.index() & 1 >= set >> c.upper.index() & 1);
            let is_cut = |set: &u32| bounds(bounds(*set, &at_most), &|a, b| at_most(b, a)) == *set;
            assert_eq!(poset.down_sets().unwrap().len(), (0..1 << n).filter(is_down).count());
            let completion = poset.completion().unwrap();
            assert_eq!(completion.len(), (0..1 << n).filter(is_cut).count());
            assert_eq!(completion.suborder(|element| element.index() < n).unwrap(), poset);
        }
    }
}
