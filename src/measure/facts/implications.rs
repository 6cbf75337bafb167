//! The canonical basis of a context's implications (Guigues and Duquenne), by Ganter's NextClosure.

use fixedbitset::FixedBitSet;
use serde_json::{Value, json};

use super::{Answer, Line};
use crate::order::{CrossTable, Element, Poset, Side};
use crate::search::{Budget, Stopped};
use crate::words::grouped;

/// Every object with the attributes of the premise has those of the conclusion, which include the premise.
pub(super) struct Implication {
    pub premise: FixedBitSet,
    pub conclusion: FixedBitSet,
}

pub(super) fn canonical_basis(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    let Some(table) = CrossTable::of(poset) else {
        return Ok(Answer::new("undefined", "it is not the whole concept lattice of a context", Value::Null));
    };
    let names = |set: &FixedBitSet| set.ones().map(|column| table.attributes[column].name.as_str()).collect::<Vec<_>>();
    let (mut lines, mut json) = (Vec::new(), Vec::new());
    for Implication { premise, mut conclusion } in basis(&table, budget)? {
        conclusion.difference_with(&premise);
        let support = table.rows.iter().filter(|row| premise.is_subset(row)).count();
        budget.check()?;
        let element = concept_of(poset, &table, &premise).ok_or(Stopped)?;
        let (premise, conclusion) = (names(&premise), names(&conclusion));
        let given = if premise.is_empty() { "∅".to_owned() } else { premise.join(", ") };
        let following =
            if support == 0 { "everything (no object has these)".to_owned() } else { conclusion.join(", ") };
        lines.push(Line { text: format!("{given} → {following}"), value: None, element });
        json.push(json!({ "premise": premise, "conclusion": conclusion, "support": support }));
    }
    let count = lines.len();
    let answer = Answer::new(grouped(count), "the canonical basis, from which all others follow", json).counting(count);
    Ok(Answer { lines, ..answer })
}

/// The greatest concept that has these attributes.
fn concept_of(poset: &Poset, table: &CrossTable, set: &FixedBitSet) -> Option<Element> {
    let mut holders: Vec<Element> = set.ones().map(|column| table.attributes[column].concept).collect();
    holders.extend(poset.maximal().take(1));
    poset.common_bounds(&holders, Side::Below).nearest.first().copied()
}

/// The attributes of all objects that have these.
pub(super) fn closed(table: &CrossTable, set: &FixedBitSet) -> FixedBitSet {
    let mut shared = FixedBitSet::with_capacity(table.attributes.len());
    shared.insert_range(..);
    for row in table.rows.iter().filter(|row| set.is_subset(row)) {
        shared.intersect_with(row);
    }
    shared
}

/// Goes through the sets that the implications so far leave as they are. Those that the table does not give new ones.
pub(super) fn basis(table: &CrossTable, budget: &Budget) -> Result<Vec<Implication>, Stopped> {
    let mut basis = Vec::new();
    let mut set = FixedBitSet::with_capacity(table.attributes.len());
    loop {
        let conclusion = closed(table, &set);
        if conclusion != set {
            basis.push(Implication { premise: set.clone(), conclusion });
        }
        match next_after(set, &basis, budget)? {
            Some(next) => set = next,
            None => return Ok(basis),
        }
    }
}

/// The next set in lectic order that respects the implications.
fn next_after(mut set: FixedBitSet, basis: &[Implication], budget: &Budget) -> Result<Option<FixedBitSet>, Stopped> {
    for attribute in (0..set.len()).rev() {
        if set[attribute] {
            set.remove(attribute);
            continue;
        }
        budget.check()?;
        let mut next = set.clone();
        next.insert(attribute);
        let next = following_from(next, basis);
        if next.difference(&set).next() == Some(attribute) {
            return Ok(Some(next));
        }
    }
    Ok(None)
}

fn following_from(mut set: FixedBitSet, basis: &[Implication]) -> FixedBitSet {
    loop {
        let size = set.count_ones(..);
        for implication in basis {
            if implication.premise.is_subset(&set) {
                set.union_with(&implication.conclusion);
            }
        }
        if set.count_ones(..) == size {
            return set;
        }
    }
}
