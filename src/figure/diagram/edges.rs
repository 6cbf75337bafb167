//! The edges of a diagram, their labels and their crossings.

use super::elements::add_backing;
use super::{Diagram, FAINT, drawing_from_scene, scene_from_drawing};
use crate::figure::scene::Part;
use crate::figure::{Curve, Item, LabelPlaces, Role, Scene, Stroke, pages};
use crate::layout::bodies::{Form, slant_of_box};
use crate::layout::{Drawing, Extra, Point, Rect, crossings};
use crate::order::{Cover, Element, Line, Shape};

// Widths are in pixels. The more an edge has to say, the wider it is.
const PLAIN_WIDTH: f64 = 1.1;
/// A thinner line would not show its hue.
const LEAST_COLOURED_WIDTH: f64 = 1.6;
const VERTICAL_WIDTH: f64 = 2.0;
const MARKED_WIDTH: f64 = 2.4;
const THICK_WIDTH: f64 = 3.2;

/// More dots than this would hide the diagram.
const MOST_CROSSING_DOTS: usize = 600;
/// Well under an element's radius, so that a crossing is not taken for one.
const CROSSING_DOT_RADIUS: f64 = 2.6;
/// An arc is followed closely enough for the pointer by this many straight pieces.
const ARC_PIECES: usize = 24;
/// An edge ends this far inside a box, so that no gap shows at a rounded corner.
const BOX_OVERLAP: f64 = 1.2;
/// Every kind's polygon holds a disc of this many radii, and a circle one of the second.
const RADII_INSIDE_A_POLYGON: f64 = 0.7;
const RADII_INSIDE_A_CIRCLE: f64 = 0.98;

impl Diagram<'_> {
    /// Points along the edge of a cover, which has this index, in the scene.
    ///
    /// # Panics
    ///
    /// If the cover or its index is not one of this poset.
    pub fn edge_points(&self, index: usize, cover: Cover) -> Vec<Point> {
        let Some(book) = self.drawing.book() else { return self.polyline(cover) };
        let bulge = pages::bulge(book.page_of_each()[index]);
        Item::arc_points(self.centre(cover.lower), self.centre(cover.upper), bulge, ARC_PIECES).collect()
    }

    /// As [`Self::edge_points`], but as it is drawn: with its bends rounded, and an arc from the sides of its boxes.
    pub(crate) fn edge_course(&self, places: &LabelPlaces, index: usize, cover: Cover) -> Vec<Point> {
        let Some(book) = self.drawing.book() else { return self.curve(places, cover).points() };
        let arc = pages::Arc::of(self.drawing, &places.bodies, cover, book.page_of_each()[index]);
        Item::arc_points(arc.from, arc.to, arc.bulge, ARC_PIECES).collect()
    }

    /// From centre to centre.
    fn curve(&self, places: &LabelPlaces, cover: Cover) -> Curve {
        let (points, roundings) = (self.polyline(cover), places.roundings_of(cover));
        let keeps_corners = self.marks.has_corners || (!roundings.is_empty() && self.passes_a_joint(&points));
        Curve::rounded(&points, if keeps_corners { &[] } else { roundings })
    }

    fn passes_a_joint(&self, polyline: &[Point]) -> bool {
        self.marks.extras.iter().any(|extra| {
            let Extra::Joint(at, _) = *extra else { return false };
            polyline.windows(2).any(|piece| scene_from_drawing(at).distance_to_segment(piece[0], piece[1]) < 1.0)
        })
    }

    /// Whether a point is so far inside an element that its outline hides an edge there.
    fn hides(&self, places: &LabelPlaces, element: Element, point: Point) -> bool {
        let extent = self.extent(places, element);
        match places.bodies.form {
            Form::Text => extent.contains(point),
            Form::Box if self.poset.traits(element).shape == Shape::Diamond => {
                let (off, half) = (point - extent.centre(), extent.grown(-2.0 * BOX_OVERLAP).size() * 0.5);
                off.x.abs() / half.x + off.y.abs() / half.y < 1.0
            }
            Form::Box => {
                let slant = slant_of_box(self.poset.traits(element).shape, extent.size().y / 2.0);
                Rect::centred(extent.centre(), extent.size() - Point::new(2.0 * slant, 0.0))
                    .grown(-BOX_OVERLAP)
                    .contains(point)
            }
            Form::Circle | Form::Dot => {
                let radii =
                    if places.bodies[element].is_round { RADII_INSIDE_A_CIRCLE } else { RADII_INSIDE_A_POLYGON };
                point.distance(extent.centre()) < radii * self.radius_of(element)
            }
        }
    }

    fn edge_item(&self, places: &LabelPlaces, cover: Cover) -> Item {
        let stroke = self.edge_stroke(cover);
        if !places.bodies.form.is_boxed() && places.roundings_of(cover).is_empty() {
            return Item::Line { points: self.polyline(cover), stroke };
        }
        let mut curve = self.curve(places, cover);
        curve.trim(|at| self.hides(places, cover.lower, at), |at| self.hides(places, cover.upper, at));
        if curve.is_straight_throughout() {
            Item::Line { points: curve.points(), stroke }
        } else {
            Item::Curve { curve, stroke }
        }
    }

    /// The covers that have an edge in the picture, in the poset's order.
    pub fn shown_covers(&self) -> impl Iterator<Item = Cover> + '_ {
        let covers = self.poset.covers().enumerate();
        covers.filter(|&(index, cover)| self.is_shown(index, cover)).map(|(_, cover)| cover)
    }

    pub(super) fn add_edges(&self, places: &LabelPlaces, scene: &mut Scene) {
        let (marked, plain): (Vec<Cover>, Vec<Cover>) =
            self.shown_covers().partition(|&cover| self.marked_role(cover).is_some());
        // Marked edges come last, so that no other hides them.
        for cover in plain.into_iter().chain(marked) {
            scene.add_part(Part::Cover(Part::ends(cover)), |scene| scene.push(self.edge_item(places, cover)));
        }
        if self.marks.crossings && !self.marks.sketch {
            scene.add_part(Part::Crossing, |scene| self.add_crossings(places, scene));
        }
    }

    pub(super) fn add_edge_labels(&self, places: &LabelPlaces, scene: &mut Scene) {
        for label in &places.edge_labels {
            let centre = label.centre(&self.edge_course(places, label.index, label.cover));
            let role = self.poset.edge_style(label.cover).and_then(|style| style.hue).map_or(Role::Ink, Role::from);
            let paint = if self.is_faint(label.cover) { role.tint(FAINT) } else { role.into() };
            scene.add_part(Part::EdgeLabel(Part::ends(label.cover)), |scene| {
                add_backing(centre, label.block.size, Role::Paper.into(), scene);
                scene.typeset(&label.block.text, centre, self.font_size(), paint, self.text_style());
            });
        }
    }

    fn polyline(&self, cover: Cover) -> Vec<Point> {
        self.drawing.polyline(cover).into_iter().map(scene_from_drawing).collect()
    }

    pub(super) fn is_shown(&self, index: usize, cover: Cover) -> bool {
        if self.marks.sketch {
            !self.marks.faint_covers.contains(index)
        } else {
            self.look.verticals || !self.is_vertical(cover)
        }
    }

    /// Whether it joins two elements of one chain of an LR drawing.
    fn is_vertical(&self, cover: Cover) -> bool {
        self.drawing.chains().is_some_and(|chains| chains.place(cover.lower) + 1 == chains.place(cover.upper))
    }

    fn is_faint(&self, cover: Cover) -> bool {
        if self.marks.is_faint(cover.lower) || self.marks.is_faint(cover.upper) {
            return true;
        }
        // Finding a cover's index takes a search, which most pictures can go without.
        if self.marks.faint_covers.is_empty() {
            return false;
        }
        self.poset.cover_index(cover.lower, cover.upper).is_some_and(|index| self.marks.faint_covers.contains(index))
    }

    /// Its own mark or, within a chain, the one that both its ends have.
    fn marked_role(&self, cover: Cover) -> Option<Role> {
        if let Some(&role) = self.marks.covers.get(&cover) {
            return Some(role);
        }
        let lower = self.marks.elements.get(&cover.lower)?;
        let upper = self.marks.elements.get(&cover.upper)?;
        if lower == upper && self.is_vertical(cover) { Some(*lower) } else { None }
    }

    fn edge_stroke(&self, cover: Cover) -> Stroke {
        if let Some(role) = self.marked_role(cover) {
            return Stroke::new(role, MARKED_WIDTH);
        }
        if self.is_faint(cover) {
            return Stroke::new(Role::Edge.wash(FAINT), PLAIN_WIDTH);
        }
        let plain = if self.is_vertical(cover) {
            Stroke::new(Role::Chain, VERTICAL_WIDTH)
        } else {
            Stroke::new(Role::Edge, PLAIN_WIDTH)
        };
        let Some(style) = self.poset.edge_style(cover) else { return plain };
        let coloured = match style.hue {
            Some(hue) => Stroke::new(Role::from(hue), plain.width.max(LEAST_COLOURED_WIDTH)),
            None => plain,
        };
        match style.line {
            Line::Solid => coloured,
            Line::Thick => Stroke { width: THICK_WIDTH, ..coloured },
            Line::Dashed => coloured.dashed(6.0, 5.0),
            Line::Dotted => coloured.dashed(0.8, 4.0),
        }
    }

    /// The drawing with a bend at each point along the bows, so that its crossings are where they are seen.
    fn as_drawn(&self, places: &LabelPlaces) -> Drawing {
        let mut drawing = self.drawing.clone();
        for (&cover, bends) in &mut drawing.bends {
            let points = self.curve(places, cover).points();
            if let [_, inner @ .., _] = &points[..] {
                *bends = inner.iter().copied().map(drawing_from_scene).collect();
            }
        }
        drawing
    }

    fn add_crossings(&self, places: &LabelPlaces, scene: &mut Scene) {
        let rounded = places.has_bows().then(|| self.as_drawn(places));
        let drawn = self.shown_covers().filter(|&cover| !self.is_faint(cover));
        for point in
            crossings::locate(drawn, rounded.as_ref().unwrap_or(self.drawing), MOST_CROSSING_DOTS).unwrap_or_default()
        {
            let centre = scene_from_drawing(point);
            scene.push(Item::Disc { centre, radius: CROSSING_DOT_RADIUS, fill: Role::Alert.into(), stroke: None });
        }
    }
}
