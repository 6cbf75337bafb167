//! Above and below as one notion, and the bounds of some elements on either side.

use fixedbitset::FixedBitSet;

use super::{Cover, Element, Poset};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Above,
    Below,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Above, Self::Below];

    pub fn opposite(self) -> Self {
        match self {
            Self::Above => Self::Below,
            Self::Below => Self::Above,
        }
    }

    /// As commands spell it.
    pub fn name(self) -> &'static str {
        self.pick("above", "below")
    }

    /// The first of two things for above, and the second for below.
    pub fn pick<T>(self, above: T, below: T) -> T {
        if self == Self::Above { above } else { below }
    }
}

/// The upper or the lower bounds of some elements.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct CommonBounds {
    pub all: FixedBitSet,
    /// The minimal upper bounds, or the maximal lower ones. If there is just one, it is the join or the meet.
    pub nearest: Vec<Element>,
}

impl Poset {
    pub(crate) fn covers_on(&self, element: Element, side: Side) -> &[Element] {
        side.pick(self.upper_covers(element), self.lower_covers(element))
    }

    /// The element itself, and all that is on that side of it.
    pub(crate) fn cone(&self, element: Element, side: Side) -> FixedBitSet {
        let mut cone = if side == Side::Above { self.above(element) } else { self.below(element) };
        cone.insert(element.index());
        cone
    }

    /// The covers whose two ends are both members.
    pub(crate) fn covers_among(&self, is_member: impl Fn(Element) -> bool) -> Vec<Cover> {
        self.covers().filter(|cover| is_member(cover.lower) && is_member(cover.upper)).collect()
    }

    /// The union of their cones.
    pub(crate) fn cones(&self, elements: &[Element], side: Side) -> FixedBitSet {
        let mut all = FixedBitSet::with_capacity(self.len());
        for &element in elements {
            if !all[element.index()] {
                all.union_with(&self.cone(element, side));
            }
        }
        all
    }

    /// It takes one walk over the poset for each of the elements.
    pub(crate) fn common_bounds(&self, elements: &[Element], side: Side) -> CommonBounds {
        let mut all = FixedBitSet::with_capacity(self.len());
        all.insert_range(..);
        for &element in elements {
            all.intersect_with(&self.cone(element, side));
        }
        let is_nearest =
            |&bound: &Element| self.covers_on(bound, side.opposite()).iter().all(|nearer| !all[nearer.index()]);
        CommonBounds { nearest: all.ones().map(Element::new).filter(is_nearest).collect(), all }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn the_nearest_bounds_are_those_of_the_definition() {
        for poset in samples::random(60, 2..=9) {
            let closure = poset.closure().unwrap();
            let at_most = |a: Element, b: Element| a == b || closure.less(a, b);
            let two = [Element::new(0), Element::new(1)];
            let bounds: Vec<Element> = poset.elements().filter(|&up| two.iter().all(|&e| at_most(e, up))).collect();
            let minimal = bounds.iter().copied().filter(|&b| !bounds.iter().any(|&a| closure.less(a, b)));
            let found = poset.common_bounds(&two, Side::Above);
            assert_eq!(found.all.count_ones(..), bounds.len());
            assert_eq!(found.nearest, minimal.collect::<Vec<_>>());
            assert_eq!(poset.dual().common_bounds(&two, Side::Below), found);
        }
    }
}
