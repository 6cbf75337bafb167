//! Taking out the bends that an edge does not need.

use super::bodies::{Bodies, PIXEL};
use super::geometry::segments_cross;
use super::{Drawing, Point, Rect, clearance};
use crate::order::{Cover, Element, Poset};

/// Above this only the bends that lie on a straight line go, as each of the others is tried against every edge.
pub(super) const MOST_TO_TRY: usize = 3_000;
/// A bend this near the line between its neighbours is none.
const STRAIGHT: f64 = 1e-9;
/// A shortcut keeps this far from an element's outline, and at least [`LEAST_CLEARANCE`] from its centre.
const MARGIN: f64 = 3.0 * PIXEL;
const LEAST_CLEARANCE: f64 = 0.22;
/// A shortcut that passes nearer to another edge's corner would seem to touch it.
const CORNER_CLEARANCE: f64 = 3.0 * PIXEL;
/// Pieces further than this from an edge's bounds cannot matter to it. It exceeds [`CORNER_CLEARANCE`].
const REACH: f64 = 0.2;
/// Straightening one edge can clear the way for an earlier one.
const PASSES: usize = 4;

/// Replaces each run of bends by a shortcut where that crosses no more edges and comes near no element or other bend.
pub(super) fn straighten(poset: &Poset, drawing: &mut Drawing) {
    let bent: Vec<Cover> = drawing.bends.keys().copied().collect();
    for &cover in &bent {
        drawing.set_bends(cover, real_turns(&drawing.polyline(cover)));
    }
    if poset.cover_count() <= MOST_TO_TRY {
        take_shortcuts(poset, drawing, &bent);
    }
}

fn real_turns(line: &[Point]) -> Vec<Point> {
    let turns = line.windows(3).filter(|three| three[1].distance_to_segment(three[0], three[2]) > STRAIGHT);
    turns.map(|three| three[1]).collect()
}

fn take_shortcuts(poset: &Poset, drawing: &mut Drawing, bent: &[Cover]) {
    let by_height = clearance::by_height(drawing);
    let bodies = Bodies::in_drawing(poset, drawing);
    let reach = (bodies.largest().length() + MARGIN).max(LEAST_CLEARANCE);
    let mut lines: Vec<Vec<Point>> = poset.covers().map(|cover| drawing.polyline(cover)).collect();
    for _ in 0..PASSES {
        let bends_before = drawing.bend_count();
        for &cover in bent {
            let Some(index) = poset.cover_index(cover.lower, cover.upper) else { continue };
            if lines[index].len() <= 2 {
                continue;
            }
            // Taking it out leaves the other edges in `lines`.
            let line = std::mem::take(&mut lines[index]);
            let others = pieces_near(&lines, &line);
            let shorter =
                Surroundings { drawing, by_height: &by_height, bodies: &bodies, reach, cover, others }.shortened(&line);
            drawing.set_bends(cover, shorter[1..shorter.len() - 1].to_vec());
            lines[index] = shorter;
        }
        if drawing.bend_count() == bends_before {
            break;
        }
    }
}

fn pieces_near(lines: &[Vec<Point>], line: &[Point]) -> Vec<(Point, Point)> {
    let reach = Rect::around(line.iter().copied()).grown(REACH);
    let pieces = lines.iter().flat_map(|line| line.windows(2)).map(|piece| (piece[0], piece[1]));
    pieces.filter(|&(from, to)| reach.meets_segment(from, to)).collect()
}

/// What a shortcut of one edge must keep clear of.
struct Surroundings<'a> {
    drawing: &'a Drawing,
    by_height: &'a [Element],
    bodies: &'a Bodies,
    /// No element whose centre is further from a shortcut is in its way.
    reach: f64,
    cover: Cover,
    /// The pieces of other edges.
    others: Vec<(Point, Point)>,
}

impl Surroundings<'_> {
    /// The edge's points, going from each straight to the furthest that a shortcut reaches.
    fn shortened(&self, line: &[Point]) -> Vec<Point> {
        let mut shorter = vec![line[0]];
        let mut from = 0;
        while from + 1 < line.len() {
            let furthest = (from + 2..line.len()).rev().find(|&to| self.may_cut_short(&line[from..=to]));
            from = furthest.unwrap_or(from + 1);
            shorter.push(line[from]);
        }
        shorter
    }

    fn may_cut_short(&self, path: &[Point]) -> bool {
        let shortcut = [path[0], path[path.len() - 1]];
        self.is_clear(shortcut) && self.crossings(&shortcut) <= self.crossings(path)
    }

    fn is_clear(&self, [from, to]: [Point; 2]) -> bool {
        let near = clearance::near_line(self.drawing, self.by_height, &[from, to], self.reach);
        let is_missed = |element: Element| {
            let body = self.bodies[element].grown(MARGIN).at_least(LEAST_CLEARANCE);
            self.cover.touches(element) || body.clearance(self.drawing.positions[element], from, to) >= 1.0
        };
        let is_hugged =
            |corner: Point| corner != from && corner != to && corner.distance_to_segment(from, to) < CORNER_CLEARANCE;
        near.into_iter().all(is_missed) && !self.others.iter().any(|&(start, end)| is_hugged(start) || is_hugged(end))
    }

    fn crossings(&self, path: &[Point]) -> usize {
        let mut crossings = 0;
        for piece in path.windows(2) {
            crossings += self.others.iter().filter(|&&other| segments_cross((piece[0], piece[1]), other)).count();
        }
        crossings
    }
}
