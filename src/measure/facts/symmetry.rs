//! Automorphisms and the canonical form.

use num_bigint::BigUint;

use super::Answer;
use crate::measure::Beside;
use crate::order::Poset;
use crate::search::{Budget, Stopped};
use crate::words::counted;

pub(super) fn automorphisms(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    let symmetries = poset.symmetries(&mut || budget.is_spent()).ok_or(Stopped)?;
    let mut count = BigUint::from(1u32);
    for &factor in &symmetries.factors {
        budget.check()?;
        count *= factor;
    }
    let orbits = counted(symmetries.orbits.len(), "orbit");
    let caption = format!("{orbits}: automorphisms take elements with the same number to each other");
    let numbers = Beside::numbering(&symmetries.orbits, 1);
    Ok(Answer::count(count, format!("with {orbits}")).showing(caption, Vec::new(), Some(numbers)))
}

/// The number of elements, and then the covers in the canonical numbering.
pub(super) fn canonical(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    let order = poset.symmetries(&mut || budget.is_spent()).ok_or(Stopped)?.order;
    let covers = poset.covers_by_place(&order);
    let covers: Vec<String> =
        covers.iter().map(|(lower, upper)| format!("{}<{}", lower.index(), upper.index())).collect();
    let form = format!("{}:{}", poset.len(), covers.join(","));
    let places: Vec<_> = order.into_iter().map(|element| vec![element]).collect();
    let answer = Answer::new(&form, "equal exactly for isomorphic posets", form.as_str());
    Ok(answer.showing("The canonical numbering", Vec::new(), Some(Beside::numbering(&places, 0))))
}
