//! The info JSON, and the pieces from which each measure makes its part.

use serde_json::{Map, Value, json};

use super::{Bounds, Measure, Report};
use crate::order::{Cover, Element, Poset};

impl Report {
    /// The poset's size and those of these measures that have been tried, with the witnesses.
    pub fn json(&self, poset: &Poset, measures: &[Measure]) -> Value {
        let mut json = json!({ "elements": poset.len(), "covers": poset.cover_count() });
        let mut classes = Map::new();
        for measure in Measure::with_facts().filter(|measure| measures.contains(measure)) {
            let Some(value) = measure.entry().json(self, poset) else { continue };
            if let Measure::Class(class) = measure {
                classes.insert(class.key().to_owned(), value);
            } else {
                json[measure.key()] = value;
            }
        }
        if !classes.is_empty() {
            json["classes"] = classes.into();
        }
        json
    }
}

/// An object with the two bounds and the reason, to which the measure adds its witness.
pub(super) fn bounds<W>(bounds: &Bounds<W>) -> Value {
    json!({ "lower": bounds.lower, "upper": bounds.upper, "reason": bounds.reason })
}

pub(super) fn ids(poset: &Poset, elements: &[Element]) -> Value {
    elements.iter().map(|&element| poset.id(element)).collect()
}

pub(super) fn id_lists(poset: &Poset, lists: &[Vec<Element>]) -> Value {
    lists.iter().map(|list| ids(poset, list)).collect()
}

/// Each cover as `[lower, upper]`.
pub(super) fn covers(poset: &Poset, covers: &[Cover]) -> Value {
    covers.iter().map(|cover| ids(poset, &[cover.lower, cover.upper])).collect()
}
