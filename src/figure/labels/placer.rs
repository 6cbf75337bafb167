//! Choosing for each label the side of its element, and the breaks of its lines, at which it is least in the way.

use super::choices::Choices;
use super::texts::{Sides, Wording};
use super::{Faults, Ground, Label, inked};
use crate::layout::{Point, Rect};
use crate::order::{Element, Poset};

// Lengths are in pixels.
/// Between an element and its label. The second is for a label that must get out of a narrow angle between edges.
const GAPS: [f64; 2] = [2.5, 7.5];
/// How far along a side of its element a label can slide, in halves of its own length.
const SLIDES: [f64; 5] = [0.0, -0.5, 0.5, -1.0, 1.0];
/// An edge that is nearer than this to a label's letters strikes them, and one nearer than the second crowds them.
const STRIKING_DISTANCE: f64 = 0.8;
const CROWDING_DISTANCE: f64 = 3.0;
/// A label is astray unless all other elements are this many times as far from it as its own, and this much more.
const ASTRAY_RATIO: f64 = 1.5;
const ASTRAY_MARGIN: f64 = 5.0;
/// A reader sees at a glance whose it is only if they are this much further again.
const PLAIN_MARGIN: f64 = 9.0;

// Costs are relative to that of the first edge through a label.
pub(super) const COST_OF_COVERING: f64 = 8.0;
pub(super) const COST_OF_STRAYING: f64 = 1.0;
pub(super) const COST_OF_CROWDING: f64 = 0.12;
const COST_OF_DOUBT: f64 = 0.3;
const COST_OF_THE_WIDER_GAP: f64 = 0.25;
const COST_OF_OTHER_BREAKS: f64 = 0.3;
/// For attributes below their concept, or objects above. Its filled half still tells which they are.
const COST_OF_THE_WRONG_SIDE: f64 = 0.6;
const COST_OF_NEITHER_SIDE: f64 = 0.35;
/// For a label that stands at a right angle to the direction that suits it. One that stands opposite pays twice that.
const COST_OF_A_QUARTER_TURN: f64 = 0.1;
/// How often each label chooses its place, given the choices of the others.
const ROUNDS: usize = 6;

/// One place for one label.
pub(super) struct Candidate {
    block: usize,
    offset: Point,
    /// Where it would be for a square label. Labels of any sizes are mirror images if these are.
    pub side: Point,
    pub ink: Rect,
    /// Apart from the other labels, as is the cost.
    pub faults: Faults,
    /// From 0 where it is plainly its element's, up to 1 where it is all but astray.
    doubt: f64,
    pub cost: f64,
}

/// How well the labels of a drawing could be placed.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::figure) struct Verdict {
    pub faults: Faults,
    /// The sum over the labels, of which each adds at most 1 for standing nearly as close to another element.
    pub doubt: f64,
}

/// Puts each label on the side that suits it, whatever is there.
pub(super) fn place_blindly(wordings: Vec<Wording>, radius: f64) -> Vec<Label> {
    let place = |mut wording: Wording| {
        let block = wording.blocks.swap_remove(0);
        let way = match wording.sides {
            Sides::Anywhere => Point::new(1.0, 0.0),
            Sides::Above => Point::new(0.0, -1.0),
            Sides::Below => Point::new(0.0, 1.0),
        };
        let offset = way.stretched(inked(Point::ZERO, block.size).grown(radius + GAPS[0]).max);
        Label { element: wording.element, block, role: wording.role, offset, has_backing: false }
    };
    wordings.into_iter().map(place).collect()
}

/// Lets each label in turn take its cheapest place, a few times over. It tests each against all edges and labels.
pub(super) fn place_apart(poset: &Poset, ground: &Ground, wordings: &[Wording]) -> (Vec<Label>, Verdict) {
    let middle = Rect::around(ground.centres.iter().copied()).centre();
    let candidates_of = |wording| candidates(ground, wording, suiting_direction(poset, ground, wording, middle));
    let mut choices = Choices::new(wordings.iter().map(candidates_of).collect());
    for _ in 0..ROUNDS {
        if !choices.improve() {
            break;
        }
    }

    for pair in mirrored_pairs(ground, wordings, middle.x) {
        choices.mirror(pair);
    }

    let mut labels = Vec::new();
    let mut faults = Faults::default();
    let mut doubt = 0.0;
    for (index, wording) in wordings.iter().enumerate() {
        let chosen = choices.chosen(index);
        faults = faults + chosen.faults;
        doubt += chosen.doubt;
        faults.overlaps += choices.covered_by(index, chosen).filter(|&other| other < index).count();
        let block = wording.blocks[chosen.block].clone();
        let has_backing = chosen.faults.struck > 0;
        labels.push(Label { element: wording.element, block, role: wording.role, offset: chosen.offset, has_backing });
    }
    (labels, Verdict { faults, doubt })
}

/// The labels of elements that are each other's mirror images, if every element has one.
fn mirrored_pairs(ground: &Ground, wordings: &[Wording], axis: f64) -> Vec<[usize; 2]> {
    const ROUNDING: f64 = 1e-4;
    let are_images = |one: Point, other: Point| one.distance(Point::new(2.0 * axis - other.x, other.y)) < ROUNDING;
    if !ground.centres.iter().all(|&one| ground.centres.iter().any(|&other| are_images(one, other))) {
        return Vec::new();
    }
    let mut pairs = Vec::new();
    for (index, one) in wordings.iter().enumerate() {
        let is_partner = |other: &Wording| {
            other.sides == one.sides && are_images(ground.centres[one.element], ground.centres[other.element])
        };
        pairs.extend(wordings[..index].iter().position(is_partner).map(|partner| [partner, index]));
    }
    pairs
}

/// Outward, so that the labels of a mirrored drawing are mirrored too. In a scene y grows downward.
fn suiting_direction(poset: &Poset, ground: &Ground, wording: &Wording, middle: Point) -> Point {
    let element = wording.element;
    match wording.sides {
        Sides::Above => Point::new(0.0, -1.0),
        Sides::Below => Point::new(0.0, 1.0),
        Sides::Anywhere if poset.upper_covers(element).is_empty() => Point::new(0.0, -1.0),
        Sides::Anywhere if poset.lower_covers(element).is_empty() => Point::new(0.0, 1.0),
        Sides::Anywhere if ground.centres[element].x < middle.x - 1.0 => Point::new(-1.0, 0.0),
        Sides::Anywhere => Point::new(1.0, 0.0),
    }
}

/// The centres at which a rectangle of these halves touches a circle at the origin.
fn touching(half: Point, radius: f64) -> Vec<Point> {
    let mut centres = Vec::new();
    let diagonal = radius * std::f64::consts::FRAC_1_SQRT_2;
    for sign in [-1.0, 1.0] {
        for slide in SLIDES {
            centres.push(Point::new(slide * half.x, sign * (half.y + radius)));
            centres.push(Point::new(sign * (half.x + radius), slide * half.y));
        }
        centres.extend([-1.0, 1.0].map(|across| Point::new(across * (half.x + diagonal), sign * (half.y + diagonal))));
    }
    centres
}

/// Every place for a label, the cheapest first.
fn candidates(ground: &Ground, wording: &Wording, suiting: Point) -> Vec<Candidate> {
    let centre = ground.centres[wording.element];
    let radius = ground.body(wording.element).half.y;
    let largest = Rect::around(wording.blocks.iter().map(|block| block.size)).max;
    let reach = Rect::centred(centre, largest * 2.0).grown(radius + GAPS[1] + CROWDING_DISTANCE);
    let pieces: Vec<[Point; 2]> = ground.pieces_in(reach).collect();
    let others = ground.elements_in(reach.grown(ASTRAY_RATIO * GAPS[1] + ASTRAY_MARGIN + PLAIN_MARGIN));
    let neighbours: Vec<Element> = others.filter(|&other| other != wording.element).collect();

    let mut candidates = Vec::new();
    for (block, size) in wording.blocks.iter().map(|block| block.size).enumerate() {
        let half = inked(Point::ZERO, size).max;
        for (ring, gap) in GAPS.into_iter().enumerate() {
            for (offset, side) in touching(half, radius + gap).into_iter().zip(touching(Point::new(1.0, 1.0), gap)) {
                let is_on_wrong_side = wording.sides != Sides::Anywhere && offset.dot(suiting) < 0.0;
                if is_on_wrong_side && wording.has_a_sibling {
                    continue;
                }
                let is_level = wording.sides != Sides::Anywhere && offset.y == 0.0;
                let way = Point::new(offset.x / (half.x + radius), offset.y / (half.y + radius));
                let cost = COST_OF_A_QUARTER_TURN * (1.0 - way.dot(suiting) / way.length())
                    + COST_OF_THE_WIDER_GAP * ring as f64
                    + COST_OF_THE_WRONG_SIDE * f64::from(is_on_wrong_side)
                    + COST_OF_NEITHER_SIDE * f64::from(is_level)
                    + COST_OF_OTHER_BREAKS * block.min(1) as f64;
                let ink = inked(centre + offset, size);
                let mut candidate = Candidate { block, offset, side, ink, faults: Faults::default(), doubt: 0.0, cost };
                candidate.pay_for_edges(&pieces);
                candidate.pay_for_elements(ground, &neighbours, gap);
                candidates.push(candidate);
            }
        }
    }
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    candidates
}

impl Candidate {
    fn pay_for_edges(&mut self, pieces: &[[Point; 2]]) {
        let mut striking = 0.0f64;
        let mut is_crowded = false;
        for &[from, to] in pieces {
            if self.ink.grown(CROWDING_DISTANCE).meets_segment(from, to) {
                is_crowded = true;
                striking += f64::from(self.ink.grown(STRIKING_DISTANCE).meets_segment(from, to));
            }
        }
        self.faults.struck = usize::from(striking > 0.0);
        // Each further edge does less harm than the first.
        self.cost += striking.sqrt() + COST_OF_CROWDING * f64::from(is_crowded);
    }

    fn pay_for_elements(&mut self, ground: &Ground, neighbours: &[Element], own_gap: f64) {
        let nearest = neighbours.iter().map(|&other| ground.gap(other, self.ink)).fold(f64::INFINITY, f64::min);
        let surplus = nearest - ASTRAY_RATIO * own_gap - ASTRAY_MARGIN;
        if nearest <= STRIKING_DISTANCE {
            self.faults.overlaps = 1;
            self.cost += COST_OF_COVERING;
        } else if surplus < 0.0 {
            self.faults.astray = 1;
            self.cost += COST_OF_STRAYING;
        } else if surplus < PLAIN_MARGIN {
            self.doubt = 1.0 - surplus / PLAIN_MARGIN;
            self.cost += COST_OF_DOUBT * self.doubt;
        }
    }
}
