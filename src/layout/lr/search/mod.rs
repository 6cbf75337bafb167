//! The LR drawing with the fewest crossings that can be found: simulated annealing over linear extensions and heights.

mod large;
mod moves;
mod population;
mod problem;
mod starts;
mod story;
mod tally;
mod walker;

use super::{heights, place, place_at, settling};
use crate::layout::timetable::Timetable;
use crate::layout::{Drawing, Layout, Options, Point, Recorder};
use crate::measure;
use crate::order::{LinearExtension, Poset};
use crate::search::{self, Budget};
use problem::{Placement, Problem, Verticals};
use starts::Origin;

/// A move costs time in proportion to the poset, so above this the default effort buys nothing.
const MOST_TO_ANNEAL: usize = 12_000;
/// For `lr-narrow`. Counted in steps, so that the result does not depend on the machine.
const JUMP_SEARCH_STEPS: u64 = 3_000_000;
/// The share of a time limit that this search may take.
const END_OF_JUMP_SEARCH: f64 = 0.5;
/// The same for the search of a poset that is too large to anneal, which leaves time to count its crossings.
const END_OF_LINING_UP: f64 = 0.45;
/// Counting that drawing's crossings cannot be cut short. It takes about this long for each cover, times the covers of
/// an element.
const COUNTING_SECONDS: f64 = 8e-8;
/// A drawing of more columns than this is stretched upward if it would otherwise be a sliver.
const WIDEST_UNSTRETCHED: f64 = 60.0;
/// Stretching leaves a drawing at least this many times as wide as it is tall.
const STRETCHED_ASPECT: f64 = 2.0;

/// The best LR drawing found in no more chains than the first greedy extension has or, if `narrow`, than the
/// extension with the fewest jumps found. The effort is a fixed number of steps unless the options give a time.
pub(in crate::layout) fn search(poset: &Poset, narrow: bool, options: &Options, recorder: &mut Recorder) -> Drawing {
    let timetable = Timetable::starting_now(options);
    let first = if narrow {
        with_fewest_jumps(poset, options, &timetable.budget_until(END_OF_JUMP_SEARCH))
    } else {
        LinearExtension::first_greedy(poset)
    };
    if poset.is_empty() || poset.len() + poset.cover_count() > MOST_TO_ANNEAL {
        return stretched_if_flat(without_annealing(poset, first, options, &timetable));
    }
    let found = anneal(poset, &first, &timetable.options_until(1.0), recorder);
    if !options.pinned.is_empty() {
        return found;
    }
    // Where hundreds of edges fan out, the search pays crossings to avoid grazes that more height avoids for nothing.
    let crossings = |drawing: &Drawing| drawing.visible_crossings(!options.without_verticals);
    match tall_drawing(poset, first) {
        Some(tall) if crossings(&tall) < crossings(&found) => tall,
        _ => stretched_if_flat(found),
    }
}

/// The better of what a short search finds and the extension of the drawing to start from.
fn with_fewest_jumps(poset: &Poset, options: &Options, budget: &Budget) -> LinearExtension {
    let steps = JUMP_SEARCH_STEPS / poset.len().max(1) as u64;
    let found = measure::jump_number(poset, &budget.limited_to_steps(steps)).witness;
    match options.start.as_deref().and_then(Drawing::chains) {
        Some(given) if given.jumps() < found.jumps() => given.clone(),
        _ => found,
    }
}

fn anneal(poset: &Poset, first: &LinearExtension, options: &Options, recorder: &mut Recorder) -> Drawing {
    let verticals = if options.without_verticals { Verticals::Ignored } else { Verticals::Counted };
    let mut problem = Problem::new(poset, first.chain_count(), verticals);
    let start = starting_placement(poset, first, options);
    problem.make_room_for(&start);
    if options.start.is_some() {
        problem.pin_chains_of(&options.pinned, &start);
    }

    let improvements = population::anneal(&problem, start, options, recorder);
    story::tell(&problem, &improvements, recorder);
    let mut drawing = problem.drawing(&improvements[improvements.len() - 1]);
    settling::settle(poset, &mut drawing, options);
    heights::step_off_edges(poset, &mut drawing);
    drawing.counted(poset)
}

/// The given LR drawing, unless it has too many chains and nothing in it is pinned. Otherwise that of `first`.
fn starting_placement(poset: &Poset, first: &LinearExtension, options: &Options) -> Placement {
    if let Some(given) = options.start.as_deref()
        && let Some(chains) = given.chains()
        && (chains.chain_count() <= first.chain_count() || !options.pinned.is_empty())
    {
        return Placement::of(poset, chains, given);
    }
    Placement::of(poset, first, &place(poset, first.clone()))
}

/// The plain drawing of an extension with its levels far apart, if it is long and flat enough to be stretched.
fn tall_drawing(poset: &Poset, chains: LinearExtension) -> Option<Drawing> {
    let factor = stretch_factor(Point::new(chains.jumps() as f64, poset.height() as f64 - 1.0));
    if factor <= 1.0 {
        return None;
    }
    let rows: Vec<f64> = poset.levels().into_iter().map(|level| f64::from(level) * factor).collect();
    Some(place_at(poset, chains, &rows))
}

/// By how much a long, flat drawing of this size is stretched upward, which changes no crossing.
fn stretch_factor(size: Point) -> f64 {
    if size.x <= WIDEST_UNSTRETCHED {
        return 1.0;
    }
    (size.x / (STRETCHED_ASPECT * size.y.max(1.0))).floor().max(1.0)
}

fn stretched_if_flat(drawing: Drawing) -> Drawing {
    let factor = stretch_factor(drawing.bounds().size());
    if factor > 1.0 { drawing.stretched(Point::new(1.0, factor)) } else { drawing }
}

fn without_annealing(poset: &Poset, first: LinearExtension, options: &Options, timetable: &Timetable) -> Drawing {
    let most_chains = first.chain_count();
    let plain = best_start(poset, first, options);
    // With more covers the crossings are not counted, so nothing could be shown to be better.
    if plain.crossings.is_none_or(|crossings| crossings == 0) {
        return plain;
    }
    let density = poset.cover_count() as f64 / poset.len() as f64;
    let counting = COUNTING_SECONDS * poset.cover_count() as f64 * density;
    if options.time.is_some_and(|time| counting > (1.0 - END_OF_LINING_UP) * time.as_secs_f64()) {
        return plain;
    }
    let budget = timetable.budget_until(END_OF_LINING_UP);
    match large::draw(poset, most_chains, options.seed, &budget) {
        Some(found) if found.crossings < plain.crossings => found,
        _ => plain,
    }
}

/// Of `first` and two depth-first extensions with no more chains, the one whose edges span the fewest columns.
fn best_start(poset: &Poset, first: LinearExtension, options: &Options) -> Drawing {
    let dual = poset.dual();
    let most_chains = first.chain_count();
    let mut best = first;
    for origin in [Origin::Bottom, Origin::Top { dual: &dual }] {
        if options.budget.is_spent() {
            break;
        }
        let candidate = starts::extension(poset, origin, &mut search::rng(options.seed, 0));
        if candidate.chain_count() <= most_chains && columns_spanned(poset, &candidate) < columns_spanned(poset, &best)
        {
            best = candidate;
        }
    }
    Drawing { layout: Layout::Lr, ..place(poset, best) }
}

fn columns_spanned(poset: &Poset, chains: &LinearExtension) -> u64 {
    let columns = chains.chain_of_each();
    poset.covers().map(|cover| u64::from(columns[cover.upper] - columns[cover.lower])).sum()
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::layout::{clearance, tests::assert_valid};
    use crate::order::samples;

    fn draw(poset: &Poset, layout: Layout, options: &Options) -> Drawing {
        let drawing = layout.draw(poset, options, &mut Recorder::off()).unwrap();
        assert_valid(poset, &drawing);
        drawing
    }

    fn chain_count(drawing: &Drawing) -> usize {
        drawing.chains().unwrap().chain_count()
    }

    #[test]
    fn keeps_to_its_number_of_chains() {
        for poset in samples::random(20, 6..=12) {
            let options = Options::default();
            assert!(
                chain_count(&draw(&poset, Layout::Lr, &options)) <= LinearExtension::first_greedy(&poset).chain_count()
            );
            let fewest = measure::jump_number(&poset, &options.budget).upper + 1;
            assert_eq!(chain_count(&draw(&poset, Layout::LrNarrow, &options)), fewest);
        }
    }

    #[test]
    fn untangles_what_can_be_untangled() {
        for name in ["grid:4,5", "fence:9", "young:3", "complete:1,6,1"] {
            let poset = samples::named(name);
            let drawing = draw(&poset, Layout::Lr, &Options::default());
            assert_eq!(drawing.crossings, Some(0), "{name}");
            assert_eq!(clearance::grazes(&poset, &drawing), [], "{name}");
        }
    }

    #[test]
    fn a_wide_fan_stays_uncrossed_and_is_no_sliver() {
        let drawing =
            draw(&samples::named("complete:1,120,1"), Layout::Lr, &Options { hurry: 50, ..Options::default() });
        assert_eq!(drawing.crossings, Some(0));
        assert!(drawing.bounds().size().y > 14.0);
    }

    #[test]
    fn gives_the_same_drawing_on_any_number_of_cores() {
        let poset = samples::named("boolean:3");
        let on = |cores| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
            pool.install(|| draw(&poset, Layout::Lr, &Options::default()))
        };
        assert_eq!(on(1), on(3));
    }

    #[test]
    fn pinned_chains_stay_where_they_are() {
        let poset = samples::named("n-free:22");
        let start = draw(&poset, Layout::LrGreedy, &Options::default());
        let pinned = start.chains().unwrap().chain(2).to_vec();
        let options = Options { start: Some(Arc::new(start.clone())), pinned: vec![pinned[0]], ..Options::default() };
        let drawing = draw(&poset, Layout::Lr, &options);
        assert_eq!(drawing.chains().unwrap().chain(2), pinned);
        assert!(pinned.iter().all(|&element| drawing.positions[element] == start.positions[element]));
        assert!(drawing.crossings < start.crossings);
    }

    #[test]
    fn can_ignore_the_vertical_edges() {
        let poset = samples::named("boolean:3");
        let drawing = draw(&poset, Layout::Lr, &Options { without_verticals: true, ..Options::default() });
        assert_eq!(drawing.slanted_crossings, Some(0));
        assert!(drawing.crossings > Some(0));
    }

    #[test]
    fn a_cancelled_search_still_draws() {
        let options = Options::default();
        options.budget.cancel();
        let poset = samples::named("boolean:5");
        let drawing = Layout::LrNarrow.draw(&poset, &options, &mut Recorder::off()).unwrap();
        assert_valid(&poset, &drawing);
    }
}
