//! The last phase of the LR search: annealing on heights alone, in the picture's true geometry.
//!
//! The search before it works on a grid, with all elements alike. Here each has its own size, and edges that are
//! nearly parallel cost too. Where the edges cannot be got clear of the elements, it plans for a larger picture.

use fastrand::Rng;

use crate::layout::bodies::{Bodies, Body, PIXEL};
use crate::layout::crowding::SPREAD_STEP;
use crate::layout::geometry::{is_sliver, segments_cross};
use crate::layout::{Drawing, Options, Point, Rect, clearance, pitch};
use crate::order::{Cover, Element, Poset};
use crate::search::{self, Budget};

/// With more elements and covers than this, the effort would not reach each element often enough.
const MOST_TO_SETTLE: usize = 700;
/// The effort of the first stage, in tests of one edge against another, and the most moves for each element.
const WORK: u64 = 16_000_000;
const MOVES_PER_ELEMENT: u64 = 400;
/// A stage at a larger spread gets one part in this many of that.
const PARTS_PER_LATER_STAGE: u64 = 6;
/// The picture is spread this many times at most.
const MOST_SPREADS: usize = 16;
/// Heights are multiples of one part in this many of a row.
const STEPS_PER_ROW: f64 = 8.0;
/// A move goes up to this many steps.
const FURTHEST_MOVE: i32 = 14;
/// A move that pushes more elements along is dear to score, and seldom kept.
const MOST_PUSHED: usize = 10;
const LEAST_RISE: f64 = 0.5;
/// These are more than the picture insists on, so that what is clear here is clear there.
const MARGIN: f64 = 2.0 * PIXEL;
const GAP: f64 = 7.0 * PIXEL;
/// This much of an edge should show between its two elements.
const VISIBLE_LENGTH: f64 = 14.0 * PIXEL;

// Prices and temperatures share one unit.
const CROSSING_PRICE: f64 = 2.0;
/// Where crossings count before all else.
const CROSSING_FIRST_PRICE: f64 = 100.0;
const SLIVER_PRICE: f64 = 0.25;
/// For each row of an edge's length.
const LENGTH_PRICE: f64 = 0.2;
/// For an edge that touches an element, in crossings. It is low, since spreading the picture can clear that too.
const TOUCH_PRICE: f64 = 0.6;
/// Once the picture has been spread this often, each further spread makes a touch this many times dearer.
const CHEAP_SPREADS: usize = 5;
const RISE_IN_TOUCH_PRICE: f64 = 1.5;
/// For an edge through the centre of an element, on top of the price of touching it.
const DEPTH_PRICE: f64 = 4.0;
const OVERLAP_PRICE: f64 = 8.0;
/// For each unit of an edge that should show and does not.
const SHORTNESS_PRICE: f64 = 2.0;
/// For an element at each step above a row. The simpler the fraction, the better it looks.
const OFF_ROW_PRICES: [f64; STEPS_PER_ROW as usize] = [0.0, 0.12, 0.1, 0.12, 0.06, 0.12, 0.1, 0.12];
/// For each row that an element is above or below all that the search had.
const OUTGROWING_PRICE: f64 = 0.3;
const HOT: f64 = 0.25;
const COLD: f64 = 0.01;

/// Moves the elements of an LR drawing up and down. Pinned chains stay, and the crossings are left uncounted.
pub(super) fn settle(poset: &Poset, drawing: &mut Drawing, options: &Options) {
    if poset.len() + poset.cover_count() > MOST_TO_SETTLE || poset.cover_count() == 0 {
        return;
    }
    let mut settler = Settler::new(poset, drawing, options);
    let mut rng = search::rng(options.seed, u64::MAX / 2);
    let work = WORK / options.haste();
    settler.anneal(work, &mut rng, &options.budget);
    for spreads in 0..MOST_SPREADS {
        if settler.troubled().is_empty() {
            break;
        }
        settler.scale = settler.scale * SPREAD_STEP;
        if spreads >= CHEAP_SPREADS && !options.crossings_first {
            settler.touch_price *= RISE_IN_TOUCH_PRICE;
        }
        settler.anneal(work / PARTS_PER_LATER_STAGE, &mut rng, &options.budget);
    }
    drawing.positions = settler.positions;
    if options.pinned.is_empty() {
        stand_on_the_floor(drawing, poset);
    }
}

/// Lowers each run of columns that no edge joins to the rest, by whole rows, since nothing holds it at any height.
fn stand_on_the_floor(drawing: &mut Drawing, poset: &Poset) {
    let Some(order) = drawing.chains().map(|chains| chains.order().to_vec()) else { return };
    let mut first = 0;
    let mut furthest_reached = f64::NEG_INFINITY;
    for (place, &element) in order.iter().enumerate() {
        let reached = poset.upper_covers(element).iter().chain([&element]).map(|&other| drawing.positions[other].x);
        furthest_reached = reached.fold(furthest_reached, f64::max);
        if order.get(place + 1).is_none_or(|&next| drawing.positions[next].x > furthest_reached) {
            let run = &order[first..=place];
            let floor = Rect::around(run.iter().map(|&member| drawing.positions[member])).min.y.floor();
            for &member in run {
                drawing.positions[member].y -= floor;
            }
            first = place + 1;
        }
    }
}

struct Settler<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    /// Each with the margin that edges keep from it.
    bodies: Vec<Body>,
    /// As in the drawing.
    positions: Vec<Point>,
    /// From the drawing to the picture.
    scale: Point,
    /// As in the picture.
    centres: Vec<Point>,
    /// The bounds that the search left.
    frame: Rect,
    is_pinned: Vec<bool>,
    /// For each edge, whether its crossings count.
    is_shown: Vec<bool>,
    /// Keeps the discs of a chain apart.
    least_vertical_rise: f64,
    crossing_price: f64,
    /// In crossings.
    touch_price: f64,
    /// The elements of the move in hand, with the heights that they would get.
    moving: Vec<(Element, f64)>,
    is_moving: Vec<bool>,
    work_done: u64,
}

impl<'a> Settler<'a> {
    fn new(poset: &'a Poset, drawing: &Drawing, options: &Options) -> Self {
        let bodies = Bodies::of(poset);
        let positions = drawing.positions.clone();
        let is_pinned =
            |at: &Point| options.start.is_some() && options.pinned.iter().any(|&pin| positions[pin].x == at.x);
        let is_shown =
            |cover: Cover| !options.without_verticals || positions[cover.lower].x != positions[cover.upper].x;
        Self {
            poset,
            covers: poset.covers().collect(),
            bodies: poset.elements().map(|each| bodies[each].grown(MARGIN).at_least(clearance::LEAST_MARGIN)).collect(),
            scale: pitch::of(poset),
            centres: Vec::new(),
            frame: drawing.bounds(),
            is_pinned: positions.iter().map(is_pinned).collect(),
            is_shown: poset.covers().map(is_shown).collect(),
            least_vertical_rise: (2.0 * drawing.radius * STEPS_PER_ROW).ceil().max(LEAST_RISE * STEPS_PER_ROW)
                / STEPS_PER_ROW,
            crossing_price: if options.crossings_first { CROSSING_FIRST_PRICE } else { CROSSING_PRICE },
            touch_price: TOUCH_PRICE,
            moving: Vec::new(),
            is_moving: vec![false; poset.len()],
            work_done: 0,
            positions,
        }
    }

    /// Cools once. The cheapest heights that it meets are kept.
    fn anneal(&mut self, work: u64, rng: &mut Rng, budget: &Budget) {
        self.centres = self.positions.iter().map(|at| at.stretched(self.scale)).collect();
        self.work_done = 0;
        let moves = (MOVES_PER_ELEMENT * self.poset.len() as u64 * work / WORK).max(1);
        let mut best = self.positions.clone();
        let mut above_best = 0.0;
        let mut troubled = Vec::new();
        for done in 0..moves {
            let progress = (done as f64 / moves as f64).max(self.work_done as f64 / work as f64);
            if done.is_multiple_of(2 * self.poset.len() as u64) {
                if budget.is_spent() {
                    break;
                }
                troubled = self.troubled();
            }
            if progress >= 1.0 {
                break;
            }
            let element = match rng.choice(&troubled) {
                Some(&element) if rng.bool() => element,
                _ => Element::new(rng.usize(..self.poset.len())),
            };
            let temperature = HOT * (COLD / HOT).powf(progress);
            above_best += self.try_move(element, temperature, rng);
            if above_best < 0.0 {
                above_best = 0.0;
                best.clone_from(&self.positions);
            }
        }
        self.positions = best;
        self.centres = self.positions.iter().map(|at| at.stretched(self.scale)).collect();
    }

    /// The elements that overlap another or are touched by an edge, and the ends of such edges.
    fn troubled(&self) -> Vec<Element> {
        let mut troubled = Vec::new();
        for element in self.poset.elements() {
            for &cover in self.covers.iter().filter(|&&cover| self.touch(cover, element) > 0.0) {
                troubled.extend([element, cover.lower, cover.upper]);
            }
            if self.poset.elements().any(|other| other != element && self.overlap(element, other) > 0.0) {
                troubled.push(element);
            }
        }
        troubled
    }

    /// Returns by how much the cost has changed.
    fn try_move(&mut self, element: Element, temperature: f64, rng: &mut Rng) -> f64 {
        let furthest = rng.i32(1..=FURTHEST_MOVE);
        let steps = rng.i32(1..=furthest) * if rng.bool() { 1 } else { -1 };
        let mut change = 0.0;
        if self.plan_move(element, f64::from(steps) / STEPS_PER_ROW) {
            let before = self.cost_of_moving();
            self.swap_heights();
            change = self.cost_of_moving() - before;
            if change > 0.0 && rng.f64() >= (-change / temperature).exp() {
                self.swap_heights();
                change = 0.0;
            }
        }
        for (moved, _) in self.moving.drain(..) {
            self.is_moving[moved] = false;
        }
        change
    }

    /// Lists the element and all that it pushes along, and says whether they may go.
    fn plan_move(&mut self, element: Element, rise: f64) -> bool {
        self.moving.push((element, self.positions[element].y + rise));
        self.is_moving[element] = true;
        let mut next = 0;
        while let Some(&(pusher, height)) = self.moving.get(next) {
            next += 1;
            if self.is_pinned[pusher] || self.moving.len() > MOST_PUSHED {
                return false;
            }
            let ahead = if rise > 0.0 { self.poset.upper_covers(pusher) } else { self.poset.lower_covers(pusher) };
            for &other in ahead {
                let at = self.positions[other];
                let least = if at.x == self.positions[pusher].x { self.least_vertical_rise } else { LEAST_RISE };
                // Going by the whole rise keeps the gap that it had, so nothing needs pushing twice.
                if !self.is_moving[other] && (at.y - height) * rise.signum() < least {
                    self.is_moving[other] = true;
                    self.moving.push((other, at.y + rise));
                }
            }
        }
        true
    }

    fn swap_heights(&mut self) {
        for (element, height) in &mut self.moving {
            std::mem::swap(&mut self.positions[*element].y, height);
            self.centres[*element].y = self.positions[*element].y * self.scale.y;
        }
    }

    /// All the costs that depend on where the moving elements are.
    fn cost_of_moving(&mut self) -> f64 {
        let moves = |cover: Cover| self.is_moving[cover.lower] || self.is_moving[cover.upper];
        let mut cost = 0.0;
        let mut tested = self.moving.len();
        for (index, &cover) in self.covers.iter().enumerate() {
            if !moves(cover) {
                cost += self.moving.iter().map(|&(element, _)| self.touch(cover, element)).sum::<f64>();
                continue;
            }
            tested += 1;
            cost += self.cost_of_length(cover);
            cost += self.poset.elements().map(|element| self.touch(cover, element)).sum::<f64>();
            for (other_index, &other) in self.covers.iter().enumerate() {
                let is_counted_here = other_index > index || !moves(other);
                if is_counted_here && self.is_shown[index] && self.is_shown[other_index] {
                    cost += self.cost_of_meeting(cover, other);
                }
            }
        }
        for &(element, _) in &self.moving {
            let step = (self.positions[element].y * STEPS_PER_ROW).rem_euclid(STEPS_PER_ROW) as usize;
            cost += OFF_ROW_PRICES[step % OFF_ROW_PRICES.len()];
            let y = self.positions[element].y;
            cost += OUTGROWING_PRICE * (self.frame.min.y - y).max(y - self.frame.max.y).max(0.0);
            for other in self.poset.elements().filter(|&other| other > element || !self.is_moving[other]) {
                cost += self.overlap(element, other);
            }
        }
        self.work_done += (tested * (self.covers.len() + self.positions.len())) as u64;
        cost
    }

    fn cost_of_length(&self, Cover { lower, upper }: Cover) -> f64 {
        let along = self.centres[upper] - self.centres[lower];
        let shown = self.bodies[lower].gap(self.bodies[upper], along) + 2.0 * MARGIN;
        LENGTH_PRICE * along.length() / self.scale.y + SHORTNESS_PRICE * (VISIBLE_LENGTH - shown).max(0.0)
    }

    #[inline]
    fn cost_of_meeting(&self, one: Cover, other: Cover) -> f64 {
        let [a, b, c, d] = [one.lower, one.upper, other.lower, other.upper].map(|element| self.centres[element]);
        // Every edge rises to the right, so its ends are the corners of its bounds.
        if !(Rect { min: a, max: b }).meets(Rect { min: c, max: d }) {
            return 0.0;
        }
        let sliver = || if is_sliver(b - a, d - c) { SLIVER_PRICE } else { 0.0 };
        if one.lower == other.lower || one.upper == other.upper {
            sliver()
        } else if segments_cross((a, b), (c, d)) {
            self.crossing_price + sliver()
        } else {
            0.0
        }
    }

    #[inline]
    fn touch(&self, cover: Cover, element: Element) -> f64 {
        let [from, to, centre] = [cover.lower, cover.upper, element].map(|each| self.centres[each]);
        let body = self.bodies[element];
        if !body.rect(centre).meets(Rect { min: from, max: to }) || cover.touches(element) {
            return 0.0;
        }
        let depth = 1.0 - body.clearance(centre, from, to);
        if depth > 0.0 { self.crossing_price * (self.touch_price + DEPTH_PRICE * depth * depth) } else { 0.0 }
    }

    #[inline]
    fn overlap(&self, one: Element, other: Element) -> f64 {
        let apart = self.centres[other] - self.centres[one];
        if apart.x.abs() > self.bodies[one].half.x + self.bodies[other].half.x + GAP {
            return 0.0;
        }
        let gap = self.bodies[one].gap(self.bodies[other], apart) + 2.0 * MARGIN;
        if gap < GAP { OVERLAP_PRICE } else { 0.0 }
    }
}
