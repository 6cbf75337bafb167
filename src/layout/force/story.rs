//! The listing, captions and pictures of the forces' steps.

use super::forces::{PHASES, ROUNDS};
use super::{LEAST_HEIGHT_PER_WIDTH, ROW, Scaffold, Spatial};
use crate::layout::{Drawing, Extra, Layout, Listing, Point, Recorder, Rect, Structure, Tone, clearance, pitch};
use crate::order::Element;

static FORCES: Listing = Listing {
    title: "Freese's forces",
    lines: &[
        "give each element its height by rank, on a circle",
        "push incomparable elements apart, strongly",
        "pull comparable ones together, strongly",
        "balance the two",
        "turn to the clearest projection",
        "move elements off edges",
    ],
};
const START_LINE: usize = 0;
const FIRST_PHASE_LINE: usize = 1;
const TURN_LINE: usize = 4;

/// The rounds of each phase that are steps. Most of the movement comes early.
const SHOWN_ROUNDS: [usize; 5] = [1, 3, 8, 24, ROUNDS];
/// An arrow is this many times as long as the move that its force makes in one round.
const ARROW_SCALE: f64 = 3.0;
/// A shorter arrow would be all head.
const SHORTEST_ARROW: f64 = 0.15;
/// The least space between two elements of a rank.
const GAP: f64 = 0.1;
/// Each element of the fullest rank usually has this many times the room that it needs, and this much more to move in.
const ROOM_FOR_EACH: f64 = 1.25;
const PLAY_FOR_EACH: f64 = 0.65;
/// However few the ranks are, they stand no further apart than this share of the usual width.
const MOST_RISE_PER_WIDTH: f64 = 0.35;
/// The plan swells and shrinks several times over. Its picture does so by this power only, so that labels stay legible.
const SWELLING: f64 = 0.3;

pub(super) fn started(scaffold: &Scaffold, plan: &[Point], recorder: &mut Recorder) {
    recorder.step(scaffold.poset, || {
        let note = FORCES.note(START_LINE, "Each rank starts on a circle, seen here from the side.");
        (note.sketched_to_measure(), sketch(scaffold, plan))
    });
}

/// In this round of a phase the forces take one plan to the other.
pub(super) fn pushed(
    scaffold: &Scaffold,
    phase: usize,
    round: usize,
    [plan, moved]: [&[Point]; 2],
    recorder: &mut Recorder,
) {
    if !SHOWN_ROUNDS.contains(&round) {
        return;
    }
    recorder.step(scaffold.poset, || {
        let push = |element: Element| Point::new(ARROW_SCALE * (moved[element] - plan[element]).x, 0.0);
        let pushed = scaffold.poset.elements().filter(|&element| push(element).length() >= SHORTEST_ARROW);
        let arrows: Vec<Extra> = pushed.map(|element| Extra::Push(element, push(element), Tone::Focus)).collect();
        let forces = if arrows.is_empty() {
            format!("In round {round} no net force is large enough to be seen from this side.")
        } else {
            format!("The arrows show the net forces in round {round}, from the side.")
        };
        let note = FORCES.note(FIRST_PHASE_LINE + phase, format!("{} {forces}", PHASES[phase].caption));
        (note.with(arrows).sketched_to_measure(), sketch(scaffold, plan))
    });
}

/// The clearest of so many directions has been found.
pub(super) fn turned(scaffold: &Scaffold, plan: &[Point], degrees: usize, tries: usize, recorder: &mut Recorder) {
    recorder.step(scaffold.poset, || {
        let caption = if degrees == 0 {
            format!("Of {tries} directions, this one shows it most clearly, so it is not turned.")
        } else {
            format!("Of {tries} directions, a turn by {degrees}° shows it most clearly.")
        };
        // A sketch takes only the x of each place.
        let turned = scaffold.project(Spatial { plan: plan.to_vec(), degrees: degrees as f64 }).positions;
        (FORCES.note(TURN_LINE, caption).sketched_to_measure(), sketch(scaffold, &turned))
    });
    recorder.step(scaffold.poset, || {
        let caption =
            "Those were sketches. In the view's true proportions, some elements may lie on edges or on each other.";
        (FORCES.note(TURN_LINE, caption).opening(true), scaffold.view(plan, degrees))
    });
}

/// The plan from the side, at heights that are the same in every step.
fn sketch(scaffold: &Scaffold, plan: &[Point]) -> Drawing {
    let room = pitch::room_of_largest(scaffold.poset);
    let usual_width = (ROOM_FOR_EACH * (room.x + GAP) + PLAY_FOR_EACH) * scaffold.fullest_rank() as f64;
    let bounds = Rect::around(plan.iter().copied());
    let across = (usual_width / bounds.size().x.max(1.0)).powf(1.0 - SWELLING);
    let height = scaffold.heights.iter().copied().fold(1.0, f64::max);
    let up_per_width = (LEAST_HEIGHT_PER_WIDTH / height).min(MOST_RISE_PER_WIDTH / (ROW * scaffold.pitch.y));
    let up = (up_per_width * usual_width).max(room.y.max(1.0) / scaffold.pitch.y);
    let seen = |(at, y): (&Point, &f64)| Point::new((at.x - bounds.centre().x) * across, y * up);
    let positions = plan.iter().zip(&scaffold.heights).map(seen).collect();
    let mut drawing = Drawing::new(Layout::Force, scaffold.poset, positions, Structure::Plain);
    part(&mut drawing, room.x + GAP);
    drawing
}

/// Sets elements side by side where one would hide another. Each rank keeps its order and its middle.
fn part(drawing: &mut Drawing, distance: f64) {
    let order = clearance::by_height(drawing);
    let seen = drawing.positions.clone();
    let positions = &mut drawing.positions;
    for rank in order.chunk_by(|&one, &other| seen[one].y == seen[other].y) {
        for pair in rank.windows(2) {
            positions[pair[1]].x = seen[pair[1]].x.max(positions[pair[0]].x + distance);
        }
        let drift = rank.iter().map(|&element| positions[element].x - seen[element].x).sum::<f64>() / rank.len() as f64;
        for &element in rank {
            positions[element].x -= drift;
        }
    }
}
