//! Running the layouts against each other.

use std::sync::Arc;

use super::{Drawing, Layout, LayoutError, Listing, Options, Recorder, planar};
use crate::order::Poset;
use crate::words::counted;

static BEST: Listing =
    Listing { title: "The best layout", lines: &["for each layout: draw", "keep the fewest crossings, then bends"] };

/// Each layout with its share of a time limit, what its default effort is divided by, and the most elements that it
/// is tried on. Those that seldom win get less.
const ENTRANTS: [(Layout, f64, u32, usize); 8] = [
    (Layout::Layered, 0.15, 1, usize::MAX),
    (Layout::Lr, 0.4, 1, usize::MAX),
    (Layout::Planar, 0.3, 1, usize::MAX),
    (Layout::LrGreedy, 0.0, 1, usize::MAX),
    (Layout::LrThesis, 0.0, 1, 200),
    (Layout::DimDraw, 0.05, 12, 200),
    (Layout::LrNarrow, 0.05, 6, 200),
    (Layout::Force, 0.05, 4, 200),
];

pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let rating = |drawing: &Drawing| (drawing.crossings.unwrap_or(u64::MAX), drawing.bend_count());
    let (mut best, mut lr): (Option<Drawing>, _) = (None, None);
    for (layout, share, haste, _) in ENTRANTS.into_iter().filter(|entrant| poset.len() <= entrant.3) {
        let is_unbeatable = |best: &Drawing| rating(best) == (planar::least_crossings(poset, None), 0);
        if best.as_ref().is_some_and(|best| is_unbeatable(best) || options.budget.is_spent()) {
            break;
        }
        let options = Options {
            seed: options.seed,
            time: options.time.map(|time| time.mul_f64(share)),
            budget: options.budget.clone(),
            // It would make the same drawing for itself.
            start: lr.take().filter(|_| layout == Layout::Planar),
            hurry: (options.hurry + 1) * haste - 1,
            ..Options::default()
        };
        let Ok(drawing) = layout.draw(poset, &options, &mut Recorder::off()) else { continue };
        recorder.step(poset, || {
            let bends = counted(drawing.bend_count(), "bend");
            (BEST.note(0, format!("{layout}: {}, {bends}.", drawing.summary(poset))), drawing.clone())
        });
        lr = (layout == Layout::Lr).then(|| Arc::new(drawing.clone()));
        if best.as_ref().is_none_or(|best| rating(&drawing) < rating(best)) {
            recorder.preview(|| drawing.clone());
            best = Some(drawing);
        }
    }
    let best = best.ok_or(crate::search::Stopped)?;
    recorder.step(poset, || (BEST.note(1, format!("{} wins.", best.layout)), best.clone()));
    Ok(best)
}
