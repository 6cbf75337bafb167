//! The info JSON.

use serde_json::{Map, Value, json};

use super::{Bounds, Report};
use crate::order::{Cover, Element, Poset};

fn bounds<W>(bounds: &Bounds<W>, witness: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    let numbers = [("lower", json!(bounds.lower)), ("upper", json!(bounds.upper)), ("reason", json!(bounds.reason))];
    numbers.into_iter().chain(witness).collect()
}

impl Report {
    /// The poset's size and whatever has been measured, with the witnesses.
    pub fn json(&self, poset: &Poset) -> Value {
        let ids = |elements: &[Element]| elements.iter().map(|&element| poset.id(element)).collect::<Value>();
        let pairs = |covers: &[Cover]| covers.iter().map(|cover| ids(&[cover.lower, cover.upper])).collect::<Value>();
        let width = self.width.as_ref().map(|width| {
            let chains = width.witness.chains.iter().map(|chain| ids(chain)).collect();
            bounds(width, [("antichain", ids(&width.witness.antichain)), ("chains", chains)])
        });
        let jump_number =
            self.jump_number.as_ref().map(|jumps| bounds(jumps, [("extension", ids(jumps.witness.order()))]));
        let pagenumber = self.pagenumber.as_ref().map(|found| {
            let pages = found.witness.pages(poset).iter().map(|page| pairs(page)).collect();
            bounds(found, [("spine", ids(found.witness.spine().order())), ("pages", pages)])
        });
        let classes = self.classes.iter().map(|(class, verdict)| {
            let verdict = verdict.as_ref().map_or(json!({ "holds": null }), |verdict| {
                json!({ "holds": verdict.holds, "witness": ids(&verdict.elements), "reason": verdict.reason })
            });
            (class.key(), verdict)
        });
        let entries = [
            ("elements", Some(json!(poset.len()))),
            ("covers", Some(json!(poset.cover_count()))),
            ("height", self.height.map(Value::from)),
            ("width", width),
            ("jump_number", jump_number),
            ("pagenumber", pagenumber),
            ("classes", (!self.classes.is_empty()).then(|| classes.collect())),
        ];
        entries.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect::<Map<_, _>>().into()
    }
}
