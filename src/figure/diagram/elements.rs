//! The elements of a diagram, and their labels.

use std::f64::consts::TAU;

use super::{Diagram, FAINT};
use crate::figure::{Item, LabelPlaces, Paint, Role, Scene, Stroke, font, labels};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Shape};

// The widths of outlines, in pixels. The more an element has to say, the wider its outline is.
const PLAIN_WIDTH: f64 = 1.2;
const ADDED_WIDTH: f64 = 1.4;
const COLOURED_WIDTH: f64 = 1.6;
const MARKED_WIDTH: f64 = 2.0;
const PINNED_WIDTH: f64 = 2.8;

/// An element that the input did not have is this much smaller than the others.
const ADDED_SCALE: f64 = 0.6;
/// A label inside a circle is at most this many radii wide, which leaves room for its corners.
const INNER_LABEL_WIDTH: f64 = 1.5;
/// Its font size is at most this many radii.
const INNER_LABEL_SIZE: f64 = 1.2;
/// Text fades less than lines do, so that it can still be read.
const FAINT_LABEL: f32 = 0.4;
/// How much larger than its text the paper under a label is. Letters do not fill their line's height.
const BACKING_MARGIN: Point = Point { x: 3.0, y: -2.0 };
/// The edge still shows a little through that paper.
const BACKING_STRENGTH: f32 = 0.8;

/// An element's shape, other than a circle.
struct RegularPolygon {
    corners: u32,
    /// How far round from straight down the first corner is, in sides.
    turn: f64,
    /// How far out the corners are, in radii of the circle that looks as large.
    scale: f64,
}

impl RegularPolygon {
    fn of(shape: Shape) -> Option<Self> {
        match shape {
            Shape::Circle => None,
            Shape::Square => Some(Self { corners: 4, turn: 0.5, scale: 1.25 }),
            Shape::Diamond => Some(Self { corners: 4, turn: 0.0, scale: 1.25 }),
            Shape::Triangle => Some(Self { corners: 3, turn: 0.5, scale: 1.4 }),
            Shape::Hexagon => Some(Self { corners: 6, turn: 0.5, scale: 1.1 }),
        }
    }

    fn points(&self, centre: Point, radius: f64) -> Vec<Point> {
        let corner = |index: u32| {
            let angle = TAU * (f64::from(index) + self.turn) / f64::from(self.corners);
            centre + Point::from(angle.sin_cos()) * (self.scale * radius)
        };
        (0..self.corners).map(corner).collect()
    }
}

impl Diagram<'_> {
    pub(super) fn add_elements(&self, scene: &mut Scene) {
        for element in self.poset.elements() {
            scene.for_anchor(element.index(), |scene| scene.push(self.element_item(element)));
        }
    }

    fn element_item(&self, element: Element) -> Item {
        let centre = self.centre(element);
        let radius = if self.is_added(element) { ADDED_SCALE * self.radius() } else { self.radius() };
        let (fill, mut stroke) = self.fill_and_outline(element);
        // In an LR drawing whole chains are pinned, and their headers show it.
        if self.marks.pinned.contains(element.index()) && self.drawing.chains().is_none() {
            stroke.width = PINNED_WIDTH;
        }
        match RegularPolygon::of(self.poset.traits(element).shape) {
            Some(polygon) => Item::Polygon { points: polygon.points(centre, radius), fill, stroke },
            None => Item::Disc { centre, radius, fill, stroke: Some(stroke) },
        }
    }

    fn is_added(&self, element: Element) -> bool {
        self.marks.added.contains(element.index())
    }

    fn fill_and_outline(&self, element: Element) -> (Paint, Stroke) {
        if let Some(&role) = self.marks.elements.get(&element) {
            (role.tint(0.3), Stroke::new(role, MARKED_WIDTH))
        } else if self.marks.is_faint(element) {
            (Role::Paper.into(), Stroke::new(Role::Ink.tint(FAINT), PLAIN_WIDTH))
        } else if self.is_added(element) {
            (Role::After.tint(0.25), Stroke::new(Role::After, ADDED_WIDTH))
        } else if let Some(role) = self.poset.traits(element).hue.map(Role::from) {
            (role.tint(0.4), Stroke::new(role, COLOURED_WIDTH))
        } else {
            (Role::Paper.into(), Stroke::new(Role::Ink, PLAIN_WIDTH))
        }
    }

    fn label_paint(&self, element: Element, role: Role) -> Paint {
        if self.marks.is_faint(element) { role.tint(FAINT_LABEL) } else { role.into() }
    }

    /// The labels that sit in their circles: all or none, apart from those that were moved by hand.
    pub(super) fn add_inner_labels(&self, scene: &mut Scene) {
        if !Drawing::labels_fit_inside(self.poset) {
            return;
        }
        for element in self.poset.elements() {
            if self.poset.traits(element).label_offset.is_some() {
                continue;
            }
            let label = self.poset.label(element);
            let size = self.radius() * (INNER_LABEL_WIDTH / font::measure(label, 1.0).x).min(INNER_LABEL_SIZE);
            let paint = self.label_paint(element, Role::Ink);
            scene.for_anchor(element.index(), |scene| scene.write(label, self.centre(element), size, paint));
        }
    }

    pub(super) fn add_outer_labels(&self, places: &LabelPlaces, scene: &mut Scene) {
        for label in places.labels() {
            let centre = label.centre(self.drawing);
            scene.for_anchor(label.element.index(), |scene| {
                if label.has_backing {
                    let rect = Rect::centred(centre, label.size + BACKING_MARGIN);
                    scene.push(Item::Band { rect, corner: 3.0, fill: Role::Paper.wash(BACKING_STRENGTH) });
                }
                scene.write(&label.text, centre, labels::SIZE, self.label_paint(label.element, label.role));
            });
        }
    }
}
