//! What a dominance drawing shows, and what may be claimed about it.

use std::borrow::Cow;
use std::sync::Arc;

use crate::order::{Cover, Element, LinearExtension, Poset};

/// Two linear extensions, one for each axis.
pub type Pair = [LinearExtension; 2];

/// Two linear extensions, and what they add to the order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Dominance {
    /// The two extensions. Their intersection is the order with the inserted pairs.
    pub realizer: Pair,
    /// The incomparable pairs that both order alike.
    pub inserted: Vec<Cover>,
    /// No two extensions insert fewer.
    pub least: usize,
    /// Whether neighbours along an axis share a coordinate where the order allows.
    pub compact: bool,
    /// Solutions with as few inserted pairs, the best picture first.
    pub solutions: Arc<[Pair]>,
}

impl Dominance {
    /// Lists the inserted pairs, in quadratic time. If they are fewer than `least`, that bound is false, and nothing is
    /// known to be proved.
    pub(crate) fn new(poset: &Poset, realizer: Pair, least: usize) -> Self {
        let inserted = ordered_alike(poset, &realizer);
        let least = if least <= inserted.len() { least } else { 0 };
        Self { solutions: Arc::new([realizer.clone()]), realizer, inserted, least, compact: false }
    }

    /// For two extensions whose intersection is known to be the order itself.
    pub(super) fn exact(realizer: Pair) -> Self {
        Self { solutions: Arc::new([realizer.clone()]), realizer, inserted: Vec::new(), least: 0, compact: false }
    }

    /// Which of the solutions it is, counted from 1.
    pub fn solution_number(&self) -> Option<usize> {
        self.solutions.iter().position(|pair| *pair == self.realizer).map(|index| index + 1)
    }

    /// Whether it is proved that no two extensions insert fewer pairs than these.
    pub fn is_proved_least(&self) -> bool {
        self.least == self.inserted.len()
    }
}

/// The two orders as a witness; `None` unless both are linear extensions of the poset.
pub(super) fn checked_pair(poset: &Poset, [first, second]: [Vec<Element>; 2]) -> Option<Pair> {
    Some([LinearExtension::new(poset, first).ok()?, LinearExtension::new(poset, second).ok()?])
}

/// The incomparable pairs that both extensions order alike.
fn ordered_alike(poset: &Poset, [first, second]: &Pair) -> Vec<Cover> {
    let mut alike = Vec::new();
    let second_places: Vec<u32> = first.order().iter().map(|&element| second.place(element) as u32).collect();
    for (place, &lower) in first.order().iter().enumerate() {
        let above = match poset.closure() {
            Some(closure) => Cow::Borrowed(closure.above(lower)),
            None => Cow::Owned(poset.above(lower)),
        };
        // All that is above it comes later in both. Counting is far quicker than listing, and mostly shows no others.
        let own_place = second_places[place];
        let later_in_both: u32 = second_places[place + 1..].iter().map(|&other| u32::from(other > own_place)).sum();
        if later_in_both as usize == above.count_ones(..) {
            continue;
        }
        for &upper in &first.order()[place + 1..] {
            if second.place(lower) < second.place(upper) && !above.contains(upper.index()) {
                alike.push(Cover::new(lower, upper));
            }
        }
    }
    alike
}
