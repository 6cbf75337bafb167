//! Counting and finding the places where two edges cross or touch, shared ends aside.

use rayon::prelude::*;

use super::{Drawing, Point, Rect};
use crate::order::{Cover, Poset};

/// Drawings with more covers are not counted.
pub const MOST_COVERS: usize = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    pub all: u64,
    /// Those in which neither edge is vertical.
    pub slanted: u64,
}

pub fn count(poset: &Poset, drawing: &Drawing) -> Option<Count> {
    count_among(poset.covers(), drawing)
}

/// The crossings between these edges only.
pub fn count_among(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Count> {
    let sweep = Sweep::new(covers, drawing)?;
    let from = |first| {
        let (mut all, mut slanted) = (0, 0);
        sweep.meet_later(first, |_, is_slanted| (all, slanted) = (all + 1, slanted + u64::from(is_slanted)));
        (all, slanted)
    };
    let (pieces, add) = (0..sweep.pieces.len(), |a: (u64, u64), b: (u64, u64)| (a.0 + b.0, a.1 + b.1));
    let (all, slanted) = if pieces.len() > 2000 {
        pieces.into_par_iter().map(from).reduce(|| (0, 0), add)
    } else {
        pieces.map(from).fold((0, 0), add)
    };
    Some(Count { all, slanted })
}

/// Where these edges cross; `None` if they do so more than `most` times.
pub fn locate(covers: impl Iterator<Item = Cover>, drawing: &Drawing, most: usize) -> Option<Vec<Point>> {
    let sweep = Sweep::new(covers, drawing)?;
    let mut points = Vec::new();
    for first in 0..sweep.pieces.len() {
        sweep.meet_later(first, |point, _| points.push(point));
        if points.len() > most {
            return None;
        }
    }
    Some(points)
}

/// A rising straight part of an edge.
#[derive(Clone, Copy)]
struct Piece {
    start: Point,
    top: f64,
    run_per_rise: f64,
    /// Whether the edge goes on above this piece.
    ends_in_bend: bool,
    /// The ranges covered along the sweep and across it.
    along: (f64, f64),
    across: (f64, f64),
}

impl Piece {
    #[inline]
    fn x_at(&self, y: f64) -> f64 {
        self.start.x + self.run_per_rise * (y - self.start.y)
    }
}

/// Pieces sorted along the axis on which they overlap least, so that most pairs are never looked at.
struct Sweep {
    pieces: Vec<Piece>,
    /// Closer than this is touching.
    tiny: f64,
}

impl Sweep {
    fn new(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Self> {
        let mut pieces = Vec::new();
        for (i, cover) in covers.enumerate() {
            if i == MOST_COVERS {
                return None;
            }
            let line = drawing.polyline(cover);
            pieces.extend(line.windows(2).enumerate().map(|(i, ends)| {
                let (rise, Rect { min, max }) = (ends[1] - ends[0], Rect::around([ends[0], ends[1]]));
                Piece {
                    start: ends[0],
                    top: ends[1].y,
                    run_per_rise: rise.x / rise.y,
                    ends_in_bend: i + 2 < line.len(),
                    along: (min.x, max.x),
                    across: (min.y, max.y),
                }
            }));
        }
        let size = drawing.bounds().size();
        let length = |range: fn(&Piece) -> (f64, f64)| pieces.iter().map(range).map(|(a, b)| b - a).sum::<f64>();
        if length(|piece| piece.along) * size.y >= length(|piece| piece.across) * size.x {
            pieces.iter_mut().for_each(|piece| std::mem::swap(&mut piece.along, &mut piece.across));
        }
        pieces.sort_unstable_by(|a, b| a.along.0.total_cmp(&b.along.0));
        Some(Self { pieces, tiny: size.x.max(size.y) * 1e-9 })
    }

    #[inline]
    fn meet_later(&self, first: usize, mut found: impl FnMut(Point, bool)) {
        let a = &self.pieces[first];
        for b in self.pieces[first + 1..].iter().take_while(|b| b.along.0 <= a.along.1 + self.tiny) {
            let (low, high) = (a.start.y.max(b.start.y), a.top.min(b.top));
            if low >= high || b.across.0 > a.across.1 + self.tiny || a.across.0 > b.across.1 + self.tiny {
                continue;
            }
            let (below, above) = (a.x_at(low) - b.x_at(low), a.x_at(high) - b.x_at(high));
            // A meeting at a bend belongs to the pair of pieces below it.
            let meets = if above.abs() <= self.tiny {
                [a, b].iter().all(|piece| piece.top > high || piece.ends_in_bend)
            } else {
                below.abs() > self.tiny && (below > 0.0) != (above > 0.0)
            };
            if meets {
                let y = if above.abs() <= self.tiny { high } else { low + (high - low) * below / (below - above) };
                found(Point::new(a.x_at(y), y), a.run_per_rise != 0.0 && b.run_per_rise != 0.0);
            }
        }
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
                let sides: Vec<i32> = gaps.map(|gap| i32::from(gap > 1e-9) - i32::from(gap < -1e-9)).collect();
                count += sides.windows(2).filter(|pair| pair[0] * pair[1] < 0).count();
                count += sides.windows(3).filter(|three| three[1] == 0).count();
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
