//! Going through a file of many posets.

use super::inspect;
use crate::document::command::Outcome;
use crate::document::session::Call;
use crate::document::{CommandError, PosetList, Request, Spec};
use crate::layout::Layout;
use crate::words::{counted, grouped};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "filter [CONDITION…]",
        "Keeps the posets of the open list that satisfy a condition, or all of them",
        filter,
    ),
    Spec::edit("pick N", "Draws the Nth poset of the list's file, in place of the one picked before", pick),
    Spec::setting("closeList", "Closes the list; its poset stays on the canvas", |call| {
        list(call)?;
        call.document.state.list = None;
        Ok(())
    }),
];

fn list<'a>(call: &'a mut Call) -> Result<&'a mut PosetList, CommandError> {
    call.document
        .state
        .list
        .as_mut()
        .ok_or_else(|| "no list is open; a digraph6 file of several posets opens as one".into())
}

fn filter(call: &mut Call) -> Outcome {
    let (condition, session) = (call.command.rest(0).join(" "), call.session);
    let list = list(call)?;
    list.filter(condition, inspect::TIME, &session.budget)?;
    let undecided = list.passed.iter().filter(|(_, proved)| !proved).count();
    let (kept, all) = (grouped(list.passed.len() - undecided), counted(list.lines.len(), "poset"));
    session.note(format!("kept {kept} of {all}, {} undecided", grouped(undecided)));
    Ok(())
}

fn pick(call: &mut Call) -> Outcome {
    let list = list(call)?.clone();
    let index = call.command.number(0, 1..=list.lines.len())? - 1;
    let state = &mut call.document.state;
    let replaced = state.sheets.iter().position(|sheet| Some(sheet.id) == list.picked.1);
    let earlier = replaced.map(|place| state.sheets.remove(place));
    let layout = earlier.as_ref().map_or(Layout::Lr, |sheet| sheet.drawing.layout);
    call.document.add(format!("{} #{}", list.name, index + 1), list.poset(index)?, layout, None, call.session)?;

    let state = &mut call.document.state;
    if let Some((place, earlier)) = replaced.zip(earlier) {
        state.sheets[place..].rotate_right(1);
        (state.current, state.sheets[place].corner) = (place, earlier.corner);
    }
    state.list = Some(PosetList { picked: (index, Some(state.sheet()?.id)), ..list });
    call.request(Request::Fit { all: false })
}
