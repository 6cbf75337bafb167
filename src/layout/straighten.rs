//! Taking out the bends that an edge does not need, and giving the others room to be rounded.

use super::bodies::{Bodies, PIXEL};
use super::geometry::segments_cross;
use super::{Drawing, Point, Rect, clearance};
use crate::order::{Cover, Element, Poset};

/// Above this only the bends that lie on a straight line go, as each of the others is tried against every edge.
pub(super) const MOST_TO_TRY: usize = 3_000;
/// A bend this near the line between its neighbours is none.
const STRAIGHT: f64 = 1e-9;
/// A shortcut keeps this far from an element's outline, and at least [`LEAST_CLEARANCE`] from its centre.
const MARGIN: f64 = 6.0 * PIXEL;
/// The pieces beside a bend may come nearer, since that is often the only way to a smooth curve.
const MARGIN_AT_A_BEND: f64 = 3.0 * PIXEL;
const LEAST_CLEARANCE: f64 = 0.22;
/// A shortcut that passes nearer to another edge's corner would seem to touch it.
const CORNER_CLEARANCE: f64 = 3.0 * PIXEL;
/// Pieces further than this from an edge's bounds cannot matter to it. It exceeds [`CORNER_CLEARANCE`] and any move.
const REACH: f64 = 0.5;
/// One bend takes the place of two if the edge gets no longer than this much, and each of its pieces still rises so far.
const MOST_DETOUR: f64 = 0.45;
const LEAST_RISE: f64 = 0.1;
/// The one bend lies no further than this outside the bounds of the two.
const MOST_BULGE: f64 = 0.1;
/// A corner is rounded by cutting it off, so one that hugs an element must first move away. The sharpest moves this far,
/// or by the first of these shares for which there is room.
const EASING: f64 = 0.4;
const EASING_SHARES: [f64; 3] = [1.0, 0.65, 0.35];
/// A corner that turns by under 30 degrees looks smooth as it is. This is twice the sine of half that angle.
const GENTLE_TURN: f64 = 0.52;
/// Straightening one edge can clear the way for an earlier one.
const PASSES: usize = 4;

/// Replaces each run of bends by a shortcut, or two bends by one, where that crosses no more edges and comes near no
/// element or other bend.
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
    let mut reshape = |drawing: &mut Drawing, change: &dyn Fn(&Surroundings, &[Point]) -> Vec<Point>| {
        for &cover in bent {
            let Some(index) = poset.cover_index(cover.lower, cover.upper) else { continue };
            if lines[index].len() <= 2 {
                continue;
            }
            // Taking it out leaves the other edges in `lines`.
            let line = std::mem::take(&mut lines[index]);
            let others = pieces_near(&lines, &line);
            let around = Surroundings { drawing, by_height: &by_height, bodies: &bodies, reach, cover, others };
            let changed = change(&around, &line);
            drawing.set_bends(cover, changed[1..changed.len() - 1].to_vec());
            lines[index] = changed;
        }
    };
    for _ in 0..PASSES {
        let bends_before = drawing.bend_count();
        reshape(drawing, &|around, line| around.with_bends_merged(around.shortened(line)));
        if drawing.bend_count() == bends_before {
            break;
        }
    }
    reshape(drawing, &|around, line| around.eased(line.to_vec()));
}

fn pieces_near(lines: &[Vec<Point>], line: &[Point]) -> Vec<(Point, Point)> {
    let reach = Rect::around(line.iter().copied()).grown(REACH);
    let pieces = lines.iter().flat_map(|line| line.windows(2)).map(|piece| (piece[0], piece[1]));
    pieces.filter(|&(from, to)| reach.meets_segment(from, to)).collect()
}

/// The places to try for one bend in place of a path's two: between them, and on towards the point where its outer
/// pieces would meet. All are within the path's bounds, where the other edges are known.
fn merged_bends(path: [Point; 4]) -> impl Iterator<Item = Point> {
    let [from, one, other, to] = path;
    let middle = one.towards(other, 0.5);
    let meeting = from.towards(one, (to - from).cross(other - to) / (one - from).cross(other - to));
    let bounds = Rect::around(path).grown(MOST_BULGE);
    let places = [middle, middle.towards(meeting, 0.5), meeting];
    places.into_iter().filter(move |&place| place.is_finite() && bounds.contains(place))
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

    fn with_bends_merged(&self, mut line: Vec<Point>) -> Vec<Point> {
        let mut first = 0;
        while let Some(&[from, one, other, to]) = line.get(first..first + 4) {
            let path = [from, one, other, to];
            match merged_bends(path).find(|&bend| self.may_bend_at(bend, &path)) {
                Some(bend) => {
                    line[first + 1] = bend;
                    line.remove(first + 2);
                }
                None => first += 1,
            }
        }
        line
    }

    /// The edge with each sharp corner moved away from the element that it turns round.
    fn eased(&self, mut line: Vec<Point>) -> Vec<Point> {
        for index in 1..line.len() - 1 {
            let path = [line[index - 1], line[index], line[index + 1]];
            let heading = |from: Point, to: Point| (to - from) * from.distance(to).recip();
            // The sharper the turn, the longer this is.
            let outward = heading(path[0], path[1]) - heading(path[1], path[2]);
            let cut = [path[1], path[1] - outward * EASING];
            let near = clearance::near_line(self.drawing, self.by_height, &cut, self.reach + EASING);
            let is_in_the_cut = |&element: &Element| {
                let body = self.bodies[element].grown(MARGIN).at_least(LEAST_CLEARANCE);
                !self.cover.touches(element) && body.clearance(self.drawing.positions[element], cut[0], cut[1]) < 1.0
            };
            if outward.length() > GENTLE_TURN && near.iter().any(is_in_the_cut) {
                let step = outward * (EASING / outward.length().max(1.0));
                let mut places = EASING_SHARES.into_iter().map(|share| path[1] + step * share);
                line[index] = places.find(|&place| self.may_bend_at(place, &path)).unwrap_or(path[1]);
            }
        }
        line
    }

    /// Whether this one bend can take the place of all those of the path.
    fn may_bend_at(&self, bend: Point, path: &[Point]) -> bool {
        let (from, to) = (path[0], path[path.len() - 1]);
        let length: f64 = path.windows(2).map(|piece| piece[0].distance(piece[1])).sum();
        (from.y + LEAST_RISE..to.y - LEAST_RISE).contains(&bend.y)
            && from.distance(bend) + bend.distance(to) <= length + MOST_DETOUR
            && self.others.iter().all(|&(start, end)| bend.distance_to_segment(start, end) >= CORNER_CLEARANCE)
            && self.is_clear([from, bend], MARGIN_AT_A_BEND)
            && self.is_clear([bend, to], MARGIN_AT_A_BEND)
            && self.crossings(&[from, bend, to]) <= self.crossings(path)
    }

    fn may_cut_short(&self, path: &[Point]) -> bool {
        let shortcut = [path[0], path[path.len() - 1]];
        self.is_clear(shortcut, MARGIN) && self.crossings(&shortcut) <= self.crossings(path)
    }

    fn is_clear(&self, [from, to]: [Point; 2], margin: f64) -> bool {
        let near = clearance::near_line(self.drawing, self.by_height, &[from, to], self.reach);
        let is_missed = |element: Element| {
            let body = self.bodies[element].grown(margin).at_least(LEAST_CLEARANCE);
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
