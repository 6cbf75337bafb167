//! Comparing pieces two by two. They are sorted along one axis, and only those whose ranges overlap on it are compared.
//! That is near-linear where edges are short, and quadratic at worst.

use rayon::prelude::*;

use super::Count;
use super::piece::Piece;
use crate::layout::{Point, Rect};

/// Fewer pieces are counted before other threads could start.
const MOST_PIECES_FOR_ONE_THREAD: usize = 2_000;
/// Counting by inversions takes about as long for each piece as this many comparisons.
const MOST_COMPARISONS_A_PIECE: usize = 200;

/// An interval on one axis.
#[derive(Clone, Copy)]
struct Span {
    min: f64,
    max: f64,
}

/// A piece, and where it lies.
#[derive(Clone, Copy)]
struct Entry {
    piece: Piece,
    /// What it covers along the sweep.
    along: Span,
    /// What it covers on the other axis.
    across: Span,
}

/// The heights that two pieces share, and how far the first is right of the second at the lowest and the highest.
pub(super) struct Shared {
    pub low: f64,
    pub high: f64,
    pub gap_below: f64,
    pub gap_above: f64,
}

/// A place where two edges cross or touch.
pub(super) struct Meeting {
    pub at: Point,
    /// Whether neither is vertical there.
    pub is_slanted: bool,
}

/// Pieces sorted along the axis on which they overlap least, so that most pairs are never looked at.
pub(super) struct Sweep {
    entries: Vec<Entry>,
    /// Closer than this is touching.
    tiny: f64,
}

impl Sweep {
    pub fn new(pieces: &[Piece], tiny: f64) -> Self {
        Self::leaning(pieces, 0.0, tiny)
    }

    /// One that takes this slope for upright. It finds the same, but tells pieces of that slope apart sooner.
    pub fn leaning(pieces: &[Piece], run_per_rise: f64, tiny: f64) -> Self {
        let extent_of = |piece: &Piece| {
            Rect::around([piece.start.y, piece.top].map(|y| Point::new(piece.x_at(y) - run_per_rise * y, y)))
        };
        let mut entries = Vec::with_capacity(pieces.len());
        let mut total = Point::ZERO;
        let mut bounds = pieces.first().map(extent_of).unwrap_or_default();
        for piece in pieces {
            let extent = extent_of(piece);
            total = total + extent.size();
            bounds = bounds.union(extent);
            let along = Span { min: extent.min.x, max: extent.max.x };
            let across = Span { min: extent.min.y, max: extent.max.y };
            entries.push(Entry { piece: *piece, along, across });
        }
        // Even an upright piece is as wide as touching reaches, which matters where all stand in one column.
        let total_run = total.x + tiny * pieces.len() as f64;
        let sweeps_upward = total_run * bounds.size().y >= total.y * bounds.size().x;
        if sweeps_upward {
            for entry in &mut entries {
                std::mem::swap(&mut entry.along, &mut entry.across);
            }
        }
        entries.sort_unstable_by(|a, b| a.along.min.total_cmp(&b.along.min));
        Self { entries, tiny }
    }

    pub fn piece_count(&self) -> usize {
        self.entries.len()
    }

    /// How many later pieces the sweep looks at beside this one.
    pub fn comparisons_from(&self, first: usize) -> usize {
        let reach = self.entries[first].along.max + self.tiny;
        self.entries[first + 1..].partition_point(|later| later.along.min <= reach)
    }

    /// Whether so many pieces overlap that counting by inversions is quicker.
    pub fn is_crowded(&self) -> bool {
        let count = self.piece_count();
        if count <= 2 * MOST_COMPARISONS_A_PIECE {
            return false;
        }
        let comparisons: u64 = (0..count).map(|first| self.comparisons_from(first) as u64).sum();
        comparisons > MOST_COMPARISONS_A_PIECE as u64 * count as u64
    }

    pub fn count(&self) -> Count {
        let count_from = |first| {
            let mut count = Count::NONE;
            self.meet_later(first, |meeting| count = count.plus(Count::one(meeting.is_slanted)));
            count
        };
        let firsts = 0..self.piece_count();
        if firsts.len() > MOST_PIECES_FOR_ONE_THREAD {
            firsts.into_par_iter().map(count_from).reduce(|| Count::NONE, Count::plus)
        } else {
            firsts.map(count_from).fold(Count::NONE, Count::plus)
        }
    }

    /// Calls `compare` with a piece and each later one that comes near enough to meet it.
    #[inline]
    pub fn compare_later(&self, first: usize, mut compare: impl FnMut(&Piece, &Piece, Shared)) {
        let Entry { piece: a, along, across } = &self.entries[first];
        for later in self.entries[first + 1..].iter().take_while(|later| later.along.min <= along.max + self.tiny) {
            let b = &later.piece;
            let low = a.start.y.max(b.start.y);
            let high = a.top.min(b.top);
            if low >= high || later.across.min > across.max + self.tiny || across.min > later.across.max + self.tiny {
                continue;
            }
            let gap_below = a.x_at(low) - b.x_at(low);
            let gap_above = a.x_at(high) - b.x_at(high);
            compare(a, b, Shared { low, high, gap_below, gap_above });
        }
    }

    /// Calls `found` wherever a piece meets a later one.
    #[inline]
    pub fn meet_later(&self, first: usize, mut found: impl FnMut(Meeting)) {
        self.compare_later(first, |a, b, Shared { low, high, gap_below, gap_above }| {
            // A meeting at a bend belongs to the pair of pieces below it.
            let touch_at_top = gap_above.abs() <= self.tiny;
            let meet = if touch_at_top {
                a.passes(high) && b.passes(high)
            } else {
                gap_below.abs() > self.tiny && (gap_below > 0.0) != (gap_above > 0.0)
            };
            if meet {
                let y = if touch_at_top { high } else { low + (high - low) * gap_below / (gap_below - gap_above) };
                found(Meeting { at: Point::new(a.x_at(y), y), is_slanted: a.is_slanted() && b.is_slanted() });
            }
        });
    }
}
