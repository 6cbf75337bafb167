//! Selecting, measuring, and showing a measure's witness.

use std::sync::Arc;
use std::time::Duration;

use super::{chains, exploring};
use crate::document::command::{Call, InLesson, Outcome, entry};
use crate::document::redraw::Start;
use crate::document::selection::Witness;
use crate::document::sheet::{Change, Redrawing, Scale, Wishes};
use crate::document::{Document, Menu, Request, Selection, Spec};
use crate::figure::Aside;
use crate::layout::{Layout, book, lr};
use crate::measure::classes::Class;
use crate::measure::{Beside, Evidence, MEASURING_TIME, Measure, lower_evidence};
use crate::order::{Element, LinearExtension};

/// For finding a small part that shows a lower bound.
const SHRINKING_TIME: Duration = Duration::from_secs(3);

pub(super) const SPECS: &[Spec] = &[
    Spec::view("selectChain I", "Selects a chain, and marks its left and right neighbours", select_chain)
        .in_lesson(InLesson::Seen),
    Spec::view("select ELEMENT…", "Tints what is above and below an element, or lights how several connect", |call| {
        select(call, Selection::of(call.elements_from(0)?))
    })
    .in_lesson(InLesson::Seen),
    Spec::edit("find TEXT", "Goes to the next element whose name, id or synonym holds the text", find)
        .in_lesson(InLesson::Unseen),
    Spec::edit("goTo ELEMENT", "Selects an element and brings it into view; while exploring, walks to it", |call| {
        go_to(call, call.element(0)?)
    }),
    Spec::view("deselect", "Selects nothing", |call| select(call, Selection::Nothing))
        .in_menu(&[entry(Menu::Edit, "Deselect").key("Escape")])
        .enabled_when(has_selection),
    Spec::work("info [MEASURE…]", "Prints these measures, or all but the everyday answers, each with its reason", info),
    Spec::window("measure SECONDS", "Gives each open measure this much more time in the background; 0 stops", |call| {
        call.request(Request::Measure(call.seconds(0)?.unwrap_or_default()));
        Ok(())
    }),
    Spec::edit(
        "show MEASURE [lower]",
        "Shows a measure's witness on the canvas, or a part that needs as much as its lower bound",
        show,
    ),
];

fn has_selection(document: &Document) -> bool {
    document.current().is_some_and(|sheet| *sheet.selection() != Selection::Nothing)
}

fn select(call: &mut Call, selection: Selection) -> Outcome {
    let sheet = call.sheet()?;
    if let Some((_, headline)) = selection.headlines(sheet.poset(), &sheet.working_drawing()).first() {
        call.note(headline);
    }
    call.change(Change::Selection(selection))
}

fn select_chain(call: &mut Call) -> Outcome {
    let chain = chains::chain(call, 0)?;
    let bottom = chains::on_screen(call)?.chain(chain.index())[0];
    select(call, Selection::Chain(bottom))
}

fn find(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    let matches = sheet.poset().matches(call.word(0));
    if matches.is_empty() {
        return Err(format!("no element's name holds \"{}\"", call.word(0)).into());
    }
    let place = match matches.iter().position(|found| *sheet.selection() == Selection::Element(found.element)) {
        Some(selected) => (selected + 1) % matches.len(),
        None => 0,
    };
    call.note(format!("match {} of {}", place + 1, matches.len()));
    go_to(call, matches[place].element)
}

fn go_to(call: &mut Call, element: Element) -> Outcome {
    if call.sheet()?.exploration().is_some() {
        return exploring::explore(call, vec![element]);
    }
    select(call, Selection::Element(element))?;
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
        for line in sheet.proofs().lines(measure) {
            call.answer(format!("  {line}"));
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
    let (poset, report) = (sheet.poset(), sheet.proofs());
    let mut evidence = None;
    if call.flag(1)? {
        evidence = lower_evidence(poset, &report, measure, &call.session.budget.limited_to(SHRINKING_TIME));
    }
    let evidence = evidence.or_else(|| report.evidence(poset, measure));
    let evidence = evidence.ok_or_else(|| match (measure, report.summary(measure)) {
        (Measure::Fact(_), Some(summary)) => {
            format!("there is nothing to show for {}: {} ({})", measure.key(), summary.value, summary.reason)
        }
        _ => format!("there is no witness for {}", measure.key()),
    })?;
    let is_planar =
        measure == Measure::Class(Class::Planar) && report.verdict(Class::Planar).is_some_and(|verdict| verdict.holds);
    let is_uncrossed = sheet.drawing().crossings == Some(0) && sheet.exploration().is_none();
    // The marks of the last witness would pass for this one's.
    call.change(Change::Selection(Selection::Nothing))?;
    match evidence {
        _ if is_planar && !is_uncrossed => call.lay_out(Layout::Planar, None)?,
        Evidence::Part { caption, elements, covers, beside } => {
            let mut witness = Witness::new(caption, elements, covers);
            match beside {
                Some(Beside::Lists(letter, lists)) => witness.aside = Some(Aside::Lists(letter, lists)),
                Some(Beside::Intervals(intervals)) => witness.aside = Some(Aside::Intervals(intervals)),
                Some(Beside::Tags(tags)) => witness.tags = tags,
                None => {}
            }
            return light(call, witness);
        }
        Evidence::Extension(extension) => show_extension(call, extension)?,
        Evidence::Book(found) => {
            call.redraw(Scale::Kept, |sheet, recorder| Ok(book::assign(sheet.poset(), found, recorder)))?;
        }
    }
    call.note(format!("drew the witness as {}; undo brings the last drawing back", call.sheet()?.drawing().layout));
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
