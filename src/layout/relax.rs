//! Pushing elements away from edges in a straight-line drawing, while every edge keeps rising.

use std::f64::consts::TAU;

use super::{Drawing, Layout, Point, Rect, Structure, clearance, lr};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// Roughly the most distances that one call works out.
const WORK: i64 = 120_000_000;
const LEAST_RISE: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Freedom {
    Any,
    /// Heights mean something, and stay.
    Sideways,
}

/// Moves only what lies on or near an edge or another element, and as little as will do.
pub(super) fn clear(poset: &Poset, drawing: Drawing, freedom: Freedom, budget: &Budget) -> Drawing {
    let comfortable = 1.15 * clearance::margin(&drawing);
    Relaxer::new(poset, drawing, comfortable, freedom).run(
        poset.elements().map(|element| vec![element]).collect(),
        1.0,
        budget,
    )
}

/// Gives every element generous room. In an LR drawing they move vertically only.
pub fn relax(poset: &Poset, drawing: &Drawing, budget: &Budget) -> Drawing {
    if drawing.chains().is_some() {
        return lr::clear_heights(poset, drawing.clone());
    }
    let comfortable = 2.6 * clearance::margin(drawing);
    Relaxer::new(poset, drawing.clone(), comfortable, Freedom::Any).run(
        poset.elements().map(|element| vec![element]).collect(),
        0.25,
        budget,
    )
}

/// For a lattice. Each join-irreducible element has a vector, which is added to all at or above it, and each
/// meet-irreducible one, added to all that are not at or below it. The vectors are fitted to the drawing by least squares
/// and then moved in place of the elements, so parallelograms stay parallelograms.
pub fn relax_additively(poset: &Poset, drawing: &Drawing, budget: &Budget) -> Drawing {
    let mut handles: Vec<Vec<Element>> = Vec::new();
    for element in poset.elements() {
        let (above, below) = (poset.above(element), poset.below(element));
        let from_it_up = poset.elements().filter(|&other| other == element || above.contains(other.index()));
        let not_under_it = poset.elements().filter(|&other| other != element && !below.contains(other.index()));
        handles.extend((poset.lower_covers(element).len() == 1).then(|| from_it_up.collect()));
        handles.extend((poset.upper_covers(element).len() == 1).then(|| not_under_it.collect()));
    }
    let (mut vectors, mut fitted) = (vec![Point::ZERO; handles.len()], vec![Point::ZERO; poset.len()]);
    let everything: Vec<Element> = poset.elements().collect();
    let fit = |members: &[Element], fitted: &mut [Point], least_y: f64| {
        let mean = members.iter().fold(Point::ZERO, |sum, &e| sum + drawing.positions[e] - fitted[e])
            * (members.len() as f64).recip();
        let change = Point::new(mean.x, mean.y.max(least_y));
        members.iter().for_each(|&element| fitted[element] = fitted[element] + change);
        change
    };
    for _ in 0..(20_000_000 / (1 + handles.len() * poset.len())).clamp(1, 2_000) {
        fit(&everything, &mut fitted, f64::MIN);
        // Every cover differs in a vector of each kind, so this keeps it rising.
        handles
            .iter()
            .zip(&mut vectors)
            .for_each(|(members, vector)| *vector = *vector + fit(members, &mut fitted, LEAST_RISE - vector.y));
    }
    // Only a dominance drawing is still what it was called after this.
    let (layout, structure) = if drawing.dominance().is_some() {
        (drawing.layout, drawing.structure.clone())
    } else {
        (Layout::Force, Structure::Plain)
    };
    let additive = Drawing::new(layout, poset, fitted, structure);
    let comfortable = 2.2 * clearance::margin(&additive);
    Relaxer::new(poset, additive, comfortable, Freedom::Any).run(handles, 0.1, budget)
}

struct Relaxer<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    drawing: Drawing,
    comfortable: f64,
    freedom: Freedom,
    is_moving: Vec<bool>,
    work_left: i64,
}

impl<'a> Relaxer<'a> {
    fn new(poset: &'a Poset, drawing: Drawing, comfortable: f64, freedom: Freedom) -> Self {
        Self {
            poset,
            covers: poset.covers().collect(),
            drawing,
            comfortable,
            freedom,
            is_moving: vec![false; poset.len()],
            work_left: WORK,
        }
    }

    /// A handle is a set of elements that move together. `stiffness` is what a unit of distance costs.
    fn run(mut self, handles: Vec<Vec<Element>>, stiffness: f64, budget: &Budget) -> Drawing {
        let mut shifts = vec![Point::ZERO; handles.len()];
        for round in 0..8 {
            let mut moved = false;
            for (handle, shift) in handles.iter().zip(&mut shifts) {
                if self.work_left > 0 && !budget.is_spent() {
                    moved |= self.settle(handle, shift, stiffness, round);
                }
            }
            if !moved {
                break;
            }
        }
        clearance::make_valid(self.poset, &mut self.drawing);
        self.drawing.counted(self.poset)
    }

    fn settle(&mut self, handle: &[Element], shift: &mut Point, stiffness: f64, round: u32) -> bool {
        handle.iter().for_each(|&element| self.is_moving[element] = true);
        let starts: Vec<Point> = handle.iter().map(|&element| self.drawing.positions[element]).collect();
        let place = |relaxer: &mut Self, by: Point| {
            handle.iter().zip(&starts).for_each(|(&element, &start)| relaxer.drawing.positions[element] = start + by)
        };
        let own: Vec<Cover> = self
            .covers
            .iter()
            .copied()
            .filter(|cover| self.is_moving[cover.lower] || self.is_moving[cover.upper])
            .collect();
        let crowding = self.crowding(handle, &own);
        let mut best = (f64::MAX, Point::ZERO);
        if crowding > 0.0 {
            let crossings = self.crossings(&own);
            best.0 = crowding + stiffness * shift.length() - 1e-6;
            let directions = if self.freedom == Freedom::Any { 8 } else { 2 };
            let turn = if self.freedom == Freedom::Any { f64::from(round % 2) / 2.0 } else { 0.0 };
            for (distance, direction) in [0.3, 0.7, 1.1, 1.8, 3.0]
                .into_iter()
                .flat_map(|distance| (0..directions).map(move |direction| (distance, direction)))
            {
                let (sin, cos) = (TAU * (f64::from(direction) + turn) / f64::from(directions)).sin_cos();
                let by = Point::new(cos, if self.freedom == Freedom::Any { sin } else { 0.0 })
                    * (distance * self.comfortable);
                let disturbance = stiffness * (*shift + by).length();
                if disturbance >= best.0 {
                    continue;
                }
                place(self, by);
                let rise =
                    |cover: &Cover| self.drawing.positions[cover.upper].y - self.drawing.positions[cover.lower].y;
                let cost = if own.iter().all(|cover| rise(cover) >= LEAST_RISE) {
                    disturbance + self.crowding(handle, &own)
                } else {
                    f64::MAX
                };
                if cost < best.0 {
                    let cost = cost + 0.8 * (self.crossings(&own) - crossings).max(0.0);
                    best = if cost < best.0 { (cost, by) } else { best };
                }
            }
        }
        place(self, best.1);
        *shift = *shift + best.1;
        handle.iter().for_each(|&element| self.is_moving[element] = false);
        best.1 != Point::ZERO
    }

    /// The cost of all that is too near the handle's elements, or their edges.
    fn crowding(&mut self, handle: &[Element], own: &[Cover]) -> f64 {
        let (at, near, radius) = (&self.drawing.positions, self.comfortable, self.drawing.radius);
        self.work_left -= (own.len() * at.len() + handle.len() * (self.covers.len() + at.len())) as i64;
        let graze = |cover: Cover, reach: Rect, element: Element| {
            let distance = if reach.contains(at[element]) && !cover.touches(element) {
                at[element].distance_to_segment(at[cover.lower], at[cover.upper])
            } else {
                near
            };
            if distance >= near {
                0.0
            } else {
                1.5 * (1.0 - distance / near)
                    + if distance < near.min(1.3 * radius).max(0.9 * near.min(2.0 * radius)) { 1.5 } else { 0.0 }
            }
        };
        let reach = |cover: Cover| Rect::around([at[cover.lower], at[cover.upper]]).grown(near);
        let mut cost = 0.0;
        for &cover in own {
            let reach = reach(cover);
            cost += self.poset.elements().map(|element| graze(cover, reach, element)).sum::<f64>();
        }
        for &element in handle {
            let still = self.covers.iter().filter(|cover| !self.is_moving[cover.lower] && !self.is_moving[cover.upper]);
            cost += still.map(|&cover| graze(cover, reach(cover), element)).sum::<f64>();
            let others = self
                .poset
                .elements()
                .filter(|&other| !self.is_moving[other] && (at[other].y - at[element].y).abs() < 3.0 * radius);
            cost += others
                .map(|other| 12.0 * (1.0 - at[other].distance(at[element]) / (3.0 * radius)).max(0.0))
                .sum::<f64>();
        }
        cost
    }

    fn crossings(&mut self, own: &[Cover]) -> f64 {
        self.work_left -= (own.len() * self.covers.len()) as i64;
        let ends = |cover: &Cover| (self.drawing.positions[cover.lower], self.drawing.positions[cover.upper]);
        own.iter()
            .map(ends)
            .map(|ours| self.covers.iter().filter(|other| super::geometry::segments_cross(ours, ends(other))).count())
            .sum::<usize>() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::order::samples;

    /// On a coarse grid, where many elements lie on edges and on each other.
    fn careless(poset: &Poset, rng: &mut fastrand::Rng) -> Drawing {
        let positions =
            poset.levels().iter().map(|&level| Point::new(f64::from(rng.u8(..6)), 1.5 * f64::from(level))).collect();
        Drawing::new(Layout::Force, poset, positions, Structure::Plain)
    }

    #[test]
    fn clears_edges_and_keeps_them_rising() {
        let (mut rng, mut before, mut after) = (fastrand::Rng::with_seed(1), 0, 0);
        for poset in samples::random(40, 4..=12) {
            let drawing = careless(&poset, &mut rng);
            let relaxed = relax(&poset, &drawing, &Budget::default());
            assert_valid(&poset, &relaxed);
            (before, after) =
                (before + clearance::grazes(&poset, &drawing).len(), after + clearance::grazes(&poset, &relaxed).len());
        }
        assert!(before > 50 && 20 * after <= before, "{before} to {after}");
    }

    #[test]
    fn the_additive_mode_makes_every_square_a_parallelogram() {
        for poset in ["boolean:3", "grid:3,4", "divisors:60"].map(samples::named) {
            let drawing =
                relax_additively(&poset, &careless(&poset, &mut fastrand::Rng::with_seed(2)), &Budget::default());
            assert_valid(&poset, &drawing);
            for Cover { lower, upper: a } in poset.covers() {
                for &b in poset.upper_covers(lower).iter().filter(|&&b| b != a) {
                    let top = *poset.upper_covers(a).iter().find(|&&top| poset.is_cover(b, top)).unwrap();
                    let at = &drawing.positions;
                    assert!((at[a] + at[b]).distance(at[lower] + at[top]) < 1e-6);
                }
            }
        }
    }
}
