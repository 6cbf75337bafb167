//! The compare view: a card for each layout, in place of the canvas.

use egui::{Align2, FontId, Frame, Id, Label, Pos2, Rect, RichText, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::canvas::{Transform, paint};
use super::outbox::Outbox;
use super::style;
use crate::document::sheet::Revision;
use crate::document::{Candidate, Picture, Selection, Settings, Sheet};
use crate::figure::{Role, Scene, UNIT, scene_from_drawing};
use crate::order::Element;

const COLUMNS: usize = 4;
/// A small poset is not blown up beyond this to fill its card.
const MOST_ZOOM: f64 = 1.2;
/// The line with a layout's name, and the space under its figures.
const NAME_HEIGHT: f32 = 18.0;
const FOOT_MARGIN: f32 = 6.0;
/// How many pixels beside an element a click still selects it.
const SLACK: f32 = 3.0;

/// All that the cards depend on.
#[derive(PartialEq)]
struct Basis {
    revision: Revision,
    selection: Selection,
    settings: Settings,
}

struct Card {
    picture: Picture,
    scene: Scene,
    figures: String,
}

/// The cards, kept between frames.
#[derive(Default)]
pub(super) struct Compare {
    basis: Option<Basis>,
    cards: Vec<Card>,
    /// Whether one of these cards has been clicked. The second click of a double one would come when they have gone.
    is_decided: bool,
}

impl Compare {
    /// Shows the candidates of a sheet that has some.
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, settings: &Settings, outbox: &mut Outbox) {
        let basis = Some(Basis {
            revision: sheet.revision(),
            selection: sheet.selection().clone(),
            settings: settings.clone(),
        });
        if self.basis != basis {
            self.cards = sheet.candidates().iter().map(|candidate| Card::of(candidate, sheet, settings)).collect();
            self.basis = basis;
            self.is_decided = false;
        }
        Frame::NONE.inner_margin(vec2(10.0, 6.0)).show(ui, |ui| {
            ui.horizontal(|ui| {
                if ui.button("Back to the canvas").clicked() {
                    outbox.send("compare", ["off"]);
                }
                ui.add(Label::new(RichText::new("Click a card to adopt its layout.").weak()).truncate());
            });
        });
        let room = ui.available_rect_before_wrap().shrink(6.0);
        let size = room.size() / vec2(COLUMNS as f32, self.cards.len().div_ceil(COLUMNS) as f32);
        for (index, card) in self.cards.iter().enumerate() {
            let corner = room.min + size * vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32);
            card.show(ui, Rect::from_min_size(corner, size).shrink(4.0), &mut self.is_decided, outbox);
        }
    }
}

impl Card {
    fn of(candidate: &Candidate, sheet: &Sheet, settings: &Settings) -> Self {
        let picture = sheet.adopting(candidate).picture(None, settings, true);
        Self { scene: picture.diagram().scene(), picture, figures: candidate.figures() }
    }

    fn show(&self, ui: &Ui, rect: Rect, is_decided: &mut bool, outbox: &mut Outbox) {
        let layout = self.picture.drawing.layout;
        let response = ui.interact(rect, Id::unique(("card", layout)), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, format!("Adopt {layout}")));
        let outline = if response.hovered() || response.has_focus() { Role::Chain } else { Role::Rule };
        let painter = ui.painter_at(rect);
        painter.rect_stroke(rect, 6, Stroke::new(1.0, style::colour(ui, outline)), StrokeKind::Inside);

        let muted = style::colour(ui, Role::Muted);
        let figures = painter.layout(self.figures.clone(), FontId::proportional(11.5), muted, rect.width() - 8.0);
        let caption_top = rect.center_bottom() - vec2(0.0, NAME_HEIGHT + figures.size().y + FOOT_MARGIN);
        let transform = Transform::fitting(self.scene.bounds(), rect.with_max_y(caption_top.y).shrink(8.0), MOST_ZOOM);
        paint(&painter, &self.scene, &transform, style::theme(ui));
        painter.text(caption_top, Align2::CENTER_TOP, layout, style::bold(13.0), style::colour(ui, Role::Ink));
        painter.galley(caption_top + vec2(-figures.size().x / 2.0, NAME_HEIGHT), figures, muted);

        if response.clicked() && !*is_decided {
            match response.interact_pointer_pos().and_then(|pointer| self.element_at(pointer, &transform)) {
                Some(element) => outbox.send("select", [self.picture.poset.id(element)]),
                None => {
                    *is_decided = true;
                    outbox.send("adopt", [layout]);
                }
            }
        }
    }

    fn element_at(&self, pointer: Pos2, transform: &Transform) -> Option<Element> {
        let drawing = &self.picture.drawing;
        let reach = (drawing.radius * UNIT * transform.zoom) as f32 + SLACK;
        let centre = |element: Element| transform.screen(scene_from_drawing(drawing.positions[element]));
        self.picture.poset.elements().find(|&element| pointer.distance(centre(element)) < reach)
    }
}
