//! Critical pairs. Linear extensions realize a poset exactly when they reverse them all.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;

use crate::order::{Closure, Element, Poset};
use crate::search::{Budget, Stopped};

/// Incomparable, with all that is below `a` below `b`, and all that is above `b` above `a`.
/// To reverse it is to put `b` before `a`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Critical {
    pub a: Element,
    pub b: Element,
}

/// All critical pairs, sorted.
pub(super) fn pairs(poset: &Poset, closure: &Closure, budget: &Budget) -> Result<Vec<Critical>, Stopped> {
    let mut pairs = Vec::new();
    for a in poset.elements() {
        budget.check()?;
        pairs.extend(partners(poset, closure, a).into_iter().map(|b| Critical { a, b }));
    }
    Ok(pairs)
}

/// The elements that are in any critical pair.
pub(super) fn members(poset: &Poset, closure: &Closure, budget: &Budget) -> Result<FixedBitSet, Stopped> {
    let mut members = FixedBitSet::with_capacity(poset.len());
    for a in poset.elements() {
        budget.check()?;
        for b in partners(poset, closure, a) {
            members.extend([a.index(), b.index()]);
        }
    }
    Ok(members)
}

fn partners(poset: &Poset, closure: &Closure, a: Element) -> Vec<Element> {
    let mut candidates = closure.incomparable_to(a);
    for &lower in poset.lower_covers(a) {
        candidates.intersect_with(closure.above(lower));
    }
    let fits = |b: &Element| poset.upper_covers(*b).iter().all(|&upper| closure.less(a, upper));
    candidates.ones().map(Element::new).filter(fits).collect()
}

impl Critical {
    /// Whether no linear extension reverses both.
    pub fn excludes(self, other: Self, closure: &Closure) -> bool {
        let at_most = |lower: Element, upper: Element| lower == upper || closure.less(lower, upper);
        at_most(self.a, other.b) && at_most(other.a, self.b)
    }
}

/// The order with some pairs reversed, kept transitive.
#[derive(Clone)]
pub(super) struct Extended {
    above: Vec<FixedBitSet>,
}

impl Extended {
    pub fn new(poset: &Poset, closure: &Closure) -> Self {
        Self { above: poset.elements().map(|element| closure.above(element).clone()).collect() }
    }

    /// The size of its matrix.
    pub fn bits(&self) -> usize {
        self.above.len().pow(2)
    }

    /// Whether it has `b` below `a` already.
    pub fn reverses(&self, pair: Critical) -> bool {
        self.above[pair.b].contains(pair.a.index())
    }

    /// Reverses the pair, unless that would make a cycle. Says whether it is reversed now.
    pub fn reverse(&mut self, pair: Critical) -> bool {
        if self.above[pair.a].contains(pair.b.index()) {
            return false;
        }
        let mut gained = self.above[pair.a].clone();
        gained.insert(pair.a.index());
        for (element, above) in self.above.iter_mut().enumerate() {
            let is_at_most_b = element == pair.b.index() || above.contains(pair.b.index());
            if is_at_most_b && !above.contains(pair.a.index()) {
                above.union_with(&gained);
            }
        }
        true
    }

    /// An element has more above it than any greater one has, so that number sorts them.
    pub fn linear_extension(&self) -> Vec<Element> {
        let mut order: Vec<Element> = (0..self.above.len()).map(Element::new).collect();
        order.sort_by_cached_key(|&element| Reverse(self.above[element].count_ones(..)));
        order
    }
}
