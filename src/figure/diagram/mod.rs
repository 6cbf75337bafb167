//! A drawing as a scene: small open circles, thin even lines, no arrowheads.

mod columns;
mod edges;
mod elements;
mod extras;

use serde::{Deserialize, Serialize};

use super::{LabelPlaces, Marks, Scene, pages};
use crate::layout::{Drawing, Point};
use crate::order::{Element, Poset};

/// Pixels for one unit of a drawing, which is the usual spacing of columns and rows.
pub const UNIT: f64 = 48.0;
/// No format that names its elements could hold more.
const MOST_TO_NAME: usize = 20_000;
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
}

impl Default for Look {
    fn default() -> Self {
        Self { labels: true, columns: true, verticals: true, full: false, inserted: false, scripts: false }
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
        LabelPlaces::new(self.poset, self.drawing, self.look)
    }

    /// For animation, where the labels keep their places while the elements move.
    pub fn scene_with(&self, places: &LabelPlaces) -> Scene {
        let mut scene = Scene::default();
        scene.has_scripts = self.look.scripts;
        if self.poset.len() <= MOST_TO_NAME {
            for element in self.poset.elements() {
                scene.add_anchor(self.centre(element), self.poset.id(element));
            }
        }

        // What follows is in the order of painting.
        if !self.marks.sketch
            && let Some(chains) = self.drawing.chains()
        {
            self.add_columns(chains, places, &mut scene);
        }
        match self.drawing.book() {
            Some(book) => pages::add_arcs(self.poset, self.drawing, book, self.marks, &mut scene),
            None => self.add_edges(&mut scene),
        }
        for extra in &self.marks.extras {
            self.add_extra(extra, &mut scene);
        }
        self.add_elements(&mut scene);
        if self.look.labels {
            self.add_inner_labels(&mut scene);
            self.add_outer_labels(places, &mut scene);
            self.add_edge_labels(&mut scene);
        }
        if let Some(book) = self.drawing.book() {
            pages::add_legend(book, self.marks, &mut scene);
        }
        if let Some(aside) = &self.marks.aside {
            aside.add_to(self.poset, &mut scene);
        }
        scene
    }

    fn centre(&self, element: Element) -> Point {
        scene_from_drawing(self.drawing.positions[element])
    }

    fn radius(&self) -> f64 {
        self.drawing.radius * UNIT
    }
}
