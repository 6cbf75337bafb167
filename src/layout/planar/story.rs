//! The captions and highlights of the bitonic method's steps.

use fixedbitset::FixedBitSet;

use super::bitonic::{Gap, Split};
use super::embedding::{StGraph, Vertex};
use super::shift::Grid;
use crate::layout::{Drawing, Extra, Listing, Note, Point, Tone};
use crate::order::{Cover, Element, Poset};
use crate::words::{counted, listed};

pub(super) static BITONIC: Listing = Listing {
    title: "Planar drawing by a bitonic order",
    lines: &[
        "embed, and add edges until one source and one sink are left",
        "read each successor list from left to right",
        "  if it falls and then rises, split an edge",
        "order the elements so that each list rises, then falls",
        "for each element: shift the contour, and place it on top",
        "tidy, without a crossing",
    ],
};

fn element(poset: &Poset, vertex: Vertex) -> Option<Element> {
    (vertex < poset.len()).then(|| Element::new(vertex))
}

fn name(poset: &Poset, vertex: Vertex) -> &str {
    let helper = ["the added bottom", "the added top"].get(vertex.wrapping_sub(poset.len())).unwrap_or(&"a bend");
    element(poset, vertex).map_or(helper, |element| poset.name(element))
}

fn edge(poset: &Poset, (from, to): (Vertex, Vertex)) -> Option<Cover> {
    Some(Cover::new(element(poset, from)?, element(poset, to)?))
}

pub(super) fn embedding(poset: &Poset, graph: &StGraph) -> Note {
    let is_cover = |pair: &Cover| poset.is_cover(pair.lower, pair.upper);
    let edges = graph.edges_from_left();
    let caption = match edges.len() - poset.cover_count() {
        0 => "It has a planar embedding, with one source and one sink.".to_owned(),
        added => format!("It has a planar embedding. {} leave one source and one sink.", counted(added, "hidden edge")),
    };
    let hidden = edges.into_iter().filter_map(|pair| edge(poset, pair)).filter(|pair| !is_cover(pair));
    BITONIC.note(0, caption).linking(hidden, Tone::Before)
}

pub(super) fn successors(poset: &Poset, from: Vertex, successors: &[Vertex], gaps: &[Gap]) -> Note {
    let sign = |gap: &Gap| [" ↗ ", " ↘ ", ", "][*gap as usize];
    let signs = gaps.iter().map(sign).chain([""]);
    let list = listed(successors.iter().zip(signs).map(|(&to, sign)| format!("{}{sign}", name(poset, to))), "", 12);
    let is_forbidden = gaps.iter().skip_while(|&&gap| gap != Gap::Fall).any(|&gap| gap == Gap::Rise);
    let verdict = if is_forbidden { "A fall left of a rise is forbidden." } else { "This can rise and then fall." };
    let edges = successors.iter().filter_map(|&to| edge(poset, (from, to)));
    BITONIC
        .note(1, format!("The successors of {}: {list}. {verdict}", name(poset, from)))
        .lighting(successors.iter().filter_map(|&to| element(poset, to)))
        .lighting_covers(edges.filter(|pair| poset.is_cover(pair.lower, pair.upper)))
}

pub(super) fn split(poset: &Poset, sketch: &Drawing, Split { from, to, .. }: Split) -> Note {
    let caption = format!("Split the edge from {} to {}: it may now bend.", name(poset, from), name(poset, to));
    let pair = edge(poset, (from, to));
    let mut note = BITONIC.note(2, caption).lighting_covers(pair.filter(|pair| poset.is_cover(pair.lower, pair.upper)));
    note.extras.extend(pair.map(|pair| {
        let y = sketch.positions[pair.lower].y.midpoint(sketch.positions[pair.upper].y);
        Extra::Dot(Point::new(sketch.x_at(pair, y), y), Tone::Alert)
    }));
    note
}

pub(super) fn order(sketch: &Drawing, order: &[Vertex]) -> Note {
    let mut note = BITONIC.note(3, "Along each successor list these numbers rise, and then fall.");
    note.extras.extend((1..).zip(order).filter_map(|(number, &vertex): (u32, _)| {
        Some(Extra::Text(*sketch.positions.get(vertex)? + Point::new(0.36, 0.1), number.to_string(), Tone::Focus))
    }));
    note
}

pub(super) fn arrival(poset: &Poset, grid: &Grid, at: &[Point], vertex: Vertex) -> Note {
    let caption = format!("The contour shifts apart, and {} goes where the diagonals meet.", name(poset, vertex));
    let waiting: FixedBitSet = (0..poset.len()).filter(|&vertex| at[vertex].y == 0.0).collect();
    let mut note = BITONIC.note(4, caption).lighting(element(poset, vertex)).fading(waiting).sketched();
    note.faint_covers =
        poset.covers().enumerate().filter(|(_, cover)| at[cover.upper].y == 0.0).map(|(index, _)| index).collect();
    let contour: Vec<Point> = grid.contour().map(|vertex| at[vertex]).collect();
    note.extras.extend(contour.windows(2).map(|piece| Extra::Rule(piece[0], piece[1], Tone::Focus)));
    note
}
