//! Choosing the linear extension, and the thesis's detour through N-free posets.

use super::{books, chains};
use crate::document::command::{Call, Outcome, entry};
use crate::document::sheet::{Change, Reordering, Scale};
use crate::document::{CommandError, Document, Menu, Request, Sheet, Spec};
use crate::formats::relations;
use crate::layout::lr::n_free::{self, Conversion};
use crate::layout::{Drawing, Layout, lr};
use crate::order::{Element, LinearExtension};
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("nextExtension", "Draws the next greedy extension, in the order of the input", next)
        .in_menu(&[entry(Menu::Layout, "Next greedy extension").key("N")])
        .enabled_when(is_on_screen),
    Spec::edit("previousExtension", "Draws the greedy extension before this one", previous)
        .in_menu(&[entry(Menu::Layout, "Previous greedy extension").key("Shift+N")])
        .enabled_when(is_on_screen),
    Spec::edit(
        "setExtension ELEMENT…",
        "Draws this linear extension, or names the pair that it has the wrong way round",
        set,
    ),
    Spec::edit(
        "makeNFree [two-pass|naive]",
        "Adds elements on the diagonals of Ns, or naively on every cover",
        make_n_free,
    )
    .in_menu(&[
        entry(Menu::Layout, "Make N-free in two passes").with("two-pass"),
        entry(Menu::Layout, "Make N-free naively").with("naive"),
    ]),
    Spec::edit(
        "retrieve",
        "Drops the elements that makeNFree added, and splits the extension at its jumps again",
        retrieve,
    )
    .in_menu(&[entry(Menu::Layout, "Drop the added elements")])
    .enabled_when(|document| document.current().is_some_and(Sheet::has_added_elements)),
    Spec::edit(
        "drawViaNFree [two-pass|naive]",
        "makeNFree, arrangeAllChains and retrieve, as one animation",
        draw_via_n_free,
    )
    .in_menu(&[entry(Menu::Layout, "Convert, arrange, retrieve")]),
];

pub(super) fn is_on_screen(document: &Document) -> bool {
    document.current().is_some_and(|sheet| sheet.drawing().extension().is_some())
}

/// The extension that is shown, as chains or as a spine.
pub(super) fn on_screen(call: &Call) -> Result<LinearExtension, CommandError> {
    let drawing = call.sheet()?.working_drawing();
    match drawing.extension() {
        Some(extension) => Ok(extension.clone()),
        None => Err(format!("a {} drawing shows no linear extension; try layout book", drawing.layout).into()),
    }
}

/// As a book if one is on screen, and otherwise as chains.
fn draw(call: &mut Call, extension: LinearExtension) -> Outcome {
    if call.sheet()?.drawing().book().is_some() {
        books::draw_book(call, &extension)
    } else {
        call.redraw(Scale::Kept, |sheet, _| Ok(lr::place(sheet.poset(), extension)))
    }
}

fn next(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let extension = on_screen(call)?.neighbouring_greedy(poset, true).unwrap_or_else(|| {
        call.note("none comes later, so here is the first");
        LinearExtension::greedy_by(poset, |element| element.index())
    });
    draw(call, extension)
}

fn previous(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let extension = on_screen(call)?.neighbouring_greedy(poset, false).unwrap_or_else(|| {
        call.note("none comes earlier, so here is the last");
        LinearExtension::greedy_by(poset, |element| poset.len() - element.index())
    });
    draw(call, extension)
}

/// The elements that the words name, one each or as a pasted list: `a, b, c`, `['a', 'b']`, `a < b`.
fn listed_elements(sheet: &Sheet, words: &[String]) -> Result<Vec<Element>, String> {
    if let Ok(elements) = sheet.elements(words) {
        return Ok(elements);
    }
    let text = words.join(" ");
    let as_it_stands = sheet.elements(&relations::names(&text)?);
    // Brackets may belong to the names, as in {1} {1,2}, so they are taken off only if the list fails with them.
    let in_brackets = text.trim().strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
    match in_brackets {
        Some(inside) if as_it_stands.is_err() => sheet.elements(&relations::names(inside)?),
        _ => as_it_stands,
    }
}

fn set(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let order = listed_elements(call.sheet()?, call.words_from(0))?;
    let extension = LinearExtension::new(poset, order)
        .map_err(|fault| format!("this is no linear extension: {}", fault.describe(poset)))?;
    draw(call, extension)
}

fn conversion(call: &Call) -> Result<Conversion, CommandError> {
    match call.choice(0)? {
        Some("naive") => Ok(Conversion::Naive),
        _ => Ok(Conversion::TwoPass),
    }
}

fn make_n_free(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    let mut recorder = call.recorder()?;
    let start = sheet.working_drawing();
    let converted = n_free::convert(sheet.poset(), &start, conversion(call)?, &call.session.budget, &mut recorder)?;
    call.note(format!("added {}", counted(converted.len() - sheet.poset().len(), "element")));
    let drawing = lr::place(&converted, LinearExtension::first_greedy(&converted));
    call.change(Change::Order(converted, Reordering::MadeNFree))?;
    call.take_drawing(drawing, recorder, Scale::Kept)?;
    call.request(Request::Replay);
    Ok(())
}

fn retrieve(call: &mut Call) -> Outcome {
    let sheet = call.sheet()?;
    if !sheet.has_added_elements() {
        return Err("no elements were added; makeNFree adds them".into());
    }
    if sheet.added().len() == sheet.poset().len() {
        return Err("only added elements are left, so that would leave nothing".into());
    }
    let added = sheet.added().iter().map(|element| element.index()).collect();
    let mut recorder = call.recorder()?;
    let (poset, drawing) = n_free::retrieve(sheet.poset(), &chains::on_screen(call)?, &added, &mut recorder)?;
    call.change(Change::Order(poset, Reordering::Edited))?;
    call.take_drawing(Drawing { layout: Layout::LrThesis, ..drawing }, recorder, Scale::Kept)?;
    call.request(Request::Replay);
    Ok(())
}

fn draw_via_n_free(call: &mut Call) -> Outcome {
    let conversion = conversion(call)?;
    let budget = &call.session.budget;
    call.redraw(Scale::Kept, |sheet, recorder| {
        Ok(n_free::draw_by_conversion(sheet.poset(), &sheet.working_drawing(), conversion, budget, recorder)?)
    })?;
    call.request(Request::Replay);
    Ok(())
}
