//! The incompatibility graph, as a small picture beside the diagram.

use std::f64::consts::TAU;

use super::graph::{Incompatibility, Vertex};
use crate::layout::{Drawing, Extra, Point, Tone, pitch};
use crate::order::Poset;

pub(super) fn name(poset: &Poset, graph: &Incompatibility, vertex: Vertex) -> String {
    let pair = graph.pairs[vertex];
    format!("({}, {})", poset.name(pair.lower), poset.name(pair.upper))
}

/// Of more edges or dots than these, an even sample is drawn.
const MOST_EDGES: usize = 1_500;
const MOST_DOTS: usize = 400;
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

/// The graph of one round, on a circle beside the diagram. Its vertices keep their places from step to step.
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
        let gap = pitch::room_of_largest(poset).x / 2.0 + Circle::CHARACTER * longest as f64;
        let circle = Circle::beside(diagram, gap, count, cycle);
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
                extras.push(Extra::Rule(circle.at(one), circle.at(other), edge_tone));
            }
        }
        if let Marked::Cycle(edges) = marked {
            for (index, &vertex) in cycle.iter().enumerate().take(edges) {
                let next = cycle[(index + 1) % cycle.len()];
                extras.push(Extra::Rule(circle.at(vertex), circle.at(next), Tone::Alert));
            }
        }
        let mut last_named: Option<Point> = None;
        for &vertex in &circle.around {
            let (at, tone) = (circle.at(vertex), tones[vertex]);
            if tone == Tone::Alert || vertex % (1 + count / MOST_DOTS) == 0 {
                extras.push(Extra::Dot(at, tone));
            }
            let has_room = last_named.is_none_or(|last| last.distance(at) >= circle.radius * TAU / MOST_NAMES as f64);
            let is_wanted = are_all_named || (tone == Tone::Alert && has_room);
            let name = names[vertex].clone();
            if is_wanted && name.chars().count() < TOO_LONG_A_NAME {
                extras.push(Extra::Text(circle.place_for_name(vertex, &name), name, tone));
                last_named = Some(at);
            }
        }
        extras
    }
}

/// Where the vertices of the inset are.
struct Circle {
    centre: Point,
    radius: f64,
    /// The vertices, clockwise from the top.
    around: Vec<Vertex>,
    /// For each vertex, the unit vector from the centre.
    direction: Vec<Point>,
}

impl Circle {
    const LEAST_RADIUS: f64 = 2.0;
    /// Between the diagram and the names.
    const MARGIN: f64 = 0.7;
    /// How far from its vertex the middle of an empty name is.
    const NAME_OFFSET: Point = Point::new(0.15, 0.3);
    /// From this share of the radius off the upright axis on, a name lies wholly to one side of its vertex.
    const WHOLLY_BESIDE: f64 = 0.5;
    /// About the width of one, for the gap that is kept for any name.
    const CHARACTER: f64 = 0.11;

    /// As tall as the diagram, with a `gap` for names. The `marked` vertices are spread evenly, so that theirs have room.
    fn beside(diagram: &Drawing, gap: f64, vertex_count: usize, marked: &[Vertex]) -> Self {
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
        Self {
            centre: Point::new(bounds.max.x + radius + gap + Self::MARGIN, bounds.centre().y),
            radius,
            around,
            direction,
        }
    }

    fn at(&self, vertex: Vertex) -> Point {
        self.centre + self.direction[vertex] * self.radius
    }

    fn place_for_name(&self, vertex: Vertex, name: &str) -> Point {
        let direction = self.direction[vertex];
        let aside = (direction.x / Self::WHOLLY_BESIDE).clamp(-1.0, 1.0) * Extra::width_of_text(name) / 2.0;
        self.at(vertex) + direction.stretched(Self::NAME_OFFSET) + Point::new(aside, 0.0)
    }
}
