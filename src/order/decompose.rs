//! Taking a poset apart, so that hard questions meet smaller pieces.

use std::collections::HashMap;

use super::{Element, Poset};

/// The parts of which a poset is a sum. One that is no sum has a single part.
pub(crate) struct Summands {
    pub parts: Vec<Vec<Element>>,
    /// Whether they are its components. Otherwise they stand one above another.
    pub are_side_by_side: bool,
}

impl Poset {
    /// Its components if it has several, and else its linear summands.
    pub(crate) fn summands(&self) -> Summands {
        let components = self.components();
        let are_side_by_side = components.len() > 1;
        Summands { parts: if are_side_by_side { components } else { self.linear_summands() }, are_side_by_side }
    }

    /// The parts of which it is the linear sum, from the bottom up. It takes linear time.
    pub fn linear_summands(&self) -> Vec<Vec<Element>> {
        let mut cut = Cut::below_all(self);
        let mut summands = Vec::new();
        let mut summand = Vec::new();
        for &element in self.bottom_up() {
            if !summand.is_empty() && cut.is_complete() {
                summands.push(std::mem::take(&mut summand));
            }
            cut.pass(element);
            summand.push(element);
        }
        summands.push(summand);
        summands
    }

    /// The classes of elements with the same lower and upper covers, each sorted.
    pub fn twin_classes(&self) -> Vec<Vec<Element>> {
        let mut class_with_covers = HashMap::new();
        let mut classes: Vec<Vec<Element>> = Vec::new();
        for element in self.elements() {
            let covers = (self.lower_covers(element), self.upper_covers(element));
            let class = *class_with_covers.entry(covers).or_insert(classes.len());
            if class == classes.len() {
                classes.push(Vec::new());
            }
            classes[class].push(element);
        }
        classes
    }

    /// Takes leaves off the diagram until none is left.
    pub(crate) fn peel(&self) -> Peeled {
        let mut degree: Vec<usize> = self.elements().map(|element| self.neighbours(element).count()).collect();
        let mut is_gone = vec![false; self.len()];
        let mut ready: Vec<Element> = self.elements().filter(|&element| degree[element] <= 1).collect();
        let mut leaves = Vec::new();
        while let Some(leaf) = ready.pop() {
            is_gone[leaf] = true;
            let stem = self.neighbours(leaf).find(|&other| !is_gone[other]);
            if let Some(stem) = stem {
                degree[stem] -= 1;
                if degree[stem] == 1 {
                    ready.push(stem);
                }
            }
            leaves.push((leaf, stem));
        }
        Peeled { core: self.elements().filter(|&element| !is_gone[element]).collect(), leaves }
    }
}

/// A diagram split into its core and the trees that hang on it.
pub(crate) struct Peeled {
    /// What lies on cycles or between them, sorted. It is convex, and empty for a forest.
    pub core: Vec<Element>,
    /// In the order of removal, each with the element that it hung on.
    pub leaves: Vec<(Element, Option<Element>)>,
}

/// A cut that rises through the poset. The tops are the maximal elements below it, and the bottoms the minimal ones
/// above it.
struct Cut<'a> {
    poset: &'a Poset,
    /// For each element, how many of its lower covers are still above the cut.
    waiting: Vec<usize>,
    is_top: Vec<bool>,
    tops: usize,
    bottoms: usize,
    covers_from_tops_to_bottoms: usize,
}

impl<'a> Cut<'a> {
    fn below_all(poset: &'a Poset) -> Self {
        Self {
            poset,
            waiting: poset.elements().map(|element| poset.lower_covers(element).len()).collect(),
            is_top: vec![false; poset.len()],
            tops: 0,
            bottoms: poset.minimal().count(),
            covers_from_tops_to_bottoms: 0,
        }
    }

    /// Whether every top is covered by every bottom, so that all below the cut is below all above it.
    fn is_complete(&self) -> bool {
        self.covers_from_tops_to_bottoms == self.tops * self.bottoms
    }

    /// Rises past one of the bottoms, which becomes a top.
    fn pass(&mut self, element: Element) {
        let poset = self.poset;
        for &lower in poset.lower_covers(element) {
            if self.is_top[lower] {
                self.is_top[lower] = false;
                self.tops -= 1;
                self.covers_from_tops_to_bottoms -=
                    poset.upper_covers(lower).iter().filter(|&&upper| self.waiting[upper] == 0).count();
            }
        }
        self.is_top[element] = true;
        self.tops += 1;
        self.bottoms -= 1;
        for &upper in poset.upper_covers(element) {
            self.waiting[upper] -= 1;
            if self.waiting[upper] == 0 {
                self.bottoms += 1;
                self.covers_from_tops_to_bottoms +=
                    poset.lower_covers(upper).iter().filter(|&&lower| self.is_top[lower]).count();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::order::samples;

    #[test]
    fn summands_are_cut_exactly_where_all_below_is_below_all_above() {
        for poset in samples::random(300, 1..=8) {
            let closure = poset.closure().unwrap();
            let order = poset.bottom_up();
            let is_cut = |&at: &usize| order[..at].iter().all(|&a| order[at..].iter().all(|&b| closure.less(a, b)));
            let mut ends = Vec::new();
            let mut end = 0;
            for summand in poset.linear_summands() {
                end += summand.len();
                ends.push(end);
            }
            assert_eq!(ends, (1..=poset.len()).filter(is_cut).collect::<Vec<_>>());
        }
    }
}
