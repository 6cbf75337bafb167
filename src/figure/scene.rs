use std::sync::OnceLock;

use super::{Paint, font};
use crate::layout::{Point, Rect};

#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    pub paint: Paint,
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<[f64; 2]>,
}

impl Stroke {
    pub fn new(paint: impl Into<Paint>, width: f64) -> Self {
        Self { paint: paint.into(), width, dashes: None }
    }

    #[must_use]
    pub fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dashes: Some([dash, gap]), ..self }
    }
}

/// Something painted. Lengths are in pixels at 100%, and y grows downward.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Item {
    Line {
        points: Vec<Point>,
        stroke: Stroke,
    },
    /// Half an ellipse. Its middle is `bulge` times the distance between its ends right of them, seen from `from`.
    Arc {
        from: Point,
        to: Point,
        bulge: f64,
        stroke: Stroke,
    },
    Disc {
        centre: Point,
        radius: f64,
        fill: Paint,
        stroke: Option<Stroke>,
    },
    /// A convex one.
    Polygon {
        points: Vec<Point>,
        fill: Paint,
        stroke: Stroke,
    },
    /// A filled rectangle with round corners.
    Band {
        rect: Rect,
        corner: f64,
        fill: Paint,
    },
    /// One line of text.
    Text {
        centre: Point,
        text: String,
        size: f64,
        paint: Paint,
    },
}

impl Item {
    /// Points along an arc, with this many pieces between them.
    pub fn arc_points(from: Point, to: Point, bulge: f64, pieces: usize) -> impl Iterator<Item = Point> {
        let (middle, half) = (from.towards(to, 0.5), (from - to) * 0.5);
        let outward = Point::new(half.y, -half.x) * (2.0 * bulge);
        (0..=pieces)
            .map(move |i| (std::f64::consts::PI * i as f64 / pieces as f64).sin_cos())
            .map(move |(sin, cos)| middle + half * cos + outward * sin)
    }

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
                points.iter_mut().for_each(|point| *point = *point + by)
            }
            Self::Disc { centre, .. } | Self::Text { centre, .. } => *centre = *centre + by,
            Self::Arc { from, to, .. } => (*from, *to) = (*from + by, *to + by),
            Self::Band { rect, .. } => *rect = rect.shifted(by),
        }
    }
}

/// A picture, in the order of painting.
#[derive(Debug, Clone, Default)]
pub struct Scene {
    items: Vec<Item>,
    bounds: Option<Rect>,
    reaches: OnceLock<Vec<Rect>>,
    /// The centre and the id of each element, for formats that can name things.
    anchors: Vec<(Point, String)>,
    /// An item's index and its element's anchor, sorted.
    owners: Vec<(usize, usize)>,
    pub(super) has_scripts: bool,
    width_in_mm: Option<f64>,
}

impl Scene {
    const MARGIN: f64 = 20.0;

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

    pub(super) fn anchors(&self) -> &[(Point, String)] {
        &self.anchors
    }

    pub(super) fn add_anchor(&mut self, centre: Point, id: &str) {
        self.anchors.push((centre, id.to_owned()));
    }

    /// What `add` adds belongs to this anchor, if the scene has it.
    pub(super) fn for_anchor(&mut self, anchor: usize, add: impl FnOnce(&mut Self)) {
        let first = self.items.len();
        add(self);
        self.owners
            .extend((first..self.items.len()).filter(|_| anchor < self.anchors.len()).map(|item| (item, anchor)));
    }

    pub(super) fn owner(&self, item: usize) -> Option<usize> {
        self.owners.binary_search_by_key(&item, |owned| owned.0).ok().map(|index| self.owners[index].1)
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
        self.width_in_mm.map_or(1.0, |width| width / 25.4 * super::raster::BASE_DPI / self.page().size().x)
    }

    pub fn push(&mut self, item: Item) {
        self.reaches.take();
        self.reserve(item.bounds());
        self.items.push(item);
    }

    /// Adds a text, which may have several lines.
    pub fn write(&mut self, text: &str, centre: Point, size: f64, paint: impl Into<Paint>) {
        let (paint, middle) = (paint.into(), (text.lines().count() as f64 - 1.0) / 2.0);
        for (i, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            let centre = centre + Point::new(0.0, (i as f64 - middle) * font::LINE_HEIGHT * size);
            // No file format can hold every control character, and no font shows them.
            let text = line.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
            self.push(Item::Text { centre, text, size, paint });
        }
    }

    pub fn append(&mut self, other: Self, offset: Point) {
        self.has_scripts |= other.has_scripts;
        self.owners
            .extend(other.owners.iter().map(|(item, anchor)| (item + self.items.len(), anchor + self.anchors.len())));
        self.anchors.extend(other.anchors.into_iter().map(|(centre, id)| (centre + offset, id)));
        for mut item in other.items {
            item.shift(offset);
            self.push(item);
        }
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
