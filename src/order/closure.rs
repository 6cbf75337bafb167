use fixedbitset::FixedBitSet;

use super::{Element, Poset};

/// The strict order as a bit matrix, by rows and by columns.
#[derive(Debug, Clone)]
pub struct Closure {
    above: Vec<FixedBitSet>,
    below: Vec<FixedBitSet>,
}

impl Closure {
    /// The two matrices take 100 MB at this size.
    pub const MOST_ELEMENTS: usize = 20_000;

    pub(super) fn new(poset: &Poset) -> Self {
        let above = accumulate(poset, poset.bottom_up().iter().rev(), Poset::upper_covers);
        let below = accumulate(poset, poset.bottom_up().iter(), Poset::lower_covers);
        Self { above, below }
    }

    #[inline]
    pub fn less(&self, a: Element, b: Element) -> bool {
        self.above[a].contains(b.index())
    }

    /// Whether `a` and `b` are distinct and neither is below the other.
    #[inline]
    pub fn incomparable(&self, a: Element, b: Element) -> bool {
        a != b && !self.less(a, b) && !self.less(b, a)
    }

    pub fn incomparable_to(&self, element: Element) -> FixedBitSet {
        let mut set = &self.above[element] | &self.below[element];
        set.insert(element.index());
        set.toggle_range(..);
        set
    }

    #[inline]
    pub fn above(&self, element: Element) -> &FixedBitSet {
        &self.above[element]
    }

    #[inline]
    pub fn below(&self, element: Element) -> &FixedBitSet {
        &self.below[element]
    }
}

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
