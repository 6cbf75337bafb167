//! A search's improvements, told as moves of chains.

use super::problem::{Placement, Problem, Verticals};
use crate::layout::{Listing, Note, Recorder};
use crate::order::{Element, Poset};
use crate::search::longest_rising;
use crate::words::{counted, listed};

static SEARCH: Listing = Listing {
    title: "LR search",
    lines: &[
        "start from an LR drawing",
        "while the search cools:",
        "  carry chains to other columns",
        "  or raise or lower elements",
        "  keep it if it is better, and now and then if not",
        "shorten the edges, and clear the elements",
    ],
};
const KEEP_LINE: usize = 4;

/// A caption names no more elements than this, so that it fits on a line.
const MOST_ELEMENTS_NAMED: usize = 4;

/// Records a step for the start and for each improvement.
pub(super) fn tell(problem: &Problem, improvements: &[Placement], recorder: &mut Recorder) {
    let poset = problem.poset;
    if !recorder.wants(poset) {
        return;
    }
    let drawn = |placement| {
        let drawing = problem.drawing(placement).counted(poset);
        (drawing.visible_crossings(matches!(problem.verticals, Verticals::Counted)).unwrap_or(0), drawing)
    };
    let Some(start) = improvements.first() else { return };
    let mut earlier = drawn(start);
    recorder
        .step(poset, || (SEARCH.note(0, format!("Start with {}.", counted(earlier.0, "crossing"))), earlier.1.clone()));
    for pair in improvements.windows(2) {
        let (crossings, drawing) = drawn(&pair[1]);
        let mut note = describe(poset, &pair[0], &pair[1]).opening(true);
        let is_announced = recorder.wants_detail(poset);
        recorder.detail(poset, || (note.clone(), earlier.1.clone()));
        let reason = match earlier.0.checked_sub(crossings) {
            Some(1..) => format!("It is kept, since the crossings fall from {} to {crossings}.", earlier.0),
            _ => format!("It leaves {}, and is kept for its clearer or shorter edges.", counted(crossings, "crossing")),
        };
        note.caption = if is_announced { reason } else { format!("{} {reason}", note.caption) };
        recorder.step(poset, || (Note { line: KEEP_LINE, ..note }.opening(!is_announced), drawing.clone()));
        earlier = (crossings, drawing);
    }
}

fn describe(poset: &Poset, before: &Placement, after: &Placement) -> Note {
    let rises = rises(before, after);
    let shifted: Vec<Element> = poset.elements().filter(|&element| rises[element] != 0).collect();
    if before.columns == after.columns {
        let names = listed(shifted.iter().map(|&element| poset.name(element)), ", ", MOST_ELEMENTS_NAMED);
        let verb = if shifted.iter().all(|&element| rises[element] > 0) {
            "Raise"
        } else if shifted.iter().all(|&element| rises[element] < 0) {
            "Lower"
        } else {
            "Change the heights of"
        };
        return SEARCH.note(3, format!("{verb} {names}.")).lighting(shifted);
    }

    let carried = carried_chains(before, after);
    // The chains are named by their elements, since a move may cut them up and number them anew.
    let name = |chain: &MovedChain| {
        listed(chain.elements.iter().map(|&element| poset.name(element)), " ≺ ", MOST_ELEMENTS_NAMED)
    };
    let mut caption = match &carried[..] {
        [] => "Regroup neighbouring chains".to_owned(),
        [only] => format!("Carry {} to column {}", name(only), only.to_column + 1),
        several => format!("Carry {} of the lit chains to other columns", several.len()),
    };
    let mut lit: Vec<Element> = carried.iter().flat_map(|chain| chain.elements).copied().collect();
    let mut regrouped = in_new_chains(before, after);
    regrouped.retain(|element| !lit.contains(element));
    if !carried.is_empty() && !regrouped.is_empty() {
        caption += ", regroup the other lit elements into new chains";
    }
    lit.extend(regrouped);
    if !shifted.is_empty() {
        caption += ", and let the heights follow";
    }
    if lit.is_empty() {
        lit.extend(poset.elements().filter(|&element| before.columns[element] != after.columns[element]));
    }
    SEARCH.note(2, format!("{caption}.")).lighting(lit)
}

/// How far each element goes up against the largest group that keeps together, since moving all alike changes nothing.
fn rises(before: &Placement, after: &Placement) -> Vec<i32> {
    let rises: Vec<i32> = after.heights.iter().zip(&before.heights).map(|(after, before)| after - before).collect();
    let mut sorted = rises.clone();
    sorted.sort_unstable();
    let largest_group = sorted.chunk_by(i32::eq).max_by_key(|group| (group.len(), group[0] == 0));
    let common = largest_group.map_or(0, |group| group[0]);
    rises.into_iter().map(|rise| rise - common).collect()
}

fn chains_of(placement: &Placement) -> impl Iterator<Item = &[Element]> {
    placement.order.chunk_by(|&a, &b| placement.columns[a] == placement.columns[b])
}

/// The elements of those chains that are neither a chain of the earlier placement nor a part of one.
fn in_new_chains(before: &Placement, after: &Placement) -> Vec<Element> {
    let is_new = |chain: &&[Element]| chain.iter().any(|&element| before.columns[element] != before.columns[chain[0]]);
    chains_of(after).filter(is_new).flatten().copied().collect()
}

/// A chain of the later of two placements.
struct MovedChain<'a> {
    elements: &'a [Element],
    /// Where its top stood in the earlier one.
    from_column: i32,
    to_column: usize,
}

/// The chains that changed their order. The most that kept theirs are said to have stayed.
fn carried_chains<'a>(before: &Placement, after: &'a Placement) -> Vec<MovedChain<'a>> {
    let mut chains = Vec::new();
    for (to_column, elements) in chains_of(after).enumerate() {
        let top = elements[elements.len() - 1];
        chains.push(MovedChain { elements, from_column: before.columns[top], to_column });
    }
    let origins: Vec<_> = chains.iter().map(|chain| (chain.from_column, chain.to_column)).collect();
    let stayed = longest_rising(&origins);
    chains.retain(|chain| stayed.binary_search(&chain.to_column).is_err());
    chains
}
