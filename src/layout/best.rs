//! Running the layouts against each other.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::layered::Ranking;
use super::timetable::{END_OF_TIDYING, Timetable};
use super::{Drawing, Layout, LayoutError, Listing, Options, Recorder, planar};
use crate::order::Poset;
use crate::search::Stopped;
use crate::words::counted;

/// Layouts that seldom win are not worth their time on larger posets.
const MOST_FOR_OUTSIDERS: usize = 200;

static BEST: Listing =
    Listing { title: "The best layout", lines: &["for each layout: draw", "keep the fewest crossings, then bends"] };

/// How a layout takes part.
#[derive(Debug, Clone, Copy)]
pub(super) struct Entrant {
    /// The layouts run in this order, and the earlier wins a tie.
    turn: u8,
    /// Its share of a time limit.
    time_share: f64,
    /// What its default effort is divided by.
    effort_divisor: u32,
    most_elements: usize,
    /// An earlier entrant whose drawing it would otherwise make again for itself.
    starts_from: Option<Layout>,
}

impl Entrant {
    /// One that is tried on posets of every size.
    pub(super) const fn favourite(turn: u8) -> Self {
        Self { turn, time_share: 0.0, effort_divisor: 1, most_elements: usize::MAX, starts_from: None }
    }

    /// One that seldom wins, and is tried on small posets only.
    pub(super) const fn outsider(turn: u8) -> Self {
        Self { most_elements: MOST_FOR_OUTSIDERS, ..Self::favourite(turn) }
    }

    pub(super) const fn with_time_share(self, time_share: f64) -> Self {
        Self { time_share, ..self }
    }

    pub(super) const fn with_effort_divided_by(self, effort_divisor: u32) -> Self {
        Self { effort_divisor, ..self }
    }

    pub(super) const fn starting_from(self, layout: Layout) -> Self {
        Self { starts_from: Some(layout), ..self }
    }
}

/// Less is better, and crossings count first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rating {
    crossings: u64,
    bends: usize,
}

impl Rating {
    fn of(drawing: &Drawing, options: &Options) -> Self {
        let crossings = drawing.visible_crossings(!options.without_verticals);
        Self { crossings: crossings.unwrap_or(u64::MAX), bends: drawing.bend_count() }
    }

    /// No drawing has a better one.
    fn unbeatable(poset: &Poset, options: &Options) -> Self {
        // Euler's bound counts every edge, so it says nothing once some are left out.
        let crossings = if options.without_verticals { 0 } else { planar::least_crossings(poset, None) };
        Self { crossings, bends: 0 }
    }
}

/// The drawing with the best [`Rating`], among the layouts that obey the constraints if there are any.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let timetable = Timetable::starting_now(options);
    let entrants = entrants(poset, options);
    let unbeatable = Rating::unbeatable(poset, options);
    let mut best: Option<Drawing> = None;
    let mut previous: Option<Arc<Drawing>> = None;
    let mut shares_left: f64 = entrants.iter().map(|(_, entrant)| entrant.time_share).sum();
    // An entrant that overruns its time shows how long the work takes that cannot be cut short.
    let mut least_time_needed = Duration::ZERO;
    for &(layout, entrant) in &entrants {
        let time_left = timetable.time_until(1.0);
        let has_no_time = options.budget.is_spent() || time_left.is_some_and(|left| left <= least_time_needed);
        let to_beat = best.as_ref().map(|best| Rating::of(best, options));
        if to_beat.is_some_and(|rating| rating == unbeatable || has_no_time) {
            break;
        }
        let mut own_options = options_for(layout, entrant, options);
        own_options.start = previous.take().filter(|drawing| Some(drawing.layout) == entrant.starts_from);
        own_options.time = time_left.map(|left| share_of(left, entrant.time_share, shares_left));
        shares_left -= entrant.time_share;

        let began = Instant::now();
        let drawn = layout.draw(poset, &own_options, &mut Recorder::off());
        if let Some(time) = own_options.time
            && began.elapsed().div_f64(END_OF_TIDYING) > time
        {
            least_time_needed = least_time_needed.max(began.elapsed());
        }
        let drawing = match drawn {
            Ok(drawing) => drawing,
            Err(error) if !options.constraints.is_empty() => return Err(error),
            // One of the others can serve the poset.
            Err(_) => continue,
        };
        record_entrant(poset, &drawing, recorder);
        if to_beat.is_none_or(|rating| Rating::of(&drawing, options) < rating) {
            recorder.preview(|| drawing.clone());
            best = Some(drawing.clone());
        }
        previous = Some(Arc::new(drawing));
    }
    let best = best.ok_or(Stopped)?;
    recorder.step(poset, || (BEST.note(1, format!("{} wins.", best.layout)), best.clone()));
    Ok(best)
}

/// An entrant's part of the time that is left, which it shares with those after it.
fn share_of(time_left: Duration, share: f64, shares_left: f64) -> Duration {
    if share >= shares_left { time_left } else { time_left.mul_f64(share / shares_left) }
}

/// The layouts that take part, in their turns.
fn entrants(poset: &Poset, options: &Options) -> Vec<(Layout, Entrant)> {
    let mut entrants = Vec::new();
    for &layout in Layout::ALL {
        let Some(entrant) = layout.in_best() else { continue };
        if poset.len() <= entrant.most_elements && (options.constraints.is_empty() || layout.obeys_constraints()) {
            entrants.push((layout, entrant));
        }
    }
    entrants.sort_by_key(|(_, entrant)| entrant.turn);
    entrants
}

fn options_for(layout: Layout, entrant: Entrant, options: &Options) -> Options {
    Options {
        seed: options.seed,
        time: None,
        budget: options.budget.clone(),
        start: None,
        pinned: Vec::new(),
        without_verticals: options.without_verticals,
        // Others use the layered search too, but their rows are not the person's ranks.
        ranking: if layout.obeys_constraints() { options.ranking } else { Ranking::default() },
        constraints: options.constraints.clone(),
        hurry: options.hurry_times(entrant.effort_divisor),
        crossings_first: true,
        tells_moves: false,
        spread_of: None,
    }
}

fn record_entrant(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    recorder.step(poset, || {
        let bends = counted(drawing.bend_count(), "bend");
        let caption = format!("{}: {}, {bends}.", drawing.layout, drawing.summary(poset));
        (BEST.note(0, caption), drawing.clone())
    });
}
