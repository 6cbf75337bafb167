//! The whole numbers on which the search draws.

use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use crate::layout::Point;

/// No edge runs or rises further than this, so that the products of coordinates stay exact.
pub(super) const LONGEST: i32 = 1_000;

/// A point of the grid, or a step on it. y grows upward.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Spot {
    pub x: i32,
    pub y: i32,
}

impl Spot {
    pub const ZERO: Self = Self { x: 0, y: 0 };

    pub fn sideways(x: i32) -> Self {
        Self { x, y: 0 }
    }

    pub fn mirrored(self) -> Self {
        Self { x: -self.x, y: self.y }
    }

    /// Whether an edge may take this step.
    pub fn is_allowed(self) -> bool {
        (1..=LONGEST).contains(&self.y) && self.x.abs() <= LONGEST
    }

    /// The shortest step in the same direction.
    pub fn shortest(self) -> Self {
        let (mut divisor, mut rest) = (self.x.abs(), self.y.abs());
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self { x: self.x / divisor.max(1), y: self.y / divisor.max(1) }
    }

    pub fn point(self) -> Point {
        Point::new(self.x.into(), self.y.into())
    }
}

impl Add for Spot {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl AddAssign for Spot {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Spot {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Spot {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1
    }
}

impl Mul<i32> for Spot {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}
