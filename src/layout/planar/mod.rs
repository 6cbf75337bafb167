//! Drawing without crossings where that is possible, and otherwise with as few as can be found.

mod bitonic;
mod embedding;
mod shift;
mod story;
#[cfg(test)]
mod tests;

use super::layered::layers::{Graph, Layers};
use super::layered::{self, Reduction, Rules, coordinates, search};
use super::{Drawing, Layout, LayoutError, Listing, Options, Point, Recorder, Structure, components};
use crate::order::{Cover, Element, Poset};
use crate::search::Stopped;
use crate::words::counted;
use bitonic::{Gap, Split};
use embedding::StGraph;

/// The effort of the exact test, where it takes SAT.
const CONFLICTS: u64 = 60_000;
/// Above this many covers, no element is taken out and put back.
const MOST_TO_REINSERT: usize = 3_000;

static PLANARIZE: Listing = Listing {
    title: "Upward planarization",
    lines: &[
        "start from the LR drawing with the fewest crossings",
        "take out each element with its edges; put it back along the cheapest rising routes",
        "compact and straighten, without adding a crossing",
    ],
};

/// A proved lower bound on the crossings of any drawing of the diagram, given the exact test's answer if there is one.
pub fn least_crossings(poset: &Poset, is_planar: Option<bool>) -> u64 {
    // Euler's formula, for a graph without triangles.
    let surplus = (poset.cover_count() + 4).saturating_sub(2 * poset.len().max(3));
    (surplus as u64).max(u64::from(is_planar == Some(false)))
}

pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let options = &Options { constraints: Vec::new(), pinned: Vec::new(), without_verticals: false, ..options.clone() };
    let found = StGraph::of(poset, &options.budget.limited_to_steps(CONFLICTS));
    if let Ok(Some(embedded)) = found {
        let graph = Graph::new(poset);
        let grid = by_shifting(&graph, &embedded, recorder);
        return Ok(tidy(&graph, &embedded, options, recorder).unwrap_or_else(|| grid.counted(poset)));
    }
    let by_parts = |part: &Poset, options: &Options| draw(part, options, &mut Recorder::off());
    match components::side_by_side(poset, options, recorder, by_parts)? {
        Some(packed) => Ok(packed),
        None => planarize(poset, found.is_ok(), options, recorder),
    }
}

/// The shift method's own drawing, on its grid. With `transitive`, the relations of the input that others imply
/// are drawn too.
pub fn on_grid(
    poset: &Poset,
    transitive: bool,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let with_implied = transitive.then(|| poset.with_implied_edges());
    let diagram = with_implied.as_ref().unwrap_or(poset);
    let embedded = match StGraph::of(diagram, &options.budget.limited_to_steps(CONFLICTS)) {
        Ok(Some(embedded)) => embedded,
        Ok(None) => return Err(LayoutError::Impossible("it is not planar; try layout planar".to_owned())),
        Err(Stopped) => {
            return Err(LayoutError::Impossible("no embedding was found in time; try layout planar".to_owned()));
        }
    };
    let run = |recorder: &mut Recorder| by_shifting(&Graph::new(diagram), &embedded, recorder).counted(diagram);
    if !transitive {
        return Ok(run(recorder));
    }
    let drawing = recorder.on_other(diagram, &Default::default(), run);
    Ok(Drawing { structure: Structure::WithImplied, ..drawing })
}

fn by_shifting(graph: &Graph, embedded: &StGraph, recorder: &mut Recorder) -> Drawing {
    let (poset, mut split) = (graph.poset, embedded.clone());
    let splits = bitonic::split(&mut split);
    let order = bitonic::order(&split);
    if let Some(layers) = recorder.wants(poset).then(|| layers_of(graph, embedded)).flatten() {
        let sketch = coordinates::draw(graph, &layers, &Rules::default(), Layout::Planar, true);
        let mut notes = vec![story::embedding(poset, embedded)];
        for (from, gaps) in bitonic::gaps(embedded).iter().enumerate() {
            if gaps.iter().any(|&gap| gap != Gap::Free) {
                notes.push(story::successors(poset, from, &embedded.successors[from], gaps));
                notes.extend(splits.iter().filter(|s| s.from == from).map(|&s| story::split(poset, &sketch, s)));
            }
        }
        notes.push(story::order(&sketch, &order));
        notes.into_iter().for_each(|note| recorder.step(poset, || (note.sketched(), sketch.clone())));
    }
    let at = shift::place(&split, &order, |grid, vertex| {
        recorder.step(poset, || {
            let at = grid.positions();
            // Those still to come wait in a row under the grid.
            let mut shown = at.clone();
            let waiting = order.iter().filter(|&&vertex| at[vertex].y == 0.0);
            (0..).zip(waiting).for_each(|(place, &vertex)| shown[vertex] = Point::new(f64::from(place), -1.0));
            (story::arrival(poset, grid, &at, vertex), grid_drawing(poset, &shown, &splits))
        });
    });
    grid_drawing(poset, &at, &splits)
}

fn grid_drawing(poset: &Poset, at: &[Point], splits: &[Split]) -> Drawing {
    let mut drawing = Drawing::new(Layout::Planar, poset, at[..poset.len()].to_vec(), Structure::Plain);
    for split in splits.iter().filter(|split| split.from.max(split.to) < poset.len()) {
        let cover = Cover::new(Element::new(split.from), Element::new(split.to));
        if poset.is_cover(cover.lower, cover.upper) {
            drawing.set_bends(cover, vec![at[split.middle]]);
        }
    }
    drawing
}

/// The embedding on as few rows as its hidden edges allow; `None` if its edges would pass too many of them.
fn layers_of(graph: &Graph, embedded: &StGraph) -> Option<Layers> {
    let (poset, order, mut rank) = (graph.poset, embedded.sorted(&[]), vec![0u32; embedded.successors.len()]);
    for &from in order.iter().filter(|&&from| from < poset.len()) {
        embedded.successors[from].iter().for_each(|&to| rank[to] = rank[to].max(rank[from] + 1));
    }
    for element in order.iter().rev().filter(|&&vertex| vertex < poset.len()).map(|&vertex| Element::new(vertex)) {
        if poset.upper_covers(element).len() > poset.lower_covers(element).len() {
            rank[element] = embedded.successors[element].iter().map(|&to| rank[to]).min()? - 1;
        }
    }
    rank.truncate(poset.len());
    let spans = poset.covers().map(|cover| (rank[cover.upper] - rank[cover.lower]) as usize);
    (spans.sum::<usize>() <= layered::MOST_NODES).then_some(())?;
    let mut met = vec![0.0; graph.node_count()];
    for (time, (from, to)) in embedded.edges_from_left().into_iter().enumerate().rev() {
        if to < poset.len() {
            met[to] = time as f64;
            let cover = (from < poset.len()).then(|| poset.cover_index(Element::new(from), Element::new(to)));
            cover.flatten().into_iter().for_each(|cover| met[poset.len() + cover] = time as f64);
        }
    }
    Some(Layers::new(graph, rank, |node, _| met[node as usize]))
}

/// Another layout's drawing, as one of ours.
fn plain(drawing: Drawing) -> Drawing {
    Drawing { layout: Layout::Planar, structure: Structure::Plain, ..drawing }
}

fn tidy(graph: &Graph, embedded: &StGraph, options: &Options, recorder: &mut Recorder) -> Option<Drawing> {
    let (poset, mut layers) = (graph.poset, layers_of(graph, embedded)?);
    layers.drop_empty_ranks(graph);
    if layers.size() > poset.len() && poset.cover_count() <= MOST_TO_REINSERT {
        search::compact(graph, &mut layers, search::SQUEEZE, &options.budget);
    }
    let mut drawing = layered::finish(graph, &layers, &Rules::default(), Layout::Planar);
    let mut caption = "The same elements, moved together and centred.";
    // The test's embedding is an arbitrary one. A search that starts from short edges often finds a neater.
    if layers.rows.len() > poset.height() || layers.size() > poset.len() {
        let options = Options { start: None, time: None, ranking: Default::default(), ..options.clone() };
        let is_affordable = poset.cover_count() <= MOST_TO_REINSERT;
        let other = is_affordable.then(|| layered::draw(poset, Reduction::Search, &options, &mut Recorder::off()).ok());
        let clutter = |drawing: &Drawing| {
            let size = drawing.bounds().size();
            (1.0 + drawing.bend_count() as f64 / poset.len() as f64) * (size.x + size.y)
        };
        if let Some(other) =
            other.flatten().filter(|other| other.crossings == Some(0) && clutter(other) < clutter(&drawing))
        {
            drawing = plain(other);
            caption = "Moved together, on a more compact embedding.";
        }
    }
    recorder.step(poset, || (story::BITONIC.note(5, caption), drawing.clone()));
    Some(drawing)
}

/// Crossings are where an edge passes another between two rows, and every element may have a row of its own.
/// So this reaches any upward planarization, unlike a layered drawing, whose rows are fixed first.
fn planarize(
    poset: &Poset,
    is_proved: bool,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let half = Options { time: options.time.map(|time| time / 2), start: None, ..options.clone() };
    if poset.cover_count() > MOST_TO_REINSERT {
        return layered::draw(poset, Reduction::Search, &Options { time: options.time, ..half }, recorder).map(plain);
    }
    let start = match options.start.as_deref().filter(|start| start.book().is_none()) {
        Some(start) => start.clone(),
        None => Layout::Lr.draw(poset, &half, &mut Recorder::off())?,
    };
    if options.budget.is_cancelled() {
        return Ok(plain(start));
    }
    let verdict = if is_proved { "It is not planar." } else { "The test for planarity ran out of time." };
    recorder.step(poset, || (PLANARIZE.note(0, format!("{verdict} This drawing is the start.")), start.clone()));
    let graph = Graph::new(poset);
    let (rules, least) = (Rules::default(), least_crossings(poset, is_proved.then_some(false)));
    let options = if options.start.is_some() { options } else { &half };
    let layers = search::untangle(&graph, Layers::of_drawing(&graph, &start), least, options, &mut |layers| {
        let sketch = || coordinates::draw(&graph, layers, &rules, Layout::Planar, true).counted(poset);
        recorder.preview(sketch);
        let caption = || format!("Reinsertion leaves {}.", counted(layers.crossings(&graph), "crossing"));
        recorder.step(poset, || (PLANARIZE.note(1, caption()), sketch()));
    });
    let drawing = layered::finish(&graph, &layers, &rules, Layout::Planar);
    recorder.step(poset, || (PLANARIZE.note(2, "Rows are merged and bends straightened."), drawing.clone()));
    Ok(drawing)
}
