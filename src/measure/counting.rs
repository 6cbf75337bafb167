//! The number of linear extensions.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::bits::Bits;
use super::small::{Small, with_words};
use crate::order::Poset;
use crate::search::{Budget, Stopped};

const MEMO_BYTES: usize = 500 << 20;
/// One product of numbers longer than this could overrun the time limit.
const MOST_BITS: u64 = 1 << 20;

/// Splits the poset into components and linear summands as far as it will go, and counts what is left by taking off
/// minimal or maximal elements with a memo. `None` if time or memory runs out.
pub fn linear_extensions(poset: &Poset, budget: &Budget) -> Option<BigUint> {
    let mut count = BigUint::from(1u32);
    let mut pending = vec![std::borrow::Cow::Borrowed(poset)];
    while let Some(part) = pending.pop() {
        let mut pieces = part.components();
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        let mut placed = 0;
        for piece in &pieces {
            interleave(&mut count, placed, piece.len(), budget).ok()?;
            placed += piece.len();
        }
        if pieces.len() == 1 {
            pieces = part.linear_summands();
        }
        if pieces.len() == 1 && part.len() > 1 {
            count *= with_words!(part.len(), count_prime(&part, budget), Err(Stopped)).ok()?;
        } else {
            budget.check().ok()?;
            pending.extend(
                pieces
                    .iter()
                    .filter(|piece| piece.len() > 1)
                    .map(|piece| std::borrow::Cow::Owned(part.subdiagram(piece))),
            );
        }
    }
    Some(count)
}

/// Multiplies by the number of ways to interleave a sequence of `more` with one of `placed`.
fn interleave(count: &mut BigUint, placed: usize, more: usize, budget: &Budget) -> Result<(), Stopped> {
    for i in 1..=more.min(placed) {
        *count *= more.max(placed) + i;
        if i > 1 {
            *count /= i;
        }
        if count.bits() > 1 << 12 && (count.bits() > MOST_BITS || budget.is_spent()) {
            return Err(Stopped);
        }
    }
    Ok(())
}

fn count_prime<const W: usize>(poset: &Poset, budget: &Budget) -> Result<BigUint, Stopped> {
    let small = Small::<W>::new(poset);
    let mut counter = Counter { small: &small, memo: HashMap::new(), budget, from_below: true, most_known: 2_000 };
    // One direction is often far cheaper than the other. What either learns serves both.
    loop {
        match counter.count(small.all()) {
            Ok(count) => return Ok(count),
            Err(_) if budget.is_spent() || counter.most_known * (2 * size_of::<Bits<W>>() + 100) > MEMO_BYTES => {
                return Err(Stopped);
            }
            Err(_) => (counter.from_below, counter.most_known) = (!counter.from_below, counter.most_known * 3 / 2),
        }
    }
}

struct Counter<'a, const W: usize> {
    small: &'a Small<W>,
    memo: HashMap<Bits<W>, BigUint>,
    budget: &'a Budget,
    from_below: bool,
    most_known: usize,
}

impl<const W: usize> Counter<'_, W> {
    /// The recursion is as deep as the set is large, which `W` bounds.
    fn count(&mut self, set: Bits<W>) -> Result<BigUint, Stopped> {
        let (mut count, mut placed) = (BigUint::from(1u32), 0);
        for component in self.small.components(set) {
            interleave(&mut count, placed, component.len(), self.budget)?;
            placed += component.len();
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
        for end in connected.members().filter(|&v| (beyond[v] & connected).is_empty()) {
            count += self.count(connected - Bits::EMPTY.with(end))?;
        }
        self.memo.insert(connected, count);
        Ok(())
    }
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
