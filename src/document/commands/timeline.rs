//! Playing the steps of the last algorithm.

use crate::document::command::{Call, InLesson, Outcome};
use crate::document::indices::StepIndex;
use crate::document::sheet::Change;
use crate::document::{CommandError, Request, Spec};

const MOST_STEPS_AT_ONCE: isize = 1_000_000;

pub(super) const SPECS: &[Spec] = &[
    Spec::view("play", "Plays the steps of the last algorithm", play),
    Spec::view("pause", "Stops at the step that is playing. In a lesson it ends a slide", |call| {
        call.request(Request::Pause);
        Ok(())
    })
    .in_lesson(InLesson::EndsSlide),
    Spec::view(
        "seek STEP",
        "Shows a step, counted from 1, or the end. Exports and chain commands take it as shown",
        seek,
    )
    .continuous(),
    Spec::view("step [N]", "Goes N steps on, or back if N is negative; one if it is left out", step),
    Spec::view("phase [N]", "Goes to the start of the next phase of the algorithm, or N phases on or back", phase),
    Spec::window("speed FACTOR", "Sets how fast the timeline plays; it starts at 1", |call| {
        call.request(Request::Speed(call.number(0, 0.1..=100.0)?));
        Ok(())
    })
    .continuous(),
];

fn last_step(call: &Call) -> Result<StepIndex, CommandError> {
    Ok(call.sheet()?.last_step().ok_or("no steps are recorded for this drawing; try layout lr-thesis")?)
}

/// A step beyond the last is the result.
pub(super) fn go_to(call: &mut Call, step: StepIndex) -> Outcome {
    call.change(Change::Step(Some(step)))?;
    call.request(Request::Seek);
    Ok(())
}

/// The window plays by itself, and ends on the result.
fn play(call: &mut Call) -> Outcome {
    last_step(call)?;
    if call.sheet()?.step().is_some() {
        call.change(Change::Step(None))?;
    }
    call.request(Request::Play);
    Ok(())
}

fn seek(call: &mut Call) -> Outcome {
    let last = last_step(call)?;
    if call.word(0).eq_ignore_ascii_case("end") {
        go_to(call, last)
    } else {
        go_to(call, StepIndex::new(call.index(0, last.index() + 1)?))
    }
}

fn step(call: &mut Call) -> Outcome {
    let last = last_step(call)?;
    let by = call.optional_number(0, -MOST_STEPS_AT_ONCE..=MOST_STEPS_AT_ONCE)?.unwrap_or(1);
    let now = call.sheet()?.step().unwrap_or(last.index());
    go_to(call, StepIndex::new(now.saturating_add_signed(by)))
}

fn phase(call: &mut Call) -> Outcome {
    let last = last_step(call)?;
    let by = call.optional_number(0, -MOST_STEPS_AT_ONCE..=MOST_STEPS_AT_ONCE)?.unwrap_or(1);
    let sheet = call.sheet()?;
    let now = sheet.step().unwrap_or(last.index());
    go_to(call, StepIndex::new(sheet.trace().map_or(now, |trace| trace.phases_from(now, by))))
}
