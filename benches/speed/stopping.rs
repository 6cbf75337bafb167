//! How well each layout keeps to a time limit, and how soon it ends when it is cancelled.

use std::time::{Duration, Instant};

use floworder::layout::{Layout, LayoutError, Options, Recorder};
use floworder::order::Poset;
use floworder::order::families::Family;

use crate::running::PATIENCE;
use crate::shapes::{FALLBACKS, LARGE, Shape};
use crate::{Filter, Outcome};

const TIME_LIMIT: Duration = Duration::from_secs(1);
/// A layout should end within this many times its limit.
const MOST_OVERRUN: f64 = 1.2;
/// A layout is cancelled after each of these, so that it is caught in different phases.
const HEAD_STARTS: [Duration; 3] = [Duration::from_millis(5), Duration::from_millis(100), Duration::from_millis(400)];
/// Each layout is cancelled on a random poset of each of these sizes that it serves.
const ELEMENTS_TO_CANCEL: [usize; 3] = [300, 2_000, 10_000];

fn build(family: &str) -> Outcome<Poset> {
    Ok(family.parse::<Family>()?.build(0)?)
}

/// How long the layout takes; `None` if the poset is too large for it. A cancelled one may give its best so far or an
/// error, and either will do.
fn time_to_draw(layout: Layout, poset: &Poset, options: &Options) -> Option<Duration> {
    let start = Instant::now();
    match layout.draw(poset, options, &mut Recorder::off()) {
        Err(LayoutError::TooLarge { .. }) => None,
        _ => Some(start.elapsed()),
    }
}

/// Prints how long each layout takes when it is given a second, on the largest of each shape that it serves.
pub fn time_limits(filter: &Filter) -> Outcome {
    let mut options = Options::default();
    options.time = Some(TIME_LIMIT);
    for &layout in Layout::ALL {
        for shape in Shape::ALL {
            let title = format!("limit {layout} {}", shape.name());
            if !filter.admits(&title) {
                continue;
            }
            for family in [LARGE].into_iter().chain(FALLBACKS).map(|size| shape.family(size)) {
                if let Some(time) = time_to_draw(layout, &build(&family)?, &options) {
                    let verdict = if time > TIME_LIMIT.mul_f64(MOST_OVERRUN) { "OVERRUNS" } else { "" };
                    println!("{title:<34}{family:<20}{:>7.2} s of {TIME_LIMIT:?}  {verdict}", time.as_secs_f64());
                    break;
                }
            }
        }
    }
    Ok(())
}

/// Prints the longest that each layout goes on after it is cancelled.
pub fn cancelling(filter: &Filter) -> Outcome {
    for &layout in Layout::ALL {
        let title = format!("cancel {layout}");
        if !filter.admits(&title) {
            continue;
        }
        let mut row = format!("{title:<20}");
        for elements in ELEMENTS_TO_CANCEL {
            let poset = build(&format!("random:{elements},3"))?;
            let delays = HEAD_STARTS.map(|head_start| delay_after_cancelling(layout, &poset, head_start));
            row += &match delays.into_iter().max().flatten() {
                Some(longest) if !delays.contains(&None) => {
                    format!("{elements:>8} elements:{:>5} ms", longest.as_millis())
                }
                _ => format!("{elements:>8} elements: refused"),
            };
        }
        println!("{row}");
    }
    Ok(())
}

fn delay_after_cancelling(layout: Layout, poset: &Poset, head_start: Duration) -> Option<Duration> {
    let mut options = Options::default();
    options.time = Some(PATIENCE);
    let time = std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(head_start);
            options.budget.cancel();
        });
        time_to_draw(layout, poset, &options)
    });
    Some(time?.saturating_sub(head_start))
}
