//! The course of an arrow or a link between two elements. It bows where a straight one would pass behind a third.

use super::Diagram;
use crate::figure::{Curve, LabelPlaces, UNIT};
use crate::layout::Point;
use crate::order::Element;

/// In a larger diagram links are straight, since few could be kept clear.
const MOST_ELEMENTS_TO_AVOID: usize = 40;
/// How far the control point of a bow lies to the side, in pixels. The first that is clear is taken.
const SWAYS: [f64; 11] = [0.0, 26.0, -26.0, 44.0, -44.0, 64.0, -64.0, 90.0, -90.0, 125.0, -125.0];
const PIECES: usize = 16;
/// Between the line and the elements at its ends, and those that it passes.
const GAP: f64 = 2.0;
const MARGIN: f64 = 3.0;

impl Diagram<'_> {
    /// From the outline of one element to that of the other, in the scene.
    pub(super) fn course_between(&self, places: &LabelPlaces, from: Element, to: Element) -> Vec<Point> {
        let (tail, head) = (self.centre(from), self.centre(to));
        let aside = Point::new(head.y - tail.y, tail.x - head.x) * tail.distance(head).max(1.0).recip();
        let course = |sway: f64| {
            let mut curve = if sway == 0.0 {
                Curve::rounded(&[tail, head], &[])
            } else {
                Curve::rounded(&[tail, tail.towards(head, 0.5) + aside * sway, head], &[[1.0, 1.0]])
            };
            curve.trim(|at| self.is_near(places, from, [at, at], GAP), |at| self.is_near(places, to, [at, at], GAP));
            curve.points_with(PIECES)
        };
        let is_clear = |points: &Vec<Point>| {
            let mut others = self.poset.elements().filter(|&other| other != from && other != to);
            others.all(|other| points.windows(2).all(|ends| !self.is_near(places, other, [ends[0], ends[1]], MARGIN)))
        };
        let sways = if self.poset.len() <= MOST_ELEMENTS_TO_AVOID { &SWAYS[..] } else { &[] };
        sways.iter().map(|&sway| course(sway)).find(is_clear).unwrap_or_else(|| course(0.0))
    }

    /// Whether a segment comes within so many pixels of an element.
    fn is_near(&self, places: &LabelPlaces, element: Element, [from, to]: [Point; 2], margin: f64) -> bool {
        let body = places.bodies[element];
        if body.is_round {
            self.centre(element).distance_to_segment(from, to) < body.half.x * UNIT + margin
        } else {
            self.extent(places, element).grown(margin).meets_segment(from, to)
        }
    }
}
