//! What a layered drawing must obey, even at the cost of crossings, and whether a drawing does.

use serde::{Deserialize, Serialize};

use crate::layout::{Drawing, Point};
use crate::order::{Cover, Element, Poset, Shape};
use crate::words::listed;

/// A description names no more elements of a chain than this.
const MOST_NAMED: usize = 8;

/// A wish about where elements stand. The first three are Slade's.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Constraint {
    /// An element keeps its rank, and its place on it.
    Pinned {
        /// The element that stays.
        element: Element,
        /// Counted from 0 at the bottom.
        rank: u32,
        /// The number of elements to its left on that rank.
        place: usize,
    },
    /// Within each rank, the elements of the first kind are left of those of the second.
    KindLeftOf(Shape, Shape),
    /// No rank holds elements of both kinds.
    SeparateKinds(Shape, Shape),
    /// The first element is left of the second, on whichever ranks they are.
    LeftOf(Element, Element),
    /// Two elements are at one height.
    SameRank(Element, Element),
    /// A chain of covers, given from the bottom up, is one vertical line.
    Vertical(Vec<Element>),
}

impl Constraint {
    /// The constraint in words, with ranks and places counted from 1.
    ///
    /// # Panics
    /// If it names an element that the poset lacks.
    pub fn describe(&self, poset: &Poset) -> String {
        let name = |element: &Element| poset.name(*element);
        match self {
            Self::Pinned { element, rank, place } => {
                let place = place.saturating_add(1);
                let rank = u64::from(*rank) + 1;
                format!("{} is pinned at place {place} of rank {rank}", name(element))
            }
            Self::KindLeftOf(left, right) => {
                format!("each {} is left of each {} on its rank", left.name(), right.name())
            }
            Self::SeparateKinds(one, other) => format!("no {} shares a rank with a {}", one.name(), other.name()),
            Self::LeftOf(left, right) => format!("{} is left of {}", name(left), name(right)),
            Self::SameRank(one, other) => format!("{} and {} share a rank", name(one), name(other)),
            Self::Vertical(chain) => format!("{} is vertical", listed(chain.iter().map(name), " < ", MOST_NAMED)),
        }
    }

    /// The same constraint on other elements; `None` if one of them has no counterpart.
    pub fn mapped(&self, new: impl Fn(Element) -> Option<Element>) -> Option<Self> {
        Some(match *self {
            Self::Pinned { element, rank, place } => Self::Pinned { element: new(element)?, rank, place },
            Self::LeftOf(left, right) => Self::LeftOf(new(left)?, new(right)?),
            Self::SameRank(one, other) => Self::SameRank(new(one)?, new(other)?),
            Self::Vertical(ref chain) => {
                Self::Vertical(chain.iter().map(|&element| new(element)).collect::<Option<_>>()?)
            }
            Self::KindLeftOf(..) | Self::SeparateKinds(..) => self.clone(),
        })
    }

    /// Whether the poset has every element that it names.
    pub(super) fn is_about(&self, poset: &Poset) -> bool {
        self.mapped(|element| (element.index() < poset.len()).then_some(element)).is_some()
    }

    fn is_kept_by(&self, poset: &Poset, drawing: &Drawing) -> bool {
        let at = &drawing.positions;
        match *self {
            Self::Pinned { element, .. } => pin(drawing, element) == *self,
            Self::KindLeftOf(left, right) => {
                let rights = points_of_kind(poset, drawing, right);
                let is_left = |point: &Point| leftmost_at(&rights, point.y).is_none_or(|other| point.x < other.x);
                points_of_kind(poset, drawing, left).iter().all(is_left)
            }
            Self::SeparateKinds(one, other) => {
                let others = points_of_kind(poset, drawing, other);
                points_of_kind(poset, drawing, one).iter().all(|point| leftmost_at(&others, point.y).is_none())
            }
            Self::LeftOf(left, right) => at[left].x < at[right].x,
            Self::SameRank(one, other) => at[one].y == at[other].y,
            Self::Vertical(ref chain) => chain.windows(2).all(|pair| {
                let line = drawing.polyline(Cover::new(pair[0], pair[1]));
                line.iter().all(|point| point.x == line[0].x)
            }),
        }
    }
}

/// Where the elements of one kind are, from the bottom up, and at one height from the left.
fn points_of_kind(poset: &Poset, drawing: &Drawing, kind: Shape) -> Vec<Point> {
    let of_kind = poset.elements().filter(|&element| poset.traits(element).shape == kind);
    // Adding zero turns a negative zero, which would sort as a height of its own, into a plain one.
    let mut points: Vec<Point> = of_kind.map(|element| drawing.positions[element] + Point::ZERO).collect();
    points.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
    points
}

/// The first of the sorted points that is at this height.
fn leftmost_at(points: &[Point], y: f64) -> Option<&Point> {
    let first = points.partition_point(|point| point.y < y);
    points.get(first).filter(|point| point.y == y)
}

/// The constraints that a drawing does not keep, in their order. Only its positions and bends are looked at, so any
/// Hasse drawing will do: each height that has an element counts as a rank. Coordinates are compared exactly.
/// A constraint on an element that the poset lacks is broken. Each takes O(n log n) time at most.
pub(crate) fn broken_constraints(poset: &Poset, drawing: &Drawing, constraints: &[Constraint]) -> Vec<Constraint> {
    let is_kept = |constraint: &Constraint| constraint.is_about(poset) && constraint.is_kept_by(poset, drawing);
    constraints.iter().filter(|constraint| !is_kept(constraint)).cloned().collect()
}

/// The constraint that keeps an element where a drawing has it.
///
/// # Panics
/// If the drawing has no such element.
pub fn pin(drawing: &Drawing, element: Element) -> Constraint {
    let at = drawing.positions[element];
    let mut heights_below: Vec<f64> = drawing.positions.iter().map(|other| other.y).filter(|&y| y < at.y).collect();
    heights_below.sort_by(f64::total_cmp);
    heights_below.dedup();
    let place = drawing.positions.iter().filter(|other| other.y == at.y && other.x < at.x).count();
    Constraint::Pinned { element, rank: heights_below.len() as u32, place }
}
