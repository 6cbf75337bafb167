//! Putting labels where no edge, circle or other label is.

use std::collections::HashMap;

use super::diagram::{UNIT, scene_from_drawing};
use super::font;
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Poset};

pub(super) const SIZE: f64 = 12.0;
const GAP: f64 = 2.5;
/// Above this, labels go to one side without a look at what is there.
const MOST_TO_PLACE: usize = 3_000;

/// By how much to spread a poset's columns and rows so that most of its labels fit between them.
/// It depends on the labels alone, so that rearranging a drawing never changes its scale.
pub fn room_for_labels(poset: &Poset) -> Point {
    let sample =
        poset.elements().step_by(1 + poset.len() / 500).map(|element| font::measure(poset.label(element), SIZE));
    let (mut widths, mut heights): (Vec<f64>, Vec<f64>) = sample.map(|size| (size.x, size.y)).unzip();
    let [width, height] = [&mut widths, &mut heights].map(|sizes| {
        sizes.sort_by(f64::total_cmp);
        sizes.get(sizes.len() * 4 / 5).copied().unwrap_or(0.0)
    });
    let quarters = |factor: f64| (factor * 4.0).round() / 4.0;
    let x = quarters((width + 16.0) / UNIT).clamp(1.0, 6.0);
    Point::new(x, quarters(x.powf(0.6).max((height + 24.0) / UNIT)).min(6.0))
}

/// Where the centre of each label is, seen from its element.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LabelPlaces(Vec<Point>);

impl LabelPlaces {
    pub fn new(poset: &Poset, drawing: &Drawing) -> Self {
        if Drawing::labels_fit_inside(poset) {
            return Self::default();
        }
        let mut placer = Placer::new(poset, drawing);
        if drawing.book().is_some() {
            return Self(
                placer.sizes.iter().map(|size| Point::new(-placer.radius - 2.0 * GAP - size.x / 2.0, 0.0)).collect(),
            );
        }
        if poset.len() <= MOST_TO_PLACE && poset.cover_count() <= 4 * MOST_TO_PLACE {
            placer.avoid_conflicts(poset, drawing);
        }
        Self(poset.elements().map(|element| placer.offset(element, placer.choice[element])).collect())
    }

    /// `None` for a label inside its circle.
    pub(super) fn offset(&self, element: Element) -> Option<Point> {
        self.0.get(element.index()).copied()
    }
}

/// The sides to try, best first. In an LR drawing the upper left and the lower right are free of an element's own edges.
const SIDES: [(f64, f64); 12] = [
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 0.0),
    (1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (-0.6, -1.0),
    (0.6, 1.0),
    (0.6, -1.0),
    (-0.6, 1.0),
];

struct Placer {
    centres: Vec<Point>,
    sizes: Vec<Point>,
    radius: f64,
    choice: Vec<usize>,
}

impl Placer {
    fn new(poset: &Poset, drawing: &Drawing) -> Self {
        Self {
            centres: drawing.positions.iter().copied().map(scene_from_drawing).collect(),
            sizes: poset.elements().map(|element| font::measure(poset.label(element), SIZE)).collect(),
            radius: drawing.radius * UNIT,
            choice: vec![0; poset.len()],
        }
    }

    fn offset(&self, element: Element, side: usize) -> Point {
        let side = Point::from(SIDES[side]);
        let reach = if side.x.abs() == 1.0 && side.y != 0.0 { Point::new(0.78, 0.45) } else { Point::new(1.0, 0.85) };
        side.stretched(reach * (self.radius + GAP) + self.sizes[element] * 0.5)
    }

    fn rect(&self, element: Element, side: usize) -> Rect {
        // Letters do not fill their line's height.
        Rect::centred(self.centres[element] + self.offset(element, side), self.sizes[element] + Point::new(2.0, -2.0))
    }

    fn reach(&self, element: Element) -> Rect {
        Rect::centred(self.centres[element], self.sizes[element] * 2.0).grown(self.radius + GAP + 2.0)
    }

    fn avoid_conflicts(&mut self, poset: &Poset, drawing: &Drawing) {
        let labelled: Vec<Element> = poset.elements().filter(|&element| self.sizes[element].x > 0.0).collect();
        let lines =
            poset.covers().map(|cover| drawing.polyline(cover).into_iter().map(scene_from_drawing).collect::<Vec<_>>());
        let pieces: Vec<(Point, Point)> =
            lines.flat_map(|line| (1..line.len()).map(move |i| (line[i - 1], line[i]))).collect();
        let mut fixed_costs = HashMap::new();
        let mut rivals = HashMap::new();
        for &element in &labelled {
            let reach = self.reach(element);
            let edges: Vec<_> = pieces.iter().filter(|(a, b)| reach.meets_segment(*a, *b)).collect();
            let near: Vec<Element> = poset.elements().filter(|&e| e != element && reach.meets(self.reach(e))).collect();
            let costs: [f64; SIDES.len()] = std::array::from_fn(|side| {
                let rect = self.rect(element, side);
                let crossed = edges.iter().filter(|(a, b)| rect.meets_segment(*a, *b)).count();
                let within = |margin| {
                    near.iter().filter(|&&e| rect.grown(self.radius + margin).contains(self.centres[e])).count()
                };
                // A label that is as near another circle as its own would be misread.
                0.04 * side as f64 + (crossed as f64).sqrt() + 6.0 * within(0.0) as f64 + 0.7 * within(5.0) as f64
            });
            fixed_costs.insert(element, costs);
            rivals.insert(element, near.into_iter().filter(|&e| self.sizes[e].x > 0.0).collect::<Vec<_>>());
        }
        // The first round ignores the labels that are yet to be placed.
        for round in 0..5 {
            for &element in &labelled {
                let cost = |side: usize| {
                    let rect = self.rect(element, side).grown(0.5);
                    let others = rivals[&element].iter().filter(|&&other| round > 0 || other < element);
                    let covered = others.filter(|&&other| rect.meets(self.rect(other, self.choice[other]))).count();
                    fixed_costs[&element][side] + 8.0 * covered as f64
                };
                self.choice[element] = (0..SIDES.len()).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
            }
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
            let drawing = drawing.stretched(room_for_labels(&poset));
            let places = LabelPlaces::new(&poset, &drawing);
            let centre = |e: Element| scene_from_drawing(drawing.positions[e]);
            let rect = |e| {
                Rect::centred(centre(e) + places.offset(e).unwrap(), font::measure(poset.label(e), SIZE)).grown(-1.0)
            };
            for (a, b) in poset.elements().flat_map(|a| poset.elements().filter(move |&b| b != a).map(move |b| (a, b)))
            {
                assert!(!rect(a).meets(rect(b)) && !rect(a).grown(drawing.radius * UNIT).contains(centre(b)), "{name}");
            }
        }
    }
}
