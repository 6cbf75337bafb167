//! Telling elements apart by the order alone.

use std::collections::HashSet;

use crate::order::{Element, Poset};

/// A number for each element, which an isomorphism keeps. Elements of one colour have equally many upper covers of
/// each colour, and equally many lower ones.
#[derive(Clone)]
pub(super) struct Colouring {
    colours: Vec<u64>,
    count: usize,
}

impl Colouring {
    pub fn of(poset: &Poset) -> Self {
        Self { colours: vec![0; poset.len()], count: 0 }.refined(poset)
    }

    /// From colours that an isomorphism keeps. `None` if `give_up` says so first.
    pub fn starting_from(poset: &Poset, colours: Vec<u64>, give_up: &mut dyn FnMut() -> bool) -> Option<Self> {
        Self { colours, count: 0 }.refined_unless(poset, give_up).ok()
    }

    /// As [`Self::marking`], for one element. `None` if `give_up` says so first.
    pub fn marking_unless(&self, poset: &Poset, marked: Element, give_up: &mut dyn FnMut() -> bool) -> Option<Self> {
        let mut colouring = self.clone();
        colouring.colours[marked] = scrambled(colouring.colours[marked].wrapping_add(1));
        colouring.refined_unless(poset, give_up).ok()
    }

    pub fn colour(&self, element: Element) -> u64 {
        self.colours[element]
    }

    /// The colouring in which each of these elements has a colour of its own, by its place among them.
    pub fn marking(&self, poset: &Poset, marked: &[Element]) -> Self {
        let mut colouring = self.clone();
        for (place, &element) in (1..).zip(marked) {
            colouring.colours[element] = scrambled(colouring.colours[element].wrapping_add(place));
        }
        colouring.refined(poset)
    }

    /// It is the same for two colourings that an isomorphism takes to each other, and almost never otherwise.
    pub fn fingerprint(&self) -> u64 {
        self.colours.iter().fold(0, |sum, &colour| sum.wrapping_add(scrambled(colour)))
    }

    pub fn coloured(&self, colour: u64) -> Vec<Element> {
        (0..self.colours.len()).map(Element::new).filter(|&element| self.colours[element] == colour).collect()
    }

    /// The least colour that several elements share.
    pub fn first_shared(&self) -> Option<u64> {
        let mut sorted = self.colours.clone();
        sorted.sort_unstable();
        sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
    }

    /// Mixes the colours of its covers into each element's, until that tells no more elements apart.
    fn refined(self, poset: &Poset) -> Self {
        self.refined_unless(poset, &mut || false).unwrap_or_else(|unfinished| unfinished)
    }

    fn refined_unless(mut self, poset: &Poset, give_up: &mut dyn FnMut() -> bool) -> Result<Self, Self> {
        loop {
            if give_up() {
                return Err(self);
            }
            let sum_of = |covers: &[Element]| {
                covers.iter().fold(0, |sum: u64, &cover| sum.wrapping_add(scrambled(self.colours[cover])))
            };
            let mixed = |element: Element| {
                let with_upper = scrambled(self.colours[element].rotate_left(1) ^ sum_of(poset.upper_covers(element)));
                scrambled(with_upper.wrapping_add(sum_of(poset.lower_covers(element))))
            };
            self.colours = poset.elements().map(mixed).collect();
            let count = self.colours.iter().collect::<HashSet<_>>().len();
            if count <= self.count {
                return Ok(self);
            }
            self.count = count;
        }
    }
}

/// Numbers that are near each other give unrelated results.
pub(super) fn scrambled(number: u64) -> u64 {
    fastrand::Rng::with_seed(number).u64(..)
}
