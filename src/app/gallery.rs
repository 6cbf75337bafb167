//! The examples, as thumbnails.

use std::sync::{Arc, OnceLock};

use egui::{Align2, Context, FontId, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::canvas::{Transform, paint};
use super::outbox::{Outbox, command};
use super::style;
use crate::document::examples::{self, Example};
use crate::document::{Document, Session};
use crate::figure::{Role, Scene};
use crate::layout::Drawing;

/// A wider panel gets another column for each this much, and the narrowest has two.
const CARD_WIDTH: f32 = 100.0;
const LEAST_COLUMNS: usize = 2;
const CARD_HEIGHT: f32 = 82.0;
const TITLE_HEIGHT: f32 = 15.0;
const GAP: f32 = 6.0;
/// The smallest posets are not blown up beyond this, or their circles would dwarf the others'.
const MOST_ZOOM: f64 = 0.5;

/// The thumbnails, kept between frames.
#[derive(Default)]
pub(super) struct Gallery {
    /// One for each example, filled in by a worker from the first time that the gallery is shown.
    thumbnails: Option<Arc<[OnceLock<Scene>]>>,
}

fn input_of(example: &Example) -> String {
    format!("{}{}", examples::PREFIX, example.name)
}

fn thumbnail(example: &Example) -> Option<Scene> {
    let mut document = Document::default();
    let mut session = Session::default();
    session.animated = false;
    document.run(&command("open", [input_of(example)]), &session).ok()?;
    let sheet = document.current()?;
    let mut picture = sheet.picture(None, document.settings(), false);
    picture.look.labels = false;
    picture.look.columns = false;
    // With no labels to make room for, the drawing need not be spread.
    picture.drawing = Drawing::clone(sheet.drawing());
    Some(picture.diagram().scene())
}

/// The worker gives up once nobody holds the result.
fn start_drawing(context: &Context) -> Arc<[OnceLock<Scene>]> {
    let thumbnails: Arc<[OnceLock<Scene>]> = examples::ALL.iter().map(|_| OnceLock::new()).collect();
    let wanted = Arc::downgrade(&thumbnails);
    let context = context.clone();
    std::thread::spawn(move || {
        for (index, example) in examples::ALL.iter().enumerate() {
            let Some(thumbnails) = wanted.upgrade() else { return };
            thumbnails[index].get_or_init(|| thumbnail(example).unwrap_or_default());
            context.request_repaint();
        }
    });
    thumbnails
}

impl Gallery {
    /// Shows a card for each example, which opens it.
    pub fn show(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let thumbnails = self.thumbnails.get_or_insert_with(|| start_drawing(ui));
        let columns = ((ui.available_width() / CARD_WIDTH) as usize).max(LEAST_COLUMNS);
        let width = ((ui.available_width() + GAP) / columns as f32 - GAP).floor();
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        for (row, scenes) in examples::ALL.chunks(columns).zip(thumbnails.chunks(columns)) {
            ui.horizontal(|ui| {
                for (example, scene) in row.iter().zip(scenes) {
                    if card(ui, example, scene.get(), width) {
                        outbox.send("open", [input_of(example)]);
                    }
                }
            });
        }
    }
}

/// Says whether it was clicked.
fn card(ui: &mut Ui, example: &Example, scene: Option<&Scene>, width: f32) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(width, CARD_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, format!("Example: {}", example.title)));
    if ui.is_rect_visible(rect) {
        let outline =
            style::colour(ui, if response.hovered() || response.has_focus() { Role::Chain } else { Role::Rule });
        let painter = ui.painter_at(rect);
        painter.rect(rect, 6, style::colour(ui, Role::Paper), Stroke::new(1.0, outline), StrokeKind::Inside);
        if let Some(scene) = scene {
            let room = Rect::from_min_max(rect.min, rect.max - vec2(0.0, TITLE_HEIGHT)).shrink(7.0);
            paint(&painter, scene, &Transform::fitting(scene.bounds(), room, MOST_ZOOM), style::theme(ui));
        }
        let at = rect.center_bottom() - vec2(0.0, 4.0);
        let font = FontId::proportional(11.5);
        painter.text(at, Align2::CENTER_BOTTOM, example.title, font, style::colour(ui, Role::Ink));
    }
    response.on_hover_text(example.about).clicked()
}
