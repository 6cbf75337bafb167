//! The local search behind relaxing: each handle in turn takes the short step that leaves it least crowded.

use std::f64::consts::TAU;

use super::{Freedom, LEAST_RISE};
use crate::layout::element_tree::ElementTree;
use crate::layout::geometry::segments_cross;
use crate::layout::{Drawing, Point, Rect, clearance};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// Roughly the most distances that one run works out.
const WORK: i64 = 120_000_000;
/// A poset with few elements and covers gets only this much for each, so that the time grows with its size.
const WORK_PER_ITEM: i64 = 15_000;
/// Looking something up in the tree of elements costs about as much as this many distances.
const LOOKUP_WORK: usize = 100;
/// Few handles still move after this many rounds.
const MOST_ROUNDS: u32 = 8;
/// The lengths of the steps that are tried, in comfortable distances.
const STEP_LENGTHS: [f64; 5] = [0.3, 0.7, 1.1, 1.8, 3.0];
/// The directions that are tried where any is allowed.
const DIRECTIONS: u32 = 8;
/// A step must gain more than rounding could.
const LEAST_GAIN: f64 = 1e-6;

/// The cost of an edge through a centre. It falls to nothing at the comfortable distance.
const NEARNESS_COST: f64 = 1.5;
/// An edge that looks as if it touched the disc costs this on top, so that one such is worse than two near misses.
const GRAZE_COST: f64 = 1.5;
/// The cost of two discs at one place. It falls to nothing at [`RADII_BETWEEN_CENTRES`].
const OVERLAP_COST: f64 = 12.0;
const RADII_BETWEEN_CENTRES: f64 = 3.0;
/// A new crossing is bad, but better than a graze.
const CROSSING_COST: f64 = 0.8;

/// How far a [`Relaxer`] goes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Manner {
    /// The comfortable distance between an edge and an element, in [`clearance::margin`]s.
    pub margins: f64,
    /// What a unit of distance from the start costs.
    pub stiffness: f64,
    pub freedom: Freedom,
}

/// Elements that move together, while one of their steps is chosen.
struct Handle<'a> {
    members: &'a [Element],
    /// Where they stood before the step.
    starts: Vec<Point>,
    /// The edges with an end among them.
    edges: Vec<Cover>,
    /// Each edge and element that a step could bring too near each other.
    passes: Vec<(Cover, Element)>,
    /// The same for a member and an element that stands still.
    neighbours: Vec<(Element, Element)>,
}

pub(super) struct Relaxer<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    drawing: Drawing,
    manner: Manner,
    /// An edge this far from an element costs nothing.
    comfortable: f64,
    /// An edge nearer than this looks as if it touched the disc.
    grazing: f64,
    is_moving: Vec<bool>,
    work_left: i64,
}

impl<'a> Relaxer<'a> {
    pub(super) fn new(poset: &'a Poset, drawing: Drawing, manner: Manner) -> Self {
        let comfortable = manner.margins * clearance::margin(&drawing);
        // A little outside the disc, and further where there is room, but never beyond what is comfortable.
        let just_outside = comfortable.min(1.3 * drawing.radius);
        let well_outside = 0.9 * comfortable.min(2.0 * drawing.radius);
        Self {
            poset,
            covers: poset.covers().collect(),
            drawing,
            manner,
            comfortable,
            grazing: just_outside.max(well_outside),
            is_moving: vec![false; poset.len()],
            work_left: WORK.min(WORK_PER_ITEM * (poset.len() + poset.cover_count()) as i64),
        }
    }

    /// A handle is a set of elements that move together. The result may still have flaws, and is not counted.
    pub(super) fn run(mut self, handles: &[Vec<Element>], budget: &Budget) -> Drawing {
        let mut shifts = vec![Point::ZERO; handles.len()];
        for round in 0..MOST_ROUNDS {
            let steps = self.steps(round);
            let is_crowded = self.crowded_elements(budget);
            let mut any_moved = false;
            for (members, shift) in handles.iter().zip(&mut shifts) {
                if members.iter().any(|&member| is_crowded[member]) && self.work_left > 0 && !budget.is_spent() {
                    let step = self.settle(members, *shift, &steps, budget);
                    *shift = *shift + step;
                    any_moved |= step != Point::ZERO;
                }
            }
            if !any_moved {
                break;
            }
        }
        self.drawing
    }

    /// Whether each element is too near something, or has an edge that is. It looks only as far as the work lasts.
    fn crowded_elements(&mut self, budget: &Budget) -> Vec<bool> {
        let at = &self.drawing.positions;
        let tree = ElementTree::new(at);
        let mut is_crowded = vec![false; at.len()];
        for element in self.poset.elements() {
            tree.near_point(at, at[element], self.apart(), |other, _| is_crowded[element] |= other != element);
        }
        // Half of the work is kept for moving.
        let kept = self.work_left / 2;
        for &cover in &self.covers {
            if self.work_left <= kept || budget.is_out_of_time() {
                break;
            }
            let mut work = LOOKUP_WORK;
            tree.near_segment(at, [at[cover.lower], at[cover.upper]], self.comfortable, |element, _| {
                work += 1;
                if !cover.touches(element) {
                    for party in [element, cover.lower, cover.upper] {
                        is_crowded[party] = true;
                    }
                }
            });
            self.work_left -= work as i64;
        }
        is_crowded
    }

    /// Centres that are this far apart cost nothing.
    fn apart(&self) -> f64 {
        RADII_BETWEEN_CENTRES * self.drawing.radius
    }

    /// The steps to try, the shortest first. Every other round they point between those of the round before.
    fn steps(&self, round: u32) -> Vec<Point> {
        let directions: Vec<Point> = match self.manner.freedom {
            Freedom::Sideways => vec![Point::new(1.0, 0.0), Point::new(-1.0, 0.0)],
            Freedom::Any => {
                let turn = f64::from(round % 2) / 2.0;
                let angle = |direction| TAU * (f64::from(direction) + turn) / f64::from(DIRECTIONS);
                (0..DIRECTIONS).map(|direction| angle(direction).sin_cos()).map(|(y, x)| Point::new(x, y)).collect()
            }
        };
        let mut steps = Vec::new();
        for length in STEP_LENGTHS {
            steps.extend(directions.iter().map(|&direction| direction * (length * self.comfortable)));
        }
        steps
    }

    /// Moves a handle that is `shift` from its start by its best step, and returns that.
    fn settle(&mut self, members: &[Element], shift: Point, steps: &[Point], budget: &Budget) -> Point {
        for &element in members {
            self.is_moving[element] = true;
        }
        let mut step = Point::ZERO;
        if let Some(handle) = self.handle(members) {
            step = self.best_step(&handle, shift, steps, budget);
            self.place(&handle, step);
        }
        for &element in members {
            self.is_moving[element] = false;
        }
        step
    }

    /// The moving elements, with all that is within their reach. `None` if they have too many edges to try any step.
    fn handle<'m>(&mut self, members: &'m [Element]) -> Option<Handle<'m>> {
        let at = &self.drawing.positions;
        let (edges, still): (Vec<Cover>, Vec<Cover>) =
            self.covers.iter().partition(|&&cover| self.has_moving_end(cover));
        self.work_left -= self.covers.len() as i64;
        let work = (edges.len() * at.len() + members.len() * (still.len() + at.len())) as i64;
        if work + (edges.len() * self.covers.len()) as i64 > self.work_left {
            return None;
        }
        self.work_left -= work;

        let longest_step = STEP_LENGTHS[STEP_LENGTHS.len() - 1] * self.comfortable;
        let reach = self.comfortable + longest_step;
        let mut passes = Vec::new();
        let mut gather = |cover: Cover, elements: &[Element]| {
            let (from, to) = (at[cover.lower], at[cover.upper]);
            let near = Rect::around([from, to]).grown(reach);
            for &element in elements {
                let centre = at[element];
                if near.contains(centre) && !cover.touches(element) && centre.distance_to_segment(from, to) < reach {
                    passes.push((cover, element));
                }
            }
        };
        for &cover in &edges {
            gather(cover, self.poset.bottom_up());
        }
        for cover in still {
            gather(cover, members);
        }
        let mut neighbours = Vec::new();
        for &member in members {
            for other in self.poset.elements() {
                if !self.is_moving[other] && at[other].distance(at[member]) < self.apart() + longest_step {
                    neighbours.push((member, other));
                }
            }
        }
        let starts = members.iter().map(|&element| at[element]).collect();
        Some(Handle { members, starts, edges, passes, neighbours })
    }

    /// It leaves the handle wherever it was last tried.
    fn best_step(&mut self, handle: &Handle, shift: Point, steps: &[Point], budget: &Budget) -> Point {
        let crowding_now = self.crowding(handle);
        if crowding_now <= 0.0 {
            return Point::ZERO;
        }
        let crossings_now = self.crossings(handle);
        let mut least_cost = crowding_now + self.manner.stiffness * shift.length() - LEAST_GAIN;
        let mut best = Point::ZERO;
        // The parts of the cost are added from the cheapest to work out, while the step can still win.
        for &step in steps {
            if self.work_left <= 0 || budget.is_out_of_time() {
                break;
            }
            let mut cost = self.manner.stiffness * (shift + step).length();
            if cost >= least_cost {
                continue;
            }
            self.place(handle, step);
            if !handle.edges.iter().all(|&cover| self.rise(cover) >= LEAST_RISE) {
                continue;
            }
            cost += self.crowding(handle);
            if cost >= least_cost {
                continue;
            }
            cost += CROSSING_COST * self.crossings(handle).saturating_sub(crossings_now) as f64;
            if cost < least_cost {
                least_cost = cost;
                best = step;
            }
        }
        best
    }

    fn place(&mut self, handle: &Handle, step: Point) {
        for (&element, &start) in handle.members.iter().zip(&handle.starts) {
            self.drawing.positions[element] = start + step;
        }
    }

    fn has_moving_end(&self, cover: Cover) -> bool {
        self.is_moving[cover.lower] || self.is_moving[cover.upper]
    }

    fn rise(&self, cover: Cover) -> f64 {
        self.drawing.positions[cover.upper].y - self.drawing.positions[cover.lower].y
    }

    /// The cost of all that is too near the handle's elements, or their edges.
    fn crowding(&mut self, handle: &Handle) -> f64 {
        self.work_left -= (handle.passes.len() + handle.neighbours.len()) as i64;
        let at = &self.drawing.positions;
        let mut cost = 0.0;
        for &(cover, element) in &handle.passes {
            cost += self.passing_cost(cover, element);
        }
        for &(member, other) in &handle.neighbours {
            cost += OVERLAP_COST * (1.0 - at[other].distance(at[member]) / self.apart()).max(0.0);
        }
        cost
    }

    #[inline]
    fn passing_cost(&self, cover: Cover, element: Element) -> f64 {
        let at = &self.drawing.positions;
        let distance = at[element].distance_to_segment(at[cover.lower], at[cover.upper]);
        if distance >= self.comfortable {
            return 0.0;
        }
        let nearness = NEARNESS_COST * (1.0 - distance / self.comfortable);
        if distance < self.grazing { nearness + GRAZE_COST } else { nearness }
    }

    /// How often the handle's edges cross any edge.
    fn crossings(&mut self, handle: &Handle) -> usize {
        self.work_left -= (handle.edges.len() * self.covers.len()) as i64;
        let ends = |cover: &Cover| (self.drawing.positions[cover.lower], self.drawing.positions[cover.upper]);
        let mut crossings = 0;
        for own in handle.edges.iter().map(ends) {
            let is_as_high = |other: &(Point, Point)| other.0.y < own.1.y && own.0.y < other.1.y;
            crossings +=
                self.covers.iter().map(ends).filter(is_as_high).filter(|&other| segments_cross(own, other)).count();
        }
        crossings
    }
}
