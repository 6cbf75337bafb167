//! Posets made from another by a small change to the order. Each is built and reduced afresh.

use std::collections::HashSet;

use super::{BuildError, Cover, Element, Poset, PosetBuilder};

impl Poset {
    /// With a new, unlabelled element in the middle of each of these covers. The new ones come last, in this order.
    ///
    /// # Errors
    /// If the result would pass the [`limits`](super::limits).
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
    ///
    /// # Errors
    /// Only if the poset itself passes the [`limits`](super::limits).
    pub fn without_covers(&self, covers: &[Cover]) -> Result<Self, BuildError> {
        Ok(self.builder_without(covers)?.build()?.poset)
    }

    /// With `lower < upper` too, and all that this implies.
    ///
    /// # Errors
    /// If that makes a cycle, which the error spells out.
    pub fn with_relation(&self, lower: Element, upper: Element) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        builder.relate(lower, upper)?;
        Ok(builder.build()?.poset)
    }

    /// With one more element, related to none. It comes last, and its id is changed if that is taken.
    ///
    /// # Errors
    /// If the result would pass the [`limits`](super::limits).
    pub fn with_element(&self, id: &str) -> Result<Self, BuildError> {
        let mut builder = self.copy()?;
        builder.fresh_element(id)?;
        Ok(builder.build()?.poset)
    }

    /// A builder that holds this poset, with the implied relations that it remembers.
    pub(super) fn copy(&self) -> Result<PosetBuilder, BuildError> {
        let mut builder = self.builder_without(&[])?;
        for pair in &self.implied {
            builder.relate(pair.lower, pair.upper)?;
        }
        Ok(builder)
    }

    /// A builder that holds this poset, but for some covers.
    pub(crate) fn builder_without(&self, covers: &[Cover]) -> Result<PosetBuilder, BuildError> {
        let left_out: HashSet<&Cover> = covers.iter().collect();
        let mut builder = PosetBuilder::with_elements(self, self.elements());
        for cover in self.covers() {
            if !left_out.contains(&cover) {
                builder.relate(cover.lower, cover.upper)?;
            }
        }
        Ok(builder)
    }

    /// The order induced on the elements that `keep` accepts. They keep their relative numbering.
    ///
    /// # Errors
    /// If bridging the elements that go takes more relations than the [`limits`](super::limits) allow.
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
            if let Ok(place) = kept.binary_search(&element) {
                let renumbered = Element::new(place);
                for &lower in &below {
                    builder.relate(lower, renumbered)?;
                }
                stand_ins[element] = vec![renumbered];
            } else {
                stand_ins[element] = below;
            }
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
