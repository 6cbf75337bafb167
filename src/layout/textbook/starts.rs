//! The rough pictures from which searches start. Each keeps its style.

use fastrand::Rng;

use super::grid::{LONGEST, Spot};
use super::skeleton::{Basis, Skeleton};
use super::style::Style;
use crate::order::Element;

/// How far an edge rises at first. A small rise makes a coarse grid, on which things line up but room is short.
const RISES: [i32; 6] = [1, 2, 2, 3, 4, 6];
/// The grid is made finer by one to three steps for each so many elements in the fullest row.
const ROW_PER_FINENESS: usize = 8;
/// Rows are far enough apart that no edge runs much more than this for each unit that it rises.
const MOST_RUN: f64 = 3.0;
/// A row of more elements than this may start as a fan, which opens this far to each side, in radians.
const LEAST_TO_FAN: f64 = 8.0;
const WIDEST_ANGLE: f64 = 1.25;
/// A fan rises this far for each of its elements.
const FAN_FINENESS: f64 = 1.6;
/// How often elements go to the mean of their neighbours.
const SWEEPS: usize = 24;

fn random_rise(skeleton: &Skeleton, rng: &mut Rng) -> i32 {
    RISES[rng.usize(..RISES.len())] + (skeleton.fullest_row / ROW_PER_FINENESS) as i32 * rng.i32(1..=3)
}

fn on_axis(heights: &[i32], rise: i32) -> Vec<Spot> {
    heights.iter().map(|&height| Spot { x: 0, y: rise * height }).collect()
}

/// Each row as it comes, in its middle. Unlike the other starts it fits on the grid for every poset that is served.
pub(super) fn plain(skeleton: &Skeleton) -> Vec<Spot> {
    let spans = skeleton.covers.iter().map(|cover| skeleton.heights[cover.upper] - skeleton.heights[cover.lower]);
    let rise = (skeleton.fullest_row as i32).min(LONGEST / spans.max().unwrap_or(1));
    let mut spots = on_axis(&skeleton.heights, rise);
    for row in &skeleton.rows {
        for (place, &element) in row.iter().enumerate() {
            spots[element].x = 2 * place as i32 - (row.len() - 1) as i32;
        }
    }
    spots
}

/// Each set of the basis gets a random vector.
pub(super) fn additive(skeleton: &Skeleton, basis: &Basis, style: &Style, rng: &mut Rng) -> Vec<Spot> {
    let rise = random_rise(skeleton, rng);
    let mut spots = on_axis(&skeleton.heights, if style.is_level { rise } else { 0 });
    for (index, set) in basis.sets.iter().enumerate() {
        // A set has risen already if it is the image of an earlier one.
        let mut entering = skeleton.covers.iter().zip(&basis.entered).filter(|(_, entered)| entered.contains(&index));
        let has_risen = entering.all(|(cover, _)| spots[cover.upper].y > spots[cover.lower].y);
        style.shift(&mut spots, set, Spot { x: rng.i32(-rise..=rise), y: if has_risen { 0 } else { rise } });
    }
    spots
}

/// The elements stand in their rows, each near its neighbours.
pub(super) fn in_rows(skeleton: &Skeleton, style: &Style, rng: &mut Rng) -> Vec<Spot> {
    let poset = skeleton.poset;
    let mut x: Vec<f64> = poset.elements().map(|_| rng.f64() - 0.5).collect();
    for _ in 0..SWEEPS {
        let mean = |element: Element| {
            let count = 1 + poset.neighbours(element).count();
            (x[element] + poset.neighbours(element).map(|other| x[other]).sum::<f64>()) / count as f64
        };
        let mut wanted: Vec<f64> = poset.elements().map(|element| mean(element) + (rng.f64() - 0.5) / 100.0).collect();
        if let Some(symmetry) = &style.symmetry {
            let sign = f64::from(symmetry.motion.signs().x);
            wanted = poset.elements().map(|element| wanted[element] + sign * wanted[symmetry.image[element]]).collect();
        }
        for row in &skeleton.rows {
            let mut row = row.clone();
            row.sort_by(|&a, &b| wanted[a].total_cmp(&wanted[b]));
            for (place, &element) in row.iter().enumerate() {
                x[element] = 2.0 * place as f64 - (row.len() - 1) as f64;
            }
        }
    }
    let widest = x.iter().copied().fold(0.0, f64::max);
    let mut rise = random_rise(skeleton, rng);
    let spacing = f64::from(rng.i32(1..=(rise / 2).max(1)));
    let is_mostly_one_row = 4 * skeleton.fullest_row > 3 * poset.len();
    if widest > LEAST_TO_FAN && (is_mostly_one_row || rng.u8(..4) == 0) {
        // The edges of a fan have most room if they leave at equal angles.
        rise = (FAN_FINENESS * widest) as i32;
        x = x.iter().map(|x| f64::from(rise) * (WIDEST_ANGLE * x / widest).tan()).collect();
    } else {
        x = x.iter().map(|x| x * spacing).collect();
    }
    let runs = skeleton.covers.iter().map(|cover| (x[cover.upper] - x[cover.lower]).abs());
    let rise = rise.max((runs.fold(0.0, f64::max) / MOST_RUN) as i32);
    let mut spots = on_axis(&skeleton.heights, rise);
    for element in poset.elements() {
        let step = x[element].round() as i32 - spots[element].x;
        style.shift_one(&mut spots, element, Spot::sideways(step));
    }
    spots
}
