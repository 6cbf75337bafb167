//! The links, rules, dots and words that a step of an algorithm adds to a diagram.

use super::{Diagram, FAINT, scene_from_drawing};
use crate::figure::{Item, Paint, Role, Scene, Stroke};
use crate::layout::{Extra, Tone};

// Lengths are in pixels.
const LINK_WIDTH: f64 = 1.6;
/// A faint rule is a grid line, and must be thinner than any edge.
const FAINT_WEIGHT: f64 = 0.6;
const STRONG_WEIGHT: f64 = 1.8;
/// A dot's radius is this much more than the weight of its tone, so that it shows on a rule.
const DOT_MARGIN: f64 = 1.2;
const TEXT_SIZE: f64 = 11.0;

fn paint(tone: Tone) -> Paint {
    match tone {
        Tone::Faint => Role::Edge.wash(FAINT),
        Tone::Focus => Role::Focus.into(),
        Tone::Before => Role::Before.into(),
        Tone::After => Role::After.into(),
        Tone::Alert => Role::Alert.into(),
    }
}

fn weight(tone: Tone) -> f64 {
    if tone == Tone::Faint { FAINT_WEIGHT } else { STRONG_WEIGHT }
}

impl Diagram<'_> {
    pub(super) fn add_extra(&self, extra: &Extra, scene: &mut Scene) {
        match *extra {
            Extra::Link(from, to, tone) => scene.push(Item::Line {
                points: vec![self.centre(from), self.centre(to)],
                stroke: Stroke::new(paint(tone), LINK_WIDTH).dashed(5.0, 4.5),
            }),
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
            Extra::Text(at, ref text, tone) => scene.write(text, scene_from_drawing(at), TEXT_SIZE, paint(tone)),
        }
    }
}
