//! Points, rectangles and segments.

use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

/// A point, or a vector. In a drawing y grows upward; in a scene, downward.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "(f64, f64)", into = "(f64, f64)")]
pub struct Point {
    /// The distance to the right.
    pub x: f64,
    /// The height in a drawing, or the depth in a scene.
    pub y: f64,
}

impl Point {
    /// The origin.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// The point with these coordinates.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The scalar product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The signed area of the parallelogram that the two span. It is positive if `other` turns left from it, with y up.
    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The distance from the origin.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The Euclidean distance.
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// Whether neither coordinate is infinite or undefined.
    pub(super) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// The centre of gravity of some points; the origin if there are none.
    pub(super) fn mean(points: impl IntoIterator<Item = Self>) -> Self {
        let mut sum = Self::ZERO;
        let mut count: usize = 0;
        for point in points {
            sum = sum + point;
            count += 1;
        }
        sum * (count.max(1) as f64).recip()
    }

    /// The point a share `t` of the way to `other`.
    pub fn towards(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// Each coordinate times the same one of `factors`.
    pub fn stretched(self, factors: Self) -> Self {
        Self::new(self.x * factors.x, self.y * factors.y)
    }

    /// The point between `a` and `b` that is nearest to it. The two may coincide.
    pub fn nearest_on_segment(self, a: Self, b: Self) -> Self {
        let along = b - a;
        let share = (self - a).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        a.towards(b, share.clamp(0.0, 1.0))
    }

    /// The distance to [`Self::nearest_on_segment`].
    pub fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        self.distance(self.nearest_on_segment(a, b))
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

impl From<Point> for (f64, f64) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A rectangle with its sides along the axes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Rect {
    /// The corner with the least coordinates.
    pub min: Point,
    /// The corner with the greatest coordinates.
    pub max: Point,
}

impl Rect {
    /// The least rectangle that holds the points; a point at the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union).unwrap_or_default()
    }

    /// The rectangle of this width and height around a point.
    pub fn centred(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    /// Its width and height.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// Its width or its height, whichever is more.
    pub(super) fn longer_side(self) -> f64 {
        self.size().x.max(self.size().y)
    }

    /// The point in its middle.
    pub fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    /// The least rectangle that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// With each side moved outward by `margin`.
    #[must_use]
    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// The same rectangle, moved by a vector.
    #[must_use]
    pub fn shifted(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    /// Whether the point is inside it or on its border.
    pub fn contains(self, point: Point) -> bool {
        self.meets(Self { min: point, max: point })
    }

    /// Whether the two share a point, if only on their borders.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// Whether it shares a point with the segment from `a` to `b`.
    pub fn meets_segment(self, a: Point, b: Point) -> bool {
        if !self.meets(Self::around([a, b])) {
            return false;
        }
        // Then only the segment's own line can part them.
        let along = b - a;
        let normal = Point::new(-along.y, along.x);
        let half = self.size() * 0.5;
        (self.centre() - a).dot(normal).abs() <= half.x * normal.x.abs() + half.y * normal.y.abs()
    }
}

/// Whether two directions are so nearly parallel, or opposite, that lines along them are hard to tell apart.
#[inline]
pub(crate) fn is_sliver(one: Point, other: Point) -> bool {
    /// The tangent of 8.5 degrees.
    const LEAST_TANGENT: f64 = 0.15;
    one.cross(other).abs() < LEAST_TANGENT * one.dot(other).abs()
}

/// Whether two segments cross at a point inside both.
#[inline]
pub(crate) fn segments_cross((a, b): (Point, Point), (c, d): (Point, Point)) -> bool {
    let side = |from: Point, to: Point, point: Point| (to - from).cross(point - from);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}
