//! The greedy extension and its drawing: the thesis's Algorithms 4.1 and 4.2.

use fixedbitset::FixedBitSet;

use super::heights;
use crate::layout::{Drawing, Layout, Listing, Point, Recorder, Structure};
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

/// Stands each chain in its column and each element one row above its highest lower cover, then nudges elements up
/// or down to keep them off other edges.
pub fn place(poset: &Poset, chains: LinearExtension) -> Drawing {
    let positions = heights::rows(poset, &chains, Drawing::radius_for(poset));
    Drawing::new(Layout::LrGreedy, poset, positions, Structure::Chains(chains)).counted(poset)
}

/// As [`place`], but at these heights, which must rise along every cover.
pub(in crate::layout) fn place_at(poset: &Poset, chains: LinearExtension, heights: &[f64]) -> Drawing {
    let positions =
        chains.chain_of_each().into_iter().zip(heights).map(|(column, &y)| Point::new(column.into(), y)).collect();
    clear_heights(poset, Drawing::new(Layout::LrGreedy, poset, positions, Structure::Chains(chains)))
}

pub(in crate::layout) fn clear_heights(poset: &Poset, mut drawing: Drawing) -> Drawing {
    heights::clear(poset, &mut drawing);
    drawing.counted(poset)
}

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
    let mut left = everything(poset);
    let mut previous: Option<Element> = None;
    for &element in chains.order() {
        left.remove(element.index());
        recorder.step(poset, || {
            let (name, chain) = (poset.name(element), chains.chain_of(element) + 1);
            let note = match previous {
                None => GREEDY.note(0, format!("Start C1 at {name}, the first minimal element.")),
                Some(last) if poset.is_cover(last, element) => GREEDY
                    .note(2, format!("Climb from {} to {name}: all that is below it has been taken.", poset.name(last)))
                    .lighting_covers([Cover::new(last, element)]),
                Some(last) => {
                    let why =
                        if poset.upper_covers(last).is_empty() { "is maximal" } else { "has no free element above it" };
                    GREEDY.note(3, format!("{} {why}, so jump to {name} and start C{chain}.", poset.name(last)))
                }
            };
            (note.lighting([element]).fading(left.clone()).sketched(), sketch.clone())
        });
        previous = Some(element);
    }
}

fn record_placing(
    poset: &Poset,
    chains: &LinearExtension,
    sketch: &mut Drawing,
    placed: &Drawing,
    recorder: &mut Recorder,
) {
    let mut left = everything(poset);
    for (index, chain) in chains.chains().enumerate() {
        for &element in chain {
            left.remove(element.index());
            sketch.positions[element] = placed.positions[element];
        }
        recorder.step(poset, || {
            let drawn = poset.covers().filter(|cover| !left.contains(cover.upper.index()));
            let drawing = sketch.clone().counted_among(drawn);
            let caption =
                format!("Stand C{0} in column {0}, each element one row above its highest lower cover.", index + 1);
            (GREEDY.note(5, caption).lighting(chain.iter().copied()).fading(left.clone()), drawing)
        });
    }
}

/// A quick ordinary diagram, on which to show steps that come before any coordinates.
pub(in crate::layout) fn sketch(poset: &Poset, layout: Layout) -> Drawing {
    let placed = place(poset, LinearExtension::first_greedy(poset));
    let positions = spread_by_level(poset, &placed).into_iter().map(|at| at.stretched(Point::new(1.2, 1.3))).collect();
    Drawing::new(layout, poset, positions, Structure::Plain)
}

/// An ordinary diagram in the space of the finished one: each level is spread out, ordered by barycentres.
fn spread_by_level(poset: &Poset, placed: &Drawing) -> Vec<Point> {
    let mut levels = poset.elements_by_level();
    let widest = levels.iter().map(Vec::len).max().unwrap_or(1) as f64;
    let width = placed.bounds().size().x;
    let mut positions = placed.positions.clone();
    for _ in 0..4 {
        for (row, level) in levels.iter_mut().enumerate() {
            let pull = |e: Element| {
                let (sum, count) =
                    poset.neighbours(e).chain([e]).fold((0.0, 0.0), |(s, c), n| (s + positions[n].x, c + 1.0));
                sum / count
            };
            level.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
            let gap = (width + 1.0) / (level.len() as f64).midpoint(widest);
            for (i, &element) in level.iter().enumerate() {
                positions[element] =
                    Point::new(width / 2.0 + gap * (i as f64 - (level.len() - 1) as f64 / 2.0), row as f64);
            }
        }
    }
    positions
}
