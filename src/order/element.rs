//! An element, and an edge between two.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

/// An element of one particular [`Poset`](super::Poset), numbered from 0 in the order of first mention.
/// It indexes any slice that has an entry for each element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Element(u32);

impl Element {
    /// The element with this number.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number, counted from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! index_by_element {
    ($($container:ty),*) => {$(
        impl<T> Index<Element> for $container {
            type Output = T;
            #[inline]
            fn index(&self, element: Element) -> &T {
                &self[element.index()]
            }
        }
        impl<T> IndexMut<Element> for $container {
            #[inline]
            fn index_mut(&mut self, element: Element) -> &mut T {
                &mut self[element.index()]
            }
        }
    )*};
}
index_by_element!([T], Vec<T>);

/// An edge of the diagram: `lower < upper`, with nothing between.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cover {
    /// The element that is covered.
    pub lower: Element,
    /// The element that covers it.
    pub upper: Element,
}

impl Cover {
    /// The edge from `lower` up to `upper`. Nothing checks that a poset has it.
    pub const fn new(lower: Element, upper: Element) -> Self {
        Self { lower, upper }
    }

    /// Whether `element` is one of its ends.
    pub fn touches(self, element: Element) -> bool {
        self.lower == element || self.upper == element
    }
}
