//! A poset of up to 1,024 elements, in which a set of elements is a few machine words.

use super::bits::Bits;
use crate::order::{Element, LinearExtension, Poset};

/// Elements are numbered by their place in a linear extension, so a set's members come out bottom up.
pub(super) struct Small<const W: usize> {
    /// The element that each number stands for.
    pub elements: Vec<Element>,
    pub above: Vec<Bits<W>>,
    pub below: Vec<Bits<W>>,
    pub upper_covers: Vec<Bits<W>>,
}

/// What the longest sets of [`with_words`] hold.
pub(super) const MOST_ELEMENTS: usize = 1024;

/// Calls `function::<W>(…)` with the fewest words that hold `len` elements, or gives `otherwise`.
macro_rules! with_words {
    ($len:expr, $function:ident($($argument:expr),*), $otherwise:expr) => {
        match $len {
            ..=64 => $function::<1>($($argument),*),
            65..=128 => $function::<2>($($argument),*),
            129..=256 => $function::<4>($($argument),*),
            257..=$crate::measure::small::MOST_ELEMENTS => $function::<16>($($argument),*),
            _ => $otherwise,
        }
    };
}
pub(super) use with_words;

impl<const W: usize> Small<W> {
    pub fn new(poset: &Poset) -> Self {
        let numbering = LinearExtension::bottom_up(poset);
        let elements = numbering.order().to_vec();
        let numbered =
            |&element: &Element| poset.upper_covers(element).iter().map(|&upper| numbering.place(upper)).collect();
        let upper_covers: Vec<Bits<W>> = elements.iter().map(numbered).collect();
        let mut above = upper_covers.clone();
        let mut below = vec![Bits::EMPTY; poset.len()];
        for lower in (0..poset.len()).rev() {
            for upper in upper_covers[lower].members() {
                above[lower] = above[lower] | above[upper];
            }
            for upper in above[lower].members() {
                below[upper] = below[upper].with(lower);
            }
        }
        Self { elements, above, below, upper_covers }
    }

    /// For each member, those with the same covers, itself included.
    pub fn twins(&self, poset: &Poset) -> Vec<Bits<W>> {
        let mut number_of = vec![0; poset.len()];
        for (number, &element) in self.elements.iter().enumerate() {
            number_of[element] = number;
        }
        let mut twins = vec![Bits::EMPTY; poset.len()];
        for class in poset.twin_classes() {
            let members: Bits<W> = class.iter().map(|&element| number_of[element]).collect();
            members.members().for_each(|member| twins[member] = members);
        }
        twins
    }

    pub fn all(&self) -> Bits<W> {
        (0..self.elements.len()).collect()
    }

    /// The connected components of the order induced on `rest`.
    pub fn components(&self, mut rest: Bits<W>) -> Vec<Bits<W>> {
        let mut components = Vec::new();
        while let Some(start) = rest.first() {
            let mut component = Bits::EMPTY;
            let mut fresh = Bits::EMPTY.with(start);
            while !fresh.is_empty() {
                component = component | fresh;
                let mut comparable = Bits::EMPTY;
                for member in fresh.members() {
                    comparable = comparable | self.above[member] | self.below[member];
                }
                fresh = (comparable & rest) - component;
            }
            components.push(component);
            rest = rest - component;
        }
        components
    }
}
