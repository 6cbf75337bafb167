//! What one step of an algorithm says and points at.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use crate::layout::Point;
use crate::layout::bodies::PIXEL;
use crate::layout::text::font;
use crate::order::{Cover, Element, Poset};

/// More dashed lines than this would hide the diagram.
const MOST_LINKS: usize = 4_000;

/// An algorithm's pseudo-code.
#[derive(Debug, PartialEq, Eq)]
pub struct Listing {
    /// The algorithm's name.
    pub title: &'static str,
    /// The lines, indented with spaces.
    pub lines: &'static [&'static str],
}

/// What a step says and points at.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// The algorithm that the step belongs to.
    pub listing: &'static Listing,
    /// The line of the listing that is being carried out.
    pub line: usize,
    /// What happens, in a sentence or two.
    pub caption: String,
    /// The elements to highlight.
    pub lit: Vec<Element>,
    /// The edges to highlight.
    pub lit_covers: Vec<Cover>,
    /// What is drawn beside the diagram.
    pub extras: Vec<Extra>,
    /// Elements that the algorithm has not reached yet.
    pub faint: FixedBitSet,
    /// Covers that it has not reached yet, by their indices. A sketch leaves them out.
    pub faint_covers: FixedBitSet,
    /// Whether the positions only illustrate the order, so that columns and crossings mean nothing yet.
    pub sketch: bool,
    /// The poset that the step shows, where that is not the one the algorithm ends with.
    pub poset: Option<Arc<Poset>>,
    /// The elements of that poset which the algorithm added.
    pub added: FixedBitSet,
    /// Whether a phase begins with it, though it is under the same outermost line of the listing as the step before.
    pub(crate) opens_phase: bool,
    /// Whether the drawing's extension is written out, as far as it has been reached.
    pub(crate) writes_extension: bool,
    /// Whether its positions leave room for the labels already, so that it is not spread as the result is.
    pub(crate) is_to_measure: bool,
}

/// Something that a step draws beside the diagram itself. Points are in the drawing's coordinates.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Extra {
    /// A dashed line between two elements.
    Link(Element, Element, Tone),
    /// A line between two points.
    Rule(Point, Point, Tone),
    /// A small mark, such as a dummy node.
    Dot(Point, Tone),
    /// A vertex that is no element, as a ring. An edge through it keeps its corner there.
    Joint(Point, Tone),
    /// A broad, pale line through some points, under the edges.
    Outline(Vec<Point>, Tone),
    /// A dashed line through some points, for an edge that is not the poset's.
    Trail(Vec<Point>, Tone),
    /// A number at a point, which looks like a tag.
    Pill(Point, String, Tone),
    /// A few words at a point.
    Text(Point, String, Tone),
    /// A number or a word at a free corner of an element.
    Tag(Element, String, Tone),
    /// An arrow from one element to another.
    Arrow(Element, Element, Tone),
    /// An arrow from an element, by this much.
    Push(Element, Point, Tone),
}

/// What an [`Extra`] means, which a theme turns into a colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// A guide in the background.
    Faint,
    /// What the step is about.
    Focus,
    /// The first of two things that are contrasted.
    Before,
    /// The second of them.
    After,
    /// A conflict, or something that has to go.
    Alert,
    /// Neither in the background nor standing out, as an ordinary edge is.
    Plain,
}

impl Extra {
    /// Of a [`Text`](Self::Text), in pixels.
    pub(crate) const TEXT_SIZE: f64 = 12.0;

    /// In the drawing's units.
    pub(crate) fn width_of_text(text: &str) -> f64 {
        font::measure(text, Self::TEXT_SIZE).x * PIXEL
    }

    /// Moves its points as [`Drawing::stretched`](crate::layout::Drawing::stretched) moves the elements.
    pub fn stretch(&mut self, factors: Point) {
        match self {
            Self::Link(..) | Self::Tag(..) | Self::Arrow(..) => {}
            Self::Rule(from, to, _) => {
                *from = from.stretched(factors);
                *to = to.stretched(factors);
            }
            Self::Dot(at, _) | Self::Joint(at, _) | Self::Text(at, ..) | Self::Pill(at, ..) | Self::Push(_, at, _) => {
                *at = at.stretched(factors);
            }
            Self::Outline(points, _) | Self::Trail(points, _) => {
                for point in points {
                    *point = point.stretched(factors);
                }
            }
        }
    }
}

impl Listing {
    /// A note on one of its lines, counted from 0, that points at nothing yet.
    pub(crate) fn note(&'static self, line: usize, caption: impl Into<String>) -> Note {
        Note {
            listing: self,
            line,
            caption: caption.into(),
            lit: Vec::new(),
            lit_covers: Vec::new(),
            extras: Vec::new(),
            faint: FixedBitSet::new(),
            faint_covers: FixedBitSet::new(),
            sketch: false,
            poset: None,
            added: FixedBitSet::new(),
            opens_phase: false,
            writes_extension: false,
            is_to_measure: false,
        }
    }
}

impl Note {
    /// The unindented line of the listing that its own line is, or stands under.
    fn outermost_line(&self) -> usize {
        self.listing.lines[..=self.line].iter().rposition(|line| !line.starts_with(' ')).unwrap_or(0)
    }

    pub(super) fn is_in_phase_of(&self, earlier: &Self) -> bool {
        !self.opens_phase && self.listing == earlier.listing && self.outermost_line() == earlier.outermost_line()
    }

    /// Marked as the first step of a phase, if it is.
    pub(crate) fn opening(self, opens_phase: bool) -> Self {
        Self { opens_phase, ..self }
    }

    /// With the extension written under the drawing.
    pub(crate) fn writing_extension(self) -> Self {
        Self { writes_extension: true, ..self }
    }

    /// With these drawn beside the diagram too.
    pub(crate) fn with(mut self, extras: impl IntoIterator<Item = Extra>) -> Self {
        self.extras.extend(extras.into_iter().take(MOST_LINKS));
        self
    }

    /// With these elements highlighted too.
    pub(crate) fn lighting(mut self, elements: impl IntoIterator<Item = Element>) -> Self {
        self.lit.extend(elements);
        self
    }

    /// With these edges highlighted too.
    pub(crate) fn lighting_covers(mut self, covers: impl IntoIterator<Item = Cover>) -> Self {
        self.lit_covers.extend(covers);
        self
    }

    /// With a dashed line between the ends of each pair.
    pub(crate) fn linking(mut self, pairs: impl IntoIterator<Item = Cover>, tone: Tone) -> Self {
        self.extras.extend(pairs.into_iter().take(MOST_LINKS).map(|pair| Extra::Link(pair.lower, pair.upper, tone)));
        self
    }

    /// With these elements marked as not reached yet.
    pub(crate) fn fading(self, faint: FixedBitSet) -> Self {
        Self { faint, ..self }
    }

    /// Marked as a sketch that has made its own room for the labels.
    pub(crate) fn sketched_to_measure(self) -> Self {
        Self { is_to_measure: true, ..self.sketched() }
    }

    /// Marked as a step whose positions only illustrate the order.
    pub(crate) fn sketched(self) -> Self {
        Self { sketch: true, ..self }
    }
}
