//! The weight and colour of a figure, by where it will be seen.

use super::{Item, Paint, Role, Scene, Stroke};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// As on the canvas.
    #[default]
    Screen,
    Paper,
    Slide,
    BlackAndWhite,
}

impl Preset {
    pub const ALL: &[Self] = &[Self::Screen, Self::Paper, Self::Slide, Self::BlackAndWhite];

    pub fn name(self) -> &'static str {
        ["screen", "paper", "slide", "bw"][self as usize]
    }

    pub fn apply(self, scene: &mut Scene) {
        for item in scene.items_mut() {
            let (fill, stroke) = match item {
                Item::Line { stroke, .. } | Item::Arc { stroke, .. } => (None, Some(stroke)),
                Item::Disc { fill, stroke, .. } => (Some(fill), stroke.as_mut()),
                Item::Polygon { fill, stroke, .. } => (Some(fill), Some(stroke)),
                Item::Band { fill, .. } | Item::Text { paint: fill, .. } => (Some(fill), None),
            };
            match (self, stroke) {
                (Self::Paper, Some(stroke)) => stroke.width *= 0.8,
                (Self::Slide, Some(stroke)) => stroke.width *= 1.9,
                (Self::BlackAndWhite, Some(stroke)) => in_dashes(stroke, fill.is_none()),
                _ => {}
            }
            fill.into_iter().filter(|_| self == Self::BlackAndWhite).for_each(in_ink);
        }
    }
}

fn in_ink(paint: &mut Paint) {
    match paint.role {
        Role::Paper => {}
        Role::Rule => *paint = Role::Ink.tint(0.2),
        _ => paint.role = Role::Ink,
    }
}

/// What a line's colour told, its dashes now tell.
fn in_dashes(stroke: &mut Stroke, is_line: bool) {
    const DASHES: [[f64; 2]; 6] = [[7.0, 5.0], [0.5, 4.0], [14.0, 5.0], [3.0, 4.0], [0.5, 8.0], [7.0, 11.0]];
    let series = match stroke.paint.role {
        Role::Series(index) => index as usize % (DASHES.len() + 1),
        Role::Before | Role::Custom(_) => 1,
        Role::After => 2,
        _ => 0,
    };
    stroke.dashes = stroke.dashes.or(series.checked_sub(1).filter(|_| is_line).map(|index| DASHES[index]));
    in_ink(&mut stroke.paint);
}
