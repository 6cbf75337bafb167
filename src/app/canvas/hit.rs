//! What is under the pointer.

use egui::{Id, Pos2, Rect, Sense, Ui, Vec2, WidgetInfo};

use super::Placed;
use crate::figure::{Role, UNIT, drawing_from_scene, scene_from_drawing};
use crate::order::{Cover, Element, LinearExtension};

/// Beyond this, naming every part for screen readers would slow each frame.
const MOST_NAMED: usize = 300;

const MOST_EDGES_TO_HIT: usize = 3_000;

/// A part of a sheet. An element of an LR drawing is on a chain too.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(super) struct Hit {
    /// An index of the placed sheets.
    pub sheet: usize,
    pub element: Option<Element>,
    pub chain: Option<usize>,
    pub cover: Option<Cover>,
    pub title: bool,
}

impl Placed<'_> {
    pub fn centre(&self, element: Element) -> Pos2 {
        self.transform.screen(scene_from_drawing(self.shown.picture.drawing.positions[element]))
    }

    pub fn radius(&self) -> f32 {
        (self.shown.picture.drawing.radius * UNIT * self.transform.zoom) as f32
    }

    /// The chains, if they stand in their columns.
    pub fn chains(&self) -> Option<&LinearExtension> {
        self.shown.picture.drawing.chains().filter(|_| !self.shown.picture.marks.sketch)
    }

    pub fn band(&self, chain: &[Element]) -> Rect {
        let ends = Rect::from_two_pos(self.centre(chain[0]), self.centre(chain[chain.len() - 1]));
        ends.expand(self.radius() + 5.0 * self.transform.zoom as f32)
    }

    fn header(&self, chain: &[Element]) -> Option<Rect> {
        let (zoom, bottom) = (self.transform.zoom as f32, self.transform.screen(self.shown.bounds.max).y);
        let centre = Pos2::new(self.centre(chain[0]).x, bottom - 7.0 * zoom);
        self.shown.picture.look.columns.then(|| Rect::from_center_size(centre, Vec2::new(32.0, 22.0) * zoom))
    }

    fn hit(&self, sheet: usize, pointer: Pos2) -> Option<Hit> {
        let title = self
            .transform
            .screen_rect(self.sheet.title(self.shown.bounds, Role::Ink).bounds())
            .expand(4.0)
            .contains(pointer);
        if !self.transform.screen_rect(self.shown.reach).expand(6.0).contains(pointer) {
            return title.then_some(Hit { sheet, title, ..Hit::default() });
        }
        let (at, positions) =
            (drawing_from_scene(self.transform.scene(pointer)), &self.shown.picture.drawing.positions);
        let reach = f64::from((self.radius() + 1.5).max(4.0)) / (UNIT * self.transform.zoom);
        let distance = |element: &Element| (positions[*element] - at).dot(positions[*element] - at);
        let near = self.shown.picture.poset.elements().filter(|element| distance(element) <= reach * reach);
        let element = near.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let chain = self.chains().and_then(|chains| {
            let under =
                |chain| self.band(chain).contains(pointer) || self.header(chain).is_some_and(|h| h.contains(pointer));
            // Columns are sorted, and only the two around the pointer can be under it.
            let right = chains.order().partition_point(|&element| positions[element].x < at.x);
            let mut around =
                chains.order().iter().skip(right.saturating_sub(1)).take(2).map(|&element| chains.chain_of(element));
            element.map(|element| chains.chain_of(element)).or_else(|| around.find(|&chain| under(chains.chain(chain))))
        });
        let cover = if element.is_some() { None } else { self.cover_at(pointer) };
        Some(Hit { sheet, element, chain, cover, title })
    }

    fn cover_at(&self, pointer: Pos2) -> Option<Cover> {
        let (picture, at) = (&self.shown.picture, self.transform.scene(pointer));
        (picture.poset.cover_count() <= MOST_EDGES_TO_HIT).then_some(())?;
        let lines = picture
            .poset
            .covers()
            .enumerate()
            .map(|(index, cover)| (cover, picture.diagram().edge_points(index, cover)));
        let distances = lines.map(|(cover, line)| {
            (cover, line.windows(2).map(|piece| at.distance_to_segment(piece[0], piece[1])).fold(f64::MAX, f64::min))
        });
        distances
            .filter(|(_, distance)| distance * self.transform.zoom < 5.0)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(cover, _)| cover)
    }
}

/// Where sheets overlap, a part of any wins over the space between the parts of another.
pub(super) fn at(placed: &[Placed], pointer: Pos2) -> Option<Hit> {
    let hits = placed.iter().enumerate().filter_map(|(index, placed)| placed.hit(index, pointer));
    hits.max_by_key(|hit| (hit.element.is_some(), hit.chain.is_some(), hit.title))
}

/// Tells screen readers where the chains and elements are.
pub(super) fn name_parts(ui: &Ui, placed: &Placed, room: Rect) {
    let poset = &placed.shown.picture.poset;
    if poset.len() > MOST_NAMED {
        return;
    }
    let name = |rect: Rect, kind: &str, index: usize, name: &dyn std::fmt::Display| {
        if room.contains(rect.center()) {
            let part = ui.interact(rect, Id::unique((kind, index)), Sense::hover());
            part.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, format!("{kind} {name}")));
        }
    };
    for (index, chain) in placed.chains().iter().flat_map(|chains| chains.chains()).enumerate() {
        name(placed.header(chain).unwrap_or(placed.band(chain)), "Chain", index, &(index + 1));
    }
    for element in poset.elements() {
        let disc = Rect::from_center_size(placed.centre(element), Vec2::splat(2.0 * placed.radius()));
        name(disc, "Element", element.index(), &poset.name(element));
    }
}
