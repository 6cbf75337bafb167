//! Critical pairs. Linear extensions realize a poset exactly when they reverse them all.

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

pub(super) fn pairs(poset: &Poset, closure: &Closure, budget: &Budget) -> Result<Vec<Critical>, Stopped> {
    let mut pairs = Vec::new();
    for a in poset.elements() {
        budget.check()?;
        let mut candidates = closure.incomparable_to(a);
        poset.lower_covers(a).iter().for_each(|&lower| candidates.intersect_with(closure.above(lower)));
        let fits = |b: &Element| poset.upper_covers(*b).iter().all(|&upper| closure.less(a, upper));
        pairs.extend(candidates.ones().map(Element::new).filter(fits).map(|b| Critical { a, b }));
    }
    Ok(pairs)
}

impl Critical {
    /// Whether no linear extension reverses both.
    pub fn excludes(self, other: Self, closure: &Closure) -> bool {
        (self.a == other.b || closure.less(self.a, other.b)) && (other.a == self.b || closure.less(other.a, self.b))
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

    pub fn reverses(&self, pair: Critical) -> bool {
        self.above[pair.b].contains(pair.a.index())
    }

    /// Reverses the pair, unless that would make a cycle.
    pub fn reverse(&mut self, pair: Critical) -> bool {
        if self.above[pair.a].contains(pair.b.index()) {
            return false;
        }
        let mut gained = self.above[pair.a].clone();
        gained.insert(pair.a.index());
        for (element, above) in self.above.iter_mut().enumerate() {
            if (element == pair.b.index() || above.contains(pair.b.index())) && !above.contains(pair.a.index()) {
                above.union_with(&gained);
            }
        }
        true
    }

    pub fn linear_extension(&self) -> Vec<Element> {
        let mut order: Vec<Element> = (0..self.above.len()).map(Element::new).collect();
        order.sort_by_cached_key(|&element| std::cmp::Reverse(self.above[element].count_ones(..)));
        order
    }
}

/// Puts each pair, in this order, into the first extension that can take it. Also returns each one's pairs.
pub(super) fn first_fit(
    start: &Extended,
    pairs: &[Critical],
    budget: &Budget,
) -> Result<Vec<(Extended, Vec<Critical>)>, Stopped> {
    let mut colours: Vec<(Extended, Vec<Critical>)> = Vec::new();
    let most_colours = (4 << 30) / start.above.len().pow(2).max(1);
    for (index, &pair) in pairs.iter().enumerate() {
        if index % 256 == 255 {
            budget.check()?;
        }
        let free = colours.iter().position(|(extended, _)| extended.reverses(pair));
        match free.or_else(|| colours.iter_mut().position(|(extended, _)| extended.reverse(pair))) {
            Some(colour) => colours[colour].1.push(pair),
            None if colours.len() == most_colours => return Err(Stopped),
            None => {
                let mut extended = start.clone();
                extended.reverse(pair);
                colours.push((extended, vec![pair]));
            }
        }
    }
    Ok(colours)
}
