//! The listings, captions and pictures of the steps of both methods.

use std::f64::consts::TAU;

use super::graph::{Incompatibility, Vertex};
use super::picture::{self, Spacing};
use super::{Dominance, Pair};
use crate::layout::{Drawing, Extra, Layout, Listing, Note, Point, Recorder, Structure, Tone, lr};
use crate::order::{Cover, Poset};
use crate::words::{counted, listed};

static DIRECT: Listing = Listing {
    title: "DimDraw by direct search",
    lines: &[
        "take two linear extensions",
        "move elements within them, while fewer pairs are ordered alike",
        "among the best, take the clearest picture",
        "move elements off edges",
    ],
};
const START_LINE: usize = 0;
const MOVE_LINE: usize = 1;
const CHOOSE_LINE: usize = 2;

static PAPER: Listing = Listing {
    title: "DimDraw",
    lines: &[
        "while the incompatibility graph has an odd cycle:",
        "  remove few vertices, to leave none",
        "  insert those pairs reversed, and close the order",
        "orient the rest: the conjugate order",
        "lay the two extensions along the axes",
        "turn by 45 degrees",
        "move elements off edges",
    ],
};
const CYCLE_LINE: usize = 0;
const REMOVE_LINE: usize = 1;
const INSERT_LINE: usize = 2;
const ORIENT_LINE: usize = 3;
const AXES_LINE: usize = 4;
const TURN_LINE: usize = 5;

/// A caption names no more pairs than these, to stay on one line.
const MOST_NAMED_OF_CYCLE: usize = 7;
const MOST_NAMED_OF_REMOVAL: usize = 6;

/// The distance between neighbours along an axis, and between an axis and its labels.
const AXIS_STEP: f64 = 0.625;
const AXIS_LABEL_GAP: f64 = 0.3;

/// The search has its first two extensions.
pub(super) fn started(poset: &Poset, pair: &Pair, recorder: &mut Recorder) {
    show_pair(poset, pair, START_LINE, recorder);
}

/// The search has found two that insert fewer pairs.
pub(super) fn improved(poset: &Poset, pair: &Pair, recorder: &mut Recorder) {
    show_pair(poset, pair, MOVE_LINE, recorder);
}

fn show_pair(poset: &Poset, pair: &Pair, line: usize, recorder: &mut Recorder) {
    let dominance = || Dominance::new(poset, pair.clone(), 0);
    recorder.preview(|| picture::plain(poset, dominance()));
    recorder.step(poset, || {
        let dominance = dominance();
        let alike = counted(dominance.inserted.len(), "incomparable pair");
        (DIRECT.note(line, format!("These two extensions order {alike} alike.")), picture::plain(poset, dominance))
    });
}

/// The clearest solution has been chosen.
pub(super) fn chosen(poset: &Poset, dominance: &Dominance, recorder: &mut Recorder) {
    recorder.step(poset, || {
        let caption = if dominance.inserted.is_empty() {
            "The poset is two-dimensional, so nothing is inserted.".to_owned()
        } else {
            let solutions = counted(dominance.solutions.len(), "solution");
            let inserted = counted(dominance.inserted.len(), "inserted pair");
            format!("Of {solutions} with {inserted}, this is the clearest.")
        };
        let note = DIRECT.note(CHOOSE_LINE, caption).linking(dominance.inserted.iter().copied(), Tone::Focus);
        (note, picture::plain(poset, dominance.clone()))
    });
}

/// Tells a recorder the steps of the paper's method. Each is given the pairs `inserted` so far, and draws them dashed.
pub(super) struct PaperStory<'a> {
    poset: &'a Poset,
    /// The picture of the poset until it has its two extensions.
    sketch: Drawing,
    recorder: &'a mut Recorder,
}

impl<'a> PaperStory<'a> {
    /// A story with no step yet.
    pub fn new(poset: &'a Poset, recorder: &'a mut Recorder) -> Self {
        Self { poset, sketch: lr::sketch(poset, Layout::DimDraw), recorder }
    }

    /// The graph is not bipartite.
    pub fn found_odd_cycle(&mut self, graph: &Incompatibility, cycle: &[Vertex], inserted: &[Cover]) {
        let pairs = counted(graph.vertex_count(), "incomparable pair");
        let names = names(self.poset, graph, cycle, MOST_NAMED_OF_CYCLE);
        let note = PAPER.note(CYCLE_LINE, format!("Among {pairs}, these form an odd cycle: {names}."));
        self.beside_graph(note, graph, Marked::Cycle(cycle), inserted);
    }

    /// Without these vertices it is.
    pub fn removed(&mut self, graph: &Incompatibility, removed: &[Vertex], inserted: &[Cover]) {
        let pairs = counted(removed.len(), "pair");
        let names = names(self.poset, graph, removed, MOST_NAMED_OF_REMOVAL);
        let note = PAPER.note(REMOVE_LINE, format!("Removing {pairs} leaves it bipartite: {names}."));
        self.beside_graph(note, graph, Marked::Set(removed), inserted);
    }

    /// A round is over.
    pub fn inserted(&mut self, graph: &Incompatibility, inserted: &[Cover]) {
        let note = PAPER.note(INSERT_LINE, "Insert them the other way round, dashed here, with all that they imply.");
        self.beside_graph(note, graph, Marked::Set(&[]), inserted);
    }

    fn beside_graph(&mut self, mut note: Note, graph: &Incompatibility, marked: Marked, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            note.extras = inset(self.poset, graph, marked, &self.sketch);
            (note.sketched().linking(inserted.iter().copied(), Tone::Focus), self.sketch.clone())
        });
    }

    /// The extended order has its conjugate.
    pub fn oriented(&mut self, dominance: &Dominance, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            let [first, second] = &dominance.realizer;
            let neighbours = first.order().windows(2).map(|pair| Cover::new(pair[0], pair[1]));
            let conjugate = neighbours.filter(|pair| second.place(pair.lower) > second.place(pair.upper));
            let caption = "The incomparable pairs now have a transitive orientation, the conjugate order; \
                           some of its covers are shown.";
            let note = PAPER.note(ORIENT_LINE, caption).sketched();
            (note.linking(inserted.iter().copied(), Tone::Focus).linking(conjugate, Tone::Before), self.sketch.clone())
        });
    }

    /// The two extensions give the coordinates.
    pub fn laid_along_axes(&mut self, dominance: &Dominance) {
        let poset = self.poset;
        self.recorder.step(poset, || {
            let coordinates = picture::along_axes(poset, &dominance.realizer, Spacing::Even);
            let positions: Vec<Point> = coordinates.into_iter().map(|at| at * AXIS_STEP).collect();
            let caption = "The order with its conjugate is one extension, and with the conjugate reversed the other. \
                           They give x and y.";
            let mut note = PAPER.note(AXES_LINE, caption).sketched();
            note.extras = axes(poset, &positions);
            (note, Drawing::new(Layout::DimDraw, poset, positions, Structure::Plain))
        });
    }

    /// The picture stands upright.
    pub fn turned(&mut self, dominance: &Dominance, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            let note = PAPER.note(TURN_LINE, "Turn it by 45 degrees, and every edge rises.");
            (note.linking(inserted.iter().copied(), Tone::Focus), picture::plain(self.poset, dominance.clone()))
        });
    }
}

fn name(poset: &Poset, graph: &Incompatibility, vertex: Vertex) -> String {
    let pair = graph.pairs[vertex];
    format!("({}, {})", poset.name(pair.lower), poset.name(pair.upper))
}

fn names(poset: &Poset, graph: &Incompatibility, vertices: &[Vertex], most: usize) -> String {
    listed(vertices.iter().map(|&vertex| name(poset, graph, vertex)), ", ", most)
}

/// The two axes, with a line from each element to both, and there its label if that is short.
fn axes(poset: &Poset, positions: &[Point]) -> Vec<Extra> {
    let corner = Point::new(-AXIS_STEP, -AXIS_STEP);
    let end = AXIS_STEP * poset.len() as f64;
    let mut extras = vec![
        Extra::Rule(corner, Point::new(end, corner.y), Tone::Before),
        Extra::Rule(corner, Point::new(corner.x, end), Tone::Before),
    ];
    let are_labels_short = Drawing::labels_fit_inside(poset);
    for (element, &at) in poset.elements().zip(positions) {
        let foot_below = Point::new(at.x, corner.y);
        let foot_left = Point::new(corner.x, at.y);
        extras.push(Extra::Rule(at, foot_below, Tone::Faint));
        extras.push(Extra::Rule(at, foot_left, Tone::Faint));
        if are_labels_short {
            for place in [foot_below - Point::new(0.0, AXIS_LABEL_GAP), foot_left - Point::new(AXIS_LABEL_GAP, 0.0)] {
                extras.push(Extra::Text(place, poset.label(element).to_owned(), Tone::Before));
            }
        }
    }
    extras
}

/// The vertices that a step points at.
#[derive(Clone, Copy)]
enum Marked<'a> {
    /// Each is joined to the next, and the last to the first.
    Cycle(&'a [Vertex]),
    Set(&'a [Vertex]),
}

/// The graph on a circle beside the diagram, with the marked vertices named.
fn inset(poset: &Poset, graph: &Incompatibility, marked: Marked, diagram: &Drawing) -> Vec<Extra> {
    /// Of more edges or dots than these, an even sample is drawn.
    const MOST_EDGES: usize = 1_500;
    const MOST_DOTS: usize = 400;
    /// More names than these, or longer ones, would run into each other.
    const MOST_NAMES: usize = 16;
    const TOO_LONG_A_NAME: usize = 30;

    let (Marked::Cycle(vertices) | Marked::Set(vertices)) = marked;
    let count = graph.vertex_count();
    let circle = Circle::beside(diagram, count, vertices);
    let mut extras = Vec::new();
    for (one, other) in graph.edges().step_by(1 + graph.edges().count() / MOST_EDGES) {
        extras.push(Extra::Rule(circle.at(one), circle.at(other), Tone::Faint));
    }
    for vertex in (0..count).step_by(1 + count / MOST_DOTS) {
        extras.push(Extra::Dot(circle.at(vertex), Tone::Faint));
    }
    if let Marked::Cycle(cycle) = marked {
        for (index, &vertex) in cycle.iter().enumerate() {
            let next = cycle[(index + 1) % cycle.len()];
            extras.push(Extra::Rule(circle.at(vertex), circle.at(next), Tone::Alert));
        }
    }
    for &vertex in vertices {
        extras.push(Extra::Dot(circle.at(vertex), Tone::Alert));
        let name = name(poset, graph, vertex);
        if vertices.len() <= MOST_NAMES && name.len() < TOO_LONG_A_NAME {
            extras.push(Extra::Text(circle.place_for_name(vertex, &name), name, Tone::Alert));
        }
    }
    extras
}

/// Where the vertices of the inset are.
struct Circle {
    centre: Point,
    radius: f64,
    /// For each vertex, the unit vector from the centre.
    direction: Vec<Point>,
}

impl Circle {
    const LEAST_RADIUS: f64 = 2.0;
    /// Between the diagram and the circle, which leaves room for names.
    const GAP: f64 = 2.5;
    /// How far from its vertex the middle of an empty name is, and how much further sideways for each character.
    const NAME_OFFSET: Point = Point::new(0.2, 0.3);
    const HALF_CHARACTER: f64 = 0.055;

    /// As tall as the diagram. The `marked` vertices are spread evenly, so that their names have room.
    fn beside(diagram: &Drawing, vertex_count: usize, marked: &[Vertex]) -> Self {
        let mut around: Vec<Vertex> = (0..vertex_count).filter(|vertex| !marked.contains(vertex)).collect();
        for (index, &vertex) in marked.iter().enumerate() {
            around.insert(index * vertex_count / marked.len(), vertex);
        }
        let mut direction = vec![Point::ZERO; vertex_count];
        for (slot, &vertex) in around.iter().enumerate() {
            direction[vertex] = (TAU * slot as f64 / vertex_count as f64).sin_cos().into();
        }
        let bounds = diagram.bounds();
        let radius = (bounds.size().y / 2.0).max(Self::LEAST_RADIUS);
        Self { centre: Point::new(bounds.max.x + radius + Self::GAP, bounds.centre().y), radius, direction }
    }

    fn at(&self, vertex: Vertex) -> Point {
        self.centre + self.direction[vertex] * self.radius
    }

    fn place_for_name(&self, vertex: Vertex, name: &str) -> Point {
        let half_width = Self::HALF_CHARACTER * name.chars().count() as f64;
        self.at(vertex) + self.direction[vertex].stretched(Self::NAME_OFFSET + Point::new(half_width, 0.0))
    }
}
