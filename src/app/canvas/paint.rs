//! A scene on screen. Text is set at its final size, so it is sharp at any zoom.

use egui::epaint::RectShape;
use egui::{Align2, Color32, Painter, Pos2, Shape, StrokeKind};

use super::Transform;
use crate::app::style;
use crate::figure::{Item, Paint, Role, Scene, Stroke, TextStyle, Theme, font};
use crate::layout::Point;
use crate::layout::text::Markup;

/// Smaller text is a smudge, and is left out. A little above this it cannot be read, but shows that a box is not empty.
const LEAST_TEXT_SIZE: f64 = 3.0;
/// The paper under a label does not know the label's size, and goes when text of this size does.
const USUAL_LABEL_SIZE: f64 = 12.0;
/// Every size in use takes room in the font atlas, so zooming passes through only this many while text doubles.
const SIZES_AN_OCTAVE: f64 = 16.0;
/// From the middle of a line of text, where egui anchors it, down to its baseline, as a share of its size.
const MIDDLE_TO_BASELINE: f64 = 0.345;
/// However far out, a line keeps this share of its width, and a circle this radius in pixels.
const LEAST_LINE_SCALE: f64 = 0.45;
const LEAST_RADIUS: f32 = 0.4;
/// A line whose gaps are no wider than this many pixels is drawn solid.
const LEAST_GAP: f32 = 1.5;
/// Each half of an arc is drawn in this many straight pieces at least, and at most.
const LEAST_PIECES: usize = 2;
const MOST_PIECES: usize = 100;
/// A rounded bend looks smooth in this many at any zoom that shows all of it.
const PIECES_PER_BOW: usize = 14;

/// Whether text of this size in the scene is painted.
pub(super) fn is_legible(size: f64, zoom: f64) -> bool {
    size * zoom >= LEAST_TEXT_SIZE
}

/// Paints the items that are in view.
pub(in crate::app) fn paint(painter: &Painter, scene: &Scene, transform: &Transform, theme: Theme) {
    let visible = transform.scene_rect(painter.clip_rect());
    let brush = Brush::new(painter, scene, transform, theme);
    for item in scene.items() {
        if visible.meets(item.bounds()) {
            brush.paint(item);
        }
    }
}

/// Paints the items of one scene.
pub(super) struct Brush<'a> {
    painter: &'a Painter,
    transform: &'a Transform,
    theme: Theme,
    has_scripts: bool,
}

impl<'a> Brush<'a> {
    pub fn new(painter: &'a Painter, scene: &Scene, transform: &'a Transform, theme: Theme) -> Self {
        Self { painter, transform, theme, has_scripts: scene.has_scripts() }
    }

    /// Paints one item, unless it is too small to read.
    pub fn paint(&self, item: &Item) {
        let zoom = self.transform.zoom;
        match item {
            Item::Text { size, .. } | Item::Typeset { size, .. } if !is_legible(*size, zoom) => {}
            Item::Band { fill, .. } if fill.role == Role::Paper && !is_legible(USUAL_LABEL_SIZE, zoom) => {}
            Item::Line { points, stroke } => self.line(points.iter().copied(), stroke),
            Item::Arc { from, to, bulge, stroke } => {
                let pieces = 2 * ((from.distance(*to) * zoom).sqrt() as usize).clamp(LEAST_PIECES, MOST_PIECES);
                self.line(Item::arc_points(*from, *to, *bulge, pieces), stroke);
            }
            Item::Disc { centre, radius, fill, stroke } => {
                // The outline is centred on the radius, as in SVG; egui would put it outside.
                let outline = stroke.as_ref().map_or(egui::Stroke::NONE, |stroke| self.pen(stroke));
                let radius = ((radius * zoom) as f32 - outline.width / 2.0).max(LEAST_RADIUS);
                self.painter.circle(self.transform.screen(*centre), radius, self.colour(*fill), outline);
            }
            Item::Polygon { points, fill, stroke } => {
                let corners = self.on_screen(points.iter().rev().copied());
                self.painter.add(Shape::convex_polygon(corners, self.colour(*fill), self.pen(stroke)));
            }
            Item::Band { rect, corner, fill } => {
                self.painter.rect_filled(self.transform.screen_rect(*rect), (corner * zoom) as f32, self.colour(*fill));
            }
            Item::Curve { curve, stroke } => self.line(curve.points_with(PIECES_PER_BOW).into_iter(), stroke),
            Item::Frame { rect, corner, fill, stroke } => {
                let outline = stroke.as_ref().map_or(egui::Stroke::NONE, |stroke| self.pen(stroke));
                let rect = self.transform.screen_rect(*rect);
                let frame =
                    RectShape::new(rect, (corner * zoom) as f32, self.colour(*fill), outline, StrokeKind::Middle);
                // Its text and its edges are not on whole pixels either.
                self.painter.add(frame.with_round_to_pixels(false));
            }
            Item::Patch { points, fill } => {
                let corners = self.on_screen(points.iter().rev().copied());
                self.painter.add(Shape::convex_polygon(corners, self.colour(*fill), egui::Stroke::NONE));
            }
            Item::Text { centre, text, size, paint } => {
                let markup = if self.has_scripts { Markup::Scripts } else { Markup::Plain };
                self.text(*centre, text, *size, *paint, TextStyle { markup, ..TextStyle::default() });
            }
            Item::Typeset { centre, text, size, paint, style } => self.text(*centre, text, *size, *paint, *style),
        }
    }

    fn colour(&self, paint: Paint) -> Color32 {
        style::in_theme(self.theme, paint)
    }

    /// Far out, lines thin more slowly than the picture shrinks, or they would vanish.
    fn pen(&self, stroke: &Stroke) -> egui::Stroke {
        let zoom = self.transform.zoom;
        let scale = zoom.max(zoom.sqrt()).max(LEAST_LINE_SCALE);
        egui::Stroke::new((stroke.width * scale) as f32, self.colour(stroke.paint))
    }

    fn on_screen(&self, points: impl Iterator<Item = Point>) -> Vec<Pos2> {
        points.map(|point| self.transform.screen(point)).collect()
    }

    fn line(&self, points: impl Iterator<Item = Point>, stroke: &Stroke) {
        let points = self.on_screen(points);
        if let Some(lengths) = stroke.dashes {
            let [dash, gap] = lengths.map(|length| (length * self.transform.zoom) as f32);
            if gap > LEAST_GAP {
                self.painter.extend(Shape::dashed_line(&points, self.pen(stroke), dash, gap));
                return;
            }
        }
        self.painter.line(points, self.pen(stroke));
    }

    /// Scripts, and the symbols of a formula, are runs of their own.
    fn text(&self, centre: Point, text: &str, size: f64, paint: Paint, text_style: TextStyle) {
        let line = text_style.set(text);
        for run in &line.runs {
            let octaves = ((run.size * size * self.transform.zoom).log2() * SIZES_AN_OCTAVE).round() / SIZES_AN_OCTAVE;
            let font = style::figure_font(run.face, octaves.exp2() as f32);
            let across = run.left + (run.width() - line.width) / 2.0;
            let middle = centre + Point::new(across, font::BASELINE + run.drop - MIDDLE_TO_BASELINE * run.size) * size;
            self.painter.text(
                self.transform.screen(middle),
                Align2::CENTER_CENTER,
                &run.text,
                font,
                self.colour(paint),
            );
        }
    }
}
