//! The counts of the covers that a part of a poset leaves out.

use super::Diagram;
use crate::figure::scene::{Anchor, Part};
use crate::figure::{Item, LabelPlaces, Role, Scene, Stroke, font};
use crate::layout::{Point, Rect};
use crate::order::{Element, Side};
use crate::words::grouped;

// These are in pixels.
const TEXT_SIZE: f64 = 11.0;
const HEIGHT: f64 = 14.0;
const PADDING: f64 = 7.0;
/// A badge reaches this far into its element, which is short of the label.
const OVERLAP: f64 = 3.0;
/// It reaches this far beyond the element's right side, to leave the middle to the edges.
const OVERHANG: f64 = 3.0;

fn text(count: usize) -> String {
    format!("+{}", grouped(count))
}

impl Diagram<'_> {
    /// Where an element's badge is, or would be if it had hidden covers on that side.
    pub(crate) fn badge(&self, places: &LabelPlaces, element: Element, side: Side) -> Rect {
        let count = self.marks.hidden.get(element.index()).map_or(0, |hidden| hidden.on(side));
        let extent = self.extent(places, element);
        let size = Point::new(font::measure(&text(count), TEXT_SIZE).x + PADDING, HEIGHT);
        let out = HEIGHT / 2.0 - OVERLAP;
        let y = side.pick(extent.min.y - out, extent.max.y + out);
        Rect::centred(
            Point::new((extent.max.x + OVERHANG - size.x / 2.0).max(extent.centre().x + size.x / 4.0), y),
            size,
        )
    }

    pub(super) fn add_badges(&self, places: &LabelPlaces, scene: &mut Scene) {
        for (element, hidden) in self.poset.elements().zip(&self.marks.hidden) {
            for side in Side::BOTH.into_iter().filter(|&side| hidden.on(side) > 0) {
                let rect = self.badge(places, element, side);
                let stroke = Some(Stroke::new(Role::Chain.tint(0.6), 0.7));
                scene.add_part(Part::Ornament(Anchor::of(element)), |scene| {
                    scene.push(Item::Frame { rect, corner: HEIGHT / 2.0, fill: Role::Chain.tint(0.12), stroke });
                    scene.write(&text(hidden.on(side)), rect.centre(), TEXT_SIZE, Role::Chain);
                });
            }
        }
    }
}
