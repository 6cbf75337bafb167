//! Moving one element by hand, without ever breaking the order.

use fixedbitset::FixedBitSet;

use super::element_tree::ElementTree;
use super::placer::{Changes, Placer};
use super::repair::{self, RADII_APART};
use super::{Drawing, Point, Rect, clearance};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// A move leaves each edge rising by this much, so that its direction is plain and its ends' discs are apart.
pub(super) const LEAST_RISE: f64 = 0.5;
/// The spacing of the grid that a move can snap to.
pub const GRID: f64 = 0.5;
/// Discs grow with the drawing so that they stay visible. A move stops where they would have to outgrow this.
const LARGEST_RADIUS: f64 = 1.0;
/// Discs that have grown leave this share of their radius free towards the edges that pass them.
const GAP_PER_RADIUS: f64 = 0.25;

/// What happens when an element meets one of its covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Carry {
    /// It stops short of it.
    Nothing,
    /// All that is above it moves with it, and it stops short of its lower covers.
    Above,
    /// All that is below it moves with it, and it stops short of its upper covers.
    Below,
}

/// The drawing with an element moved as near `to` as it can go.
///
/// It stops short of its covers, and short of a distance at which the discs would vanish. Where it would land on an
/// edge or a disc, or put one of its own edges through a disc, it goes to the nearest clear place instead. In an LR
/// drawing it stays in its column, and in a book it stays where it is. The result keeps every promise of a finished
/// drawing. Beside counting the crossings, it takes near-linear time.
pub fn moved(poset: &Poset, drawing: &Drawing, element: Element, to: Point, carry: Carry) -> Drawing {
    let mut moving = match carry {
        Carry::Nothing => FixedBitSet::with_capacity(poset.len()),
        Carry::Above => poset.above(element),
        Carry::Below => poset.below(element),
    };
    moving.insert(element.index());
    moved_together(poset, drawing, &moving, element, to)
}

/// As [`moved`], for a set of elements that has one bit for each of the poset's. Its member `element` heads for `to`.
pub(crate) fn moved_together(
    poset: &Poset,
    drawing: &Drawing,
    moving: &FixedBitSet,
    element: Element,
    to: Point,
) -> Drawing {
    if drawing.book().is_some() || !to.is_finite() {
        return drawing.clone();
    }
    let edges = drawing.diagram(poset);
    let mut by = to - drawing.positions[element];
    if drawing.chains().is_some() {
        by.x = 0.0;
    }
    by.y = short_of_covers(&edges, drawing, moving, by.y);
    let near = within_sight(&edges, drawing, moving, by, drawing.radius);
    let far = within_sight(&edges, drawing, moving, by, LARGEST_RADIUS);

    let mut moved = shifted_clear(&edges, drawing, moving, near);
    if far != near {
        // Larger discs let it go further, unless they leave its edges no way between them.
        let further = shifted_clear(&edges, drawing, moving, far);
        if further.positions[element].distance(to) < moved.positions[element].distance(to) {
            moved = further;
        }
    }
    repair::finished(poset, moved, &Budget::default())
}

/// The drawing with some elements moved to the nearest clear place, or as it was if there is none.
fn shifted_clear(edges: &Poset, drawing: &Drawing, moving: &FixedBitSet, by: Point) -> Drawing {
    let mut moved = drawing.clone();
    moved.shift(moving, by);
    moved.drop_overtaken_bends();
    // Discs that grew for a far element shrink again when it comes back.
    let fit_discs = |moved: &mut Drawing| {
        moved.radius = drawing.radius.min(Drawing::radius_for(edges));
        moved.keep_discs_visible();
    };
    fit_discs(&mut moved);

    let budget = Budget::default();
    Placer::new(edges, &mut moved, &budget).give_way(moving, by * -1.0);
    fit_discs(&mut moved);
    if !clearance::is_clear(edges, &moved) && clearance::is_clear(edges, drawing) {
        // It found no clear place, so the others make room.
        Placer::new(edges, &mut moved, &budget).clear(&Changes::everything(edges));
        if !clearance::is_clear(edges, &moved) {
            return drawing.clone();
        }
    }
    moved
}

/// As much of a vertical move as leaves every edge rising.
fn short_of_covers(edges: &Poset, drawing: &Drawing, moving: &FixedBitSet, mut rise: f64) -> f64 {
    for cover in edges.covers() {
        let room = (drawing.positions[cover.upper].y - drawing.positions[cover.lower].y - LEAST_RISE).max(0.0);
        match (moving.contains(cover.lower.index()), moving.contains(cover.upper.index())) {
            (true, false) => rise = rise.min(room),
            (false, true) => rise = rise.max(-room),
            _ => {}
        }
    }
    rise
}

/// As much of a move as keeps the drawing small enough for discs that are visible and still have room.
fn within_sight(edges: &Poset, drawing: &Drawing, moving: &FixedBitSet, by: Point, most_radius: f64) -> Point {
    let carried = Rect::around(moving.ones().map(|index| drawing.positions[index]));
    let resting: Vec<Point> = moving.zeroes().map(|index| drawing.positions[index]).collect();
    if resting.is_empty() {
        return by;
    }
    let resting = Rect::around(resting);
    let size = resting.union(carried.shifted(by)).longer_side();
    let needed = Drawing::least_visible_radius(size, edges.len());
    if needed <= drawing.radius {
        return by;
    }
    let radius = largest_radius(edges, drawing, needed.min(most_radius));
    let most = (size * radius / needed).max(drawing.size());
    Point::new(
        by.x.min(resting.min.x + most - carried.max.x).max(resting.max.x - most - carried.min.x),
        by.y.min(resting.min.y + most - carried.max.y).max(resting.max.y - most - carried.min.y),
    )
}

/// The largest radius up to `wanted` at which the discs stay apart and clear of edges, and at least the present one.
fn largest_radius(edges: &Poset, drawing: &Drawing, wanted: f64) -> f64 {
    let positions = &drawing.positions;
    let tree = ElementTree::new(positions);
    let mut radius = wanted;
    for element in edges.elements() {
        tree.near_point(positions, positions[element], RADII_APART * radius, |other, distance| {
            if other != element {
                radius = radius.min(distance / RADII_APART);
            }
        });
    }
    for cover in edges.covers() {
        for piece in drawing.pieces(cover) {
            tree.near_segment(positions, piece, (1.0 + GAP_PER_RADIUS) * radius, |other, distance| {
                if !cover.touches(other) {
                    radius = radius.min(distance / (1.0 + GAP_PER_RADIUS));
                }
            });
        }
    }
    radius.max(drawing.radius)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Layout;
    use crate::layout::tests::{assert_valid, by_hand, drawn};
    use crate::order::samples;

    #[test]
    fn an_element_stops_at_its_cover_or_carries_it() {
        let chain = samples::named("chain:3");
        let drawing = drawn(&chain, Layout::LrGreedy);
        let heights = |carry| {
            let moved = moved(&chain, &drawing, Element::new(1), Point::new(3.0, 5.0), carry);
            moved.positions.iter().map(|at| at.y).collect::<Vec<_>>()
        };
        assert_eq!(heights(Carry::Nothing), [0.0, 1.5, 2.0]);
        assert_eq!(heights(Carry::Above), [0.0, 5.0, 6.0]);
    }

    #[test]
    fn an_element_dropped_on_an_edge_or_a_disc_gives_way() {
        let poset = samples::parse("a<b c");
        let drawing = by_hand(&poset, &[(0.0, 0.0), (0.0, 2.0), (2.0, 1.0)]);
        for to in [Point::new(0.0, 1.0), Point::new(0.0, 2.0), Point::new(-0.1, 0.0)] {
            let moved = moved(&poset, &drawing, Element::new(2), to, Carry::Nothing);
            assert_valid(&poset, &moved);
            assert_eq!(clearance::grazes(&poset, &moved), []);
            assert_eq!(moved.positions[..2], drawing.positions[..2]);
            assert!(moved.positions[2].distance(to) < 0.6);
        }
    }

    #[test]
    fn a_far_move_stops_while_the_discs_can_be_seen() {
        let poset = samples::parse("a<b c");
        let drawing = by_hand(&poset, &[(0.0, 0.0), (0.0, 1.0), (1.0, 0.0)]);
        let far = moved(&poset, &drawing, Element::new(2), Point::new(1e7, -1e7), Carry::Nothing);
        assert_valid(&poset, &far);
        assert_eq!(far.positions[..2], drawing.positions[..2]);
        assert!(far.positions[2].x > 20.0 && far.radius > drawing.radius);

        let back = moved(&poset, &far, Element::new(2), drawing.positions[2], Carry::Nothing);
        assert_eq!(back.radius, drawing.radius);
    }
}
