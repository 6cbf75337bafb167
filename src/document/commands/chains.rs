//! The thesis's commands on the chains of an LR drawing.

use crate::document::command::{Call, Outcome, entry};
use crate::document::indices::ChainIndex;
use crate::document::sheet::{Change, Scale};
use crate::document::{CommandError, Document, Menu, Request, Spec};
use crate::layout::lr::{self, Arrangement};
use crate::layout::{Drawing, Layout};
use crate::order::LinearExtension;
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("flipChain I J", "Interchanges two chains; distant ones travel by consecutive interchanges", |call| {
        rearrange(call, Arrangement::Flip(chain(call, 0)?.index(), chain(call, 1)?.index()))
    }),
    Spec::edit("arrangeChain I", "Pulls chain I's left and right neighbours into order around it", |call| {
        rearrange(call, Arrangement::Around(chain(call, 0)?.index()))
    }),
    Spec::edit("arrangeAllLeftFrom I", "Arranges the left side of every chain from I leftward", |call| {
        rearrange(call, Arrangement::AllLeftFrom(chain(call, 0)?.index()))
    }),
    Spec::edit("arrangeAllRightFrom I", "Arranges the right side of every chain from I rightward", |call| {
        rearrange(call, Arrangement::AllRightFrom(chain(call, 0)?.index()))
    }),
    Spec::edit("arrangeAllChains", "Arranges both sides, from the chain with the most neighbours", |call| {
        rearrange(call, Arrangement::All)
    })
    .in_menu(&[entry(Menu::Layout, "Arrange all chains").key("A")])
    .enabled_when(are_on_screen),
    Spec::setting("pinChain I…", "Keeps these chains as they are while lr searches", pin),
    Spec::setting("unpinChain [I]", "Frees this chain, or all of them", unpin),
];

fn are_on_screen(document: &Document) -> bool {
    document.current().is_some_and(|sheet| sheet.drawing().chains().is_some())
}

pub(super) fn on_screen(call: &Call) -> Result<LinearExtension, CommandError> {
    let drawing = call.sheet()?.working_drawing();
    match drawing.chains() {
        Some(chains) => Ok(chains.clone()),
        None => Err(format!("a {} drawing has no chains; try layout lr", drawing.layout).into()),
    }
}

/// An argument that names a chain on screen, as `3` or `C3`.
pub(super) fn chain(call: &Call, place: usize) -> Result<ChainIndex, CommandError> {
    let count = on_screen(call)?.chain_count();
    let word = call.word(place);
    match word.trim_start_matches(['c', 'C']).parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(ChainIndex::new(number - 1)),
        _ => Err(format!("there is no chain {word}; the chains are numbered 1 to {count}").into()),
    }
}

fn rearrange(call: &mut Call, arrangement: Arrangement) -> Outcome {
    let before = on_screen(call)?;
    let count = before.chain_count();
    let session = call.session;
    call.redraw(Scale::Kept, |sheet, recorder| {
        let after = lr::arrange(sheet.poset(), before, arrangement, &session.budget, recorder)?;
        if after.chain_count() != count {
            session.note(format!("the poset has an N, so {} became {}", counted(count, "chain"), after.chain_count()));
        }
        let layout = match arrangement {
            Arrangement::All => Layout::LrThesis,
            _ => sheet.working_drawing().layout,
        };
        Ok(Drawing { layout, ..lr::place(sheet.poset(), after) })
    })?;
    call.request(Request::Replay);
    Ok(())
}

/// A chain is pinned by its bottom element, which follows it wherever it moves.
fn pin(call: &mut Call) -> Outcome {
    let chains = on_screen(call)?;
    let mut wishes = call.sheet()?.wishes().clone();
    for place in 0..call.words_from(0).len() {
        let bottom = chains.chain(chain(call, place)?.index())[0];
        if !wishes.pinned.contains(&bottom) {
            wishes.pinned.push(bottom);
        }
    }
    call.change(Change::Wishes(wishes))
}

fn unpin(call: &mut Call) -> Outcome {
    let mut wishes = call.sheet()?.wishes().clone();
    if call.optional_word(0).is_some() {
        let chains = on_screen(call)?;
        let freed = chains.chain(chain(call, 0)?.index());
        wishes.pinned.retain(|element| !freed.contains(element));
    } else {
        wishes.pinned.clear();
    }
    call.change(Change::Wishes(wishes))
}
