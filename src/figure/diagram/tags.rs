//! Short texts on coloured pills, each at the corner of its element where it hides least.

use super::extras::{JOINT_RADIUS, paint};
use super::{Diagram, scene_from_drawing};
use crate::figure::{Item, LabelPlaces, Role, Scene, font};
use crate::layout::{Extra, Point, Rect, Tone};
use crate::order::Element;

// Lengths are in pixels.
const TEXT_SIZE: f64 = 11.0;
const PADDING: f64 = 7.0;
/// A tag that is nearer than this to another element could be taken for that one's.
const STRANGERS_MARGIN: f64 = 7.0;
/// Each tag is tested against all that is there, so with more elements they all take the first corner.
const MOST_TO_PLACE: usize = 300;
const MOST_EDGES_AVOIDED: usize = 1_000;
/// Where a tag can stand, the most usual first. In a scene y grows downward.
const SIDES: [(f64, f64); 8] =
    [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0)];
/// Each later side must hide this many square pixels less, so that most tags stand alike.
const COST_OF_A_LATER_SIDE: f64 = 6.0;
/// For each edge that passes under a tag. That is better than hiding much of a label, and worse than any free side.
const COST_OF_AN_EDGE: f64 = 50.0;

/// A tag of this size that touches an element. On a wide box it stays within the box's width.
fn touching(extent: Rect, size: Point, (across, down): (f64, f64)) -> Rect {
    let half = extent.size() * 0.5;
    let is_wide = half.x > 1.3 * half.y && 2.0 * half.x > size.x;
    let x = if is_wide && down != 0.0 { half.x - size.x / 2.0 } else { half.x + (size.x - PADDING) / 2.0 };
    let y = half.y + size.y * if across == 0.0 || is_wide { 0.35 } else { 0.25 };
    Rect::centred(extent.centre() + Point::new(across * x, down * y), size)
}

fn size_of_pill(text: &str) -> Point {
    font::measure(text, TEXT_SIZE) + Point::new(PADDING, 0.0)
}

fn add_pill(rect: Rect, text: &str, tone: Tone, scene: &mut Scene) {
    scene.push(Item::Band { rect, corner: rect.size().y / 2.0, fill: paint(tone) });
    scene.write(text, rect.centre(), TEXT_SIZE, Role::Paper);
}

fn shared_area(one: Rect, other: Rect) -> f64 {
    let width = one.max.x.min(other.max.x) - one.min.x.max(other.min.x);
    let height = one.max.y.min(other.max.y) - one.min.y.max(other.min.y);
    width.max(0.0) * height.max(0.0)
}

impl Diagram<'_> {
    pub(super) fn add_tags(&self, places: &LabelPlaces, scene: &mut Scene) {
        if !self.marks.extras.iter().any(|extra| matches!(extra, Extra::Tag(..) | Extra::Pill(..))) {
            return;
        }
        let is_small = self.poset.len() <= MOST_TO_PLACE;
        let edges = if is_small { self.shown_courses(places) } else { Vec::new() };
        let mut taken: Vec<Rect> = Vec::new();
        if is_small && self.look.labels {
            taken.extend(places.labels().iter().map(|label| label.ink(self.drawing)));
        }
        for extra in &self.marks.extras {
            match *extra {
                Extra::Joint(at, _) => {
                    taken.push(Rect::around([scene_from_drawing(at)]).grown(STRANGERS_MARGIN + JOINT_RADIUS));
                }
                Extra::Pill(at, ref text, tone) => {
                    let rect = Rect::centred(scene_from_drawing(at), size_of_pill(text));
                    add_pill(rect, text, tone, scene);
                    taken.push(rect.grown(1.0));
                }
                _ => {}
            }
        }
        for extra in &self.marks.extras {
            let Extra::Tag(element, ref text, tone) = *extra else { continue };
            let size = size_of_pill(text);
            let rect = if is_small {
                self.freest_side(element, size, places, &taken, &edges)
            } else {
                touching(self.extent(places, element), size, SIDES[0])
            };
            add_pill(rect, text, tone, scene);
            taken.push(rect.grown(1.0));
        }
    }

    fn shown_courses(&self, places: &LabelPlaces) -> Vec<Vec<Point>> {
        let shown = self.poset.covers().enumerate().filter(|&(index, cover)| self.is_shown(index, cover));
        shown.take(MOST_EDGES_AVOIDED).map(|(index, cover)| self.edge_course(places, index, cover)).collect()
    }

    fn freest_side(
        &self,
        element: Element,
        size: Point,
        places: &LabelPlaces,
        taken: &[Rect],
        edges: &[Vec<Point>],
    ) -> Rect {
        let extent = self.extent(places, element);
        let strangers = self.poset.elements().filter(|&other| other != element);
        let strangers: Vec<Rect> = strangers.map(|other| self.extent(places, other).grown(STRANGERS_MARGIN)).collect();
        let meets = |rect: Rect, edge: &[Point]| edge.windows(2).any(|piece| rect.meets_segment(piece[0], piece[1]));
        let near: Vec<&Vec<Point>> =
            edges.iter().filter(|edge| meets(extent.grown(size.x.max(size.y)), edge)).collect();
        let mut best = (f64::INFINITY, extent);
        for (place, side) in SIDES.into_iter().enumerate() {
            let rect = touching(extent, size, side);
            let hidden: f64 = taken.iter().chain(&strangers).map(|&other| shared_area(rect, other)).sum();
            let passing = near.iter().filter(|edge| meets(rect, edge)).count();
            let cost = hidden + COST_OF_AN_EDGE * passing.min(2) as f64 + COST_OF_A_LATER_SIDE * place as f64;
            if cost < best.0 {
                best = (cost, rect);
            }
        }
        best.1
    }
}
