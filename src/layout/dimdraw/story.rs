//! The listings, captions and pictures of the steps of both methods.

use super::graph::{Incompatibility, Vertex};
use super::inset::{Inset, Marked, name};
use super::picture::{self, Spacing};
use super::{Dominance, Pair};
use crate::layout::bodies::Form;
use crate::layout::{Drawing, Extra, Layout, Listing, Note, Point, Recorder, Structure, Tone, clearance, lr, pitch};
use crate::order::{Cover, Element, Poset};
use crate::words::{counted, listed};

static DIRECT: Listing = Listing {
    title: "DimDraw by direct search",
    lines: &[
        "take two linear extensions",
        "move elements within them, while fewer pairs are ordered alike",
        "among the best, take the clearest picture",
        "move elements off edges, and end",
    ],
};
const START_LINE: usize = 0;
const MOVE_LINE: usize = 1;
const CHOOSE_LINE: usize = 2;

static PAPER: Listing = Listing {
    title: "DimDraw",
    lines: &[
        "while the incompatibility graph has an odd cycle:",
        "  remove as few pairs as break every odd cycle",
        "  insert those pairs reversed, and close the order",
        "orient the rest: the conjugate order",
        "lay the two extensions along the axes",
        "turn by 45 degrees",
        "move elements off edges, and end",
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

const LEAST_ARROW: f64 = 0.45;
/// The least distance between neighbours along an axis, the least gap between them, and that from an axis to its labels.
const AXIS_STEP: f64 = 0.625;
const AXIS_GAP: f64 = 0.08;
const AXIS_LABEL_GAP: f64 = 0.33;
/// So many steps along the first axis hold the widest element. Each has a row of its own, so they may overlap sideways.
const STEPS_FOR_THE_WIDEST: f64 = 2.0;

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
        let mut sketch = lr::sketch(poset, Layout::DimDraw);
        if recorder.wants(poset) {
            sketch.scale(spread_for_labels(poset, &sketch));
        }
        Self { poset, sketch, recorder }
    }

    /// The graph is not bipartite.
    pub fn found_odd_cycle(&mut self, inset: &Inset, inserted: &[Cover]) {
        let Inset { graph, cycle } = *inset;
        let pairs = counted(graph.vertex_count(), "incomparable pair");
        let caption = format!(
            "The dots are the {pairs} (x, y). Each needs an extension with x first, and a line joins two that cannot \
             share one."
        );
        self.beside_graph(PAPER.note(CYCLE_LINE, caption).opening(true), inset, Marked::Nothing, inserted);
        if cycle.len() <= MOST_NAMED_OF_CYCLE && self.recorder.wants_detail(self.poset) {
            for (index, &vertex) in cycle.iter().enumerate() {
                let note = self.why_incompatible(graph, [vertex, cycle[(index + 1) % cycle.len()]]);
                self.beside_graph(note, inset, Marked::Cycle(index + 1), inserted);
            }
        }
        let names = names(self.poset, graph, cycle, MOST_NAMED_OF_CYCLE);
        let note =
            PAPER.note(CYCLE_LINE, format!("{names} form an odd cycle, so two extensions cannot share them out."));
        self.beside_graph(note, inset, Marked::Cycle(cycle.len()), inserted);
    }

    fn why_incompatible(&self, graph: &Incompatibility, vertices: [Vertex; 2]) -> Note {
        let poset = self.poset;
        let [one, other] = vertices.map(|vertex| graph.pairs[vertex]);
        let mut circle = poset.name(one.lower).to_owned();
        let mut note = PAPER.note(CYCLE_LINE, "");
        for (pair, next) in [(one, other.lower), (other, one.lower)] {
            circle += &format!(" → {}", poset.name(pair.upper));
            if pair.upper != next {
                circle += &format!(" < {}", poset.name(next));
            }
            let path = poset.rising_path(pair.upper, next).unwrap_or_default();
            note = note.lighting_covers(path.windows(2).map(|step| Cover::new(step[0], step[1])));
            note = note.with([Extra::Arrow(pair.lower, pair.upper, Tone::Alert)]);
        }
        let [one, other] = vertices.map(|vertex| name(poset, graph, vertex));
        Note { caption: format!("{one} and {other} are incompatible: together they go round, {circle}."), ..note }
    }

    /// Without these vertices it is.
    pub fn removed(&mut self, inset: &Inset, removed: &[Vertex], inserted: &[Cover]) {
        let pairs = counted(removed.len(), "pair");
        let names = names(self.poset, inset.graph, removed, MOST_NAMED_OF_REMOVAL);
        let caption = format!("Removing {pairs}, {names}, leaves no odd cycle: each line now joins two colours.");
        self.beside_graph(PAPER.note(REMOVE_LINE, caption).opening(true), inset, Marked::Removed(removed), inserted);
    }

    /// A round is over.
    pub fn inserted(&mut self, inset: &Inset, removed: &[Vertex], inserted: &[Cover]) {
        let note = PAPER.note(
            INSERT_LINE,
            "What was removed is inserted the other way round, dashed here, with all that it implies.",
        );
        self.beside_graph(note, inset, Marked::Removed(removed), inserted);
    }

    fn beside_graph(&mut self, mut note: Note, inset: &Inset, marked: Marked, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            note.extras.extend(inset.extras(self.poset, marked, &self.sketch));
            (note.sketched_to_measure().linking(inserted.iter().copied(), Tone::Focus), self.sketch.clone())
        });
    }

    /// The extended order has its conjugate.
    pub fn oriented(&mut self, dominance: &Dominance, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            let arrows = conjugate_covers(&dominance.realizer)
                .into_iter()
                .map(|pair| Extra::Arrow(pair.lower, pair.upper, Tone::Before));
            let caption = "Every two incomparable elements get a direction, by the arrows and all that they imply. \
                           These directions are an order too: the conjugate.";
            let note = PAPER.note(ORIENT_LINE, caption).sketched_to_measure();
            (note.linking(inserted.iter().copied(), Tone::Focus).with(arrows), self.sketch.clone())
        });
    }

    /// The two extensions give the coordinates. The elements wait on the second axis, and go right one by one.
    pub fn laid_along_axes(&mut self, dominance: &Dominance) {
        let poset = self.poset;
        if !self.recorder.wants(poset) {
            return;
        }
        let [first, second] = &dominance.realizer;
        let steps = axis_steps(poset);
        let goals: Vec<Point> = picture::along_axes(poset, &dominance.realizer, Spacing::Even)
            .into_iter()
            .map(|at| at.stretched(steps))
            .collect();
        let drawing = |positions: &[Point]| Drawing::new(Layout::DimDraw, poset, positions.to_vec(), Structure::Plain);
        let note = |caption: String, placed: usize| {
            let is_placed = |element: Element| first.place(element) < placed;
            let mut note =
                PAPER.note(AXES_LINE, caption).sketched_to_measure().with(axes(poset, &goals, steps, is_placed));
            let waiting = poset.covers().enumerate().filter(|(_, cover)| !is_placed(cover.upper));
            note.faint_covers = waiting.map(|(index, _)| index).collect();
            note
        };
        let mut positions: Vec<Point> = goals.iter().map(|goal| Point::new(-steps.x, goal.y)).collect();
        let caption = "The order with its conjugate is one extension, written from left to right. With the conjugate \
                       reversed it is the other, written upward.";
        self.recorder.detail(poset, || (note(caption.to_owned(), 0), drawing(&positions)));
        for (index, &element) in first.order().iter().enumerate() {
            positions[element] = goals[element];
            let (x, y) = (index + 1, second.place(element) + 1);
            let caption =
                format!("{} has place {x} in the first extension and {y} in the second.", poset.name(element));
            self.recorder.detail(poset, || (note(caption, x).lighting([element]), drawing(&positions)));
        }
        let caption = "Each element is right of and above all that is below it in the order.";
        self.recorder.step(poset, || (note(caption.to_owned(), poset.len()), drawing(&goals)));
    }

    /// The picture stands upright.
    pub fn turned(&mut self, dominance: &Dominance, inserted: &[Cover]) {
        self.recorder.step(self.poset, || {
            let drawing = picture::plain(self.poset, dominance.clone());
            let mut caption = "Turn it by 45 degrees, and every edge rises.".to_owned();
            if Form::of(self.poset) != Form::Circle {
                caption += " It is then stretched as its labels need.";
            }
            let note = PAPER.note(TURN_LINE, caption).with(turned_axes(&drawing));
            (note.linking(inserted.iter().copied(), Tone::Focus), drawing)
        });
    }
}

/// The factors at which neighbours in a level of the sketch have room for an arrow between them.
fn spread_for_labels(poset: &Poset, sketch: &Drawing) -> Point {
    let places: Vec<Point> =
        clearance::by_height(sketch).into_iter().map(|element| sketch.positions[element]).collect();
    let gaps = places.windows(2).filter(|pair| pair[0].y == pair[1].y).map(|pair| pair[1].x - pair[0].x);
    let room = pitch::room_of_largest(poset) + Point::new(LEAST_ARROW, LEAST_ARROW);
    let across = (room.x / gaps.fold(f64::INFINITY, f64::min)).max(1.0);
    Point::new(across, room.y.max(across.sqrt()))
}

/// The distances between neighbours along the two axes, at which no two elements touch.
fn axis_steps(poset: &Poset) -> Point {
    let room = pitch::room_of_largest(poset) + Point::new(AXIS_GAP, AXIS_GAP);
    Point::new((room.x / STEPS_FOR_THE_WIDEST).max(AXIS_STEP), room.y.max(AXIS_STEP))
}

/// The covers of the order in which the first extension agrees with the reverse of the second.
fn conjugate_covers([first, second]: &Pair) -> Vec<Cover> {
    let mut covers = Vec::new();
    for (index, &from) in first.order().iter().enumerate() {
        // A later element is a cover unless one between has a place nearer to that of `from` in the second.
        let mut nearest = None;
        for &to in &first.order()[index + 1..] {
            if second.place(to) < second.place(from) && Some(second.place(to)) > nearest {
                nearest = Some(second.place(to));
                covers.push(Cover::new(from, to));
            }
        }
    }
    covers
}

fn names(poset: &Poset, graph: &Incompatibility, vertices: &[Vertex], most: usize) -> String {
    listed(vertices.iter().map(|&vertex| name(poset, graph, vertex)), ", ", most)
}

/// The two axes with the extensions along them, and a line to both from each element that has its place.
fn axes(poset: &Poset, positions: &[Point], steps: Point, is_placed: impl Fn(Element) -> bool) -> Vec<Extra> {
    let corner = steps * -1.0;
    let end = steps * poset.len() as f64;
    let mut extras = vec![
        Extra::Rule(corner, Point::new(end.x, corner.y), Tone::Before),
        Extra::Rule(corner, Point::new(corner.x, end.y), Tone::After),
    ];
    let width = |element: Element| Extra::width_of_text(poset.name(element));
    // Long names take turns on several lines.
    let lines = (poset.elements().map(width).fold(0.0, f64::max) / steps.x).floor() + 1.0;
    for (element, &at) in poset.elements().zip(positions) {
        let foot_below = Point::new(at.x, corner.y);
        let foot_left = Point::new(corner.x, at.y);
        let name = || poset.name(element).to_owned();
        let line = (at.x / steps.x).round() % lines;
        extras.push(Extra::Text(foot_below - Point::new(0.0, AXIS_LABEL_GAP * (1.0 + line)), name(), Tone::Before));
        if is_placed(element) {
            let beside = Point::new(AXIS_LABEL_GAP + width(element), 0.0) * 0.5;
            extras.push(Extra::Text(foot_left - beside, name(), Tone::After));
            extras.extend([foot_below, foot_left].map(|foot| Extra::Rule(at, foot, Tone::Faint)));
        }
    }
    extras
}

/// The axes of a dominance drawing, which meet a little under it.
fn turned_axes(drawing: &Drawing) -> [Extra; 2] {
    let along = |sign: f64| drawing.positions.iter().map(move |at| at.y + sign * at.x);
    let [right, left] = [1.0, -1.0].map(|sign| along(sign).fold(f64::INFINITY, f64::min) - AXIS_STEP);
    let corner = Point::new(right - left, right + left) * 0.5;
    let length = (along(1.0).fold(right, f64::max) - right + AXIS_STEP) / 2.0;
    [(1.0, Tone::Before), (-1.0, Tone::After)]
        .map(|(sign, tone)| Extra::Rule(corner, corner + Point::new(sign, 1.0) * length, tone))
}
