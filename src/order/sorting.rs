//! Topological sorting, with the choice among the items that are free as a parameter.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::Element;

/// What can be sorted: things that are numbered from 0.
pub(crate) trait Numbered: Copy {
    /// The item with this number.
    fn numbered(number: usize) -> Self;
    /// This item's number.
    fn number(self) -> usize;
}

impl Numbered for usize {
    fn numbered(number: usize) -> Self {
        number
    }

    fn number(self) -> usize {
        self
    }
}

impl Numbered for Element {
    fn numbered(number: usize) -> Self {
        Self::new(number)
    }

    fn number(self) -> usize {
        self.index()
    }
}

/// Holds the items whose predecessors have all been taken, and decides which of them comes next.
pub(crate) trait TieBreak<T> {
    /// The order in which to go through a list, offering its items that are free.
    fn go_through<I: DoubleEndedIterator>(list: I) -> impl Iterator<Item = I::Item> {
        list
    }

    /// Adds an item that has just become free.
    fn offer(&mut self, item: T);
    /// Removes the item that comes next.
    fn take(&mut self) -> Option<T>;
}

/// Takes the item that has been free the longest.
#[derive(Default)]
pub(crate) struct BreadthFirst {
    queue: VecDeque<usize>,
}

impl TieBreak<usize> for BreadthFirst {
    fn offer(&mut self, item: usize) {
        self.queue.push_back(item);
    }

    fn take(&mut self) -> Option<usize> {
        self.queue.pop_front()
    }
}

/// Takes the first of the items that became free most recently, which keeps related items close together.
pub(crate) struct DepthFirst<T> {
    stack: Vec<T>,
}

impl<T> Default for DepthFirst<T> {
    fn default() -> Self {
        Self { stack: Vec::new() }
    }
}

impl<T> TieBreak<T> for DepthFirst<T> {
    /// Backwards, so that the first ends on top of the stack.
    fn go_through<I: DoubleEndedIterator>(list: I) -> impl Iterator<Item = I::Item> {
        list.rev()
    }

    fn offer(&mut self, item: T) {
        self.stack.push(item);
    }

    fn take(&mut self) -> Option<T> {
        self.stack.pop()
    }
}

/// Takes the item with the least key, and of equal keys the one with the least number.
pub(crate) struct LeastKey<K, F> {
    heap: BinaryHeap<Reverse<(K, usize)>>,
    key: F,
}

impl<K: Ord, F: Fn(usize) -> K> LeastKey<K, F> {
    /// `key` is asked once for each item.
    pub fn new(key: F) -> Self {
        Self { heap: BinaryHeap::new(), key }
    }
}

impl<K: Ord, F: Fn(usize) -> K> TieBreak<usize> for LeastKey<K, F> {
    fn offer(&mut self, item: usize) {
        self.heap.push(Reverse(((self.key)(item), item)));
    }

    fn take(&mut self) -> Option<usize> {
        self.heap.pop().map(|Reverse((_, item))| item)
    }
}

/// What a sort leaves behind when it meets a cycle.
#[derive(Debug)]
pub(crate) struct Stuck {
    /// For each item, how many of its predecessors were never taken.
    pub waiting: Vec<u32>,
}

/// Puts each item before its successors, in linear time but for the tie-break's own cost. `waiting` gives each item's
/// number of predecessors.
///
/// # Errors
/// If there is a cycle.
pub(crate) fn sort<'a, T: Numbered + 'a, B: TieBreak<T>>(
    mut waiting: Vec<u32>,
    successors: impl Fn(T) -> &'a [T],
    mut free: B,
) -> Result<Vec<T>, Stuck> {
    for (number, &count) in B::go_through(waiting.iter().enumerate()) {
        if count == 0 {
            free.offer(T::numbered(number));
        }
    }
    let mut order = Vec::with_capacity(waiting.len());
    while let Some(item) = free.take() {
        order.push(item);
        for &next in B::go_through(successors(item).iter()) {
            waiting[next.number()] -= 1;
            if waiting[next.number()] == 0 {
                free.offer(next);
            }
        }
    }
    if order.len() == waiting.len() { Ok(order) } else { Err(Stuck { waiting }) }
}

/// Sorts `0..count` so that the first of each pair comes before the second; `None` if the pairs hold a cycle.
pub(crate) fn sort_pairs(
    count: usize,
    pairs: impl IntoIterator<Item = (usize, usize)>,
    tie_break: impl TieBreak<usize>,
) -> Option<Vec<usize>> {
    let mut waiting = vec![0; count];
    let mut successors = vec![Vec::new(); count];
    for (first, second) in pairs {
        waiting[second] += 1;
        successors[first].push(second);
    }
    sort(waiting, |item: usize| successors[item].as_slice(), tie_break).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAIRS: [(usize, usize); 4] = [(0, 3), (0, 2), (3, 4), (1, 5)];

    #[test]
    fn each_tie_break_gives_its_own_order() {
        assert_eq!(sort_pairs(6, PAIRS, BreadthFirst::default()).unwrap(), [0, 1, 3, 2, 5, 4]);
        assert_eq!(sort_pairs(6, PAIRS, DepthFirst::default()).unwrap(), [0, 3, 4, 2, 1, 5]);
        assert_eq!(sort_pairs(6, PAIRS, LeastKey::new(|_| ())).unwrap(), [0, 1, 2, 3, 4, 5]);
        assert_eq!(sort_pairs(6, PAIRS, LeastKey::new(Reverse)).unwrap(), [1, 5, 0, 3, 4, 2]);
    }

    #[test]
    fn a_cycle_or_a_loop_has_no_order() {
        for closing in [(4, 0), (5, 5)] {
            assert_eq!(sort_pairs(6, PAIRS.into_iter().chain([closing]), BreadthFirst::default()), None);
        }
    }
}
