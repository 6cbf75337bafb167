//! The figure as it will be exported.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::{Align2, Painter, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::app::canvas::{Transform, paint};
use crate::app::style;
use crate::document::sheet::Version;
use crate::document::{Document, Export, Selection, Sheet};
use crate::figure::{Role, Scene, Theme};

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
    export: Export,
}

/// What a worker has made of an export.
struct Made {
    scene: Scene,
    problem: Option<String>,
    warning: Option<String>,
}

/// The scene, kept between frames. Fitting one to a page takes a while, so it is made on a worker.
#[derive(Default)]
pub(super) struct Preview {
    /// Of the scene that is coming, or else of the one that is there.
    basis: Option<Basis>,
    scene: Scene,
    problem: Option<String>,
    warning: Option<String>,
    coming: Option<Receiver<Made>>,
}

impl Preview {
    /// Takes a scene that is ready, and orders the next if the export has changed.
    pub fn follow(&mut self, ui: &Ui, document: &Document, export: &Export) {
        if let Some(coming) = &self.coming {
            match coming.try_recv() {
                Ok(made) => (self.scene, self.problem, self.warning) = (made.scene, made.problem, made.warning),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => {}
            }
            self.coming = None;
        }
        let basis = Some(Basis {
            document_revision: document.revision(),
            version: document.current().map(Sheet::version),
            selection: document.current().map(|sheet| sheet.selection().clone()),
            export: export.clone(),
        });
        if self.basis == basis {
            return;
        }
        self.basis = basis;
        let (sender, receiver) = channel();
        let (document, export, context) = (document.clone(), export.clone(), ui.ctx().clone());
        std::thread::spawn(move || {
            let _ = sender.send(make(&document, export));
            context.request_repaint();
        });
        self.coming = Some(receiver);
    }

    /// The latest that has been made.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Why the export would be refused.
    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// What fitting the drawing round its labels has cost.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }
}

/// A figure that does not fit its width is shown at its own.
fn make(document: &Document, mut export: Export) -> Made {
    match document.scene(&export) {
        Ok(scene) => {
            let warning = export.font_size.and_then(|_| document.print_warning(&export, &scene).ok()?);
            Made { scene, problem: None, warning }
        }
        Err(problem) => {
            export.width = None;
            Made { scene: document.scene(&export).unwrap_or_default(), problem: Some(problem), warning: None }
        }
    }
}

/// Shows the scene on its page.
pub(super) fn show(ui: &mut Ui, preview: &Preview, export: &Export) {
    let scene = preview.scene();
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
    if preview.coming.is_some() {
        let corner = room.left_top() + vec2(8.0, 6.0);
        let font = egui::TextStyle::Small.resolve(ui.style());
        ui.painter().text(corner, Align2::LEFT_TOP, "Drawing…", font, style::colour(ui, Role::Muted));
    }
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
