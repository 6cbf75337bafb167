//! The elements of a poset that are in view while a person walks through it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Element, Poset, Side};

/// An element with more hidden covers than this shows them in portions.
const MOST_AT_ONCE: usize = 100;
const PORTION: usize = 30;
/// The top levels hold this many elements, which can be read at a glance, unless there are more maximal ones.
const TOP_LEVELS: usize = 18;

/// Some elements of a poset. It is never empty.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Excerpt(BTreeSet<Element>);

/// How many of an element's covers are out of view.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Hidden {
    pub above: usize,
    pub below: usize,
}

impl Hidden {
    pub fn on(self, side: Side) -> usize {
        side.pick(self.above, self.below)
    }
}

/// Those with most to explore come first.
fn richest_first(poset: &Poset, elements: impl Iterator<Item = Element>) -> Vec<Element> {
    let mut sorted: Vec<Element> = elements.collect();
    sorted.sort_by_key(|&element| Reverse(poset.lower_covers(element).len()));
    sorted
}

impl Excerpt {
    /// `None` if there are no elements.
    pub fn of(elements: impl IntoIterator<Item = Element>) -> Option<Self> {
        Some(Self(elements.into_iter().collect())).filter(|excerpt| !excerpt.0.is_empty())
    }

    /// Some elements with all that is above them. One alone has its lower covers too.
    pub fn around(poset: &Poset, centres: &[Element]) -> Self {
        if centres.is_empty() {
            return Self::top_levels(poset);
        }
        let mut excerpt = Self(BTreeSet::new());
        for &centre in centres {
            excerpt.0.extend(poset.cone(centre, Side::Above).ones().map(Element::new));
        }
        if let [only] = *centres {
            excerpt.expand(poset, only, Side::Below);
        }
        excerpt
    }

    /// Where a level does not fit, the elements above it take turns to show one of their covers.
    fn top_levels(poset: &Poset) -> Self {
        let mut excerpt = Self(BTreeSet::new());
        excerpt.show_more_maximal(poset);
        let mut level: Vec<Element> = excerpt.elements().collect();
        while !level.is_empty() && excerpt.0.len() < TOP_LEVELS {
            let mut offers: Vec<(usize, Element)> = Vec::new();
            for &upper in &level {
                let is_ready = |lower: &Element| excerpt.hidden_covers(poset, *lower, Side::Above).next().is_none();
                let ready = excerpt.hidden_covers(poset, upper, Side::Below).filter(is_ready);
                offers.extend(richest_first(poset, ready).into_iter().enumerate());
            }
            offers.sort_by_key(|&(turn, _)| turn);
            level.clear();
            for (_, element) in offers {
                if excerpt.0.len() < TOP_LEVELS && excerpt.0.insert(element) {
                    level.push(element);
                }
            }
        }
        excerpt
    }

    /// In the poset's order of mention.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> + '_ {
        self.0.iter().copied()
    }

    pub fn contains(&self, element: Element) -> bool {
        self.0.contains(&element)
    }

    fn hidden_covers<'a>(
        &'a self,
        poset: &'a Poset,
        element: Element,
        side: Side,
    ) -> impl Iterator<Item = Element> + 'a {
        poset.covers_on(element, side).iter().copied().filter(|&cover| !self.contains(cover))
    }

    pub fn hidden_at(&self, poset: &Poset, element: Element) -> Hidden {
        let [above, below] = Side::BOTH.map(|side| self.hidden_covers(poset, element, side).count());
        Hidden { above, below }
    }

    fn show_portion(&mut self, poset: &Poset, hidden: Vec<Element>) {
        let count = if hidden.len() <= MOST_AT_ONCE { hidden.len() } else { PORTION };
        self.0.extend(richest_first(poset, hidden.into_iter()).into_iter().take(count));
    }

    pub fn show_more_maximal(&mut self, poset: &Poset) {
        self.show_portion(poset, poset.maximal().filter(|&top| !self.contains(top)).collect());
    }

    /// Shows an element's covers on one side, or the next portion of them. If it was hidden, it comes with all above it.
    pub fn expand(&mut self, poset: &Poset, element: Element, side: Side) {
        if !self.contains(element) {
            self.0.extend(poset.cone(element, Side::Above).ones().map(Element::new));
        }
        self.show_portion(poset, self.hidden_covers(poset, element, side).collect());
    }

    /// Hides an element's covers on one side, with all that was in view only by way of them.
    pub fn collapse(&mut self, poset: &Poset, element: Element, side: Side) {
        let mut going = poset.covers_on(element, side).to_vec();
        while let Some(gone) = going.pop() {
            if self.0.remove(&gone) {
                let has_no_way_back =
                    |next: &&Element| poset.covers_on(**next, side.opposite()).iter().all(|&back| !self.contains(back));
                going.extend(poset.covers_on(gone, side).iter().filter(has_no_way_back));
            }
        }
        // What hangs on neither the element nor a maximal one would float.
        let is_top = |shown: &Element| poset.upper_covers(*shown).is_empty();
        let mut waiting: Vec<Element> = self.elements().filter(is_top).chain([element]).collect();
        let mut attached = BTreeSet::new();
        while let Some(next) = waiting.pop() {
            if attached.insert(next) {
                waiting.extend(poset.neighbours(next).filter(|&other| self.contains(other)));
            }
        }
        self.0 = attached;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn ids(poset: &Poset, excerpt: &Excerpt) -> String {
        excerpt.elements().map(|element| poset.id(element)).collect()
    }

    #[test]
    fn collapsing_takes_along_what_hung_on_the_covers() {
        let poset = samples::parse("a<b<c<t a<d<t e<b s<c");
        let at = |id| poset.find(id).unwrap();
        let mut excerpt = Excerpt::around(&poset, &[at("c")]);
        assert_eq!(ids(&poset, &excerpt), "bcts");
        excerpt.expand(&poset, at("b"), Side::Below);
        excerpt.expand(&poset, at("a"), Side::Above);
        excerpt.collapse(&poset, at("c"), Side::Below);
        assert_eq!(ids(&poset, &excerpt), "actd");
        excerpt.collapse(&poset, at("c"), Side::Above);
        assert_eq!(ids(&poset, &excerpt), "c");
        assert_eq!(excerpt.hidden_at(&poset, at("c")), Hidden { above: 1, below: 2 });
    }

    #[test]
    fn hundreds_of_covers_come_in_portions() {
        let star = samples::named("complete:150,1");
        let top = star.maximal().next().unwrap();
        let mut excerpt = Excerpt::around(&star, &[top]);
        let mut hidden = Vec::new();
        for _ in 0..3 {
            hidden.push(excerpt.hidden_at(&star, top).below);
            excerpt.expand(&star, top, Side::Below);
        }
        assert_eq!(hidden, [120, 90, 0]);
    }

    #[test]
    fn the_top_levels_hold_all_that_is_above_them() {
        for poset in samples::random(40, 1..=60) {
            let excerpt = Excerpt::around(&poset, &[]);
            assert!(excerpt.elements().all(|element| excerpt.hidden_at(&poset, element).above == 0));
            assert!(excerpt.elements().len() >= poset.len().min(TOP_LEVELS));
        }
    }
}
