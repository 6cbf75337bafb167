//! How close edges come to elements that are not their own.

use super::{Drawing, Rect};
use crate::order::{Cover, Element, Poset};

/// Each edge that passes through the circle of another element, with that element.
pub fn grazes(poset: &Poset, drawing: &Drawing) -> Vec<(Cover, Element)> {
    let mut by_x: Vec<Element> = poset.elements().collect();
    by_x.sort_unstable_by(|&a, &b| drawing.positions[a].x.total_cmp(&drawing.positions[b].x));
    let mut found = Vec::new();
    for cover in poset.covers() {
        let line = drawing.polyline(cover);
        let reach = Rect::around(line.iter().copied()).grown(drawing.radius);
        let first = by_x.partition_point(|&element| drawing.positions[element].x < reach.min.x);
        for &element in by_x[first..].iter().take_while(|&&element| drawing.positions[element].x <= reach.max.x) {
            let at = drawing.positions[element];
            let near = || line.windows(2).any(|piece| at.distance_to_segment(piece[0], piece[1]) < drawing.radius);
            if reach.contains(at) && !cover.touches(element) && near() {
                found.push((cover, element));
            }
        }
    }
    found
}
