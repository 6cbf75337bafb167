//! The symmetries that a picture can have.

use super::grid::Spot;
use crate::layout::element_tree::ElementTree;
use crate::layout::{Point, Rect};
use crate::order::{Involution, Poset};

/// Places that differ by less than this share of a picture's size are equal but for rounding.
pub(super) const ROUNDING: f64 = 1e-7;

/// A motion of the plane that undoes itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Motion {
    /// Left and right change places.
    Mirror,
    HalfTurn,
    /// Top and bottom change places.
    Flip,
}

impl Motion {
    pub const ALL: [Self; 3] = [Self::Mirror, Self::HalfTurn, Self::Flip];

    /// What a picture that it leaves as it is can be called.
    pub fn adjective(self) -> &'static str {
        match self {
            Self::Mirror => "mirrored",
            Self::HalfTurn => "symmetric under a half turn",
            Self::Flip => "the same upside down",
        }
    }

    /// What it multiplies x and y by.
    pub(super) fn signs(self) -> Spot {
        match self {
            Self::Mirror => Spot { x: -1, y: 1 },
            Self::HalfTurn => Spot { x: -1, y: -1 },
            Self::Flip => Spot { x: 1, y: -1 },
        }
    }

    pub(super) fn of(self, step: Spot) -> Spot {
        Spot { x: step.x * self.signs().x, y: step.y * self.signs().y }
    }

    /// The part of a step that the motion keeps.
    pub(super) fn kept(self, step: Spot) -> Spot {
        Spot { x: step.x * self.signs().x.max(0), y: step.y * self.signs().y.max(0) }
    }
}

/// A motion that leaves a picture as it is, and the element to which it takes each.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Symmetry {
    pub motion: Motion,
    pub image: Involution,
}

impl Symmetry {
    /// The symmetry of this kind that a straight-line drawing has, if any.
    pub fn shown(poset: &Poset, positions: &[Point], motion: Motion) -> Option<Self> {
        let bounds = Rect::around(positions.iter().copied());
        let (centre, reach) = (bounds.centre(), ROUNDING * (1.0 + bounds.longer_side()));
        let tree = ElementTree::new(positions);
        let mut image = Vec::new();
        for &position in positions {
            let mut found = None;
            let place = centre + (position - centre).stretched(motion.signs().point());
            tree.near_point(positions, place, reach, |other, _| found = Some(other));
            image.push(found?);
        }
        let is_edge = |one, other| poset.is_cover(one, other) || poset.is_cover(other, one);
        poset.covers().all(|cover| is_edge(image[cover.lower], image[cover.upper])).then_some(Self { motion, image })
    }
}
