//! Going through a file of many posets.

use crate::document::command::{Call, Outcome};
use crate::document::sheet::Change;
use crate::document::{CommandError, PosetList, Source, Spec};
use crate::layout::Layout;
use crate::measure::MEASURING_TIME;
use crate::words::{counted, grouped};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "filter [CONDITION…]",
        "Keeps the posets of the open list that satisfy a condition, or all of them",
        filter,
    ),
    Spec::edit("pick N", "Draws the Nth poset of the list's file, in place of the one picked before", pick),
    Spec::setting("closeList", "Closes the list; its poset stays on the canvas", |call| {
        open_list(call)?;
        call.document.state.list = None;
        Ok(())
    }),
];

fn open_list(call: &Call) -> Result<PosetList, CommandError> {
    Ok(call.document.list().cloned().ok_or("no list is open; a digraph6 file of several posets opens as one")?)
}

/// Makes this the open list, with a condition applied.
pub(super) fn show_filtered(call: &mut Call, mut list: PosetList, condition: String) -> Outcome {
    list.filter(condition, MEASURING_TIME, &call.session.budget)?;
    let undecided = list.passed().iter().filter(|(_, is_proved)| !is_proved).count();
    let kept = grouped(list.passed().len() - undecided);
    call.note(format!("kept {kept} of {}, {} undecided", counted(list.lines().len(), "poset"), grouped(undecided)));
    call.document.state.list = Some(list);
    Ok(())
}

fn filter(call: &mut Call) -> Outcome {
    show_filtered(call, open_list(call)?, call.words_from(0).join(" "))
}

fn pick(call: &mut Call) -> Outcome {
    let list = open_list(call)?;
    let index = call.index(0, list.lines().len())?;
    let poset = list.poset(index)?;
    let place = list.shown_in.and_then(|id| call.document.state.place_of(id));
    let layout = match place {
        Some(place) => call.document.sheets()[place].wanted_layout().suited_to(poset.len()),
        None => Layout::Lr,
    };
    call.add_sheet(list.name_of(index), poset.clone(), layout, None)?;

    // The new sheet takes over the place, the corner and the file of the one picked before.
    if let Some(place) = place {
        let earlier = call.document.state.sheets.swap_remove(place);
        call.document.state.current = place;
        call.change(Change::Corner(earlier.corner()))?;
        if let Some(source) = earlier.first_source() {
            let options = list.options.clone();
            let as_read = Some(poset.without_closure());
            // The note was about the first of the list.
            let note = source.note.clone().filter(|_| index == 0);
            call.change(Change::Source(Source { options, place_in_list: index, as_read, note, ..source.clone() }))?;
        }
    }
    call.document.state.list = Some(list.showing(index, call.sheet()?.id()));
    call.fit();
    Ok(())
}
