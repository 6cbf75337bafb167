//! What is regular about a finished straight-line drawing.

use std::fmt;

use super::skeleton::Diamond;
use super::symmetry::{Motion, ROUNDING, Symmetry};
use crate::layout::element_tree::ElementTree;
use crate::layout::{Drawing, Point};
use crate::order::Poset;
use crate::words::counted;

/// An edge that runs further than this for each unit that it rises is within 16 degrees of being level.
const FLAT_RUN: f64 = 3.5;
/// In median lengths of an edge: from an element to an edge that seems to touch it, and to another element.
const TIGHT_TO_EDGE: f64 = 0.102;
const TIGHT_TO_ELEMENT: f64 = 0.252;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Regularity {
    pub slopes: usize,
    pub is_level: bool,
    pub motion: Option<Motion>,
}

impl Regularity {
    pub fn of(poset: &Poset, positions: &[Point]) -> Self {
        let steps: Vec<Point> = steps(poset, positions).collect();
        let mut angles: Vec<f64> = steps.iter().map(|step| step.y.atan2(step.x)).collect();
        angles.sort_by(f64::total_cmp);
        Self {
            slopes: angles.chunk_by(|a, b| b - a < ROUNDING).count(),
            is_level: steps.windows(2).all(|pair| (pair[0].y - pair[1].y).abs() < ROUNDING),
            motion: Motion::ALL.into_iter().find(|&motion| Symmetry::shown(poset, positions, motion).is_some()),
        }
    }
}

impl fmt::Display for Regularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(motion) = self.motion {
            write!(f, "{}, ", motion.adjective())?;
        }
        if self.is_level {
            f.write_str("level, ")?;
        }
        f.write_str(&counted(self.slopes, "slope"))
    }
}

fn steps<'a>(poset: &'a Poset, positions: &'a [Point]) -> impl Iterator<Item = Point> + 'a {
    poset.covers().map(|cover| positions[cover.upper] - positions[cover.lower])
}

/// The diamonds whose opposite sides are parallel.
pub(super) fn parallelograms<'a>(poset: &'a Poset, at: &'a [Point]) -> impl Iterator<Item = Diamond> + 'a {
    let skew = |four: &Diamond| (at[four.bottom] + at[four.top]).distance(at[four.sides[0]] + at[four.sides[1]]);
    Diamond::all_of(poset).filter(move |four| skew(four) < ROUNDING)
}

/// What makes a drawing look squeezed. Stretching it keeps its symmetries and slopes, but can add these.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cramping {
    /// Edges that are all but level.
    pub flat: usize,
    /// Places where things are too close for the length of the edges.
    pub tight: usize,
}

impl Cramping {
    pub fn of(poset: &Poset, drawing: &Drawing) -> Self {
        let positions = &drawing.positions;
        let mut lengths: Vec<f64> = steps(poset, positions).map(Point::length).collect();
        lengths.sort_by(f64::total_cmp);
        let Some(&median) = lengths.get(lengths.len() / 2) else { return Self::default() };
        let tree = ElementTree::new(positions);
        let mut tight = 0;
        for element in poset.elements() {
            let reach = TIGHT_TO_ELEMENT * median;
            tree.near_point(positions, positions[element], reach, |other, _| tight += usize::from(other < element));
        }
        for cover in poset.covers() {
            let ends = [positions[cover.lower], positions[cover.upper]];
            tree.near_segment(positions, ends, TIGHT_TO_EDGE * median, |other, _| {
                tight += usize::from(!cover.touches(other))
            });
        }
        Self { flat: steps(poset, positions).filter(|step| step.x.abs() > FLAT_RUN * step.y).count(), tight }
    }

    pub fn exceeds(self, other: Self) -> bool {
        self.flat > other.flat || self.tight > other.tight
    }
}
