//! Few crossings for a diagram that is not planar.
//!
//! Crossings are where an edge passes another between two rows, and every element may have a row of its own. So this
//! reaches any upward planarization, unlike a layered drawing, whose rows are fixed first.

use super::{MOST_TO_REINSERT, Unembedded, adopted, least_crossings, story};
use crate::layout::layered::layers::{Graph, Layers};
use crate::layout::layered::{self, Reduction, Rules, search};
use crate::layout::timetable::Timetable;
use crate::layout::{Drawing, Layout, LayoutError, Options, Recorder};
use crate::order::Poset;

/// The share of a time limit after which the rows are pressed together and given coordinates.
const END_OF_UNTANGLING: f64 = 0.9;

/// What each row that an edge passes costs, in crossings. It is low, since this layout is asked for few of those.
const DUMMY_PRICE: f32 = 0.03;

/// Untangles [`Options::start`], or else the LR drawing. A poset too large for that gets the layered drawing.
///
/// # Errors
/// If one of those two layouts fails.
pub(super) fn draw(
    poset: &Poset,
    reason: Unembedded,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    if poset.cover_count() > MOST_TO_REINSERT {
        let afresh = Options { start: None, ..options.clone() };
        return layered::draw(poset, Reduction::Search, &afresh, recorder).map(adopted);
    }
    // Where the start has to be found first, it gets half of the time.
    let timetable = Timetable::starting_now(options);
    let half = Options { start: None, crossings_first: true, ..timetable.options_until(0.5) };
    let start = match options.start.as_deref() {
        Some(start) if start.book().is_none() => start.clone(),
        _ => Layout::Lr.draw(poset, &half, &mut Recorder::off())?,
    };
    if timetable.budget_until(1.0).is_out_of_time() {
        return Ok(adopted(start));
    }
    story::planarization_started(poset, reason, &start, recorder);

    // An embedding that the test did not find in time may still turn up, and no crossing is then worth having.
    let pays_for_length = reason == Unembedded::NotPlanar && !options.crossings_first;
    let graph = Graph::new(poset).with_dummy_price(if pays_for_length { DUMMY_PRICE } else { 0.0 });
    let is_planar = match reason {
        Unembedded::NotPlanar => Some(false),
        Unembedded::Undecided => None,
    };
    let least = least_crossings(poset, is_planar);
    let layers = search::untangle(
        &graph,
        Layers::of_drawing(&graph, &start),
        least,
        &Options { tells_moves: recorder.wants_detail(poset), ..timetable.options_until(END_OF_UNTANGLING) },
        &mut |found| story::untangled(&graph, found, recorder),
    );

    if Some(layers.crossings(&graph)) == start.crossings {
        story::found_nothing(poset, &start, least, recorder);
    }
    let drawing = layered::finish(&graph, &layers, &Rules::default(), Layout::Planar);
    story::straightened(poset, &drawing, recorder);
    Ok(drawing)
}
