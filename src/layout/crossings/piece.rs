//! The straight parts of edges, which are what is counted with.

use super::MOST_COVERS;
use crate::layout::{Drawing, Point};
use crate::order::Cover;

/// A rising straight part of an edge.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub start: Point,
    pub top: f64,
    pub run_per_rise: f64,
    /// The index of its edge, among those that are counted.
    pub edge: u32,
    /// Whether the edge goes on above this piece.
    pub ends_in_bend: bool,
}

impl Piece {
    /// Those of all these edges; `None` above [`MOST_COVERS`]. A part that does not rise meets nothing, and is left out.
    pub fn all_of(covers: impl Iterator<Item = Cover>, drawing: &Drawing) -> Option<Vec<Self>> {
        let mut pieces = Vec::new();
        for (edge, cover) in covers.enumerate() {
            if edge == MOST_COVERS {
                return None;
            }
            let bends = drawing.bends_of(cover).len();
            for (index, [start, end]) in drawing.pieces(cover).enumerate() {
                if start.y < end.y {
                    let run_per_rise = (end.x - start.x) / (end.y - start.y);
                    pieces.push(Self {
                        start,
                        top: end.y,
                        run_per_rise,
                        edge: edge as u32,
                        ends_in_bend: index < bends,
                    });
                }
            }
        }
        Some(pieces)
    }

    #[inline]
    pub fn x_at(&self, y: f64) -> f64 {
        self.start.x + self.run_per_rise * (y - self.start.y)
    }

    /// Whether its edge goes on above this height.
    #[inline]
    pub fn passes(&self, y: f64) -> bool {
        self.top > y || self.ends_in_bend
    }

    #[inline]
    pub fn is_slanted(&self) -> bool {
        self.run_per_rise != 0.0
    }

    /// With left and right exchanged.
    pub fn mirrored(&self) -> Self {
        Self { start: Point::new(-self.start.x, self.start.y), run_per_rise: -self.run_per_rise, ..*self }
    }
}
