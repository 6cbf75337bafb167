//! The links, arrows, rules, dots and words that a step of an algorithm adds to a diagram.

use super::{Diagram, FAINT, scene_from_drawing};
use crate::figure::{Item, LabelPlaces, Paint, Role, Scene, Stroke};
use crate::layout::{Extra, Point, Tone};

// Lengths are in pixels.
const LINK_WIDTH: f64 = 1.6;
/// A faint rule is a grid line, and must be thinner than any edge.
const FAINT_WEIGHT: f64 = 0.6;
const PLAIN_WEIGHT: f64 = 1.1;
const STRONG_WEIGHT: f64 = 1.8;
/// A dot's radius is this much more than the weight of its tone, so that it shows on a rule.
const DOT_MARGIN: f64 = 1.2;
pub(super) const JOINT_RADIUS: f64 = 5.5;
const OUTLINE_WIDTH: f64 = 11.0;
const HEAD_LENGTH: f64 = 7.0;

fn role(tone: Tone) -> Role {
    match tone {
        Tone::Faint | Tone::Plain => Role::Edge,
        Tone::Focus => Role::Focus,
        Tone::Before => Role::Before,
        Tone::After => Role::After,
        Tone::Alert => Role::Alert,
    }
}

pub(super) fn paint(tone: Tone) -> Paint {
    if tone == Tone::Faint { role(tone).wash(FAINT) } else { role(tone).into() }
}

fn weight(tone: Tone) -> f64 {
    match tone {
        Tone::Faint => FAINT_WEIGHT,
        Tone::Plain => PLAIN_WEIGHT,
        _ => STRONG_WEIGHT,
    }
}

/// Whether it is painted under the edges.
pub(super) fn is_ground(extra: &Extra) -> bool {
    matches!(extra, Extra::Outline(..) | Extra::Rule(_, _, Tone::Faint))
}

/// Along a line of at least two points.
fn add_arrow(mut points: Vec<Point>, tone: Tone, scene: &mut Scene) {
    let Some(head) = points.pop() else { return };
    while points.len() > 1 && points[points.len() - 1].distance(head) < HEAD_LENGTH {
        points.pop();
    }
    let Some(&tail) = points.last() else { return };
    let back = (tail - head) * (HEAD_LENGTH / tail.distance(head).max(1.0));
    let aside = Point::new(back.y, -back.x) * 0.42;
    points.push(head + back);
    scene.push(Item::Line { points, stroke: Stroke::new(paint(tone), LINK_WIDTH) });
    scene.push(Item::Patch { points: vec![head, head + back - aside, head + back + aside], fill: paint(tone) });
}

fn add_dashes(points: Vec<Point>, tone: Tone, scene: &mut Scene) {
    scene.push(Item::Line { points, stroke: Stroke::new(paint(tone), LINK_WIDTH).dashed(5.0, 4.5) });
}

impl Diagram<'_> {
    /// Roughly where the arrows of the step run, in the scene.
    pub(crate) fn arrows(&self) -> Vec<[Point; 2]> {
        let course = |extra: &Extra| match *extra {
            Extra::Arrow(from, to, _) => Some([self.centre(from), self.centre(to)]),
            Extra::Push(element, by, _) => {
                let by = scene_from_drawing(by);
                let centre = self.centre(element);
                (by.length() > HEAD_LENGTH).then(|| [centre, centre + by * (1.0 + HEAD_LENGTH / by.length())])
            }
            _ => None,
        };
        self.marks.extras.iter().filter_map(course).collect()
    }

    pub(super) fn add_extra(&self, extra: &Extra, places: &LabelPlaces, scene: &mut Scene) {
        match *extra {
            // These come later, over the elements.
            Extra::Tag(..) | Extra::Pill(..) => {}
            Extra::Arrow(from, to, tone) => add_arrow(self.course_between(places, from, to), tone, scene),
            Extra::Push(element, by, tone) => {
                let by = scene_from_drawing(by);
                if by.length() > HEAD_LENGTH {
                    let tail = self.centre(element) + by * (self.extent(places, element).size().x / 2.0 / by.length());
                    add_arrow(vec![tail, tail + by], tone, scene);
                }
            }
            Extra::Link(from, to, tone) => add_dashes(self.course_between(places, from, to), tone, scene),
            Extra::Trail(ref points, tone) => {
                add_dashes(points.iter().copied().map(scene_from_drawing).collect(), tone, scene);
            }
            Extra::Rule(from, to, tone) => scene.push(Item::Line {
                points: vec![scene_from_drawing(from), scene_from_drawing(to)],
                stroke: Stroke::new(paint(tone), weight(tone)),
            }),
            Extra::Dot(at, tone) => scene.push(Item::Disc {
                centre: scene_from_drawing(at),
                radius: DOT_MARGIN + weight(tone),
                fill: paint(tone),
                stroke: None,
            }),
            Extra::Joint(at, tone) => scene.push(Item::Disc {
                centre: scene_from_drawing(at),
                radius: JOINT_RADIUS,
                fill: role(tone).tint(FAINT),
                stroke: Some(Stroke::new(paint(tone), weight(tone))),
            }),
            Extra::Outline(ref points, tone) => {
                // Piece by piece, since a broad line would have spikes at its sharp corners.
                let pale = role(tone).tint(FAINT);
                let points: Vec<Point> = points.iter().copied().map(scene_from_drawing).collect();
                for piece in points.windows(2) {
                    scene.push(Item::Line { points: piece.to_vec(), stroke: Stroke::new(pale, OUTLINE_WIDTH) });
                }
                for centre in points {
                    scene.push(Item::Disc { centre, radius: OUTLINE_WIDTH / 2.0, fill: pale, stroke: None });
                }
            }
            Extra::Text(at, ref text, tone) => scene.write(text, scene_from_drawing(at), Extra::TEXT_SIZE, paint(tone)),
        }
    }
}
