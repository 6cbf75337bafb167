//! A poset of up to 1,024 elements, in which a set of elements is a few machine words.

use super::bits::Bits;
use crate::order::{Element, LinearExtension, Poset};

/// Elements are numbered by their place in a linear extension, so a set's members come out bottom up.
pub(super) struct Small<const W: usize> {
    pub elements: Vec<Element>,
    pub above: Vec<Bits<W>>,
    pub below: Vec<Bits<W>>,
    pub upper_covers: Vec<Bits<W>>,
}

/// Calls `function::<W>(…)` with the fewest words that hold `len` elements, or gives `otherwise`.
macro_rules! with_words {
    ($len:expr, $function:ident($($argument:expr),*), $otherwise:expr) => {
        match $len {
            ..=64 => $function::<1>($($argument),*),
            65..=128 => $function::<2>($($argument),*),
            129..=256 => $function::<4>($($argument),*),
            257..=1024 => $function::<16>($($argument),*),
            _ => $otherwise,
        }
    };
}
pub(super) use with_words;

impl<const W: usize> Small<W> {
    pub fn new(poset: &Poset) -> Self {
        let (elements, n) = (poset.bottom_up().to_vec(), poset.len());
        let numbering = LinearExtension::trusted(poset, elements.clone());
        let numbered =
            |&element: &Element| poset.upper_covers(element).iter().map(|&upper| numbering.place(upper)).collect();
        let upper_covers: Vec<Bits<W>> = elements.iter().map(numbered).collect();
        let mut above = upper_covers.clone();
        for v in (0..n).rev() {
            above[v] = upper_covers[v].members().fold(above[v], |set, upper| set | above[upper]);
        }
        let below = (0..n).map(|v| (0..v).filter(|&lower| above[lower].contains(v)).collect()).collect();
        Self { elements, above, below, upper_covers }
    }

    pub fn all(&self) -> Bits<W> {
        (0..self.elements.len()).collect()
    }

    /// Of the order induced on `rest`.
    pub fn components(&self, mut rest: Bits<W>) -> Vec<Bits<W>> {
        let mut components = Vec::new();
        while let Some(start) = rest.first() {
            let (mut component, mut fresh) = (Bits::EMPTY, Bits::EMPTY.with(start));
            while !fresh.is_empty() {
                component = component | fresh;
                fresh = (fresh.members().fold(fresh, |set, v| set | self.above[v] | self.below[v]) & rest) - component;
            }
            components.push(component);
            rest = rest - component;
        }
        components
    }
}
