//! Posets made from the one on screen.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{edits, layers};
use crate::document::command::{Outcome, entry};
use crate::document::input::Content;
use crate::document::session::Call;
use crate::document::{CommandError, Input, Menu, Request, Spec};
use crate::layout::Layout;
use crate::order::{BuildError, Element, Poset};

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
        let between = interval(call)?;
        edits::change(call, |_, _| Ok(between))
    }),
    Spec::edit("focusInterval LOWER UPPER", "Opens what lies between two elements as a poset of its own", |call| {
        let (between, name) = (interval(call)?, format!("[{}, {}]", call.word(0), call.word(1)));
        open_part(call, name, between)
    }),
    Spec::edit(
        "focus ELEMENT [STEPS]",
        "Opens what is within 2 covers above and below an element, or STEPS, as a poset of its own",
        focus,
    ),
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

fn interval(call: &mut Call) -> Result<Poset, CommandError> {
    let (ends, poset) = (layers::elements(call, 0)?, call.sheet()?.poset.clone());
    let mut rising = [(ends[0], ends[1]), (ends[1], ends[0])].into_iter();
    let found = rising.find(|&(lower, upper)| lower == upper || poset.above(lower).contains(upper.index()));
    let (lower, upper) = found.ok_or_else(|| format!("{} and {} are incomparable", call.word(0), call.word(1)))?;
    let between = &poset.above(lower) & &poset.below(upper);
    let kept: Vec<Element> = poset.elements().filter(|e| ends.contains(e) || between.contains(e.index())).collect();
    Ok(poset.subdiagram(&kept))
}

fn focus(call: &mut Call) -> Outcome {
    let (command, sheet) = (call.command, call.sheet()?);
    let (centre, poset) = (sheet.element(&command.arguments[0])?, sheet.poset.clone());
    let (steps, mut kept) = (command.word(1).map_or(Ok(2), |_| command.number(1, 1..=1000))?, BTreeSet::from([centre]));
    for covers in [Poset::upper_covers, Poset::lower_covers] {
        let mut front = vec![centre];
        for _ in 0..steps {
            front = front
                .iter()
                .flat_map(|&element| covers(&poset, element))
                .copied()
                .filter(|&next| kept.insert(next))
                .collect();
        }
    }
    open_part(call, format!("around {}", poset.name(centre)), poset.suborder(|element| kept.contains(&element))?)
}

fn open_part(call: &mut Call, name: String, part: Poset) -> Outcome {
    call.document.add(name, part, Layout::Layered, None, call.session)?;
    call.request(Request::Fit { all: false })
}
