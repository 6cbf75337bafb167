//! Selecting, measuring, and showing a measure's witness.

use std::sync::Arc;
use std::time::Duration;

use super::chains;
use crate::document::command::{Call, InLesson, Outcome, entry};
use crate::document::redraw::Start;
use crate::document::selection::Witness;
use crate::document::sheet::{Change, Redrawing, Scale, Wishes};
use crate::document::{Document, Menu, Request, Selection, Spec};
use crate::figure::Aside;
use crate::layout::{Layout, book, lr};
use crate::measure::{Beside, Evidence, Measure};
use crate::order::{Element, LinearExtension};

/// For each measure that is not known yet.
pub(super) const MEASURING_TIME: Duration = Duration::from_secs(5);

pub(super) const SPECS: &[Spec] = &[
    Spec::view("selectChain I", "Selects a chain, and marks its left and right neighbours", select_chain)
        .in_lesson(InLesson::Seen),
    Spec::view(
        "select ELEMENT [ELEMENT]",
        "Tints what is above and below an element, or lights a rising path between two",
        select_elements,
    )
    .in_lesson(InLesson::Seen),
    Spec::view(
        "find TEXT",
        "Selects the next element whose name or label holds the text, and brings it into view",
        find,
    ),
    Spec::view("deselect", "Selects nothing", |call| select(call, Selection::Nothing))
        .in_menu(&[entry(Menu::Edit, "Deselect").key("Escape")])
        .enabled_when(has_selection),
    Spec::work("info [MEASURE…]", "Prints these measures, or all of them, each with its reason", info),
    Spec::window("measure SECONDS", "Gives each open measure this much more time in the background; 0 stops", |call| {
        call.request(Request::Measure(call.seconds(0)?.unwrap_or_default()));
        Ok(())
    }),
    Spec::edit("show MEASURE", "Shows a measure's witness on the canvas", show),
];

fn has_selection(document: &Document) -> bool {
    document.current().is_some_and(|sheet| *sheet.selection() != Selection::Nothing)
}

fn select(call: &mut Call, selection: Selection) -> Outcome {
    let sheet = call.sheet()?;
    if let Some((_, headline)) = selection.describe(sheet.poset(), &sheet.working_drawing()).first() {
        call.note(headline);
    }
    call.change(Change::Selection(selection))
}

fn select_chain(call: &mut Call) -> Outcome {
    let chain = chains::chain(call, 0)?;
    let bottom = chains::on_screen(call)?.chain(chain.index())[0];
    select(call, Selection::Chain(bottom))
}

fn select_elements(call: &mut Call) -> Outcome {
    let selection = match call.elements_from(0)?[..] {
        [first, second] if first != second => Selection::Pair(first, second),
        _ => Selection::Element(call.element(0)?),
    };
    select(call, selection)
}

fn find(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    let poset = sheet.poset();
    let wanted = call.word(0).to_lowercase();
    // Elements that are called just so come before those whose names only hold the text.
    let mut matches: Vec<Element> = Vec::new();
    let mut partial_matches = Vec::new();
    for element in poset.elements() {
        let texts = [poset.id(element).to_lowercase(), poset.label(element).to_lowercase()];
        if texts.contains(&wanted) {
            matches.push(element);
        } else if texts.iter().any(|text| text.contains(&wanted)) {
            partial_matches.push(element);
        }
    }
    matches.extend(partial_matches);
    if matches.is_empty() {
        return Err(format!("no element's name holds \"{wanted}\"").into());
    }
    let place = match matches.iter().position(|&element| *sheet.selection() == Selection::Element(element)) {
        Some(selected) => (selected + 1) % matches.len(),
        None => 0,
    };
    call.note(format!("match {} of {}", place + 1, matches.len()));
    select(call, Selection::Element(matches[place]))?;
    call.request(Request::Reveal);
    Ok(())
}

fn info(call: &mut Call) -> Outcome {
    let mut measures: Vec<Measure> = call.words_from(0).iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
    if measures.is_empty() {
        measures.extend(Measure::all());
    }
    let sheet = call.sheet()?;
    for measure in measures {
        call.session.budget.check()?;
        sheet.measure(measure, &call.session.budget.limited_to(MEASURING_TIME));
        if let Some(summary) = sheet.proofs().summary(measure) {
            call.answer(format!("{}: {} ({})", measure.title(), summary.value, summary.reason));
        }
    }
    Ok(())
}

pub(super) fn light(call: &mut Call, witness: Witness) -> Outcome {
    let needs_room = witness.aside.is_some();
    select(call, Selection::Witness(Arc::new(witness)))?;
    if needs_room {
        call.fit();
    }
    Ok(())
}

fn show(call: &mut Call) -> Outcome {
    let measure: Measure = call.word(0).parse()?;
    let sheet = call.sheet()?;
    if measure.has_witness() && sheet.proofs().summary(measure).is_none() {
        sheet.measure(measure, &call.session.budget.limited_to(MEASURING_TIME));
    }
    let evidence = sheet.proofs().evidence(sheet.poset(), measure);
    match evidence.ok_or_else(|| format!("there is no witness for {}", measure.key()))? {
        Evidence::Part { caption, elements, covers, beside } => {
            let aside = beside.map(|beside| match beside {
                Beside::Lists(letter, lists) => Aside::Lists(letter, lists),
                Beside::Intervals(intervals) => Aside::Intervals(intervals),
            });
            return light(call, Witness { caption, elements, covers, aside });
        }
        Evidence::Extension(extension) => show_extension(call, extension)?,
        Evidence::Book(found) => {
            call.redraw(Scale::Kept, |sheet, recorder| Ok(book::assign(sheet.poset(), found, recorder)))?;
        }
    }
    call.fit();
    Ok(())
}

/// Draws an extension with as few jumps as this one, and few crossings. Pins would hold on to other chains.
fn show_extension(call: &mut Call, extension: LinearExtension) -> Outcome {
    let sheet = call.sheet()?;
    let unpinned = Wishes { pinned: Vec::new(), ..sheet.wishes().clone() };
    let start = Redrawing { drawing: lr::place(sheet.poset(), extension), trace: None, scale: Scale::Kept };
    call.change(Change::Wishes(unpinned))?;
    call.change(Change::Drawing(start))?;
    call.search(Layout::LrNarrow, None, Start::FromScreen)
}
