//! Putting labels where no edge, circle or other label is.

use super::diagram::{UNIT, scene_from_drawing};
use super::{Look, Role, font, scripts};
use crate::layout::{Drawing, Point, Rect};
use crate::order::{Element, Poset};

pub(super) const SIZE: f64 = 12.0;
const GAP: f64 = 2.5;
/// Above this, labels go to one side without a look at what is there.
const MOST_TO_PLACE: usize = 1_500;

/// The sides to try, best first. In an LR drawing the upper left and the lower right are free of an element's own edges.
const ANYWHERE: &[(f64, f64)] = &[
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
const ABOVE: &[(f64, f64)] =
    &[(0.0, -1.0), (-1.0, -1.0), (1.0, -1.0), (-0.6, -1.0), (0.6, -1.0), (-1.0, -0.4), (1.0, -0.4)];
const BELOW: &[(f64, f64)] = &[(0.0, 1.0), (1.0, 1.0), (-1.0, 1.0), (0.6, 1.0), (-0.6, 1.0), (1.0, 0.4), (-1.0, 0.4)];

/// A text outside an element's circle.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Label {
    pub element: Element,
    pub text: String,
    pub role: Role,
    pub size: Point,
    /// Whether an edge runs through it.
    pub is_crossed: bool,
    sides: &'static [(f64, f64)],
}

/// Names with commas between, in lines that keep the block compact.
fn wrapped(names: &[&str]) -> String {
    let width = (3 * names.iter().map(|name| name.chars().count() + 2).sum::<usize>()).isqrt().max(14);
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut().filter(|line| line.chars().count() + name.chars().count() + 2 <= width) {
            Some(line) => *line += &format!(", {name}"),
            None => lines.push((*name).to_owned()),
        }
    }
    lines.join("\n")
}

/// A concept has its attributes above it and its objects below; with `full`, all of them.
fn labels_of(poset: &Poset, element: Element, concepts: Option<bool>) -> impl Iterator<Item = Label> {
    let own = |names: &[String]| wrapped(&names.iter().map(String::as_str).collect::<Vec<_>>());
    let traits = poset.traits(element);
    let texts = match concepts {
        Some(true) => [wrapped(&poset.intent(element)), wrapped(&poset.extent(element)), String::new()],
        Some(false) if traits.is_reduced_label(poset.label(element)) => {
            [own(&traits.attributes), own(&traits.objects), String::new()]
        }
        _ => [String::new(), String::new(), poset.label(element).to_owned()],
    };
    let kinds = texts
        .into_iter()
        .zip([(Role::Chain, ABOVE), (Role::Ink, BELOW), (Role::Ink, ANYWHERE)])
        .filter(|(text, _)| !text.trim().is_empty());
    kinds.map(move |(text, (role, sides))| Label {
        element,
        size: font::measure(&text, SIZE),
        text,
        role,
        is_crossed: false,
        sides,
    })
}

/// For a concept lattice, whether its labels are full. A large one's never are, as each would take a walk over it.
fn concept_style(poset: &Poset, full: bool) -> Option<bool> {
    poset.has_concepts().then_some(full && poset.len() <= MOST_TO_PLACE)
}

/// By how much to spread a poset's columns and rows so that most of its labels fit between them.
/// It depends on the labels alone, so that rearranging a drawing never changes its scale.
pub fn room_for_labels(poset: &Poset, full: bool) -> Point {
    let style = concept_style(poset, full);
    let sample = poset.elements().step_by(1 + poset.len() / 500).flat_map(|element| labels_of(poset, element, style));
    let (mut widths, mut heights): (Vec<f64>, Vec<f64>) = sample.map(|label| (label.size.x, label.size.y)).unzip();
    let [width, height] = [&mut widths, &mut heights].map(|sizes| {
        sizes.sort_by(f64::total_cmp);
        sizes.get(sizes.len() * 4 / 5).copied().unwrap_or(0.0)
    });
    let quarters = |factor: f64| (factor * 4.0).round() / 4.0;
    let (x, labels_a_row) =
        (quarters((width + 16.0) / UNIT).clamp(1.0, 6.0), if style == Some(true) { 2.0 } else { 1.0 });
    Point::new(x, quarters(x.powf(0.6).max((labels_a_row * height + 24.0) / UNIT)).min(6.0))
}

/// The least spreading at which no label of a small drawing covers another or a circle.
/// `None` for chains and spines, which are rearranged too often to change scale each time, and for large posets.
pub fn least_room(poset: &Poset, drawing: &Drawing) -> Option<Point> {
    if drawing.extension().is_some() || poset.len() > 150 {
        return None;
    }
    let mut rooms = (0..28).map(|step| Point::new(1.0 + 0.125 * f64::from(step), 1.0 + 0.09375 * f64::from(step)));
    rooms.find(|&room| {
        let spread = drawing.stretched(room);
        let places = LabelPlaces::new(poset, &spread, Look::default());
        let crossed = places.iter().filter(|(label, _)| label.is_crossed).count();
        places.overlaps(&spread) == 0 && (room.x >= 1.5 || 4 * crossed <= places.0.len())
    })
}

/// The labels that stand outside their circles, each with its centre as seen from its element.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct LabelPlaces(Vec<(Label, Point)>);

impl LabelPlaces {
    pub(super) fn new(poset: &Poset, drawing: &Drawing, look: Look) -> Self {
        let mut places = if Drawing::labels_fit_inside(poset) {
            let moved = poset.elements().filter(|&element| poset.traits(element).label_offset.is_some());
            Self(moved.flat_map(|element| labels_of(poset, element, None)).map(|label| (label, Point::ZERO)).collect())
        } else {
            Self::chosen(poset, drawing, look)
        };
        // A concept's two labels move as one stack.
        let mut above: Option<(Element, f64)> = None;
        for (label, offset) in &mut places.0 {
            let Some((right, up)) = poset.traits(label.element).label_offset else { continue };
            let under =
                above.filter(|above| above.0 == label.element).map_or(0.0, |above| (above.1 + label.size.y) / 2.0);
            (*offset, label.is_crossed) = (Point::new(right.into(), under - f64::from(up)), false);
            above = Some((label.element, label.size.y));
        }
        places
    }

    /// The element whose label is at a point of the scene, and that label's offset.
    pub fn at(&self, drawing: &Drawing, point: Point) -> Option<(Element, Point)> {
        let holds = |(label, offset): &(&Label, Point)| {
            Rect::centred(scene_from_drawing(drawing.positions[label.element]) + *offset, label.size).contains(point)
        };
        self.iter().find(holds).map(|(label, offset)| (label.element, offset))
    }

    fn chosen(poset: &Poset, drawing: &Drawing, look: Look) -> Self {
        let (style, radius) =
            (concept_style(poset, look.full).filter(|_| drawing.book().is_none()), drawing.radius * UNIT);
        let mut labels: Vec<Label> = poset.elements().flat_map(|element| labels_of(poset, element, style)).collect();
        for label in labels.iter_mut().filter(|_| look.scripts) {
            label.size.x = label.text.lines().map(|line| scripts::width(line, SIZE)).fold(0.0, f64::max);
        }
        if drawing.book().is_some() {
            // Arcs leave a spine on both sides.
            let beside = |label: Label| {
                (Point::new(-radius - 2.0 * GAP - label.size.x / 2.0, 0.0), Label { is_crossed: true, ..label })
            };
            return Self(labels.into_iter().map(beside).map(|(offset, label)| (label, offset)).collect());
        }
        let centres = drawing.positions.iter().copied().map(scene_from_drawing).collect();
        let mut placer = Placer { choice: vec![0; labels.len()], labels, centres, radius };
        if poset.len() <= MOST_TO_PLACE && poset.cover_count() <= 4 * MOST_TO_PLACE {
            placer.avoid_conflicts(poset, drawing);
        }
        let offsets: Vec<Point> =
            placer.choice.iter().enumerate().map(|(label, &side)| placer.offset(label, side)).collect();
        Self(placer.labels.into_iter().zip(offsets).collect())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&Label, Point)> {
        self.0.iter().map(|(label, offset)| (label, *offset))
    }

    /// How often a label covers another, or a circle.
    pub fn overlaps(&self, drawing: &Drawing) -> usize {
        let centre = |element: Element| scene_from_drawing(drawing.positions[element]);
        let rects: Vec<Rect> = self
            .iter()
            .map(|(label, offset)| Rect::centred(centre(label.element) + offset, label.size - Point::new(0.0, 2.0)))
            .collect();
        let covered = |(index, (label, _)): (usize, (&Label, Point))| {
            let others = (0..drawing.positions.len()).map(Element::new).filter(|&other| other != label.element);
            let circles =
                others.filter(|&other| rects[index].grown(0.8 * drawing.radius * UNIT).contains(centre(other)));
            circles.count() + rects[..index].iter().filter(|other| other.meets(rects[index])).count()
        };
        self.iter().enumerate().map(covered).sum()
    }
}

struct Placer {
    labels: Vec<Label>,
    centres: Vec<Point>,
    radius: f64,
    /// For each label, one of its sides.
    choice: Vec<usize>,
}

impl Placer {
    fn offset(&self, label: usize, side: usize) -> Point {
        let (side, size) = (Point::from(self.labels[label].sides[side]), self.labels[label].size);
        let reach =
            if side.x.abs() == 1.0 && side.y.abs() == 1.0 { Point::new(0.78, 0.45) } else { Point::new(1.0, 0.85) };
        side.stretched(reach * (self.radius + GAP) + size * 0.5)
    }

    fn rect(&self, label: usize, side: usize) -> Rect {
        // Letters do not fill their line's height.
        Rect::centred(
            self.centres[self.labels[label].element] + self.offset(label, side),
            self.labels[label].size + Point::new(2.0, -2.0),
        )
    }

    fn reach(&self, label: usize) -> Rect {
        Rect::centred(self.centres[self.labels[label].element], self.labels[label].size * 2.0)
            .grown(self.radius + GAP + 2.0)
    }

    fn avoid_conflicts(&mut self, poset: &Poset, drawing: &Drawing) {
        let lines =
            poset.covers().map(|cover| drawing.polyline(cover).into_iter().map(scene_from_drawing).collect::<Vec<_>>());
        let pieces: Vec<(Point, Point)> =
            lines.flat_map(|line| (1..line.len()).map(move |i| (line[i - 1], line[i]))).collect();
        let reaches: Vec<Rect> = (0..self.labels.len()).map(|label| self.reach(label)).collect();
        // For each label and side: the edges that cross it, and its cost apart from other labels.
        let survey = |label: usize| {
            let (reach, own) = (reaches[label], self.labels[label].element);
            let edges: Vec<_> = pieces.iter().filter(|(a, b)| reach.meets_segment(*a, *b)).collect();
            let near: Vec<Element> = poset
                .elements()
                .filter(|&e| e != own && reach.grown(self.radius + 5.0).contains(self.centres[e]))
                .collect();
            let of_side = |side: usize| {
                let rect = self.rect(label, side);
                let crossed = edges.iter().filter(|(a, b)| rect.meets_segment(*a, *b)).count();
                let within = |margin| {
                    near.iter().filter(|&&e| rect.grown(self.radius + margin).contains(self.centres[e])).count() as f64
                };
                // A label that is as near another circle as its own would be misread.
                (crossed, 0.04 * side as f64 + (crossed as f64).sqrt() + 6.0 * within(0.0) + 0.7 * within(5.0))
            };
            (0..self.labels[label].sides.len()).map(of_side).collect::<Vec<_>>()
        };
        let surveys: Vec<Vec<(usize, f64)>> = (0..self.labels.len()).map(survey).collect();
        let rivals_of = |label: usize| {
            (0..reaches.len()).filter(|&other| other != label && reaches[label].meets(reaches[other])).collect()
        };
        let rivals: Vec<Vec<usize>> = (0..reaches.len()).map(rivals_of).collect();
        // The first round ignores the labels that are yet to be placed.
        for round in 0..5 {
            for label in 0..self.labels.len() {
                let placed: Vec<Rect> = rivals[label]
                    .iter()
                    .filter(|&&other| round > 0 || other < label)
                    .map(|&other| self.rect(other, self.choice[other]))
                    .collect();
                let cost = |side: usize| {
                    let rect = self.rect(label, side).grown(1.0);
                    (
                        surveys[label][side].1 + 8.0 * placed.iter().filter(|other| rect.meets(**other)).count() as f64,
                        side,
                    )
                };
                self.choice[label] =
                    (0..surveys[label].len()).map(cost).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, side)| side);
            }
        }
        for (label, (survey, &side)) in self.labels.iter_mut().zip(surveys.iter().zip(&self.choice)) {
            label.is_crossed = survey[side].0 > 0 && label.size.x > 30.0;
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
        let sides = |full| {
            LabelPlaces::new(&poset, &drawing, Look { full, ..Look::default() })
                .iter()
                .map(|(label, offset)| (label.text.clone(), offset.y < 0.0))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            sides(false),
            [("swims", true), ("duck", false), ("flies", true), ("lark", false)]
                .map(|(text, above)| (text.to_owned(), above))
        );
        assert_eq!((&*sides(true)[0].0, &*sides(true)[3].0), ("flies, swims", "duck, lark"));
    }
}
