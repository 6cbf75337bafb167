//! What is found by walking along a poset's covers. Each walk takes linear time.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::{Element, Poset};

impl Poset {
    /// The elements of each of the [`Self::levels`].
    pub fn elements_by_level(&self) -> Vec<Vec<Element>> {
        let mut by_level = vec![Vec::new(); self.height()];
        for (element, level) in self.elements().zip(self.levels()) {
            by_level[level as usize].push(element);
        }
        by_level
    }

    /// The number of elements of a longest chain.
    pub fn height(&self) -> usize {
        self.levels().into_iter().max().map_or(0, |top| top as usize + 1)
    }

    /// A longest maximal chain, or a shortest, from the bottom up.
    pub fn extreme_maximal_chain(&self, longest: bool) -> Vec<Element> {
        // A chain's score is its length, negated when the shortest is wanted, so the best always has the highest.
        let score_of_one = if longest { 1 } else { -1 };
        let mut score = vec![0i64; self.len()];
        let mut next = vec![None; self.len()];
        for &element in self.bottom_up().iter().rev() {
            next[element] = self.upper_covers(element).iter().copied().max_by_key(|&upper| score[upper]);
            score[element] = next[element].map_or(0, |upper| score[upper]) + score_of_one;
        }
        let bottom = self.minimal().max_by_key(|&element| score[element]);
        std::iter::successors(bottom, |&element| next[element]).collect()
    }

    /// The elements strictly above `element`.
    pub fn above(&self, element: Element) -> FixedBitSet {
        self.reachable(element, Self::upper_covers)
    }

    /// The elements strictly below `element`.
    pub fn below(&self, element: Element) -> FixedBitSet {
        self.reachable(element, Self::lower_covers)
    }

    fn reachable(&self, start: Element, covers: impl Fn(&Self, Element) -> &[Element]) -> FixedBitSet {
        let mut seen = FixedBitSet::with_capacity(self.len());
        let mut stack = vec![start];
        while let Some(element) = stack.pop() {
            for &next in covers(self, element) {
                let was_seen = seen.put(next.index());
                if !was_seen {
                    stack.push(next);
                }
            }
        }
        seen
    }

    /// A shortest path of covers from `lower` up to `upper`, if there is one.
    pub fn rising_path(&self, lower: Element, upper: Element) -> Option<Vec<Element>> {
        let mut towards_upper = vec![None; self.len()];
        let mut queue = VecDeque::from([upper]);
        while let Some(element) = queue.pop_front() {
            if element == lower {
                return Some(std::iter::successors(Some(lower), |&on_path| towards_upper[on_path]).collect());
            }
            for &next in self.lower_covers(element) {
                if towards_upper[next].is_none() {
                    towards_upper[next] = Some(element);
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// The connected components, each in the order of a linear extension.
    pub fn components(&self) -> Vec<Vec<Element>> {
        const UNSEEN: usize = usize::MAX;
        let mut component_of = vec![UNSEEN; self.len()];
        let mut components: Vec<Vec<Element>> = Vec::new();
        for &start in self.bottom_up() {
            if component_of[start] == UNSEEN {
                let new_component = components.len();
                components.push(Vec::new());
                component_of[start] = new_component;
                let mut stack = vec![start];
                while let Some(element) = stack.pop() {
                    for next in self.neighbours(element) {
                        if component_of[next] == UNSEEN {
                            component_of[next] = new_component;
                            stack.push(next);
                        }
                    }
                }
            }
            components[component_of[start]].push(start);
        }
        components
    }
}

#[cfg(test)]
mod tests {
    use crate::order::samples;

    #[test]
    fn paths_and_up_sets_agree_with_the_closure() {
        for poset in samples::random(60, 1..=10) {
            let closure = poset.closure().unwrap();
            for a in poset.elements() {
                assert_eq!(&poset.above(a), closure.above(a));
                assert_eq!(&poset.below(a), closure.below(a));
                for b in poset.elements().filter(|&b| b != a) {
                    let path = poset.rising_path(a, b);
                    assert_eq!(path.is_some(), closure.less(a, b));
                    assert!(path.unwrap_or_default().windows(2).all(|pair| poset.is_cover(pair[0], pair[1])));
                }
            }
        }
    }

    #[test]
    fn components_partition_the_elements() {
        let poset = samples::parse("a<b c<b d e<f");
        let sizes: Vec<usize> = poset.components().iter().map(Vec::len).collect();
        assert_eq!(sizes, [3, 1, 2]);
        assert_eq!(poset.dual().dual(), poset);
    }
}
