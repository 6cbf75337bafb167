//! The greedy extension and its drawing: the thesis's Algorithms 4.1 and 4.2.

use fixedbitset::FixedBitSet;

use super::heights;
use crate::layout::{Drawing, Layout, Listing, Note, Point, Recorder, Structure, pitch};
use crate::order::{Cover, Element, LinearExtension, Poset};

static GREEDY: Listing = Listing {
    title: "Greedy LR drawing",
    lines: &[
        "start a chain at a minimal element",
        "while elements are left:",
        "  if one above is free: climb to it",
        "  else: jump, and start a new chain",
        "for each chain, left to right:",
        "  stand it in the next column, each element above its lower covers",
        "end",
    ],
};

/// A sketch is a little wider and taller than an LR drawing, since its edges run in all directions.
const SKETCH_STRETCH: Point = Point { x: 1.2, y: 1.3 };
/// A sketch only has to look like a diagram, and a few sweeps untangle it enough for that.
const BARYCENTRE_SWEEPS: usize = 4;

/// Stands each chain in its column and each element one row above its highest lower cover, then nudges elements up
/// or down to keep them off other edges.
///
/// This is Algorithm 4.2 of Rakotomalala's thesis, which takes linear time. The nudging is bounded by a fixed amount
/// of work, and the result has its crossings counted.
pub fn place(poset: &Poset, chains: LinearExtension) -> Drawing {
    let positions = heights::rows(poset, &chains);
    let mut drawing = Drawing::new(Layout::LrGreedy, poset, positions, Structure::Chains(chains));
    if pitch::has_own_widths(poset) {
        heights::step_off_edges(poset, &mut drawing);
    }
    drawing.counted(poset)
}

/// As [`place`], but with each element in the given row. The rows must rise along every cover.
pub(in crate::layout) fn place_at(poset: &Poset, chains: LinearExtension, rows: &[f64]) -> Drawing {
    let positions =
        pitch::x_of_each(poset, &chains).into_iter().zip(rows).map(|(x, &row)| Point::new(x, row)).collect();
    clear_heights(poset, Drawing::new(Layout::LrGreedy, poset, positions, Structure::Chains(chains)))
}

/// Nudges the elements of an LR drawing off its edges, and counts its crossings again.
pub(in crate::layout) fn clear_heights(poset: &Poset, mut drawing: Drawing) -> Drawing {
    heights::clear(poset, &mut drawing);
    drawing.counted(poset)
}

/// The drawing of the first greedy extension.
pub(in crate::layout) fn greedy(poset: &Poset, recorder: &mut Recorder) -> Drawing {
    place(poset, first_greedy(poset, recorder))
}

/// The extension lists the choices in the order that they were made, so the steps are read off it.
pub(super) fn first_greedy(poset: &Poset, recorder: &mut Recorder) -> LinearExtension {
    let chains = LinearExtension::first_greedy(poset);
    if recorder.wants(poset) {
        let placed = place(poset, chains.clone());
        let mut sketch = Drawing::new(placed.layout, poset, spread_by_level(poset, &placed), placed.structure.clone());
        record_climb(poset, &chains, &sketch, recorder);
        record_placing(poset, &chains, &mut sketch, &placed, recorder);
    }
    chains
}

fn everything(poset: &Poset) -> FixedBitSet {
    (0..poset.len()).collect()
}

fn record_climb(poset: &Poset, chains: &LinearExtension, sketch: &Drawing, recorder: &mut Recorder) {
    let mut waiting = everything(poset);
    let mut previous = None;
    for &element in chains.order() {
        waiting.remove(element.index());
        recorder.step(poset, || {
            let note = describe_choice(poset, chains, previous, element);
            (note.lighting([element]).fading(waiting.clone()).sketched().writing_extension(), sketch.clone())
        });
        previous = Some(element);
    }
}

/// Why the greedy rule takes `element` after `previous`.
fn describe_choice(poset: &Poset, chains: &LinearExtension, previous: Option<Element>, element: Element) -> Note {
    let name = poset.name(element);
    let Some(previous) = previous else {
        return GREEDY.note(0, format!("Start C1 at {name}, the first minimal element."));
    };
    let previous_name = poset.name(previous);
    if poset.is_cover(previous, element) {
        let caption = format!("Climb from {previous_name} to {name}: all that is below it has been taken.");
        return GREEDY.note(2, caption).lighting_covers([Cover::new(previous, element)]);
    }
    let why = if poset.upper_covers(previous).is_empty() { "is maximal" } else { "has no free element above it" };
    let chain_number = chains.chain_of(element) + 1;
    GREEDY.note(3, format!("{previous_name} {why}, so jump to {name} and start C{chain_number}.")).opening(true)
}

fn record_placing(
    poset: &Poset,
    chains: &LinearExtension,
    sketch: &mut Drawing,
    placed: &Drawing,
    recorder: &mut Recorder,
) {
    let mut waiting = everything(poset);
    for (column, chain) in chains.chains().enumerate() {
        for &element in chain {
            waiting.remove(element.index());
            sketch.positions[element] = placed.positions[element];
        }
        recorder.step(poset, || {
            let drawn = poset.covers().filter(|cover| !waiting.contains(cover.upper.index()));
            let drawing = sketch.clone().counted_among(drawn);
            let caption =
                format!("Stand C{0} in column {0}, each element one row above its highest lower cover.", column + 1);
            (
                GREEDY.note(5, caption).lighting(chain.iter().copied()).fading(waiting.clone()).writing_extension(),
                drawing,
            )
        });
    }
}

/// A quick ordinary diagram, on which to show steps that come before any coordinates.
pub(in crate::layout) fn sketch(poset: &Poset, layout: Layout) -> Drawing {
    let placed = place(poset, LinearExtension::first_greedy(poset));
    let positions = spread_by_level(poset, &placed).into_iter().map(|at| at.stretched(SKETCH_STRETCH)).collect();
    Drawing::new(layout, poset, positions, Structure::Plain)
}

/// An ordinary diagram in the space of the finished one: each level is spread out, ordered by barycentres.
fn spread_by_level(poset: &Poset, placed: &Drawing) -> Vec<Point> {
    let mut levels = poset.elements_by_level();
    let widest = levels.iter().map(Vec::len).max().unwrap_or(1) as f64;
    let width = placed.bounds().size().x;
    let mut positions = placed.positions.clone();
    for _ in 0..BARYCENTRE_SWEEPS {
        for (row, level) in levels.iter_mut().enumerate() {
            level.sort_by(|&a, &b| barycentre(poset, &positions, a).total_cmp(&barycentre(poset, &positions, b)));
            let gap = (width + 1.0) / (level.len() as f64).midpoint(widest);
            let middle = (level.len() - 1) as f64 / 2.0;
            for (index, &element) in level.iter().enumerate() {
                positions[element] = Point::new(width / 2.0 + gap * (index as f64 - middle), row as f64);
            }
        }
    }
    positions
}

/// The mean x of an element and its neighbours.
fn barycentre(poset: &Poset, positions: &[Point], element: Element) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for member in poset.neighbours(element).chain([element]) {
        sum += positions[member].x;
        count += 1.0;
    }
    sum / count
}
