//! A picture as a list of things to paint, which the canvas and every exporter share.

use std::f64::consts::PI;
use std::sync::OnceLock;

use super::raster::BASE_DPI;
use super::{Paint, font};
use crate::layout::{Point, Rect};

const MILLIMETRES_PER_INCH: f64 = 25.4;

/// How a line or an outline is drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// Its colour.
    pub paint: Paint,
    /// In pixels at 100%.
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<[f64; 2]>,
}

impl Stroke {
    /// A solid one.
    pub fn new(paint: impl Into<Paint>, width: f64) -> Self {
        Self { paint: paint.into(), width, dashes: None }
    }

    /// The same, in dashes and gaps of these lengths.
    #[must_use]
    pub fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dashes: Some([dash, gap]), ..self }
    }
}

/// Something painted. Lengths are in pixels at 100%, and y grows downward.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Item {
    /// Straight pieces, end to end.
    Line {
        /// Its ends and its bends, in order.
        points: Vec<Point>,
        /// How it is drawn.
        stroke: Stroke,
    },
    /// Half an ellipse.
    Arc {
        /// One end of an axis of the ellipse.
        from: Point,
        /// The other end.
        to: Point,
        /// Its middle is this many times the distance between its ends right of them, seen from `from`.
        bulge: f64,
        /// How it is drawn.
        stroke: Stroke,
    },
    /// A filled circle.
    Disc {
        /// Where it is.
        centre: Point,
        /// To the middle of its outline.
        radius: f64,
        /// The colour inside.
        fill: Paint,
        /// Its outline, if it has one.
        stroke: Option<Stroke>,
    },
    /// A filled convex polygon.
    Polygon {
        /// Its corners, in order round it.
        points: Vec<Point>,
        /// The colour inside.
        fill: Paint,
        /// Its outline.
        stroke: Stroke,
    },
    /// A filled rectangle with round corners.
    Band {
        /// Its extent.
        rect: Rect,
        /// The radius of its corners.
        corner: f64,
        /// Its colour.
        fill: Paint,
    },
    /// One line of text.
    Text {
        /// The middle of the line, both across and up.
        centre: Point,
        /// With no control characters.
        text: String,
        /// The font size.
        size: f64,
        /// Its colour.
        paint: Paint,
    },
}

impl Item {
    /// Points along an arc, with this many pieces between them.
    pub fn arc_points(from: Point, to: Point, bulge: f64, pieces: usize) -> impl Iterator<Item = Point> {
        let middle = from.towards(to, 0.5);
        let half = (from - to) * 0.5;
        let outward = Point::new(half.y, -half.x) * (2.0 * bulge);
        (0..=pieces).map(move |index| {
            let (sin, cos) = (PI * index as f64 / pieces as f64).sin_cos();
            middle + half * cos + outward * sin
        })
    }

    /// The rectangle that it is painted within.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Line { points, stroke } | Self::Polygon { points, stroke, .. } => {
                Rect::around(points.iter().copied()).grown(stroke.width / 2.0)
            }
            Self::Arc { from, to, bulge, stroke } => {
                Rect::around(Self::arc_points(*from, *to, *bulge, 4)).grown(stroke.width)
            }
            Self::Disc { centre, radius, .. } => Rect::around([*centre]).grown(radius + 1.0),
            Self::Band { rect, .. } => *rect,
            Self::Text { centre, text, size, .. } => Rect::centred(*centre, font::measure(text, *size)),
        }
    }

    fn shift(&mut self, by: Point) {
        match self {
            Self::Line { points, .. } | Self::Polygon { points, .. } => {
                for point in points {
                    *point = *point + by;
                }
            }
            Self::Disc { centre, .. } | Self::Text { centre, .. } => *centre = *centre + by,
            Self::Arc { from, to, .. } => {
                *from = *from + by;
                *to = *to + by;
            }
            Self::Band { rect, .. } => *rect = rect.shifted(by),
        }
    }
}

/// An element, for formats that can name things.
#[derive(Debug, Clone)]
pub(super) struct Anchor {
    pub centre: Point,
    pub id: String,
}

/// That an item is part of an element, both by their indices.
#[derive(Debug, Clone, Copy)]
struct Ownership {
    item: usize,
    anchor: usize,
}

/// A picture, in the order of painting.
#[derive(Debug, Clone, Default)]
pub struct Scene {
    items: Vec<Item>,
    bounds: Option<Rect>,
    reaches: OnceLock<Vec<Rect>>,
    anchors: Vec<Anchor>,
    /// Sorted by item.
    owners: Vec<Ownership>,
    pub(super) has_scripts: bool,
    width_in_mm: Option<f64>,
}

impl Scene {
    /// Around the picture on its page, in pixels.
    const MARGIN: f64 = 20.0;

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

    pub(super) fn anchors(&self) -> &[Anchor] {
        &self.anchors
    }

    pub(super) fn add_anchor(&mut self, centre: Point, id: &str) {
        self.anchors.push(Anchor { centre, id: id.to_owned() });
    }

    /// What `add` adds belongs to this anchor, if the scene has it.
    pub(super) fn for_anchor(&mut self, anchor: usize, add: impl FnOnce(&mut Self)) {
        let first = self.items.len();
        add(self);
        if anchor < self.anchors.len() {
            self.owners.extend((first..self.items.len()).map(|item| Ownership { item, anchor }));
        }
    }

    /// The index of the anchor that an item belongs to.
    pub(super) fn owner(&self, item: usize) -> Option<usize> {
        let index = self.owners.binary_search_by_key(&item, |ownership| ownership.item).ok()?;
        Some(self.owners[index].anchor)
    }

    /// Whether `_` and `^` in its texts begin sub- and superscripts.
    pub fn has_scripts(&self) -> bool {
        self.has_scripts
    }

    /// Makes its bounds hold this too.
    pub fn reserve(&mut self, room: Rect) {
        self.bounds = Some(self.bounds.map_or(room, |bounds| bounds.union(room)));
    }

    /// Sets how wide its page is in print.
    pub fn set_width(&mut self, millimetres: Option<f64>) {
        self.width_in_mm = millimetres;
    }

    pub(super) fn width_in_mm(&self) -> Option<f64> {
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
    }

    /// Adds a text, which may have several lines.
    pub fn write(&mut self, text: &str, centre: Point, size: f64, paint: impl Into<Paint>) {
        let paint = paint.into();
        let middle = (text.lines().count() as f64 - 1.0) / 2.0;
        for (index, line) in text.lines().enumerate() {
            if line.trim().is_empty() {
                continue;
            }
            let centre = centre + Point::new(0.0, (index as f64 - middle) * font::LINE_HEIGHT * size);
            // No file format can hold every control character, and no font shows them.
            let text = line.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
            self.push(Item::Text { centre, text, size, paint });
        }
    }

    /// Adds another scene over this one, moved by `offset`.
    pub fn append(&mut self, other: Self, offset: Point) {
        self.has_scripts |= other.has_scripts;
        for Ownership { item, anchor } in other.owners {
            self.owners.push(Ownership { item: item + self.items.len(), anchor: anchor + self.anchors.len() });
        }
        for Anchor { centre, id } in other.anchors {
            self.anchors.push(Anchor { centre: centre + offset, id });
        }
        for mut item in other.items {
            item.shift(offset);
            self.push(item);
        }
    }

    /// The same page, with only these items on it.
    pub(super) fn with_only(&self, items: Vec<Item>) -> Self {
        Self { items, reaches: OnceLock::new(), anchors: Vec::new(), owners: Vec::new(), ..*self }
    }

    /// Everything painted lies within.
    pub fn bounds(&self) -> Rect {
        self.bounds.unwrap_or_default()
    }

    /// The sheet that an export shows: the bounds with a margin, on whole pixels.
    pub fn page(&self) -> Rect {
        let Rect { min, max } = self.bounds().grown(Self::MARGIN);
        Rect { min: Point::new(min.x.floor(), min.y.floor()), max: Point::new(max.x.ceil(), max.y.ceil()) }
    }
}
