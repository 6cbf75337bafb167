//! A sheet as it is on screen in one frame, and where its parts are.
//!
//! A step may show another poset than the sheet's. Elements of that picture are called drawn here, and only `hit` turns
//! them into the sheet's own.

use egui::{Id, Pos2, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::shown::Shown;
use super::{Listed, Transform, View};
use crate::document::Sheet;
use crate::document::indices::ChainIndex;
use crate::figure::scene_from_drawing;
use crate::order::{Element, LinearExtension};

/// Beyond this, naming every part for screen readers would slow each frame.
const MOST_NAMED: usize = 300;
/// The box around a chain's header, and how far its middle is above the foot of the scene, in the scene's pixels.
const HEADER_SIZE: Vec2 = vec2(32.0, 22.0);
const HEADER_RISE: f32 = 7.0;
/// Of an outline around a box.
const BOX_CORNER: f32 = 7.0;

/// A sheet with its scene and its place on screen.
pub(super) struct Placed<'a> {
    /// The document's, or a stand-in for it while a command runs or a drag is tried out.
    pub sheet: &'a Sheet,
    /// Its place in the document, from 1.
    pub number: usize,
    pub is_current: bool,
    pub shown: &'a Shown,
    /// From its own scene to the screen.
    pub transform: Transform,
    /// Where its name is, if that is shown.
    pub title: Option<Rect>,
}

impl<'a> Placed<'a> {
    /// `shown` is up to date with the listed sheet.
    pub fn new(listed: &Listed<'a>, shown: &'a Shown, view: &View) -> Self {
        let transform = view.transform.shifted(shown.offset());
        Self {
            sheet: listed.sheet,
            number: listed.number,
            is_current: listed.is_current,
            shown,
            transform,
            title: None,
        }
    }

    /// Where one of the sheet's own elements is, unless the step leaves it out.
    pub fn centre(&self, element: Element) -> Option<Pos2> {
        let at = self.shown.place_of(self.sheet.poset().id(element))?;
        Some(self.transform.screen(at))
    }

    /// Where an element of the picture is.
    pub fn drawn_centre(&self, drawn: Element) -> Pos2 {
        self.transform.screen(scene_from_drawing(self.shown.picture.drawing.positions[drawn]))
    }

    /// The box around an element of the picture.
    pub fn drawn_extent(&self, drawn: Element) -> Rect {
        self.transform.screen_rect(self.shown.picture.diagram().extent(&self.shown.places, drawn))
    }

    /// The box around one of the sheet's own elements, unless the step leaves it out.
    pub fn extent(&self, element: Element) -> Option<Rect> {
        Some(self.drawn_extent(self.shown.picture.poset.find(self.sheet.poset().id(element))?))
    }

    /// The radius of the corners of an outline around an element or a band.
    pub fn corner_of(&self, outline: Rect) -> f32 {
        let round = outline.size().min_elem() / 2.0;
        if self.shown.places.bodies.form.is_boxed() {
            round.min(BOX_CORNER * self.transform.zoom as f32)
        } else {
            round
        }
    }

    /// The chains on screen, if they are those that a command would act on.
    pub fn chains(&self) -> Option<&'a LinearExtension> {
        if self.shown.is_whole { self.shown.picture.drawing.chains() } else { None }
    }

    /// The box around one of those chains.
    pub fn band(&self, chain: &[Element]) -> Rect {
        let (band, _) = self.shown.picture.diagram().band(&self.shown.places, chain);
        self.transform.screen_rect(band)
    }

    /// The box around its header, if headers are shown.
    pub fn header(&self, chain: &[Element]) -> Option<Rect> {
        let zoom = self.transform.zoom as f32;
        let foot = self.transform.screen(self.shown.bounds.max).y;
        let centre = Pos2::new(self.drawn_centre(chain[0]).x, foot - HEADER_RISE * zoom);
        self.shown.picture.look.columns.then(|| Rect::from_center_size(centre, HEADER_SIZE * zoom))
    }

    /// Tells screen readers where the chains and elements are.
    pub fn name_parts(&self, ui: &Ui, room: Rect) {
        let poset = &self.shown.picture.poset;
        if poset.len() > MOST_NAMED {
            return;
        }
        let name = |rect: Rect, id: Id, label: &dyn Fn() -> String| {
            if room.contains(rect.center()) {
                ui.interact(rect, id, Sense::hover())
                    .widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, label()));
            }
        };
        if let Some(chains) = self.chains() {
            for (index, chain) in chains.chains().enumerate() {
                let rect = self.header(chain).unwrap_or(self.band(chain));
                name(rect, Id::unique(("Chain", index)), &|| format!("Chain {}", ChainIndex::new(index)));
            }
        }
        for drawn in poset.elements() {
            name(self.drawn_extent(drawn), Id::unique(("Element", drawn.index())), &|| {
                format!("Element {}", poset.name(drawn))
            });
        }
    }
}
