//! The planar layout's listings, and its steps apart from those of `order_story` and `grid_story`.

use super::Unembedded;
use super::embedding::{Vertex, element_at};
use crate::layout::layered::Rules;
use crate::layout::layered::coordinates::{self, Placement};
use crate::layout::layered::layers::{Graph, Layers};
use crate::layout::layered::moves::{Improvement, Move};
use crate::layout::layered::story::reinsertion;
use crate::layout::{Drawing, Layout, Listing, Recorder};
use crate::order::Poset;
use crate::words::counted;

pub(super) static BITONIC: Listing = Listing {
    title: "Planar drawing by a bitonic order",
    lines: &[
        "embed, and add edges until one source and one sink are left",
        "read each successor list from left to right",
        "  if it falls and then rises, split an edge",
        "order the elements so that each list rises, then falls",
        "for each element: shift the contour, and place it on top",
        "tidy, without a crossing",
        "end",
    ],
};
pub(super) const EMBED_LINE: usize = 0;
pub(super) const READ_LINE: usize = 1;
pub(super) const SPLIT_LINE: usize = 2;
pub(super) const ORDER_LINE: usize = 3;
pub(super) const SHIFT_LINE: usize = 4;
const TIDY_LINE: usize = 5;

static PLANARIZE: Listing = Listing {
    title: "Upward planarization",
    lines: &[
        "start from the LR drawing with the fewest crossings",
        "take out each element with its edges; put it back along the cheapest rising routes",
        "compact and straighten, without adding a crossing",
    ],
};
const START_LINE: usize = 0;
const REINSERT_LINE: usize = 1;
const COMPACT_LINE: usize = 2;

/// The embedding has been put on few rows.
pub(super) fn tidied(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    let caption = "The same elements, moved together and centred.";
    recorder.step(poset, || (BITONIC.note(TIDY_LINE, caption), drawing.clone()));
}

/// The layered search has found a neater drawing than the embedding's.
pub(super) fn tidied_on_other_embedding(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    let caption = "Moved together, on a more compact embedding.";
    recorder.step(poset, || (BITONIC.note(TIDY_LINE, caption), drawing.clone()));
}

/// There is no embedding, so a drawing with crossings is to be untangled.
pub(super) fn planarization_started(poset: &Poset, reason: Unembedded, start: &Drawing, recorder: &mut Recorder) {
    let verdict = match reason {
        Unembedded::NotPlanar => "It is not planar.",
        Unembedded::Undecided => "The test for planarity reached its limit undecided.",
    };
    recorder
        .step(poset, || (PLANARIZE.note(START_LINE, format!("{verdict} This drawing is the start.")), start.clone()));
}

/// A round of reinsertion has removed crossings.
pub(super) fn untangled(graph: &Graph, Improvement { layers, moves }: Improvement, recorder: &mut Recorder) {
    let sketch = || sketch_of(graph, layers).counted(graph.poset);
    recorder.preview(sketch);
    for made in moves {
        let Move::Reinserted { element, before, after } = made else { continue };
        let notes = reinsertion(graph, element, [&before, &after], |caption| PLANARIZE.note(REINSERT_LINE, caption));
        for (mut layers, note) in [before, after].into_iter().zip(notes) {
            layers.drop_empty_ranks(graph);
            recorder.detail(graph.poset, || (note, sketch_of(graph, &layers).counted(graph.poset)));
        }
    }
    recorder.step(graph.poset, || {
        let caption = format!(
            "After many more such moves, the best that this round has seen has {}.",
            counted(layers.crossings(graph), "crossing")
        );
        (PLANARIZE.note(REINSERT_LINE, caption).opening(true), sketch())
    });
}

/// No reinsertion has removed a crossing from the `start`. No drawing has fewer than `least`.
pub(super) fn found_nothing(poset: &Poset, start: &Drawing, least: u64, recorder: &mut Recorder) {
    let caption = if start.crossings == Some(least) {
        "No drawing has fewer crossings, so nothing needs to be taken out."
    } else {
        "Elements are taken out and put back many times, but that never leaves fewer crossings than this."
    };
    recorder.step(poset, || (PLANARIZE.note(REINSERT_LINE, caption), start.clone()));
}

/// The planarization is finished.
pub(super) fn straightened(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    let caption = "Elements are put back again, for short edges and few rows, where that adds no crossing. That can \
                   rearrange the whole picture. Then bends are straightened.";
    recorder.step(poset, || (PLANARIZE.note(COMPACT_LINE, caption), drawing.clone()));
}

pub(super) fn sketch_of(graph: &Graph, layers: &Layers) -> Drawing {
    coordinates::draw(graph, layers, &Rules::default(), Layout::Planar, Placement::Aligned)
}

pub(super) fn name(poset: &Poset, vertex: Vertex) -> &str {
    if let Some(element) = element_at(poset, vertex) {
        return poset.name(element);
    }
    match vertex - poset.len() {
        0 => "the added bottom",
        1 => "the added top",
        _ => "the splitting vertex",
    }
}
