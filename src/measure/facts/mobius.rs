//! The Möbius function.

use num_bigint::{BigInt, Sign};
use serde_json::Value;

use super::Answer;
use crate::order::{Element, Poset, Side};
use crate::search::{Budget, Stopped};

/// Its values from `lower` to each element up to `upper`, which comes last. There are none unless `lower` ≤ `upper`.
pub(crate) fn mobius_between(
    poset: &Poset,
    lower: Element,
    upper: Element,
    budget: &Budget,
) -> Result<Vec<(Element, BigInt)>, Stopped> {
    let between = &poset.cones(&[lower], Side::Above) & &poset.cones(&[upper], Side::Below);
    let members: Vec<Element> = poset.bottom_up().iter().copied().filter(|element| between[element.index()]).collect();
    let values = from_bottom(&poset.subdiagram(&members), budget)?;
    Ok(members.into_iter().zip(values).collect())
}

/// For a poset with a least element: the values up to any other element add up to nothing.
fn from_bottom(poset: &Poset, budget: &Budget) -> Result<Vec<BigInt>, Stopped> {
    let closure = budget.closure_of(poset)?;
    let mut values = vec![BigInt::ZERO; poset.len()];
    let mut not_zero: Vec<Element> = Vec::new();
    for &element in poset.bottom_up() {
        budget.check()?;
        let below = not_zero.iter().filter(|&&other| closure.less(other, element));
        let sum: BigInt = below.map(|&other| &values[other]).sum();
        values[element] = if not_zero.is_empty() { BigInt::from(1) } else { -sum };
        if values[element].sign() != Sign::NoSign {
            not_zero.push(element);
        }
    }
    Ok(values)
}

pub(super) fn from_bottom_to_top(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    if poset.minimal().count() != 1 {
        return Ok(Answer::new("undefined", "it has no least element", Value::Null));
    }
    let values = from_bottom(poset, budget)?;
    let answer = match poset.maximal().collect::<Vec<_>>()[..] {
        [top] => {
            let value = &values[top];
            let json = i64::try_from(value).map_or_else(|_| Value::from(value.to_string()), Value::from);
            Answer::new(value.to_string(), "from the bottom to the top", json).counting(value.clone())
        }
        _ => Answer::new("undefined", "it has no greatest element", Value::Null),
    };
    Ok(answer
        .tagging("The Möbius function from the bottom to each element", poset, |element| values[element].to_string()))
}
