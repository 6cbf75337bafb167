//! The whole order of a small poset, as bit sets.

use fixedbitset::FixedBitSet;

use super::{Element, Poset};

/// The strict order as a bit matrix, by rows and by columns.
#[derive(Debug, Clone)]
pub struct Closure {
    above: Vec<FixedBitSet>,
    below: Vec<FixedBitSet>,
}

impl Closure {
    /// A larger poset gets no closure. The two matrices take 100 MB at this size.
    pub const MOST_ELEMENTS: usize = 20_000;

    /// It takes O(n/64) for each cover.
    pub(super) fn new(poset: &Poset) -> Self {
        let above = accumulate(poset, poset.bottom_up().iter().rev(), Poset::upper_covers);
        let below = accumulate(poset, poset.bottom_up().iter(), Poset::lower_covers);
        Self { above, below }
    }

    /// Whether `a` is strictly below `b`.
    #[inline]
    pub fn less(&self, a: Element, b: Element) -> bool {
        self.above[a].contains(b.index())
    }

    /// Whether `a` and `b` are distinct and neither is below the other.
    #[inline]
    pub fn incomparable(&self, a: Element, b: Element) -> bool {
        a != b && !self.less(a, b) && !self.less(b, a)
    }

    /// The elements that are neither this one nor above or below it.
    pub fn incomparable_to(&self, element: Element) -> FixedBitSet {
        let mut set = &self.above[element] | &self.below[element];
        set.insert(element.index());
        set.toggle_range(..);
        set
    }

    /// The elements strictly above this one.
    #[inline]
    pub fn above(&self, element: Element) -> &FixedBitSet {
        &self.above[element]
    }

    /// The elements strictly below this one.
    #[inline]
    pub fn below(&self, element: Element) -> &FixedBitSet {
        &self.below[element]
    }

    /// Roughly the memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let rows = self.above.iter().chain(&self.below);
        rows.map(|row| size_of::<FixedBitSet>() + row.len().div_ceil(8)).sum()
    }
}

/// For each element, all that `next` leads to in one step or more. `order` must have an element after those.
fn accumulate<'a>(
    poset: &Poset,
    order: impl Iterator<Item = &'a Element>,
    next: fn(&Poset, Element) -> &[Element],
) -> Vec<FixedBitSet> {
    let mut sets = vec![FixedBitSet::new(); poset.len()];
    for &element in order {
        let mut set = FixedBitSet::with_capacity(poset.len());
        for &other in next(poset, element) {
            set.union_with(&sets[other]);
            set.insert(other.index());
        }
        sets[element] = set;
    }
    sets
}
