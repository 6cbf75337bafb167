//! Linear extensions, the greedy rule that makes them, and the interchange of two chains.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::{Element, Poset};

/// A linear extension, split at its jumps into chains. Chains count from 0 here, and from 1 where people see them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LinearExtension {
    order: Vec<Element>,
    /// Each element's index in `order`.
    place: Vec<u32>,
    /// Where each chain starts in `order`, and then the length of `order`.
    starts: Vec<u32>,
}

/// Why a sequence is no linear extension.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExtensionError {
    /// The sequence has this element twice.
    Repeated(Element),
    /// The sequence lacks this element.
    Missing(Element),
    /// The sequence has `upper` before `lower`.
    Reversed {
        /// The lower end of a cover.
        lower: Element,
        /// The upper end of that cover.
        upper: Element,
    },
    /// An index that is no element of the poset.
    Foreign,
}

impl ExtensionError {
    /// The fault in words, with the ids of the elements.
    pub fn describe(self, poset: &Poset) -> String {
        match self {
            Self::Repeated(element) => format!("{} is listed twice", poset.id(element)),
            Self::Missing(element) => format!("{} is missing", poset.id(element)),
            Self::Reversed { lower, upper } => {
                let lower = poset.id(lower);
                let upper = poset.id(upper);
                format!("{upper} comes before {lower}, but {lower} < {upper}")
            }
            Self::Foreign => "it lists something that is not an element".to_owned(),
        }
    }
}

/// Which of the free elements an extension may take next.
#[derive(Clone, Copy)]
enum Rule {
    /// One that covers the last, if there is any.
    Greedy,
    /// Any.
    Priority,
}

impl LinearExtension {
    /// The extension that has the elements in this order, from the bottom up.
    ///
    /// # Errors
    /// If `order` does not hold each element once, or has one before a lower one.
    pub fn new(poset: &Poset, order: Vec<Element>) -> Result<Self, ExtensionError> {
        let place = Self::places_in(poset, &order)?;
        let starts = chain_starts(poset, &order, 0..order.len() + 1).collect();
        Ok(Self { order, place, starts })
    }

    /// Each element's place in `order`, if that is a linear extension. It takes linear time.
    pub(crate) fn places_in(poset: &Poset, order: &[Element]) -> Result<Vec<u32>, ExtensionError> {
        const NOWHERE: u32 = u32::MAX;
        let mut place = vec![NOWHERE; poset.len()];
        for (at, &element) in order.iter().enumerate() {
            if element.index() >= poset.len() {
                return Err(ExtensionError::Foreign);
            }
            if place[element] != NOWHERE {
                return Err(ExtensionError::Repeated(element));
            }
            place[element] = at as u32;
        }
        if let Some(missing) = poset.elements().find(|&element| place[element] == NOWHERE) {
            return Err(ExtensionError::Missing(missing));
        }
        if let Some(cover) = poset.covers().find(|cover| place[cover.lower] > place[cover.upper]) {
            return Err(ExtensionError::Reversed { lower: cover.lower, upper: cover.upper });
        }
        Ok(place)
    }

    /// For an `order` that is a linear extension by construction.
    pub(crate) fn trusted(poset: &Poset, order: Vec<Element>) -> Self {
        let mut place = vec![0; order.len()];
        for (at, &element) in order.iter().enumerate() {
            place[element] = at as u32;
        }
        debug_assert!(poset.covers().all(|cover| place[cover.lower] < place[cover.upper]));
        let starts = chain_starts(poset, &order, 0..order.len() + 1).collect();
        Self { order, place, starts }
    }

    /// The extension that the poset keeps anyway.
    pub(crate) fn bottom_up(poset: &Poset) -> Self {
        Self::trusted(poset, poset.bottom_up().to_vec())
    }

    /// The first greedy extension: it climbs while it can, and breaks every tie by input order.
    pub fn first_greedy(poset: &Poset) -> Self {
        Self::greedy_by(poset, |element| element)
    }

    /// The greedy extension that breaks every tie by the least `key`. It takes O((n + m) log n).
    pub fn greedy_by<K: Ord>(poset: &Poset, key: impl FnMut(Element) -> K) -> Self {
        Self::build(poset, key, Rule::Greedy)
    }

    fn build<K: Ord>(poset: &Poset, mut key: impl FnMut(Element) -> K, rule: Rule) -> Self {
        let mut waiting: Vec<usize> = poset.elements().map(|e| poset.lower_covers(e).len()).collect();
        let mut ready: BinaryHeap<_> = poset.minimal().map(|element| Reverse((key(element), element))).collect();
        let mut order = Vec::with_capacity(poset.len());
        let mut freed = Vec::new();
        let mut climb = None;
        while let Some(Reverse((_, element))) = climb.or_else(|| ready.pop()) {
            order.push(element);
            for &upper in poset.upper_covers(element) {
                waiting[upper] -= 1;
                if waiting[upper] == 0 {
                    freed.push(Reverse((key(upper), upper)));
                }
            }
            climb = match rule {
                Rule::Greedy => {
                    freed.sort_unstable();
                    freed.pop()
                }
                Rule::Priority => None,
            };
            ready.extend(freed.drain(..));
        }
        Self::trusted(poset, order)
    }

    /// The extension that always takes, of all the elements that are free, the one with the least `key`.
    pub fn by_priority<K: Ord>(poset: &Poset, key: impl Fn(Element) -> K) -> Self {
        Self::build(poset, key, Rule::Priority)
    }

    /// The elements, from the bottom up.
    pub fn order(&self) -> &[Element] {
        &self.order
    }

    /// The element's index in [`Self::order`].
    #[inline]
    pub fn place(&self, element: Element) -> usize {
        self.place[element] as usize
    }

    /// The places that an element can be moved to while the others keep their order.
    pub fn room_for(&self, poset: &Poset, element: Element) -> Range<usize> {
        let last_below = poset.lower_covers(element).iter().map(|&lower| self.place(lower)).max();
        let first_above = poset.upper_covers(element).iter().map(|&upper| self.place(upper)).min();
        last_below.map_or(0, |place| place + 1)..first_above.unwrap_or(self.order.len())
    }

    /// The number of chains, which is one more than the jumps unless the poset is empty.
    pub fn chain_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of neighbours that are incomparable.
    pub fn jumps(&self) -> usize {
        self.chain_count().saturating_sub(1)
    }

    /// A chain's elements from the bottom up.
    ///
    /// # Panics
    /// If there is no such chain.
    #[inline]
    pub fn chain(&self, chain: usize) -> &[Element] {
        &self.order[self.span(chain)]
    }

    /// The chains, from left to right.
    pub fn chains(&self) -> impl DoubleEndedIterator<Item = &[Element]> + ExactSizeIterator {
        (0..self.chain_count()).map(|chain| self.chain(chain))
    }

    /// The chain that holds the element, in logarithmic time.
    pub fn chain_of(&self, element: Element) -> usize {
        self.starts.partition_point(|&start| start <= self.place[element]) - 1
    }

    /// [`Self::chain_of`] for every element at once.
    pub fn chain_of_each(&self) -> Vec<u32> {
        let mut chain_of = vec![0; self.order.len()];
        for (index, chain) in self.chains().enumerate() {
            for &element in chain {
                chain_of[element] = index as u32;
            }
        }
        chain_of
    }

    /// The memory that it owns.
    pub(crate) fn heap_bytes(&self) -> usize {
        size_of_val(self.order.as_slice()) + size_of_val(self.place.as_slice()) + size_of_val(self.starts.as_slice())
    }

    /// The places of a chain's elements.
    #[inline]
    fn span(&self, chain: usize) -> Range<usize> {
        self.starts[chain] as usize..self.starts[chain + 1] as usize
    }

    /// Interchanges chains `left` and `left + 1`.
    ///
    /// The greedy rule is run again on their elements, preferring the right chain. On N-free posets that is
    /// Rakotomalala's Algorithm 6.1 and undoes itself. With an N, where his formula can break the order, the result
    /// is still a linear extension, but may have another number of chains.
    ///
    /// # Panics
    /// If there is no chain `left + 1`.
    pub fn interchange(&mut self, poset: &Poset, left: usize) {
        let both = self.span(left).start..self.span(left + 1).end;
        let merged = self.merged_right_first(poset, self.span(left), self.span(left + 1));
        for (at, element) in both.clone().zip(merged) {
            self.order[at] = element;
            self.place[element] = at as u32;
        }
        self.starts.splice(left..=left + 2, chain_starts(poset, &self.order, both.start..both.end + 1));
    }

    /// The greedy rule on the elements at two runs of places. Each range shrinks to the places not yet taken.
    fn merged_right_first(&self, poset: &Poset, mut left: Range<usize>, mut right: Range<usize>) -> Vec<Element> {
        let mut merged: Vec<Element> = Vec::with_capacity(left.len() + right.len());
        while !left.is_empty() && !right.is_empty() {
            let next_left = self.order[left.start];
            let next_right = self.order[right.start];
            let right_must_wait = poset.lower_covers(next_right).iter().any(|&lower| left.contains(&self.place(lower)));
            let climbs_to = |next| merged.last().is_some_and(|&last| poset.is_cover(last, next));
            if right_must_wait || (climbs_to(next_left) && !climbs_to(next_right)) {
                merged.push(next_left);
                left.start += 1;
            } else {
                merged.push(next_right);
                right.start += 1;
            }
        }
        merged.extend(&self.order[left]);
        merged.extend(&self.order[right]);
        merged
    }
}

/// The places `within` at which a chain starts or the last one ends. Neighbours in a linear extension are comparable
/// only if they form a cover.
fn chain_starts<'a>(poset: &'a Poset, order: &'a [Element], within: Range<usize>) -> impl Iterator<Item = u32> + 'a {
    within.filter(|&at| at == 0 || at == order.len() || !poset.is_cover(order[at - 1], order[at])).map(|at| at as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// The greedy rule, straight from its definition.
    fn naive_greedy(poset: &Poset, mut left: Vec<Element>) -> Vec<Element> {
        let closure = poset.closure().unwrap();
        let mut order: Vec<Element> = Vec::new();
        while !left.is_empty() {
            let minimal = || left.iter().copied().filter(|&v| !left.iter().any(|&u| closure.less(u, v)));
            let above = minimal().find(|&v| order.last().is_some_and(|&last| closure.less(last, v)));
            let next = above.or_else(|| minimal().next()).unwrap();
            left.retain(|&v| v != next);
            order.push(next);
        }
        order
    }

    #[test]
    fn greedy_and_interchange_follow_their_definitions() {
        for poset in samples::random(200, 1..=12) {
            let mut extension = LinearExtension::first_greedy(&poset);
            assert_eq!(extension.order(), naive_greedy(&poset, poset.elements().collect()));
            let mut rng = fastrand::Rng::with_seed(1);
            for _ in 0..8 {
                let Some(left) = rng.choice(0..extension.jumps()) else { break };
                let mut chains: Vec<Vec<Element>> = extension.chains().map(<[_]>::to_vec).collect();
                let right = chains.remove(left + 1);
                chains[left] = naive_greedy(&poset, [right, chains[left].clone()].concat());
                extension.interchange(&poset, left);
                assert_eq!(Ok(&extension), LinearExtension::new(&poset, chains.concat()).as_ref());
            }
        }
    }

    #[test]
    fn an_interchange_undoes_itself_on_n_free_posets() {
        for poset in samples::family("n-free:30", 20) {
            let start = LinearExtension::first_greedy(&poset);
            for left in 0..start.jumps() {
                let mut extension = start.clone();
                extension.interchange(&poset, left);
                assert_eq!(extension.jumps(), start.jumps());
                extension.interchange(&poset, left);
                assert_eq!(extension, start);
            }
        }
    }

    #[test]
    fn an_invalid_sequence_is_explained() {
        let poset = samples::parse("a<b c");
        let fault = |order: &[usize]| {
            LinearExtension::new(&poset, order.iter().map(|&i| Element::new(i)).collect()).unwrap_err().describe(&poset)
        };
        assert_eq!(fault(&[1, 0, 2]), "b comes before a, but a < b");
        assert_eq!(fault(&[0, 1]), "c is missing");
        assert_eq!(fault(&[0, 0, 1]), "a is listed twice");
    }
}
