//! A search's improvements, told as moves of chains.

use super::problem::{Placement, Problem};
use crate::layout::{Listing, Note, Recorder};
use crate::order::Element;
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

pub(super) fn tell(problem: &Problem, improvements: &[Placement], recorder: &mut Recorder) {
    for (index, after) in improvements.iter().enumerate() {
        recorder.step(problem.poset, || {
            let drawing = problem.drawing(after).counted(problem.poset);
            let crossings = if problem.counts_verticals { drawing.crossings } else { drawing.slanted_crossings };
            let crossings = counted(crossings.unwrap_or(0), "crossing");
            let note = match index.checked_sub(1) {
                None => SEARCH.note(0, format!("Start with {crossings}.")),
                Some(before) => describe(problem, &improvements[before], after, &crossings),
            };
            (note, drawing)
        });
    }
}

fn describe(problem: &Problem, before: &Placement, after: &Placement, crossings: &str) -> Note {
    let chains: Vec<&[Element]> = after.order.chunk_by(|&a, &b| after.x[a] == after.x[b]).collect();
    let came_from: Vec<i32> = chains.iter().map(|chain| before.x[chain[chain.len() - 1]]).collect();
    // The chains that kept their order are said to have stayed.
    let stayed = longest_rising(&came_from.iter().zip(0..).collect::<Vec<_>>());
    let carried: Vec<usize> = (0..chains.len()).filter(|chain| stayed.binary_search(chain).is_err()).collect();
    let shifted: Vec<Element> =
        problem.poset.elements().filter(|&element| before.y[element] != after.y[element]).collect();
    let carry = match carried[..] {
        [] if before.x == after.x => {
            let names = listed(shifted.iter().map(|&element| problem.poset.name(element)), ", ", 4);
            let way = if shifted.iter().all(|&e| after.y[e] > before.y[e]) {
                "Raise"
            } else if shifted.iter().all(|&e| after.y[e] < before.y[e]) {
                "Lower"
            } else {
                "Change the heights of"
            };
            return SEARCH.note(3, format!("{way} {names}: {crossings}.")).lighting(shifted);
        }
        [] => "Regroup neighbouring chains".to_owned(),
        [only] => format!("Carry C{} to column {}", came_from[only] + 1, only + 1),
        _ => format!(
            "Carry {} to other columns",
            listed(carried.iter().map(|&i| format!("C{}", came_from[i] + 1)), ", ", 5)
        ),
    };
    let also = if shifted.is_empty() {
        String::new()
    } else {
        format!(", and move {} up or down", counted(shifted.len(), "element"))
    };
    SEARCH
        .note(2, format!("{carry}{also}: {crossings}."))
        .lighting(carried.iter().flat_map(|&chain| chains[chain]).copied())
}
