//! Choosing for each label the side of its element where it is least in the way.

use super::{GAP, LEADING, Label};
use crate::figure::{UNIT, scene_from_drawing};
use crate::layout::{Drawing, Point, Rect};
use crate::order::Poset;

// Directions from an element, with y downward, best first.
/// In an LR drawing the upper left and the lower right are free of an element's own edges.
const ANYWHERE: &[(f64, f64)] = &[
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 0.0),
    (1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (-0.6, -1.0),
    (0.6, 1.0),
    (0.6, -1.0),
    (-0.6, 1.0),
];
const ABOVE: &[(f64, f64)] =
    &[(0.0, -1.0), (-1.0, -1.0), (1.0, -1.0), (-0.6, -1.0), (0.6, -1.0), (-1.0, -0.4), (1.0, -0.4)];
const BELOW: &[(f64, f64)] = &[(0.0, 1.0), (1.0, 1.0), (-1.0, 1.0), (0.6, 1.0), (-0.6, 1.0), (1.0, 0.4), (-1.0, 0.4)];

/// How far from its element's centre a label begins, in radii. A line has blank space above and below its letters.
const DISTANCE_AT_A_SIDE: Point = Point { x: 1.0, y: 0.85 };
/// The same on a diagonal, where the circle curves away from the label's corner.
const DISTANCE_AT_A_CORNER: Point = Point { x: 0.78, y: 0.45 };
/// A label keeps this much further from things on its left and right together, in pixels.
const SIDE_PADDING: f64 = 2.0;
/// Labels that come nearer to each other than this would be read as one.
const LABEL_SPACING: f64 = 1.0;
/// A label that is this near another element's circle might be taken for that one's.
const MISLEADING_DISTANCE: f64 = 5.0;
/// A narrower label stays legible with an edge through it, and paper under it would only break the edge.
const WIDEST_WITHOUT_BACKING: f64 = 30.0;

// Costs are relative to that of the first edge through a label.
/// For each place down the list of sides. It only breaks ties.
const COST_OF_A_LATER_SIDE: f64 = 0.04;
const COST_OF_MISLEADING: f64 = 0.7;
const COST_OF_COVERING_A_CIRCLE: f64 = 6.0;
const COST_OF_COVERING_A_LABEL: f64 = 8.0;
/// How often each label chooses its side, given the choices of the others.
const ROUNDS: usize = 5;

/// Where a label may stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sides {
    Anywhere,
    Above,
    Below,
}

impl Sides {
    fn directions(self) -> &'static [(f64, f64)] {
        match self {
            Self::Anywhere => ANYWHERE,
            Self::Above => ABOVE,
            Self::Below => BELOW,
        }
    }
}

/// One place for one label.
struct Candidate {
    offset: Point,
    rect: Rect,
    is_crossed: bool,
    /// Apart from the other labels.
    cost: f64,
}

/// What labels keep off, in the scene.
struct Obstacles {
    centres: Vec<Point>,
    radius: f64,
    /// The straight pieces of all edges.
    pieces: Vec<(Point, Point)>,
}

/// Puts each label on its first side, whatever is there.
pub(super) fn place_on_first_sides(radius: f64, labels: &mut [Label]) {
    for label in labels {
        label.offset = offset(label, label.sides.directions()[0].into(), radius);
    }
}

/// Lets each label in turn take its cheapest side, a few times over. It tests each against all edges and labels.
pub(super) fn place_apart(poset: &Poset, drawing: &Drawing, labels: &mut [Label]) {
    let obstacles = Obstacles::of(poset, drawing);
    let candidates: Vec<Vec<Candidate>> = labels.iter().map(|label| obstacles.candidates(label)).collect();
    let reaches: Vec<Rect> = labels.iter().map(|label| obstacles.reach(label)).collect();
    let rivals_of = |index: usize| {
        (0..labels.len()).filter(|&other| other != index && reaches[index].meets(reaches[other])).collect()
    };
    let rivals: Vec<Vec<usize>> = (0..labels.len()).map(rivals_of).collect();

    // In the first round, a label that has not chosen yet is in nobody's way.
    let mut chosen: Vec<Option<&Candidate>> = vec![None; labels.len()];
    for _ in 0..ROUNDS {
        for index in 0..labels.len() {
            let taken: Vec<Rect> =
                rivals[index].iter().filter_map(|&rival| chosen[rival]).map(|choice| choice.rect).collect();
            chosen[index] = cheapest(&candidates[index], &taken);
        }
    }
    for (label, choice) in labels.iter_mut().zip(chosen) {
        if let Some(choice) = choice {
            label.offset = choice.offset;
            label.has_backing = choice.is_crossed && label.size.x > WIDEST_WITHOUT_BACKING;
        }
    }
}

/// The first of the best, given the room that other labels have taken.
fn cheapest<'a>(candidates: &'a [Candidate], taken: &[Rect]) -> Option<&'a Candidate> {
    let mut best = None;
    let mut best_cost = f64::INFINITY;
    for candidate in candidates {
        let rect = candidate.rect.grown(LABEL_SPACING);
        let covered = taken.iter().filter(|&&other| rect.meets(other)).count();
        let cost = candidate.cost + COST_OF_COVERING_A_LABEL * covered as f64;
        if cost < best_cost {
            best = Some(candidate);
            best_cost = cost;
        }
    }
    best
}

/// The centre of a label that stands in this direction from its element.
fn offset(label: &Label, direction: Point, radius: f64) -> Point {
    let is_diagonal = direction.x.abs() == 1.0 && direction.y.abs() == 1.0;
    let distance = if is_diagonal { DISTANCE_AT_A_CORNER } else { DISTANCE_AT_A_SIDE };
    direction.stretched(distance * (radius + GAP) + label.size * 0.5)
}

impl Obstacles {
    fn of(poset: &Poset, drawing: &Drawing) -> Self {
        let mut pieces = Vec::new();
        for cover in poset.covers() {
            for ends in drawing.polyline(cover).windows(2) {
                pieces.push((scene_from_drawing(ends[0]), scene_from_drawing(ends[1])));
            }
        }
        let centres = drawing.positions.iter().copied().map(scene_from_drawing).collect();
        Self { centres, radius: drawing.radius * UNIT, pieces }
    }

    /// All the room that a label could take, on any side.
    fn reach(&self, label: &Label) -> Rect {
        Rect::centred(self.centres[label.element], label.size * 2.0).grown(self.radius + GAP + SIDE_PADDING)
    }

    fn candidates(&self, label: &Label) -> Vec<Candidate> {
        let reach = self.reach(label);
        let pieces: Vec<(Point, Point)> =
            self.pieces.iter().copied().filter(|&(from, to)| reach.meets_segment(from, to)).collect();
        let surroundings = reach.grown(self.radius + MISLEADING_DISTANCE);
        let mut neighbours = Vec::new();
        for (index, &centre) in self.centres.iter().enumerate() {
            if index != label.element.index() && surroundings.contains(centre) {
                neighbours.push(centre);
            }
        }

        let mut candidates = Vec::new();
        for (rank, &direction) in label.sides.directions().iter().enumerate() {
            let offset = offset(label, direction.into(), self.radius);
            let size = label.size + Point::new(SIDE_PADDING, -LEADING);
            let rect = Rect::centred(self.centres[label.element] + offset, size);
            let edges = pieces.iter().filter(|&&(from, to)| rect.meets_segment(from, to)).count();
            let circles_within = |distance: f64| {
                let grown = rect.grown(self.radius + distance);
                neighbours.iter().filter(|&&centre| grown.contains(centre)).count() as f64
            };
            // Each further edge does less harm than the first.
            let cost = COST_OF_A_LATER_SIDE * rank as f64
                + (edges as f64).sqrt()
                + COST_OF_COVERING_A_CIRCLE * circles_within(0.0)
                + COST_OF_MISLEADING * circles_within(MISLEADING_DISTANCE);
            candidates.push(Candidate { offset, rect, is_crossed: edges > 0, cost });
        }
        candidates
    }
}
