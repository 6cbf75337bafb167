//! Counting what crosses, and what comes too near. The search spends most of its time here.
//!
//! Edges and elements are sorted by height, so that each is compared only with those beside it, and several at a time.

use pulp::{Arch, Simd, WithSimd};

use super::grid::Spot;
use super::lanes::{Lanes, MOST_LANES, Tally};
use crate::order::Cover;

/// What fills the last lanes stands this far away.
const FAR: f32 = 1e6;

// These are in usual lengths of an edge.
/// An edge that is nearer to an element seems to touch it, or crowds it.
const TIGHT_TO_EDGE: f32 = 0.106;
const NEAR_TO_EDGE: f32 = 0.2;
/// The same for two elements.
const TIGHT_TO_ELEMENT: f32 = 0.26;
const NEAR_TO_ELEMENT: f32 = 0.45;
/// What is nearer than this, on a grid, is at no distance at all.
const NOTHING: f32 = 0.5;

/// How often an element is too near an edge or another element. Each count includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Nearness {
    pub touching: u32,
    /// Within half of what is tight.
    pub jammed: u32,
    pub tight: u32,
    pub near: u32,
}

/// Points sorted by height.
#[derive(Default)]
struct Column {
    x: Vec<f32>,
    y: Vec<f32>,
    /// For each height from the lowest, how many points are lower.
    lower: Vec<u32>,
    lowest: i32,
    next: Vec<u32>,
}

impl Column {
    /// Sorts the points, and tells `placed` the index of each with its new place.
    fn fill(
        &mut self,
        points: impl ExactSizeIterator<Item = Spot> + Clone,
        [lowest, highest]: [i32; 2],
        mut placed: impl FnMut(usize, usize),
    ) {
        self.lowest = lowest;
        self.lower.clear();
        self.lower.resize((highest - lowest + 2) as usize, 0);
        for point in points.clone() {
            self.lower[(point.y - lowest + 1) as usize] += 1;
        }
        for height in 1..self.lower.len() {
            self.lower[height] += self.lower[height - 1];
        }
        self.next.clone_from(&self.lower);
        self.x.resize(points.len() + MOST_LANES, FAR);
        self.y.resize(points.len() + MOST_LANES, FAR);
        for (index, point) in points.enumerate() {
            let next = &mut self.next[(point.y - lowest) as usize];
            let place = *next as usize;
            *next += 1;
            (self.x[place], self.y[place]) = (point.x as f32, point.y as f32);
            placed(index, place);
        }
    }

    /// How many points are lower than this.
    #[inline(always)]
    fn below(&self, height: i32) -> usize {
        self.lower[((height - self.lowest).max(0) as usize).min(self.lower.len() - 1)] as usize
    }
}

/// It serves one poset, and keeps its memory from one count to the next.
#[derive(Default)]
pub(super) struct Counter {
    elements: Column,
    /// The edges' lower ends, and in the same order each edge's step.
    starts: Column,
    steps: Vec<Spot>,
    runs: Vec<f32>,
    rises: Vec<f32>,
}

impl Counter {
    /// Takes in the picture that the counts are about. Every edge must rise.
    pub fn look_at(&mut self, covers: &[Cover], spots: &[Spot]) {
        let heights = spots.iter().map(|spot| spot.y);
        let range = [heights.clone().min().unwrap_or(0), heights.max().unwrap_or(0)];
        self.elements.fill(spots.iter().copied(), range, |_, _| {});
        self.steps.resize(covers.len(), Spot::ZERO);
        self.runs.resize(covers.len() + MOST_LANES, 0.0);
        self.rises.resize(covers.len() + MOST_LANES, 0.0);
        self.starts.fill(covers.iter().map(|cover| spots[cover.lower]), range, |index, place| {
            let step = spots[covers[index].upper] - spots[covers[index].lower];
            self.steps[place] = step;
            (self.runs[place], self.rises[place]) = (step.x as f32, step.y as f32);
        });
    }

    pub fn crossings(&self) -> u32 {
        Arch::new().dispatch(CountCrossings(self))
    }

    /// `unit` is the usual length of an edge.
    pub fn nearness(&self, unit: f32) -> Nearness {
        Arch::new().dispatch(CountNearness { counter: self, unit })
    }

    /// The x and y of an edge's lower end, and how far it runs and rises, in every lane.
    #[inline(always)]
    fn edge<S: Simd>(&self, simd: S, edge: usize) -> [Lanes<S>; 4] {
        let (x, y) = (Lanes::all(simd, self.starts.x[edge]), Lanes::all(simd, self.starts.y[edge]));
        [x, y, Lanes::all(simd, self.runs[edge]), Lanes::all(simd, self.rises[edge])]
    }
}

struct CountCrossings<'a>(&'a Counter);

impl WithSimd for CountCrossings<'_> {
    type Output = u32;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> u32 {
        let Counter { starts, steps, runs, rises, .. } = self.0;
        let zero = Lanes::all(simd, 0.0);
        let mut crossings = Tally::new(simd);
        for (edge, step) in steps.iter().enumerate() {
            let [x, y, run, rise] = self.0.edge(simd, edge);
            let end = starts.below(starts.y[edge] as i32 + step.y);
            let mut first = edge + 1;
            while first < end {
                let (right, up) = (Lanes::of(simd, &starts.x, first) - x, Lanes::of(simd, &starts.y, first) - y);
                let (their_run, their_rise) = (Lanes::of(simd, runs, first), Lanes::of(simd, rises, first));
                // Two edges cross if each has its ends on different sides of the other.
                let turn = run * their_rise - rise * their_run;
                let their_side = run * up - rise * right;
                let own_side = their_run * up - their_rise * right;
                crossings.add(
                    (their_side * (their_side + turn)).is_under(zero) & (own_side * (own_side + turn)).is_under(zero),
                );
                first += S::F32_LANES;
            }
        }
        crossings.total()
    }
}

struct CountNearness<'a> {
    counter: &'a Counter,
    unit: f32,
}

impl WithSimd for CountNearness<'_> {
    type Output = Nearness;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Nearness {
        let Self { counter, unit } = self;
        let elements = &counter.elements;
        let (zero, nothing) = (Lanes::all(simd, 0.0), Lanes::all(simd, NOTHING));
        let (mut touching, mut jammed) = (Tally::new(simd), Tally::new(simd));
        let (mut tight, mut near) = (Tally::new(simd), Tally::new(simd));
        let quarter = Lanes::all(simd, 0.25);

        // Distances are compared by their squares.
        let tight_square = Lanes::all(simd, (TIGHT_TO_EDGE * unit).powi(2));
        let near_square = Lanes::all(simd, (NEAR_TO_EDGE * unit).powi(2));
        let reach = (NEAR_TO_EDGE * unit) as i32;
        for (edge, step) in counter.steps.iter().enumerate() {
            let [x, y, run, rise] = counter.edge(simd, edge);
            let square = run * run + rise * rise;
            let height = counter.starts.y[edge] as i32;
            let end = elements.below(height + step.y + reach + 1);
            let mut first = elements.below(height - reach);
            while first < end {
                let (right, up) = (Lanes::of(simd, &elements.x, first) - x, Lanes::of(simd, &elements.y, first) - y);
                let along = run * right + rise * up;
                let is_beside = zero.is_under(along) & along.is_under(square);
                let off = run * up - rise * right;
                touching.add(is_beside & (off * off).is_under(nothing));
                jammed.add(is_beside & (off * off).is_under(quarter * tight_square * square));
                tight.add(is_beside & (off * off).is_under(tight_square * square));
                near.add(is_beside & (off * off).is_under(near_square * square));
                first += S::F32_LANES;
            }
        }

        let tight_square = Lanes::all(simd, (TIGHT_TO_ELEMENT * unit).powi(2));
        let near_square = Lanes::all(simd, (NEAR_TO_ELEMENT * unit).powi(2));
        let reach = (NEAR_TO_ELEMENT * unit) as i32;
        for element in 0..elements.x.len() - MOST_LANES {
            let (x, y) = (Lanes::all(simd, elements.x[element]), Lanes::all(simd, elements.y[element]));
            let end = elements.below(elements.y[element] as i32 + reach + 1);
            let mut first = element + 1;
            while first < end {
                let (right, up) = (Lanes::of(simd, &elements.x, first) - x, Lanes::of(simd, &elements.y, first) - y);
                let square = right * right + up * up;
                touching.add(square.is_under(nothing));
                jammed.add(square.is_under(quarter * tight_square));
                tight.add(square.is_under(tight_square));
                near.add(square.is_under(near_square));
                first += S::F32_LANES;
            }
        }
        Nearness { touching: touching.total(), jammed: jammed.total(), tight: tight.total(), near: near.total() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::segments_cross;
    use crate::order::samples;

    #[test]
    fn agrees_with_comparing_every_pair() {
        let mut rng = fastrand::Rng::with_seed(1);
        for poset in samples::random(200, 2..=25) {
            let place = |&level: &u32| Spot { x: rng.i32(-6..=6), y: 3 * level as i32 - rng.i32(0..3) };
            let spots: Vec<Spot> = poset.levels().iter().map(place).collect();
            let covers: Vec<Cover> = poset.covers().collect();
            let unit = 2.0 + 6.0 * rng.f32();
            let ends = |cover: &Cover| (spots[cover.lower].point(), spots[cover.upper].point());

            let mut naive = Nearness::default();
            let mut add = |distance: f64, tight: f32, near: f32| {
                naive.touching += u32::from(distance < 1e-9);
                naive.jammed += u32::from(distance < f64::from(tight * unit / 2.0));
                naive.tight += u32::from(distance < f64::from(tight * unit));
                naive.near += u32::from(distance < f64::from(near * unit));
            };
            for (index, centre) in spots.iter().map(|spot| spot.point()).enumerate() {
                for other in &spots[..index] {
                    add(centre.distance(other.point()), TIGHT_TO_ELEMENT, NEAR_TO_ELEMENT);
                }
                for (from, to) in covers.iter().map(ends) {
                    if (centre - from).dot(to - from) > 0.0 && (centre - to).dot(from - to) > 0.0 {
                        add(centre.distance_to_segment(from, to), TIGHT_TO_EDGE, NEAR_TO_EDGE);
                    }
                }
            }
            let mut crossings = 0;
            for (index, cover) in covers.iter().enumerate() {
                let crossed = covers[..index].iter().filter(|other| segments_cross(ends(cover), ends(other)));
                crossings += crossed.count() as u32;
            }
            let mut counter = Counter::default();
            counter.look_at(&covers, &spots);
            assert_eq!((counter.crossings(), counter.nearness(unit)), (crossings, naive));
        }
    }
}
