//! Choosing the linear extension, and the thesis's detour through N-free posets.

use super::chains::chains;
use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Sheet, Spec};
use crate::formats::relations;
use crate::layout::lr::n_free::{self, Conversion};
use crate::layout::{Drawing, Layout, book, lr};
use crate::order::{Element, LinearExtension};
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("nextExtension", "Draws the next greedy extension, in the order of the input", |call| step(call, true))
        .in_menu(&[entry(Menu::Layout, "Next greedy extension", "", "N")]),
    Spec::edit("previousExtension", "Draws the greedy extension before this one", |call| step(call, false))
        .in_menu(&[entry(Menu::Layout, "Previous greedy extension", "", "Shift+N")]),
    Spec::edit(
        "setExtension ELEMENT…",
        "Draws this linear extension, or names the pair that it has the wrong way round",
        set,
    ),
    Spec::edit(
        "makeNFree [two-pass|naive]",
        "Adds elements on the diagonals of Ns, or naively on every cover",
        convert,
    )
    .in_menu(&[
        entry(Menu::Layout, "Make N-free in two passes", "two-pass", ""),
        entry(Menu::Layout, "Make N-free naively", "naive", ""),
    ]),
    Spec::edit(
        "retrieve",
        "Drops the elements that makeNFree added, and splits the extension at its jumps again",
        retrieve,
    )
    .in_menu(&[entry(Menu::Layout, "Drop the added elements", "", "")]),
    Spec::edit("drawViaNFree [two-pass|naive]", "makeNFree, arrangeAllChains and retrieve, as one animation", |call| {
        let (conversion, session) = (conversion(call)?, call.session);
        call.document.redraw(session, |sheet, recorder| {
            Ok(n_free::draw_by_conversion(
                &sheet.poset,
                &sheet.working_drawing(),
                conversion,
                &session.budget,
                recorder,
            )?)
        })?;
        call.request(Request::Replay)
    })
    .in_menu(&[entry(Menu::Layout, "Convert, arrange, retrieve", "", "")]),
];

fn draw(call: &mut Call, extension: LinearExtension) -> Outcome {
    let session = call.session;
    call.document.redraw(session, |sheet, recorder| {
        Ok(match sheet.drawing.book() {
            Some(_) => book::with_spine(&sheet.poset, &extension, &session.budget, recorder),
            None => lr::place(&sheet.poset, extension),
        })
    })
}

fn step(call: &mut Call, forward: bool) -> Outcome {
    let poset = call.sheet()?.poset.clone();
    let extension = super::books::spine(call)?.neighbouring_greedy(&poset, forward).unwrap_or_else(|| {
        call.session.note(if forward {
            "none comes later, so here is the first"
        } else {
            "none comes earlier, so here is the last"
        });
        LinearExtension::greedy_by(
            &poset,
            |element| if forward { element.index() } else { poset.len() - element.index() },
        )
    });
    draw(call, extension)
}

/// The elements that the words name, one each or as a pasted list: `a, b, c`, `['a', 'b']`, `a < b`.
pub(super) fn listed_elements(sheet: &Sheet, words: &[String]) -> Result<Vec<Element>, String> {
    let lookup = |names: &[String]| names.iter().map(|name| sheet.element(name)).collect::<Result<Vec<_>, _>>();
    lookup(words).or_else(|_| {
        let text = words.join(" ");
        let bare = lookup(&relations::names(&text)?);
        let inside = text.trim().strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
        match inside {
            Some(inside) if bare.is_err() => lookup(&relations::names(inside)?),
            _ => bare,
        }
    })
}

fn set(call: &mut Call) -> Outcome {
    let command = call.command;
    let sheet = call.sheet()?;
    let extension = LinearExtension::new(&sheet.poset, listed_elements(sheet, command.rest(0))?);
    let extension =
        extension.map_err(|fault| format!("this is no linear extension: {}", fault.describe(&sheet.poset)))?;
    draw(call, extension)
}

fn conversion(call: &Call) -> Result<Conversion, CommandError> {
    Ok(if call.command.choice(0)? == "naive" { Conversion::Naive } else { Conversion::TwoPass })
}

fn convert(call: &mut Call) -> Outcome {
    let (conversion, session) = (conversion(call)?, call.session);
    call.document.redraw(session, |sheet, recorder| {
        let converted = n_free::convert(&sheet.poset, &sheet.working_drawing(), conversion, &session.budget, recorder)?;
        let added = sheet.poset.len()..converted.len();
        session.note(format!("added {}", counted(added.len(), "element")));
        sheet.replace_poset(converted);
        sheet.added.extend(added.map(Element::new));
        Ok(lr::place(&sheet.poset, LinearExtension::first_greedy(&sheet.poset)))
    })?;
    call.request(Request::Replay)
}

fn retrieve(call: &mut Call) -> Outcome {
    if !call.sheet()?.has_added_elements() {
        return Err("no elements were added; makeNFree adds them".into());
    }
    let chains = chains(call)?;
    call.document.redraw(call.session, |sheet, recorder| {
        if sheet.added.len() == sheet.poset.len() {
            return Err("only added elements are left, so that would leave nothing".into());
        }
        let added = sheet.added.iter().map(|element| element.index()).collect();
        let (poset, drawing) = n_free::retrieve(&sheet.poset, &chains, &added, recorder)?;
        sheet.replace_poset(poset);
        Ok(Drawing { layout: Layout::LrThesis, ..drawing })
    })?;
    call.request(Request::Replay)
}
