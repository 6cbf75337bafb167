//! Formal contexts and their concept lattices.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::intents::{Concepts, concepts};
use super::limits::{self, TooLarge};
use super::{Cover, Element, PosetBuilder, Traits};

/// Objects, attributes, and which has which.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Context {
    /// The names of the objects, one for each row.
    pub objects: Vec<String>,
    /// The names of the attributes.
    pub attributes: Vec<String>,
    /// For each object, the indices of its attributes.
    pub rows: Vec<FixedBitSet>,
}

impl Context {
    /// The concept lattice, with the largest extent on top. A concept's id is its intent.
    ///
    /// The method is that of Lindig, and of Nourine and Raynaud. It takes at most one pass over the table for each concept.
    ///
    /// # Errors
    /// If there are more concepts or covers, or longer names, than the [`limits`] allow.
    pub fn lattice(&self) -> Result<PosetBuilder, TooLarge> {
        let rows: Vec<FixedBitSet> = self.rows.iter().map(|row| self.sized(row)).collect();
        let concepts = concepts(&rows, self.attributes.len())?;
        self.assembled(&concepts.intents, &concepts.covers, self.own_objects_and_attributes(&concepts, &rows))
    }

    pub(super) fn assembled(
        &self,
        intents: &IndexSet<FixedBitSet>,
        covers: &[Cover],
        traits: Vec<Traits>,
    ) -> Result<PosetBuilder, TooLarge> {
        let mut builder = self.with_an_element_for_each(intents)?;
        for cover in covers {
            builder.relate(cover.lower, cover.upper)?;
        }
        for (index, traits) in traits.into_iter().enumerate() {
            builder.set_label(Element::new(index), traits.reduced_label());
            builder.set_traits(Element::new(index), traits);
        }
        Ok(builder)
    }

    /// The row with exactly one bit for each attribute, since bit sets of different lengths are never equal.
    fn sized(&self, row: &FixedBitSet) -> FixedBitSet {
        let mut sized = FixedBitSet::with_capacity(self.attributes.len());
        sized.extend(row.ones().filter(|&attribute| attribute < self.attributes.len()));
        sized
    }

    fn with_an_element_for_each(&self, intents: &IndexSet<FixedBitSet>) -> Result<PosetBuilder, TooLarge> {
        const MOST_BYTES: usize = limits::INPUT_BYTES as usize;
        let mut builder = PosetBuilder::default();
        let mut bytes = 0;
        for intent in intents {
            let names: Vec<&str> = intent.ones().map(|attribute| self.attributes[attribute].as_str()).collect();
            let id = format!("{{{}}}", names.join(", "));
            bytes += id.len();
            if bytes > MOST_BYTES {
                return Err(TooLarge { limit: MOST_BYTES, what: "bytes in the names of concepts" });
            }
            builder.fresh_element(&id)?;
        }
        Ok(builder)
    }

    /// An object belongs to the concept whose intent is its row. An attribute belongs to the concept that has it while
    /// none of its upper covers does.
    fn own_objects_and_attributes(&self, concepts: &Concepts, rows: &[FixedBitSet]) -> Vec<Traits> {
        let mut traits = vec![Traits::default(); concepts.intents.len()];
        for ((object, row), place) in self.objects.iter().zip(rows).zip(0..) {
            if let Some(concept) = concepts.intents.get_index_of(row) {
                traits[concept].objects.push(object.clone());
                traits[concept].places_in_table.insert(object.clone(), place);
            }
        }
        let mut own_attributes: Vec<FixedBitSet> = concepts.intents.iter().cloned().collect();
        for cover in &concepts.covers {
            own_attributes[cover.lower].difference_with(&concepts.intents[cover.upper.index()]);
        }
        let mut degrees = vec![0; traits.len()];
        for cover in &concepts.covers {
            degrees[cover.lower] += 1;
            degrees[cover.upper] += 1;
        }
        for ((traits, own), degree) in traits.iter_mut().zip(own_attributes).zip(degrees) {
            traits.in_lattice = Some((concepts.intents.len() as u32, degree));
            traits.attributes = own.ones().map(|attribute| self.attributes[attribute].clone()).collect();
            traits.places_in_table.extend(own.ones().map(|place| (self.attributes[place].clone(), place as u32)));
        }
        traits
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn context(objects: usize, attributes: usize, mut has: impl FnMut(usize, usize) -> bool) -> Context {
        let rows = (0..objects).map(|g| (0..attributes).filter(|&m| has(g, m)).collect()).collect();
        Context {
            objects: (0..objects).map(|g| format!("g{g}")).collect(),
            attributes: (0..attributes).map(|m| format!("m{m}")).collect(),
            rows,
        }
    }

    #[test]
    fn finds_every_closed_set_and_orders_them_by_extent() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..150 {
            let objects = rng.usize(0..7);
            let attributes = rng.usize(0..7);
            let density = rng.f64();
            let context = context(objects, attributes, |_, _| rng.f64() < density);
            let holders = |wanted: u32| {
                (0..objects)
                    .filter(|&g| (0..attributes).all(|m| wanted >> m & 1 == 0 || context.rows[g].contains(m)))
                    .map(|g| format!("g{g}"))
                    .collect()
            };
            let expected: BTreeSet<BTreeSet<String>> = (0..1 << attributes).map(holders).collect();

            let built = context.lattice().unwrap().build().unwrap();
            let poset = built.poset;
            let extents: Vec<BTreeSet<String>> =
                poset.elements().map(|e| poset.extent(e).into_iter().map(str::to_owned).collect()).collect();
            assert_eq!(built.implied, 0);
            assert_eq!(extents.len(), expected.len());
            assert_eq!(extents.iter().cloned().collect::<BTreeSet<_>>(), expected);
            for a in poset.elements() {
                for b in poset.elements() {
                    assert_eq!(poset.closure().unwrap().less(a, b), a != b && extents[a].is_subset(&extents[b]));
                }
                assert_eq!(poset.id(a), format!("{{{}}}", poset.intent(a).join(", ")));
            }
        }
    }

    #[test]
    fn stops_at_the_limit() {
        assert_eq!(context(60, 60, |g, m| g != m).lattice().unwrap_err().what, "concepts");
    }
}
