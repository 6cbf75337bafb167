//! Selecting, measuring, and showing a measure's witness.

use std::sync::Arc;
use std::time::Duration;

use super::{chains, drawing};
use crate::document::command::{Outcome, entry};
use crate::document::selection::Witness;
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Selection, Spec};
use crate::figure::Aside;
use crate::layout::{Layout, book, lr};
use crate::measure::classes::Verdict;
use crate::measure::{Dilworth, Measure, Report};
use crate::order::{Cover, Element, Poset};
use crate::words::{counted, listed};

/// For each measure that is not known yet.
pub(super) const TIME: Duration = Duration::from_secs(5);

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
            let elements = sheet.elements(command.rest(0))?;
            let (first, last) = (elements[0], elements[elements.len() - 1]);
            select(call, if first == last { Selection::Element(first) } else { Selection::Pair(first, last) })
        },
    ),
    Spec::view(
        "find TEXT",
        "Selects the next element whose name or label holds the text, and brings it into view",
        find,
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

fn find(call: &mut Call) -> Outcome {
    let (wanted, sheet) = (call.word(0).to_lowercase(), call.sheet()?);
    let poset = sheet.poset.clone();
    let texts = |element| [poset.id(element), poset.label(element)].map(str::to_lowercase);
    let mut found: Vec<Element> =
        poset.elements().filter(|&e| texts(e).iter().any(|text| text.contains(&wanted))).collect();
    found.sort_by_key(|&element| !texts(element).contains(&wanted));
    let now = found.iter().position(|&element| sheet.selection == Selection::Element(element));
    let place = now.map_or(0, |place| (place + 1) % found.len());
    let element = *found.get(place).ok_or_else(|| format!("no element's name holds \"{wanted}\""))?;
    call.session.note(format!("match {} of {}", place + 1, found.len()));
    select(call, Selection::Element(element))?;
    call.request(Request::Reveal)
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

pub(super) fn light(
    call: &mut Call,
    caption: String,
    elements: Vec<Element>,
    covers: Vec<Cover>,
    aside: Option<Aside>,
) -> Outcome {
    let needs_room = aside.is_some();
    select(call, Selection::Witness(Arc::new(Witness { caption, elements, covers, aside })))?;
    if needs_room { call.request(Request::Fit { all: false }) } else { Ok(()) }
}

fn show(call: &mut Call) -> Outcome {
    let measure: Measure = call.word(0).parse()?;
    let (report, poset, session) = (measured(call, measure)?, call.sheet()?.poset.clone(), call.session);
    let unknown = || CommandError::from(format!("there is no witness for {}", measure.key()));
    match measure {
        Measure::Height => {
            let chain = poset.extreme_maximal_chain(true);
            let covers = chain.windows(2).map(|pair| Cover::new(pair[0], pair[1])).collect();
            light(call, format!("A longest chain: {}", names(&poset, &chain, " < ")), chain, covers, None)
        }
        Measure::Width => {
            let Dilworth { antichain, chains } = report.width.ok_or_else(unknown)?.witness;
            let caption =
                format!("An antichain of {}, and a partition into {}", antichain.len(), counted(chains.len(), "chain"));
            light(call, caption, antichain, Vec::new(), Some(Aside::Lists('K', chains)))
        }
        Measure::JumpNumber => {
            let extension = report.jump_number.ok_or_else(unknown)?.witness;
            call.sheet()?.pinned.clear();
            call.sheet()?.redraw(lr::place(&poset, extension), None);
            call.document.search(Layout::LrNarrow, None, true, session)?;
            call.request(Request::Fit { all: false })
        }
        Measure::Pagenumber => {
            let found = report.pagenumber.ok_or_else(unknown)?.witness;
            call.document.redraw(session, |_, recorder| Ok(book::assign(&poset, found, recorder)))?;
            call.request(Request::Fit { all: false })
        }
        Measure::Dimension => {
            let realizer = report
                .dimension
                .map(|bounds| bounds.witness)
                .filter(|realizer| !realizer.is_empty())
                .ok_or_else(unknown)?;
            let caption =
                format!("A realizer: the order is the intersection of {}", counted(realizer.len(), "linear extension"));
            light(call, caption, Vec::new(), Vec::new(), Some(Aside::Lists('L', realizer)))
        }
        Measure::LinearExtensions => Err(unknown()),
        Measure::Class(class) => {
            let Verdict { holds, reason, elements, covers, intervals, .. } =
                report.verdict(class).ok_or_else(unknown)?.clone();
            light(
                call,
                format!("{}? {}: {reason}", class.title(), if holds { "Yes" } else { "No" }),
                elements,
                covers,
                (!intervals.is_empty()).then_some(Aside::Intervals(intervals)),
            )
        }
    }
}

fn names(poset: &Poset, elements: &[Element], separator: &str) -> String {
    listed(elements.iter().map(|&element| poset.name(element)), separator, 14)
}
