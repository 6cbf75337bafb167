//! How high each row stands. A larger gap makes edges longer, and a smaller one makes them so flat that they can hardly
//! be told apart, or must bend round the elements beside their ends.

use super::ports;
use super::proper::{Proper, STEP, Vertex};
use crate::layout::Point;
use crate::layout::bodies::{Body, PIXEL};
use crate::layout::geometry::is_sliver;

/// The least space between the elements of two rows.
const LEAST_GAP: f64 = 30.0 * PIXEL;
/// The least distance between two rows, however small their elements are.
const LEAST_RISE: f64 = 0.875;
/// The rises that are tried, as multiples of the least.
const STRETCHES: [f64; 12] = [1.0, 1.15, 1.3, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0, 5.0, 6.5, 8.0];
/// With more pieces between two rows than this, they are not compared with each other.
const MOST_TO_COMPARE: usize = 200;
/// Such a crowd gets a rise of this share of its mean run, which keeps most of its edges from being flat.
const RISE_PER_MEAN_RUN: f64 = 0.5;

// Prices are in units of an edge's length.
const SLIVER_PRICE: f64 = 1.0;
const BEND_PRICE: f64 = 1.7;
/// For each unit of the drawing's height.
const HEIGHT_PRICE_IF_TALL: f64 = 3.0;
const HEIGHT_PRICE_IF_WIDE: f64 = 0.5;

/// The least distance between two rows, if what stands on them takes this much of it.
pub(super) fn least_rise(taken: f64) -> f64 {
    (taken + LEAST_GAP).max(LEAST_RISE)
}

/// The graph, with what is known of it once its vertices have their x.
pub(super) struct Rows<'a> {
    pub proper: &'a Proper,
    pub x: &'a [f64],
    /// For each vertex; `None` for a dummy.
    pub bodies: Vec<Option<Body>>,
    /// For each row, how far its tallest element reaches up and down.
    pub half_heights: Vec<f64>,
}

impl Rows<'_> {
    /// The y of each row. `more_room` is wanted above each, as for labels beside the elements. The drawing is no taller
    /// than `tallest` if the least gaps allow that.
    pub fn heights(&self, more_room: impl Iterator<Item = f64>, tallest: f64) -> Vec<f64> {
        let gaps = self.half_heights.windows(2).zip(more_room);
        let least: Vec<f64> = gaps.map(|(pair, more)| least_rise(pair[0] + more + pair[1])).collect();
        let least_height: f64 = least.iter().sum();
        // Only the longer side of a figure limits the size of its labels.
        let is_tall = least_height > super::horizontal::width(self.x);
        let height_price = if is_tall { HEIGHT_PRICE_IF_TALL } else { HEIGHT_PRICE_IF_WIDE };
        let rises: Vec<f64> = (0..least.len()).map(|row| self.best_rise(row, least[row], height_price)).collect();

        let surplus = rises.iter().sum::<f64>() - least_height;
        let share_kept = if surplus > 0.0 { ((tallest - least_height) / surplus).clamp(0.0, 1.0) } else { 1.0 };
        let mut y = vec![0.0; self.half_heights.len()];
        for row in 0..least.len() {
            let rise = least[row] + (rises[row] - least[row]) * share_kept;
            y[row + 1] = y[row] + (rise / STEP).round() * STEP;
        }
        y
    }

    fn best_rise(&self, row: usize, least: f64, height_price: f64) -> f64 {
        let pieces: Vec<(Vertex, Vertex)> = self.proper.pieces_above(row).collect();
        if pieces.len() > MOST_TO_COMPARE {
            let total_run: f64 = pieces.iter().map(|&piece| self.run(piece).abs()).sum();
            return least.max(RISE_PER_MEAN_RUN * total_run / pieces.len() as f64);
        }
        let mut meeting = Vec::new();
        for (index, &one) in pieces.iter().enumerate() {
            // The pieces are sorted by their lower ends, so these share an end or cross.
            let others = pieces[..index].iter().filter(|other| other.0 == one.0 || other.1 >= one.1);
            meeting.extend(others.map(|&other| (self.run(one), self.run(other))));
        }
        let cost = |rise: f64| {
            let length: f64 = pieces.iter().map(|&piece| self.run(piece).hypot(rise)).sum();
            let slivers = meeting.iter().filter(|runs| is_sliver(Point::new(runs.0, rise), Point::new(runs.1, rise)));
            let blocked = pieces.iter().filter(|&&piece| ports::blocked_ends(self, row, piece, rise).contains(&true));
            length + height_price * rise + SLIVER_PRICE * slivers.count() as f64 + BEND_PRICE * blocked.count() as f64
        };
        let costs = STRETCHES.map(|stretch| (least * stretch, cost(least * stretch)));
        costs.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(least, |(rise, _)| rise)
    }

    pub fn run(&self, (lower, upper): (Vertex, Vertex)) -> f64 {
        self.x[upper] - self.x[lower]
    }
}
