//! The usual ways to make a poset from others.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::limits::{self, TooLarge};
use super::{BuildError, Closure, Context, Element, Poset, PosetBuilder, Traits};

/// Down-sets and cuts each cost a pass over the whole order, and a larger poset has too many of them to wait for.
const TOO_LARGE: TooLarge = TooLarge { limit: 2_000, what: "elements for this construction" };

impl Poset {
    /// Side by side, or with `linear` all of `other` above. A name that both have is changed in `other`.
    ///
    /// # Errors
    /// If the sum is larger than the [`limits`] allow.
    pub fn sum(&self, other: &Self, linear: bool) -> Result<Self, BuildError> {
        let tops: Vec<Element> = if linear { self.maximal().collect() } else { Vec::new() };
        let bottoms: Vec<Element> = other.minimal().collect();
        limits::check_size((self.len() + other.len()) as f64, tops.len() as f64 * bottoms.len() as f64)?;
        let mut builder = self.copy()?;
        let new = append(&mut builder, other)?;
        for &top in &tops {
            for &bottom in &bottoms {
                builder.relate(top, new[bottom])?;
            }
        }
        Ok(builder.build()?.poset)
    }

    /// The pairs of an element of each, ordered in both places at once.
    ///
    /// # Errors
    /// If the product is larger than the [`limits`] allow.
    pub fn product(&self, other: &Self) -> Result<Self, BuildError> {
        let covers = self.cover_count() as f64 * other.len() as f64 + other.cover_count() as f64 * self.len() as f64;
        limits::check_size(self.len() as f64 * other.len() as f64, covers)?;
        let pair = |a: Element, b: Element| Element::new(a.index() * other.len() + b.index());
        let mut builder = PosetBuilder::default();
        for a in self.elements() {
            for b in other.elements() {
                builder.fresh_element(&format!("({},{})", self.name(a), other.name(b)))?;
                for &lower in self.lower_covers(a) {
                    builder.relate(pair(lower, b), pair(a, b))?;
                }
                for &lower in other.lower_covers(b) {
                    builder.relate(pair(a, lower), pair(a, b))?;
                }
            }
        }
        Ok(builder.build()?.poset)
    }

    /// With a bottom and a top, each added only if there is none.
    ///
    /// # Errors
    /// If they make the poset larger than the [`limits`] allow.
    pub fn bounded(&self) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        if self.minimal().count() > 1 {
            let bottom = builder.fresh_element("⊥")?;
            for element in self.minimal() {
                builder.relate(bottom, element)?;
            }
        }
        if self.maximal().count() > 1 {
            let top = builder.fresh_element("⊤")?;
            for element in self.maximal() {
                builder.relate(element, top)?;
            }
        }
        Ok(builder.build()?.poset)
    }

    /// The lattice of down-sets, each named by its maximal elements.
    ///
    /// # Errors
    /// If the poset has more than 2,000 elements, or more than [`limits::CONCEPTS`] down-sets.
    pub fn down_sets(&self) -> Result<Self, BuildError> {
        let closure = self.closure_if_small()?;
        // A down-set is kept as the antichain of its maximal elements. The i-th that is found becomes element i.
        let mut antichains = IndexSet::from([BTreeSet::<Element>::new()]);
        let mut builder = PosetBuilder::default();
        while let Some(antichain) = antichains.get_index(builder.len()).cloned() {
            let lower = builder.fresh_element(&self.name_of_down_set(&antichain))?;
            let holds = |element: Element| antichain.iter().any(|&top| top == element || closure.less(element, top));
            let can_be_added = |&next: &Element| !holds(next) && self.lower_covers(next).iter().all(|&e| holds(e));
            for next in self.elements().filter(can_be_added) {
                let mut grown = antichain.clone();
                grown.retain(|&top| !closure.less(top, next));
                grown.insert(next);
                let (upper, _) = antichains.insert_full(grown);
                builder.relate(lower, Element::new(upper))?;
            }
            if antichains.len() > limits::CONCEPTS {
                return Err(TooLarge { limit: limits::CONCEPTS, what: "down-sets" }.into());
            }
        }
        Ok(builder.build()?.poset)
    }

    fn name_of_down_set(&self, maximal: &BTreeSet<Element>) -> String {
        if maximal.is_empty() {
            return "∅".to_owned();
        }
        let names: Vec<&str> = maximal.iter().map(|&element| self.name(element)).collect();
        format!("↓{}", names.join(","))
    }

    /// The Dedekind-MacNeille completion: the concept lattice of ≤. The elements that it adds have no label.
    ///
    /// # Errors
    /// If the poset has more than 2,000 elements, or more than [`limits::CONCEPTS`] cuts.
    pub fn completion(&self) -> Result<Self, BuildError> {
        let lattice = self.context_of_order()?.lattice()?.build()?.poset;
        let mut builder = PosetBuilder::with_elements(self, self.elements());
        let mut element_of = Vec::with_capacity(lattice.len());
        for concept in lattice.elements() {
            let own_object = lattice.traits(concept).objects.first();
            if let Some(index) = own_object.and_then(|name| name.parse().ok()) {
                element_of.push(Element::new(index));
            } else {
                let cut = builder.fresh_element(&format!("cut{}", builder.len() + 1 - self.len()))?;
                builder.set_label(cut, "");
                element_of.push(cut);
            }
        }
        for cover in lattice.covers() {
            builder.relate(element_of[cover.lower], element_of[cover.upper])?;
        }
        Ok(builder.build()?.poset)
    }

    /// The table of ≤, in which each element is called by its index.
    fn context_of_order(&self) -> Result<Context, TooLarge> {
        let closure = self.closure_if_small()?;
        let names: Vec<String> = self.elements().map(|element| element.index().to_string()).collect();
        let row = |element: Element| closure.above(element).ones().chain([element.index()]).collect();
        Ok(Context { objects: names.clone(), attributes: names, rows: self.elements().map(row).collect() })
    }

    fn closure_if_small(&self) -> Result<&Closure, TooLarge> {
        if self.len() > TOO_LARGE.limit {
            return Err(TOO_LARGE);
        }
        self.closure().ok_or(TOO_LARGE)
    }
}

/// Adds a copy of the poset, with its labels and traits, and returns the new element for each of its own.
fn append(builder: &mut PosetBuilder, poset: &Poset) -> Result<Vec<Element>, TooLarge> {
    let mut new = Vec::with_capacity(poset.len());
    for element in poset.elements() {
        new.push(builder.fresh_element(poset.id(element))?);
        if poset.label(element) != poset.id(element) {
            builder.set_label(new[element], poset.label(element));
        }
    }
    for element in poset.elements().filter(|&element| *poset.traits(element) != Traits::default()) {
        // The style of an edge names its other end, whose id may have changed.
        let mut traits = poset.traits(element).clone();
        let renamed = |(id, style): (String, _)| Some((builder.id(new[poset.find(&id)?]).to_owned(), style));
        traits.edges = traits.edges.into_iter().filter_map(renamed).collect();
        builder.set_traits(new[element], traits);
    }
    for cover in poset.covers() {
        builder.relate(new[cover.lower], new[cover.upper])?;
    }
    Ok(new)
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
        assert_eq!(size(&three.sum(&chain, true).unwrap()), (6, 5));
        assert_eq!(size(&three.sum(&chain, false).unwrap()), (6, 2));
        assert_eq!(size(&three.bounded().unwrap()), (5, 6));
        assert_eq!(size(&chain.bounded().unwrap()), (3, 2));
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
