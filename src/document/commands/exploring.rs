//! Walking through a poset, with only a part of it in view.

use crate::document::command::{Call, Outcome, entry};
use crate::document::sheet::{Change, Exploration};
use crate::document::{CommandError, Document, Menu, Request, Selection, Sheet, Spec};
use crate::order::{Element, Excerpt, Side};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "explore [ELEMENT…]",
        "Shows only an element, all that is above it, and its lower covers; several with all above them; or the top levels",
        |call| explore(call, call.elements_from(0)?),
    )
    .in_menu(&[entry(Menu::View, "Explore from the top")]),
    Spec::edit("expand ELEMENT [above|below]", "Shows its covers on that side, or below; hundreds come in portions", expand),
    Spec::edit("collapse ELEMENT [above|below]", "Hides its covers on that side, or below, with all that hung on them", collapse),
    Spec::edit("exploreMore", "Shows the next portion of the maximal elements", show_more_maximal),
    Spec::setting("exploreBack", "Goes back to the part that was in view before", |call| retrace(call, -1))
        .in_menu(&[entry(Menu::View, "Back").key("Alt+Left")])
        .enabled_when(|document| can_retrace(document, -1)),
    Spec::setting("exploreForward", "Goes forward again", |call| retrace(call, 1))
        .in_menu(&[entry(Menu::View, "Forward").key("Alt+Right")])
        .enabled_when(|document| can_retrace(document, 1)),
    Spec::edit("showWhole", "Stops exploring, and shows the whole drawing", show_whole)
        .in_menu(&[entry(Menu::View, "Whole drawing")])
        .enabled_when(|document| document.current().and_then(Sheet::exploration).is_some()),
];

fn walk<'a>(call: &'a Call) -> Result<&'a Exploration, CommandError> {
    Ok(call.sheet()?.exploration().ok_or("the whole poset is in view; try explore")?)
}

pub(super) fn explore(call: &mut Call, centres: Vec<Element>) -> Outcome {
    let selection = Selection::of(centres.clone());
    // A step to an element in view keeps the others in their order, so that the walker keeps their bearings.
    let in_view = call.sheet()?.part_view();
    let anchor = centres.first().copied().filter(|&centre| in_view.is_some_and(|view| view.excerpt.contains(centre)));
    call.show_part(Excerpt::around(call.poset()?, &centres), centres, anchor)?;
    call.request(Request::FitReadably);
    call.change(Change::Selection(selection))
}

fn element_and_side(call: &Call) -> Result<(Element, Side), CommandError> {
    let side = if call.choice(1)? == Some("above") { Side::Above } else { Side::Below };
    Ok((call.element(0)?, side))
}

/// Shows an excerpt that differs from the one in view at this element, or says that it does not.
fn go_on(call: &mut Call, excerpt: Excerpt, anchor: Element, if_same: &str) -> Outcome {
    let view = walk(call)?.view();
    if excerpt == view.excerpt {
        call.note(if_same);
        return Ok(());
    }
    let anchor = view.excerpt.contains(anchor).then_some(anchor);
    call.show_part(excerpt, view.centres.clone(), anchor)
}

fn expand(call: &mut Call) -> Outcome {
    let (element, side) = element_and_side(call)?;
    let mut excerpt = walk(call)?.view().excerpt.clone();
    excerpt.expand(call.poset()?, element, side);
    go_on(call, excerpt, element, &format!("nothing is hidden just {} it", side.name()))
}

fn collapse(call: &mut Call) -> Outcome {
    let (element, side) = element_and_side(call)?;
    let mut excerpt = walk(call)?.view().excerpt.clone();
    if !excerpt.contains(element) {
        return Err(format!("{} is not in view", call.word(0)).into());
    }
    excerpt.collapse(call.poset()?, element, side);
    go_on(call, excerpt, element, &format!("nothing is shown just {} it", side.name()))
}

fn show_more_maximal(call: &mut Call) -> Outcome {
    let view = walk(call)?.view();
    if view.hidden_maximal == 0 {
        return Err("all maximal elements are in view".into());
    }
    let mut excerpt = view.excerpt.clone();
    excerpt.show_more_maximal(call.poset()?);
    call.show_part(excerpt, view.centres.clone(), None)
}

fn can_retrace(document: &Document, by: isize) -> bool {
    document.current().and_then(Sheet::exploration).is_some_and(|walk| walk.retraced(by).is_some())
}

fn retrace(call: &mut Call, by: isize) -> Outcome {
    let now = walk(call)?;
    let then = now.retraced(by).ok_or("the walk goes no further that way")?;
    let centres = then.view().centres.clone();
    let has_moved = centres != now.view().centres;
    call.change(Change::Exploration(Some(then)))?;
    call.request(if has_moved { Request::FitReadably } else { Request::Hold });
    if has_moved { call.change(Change::Selection(Selection::of(centres))) } else { Ok(()) }
}

fn show_whole(call: &mut Call) -> Outcome {
    match walk(call)?.owed {
        Some(layout) => call.lay_out(layout, None)?,
        None => call.change(Change::Exploration(None))?,
    }
    call.fit();
    Ok(())
}
