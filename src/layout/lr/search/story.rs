//! A search's improvements, told as moves of chains.

use super::problem::{Placement, Problem, Verticals};
use crate::layout::{Drawing, Listing, Note, Point, Recorder};
use crate::order::{Element, Poset};
use crate::search::longest_rising;
use crate::words::{capitalised, counted, listed};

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
const MOST_MOVES_NAMED: usize = 3;
/// Less is not worth it, since every element then seems to move.
const LEAST_DIVISOR: f64 = 1.4;
/// Edges that shrink to this share of their length are seen to.
const PLAINLY_SHORTER: f64 = 0.97;

/// Records a step for the start and for each improvement.
pub(super) fn tell(problem: &Problem, improvements: &[Placement], recorder: &mut Recorder) {
    let poset = problem.poset;
    if !recorder.wants(poset) {
        return;
    }
    let drawn = |placement| {
        let drawing = no_taller_than_needed(problem.drawing(placement), placement).counted(poset);
        (drawing.visible_crossings(matches!(problem.verticals, Verticals::Counted)).unwrap_or(0), drawing)
    };
    let Some(start) = improvements.first() else { return };
    let mut earlier = drawn(start);
    recorder
        .step(poset, || (SEARCH.note(0, format!("Start with {}.", counted(earlier.0, "crossing"))), earlier.1.clone()));
    let mut shown = start;
    for found in &improvements[1..] {
        let (crossings, drawing) = drawn(found);
        // The search weighs more than an audience can see. What it keeps for such a reason is no step.
        let Some(reason) = reason_to_keep(poset, (earlier.0, &earlier.1), (crossings, &drawing)) else { continue };
        let mut note = describe(poset, shown, found).opening(true);
        let is_announced = recorder.wants_detail(poset);
        recorder.detail(poset, || (note.clone(), earlier.1.clone()));
        note.caption = if is_announced { reason } else { format!("{} {reason}", note.caption) };
        recorder.step(poset, || (Note { line: KEEP_LINE, ..note }.opening(!is_announced), drawing.clone()));
        (shown, earlier) = (found, (crossings, drawing));
    }
}

/// A hot search pulls its chains far out, and a view that held them would shrink the labels. Where all chains have room
/// to spare, the heights are divided alike, which changes no crossing.
fn no_taller_than_needed(drawing: Drawing, placement: &Placement) -> Drawing {
    let rise = |pair: &[Element]| drawing.positions[pair[1]].y - drawing.positions[pair[0]].y;
    let least_rise = chains_of(placement).flat_map(|chain| chain.windows(2)).map(rise).fold(f64::INFINITY, f64::min);
    let size = drawing.bounds().size();
    let divisor = least_rise.min(size.y / size.x.max(1.0));
    if divisor >= LEAST_DIVISOR { drawing.stretched(Point::new(1.0, divisor.recip())) } else { drawing }
}

/// How the later of two drawings, each with its crossings, is plainly better.
fn reason_to_keep(poset: &Poset, (then, before): (u64, &Drawing), (now, after): (u64, &Drawing)) -> Option<String> {
    if now < then {
        return Some(format!("It is kept, since the crossings fall from {then} to {now}."));
    }
    let length = |drawing: &Drawing| -> f64 {
        poset.covers().map(|cover| drawing.positions[cover.lower].distance(drawing.positions[cover.upper])).sum()
    };
    let is_shorter = length(after) < PLAINLY_SHORTER * length(before);
    is_shorter.then(|| format!("It leaves {}, and is kept for its shorter edges.", counted(now, "crossing")))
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

    // The chains are named by their elements, since a move may cut them up and number them anew.
    let name = |chain: &[Element]| listed(chain.iter().map(|&element| poset.name(element)), " ≺ ", MOST_ELEMENTS_NAMED);
    let mut moves: Vec<String> = Vec::new();
    let mut lit: Vec<Element> = Vec::new();
    let carried = carried_columns(before, after);
    for (column, chain) in chains_of(after).enumerate() {
        if chain.iter().any(|&element| before.columns[element] != before.columns[chain[0]]) {
            moves.push(format!("make {} a chain in column {}", name(chain), column + 1));
        } else if carried.contains(&column) {
            moves.push(format!("carry {} to column {}", name(chain), column + 1));
        } else {
            continue;
        }
        lit.extend(chain);
    }
    let mut caption = match moves.len() {
        0 => "Part a chain".to_owned(),
        1 => capitalised(&moves[0]),
        2..=MOST_MOVES_NAMED => format!("Several moves: {}", moves.join("; ")),
        _ => format!("Many moves, among them: {}", moves[..MOST_MOVES_NAMED - 1].join("; ")),
    };
    if !shifted.is_empty() {
        caption += ". The heights follow";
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

/// The columns, in the later placement, of the chains that changed their order. The most that kept theirs are said to
/// have stayed.
fn carried_columns(before: &Placement, after: &Placement) -> Vec<usize> {
    let origin = |(column, chain): (usize, &[Element])| (before.columns[chain[chain.len() - 1]], column);
    let origins: Vec<_> = chains_of(after).enumerate().map(origin).collect();
    let stayed = longest_rising(&origins);
    (0..origins.len()).filter(|column| stayed.binary_search(column).is_err()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::{LinearExtension, samples};

    #[test]
    fn a_rise_of_all_elements_alike_is_not_told() {
        let poset = samples::parse("a<b a<c");
        let before = Placement::new(&poset, &LinearExtension::first_greedy(&poset), |_| 0.0);
        let mut after = before.clone();
        for element in poset.elements() {
            after.heights[element] += if poset.name(element) == "c" { 1 } else { 3 };
        }
        let note = describe(&poset, &before, &after);
        assert_eq!((note.caption.as_str(), note.lit.len()), ("Lower c.", 1));
    }
}
