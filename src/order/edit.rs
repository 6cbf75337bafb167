//! Posets made from another by a small change.

use super::{BuildError, Cover, Element, Poset, PosetBuilder, Shape, Traits};

impl Poset {
    /// With a new, unlabelled element in the middle of each of these covers. The new ones come last, in this order.
    pub fn subdivided(&self, covers: &[Cover]) -> Result<Self, BuildError> {
        let mut builder = self.builder_without(covers)?;
        for &Cover { lower, upper } in covers {
            let middle = builder.fresh_element(&format!("{}~{}", self.id(lower), self.id(upper)))?;
            builder.set_label(middle, "");
            builder.relate(lower, middle)?;
            builder.relate(middle, upper)?;
        }
        Ok(builder.build()?.poset)
    }

    /// The order that the other covers generate.
    pub fn without_covers(&self, covers: &[Cover]) -> Result<Self, BuildError> {
        Ok(self.builder_without(covers)?.build()?.poset)
    }

    /// With `lower < upper` too, and all that this implies.
    pub fn with_relation(&self, lower: Element, upper: Element) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        builder.relate(lower, upper)?;
        Ok(builder.build()?.poset)
    }

    /// The same order, with the traits of these elements changed.
    pub fn with_traits(&self, elements: &[Element], change: impl Fn(&mut Traits)) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        for &element in elements {
            let mut traits = self.traits(element).clone();
            change(&mut traits);
            builder.set_traits(element, traits);
        }
        Ok(builder.build()?.poset)
    }

    /// A concept that is given a label of its own shows that instead of its objects and attributes.
    pub fn relabelled(&self, element: Element, label: &str) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        builder.set_label(element, label);
        Ok(builder.build()?.poset)
    }

    /// With one more element, related to none. It comes last, and its id is changed if that is taken.
    pub fn with_element(&self, id: &str) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        builder.fresh_element(id)?;
        Ok(builder.build()?.poset)
    }

    /// With a new id and label for one element. The id must not be taken.
    pub fn renamed(&self, element: Element, id: &str) -> Result<Self, BuildError> {
        let mut builder = PosetBuilder::default();
        for other in self.elements() {
            builder.fresh_element(if other == element { id } else { self.id(other) })?;
            if other != element && self.label(other) != self.id(other) {
                builder.set_label(other, self.label(other));
            }
            let mut traits = self.traits(other).clone();
            let style = traits.edges.remove(self.id(element));
            traits.edges.extend(style.map(|style| (id.to_owned(), style)));
            if traits != Traits::default() {
                builder.set_traits(other, traits);
            }
        }
        self.covers()
            .chain(self.implied.iter().copied())
            .try_for_each(|pair| builder.relate(pair.lower, pair.upper))?;
        Ok(builder.build()?.poset)
    }

    /// With the styles that `other` has for the same ids; and with its labels and shapes, unless it has some of its own.
    pub fn dressed_like(&self, other: &Self) -> Result<Self, BuildError> {
        let is_labelled = |poset: &Self| poset.elements().any(|element| poset.label(element) != poset.id(element));
        if other.all_traits().is_empty() && !is_labelled(other) {
            return Ok(self.clone());
        }
        let (mut builder, has_labels) = (self.copy()?, is_labelled(self));
        let has_shapes = self.all_traits().iter().any(|traits| traits.shape != Shape::Circle);
        for (element, twin) in self.elements().filter_map(|element| Some((element, other.find(self.id(element))?))) {
            let (own, mut traits) = (self.traits(element), other.traits(twin).clone());
            if has_labels {
                (traits.objects, traits.attributes) = (own.objects.clone(), own.attributes.clone());
            } else {
                builder.set_label(element, other.label(twin));
            }
            builder.set_traits(element, Traits { shape: if has_shapes { own.shape } else { traits.shape }, ..traits });
        }
        Ok(builder.build()?.poset)
    }

    pub(super) fn copy(&self) -> Result<PosetBuilder, BuildError> {
        let mut builder = self.builder_without(&[])?;
        self.implied.iter().try_for_each(|pair| builder.relate(pair.lower, pair.upper))?;
        Ok(builder)
    }

    /// A builder that holds this poset, but for some covers.
    pub(crate) fn builder_without(&self, covers: &[Cover]) -> Result<PosetBuilder, BuildError> {
        let left_out: std::collections::HashSet<&Cover> = covers.iter().collect();
        let mut builder = PosetBuilder::with_elements(self, self.elements());
        self.covers()
            .filter(|cover| !left_out.contains(cover))
            .try_for_each(|cover| builder.relate(cover.lower, cover.upper))?;
        Ok(builder)
    }

    /// The order induced on the elements that `keep` accepts. They keep their relative numbering.
    pub fn suborder(&self, keep: impl Fn(Element) -> bool) -> Result<Self, BuildError> {
        let kept: Vec<Element> = self.elements().filter(|&element| keep(element)).collect();
        let mut builder = PosetBuilder::with_elements(self, kept.iter().copied());
        // For each element: itself if it is kept, and otherwise the kept ones that are nearest below it.
        let mut stand_ins: Vec<Vec<Element>> = vec![Vec::new(); self.len()];
        for &element in self.bottom_up() {
            let mut below: Vec<Element> =
                self.lower_covers(element).iter().flat_map(|&lower| &stand_ins[lower]).copied().collect();
            below.sort_unstable();
            below.dedup();
            if let Ok(new) = kept.binary_search(&element).map(Element::new) {
                below.drain(..).try_for_each(|lower| builder.relate(lower, new))?;
                below.push(new);
            }
            stand_ins[element] = below;
        }
        Ok(builder.build()?.poset)
    }
}

#[cfg(test)]
mod tests {
    use crate::order::{Cover, samples};

    #[test]
    fn a_suborder_keeps_exactly_the_comparabilities() {
        for poset in samples::random(100, 2..=12) {
            let part = poset.suborder(|element| element.index() % 3 != 1).unwrap();
            let old = |element| poset.find(part.id(element)).unwrap();
            let (inner, outer) = (part.closure().unwrap(), poset.closure().unwrap());
            assert!(part.elements().all(|a| part.elements().all(|b| inner.less(a, b) == outer.less(old(a), old(b)))));
        }
    }

    #[test]
    fn dropping_what_subdividing_added_gives_the_poset_back() {
        for poset in samples::random(50, 2..=10) {
            let covers: Vec<Cover> = poset.covers().step_by(2).collect();
            let longer = poset.subdivided(&covers).unwrap();
            assert_eq!(longer.cover_count(), poset.cover_count() + covers.len());
            assert_eq!(longer.suborder(|element| element.index() < poset.len()).unwrap(), poset);
        }
    }
}
