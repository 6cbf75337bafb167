//! The heights of an edited poset's elements. Old ones rise only where there is no room under them.

use super::Edit;
use crate::order::{Cover, Element};

/// A new edge rises at least this much. With less, too little of it would show between two discs.
const LEAST_NEW_RISE: f64 = 0.625;
/// The distance between new rows follows the picture, but stays within these bounds.
const LEAST_ROW: f64 = 1.0;
const MOST_ROW: f64 = 3.0;
/// Sums of heights that differ by less are equal but for rounding.
const ROUNDING: f64 = 1e-9;

/// A height for each element of the new poset, such that every edge rises. It takes O((n + m) log n).
pub(super) fn heights(edit: &Edit) -> Vec<f64> {
    let row = usual_rise(edit);
    let mut heights = Heights { edit, row, old_rows: old_rows(edit), of: of_old_elements(edit, row) };
    heights.place_those_above_the_old();
    heights.hang_those_below();
    heights.stand_the_rest()
}

/// The median rise of the old picture's edges.
fn usual_rise(edit: &Edit) -> f64 {
    let at = &edit.drawing.positions;
    let mut rises: Vec<f64> = edit.old.covers().map(|cover| at[cover.upper].y - at[cover.lower].y).collect();
    if rises.is_empty() || edit.drawing.chains().is_some() {
        return LEAST_ROW;
    }
    rises.sort_by(f64::total_cmp);
    rises[rises.len() / 2].clamp(LEAST_ROW, MOST_ROW)
}

/// The heights at which the old picture has elements, from below.
fn old_rows(edit: &Edit) -> Vec<f64> {
    let mut rows: Vec<f64> = edit.drawing.positions.iter().map(|at| at.y).collect();
    rows.sort_by(f64::total_cmp);
    rows.dedup();
    rows
}

/// The final heights of the old elements. One that has to rise goes high enough for whole rows under it.
fn of_old_elements(edit: &Edit, row: f64) -> Vec<Option<f64>> {
    // How high each element is at least, with the new ones squeezed together, and with a row for each.
    let mut squeezed = vec![f64::NEG_INFINITY; edit.new.len()];
    let mut roomy = squeezed.clone();
    let mut heights = vec![None; edit.new.len()];
    for &element in edit.new.bottom_up() {
        for &lower in edit.new.lower_covers(element) {
            // An edge that was flat before may stay so.
            let rise_before = edit.old_rise(Cover::new(lower, element)).unwrap_or(f64::INFINITY);
            squeezed[element] = squeezed[element].max(squeezed[lower] + LEAST_NEW_RISE.min(rise_before));
            roomy[element] = roomy[element].max(roomy[lower] + row.min(rise_before));
        }
        if let Some(before) = edit.old_position(element) {
            let height = if before.y + ROUNDING >= squeezed[element] { before.y } else { roomy[element] };
            squeezed[element] = height;
            roomy[element] = height;
            heights[element] = Some(height);
        }
    }
    heights
}

/// The old element that leaves a new one the least room above it.
#[derive(Debug, Clone, Copy)]
struct Ceiling {
    height: f64,
    /// The edges on the way up to it.
    steps: f64,
}

impl Ceiling {
    /// The highest that the new element can stand.
    fn limit(self) -> f64 {
        self.height - self.steps * LEAST_NEW_RISE
    }
}

struct Heights<'a> {
    edit: &'a Edit<'a>,
    row: f64,
    old_rows: Vec<f64>,
    /// `None` until an element has its height.
    of: Vec<Option<f64>>,
}

impl Heights<'_> {
    /// New elements with an old one somewhere below share out the room up to their ceiling, or take a row each.
    fn place_those_above_the_old(&mut self) {
        let ceilings = self.ceilings();
        for &element in self.edit.new.bottom_up() {
            if self.of[element].is_some() {
                continue;
            }
            let Some(floor) = self.highest_below(element) else { continue };
            let lowest = floor + LEAST_NEW_RISE;
            self.of[element] = Some(match ceilings[element] {
                Some(ceiling) => {
                    let even = floor + (ceiling.height - floor) / (ceiling.steps + 1.0);
                    self.on_a_row(even, lowest, ceiling.limit())
                }
                None => self.on_a_row(floor + self.row, lowest, f64::INFINITY),
            });
        }
    }

    fn ceilings(&self) -> Vec<Option<Ceiling>> {
        let mut ceilings: Vec<Option<Ceiling>> = vec![None; self.of.len()];
        for &element in self.edit.new.bottom_up().iter().rev() {
            ceilings[element] = match self.of[element] {
                Some(height) => Some(Ceiling { height, steps: 0.0 }),
                None => {
                    let above = self.edit.new.upper_covers(element).iter().filter_map(|&upper| ceilings[upper]);
                    let lowest = above.min_by(|a, b| a.limit().total_cmp(&b.limit()));
                    lowest.map(|ceiling| Ceiling { steps: ceiling.steps + 1.0, ..ceiling })
                }
            };
        }
        ceilings
    }

    /// New elements below one that has its height hang a row under it.
    fn hang_those_below(&mut self) {
        for &element in self.edit.new.bottom_up().iter().rev() {
            if self.of[element].is_some() {
                continue;
            }
            let above = self.edit.new.upper_covers(element).iter().filter_map(|&upper| self.of[upper]);
            if let Some(ceiling) = above.reduce(f64::min) {
                self.of[element] = Some(self.on_a_row(ceiling - self.row, f64::NEG_INFINITY, ceiling - LEAST_NEW_RISE));
            }
        }
    }

    /// The others stand on their lower covers, or on the picture's bottom row.
    fn stand_the_rest(mut self) -> Vec<f64> {
        let bottom = self.old_rows.first().copied().unwrap_or(0.0);
        for &element in self.edit.new.bottom_up() {
            if self.of[element].is_none() {
                self.of[element] = Some(match self.highest_below(element) {
                    Some(floor) => self.on_a_row(floor + self.row, floor + LEAST_NEW_RISE, f64::INFINITY),
                    None => bottom,
                });
            }
        }
        self.of.into_iter().flatten().collect()
    }

    fn highest_below(&self, element: Element) -> Option<f64> {
        self.edit.new.lower_covers(element).iter().filter_map(|&lower| self.of[lower]).reduce(f64::max)
    }

    /// The nearest old row, if one is near `wanted` and within the limits; otherwise `wanted`, within them.
    fn on_a_row(&self, wanted: f64, lowest: f64, highest: f64) -> f64 {
        let wanted = wanted.min(highest).max(lowest);
        let next = self.old_rows.partition_point(|&row| row < wanted);
        let around = &self.old_rows[next.saturating_sub(1)..self.old_rows.len().min(next + 1)];
        let distance = |row: f64| (row - wanted).abs();
        let usable = around.iter().copied().filter(|&row| (lowest..=highest).contains(&row));
        match usable.min_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
            Some(row) if distance(row) < self.row / 2.0 => row,
            _ => wanted,
        }
    }
}
