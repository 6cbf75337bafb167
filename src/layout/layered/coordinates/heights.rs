//! How high each row stands: far enough above the one before that no edge is so flat as to graze an element.

use std::ops::Range;

use super::proper::{Proper, Vertex};

/// The least distance between two rows.
const LEAST_RISE: f64 = 1.25;
/// Distances between rows are whole multiples of one part in this many, which keeps coordinates short and exact.
const RISE_RESOLUTION: f64 = 8.0;
/// An element is looked for among this many vertices beside an edge's end.
const LOOKED_AT: usize = 7;
/// If all those are dummies, the nearest element is about this far away or more.
const DISTANCE_BEYOND: f64 = 3.0;
/// No edge is made steeper than this sine, since the rise would grow without bound.
const STEEPEST_SINE: f64 = 0.9;

/// The y of each row, such that edges pass the elements beside their ends by `margin`, as far as a drawing that is no
/// taller than `tallest` allows.
pub(super) fn of_rows(proper: &Proper, x: &[f64], margin: f64, tallest: f64) -> Vec<f64> {
    let mut rises: Vec<f64> =
        proper.rows.windows(2).map(|pair| rise_between(proper, x, &pair[0], &pair[1], margin)).collect();
    flatten_to(&mut rises, tallest);
    let mut y = vec![0.0; proper.rows.len()];
    for (row, rise) in rises.into_iter().enumerate() {
        y[row + 1] = y[row] + rise;
    }
    y
}

/// If the rises add up to more than `tallest`, takes the same share off what each has above the least.
fn flatten_to(rises: &mut [f64], tallest: f64) {
    let height: f64 = rises.iter().sum();
    let least_height = LEAST_RISE * rises.len() as f64;
    if height <= tallest.max(least_height) {
        return;
    }
    let share_kept = (tallest - least_height).max(0.0) / (height - least_height);
    for rise in rises {
        let surplus = (*rise - LEAST_RISE) * share_kept;
        *rise = LEAST_RISE + (surplus * RISE_RESOLUTION).floor() / RISE_RESOLUTION;
    }
}

fn rise_between(proper: &Proper, x: &[f64], lower_row: &Range<Vertex>, upper_row: &Range<Vertex>, margin: f64) -> f64 {
    let mut rise = LEAST_RISE;
    for lower in lower_row.clone() {
        for &upper in &proper.joined[lower].above {
            let run = (x[upper] - x[lower]).abs();
            for (end, row, other_end) in [(lower, lower_row, upper), (upper, upper_row, lower)] {
                let distance = distance_to_element(proper, x, row, end, x[other_end]);
                let sine = (margin / distance).min(STEEPEST_SINE);
                rise = rise.max(run * sine / (1.0 - sine * sine).sqrt());
            }
        }
    }
    (rise * RISE_RESOLUTION).ceil() / RISE_RESOLUTION
}

/// How far the next element in its row is from `end`, on the side where `towards` lies.
fn distance_to_element(proper: &Proper, x: &[f64], row: &Range<Vertex>, end: Vertex, towards: f64) -> f64 {
    let is_element = |other: &Vertex| !proper.is_dummy[*other];
    let nearest = if towards > x[end] {
        (end + 1..row.end).take(LOOKED_AT).find(is_element)
    } else {
        (row.start..end).rev().take(LOOKED_AT).find(is_element)
    };
    nearest.map_or(DISTANCE_BEYOND, |other| (x[other] - x[end]).abs())
}
