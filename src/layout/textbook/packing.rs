//! Standing components side by side, so that the whole is as symmetric as they are.

use super::part::{Part, points};
use crate::layout::{Point, Rect};
use crate::order::Poset;

/// Between two components.
const GAP: f64 = 1.0;
/// Where there are several, the edges of each level one rise this much, so that their ranks line up.
const LEVEL_RISE: f64 = 1.125;

/// The positions of all elements. Each group holds isomorphic components, and shows this one of its pictures.
///
/// The components of a group stand in pairs, as mirror images on either side. Those that are left over stand between.
pub(super) fn positions(poset: &Poset, groups: &[Vec<Part>], choice: usize) -> Vec<Point> {
    let (mut left, mut middle, mut right) = (Vec::new(), Vec::new(), Vec::new());
    for group in groups {
        for pair in group.chunks(2) {
            match pair {
                [one, other] => {
                    left.push((one, 1.0));
                    right.push((other, -1.0));
                }
                _ => middle.push((&pair[0], 1.0)),
            }
        }
    }
    left.reverse();
    let is_connected = left.is_empty() && middle.len() == 1;
    let mut positions = vec![Point::ZERO; poset.len()];
    let mut x = 0.0;
    for (part, facing) in [left, middle, right].concat() {
        let picture = &part.pictures[choice % part.pictures.len()];
        let own = points(&picture.spots, picture.verdict.unit);
        let rise = own.iter().map(|point| point.y).filter(|&y| y > 0.0).reduce(f64::min);
        let scale = match rise {
            Some(rise) if picture.style.is_level && !is_connected => LEVEL_RISE / rise,
            _ => 1.0,
        };
        let width = scale * Rect::around(own.iter().copied()).size().x;
        for (&element, point) in part.elements.iter().zip(own) {
            positions[element] = Point::new(x + width / 2.0 + facing * scale * point.x, scale * point.y);
        }
        x += width + GAP;
    }
    positions
}
