//! The paper's Algorithm 1, with its gap closed: the inserted pairs need not be transitive, so the order is closed
//! after each round, and the two extensions are those of the extended order.

use fastrand::Rng;

use super::dominance::checked_pair;
use super::graph::{Incompatibility, Vertex};
use super::inset::Inset;
use super::removal::{self, Limits, Proof, Removal};
use super::story::PaperStory;
use super::{Dominance, Pair, heuristics, redraw};
use crate::layout::{Drawing, Layout, LayoutError, Options, Recorder};
use crate::measure::two_realizer;
use crate::order::{Cover, Poset};
use crate::search::{self, Budget, Stopped};

/// The most vertices of the incompatibility graph, whose edges grow with their square.
const MOST_PAIRS: usize = 6_000;

/// Draws by Algorithm 1 of Dominik Dürrschnabel, Tom Hanika and Gerd Stumme, "Drawing Order Diagrams Through
/// Two-Dimension Extension". Each round takes time quadratic in the number of incomparable pairs, beside the `method`.
///
/// # Errors
/// - [`LayoutError::TooLarge`] if the poset is not two-dimensional and has too many incomparable pairs.
/// - [`LayoutError::Stopped`] if the budget ends.
pub fn by_paper(
    poset: &Poset,
    method: Removal,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let mut story = PaperStory::new(poset, recorder);
    let Extension { realizer, inserted, least } = extend_to_two_dimensions(poset, method, options, &mut story)?;
    let dominance = Dominance::new(poset, realizer, least);
    story.oriented(&dominance, &inserted);
    story.laid_along_axes(&dominance);
    story.turned(&dominance, &inserted);
    Ok(redraw(poset, dominance, &options.budget))
}

/// A two-dimensional order that holds the poset's.
struct Extension {
    realizer: Pair,
    /// The pairs that were inserted, without those that they imply.
    inserted: Vec<Cover>,
    /// No extension inserts fewer pairs.
    least: usize,
}

fn extend_to_two_dimensions(
    poset: &Poset,
    method: Removal,
    options: &Options,
    story: &mut PaperStory,
) -> Result<Extension, LayoutError> {
    let budget = &options.budget;
    let mut rng = search::rng(options.seed, 0);
    let mut extended = poset.clone();
    let mut inserted = Vec::new();
    let mut least = 0;
    loop {
        if let Some(orders) = two_realizer(&extended, budget)? {
            let realizer = checked_pair(poset, orders).ok_or(Stopped)?;
            return Ok(Extension { realizer, inserted, least });
        }
        let graph = incompatibility_graph(&extended, budget)?;
        // This is the witness that there is no realizer. Without it nothing would be removed, and no round be the last.
        let cycle = graph.odd_cycle_without(&[]).ok_or(Stopped)?;
        let inset = Inset { graph: &graph, cycle: &cycle };
        story.found_odd_cycle(&inset, &inserted);

        let removed = remove(&graph, method, &mut rng, budget)?;
        // Only the first round's graph is that of the poset itself.
        if inserted.is_empty() {
            least = removed.least;
        }
        story.removed(&inset, &removed.vertices, &inserted);

        for &vertex in &removed.vertices {
            let reversed = Cover::new(graph.pairs[vertex].upper, graph.pairs[vertex].lower);
            // One that would close a cycle is left for the next round.
            if extended.rising_path(reversed.upper, reversed.lower).is_none() {
                extended = extended.with_relation(reversed.lower, reversed.upper)?;
                inserted.push(reversed);
            }
        }
        story.inserted(&inset, &removed.vertices, &inserted);
    }
}

fn incompatibility_graph(poset: &Poset, budget: &Budget) -> Result<Incompatibility, LayoutError> {
    if let Ok(graph) = Incompatibility::new(poset, MOST_PAIRS, budget) {
        return Ok(graph);
    }
    budget.check()?;
    Err(LayoutError::TooLarge {
        layout: Layout::DimDraw,
        most: MOST_PAIRS,
        what: "incomparable pairs by the paper's method",
        instead: Layout::DimDraw,
    })
}

/// Vertices without which a graph is bipartite.
struct Removed {
    vertices: Vec<Vertex>,
    /// No fewer will do.
    least: usize,
}

/// For a graph that has an odd cycle.
fn remove(graph: &Incompatibility, method: Removal, rng: &mut Rng, budget: &Budget) -> Result<Removed, Stopped> {
    if method != Removal::Sat {
        return Ok(Removed { vertices: heuristics::removal(graph, method, rng, budget), least: 1 });
    }
    match removal::by_sat(graph, Limits::NONE, budget) {
        Proof::Smallest(vertices) => Ok(Removed { least: vertices.len(), vertices }),
        Proof::AtLeast(_) => Err(Stopped),
    }
}
