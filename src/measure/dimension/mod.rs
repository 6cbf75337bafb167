//! The dimension: the fewest linear extensions whose intersection is the order.

mod check;
mod colouring;
mod constructions;
mod critical;
mod encoding;
mod orientation;
mod parts;
mod refinement;
#[cfg(test)]
mod tests;
mod twins;

use serde_json::Value;

pub(crate) use orientation::two_realizer;
pub(crate) use parts::two_realizer_by_parts;

use super::bounds::{self, Witness};
use super::entry::Number;
use super::{Beside, Bounds, Evidence, Summary, json};
use crate::order::{Element, Poset};
use crate::search::Budget;
use crate::words::{counted, grouped};
use twins::Twins;

/// Linear extensions, each from the bottom up. It is empty where it would be too large to hold; the upper bound is
/// then at most the width, by Hiraguchi's theorem.
pub type Realizer = Vec<Vec<Element>>;

/// A larger realizer is left out, since nobody could read it and its JSON would take hundreds of megabytes.
const MOST_REALIZER_ENTRIES: usize = 4_000_000;
/// Each colour keeps an n × n matrix, and there can be n² critical pairs, so larger posets are not coloured.
const MOST_TO_COLOUR: usize = 2_500;
/// A smaller poset is quick to colour whole.
const LEAST_TO_SHRINK: usize = 100;
const SHARE_FOR_SHRINKING: f64 = 0.3;
/// The orientation, and then the chains, may each take this share of the time that is left.
const SHARE_OF_A_FIRST_TRY: f64 = 0.5;

/// The poset's dimension, with a realizer that attains the upper bound.
///
/// Dimension 2 is decided in polynomial time, by a transitive orientation (Dushnik and Miller). Beyond that the
/// critical pairs are coloured, greedily and by SAT, which can take exponential time.
pub fn dimension(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    if poset.height() == poset.len() {
        let mut found = Bounds::at_most(1, vec![poset.bottom_up().to_vec()]);
        found.raise(1, "a realizer has at least one extension");
        return bounds::checked(found, poset);
    }
    let twins = Twins::of(poset);
    let reduced = poset.subdiagram(&twins.representatives());
    let found = bounds::checked(at_least_two(&reduced, budget), &reduced);
    if found.upper > 2 && found.upper * poset.len() > MOST_REALIZER_ENTRIES {
        return Bounds { witness: Vec::new(), ..found };
    }
    let witness = twins.put_back(&found.witness);
    if !twins.are_put_back(poset, &found.witness, &witness) {
        return bounds::after_failed_check(Realizer::obvious(poset));
    }
    Bounds { witness, ..found }
}

/// For what is left of a poset that is no chain, once its twins are taken out.
fn at_least_two(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    if let Some(realizer) = constructions::rooted_forest(poset) {
        return not_a_chain(Bounds::at_most(2, realizer.into()));
    }
    if let Some(bounds) = by_critical_elements(poset, budget) {
        return bounds;
    }
    let oriented = two_realizer(poset, &budget.share(SHARE_OF_A_FIRST_TRY));
    if let Ok(Some(realizer)) = oriented {
        return not_a_chain(Bounds::at_most(2, realizer.into()));
    }
    let mut bounds = not_a_chain(constructions::by_chains(poset, &budget.share(SHARE_OF_A_FIRST_TRY)));
    if oriented == Ok(None) {
        bounds.raise(3, "its incomparability graph has no transitive orientation");
    }
    if poset.len() <= MOST_TO_COLOUR
        && let Ok(closure) = budget.closure_of(poset)
    {
        // Being stopped leaves the bounds proved so far.
        let _ = colouring::tighten(poset, closure, &mut bounds, budget);
    } else if bounds.is_open() && poset.len() > MOST_TO_COLOUR {
        bounds.reason += &format!("; there is no search where over {} elements matter", grouped(MOST_TO_COLOUR));
    }
    bounds
}

/// The suborder of the elements that are in critical pairs has the same dimension, and in a lattice it is small.
/// `None` if that would save little.
fn by_critical_elements(poset: &Poset, budget: &Budget) -> Option<Bounds<Realizer>> {
    if poset.len() < LEAST_TO_SHRINK {
        return None;
    }
    let looking = budget.share(SHARE_FOR_SHRINKING);
    let is_critical = critical::members(poset, looking.closure_of(poset).ok()?, &looking).ok()?;
    let kept: Vec<Element> = is_critical.ones().map(Element::new).collect();
    if kept.is_empty() || kept.len() > MOST_TO_COLOUR || 2 * kept.len() > poset.len() {
        return None;
    }
    let found = dimension(&poset.suborder(|element| is_critical[element.index()]).ok()?, budget);
    let lifted = |order: &Vec<Element>| {
        constructions::with_chain_highest(poset, &order.iter().map(|&element| kept[element]).collect::<Vec<_>>())
    };
    let fits = found.upper * poset.len() <= MOST_REALIZER_ENTRIES;
    let witness = if fits { found.witness.iter().map(lifted).collect() } else { Vec::new() };
    Some(Bounds { witness, ..found })
}

fn not_a_chain(mut bounds: Bounds<Realizer>) -> Bounds<Realizer> {
    bounds.raise(2, "it is not a chain");
    bounds
}

/// A lone extension is taken twice, since the twins that were taken out need two.
fn doubled_if_alone(mut realizer: Realizer) -> Realizer {
    if let [only] = &realizer[..] {
        realizer.push(only.clone());
    }
    realizer
}

pub(super) struct Dimension;

impl Number for Dimension {
    type Found = Bounds<Realizer>;
    const TITLE: &'static str = "Dimension";
    const HAS_WITNESS: bool = true;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found {
        dimension(poset, budget)
    }

    fn summary(found: &Self::Found) -> Summary {
        found.summary()
    }

    fn json(found: &Self::Found, poset: &Poset) -> Value {
        let mut value = json::bounds(found);
        value["realizer"] = if found.witness.is_empty() { Value::Null } else { json::id_lists(poset, &found.witness) };
        value
    }

    fn evidence(found: &Self::Found, _: &Poset) -> Option<Evidence> {
        let realizer = &found.witness;
        if realizer.is_empty() {
            return None;
        }
        let extensions = counted(realizer.len(), "linear extension");
        Some(Evidence::Part {
            caption: format!("A realizer: the order is the intersection of {extensions}"),
            elements: Vec::new(),
            covers: Vec::new(),
            beside: Some(Beside::Lists('L', realizer.clone())),
        })
    }
}
