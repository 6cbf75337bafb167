//! Two-dimensional posets: those whose incomparability graph has a transitive orientation (Dushnik and Miller).

use fixedbitset::FixedBitSet;

use super::refinement;
use crate::order::{Closure, Element, Poset};
use crate::search::{Budget, Stopped};

/// Forcing edge by edge takes cubic time, which beyond this size is felt.
const MOST_TO_FORCE: usize = 500;
/// Up to this size the whole test takes less than a millisecond, so it is finished even on a spent budget.
const MOST_TO_FINISH_ANYWAY: usize = 100;
/// Following one edge is too quick to be worth a look at the clock.
const EDGES_BETWEEN_CHECKS: usize = 1024;

/// Two linear extensions whose intersection is the order, if there are such.
///
/// Golumbic's method: orient an edge, follow all that this forces, take those edges out, and repeat. It takes O(n/64)
/// for each incomparable pair, so a large poset goes to [`refinement`] instead.
///
/// # Errors
/// If the budget runs out, or the poset is too large for a closure.
pub(crate) fn two_realizer(poset: &Poset, budget: &Budget) -> Result<Option<[Vec<Element>; 2]>, Stopped> {
    let closure = budget.closure_of(poset)?;
    if poset.len() > MOST_TO_FORCE {
        return refinement::two_realizer(poset, closure, budget);
    }
    let mut orientation = Orientation::new(poset, closure);
    for left in 0..poset.len() {
        while let Some(right) = orientation.open[left].minimum() {
            if !orientation.orient_class(Edge::new(left, right), budget)? {
                return Ok(None);
            }
        }
    }
    let extension = |earlier: &[FixedBitSet]| {
        let mut order: Vec<Element> = poset.elements().collect();
        order.sort_by_cached_key(|&element| closure.below(element).count_ones(..) + earlier[element].count_ones(..));
        order
    };
    Ok(Some([extension(&orientation.left_of), extension(&orientation.right_of)]))
}

/// An incomparable pair, oriented.
#[derive(Clone, Copy)]
struct Edge {
    left: u32,
    right: u32,
}

impl Edge {
    fn new(left: usize, right: usize) -> Self {
        Self { left: left as u32, right: right as u32 }
    }

    fn ends(self) -> (usize, usize) {
        (self.left as usize, self.right as usize)
    }
}

/// Three matrices, with a row for each element.
struct Orientation {
    /// The edges that are in no finished class.
    open: Vec<FixedBitSet>,
    left_of: Vec<FixedBitSet>,
    right_of: Vec<FixedBitSet>,
    /// Room for one row, so that following an edge allocates nothing.
    scratch: FixedBitSet,
}

impl Orientation {
    fn new(poset: &Poset, closure: &Closure) -> Self {
        let empty = vec![FixedBitSet::with_capacity(poset.len()); poset.len()];
        Self {
            open: poset.elements().map(|element| closure.incomparable_to(element)).collect(),
            left_of: empty.clone(),
            right_of: empty,
            scratch: FixedBitSet::new(),
        }
    }

    /// Orients an edge and all that it forces. Says whether that could be done.
    fn orient_class(&mut self, first: Edge, budget: &Budget) -> Result<bool, Stopped> {
        let mut forced = std::mem::take(&mut self.scratch);
        let mut class = Vec::new();
        self.orient(first, &mut class);
        let mut followed = 0;
        while let Some(edge) = class.get(followed) {
            let (a, b) = edge.ends();
            if followed.is_multiple_of(EDGES_BETWEEN_CHECKS) && self.open.len() > MOST_TO_FINISH_ANYWAY {
                budget.check()?;
            }
            followed += 1;
            // a → b forces a → c for each neighbour c of a that is none of b's.
            forced.clone_from(&self.open[a]);
            forced.difference_with(&self.open[b]);
            forced.difference_with(&self.right_of[a]);
            for c in forced.ones() {
                if !self.orient(Edge::new(a, c), &mut class) {
                    return Ok(false);
                }
            }
            // In the mirror image, it forces c → b.
            forced.clone_from(&self.open[b]);
            forced.difference_with(&self.open[a]);
            forced.difference_with(&self.left_of[b]);
            for c in forced.ones() {
                if !self.orient(Edge::new(c, b), &mut class) {
                    return Ok(false);
                }
            }
        }
        for (a, b) in class.into_iter().map(Edge::ends) {
            self.open[a].remove(b);
            self.open[b].remove(a);
        }
        self.scratch = forced;
        Ok(true)
    }

    /// Adds the edge to the class, unless it points the other way already.
    #[inline]
    fn orient(&mut self, edge: Edge, class: &mut Vec<Edge>) -> bool {
        let (left, right) = edge.ends();
        if self.right_of[right].contains(left) {
            return false;
        }
        self.right_of[left].insert(right);
        self.left_of[right].insert(left);
        class.push(edge);
        true
    }
}
