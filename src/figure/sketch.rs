//! A quick picture of a very large scene: hairlines and dots, and no text.

use resvg::tiny_skia::{self, PathBuilder, Pixmap, Transform};

use super::{Colour, Item, Paint, Role, Scene, Theme};
use crate::layout::{Point, Rect};

// Plain things are pale, so that where they crowd the picture darkens, and what is marked stands out.
const PLAIN_LINE_OPACITY: u8 = 70;
const PLAIN_DOT_OPACITY: u8 = 150;
/// The side of a dot, in heights of its element. A filled square looks heavier than an open circle.
const DOT_SCALE: f64 = 0.6;
/// In pixels. A smaller dot could fall between two of them.
const LEAST_DOT_SIDE: f64 = 1.2;
/// At this scale an arc looks round with this many straight pieces.
const ARC_PIECES: usize = 16;

/// Part of a scene, as rows of red, green, blue and opacity, premultiplied.
pub fn sketch(scene: &Scene, part: Rect, [width, height]: [usize; 2], theme: Theme) -> Vec<u8> {
    let Some(pixmap) = Pixmap::new(width as u32, height as u32) else { return vec![0; 4 * width * height] };
    let mut pad = Pad { pixmap, part, zoom: width as f64 / part.size().x, theme };
    for item in scene.items() {
        if matches!(item, Item::Text { .. } | Item::Typeset { .. } | Item::Band { .. } | Item::Patch { .. }) {
            continue;
        }
        let bounds = item.bounds();
        if !part.meets(bounds) {
            continue;
        }
        match item {
            Item::Line { points, stroke } => pad.hairline(points, stroke.paint),
            Item::Arc { from, to, bulge, stroke } => {
                let points: Vec<Point> = Item::arc_points(*from, *to, *bulge, ARC_PIECES).collect();
                pad.hairline(&points, stroke.paint);
            }
            Item::Disc { stroke: Some(stroke), .. } | Item::Polygon { stroke, .. } => pad.dot(bounds, stroke.paint),
            Item::Curve { curve, stroke } => pad.hairline(&curve.points(), stroke.paint),
            Item::Frame { stroke, .. } => pad.dot(bounds, stroke.map_or(Role::Ink.into(), |stroke| stroke.paint)),
            Item::Disc { stroke: None, .. } | Item::Patch { .. } | Item::Band { .. } => {}
            Item::Text { .. } | Item::Typeset { .. } => {}
        }
    }
    pad.pixmap.take()
}

/// The pixels being drawn on, and the part of the scene that they show.
struct Pad {
    pixmap: Pixmap,
    part: Rect,
    /// Pixels here for each one of the scene.
    zoom: f64,
    theme: Theme,
}

impl Pad {
    fn pixel(&self, point: Point) -> tiny_skia::Point {
        let Point { x, y } = (point - self.part.min) * self.zoom;
        tiny_skia::Point::from_xy(x as f32, y as f32)
    }

    fn brush(&self, paint: Paint, opacity_if_plain: u8) -> tiny_skia::Paint<'static> {
        let Colour([red, green, blue, mut opacity]) = self.theme.colour(paint);
        if matches!(paint.role, Role::Edge | Role::Ink | Role::Chain) {
            opacity = opacity.min(opacity_if_plain);
        }
        let mut brush = tiny_skia::Paint::default();
        brush.set_color_rgba8(red, green, blue, opacity);
        brush
    }

    fn hairline(&mut self, points: &[Point], paint: Paint) {
        let mut path = PathBuilder::new();
        for piece in points.windows(2) {
            let Some([from, to]) = clipped(piece[0], piece[1], self.part) else { continue };
            let (from, to) = (self.pixel(from), self.pixel(to));
            path.move_to(from.x, from.y);
            path.line_to(to.x, to.y);
        }
        let Some(path) = path.finish() else { return };
        let brush = self.brush(paint, PLAIN_LINE_OPACITY);
        let thinnest = tiny_skia::Stroke { width: 0.0, ..Default::default() };
        self.pixmap.stroke_path(&path, &brush, &thinnest, Transform::identity(), None);
    }

    fn dot(&mut self, bounds: Rect, paint: Paint) {
        let centre = self.pixel(bounds.centre());
        let side = (DOT_SCALE * bounds.size().y * self.zoom).max(LEAST_DOT_SIDE) as f32;
        if let Some(square) = tiny_skia::Rect::from_xywh(centre.x - side / 2.0, centre.y - side / 2.0, side, side) {
            let brush = tiny_skia::Paint { anti_alias: false, ..self.brush(paint, PLAIN_DOT_OPACITY) };
            self.pixmap.fill_rect(square, &brush, Transform::identity(), None);
        }
    }
}

/// The part of a segment within a rectangle. The rasteriser's numbers are too coarse for the far ends of a long edge.
fn clipped(from: Point, to: Point, within: Rect) -> Option<[Point; 2]> {
    // Both are shares of the way along the segment.
    let mut enters = 0.0f64;
    let mut leaves = 1.0f64;
    let mut clip = |start: f64, end: f64, low: f64, high: f64| {
        let at_low = (low - start) / (end - start);
        let at_high = (high - start) / (end - start);
        enters = enters.max(at_low.min(at_high));
        leaves = leaves.min(at_low.max(at_high));
    };
    clip(from.x, to.x, within.min.x, within.max.x);
    clip(from.y, to.y, within.min.y, within.max.y);
    if enters < leaves { Some([from.towards(to, enters), from.towards(to, leaves)]) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Stroke;

    #[test]
    fn it_shows_the_part_that_is_asked_for() {
        let mut scene = Scene::default();
        scene.push(Item::Line {
            points: vec![Point::new(105.0, -1e6), Point::new(105.0, 1e6)],
            stroke: Stroke::new(Role::Focus, 1.0),
        });
        let rgba =
            sketch(&scene, Rect { min: Point::new(80.0, 0.0), max: Point::new(120.0, 20.0) }, [40, 20], Theme::Light);
        let inked: Vec<usize> = (0..40).filter(|x| rgba[4 * (10 * 40 + x) + 3] > 0).collect();
        assert!(!inked.is_empty() && inked.iter().all(|x| (24..=25).contains(x)), "{inked:?}");
    }
}
