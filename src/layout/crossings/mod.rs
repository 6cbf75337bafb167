//! Counting and finding the places where two edges cross or touch, shared ends aside.
//!
//! Where edges are short, a `sweep` compares the few pieces that come near each other. Where it would have to compare
//! too many, the crossings are counted as `inversions`.

mod inversions;
mod piece;
mod sweep;

use super::{Drawing, Point};
use crate::order::{Cover, Poset};
use piece::Piece;
use sweep::Sweep;

/// Drawings with more covers are not counted.
pub const MOST_COVERS: usize = 100_000;
/// Closer than this share of a drawing's size is touching.
pub(super) const TOUCHING: f64 = 1e-9;
/// The search for the places of crossings is given up after comparing this many pairs of pieces, in about a second.
const MOST_COMPARISONS_TO_LOCATE: usize = 200_000_000;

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

    fn one(is_slanted: bool) -> Self {
        Self { all: 1, slanted: is_slanted.into() }
    }

    fn plus(self, other: Self) -> Self {
        Self { all: self.all + other.all, slanted: self.slanted + other.slanted }
    }

    fn less(self, other: Self) -> Self {
        Self { all: self.all.saturating_sub(other.all), slanted: self.slanted.saturating_sub(other.slanted) }
    }
}

/// The crossings of a drawing whose edges rise. `None` above [`MOST_COVERS`].
pub fn count(poset: &Poset, drawing: &Drawing) -> Option<Count> {
    count_among(poset.covers(), drawing)
}

/// The crossings between these edges only. `None` if they are more than [`MOST_COVERS`].
pub fn count_among(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Count> {
    let pieces = Piece::all_of(covers, drawing)?;
    let tiny = touching_distance(drawing);
    let sweep = Sweep::new(&pieces, tiny);
    Some(if sweep.is_crowded() { inversions::count(&pieces, tiny) } else { sweep.count() })
}

/// Where these edges cross; `None` if they do so more than `most` times, or are more than [`MOST_COVERS`]. It is
/// `None` too if their crossings are hidden among hundreds of millions of pairs that come close and do not cross.
pub fn locate(covers: impl Iterator<Item = Cover>, drawing: &Drawing, most: usize) -> Option<Vec<Point>> {
    let pieces = Piece::all_of(covers, drawing)?;
    let tiny = touching_distance(drawing);
    let sweep = Sweep::new(&pieces, tiny);
    // In a crowd the count tells when all have been found, which in a large fan is before the search begins.
    let total = if sweep.is_crowded() { Some(inversions::count(&pieces, tiny).all) } else { None };
    if total.is_some_and(|total| total > most as u64) {
        return None;
    }
    let mut points = Vec::new();
    let mut comparisons = 0;
    for first in 0..sweep.piece_count() {
        if total == Some(points.len() as u64) {
            break;
        }
        comparisons += sweep.comparisons_from(first);
        sweep.meet_later(first, |meeting| points.push(meeting.at));
        if points.len() > most || comparisons > MOST_COMPARISONS_TO_LOCATE {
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
    let Some(mut pieces) = Piece::all_of(poset.covers(), drawing) else { return found };
    let covers: Vec<Cover> = poset.covers().collect();
    let tiny = touching_distance(drawing);
    // Two pieces that touch at two heights are all but parallel, so no others need be compared.
    let widest_angle = 2.0 * tiny / least_step_in_height(&pieces).max(tiny);
    pieces.sort_by(|a, b| a.run_per_rise.total_cmp(&b.run_per_rise));
    for parallel in pieces.chunk_by(|a, b| b.run_per_rise - a.run_per_rise <= widest_angle) {
        let sweep = Sweep::leaning(parallel, parallel[parallel.len() / 2].run_per_rise, tiny);
        for first in 0..sweep.piece_count() {
            sweep.compare_later(first, |a, b, shared| {
                let is_close = shared.gap_below.abs() <= tiny && shared.gap_above.abs() <= tiny;
                if is_close && shared.high - shared.low > tiny {
                    let edges = [covers[a.edge as usize], covers[b.edge as usize]];
                    found.extend(edges.into_iter().find(|edge| drawing.bends.contains_key(edge)));
                }
            });
        }
    }
    found
}

fn touching_distance(drawing: &Drawing) -> f64 {
    drawing.size() * TOUCHING
}

/// Between two different heights at which pieces end.
fn least_step_in_height(pieces: &[Piece]) -> f64 {
    let mut heights: Vec<f64> = pieces.iter().flat_map(|piece| [piece.start.y, piece.top]).collect();
    heights.sort_unstable_by(f64::total_cmp);
    heights.dedup();
    heights.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::layout::layered::{self, Reduction};
    use crate::layout::{Layout, Options, Recorder, Structure};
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
            assert_both_ways_agree(&poset, &drawing);
        }
    }

    fn assert_both_ways_agree(poset: &Poset, drawing: &Drawing) {
        let pieces = Piece::all_of(poset.covers(), drawing).unwrap();
        let tiny = touching_distance(drawing);
        assert_eq!(inversions::count(&pieces, tiny), Sweep::new(&pieces, tiny).count());
    }

    #[test]
    fn inversions_agree_with_the_sweep_on_rows_near_rows_and_off_them() {
        let mut rng = fastrand::Rng::with_seed(6);
        for name in ["random:400,4", "boolean:7", "complete:20,20,20", "n-free:300"] {
            let poset = samples::named(name);
            let mut drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            for lift in [0.0, 0.01, 0.2] {
                for position in &mut drawing.positions {
                    position.y += lift * rng.f64();
                }
                assert_both_ways_agree(&poset, &drawing);
            }
        }
    }

    #[test]
    fn inversions_agree_with_the_sweep_on_bent_edges() {
        for poset in samples::family("random:80,3", 4) {
            let drawing = layered::draw(&poset, Reduction::Nothing, &Options::default(), &mut Recorder::off()).unwrap();
            assert_both_ways_agree(&poset, &drawing);
        }
    }

    #[test]
    fn crowds_are_counted_without_visiting_their_pairs() {
        for (name, expected) in [("complete:1,60000", 0), ("complete:200,200", 19_900 * 19_900)] {
            let poset = samples::named(name);
            let drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            assert_eq!(drawing.crossings, Some(expected));
            assert_eq!(locate(poset.covers(), &drawing, 600), (expected == 0).then(Vec::new));
        }
    }

    #[test]
    fn edges_along_each_other_are_found_at_any_slope() {
        let poset = samples::parse("a<b c<d");
        for run in [0.0, 0.3, -7.0] {
            let on_line = |y: f64| Point::new(run * y, y);
            let mut drawing = Drawing::new(Layout::Layered, &poset, vec![Point::ZERO; 4], Structure::Plain);
            let [a, b, c, d] = ["a", "b", "c", "d"].map(|id| poset.find(id).unwrap());
            drawing.positions[a] = on_line(0.0);
            drawing.positions[b] = on_line(3.0);
            drawing.positions[c] = Point::new(40.0, 0.0);
            drawing.positions[d] = Point::new(40.0, 3.0);
            drawing.set_bends(Cover::new(c, d), vec![on_line(1.0), on_line(2.0)]);
            assert_eq!(bent_along_others(&poset, &drawing), [Cover::new(c, d)]);
            drawing.set_bends(Cover::new(c, d), vec![on_line(1.0), on_line(2.0) + Point::new(0.01, 0.0)]);
            assert_eq!(bent_along_others(&poset, &drawing), []);
        }
    }
}
