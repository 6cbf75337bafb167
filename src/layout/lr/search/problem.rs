//! What is searched: a linear extension, and heights on a grid.

use super::tally::Segment;
use crate::layout::{Drawing, Layout, Point, Structure};
use crate::order::{Cover, Element, LinearExtension, Poset};

/// Grid steps from one row to the next.
pub(super) const ROW: i32 = 8;
/// The least that an edge may rise. Anything under a row costs a little.
pub(super) const LEAST_RISE: i32 = 4;

pub(super) struct Problem<'a> {
    pub poset: &'a Poset,
    pub covers: Vec<Cover>,
    /// For each element, the indices of its covers.
    pub covers_at: Vec<Vec<u32>>,
    pub most_chains: usize,
    /// The greatest height allowed. It keeps the drawing from buying crossings with a tall shape.
    pub top: i32,
    pub counts_verticals: bool,
    /// No drawing has fewer.
    pub least_crossings: i32,
    /// Elements that must stay, with their columns and heights.
    pub pinned: Vec<(Element, i32, i32)>,
    clearance: f32,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Placement {
    pub order: Vec<Element>,
    pub x: Vec<i32>,
    pub y: Vec<i32>,
}

impl<'a> Problem<'a> {
    pub fn new(poset: &'a Poset, most_chains: usize, counts_verticals: bool) -> Self {
        let covers: Vec<Cover> = poset.covers().collect();
        let mut covers_at = vec![Vec::new(); poset.len()];
        for (index, cover) in (0..).zip(&covers) {
            covers_at[cover.lower].push(index);
            covers_at[cover.upper].push(index);
        }
        let rows = (1.4 * poset.height() as f64).max(most_chains as f64).ceil() as i32 + 1;
        // A little less height is worth it if the narrow lanes can then be used.
        let narrow_rows = i32::from(i16::MAX) / (ROW * (most_chains as i32 + 1));
        let rows = if 2 * narrow_rows > 3 * poset.height() as i32 { rows.min(narrow_rows) } else { rows };
        // A diagram has no triangle, so by Euler's formula a planar one has at most 2n − 4 edges.
        let over_euler = if poset.len() > 2 { covers.len() as i32 - (2 * poset.len() as i32 - 4) } else { 0 };
        Self {
            poset,
            covers,
            covers_at,
            most_chains,
            top: rows * ROW,
            counts_verticals,
            least_crossings: if counts_verticals { over_euler.max(0) } else { 0 },
            pinned: Vec::new(),
            clearance: Drawing::radius_for(poset) as f32 + 0.03,
        }
    }

    /// Makes room for a start, and pins those of its chains that hold one of `pins`.
    pub fn admit(&mut self, start: &Placement, pins: &[Element]) {
        self.most_chains = self.most_chains.max(start.chain_count());
        self.top = start.y.iter().copied().fold(self.top, i32::max);
        let pinned = self.poset.elements().filter(|&element| pins.iter().any(|&pin| start.x[pin] == start.x[element]));
        self.pinned = pinned.map(|element| (element, start.x[element], start.y[element])).collect();
    }

    pub fn size(&self) -> f64 {
        (self.poset.len() + self.covers.len()) as f64
    }

    /// Of the grid, which has a spare column on the left.
    pub fn area(&self) -> i64 {
        (self.most_chains as i64 + 1) * i64::from(self.top)
    }

    /// An edge, and what it costs the eye: its length, and more if it rises less than a row.
    #[inline(always)]
    pub fn segment(&self, edge: usize, at: &Placement) -> (Segment, i32) {
        let Cover { lower, upper } = self.covers[edge];
        let (x, y) = (at.x[lower], at.y[lower]);
        let (run, rise) = (at.x[upper] - x, at.y[upper] - y);
        let length = ((run * ROW) as f32 * (run * ROW) as f32 + rise as f32 * rise as f32).sqrt();
        let untidiness = (4.0 * length) as i32 + if run == 0 { 40 } else { 16 } * (ROW - rise).max(0);
        let segment = match run {
            0 => Segment { x, y, run, rise: if self.counts_verticals { rise } else { 0 }, reach: 0 },
            _ => Segment { x, y, run, rise, reach: (self.clearance * length) as i32 + 1 },
        };
        (segment, untidiness)
    }

    /// What an element costs the eye for being off the rows.
    #[inline(always)]
    pub fn off_row(y: i32) -> i32 {
        [0, 60, 50, 60, 30, 60, 50, 60][(y % ROW) as usize]
    }

    pub fn keeps_pins(&self, at: &Placement) -> bool {
        let in_pinned_column = |x: &&i32| self.pinned.iter().any(|(_, pinned, _)| pinned == *x);
        self.pinned.is_empty()
            || (self.pinned.iter().all(|&(element, x, y)| at.x[element] == x && at.y[element] == y)
                && at.x.iter().filter(in_pinned_column).count() == self.pinned.len())
    }

    pub fn drawing(&self, placement: &Placement) -> Drawing {
        let floor = if self.pinned.is_empty() { placement.y.iter().min().map_or(0, |y| y - y % ROW) } else { 0 };
        let place = |(&x, &y): (&i32, &i32)| Point::new(x.into(), f64::from(y - floor) / f64::from(ROW));
        let chains = LinearExtension::trusted(self.poset, placement.order.clone());
        let positions = placement.x.iter().zip(&placement.y).map(place).collect();
        Drawing::new(Layout::Lr, self.poset, positions, Structure::Chains(chains))
    }
}

impl Placement {
    /// The heights are rounded to the grid, and raised where that leaves an edge too flat.
    pub fn new(poset: &Poset, chains: &LinearExtension, rows: impl Fn(Element) -> f64) -> Self {
        let mut y = vec![0; poset.len()];
        for &element in chains.order() {
            let least = poset.lower_covers(element).iter().map(|&lower| y[lower] + LEAST_RISE).max().unwrap_or(0);
            y[element] = least.max((rows(element) * f64::from(ROW)).round() as i32);
        }
        Self { order: chains.order().to_vec(), x: chains.chain_of_each().into_iter().map(|x| x as i32).collect(), y }
    }

    pub fn of(poset: &Poset, drawing: &Drawing) -> Self {
        Self::new(poset, drawing.chains().expect("the start is an LR drawing"), |element| drawing.positions[element].y)
    }

    pub fn chain_count(&self) -> usize {
        self.order.last().map_or(0, |&last| self.x[last] as usize + 1)
    }

    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        self.order.copy_from_slice(&other.order);
        self.x.copy_from_slice(&other.x);
        self.y.copy_from_slice(&other.y);
    }
}
