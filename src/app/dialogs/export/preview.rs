//! The figure as it will be exported.

use egui::{Painter, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::app::canvas::{Transform, paint};
use crate::app::style;
use crate::document::sheet::Version;
use crate::document::{Document, Export, Selection, Sheet};
use crate::figure::{Preset, Role, Scene, Theme};

const SIZE: Vec2 = vec2(400.0, 350.0);
/// A small figure is not blown up beyond this.
const MOST_ZOOM: f64 = 1.5;
/// The side of a square in the pattern that stands for transparency.
const SQUARE: f32 = 8.0;

/// All that the scene depends on. A command may end while the dialog is open.
#[derive(PartialEq)]
struct Basis {
    document_revision: u64,
    version: Option<Version>,
    selection: Option<Selection>,
    whole_canvas: bool,
    marked: bool,
    preset: Preset,
}

/// The scene, kept between frames.
#[derive(Default)]
pub(super) struct Preview {
    basis: Option<Basis>,
    scene: Scene,
}

impl Preview {
    /// The scene that this export would hold.
    pub fn scene(&mut self, document: &Document, export: &Export) -> &Scene {
        let basis = Some(Basis {
            document_revision: document.revision(),
            version: document.current().map(Sheet::version),
            selection: document.current().map(|sheet| sheet.selection().clone()),
            whole_canvas: export.whole_canvas,
            marked: export.marked,
            preset: export.preset,
        });
        if self.basis != basis {
            self.scene = document.scene(export).unwrap_or_default();
            self.basis = basis;
        }
        self.scene.set_width(export.width);
        &self.scene
    }
}

/// Shows the scene on its page.
pub(super) fn show(ui: &mut Ui, scene: &Scene, export: &Export) {
    let (room, _) = ui.allocate_exact_size(SIZE, Sense::hover());
    ui.painter().rect_filled(room, 6, style::colour(ui, Role::Control));
    let transform = Transform::fitting(scene.page(), room.shrink(10.0), MOST_ZOOM);
    let page = transform.screen_rect(scene.page());
    let painter = ui.painter_at(page.expand(1.0));
    let outline = Stroke::new(1.0, style::colour(ui, Role::Rule));
    painter.rect(page, 0, style::in_theme(export.theme, Role::Paper), outline, StrokeKind::Outside);
    if export.transparent {
        paint_chequers(&painter, page, export.theme);
    }
    paint(&painter, scene, &transform, export.theme);
}

fn paint_chequers(painter: &Painter, page: Rect, theme: Theme) {
    let columns = (page.width() / SQUARE).ceil() as u16;
    let rows = (page.height() / SQUARE).ceil() as u16;
    for row in 0..rows {
        for column in (row % 2..columns).step_by(2) {
            let corner = page.min + vec2(column.into(), row.into()) * SQUARE;
            let square = Rect::from_min_size(corner, Vec2::splat(SQUARE));
            painter.rect_filled(square.intersect(page), 0, style::in_theme(theme, Role::Control));
        }
    }
}
