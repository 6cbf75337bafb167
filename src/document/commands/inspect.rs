//! Selecting, measuring, and showing a measure's witness.

use std::sync::Arc;
use std::time::Duration;

use super::{chains, drawing};
use crate::document::command::{Outcome, entry};
use crate::document::selection::Witness;
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Selection, Spec};
use crate::figure::Role;
use crate::layout::lr;
use crate::measure::{Measure, Report};
use crate::order::{Cover, Element, Poset};
use crate::words::{counted, listed};

/// For each measure that is not known yet.
const TIME: Duration = Duration::from_secs(5);

pub(super) const SPECS: &[Spec] = &[
    Spec::view("selectChain I", "Selects a chain, and marks its left and right neighbours", |call| {
        let chain = chains::chain_index(call, 0)?;
        let member = chains::chains(call)?.chain(chain)[0];
        select(call, Selection::Chain(member))
    }),
    Spec::view(
        "select ELEMENT [ELEMENT]",
        "Tints what is above and below an element, or lights a rising path between two",
        |call| {
            let command = call.command;
            let sheet = call.sheet()?;
            let elements: Vec<Element> =
                command.rest(0).iter().map(|name| sheet.element(name)).collect::<Result<_, _>>()?;
            let (first, last) = (elements[0], elements[elements.len() - 1]);
            select(call, if first == last { Selection::Element(first) } else { Selection::Pair(first, last) })
        },
    ),
    Spec::view("deselect", "Selects nothing", |call| select(call, Selection::Nothing)).in_menu(&[entry(
        Menu::Edit,
        "Deselect",
        "",
        "Escape",
    )]),
    Spec::work("info [MEASURE…]", "Prints these measures, or all of them, each with its reason", info),
    Spec::window("measure SECONDS", "Gives each open measure this much more time in the background; 0 stops", |call| {
        call.request(Request::Measure(drawing::seconds(call, 0)?.unwrap_or_default()))
    }),
    Spec::edit("show MEASURE", "Shows a measure's witness on the canvas", show),
];

fn select(call: &mut Call, selection: Selection) -> Outcome {
    let session = call.session;
    let sheet = call.sheet()?;
    if let Some((_, headline)) = selection.describe(&sheet.poset, &sheet.working_drawing()).first() {
        session.note(headline);
    }
    // A step that is only half a drawing cannot show a selection.
    sheet.step = sheet.step.filter(|_| !Arc::ptr_eq(&sheet.working_drawing(), &sheet.drawing));
    sheet.selection = selection;
    Ok(())
}

/// The report, once the measure has been tried.
fn measured(call: &mut Call, measure: Measure) -> Result<Report, CommandError> {
    let budget = call.session.budget.limited_to(TIME);
    let sheet = call.sheet()?;
    if sheet.report().summary(measure).is_none() {
        sheet.measure(measure, &budget);
    }
    Ok(sheet.report().clone())
}

fn info(call: &mut Call) -> Outcome {
    let named: Vec<Measure> = call.command.rest(0).iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
    for measure in if named.is_empty() { Measure::all().collect() } else { named } {
        let budget = call.session.budget.limited_to(TIME);
        let sheet = call.sheet()?;
        sheet.measure(measure, &budget);
        let summary = sheet.report().summary(measure);
        if let Some(summary) = summary {
            call.answer(format!("{}: {} ({})", measure.title(), summary.value, summary.reason))?;
        }
    }
    Ok(())
}

fn show(call: &mut Call) -> Outcome {
    let measure: Measure = call.word(0).parse()?;
    let report = measured(call, measure)?;
    let poset = call.sheet()?.poset.clone();
    let unknown = || CommandError::from(format!("there is no witness for {} yet", measure.key()));
    let (caption, elements, covers) = match measure {
        Measure::Height => {
            let chain = poset.extreme_maximal_chain(true);
            let covers = chain.windows(2).map(|pair| Cover::new(pair[0], pair[1])).collect();
            (format!("A longest chain: {}", names(&poset, &chain, " < ")), chain, covers)
        }
        Measure::Width => {
            let antichain = report.width.ok_or_else(unknown)?.witness.antichain;
            (format!("An antichain of {}: {}", antichain.len(), names(&poset, &antichain, ", ")), antichain, Vec::new())
        }
        Measure::JumpNumber => {
            let extension = report.jump_number.ok_or_else(unknown)?.witness;
            call.document.redraw(call.session, |_, _| Ok(lr::place(&poset, extension)))?;
            return call.request(Request::Fit { all: false });
        }
        Measure::Pagenumber => {
            let book = report.pagenumber.ok_or_else(unknown)?.witness;
            let spine = names(&poset, book.spine().order(), ", ");
            (format!("{} on the spine {spine}", counted(book.page_count(), "page")), Vec::new(), Vec::new())
        }
        Measure::Dimension | Measure::LinearExtensions => return Err(unknown()),
        Measure::Class(class) => {
            let verdict = report.verdict(class).ok_or_else(unknown)?.clone();
            (verdict.reason, verdict.elements, verdict.covers)
        }
    };
    let witness = Witness { caption, groups: vec![(Role::Focus, elements)], covers: vec![(Role::Focus, covers)] };
    select(call, Selection::Witness(Arc::new(witness)))
}

fn names(poset: &Poset, elements: &[Element], separator: &str) -> String {
    listed(elements.iter().map(|&element| poset.name(element)), separator, 14)
}
