//! The elements of a diagram, and their labels.

use std::f64::consts::{PI, TAU};

use super::{Diagram, FAINT};
use crate::figure::scene::{Anchor, Part};
use crate::figure::{Item, LabelPlaces, Paint, Role, Scene, Stroke, UNIT};
use crate::layout::bodies::{Bodies, Form, polygon_scale, slant_of_box, text_in_box};
use crate::layout::{Point, Rect};
use crate::order::{Element, Shape};

// The widths of outlines, in pixels. The more an element has to say, the wider its outline is.
const PLAIN_WIDTH: f64 = 1.2;
const ADDED_WIDTH: f64 = 1.4;
const COLOURED_WIDTH: f64 = 1.6;
const MARKED_WIDTH: f64 = 2.0;
const PINNED_WIDTH: f64 = 2.8;

/// An element that the input did not have is this much smaller than the others.
const ADDED_SCALE: f64 = 0.6;
/// The radius of a box's corners, in pixels.
const BOX_CORNER: f64 = 5.0;
/// A box's outline is lighter than a circle's, by this factor, since there is more of it.
const BOX_WEIGHT: f64 = 0.8;
/// Half a concept's dot looks round with this many sides.
const SIDES_OF_A_HALF: u32 = 12;
/// Text fades less than lines do, so that it can still be read.
const FAINT_LABEL: f32 = 0.4;
/// How much larger than its text the paper under a label is. Letters do not fill their line's height.
const BACKING_MARGIN: Point = Point { x: 3.0, y: -2.0 };
/// The edge still shows a little through that paper.
const BACKING_STRENGTH: f32 = 0.8;

/// The corners of a kind's regular polygon. A circle has none.
fn polygon(shape: Shape, centre: Point, radius: f64) -> Option<Vec<Point>> {
    // The turn is how far round from straight down the first corner is, in sides.
    let (corners, turn) = match shape {
        Shape::Circle => return None,
        Shape::Square => (4, 0.5),
        Shape::Diamond => (4, 0.0),
        Shape::Triangle => (3, 0.5),
        Shape::Hexagon => (6, 0.5),
    };
    let corner = |index: u32| {
        let angle = TAU * (f64::from(index) + turn) / f64::from(corners);
        centre + Point::from(angle.sin_cos()) * (polygon_scale(shape) * radius)
    };
    Some((0..corners).map(corner).collect())
}

/// The corners of a box whose sides slant like those of its kind's polygon, in the same direction as those.
fn slanted_box(shape: Shape, rect: Rect) -> Option<Vec<Point>> {
    let half = rect.size() * 0.5;
    let inner = half.x - slant_of_box(shape, half.y);
    let right_side = match shape {
        Shape::Circle | Shape::Square => return None,
        Shape::Triangle => vec![(half.x, half.y), (inner, -half.y)],
        Shape::Hexagon => vec![(inner, half.y), (half.x, 0.0), (inner, -half.y)],
        Shape::Diamond => vec![(0.0, half.y), (half.x, 0.0)],
    };
    let mut corners: Vec<Point> = right_side.into_iter().map(Point::from).collect();
    let mirror = if shape == Shape::Triangle { Point::new(-1.0, 1.0) } else { Point::new(-1.0, -1.0) };
    let mut left_side: Vec<Point> = corners.iter().map(|corner| corner.stretched(mirror)).collect();
    if shape == Shape::Triangle {
        left_side.reverse();
    }
    corners.extend(left_side);
    Some(corners.into_iter().map(|corner| rect.centre() + corner).collect())
}

/// Paper under a text of this size.
pub(super) fn add_backing(centre: Point, size: Point, fill: Paint, scene: &mut Scene) {
    scene.push(Item::Band { rect: Rect::centred(centre, size + BACKING_MARGIN), corner: 3.0, fill });
}

impl Diagram<'_> {
    pub(super) fn add_elements(&self, bodies: &Bodies, scene: &mut Scene) {
        for element in self.poset.elements() {
            let anchor = Anchor::of(element);
            scene.add_part(Part::Element(anchor), |scene| scene.push(self.element_item(bodies, element)));
            if bodies.form == Form::Dot {
                scene.add_part(Part::Ornament(anchor), |scene| self.add_halves(element, scene));
            }
        }
    }

    fn element_item(&self, bodies: &Bodies, element: Element) -> Item {
        let centre = self.centre(element);
        let shape = self.poset.traits(element).shape;
        let (fill, mut stroke) = self.fill_and_outline(element, bodies.form);
        // In an LR drawing whole chains are pinned, and their headers show it.
        let is_pinned = self.marks.pinned.contains(element.index()) && self.drawing.chains().is_none();
        if is_pinned {
            stroke.width = PINNED_WIDTH;
        }
        if !bodies.form.is_boxed() {
            let radius = self.radius_of(element);
            return match polygon(shape, centre, radius) {
                Some(points) => Item::Polygon { points, fill, stroke },
                None => Item::Disc { centre, radius, fill, stroke: Some(stroke) },
            };
        }
        let rect = Rect::centred(centre, bodies[element].half * (2.0 * UNIT));
        let corner = if shape == Shape::Square { 0.0 } else { BOX_CORNER.min(rect.size().y / 2.0) };
        stroke.width *= BOX_WEIGHT;
        if bodies.form == Form::Text {
            let has_no_text = !self.look.labels || text_in_box(self.poset, element).trim().is_empty();
            if !(is_pinned || has_no_text || self.marks.elements.contains_key(&element)) {
                return Item::Frame { rect, corner, fill: Role::Paper.wash(0.0), stroke: None };
            }
        } else if let Some(points) = slanted_box(shape, rect) {
            return Item::Polygon { points, fill, stroke };
        }
        Item::Frame { rect, corner, fill, stroke: Some(stroke) }
    }

    /// As in ConExp: a concept's upper half is filled if it introduces attributes, and its lower half if objects.
    fn add_halves(&self, element: Element, scene: &mut Scene) {
        let traits = self.poset.traits(element);
        let has_own_look = traits.shape != Shape::Circle || traits.hue.is_some() || self.look.solid;
        if has_own_look || self.marks.elements.contains_key(&element) {
            return;
        }
        for (names, role, start) in
            [(&traits.attributes, Role::Chain, 0.5 * PI), (&traits.objects, Role::Ink, -0.5 * PI)]
        {
            if names.is_empty() {
                continue;
            }
            let radius = self.radius() - PLAIN_WIDTH / 2.0;
            let corner = |index: u32| {
                let angle = start + PI * f64::from(index) / f64::from(SIDES_OF_A_HALF);
                self.centre(element) + Point::from(angle.sin_cos()) * radius
            };
            let points = (0..=SIDES_OF_A_HALF).map(corner).collect();
            scene.push(Item::Patch { points, fill: self.label_paint(element, role) });
        }
    }

    fn is_added(&self, element: Element) -> bool {
        self.marks.added.contains(element.index())
    }

    pub(super) fn radius_of(&self, element: Element) -> f64 {
        if self.is_added(element) { ADDED_SCALE * self.radius() } else { self.radius() }
    }

    fn fill_and_outline(&self, element: Element, form: Form) -> (Paint, Stroke) {
        // A dot is too small to show a tint, and has no text to keep legible.
        let tinted = |role: Role, strength| {
            if form == Form::Dot || role == Role::Black { role.into() } else { role.tint_under_text(strength) }
        };
        if let Some(&role) = self.marks.elements.get(&element) {
            (tinted(role, 0.3), Stroke::new(role, MARKED_WIDTH))
        } else if self.marks.is_faint(element) {
            (Role::Paper.into(), Stroke::new(Role::Ink.tint(FAINT), PLAIN_WIDTH))
        } else if self.is_added(element) {
            (Role::After.tint(0.25), Stroke::new(Role::After, ADDED_WIDTH))
        } else if let Some(role) = self.poset.traits(element).hue.map(Role::from) {
            (tinted(role, 0.4), Stroke::new(role.dark_enough_for_a_line(), COLOURED_WIDTH))
        } else {
            let fill = if form == Form::Dot && self.look.solid { Role::Ink } else { Role::Paper };
            (fill.into(), Stroke::new(Role::Ink, PLAIN_WIDTH))
        }
    }

    fn label_paint(&self, element: Element, role: Role) -> Paint {
        if self.marks.is_faint(element) { role.tint(FAINT_LABEL) } else { role.into() }
    }

    /// The labels that sit in their circles or boxes: all or none, apart from those that were moved by hand.
    pub(super) fn add_inner_labels(&self, bodies: &Bodies, scene: &mut Scene) {
        if bodies.form == Form::Dot {
            return;
        }
        let size = self.font_size() * bodies.text_scale;
        for element in self.poset.elements() {
            let role = match self.poset.traits(element).hue {
                Some(hue) if bodies.form == Form::Text => Role::from(hue).dark_enough_for_text(),
                _ if self.fill_and_outline(element, bodies.form).0 == Role::Black.into() => Role::Paper,
                _ => Role::Ink,
            };
            let text = text_in_box(self.poset, element);
            scene.add_part(Part::Label(Anchor::of(element)), |scene| {
                scene.typeset(&text, self.centre(element), size, self.label_paint(element, role), self.text_style());
            });
        }
    }

    pub(super) fn add_outer_labels(&self, places: &LabelPlaces, scene: &mut Scene) {
        for label in places.labels() {
            let centre = label.centre(self.drawing);
            let anchor = Anchor::of(label.element);
            if label.has_backing {
                let paper = Role::Paper.wash(BACKING_STRENGTH);
                scene.add_part(Part::Ornament(anchor), |scene| add_backing(centre, label.block.size, paper, scene));
            }
            let paint = self.label_paint(label.element, label.role);
            scene.add_part(Part::Label(anchor), |scene| {
                scene.typeset(&label.block.text, centre, self.font_size(), paint, self.text_style());
            });
        }
    }
}
