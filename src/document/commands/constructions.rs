//! Replacing the poset by one that is made from it.

use std::sync::Arc;

use super::{edits, layers};
use crate::document::command::{Outcome, entry};
use crate::document::input::Content;
use crate::document::session::Call;
use crate::document::{CommandError, Input, Menu, Request, Spec};
use crate::layout::Layout;
use crate::order::{BuildError, Poset};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("dual", "The same as turnOver", edits::turn_over),
    Spec::edit("disjointSum INPUT", "Puts another poset beside it. INPUT may be the number of an open poset", |call| {
        let other = operand(call)?;
        replace(call, |poset| poset.sum(&other, false))
    }),
    Spec::edit("linearSum INPUT", "Puts another poset above it", |call| {
        let other = operand(call)?;
        replace(call, |poset| poset.sum(&other, true))
    }),
    Spec::edit("product INPUT", "Its product with another poset", |call| {
        let other = operand(call)?;
        replace(call, |poset| poset.product(&other))
    }),
    Spec::edit("suborder ELEMENT…", "Keeps only these elements", |call| {
        let kept = layers::elements(call, 0)?;
        edits::change(call, |sheet, _| Ok(sheet.poset.suborder(|element| kept.contains(&element))?))
    }),
    Spec::edit("interval LOWER UPPER", "Keeps only what lies between two elements", |call| {
        let ends = layers::elements(call, 0)?;
        edits::change(call, |sheet, names| {
            let poset = &sheet.poset;
            let mut rising = [(ends[0], ends[1]), (ends[1], ends[0])].into_iter();
            let found = rising.find(|&(lower, upper)| lower == upper || poset.above(lower).contains(upper.index()));
            let (lower, upper) = found.ok_or_else(|| format!("{} and {} are incomparable", names[0], names[1]))?;
            let between = &poset.above(lower) & &poset.below(upper);
            Ok(poset.suborder(|element| ends.contains(&element) || between.contains(element.index()))?)
        })
    }),
    Spec::edit("addBounds", "Adds a bottom and a top, where there is none", |call| {
        edits::change(call, |sheet, _| Ok(sheet.poset.bounded()?))
    })
    .in_menu(&[entry(Menu::Edit, "Add bounds", "", "")]),
    Spec::edit("downSets", "The lattice of its down-sets, each named by its maximal elements", |call| {
        replace(call, Poset::down_sets)
    })
    .in_menu(&[entry(Menu::Edit, "Lattice of down-sets", "", "")]),
    Spec::edit("completion", "Its Dedekind-MacNeille completion", |call| replace(call, Poset::completion))
        .in_menu(&[entry(Menu::Edit, "Dedekind-MacNeille completion", "", "")]),
];

fn operand(call: &mut Call) -> Result<Arc<Poset>, CommandError> {
    if call.word(0).parse::<usize>().is_ok() && !call.path(0).exists() {
        call.sheet()?;
        let sheets = call.document.sheets();
        return Ok(sheets[call.command.number(0, 1..=sheets.len())? - 1].poset.clone());
    }
    let input = Input::parse(call.word(0), &call.session.folder)?;
    match input.load(&Default::default(), call.document.settings().seed, &call.session.budget)? {
        Content::Poset(poset, _) => Ok(poset.into()),
        Content::Workspace(_) => Err("it takes a poset, not a workspace".into()),
    }
}

/// For a result so different that it is drawn afresh.
fn replace(call: &mut Call, make: impl FnOnce(&Poset) -> Result<Poset, BuildError>) -> Outcome {
    let sheet = call.sheet()?;
    let (made, layout) = (make(&sheet.poset)?, sheet.drawing.layout);
    let layout =
        if made.len() > 300 && matches!(layout, Layout::DimDraw | Layout::Force) { Layout::Layered } else { layout };
    sheet.replace_poset(made);
    (sheet.pinned, sheet.constraints, sheet.source) = Default::default();
    call.document.lay_out(layout, None, call.session)?;
    call.request(Request::Fit { all: false })
}
