//! The band behind each chain of an LR drawing, and the header under it.

use super::Diagram;
use crate::figure::scene::Part;
use crate::figure::{Item, LabelPlaces, Role, Scene, font};
use crate::layout::{Point, Rect};
use crate::order::{Element, LinearExtension};

// Lengths are in pixels.
/// How much of a band shows around its circles, and around its boxes.
const BAND_MARGIN: f64 = 5.0;
const BOX_BAND_MARGIN: f64 = 3.5;
/// A chain whose elements are further than this from one upright line is still moving, and has no band.
const MOST_SLANT: f64 = 0.5;
const HEADER_SIZE: f64 = 11.0;
/// From the lowest thing in the diagram to the middle of the headers.
const HEADER_DROP: f64 = 14.0;
/// Around the header of a pinned chain, which is white on colour.
const BADGE_MARGIN: f64 = 3.0;

/// A band is barely there, since the edges already show its chain.
const BAND_STRENGTH: f32 = 0.08;
/// Without the vertical edges, only the band shows where a chain is.
const LONE_BAND_STRENGTH: f32 = 0.16;
const MARKED_BAND_STRENGTH: f32 = 0.2;

impl Diagram<'_> {
    pub(super) fn add_columns(&self, chains: &LinearExtension, places: &LabelPlaces, scene: &mut Scene) {
        let header_y = self.lowest_y(places) + HEADER_DROP;
        for (column, chain) in chains.chains().enumerate() {
            if self.marks.is_faint(chain[0]) {
                continue;
            }
            let mark = self.marks.chains.get(&column).copied();
            if self.look.columns || !self.look.verticals || mark.is_some() {
                scene.add_part(Part::Chain, |scene| self.add_band(places, chain, mark, scene));
            }
            if self.look.columns {
                let centre = Point::new(self.centre(chain[0]).x, header_y);
                let text = format!("C{}", column + 1);
                scene.add_part(Part::Chain, |scene| self.add_header(&text, centre, chain, mark, scene));
            }
        }
    }

    /// The band of a chain, and the radius of its corners.
    pub(crate) fn band(&self, places: &LabelPlaces, chain: &[Element]) -> (Rect, f64) {
        let extents = chain.iter().map(|&element| self.extent(places, element));
        let band = extents.reduce(Rect::union).unwrap_or_default();
        if places.bodies.form.is_boxed() {
            (band.grown(BOX_BAND_MARGIN), 2.0 * BOX_BAND_MARGIN)
        } else {
            (band.grown(BAND_MARGIN), band.size().x / 2.0 + BAND_MARGIN)
        }
    }

    /// How far down the bands and the labels reach.
    fn lowest_y(&self, places: &LabelPlaces) -> f64 {
        let mut lowest = f64::MIN;
        for element in self.poset.elements() {
            lowest = lowest.max(self.extent(places, element).max.y + BAND_MARGIN);
        }
        if self.look.labels {
            for label in places.labels() {
                lowest = lowest.max(label.centre(self.drawing).y + label.block.size.y / 2.0);
            }
        }
        lowest
    }

    fn add_band(&self, places: &LabelPlaces, chain: &[Element], mark: Option<Role>, scene: &mut Scene) {
        let bottom = self.centre(chain[0]);
        let is_upright = chain.iter().all(|&element| (self.centre(element).x - bottom.x).abs() < MOST_SLANT);
        if !is_upright {
            return;
        }
        let fill = match mark {
            Some(role) => role.wash(MARKED_BAND_STRENGTH),
            None if self.look.verticals => Role::Chain.wash(BAND_STRENGTH),
            None => Role::Chain.wash(LONE_BAND_STRENGTH),
        };
        let (rect, corner) = self.band(places, chain);
        scene.push(Item::Band { rect, corner, fill });
    }

    fn add_header(&self, text: &str, centre: Point, chain: &[Element], mark: Option<Role>, scene: &mut Scene) {
        let is_pinned = chain.iter().any(|element| self.marks.pinned.contains(element.index()));
        if is_pinned {
            let rect = Rect::centred(centre, font::measure(text, HEADER_SIZE)).grown(BADGE_MARGIN);
            scene.push(Item::Band { rect, corner: 4.0, fill: mark.unwrap_or(Role::Chain).into() });
            scene.write(text, centre, HEADER_SIZE, Role::Paper);
        } else {
            scene.write(text, centre, HEADER_SIZE, mark.unwrap_or(Role::Muted));
        }
    }
}
