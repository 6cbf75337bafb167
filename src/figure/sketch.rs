//! A quick picture of a very large scene: hairlines and dots, and no text.

use resvg::tiny_skia::{self, PathBuilder, Pixmap, Transform};

use super::{Colour, Item, Paint, Role, Scene, Theme};
use crate::layout::{Point, Rect};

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
        let trace = |(index, point): (usize, Point)| {
            let (x, y) = pixel(point);
            if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
        };
        let paint = match item {
            _ if !part.meets(reach) => continue,
            Item::Line { points, stroke } => {
                points.iter().copied().enumerate().for_each(trace);
                stroke.paint
            }
            Item::Arc { from, to, bulge, stroke } => {
                Item::arc_points(*from, *to, *bulge, 16).enumerate().for_each(trace);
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
            sketch(&scene, Rect { min: Point::new(80.0, 0.0), max: Point::new(120.0, 20.0) }, [4, 2], Theme::Light);
        assert_eq!(
            rgba.chunks(4).map(|pixel| pixel[3] > 128).collect::<Vec<_>>(),
            [false, false, true, false].repeat(2)
        );
    }
}
