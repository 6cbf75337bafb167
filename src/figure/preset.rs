//! The weight and colour of a figure, by where it will be seen.

use super::{Item, Paint, Role, Scene, Stroke};

/// Print resolves finer lines than a screen does.
const PAPER_WEIGHT: f64 = 0.8;
/// Lines on a slide must carry to the back of the room.
const SLIDE_WEIGHT: f64 = 1.9;
/// The lengths of dash and gap that stand for the colours of a series, in order. The first is solid.
const DASHES: [Option<[f64; 2]>; 7] = [
    None,
    Some([7.0, 5.0]),
    Some([0.5, 4.0]),
    Some([14.0, 5.0]),
    Some([3.0, 4.0]),
    Some([0.5, 8.0]),
    Some([7.0, 11.0]),
];

/// Where a figure will be seen.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// As on the canvas.
    #[default]
    Screen,
    /// With finer lines.
    Paper,
    /// With heavier lines.
    Slide,
    /// In ink alone, with dashes in place of colours.
    BlackAndWhite,
}

impl Preset {
    /// In the order of a menu.
    pub const ALL: &[Self] = &[Self::Screen, Self::Paper, Self::Slide, Self::BlackAndWhite];

    /// As the console and the command line spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Screen => "screen",
            Self::Paper => "paper",
            Self::Slide => "slide",
            Self::BlackAndWhite => "bw",
        }
    }

    /// Restyles a scene that was made for the screen.
    pub fn apply(self, scene: &mut Scene) {
        for item in scene.items_mut() {
            match self {
                Self::Screen => {}
                Self::Paper => scale_stroke(item, PAPER_WEIGHT),
                Self::Slide => scale_stroke(item, SLIDE_WEIGHT),
                Self::BlackAndWhite => take_colour_out(item),
            }
        }
    }
}

fn scale_stroke(item: &mut Item, factor: f64) {
    if let Some(stroke) = stroke_of(item) {
        stroke.width *= factor;
    }
}

fn stroke_of(item: &mut Item) -> Option<&mut Stroke> {
    match item {
        Item::Line { stroke, .. } | Item::Arc { stroke, .. } | Item::Polygon { stroke, .. } => Some(stroke),
        Item::Disc { stroke, .. } => stroke.as_mut(),
        Item::Band { .. } | Item::Text { .. } => None,
    }
}

fn take_colour_out(item: &mut Item) {
    match item {
        // What a line's colour told, its dashes now tell. An outline is too short for that.
        Item::Line { stroke, .. } | Item::Arc { stroke, .. } => {
            stroke.dashes = stroke.dashes.or(dashes_for(stroke.paint.role));
        }
        Item::Disc { fill, .. } | Item::Polygon { fill, .. } | Item::Band { fill, .. } => turn_to_ink(fill),
        Item::Text { paint, .. } => turn_to_ink(paint),
    }
    if let Some(stroke) = stroke_of(item) {
        turn_to_ink(&mut stroke.paint);
    }
}

fn dashes_for(role: Role) -> Option<[f64; 2]> {
    match role {
        Role::Series(index) => DASHES[index as usize % DASHES.len()],
        Role::Before | Role::Custom(_) => DASHES[1],
        Role::After => DASHES[2],
        _ => None,
    }
}

fn turn_to_ink(paint: &mut Paint) {
    match paint.role {
        Role::Paper => {}
        Role::Rule => *paint = Role::Ink.tint(0.2),
        _ => paint.role = Role::Ink,
    }
}
