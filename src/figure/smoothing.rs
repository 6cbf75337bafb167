//! Rounding each bend of an edge as widely as it can be without crossing more edges or coming near anything.

use std::collections::BTreeMap;

use super::curve::{Curve, Rounding};
use super::labels::Ground;
use crate::layout::{Point, Rect, is_sliver, segments_cross};
use crate::order::{Cover, Poset};

/// Each corner is tested against every edge. Above this many pairs of the two, corners stay sharp.
const MOST_PAIRS: usize = 600_000;
/// In pixels, as are the other lengths. A longer bow would stray too far from its line.
const LONGEST_REACH: f64 = 120.0;
/// The shares of its greatest reach that a bow tries, the widest first.
const SHARES: [f64; 7] = [1.0, 0.75, 0.55, 0.4, 0.27, 0.16, 0.08];
/// A bow can grow once the one inside it has.
const PASSES: usize = 3;
/// A bow keeps this far from other edges and from elements, unless its corner was nearer.
const MARGIN: f64 = 2.5;

/// The roundings of each bent edge's corners. `labels` are where the labels beside elements stand.
pub(super) fn roundings(poset: &Poset, ground: &Ground, labels: &[Rect]) -> BTreeMap<Cover, Vec<Rounding>> {
    let corner_count: usize = ground.lines.iter().map(|line| line.len() - 2).sum();
    if corner_count == 0 || corner_count * ground.lines.len() > MOST_PAIRS {
        return BTreeMap::new();
    }
    let mut smoother = Smoother {
        poset,
        ground,
        labels,
        covers: poset.covers().collect(),
        bounds: ground.lines.iter().map(|line| Rect::around(line.iter().copied())).collect(),
        drawn: ground.lines.clone(),
        roundings: ground.lines.iter().map(|line| vec![Rounding::default(); line.len() - 2]).collect(),
    };
    for _ in 0..PASSES {
        for (edge, line) in ground.lines.iter().enumerate() {
            for corner in 0..line.len() - 2 {
                smoother.widen(edge, corner);
            }
        }
    }
    smoother.covers.into_iter().zip(smoother.roundings).filter(|(_, roundings)| !roundings.is_empty()).collect()
}

/// Edges go by the indices of their covers.
struct Smoother<'a> {
    poset: &'a Poset,
    ground: &'a Ground<'a>,
    labels: &'a [Rect],
    covers: Vec<Cover>,
    bounds: Vec<Rect>,
    /// Points along each edge as it is rounded so far.
    drawn: Vec<Vec<Point>>,
    roundings: Vec<Vec<Rounding>>,
}

impl Smoother<'_> {
    fn widen(&mut self, edge: usize, corner: usize) {
        let line = &self.ground.lines[edge];
        let [before, at, after] = [line[corner], line[corner + 1], line[corner + 2]];
        // A piece between two corners is shared between their bows.
        let widest = [(before, corner == 0), (after, corner + 3 == line.len())]
            .map(|(neighbour, is_end)| (LONGEST_REACH / at.distance(neighbour)).min(if is_end { 1.0 } else { 0.5 }));
        let present = self.roundings[edge][corner];
        let stretch = [at.towards(before, widest[0]), at, at.towards(after, widest[1])];
        let with = |rounding: Rounding| Curve::rounded(&stretch, &[[0, 1].map(|side| rounding[side] / widest[side])]);
        let old = with(present).points();
        for share in SHARES.into_iter().take_while(|share| share * widest[0] > present[0]) {
            let rounding = widest.map(|reach| reach * share);
            if self.is_no_worse(edge, &with(rounding).points(), &old) {
                self.roundings[edge][corner] = rounding;
                self.drawn[edge] = Curve::rounded(line, &self.roundings[edge]).points();
                return;
            }
        }
    }

    /// Compares two courses of a stretch of an edge.
    fn is_no_worse(&self, edge: usize, new: &[Point], old: &[Point]) -> bool {
        let cover = self.covers[edge];
        let near = Rect::around(new.iter().chain(old).copied()).grown(MARGIN);
        for element in self.poset.elements().filter(|&element| !cover.touches(element)) {
            let (body, centre) = (self.ground.body(element).grown(MARGIN), self.ground.centres[element]);
            let clearance = |line| least(pieces(line).map(|(from, to)| body.clearance(centre, from, to)));
            if body.rect(centre).meets(near) && clearance(new) < clearance(old).min(1.0) {
                return false;
            }
        }
        for label in self.labels.iter().filter(|label| label.meets(near)) {
            let strikes = |line| pieces(line).any(|(from, to)| label.meets_segment(from, to));
            if strikes(new) && !strikes(old) {
                return false;
            }
        }
        for other in (0..self.covers.len()).filter(|&other| other != edge && self.bounds[other].meets(near)) {
            let theirs: Vec<Piece> =
                pieces(&self.drawn[other]).filter(|&(from, to)| near.meets_segment(from, to)).collect();
            let (before, after) = (Meetings::of(old, &theirs), Meetings::of(new, &theirs));
            let shares_an_end = self.covers[other].touches(cover.lower) || self.covers[other].touches(cover.upper);
            let comes_near =
                before.crossings == 0 && !shares_an_end && distance(new, &theirs) < distance(old, &theirs).min(MARGIN);
            if after.crossings > before.crossings || after.slivers > before.slivers || comes_near {
                return false;
            }
        }
        true
    }
}

type Piece = (Point, Point);

fn pieces(line: &[Point]) -> impl Iterator<Item = Piece> + '_ {
    line.windows(2).map(|ends| (ends[0], ends[1]))
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::INFINITY, f64::min)
}

/// Between a line and some pieces that it does not cross.
fn distance(line: &[Point], others: &[Piece]) -> f64 {
    let between = |(a, b): Piece, &(c, d): &Piece| {
        least(
            [(a, c, d), (b, c, d), (c, a, b), (d, a, b)]
                .into_iter()
                .map(|(end, from, to)| end.distance_to_segment(from, to)),
        )
    };
    least(pieces(line).flat_map(|piece| others.iter().map(move |other| between(piece, other))))
}

#[derive(Default)]
struct Meetings {
    crossings: usize,
    slivers: usize,
}

impl Meetings {
    fn of(line: &[Point], others: &[Piece]) -> Self {
        let mut meetings = Self::default();
        for piece in pieces(line) {
            for other in others.iter().filter(|&&other| segments_cross(piece, other)) {
                meetings.crossings += 1;
                meetings.slivers += usize::from(is_sliver(piece.1 - piece.0, other.1 - other.0));
            }
        }
        meetings
    }
}
