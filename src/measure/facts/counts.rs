//! The numbers of maximal chains and of antichains.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::Answer;
use crate::measure::bits::Bits;
use crate::measure::counting::readable;
use crate::measure::small::{self, Small, with_words};
use crate::order::{Poset, Summands};
use crate::search::{Budget, Stopped};

/// Sums are split into sums only this deep, since each level copies them.
const MOST_SPLITS: u32 = 16;
/// The memo of antichains, or the counts of chains, may take about this much.
const MOST_BYTES: usize = 400 << 20;
const BYTES_BESIDE_A_SET: usize = 100;

pub(super) fn maximal_chains(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    let mut ending_at = vec![BigUint::ZERO; poset.len()];
    let mut bits_held = 0;
    for &element in poset.bottom_up() {
        budget.check()?;
        let from_below: BigUint = poset.lower_covers(element).iter().map(|&lower| &ending_at[lower]).sum();
        bits_held += from_below.bits() as usize;
        if bits_held / 8 > MOST_BYTES {
            return Err(budget.stopped_at(MOST_BYTES >> 20, "MB of memory"));
        }
        ending_at[element] = from_below.max(1u32.into());
    }
    let count = poset.maximal().map(|top| &ending_at[top]).sum();
    let caption = "How many rising paths lead from a minimal element to each";
    Ok(Answer::count(count, "counted exactly").tagging(caption, poset, |element| readable(&ending_at[element])))
}

pub(super) fn antichains(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    Ok(Answer::count(by_parts(poset, MOST_SPLITS, budget)?, "with the empty one; there are as many down-sets"))
}

/// An antichain takes any one of each component, and lies within one linear summand.
fn by_parts(poset: &Poset, splits_left: u32, budget: &Budget) -> Result<BigUint, Stopped> {
    let Summands { parts, are_side_by_side } = poset.summands();
    if parts.len() < 2 || splits_left == 0 {
        let too_large = || budget.stopped_at(small::MOST_ELEMENTS, "elements in a piece that is no sum");
        return with_words!(poset.len(), of_small(poset, budget), Err(too_large()));
    }
    let mut count = BigUint::from(1u32);
    for part in parts {
        budget.check()?;
        let own =
            if part.len() == 1 { 2u32.into() } else { by_parts(&poset.subdiagram(&part), splits_left - 1, budget)? };
        count = if are_side_by_side { count * own } else { count + own - 1u32 };
    }
    Ok(count)
}

fn of_small<const W: usize>(poset: &Poset, budget: &Budget) -> Result<BigUint, Stopped> {
    let small = Small::<W>::new(poset);
    Counter { small: &small, memo: HashMap::new(), budget }.count(small.all())
}

struct Counter<'a, const W: usize> {
    small: &'a Small<W>,
    /// The counts of connected sets.
    memo: HashMap<Bits<W>, BigUint>,
    budget: &'a Budget,
}

impl<const W: usize> Counter<'_, W> {
    fn count(&mut self, set: Bits<W>) -> Result<BigUint, Stopped> {
        let mut count = BigUint::from(1u32);
        for component in self.small.components(set) {
            self.learn(component)?;
            count *= &self.memo[&component];
        }
        Ok(count)
    }

    /// A down-set lacks an element and all above it, or has it and all below it. The element is the one that leaves
    /// least on both sides.
    fn learn(&mut self, connected: Bits<W>) -> Result<(), Stopped> {
        if self.memo.contains_key(&connected) {
            return Ok(());
        }
        self.budget.check()?;
        if self.memo.len() * (2 * size_of::<Bits<W>>() + BYTES_BESIDE_A_SET) > MOST_BYTES {
            return Err(self.budget.stopped_at(MOST_BYTES >> 20, "MB of memory"));
        }
        let small = self.small;
        let cones = |member: usize| [&small.above, &small.below].map(|side| (side[member] & connected).with(member));
        let [above, below] =
            connected.members().map(cones).max_by_key(|[above, below]| above.len() * below.len()).ok_or(Stopped)?;
        let count = self.count(connected - above)? + self.count(connected - below)?;
        self.memo.insert(connected, count);
        Ok(())
    }
}
