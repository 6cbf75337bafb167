//! Taking a poset apart, so that hard questions meet smaller pieces.

use std::collections::HashMap;

use super::{Element, Poset};

impl Poset {
    /// The parts of which it is the linear sum, from the bottom up.
    pub fn linear_summands(&self) -> Vec<Vec<Element>> {
        // A cut is where every maximal element so far is covered by every minimal one of the rest.
        let mut waiting: Vec<usize> = self.elements().map(|element| self.lower_covers(element).len()).collect();
        let mut is_maximal = vec![false; self.len()];
        let (mut maximal, mut minimal, mut between) = (0usize, waiting.iter().filter(|&&count| count == 0).count(), 0);
        let mut summands = vec![Vec::new()];
        for (done, &element) in (1..).zip(self.bottom_up()) {
            for &lower in self.lower_covers(element) {
                if std::mem::take(&mut is_maximal[lower]) {
                    maximal -= 1;
                    between -= self.upper_covers(lower).iter().filter(|&&upper| waiting[upper] == 0).count();
                }
            }
            (is_maximal[element], maximal, minimal) = (true, maximal + 1, minimal - 1);
            for &upper in self.upper_covers(element) {
                waiting[upper] -= 1;
                if waiting[upper] == 0 {
                    minimal += 1;
                    between += self.lower_covers(upper).iter().filter(|&&lower| is_maximal[lower]).count();
                }
            }
            summands.last_mut().into_iter().for_each(|summand| summand.push(element));
            if done < self.len() && between == maximal * minimal {
                summands.push(Vec::new());
            }
        }
        summands
    }

    /// The classes of elements with the same lower and upper covers, each sorted.
    pub fn twin_classes(&self) -> Vec<Vec<Element>> {
        let mut index = HashMap::new();
        let mut classes: Vec<Vec<Element>> = Vec::new();
        for element in self.elements() {
            let class = *index.entry((self.lower_covers(element), self.upper_covers(element))).or_insert(classes.len());
            classes.resize(classes.len().max(class + 1), Vec::new());
            classes[class].push(element);
        }
        classes
    }

    /// Takes leaves off the diagram until none is left.
    pub(crate) fn peel(&self) -> Peeled {
        let mut degree: Vec<usize> = self.elements().map(|element| self.neighbours(element).count()).collect();
        let mut gone = vec![false; self.len()];
        let (mut ready, mut leaves): (Vec<Element>, _) =
            (self.elements().filter(|&e| degree[e] <= 1).collect(), Vec::new());
        while let Some(leaf) = ready.pop() {
            gone[leaf] = true;
            let stem = self.neighbours(leaf).find(|&other| !gone[other]);
            if let Some(stem) = stem {
                degree[stem] -= 1;
                ready.extend((degree[stem] == 1).then_some(stem));
            }
            leaves.push((leaf, stem));
        }
        Peeled { core: self.elements().filter(|&element| !gone[element]).collect(), leaves }
    }
}

pub(crate) struct Peeled {
    /// What lies on cycles or between them. It is convex, and empty for a forest.
    pub core: Vec<Element>,
    /// In the order of removal, each with the element that it hung on.
    pub leaves: Vec<(Element, Option<Element>)>,
}

#[cfg(test)]
mod tests {
    use crate::order::samples;

    #[test]
    fn summands_are_cut_exactly_where_all_below_is_below_all_above() {
        for poset in samples::random(300, 1..=8) {
            let (closure, order) = (poset.closure().unwrap(), poset.bottom_up());
            let is_cut = |&at: &usize| order[..at].iter().all(|&a| order[at..].iter().all(|&b| closure.less(a, b)));
            let ends = poset
                .linear_summands()
                .into_iter()
                .scan(0, |end, summand| Some(*end + summand.len()).inspect(|next| *end = *next));
            assert!(ends.eq((1..=poset.len()).filter(is_cut)));
        }
    }
}
