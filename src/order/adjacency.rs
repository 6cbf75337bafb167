//! A directed graph in two flat arrays, and the searches that building a poset needs.

use std::ops::Range;

use super::Element;

/// Each element's neighbours, sorted, in one flat array.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Adjacency {
    /// Where each element's neighbours start in `targets`, and then the length of `targets`.
    starts: Vec<u32>,
    targets: Vec<Element>,
}

impl Adjacency {
    /// `pairs` must hold no pair twice.
    pub fn new(len: usize, pairs: impl Iterator<Item = (Element, Element)> + Clone) -> Self {
        let mut starts = vec![0u32; len + 1];
        for (from, _) in pairs.clone() {
            starts[from.index() + 1] += 1;
        }
        for i in 0..len {
            starts[i + 1] += starts[i];
        }
        let mut next = starts.clone();
        let mut targets = vec![Element::new(0); starts[len] as usize];
        for (from, to) in pairs {
            targets[next[from] as usize] = to;
            next[from] += 1;
        }
        for ends in starts.windows(2) {
            targets[ends[0] as usize..ends[1] as usize].sort_unstable();
        }
        Self { starts, targets }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn pair_count(&self) -> usize {
        self.targets.len()
    }

    /// Where the pairs that start at `from` stand among all pairs.
    #[inline]
    pub fn range(&self, from: Element) -> Range<usize> {
        self.starts[from.index()] as usize..self.starts[from.index() + 1] as usize
    }

    /// The neighbours of one element.
    #[inline]
    pub fn of(&self, from: Element) -> &[Element] {
        &self.targets[self.range(from)]
    }

    /// All pairs, sorted.
    pub fn pairs(&self) -> impl Iterator<Item = (Element, Element)> + Clone + '_ {
        (0..self.len()).map(Element::new).flat_map(|from| self.of(from).iter().map(move |&to| (from, to)))
    }

    pub fn reversed(&self) -> Self {
        Self::new(self.len(), self.pairs().map(|(from, to)| (to, from)))
    }

    /// A depth-first topological order, which keeps related elements close together, or else a cycle.
    pub fn topological_order(&self) -> Result<Vec<Element>, Vec<Element>> {
        let mut waiting = vec![0u32; self.len()];
        for &to in &self.targets {
            waiting[to] += 1;
        }
        super::sorting::sort(waiting, |element| self.of(element), super::sorting::DepthFirst::default())
            .map_err(|stuck| self.cycle_among(&stuck.waiting))
    }

    /// The sets of elements that all reach each other, sorted. Kosaraju's two searches, without recursion.
    pub fn strong_components(&self) -> Vec<Vec<Element>> {
        let backwards = self.reversed();
        let mut is_placed = vec![false; self.len()];
        let mut components = Vec::new();
        for root in self.finishing_order().into_iter().rev() {
            if is_placed[root] {
                continue;
            }
            let mut component = Vec::new();
            let mut pending = vec![root];
            while let Some(element) = pending.pop() {
                if !is_placed[element] {
                    is_placed[element] = true;
                    component.push(element);
                    pending.extend(backwards.of(element));
                }
            }
            component.sort_unstable();
            components.push(component);
        }
        components.sort_unstable();
        components
    }

    /// The elements, in the order in which a depth-first search is done with them.
    fn finishing_order(&self) -> Vec<Element> {
        enum Visit {
            Enter(Element),
            Leave(Element),
        }
        let mut is_seen = vec![false; self.len()];
        let mut finished = Vec::new();
        let mut pending: Vec<Visit> = (0..self.len()).map(Element::new).map(Visit::Enter).collect();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(element) => finished.push(element),
                Visit::Enter(element) if is_seen[element] => {}
                Visit::Enter(element) => {
                    is_seen[element] = true;
                    pending.push(Visit::Leave(element));
                    pending.extend(self.of(element).iter().copied().filter(|&next| !is_seen[next]).map(Visit::Enter));
                }
            }
        }
        finished
    }

    /// Every element that still waits has a predecessor that waits, so walking backwards must come round.
    fn cycle_among(&self, waiting: &[u32]) -> Vec<Element> {
        let backwards = self.reversed();
        let mut visited_at = vec![usize::MAX; self.len()];
        let mut walk = Vec::new();
        let mut next = waiting.iter().position(|&count| count > 0).map(Element::new);
        while let Some(element) = next {
            if visited_at[element] != usize::MAX {
                walk.drain(..visited_at[element]);
                break;
            }
            visited_at[element] = walk.len();
            walk.push(element);
            next = backwards.of(element).iter().copied().find(|&before| waiting[before] > 0);
        }
        walk.reverse();
        let first_mentioned = (0..walk.len()).min_by_key(|&i| walk[i]).unwrap_or(0);
        walk.rotate_left(first_mentioned);
        walk
    }
}
