//! The two small patterns that the LR thesis forbids: the N and the X-cycle.

use super::{Cover, Element, Poset};

/// Four elements with the covers `a ≺ c`, `b ≺ c` and `b ≺ d`.
/// In an N, `a` and `d` are incomparable. In an X-cycle, `a ≺ d` too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quadruple {
    pub a: Element,
    pub b: Element,
    pub c: Element,
    pub d: Element,
}

impl Quadruple {
    /// In the order of a walk along the three covers.
    pub fn elements(self) -> [Element; 4] {
        [self.a, self.c, self.b, self.d]
    }

    pub fn diagonal(self) -> Cover {
        Cover::new(self.b, self.c)
    }
}

impl Poset {
    /// An N in the diagram, if there is one.
    pub fn find_n(&self) -> Option<Quadruple> {
        self.find_n_within(&mut || false).flatten()
    }

    /// `None` if `give_up` says so first.
    pub(crate) fn find_n_within(&self, give_up: &mut dyn FnMut() -> bool) -> Option<Option<Quadruple>> {
        // A diagram made of complete bipartite blocks has no N, and that takes only linear time to see.
        let Some(suspect) = self.covers().find(|&cover| !self.is_in_complete_block(cover)) else { return Some(None) };
        let nearby = self.covers_at(suspect.lower).chain(self.covers_at(suspect.upper));
        for (tried, cover) in nearby.chain(self.covers()).enumerate() {
            if tried % 16 == 15 && give_up() {
                return None;
            }
            if let Some(n) = self.n_with_diagonal(cover) {
                return Some(Some(n));
            }
        }
        Some(None)
    }

    /// Whether the cover's lower end has the same upper covers as the first lower cover of its upper end.
    fn is_in_complete_block(&self, cover: Cover) -> bool {
        let first = self.lower_covers(cover.upper)[0];
        let (ours, theirs) = (self.upper_covers(cover.lower), self.upper_covers(first));
        // Comparing the lists at one cover of `ours` is enough, if the others agree on who is first.
        if cover.upper == ours[0] {
            first == cover.lower || ours == theirs
        } else {
            first == self.lower_covers(ours[0])[0]
        }
    }

    /// An N whose middle cover is `diagonal`, if there is one.
    pub fn n_with_diagonal(&self, diagonal: Cover) -> Option<Quadruple> {
        let Cover { lower: b, upper: c } = diagonal;
        if self.upper_covers(b).len() < 2 {
            return None;
        }
        self.lower_covers(c).iter().filter(|&&a| a != b).find_map(|&a| {
            let mut others = self.upper_covers(b).iter().copied().filter(|&d| !self.is_cover(a, d)).peekable();
            others.peek()?;
            let d = match self.closure() {
                Some(closure) => others.find(|&d| !closure.less(a, d)),
                None => {
                    let above = self.above(a);
                    others.find(|d| !above.contains(d.index()))
                }
            }?;
            Some(Quadruple { a, b, c, d })
        })
    }

    /// Two elements with two common upper covers, if there are any.
    pub fn find_x_cycle(&self) -> Option<Quadruple> {
        // Chiba and Nishizeki's order: each cycle is found from its busiest element, so hubs cost no more than once.
        let mut by_degree: Vec<Element> = self.elements().collect();
        by_degree.sort_by_key(|&e| std::cmp::Reverse(self.lower_covers(e).len() + self.upper_covers(e).len()));
        let mut done = vec![false; self.len()];
        let mut reached: Vec<Option<(Element, bool, Element)>> = vec![None; self.len()];
        for start in by_degree {
            done[start] = true;
            for rising in [true, false] {
                let step = |e, up| if up { self.upper_covers(e) } else { self.lower_covers(e) };
                for &via in step(start, rising).iter().filter(|&&via| !done[via]) {
                    for &end in step(via, !rising).iter().filter(|&&end| !done[end]) {
                        match reached[end].replace((start, rising, via)) {
                            Some((from, true, first)) if from == start && rising => {
                                return Some(Quadruple { a: start, b: end, c: first, d: via });
                            }
                            Some((from, false, first)) if from == start && !rising => {
                                return Some(Quadruple { a: first, b: via, c: start, d: end });
                            }
                            _ => {}
                        }
                    }
                }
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
