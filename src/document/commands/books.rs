//! Book embeddings, and the changes to a poset that chapter 6 of Alhashem's thesis studies.

use std::time::Duration;

use super::{drawing, inspect};
use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Spec};
use crate::layout::book;
use crate::measure::pages::{self, Criticality, Part};
use crate::order::LinearExtension;
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("showSpine", "Draws the extension on screen as a book, in the fewest pages that it allows", |call| {
        let spine = spine(call)?;
        redraw(call, &spine)?;
        call.request(Request::Fit { all: false })
    })
    .in_menu(&[entry(Menu::Layout, "Book of this extension", "", "")]),
    Spec::work(
        "showTwist",
        "Lights a largest twist of the extension on screen, and prints its pages and page width",
        show_twist,
    ),
    Spec::setting("showPage PAGE", "Shows one page of a book, counted from 1, or all", |call| {
        let pages = call
            .sheet()?
            .drawing
            .book()
            .map(pages::Book::page_count)
            .ok_or("this drawing is no book; try layout book")?;
        let all = call.word(0).eq_ignore_ascii_case("all");
        call.sheet()?.page = if all { None } else { Some(call.command.number(0, 1..=pages)? - 1) };
        Ok(())
    }),
    Spec::edit(
        "moveOnSpine ELEMENT PLACE",
        "Moves an element along a book's spine, and counts the pages again",
        move_on_spine,
    ),
    Spec::work(
        "pageCritical elements|covers [SECONDS]",
        "Tests whether deleting any one of these lowers the pagenumber, with 5 seconds for each",
        critical,
    )
    .in_menu(&[
        entry(Menu::Layout, "Page-critical for elements?", "elements", ""),
        entry(Menu::Layout, "Page-critical for covers?", "covers", ""),
    ]),
];

pub(super) fn spine(call: &mut Call) -> Result<LinearExtension, CommandError> {
    let drawing = call.sheet()?.working_drawing();
    drawing
        .extension()
        .cloned()
        .ok_or_else(|| format!("a {} drawing shows no linear extension; try layout book", drawing.layout).into())
}

fn redraw(call: &mut Call, spine: &LinearExtension) -> Outcome {
    let session = call.session;
    call.document
        .redraw(session, |sheet, recorder| Ok(book::with_spine(&sheet.poset, spine, &session.budget, recorder)))
}

fn show_twist(call: &mut Call) -> Outcome {
    let (spine, budget) = (spine(call)?, call.session.budget.limited_to(inspect::TIME));
    let report = pages::for_spine(&call.sheet()?.poset, &spine, &budget);
    let twist = counted(report.twist.len(), "cover");
    call.answer(format!(
        "pages for this extension: {}; largest twist: {twist}; page width: {}",
        report.pages, report.page_width
    ))?;
    let ends = report.twist.iter().flat_map(|cover| [cover.lower, cover.upper]).collect();
    inspect::light(call, format!("A twist: {twist} that all cross each other on this spine"), ends, report.twist, None)
}

fn move_on_spine(call: &mut Call) -> Outcome {
    let (mut order, command) = (spine(call)?.order().to_vec(), call.command);
    let place = command.number(1, 1..=order.len())? - 1;
    let sheet = call.sheet()?;
    let element = sheet.element(command.word(0).unwrap_or_default())?;
    order.retain(|&other| other != element);
    order.insert(place, element);
    let spine = LinearExtension::new(&sheet.poset, order)
        .map_err(|fault| format!("that breaks the order: {}", fault.describe(&sheet.poset)))?;
    redraw(call, &spine)
}

fn critical(call: &mut Call) -> Outcome {
    let (kind, time) = (call.command.choice(0)?, drawing::seconds(call, 1)?.unwrap_or(Duration::from_secs(5)));
    let poset = call.sheet()?.poset.clone();
    let parts: Vec<Part> = if kind == "elements" {
        poset.elements().map(Part::Element).collect()
    } else {
        poset.covers().map(Part::Cover).collect()
    };
    let (name, elements, covers) = match pages::criticality(&poset, &parts, time, &call.session.budget) {
        Criticality::Critical(pages) => return call.answer(format!("it is {pages}-page-critical for {kind}")),
        Criticality::Undecided => return call.answer("undecided: some pagenumber was not proved in the time"),
        Criticality::NotCritical(Part::Element(element)) => (poset.name(element).to_owned(), vec![element], Vec::new()),
        Criticality::NotCritical(Part::Cover(cover)) => {
            (format!("{} ≺ {}", poset.name(cover.lower), poset.name(cover.upper)), Vec::new(), vec![cover])
        }
    };
    call.answer(format!("it is not page-critical for {kind}"))?;
    inspect::light(call, format!("Deleting {name} does not lower the pagenumber"), elements, covers, None)
}
