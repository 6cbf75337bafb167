//! The steps from the embedding to the bitonic order. All are on one sketch, in which the added edges are dashed.

use super::bitonic::{self, Bitonic, Gap, Split};
use super::embedding::{StGraph, Vertex, cover_at, element_at};
use super::story::{BITONIC, EMBED_LINE, ORDER_LINE, READ_LINE, SPLIT_LINE, name, sketch_of};
use super::tidy;
use crate::layout::bodies::Form;
use crate::layout::layered::layers::Graph;
use crate::layout::straighten::straighten;
use crate::layout::{Drawing, Extra, Layout, Note, Point, Recorder, Structure, Tone};
use crate::order::{Cover, Element, Lettering, Nodes, Poset};
use crate::words::{counted, listed};

/// A caption names no more successors than this.
const MOST_NAMED: usize = 12;
const MOST_DEMANDS: usize = 3;
/// From a vertex that is no element to the middle of its number.
const NUMBER_OFFSET: Point = Point::new(0.3, 0.0);
/// The sketch is wider than a drawing, so that the numbers have room between the edges.
const WIDENING: Point = Point::new(1.6, 1.0);

pub(super) fn tell(poset: &Poset, embedded: &StGraph, bitonic: &Bitonic, recorder: &mut Recorder) {
    if !recorder.wants(poset) {
        return;
    }
    let Some(whole) = whole_sketch(poset, embedded) else { return };
    let story = Story { poset, embedded, bitonic, whole };
    let sketch = story.own_part();
    let mut show = |note: Note, lit: Option<Vertex>| {
        recorder.step(poset, || (story.with_edges(note, lit).sketched_to_measure(), sketch.clone()));
    };

    show(story.embedding(), None);
    for (from, gaps) in bitonic::gaps(embedded).iter().enumerate() {
        if gaps.iter().all(|&gap| gap == Gap::Free) {
            continue;
        }
        show(story.successors(from, gaps), Some(from));
        for &split in bitonic.splits.iter().filter(|split| split.from == from) {
            show(story.splitting(split), None);
        }
    }
    let numbers = story.numbers(sketch.bounds().centre().x);
    show(story.numbering().with(numbers.clone()), None);
    for (from, successors) in bitonic.graph.successors.iter().enumerate() {
        if successors.len() > 2 {
            show(story.numbers_after(from).with(numbers.clone()), Some(from));
        }
    }
}

/// An edge of the whole sketch, which has an element for the added bottom and top too.
fn edge(from: Vertex, to: Vertex) -> Cover {
    Cover::new(Element::new(from), Element::new(to))
}

/// A drawing of the embedding with all that was added to it.
fn whole_sketch(poset: &Poset, embedded: &StGraph) -> Option<Drawing> {
    let mut edges: Vec<Cover> = embedded.edges_from_left().into_iter().map(|(from, to)| edge(from, to)).collect();
    edges.sort_unstable();
    edges.dedup();
    // With a top and a bottom it could be taken for a lattice, whose elements look different.
    let nodes = match Form::of(poset) {
        Form::Circle => Nodes::Circle,
        Form::Dot => Nodes::Dot,
        Form::Box | Form::Text => Nodes::Box,
    };
    let larger = poset.with_element("0").ok()?.with_element("1").ok()?;
    let whole = larger.with_only(&edges).lettered(Lettering { nodes, ..poset.lettering() });
    let graph = Graph::new(&whole);
    let mut sketch = sketch_of(&graph, &tidy::layers_of(&graph, embedded)?);
    sketch.scale(WIDENING);
    // An edge that runs beside a path keeps its bow, which leaves room for a splitting vertex and the numbers.
    let bowed = sketch.bends.clone();
    straighten(&whole, &mut sketch);
    for (cover, bends) in bowed {
        let mut others = whole.upper_covers(cover.lower).iter().filter(|&&other| other != cover.upper);
        if others.any(|&other| whole.rising_path(other, cover.upper).is_some()) {
            sketch.set_bends(cover, bends);
        }
    }
    Some(sketch)
}

struct Story<'a> {
    poset: &'a Poset,
    embedded: &'a StGraph,
    bitonic: &'a Bitonic,
    whole: Drawing,
}

impl Story<'_> {
    /// The sketch without what was added.
    fn own_part(&self) -> Drawing {
        let positions = self.whole.positions[..self.poset.len()].to_vec();
        let mut sketch = Drawing::new(Layout::Planar, self.poset, positions, Structure::Plain);
        for cover in self.poset.covers() {
            sketch.set_bends(cover, self.whole.bends_of(cover).to_vec());
        }
        sketch
    }

    fn added_edges(&self) -> Vec<(Vertex, Vertex)> {
        let mut edges = self.embedded.edges_from_left();
        edges.retain(|&(from, to)| cover_at(self.poset, from, to).is_none());
        edges
    }

    /// The added bottom and top, as far as they are needed.
    fn added_ends(&self) -> impl Iterator<Item = Vertex> {
        [self.poset.len(), self.poset.len() + 1].into_iter().filter(|end| self.bitonic.order.contains(end))
    }

    /// With the added edges and ends drawn, and the edges that leave one vertex lit.
    fn with_edges(&self, mut note: Note, lit: Option<Vertex>) -> Note {
        let mut added = Vec::new();
        for (from, to) in self.added_edges() {
            let tone = if lit == Some(from) { Tone::Focus } else { Tone::Before };
            added.push(Extra::Trail(self.whole.polyline(edge(from, to)), tone));
        }
        added.extend(self.added_ends().map(|end| Extra::Joint(self.whole.positions[end], Tone::Before)));
        note.extras.splice(0..0, added);
        let Some(from) = lit else { return note };
        note.lighting_covers(self.embedded.successors[from].iter().filter_map(|&to| cover_at(self.poset, from, to)))
    }

    fn embedding(&self) -> Note {
        let ends: Vec<&str> = self.added_ends().map(|end| name(self.poset, end)).collect();
        let edges = counted(self.added_edges().len(), "dashed edge");
        let caption = match &ends[..] {
            [] if self.added_edges().is_empty() => {
                "It has a planar embedding, with one source and one sink.".to_owned()
            }
            [] => format!("It has a planar embedding. With {edges} it has one source and one sink."),
            _ => format!(
                "It has a planar embedding. With {} and {edges} it has one source and one sink.",
                ends.join(", ")
            ),
        };
        BITONIC.note(EMBED_LINE, caption)
    }

    fn successors(&self, from: Vertex, gaps: &[Gap]) -> Note {
        let poset = self.poset;
        let successors = &self.embedded.successors[from];
        let list = listed(successors.iter().map(|&to| name(poset, to)), ", ", MOST_NAMED);
        let mut demands = Vec::new();
        for (pair, gap) in successors.windows(2).zip(gaps) {
            let verb = match gap {
                Gap::Rise => "rise",
                Gap::Fall => "fall",
                Gap::Free => continue,
            };
            demands.push(format!("{verb} from {} to {}", name(poset, pair[0]), name(poset, pair[1])));
        }
        let demands = listed(demands.iter(), " and ", MOST_DEMANDS);
        let rises_after_fall = gaps.iter().skip_while(|&&gap| gap != Gap::Fall).any(|&gap| gap == Gap::Rise);
        let verdict =
            if rises_after_fall { "A fall before a rise is forbidden." } else { "No fall comes before a rise." };
        let caption = format!(
            "The successors of {} are {list}, from the left. Numbers grow along paths, so they must {demands}. {verdict}",
            name(poset, from)
        );
        BITONIC.note(READ_LINE, caption).lighting(successors.iter().filter_map(|&to| element_at(poset, to)))
    }

    fn splitting(&self, split: Split) -> Note {
        let Split { from, to, .. } = split;
        let caption = format!(
            "A new vertex splits the edge from {} to {}. No other path leads to it, so its number is free.",
            name(self.poset, from),
            name(self.poset, to)
        );
        let joint = Extra::Joint(self.place_of(split), Tone::Alert);
        BITONIC.note(SPLIT_LINE, caption).lighting_covers(cover_at(self.poset, from, to)).with([joint])
    }

    fn place_of(&self, Split { from, to, .. }: Split) -> Point {
        let y = self.whole.positions[from].y.midpoint(self.whole.positions[to].y);
        Point::new(self.whole.x_at(edge(from, to), y), y)
    }

    fn numbering(&self) -> Note {
        let mut caption = "The elements are numbered, each after all that is below it.".to_owned();
        if !self.bitonic.splits.is_empty() {
            caption += " A vertex that splits an edge has a number too.";
        }
        BITONIC.note(ORDER_LINE, caption)
    }

    /// That of a vertex which is no element stands on its far side from the `middle`.
    fn numbers(&self, middle: f64) -> Vec<Extra> {
        let beside = |at: Point| at + NUMBER_OFFSET * (at.x - middle).signum();
        let mut extras = Vec::new();
        for (number, &vertex) in (1..).zip(&self.bitonic.order) {
            let text = format!("{number}");
            if let Some(element) = element_at(self.poset, vertex) {
                extras.push(Extra::Tag(element, text, Tone::Focus));
            } else if let Some(&split) = self.bitonic.splits.iter().find(|split| split.middle == vertex) {
                let at = self.place_of(split);
                extras.extend([Extra::Joint(at, Tone::Alert), Extra::Pill(beside(at), text, Tone::Alert)]);
            } else {
                extras.push(Extra::Pill(beside(self.whole.positions[vertex]), text, Tone::Focus));
            }
        }
        extras
    }

    fn numbers_after(&self, from: Vertex) -> Note {
        let numbers =
            self.bitonic.graph.successors[from].iter().map(|&vertex| self.bitonic.number_of(vertex).to_string());
        let caption = format!(
            "From left to right, the successors of {} have the numbers {}. No fall comes before a rise.",
            name(self.poset, from),
            listed(numbers, ", ", MOST_NAMED)
        );
        BITONIC.note(ORDER_LINE, caption)
    }
}
