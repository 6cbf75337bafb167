//! A picture as a list of things to paint, which the canvas and every exporter share.

use std::sync::OnceLock;

use super::raster::BASE_DPI;
use super::{Item, Paint, TextStyle, font};
use crate::layout::text::Markup;
use crate::layout::{Point, Rect};
use crate::order::{Cover, Element, Font, Poset};

const MILLIMETRES_PER_INCH: f64 = 25.4;
const POINTS_PER_INCH: f64 = 72.0;

/// An element of one of a scene's diagrams. They are numbered through all of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Anchor(u32);

impl Anchor {
    /// In a scene of one diagram.
    pub fn of(element: Element) -> Self {
        Self(element.index() as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an item shows, for the formats that can name things.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Part {
    #[default]
    Other,
    Element(Anchor),
    Label(Anchor),
    /// The paper under a label, or the filled half of a concept.
    Ornament(Anchor),
    /// An edge, by its lower and its upper end.
    Cover([Anchor; 2]),
    /// The label of an edge, or the paper under it.
    EdgeLabel([Anchor; 2]),
    /// The band or the header of a chain.
    Chain,
    Crossing,
}

impl Part {
    pub fn ends(cover: Cover) -> [Anchor; 2] {
        [Anchor::of(cover.lower), Anchor::of(cover.upper)]
    }

    fn renumbered(self, first: u32) -> Self {
        let moved = |anchor: Anchor| Anchor(anchor.0 + first);
        match self {
            Self::Element(anchor) => Self::Element(moved(anchor)),
            Self::Label(anchor) => Self::Label(moved(anchor)),
            Self::Ornament(anchor) => Self::Ornament(moved(anchor)),
            Self::Cover(ends) => Self::Cover(ends.map(moved)),
            Self::EdgeLabel(ends) => Self::EdgeLabel(ends.map(moved)),
            Self::Other | Self::Chain | Self::Crossing => self,
        }
    }
}

/// A picture, in the order of painting.
#[derive(Debug, Clone, Default)]
pub struct Scene {
    items: Vec<Item>,
    /// One for each item.
    parts: Vec<Part>,
    bounds: Option<Rect>,
    reaches: OnceLock<Vec<Rect>>,
    /// The centre of each anchor.
    centres: Vec<Point>,
    /// The poset of each diagram, with the index of its first anchor.
    posets: Vec<(usize, Poset)>,
    pub(super) has_scripts: bool,
    width_in_mm: Option<f64>,
    has_narrow_margin: bool,
}

impl Scene {
    /// Around the picture on its page, in pixels.
    const MARGIN: f64 = 20.0;
    /// Where the type has a set size, the page has no room to spare, and the text around it leaves its own.
    const NARROW_MARGIN: f64 = 2.0;

    /// In the order of painting.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The bounds of each item, worked out when they are first asked for.
    pub fn reaches(&self) -> &[Rect] {
        self.reaches.get_or_init(|| self.items.iter().map(Item::bounds).collect())
    }

    pub(super) fn items_mut(&mut self) -> &mut [Item] {
        self.reaches.take();
        &mut self.items
    }

    /// What each item shows.
    pub(super) fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// Names the elements of its one diagram, which are at these centres.
    pub(super) fn set_anchors(&mut self, poset: &Poset, centres: Vec<Point>) {
        self.posets = vec![(0, poset.without_closure())];
        self.centres = centres;
    }

    pub(super) fn anchors(&self) -> impl Iterator<Item = Anchor> + use<> {
        (0..self.centres.len() as u32).map(Anchor)
    }

    pub(super) fn centre_of(&self, anchor: Anchor) -> Point {
        self.centres[anchor.index()]
    }

    pub(super) fn id_of(&self, anchor: Anchor) -> &str {
        let (first, poset) = &self.posets[self.posets.partition_point(|(first, _)| *first <= anchor.index()) - 1];
        poset.id(Element::new(anchor.index() - first))
    }

    /// What `add` adds shows this part.
    pub(super) fn add_part(&mut self, part: Part, add: impl FnOnce(&mut Self)) {
        let first = self.items.len();
        add(self);
        self.parts[first..].fill(part);
    }

    /// Whether `_` and `^` in its texts begin sub- and superscripts.
    pub fn has_scripts(&self) -> bool {
        self.has_scripts
    }

    /// Makes its bounds hold this too.
    pub fn reserve(&mut self, room: Rect) {
        self.bounds = Some(self.bounds.map_or(room, |bounds| bounds.union(room)));
    }

    /// Makes its page this rectangle, margin and all.
    pub(crate) fn set_page(&mut self, page: Rect) {
        self.bounds = Some(page.grown(-Self::MARGIN));
    }

    /// Sets how wide its page is in print.
    pub fn set_width(&mut self, millimetres: Option<f64>) {
        self.width_in_mm = millimetres;
    }

    /// The font size of its smallest label of an element, in pixels.
    pub(crate) fn label_size(&self) -> Option<f64> {
        let size_of = |(item, part): (&Item, &Part)| match (item, part) {
            (Item::Text { size, .. } | Item::Typeset { size, .. }, Part::Label(_)) => Some(*size),
            _ => None,
        };
        self.items.iter().zip(&self.parts).filter_map(size_of).reduce(f64::min)
    }

    /// The font size of its smallest label in print, in points. `None` if no element has one.
    pub fn label_points(&self) -> Option<f64> {
        Some(self.label_size()? * self.magnification() * POINTS_PER_INCH / BASE_DPI)
    }

    /// How many labels of elements have paper under them, since they could not avoid an edge.
    pub(crate) fn labels_on_edges(&self) -> usize {
        let is_backing = |pair: &(&Item, &Part)| matches!(pair, (Item::Band { .. }, Part::Ornament(_)));
        self.items().iter().zip(self.parts()).filter(is_backing).count()
    }

    /// Whether any element is a circle or a dot.
    pub(crate) fn has_round_elements(&self) -> bool {
        self.items().iter().zip(self.parts()).any(|pair| matches!(pair, (Item::Disc { .. }, Part::Element(_))))
    }

    /// Gives its page the width at which the labels have this size in print, and returns that width in millimetres.
    /// Where it has no label, one of `usual_size` pixels would.
    pub(crate) fn set_label_points(&mut self, points: f64, usual_size: f64) -> f64 {
        self.has_narrow_margin = true;
        let inches_per_pixel = points / POINTS_PER_INCH / self.label_size().unwrap_or(usual_size);
        let width = self.page().size().x * inches_per_pixel * MILLIMETRES_PER_INCH;
        self.width_in_mm = Some(width);
        width
    }

    pub(crate) fn width_in_mm(&self) -> Option<f64> {
        self.width_in_mm
    }

    /// Its size in print, over its size at 96 pixels an inch.
    pub fn magnification(&self) -> f64 {
        match self.width_in_mm {
            Some(width) => width / MILLIMETRES_PER_INCH * BASE_DPI / self.page().size().x,
            None => 1.0,
        }
    }

    /// Adds an item over all the others.
    pub fn push(&mut self, item: Item) {
        self.reaches.take();
        self.reserve(item.bounds());
        self.items.push(item);
        self.parts.push(Part::Other);
    }

    /// Adds a text, which may have several lines.
    pub fn write(&mut self, text: &str, centre: Point, size: f64, paint: impl Into<Paint>) {
        self.typeset(text, centre, size, paint.into(), TextStyle::default());
    }

    /// As [`Self::write`], in any style.
    pub(super) fn typeset(&mut self, text: &str, centre: Point, size: f64, paint: Paint, style: TextStyle) {
        // Whether plain text has scripts is the scene's to say.
        let is_plain = style.font == Font::Sans && style.markup != Markup::Math;
        let middle = (text.lines().count() as f64 - 1.0) / 2.0;
        for (index, line) in text.lines().enumerate() {
            if line.trim().is_empty() {
                continue;
            }
            let centre = centre + Point::new(0.0, (index as f64 - middle) * font::LINE_HEIGHT * size);
            // No file format can hold every control character, and no font shows them.
            let text = line.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
            if is_plain {
                self.push(Item::Text { centre, text, size, paint });
            } else {
                self.push(Item::Typeset { centre, text, size, paint, style });
            }
        }
    }

    /// Adds another scene over this one, moved by `offset`.
    pub fn append(&mut self, other: Self, offset: Point) {
        self.has_scripts |= other.has_scripts;
        let first = self.centres.len();
        self.posets.extend(other.posets.into_iter().map(|(own_first, poset)| (first + own_first, poset)));
        self.centres.extend(other.centres.into_iter().map(|centre| centre + offset));
        for (mut item, part) in other.items.into_iter().zip(other.parts) {
            item.shift(offset);
            self.add_part(part.renumbered(first as u32), |scene| scene.push(item));
        }
    }

    /// The same page, with only these items on it.
    pub(super) fn with_only(&self, items: Vec<Item>) -> Self {
        let parts = vec![Part::Other; items.len()];
        Self { items, parts, reaches: OnceLock::new(), centres: Vec::new(), posets: Vec::new(), ..*self }
    }

    /// Everything painted lies within.
    pub fn bounds(&self) -> Rect {
        self.bounds.unwrap_or_default()
    }

    /// The sheet that an export shows: the bounds with a margin, on whole pixels.
    pub fn page(&self) -> Rect {
        let margin = if self.has_narrow_margin { Self::NARROW_MARGIN } else { Self::MARGIN };
        let Rect { min, max } = self.bounds().grown(margin);
        Rect { min: Point::new(min.x.floor(), min.y.floor()), max: Point::new(max.x.ceil(), max.y.ceil()) }
    }
}
