//! A scene on screen. Text is set at its final size, so it is sharp at any zoom.

use egui::{Align2, Painter, Shape};

use super::Transform;
use crate::app::style;
use crate::figure::scripts::{self, Level};
use crate::figure::{Item, Role, Scene, Stroke, Theme, font};
use crate::layout::{Point, Rect};

/// Smaller text cannot be read, and is left out.
const LEAST_TEXT_SIZE: f64 = 4.5;

pub(super) fn is_legible(size: f64, zoom: f64) -> bool {
    size * zoom >= LEAST_TEXT_SIZE
}

pub fn paint(painter: &Painter, scene: &Scene, transform: &Transform, theme: Theme) {
    let visible = Rect { min: transform.scene(painter.clip_rect().min), max: transform.scene(painter.clip_rect().max) };
    paint_items(
        painter,
        scene.items().iter().filter(|item| visible.meets(item.bounds())),
        scene.has_scripts(),
        transform,
        theme,
    );
}

pub(super) fn paint_items<'a>(
    painter: &Painter,
    items: impl IntoIterator<Item = &'a Item>,
    has_scripts: bool,
    transform: &Transform,
    theme: Theme,
) {
    let zoom = transform.zoom;
    let colour = |paint| style::in_theme(theme, paint);
    // Far out, lines thin more slowly than the picture shrinks, or they would vanish.
    let pen = |stroke: &Stroke| {
        egui::Stroke::new((stroke.width * zoom.max(zoom.sqrt()).max(0.45)) as f32, colour(stroke.paint))
    };
    let line = |points: &mut dyn Iterator<Item = Point>, stroke: &Stroke| {
        let points: Vec<_> = points.map(|point| transform.screen(point)).collect();
        match stroke.dashes.map(|lengths| lengths.map(|length| (length * zoom) as f32)).filter(|[_, gap]| *gap > 1.5) {
            Some([dash, gap]) => painter.extend(Shape::dashed_line(&points, pen(stroke), dash, gap)),
            None => drop(painter.line(points, pen(stroke))),
        }
    };
    for item in items {
        match item {
            Item::Text { size, .. } if !is_legible(*size, zoom) => {}
            // The paper under a label goes with the label.
            Item::Band { fill, .. } if fill.role == Role::Paper && !is_legible(12.0, zoom) => {}
            Item::Line { points, stroke } => line(&mut points.iter().copied(), stroke),
            Item::Arc { from, to, bulge, stroke } => {
                let pieces = 2 * ((from.distance(*to) * zoom).sqrt() as usize).clamp(2, 100);
                line(&mut Item::arc_points(*from, *to, *bulge, pieces), stroke);
            }
            Item::Disc { centre, radius, fill, stroke } => {
                // The outline is centred on the radius, as in SVG; egui would put it outside.
                let outline = stroke.as_ref().map_or(egui::Stroke::NONE, pen);
                let radius = ((radius * zoom) as f32 - outline.width / 2.0).max(0.4);
                painter.circle(transform.screen(*centre), radius, colour(*fill), outline);
            }
            Item::Polygon { points, fill, stroke } => {
                painter.add(Shape::convex_polygon(
                    points.iter().rev().map(|&point| transform.screen(point)).collect(),
                    colour(*fill),
                    pen(stroke),
                ));
            }
            Item::Band { rect, corner, fill } => {
                painter.rect_filled(transform.screen_rect(*rect), (corner * zoom) as f32, colour(*fill));
            }
            Item::Text { centre, text, size, paint } => {
                let runs = if has_scripts { scripts::runs(text) } else { vec![(text.as_str(), Level::Base)] };
                let widths: Vec<f64> =
                    runs.iter().map(|(run, level)| font::measure(run, level.size(*size)).x).collect();
                let mut left = -widths.iter().sum::<f64>() / 2.0;
                for ((run, level), width) in runs.into_iter().zip(widths) {
                    // Every size in use takes room in the font atlas, so zooming passes through few of them.
                    let shown = ((level.size(*size) * zoom).log2() * 16.0).round() / 16.0;
                    let middle = Point::new(
                        left + width / 2.0,
                        (font::BASELINE + level.drop()) * size - 0.345 * level.size(*size),
                    );
                    let font = style::figure_font(shown.exp2() as f32);
                    painter.text(transform.screen(*centre + middle), Align2::CENTER_CENTER, run, font, colour(*paint));
                    left += width;
                }
            }
        }
    }
}
