//! Lower bounds for posets of any size. Each limits the steps: neighbours in an extension that are a cover.

use fixedbitset::FixedBitSet;

use crate::order::{Poset, Side};
use crate::search::{Budget, Stopped};

/// The matrix of a larger poset takes over 50 MB.
const MOST_FOR_RANK: usize = 20_000;

/// Each element that is not maximal starts at most one step. All lower covers of the first step's top come before it,
/// and only one of them starts a step. The same holds upside down.
pub(super) fn by_first_step(poset: &Poset) -> usize {
    let most_steps = |side: Side| {
        let degrees =
            |side| poset.elements().map(move |element| poset.covers_on(element, side).len()).filter(|&count| count > 0);
        let wasted = degrees(side.opposite()).min().map_or(0, |least| least - 1);
        degrees(side).count() - wasted
    };
    poset.len().saturating_sub(1 + most_steps(Side::Above).min(most_steps(Side::Below)))
}

/// The steps pick out a triangular part of the matrix of covers, so there are no more than its rank over GF(2).
pub(super) fn by_rank(poset: &Poset, budget: &Budget) -> Result<usize, Stopped> {
    if poset.len() > MOST_FOR_RANK {
        return Err(Stopped);
    }
    let mut pivots: Vec<Option<FixedBitSet>> = vec![None; poset.len()];
    for element in poset.elements() {
        budget.check()?;
        let mut row = FixedBitSet::with_capacity(poset.len());
        row.extend(poset.upper_covers(element).iter().map(|upper| upper.index()));
        while let Some(lead) = row.minimum() {
            let Some(pivot) = &pivots[lead] else {
                pivots[lead] = Some(row);
                break;
            };
            row ^= pivot;
        }
    }
    Ok(poset.len().saturating_sub(1 + pivots.iter().flatten().count()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::jump::tests::naive;
    use crate::order::samples;

    #[test]
    fn neither_passes_the_jump_number() {
        for poset in samples::random(500, 1..=11).chain(samples::family("hierarchy:2,5,0.8", 40)) {
            assert!(by_first_step(&poset).max(by_rank(&poset, &Budget::default()).unwrap()) <= naive(&poset));
        }
        assert_eq!(by_first_step(&samples::named("standard:20")), 37);
        assert_eq!(by_rank(&samples::named("boolean:7"), &Budget::default()), Ok(63));
    }
}
