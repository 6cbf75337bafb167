//! The two small patterns that the LR thesis forbids: the N and the X-cycle.

use std::cmp::Reverse;

use super::{Closure, Cover, Element, Poset};

/// Trying one cover as the diagonal of an N is usually too quick to be worth asking whether to give up.
const COVERS_BETWEEN_CHECKS: usize = 16;
/// The same holds for following the paths of two covers from one element.
const ELEMENTS_BETWEEN_CHECKS: usize = 256;

/// Four elements with the covers `a ≺ c`, `b ≺ c` and `b ≺ d`.
/// In an N, `a` and `d` are incomparable. In an X-cycle, `a ≺ d` too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quadruple {
    /// The lower element that is not on the diagonal.
    pub a: Element,
    /// The lower end of the diagonal.
    pub b: Element,
    /// The upper end of the diagonal.
    pub c: Element,
    /// The upper element that is not on the diagonal.
    pub d: Element,
}

impl Quadruple {
    /// In the order of a walk along the three covers.
    pub fn elements(self) -> [Element; 4] {
        [self.a, self.c, self.b, self.d]
    }

    /// The middle one of the three covers, `b ≺ c`.
    pub fn diagonal(self) -> Cover {
        Cover::new(self.b, self.c)
    }
}

impl Poset {
    /// An N in the diagram, if there is one.
    pub fn find_n(&self) -> Option<Quadruple> {
        self.find_n_within(&mut || false).flatten()
    }

    /// As [`Self::find_n`], or `None` if `give_up` says so first.
    pub(crate) fn find_n_within(&self, give_up: &mut dyn FnMut() -> bool) -> Option<Option<Quadruple>> {
        // A diagram made of complete bipartite blocks has no N, and that takes only linear time to see.
        let Some(suspect) = self.covers().find(|&cover| !self.is_in_complete_block(cover)) else { return Some(None) };
        let nearby = self.covers_at(suspect.lower).chain(self.covers_at(suspect.upper));
        for (count, cover) in (1usize..).zip(nearby.chain(self.covers())) {
            if count.is_multiple_of(COVERS_BETWEEN_CHECKS) && give_up() {
                return None;
            }
            if let Some(n) = self.n_with_diagonal_within(cover, give_up)? {
                return Some(Some(n));
            }
        }
        Some(None)
    }

    /// Whether the cover's lower end has the same upper covers as the first lower cover of its upper end.
    fn is_in_complete_block(&self, cover: Cover) -> bool {
        let first = self.lower_covers(cover.upper)[0];
        let uppers = self.upper_covers(cover.lower);
        // Comparing the lists at one of the uppers is enough, if the others agree on who is first.
        if cover.upper == uppers[0] {
            first == cover.lower || uppers == self.upper_covers(first)
        } else {
            first == self.lower_covers(uppers[0])[0]
        }
    }

    /// An N whose middle cover is `diagonal`, if there is one.
    pub fn n_with_diagonal(&self, diagonal: Cover) -> Option<Quadruple> {
        self.n_with_diagonal_within(diagonal, &mut || false).flatten()
    }

    /// As [`Self::n_with_diagonal`], or `None` if `give_up` says so while the closure is built.
    fn n_with_diagonal_within(&self, diagonal: Cover, give_up: &mut dyn FnMut() -> bool) -> Option<Option<Quadruple>> {
        let Cover { lower: b, upper: c } = diagonal;
        let candidates = self.upper_covers(b);
        if candidates.len() < 2 {
            return Some(None);
        }
        for &a in self.lower_covers(c).iter().filter(|&&a| a != b) {
            // The order beyond the covers is costly, so it is asked only if they leave a doubt.
            let Some(first_in_doubt) = candidates.iter().position(|&d| !self.is_cover(a, d)) else { continue };
            let mut rest = candidates[first_in_doubt..].iter().copied();
            let not_above_a = if self.len() <= Closure::MOST_ELEMENTS {
                let closure = self.closure_unless(give_up)?;
                rest.find(|&d| !closure.less(a, d))
            } else {
                let above = self.above(a);
                rest.find(|d| !above.contains(d.index()))
            };
            if let Some(d) = not_above_a {
                return Some(Some(Quadruple { a, b, c, d }));
            }
        }
        Some(None)
    }

    /// Two elements with two common upper covers, if there are any.
    ///
    /// In Chiba and Nishizeki's order each cycle is found from its busiest element, so hubs cost no more than once, and
    /// m covers take O(m √m).
    pub fn find_x_cycle(&self) -> Option<Quadruple> {
        self.find_x_cycle_within(&mut || false).flatten()
    }

    /// As [`Self::find_x_cycle`], or `None` if `give_up` says so first.
    pub(crate) fn find_x_cycle_within(&self, give_up: &mut dyn FnMut() -> bool) -> Option<Option<Quadruple>> {
        let mut busiest_first: Vec<Element> = self.elements().collect();
        busiest_first.sort_by_key(|&e| Reverse(self.lower_covers(e).len() + self.upper_covers(e).len()));
        let mut search = SquareSearch { poset: self, is_done: vec![false; self.len()], via: vec![None; self.len()] };
        for (count, start) in (1usize..).zip(busiest_first) {
            if count.is_multiple_of(ELEMENTS_BETWEEN_CHECKS) && give_up() {
                return None;
            }
            search.is_done[start] = true;
            if let Some(Square { end, corners: [c, d] }) = search.from(start, Self::upper_covers, Self::lower_covers) {
                return Some(Some(Quadruple { a: start, b: end, c, d }));
            }
            if let Some(Square { end, corners: [a, b] }) = search.from(start, Self::lower_covers, Self::upper_covers) {
                return Some(Some(Quadruple { a, b, c: start, d: end }));
            }
        }
        Some(None)
    }
}

type Step = fn(&Poset, Element) -> &[Element];

/// Two paths of two covers from one start, each by its own corner, to the same end.
struct Square {
    end: Element,
    corners: [Element; 2],
}

struct SquareSearch<'a> {
    poset: &'a Poset,
    /// The elements that have been a start, and so lie on no square.
    is_done: Vec<bool>,
    /// The corner by which the present search has reached each element.
    via: Vec<Option<Element>>,
}

impl SquareSearch<'_> {
    fn from(&mut self, start: Element, out: Step, back: Step) -> Option<Square> {
        let corners = || out(self.poset, start).iter().filter(|&&corner| !self.is_done[corner]);
        for &corner in corners() {
            for &end in back(self.poset, corner).iter().filter(|&&end| !self.is_done[end]) {
                if let Some(first) = self.via[end].replace(corner) {
                    return Some(Square { end, corners: [first, corner] });
                }
            }
        }
        for &corner in corners() {
            for &end in back(self.poset, corner) {
                self.via[end] = None;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn zigzags(poset: &Poset) -> Vec<Quadruple> {
        let mut found = Vec::new();
        for Cover { lower: b, upper: c } in poset.covers() {
            for &a in poset.lower_covers(c).iter().filter(|&&a| a != b) {
                found.extend(poset.upper_covers(b).iter().filter(|&&d| d != c).map(|&d| Quadruple { a, b, c, d }));
            }
        }
        found
    }

    #[test]
    fn finds_a_pattern_exactly_when_there_is_one() {
        for poset in samples::random(1500, 1..=9) {
            let closure = poset.closure().unwrap();
            let all = zigzags(&poset);
            let ns: Vec<_> = all.iter().filter(|q| closure.incomparable(q.a, q.d)).collect();
            let xs: Vec<_> = all.iter().filter(|q| poset.is_cover(q.a, q.d)).collect();
            assert!(poset.find_n().map_or(ns.is_empty(), |found| ns.contains(&&found)));
            assert!(poset.find_x_cycle().map_or(xs.is_empty(), |found| xs.contains(&&found)));
        }
    }
}
