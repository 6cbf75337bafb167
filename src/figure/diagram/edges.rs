//! The edges of a diagram, their labels and their crossings.

use super::{Diagram, FAINT, scene_from_drawing};
use crate::figure::{Item, Role, Scene, Stroke, font, labels, pages};
use crate::layout::{Point, crossings};
use crate::order::{Cover, Line};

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
/// Between an edge and its label.
const LABEL_GAP: f64 = 3.0;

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

    /// The covers that have an edge in the picture, in the poset's order.
    pub fn shown_covers(&self) -> impl Iterator<Item = Cover> + '_ {
        let covers = self.poset.covers().enumerate();
        covers.filter(|&(index, cover)| self.is_shown(index, cover)).map(|(_, cover)| cover)
    }

    pub(super) fn add_edges(&self, scene: &mut Scene) {
        let (marked, plain): (Vec<Cover>, Vec<Cover>) =
            self.shown_covers().partition(|&cover| self.marked_role(cover).is_some());
        // Marked edges come last, so that no other hides them.
        for cover in plain.into_iter().chain(marked) {
            scene.push(Item::Line { points: self.polyline(cover), stroke: self.edge_stroke(cover) });
        }
        if self.marks.crossings && !self.marks.sketch {
            self.add_crossings(scene);
        }
    }

    pub(super) fn add_edge_labels(&self, scene: &mut Scene) {
        for (index, cover) in self.poset.covers().enumerate() {
            let Some(style) = self.poset.edge_style(cover) else { continue };
            if style.label.is_empty() {
                continue;
            }
            let centre = beside_middle(&self.edge_points(index, cover), font::measure(&style.label, labels::SIZE));
            scene.write(&style.label, centre, labels::SIZE, style.hue.map_or(Role::Muted, Role::from));
        }
    }

    fn polyline(&self, cover: Cover) -> Vec<Point> {
        self.drawing.polyline(cover).into_iter().map(scene_from_drawing).collect()
    }

    fn is_shown(&self, index: usize, cover: Cover) -> bool {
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

    fn add_crossings(&self, scene: &mut Scene) {
        let drawn = self.shown_covers().filter(|&cover| !self.is_faint(cover));
        for point in crossings::locate(drawn, self.drawing, MOST_CROSSING_DOTS).unwrap_or_default() {
            let centre = scene_from_drawing(point);
            scene.push(Item::Disc { centre, radius: CROSSING_DOT_RADIUS, fill: Role::Alert.into(), stroke: None });
        }
    }
}

/// The centre for a text of this size that stands clear of the middle piece of a line.
fn beside_middle(points: &[Point], size: Point) -> Point {
    /// It keeps a piece of no length from dividing by zero.
    const LEAST_LENGTH: f64 = 1e-9;
    let (from, to) = (points[points.len() / 2 - 1], points[points.len() / 2]);
    let along = (to - from) * from.distance(to).max(LEAST_LENGTH).recip();
    let across = Point::new(-along.y, along.x);
    let extent_across = across.x.abs() * size.x + across.y.abs() * size.y;
    from.towards(to, 0.5) + across * (LABEL_GAP + extent_across / 2.0)
}
