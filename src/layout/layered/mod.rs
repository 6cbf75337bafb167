//! Layered drawing after Sugiyama, with Slade's constraints.
//!
//! [`draw`] runs five phases, each of which hands the next a typed result:
//!
//! | Phase | Result | Files |
//! |---|---|---|
//! | Rank the elements | `Ranks` | `ranks` |
//! | Add dummies, and meet the constraints | `Arrangement` | `layers`, `obeying`, `rules` |
//! | Reduce crossings | `Layers` | `search`, `sweeps`, `sifting`, `reinsert`, `compaction`, `detours`, `slade` |
//! | Choose the most legible of several results | `Layers` | `choosing`, `polishing`, `sliding`, `legibility` |
//! | Give coordinates, and straighten | [`Drawing`] | `coordinates` |
//!
//! What the animation says about them is in `story`.

mod choosing;
pub(super) mod compaction;
mod constraints;
pub(super) mod coordinates;
mod detours;
mod excerpt;
mod jagged;
pub(super) mod layers;
mod legibility;
pub(super) mod moves;
mod obeying;
mod polishing;
mod ranks;
mod reinsert;
mod rules;
pub(super) mod search;
mod sifting;
mod slade;
mod sliding;
pub(super) mod story;
mod sweeps;
#[cfg(test)]
mod tests;

use std::time::Instant;

pub(crate) use constraints::broken_constraints;
pub use constraints::{Constraint, pin};
pub(crate) use excerpt::draw_excerpt;
pub use obeying::still_possible;
pub use ranks::Ranking;
pub(super) use rules::Rules;
pub use slade::{LevelPass, Strategy, compare_strategies, efficiency};

use super::straighten::straighten;
use super::timetable::{END_OF_TIDYING, Timetable};
use super::{Drawing, Layout, LayoutError, Options, Recorder, Structure, components, crossings};
use crate::order::Poset;
use crate::search::Budget;
use coordinates::Placement;
use layers::{Graph, Layers};
use moves::Improvement;
use obeying::Obedient;
use ranks::{Freedom, Ranks};
use slade::Deed;
use story::Story;

/// What each rank that an edge passes costs the search, in crossings.
const DUMMY_PRICE: f32 = 0.15;
/// The most elements and dummies together, which bounds the memory that a drawing takes.
const MOST_NODES: usize = 8_000_000;
/// The share of a time limit that shortening the edges may take.
const END_OF_RANKING: f64 = 0.2;
/// The share by which a small poset's search ends, so that there is time to choose a legible picture.
const END_OF_FIRST_SEARCH: f64 = 0.65;
/// The last phase cannot be cut short, so a timed search leaves it this many times as long as the second one took.
/// Both go over every dummy a fixed number of times.
const FINISHING_PER_ARRANGING: u32 = 15;
/// From this many elements on, edges are not shortened after the search, since that reinserts every element.
const TOO_MANY_TO_SHORTEN: usize = 2_000;
/// Above this many covers crossings are counted by rows, which is much quicker than by geometry.
const MOST_TO_COUNT_BY_GEOMETRY: usize = 3_000;

/// What to do to the order within the ranks. All but `Nothing` carry on from [`Options::start`], if that is layered.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reduction {
    /// Leave the input's order.
    Nothing,
    /// Search for the fewest crossings, by sweeps and annealing.
    Search,
    /// Run one of Slade's strategies.
    Strategy(Strategy),
    /// Run one of Slade's level passes.
    Pass(LevelPass),
}

/// Draws a poset on ranks, keeping every one of [`Options::constraints`].
///
/// The passes and the constraints are from Michael Slade, "A layout algorithm for hierarchical graphs with
/// constraints". [`Reduction::Search`] spends a fixed number of steps, or [`Options::time`]. Memory is linear in the
/// number of elements and dummies.
///
/// # Errors
/// - [`LayoutError::Impossible`] if no way is found to keep the constraints, or a pass names a rank that is not there.
/// - [`LayoutError::TooLarge`] if the edges would pass too many ranks.
/// - [`LayoutError::Stopped`] if the budget ends before the constraints are met, or during one of Slade's passes.
pub fn draw(
    poset: &Poset,
    reduction: Reduction,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let timetable = Timetable::starting_now(options);
    let graph = Graph::new(poset).with_dummy_price(if options.crossings_first { 0.0 } else { DUMMY_PRICE });
    let start = Start::of(&graph, reduction, options);
    if start.is_none()
        && let Some(packed) = by_components(poset, reduction, &timetable.options_until(1.0), recorder)?
    {
        return Ok(packed);
    }

    let ranks = assign_ranks(poset, start.as_ref(), options.ranking, &timetable.budget_until(END_OF_RANKING))?;
    let arranging = Instant::now();
    let Arrangement { layers, rules, freedom, crossings_at_first } = arrange(&graph, &ranks, start.as_ref(), options)?;
    let time_to_finish = arranging.elapsed() * FINISHING_PER_ARRANGING;
    let mut story = Story { graph: &graph, rules: &rules, crossings_at_first, recorder, is_in_pass: false };
    if start.is_none() {
        story.ranked(&layers);
    }
    story.dummies_added(&layers, start.is_none());

    let time = timetable.time_until(1.0).map(|time| time.saturating_sub(time_to_finish));
    let options = &Options { time, tells_moves: story.recorder.wants_detail(poset), ..options.clone() };
    let layers = reduce_crossings(&graph, layers, &rules, freedom, reduction, options, &mut story)?;
    let drawing = finish(&graph, &layers, &rules, Layout::Layered);
    if reduction == Reduction::Search {
        story.finished(&layers, &drawing);
    }
    Ok(Drawing { structure: Structure::Layered(crossings_at_first), ..drawing })
}

/// A layered or planar drawing with its rows in the same order, and coordinates that suit the sizes that its elements
/// have now. `None` for any other drawing, or if the constraints cannot be kept on those rows.
pub(crate) fn refitted(poset: &Poset, drawing: &Drawing, constraints: &[Constraint]) -> Option<Drawing> {
    if !drawing.layout.may_bend() || drawing.structure == Structure::WithImplied {
        return None;
    }
    let graph = Graph::new(poset);
    let start = Layers::of_drawing(&graph, drawing);
    let constraints = if drawing.is_layered() { constraints } else { &[] };
    let Obedient { layers, rules } =
        obeying::obey(&graph, &start.rank, Some(&start), constraints, &Budget::default()).ok()?;
    Some(Drawing { structure: drawing.structure.clone(), ..finish(&graph, &layers, &rules, drawing.layout) })
}

/// An earlier layered drawing, from which the work carries on.
struct Start {
    layers: Layers,
    crossings_at_first: u64,
}

impl Start {
    fn of(graph: &Graph, reduction: Reduction, options: &Options) -> Option<Self> {
        if reduction == Reduction::Nothing {
            return None;
        }
        let drawing = options.start.as_deref()?;
        let crossings_at_first = drawing.crossings_at_first()?;
        Some(Self { layers: Layers::of_drawing(graph, drawing), crossings_at_first })
    }
}

/// Draws each component by itself. `None` if there is only one, or if the options tie them to each other.
fn by_components(
    poset: &Poset,
    reduction: Reduction,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Option<Drawing>, LayoutError> {
    let ranks_are_shared = matches!(options.ranking, Ranking::CoffmanGraham(_) | Ranking::FromTop);
    if reduction != Reduction::Search || ranks_are_shared || !options.constraints.is_empty() {
        return Ok(None);
    }
    if recorder.wants(poset) && poset.components().len() > 1 {
        // The parts are drawn unrecorded, so the first phases are shown on the whole.
        draw(poset, Reduction::Nothing, options, recorder)?;
    }
    let draw_part = |part: &Poset, options: &Options| draw(part, reduction, options, &mut Recorder::off());
    components::side_by_side(poset, options, recorder, draw_part)
}

/// The first phase: ranks at which every cover rises. Constraints are not looked at yet.
fn assign_ranks(poset: &Poset, start: Option<&Start>, ranking: Ranking, budget: &Budget) -> Result<Ranks, LayoutError> {
    let ranks = match start {
        Some(start) => Ranks { rank: start.layers.rank.clone(), freedom: Freedom::WithinRank },
        None => ranking.assign(poset, budget),
    };
    if has_too_many_nodes(poset, &ranks.rank) {
        return Err(LayoutError::TooLarge {
            layout: Layout::Layered,
            most: MOST_NODES,
            what: "elements and dummies",
            instead: Layout::Lr,
        });
    }
    Ok(ranks)
}

/// Whether the edges would pass so many ranks that their dummies could not be held.
pub(super) fn has_too_many_nodes(poset: &Poset, rank: &[u32]) -> bool {
    let spans = poset.covers().map(|cover| (rank[cover.upper] - rank[cover.lower]) as usize);
    spans.sum::<usize>() > MOST_NODES
}

/// Rows that keep every constraint, with what the later phases must know to go on keeping them.
struct Arrangement {
    layers: Layers,
    rules: Rules,
    freedom: Freedom,
    /// The crossings before any were removed, by this run or by those that it carries on from.
    crossings_at_first: u64,
}

/// The second phase: dummies, and a first order. Constraints may raise elements above the ranks that they come with.
fn arrange(graph: &Graph, ranks: &Ranks, start: Option<&Start>, options: &Options) -> Result<Arrangement, LayoutError> {
    let earlier = start.map(|start| &start.layers);
    let Obedient { layers, rules } = obeying::obey(graph, &ranks.rank, earlier, &options.constraints, &options.budget)?;
    let crossings_at_first = match start {
        Some(start) => start.crossings_at_first,
        None => layers.crossings(graph),
    };
    // The rules only watch the order within ranks, so under constraints the ranks must stay.
    let freedom = if rules.is_empty() { ranks.freedom } else { Freedom::WithinRank };
    Ok(Arrangement { layers, rules, freedom, crossings_at_first })
}

/// The third and the fourth phase. It is given layers that keep the rules, and returns such layers.
fn reduce_crossings(
    graph: &Graph,
    mut layers: Layers,
    rules: &Rules,
    freedom: Freedom,
    reduction: Reduction,
    options: &Options,
    story: &mut Story,
) -> Result<Layers, LayoutError> {
    let budget = &options.budget;
    match reduction {
        Reduction::Nothing => {}
        Reduction::Strategy(strategy) => {
            strategy.run(graph, &mut layers, rules, budget, &mut |layers, deed| story.slade_did(layers, deed))?;
        }
        Reduction::Pass(pass) => {
            let ranks = layers.rows.len();
            if !pass.fits(ranks) {
                let reason = format!("the ranks are 1 to {ranks}, and a pass needs two neighbouring ones");
                return Err(LayoutError::Impossible(reason));
            }
            let swaps =
                pass.run(graph, &mut layers, rules, budget, &mut |layers, deed| story.slade_did(layers, deed))?;
            story.slade_did(&layers, Deed::Passed { pass, swaps });
        }
        Reduction::Search => {
            let may_choose =
                rules.is_empty() && !options.crossings_first && graph.poset.len() <= choosing::MOST_ELEMENTS;
            let start = may_choose.then(|| layers.clone());
            let timetable = Timetable::starting_now(options);
            let searching = timetable.options_until(if may_choose { END_OF_FIRST_SEARCH } else { 1.0 });
            layers = search_and_tidy(graph, layers, rules, freedom, &searching, &mut |found| story.improved(found));
            if let Some(start) = start {
                let choosing = Options { time: None, budget: timetable.budget_until(1.0), ..options.clone() };
                layers = choosing::most_legible(graph, layers, &start, freedom, &choosing);
            }
            story.tidied(&layers);
        }
    }
    Ok(layers)
}

/// One search, after which the edges are shortened.
fn search_and_tidy(
    graph: &Graph,
    start: Layers,
    rules: &Rules,
    freedom: Freedom,
    options: &Options,
    improved: &mut dyn FnMut(Improvement),
) -> Layers {
    let timetable = Timetable::starting_now(options);
    let mut layers = search::reduce(graph, start, freedom, rules, options, improved);
    let budget = timetable.budget_until(END_OF_TIDYING);
    if freedom == Freedom::AnyRank && graph.poset.len() < TOO_MANY_TO_SHORTEN {
        compaction::shorten(graph, &mut layers, &budget);
    } else {
        layers.drop_empty_ranks(graph);
    }
    if rules.is_empty() && !options.crossings_first {
        detours::cut_short(graph, &mut layers, &budget);
    }
    layers
}

/// The last phase: coordinates, with only the bends that are needed, and the count of crossings.
pub(super) fn finish(graph: &Graph, layers: &Layers, rules: &Rules, layout: Layout) -> Drawing {
    let mut drawing = coordinates::draw(graph, layers, rules, layout, Placement::Routed);
    straighten(graph.poset, &mut drawing);
    if graph.covers.len() <= MOST_TO_COUNT_BY_GEOMETRY {
        return drawing.counted(graph.poset);
    }
    if graph.covers.len() <= crossings::MOST_COVERS {
        // A straightened edge crosses as many others as it did before.
        drawing.crossings = Some(layers.crossings(graph));
    }
    drawing
}
