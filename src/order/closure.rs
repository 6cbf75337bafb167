//! The whole order of a small poset, as bit sets.

use fixedbitset::FixedBitSet;

use super::{Element, Poset};

/// Rows of this many bits in all are made or merged in about a millisecond. A smaller closure is never given up.
const BITS_BETWEEN_CHECKS: usize = 1 << 26;

/// The strict order as a bit matrix, by rows and by columns.
#[derive(Debug, Clone)]
pub struct Closure {
    above: Vec<FixedBitSet>,
    below: Vec<FixedBitSet>,
}

impl Closure {
    /// A larger poset gets no closure. The two matrices take 100 MB at this size.
    pub const MOST_ELEMENTS: usize = 20_000;

    /// It takes O(n/64) for each cover. `None` if `give_up` says so first, which is asked about every millisecond.
    pub(super) fn new(poset: &Poset, give_up: &mut dyn FnMut() -> bool) -> Option<Self> {
        let above = accumulate(poset, poset.bottom_up().iter().rev(), Poset::upper_covers, give_up)?;
        let below = accumulate(poset, poset.bottom_up().iter(), Poset::lower_covers, give_up)?;
        Some(Self { above, below })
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
    give_up: &mut dyn FnMut() -> bool,
) -> Option<Vec<FixedBitSet>> {
    let mut bits_since_check = 0;
    let mut sets = vec![FixedBitSet::new(); poset.len()];
    for &element in order {
        bits_since_check += (1 + next(poset, element).len()) * poset.len();
        if bits_since_check > BITS_BETWEEN_CHECKS {
            if give_up() {
                return None;
            }
            bits_since_check = 0;
        }
        let mut set = FixedBitSet::with_capacity(poset.len());
        for &other in next(poset, element) {
            set.union_with(&sets[other]);
            set.insert(other.index());
        }
        sets[element] = set;
    }
    Some(sets)
}

#[cfg(test)]
mod tests {
    use crate::order::samples;

    #[test]
    fn a_large_one_can_be_given_up_and_built_later() {
        let poset = samples::named("chain:8000");
        assert!(poset.closure_unless(&mut || true).is_none());
        assert!(poset.closure().is_some());
        assert!(poset.closure_unless(&mut || true).is_some());
        assert!(samples::named("boolean:6").closure_unless(&mut || true).is_some());
    }
}
