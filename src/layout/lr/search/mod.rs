//! The LR drawing with the fewest crossings that can be found: simulated annealing over linear extensions and heights.

mod moves;
mod population;
mod problem;
mod starts;
mod story;
mod tally;
mod walker;

use super::{heights, place, place_at};
use crate::layout::{Drawing, Layout, Options, Point, Recorder};
use crate::measure;
use crate::order::{LinearExtension, Poset};
use crate::search;
use problem::{Placement, Problem};

/// A move costs time in proportion to the poset, so above this the default effort buys nothing.
const MOST_TO_ANNEAL: usize = 12_000;
/// For `lr-narrow`. Counted in steps, so that the result does not depend on the machine.
const JUMP_SEARCH_STEPS: u64 = 3_000_000;

/// `narrow` allows only extensions with the fewest jumps found.
pub(in crate::layout) fn search(poset: &Poset, narrow: bool, options: &Options, recorder: &mut Recorder) -> Drawing {
    let first = if narrow {
        let steps = JUMP_SEARCH_STEPS / poset.len().max(1) as u64;
        let found = measure::jump_number(poset, &options.budget.limited_to_steps(steps)).witness;
        let given =
            options.start.as_ref().and_then(|start| start.chains()).filter(|given| given.jumps() < found.jumps());
        given.cloned().unwrap_or(found)
    } else {
        LinearExtension::first_greedy(poset)
    };
    if poset.is_empty() || poset.len() + poset.cover_count() > MOST_TO_ANNEAL {
        return raised(best_start(poset, first, options));
    }
    let mut problem = Problem::new(poset, first.chain_count(), !options.without_verticals);
    let usable = |drawing: &&Drawing| {
        drawing.chains().is_some_and(|chains| chains.chain_count() <= first.chain_count() || !options.pinned.is_empty())
    };
    let given = options.start.as_deref().filter(usable).cloned().unwrap_or_else(|| place(poset, first.clone()));
    let start = Placement::of(poset, &given);
    problem.admit(&start, if options.start.is_some() { &options.pinned } else { &[] });

    let improvements = population::anneal(&problem, start, options, recorder);
    story::tell(&problem, &improvements, recorder);
    let mut drawing = problem.drawing(&improvements[improvements.len() - 1]);
    heights::step_off_edges(poset, &mut drawing);
    let found = drawing.counted(poset);
    if !options.pinned.is_empty() {
        return found;
    }
    // Where hundreds of edges fan out, the search pays crossings to avoid grazes that more height avoids for nothing.
    let factor = stretch(Point::new(first.jumps() as f64, poset.height() as f64 - 1.0));
    let heights: Vec<f64> = poset.levels().into_iter().map(|level| f64::from(level) * factor).collect();
    let tall = (factor > 1.0).then(|| place_at(poset, first, &heights));
    let count = |drawing: &Drawing| drawing.visible_crossings(!options.without_verticals);
    tall.filter(|tall| count(tall) < count(&found)).unwrap_or_else(|| raised(found))
}

/// By how much a long, flat drawing of this size is stretched upward, which changes no crossing.
fn stretch(size: Point) -> f64 {
    if size.x > 60.0 { (size.x / (2.0 * size.y.max(1.0))).floor().max(1.0) } else { 1.0 }
}

fn raised(drawing: Drawing) -> Drawing {
    let factor = stretch(drawing.bounds().size());
    if factor > 1.0 { drawing.stretched(Point::new(1.0, factor)) } else { drawing }
}

/// Of a few depth-first extensions, the one whose edges span the fewest columns.
fn best_start(poset: &Poset, first: LinearExtension, options: &Options) -> Drawing {
    let (dual, most_chains) = (poset.dual(), first.chain_count());
    let candidates = [None, Some(&dual)].into_iter().take_while(|_| !options.budget.is_spent());
    let candidates = candidates.map(|dual| starts::extension(poset, dual, &mut search::rng(options.seed, 0)));
    let span = |chains: &LinearExtension| {
        let column = chains.chain_of_each();
        poset.covers().map(|cover| u64::from(column[cover.upper] - column[cover.lower])).sum::<u64>()
    };
    let best = candidates.filter(|chains| chains.chain_count() <= most_chains).min_by_key(span);
    Drawing { layout: Layout::Lr, ..place(poset, best.filter(|best| span(best) < span(&first)).unwrap_or(first)) }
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
            assert_eq!((drawing.crossings, clearance::grazes(&poset, &drawing).len()), (Some(0), 0), "{name}");
        }
    }

    #[test]
    fn a_wide_fan_stays_uncrossed_and_is_no_sliver() {
        let drawing =
            draw(&samples::named("complete:1,120,1"), Layout::Lr, &Options { hurry: 50, ..Options::default() });
        assert_eq!((drawing.crossings, drawing.bounds().size().y > 14.0), (Some(0), true));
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
        assert!(drawing.slanted_crossings == Some(0) && drawing.crossings > Some(0));
    }

    #[test]
    fn a_cancelled_search_still_draws() {
        let options = Options::default();
        options.budget.cancel();
        draw(&samples::named("boolean:5"), Layout::LrNarrow, &options);
    }
}
