//! The weight and colour of a figure, by where it will be seen.

use super::scene::Part;
use super::{Item, Paint, Role, Scene};

/// Print resolves finer lines than a screen does.
const PAPER_WEIGHT: f64 = 0.8;
/// Lines on a slide must carry to the back of the room.
const SLIDE_WEIGHT: f64 = 1.9;
/// In a journal the edges of a chain are no heavier than the others.
const JOURNAL_WIDTH: f64 = 1.1;

/// The lengths of dash and gap that stand for the colours of lines, in order. The first is solid.
const DASHES: [Option<[f64; 2]>; 8] = [
    None,
    Some([7.0, 5.0]),
    Some([0.5, 4.0]),
    Some([14.0, 5.0]),
    Some([3.0, 4.0]),
    Some([0.5, 8.0]),
    Some([7.0, 11.0]),
    Some([22.0, 5.0]),
];
/// Where edges are dashed of their own, these greys stand for the colours, each with a factor on the line's width.
const GREY_LINES: [(f32, f64); 3] = [(0.5, 2.2), (0.22, 3.4), (0.75, 1.6)];
/// The greys that stand for the colours of elements. All leave a label legible.
const GREYS: [f32; 3] = [0.38, 0.1, 0.23];
/// A dot holds no label and is small, so its greys are further apart. It is under this many pixels high.
const GREYS_OF_DOTS: [f32; 3] = [0.45, 0.18, 0.7];
const LARGEST_DOT: f64 = 18.0;
/// Once those run out, the outline tells colours apart too: by a factor on its width, and then by dashes.
const OUTLINES: [(f64, Option<[f64; 2]>); 4] =
    [(0.7, None), (1.7, None), (1.0, Some([4.0, 3.5])), (1.0, Some([0.3, 3.0]))];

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
            Self::BlackAndWhite => take_colour_out(scene),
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
fn is_neutral(role: Role) -> bool {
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

/// The colours met so far. Each is known by its place among them.
#[derive(Default)]
struct Palette(Vec<Role>);

impl Palette {
    fn place_of(&mut self, role: Role) -> usize {
        self.0.iter().position(|&known| known == role).unwrap_or_else(|| {
            self.0.push(role);
            self.0.len() - 1
        })
    }
}

fn take_colour_out(scene: &mut Scene) {
    let parts = scene.parts().to_vec();
    let is_line = |item: &Item| matches!(item, Item::Line { .. } | Item::Arc { .. } | Item::Curve { .. });
    let is_hue = |role: Role| !is_neutral(role) && !matches!(role, Role::Paper | Role::Rule);
    // Solid lines are for the plain edges, or in a book, which has none, for the first page.
    let is_book = scene.items().iter().any(|item| matches!(item, Item::Arc { .. }));
    let mut of_lines = Palette(vec![if is_book { Role::Series(0) } else { Role::Edge }]);
    let mut of_elements = Palette::default();
    let is_dashed = |item: &mut Item| item.stroke_mut().is_some_and(|stroke| stroke.dashes.is_some());
    let mut items = scene.items_mut().iter_mut().zip(&parts);
    let has_own_dashes = !is_book && items.any(|(item, part)| matches!(part, Part::Cover(..)) && is_dashed(item));
    for (item, part) in scene.items_mut().iter_mut().zip(parts) {
        let (mut weight, mut dashes) = (1.0, None);
        let greys = if matches!(part, Part::Element(_)) && item.bounds().size().y < LARGEST_DOT {
            GREYS_OF_DOTS
        } else {
            GREYS
        };
        if is_line(item) {
            // What is marked is heavier, which tells it apart already.
            let is_coloured = |role: Role| is_hue(role) && role != Role::Focus;
            if let Some(stroke) = item.stroke_mut().filter(|stroke| is_coloured(stroke.paint.role)) {
                let place = of_lines.place_of(stroke.paint.role);
                // The first place is that of the plain lines.
                match place.checked_sub(1).and_then(|index| GREY_LINES.get(index)).filter(|_| has_own_dashes) {
                    Some(&(grey, factor)) => {
                        (stroke.paint, stroke.width) = (Role::Black.tint(grey), stroke.width * factor)
                    }
                    None => dashes = DASHES[place % DASHES.len()],
                }
            }
        } else if let (Part::Element(_), Some(fill)) = (part, item.fill_mut().filter(|fill| is_hue(fill.role))) {
            let place = of_elements.place_of(fill.role);
            *fill = Role::Black.tint(greys[place % greys.len()]);
            (weight, dashes) = OUTLINES[place / greys.len() % OUTLINES.len()];
        }
        if let Some(stroke) = item.stroke_mut() {
            stroke.dashes = stroke.dashes.or(dashes);
            stroke.width *= weight;
            turn_to_black(&mut stroke.paint);
        }
        if let Some(fill) = item.fill_mut() {
            turn_to_black(fill);
        }
    }
}

fn turn_to_black(paint: &mut Paint) {
    match paint.role {
        Role::Paper => {}
        Role::Rule => *paint = Role::Black.tint(0.2),
        _ => paint.role = Role::Black,
    }
}
