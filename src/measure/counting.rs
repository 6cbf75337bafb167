//! The number of linear extensions.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashMap;

use num_bigint::BigUint;
use serde_json::Value;

use super::bits::Bits;
use super::entry::Number;
use super::small::{self, Small, with_words};
use super::{Evidence, Summary};
use crate::order::Poset;
use crate::search::{Budget, Stopped};
use crate::words;

/// The memo may take this much, which keeps the whole measure under a gigabyte.
const MEMO_BYTES: usize = 500 << 20;
/// About what an entry of the memo takes besides its set: the count, and its share of the table.
const BYTES_BESIDE_A_SET: usize = 100;
/// The first attempt may learn this many sets. Few enough that a bad direction is soon left.
const FIRST_MOST_KNOWN: usize = 2_000;
/// One product of numbers longer than this could overrun the time limit.
const MOST_BITS: u64 = 1 << 20;
/// A product of numbers up to this long takes less time than a look at the budget.
const QUICK_BITS: u64 = 1 << 12;
/// Counts up to this long, about 60 digits, are written in full.
const MOST_BITS_IN_FULL: u64 = 200;
/// A longer count is estimated from this many leading bits, which fit one word.
const LEADING_BITS: u64 = 60;

/// The number of linear extensions, or `None` if time or memory runs out, or a piece has over 1,024 elements.
///
/// Splits the poset into components and linear summands as far as it will go, and counts what is left by taking off
/// minimal or maximal elements with a memo. That can take time and memory exponential in the width.
pub fn linear_extensions(poset: &Poset, budget: &Budget) -> Option<BigUint> {
    count_by_parts(poset, budget).ok()
}

fn count_by_parts(poset: &Poset, budget: &Budget) -> Result<BigUint, Stopped> {
    let mut count = BigUint::from(1u32);
    let mut pending = vec![Cow::Borrowed(poset)];
    while let Some(part) = pending.pop() {
        let mut pieces = part.components();
        pieces.sort_by_key(|piece| Reverse(piece.len()));
        let mut placed = 0;
        for piece in &pieces {
            interleave(&mut count, placed, piece.len(), budget)?;
            placed += piece.len();
        }
        if pieces.len() == 1 {
            pieces = part.linear_summands();
        }
        if pieces.len() == 1 && part.len() > 1 {
            let too_large = || budget.stopped_at(small::MOST_ELEMENTS, "elements in a piece that is no sum");
            count *= with_words!(part.len(), count_unsplittable(&part, budget), Err(too_large()))?;
            continue;
        }
        budget.check()?;
        for piece in pieces.iter().filter(|piece| piece.len() > 1) {
            pending.push(Cow::Owned(part.subdiagram(piece)));
        }
    }
    Ok(count)
}

/// Multiplies by the number of ways to interleave a sequence of `more` with one of `placed`.
fn interleave(count: &mut BigUint, placed: usize, more: usize, budget: &Budget) -> Result<(), Stopped> {
    for i in 1..=more.min(placed) {
        *count *= more.max(placed) + i;
        if i > 1 {
            *count /= i;
        }
        if count.bits() > MOST_BITS {
            return Err(budget.stopped_at(MOST_BITS as usize, "binary digits"));
        }
        if count.bits() > QUICK_BITS {
            budget.check()?;
        }
    }
    Ok(())
}

/// One direction is often far cheaper than the other, so they take ever longer turns. What either learns serves both.
fn count_unsplittable<const W: usize>(poset: &Poset, budget: &Budget) -> Result<BigUint, Stopped> {
    let small = Small::<W>::new(poset);
    let bytes_of_an_entry = 2 * size_of::<Bits<W>>() + BYTES_BESIDE_A_SET;
    let mut counter = Counter {
        small: &small,
        twins: small.twins(poset),
        memo: HashMap::new(),
        budget,
        from_below: true,
        most_known: FIRST_MOST_KNOWN,
    };
    loop {
        if let Ok(count) = counter.count(small.all()) {
            return Ok(count);
        }
        budget.check()?;
        if counter.most_known * bytes_of_an_entry > MEMO_BYTES {
            return Err(budget.stopped_at(MEMO_BYTES >> 20, "MB of memory"));
        }
        counter.from_below = !counter.from_below;
        counter.most_known = counter.most_known * 3 / 2;
    }
}

struct Counter<'a, const W: usize> {
    small: &'a Small<W>,
    twins: Vec<Bits<W>>,
    /// The counts of connected sets.
    memo: HashMap<Bits<W>, BigUint>,
    budget: &'a Budget,
    /// Whether this turn takes off minimal elements, or maximal ones.
    from_below: bool,
    /// The turn ends when the memo is larger than this.
    most_known: usize,
}

impl<const W: usize> Counter<'_, W> {
    /// The recursion is as deep as the set is large, which `W` bounds.
    fn count(&mut self, set: Bits<W>) -> Result<BigUint, Stopped> {
        let mut count = BigUint::from(1u32);
        let mut placed = 0;
        for component in self.small.components(set) {
            interleave(&mut count, placed, component.len(), self.budget)?;
            placed += component.len();
            // A smaller component is a chain, with one extension.
            if component.len() > 2 {
                self.learn(component)?;
                count *= &self.memo[&component];
            }
        }
        Ok(count)
    }

    fn learn(&mut self, connected: Bits<W>) -> Result<(), Stopped> {
        if self.memo.contains_key(&connected) {
            return Ok(());
        }
        if self.memo.len() > self.most_known || self.budget.is_spent() {
            return Err(Stopped);
        }
        let beyond = if self.from_below { &self.small.below } else { &self.small.above };
        let mut count = BigUint::ZERO;
        for end in connected.members().filter(|&member| (beyond[member] & connected).is_empty()) {
            // It makes no difference which of several twins goes, so the first stands for all.
            let twins = self.twins[end] & connected;
            if twins.first() == Some(end) {
                count += self.count(connected - Bits::EMPTY.with(end))? * twins.len();
            }
        }
        self.memo.insert(connected, count);
        Ok(())
    }
}

pub(super) struct LinearExtensions;

impl Number for LinearExtensions {
    type Found = Option<BigUint>;
    const TITLE: &'static str = "Linear extensions";
    const HAS_WITNESS: bool = false;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found {
        linear_extensions(poset, budget)
    }

    fn summary(found: &Self::Found) -> Summary {
        match found {
            Some(count) => Summary::settled(readable(count), "counted exactly"),
            None => Summary::given_up("unknown"),
        }
    }

    fn json(found: &Self::Found, _: &Poset) -> Value {
        found.as_ref().map(BigUint::to_string).into()
    }

    fn evidence(_: &Self::Found, _: &Poset) -> Option<Evidence> {
        None
    }
}

/// In full up to a point, and then by its leading digits.
pub(super) fn readable(count: &BigUint) -> String {
    if count.bits() <= MOST_BITS_IN_FULL {
        return words::grouped(count);
    }
    let dropped_bits = count.bits() - LEADING_BITS;
    let leading = (count >> dropped_bits).iter_u64_digits().next().unwrap_or(1);
    let logarithm = (leading as f64).log10() + dropped_bits as f64 * 2f64.log10();
    format!("≈ {:.3}e{}", 10f64.powf(logarithm.fract()), logarithm.floor())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn agrees_with_listing_them() {
        for poset in samples::random(200, 1..=7) {
            assert_eq!(linear_extensions(&poset, &Budget::default()), Some(samples::extensions(&poset).len().into()));
        }
    }

    #[test]
    fn knows_the_classical_counts() {
        // 25!, the hook length formula for a 5 × 5 square, and the count for the subsets of a 5-set.
        for (name, count) in [
            ("antichain:25", "15511210043330985984000000"),
            ("grid:5,5", "701149020"),
            ("boolean:5", "14807804035657359360"),
        ] {
            assert_eq!(linear_extensions(&samples::named(name), &Budget::default()).unwrap().to_string(), count);
        }
    }
}
