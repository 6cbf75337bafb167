//! The concepts of a context that have many objects: Stumme, Taouil, Bastide, Pasquier and Lakhal's iceberg lattice.

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::limits::{self, TooLarge};
use super::{Context, Cover, Element, PosetBuilder, Traits};

impl Context {
    /// The concepts with at least `least` objects, which must be no more than the context has. Each knows only the
    /// number of its objects.
    ///
    /// The search goes down from the top, so the smaller concepts cost nothing.
    pub(crate) fn iceberg(&self, least: usize) -> Result<PosetBuilder, TooLarge> {
        let mut everything = FixedBitSet::with_capacity(self.objects.len());
        let mut columns = vec![everything.clone(); self.attributes.len()];
        everything.insert_range(..);
        for (object, row) in self.rows.iter().enumerate() {
            for attribute in row.ones().filter(|&attribute| attribute < self.attributes.len()) {
                columns[attribute].insert(object);
            }
        }
        let intent_of = |extent: &FixedBitSet| {
            let mut intent = FixedBitSet::with_capacity(columns.len());
            intent.extend((0..columns.len()).filter(|&attribute| extent.is_subset(&columns[attribute])));
            intent
        };

        let mut intents = IndexSet::from([intent_of(&everything)]);
        let mut traits = Vec::new();
        let mut covers = Vec::new();
        while let Some(intent) = intents.get_index(traits.len()).cloned() {
            let mut extent = everything.clone();
            for attribute in intent.ones() {
                extent.intersect_with(&columns[attribute]);
            }
            // A smaller extent is a cover if each attribute that it gains gives just that extent.
            let mut givers: IndexMap<FixedBitSet, usize> = IndexMap::new();
            for attribute in
                intent.zeroes().filter(|&attribute| extent.intersection_count(&columns[attribute]) >= least)
            {
                *givers.entry(&extent & &columns[attribute]).or_default() += 1;
            }
            for (smaller, count) in givers {
                let lower = intent_of(&smaller);
                if lower.count_ones(..) == intent.count_ones(..) + count {
                    covers.push(Cover::new(Element::new(intents.insert_full(lower).0), Element::new(traits.len())));
                }
            }
            if intents.len() > limits::CONCEPTS {
                return Err(TooLarge { limit: limits::CONCEPTS, what: "concepts" });
            }
            let own = intent.ones().filter(|&attribute| columns[attribute] == extent);
            let attributes = own.map(|attribute| self.attributes[attribute].clone()).collect();
            traits.push(Traits { attributes, support: Some(extent.count_ones(..) as u32), ..Traits::default() });
        }
        self.assembled(&intents, &covers, traits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_top_of_the_whole_lattice() {
        let mut rng = fastrand::Rng::with_seed(18);
        for _ in 0..100 {
            let names = |count: usize| (0..count).map(|number| number.to_string()).collect::<Vec<_>>();
            let rows = (0..7).map(|_| (0..5).filter(|_| rng.bool()).collect()).collect();
            let context = Context { objects: names(7), attributes: names(5), rows };
            let least = rng.usize(0..=7);
            let whole = context.lattice().unwrap().build().unwrap().poset;
            let top = whole.suborder(|concept| whole.extent(concept).len() >= least).unwrap();
            let iceberg = context.iceberg(least).unwrap().build().unwrap().poset;
            assert_eq!((iceberg.len(), iceberg.cover_count()), (top.len(), top.cover_count()));
            for concept in iceberg.elements() {
                let twin = whole.find(iceberg.id(concept)).unwrap();
                assert_eq!(iceberg.traits(concept).support, Some(whole.extent(twin).len() as u32));
                assert_eq!(iceberg.intent(concept), whole.intent(twin));
            }
        }
    }
}
