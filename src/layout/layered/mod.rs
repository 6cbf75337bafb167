//! Layered drawing with constraints: ranks, dummies, crossing reduction, and coordinates.

mod constraints;
pub(super) mod coordinates;
pub(super) mod layers;
pub(super) mod ranks;
mod reinsert;
pub(super) mod search;
mod slade;
#[cfg(test)]
mod tests;

pub use constraints::Constraint;
pub(super) use constraints::Rules;
pub use ranks::Ranking;
pub use slade::{LevelPass, Strategy, compare_strategies, efficiency};

use super::straighten::straighten;
use super::{Drawing, Extra, Layout, LayoutError, Listing, Note, Options, Recorder, Structure, Tone, components};
use crate::order::Poset;
use crate::words::{counted, listed};
use layers::{Graph, Layers};

/// Elements and dummies together.
pub(super) const MOST_NODES: usize = 8_000_000;

static LAYERS: Listing = Listing {
    title: "Layered drawing",
    lines: &[
        "give each element a rank",
        "put a dummy wherever an edge passes a rank",
        "reorder ranks, reroute edges and move elements, while crossings fall",
        "align, centre and pack",
        "straighten long edges",
    ],
};

static SLADE: Listing = Listing {
    title: "Slade's hierarchy passes",
    lines: &[
        "while a cycle removes crossings:",
        "  for each level pass of the strategy:",
        "    swap any two nodes of the rank while that helps and is allowed",
        "align, centre and pack",
    ],
};

/// What to do to the order within the ranks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reduction {
    /// Leave the input's order.
    Nothing,
    Search,
    /// These two carry on from the start, if that is layered.
    Strategy(Strategy),
    Pass(LevelPass),
}

pub fn draw(
    poset: &Poset,
    reduction: Reduction,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let graph = Graph::new(poset);
    let carried = options.start.as_deref().and_then(|start| {
        Some((Layers::of_drawing(&graph, start.crossings_at_first().map(|_| start)?), start.crossings_at_first()?))
    });
    let carried = carried.filter(|_| reduction != Reduction::Nothing);
    let may_split = reduction == Reduction::Search
        && options.constraints.is_empty()
        && carried.is_none()
        && !matches!(options.ranking, Ranking::CoffmanGraham(_) | Ranking::FromTop);
    if may_split && recorder.wants(poset) && poset.components().len() > 1 {
        // The parts are drawn unrecorded, so the first phases are shown on the whole.
        draw(poset, Reduction::Nothing, options, recorder)?;
    }
    if may_split
        && let Some(packed) = components::side_by_side(poset, options, recorder, |part, options| {
            draw(part, reduction, options, &mut Recorder::off())
        })?
    {
        return Ok(packed);
    }
    let (wanted, is_free) = carried
        .as_ref()
        .map_or_else(|| options.ranking.assign(poset, &options.budget), |(layers, _)| (layers.rank.clone(), false));
    let spans = poset.covers().map(|cover| (wanted[cover.upper] - wanted[cover.lower]) as usize);
    if spans.sum::<usize>() > MOST_NODES {
        return Err(LayoutError::TooLarge {
            layout: Layout::Layered,
            most: MOST_NODES,
            what: "elements and dummies",
            instead: Layout::Lr,
        });
    }
    let (mut layers, rules) = obeying(&graph, &wanted, carried.as_ref().map(|(layers, _)| layers), options)?;
    let at_first = carried.as_ref().map_or_else(|| layers.crossings(&graph), |(_, at_first)| *at_first);

    let sketch = |layers: &Layers, tidy| {
        let mut layers = layers.clone();
        layers.drop_empty_ranks(&graph);
        Drawing {
            structure: Structure::Layered(at_first),
            ..coordinates::draw(&graph, &layers, &rules, Layout::Layered, tidy).counted(poset)
        }
    };
    let with_dummies = |note: Note, drawing: Drawing| {
        (
            Note {
                extras: drawing.bends.values().flatten().map(|&bend| Extra::Dot(bend, Tone::Before)).collect(),
                ..note
            },
            drawing,
        )
    };
    if carried.is_none() {
        recorder.step(poset, || {
            (
                LAYERS.note(0, format!("The elements stand on {}.", counted(layers.rows.len(), "rank"))).sketched(),
                Drawing { bends: Default::default(), ..sketch(&layers, false) },
            )
        });
    }
    let dummies = counted(layers.size() - poset.len(), "dummy node");
    recorder.step(poset, || {
        with_dummies(
            LAYERS.note(1, format!("With {dummies} every piece of an edge joins neighbouring ranks.")),
            sketch(&layers, false),
        )
    });
    let mut passed = |layers: &Layers, pass: LevelPass, swaps: usize| {
        recorder.step(poset, || {
            let against = if pass.against_above { "above" } else { "below" };
            let caption = format!("Rank {} against the one {against}: {}.", pass.rank + 1, counted(swaps, "swap"));
            with_dummies(
                SLADE
                    .note(2, caption)
                    .lighting(poset.elements().filter(|&element| layers.rank[element] as usize == pass.rank)),
                sketch(layers, false),
            )
        });
    };
    match reduction {
        Reduction::Nothing => {}
        Reduction::Strategy(strategy) => strategy.run(&graph, &mut layers, &rules, &options.budget, &mut passed)?,
        Reduction::Pass(pass)
            if pass.rank + usize::from(pass.against_above) >= layers.rows.len()
                || (pass.rank == 0 && !pass.against_above) =>
        {
            return Err(LayoutError::Impossible(format!(
                "the ranks are 1 to {}, and a pass needs two neighbouring ones",
                layers.rows.len()
            )));
        }
        Reduction::Pass(pass) => {
            pass.run(&graph, &mut layers, &rules, &options.budget).map(|swaps| passed(&layers, pass, swaps))?
        }
        Reduction::Search => {
            let change_rank = is_free && rules.is_empty();
            layers = search::reduce(&graph, layers, change_rank, &rules, options, 1.0, &mut |layers| {
                if layers.size() < 20_000 {
                    recorder.preview(|| sketch(layers, false));
                }
                recorder.step(poset, || {
                    with_dummies(
                        LAYERS.note(
                            2,
                            format!("A round of the search leaves {}.", counted(layers.crossings(&graph), "crossing")),
                        ),
                        sketch(layers, false),
                    )
                });
            });
            search::compact(
                &graph,
                &mut layers,
                if change_rank && poset.len() < 2_000 { &[0.0, 0.0] } else { &[] },
                &options.budget,
            );
        }
    }
    if reduction == Reduction::Search {
        recorder.step(poset, || {
            with_dummies(
                LAYERS.note(3, "Long edges are set upright, and elements centred on their neighbours."),
                sketch(&layers, true),
            )
        });
    }
    Ok(Drawing { structure: Structure::Layered(at_first), ..finish(&graph, &layers, &rules, Layout::Layered) })
}

pub(super) fn finish(graph: &Graph, layers: &Layers, rules: &Rules, layout: Layout) -> Drawing {
    let mut drawing = coordinates::draw(graph, layers, rules, layout, true);
    straighten(graph.poset, &mut drawing);
    // Straightening crosses as many edges as before, and counting by rows is much the quicker on a large drawing.
    match graph.covers.len() {
        ..=3_000 => drawing.counted(graph.poset),
        count => {
            Drawing { crossings: (count <= super::crossings::MOST_COVERS).then(|| layers.crossings(graph)), ..drawing }
        }
    }
}

/// Ranks and an order that keep every constraint, or the error that names the fewest which cannot hold together.
fn obeying(
    graph: &Graph,
    wanted: &[u32],
    start: Option<&Layers>,
    options: &Options,
) -> Result<(Layers, Rules), LayoutError> {
    let attempt = |constraints: &[Constraint]| {
        let with_ranks = |wanted: &[u32]| {
            let rank = if constraints.is_empty() {
                wanted.to_vec()
            } else {
                constraints::constrained_ranks(graph.poset, wanted, constraints)?
            };
            let rules = Rules::new(graph, &rank, constraints);
            let in_input_order =
                || Layers::along(graph, rank.clone(), &(0..rank.len()).map(|index| index as f64).collect::<Vec<_>>());
            let layers = start.filter(|start| start.rank == rank).cloned().unwrap_or_else(in_input_order);
            Some((rules.enforce(graph, &layers, &options.budget)?, rules))
        };
        with_ranks(wanted).or_else(|| with_ranks(&graph.poset.levels()))
    };
    attempt(&options.constraints).ok_or_else(|| {
        let mut guilty = options.constraints.clone();
        for index in (0..guilty.len()).rev() {
            let suspect = guilty.remove(index);
            if attempt(&guilty).is_some() {
                guilty.insert(index, suspect);
            }
        }
        let names =
            listed(guilty.iter().map(|constraint| format!("\"{}\"", constraint.describe(graph.poset))), " and ", 8);
        match options.budget.check() {
            Err(stopped) => stopped.into(),
            Ok(()) if guilty.len() == 1 => LayoutError::Impossible(format!("{names} contradicts the order")),
            Ok(()) => LayoutError::Impossible(format!("{names} cannot hold together")),
        }
    })
}

/// Each constraint that the order allows together with those kept before it.
pub fn still_possible(poset: &Poset, constraints: &[Constraint]) -> Vec<Constraint> {
    let (graph, levels, mut options) = (Graph::new(poset), poset.levels(), Options::default());
    for constraint in constraints {
        options.constraints.push(constraint.clone());
        let is_broken = matches!(constraint, Constraint::Vertical(chain) if chain.windows(2).any(|pair| !poset.is_cover(pair[0], pair[1])));
        if is_broken || obeying(&graph, &levels, None, &options).is_err() {
            options.constraints.pop();
        }
    }
    options.constraints
}

/// The constraint that keeps an element where a drawing has it.
pub fn pin(drawing: &Drawing, element: crate::order::Element) -> Constraint {
    let at = drawing.positions[element];
    let lower: std::collections::HashSet<u64> =
        drawing.positions.iter().filter(|other| other.y < at.y).map(|other| other.y.to_bits()).collect();
    Constraint::Pinned {
        element,
        rank: lower.len() as u32,
        place: drawing.positions.iter().filter(|other| other.y == at.y && other.x < at.x).count(),
    }
}
