//! What is under the pointer, in the terms of the sheet's own poset.
//!
//! The picture may show elements that an algorithm has added for a while, and edges that are only implied. They are
//! translated by their ids here, or dropped, so that whoever gets a [`Hit`] can use it on the sheet as it is.

use egui::Pos2;

use super::placed::Placed;
use crate::document::indices::ChainIndex;
use crate::document::sheet::Version;
use crate::figure::{UNIT, drawing_from_scene};
use crate::layout::Point;
use crate::order::{Cover, Element};

/// Every edge is measured in every frame, so those of a larger poset cannot be hit.
const MOST_EDGES_TO_HIT: usize = 3_000;
/// How far beside each kind of part the pointer may be, in the screen's pixels.
const ELEMENT_SLACK: f64 = 1.5;
const EDGE_SLACK: f64 = 5.0;
const SHEET_SLACK: f32 = 6.0;
/// Even the smallest circle can be hit from this far.
const LEAST_REACH: f64 = 6.0;
/// Further out, a label is too small to aim at.
const LEAST_ZOOM_FOR_LABELS: f64 = 0.6;

/// A part of a sheet. An element of an LR drawing is on a chain too.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Hit {
    /// Of the sheet. The other fields mean nothing for any other version.
    pub version: Version,
    pub element: Option<Element>,
    pub chain: Option<ChainIndex>,
    pub cover: Option<Cover>,
    pub is_on_title: bool,
}

impl Hit {
    /// Whether it is on anything but the space between the parts.
    pub fn is_on_a_part(self) -> bool {
        self.element.is_some() || self.chain.is_some() || self.cover.is_some() || self.is_on_title
    }

    /// On the sheet, but on none of its parts.
    pub fn beside_parts(placed: &Placed) -> Self {
        Self { version: placed.sheet.version(), element: None, chain: None, cover: None, is_on_title: false }
    }
}

/// A label under the pointer.
pub(super) struct LabelHit {
    /// The id of its element, or those of its edge's ends.
    pub ids: Vec<String>,
    /// From the element or the edge's middle, in the scene's pixels.
    pub offset: Point,
}

/// Where sheets overlap, a part of any wins over the space between the parts of another.
pub(super) fn at<'a, 'b>(all: &'a [Placed<'b>], pointer: Pos2) -> Option<(&'a Placed<'b>, Hit)> {
    let hits = all.iter().filter_map(|placed| Some((placed, placed.hit(pointer)?)));
    // The space between another sheet's parts is just background: all that can be seen of that sheet may be this space.
    let hits = hits.filter(|(placed, hit)| placed.is_current || hit.is_on_a_part());
    hits.max_by_key(|(_, hit)| (hit.element.is_some(), hit.chain.is_some(), hit.is_on_title))
}

impl Placed<'_> {
    /// `None` if the pointer is not over this sheet.
    pub fn hit(&self, pointer: Pos2) -> Option<Hit> {
        let is_on_title = self.title.is_some_and(|title| title.contains(pointer));
        let mut hit = Hit { is_on_title, ..Hit::beside_parts(self) };
        if !self.transform.screen_rect(self.shown.reach).expand(SHEET_SLACK).contains(pointer) {
            return is_on_title.then_some(hit);
        }
        let drawn = self.drawn_element_at(pointer);
        match drawn {
            Some(drawn) => hit.element = self.own_element(drawn),
            None => hit.cover = self.drawn_edge_at(pointer).and_then(|edge| self.own_cover(edge)),
        }
        hit.chain = self.chain_at(pointer, drawn);
        Some(hit)
    }

    /// The label under the pointer, if labels can be read.
    pub fn label_at(&self, pointer: Pos2) -> Option<LabelHit> {
        let picture = &self.shown.picture;
        if !picture.look.labels || self.transform.zoom <= LEAST_ZOOM_FOR_LABELS {
            return None;
        }
        let at = self.transform.scene(pointer);
        let id = |element: Element| self.sheet.poset().id(element).to_owned();
        if let Some((drawn, offset)) = self.shown.places.at(&picture.drawing, at) {
            return Some(LabelHit { ids: vec![id(self.own_element(drawn)?)], offset });
        }
        let (edge, offset) = picture.diagram().edge_label_at(&self.shown.places, at)?;
        let cover = self.own_cover(edge)?;
        Some(LabelHit { ids: vec![id(cover.lower), id(cover.upper)], offset })
    }

    fn own_element(&self, drawn: Element) -> Option<Element> {
        self.sheet.poset().find(self.shown.picture.poset.id(drawn))
    }

    fn own_cover(&self, edge: Cover) -> Option<Cover> {
        let lower = self.own_element(edge.lower)?;
        let upper = self.own_element(edge.upper)?;
        self.sheet.poset().is_cover(lower, upper).then(|| Cover::new(lower, upper))
    }

    fn drawn_element_at(&self, pointer: Pos2) -> Option<Element> {
        let picture = &self.shown.picture;
        let at = drawing_from_scene(self.transform.scene(pointer));
        let pixel = (UNIT * self.transform.zoom).recip();
        let is_under = |&drawn: &Element| {
            let body = self.shown.places.bodies[drawn].grown(ELEMENT_SLACK * pixel).at_least(LEAST_REACH * pixel);
            body.rect(picture.drawing.positions[drawn]).contains(at)
        };
        let distance = |drawn: Element| picture.drawing.positions[drawn].distance(at);
        picture.poset.elements().filter(is_under).min_by(|&one, &other| distance(one).total_cmp(&distance(other)))
    }

    fn chain_at(&self, pointer: Pos2, drawn: Option<Element>) -> Option<ChainIndex> {
        let chains = self.chains()?;
        if let Some(drawn) = drawn {
            return Some(ChainIndex::new(chains.chain_of(drawn)));
        }
        // Columns are sorted, and only the two around the pointer can be under it.
        let first_right = chains.order().partition_point(|&element| self.drawn_centre(element).x < pointer.x);
        for &element in chains.order().iter().skip(first_right.saturating_sub(1)).take(2) {
            let index = chains.chain_of(element);
            let chain = chains.chain(index);
            if self.band(chain).contains(pointer) || self.header(chain).is_some_and(|header| header.contains(pointer)) {
                return Some(ChainIndex::new(index));
            }
        }
        None
    }

    fn drawn_edge_at(&self, pointer: Pos2) -> Option<Cover> {
        let picture = &self.shown.picture;
        if picture.poset.cover_count() > MOST_EDGES_TO_HIT {
            return None;
        }
        let at = self.transform.scene(pointer);
        let diagram = picture.diagram();
        let mut nearest = None;
        let mut least_distance = EDGE_SLACK / self.transform.zoom;
        for (index, edge) in picture.poset.covers().enumerate() {
            for piece in diagram.edge_course(&self.shown.places, index, edge).windows(2) {
                let distance = at.distance_to_segment(piece[0], piece[1]);
                if distance < least_distance {
                    least_distance = distance;
                    nearest = Some(edge);
                }
            }
        }
        nearest
    }
}
