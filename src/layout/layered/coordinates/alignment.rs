//! Ulrik Brandes and Boris Köpf's "Fast and Simple Horizontal Coordinate Assignment". Starting from each of the four
//! corners, vertices are aligned with a median neighbour into blocks, and those are packed. The four results are then
//! balanced. It takes linear time but for some binary searches.

use std::collections::HashSet;
use std::ops::Range;

use rayon::prelude::*;

use super::horizontal::{Spacings, extent};
use super::proper::{Proper, Spacing, Vertex};
use crate::layout::layered::layers::Direction;

/// The end of the rows at which a run starts, and towards which it packs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// Where a run starts.
#[derive(Clone, Copy)]
struct Corner {
    travel: Direction,
    side: Side,
}

const CORNERS: [Corner; 4] = [
    Corner { travel: Direction::Up, side: Side::Left },
    Corner { travel: Direction::Up, side: Side::Right },
    Corner { travel: Direction::Down, side: Side::Left },
    Corner { travel: Direction::Down, side: Side::Right },
];

/// The part of an edge between two neighbouring rows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Piece {
    lower: Vertex,
    upper: Vertex,
}

/// An x for each vertex: the mean of the middle two of the four that the corners give it.
pub(super) fn balanced(proper: &Proper) -> Vec<f64> {
    let yielding = yielding_pieces(proper);
    let from_corner = |corner: Corner| pack(proper, &align(proper, &yielding, corner), corner.side);
    let mut results: Vec<Vec<f64>> = CORNERS.into_par_iter().map(from_corner).collect();

    // Each result is moved so that the side towards which it was packed is that of the narrowest.
    let extents: Vec<Range<f64>> = results.iter().map(|x| extent(x)).collect();
    let width = |extent: &Range<f64>| extent.end - extent.start;
    let narrowest = extents.iter().min_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(&extents[0]);
    for ((result, extent), corner) in results.iter_mut().zip(&extents).zip(CORNERS) {
        let shift = match corner.side {
            Side::Left => narrowest.start - extent.start,
            Side::Right => narrowest.end - extent.end,
        };
        for x in result {
            *x += shift;
        }
    }

    let middle = |vertex: Vertex| {
        let mut four: [f64; 4] = std::array::from_fn(|corner| results[corner][vertex]);
        four.sort_by(f64::total_cmp);
        four[1].midpoint(four[2])
    };
    (0..proper.vertex_count()).map(middle).collect()
}

/// The pieces that cross an inner piece, which is one between two dummies. They must not be drawn vertical, so that
/// long edges can be.
fn yielding_pieces(proper: &Proper) -> HashSet<Piece> {
    let mut yielding = HashSet::new();
    for row in &proper.rows {
        let mut inner = Vec::new();
        for upper in row.clone().filter(|&upper| proper.is_dummy[upper]) {
            if let Some(&lower) = proper.joined[upper].below.first()
                && proper.is_dummy[lower]
            {
                inner.push(Piece { lower, upper });
            }
        }
        for upper in row.clone() {
            // A piece must stay between the nearest inner pieces on its two sides.
            let (on_left, from_here) = inner.split_at(inner.partition_point(|piece| piece.upper < upper));
            let least = on_left.last().map_or(0, |piece| piece.lower);
            let most = from_here.first().map_or(Vertex::MAX, |piece| piece.lower);
            for &lower in &proper.joined[upper].below {
                if lower < least || lower > most {
                    yielding.insert(Piece { lower, upper });
                }
            }
        }
    }
    yielding
}

/// For each vertex, its root: the first vertex of the block that it is aligned with.
fn align(proper: &Proper, yielding: &HashSet<Piece>, corner: Corner) -> Vec<Vertex> {
    let mut root: Vec<Vertex> = (0..proper.vertex_count()).collect();
    for step in 0..proper.rows.len() {
        let row = match corner.travel {
            Direction::Up => &proper.rows[step],
            Direction::Down => &proper.rows[proper.rows.len() - 1 - step],
        };
        // Alignments must not cross, so each partner lies beyond the one before.
        let mut last_partner = None;
        for vertex in corner.side.walk(row.clone()) {
            let neighbours = proper.joined[vertex].toward(corner.travel.opposite());
            for median in corner.side.walk(medians(neighbours.len())) {
                let partner = neighbours[median];
                let piece = Piece { lower: vertex.min(partner), upper: vertex.max(partner) };
                if last_partner.is_none_or(|last| corner.side.is_beyond(partner, last)) && !yielding.contains(&piece) {
                    root[vertex] = root[partner];
                    last_partner = Some(partner);
                    break;
                }
            }
        }
    }
    root
}

/// The middle one or two places of a list.
fn medians(len: usize) -> Range<usize> {
    if len == 0 { 0..0 } else { (len - 1) / 2..len / 2 + 1 }
}

impl Side {
    /// The range, starting at this side.
    fn walk(self, range: Range<usize>) -> impl Iterator<Item = usize> {
        (0..range.len()).map(move |step| match self {
            Self::Left => range.start + step,
            Self::Right => range.end - 1 - step,
        })
    }

    /// Whether a walk from this side meets `vertex` after `other`.
    fn is_beyond(self, vertex: Vertex, other: Vertex) -> bool {
        match self {
            Self::Left => vertex > other,
            Self::Right => vertex < other,
        }
    }
}

/// An x for each vertex, with each block in one column and all of them packed towards one side.
fn pack(proper: &Proper, root: &[Vertex], side: Side) -> Vec<f64> {
    let between_blocks = |Spacing { first, second, room }| match side {
        Side::Left => Spacing { first: root[first], second: root[second], room },
        Side::Right => Spacing { first: root[second], second: root[first], room },
    };
    let mut distance = vec![0.0; root.len()];
    // Alignments do not cross, so there is no cycle.
    if let Some(spacings) = Spacings::new(root.len(), proper.spacings().map(between_blocks)) {
        spacings.push_apart(&mut distance);
        spacings.close_up(&mut distance);
    }
    let x_of = |&block: &Vertex| match side {
        Side::Left => distance[block],
        Side::Right => -distance[block],
    };
    root.iter().map(x_of).collect()
}
