//! What the steps of a flip or an arrangement say. People count chains from 1.

use super::{Choice, Interchange, Neighbours, Pull, Side};
use crate::layout::{Listing, Note};
use crate::order::{LinearExtension, Poset};
use crate::words::counted;

static FLIP: Listing = Listing {
    title: "Flip chains i and j",
    lines: &[
        "take the chains i < j",
        "until the left one is at j: interchange it with the next",
        "until the other is at i: interchange it with the previous",
        "end",
    ],
};

static ARRANGE: Listing = Listing {
    title: "Arrange chains",
    lines: &[
        "take the given chain, or the heaviest",
        "for it, or each chain leftward:",
        "  for its left neighbours, lowest link first:",
        "    interchange until it is next in line",
        "for it, or each chain rightward:",
        "  for its right neighbours, highest link first:",
        "    interchange until it is next in line",
        "end",
    ],
};

pub(super) fn flip(chains: &LinearExtension, left_column: usize, right_column: usize) -> Note {
    let caption = format!("Flip C{} and C{}.", left_column + 1, right_column + 1);
    FLIP.note(0, caption).lighting([chains.chain(left_column), chains.chain(right_column)].concat())
}

pub(super) fn flip_step(chains: &LinearExtension, interchange: &Interchange, towards: Side) -> Note {
    let line = match towards {
        Side::Right => 1,
        Side::Left => 2,
    };
    interchanged(&FLIP, line, chains, interchange)
}

pub(super) fn start(poset: &Poset, chains: &LinearExtension, column: usize, choice: Choice) -> Note {
    let links = Neighbours::of(poset, chains, column);
    let why = match choice {
        Choice::Given => "",
        Choice::Heaviest => ", the heaviest chain",
    };
    let caption = format!("Start from C{}{why}: it has {}.", column + 1, counted(links.count(), "neighbour"));
    ARRANGE.note(0, caption).lighting(chains.chain(column).to_vec()).lighting_covers([links.left, links.right].concat())
}

pub(super) fn pull(poset: &Poset, chains: &LinearExtension, pull: &Pull) -> Note {
    let theirs = chains.chain_of(pull.far_end());
    let ours = chains.chain_of(pull.anchor);
    let (line, goal) = match pull.side {
        Side::Left => (2, ours - pull.gap),
        Side::Right => (5, ours + pull.gap),
    };
    let [lower, upper] = [pull.link.lower, pull.link.upper].map(|end| poset.label(end).trim());
    // An audience cannot find an element that has no label by its name.
    let link =
        if lower.is_empty() || upper.is_empty() { "the lit edge".to_owned() } else { format!("{lower} ≺ {upper}") };
    let caption = format!("C{} is linked to C{} by {link}, and belongs in column {}.", theirs + 1, ours + 1, goal + 1);
    ARRANGE.note(line, caption).lighting(chains.chain(theirs).to_vec()).lighting_covers([pull.link]).opening(true)
}

pub(super) fn pull_step(chains: &LinearExtension, interchange: &Interchange, pull: &Pull) -> Note {
    let line = match pull.side {
        Side::Left => 3,
        Side::Right => 6,
    };
    interchanged(&ARRANGE, line, chains, interchange).lighting_covers([pull.link])
}

fn interchanged(listing: &'static Listing, line: usize, chains: &LinearExtension, interchange: &Interchange) -> Note {
    let mut caption = format!("Pull C{} past C{}.", interchange.from_column + 1, interchange.past_column + 1);
    if chains.chain_count() != interchange.chain_count_before {
        caption += &format!(" Because of an N there are now {}.", counted(chains.chain_count(), "chain"));
    }
    let moved = chains.chain(chains.chain_of(interchange.followed));
    listing.note(line, caption).lighting(moved.to_vec())
}
