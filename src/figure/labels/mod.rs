//! Putting labels where no edge, element or other label is.

mod choices;
mod ground;
mod on_edges;
mod placer;
pub(super) mod texts;

use std::collections::BTreeMap;

pub(super) use ground::Ground;
pub(super) use on_edges::EdgeLabel;
pub(super) use placer::Verdict;
pub(super) use texts::Block;

use super::curve::Rounding;
use super::{Diagram, Look, Marks, Role, UNIT, scene_from_drawing, smoothing};
use crate::layout::bodies::{Bodies, Body, Form};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Cover, Element, Poset};
use texts::Wording;

/// Letters do not fill their line's height, and leave about this many pixels of it free.
const LEADING: f64 = 2.0;
/// Above this, labels go to one side without a look at what is there.
const MOST_TO_PLACE: usize = 1_500;
/// The same for covers, since every label is tested against every edge.
const MOST_COVERS_TO_AVOID: usize = 4 * MOST_TO_PLACE;

/// What the letters of a text of this size cover.
fn inked(centre: Point, size: Point) -> Rect {
    Rect::centred(centre, size - Point::new(0.0, LEADING))
}

/// What makes a picture hard to read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Faults {
    /// Elements that are too near each other, and edges that touch an element that is not their own.
    pub collisions: usize,
    /// Labels that cover another, or an element.
    pub overlaps: usize,
    /// Labels that an edge runs through.
    pub struck: usize,
    /// Labels that are not plainly nearest to their own element.
    pub astray: usize,
}

impl Faults {
    /// Whether there are more of any kind than in `other`.
    pub fn exceed(self, other: Self) -> bool {
        self.collisions > other.collisions
            || self.overlaps > other.overlaps
            || self.struck + self.astray > other.struck + other.astray
    }
}

impl std::ops::Add for Faults {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            collisions: self.collisions + other.collisions,
            overlaps: self.overlaps + other.overlaps,
            struck: self.struck + other.struck,
            astray: self.astray + other.astray,
        }
    }
}

/// A text outside its element.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Label {
    pub element: Element,
    pub block: Block,
    pub role: Role,
    /// Its centre, as seen from its element's.
    pub offset: Point,
    /// Whether it gets paper under it, because an edge could not be avoided.
    pub has_backing: bool,
}

impl Label {
    /// In the scene.
    pub fn centre(&self, drawing: &Drawing) -> Point {
        scene_from_drawing(drawing.positions[self.element]) + self.offset
    }

    pub fn ink(&self, drawing: &Drawing) -> Rect {
        inked(self.centre(drawing), self.block.size)
    }
}

/// All that is slow to work out for a picture, and stays the same while its elements move: their sizes, the places of
/// the labels as seen from them, and how widely the edges' bends are rounded.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LabelPlaces {
    pub(crate) bodies: Bodies,
    labels: Vec<Label>,
    pub(super) edge_labels: Vec<EdgeLabel>,
    roundings: BTreeMap<Cover, Vec<Rounding>>,
}

impl LabelPlaces {
    pub(super) fn new(poset: &Poset, drawing: &Drawing, look: Look, arrows: Vec<[Point; 2]>) -> Self {
        let bodies = Bodies::in_drawing(poset, drawing);
        let wordings = texts::outside(poset, bodies.form, look);
        let mut places = Self { bodies, edge_labels: on_edges::in_the_middle(poset, look), ..Self::default() };
        if poset.len() > MOST_TO_PLACE || poset.cover_count() > MOST_COVERS_TO_AVOID {
            places.labels = placer::place_blindly(wordings, drawing.radius * UNIT);
            apply_offsets_set_by_hand(poset, &mut places.labels);
            return places;
        }
        let mut ground = Ground::new(poset, drawing, &places.bodies);
        ground.arrows = arrows;
        (places.labels, _) = placer::place_apart(poset, &ground, &wordings);
        apply_offsets_set_by_hand(poset, &mut places.labels);
        let taken: Vec<Rect> = places.labels.iter().map(|label| label.ink(drawing)).collect();
        places.roundings = smoothing::roundings(poset, &ground, &taken);
        if !places.edge_labels.is_empty() {
            let marks = Marks::default();
            let diagram = Diagram::new(poset, drawing, look, &marks);
            let course = |(index, cover)| diagram.edge_course(&places, index, cover);
            let lines: Vec<Vec<Point>> = poset.covers().enumerate().map(course).collect();
            on_edges::slide(poset, &mut places.edge_labels, &ground, &lines, taken);
        }
        places
    }

    /// The element whose label is at a point of the scene, and that label's offset.
    pub fn at(&self, drawing: &Drawing, point: Point) -> Option<(Element, Point)> {
        let label = self.labels.iter().find(|label| label.ink(drawing).contains(point))?;
        Some((label.element, label.offset))
    }

    pub(super) fn labels(&self) -> &[Label] {
        &self.labels
    }

    pub(super) fn roundings_of(&self, cover: Cover) -> &[Rounding] {
        self.roundings.get(&cover).map_or(&[], Vec::as_slice)
    }

    pub(super) fn has_bows(&self) -> bool {
        !self.roundings.is_empty()
    }

    /// How often a label covers another, or an element. It takes time quadratic in the number of elements.
    pub fn overlaps(&self, drawing: &Drawing) -> usize {
        let mut count = 0;
        for (index, label) in self.labels.iter().enumerate() {
            let ink = label.ink(drawing);
            count += self.labels[..index].iter().filter(|earlier| earlier.ink(drawing).meets(ink)).count();
            let letters = Body { half: ink.size() * (0.5 / UNIT), is_round: false };
            for other in (0..self.bodies.len()).map(Element::new).filter(|&other| other != label.element) {
                let apart = (scene_from_drawing(drawing.positions[other]) - ink.centre()) * UNIT.recip();
                count += usize::from(letters.gap(self.bodies[other], apart) <= 0.0);
            }
        }
        count
    }
}

impl Diagram<'_> {
    /// The edge whose label is at a point of the scene, and how far that label is from the edge's middle.
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn edge_label_at(&self, places: &LabelPlaces, point: Point) -> Option<(Cover, Point)> {
        places.edge_labels.iter().find_map(|label| {
            let line = self.edge_course(places, label.index, label.cover);
            let centre = label.centre(&line);
            inked(centre, label.block.size).contains(point).then(|| (label.cover, centre - on_edges::along(&line, 0.5)))
        })
    }
}

/// The labels of a poset, ready to be tried on several spreads of one drawing. Those that were put by hand are left out.
pub(super) struct Survey {
    pub bodies: Bodies,
    pub wordings: Vec<Wording>,
    edge_labels: Vec<EdgeLabel>,
}

impl Survey {
    pub fn new(poset: &Poset, drawing: &Drawing, look: Look) -> Self {
        let bodies = Bodies::in_drawing(poset, drawing);
        let mut wordings = if bodies.form == Form::Dot { texts::outside(poset, Form::Dot, look) } else { Vec::new() };
        wordings.retain(|wording| poset.traits(wording.element).label_offset.is_none());
        Self { bodies, wordings, edge_labels: on_edges::in_the_middle(poset, look) }
    }

    /// How well the labels would stand in this drawing.
    pub fn verdict(&self, poset: &Poset, drawing: &Drawing) -> Verdict {
        if drawing.book().is_some() || (self.wordings.is_empty() && self.edge_labels.is_empty()) {
            return Verdict::default();
        }
        let ground = Ground::new(poset, drawing, &self.bodies);
        let (labels, verdict) = placer::place_apart(poset, &ground, &self.wordings);
        let taken = labels.iter().map(|label| label.ink(drawing)).collect();
        let on_edges = on_edges::slide(poset, &mut self.edge_labels.clone(), &ground, &ground.lines, taken);
        Verdict { faults: verdict.faults + on_edges, ..verdict }
    }
}

/// Puts the labels that a person has moved where they were put. A concept's two labels move as one stack.
fn apply_offsets_set_by_hand(poset: &Poset, labels: &mut [Label]) {
    for stack in labels.chunk_by_mut(|a, b| a.element == b.element) {
        let Some((right, up)) = poset.traits(stack[0].element).label_offset else { continue };
        let mut height_above: Option<f64> = None;
        for label in stack {
            let drop = height_above.map_or(0.0, |above| (above + label.block.size.y) / 2.0);
            label.offset = Point::new(right.into(), drop - f64::from(up));
            label.has_backing = false;
            height_above = Some(label.block.size.y);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::{Layout, Options, Recorder};
    use crate::order::samples;

    #[test]
    fn labels_keep_off_each_other_and_off_circles() {
        for name in ["boolean:3", "grid:3,4", "partitions:4", "tamari:3"] {
            let poset = samples::named(name);
            let drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            let drawing = drawing.stretched(crate::figure::room_for_labels(&poset, false));
            assert_eq!(LabelPlaces::new(&poset, &drawing, Look::default(), Vec::new()).overlaps(&drawing), 0, "{name}");
            let squeezed = drawing.stretched(Point::new(0.01, 0.01));
            assert!(
                LabelPlaces::new(&poset, &squeezed, Look::default(), Vec::new()).overlaps(&squeezed) > 0
                    || poset.len() < 9
            );
        }
    }

    #[test]
    fn attributes_stand_above_and_objects_below() {
        let poset = crate::formats::read(b",flies,swims\nlark,x,\nduck,x,x", &Default::default()).unwrap().poset;
        let drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
        let reduced = LabelPlaces::new(&poset, &drawing, Look::default(), Vec::new());
        let texts = |is_wanted: fn(&&Label) -> bool| {
            reduced.labels().iter().filter(is_wanted).map(|label| label.block.text.as_str()).collect::<Vec<_>>()
        };
        assert_eq!(texts(|label| label.offset.y < 0.0), ["swims", "flies"]);
        assert_eq!(texts(|label| label.offset.y > 0.0), ["duck", "lark"]);

        let full = LabelPlaces::new(&poset, &drawing, Look { full: true, ..Look::default() }, Vec::new());
        assert_eq!(full.labels()[0].block.text, "flies, swims");
        assert_eq!(full.labels()[3].block.text, "duck, lark");
    }
}
