//! The thesis's commands on the chains of an LR drawing.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Spec};
use crate::layout::lr::{self, Arrangement};
use crate::layout::{Drawing, Layout};
use crate::order::LinearExtension;
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("flipChain I J", "Interchanges two chains; distant ones travel by consecutive interchanges", |call| {
        rearrange(call, |call| Ok(Arrangement::Flip(chain_index(call, 0)?, chain_index(call, 1)?)))
    }),
    Spec::edit("arrangeChain I", "Pulls chain I's left and right neighbours into order around it", |call| {
        rearrange(call, |call| chain_index(call, 0).map(Arrangement::Around))
    }),
    Spec::edit("arrangeAllLeftFrom I", "Arranges the left side of every chain from I leftward", |call| {
        rearrange(call, |call| chain_index(call, 0).map(Arrangement::AllLeftFrom))
    }),
    Spec::edit("arrangeAllRightFrom I", "Arranges the right side of every chain from I rightward", |call| {
        rearrange(call, |call| chain_index(call, 0).map(Arrangement::AllRightFrom))
    }),
    Spec::edit("arrangeAllChains", "Arranges both sides, from the chain with the most neighbours", |call| {
        rearrange(call, |_| Ok(Arrangement::All))
    })
    .in_menu(&[entry(Menu::Layout, "Arrange all chains", "", "A")]),
    Spec::setting("pinChain I…", "Keeps these chains as they are while lr searches", |call| {
        let members =
            (0..call.command.rest(0).len()).map(|place| Ok(chains(call)?.chain(chain_index(call, place)?)[0]));
        let members: Result<Vec<_>, CommandError> = members.collect();
        call.sheet()?.pinned.extend(members?);
        Ok(())
    }),
    Spec::setting("unpinChain [I]", "Frees this chain, or all of them", |call| {
        let freed = match call.command.word(0) {
            Some(_) => chains(call)?.chain(chain_index(call, 0)?).to_vec(),
            None => call.sheet()?.pinned.clone(),
        };
        call.sheet()?.pinned.retain(|element| !freed.contains(element));
        Ok(())
    }),
];

/// The chains on screen.
pub(super) fn chains(call: &mut Call) -> Result<LinearExtension, CommandError> {
    let drawing = call.sheet()?.working_drawing();
    let none = || format!("a {} drawing has no chains; try layout lr", drawing.layout).into();
    drawing.chains().cloned().ok_or_else(none)
}

/// A chain as people name it, `3` or `C3`, as an index from 0.
pub(super) fn chain_index(call: &mut Call, place: usize) -> Result<usize, CommandError> {
    let count = chains(call)?.chain_count();
    let word = call.word(place);
    let number =
        word.trim_start_matches(['c', 'C']).parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    let out_of_range = || format!("there is no chain {word}; the chains are numbered 1 to {count}").into();
    number.map(|number| number - 1).ok_or_else(out_of_range)
}

fn rearrange(call: &mut Call, what: fn(&mut Call) -> Result<Arrangement, CommandError>) -> Outcome {
    let (arrangement, before) = (what(call)?, chains(call)?);
    let session = call.session;
    call.document.redraw(session, |sheet, recorder| {
        let count = before.chain_count();
        let after = lr::arrange(&sheet.poset, before, arrangement, &session.budget, recorder)?;
        if after.chain_count() != count {
            session.note(format!("the poset has an N, so {} became {}", counted(count, "chain"), after.chain_count()));
        }
        let layout = if arrangement == Arrangement::All { Layout::LrThesis } else { sheet.drawing.layout };
        Ok(Drawing { layout, ..lr::place(&sheet.poset, after) })
    })?;
    call.request(Request::Replay)
}
