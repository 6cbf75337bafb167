//! Ralph Freese's layout, from "Automated Lattice Drawing": heights by rank, forces in the two other dimensions, and a
//! projection onto a plane through the vertical.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::relax::{self, Freedom};
use super::{Drawing, Layout, LayoutError, Listing, Options, Point, Recorder, Structure, clearance};
use crate::order::{Closure, Element, Poset};
use crate::search::{self, Budget};

/// Every pair of elements meets in every round.
const MOST_ELEMENTS: usize = 2_000;
const ROW: f64 = 1.25;

/// Each element's place seen from above, and the direction from which the drawing looks at them.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Spatial {
    pub plan: Vec<Point>,
    pub degrees: f64,
}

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

/// Attraction and repulsion in the three phases.
const PHASES: [(f64, f64, &str); 3] = [
    (0.5, 3.0, "Repulsion opens the ranks out."),
    (3.0, 0.5, "Attraction draws related elements together."),
    (1.0, 1.0, "The forces settle in balance."),
];

/// Midway between the lowest and the highest level that each element could have.
fn heights(poset: &Poset) -> Vec<f64> {
    let top = poset.height() as f64 - 1.0;
    poset
        .levels()
        .into_iter()
        .zip(poset.dual().levels())
        .map(|(up, down)| ROW * (f64::from(up) + top - f64::from(down)) / 2.0)
        .collect()
}

pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let too_large = LayoutError::TooLarge {
        layout: Layout::Force,
        most: MOST_ELEMENTS,
        what: "elements",
        instead: Layout::Layered,
    };
    let closure = Some(poset).filter(|poset| poset.len() <= MOST_ELEMENTS).and_then(Poset::closure).ok_or(too_large)?;
    let (heights, mut rng) = (heights(poset), search::rng(options.seed, 0));
    let mut plan = vec![Point::ZERO; poset.len()];
    for level in poset.elements_by_level() {
        for (index, &element) in level.iter().enumerate() {
            plan[element] = Point::from((TAU * (index as f64 + 0.3 * rng.f64()) / level.len() as f64).sin_cos())
                * (level.len() as f64).sqrt();
        }
    }
    let view = |plan: &[Point], degrees: f64| project(poset, &heights, Spatial { plan: plan.to_vec(), degrees });
    recorder
        .step(poset, || (FORCES.note(0, "Each rank starts on a circle, seen here from the side."), view(&plan, 0.0)));
    let rounds = (40_000_000 / poset.len().pow(2).max(1)).clamp(12, 120);
    for (phase, (attraction, repulsion, caption)) in PHASES.into_iter().enumerate() {
        for round in (1..=rounds).take_while(|_| !options.budget.is_spent()) {
            let most = if phase == 2 { 0.3 * (1.02 - round as f64 / rounds as f64) } else { 0.3 };
            let moved = |index: usize| {
                plan[index] + push(closure, &plan, &heights, Element::new(index), attraction, repulsion, most)
            };
            plan = (0..plan.len()).into_par_iter().with_min_len(128).map(moved).collect();
            if round.is_power_of_two() || round == rounds {
                recorder.step(poset, || (FORCES.note(1 + phase, caption), view(&plan, 0.0)));
            }
            options.budget.report_progress((phase * rounds + round) as f64 / (4 * rounds) as f64);
        }
        recorder.preview(|| view(&plan, 0.0));
    }

    let plan = spread(plan, &heights);
    let tries = (60_000_000 / (poset.len() + poset.cover_count()).pow(2).max(1)).clamp(2, 180);
    let clutter = |attempt: usize| {
        let drawing = view(&plan, (180 * attempt / tries) as f64);
        let at = &drawing.positions;
        let overlaps = (0..at.len())
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .filter(|&(i, j)| at[i].y == at[j].y && (at[i].x - at[j].x).abs() < 0.6);
        (
            drawing.crossings.unwrap_or(0) as usize + clearance::grazes(poset, &drawing).len() + 2 * overlaps.count(),
            attempt,
        )
    };
    let best = (0..tries)
        .into_par_iter()
        .filter(|_| !options.budget.is_spent())
        .map(clutter)
        .min()
        .map_or(0, |(_, attempt)| 180 * attempt / tries);
    recorder.step(poset, || {
        (FORCES.note(4, format!("Of {tries} directions, {best}° shows it most clearly.")), view(&plan, best as f64))
    });
    Ok(rotate(poset, Spatial { plan, degrees: best as f64 }, &options.budget))
}

fn push(
    closure: &Closure,
    plan: &[Point],
    heights: &[f64],
    element: Element,
    attraction: f64,
    repulsion: f64,
    most: f64,
) -> Point {
    let (mut pull, mut springs, mut away) = (Point::ZERO, 0.0, Point::ZERO);
    for other in (0..plan.len()).map(Element::new).filter(|&other| other != element) {
        let (gap, rise) = (plan[other] - plan[element], heights[other] - heights[element]);
        if closure.incomparable(element, other) {
            let squared = gap.dot(gap) + rise * rise + 0.01;
            away = away - gap * (squared * squared.sqrt()).recip();
        } else {
            let strength = (rise * rise).recip();
            (pull, springs) = (pull + gap * strength, springs + strength);
        }
    }
    // Dividing by the stiffness keeps a busy element from overshooting.
    let force = (pull * (0.25 * attraction) + away * repulsion - plan[element] * 0.01)
        * (2.0 + 0.5 * attraction * springs).recip();
    force * (most / force.length().max(most))
}

/// Centres the plan, and widens it until the fullest rank has room in a projection.
fn spread(plan: Vec<Point>, heights: &[f64]) -> Vec<Point> {
    let centre = plan.iter().fold(Point::ZERO, |sum, &at| sum + at) * (plan.len().max(1) as f64).recip();
    let reach = plan.iter().map(|at| at.distance(centre)).fold(1e-6, f64::max);
    let fullest =
        heights.iter().map(|height| heights.iter().filter(|other| *other == height).count()).max().unwrap_or(1);
    plan.iter().map(|&at| (at - centre) * (0.62 * (fullest as f64 - 1.0) / reach).max(1.0)).collect()
}

fn project(poset: &Poset, heights: &[f64], spatial: Spatial) -> Drawing {
    let (sin, cos) = spatial.degrees.to_radians().sin_cos();
    // A wide drawing gets taller rows, or its edges would be too flat to follow.
    let width = 2.0 * spatial.plan.iter().map(|at| at.length()).fold(0.0, f64::max);
    let stretch = (0.55 * width / heights.iter().copied().fold(ROW, f64::max)).max(1.0);
    let positions =
        spatial.plan.iter().zip(heights).map(|(at, y)| Point::new(at.x * cos + at.y * sin, y * stretch)).collect();
    Drawing::new(Layout::Force, poset, positions, Structure::Spatial(spatial)).counted(poset)
}

/// The projection in the given direction, with elements moved off edges.
pub fn rotate(poset: &Poset, spatial: Spatial, budget: &Budget) -> Drawing {
    relax::clear(poset, project(poset, &heights(poset), spatial), Freedom::Sideways, budget)
}
