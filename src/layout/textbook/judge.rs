//! How far a picture is from one that a person would draw.

use super::bundles::{Bundle, Bundles};
use super::grid::Spot;
use super::meetings::{Counter, Nearness};
use super::skeleton::Skeleton;
use crate::order::Element;

const CROSSING_COST: f32 = 1.25;
/// Under a top and over a bottom the first costs this much more, since it suggests that the poset is not planar. A
/// crown, for one, is known with its crossings.
const FIRST_CROSSING_COST: f32 = 4.0;
/// Among more crossings than this the eye follows parallel edges, and a further one hardly matters.
const FEW_CROSSINGS_PER_COVER: u32 = 3;
const FURTHER_CROSSING_COST: f32 = 0.3;
const TOUCHING_COST: f32 = 6.0;
const JAMMED_COST: f32 = 6.0;
const TIGHT_COST: f32 = 5.0;
/// Where there are more tight spots than this they cannot be helped, and each further one costs less. Otherwise a dense
/// picture would give up all its regularity to lose a few.
const FEW_TIGHT: u32 = 20;
const FURTHER_TIGHT_COST: f32 = 1.2;
const NEAR_COST: f32 = 0.4;
/// In a row of more elements than this, they cannot keep the usual distances, so less is asked of the whole picture.
const FULL_ROW: f32 = 20.0;
/// For a diamond that is no parallelogram.
const SKEW_COST: f32 = 0.5;
/// For each bend in the rail of a ladder.
const KINK_COST: f32 = 0.3;
/// For two twins at different heights.
const UNEVEN_TWINS_COST: f32 = 3.0;

const SLOPE_COST: f32 = 1.1;
/// For the logarithm of their number, since a fourth slope does more harm than a fourteenth.
const VARIETY_COST: f32 = 7.5;
/// With fewer covers than this the eye sees one shape and no pattern, so slopes hardly count: N5 is a pentagon.
const FEW_COVERS: f32 = 8.0;
/// A slope that one edge has is this share cheaper, so that the search is led to empty a slope edge by edge.
const RARE_SLOPE_DISCOUNT: f32 = 0.35;
/// For a slope whose mirror image no edge has. It keeps a picture from being sheared.
const UNPAIRED_SLOPE_COST: f32 = 0.6;

/// An edge that runs further than this for each unit that it rises looks level.
const FLAT_RUN: f32 = 3.3;
const FLAT_COST: f32 = 8.0;
/// Beyond this run, an edge pays for the square of the excess.
const EASY_RUN: f32 = 1.2;
const RUN_COST: f32 = 0.2;
/// The edges, stems aside, should run about this far for each unit that they rise. Each pays for the square of the error.
const USUAL_RUN: f32 = 0.75;
const PROPORTION_COST: f32 = 0.6;
/// For the square of what an edge is longer or shorter than usual, in usual lengths.
const LENGTH_COST: f32 = 0.3;

/// For each height, and each x, at which an element stands.
const ROW_COST: f32 = 0.4;
const COLUMN_COST: f32 = 0.1;
/// The usual number of elements at one height.
const USUAL_ROW: f32 = 3.0;
/// For each element that has no other at the mirror image of its place.
const UNMATCHED_COST: f32 = 0.18;
/// For each unit of the grid in the usual length. On a coarse grid more things line up.
const FINENESS_COST: f32 = 0.1;
/// For each edge that all else is above or below, and that is not upright.
const BENT_STEM_COST: f32 = 2.5;
/// For each edge inside a chain without branches that is not upright, since such a chain bulges evenly in books.
const TILTED_LINK_COST: f32 = 4.0;
/// For a picture that has nothing on one side of its axis.
const ONE_SIDED_COST: f32 = 12.0;
/// For a top that is not above the bottom, and for each usual length between the two.
const OFF_AXIS_COST: f32 = 3.0;
const LEAN_COST: f32 = 4.0;
/// With more covers than this those two grow, so that they keep their weight beside the crossings.
const USUAL_COVERS: f32 = 30.0;
/// For each usual length by which a row's elements together are off the axis.
const IMBALANCE_COST: f32 = 0.45;
/// For each usual length by which the middle of the picture is off the axis.
const LOPSIDED_COST: f32 = 2.0;

/// A change is not expected to remove more than this share of what crossings and near misses cost, and this much more.
const MOST_SHARE_REMOVED: f32 = 0.12;
const MOST_MORE_REMOVED: f32 = 2.0;
/// Places that are a multiple of this apart are taken for one, which is quick and seldom wrong.
const WRAP: usize = 128;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Verdict {
    pub cost: f32,
    pub crossings: u32,
    pub nearness: Nearness,
    pub slopes: usize,
    pub parallelograms: usize,
    /// The usual length of an edge.
    pub unit: f32,
    /// How many elements seem to stand where another does.
    doubled: f32,
}

impl Verdict {
    /// A search may pass through pictures in which things touch, but one in which nothing does is always better.
    pub fn is_better_than(&self, other: &Self) -> bool {
        (self.nearness.touching > 0, self.cost) < (other.nearness.touching > 0, other.cost)
    }
}

/// It keeps its memory from one verdict to the next.
pub(super) struct Judge<'a> {
    skeleton: &'a Skeleton<'a>,
    counter: Counter,
    bundles: Bundles,
    /// For the elements' places, each taken modulo [`WRAP`]. All are false between verdicts.
    is_taken: Vec<bool>,
    is_bounded: bool,
}

impl<'a> Judge<'a> {
    pub fn new(skeleton: &'a Skeleton<'a>) -> Self {
        let is_bounded = skeleton.poset.is_bounded();
        let is_taken = vec![false; WRAP * WRAP];
        Self { skeleton, counter: Counter::default(), bundles: Bundles::new(), is_taken, is_bounded }
    }

    /// `None` if an edge does not rise, or is too long.
    pub fn verdict(&mut self, spots: &[Spot]) -> Option<Verdict> {
        self.verdict_if_under(spots, f32::INFINITY, &Verdict::default())
    }

    /// For a small change to a picture. It is `None` too if the cost is over `most`, or is all but sure to be.
    pub fn verdict_if_under(&mut self, spots: &[Spot], most: f32, before: &Verdict) -> Option<Verdict> {
        self.bundles.gather(&self.skeleton.covers, spots)?;
        // The costs are added from the quickest to work out, while the picture can still pass.
        let lasting = self.cost_of_crossings(before.crossings) + NEAR_COST * before.nearness.near as f32;
        let most_so_far = most - (lasting * (1.0 - MOST_SHARE_REMOVED) - MOST_MORE_REMOVED).max(0.0);
        let parallelograms = self.parallelograms(spots);
        let mut cost = SKEW_COST * (self.skeleton.diamonds.len() - parallelograms) as f32 + self.cost_of_slopes();
        if cost > most_so_far {
            return None;
        }
        let unit = self.bundles.usual_length();
        let twice_axis = self.twice_axis(spots);
        let (doubled, unmatched) = self.doubled_and_unmatched(spots, twice_axis);
        cost += self.cost_of_edges(unit) + self.cost_of_places(spots, twice_axis, unit) + UNMATCHED_COST * unmatched;
        cost += FINENESS_COST * unit + self.cost_of_kinks_and_twins(spots);
        if cost + (TOUCHING_COST + JAMMED_COST) * (doubled - before.doubled).max(0.0) > most_so_far {
            return None;
        }
        self.counter.look_at(&self.skeleton.covers, spots);
        let nearness = self.counter.nearness(unit * (FULL_ROW / self.skeleton.fullest_row as f32).min(1.0));
        cost += TOUCHING_COST * nearness.touching as f32
            + JAMMED_COST * nearness.jammed as f32
            + TIGHT_COST * nearness.tight.min(FEW_TIGHT) as f32
            + FURTHER_TIGHT_COST * nearness.tight.saturating_sub(FEW_TIGHT) as f32
            + NEAR_COST * nearness.near as f32;
        if cost > most {
            return None;
        }
        let crossings = self.counter.crossings();
        cost += self.cost_of_crossings(crossings);
        (cost <= most).then_some(Verdict {
            cost,
            crossings,
            nearness,
            slopes: self.bundles.slopes.len(),
            parallelograms,
            unit,
            doubled,
        })
    }

    fn cost_of_crossings(&self, crossings: u32) -> f32 {
        let few = crossings.min(FEW_CROSSINGS_PER_COVER * self.skeleton.covers.len() as u32);
        let first = if crossings > 0 && self.is_bounded { FIRST_CROSSING_COST } else { 0.0 };
        first + CROSSING_COST * few as f32 + FURTHER_CROSSING_COST * (crossings - few) as f32
    }

    fn parallelograms(&self, spots: &[Spot]) -> usize {
        let diamonds = self.skeleton.diamonds.iter();
        diamonds
            .filter(|four| spots[four.bottom] + spots[four.top] == spots[four.sides[0]] + spots[four.sides[1]])
            .count()
    }

    fn cost_of_kinks_and_twins(&self, spots: &[Spot]) -> f32 {
        let is_bent = |&&[lower, middle, upper]: &&[Element; 3]| {
            let (first, second) = (spots[middle] - spots[lower], spots[upper] - spots[middle]);
            first.x * second.y != first.y * second.x
        };
        let kinks = self.skeleton.rails.iter().filter(is_bent).count();
        let uneven = self.skeleton.twins.iter().filter(|&&[one, other]| spots[one].y != spots[other].y).count();
        KINK_COST * kinks as f32 + UNEVEN_TWINS_COST * uneven as f32
    }

    fn cost_of_slopes(&self) -> f32 {
        let mut cost = VARIETY_COST * (self.bundles.slopes.len() as f32 / 2.0).max(1.0).ln();
        for slope in &self.bundles.slopes {
            cost += SLOPE_COST * (1.0 - RARE_SLOPE_DISCOUNT / slope.edges);
            cost += if slope.is_paired { 0.0 } else { UNPAIRED_SLOPE_COST };
        }
        cost * (self.skeleton.covers.len() as f32 / FEW_COVERS).min(1.0).powi(4)
    }

    fn cost_of_edges(&self, unit: f32) -> f32 {
        let (mut cost, mut total_run, mut total_rise) = (0.0, 0.0, 0.0);
        for &Bundle { step, edges, length } in &self.bundles.bundles {
            let run = step.x.abs() as f32 / step.y as f32;
            let flatness = RUN_COST * (run - EASY_RUN).max(0.0).powi(2) + if run > FLAT_RUN { FLAT_COST } else { 0.0 };
            cost += edges * (flatness + LENGTH_COST * (length / unit - 1.0).powi(2));
            total_run += edges * step.x.abs() as f32;
            total_rise += edges * step.y as f32;
        }
        let (edges, stems) = (self.skeleton.covers.len() as f32, self.skeleton.stems.len() as f32);
        let error = total_run / total_rise - USUAL_RUN * (1.0 - stems / edges);
        cost + PROPORTION_COST * edges * error * error
    }

    /// The axis passes the top and the bottom, or else the middle of the picture. Twice its x is a whole number.
    fn twice_axis(&self, spots: &[Spot]) -> i32 {
        match self.skeleton.poles[..] {
            [] => twice_middle(spots),
            [pole] => 2 * spots[pole].x,
            [bottom, top, ..] => spots[bottom].x + spots[top].x,
        }
    }

    /// How many elements stand where another does, and how many have none at the mirror image of their place.
    fn doubled_and_unmatched(&mut self, spots: &[Spot], twice_axis: i32) -> (f32, f32) {
        let cell = |x: i32, y: i32| wrapped(y) * WRAP + wrapped(x);
        let (mut doubled, mut unmatched) = (0u16, 0u16);
        for spot in spots {
            doubled += u16::from(std::mem::replace(&mut self.is_taken[cell(spot.x, spot.y)], true));
        }
        for spot in spots {
            unmatched += u16::from(!self.is_taken[cell(twice_axis - spot.x, spot.y)]);
        }
        for spot in spots {
            self.is_taken[cell(spot.x, spot.y)] = false;
        }
        (doubled.into(), unmatched.into())
    }

    fn cost_of_places(&self, spots: &[Spot], twice_axis: i32, unit: f32) -> f32 {
        // Rows guide the eye more where they are full.
        let fullness = (spots.len() as f32 / self.skeleton.rows.len() as f32 / USUAL_ROW).max(1.0);
        let (mut rows, mut columns) = (0u128, 0u128);
        for spot in spots {
            rows |= 1 << wrapped(spot.y);
            columns |= 1 << wrapped(spot.x);
        }
        let mut cost = ROW_COST * fullness * rows.count_ones() as f32 + COLUMN_COST * columns.count_ones() as f32;
        if let [bottom, top] = self.skeleton.poles[..]
            && spots[top].x != spots[bottom].x
        {
            let weight = (self.skeleton.covers.len() as f32 / USUAL_COVERS).max(1.0);
            cost += weight * (OFF_AXIS_COST + LEAN_COST * (spots[top].x - spots[bottom].x).abs() as f32 / unit);
        }
        let bent_stems = self.skeleton.stems.iter().filter(|stem| spots[stem.lower].x != spots[stem.upper].x);
        cost += BENT_STEM_COST * bent_stems.count() as f32;
        let tilted_links = self.skeleton.links.iter().filter(|link| spots[link.lower].x != spots[link.upper].x);
        cost += TILTED_LINK_COST * tilted_links.count() as f32;
        if spots.iter().any(|spot| 2 * spot.x < twice_axis) != spots.iter().any(|spot| 2 * spot.x > twice_axis) {
            cost += ONE_SIDED_COST;
        }
        let mut twice_imbalance = 0;
        for row in &self.skeleton.rows {
            twice_imbalance += row.iter().map(|&element| 2 * spots[element].x - twice_axis).sum::<i32>().abs();
        }
        let twice_lopsided = (twice_middle(spots) - twice_axis).abs();
        cost + (IMBALANCE_COST * twice_imbalance as f32 + LOPSIDED_COST * twice_lopsided as f32) / (2.0 * unit)
    }
}

fn twice_middle(spots: &[Spot]) -> i32 {
    let xs = spots.iter().map(|spot| spot.x);
    xs.clone().fold(i32::MAX, i32::min) + xs.fold(i32::MIN, i32::max)
}

fn wrapped(coordinate: i32) -> usize {
    coordinate.rem_euclid(WRAP as i32) as usize
}
