//! Ralph Freese's layout, from "Automated Lattice Drawing": heights by rank, forces in the two other dimensions, and a
//! projection onto a plane through the vertical.
//!
//! In a large poset each element feels only a sample of the others in a round, and fewer directions are tried.

mod boxes;
mod forces;
mod story;

use std::time::Duration;

use rayon::prelude::*;

use super::bodies::Form;
use super::placer::{Changes, Placer};
use super::relax::{self, Freedom};
use super::timetable::Timetable;
use super::{Drawing, Layout, LayoutError, Options, Point, Recorder, Structure, clearance, pitch, repair, validity};
use crate::order::Poset;
use crate::search::{self, Budget};
use forces::{Forces, PHASES, ROUNDS};

/// Beyond this a sample says too little about the forces, and the picture is a blur.
const MOST_ELEMENTS: usize = 2_000;
/// The shares of a time limit at which the forces, the choice of a direction and the nudging end.
const END_OF_FORCES: f64 = 0.6;
const END_OF_TURNING: f64 = 0.7;
const END_OF_NUDGING: f64 = 0.8;
/// About what the last checks and the count of the crossings take for each cover.
const ENDING_A_COVER: Duration = Duration::from_micros(4);
/// The distance between ranks.
const ROW: f64 = 1.25;
/// Roughly the most pairs that choosing the direction looks at.
const PAIRS_FOR_DIRECTIONS: usize = 24_000_000;
/// Opposite directions give mirror images, so only this many degrees are tried.
const HALF_TURN: usize = 180;
/// Two elements of a rank that are nearer than this in a projection hide each other.
const HIDING_DISTANCE: f64 = 0.6;
/// Such a pair counts as this many crossings.
const HIDING_CLUTTER: usize = 2;
/// The plan's radius for each element of the fullest rank, which puts them a little over a column apart.
const RADIUS_PER_ELEMENT: f64 = 0.62;
/// A drawing is at least this high for its width, or its edges would be too flat to follow.
const LEAST_HEIGHT_PER_WIDTH: f64 = 0.55;

/// Each element's place seen from above, and the direction from which the drawing looks at them.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Spatial {
    /// A point of the horizontal plane for each element.
    pub plan: Vec<Point>,
    /// The angle between the plan's x axis and the drawing's.
    pub degrees: f64,
}

impl Spatial {
    /// The plan of a drawing that has no depth.
    pub(super) fn flat(positions: &[Point]) -> Self {
        Self { plan: positions.iter().map(|at| Point::new(at.x, 0.0)).collect(), degrees: 0.0 }
    }

    /// Whether it has a finite place for each element of the poset.
    pub(super) fn fits(&self, poset: &Poset) -> bool {
        self.plan.len() == poset.len() && self.plan.iter().all(|at| at.is_finite()) && self.degrees.is_finite()
    }

    /// The direction in the plan that the drawing shows as rightward.
    fn rightward(&self) -> Point {
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        Point::new(cos, sin)
    }

    /// Moves each place across the line of sight, until it is seen where the drawing has its element.
    pub(super) fn follow(&mut self, positions: &[Point]) {
        let rightward = self.rightward();
        for (place, position) in self.plan.iter_mut().zip(positions) {
            *place = *place + rightward * (position.x - place.dot(rightward));
        }
    }
}

/// A poset with its heights, ready to be looked at from any side.
struct Scaffold<'a> {
    poset: &'a Poset,
    heights: Vec<f64>,
    /// How many times as far apart as circles its elements must stand, across and up.
    pitch: Point,
}

impl<'a> Scaffold<'a> {
    /// Each element stands midway between the lowest and the highest level that it could have.
    fn new(poset: &'a Poset) -> Self {
        let top = poset.height() as f64 - 1.0;
        let pitch = if Form::of(poset).is_boxed() { pitch::of(poset) } else { Point::new(1.0, 1.0) };
        let midway =
            |(from_below, from_above)| ROW * pitch.y * (f64::from(from_below) + top - f64::from(from_above)) / 2.0;
        Self { poset, heights: poset.levels().into_iter().zip(poset.dual().levels()).map(midway).collect(), pitch }
    }

    /// The most elements that stand at one height.
    fn fullest_rank(&self) -> usize {
        let mut heights = self.heights.clone();
        heights.sort_by(f64::total_cmp);
        heights.chunk_by(|a, b| a == b).map(<[f64]>::len).max().unwrap_or(1)
    }

    /// The side view, in which elements may lie on edges and on each other. Its crossings are not counted.
    fn project(&self, spatial: Spatial) -> Drawing {
        let width = 2.0 * spatial.plan.iter().map(|at| at.length()).fold(0.0, f64::max);
        let height = self.heights.iter().copied().fold(ROW, f64::max);
        let stretch = (LEAST_HEIGHT_PER_WIDTH * width / height).max(1.0);
        let rightward = spatial.rightward();
        let seen = |(at, y): (&Point, &f64)| Point::new(at.dot(rightward), y * stretch);
        let positions = spatial.plan.iter().zip(&self.heights).map(seen).collect();
        Drawing::new(Layout::Force, self.poset, positions, Structure::Spatial(spatial))
    }

    /// The side view with its crossings counted.
    fn view(&self, plan: &[Point], degrees: usize) -> Drawing {
        self.project(Spatial { plan: plan.to_vec(), degrees: degrees as f64 }).counted(self.poset)
    }

    /// The side view, with its elements nudged off edges.
    fn nudged(&self, spatial: Spatial, budget: &Budget) -> Drawing {
        let mut view = self.project(spatial);
        boxes::step_aside(self.poset, &mut view.positions, budget);
        relax::clear(self.poset, view, Freedom::Sideways, budget)
    }
}

pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let timetable = Timetable::starting_now(options).keeping_back(ENDING_A_COVER * poset.cover_count() as u32);
    let closure = if poset.len() <= MOST_ELEMENTS { poset.closure() } else { None };
    let Some(closure) = closure else {
        return Err(LayoutError::TooLarge {
            layout: Layout::Force,
            most: MOST_ELEMENTS,
            what: "elements",
            instead: Layout::Layered,
        });
    };
    let scaffold = Scaffold::new(poset);
    let start = forces::on_circles(poset, &mut search::rng(options.seed, 0));
    // The forces act as they would among circles.
    let heights: Vec<f64> = scaffold.heights.iter().map(|height| height / scaffold.pitch.y).collect();
    let forces = Forces { poset, closure, heights: &heights };
    let plan = settle(&scaffold, &forces, start, &timetable, recorder);
    let plan = widened(plan, &scaffold);
    let degrees = clearest_direction(&scaffold, &plan, &timetable.budget_until(END_OF_TURNING), recorder);
    let nudged = scaffold.nudged(Spatial { plan, degrees: degrees as f64 }, &timetable.budget_until(END_OF_NUDGING));
    // This direction was chosen for its few crossings, so none is given up here. Relaxing clears what is left.
    match cleared(poset, &nudged, &timetable.budget_until(1.0)) {
        Some(cleared) if cleared.crossings <= nudged.crossings => Ok(cleared),
        _ => Ok(nudged),
    }
}

/// The projection in the given direction, with elements moved off edges. Their heights go by rank.
///
/// The result keeps every promise of a finished drawing. If the plan is not one of this poset, it is drawn afresh.
pub fn rotate(poset: &Poset, spatial: Spatial, budget: &Budget) -> Drawing {
    if !spatial.fits(poset) {
        return repair::afresh(poset, Layout::Force, budget);
    }
    let nudged = Scaffold::new(poset).nudged(spatial, budget);
    let drawing = cleared(poset, &nudged, budget).unwrap_or(nudged);
    match validity::check_geometry(poset, &drawing) {
        Ok(()) => drawing,
        Err(_) => repair::afresh(poset, Layout::Force, budget),
    }
}

/// The drawing with longer sideways moves, and if need be spread out, so that every edge is clear of every disc.
/// `None` if it is clear already, or cannot be made so.
///
/// The plan stays as it is, so that turning to and fro leaves no trace.
fn cleared(poset: &Poset, nudged: &Drawing, budget: &Budget) -> Option<Drawing> {
    if clearance::is_clear(poset, nudged) {
        return None;
    }
    let step_aside =
        |drawing: &mut Drawing| Placer::new(poset, drawing, budget).clear_sideways(&Changes::everything(poset));
    let mut cleared = nudged.clone();
    step_aside(&mut cleared);
    repair::spread_and(poset, &mut cleared, step_aside);
    if clearance::is_clear(poset, &cleared) && validity::check_geometry(poset, &cleared).is_ok() {
        Some(cleared.counted(poset))
    } else {
        None
    }
}

/// Lets the forces work on the plan, phase by phase.
fn settle(
    scaffold: &Scaffold,
    forces: &Forces,
    mut plan: Vec<Point>,
    timetable: &Timetable,
    recorder: &mut Recorder,
) -> Vec<Point> {
    story::started(scaffold, &plan, recorder);
    // Choosing the direction takes about as long as one more phase.
    let all_rounds = (PHASES.len() + 1) * ROUNDS;
    for (index, phase) in PHASES.iter().enumerate() {
        let budget = timetable.budget_until(END_OF_FORCES * (index + 1) as f64 / PHASES.len() as f64);
        for round in 1..=ROUNDS {
            if budget.is_spent() {
                break;
            }
            let moved = forces.round(&plan, phase, round);
            story::pushed(scaffold, index, round, [&plan, &moved], recorder);
            plan = moved;
            budget.report_progress((index * ROUNDS + round) as f64 / all_rounds as f64);
        }
        recorder.preview(|| scaffold.view(&plan, 0));
    }
    plan
}

/// Centres the plan, and widens it until the fullest rank has room in a projection.
fn widened(plan: Vec<Point>, scaffold: &Scaffold) -> Vec<Point> {
    /// It keeps a plan that is a single point from being divided by nothing.
    const LEAST_RADIUS: f64 = 1e-6;
    let centre = Point::mean(plan.iter().copied());
    let radius = plan.iter().map(|at| at.distance(centre)).fold(LEAST_RADIUS, f64::max);
    let factor = (RADIUS_PER_ELEMENT * (scaffold.fullest_rank() as f64 - 1.0) / radius).max(1.0) * scaffold.pitch.x;
    plan.iter().map(|&at| (at - centre) * factor).collect()
}

/// In degrees. The first of equally clear ones wins, and so does the first of all in a poset too large to try two.
fn clearest_direction(scaffold: &Scaffold, plan: &[Point], budget: &Budget, recorder: &mut Recorder) -> usize {
    let poset = scaffold.poset;
    let tries = (PAIRS_FOR_DIRECTIONS / (poset.len() + poset.cover_count()).pow(2).max(1)).min(HALF_TURN);
    if tries < 2 {
        return 0;
    }
    let directions = (0..tries).into_par_iter().map(|attempt| HALF_TURN * attempt / tries);
    let rated = directions
        .filter(|_| !budget.is_spent())
        .map(|degrees| (clutter(scaffold, &scaffold.view(plan, degrees)), degrees));
    let degrees = rated.min().map_or(0, |(_, degrees)| degrees);
    story::turned(scaffold, plan, degrees, tries, recorder);
    degrees
}

/// Crossings, grazes, and elements that hide each other.
fn clutter(&Scaffold { poset, pitch, .. }: &Scaffold, view: &Drawing) -> usize {
    let mut hidden_pairs = 0;
    let by_rank: Vec<Point> = clearance::by_height(view).into_iter().map(|element| view.positions[element]).collect();
    for (index, at) in by_rank.iter().enumerate() {
        let hides = |other: &&Point| at.y == other.y && other.x - at.x < HIDING_DISTANCE * pitch.x;
        hidden_pairs += by_rank[index + 1..].iter().take_while(hides).count();
    }
    view.crossings.unwrap_or(0) as usize + clearance::grazes(poset, view).len() + HIDING_CLUTTER * hidden_pairs
}
