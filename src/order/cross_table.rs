//! The context that a concept lattice's labels spell out.

use fixedbitset::FixedBitSet;

use super::{Element, Poset, Side, Traits};

/// An object or an attribute.
pub(crate) struct Heading {
    pub name: String,
    /// The concept whose label it is.
    pub concept: Element,
}

/// Objects, attributes, and which has which.
pub(crate) struct CrossTable {
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub objects: Vec<Heading>,
    pub attributes: Vec<Heading>,
    /// For each object, the indices of its attributes.
    pub rows: Vec<FixedBitSet>,
}

impl Poset {
    /// Whether it is the whole concept lattice of a context. The labels of a part, or of an edited one, spell out a
    /// table that nobody gave.
    pub(crate) fn has_cross_table(&self) -> bool {
        let is_as_built = |concept: Element| {
            let degree = self.lower_covers(concept).len() + self.upper_covers(concept).len();
            self.traits(concept).in_lattice == Some((self.len() as u32, degree as u32))
        };
        self.elements().all(is_as_built) && self.has_concepts()
    }
}

impl CrossTable {
    /// `None` for a poset that has none. Rows and columns are in the context's order.
    pub fn of(poset: &Poset) -> Option<Self> {
        if !poset.has_cross_table() {
            return None;
        }
        let headings = |side: fn(&Traits) -> &Vec<String>| {
            let mut all = Vec::new();
            for concept in poset.elements() {
                all.extend(side(poset.traits(concept)).iter().map(|name| Heading { name: name.clone(), concept }));
            }
            all.sort_by_key(|heading| poset.traits(heading.concept).places_in_table.get(&heading.name).copied());
            all
        };
        let (objects, attributes) = (headings(|traits| &traits.objects), headings(|traits| &traits.attributes));
        let mut rows = vec![FixedBitSet::with_capacity(attributes.len()); objects.len()];
        for (column, attribute) in attributes.iter().enumerate() {
            let below = poset.cones(&[attribute.concept], Side::Below);
            for (row, object) in rows.iter_mut().zip(&objects) {
                row.set(column, below[object.concept.index()]);
            }
        }
        Some(Self { objects, attributes, rows })
    }
}
