//! The listings, captions and pictures of the planar layout's steps.

use super::bitonic::{self, Bitonic, Gap, Split};
use super::embedding::{StGraph, Vertex, cover_at, element_at, pair_at};
use super::{Unembedded, tidy};
use crate::layout::layered::Rules;
use crate::layout::layered::coordinates::{self, Placement};
use crate::layout::layered::layers::{Graph, Layers};
use crate::layout::layered::moves::{Improvement, Move};
use crate::layout::layered::story::reinsertion;
use crate::layout::{Drawing, Extra, Layout, Listing, Note, Point, Recorder, Tone};
use crate::order::Poset;
use crate::words::{counted, listed};

/// A caption names no more successors than this.
const MOST_NAMED: usize = 12;
/// From a vertex that splits an edge to the middle of its number.
const NUMBER_OFFSET: Point = Point::new(0.28, 0.0);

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
const EMBED_LINE: usize = 0;
const READ_LINE: usize = 1;
const SPLIT_LINE: usize = 2;
const ORDER_LINE: usize = 3;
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

/// The steps from the embedding to the bitonic order, all on one sketch of the embedding.
pub(super) fn ordered(graph: &Graph, embedded: &StGraph, bitonic: &Bitonic, recorder: &mut Recorder) {
    let poset = graph.poset;
    if !recorder.wants(poset) {
        return;
    }
    let Some(layers) = tidy::layers_of(graph, embedded) else { return };
    let sketch = sketch_of(graph, &layers);
    let mut show = |note: Note| recorder.step(poset, || (note.sketched(), sketch.clone()));

    show(embedding_note(poset, embedded));
    for (from, gaps) in bitonic::gaps(embedded).iter().enumerate() {
        if gaps.iter().all(|&gap| gap == Gap::Free) {
            continue;
        }
        show(successors_note(poset, from, &embedded.successors[from], gaps));
        for &split in bitonic.splits.iter().filter(|split| split.from == from) {
            show(split_note(poset, &sketch, split));
        }
    }
    let numbers = numbers(poset, &sketch, bitonic);
    show(BITONIC.note(ORDER_LINE, numbering_caption(bitonic)).with(numbers.clone()));
    for (from, successors) in bitonic.graph.successors.iter().enumerate() {
        if successors.len() > 2 && from < poset.len() {
            show(bitonic_note(poset, bitonic, from).with(numbers.clone()));
        }
    }
}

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
        let caption = format!("This round of reinsertion ends with {}.", counted(layers.crossings(graph), "crossing"));
        (PLANARIZE.note(REINSERT_LINE, caption), sketch())
    });
}

/// The planarization is finished.
pub(super) fn straightened(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    recorder.step(poset, || (PLANARIZE.note(COMPACT_LINE, "Rows are merged and bends straightened."), drawing.clone()));
}

fn sketch_of(graph: &Graph, layers: &Layers) -> Drawing {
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

fn embedding_note(poset: &Poset, graph: &StGraph) -> Note {
    let edges = graph.edges_from_left();
    let caption = match edges.len() - poset.cover_count() {
        0 => "It has a planar embedding, with one source and one sink.".to_owned(),
        added => format!("It has a planar embedding. {} leave one source and one sink.", counted(added, "hidden edge")),
    };
    let pairs = edges.into_iter().filter_map(|(from, to)| pair_at(poset, from, to));
    let hidden = pairs.filter(|pair| !poset.is_cover(pair.lower, pair.upper));
    BITONIC.note(EMBED_LINE, caption).linking(hidden, Tone::Before)
}

fn successors_note(poset: &Poset, from: Vertex, successors: &[Vertex], gaps: &[Gap]) -> Note {
    let with_sign = |(place, &to): (usize, &Vertex)| {
        let sign = match gaps.get(place) {
            Some(Gap::Rise) => " ↗ ",
            Some(Gap::Fall) => " ↘ ",
            Some(Gap::Free) => ", ",
            None => "",
        };
        format!("{}{sign}", name(poset, to))
    };
    let list = listed(successors.iter().enumerate().map(with_sign), "", MOST_NAMED);
    let rises_after_fall = gaps.iter().skip_while(|&&gap| gap != Gap::Fall).any(|&gap| gap == Gap::Rise);
    let verdict = if rises_after_fall { "A fall left of a rise is forbidden." } else { "They can rise and then fall." };
    BITONIC
        .note(
            READ_LINE,
            format!(
                "The successors of {}: {list}. The edges force each arrow on the numbers. {verdict}",
                name(poset, from)
            ),
        )
        .lighting(successors.iter().filter_map(|&to| element_at(poset, to)))
        .lighting_covers(successors.iter().filter_map(|&to| cover_at(poset, from, to)))
}

fn split_note(poset: &Poset, sketch: &Drawing, split: Split) -> Note {
    let Split { from, to, .. } = split;
    let caption = format!(
        "A new vertex splits the edge from {} to {}. No other path leads to it, so its number is free.",
        name(poset, from),
        name(poset, to)
    );
    let dot = place_of_split(poset, sketch, split).map(|at| Extra::Joint(at, Tone::Alert));
    BITONIC.note(SPLIT_LINE, caption).lighting_covers(cover_at(poset, from, to)).with(dot)
}

fn place_of_split(poset: &Poset, sketch: &Drawing, Split { from, to, .. }: Split) -> Option<Point> {
    let pair = pair_at(poset, from, to)?;
    let y = sketch.positions[pair.lower].y.midpoint(sketch.positions[pair.upper].y);
    Some(Point::new(sketch.x_at(pair, y), y))
}

fn numbering_caption(bitonic: &Bitonic) -> &'static str {
    if bitonic.splits.is_empty() {
        "The elements are numbered, each after all that is below it."
    } else {
        "The elements are numbered, each after all that is below it. A vertex that splits an edge has a number too."
    }
}

/// An added bottom or top has a number too, but no place in the sketch.
fn numbers(poset: &Poset, sketch: &Drawing, bitonic: &Bitonic) -> Vec<Extra> {
    let mut extras = Vec::new();
    for (number, &vertex) in (1..).zip(&bitonic.order) {
        let split = bitonic.splits.iter().find(|split| split.middle == vertex);
        if let Some(element) = element_at(poset, vertex) {
            extras.push(Extra::Tag(element, format!("{number}"), Tone::Focus));
        } else if let Some(at) = split.and_then(|&split| place_of_split(poset, sketch, split)) {
            extras.extend([
                Extra::Joint(at, Tone::Alert),
                Extra::Text(
                    at + NUMBER_OFFSET * (at.x - sketch.bounds().centre().x).signum(),
                    format!("{number}"),
                    Tone::Alert,
                ),
            ]);
        }
    }
    extras
}

fn bitonic_note(poset: &Poset, bitonic: &Bitonic, from: Vertex) -> Note {
    let successors = &bitonic.graph.successors[from];
    let number = |vertex: &Vertex| 1 + bitonic.order.iter().take_while(|&other| other != vertex).count();
    let numbers = listed(successors.iter().map(|vertex| number(vertex).to_string()), ", ", MOST_NAMED);
    let caption = format!(
        "From left to right, the successors of {} have the numbers {numbers}. They never fall and then rise.",
        name(poset, from)
    );
    let far_end = |&to: &Vertex| bitonic.splits.iter().find(|split| split.middle == to).map_or(to, |split| split.to);
    BITONIC
        .note(ORDER_LINE, caption)
        .lighting_covers(successors.iter().filter_map(|to| cover_at(poset, from, far_end(to))))
}
