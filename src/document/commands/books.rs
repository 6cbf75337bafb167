//! Book embeddings, and the changes to a poset that chapter 6 of Alhashem's thesis studies.

use super::extensions;
use super::inspect;
use crate::document::command::{Call, Outcome, entry};
use crate::document::indices::PageIndex;
use crate::document::selection::Witness;
use crate::document::sheet::{Change, Scale};
use crate::document::{Menu, Spec};
use crate::layout::book;
use crate::measure::MEASURING_TIME;
use crate::measure::pages::{self, Criticality, Part};
use crate::order::LinearExtension;
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("showSpine", "Draws the extension on screen as a book, in the fewest pages that it allows", show_spine)
        .in_menu(&[entry(Menu::Layout, "Book of this extension")])
        .enabled_when(extensions::is_on_screen),
    Spec::work(
        "showTwist",
        "Lights a largest twist of the extension on screen, and prints its pages and page width",
        show_twist,
    ),
    Spec::setting("showPage PAGE", "Shows one page of a book, counted from 1, or all", show_page),
    Spec::edit(
        "moveOnSpine ELEMENT PLACE",
        "Moves an element along a book's spine, and counts the pages again",
        move_on_spine,
    ),
    Spec::work(
        "pageCritical elements|covers [SECONDS]",
        "Tests whether deleting any one of these lowers the pagenumber, with 5 seconds for each",
        page_critical,
    )
    .in_menu(&[
        entry(Menu::Layout, "Page-critical for elements?").with("elements"),
        entry(Menu::Layout, "Page-critical for covers?").with("covers"),
    ]),
];

pub(super) fn draw_book(call: &mut Call, spine: &LinearExtension) -> Outcome {
    let budget = &call.session.budget;
    call.redraw(Scale::Kept, |sheet, recorder| Ok(book::with_spine(sheet.poset(), spine, budget, recorder)))
}

fn show_spine(call: &mut Call) -> Outcome {
    draw_book(call, &extensions::on_screen(call)?)?;
    call.fit();
    Ok(())
}

fn show_twist(call: &mut Call) -> Outcome {
    let report =
        pages::for_spine(call.poset()?, &extensions::on_screen(call)?, &call.session.budget.limited_to(MEASURING_TIME));
    call.sheet()?.offer_drawing(Some(&report.pages.witness));
    let twist = counted(report.twist.len(), "cover");
    call.answer(format!(
        "pages for this extension: {}; largest twist: {}{twist}; page width: {}",
        report.pages,
        if report.is_twist_largest { "" } else { "at least " },
        report.page_width
    ));
    let witness = Witness {
        caption: format!("A twist: {twist} that all cross each other on this spine"),
        elements: report.twist.iter().flat_map(|cover| [cover.lower, cover.upper]).collect(),
        covers: report.twist,
        aside: None,
        tags: Vec::new(),
    };
    inspect::light(call, witness)
}

fn show_page(call: &mut Call) -> Outcome {
    let book = call.sheet()?.drawing().book().ok_or("this drawing is no book; try layout book")?;
    let page = if call.word(0).eq_ignore_ascii_case("all") {
        None
    } else {
        Some(PageIndex::new(call.index(0, book.page_count())?))
    };
    call.change(Change::Page(page))
}

fn move_on_spine(call: &mut Call) -> Outcome {
    let mut order = extensions::on_screen(call)?.order().to_vec();
    let place = call.index(1, order.len())?;
    let element = call.element(0)?;
    order.retain(|&other| other != element);
    order.insert(place, element);
    let poset = call.poset()?;
    let spine = LinearExtension::new(poset, order)
        .map_err(|fault| format!("that breaks the order: {}", fault.describe(poset)))?;
    draw_book(call, &spine)
}

fn page_critical(call: &mut Call) -> Outcome {
    let kind = call.choice(0)?.unwrap_or_default();
    let time = call.seconds(1)?.unwrap_or(MEASURING_TIME);
    let poset = call.poset()?;
    let parts: Vec<Part> = match kind {
        "elements" => poset.elements().map(Part::Element).collect(),
        _ => poset.covers().map(Part::Cover).collect(),
    };
    match pages::criticality(poset, &parts, time, &call.session.budget) {
        Criticality::Critical(pages) => call.answer(format!("it is {pages}-page-critical for {kind}")),
        Criticality::Undecided => call.answer("undecided: some pagenumber was not proved in the time"),
        Criticality::NotCritical(part) => {
            call.answer(format!("it is not page-critical for {kind}"));
            let (name, elements, covers) = match part {
                Part::Element(element) => (poset.name(element).to_owned(), vec![element], Vec::new()),
                Part::Cover(cover) => {
                    (format!("{} ≺ {}", poset.name(cover.lower), poset.name(cover.upper)), Vec::new(), vec![cover])
                }
            };
            let caption = format!("Deleting {name} does not lower the pagenumber");
            inspect::light(call, Witness::new(caption, elements, covers))?;
        }
    }
    Ok(())
}
