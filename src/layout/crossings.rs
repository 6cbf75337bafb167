//! Counting and finding the places where two edges cross or touch, shared ends aside.
//!
//! The pieces of all edges are sorted along one axis, and only those whose ranges overlap on it are compared. That is
//! near-linear where edges are short, and quadratic at worst.

use rayon::prelude::*;

use super::{Drawing, Point, Rect};
use crate::order::{Cover, Poset};

/// Drawings with more covers are not counted.
pub const MOST_COVERS: usize = 100_000;
/// Closer than this share of a drawing's size is touching.
pub(super) const TOUCHING: f64 = 1e-9;
/// Fewer pieces are counted before other threads could start.
const MOST_PIECES_FOR_ONE_THREAD: usize = 2_000;

/// How often edges cross or touch. Three edges through one point count 3.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// Every crossing.
    pub all: u64,
    /// Those in which neither edge is vertical.
    pub slanted: u64,
}

impl Count {
    const NONE: Self = Self { all: 0, slanted: 0 };

    fn plus(self, other: Self) -> Self {
        Self { all: self.all + other.all, slanted: self.slanted + other.slanted }
    }
}

/// The crossings of a drawing whose edges rise. `None` above [`MOST_COVERS`].
pub fn count(poset: &Poset, drawing: &Drawing) -> Option<Count> {
    count_among(poset.covers(), drawing)
}

/// The crossings between these edges only. `None` if they are more than [`MOST_COVERS`].
pub fn count_among(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Count> {
    let sweep = Sweep::new(covers, drawing)?;
    let count_from = |first| {
        let mut count = Count::NONE;
        sweep.meet_later(first, |meeting| {
            count.all += 1;
            if meeting.is_slanted {
                count.slanted += 1;
            }
        });
        count
    };
    let pieces = 0..sweep.pieces.len();
    if pieces.len() > MOST_PIECES_FOR_ONE_THREAD {
        Some(pieces.into_par_iter().map(count_from).reduce(|| Count::NONE, Count::plus))
    } else {
        Some(pieces.map(count_from).fold(Count::NONE, Count::plus))
    }
}

/// Where these edges cross; `None` if they do so more than `most` times, or are more than [`MOST_COVERS`].
pub fn locate(covers: impl Iterator<Item = Cover>, drawing: &Drawing, most: usize) -> Option<Vec<Point>> {
    let sweep = Sweep::new(covers, drawing)?;
    let mut points = Vec::new();
    for first in 0..sweep.pieces.len() {
        sweep.meet_later(first, |meeting| points.push(meeting.at));
        if points.len() > most {
            return None;
        }
    }
    Some(points)
}

/// One bent edge of each two edges that run along each other. Above [`MOST_COVERS`] none is looked for.
///
/// Two straight edges cannot do so unless an end of one lies on the other.
pub(super) fn bent_along_others(poset: &Poset, drawing: &Drawing) -> Vec<Cover> {
    let mut found = Vec::new();
    if drawing.bends.is_empty() {
        return found;
    }
    let Some(sweep) = Sweep::new(poset.covers(), drawing) else { return found };
    let covers: Vec<Cover> = poset.covers().collect();
    for first in 0..sweep.pieces.len() {
        sweep.compare_later(first, |a, b, shared| {
            let is_close = shared.gap_below.abs() <= sweep.tiny && shared.gap_above.abs() <= sweep.tiny;
            if is_close && shared.high - shared.low > sweep.tiny {
                let edges = [covers[a.edge as usize], covers[b.edge as usize]];
                found.extend(edges.into_iter().find(|edge| drawing.bends.contains_key(edge)));
            }
        });
    }
    found
}

/// An interval on one axis.
#[derive(Clone, Copy)]
struct Span {
    min: f64,
    max: f64,
}

/// A rising straight part of an edge.
#[derive(Clone, Copy)]
struct Piece {
    start: Point,
    top: f64,
    run_per_rise: f64,
    /// Which of the sweep's edges it belongs to.
    edge: u32,
    /// Whether the edge goes on above this piece.
    ends_in_bend: bool,
    /// What it covers along the sweep.
    along: Span,
    /// What it covers on the other axis.
    across: Span,
}

impl Piece {
    /// For a sweep from left to right.
    fn new([start, end]: [Point; 2], edge: usize, ends_in_bend: bool) -> Self {
        let Rect { min, max } = Rect::around([start, end]);
        Self {
            start,
            top: end.y,
            run_per_rise: (end.x - start.x) / (end.y - start.y),
            edge: edge as u32,
            ends_in_bend,
            along: Span { min: min.x, max: max.x },
            across: Span { min: min.y, max: max.y },
        }
    }

    #[inline]
    fn x_at(&self, y: f64) -> f64 {
        self.start.x + self.run_per_rise * (y - self.start.y)
    }

    /// Whether its edge goes on above this height.
    #[inline]
    fn passes(&self, y: f64) -> bool {
        self.top > y || self.ends_in_bend
    }
}

/// The heights that two pieces share, and how far the first is right of the second at the lowest and the highest.
struct Shared {
    low: f64,
    high: f64,
    gap_below: f64,
    gap_above: f64,
}

/// A place where two edges cross or touch.
struct Meeting {
    at: Point,
    /// Whether neither is vertical there.
    is_slanted: bool,
}

/// Pieces sorted along the axis on which they overlap least, so that most pairs are never looked at.
struct Sweep {
    pieces: Vec<Piece>,
    /// Closer than this is touching.
    tiny: f64,
}

impl Sweep {
    /// `None` above [`MOST_COVERS`].
    fn new(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Self> {
        let mut pieces = Vec::new();
        for (edge, cover) in covers.enumerate() {
            if edge == MOST_COVERS {
                return None;
            }
            let bends = drawing.bends_of(cover).len();
            for (index, ends) in drawing.pieces(cover).enumerate() {
                pieces.push(Piece::new(ends, edge, index < bends));
            }
        }
        let bounds = drawing.bounds();
        let total_run: f64 = pieces.iter().map(|piece| piece.along.max - piece.along.min).sum();
        let total_rise: f64 = pieces.iter().map(|piece| piece.across.max - piece.across.min).sum();
        let sweeps_upward = total_run * bounds.size().y >= total_rise * bounds.size().x;
        if sweeps_upward {
            for piece in &mut pieces {
                std::mem::swap(&mut piece.along, &mut piece.across);
            }
        }
        pieces.sort_unstable_by(|a, b| a.along.min.total_cmp(&b.along.min));
        Some(Self { pieces, tiny: bounds.longer_side() * TOUCHING })
    }

    /// Calls `compare` with a piece and each later one that comes near enough to meet it.
    #[inline]
    fn compare_later(&self, first: usize, mut compare: impl FnMut(&Piece, &Piece, Shared)) {
        let a = &self.pieces[first];
        for b in self.pieces[first + 1..].iter().take_while(|b| b.along.min <= a.along.max + self.tiny) {
            let low = a.start.y.max(b.start.y);
            let high = a.top.min(b.top);
            if low >= high || b.across.min > a.across.max + self.tiny || a.across.min > b.across.max + self.tiny {
                continue;
            }
            let gap_below = a.x_at(low) - b.x_at(low);
            let gap_above = a.x_at(high) - b.x_at(high);
            compare(a, b, Shared { low, high, gap_below, gap_above });
        }
    }

    /// Calls `found` wherever a piece meets a later one.
    #[inline]
    fn meet_later(&self, first: usize, mut found: impl FnMut(Meeting)) {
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
                let is_slanted = a.run_per_rise != 0.0 && b.run_per_rise != 0.0;
                found(Meeting { at: Point::new(a.x_at(y), y), is_slanted });
            }
        });
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::layout::{Layout, Structure};
    use crate::order::samples;

    /// Compares every two edges at every height where either has a corner.
    pub fn naive(poset: &Poset, drawing: &Drawing) -> u64 {
        let lines: Vec<Vec<Point>> = poset.covers().map(|cover| drawing.polyline(cover)).collect();
        let x_at = |line: &[Point], y: f64| {
            let piece = line.windows(2).find(|piece| piece[0].y <= y && y <= piece[1].y)?;
            Some(piece[0].towards(piece[1], (y - piece[0].y) / (piece[1].y - piece[0].y)).x)
        };
        let mut count = 0;
        for (i, a) in lines.iter().enumerate() {
            for b in &lines[..i] {
                let mut heights: Vec<f64> = a.iter().chain(b).map(|point| point.y).collect();
                heights.sort_by(f64::total_cmp);
                heights.dedup();
                let gaps = heights.iter().filter_map(|&y| Some(x_at(a, y)? - x_at(b, y)?));
                let sides: Vec<f64> = gaps.map(|gap| if gap.abs() <= 1e-9 { 0.0 } else { gap.signum() }).collect();
                let crossings = sides.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count();
                let touches = sides.windows(3).filter(|three| three[1] == 0.0).count();
                count += crossings + touches;
            }
        }
        count as u64
    }

    #[test]
    fn agrees_with_comparing_every_pair() {
        let mut rng = fastrand::Rng::with_seed(5);
        for poset in samples::random(150, 2..=16) {
            let positions =
                poset.levels().iter().map(|&level| Point::new(rng.f64() * 9.0, 4.0 * f64::from(level))).collect();
            let mut drawing = Drawing::new(Layout::Lr, &poset, positions, Structure::Plain);
            for cover in poset.covers() {
                if rng.bool() {
                    // Bends on a coarse grid often coincide, which must count once.
                    let bend = Point::new(rng.u8(..6).into(), drawing.positions[cover.lower].y + 2.0);
                    let taken = |(other, bends): (&Cover, &Vec<Point>)| {
                        bends[0] == bend && (other.lower == cover.lower || other.upper == cover.upper)
                    };
                    if !drawing.bends.iter().any(taken) {
                        drawing.bends.insert(cover, vec![bend]);
                    }
                }
            }
            let expected = naive(&poset, &drawing);
            assert_eq!(count(&poset, &drawing).map(|count| count.all), Some(expected));
            assert_eq!(locate(poset.covers(), &drawing, usize::MAX).unwrap().len() as u64, expected);
        }
    }
}
