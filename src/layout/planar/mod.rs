//! Drawing without crossings where that is possible, and otherwise with as few as can be found.
//!
//! A planar diagram goes through these phases, and any other through `planarize`:
//!
//! | Phase | Result | File |
//! |---|---|---|
//! | Embed, with hidden edges | `StGraph` | `embedding` |
//! | Split edges, and order the vertices | `Bitonic` | `bitonic` |
//! | Place them on a grid | [`Drawing`] | `shift` |
//! | Move the embedding onto few rows | [`Drawing`] | `tidy` |
//!
//! What the animation says about them is in `story`.

mod bitonic;
mod embedding;
mod grid_story;
mod order_story;
mod planarize;
mod shift;
mod story;
#[cfg(test)]
mod tests;
mod tidy;

use fixedbitset::FixedBitSet;

use super::layered::layers::Graph;
use super::timetable::Timetable;
use super::{Drawing, Layout, LayoutError, Options, Recorder, Structure, components};
use crate::order::Poset;
use crate::search::{Budget, Stopped};
use bitonic::Bitonic;
use embedding::StGraph;

/// The effort of the exact test, where it takes SAT.
const TEST_STEPS: u64 = 60_000;
/// The share of a time limit that the test may take. Its answer is worth more than any search that could follow.
const END_OF_TEST: f64 = 0.8;
/// Above this many covers, no element is taken out and put back, since that would take too long.
const MOST_TO_REINSERT: usize = 3_000;

/// A proved lower bound on the crossings of any drawing of the diagram, given the exact test's answer if there is one.
pub fn least_crossings(poset: &Poset, is_planar: Option<bool>) -> u64 {
    // By Euler's formula, a planar graph on n ≥ 3 vertices without triangles has at most 2n − 4 edges.
    let most_uncrossed = 2 * poset.len().max(3) - 4;
    let surplus = poset.cover_count().saturating_sub(most_uncrossed) as u64;
    if is_planar == Some(false) { surplus.max(1) } else { surplus }
}

/// Why a diagram is not drawn without crossings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Unembedded {
    NotPlanar,
    Undecided,
}

/// The `planar` layout. It obeys no constraints and no pins.
///
/// # Errors
/// If the diagram is not planar, and the layout that it then starts from fails.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let options = &Options { constraints: Vec::new(), pinned: Vec::new(), without_verticals: false, ..options.clone() };
    let timetable = Timetable::starting_now(options);
    let reason = match embed(poset, &timetable.budget_until(END_OF_TEST)) {
        Ok(embedded) => {
            let graph = Graph::new(poset);
            let on_grid = by_shifting(&graph, &embedded, recorder);
            let tidying = Options { budget: timetable.budget_until(1.0), ..options.clone() };
            let tidied = tidy::draw(&graph, &embedded.graph, &tidying, recorder);
            return Ok(tidied.unwrap_or_else(|| on_grid.counted(poset)));
        }
        Err(reason) => reason,
    };
    let options = &timetable.options_until(1.0);
    let draw_part = |part: &Poset, options: &Options| draw(part, options, &mut Recorder::off());
    match components::side_by_side(poset, options, recorder, draw_part)? {
        Some(packed) => Ok(packed),
        None => planarize::draw(poset, reason, options, recorder),
    }
}

/// The shift method's own drawing, on its grid. With `transitive`, the relations of the input that others imply
/// are drawn too.
///
/// The method is from Martin Gronemann, "Bitonic st-orderings for Upward Planar Graphs". It takes linear time once
/// there is an embedding; finding that can take SAT, for a fixed number of steps.
///
/// # Errors
/// [`LayoutError::Impossible`] if the diagram is not planar, or no embedding is found within those steps;
/// [`LayoutError::Stopped`] if the budget ends first.
pub fn on_grid(
    poset: &Poset,
    transitive: bool,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    if !transitive {
        return diagram_on_grid(poset, options, recorder);
    }
    let diagram = poset.with_implied_edges();
    let none_added = FixedBitSet::new();
    let drawing = recorder.on_other(&diagram, &none_added, |recorder| diagram_on_grid(&diagram, options, recorder))?;
    Ok(Drawing { structure: Structure::WithImplied, ..drawing })
}

fn diagram_on_grid(diagram: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let refusal = match embed(diagram, &options.budget) {
        Ok(embedded) => return Ok(by_shifting(&Graph::new(diagram), &embedded, recorder).counted(diagram)),
        Err(Unembedded::NotPlanar) => "it is not planar",
        Err(Unembedded::Undecided) if options.budget.is_out_of_time() => return Err(Stopped.into()),
        Err(Unembedded::Undecided) => "the test for planarity reached its limit of size or of steps",
    };
    Err(LayoutError::Impossible(format!("{refusal}; try layout planar")))
}

/// An embedding, made ready for the shift method.
struct Embedded {
    graph: StGraph,
    bitonic: Bitonic,
}

/// The first two phases.
fn embed(poset: &Poset, budget: &Budget) -> Result<Embedded, Unembedded> {
    let graph = match StGraph::of(poset, &budget.limited_to_steps(TEST_STEPS)) {
        Ok(Some(graph)) => graph,
        Ok(None) => return Err(Unembedded::NotPlanar),
        Err(Stopped) => return Err(Unembedded::Undecided),
    };
    let bitonic = Bitonic::of(&graph).ok_or(Unembedded::Undecided)?;
    Ok(Embedded { graph, bitonic })
}

/// The third phase. The crossings are not counted.
fn by_shifting(graph: &Graph, embedded: &Embedded, recorder: &mut Recorder) -> Drawing {
    let poset = graph.poset;
    let bitonic = &embedded.bitonic;
    order_story::tell(poset, &embedded.graph, bitonic, recorder);
    let positions =
        shift::place(bitonic, |grid, vertex| grid_story::Arrival { poset, bitonic, grid, vertex }.tell(recorder));
    shift::drawing(poset, &positions, &bitonic.splits)
}

/// Another layout's drawing, as one of ours.
fn adopted(drawing: Drawing) -> Drawing {
    Drawing { layout: Layout::Planar, structure: Structure::Plain, ..drawing }
}
