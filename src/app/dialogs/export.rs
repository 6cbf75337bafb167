//! The export dialog. It only composes an `export` command, so its files are the console's.

use std::path::Path;

use egui::{DragValue, Sense, Stroke, StrokeKind, Ui, vec2};

use super::path::{self, Answer, PathField};
use crate::app::canvas::{Transform, paint};
use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::{Document, Export, FigureFormat};
use crate::figure::raster::{BASE_DPI, MOST_PIXELS_A_SIDE};
use crate::figure::{Preset, Role, Scene, Theme};

#[derive(Clone)]
pub(super) struct Choices {
    format: FigureFormat,
    export: Export,
}

impl Default for Choices {
    fn default() -> Self {
        Self { format: FigureFormat::Svg, export: Export::default() }
    }
}

pub(super) struct ExportDialog {
    field: PathField,
    /// The scene, and the `whole_canvas`, `marked` and `preset` that it was made with.
    preview: Option<((bool, bool, Preset), Scene)>,
}

impl ExportDialog {
    pub fn new(document: &Document, choices: &Choices) -> Self {
        Self { field: PathField::new(path::suggestion(document, choices.format.extension()), true), preview: None }
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, choices: &mut Choices, outbox: &mut Outbox) {
        ui.set_width(700.0);
        ui.heading("Export figure");
        // The extension decides, as it does in the console.
        let named = FigureFormat::of_path(Path::new(self.field.path()));
        choices.format = named.clone().unwrap_or(choices.format);
        let wanted = (choices.export.whole_canvas, choices.export.marked, choices.export.preset);
        self.preview.take_if(|(made_with, _)| *made_with != wanted);
        let (_, scene) =
            self.preview.get_or_insert_with(|| (wanted, document.scene(&choices.export).unwrap_or_default()));
        scene.set_width(choices.export.width);
        ui.horizontal_top(|ui| {
            preview(ui, scene, &choices.export);
            ui.add_space(6.0);
            ui.vertical(|ui| {
                if let Some(format) = options(ui, choices, scene) {
                    self.field.text =
                        Path::new(self.field.path()).with_extension(format.extension()).display().to_string();
                }
            });
        });
        let answer = self.field.show(ui, "Where to write the figure");
        if let Answer::Picked(paths) = &answer {
            paths.iter().for_each(|path| self.field.text = path.display().to_string());
        }
        if let Err(problem) = &named {
            ui.add(egui::Label::new(egui::RichText::new(problem).small().color(style::colour(ui, Role::Alert))).wrap());
        }
        let action = if self.field.would_replace() { "Replace" } else { "Export" };
        let confirmed = super::buttons(ui, action, named.is_ok(), |ui| {
            if ui.button("Copy to clipboard").clicked() {
                outbox.send("copyImage", choices.export.options());
                ui.close();
            }
        });
        if named.is_ok() && (confirmed || matches!(answer, Answer::Entered)) {
            outbox.send("export", [self.field.path().to_owned()].into_iter().chain(choices.export.options()));
            ui.close();
        }
    }
}

fn preview(ui: &mut Ui, scene: &Scene, export: &Export) {
    const SQUARE: f32 = 8.0;
    let (room, _) = ui.allocate_exact_size(vec2(400.0, 350.0), Sense::hover());
    ui.painter().rect_filled(room, 6, style::colour(ui, Role::Control));
    let transform = Transform::fitting(scene.page(), room.shrink(10.0), 1.5);
    let page = transform.screen_rect(scene.page());
    let painter = ui.painter_at(page.expand(1.0));
    painter.rect(
        page,
        0,
        style::in_theme(export.theme, Role::Paper),
        Stroke::new(1.0, style::colour(ui, Role::Rule)),
        StrokeKind::Outside,
    );
    if export.transparent {
        let [columns, rows] = [page.width(), page.height()].map(|side| (side / SQUARE).ceil() as u16);
        for (column, row) in (0..rows).flat_map(|row| (row % 2..columns).step_by(2).map(move |column| (column, row))) {
            let square =
                egui::Rect::from_min_size(page.min + vec2(column.into(), row.into()) * SQUARE, vec2(SQUARE, SQUARE));
            painter.rect_filled(square.intersect(page), 0, style::in_theme(export.theme, Role::Control));
        }
    }
    paint(&painter, scene, &transform, export.theme);
}

/// Returns a format if one was clicked.
fn options(ui: &mut Ui, Choices { format, export }: &mut Choices, scene: &Scene) -> Option<FigureFormat> {
    ui.spacing_mut().item_spacing = vec2(4.0, 5.0);
    ui.label(widgets::heading("Format"));
    let formats = ui.horizontal_wrapped(|ui| {
        let mut clicked = |each: &FigureFormat| {
            ui.selectable_label(each == format, each.extension().to_uppercase().replace("TEX", "TikZ")).clicked()
        };
        FigureFormat::ALL.iter().copied().filter(|each| clicked(each)).fold(None, |_, each| Some(each))
    });
    ui.horizontal(|ui| match format {
        FigureFormat::Tikz => {
            ui.checkbox(&mut export.tikz.standalone, "Standalone");
            ui.checkbox(&mut export.tikz.math, "Labels as maths");
        }
        FigureFormat::Pdf => drop(ui.checkbox(&mut export.steps, "A page for each step")),
        FigureFormat::Svg | FigureFormat::Png => drop(ui.checkbox(&mut export.steps, "A numbered file for each step")),
        FigureFormat::Gif => drop(ui.weak("Every step of the last algorithm")),
        FigureFormat::Json => drop(ui.weak("Positions, for other programs")),
    });
    export.steps &= *format != FigureFormat::Tikz;
    ui.label(widgets::heading("Preset"));
    ui.horizontal(|ui| {
        for (&preset, label) in Preset::ALL.iter().zip(["Screen", "Paper", "Slide", "Black, white"]) {
            ui.selectable_value(&mut export.preset, preset, label);
        }
    });
    ui.label(widgets::heading("Content"));
    ui.horizontal(|ui| {
        ui.radio_value(&mut export.whole_canvas, false, "This poset");
        ui.radio_value(&mut export.whole_canvas, true, "The whole canvas");
    });
    ui.checkbox(&mut export.marked, "Selection and crossing dots");
    ui.checkbox(&mut export.transparent, "Transparent background");
    let mut dark = export.theme == Theme::Dark;
    ui.checkbox(&mut dark, "Light on dark");
    export.theme = if dark { Theme::Dark } else { Theme::Light };
    ui.add_space(4.0);
    ui.label(widgets::heading("Size"));
    ui.horizontal(|ui| {
        let (mut is_set, mut width) = (export.width.is_some(), export.width.unwrap_or(120.0));
        ui.checkbox(&mut is_set, "Page width");
        ui.add_enabled(is_set, DragValue::new(&mut width).range(5.0..=5000.0).max_decimals(1).suffix(" mm"))
            .accessible_name("Millimetres");
        export.width = is_set.then_some(width);
    });
    ui.horizontal(|ui| {
        let scale = DragValue::new(&mut export.scale).range(0.25..=20.0).speed(0.02).max_decimals(3).prefix("× ");
        ui.add(scale).accessible_name("Scale");
        ui.weak("or");
        let mut dpi = (export.scale * BASE_DPI).round();
        if ui
            .add(DragValue::new(&mut dpi).range(24.0..=1920.0).max_decimals(0).suffix(" dpi"))
            .accessible_name("Resolution")
            .changed()
        {
            export.scale = dpi / BASE_DPI;
        }
    });
    let size = scene.page().size() * scene.magnification();
    let pixels = size * export.scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y));
    widgets::hint(ui, format!("{:.0} × {:.0} pixels, as PNG or on the clipboard", pixels.x, pixels.y));
    formats.inner
}
