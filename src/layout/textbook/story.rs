//! What the animation says: how the picture that won came to be.

use super::part::Part;
use super::picture::{Snapshot, Stage};
use super::symmetry::Motion;
use crate::layout::{Drawing, Extra, Listing, Note, Point, Recorder, Tone};
use crate::order::{Element, Poset};
use crate::words::counted;

/// Of the improvements of each stage, no more than this many are shown.
const MOST_STEPS_A_STAGE: usize = 14;
/// How far the axis of a mirror reaches past the picture.
const AXIS_OVERHANG: f64 = 0.5;

static TEXTBOOK: Listing = Listing {
    title: "Textbook drawing",
    lines: &[
        "find the diamonds and the symmetries",
        "start from sums of vectors, or from rows",
        "change the vectors",
        "move elements, and sets of them",
        "keep the most regular picture",
    ],
};

/// For a connected poset. `drawn` makes a drawing of a snapshot.
pub(super) fn tell(poset: &Poset, part: &Part, drawn: &dyn Fn(&Snapshot) -> Drawing, recorder: &mut Recorder) {
    let picture = &part.pictures[0];
    let step = |note: Note, snapshot: &Snapshot| {
        let drawing = drawn(snapshot);
        let mut note = if snapshot.verdict.nearness.touching > 0 { note.sketched() } else { note };
        if picture.motion() == Some(Motion::Mirror) {
            let bounds = drawing.bounds().grown(AXIS_OVERHANG);
            let [from, to] = [bounds.min.y, bounds.max.y].map(|y| Point::new(bounds.centre().x, y));
            note.extras.push(Extra::Rule(from, to, Tone::Faint));
        }
        (note, drawing)
    };
    // The diamonds cannot be seen in a random start.
    if let Some(last) = picture.history.last() {
        recorder.step(poset, || step(TEXTBOOK.note(0, structure(part)), last));
    }
    let mut before: Option<&Snapshot> = None;
    for snapshot in shown(&picture.history) {
        recorder.step(poset, || step(note(part, before, snapshot), snapshot));
        before = Some(snapshot);
    }
}

/// For a poset whose components are drawn one by one.
pub(super) fn packed(poset: &Poset, components: usize, drawing: &Drawing, recorder: &mut Recorder) {
    recorder.step(poset, || {
        let caption = format!(
            "It has {}. Each is drawn by itself, and equal ones stand opposite.",
            counted(components, "component")
        );
        (TEXTBOOK.note(4, caption), drawing.clone())
    });
}

/// Evenly spread snapshots, with the last of each stage.
fn shown(history: &[Snapshot]) -> Vec<&Snapshot> {
    let mut shown = Vec::new();
    for stage in history.chunk_by(|a, b| a.stage == b.stage) {
        shown.extend(stage.iter().rev().step_by(stage.len().div_ceil(MOST_STEPS_A_STAGE)).rev());
    }
    shown
}

fn structure(part: &Part) -> String {
    let picture = &part.pictures[0];
    let style = match (picture.motion(), picture.style.is_level) {
        (Some(motion), true) => format!("stays {}, with level ranks", motion.adjective()),
        (Some(motion), false) => format!("stays {}", motion.adjective()),
        (None, true) => "keeps its ranks level".to_owned(),
        (None, false) => "is bound to no symmetry".to_owned(),
    };
    let diamonds = counted(part.diamonds, "diamond");
    format!(
        "The search looks at {diamonds}. This picture will win, and it {style}. The next steps show how it came about."
    )
}

fn note(part: &Part, before: Option<&Snapshot>, snapshot: &Snapshot) -> Note {
    let verdict = &snapshot.verdict;
    let mut figures =
        format!("{}, {}", counted(verdict.slopes, "slope"), counted(verdict.parallelograms, "parallelogram"));
    if verdict.nearness.tight > 0 {
        figures += &format!(", {}", counted(verdict.nearness.tight as usize, "tight spot"));
    }
    let moved = before.map_or(Vec::new(), |before| moved(part, before, snapshot));
    let (line, what) = match snapshot.stage {
        Stage::AdditiveStart => (1, "Each element stands at a sum of a few random vectors".to_owned()),
        Stage::StartInRows => (1, "Each element stands in its row, near its neighbours".to_owned()),
        Stage::Additive => (2, "Some vectors change, and all that has them moves along".to_owned()),
        Stage::Free => (3, format!("The search moves {}", counted(moved.len(), "element"))),
    };
    let shares_a_spot = |(index, spot)| snapshot.spots[..index].contains(spot);
    let hidden =
        if snapshot.spots.iter().enumerate().any(shares_a_spot) { " Some elements still share a spot." } else { "" };
    TEXTBOOK.note(line, format!("{what}: {figures}.{hidden}")).lighting(moved)
}

/// The elements that have moved against the largest set that has moved as one.
fn moved(part: &Part, before: &Snapshot, after: &Snapshot) -> Vec<Element> {
    let steps: Vec<_> = before.spots.iter().zip(&after.spots).map(|(&from, &to)| to - from).collect();
    let commonest = steps.iter().max_by_key(|&step| steps.iter().filter(|&other| other == step).count());
    part.elements.iter().zip(&steps).filter(|&(_, step)| Some(step) != commonest).map(|(&element, _)| element).collect()
}
