//! The weight and colour of a figure, by where it will be seen.

use super::{Item, Role, Scene, monochrome};

/// Print resolves finer lines than a screen does.
const PAPER_WEIGHT: f64 = 0.8;
/// Lines on a slide must carry to the back of the room.
const SLIDE_WEIGHT: f64 = 1.9;
/// In a journal the edges of a chain are no heavier than the others.
const JOURNAL_WIDTH: f64 = 1.1;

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
    /// In black alone, with dashes and greys in place of colours.
    BlackAndWhite,
    /// With fine black lines, and no colour but the author's own and that of a book's pages.
    Journal,
}

impl Preset {
    /// In the order of a menu.
    pub const ALL: &[Self] = &[Self::Screen, Self::Paper, Self::Slide, Self::BlackAndWhite, Self::Journal];

    /// As the console and the command line spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Screen => "screen",
            Self::Paper => "paper",
            Self::Slide => "slide",
            Self::BlackAndWhite => "bw",
            Self::Journal => "journal",
        }
    }

    /// Restyles a scene that was made for the screen. Black and white can follow any of the others.
    pub fn apply(self, scene: &mut Scene) {
        match self {
            Self::Screen => {}
            Self::Paper => scale_strokes(scene, PAPER_WEIGHT),
            Self::Slide => scale_strokes(scene, SLIDE_WEIGHT),
            Self::BlackAndWhite => monochrome::take_colour_out(scene),
            Self::Journal => {
                scene.items_mut().iter_mut().for_each(blacken);
                scale_strokes(scene, PAPER_WEIGHT);
            }
        }
    }
}

fn scale_strokes(scene: &mut Scene, factor: f64) {
    for stroke in scene.items_mut().iter_mut().filter_map(Item::stroke_mut) {
        stroke.width *= factor;
    }
}

/// Whether a role is that of the diagram itself, and so says nothing by its hue.
pub(super) fn is_neutral(role: Role) -> bool {
    matches!(role, Role::Ink | Role::Edge | Role::Muted | Role::Chain | Role::Black)
}

fn blacken(item: &mut Item) {
    if let Some(stroke) = item.stroke_mut().filter(|stroke| is_neutral(stroke.paint.role)) {
        if stroke.paint.role == Role::Chain {
            stroke.width = JOURNAL_WIDTH;
        }
        stroke.paint.role = Role::Black;
    }
    if let Some(fill) = item.fill_mut().filter(|fill| is_neutral(fill.role)) {
        fill.role = Role::Black;
    }
}
