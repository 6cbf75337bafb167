//! The incompatibility graph, as a small picture beside or under the diagram.

use std::f64::consts::TAU;

use super::graph::{Incompatibility, Vertex};
use crate::layout::{Drawing, Extra, Point, Rect, Tone, pitch};
use crate::order::Poset;

pub(super) fn name(poset: &Poset, graph: &Incompatibility, vertex: Vertex) -> String {
    let pair = graph.pairs[vertex];
    format!("({}, {})", poset.name(pair.lower), poset.name(pair.upper))
}

/// Of more edges or dots than these, an even sample is drawn.
const MOST_EDGES: usize = 1_500;
const MOST_DOTS: usize = 400;
/// So many have room to be drawn large, so that their colours show from afar.
const MOST_LARGE_DOTS: usize = 30;
/// More edges than these are a tangle, which stays in the background.
const MOST_DARK_EDGES: usize = 30;
/// More names than these, or longer ones, would run into each other.
const MOST_NAMES: usize = 20;
const LONGEST_AMONG_MANY: usize = 8;
const TOO_LONG_A_NAME: usize = 30;

/// What a step points at.
#[derive(Clone, Copy)]
pub(super) enum Marked<'a> {
    Nothing,
    /// The odd cycle, with so many of its edges.
    Cycle(usize),
    /// These vertices lose their edges, and the others get two colours.
    Removed(&'a [Vertex]),
}

/// The graph of one round, on a ring. Its vertices keep their places from step to step.
pub(super) struct Inset<'a> {
    pub graph: &'a Incompatibility,
    /// Each is joined to the next, and the last to the first.
    pub cycle: &'a [Vertex],
}

impl Inset<'_> {
    pub fn extras(&self, poset: &Poset, marked: Marked, diagram: &Drawing) -> Vec<Extra> {
        let Self { graph, cycle } = *self;
        let count = graph.vertex_count();
        let names: Vec<String> = (0..count).map(|vertex| name(poset, graph, vertex)).collect();
        let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(TOO_LONG_A_NAME);
        let are_all_named = count <= MOST_NAMES && longest <= LONGEST_AMONG_MANY;
        let bounds = diagram.bounds();
        let taken = Rect::centred(bounds.centre(), bounds.size() + pitch::room_of_largest(poset));
        let ring = Ring::new(taken, Ring::CHARACTER * longest as f64, count, cycle);
        let (vertices, removed) = match marked {
            Marked::Nothing => (&[][..], &[][..]),
            Marked::Cycle(_) => (cycle, &[][..]),
            Marked::Removed(removed) => (removed, removed),
        };
        let mut tones = vec![Tone::Plain; count];
        if !removed.is_empty()
            && let Ok(sides) = graph.sides_without(removed)
        {
            tones = sides.into_iter().map(|is_second| if is_second { Tone::After } else { Tone::Before }).collect();
        }
        for &vertex in vertices {
            tones[vertex] = Tone::Alert;
        }

        let mut extras = Vec::new();
        let edge_count = graph.edges().count();
        let edge_tone = if edge_count <= MOST_DARK_EDGES { Tone::Plain } else { Tone::Faint };
        for (one, other) in graph.edges().step_by(1 + edge_count / MOST_EDGES) {
            if !removed.contains(&one) && !removed.contains(&other) {
                extras.push(Extra::Rule(ring.at(one), ring.at(other), edge_tone));
            }
        }
        if let Marked::Cycle(edges) = marked {
            for (index, &vertex) in cycle.iter().enumerate().take(edges) {
                let next = cycle[(index + 1) % cycle.len()];
                extras.push(Extra::Rule(ring.at(vertex), ring.at(next), Tone::Alert));
            }
        }
        let mut last_named: Option<Point> = None;
        for &vertex in &ring.around {
            let (at, tone) = (ring.at(vertex), tones[vertex]);
            if count <= MOST_LARGE_DOTS {
                extras.push(Extra::Joint(at, tone));
            } else if tone == Tone::Alert || vertex % (1 + count / MOST_DOTS) == 0 {
                extras.push(Extra::Dot(at, tone));
            }
            let has_room = last_named.is_none_or(|last| last.distance(at) >= ring.radii.y * TAU / MOST_NAMES as f64);
            let is_wanted = are_all_named || (tone == Tone::Alert && has_room);
            let name = names[vertex].clone();
            if is_wanted && name.chars().count() < TOO_LONG_A_NAME {
                extras.push(Extra::Text(ring.place_for_name(vertex, &name), name, tone));
                last_named = Some(at);
            }
        }
        extras
    }
}

/// Where the vertices of the inset are.
struct Ring {
    centre: Point,
    /// Across and up.
    radii: Point,
    /// The vertices, clockwise from the top.
    around: Vec<Vertex>,
    /// For each vertex, the unit vector from the centre.
    direction: Vec<Point>,
}

impl Ring {
    const LEAST_RADIUS: f64 = 2.0;
    /// Under the diagram it is an ellipse.
    const LEAST_FLAT_RADII: Point = Point::new(2.4, 1.4);
    /// Of what a screen has left beside the pseudo-code and above a caption.
    const SCREEN_WIDTH_PER_HEIGHT: f64 = 1.85;
    /// Between the diagram and the names.
    const MARGIN: f64 = 0.7;
    /// How far from its vertex the middle of an empty name is.
    const NAME_OFFSET: Point = Point::new(0.2, 0.33);
    /// From this share of the radius off the upright axis on, a name lies wholly to one side of its vertex.
    const WHOLLY_BESIDE: f64 = 0.5;
    /// About the width of one, for the gap that is kept for any name.
    const CHARACTER: f64 = 0.11;

    /// It keeps clear of what is `taken`. The `marked` vertices are spread evenly, so that their names have room.
    fn new(taken: Rect, name_width: f64, vertex_count: usize, marked: &[Vertex]) -> Self {
        let mut around: Vec<Vertex> = (0..vertex_count).filter(|vertex| !marked.contains(vertex)).collect();
        for (index, &vertex) in marked.iter().enumerate() {
            around.insert(index * vertex_count / marked.len(), vertex);
        }
        let mut direction = vec![Point::ZERO; vertex_count];
        for (slot, &vertex) in around.iter().enumerate() {
            direction[vertex] = (TAU * slot as f64 / vertex_count as f64).sin_cos().into();
        }
        let (centre, radii) = Self::place(taken, name_width);
        Self { centre, radii, around, direction }
    }

    /// The centre and the radii: right of the diagram or under it, whichever lets a screen show the two larger.
    fn place(taken: Rect, name_width: f64) -> (Point, Point) {
        let size = taken.size();
        let radius = (size.y / 2.0).max(Self::LEAST_RADIUS);
        let side_by_side = Point::new(size.x + Self::MARGIN + 2.0 * (radius + name_width), 2.0 * radius + Self::MARGIN);

        let flat = Point::new((size.x / 2.0 - name_width).max(Self::LEAST_FLAT_RADII.x), Self::LEAST_FLAT_RADII.y);
        let stacked = Point::new(size.x.max(2.0 * (flat.x + name_width)), size.y + 2.0 * (flat.y + Self::MARGIN));

        let shrinking = |whole: Point| whole.x.max(whole.y * Self::SCREEN_WIDTH_PER_HEIGHT);
        if shrinking(stacked) < shrinking(side_by_side) {
            (Point::new(taken.centre().x, taken.min.y - Self::MARGIN - flat.y), flat)
        } else {
            (Point::new(taken.max.x + Self::MARGIN + name_width + radius, taken.centre().y), Point::new(radius, radius))
        }
    }

    fn at(&self, vertex: Vertex) -> Point {
        self.centre + self.direction[vertex].stretched(self.radii)
    }

    fn place_for_name(&self, vertex: Vertex, name: &str) -> Point {
        let direction = self.direction[vertex];
        let aside = (direction.x / Self::WHOLLY_BESIDE).clamp(-1.0, 1.0) * Extra::width_of_text(name) / 2.0;
        self.at(vertex) + direction.stretched(Self::NAME_OFFSET) + Point::new(aside, 0.0)
    }
}
