//! What labels and bows keep off: the elements and edges of a drawing, in the scene's pixels.

use crate::figure::{UNIT, scene_from_drawing};
use crate::layout::bodies::{Bodies, Body};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Poset};

pub(in crate::figure) struct Ground<'a> {
    bodies: &'a Bodies,
    pub centres: Vec<Point>,
    /// The points of each edge, in the order of the covers. A book has none, as its edges are no lines.
    pub lines: Vec<Vec<Point>>,
    /// Those of a step of an algorithm.
    pub arrows: Vec<[Point; 2]>,
}

impl<'a> Ground<'a> {
    pub fn new(poset: &Poset, drawing: &Drawing, bodies: &'a Bodies) -> Self {
        let line_of = |cover| drawing.polyline(cover).into_iter().map(scene_from_drawing).collect();
        let lines = if drawing.book().is_some() { Vec::new() } else { poset.covers().map(line_of).collect() };
        Self {
            bodies,
            centres: drawing.positions.iter().copied().map(scene_from_drawing).collect(),
            lines,
            arrows: Vec::new(),
        }
    }

    pub fn body(&self, element: Element) -> Body {
        let body = self.bodies[element];
        Body { half: body.half * UNIT, ..body }
    }

    /// The distance from an element's outline to a rectangle, which is 0 or less if they overlap.
    pub fn gap(&self, element: Element, rect: Rect) -> f64 {
        self.body(element).gap(Body { half: rect.size() * 0.5, is_round: false }, rect.centre() - self.centres[element])
    }

    /// The elements that reach into a rectangle.
    pub fn elements_in(&self, rect: Rect) -> impl Iterator<Item = Element> + '_ {
        let reaches_in = move |&element: &Element| self.body(element).rect(self.centres[element]).meets(rect);
        (0..self.centres.len()).map(Element::new).filter(reaches_in)
    }

    /// The straight pieces of edges and arrows that reach into a rectangle.
    pub fn pieces_in(&self, rect: Rect) -> impl Iterator<Item = [Point; 2]> + '_ {
        let pieces = self.lines.iter().flat_map(|line| line.windows(2)).map(|ends| [ends[0], ends[1]]);
        pieces.chain(self.arrows.iter().copied()).filter(move |&[from, to]| rect.meets_segment(from, to))
    }
}
