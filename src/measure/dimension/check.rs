//! Checking a realizer. Its extensions hold the order, so the question is whether they agree on anything more.
//! Each way in which a realizer is made has an exact check that costs no more than making it.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::Realizer;
use crate::measure::Bounds;
use crate::measure::bounds::{self, Witness};
use crate::order::{Element, LinearExtension, Poset};

impl Witness for Realizer {
    fn attains(bounds: &Bounds<Self>) -> bool {
        bounds.witness.is_empty() || bounds.witness.len() == bounds.upper
    }

    fn is_valid(&self, poset: &Poset) -> bool {
        if !self.iter().all(|order| LinearExtension::places_in(poset, order).is_ok()) {
            return false;
        }
        match &self[..] {
            // One that is left out claims nothing. Its bound is that of a checked partition into chains.
            [] => true,
            [first, second] => two_realize(poset, first, second),
            _ => has_each_element_highest(poset, self) || meet_in_order(poset, self),
        }
    }

    /// The dimension is at most the width, and so at most the number of elements. Twins that were taken out need 2.
    fn obvious(poset: &Poset) -> Bounds<Self> {
        Bounds::at_most(poset.len().max(2), Vec::new())
    }

    fn bytes(&self) -> usize {
        bounds::bytes_of_lists(self)
    }
}

/// Intersects the extensions as bit sets, in O(n²/64) for each.
fn meet_in_order(poset: &Poset, realizer: &Realizer) -> bool {
    let Some(closure) = poset.closure() else { return false };
    let mut everything = FixedBitSet::with_capacity(poset.len());
    everything.insert_range(..);
    let mut always_earlier = vec![everything; poset.len()];
    for order in realizer {
        let mut earlier = FixedBitSet::with_capacity(poset.len());
        for &element in order {
            always_earlier[element].intersect_with(&earlier);
            earlier.insert(element.index());
        }
    }
    poset.elements().all(|element| always_earlier[element] == *closure.below(element))
}

/// Whether each element has an extension in which only greater ones follow it. That is enough, though not needed,
/// and takes linear time for each extension.
fn has_each_element_highest(poset: &Poset, realizer: &Realizer) -> bool {
    let mut is_highest_somewhere = vec![false; poset.len()];
    for order in realizer {
        // All that follows an element is above it exactly when it is the only minimal one from there on.
        let mut is_minimal = vec![true; poset.len()];
        let mut minimal_count = 0;
        for &element in order.iter().rev() {
            minimal_count += 1;
            for &upper in poset.upper_covers(element) {
                if is_minimal[upper] {
                    is_minimal[upper] = false;
                    minimal_count -= 1;
                }
            }
            is_highest_somewhere[element] |= minimal_count == 1;
        }
    }
    !is_highest_somewhere.contains(&false)
}

/// An element's places in two extensions.
#[derive(Clone, Copy, Default)]
struct Point {
    x: usize,
    y: usize,
}

/// Whether all that follows an element in both extensions is at or beyond one of its upper covers, which by induction
/// from the top makes it greater. The covers form a staircase with nothing under it. It takes O((n + m) log n).
fn two_realize(poset: &Poset, first: &[Element], second: &[Element]) -> bool {
    let mut point = vec![Point::default(); poset.len()];
    for place in 0..poset.len() {
        point[first[place]].x = place;
        point[second[place]].y = place;
    }
    // The sweep goes down, so the tree holds the heights of just the points above the present one.
    let mut heights = RangeMinimum::new(poset.len());
    let mut staircase: Vec<Point> = Vec::new();
    for &element in second.iter().rev() {
        staircase.clear();
        staircase.extend(poset.upper_covers(element).iter().map(|&upper| point[upper]));
        staircase.sort_unstable_by_key(|step| step.x);
        staircase.push(Point { x: poset.len(), y: 0 });
        let mut from = point[element].x + 1;
        let mut ceiling = usize::MAX;
        for step in &staircase {
            if heights.least(from..step.x) < ceiling {
                return false;
            }
            from = step.x + 1;
            ceiling = ceiling.min(step.y);
        }
        heights.set(point[element].x, point[element].y);
    }
    true
}

/// A segment tree. Node i is the parent of 2i and 2i + 1, and the second half of the nodes are the leaves.
struct RangeMinimum {
    nodes: Vec<usize>,
}

impl RangeMinimum {
    fn new(len: usize) -> Self {
        Self { nodes: vec![usize::MAX; 2 * len] }
    }

    /// The value must be no more than any before it.
    fn set(&mut self, index: usize, value: usize) {
        let mut node = self.nodes.len() / 2 + index;
        while node > 0 {
            self.nodes[node] = value;
            node /= 2;
        }
    }

    /// `usize::MAX` where nothing is set.
    fn least(&self, range: Range<usize>) -> usize {
        let mut start = self.nodes.len() / 2 + range.start;
        let mut end = self.nodes.len() / 2 + range.end;
        let mut least = usize::MAX;
        while start < end {
            if start % 2 == 1 {
                least = least.min(self.nodes[start]);
            }
            if end % 2 == 1 {
                least = least.min(self.nodes[end - 1]);
            }
            start = start.div_ceil(2);
            end /= 2;
        }
        least
    }
}
