//! Putting labels where no edge, circle or other label is.

mod placer;
mod room;
mod texts;

pub use room::{least_room, room_for_labels};

use super::{Look, Role, UNIT, scene_from_drawing, scripts};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Poset};
use placer::Sides;
use texts::{Wording, labels_of};

/// The font size of every label outside a circle, in pixels.
pub(super) const SIZE: f64 = 12.0;
/// Between a circle and its label.
const GAP: f64 = 2.5;
/// Letters do not fill their line's height, and leave about this much of it free.
const LEADING: f64 = 2.0;
/// Above this, labels go to one side without a look at what is there.
const MOST_TO_PLACE: usize = 1_500;
/// The same for covers, since every label is tested against every edge.
const MOST_COVERS_TO_AVOID: usize = 4 * MOST_TO_PLACE;
/// A label covers a circle if it comes this near to its centre, in radii. Touching the rim does no harm.
const COVERING_RADII: f64 = 0.8;

/// A text outside an element's circle.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Label {
    pub element: Element,
    pub text: String,
    pub role: Role,
    pub size: Point,
    /// Its centre, as seen from its element's.
    pub offset: Point,
    /// Whether it gets paper under it, because an edge could not be avoided.
    pub has_backing: bool,
    sides: Sides,
}

impl Label {
    /// In the scene.
    pub fn centre(&self, drawing: &Drawing) -> Point {
        scene_from_drawing(drawing.positions[self.element]) + self.offset
    }
}

/// The labels that stand outside their circles, each with its centre as seen from its element.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LabelPlaces {
    labels: Vec<Label>,
}

impl LabelPlaces {
    pub(super) fn new(poset: &Poset, drawing: &Drawing, look: Look) -> Self {
        let mut labels = if Drawing::labels_fit_inside(poset) {
            let moved_out = poset.elements().filter(|&element| poset.traits(element).label_offset.is_some());
            moved_out.flat_map(|element| labels_of(poset, element, Wording::Plain)).collect()
        } else {
            placed_labels(poset, drawing, look)
        };
        apply_offsets_set_by_hand(poset, &mut labels);
        Self { labels }
    }

    /// The element whose label is at a point of the scene, and that label's offset.
    pub fn at(&self, drawing: &Drawing, point: Point) -> Option<(Element, Point)> {
        let label =
            self.labels.iter().find(|label| Rect::centred(label.centre(drawing), label.size).contains(point))?;
        Some((label.element, label.offset))
    }

    pub(super) fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// How often a label covers another, or a circle. It takes time quadratic in the number of elements.
    pub fn overlaps(&self, drawing: &Drawing) -> usize {
        let inked = |label: &Label| Rect::centred(label.centre(drawing), label.size - Point::new(0.0, LEADING));
        let rects: Vec<Rect> = self.labels.iter().map(inked).collect();
        let mut count = 0;
        for (index, label) in self.labels.iter().enumerate() {
            let rect = rects[index];
            count += rects[..index].iter().filter(|earlier| earlier.meets(rect)).count();
            let reach = rect.grown(COVERING_RADII * drawing.radius * UNIT);
            for (other, &position) in drawing.positions.iter().enumerate() {
                if other != label.element.index() && reach.contains(scene_from_drawing(position)) {
                    count += 1;
                }
            }
        }
        count
    }
}

/// Every element's labels, each on the best of its sides.
fn placed_labels(poset: &Poset, drawing: &Drawing, look: Look) -> Vec<Label> {
    let is_book = drawing.book().is_some();
    let wording = if is_book { Wording::Plain } else { Wording::of(poset, look.full) };
    let mut labels: Vec<Label> = poset.elements().flat_map(|element| labels_of(poset, element, wording)).collect();
    if look.scripts {
        for label in &mut labels {
            label.size.x = label.text.lines().map(|line| scripts::width(line, SIZE)).fold(0.0, f64::max);
        }
    }
    let radius = drawing.radius * UNIT;
    if is_book {
        // Arcs leave a spine on both sides, so neither is free.
        for label in &mut labels {
            label.offset = Point::new(-radius - 2.0 * GAP - label.size.x / 2.0, 0.0);
            label.has_backing = true;
        }
    } else if poset.len() <= MOST_TO_PLACE && poset.cover_count() <= MOST_COVERS_TO_AVOID {
        placer::place_apart(poset, drawing, &mut labels);
    } else {
        placer::place_on_first_sides(radius, &mut labels);
    }
    labels
}

/// Puts the labels that a person has moved where they were put. A concept's two labels move as one stack.
fn apply_offsets_set_by_hand(poset: &Poset, labels: &mut [Label]) {
    for stack in labels.chunk_by_mut(|a, b| a.element == b.element) {
        let Some((right, up)) = poset.traits(stack[0].element).label_offset else { continue };
        let mut height_above: Option<f64> = None;
        for label in stack {
            let drop = height_above.map_or(0.0, |above| (above + label.size.y) / 2.0);
            label.offset = Point::new(right.into(), drop - f64::from(up));
            label.has_backing = false;
            height_above = Some(label.size.y);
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
            let drawing = drawing.stretched(room_for_labels(&poset, false));
            assert_eq!(LabelPlaces::new(&poset, &drawing, Look::default()).overlaps(&drawing), 0, "{name}");
            let squeezed = drawing.stretched(Point::new(0.01, 0.01));
            assert!(LabelPlaces::new(&poset, &squeezed, Look::default()).overlaps(&squeezed) > 0 || poset.len() < 9);
        }
    }

    #[test]
    fn attributes_stand_above_and_objects_below() {
        let poset = crate::formats::read(b",flies,swims\nlark,x,\nduck,x,x", &Default::default()).unwrap().poset;
        let drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
        let reduced = LabelPlaces::new(&poset, &drawing, Look::default());
        let texts = |is_wanted: fn(&&Label) -> bool| {
            reduced.labels().iter().filter(is_wanted).map(|label| label.text.as_str()).collect::<Vec<_>>()
        };
        assert_eq!(texts(|label| label.offset.y < 0.0), ["swims", "flies"]);
        assert_eq!(texts(|label| label.offset.y > 0.0), ["duck", "lark"]);

        let full = LabelPlaces::new(&poset, &drawing, Look { full: true, ..Look::default() });
        assert_eq!(full.labels()[0].text, "flies, swims");
        assert_eq!(full.labels()[3].text, "duck, lark");
    }
}
