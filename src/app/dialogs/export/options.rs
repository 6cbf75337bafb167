//! The controls beside the export's preview.

use std::ops::RangeInclusive;

use egui::{ComboBox, DragValue, Ui, vec2};

use super::Choices;
use crate::app::widgets;
use crate::document::{Export, FigureFormat, LEAST_READABLE_POINTS};
use crate::figure::raster::{BASE_DPI, MOST_PIXELS_A_SIDE};
use crate::figure::{Preset, Scene, Theme};
use crate::order::Nodes;
use crate::words::capitalised;

/// The width that the field starts at, which suits a column of text.
const USUAL_MILLIMETRES: f64 = 120.0;
/// The widths that `export` takes.
const MILLIMETRES: RangeInclusive<f64> = 5.0..=5000.0;
/// The size that the labels get when it is first set, which is that of a caption, and the sizes that can be set.
const USUAL_POINTS: f64 = 8.0;
const POINTS: RangeInclusive<f64> = 1.0..=200.0;
/// Fewer scales than `export` takes, so that a slip of the mouse does not ask for a huge image.
const SCALES: RangeInclusive<f64> = 0.25..=20.0;

/// Returns a format if one was clicked.
pub(super) fn show(ui: &mut Ui, choices: &mut Choices, scene: &Scene, is_book: bool) -> Option<FigureFormat> {
    ui.spacing_mut().item_spacing = vec2(4.0, 5.0);
    ui.label(widgets::heading("Format"));
    let clicked = ui.horizontal_wrapped(|ui| show_formats(ui, choices.format)).inner;
    let export = &mut choices.export;
    ui.horizontal(|ui| show_format_options(ui, choices.format, export));

    ui.label(widgets::heading("Preset"));
    ui.horizontal(|ui| {
        for preset in [Preset::Screen, Preset::Paper, Preset::Journal, Preset::Slide] {
            ui.selectable_value(&mut export.preset, preset, capitalised(preset.name()));
        }
    });
    ui.horizontal(|ui| {
        ui.checkbox(&mut export.black_and_white, "Black and white");
        if is_book {
            ui.checkbox(&mut export.level, "Level spine");
        }
    });
    ui.horizontal(|ui| show_elements(ui, export));
    ui.label(widgets::heading("Content"));
    show_content(ui, export);

    ui.add_space(4.0);
    ui.label(widgets::heading("Size"));
    ui.horizontal(|ui| show_page_width(ui, export));
    ui.horizontal(|ui| show_font_size(ui, export, scene));
    ui.horizontal(|ui| show_resolution(ui, export));
    let size = scene.page().size() * scene.magnification();
    let pixels = size * export.scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y));
    widgets::hint(ui, format!("{:.0} × {:.0} pixels, as PNG or on the clipboard", pixels.x, pixels.y));
    clicked
}

fn show_formats(ui: &mut Ui, chosen: FigureFormat) -> Option<FigureFormat> {
    let mut clicked = None;
    for &format in FigureFormat::ALL {
        let label = match format {
            FigureFormat::Tikz => "TikZ".to_owned(),
            _ => format.extension().to_uppercase(),
        };
        if ui.selectable_label(format == chosen, label).clicked() {
            clicked = Some(format);
        }
    }
    clicked
}

fn show_format_options(ui: &mut Ui, format: FigureFormat, export: &mut Export) {
    match format {
        FigureFormat::Tikz => ui.checkbox(&mut export.tikz.standalone, "Standalone"),
        FigureFormat::Pdf => ui.checkbox(&mut export.steps, "A page for each step"),
        FigureFormat::Svg | FigureFormat::Png => ui.checkbox(&mut export.steps, "A numbered file for each step"),
        FigureFormat::Gif => ui.weak("Every step"),
        FigureFormat::Json => ui.weak("Positions, for other programs"),
    };
    let has_steps = matches!(format, FigureFormat::Pdf | FigureFormat::Svg | FigureFormat::Png) && export.steps;
    if has_steps || format == FigureFormat::Gif {
        ui.checkbox(&mut export.code, "With the pseudo-code");
    }
}

fn show_elements(ui: &mut Ui, export: &mut Export) {
    let name = |nodes: Option<Nodes>| nodes.map_or("As shown".to_owned(), |nodes| capitalised(nodes.name()));
    let label = ui.label("Elements");
    let choice =
        ComboBox::from_id_salt("elements").width(84.0).selected_text(name(export.lettering.nodes)).show_ui(ui, |ui| {
            for nodes in [None].into_iter().chain(Nodes::ALL.map(Some)) {
                ui.selectable_value(&mut export.lettering.nodes, nodes, name(nodes));
            }
        });
    choice.response.labelled_by(label.id);
    ui.checkbox(&mut export.tikz.math, "Labels as maths");
}

fn show_content(ui: &mut Ui, export: &mut Export) {
    ui.horizontal(|ui| {
        ui.radio_value(&mut export.whole_canvas, false, "This poset");
        ui.radio_value(&mut export.whole_canvas, true, "The whole canvas");
    });
    ui.checkbox(&mut export.marked, "Selection and crossing dots");
    ui.checkbox(&mut export.transparent, "Transparent background");
    let mut is_dark = export.theme == Theme::Dark;
    ui.checkbox(&mut is_dark, "Light on dark");
    export.theme = if is_dark { Theme::Dark } else { Theme::Light };
}

fn show_page_width(ui: &mut Ui, export: &mut Export) {
    let mut is_set = export.width.is_some();
    let mut width = export.width.unwrap_or(USUAL_MILLIMETRES);
    ui.checkbox(&mut is_set, "Page width");
    let field = DragValue::new(&mut width).range(MILLIMETRES).max_decimals(1).suffix(" mm");
    ui.add_enabled(is_set, field).accessible_name("Millimetres");
    export.width = is_set.then_some(width);
}

/// Unless it is set, the field shows the size at which the labels will print.
fn show_font_size(ui: &mut Ui, export: &mut Export, scene: &Scene) {
    let mut is_set = export.font_size.is_some();
    let printed = scene.label_points();
    let mut points = export.font_size.or(printed).unwrap_or(USUAL_POINTS);
    if ui
        .checkbox(&mut is_set, "Label size")
        .on_hover_text("Keep the labels at this size, and fit the drawing")
        .changed()
    {
        points = USUAL_POINTS;
    }
    let field = DragValue::new(&mut points).range(POINTS).clamp_existing_to_range(false).speed(0.1).max_decimals(1);
    ui.add_enabled(is_set, field.suffix(" pt")).accessible_name("Points");
    export.font_size = is_set.then_some(points);
    if printed.is_some_and(|points| points < LEAST_READABLE_POINTS - 0.005) {
        widgets::problem(ui, "Too small to print");
    } else if let Some(width) = scene.width_in_mm().filter(|_| is_set) {
        widgets::hint(ui, format!("{width:.0} mm wide"));
    }
}

/// One number, in two units.
fn show_resolution(ui: &mut Ui, export: &mut Export) {
    let scale = DragValue::new(&mut export.scale).range(SCALES).speed(0.02).max_decimals(3).prefix("× ");
    ui.add(scale).accessible_name("Scale");
    ui.weak("or");
    let mut dpi = (export.scale * BASE_DPI).round();
    let range = SCALES.start() * BASE_DPI..=SCALES.end() * BASE_DPI;
    let field = DragValue::new(&mut dpi).range(range).max_decimals(0).suffix(" dpi");
    if ui.add(field).accessible_name("Resolution").changed() {
        export.scale = dpi / BASE_DPI;
    }
}
