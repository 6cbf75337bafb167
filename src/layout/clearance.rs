//! How close edges come to elements that are not their own.

use super::{Drawing, Point, Rect};
use crate::order::{Cover, Element, Poset};

/// Each edge that passes through the circle of another element, with that element.
pub fn grazes(poset: &Poset, drawing: &Drawing) -> Vec<(Cover, Element)> {
    let by_y = by_height(drawing);
    poset
        .covers()
        .flat_map(|cover| {
            near_line(drawing, &by_y, &drawing.polyline(cover), drawing.radius)
                .into_iter()
                .filter(move |&e| !cover.touches(e))
                .map(move |e| (cover, e))
        })
        .collect()
}

/// The elements from the bottom up, and at one height from the left.
pub(super) fn by_height(drawing: &Drawing) -> Vec<Element> {
    let mut elements: Vec<Element> = (0..drawing.positions.len()).map(Element::new).collect();
    elements.sort_unstable_by(|&a, &b| {
        drawing.positions[a]
            .y
            .total_cmp(&drawing.positions[b].y)
            .then(drawing.positions[a].x.total_cmp(&drawing.positions[b].x))
    });
    elements
}

/// The elements within `distance` of a rising line.
pub(super) fn near_line(drawing: &Drawing, by_y: &[Element], line: &[Point], distance: f64) -> Vec<Element> {
    let reach = Rect::around(line.iter().copied()).grown(distance);
    let first = by_y.partition_point(|&element| drawing.positions[element].y < reach.min.y);
    let level = by_y[first..].iter().copied().take_while(|&element| drawing.positions[element].y <= reach.max.y);
    let is_near = |at: Point| {
        reach.contains(at) && line.windows(2).any(|piece| at.distance_to_segment(piece[0], piece[1]) < distance)
    };
    level.filter(|&element| is_near(drawing.positions[element])).collect()
}

/// How far an edge should stay from an element: its radius, or in a sparse drawing a tenth of the usual distance
/// between neighbours.
pub(super) fn margin(drawing: &Drawing) -> f64 {
    let at = &drawing.positions;
    let nearest = |i: usize| {
        (0..at.len()).filter(|&j| j != i).map(|j| (at[i] - at[j]).dot(at[i] - at[j])).fold(f64::MAX, f64::min).sqrt()
    };
    let mut distances: Vec<f64> =
        (0..at.len()).step_by(1 + at.len() / 200).take_while(|_| at.len() > 1).map(nearest).collect();
    distances.sort_by(f64::total_cmp);
    distances.get(distances.len() / 2).map_or(0.0, |median| median / 10.0).max(drawing.radius)
}

/// Under a twentieth, and no simple fraction, so that an element moved by it lands on no other edge.
pub(super) fn odd_fraction(element: Element) -> f64 {
    (200 + element.index() * 7919 % 797) as f64 / 20_011.0
}

/// The last resort: moves elements sideways until no two circles overlap and none has its centre on an edge.
pub(super) fn make_valid(poset: &Poset, drawing: &mut Drawing) {
    let size = drawing.bounds().size();
    // Circles grow with the drawing so that they stay visible, but not without end when one element is dragged far away.
    drawing.radius = drawing.radius.max((size.x.max(size.y) / (18.0 * poset.len().max(1) as f64)).min(1.0));
    let apart = 2.02 * drawing.radius;
    for _ in 0..4 {
        let mut by_x: Vec<Element> = poset.elements().collect();
        by_x.sort_by(|&a, &b| drawing.positions[a].x.total_cmp(&drawing.positions[b].x));
        let mut placed: std::collections::HashMap<(i64, i64), Vec<Point>> = Default::default();
        for element in by_x {
            let at = &mut drawing.positions[element];
            let cell = |at: Point| ((at.x / apart).floor() as i64, (at.y / apart).floor() as i64);
            let around = |at: Point| {
                (0..9)
                    .filter_map(|k| placed.get(&(cell(at).0 + k % 3 - 1, cell(at).1 + k / 3 - 1)))
                    .flatten()
                    .find(|other| other.distance(at) < apart)
                    .copied()
            };
            while let Some(other) = around(*at) {
                at.x = other.x + apart + odd_fraction(element);
            }
            placed.entry(cell(*at)).or_default().push(*at);
        }
        let on_edge = |&(cover, element): &(Cover, Element)| {
            drawing
                .polyline(cover)
                .windows(2)
                .any(|piece| drawing.positions[element].distance_to_segment(piece[0], piece[1]) < 1e-5)
        };
        let stuck: std::collections::BTreeSet<Element> =
            grazes(poset, drawing).into_iter().filter(on_edge).map(|(_, element)| element).collect();
        if stuck.is_empty() {
            return;
        }
        stuck.into_iter().for_each(|element| drawing.positions[element].x += odd_fraction(element));
    }
}
