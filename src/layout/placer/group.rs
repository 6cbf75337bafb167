//! Elements that are about to move together, and what they would run into at each place.

use fixedbitset::FixedBitSet;

use super::Placer;
use crate::layout::geometry::segments_cross;
use crate::layout::moving::LEAST_RISE;
use crate::layout::repair::RADII_APART;
use crate::layout::{Point, Rect};
use crate::order::{Cover, Element};

/// An edge that keeps this many margins from a centre is seen at a glance to pass it by.
pub(super) const COMFORTABLE_MARGINS: f64 = 1.4;
/// Discs whose centres are this many radii apart leave a plain gap.
const COMFORTABLE_RADII: f64 = 2.4;
/// An edge this near a centre all but breaks a hard promise.
const TOUCHING: f64 = 1e-3;
/// Looking a segment up in the tree costs about as much as this many distances.
const LOOKUP_WORK: usize = 40;

/// What is too near at some place, by kind, the worst first.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Crowding {
    /// Discs that overlap, and edges through a centre.
    pub touches: u32,
    /// Edges within the margin of an element.
    pub grazes: u32,
    /// How far things reach into each other's comfortable distance, each as a share of it.
    pub tightness: f64,
}

impl Crowding {
    /// A touch outweighs some grazes, and a graze outweighs any detour and a few crossings.
    const TOUCH_COST: f64 = 1_000.0;
    const GRAZE_COST: f64 = 100.0;
    const TIGHTNESS_COST: f64 = 40.0;

    pub(super) fn cost(self) -> f64 {
        Self::TOUCH_COST * f64::from(self.touches)
            + Self::GRAZE_COST * f64::from(self.grazes)
            + Self::TIGHTNESS_COST * self.tightness
    }

    /// Whether no edge grazes and no disc overlaps.
    pub(super) fn is_clear(self) -> bool {
        self.touches == 0 && self.grazes == 0
    }

    fn add_edge_at(&mut self, distance: f64, margin: f64) {
        let comfortable = COMFORTABLE_MARGINS * margin;
        if distance >= comfortable {
            return;
        }
        self.tightness += 1.0 - distance / comfortable;
        if distance < TOUCHING {
            self.touches += 1;
        } else if distance < margin {
            self.grazes += 1;
        }
    }

    fn add_disc_at(&mut self, distance: f64, radius: f64) {
        self.tightness += 1.0 - distance / (COMFORTABLE_RADII * radius);
        if distance < RADII_APART * radius {
            self.touches += 1;
        }
    }
}

/// A straight part of an edge.
#[derive(Debug, Clone, Copy)]
struct Piece {
    cover: Cover,
    from: Point,
    to: Point,
    from_moves: bool,
    to_moves: bool,
}

impl Piece {
    /// Its ends after the group has moved.
    fn ends(&self, by: Point) -> [Point; 2] {
        let from = if self.from_moves { self.from + by } else { self.from };
        let to = if self.to_moves { self.to + by } else { self.to };
        [from, to]
    }

    fn is_stretched(&self) -> bool {
        self.from_moves != self.to_moves
    }
}

/// Elements that move as one, with the bends of the edges between them.
pub(super) struct Group {
    pub members: FixedBitSet,
    elements: Vec<Element>,
    /// The pieces with an end that moves.
    moving: Vec<Piece>,
    /// The other pieces, as far as they are within reach.
    still: Vec<Piece>,
}

impl Group {
    /// The group as it stands, ready for moves of up to `reach`. It takes time linear in the drawing.
    pub(super) fn new(placer: &Placer, members: FixedBitSet, reach: f64) -> Self {
        let drawing = &*placer.drawing;
        let mut moving = Vec::new();
        let mut still = Vec::new();
        for cover in placer.edges.covers() {
            if !placer.is_placed(cover.lower) || !placer.is_placed(cover.upper) {
                continue;
            }
            let lower_moves = members.contains(cover.lower.index());
            let upper_moves = members.contains(cover.upper.index());
            let bends_move = lower_moves && upper_moves;
            let last = drawing.bends_of(cover).len();
            for (index, [from, to]) in drawing.pieces(cover).enumerate() {
                let from_moves = if index == 0 { lower_moves } else { bends_move };
                let to_moves = if index == last { upper_moves } else { bends_move };
                let piece = Piece { cover, from, to, from_moves, to_moves };
                if from_moves || to_moves {
                    moving.push(piece);
                } else {
                    still.push(piece);
                }
            }
        }
        let elements: Vec<Element> = members.ones().map(Element::new).collect();
        let centres = elements.iter().map(|&element| drawing.positions[element]);
        let corners = moving.iter().flat_map(|piece| [piece.from, piece.to]);
        let region = Rect::around(centres.chain(corners)).grown(reach + COMFORTABLE_MARGINS * placer.margin);
        still.retain(|piece| region.meets_segment(piece.from, piece.to));
        Self { members, elements, moving, still }
    }

    /// Roughly the distances that judging one place works out.
    pub(super) fn work_per_place(&self) -> usize {
        let stretched = self.moving.iter().filter(|piece| piece.is_stretched()).count();
        let lookups = self.elements.len() + self.moving.len();
        LOOKUP_WORK * lookups + (self.elements.len() + stretched) * (self.still.len() + stretched)
    }

    /// Whether every edge still rises well after a move, or at least as much as it does now.
    pub(super) fn keeps_rising(&self, by: Point) -> bool {
        self.moving.iter().filter(|piece| piece.is_stretched()).all(|piece| {
            let [from, to] = piece.ends(by);
            to.y - from.y >= LEAST_RISE.min(piece.to.y - piece.from.y)
        })
    }

    /// What would be too near the group's elements and edges after a move. `hits` counts what was looked at.
    pub(super) fn crowding(&self, placer: &Placer, by: Point, hits: &mut usize) -> Crowding {
        let positions = &placer.drawing.positions;
        let radius = placer.drawing.radius;
        let comfortable = COMFORTABLE_MARGINS * placer.margin;
        let stands_still = |element: Element| placer.is_placed(element) && !self.members.contains(element.index());
        let mut crowding = Crowding::default();
        for piece in &self.moving {
            placer.tree.near_segment(positions, piece.ends(by), comfortable, |other, distance| {
                *hits += 1;
                if stands_still(other) && !piece.cover.touches(other) {
                    crowding.add_edge_at(distance, placer.margin);
                }
            });
        }
        // The pieces that move whole keep their distance from the members.
        let stretched: Vec<&Piece> = self.moving.iter().filter(|piece| piece.is_stretched()).collect();
        for &element in &self.elements {
            let centre = positions[element] + by;
            placer.tree.near_point(positions, centre, COMFORTABLE_RADII * radius, |other, distance| {
                *hits += 1;
                if stands_still(other) {
                    crowding.add_disc_at(distance, radius);
                }
            });
            for piece in self.still.iter().chain(stretched.iter().copied()) {
                if !piece.cover.touches(element) {
                    let [from, to] = piece.ends(by);
                    crowding.add_edge_at(centre.distance_to_segment(from, to), placer.margin);
                }
            }
        }
        crowding
    }

    /// How often the edges that a move stretches would cross those that stay.
    pub(super) fn crossings(&self, by: Point) -> usize {
        let mut crossings = 0;
        for piece in self.moving.iter().filter(|piece| piece.is_stretched()) {
            let [from, to] = piece.ends(by);
            crossings += self.still.iter().filter(|other| segments_cross((from, to), (other.from, other.to))).count();
        }
        crossings
    }
}
