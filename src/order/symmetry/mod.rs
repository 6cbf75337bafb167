//! What a poset's symmetries are, and an order of its elements that owes nothing to their names or numbers.

mod canonical;
mod colouring;

use fastrand::Rng;

use super::{Element, Poset};
use colouring::{Colouring, scrambled};

/// One search for an involution gives up after this many tries for each element.
const TRIES_PER_ELEMENT: usize = 8;

/// A map of a poset onto itself that undoes itself. It has each element's image.
pub(crate) type Involution = Vec<Element>;

impl Poset {
    /// The elements in an order that depends on the shape of the poset alone. Isomorphic posets that are renumbered by
    /// it become equal, unless they are so regular that marking an element does not tell it from an unlike one.
    pub(crate) fn order_by_shape(&self) -> Vec<Element> {
        let mut colouring = Colouring::of(self);
        while let Some(shared) = colouring.first_shared() {
            let mut alike = colouring.coloured(shared);
            // Twins can trade places, so one stands for all.
            alike.dedup_by_key(|&mut element| (self.lower_covers(element), self.upper_covers(element)));
            let marked = alike.into_iter().map(|element| colouring.marking(self, &[element]));
            let Some(least) = marked.min_by_key(Colouring::fingerprint) else { break };
            colouring = least;
        }
        let levels = self.levels();
        let mut order: Vec<Element> = self.elements().collect();
        order.sort_by_key(|&element| (levels[element], colouring.colour(element)));
        order
    }

    /// An automorphism, as each element's image, that takes each of these in turn to the earliest element that it can.
    /// It is the identity if the colours mislead.
    pub(crate) fn automorphism_preferring(&self, wanted: &[Element]) -> Vec<Element> {
        let mut own = Colouring::of(self);
        let mut theirs = own.clone();
        let mut image: Vec<Element> = self.elements().collect();
        for &element in wanted {
            let alike = theirs.coloured(own.colour(element));
            if let [only] = alike[..] {
                image[element] = only;
                continue;
            }
            own = own.marking(self, &[element]);
            let mut tries = alike.into_iter().map(|other| (other, theirs.marking(self, &[other])));
            let Some((other, marked)) = tries.find(|(_, marked)| marked.fingerprint() == own.fingerprint()) else {
                return self.elements().collect();
            };
            (image[element], theirs) = (other, marked);
        }
        let keeps_covers = self.covers().all(|cover| self.is_cover(image[cover.lower], image[cover.upper]));
        if keeps_covers { image } else { self.elements().collect() }
    }

    /// Involutions that keep the order, or that reverse it, from this many random searches. No two look alike, and each
    /// tends to leave few elements in their places. The identity is not among them.
    pub(crate) fn involutions(&self, reversing: bool, searches: usize, rng: &mut Rng) -> Vec<Involution> {
        let target = if reversing { self.dual() } else { self.clone() };
        let (own, theirs) = (Colouring::of(self), Colouring::of(&target));
        let mut found: Vec<Involution> = Vec::new();
        let mut seen = Vec::new();
        for _ in 0..searches {
            let mut search = Search { source: self, target: &target, tries_left: TRIES_PER_ELEMENT * self.len(), rng };
            let Some(image) = search.complete(&own, &theirs) else { continue };
            let look_of = |element: Element| own.marking(self, &[element, image[element]]).fingerprint();
            if self.elements().all(|element| image[element] == element) || found.contains(&image) {
                continue;
            }
            let look = self.elements().fold(0, |sum: u64, element| sum.wrapping_add(scrambled(look_of(element))));
            if !seen.contains(&look) {
                seen.push(look);
                found.push(image);
            }
        }
        found
    }
}

/// A search for an isomorphism between two posets on the same elements that is its own inverse.
struct Search<'a> {
    source: &'a Poset,
    target: &'a Poset,
    tries_left: usize,
    rng: &'a mut Rng,
}

impl Search<'_> {
    /// One that takes each element to one of its colour.
    fn complete(&mut self, own: &Colouring, theirs: &Colouring) -> Option<Involution> {
        if own.fingerprint() != theirs.fingerprint() {
            return None;
        }
        let Some(shared) = own.first_shared() else { return self.by_colours(own, theirs) };
        let alike = own.coloured(shared);
        let element = alike[self.rng.usize(..alike.len())];
        let mut images = theirs.coloured(shared);
        self.rng.shuffle(&mut images);
        images.sort_by_key(|&image| image == element);
        for image in images {
            self.tries_left = self.tries_left.checked_sub(1)?;
            let own = own.marking(self.source, &[element, image]);
            let theirs = theirs.marking(self.target, &[image, element]);
            if let Some(involution) = self.complete(&own, &theirs) {
                return Some(involution);
            }
        }
        None
    }

    /// The only map that is left once all colours differ, if it is what is sought.
    fn by_colours(&self, own: &Colouring, theirs: &Colouring) -> Option<Involution> {
        let image_of = |element: Element| theirs.coloured(own.colour(element)).pop();
        let image: Involution = self.source.elements().map(image_of).collect::<Option<_>>()?;
        let undoes_itself = self.source.elements().all(|element| image[image[element]] == element);
        let keeps_covers =
            self.source.covers().all(|cover| self.target.is_cover(image[cover.lower], image[cover.upper]));
        (undoes_itself && keeps_covers).then_some(image)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn the_order_by_shape_ignores_the_numbering() {
        let mut rng = Rng::with_seed(1);
        let named = ["boolean:4", "crown:6", "partitions:4", "bruhat:4", "complete:3,4"].map(samples::named);
        for poset in samples::random(200, 1..=10).chain(named) {
            let mut shuffled: Vec<Element> = poset.elements().collect();
            rng.shuffle(&mut shuffled);
            let covers = |poset: &Poset| poset.subdiagram(&poset.order_by_shape()).covers().collect::<Vec<_>>();
            assert_eq!(covers(&poset), covers(&poset.subdiagram(&shuffled)));
        }
    }

    /// Tries every way to pair elements off.
    fn has_involution(poset: &Poset, target: &Poset, image: &mut Vec<Element>, from: usize) -> bool {
        if from == poset.len() {
            return poset.elements().any(|element| image[element] != element)
                && poset.covers().all(|cover| target.is_cover(image[cover.lower], image[cover.upper]));
        }
        let is_free = |image: &[Element], index: usize| image[index].index() == index;
        for other in from + 1..poset.len() {
            if is_free(image, from) && is_free(image, other) {
                image.swap(from, other);
                let is_found = has_involution(poset, target, image, from + 1);
                image.swap(from, other);
                if is_found {
                    return true;
                }
            }
        }
        has_involution(poset, target, image, from + 1)
    }

    #[test]
    fn an_involution_is_found_wherever_there_is_one() {
        let mut rng = Rng::with_seed(2);
        for poset in samples::random(300, 2..=7) {
            for (reversing, target) in [(false, poset.clone()), (true, poset.dual())] {
                let exists = has_involution(&poset, &target, &mut poset.elements().collect(), 0);
                assert_eq!(!poset.involutions(reversing, 4, &mut rng).is_empty(), exists);
            }
        }
    }
}
