//! A realizer of two extensions, put together from those of a poset's components and linear summands.

use super::orientation;
use crate::order::{Element, Poset, Summands};
use crate::search::{Budget, Stopped};

/// Each level of parts takes linear time, so a poset that is nested more deeply is not taken further apart.
const MOST_LEVELS: usize = 8;

/// As [`orientation::two_realizer`], in a time that is quadratic only in the largest part.
///
/// # Errors
/// If the budget runs out, or a part is too large for a closure.
pub(crate) fn two_realizer_by_parts(poset: &Poset, budget: &Budget) -> Result<Option<[Vec<Element>; 2]>, Stopped> {
    realizer(poset, MOST_LEVELS, budget)
}

fn realizer(poset: &Poset, levels: usize, budget: &Budget) -> Result<Option<[Vec<Element>; 2]>, Stopped> {
    let Summands { parts, are_side_by_side } = poset.summands();
    if parts.len() < 2 || levels == 0 {
        return orientation::two_realizer(poset, budget);
    }
    let mut first = Vec::new();
    let mut seconds = Vec::new();
    for mut part in parts {
        if part.len() == 1 {
            first.push(part[0]);
            seconds.push(part);
            continue;
        }
        budget.check()?;
        part.sort_unstable();
        let Some(orders) = realizer(&poset.subdiagram(&part), levels - 1, budget)? else { return Ok(None) };
        let [own_first, own_second] =
            orders.map(|order| order.iter().map(|&element| part[element]).collect::<Vec<_>>());
        first.extend(own_first);
        seconds.push(own_second);
    }
    if are_side_by_side {
        seconds.reverse();
    }
    Ok(Some([first, seconds.concat()]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::{LinearExtension, samples};

    #[test]
    fn the_parts_realize_the_whole() {
        let budget = Budget::default();
        for poset in samples::random(500, 1..=10).chain(samples::family("series-parallel:60", 10)) {
            let found = two_realizer_by_parts(&poset, &budget).unwrap();
            assert_eq!(found.is_some(), orientation::two_realizer(&poset, &budget).unwrap().is_some());
            let Some(orders) = found else { continue };
            let orders = orders.map(|order| LinearExtension::new(&poset, order).unwrap());
            for a in poset.elements() {
                for b in poset.elements() {
                    let is_before = orders.iter().all(|order| order.place(a) < order.place(b));
                    assert_eq!(poset.closure().unwrap().less(a, b), is_before);
                }
            }
        }
    }
}
