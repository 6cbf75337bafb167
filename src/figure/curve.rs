//! A line with rounded corners.

use crate::layout::Point;

/// A bow is followed closely enough for tests and for the pointer by this many straight pieces.
const PIECES_PER_BOW: usize = 6;
/// So many halvings find where a curve leaves a shape, to far less than a pixel.
const HALVINGS: usize = 16;

/// Straight pieces and quadratic Bézier curves, end to end.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    pub(super) start: Point,
    pub(super) segments: Vec<Segment>,
}

/// A part of a curve, which begins where the one before it ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Segment {
    /// `None` if it is straight.
    pub control: Option<Point>,
    pub end: Point,
}

/// How far a corner's bow reaches along the piece before it and the one after it, as shares of their lengths.
pub(super) type Rounding = [f64; 2];

impl Segment {
    fn at(self, start: Point, t: f64) -> Point {
        match self.control {
            Some(control) => start.towards(control, t).towards(control.towards(self.end, t), t),
            None => start.towards(self.end, t),
        }
    }
}

impl Curve {
    /// The line through these points. `roundings` has one for each corner, or none at all.
    pub(super) fn rounded(points: &[Point], roundings: &[Rounding]) -> Self {
        let mut curve = Self { start: points[0], segments: Vec::new() };
        for (index, corner) in points.windows(3).enumerate() {
            let [back, forward] = roundings.get(index).copied().unwrap_or_default();
            curve.line_to(corner[1].towards(corner[0], back));
            if back > 0.0 {
                curve.segments.push(Segment { control: Some(corner[1]), end: corner[1].towards(corner[2], forward) });
            }
        }
        curve.line_to(points[points.len() - 1]);
        curve
    }

    fn end(&self) -> Point {
        self.segments.last().map_or(self.start, |segment| segment.end)
    }

    fn line_to(&mut self, end: Point) {
        /// Two bows that meet have a piece between them that is no longer than rounding errors.
        const NO_LENGTH: f64 = 1e-6;
        if self.segments.is_empty() || self.end().distance(end) > NO_LENGTH {
            self.segments.push(Segment { control: None, end });
        }
    }

    pub(super) fn is_straight_throughout(&self) -> bool {
        self.segments.iter().all(|segment| segment.control.is_none())
    }

    /// Points along it, from its start.
    pub fn points(&self) -> Vec<Point> {
        self.points_with(PIECES_PER_BOW)
    }

    /// The same, with each bow in this many straight pieces.
    pub fn points_with(&self, pieces_per_bow: usize) -> Vec<Point> {
        let mut points = vec![self.start];
        let mut start = self.start;
        for segment in &self.segments {
            if segment.control.is_some() {
                points.extend((1..pieces_per_bow).map(|step| segment.at(start, step as f64 / pieces_per_bow as f64)));
            }
            points.push(segment.end);
            start = segment.end;
        }
        points.dedup();
        points
    }

    pub(super) fn shift(&mut self, by: Point) {
        self.start = self.start + by;
        for segment in &mut self.segments {
            segment.control = segment.control.map(|control| control + by);
            segment.end = segment.end + by;
        }
    }

    /// Cuts off what lies inside a convex shape at its start, and inside another at its end.
    pub(super) fn trim(&mut self, is_in_first: impl Fn(Point) -> bool, is_in_last: impl Fn(Point) -> bool) {
        self.trim_start(is_in_first);
        self.reverse();
        self.trim_start(is_in_last);
        self.reverse();
    }

    fn trim_start(&mut self, is_inside: impl Fn(Point) -> bool) {
        // Where the two shapes overlap there is nothing to see, and it stays whole.
        let Some(leaving) = self.segments.iter().position(|segment| !is_inside(segment.end)) else { return };
        if let Some(hidden) = self.segments.drain(..leaving).next_back() {
            self.start = hidden.end;
        }
        let segment = &mut self.segments[0];
        let (mut inside, mut outside) = (0.0, 1.0);
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(inside, outside);
            if is_inside(segment.at(self.start, middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        self.start = segment.at(self.start, inside);
        segment.control = segment.control.map(|control| control.towards(segment.end, inside));
    }

    fn reverse(&mut self) {
        for segment in &mut self.segments {
            std::mem::swap(&mut self.start, &mut segment.end);
        }
        self.segments.reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trimming_leaves_the_rest_where_it_was() {
        let corners = [Point::ZERO, Point::new(0.0, 20.0), Point::new(40.0, 30.0)];
        let whole = Curve::rounded(&corners, &[[1.0, 0.5]]);
        let mut trimmed = whole.clone();
        trimmed.trim(|at| at.y < 10.0, |at| at.x > 30.0);
        assert!((trimmed.start.y - 10.0).abs() < 0.01 && (trimmed.end().x - 30.0).abs() < 0.01);
        let fine = whole.points_with(200);
        for point in trimmed.points() {
            assert!(fine.windows(2).any(|piece| point.distance_to_segment(piece[0], piece[1]) < 0.01));
        }
    }
}
