//! The things that a scene is made of.

use std::f64::consts::PI;

use super::{Curve, Paint, TextStyle, font};
use crate::layout::{Point, Rect};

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
    /// A line whose corners are rounded.
    Curve {
        /// Where it runs.
        curve: Curve,
        /// How it is drawn.
        stroke: Stroke,
    },
    /// A filled rectangle with round corners and an outline.
    Frame {
        /// To the middle of its outline.
        rect: Rect,
        /// The radius of its corners.
        corner: f64,
        /// The colour inside.
        fill: Paint,
        /// Its outline, if it has one.
        stroke: Option<Stroke>,
    },
    /// A filled convex polygon with no outline, which is part of something else.
    Patch {
        /// Its corners, in order round it.
        points: Vec<Point>,
        /// Its colour.
        fill: Paint,
    },
    /// One line of text in another font than the usual, or of mathematics.
    Typeset {
        /// The middle of the line, both across and up.
        centre: Point,
        /// As it was written, with no control characters.
        text: String,
        /// The font size.
        size: f64,
        /// Its colour.
        paint: Paint,
        /// How it is set.
        style: TextStyle,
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
            Self::Curve { curve, stroke } => Rect::around(curve.points()).grown(stroke.width / 2.0),
            Self::Frame { rect, .. } => rect.grown(1.0),
            Self::Patch { points, .. } => Rect::around(points.iter().copied()),
            Self::Typeset { centre, text, size, style, .. } => Rect::centred(*centre, style.measure(text, *size)),
        }
    }

    pub(super) fn stroke_mut(&mut self) -> Option<&mut Stroke> {
        match self {
            Self::Line { stroke, .. } | Self::Arc { stroke, .. } | Self::Curve { stroke, .. } => Some(stroke),
            Self::Polygon { stroke, .. } => Some(stroke),
            Self::Disc { stroke, .. } | Self::Frame { stroke, .. } => stroke.as_mut(),
            Self::Band { .. } | Self::Patch { .. } | Self::Text { .. } | Self::Typeset { .. } => None,
        }
    }

    /// What it is filled with, which for a text is its colour.
    pub(super) fn fill_mut(&mut self) -> Option<&mut Paint> {
        match self {
            Self::Disc { fill, .. } | Self::Polygon { fill, .. } | Self::Frame { fill, .. } => Some(fill),
            Self::Band { fill, .. } | Self::Patch { fill, .. } => Some(fill),
            Self::Text { paint, .. } | Self::Typeset { paint, .. } => Some(paint),
            Self::Line { .. } | Self::Arc { .. } | Self::Curve { .. } => None,
        }
    }

    pub(super) fn shift(&mut self, by: Point) {
        match self {
            Self::Line { points, .. } | Self::Polygon { points, .. } | Self::Patch { points, .. } => {
                for point in points {
                    *point = *point + by;
                }
            }
            Self::Curve { curve, .. } => curve.shift(by),
            Self::Disc { centre, .. } | Self::Text { centre, .. } | Self::Typeset { centre, .. } => {
                *centre = *centre + by
            }
            Self::Arc { from, to, .. } => {
                *from = *from + by;
                *to = *to + by;
            }
            Self::Band { rect, .. } | Self::Frame { rect, .. } => *rect = rect.shifted(by),
        }
    }
}
