//! A figure in black alone, with dashes and greys in place of its colours.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::preset::is_neutral;
use super::scene::Part;
use super::{Item, Paint, Role, Scene};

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

/// More colours than these are a scale, not kinds that a reader could tell apart. Each then keeps only its darkness.
const MOST_KINDS_OF_LINES: usize = 7;
const MOST_KINDS_OF_ELEMENTS: usize = 9;
/// The greys of the palest and the darkest colour of a scale.
const SCALE_OF_LINES: [f32; 2] = [0.5, 1.0];
const SCALE_OF_ELEMENTS: [f32; 2] = [0.04, 0.4];

/// What stands for a colour.
enum Stand {
    /// The look of what has no colour.
    Plain,
    /// The pattern with this index.
    Kind(usize),
    /// From 0 for the palest colour of a scale to 1 for the darkest.
    Darkness(f32),
}

/// The colours of the lines, or of the elements.
struct Palette {
    /// The commonest first. If all have a colour, that one looks plain.
    colours: Vec<Role>,
    has_plain: bool,
    /// The least and the greatest darkness, if the colours are a scale.
    scale: Option<[f32; 2]>,
}

impl Palette {
    /// `used` has `None` for each that has no colour.
    fn of(used: impl Iterator<Item = Option<Role>>, most_kinds: usize) -> Self {
        let mut counts: IndexMap<Option<Role>, usize> = IndexMap::new();
        for colour in used {
            *counts.entry(colour).or_default() += 1;
        }
        let has_plain = counts.shift_remove(&None).is_some();
        counts.sort_by_key(|_, &count| Reverse(count));
        let colours: Vec<Role> = counts.into_keys().flatten().collect();
        let are_authors_own = colours.iter().all(|colour| matches!(colour, Role::Custom(_)));
        let darknesses = colours.iter().map(|colour| colour.darkness());
        let range = [darknesses.clone().fold(1.0, f32::min), darknesses.fold(0.0, f32::max)];
        Self { scale: (are_authors_own && colours.len() > most_kinds).then_some(range), colours, has_plain }
    }

    fn stand_for(&self, colour: Role) -> Stand {
        if let Some([least, most]) = self.scale {
            return Stand::Darkness((colour.darkness() - least) / (most - least).max(f32::EPSILON));
        }
        let place = self.colours.iter().position(|&known| known == colour).unwrap_or(0);
        place.checked_sub(usize::from(!self.has_plain)).map_or(Stand::Plain, Stand::Kind)
    }
}

fn is_hue(role: Role) -> bool {
    !is_neutral(role) && !matches!(role, Role::Paper | Role::Rule)
}

fn is_line(item: &Item) -> bool {
    matches!(item, Item::Line { .. } | Item::Arc { .. } | Item::Curve { .. })
}

/// What is marked is heavier, which tells it apart already.
fn colour_of_line(item: &mut Item) -> Option<Role> {
    item.stroke_mut().map(|stroke| stroke.paint.role).filter(|&role| is_hue(role) && role != Role::Focus)
}

fn colour_of_element(item: &mut Item) -> Option<Role> {
    item.fill_mut().map(|fill| fill.role).filter(|&role| is_hue(role))
}

pub(super) fn take_colour_out(scene: &mut Scene) {
    let parts = scene.parts().to_vec();
    let items = scene.items_mut();
    let (mut of_lines, mut of_elements) = (Vec::new(), Vec::new());
    let mut has_own_dashes = false;
    for (item, part) in items.iter_mut().zip(&parts) {
        let is_cover = matches!(part, Part::Cover(..));
        if is_line(item) && (is_cover || colour_of_line(item).is_some()) {
            of_lines.push(colour_of_line(item));
            // A book's dashes only continue its colours.
            let is_arc = matches!(item, Item::Arc { .. });
            has_own_dashes |= is_cover && !is_arc && item.stroke_mut().is_some_and(|stroke| stroke.dashes.is_some());
        } else if matches!(part, Part::Element(_)) {
            of_elements.push(colour_of_element(item));
        }
    }
    let of_lines = Palette::of(of_lines.into_iter(), MOST_KINDS_OF_LINES);
    let of_elements = Palette::of(of_elements.into_iter(), MOST_KINDS_OF_ELEMENTS);

    for (item, part) in items.iter_mut().zip(parts) {
        if is_line(item) {
            if let Some(colour) = colour_of_line(item) {
                restyle_line(item, of_lines.stand_for(colour), has_own_dashes);
            }
        } else if let (Part::Element(_), Some(colour)) = (part, colour_of_element(item)) {
            restyle_element(item, of_elements.stand_for(colour));
        }
        if let Some(stroke) = item.stroke_mut() {
            turn_to_black(&mut stroke.paint);
        }
        if let Some(fill) = item.fill_mut() {
            turn_to_black(fill);
        }
    }
}

fn on_scale([palest, darkest]: [f32; 2], darkness: f32) -> Paint {
    Role::Black.tint(palest + darkness * (darkest - palest))
}

fn restyle_line(item: &mut Item, stand: Stand, has_own_dashes: bool) {
    let Some(stroke) = item.stroke_mut() else { return };
    match stand {
        Stand::Plain => {}
        Stand::Darkness(darkness) => stroke.paint = on_scale(SCALE_OF_LINES, darkness),
        Stand::Kind(kind) if has_own_dashes && kind < GREY_LINES.len() => {
            let (grey, factor) = GREY_LINES[kind];
            (stroke.paint, stroke.width) = (Role::Black.tint(grey), stroke.width * factor);
        }
        Stand::Kind(kind) => stroke.dashes = stroke.dashes.or(DASHES[(kind + 1) % DASHES.len()]),
    }
}

fn restyle_element(item: &mut Item, stand: Stand) {
    let greys = if item.bounds().size().y < LARGEST_DOT { GREYS_OF_DOTS } else { GREYS };
    let (paint, (weight, dashes)) = match stand {
        Stand::Plain => (Role::Paper.into(), OUTLINES[0]),
        Stand::Darkness(darkness) => (on_scale(SCALE_OF_ELEMENTS, darkness), OUTLINES[0]),
        Stand::Kind(kind) => {
            (Role::Black.tint(greys[kind % greys.len()]), OUTLINES[kind / greys.len() % OUTLINES.len()])
        }
    };
    if let Some(fill) = item.fill_mut() {
        *fill = paint;
    }
    if let Some(stroke) = item.stroke_mut() {
        stroke.width *= weight;
        stroke.dashes = stroke.dashes.or(dashes);
    }
}

fn turn_to_black(paint: &mut Paint) {
    match paint.role {
        Role::Paper => {}
        Role::Rule => *paint = Role::Black.tint(0.2),
        _ => paint.role = Role::Black,
    }
}
