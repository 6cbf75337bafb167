//! Finding the elements near a point or a segment without looking at them all.

use std::ops::Range;

use super::{Point, Rect};
use crate::order::Element;

/// So few elements are quicker to look through than to split.
const MOST_IN_A_LEAF: usize = 8;

/// A k-d tree that keeps the bounds of each part. It holds no positions, so each call is given them.
///
/// It takes O(n log n) to build. A short segment is looked up in O(log n), and one across the drawing in about O(√n).
pub(super) struct ElementTree {
    /// The elements of each node stand together.
    elements: Vec<Element>,
    /// Those of node `i`, whose halves are the nodes `2 i` and `2 i + 1`. The root is node 1.
    bounds: Vec<Rect>,
}

/// A node, with its part of [`ElementTree::elements`].
struct Node {
    index: usize,
    slots: Range<usize>,
}

impl Node {
    /// `None` for a leaf.
    fn halves(&self) -> Option<[Self; 2]> {
        if self.slots.len() <= MOST_IN_A_LEAF {
            return None;
        }
        let middle = self.slots.start + self.slots.len() / 2;
        Some([
            Self { index: 2 * self.index, slots: self.slots.start..middle },
            Self { index: 2 * self.index + 1, slots: middle..self.slots.end },
        ])
    }
}

impl ElementTree {
    /// The tree of all elements.
    pub(super) fn new(positions: &[Point]) -> Self {
        Self::of((0..positions.len()).map(Element::new).collect(), positions)
    }

    /// The tree of these elements only.
    pub(super) fn of(elements: Vec<Element>, positions: &[Point]) -> Self {
        let leaves = elements.len().div_ceil(MOST_IN_A_LEAF).next_power_of_two();
        let mut tree = Self { elements, bounds: vec![Rect::default(); 2 * leaves] };
        tree.build(tree.root(), positions);
        tree
    }

    fn root(&self) -> Node {
        Node { index: 1, slots: 0..self.elements.len() }
    }

    fn build(&mut self, node: Node, positions: &[Point]) {
        let elements = &mut self.elements[node.slots.clone()];
        let bounds = Rect::around(elements.iter().map(|&element| positions[element]));
        self.bounds[node.index] = bounds;
        let Some([first, second]) = node.halves() else { return };
        // Taking the axes in turn, and not the longer one, parts the few rows of a very wide drawing early.
        let splits_rows = node.index.ilog2().is_multiple_of(2);
        elements.select_nth_unstable_by(first.slots.len(), |&a, &b| {
            let by_x = positions[a].x.total_cmp(&positions[b].x);
            let by_y = positions[a].y.total_cmp(&positions[b].y);
            if splits_rows { by_y.then(by_x) } else { by_x.then(by_y) }
        });
        self.build(first, positions);
        self.build(second, positions);
    }

    /// Takes note that an element has moved, in linear time.
    pub(super) fn follow(&mut self, element: Element, to: Point) {
        let Some(slot) = self.elements.iter().position(|&other| other == element) else { return };
        let mut node = self.root();
        loop {
            self.bounds[node.index] = self.bounds[node.index].union(Rect { min: to, max: to });
            let Some([first, second]) = node.halves() else { return };
            node = if first.slots.contains(&slot) { first } else { second };
        }
    }

    /// Calls `found` with each element that is less than `reach` from a segment, and with its distance.
    pub(super) fn near_segment(
        &self,
        positions: &[Point],
        ends: [Point; 2],
        reach: f64,
        mut found: impl FnMut(Element, f64),
    ) {
        self.search(self.root(), positions, ends, reach, &mut found);
    }

    /// As [`Self::near_segment`], for a point.
    pub(super) fn near_point(&self, positions: &[Point], point: Point, reach: f64, found: impl FnMut(Element, f64)) {
        self.near_segment(positions, [point, point], reach, found);
    }

    fn search(
        &self,
        node: Node,
        positions: &[Point],
        [from, to]: [Point; 2],
        reach: f64,
        found: &mut impl FnMut(Element, f64),
    ) {
        if !self.bounds[node.index].grown(reach).meets_segment(from, to) {
            return;
        }
        if let Some(halves) = node.halves() {
            for half in halves {
                self.search(half, positions, [from, to], reach, found);
            }
            return;
        }
        for &element in &self.elements[node.slots] {
            let distance = positions[element].distance_to_segment(from, to);
            if distance < reach {
                found(element, distance);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_what_looking_at_every_element_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut point = || Point::new(rng.u8(..30).into(), rng.u8(..6).into());
        for count in [1, 8, 9, 16, 17, 33, 200] {
            let mut positions: Vec<Point> = (0..count).map(|_| point()).collect();
            let mut tree = ElementTree::new(&positions);
            for round in 0..40 {
                let moved = Element::new(round % count);
                positions[moved] = point();
                tree.follow(moved, positions[moved]);

                let [from, to] = [point(), point()];
                let mut found = Vec::new();
                tree.near_segment(&positions, [from, to], 0.7, |element, _| found.push(element.index()));
                found.sort_unstable();
                let is_near = |&index: &usize| positions[index].distance_to_segment(from, to) < 0.7;
                assert_eq!(found, (0..count).filter(is_near).collect::<Vec<_>>());
            }
        }
    }
}
