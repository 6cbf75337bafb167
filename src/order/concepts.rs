//! Formal contexts and their concept lattices.

use fixedbitset::FixedBitSet;
use indexmap::{IndexMap, IndexSet};

use super::limits::{self, TooLarge};
use super::{Element, PosetBuilder, Traits};

/// Objects, attributes, and which has which.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Context {
    pub objects: Vec<String>,
    pub attributes: Vec<String>,
    /// For each object, the indices of its attributes.
    pub rows: Vec<FixedBitSet>,
}

/// The intersections of some sets, with the whole ground set first, and the pairs (smaller, larger) that are covers.
struct Intersections {
    sets: IndexSet<FixedBitSet>,
    covers: Vec<(u32, u32)>,
}

/// Each set's lower covers are among its intersections with the generators that do not hold it. One of those is a cover
/// exactly when every generator that newly holds it gives it (Lindig, and Nourine and Raynaud).
fn intersections(generators: &IndexSet<FixedBitSet>, ground: usize) -> Result<Intersections, TooLarge> {
    let holders_of = |set: &FixedBitSet| generators.iter().filter(|generator| set.is_subset(generator)).count();
    let mut whole = FixedBitSet::with_capacity(ground);
    whole.insert_range(..);
    let (mut holders, mut smaller) = (vec![holders_of(&whole)], whole.clone());
    let (mut sets, mut covers, mut given) = (IndexSet::from([whole]), Vec::new(), IndexMap::<usize, usize>::new());
    let mut next = 0;
    while let Some(set) = sets.get_index(next).cloned() {
        for generator in generators.iter().filter(|generator| !set.is_subset(generator)) {
            smaller.clone_from(&set);
            smaller.intersect_with(generator);
            *given
                .entry(sets.get_index_of(&smaller).unwrap_or_else(|| sets.insert_full(smaller.clone()).0))
                .or_default() += 1;
        }
        if sets.len() > limits::CONCEPTS {
            return Err(TooLarge { limit: limits::CONCEPTS, what: "concepts" });
        }
        holders.extend(sets[holders.len()..].iter().map(holders_of));
        covers.extend(
            given
                .drain(..)
                .filter(|&(found, times)| holders[found] == holders[next] + times)
                .map(|(found, _)| (found as u32, next as u32)),
        );
        limits::check_size(0.0, covers.len() as f64)?;
        next += 1;
    }
    Ok(Intersections { sets, covers })
}

impl Context {
    /// The concept lattice, with the largest extent on top. A concept's id is its intent.
    pub fn lattice(&self) -> Result<PosetBuilder, TooLarge> {
        let sized = |row: &FixedBitSet| {
            let mut sized = FixedBitSet::with_capacity(self.attributes.len());
            sized.extend(row.ones().filter(|&attribute| attribute < self.attributes.len()));
            sized
        };
        let rows: Vec<FixedBitSet> = self.rows.iter().map(sized).collect();
        let Intersections { sets: intents, covers } =
            intersections(&rows.iter().cloned().collect(), self.attributes.len())?;

        let (mut builder, mut name_bytes) = (PosetBuilder::default(), 0);
        for intent in &intents {
            let id =
                format!("{{{}}}", intent.ones().map(|m| self.attributes[m].as_str()).collect::<Vec<_>>().join(", "));
            name_bytes += id.len();
            if name_bytes > limits::INPUT_BYTES as usize {
                return Err(TooLarge { limit: limits::INPUT_BYTES as usize, what: "bytes in the names of concepts" });
            }
            builder.fresh_element(&id)?;
        }
        let mut traits = vec![Traits::default(); intents.len()];
        for (object, row) in self.objects.iter().zip(&rows) {
            intents.get_index_of(row).into_iter().for_each(|concept| traits[concept].objects.push(object.clone()));
        }
        // An attribute belongs to the concept that has it while none of its upper covers does.
        let mut own: Vec<FixedBitSet> = intents.iter().cloned().collect();
        for &(upper, lower) in &covers {
            own[lower as usize].difference_with(&intents[upper as usize]);
            builder.relate(Element::new(lower as usize), Element::new(upper as usize))?;
        }
        for (concept, (mut traits, own)) in traits.into_iter().zip(own).enumerate() {
            traits.attributes = own.ones().map(|m| self.attributes[m].clone()).collect();
            builder.set_label(Element::new(concept), traits.reduced_label());
            builder.set_traits(Element::new(concept), traits);
        }
        Ok(builder)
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
            let (objects, attributes, density) = (rng.usize(0..7), rng.usize(0..7), rng.f64());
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
            assert_eq!(
                (extents.len(), built.implied, extents.iter().cloned().collect::<BTreeSet<_>>()),
                (expected.len(), 0, expected)
            );
            for a in poset.elements() {
                assert!(
                    poset
                        .elements()
                        .all(|b| poset.closure().unwrap().less(a, b) == (a != b && extents[a].is_subset(&extents[b])))
                );
                assert_eq!(poset.id(a), format!("{{{}}}", poset.intent(a).join(", ")));
            }
        }
    }

    #[test]
    fn stops_at_the_limit() {
        assert_eq!(context(60, 60, |g, m| g != m).lattice().unwrap_err().what, "concepts");
    }
}
