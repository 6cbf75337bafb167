//! Bends that take a flat edge round the elements beside its ends.
//!
//! A row is a band as high as its tallest element. Each piece leaves it at a port. If all the ports of a vertex lie within
//! the room that it has in the row, and in the order of their pieces, then no piece meets an element, and none crosses
//! more often than it would if it were straight.

use std::collections::HashMap;

use super::heights::Rows;
use super::proper::Vertex;
use crate::layout::Point;
use crate::layout::bodies::PIXEL;

/// Between an element and an edge that passes it.
const MARGIN: f64 = 3.0 * PIXEL;
/// An element is looked for among this many vertices beside an edge's end.
const LOOKED_AT: usize = 12;
/// Ports within this share of their vertex's room stay where the straight piece has them. The others are squeezed into
/// the rest.
const UNSQUEEZED_SHARE: f64 = 0.5;

/// Whether a straight piece from this row to the next would touch an element of the lower row, and one of the upper.
pub(super) fn blocked_ends(rows: &Rows, row: usize, (lower, upper): (Vertex, Vertex), rise: f64) -> [bool; 2] {
    [is_blocked(rows, row, lower, upper, rise), is_blocked(rows, row + 1, upper, lower, rise)]
}

fn is_blocked(rows: &Rows, row: usize, end: Vertex, far_end: Vertex, rise: f64) -> bool {
    let (from, to) = (Point::new(rows.x[end], 0.0), Point::new(rows.x[far_end], rise));
    let row = &rows.proper.rows[row];
    let beside = if to.x > from.x {
        end + 1..row.end.min(end + 1 + LOOKED_AT)
    } else {
        row.start.max(end.saturating_sub(LOOKED_AT))..end
    };
    beside.into_iter().any(|other| {
        rows.bodies[other]
            .is_some_and(|body| body.grown(MARGIN).clearance(Point::new(rows.x[other], 0.0), from, to) < 1.0)
    })
}

/// The two bends of each piece that needs them, from below.
pub(super) fn of_pieces(rows: &Rows, y: &[f64]) -> HashMap<(Vertex, Vertex), [Point; 2]> {
    let mut ports = HashMap::new();
    for row in 0..y.len().saturating_sub(1) {
        let rise = y[row + 1] - y[row];
        // One piece that bends could cross its neighbours, so all those of its band keep to their room.
        let mut is_band_blocked = [false; 2];
        for piece in rows.proper.pieces_above(row) {
            let [below, above] = blocked_ends(rows, row, piece, rise);
            is_band_blocked = [is_band_blocked[0] || below, is_band_blocked[1] || above];
        }
        if is_band_blocked == [false; 2] {
            continue;
        }
        let depths = [rows.half_heights[row] + MARGIN, rows.half_heights[row + 1] + MARGIN];
        for (lower, upper) in rows.proper.pieces_above(row) {
            let slant = rows.run((lower, upper)) / rise;
            let straight = [slant * depths[0], -slant * depths[1]];
            let mut offsets = straight;
            for (end, vertex) in [lower, upper].into_iter().enumerate().filter(|&(end, _)| is_band_blocked[end]) {
                offsets[end] = squeezed(straight[end], room_beside(rows, row + end, vertex, straight[end]));
            }
            if offsets != straight {
                let leaving = Point::new(rows.x[lower] + offsets[0], y[row] + depths[0]);
                let arriving = Point::new(rows.x[upper] + offsets[1], y[row + 1] - depths[1]);
                ports.insert((lower, upper), [leaving, arriving]);
            }
        }
    }
    ports
}

/// How far a vertex's ports may be from it, on the side that `towards` points to: to the middle of the free space.
fn room_beside(rows: &Rows, row: usize, vertex: Vertex, towards: f64) -> f64 {
    let neighbour = if towards > 0.0 { vertex + 1 } else { vertex.wrapping_sub(1) };
    if !rows.proper.rows[row].contains(&neighbour) {
        return f64::INFINITY;
    }
    let half_width = |vertex: Vertex| rows.bodies[vertex].map_or(0.0, |body| body.half.x);
    let distance = (rows.x[neighbour] - rows.x[vertex]).abs();
    (distance + half_width(vertex) - half_width(neighbour)) / 2.0
}

/// It keeps the order of offsets, and brings every one within `room`.
fn squeezed(offset: f64, room: f64) -> f64 {
    let free = UNSQUEEZED_SHARE * room;
    if offset.abs() <= free {
        return offset;
    }
    let (excess, rest) = (offset.abs() - free, room - free);
    (free + rest * excess / (excess + rest)).copysign(offset)
}
