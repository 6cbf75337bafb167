//! The info JSON.

use serde_json::{Map, Value, json};

use super::{Bounds, Measure, Report};
use crate::order::{Cover, Element, Poset};

fn bounds<W>(bounds: &Bounds<W>, witness: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    let numbers = [("lower", json!(bounds.lower)), ("upper", json!(bounds.upper)), ("reason", json!(bounds.reason))];
    numbers.into_iter().chain(witness).collect()
}

impl Report {
    /// The poset's size and those of these measures that have been tried, with the witnesses.
    pub fn json(&self, poset: &Poset, measures: &[Measure]) -> Value {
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
        let dimension = self.dimension.as_ref().map(|found| {
            let realizer =
                (!found.witness.is_empty()).then(|| found.witness.iter().map(|order| ids(order)).collect::<Value>());
            bounds(found, [("realizer", realizer.into())])
        });
        let classes = self.classes.iter().filter(|(class, _)| measures.contains(&Measure::Class(**class))).map(
            |(class, verdict)| {
                let verdict = verdict.as_ref().map_or(json!({ "holds": null }), |verdict| {
                    let mut value =
                        json!({ "holds": verdict.holds, "witness": ids(&verdict.elements), "reason": verdict.reason });
                    if !verdict.covers.is_empty() {
                        value["covers"] = pairs(&verdict.covers);
                    }
                    if !verdict.intervals.is_empty() {
                        value["intervals"] =
                            poset.elements().map(|e| (poset.id(e), json!(verdict.intervals[e]))).collect();
                    }
                    value
                });
                (class.key(), verdict)
            },
        );
        let entries = [
            ("elements", Some(json!(poset.len()))),
            ("covers", Some(json!(poset.cover_count()))),
            ("height", self.height.map(Value::from)),
            ("width", width),
            ("jump_number", jump_number),
            ("pagenumber", pagenumber),
            ("dimension", dimension),
            (
                "linear_extensions",
                self.linear_extensions.as_ref().map(|count| count.as_ref().map(ToString::to_string).into()),
            ),
            ("classes", (classes.clone().count() > 0).then(|| classes.collect())),
        ];
        let wanted = |key: &str| Measure::NUMBERS.iter().all(|number| number.key() != key || measures.contains(number));
        entries
            .into_iter()
            .filter(|(key, _)| wanted(key))
            .filter_map(|(key, value)| Some((key.to_owned(), value?)))
            .collect::<Map<_, _>>()
            .into()
    }
}
