//! A drawing as a scene: circles, dots or boxes, thin even lines, no arrowheads.

mod badges;
mod bows;
mod columns;
mod edges;
mod elements;
mod extension;
mod extras;
mod tags;

use serde::{Deserialize, Serialize};

use super::{LabelPlaces, Marks, Scene, TextStyle, UNIT, pages};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Poset};

/// The strength of what has faded: enough to be seen, too little to be read.
const FAINT: f32 = 0.25;

/// From units with y upward to pixels with y downward.
pub fn scene_from_drawing(point: Point) -> Point {
    Point::new(point.x * UNIT, -point.y * UNIT)
}

/// The inverse of [`scene_from_drawing`].
pub fn drawing_from_scene(point: Point) -> Point {
    Point::new(point.x / UNIT, -point.y / UNIT)
}

/// Which parts of a diagram are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Look {
    /// The labels of elements and of edges.
    pub labels: bool,
    /// The band and the header of each chain.
    pub columns: bool,
    /// The edges within a chain, which its column implies.
    pub verticals: bool,
    /// Whole intents and extents at every concept.
    pub full: bool,
    /// The pairs that DimDraw inserts, dashed.
    pub inserted: bool,
    /// `x_1` and `2^3` as sub- and superscripts.
    pub scripts: bool,
    /// Dots are filled with ink.
    pub solid: bool,
    /// The linear extension of an LR drawing or a book, written under it.
    pub extension: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            labels: true,
            columns: true,
            verticals: true,
            full: false,
            inserted: false,
            scripts: false,
            solid: false,
            extension: false,
        }
    }
}

/// All that goes into the picture of one poset.
#[derive(Debug, Clone, Copy)]
pub struct Diagram<'a> {
    poset: &'a Poset,
    drawing: &'a Drawing,
    look: Look,
    marks: &'a Marks,
}

impl<'a> Diagram<'a> {
    /// The drawing must be one of this poset.
    pub fn new(poset: &'a Poset, drawing: &'a Drawing, look: Look, marks: &'a Marks) -> Self {
        Self { poset, drawing, look, marks }
    }

    /// The picture, with its labels placed afresh.
    pub fn scene(&self) -> Scene {
        self.scene_with(&self.label_places())
    }

    /// Finds a free side for each label. This is the slow part of [`Self::scene`].
    pub fn label_places(&self) -> LabelPlaces {
        LabelPlaces::new(self.poset, self.drawing, self.look, self.arrows())
    }

    /// For animation, where the labels keep their places while the elements move.
    pub fn scene_with(&self, places: &LabelPlaces) -> Scene {
        if places.bodies.len() != self.poset.len() {
            return self.scene();
        }
        let mut scene = Scene::default();
        scene.has_scripts = self.look.scripts;
        scene.set_anchors(self.poset, self.poset.elements().map(|element| self.centre(element)).collect());
        // What follows is in the order of painting.
        if !self.marks.sketch
            && let Some(chains) = self.drawing.chains()
        {
            self.add_columns(chains, places, &mut scene);
        }
        for extra in self.marks.extras.iter().filter(|extra| extras::is_ground(extra)) {
            self.add_extra(extra, places, &mut scene);
        }
        match self.drawing.book() {
            Some(book) => pages::add_arcs(self.poset, self.drawing, book, &places.bodies, self.marks, &mut scene),
            None => self.add_edges(places, &mut scene),
        }
        for extra in self.marks.extras.iter().filter(|extra| !extras::is_ground(extra)) {
            self.add_extra(extra, places, &mut scene);
        }
        self.add_elements(&places.bodies, &mut scene);
        if self.look.labels {
            self.add_inner_labels(&places.bodies, &mut scene);
            self.add_outer_labels(places, &mut scene);
            self.add_edge_labels(places, &mut scene);
        }
        self.add_badges(places, &mut scene);
        self.add_tags(places, &mut scene);
        if let Some(extension) = self.drawing.extension().filter(|_| self.look.extension) {
            self.add_extension(extension, &mut scene);
        }
        if let Some(book) = self.drawing.book() {
            pages::add_legend(
                book,
                self.drawing.has_level_spine(),
                self.poset.lettering().font,
                self.marks,
                &mut scene,
            );
        }
        if let Some(aside) = &self.marks.aside {
            aside.add_to(self.poset, &mut scene);
        }
        scene
    }

    fn centre(&self, element: Element) -> Point {
        scene_from_drawing(self.drawing.positions[element])
    }

    /// The rectangle around an element, in the scene.
    pub(crate) fn extent(&self, places: &LabelPlaces, element: Element) -> Rect {
        Rect::centred(self.centre(element), places.bodies[element].half * (2.0 * UNIT))
    }

    fn text_style(&self) -> TextStyle {
        TextStyle::of(self.poset.lettering(), self.look.scripts)
    }

    /// Of a label that nothing shrinks.
    fn font_size(&self) -> f64 {
        self.poset.lettering().size.into()
    }

    fn radius(&self) -> f64 {
        self.drawing.radius * UNIT
    }
}
