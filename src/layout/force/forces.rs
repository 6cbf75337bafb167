//! The forces in the horizontal plane: comparable elements attract each other, and incomparable ones repel.

use std::f64::consts::TAU;

use rayon::prelude::*;

use crate::layout::Point;
use crate::order::{Closure, Element, Poset};

/// Of each phase.
pub(super) const ROUNDS: usize = 120;
/// The share of its slot on the circle by which an element starts out of place, which breaks symmetries.
const JITTER: f64 = 0.3;
/// No element moves further in a round.
const LONGEST_MOVE: f64 = 0.3;
/// While the forces cool, the longest move is this share of the usual one, less the share of the phase that is done.
const COOLING_START: f64 = 1.02;
/// Added to a squared distance, so that two elements at one place repel each other finitely.
const SOFTENING: f64 = 0.01;
/// The strength of the springs, against that of the repulsion.
const SPRING: f64 = 0.25;
/// A weak pull to the axis keeps components from drifting apart.
const CENTRING: f64 = 0.01;
/// A force is divided by this, and by more for each spring, which keeps a busy element from overshooting.
const DAMPING: f64 = 2.0;
const DAMPING_PER_SPRING: f64 = 0.5;
/// In a round an element feels about this many others, beside its covers. They stand in for the rest.
const MOST_FELT: usize = 64;
/// Fewer elements are not worth a thread.
const LEAST_FOR_A_THREAD: usize = 128;

/// A run of rounds with the same strengths.
pub(super) struct Phase {
    attraction: f64,
    repulsion: f64,
    /// Whether moves get shorter towards its end.
    cools: bool,
    pub caption: &'static str,
}

/// Freese's three phases.
pub(super) const PHASES: [Phase; 3] = [
    Phase { attraction: 0.5, repulsion: 3.0, cools: false, caption: "Repulsion opens the ranks out." },
    Phase { attraction: 3.0, repulsion: 0.5, cools: false, caption: "Attraction draws related elements together." },
    Phase { attraction: 1.0, repulsion: 1.0, cools: true, caption: "The forces settle in balance." },
];

/// The first plan: each level on a circle whose area goes with its size.
pub(super) fn on_circles(poset: &Poset, rng: &mut fastrand::Rng) -> Vec<Point> {
    let mut plan = vec![Point::ZERO; poset.len()];
    for level in poset.elements_by_level() {
        let size = level.len() as f64;
        for (slot, &element) in level.iter().enumerate() {
            let angle = TAU * (slot as f64 + JITTER * rng.f64()) / size;
            plan[element] = Point::from(angle.sin_cos()) * size.sqrt();
        }
    }
    plan
}

/// What the forces depend on, beside the plan.
pub(super) struct Forces<'a> {
    pub poset: &'a Poset,
    pub closure: &'a Closure,
    pub heights: &'a [f64],
}

impl Forces<'_> {
    /// The plan after a round of the phase, counted from 1. All elements move at once.
    pub(super) fn round(&self, plan: &[Point], phase: &Phase, round: usize) -> Vec<Point> {
        let done = round as f64 / ROUNDS as f64;
        let longest = if phase.cools { LONGEST_MOVE * (COOLING_START - done) } else { LONGEST_MOVE };
        let moved = |index: usize| {
            let force = self.on(Element::new(index), plan, phase, round);
            plan[index] + force * (longest / force.length().max(longest))
        };
        (0..plan.len()).into_par_iter().with_min_len(LEAST_FOR_A_THREAD).map(moved).collect()
    }

    /// The damped force on one element.
    fn on(&self, element: Element, plan: &[Point], phase: &Phase, round: usize) -> Point {
        let mut pull = Point::ZERO;
        let mut push = Point::ZERO;
        let mut springs = 0.0;
        let mut feel = |other: Element, weight: f64| {
            let gap = plan[other] - plan[element];
            let rise = self.heights[other] - self.heights[element];
            if self.closure.incomparable(element, other) {
                let squared = gap.dot(gap) + rise * rise + SOFTENING;
                push = push - gap * (weight / (squared * squared.sqrt()));
            } else {
                let strength = weight / (rise * rise);
                pull = pull + gap * strength;
                springs += strength;
            }
        };
        // Two elements feel each other in the same rounds, and every pair has its turn.
        let stride = plan.len().div_ceil(MOST_FELT);
        let first = (stride - (element.index() + round) % stride) % stride;
        for other in (first..plan.len()).step_by(stride).map(Element::new).filter(|&other| other != element) {
            feel(other, stride as f64);
        }
        // The springs of covers are the strongest, so each acts once in every round, unless there are too many.
        if stride > 1 && self.poset.neighbours(element).nth(MOST_FELT).is_none() {
            for other in self.poset.neighbours(element) {
                let was_felt = other.index() % stride == first;
                feel(other, if was_felt { 1.0 - stride as f64 } else { 1.0 });
            }
        }
        let force = pull * (SPRING * phase.attraction) + push * phase.repulsion - plan[element] * CENTRING;
        force * (DAMPING + DAMPING_PER_SPRING * phase.attraction * springs).recip()
    }
}
