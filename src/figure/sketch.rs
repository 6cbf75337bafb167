//! A quick picture of a very large scene: hairlines and dots, and no text.

use resvg::tiny_skia::{self, PathBuilder, Pixmap, Transform};

use super::{Colour, Item, Paint, Role, Scene, Theme};
use crate::layout::{Point, Rect};

/// The rasteriser's numbers are too coarse for the far ends of a long edge.
fn clipped(from: Point, to: Point, to_fit: Rect) -> Option<[Point; 2]> {
    let (mut enters, mut leaves) = (0.0f64, 1.0f64);
    for (start, end, low, high) in
        [(from.x, to.x, to_fit.min.x, to_fit.max.x), (from.y, to.y, to_fit.min.y, to_fit.max.y)]
    {
        let [a, b] = [low, high].map(|side| (side - start) / (end - start));
        (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
    }
    (enters < leaves).then(|| [enters, leaves].map(|share| from.towards(to, share)))
}

/// Part of a scene, as rows of red, green, blue and opacity, premultiplied.
pub fn sketch(scene: &Scene, part: Rect, [width, height]: [usize; 2], theme: Theme) -> Vec<u8> {
    let Some(mut pixmap) = Pixmap::new(width as u32, height as u32) else { return vec![0; 4 * width * height] };
    let zoom = width as f64 / part.size().x;
    let pixel = |point: Point| (((point.x - part.min.x) * zoom) as f32, ((point.y - part.min.y) * zoom) as f32);
    // Plain things are pale, so that where they crowd the picture darkens, and what is marked stands out.
    let brush = |paint: Paint, plain: u8| {
        let (Colour([red, green, blue, opacity]), mut brush) = (theme.colour(paint), tiny_skia::Paint::default());
        let is_plain = matches!(paint.role, Role::Edge | Role::Ink | Role::Chain);
        brush.set_color_rgba8(red, green, blue, if is_plain { opacity.min(plain) } else { opacity });
        brush
    };
    let hairline = tiny_skia::Stroke { width: 0.0, ..Default::default() };
    for item in scene.items().iter().filter(|item| !matches!(item, Item::Text { .. } | Item::Band { .. })) {
        let (reach, mut path) = (item.bounds(), PathBuilder::new());
        let mut trace = |points: &[Point]| {
            for [from, to] in
                points.windows(2).filter_map(|piece| clipped(piece[0], piece[1], part)).map(|ends| ends.map(pixel))
            {
                path.move_to(from.0, from.1);
                path.line_to(to.0, to.1);
            }
        };
        let paint = match item {
            _ if !part.meets(reach) => continue,
            Item::Line { points, stroke } => {
                trace(points);
                stroke.paint
            }
            Item::Arc { from, to, bulge, stroke } => {
                trace(&Item::arc_points(*from, *to, *bulge, 16).collect::<Vec<_>>());
                stroke.paint
            }
            Item::Disc { stroke: Some(stroke), .. } | Item::Polygon { stroke, .. } => {
                let ((x, y), side) = (pixel(reach.centre()), (0.6 * reach.size().x * zoom).max(1.2) as f32);
                if let Some(dot) = tiny_skia::Rect::from_xywh(x - side / 2.0, y - side / 2.0, side, side) {
                    let brush = tiny_skia::Paint { anti_alias: false, ..brush(stroke.paint, 150) };
                    pixmap.fill_rect(dot, &brush, Transform::identity(), None);
                }
                continue;
            }
            _ => continue,
        };
        if let Some(path) = path.finish() {
            pixmap.stroke_path(&path, &brush(paint, 70), &hairline, Transform::identity(), None);
        }
    }
    pixmap.take()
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
