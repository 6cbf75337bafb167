//! The size and outline of each element, with its label if that is inside. Lengths are in units of a drawing.

use std::borrow::Cow;

use super::text::TextStyle;
use super::{Drawing, Point, Rect};
use crate::measure::classes::is_small_lattice;
use crate::order::{Element, Nodes, Poset, Shape};

/// Pixels for one unit of a drawing, which is the usual spacing of columns and rows.
pub const UNIT: f64 = 48.0;
pub(crate) const PIXEL: f64 = 1.0 / UNIT;

const LEAST_CIRCLE_RADIUS: f64 = 0.2;
/// Neighbours on a book's spine leave room for no larger circle.
const MOST_CIRCLE_RADIUS: f64 = 0.31;
/// How much further a circle reaches than the corner of its label, and the least gap before the label shrinks.
const CIRCLE_AROUND_LABEL: f64 = 1.15;
const LEAST_CIRCLE_PADDING: f64 = 0.75 * PIXEL;
/// Half the height of a digit, in font sizes.
const HALF_LETTER_HEIGHT: f64 = 0.36;
/// A circle holds two characters, or three that are no wider than this many font sizes.
const WIDEST_IN_A_CIRCLE: f64 = 2.1;
const DOT_RADIUS: f64 = 0.09;
/// A concept's dot shows two halves.
const CONCEPT_RADIUS: f64 = 0.11;
/// Of a circle whose label is too long for it.
const EMPTY_CIRCLE_RADIUS: f64 = 0.15;
/// The disc that stands for a box where only discs are known. It fits inside a box of one line.
const RADIUS_OF_A_BOX: f64 = 0.2;
/// On each side of a label in a box, and of one that stands alone.
const BOX_PADDING: Point = Point::new(5.0 * PIXEL, 2.5 * PIXEL);
/// How much wider and taller than its text a diamond must be, for the letters' corners to stay inside.
const DIAMOND_AROUND_TEXT: Point = Point::new(1.55, 2.0);
const TEXT_PADDING: Point = Point::new(2.0 * PIXEL, 2.0 * PIXEL);
/// Half the side of a box that holds nothing.
const EMPTY_BOX: f64 = 5.0 * PIXEL;
/// Up to this size a poset with a top and a bottom is tested for being a lattice. A larger one is taken for one.
const MOST_TO_TEST: usize = 300;
/// This many letters in a row make a word.
pub(super) const LETTERS_OF_A_WORD: usize = 3;

/// What the elements of a poset are drawn as.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Form {
    /// Each holds its label.
    #[default]
    Circle,
    /// Each has its label beside it.
    Dot,
    Box,
    /// A box with no outline.
    Text,
}

impl Form {
    pub fn of(poset: &Poset) -> Self {
        Self::chosen_by(poset.lettering().nodes, poset)
    }

    pub(super) fn chosen_by(nodes: Nodes, poset: &Poset) -> Self {
        match nodes {
            Nodes::Auto | Nodes::Circle if has_short_labels(poset) => Self::Circle,
            Nodes::Auto if poset.has_concepts() || looks_like_a_lattice(poset) => Self::Dot,
            Nodes::Auto | Nodes::Box => Self::Box,
            Nodes::Circle | Nodes::Dot => Self::Dot,
            Nodes::Text => Self::Text,
        }
    }

    pub fn is_boxed(self) -> bool {
        matches!(self, Self::Box | Self::Text)
    }

    /// The radius that a drawing of this poset has, unless it is so large that its discs must grow.
    pub fn radius(self, poset: &Poset) -> f64 {
        match self {
            Self::Circle => {
                // Hundredths keep it short in the JSON.
                let radius = (reach_of_labels(poset) * CIRCLE_AROUND_LABEL * 100.0).ceil() / 100.0;
                radius.clamp(LEAST_CIRCLE_RADIUS, MOST_CIRCLE_RADIUS)
            }
            Self::Dot if poset.lettering().nodes == Nodes::Circle => EMPTY_CIRCLE_RADIUS,
            Self::Dot if poset.has_concepts() => CONCEPT_RADIUS,
            Self::Dot => DOT_RADIUS,
            Self::Box | Self::Text => RADIUS_OF_A_BOX,
        }
    }
}

fn has_short_labels(poset: &Poset) -> bool {
    let lettering = poset.lettering();
    let style = TextStyle::of(lettering, false);
    let is_short = |label: &str| match label.chars().take(4).count() {
        0..=2 => true,
        4 if !lettering.math => false,
        _ => !label.contains('\n') && style.width(label) <= WIDEST_IN_A_CIRCLE,
    };
    poset.elements().all(|element| is_short(poset.label(element))) && !poset.has_concepts()
}

/// A chain is a lattice too, and so is many a plan with one start and one goal. Their words read best in boxes.
fn looks_like_a_lattice(poset: &Poset) -> bool {
    poset.is_bounded()
        && poset.cover_count() >= poset.len()
        && !is_named_by_phrases(poset)
        && (poset.len() > MOST_TO_TEST || is_small_lattice(poset))
}

/// Whether at least a third of the labels have two words or more, such as "test plan".
fn is_named_by_phrases(poset: &Poset) -> bool {
    let is_word = |text: &&str| text.chars().count() >= LETTERS_OF_A_WORD && text.chars().all(char::is_alphabetic);
    let is_phrase = |label: &str| label.split_whitespace().filter(is_word).nth(1).is_some();
    let sample = poset.elements().step_by(1 + poset.len() / MOST_TO_TEST);
    3 * sample.clone().filter(|&element| is_phrase(poset.label(element))).count() >= sample.len()
}

/// From the centre of a circle to the corner of the widest label.
fn reach_of_labels(poset: &Poset) -> f64 {
    let style = TextStyle::of(poset.lettering(), false);
    let widest = poset.elements().map(|element| style.width(poset.label(element))).fold(0.0, f64::max);
    Point::new(widest / 2.0, HALF_LETTER_HEIGHT).length() * font_size(poset)
}

/// Of the labels.
pub(super) fn font_size(poset: &Poset) -> f64 {
    f64::from(poset.lettering().size) * PIXEL
}

/// An element's label in the lines that its box has. It is empty if the label has been moved out.
pub(crate) fn text_in_box(poset: &Poset, element: Element) -> Cow<'_, str> {
    if poset.traits(element).label_offset.is_some() {
        return "".into();
    }
    let lettering = poset.lettering();
    TextStyle::of(lettering, false).wrapped(poset.label(element), lettering.line_length.into())
}

/// Half the width and height of an element's box.
pub(super) fn half_of_box(poset: &Poset, element: Element, form: Form) -> Point {
    let text = text_in_box(poset, element);
    if text.trim().is_empty() {
        return Point::new(EMPTY_BOX, EMPTY_BOX);
    }
    let half_text = TextStyle::of(poset.lettering(), false).measure(&text, font_size(poset)) * 0.5;
    if form == Form::Text {
        return half_text + TEXT_PADDING;
    }
    if poset.traits(element).shape == Shape::Diamond {
        return half_text.stretched(DIAMOND_AROUND_TEXT) + BOX_PADDING * 0.5;
    }
    let half = half_text + BOX_PADDING;
    let slant = slant_of_box(poset.traits(element).shape, half.y);
    Point::new((half.x + slant / 2.0).max(half.y), half.y)
}

/// How far the slanted sides of a box of this kind and half height reach in.
pub(crate) fn slant_of_box(shape: Shape, half_height: f64) -> f64 {
    match shape {
        // A diamond has no top or bottom side for them to reach.
        Shape::Circle | Shape::Square | Shape::Diamond => 0.0,
        Shape::Hexagon => 0.6 * half_height,
        Shape::Triangle => half_height,
    }
}

/// How far out the corners of a kind's polygon are, in radii of the circle that looks as large.
pub(crate) fn polygon_scale(shape: Shape) -> f64 {
    match shape {
        Shape::Circle => 1.0,
        Shape::Square | Shape::Diamond => 1.25,
        Shape::Triangle => 1.4,
        Shape::Hexagon => 1.1,
    }
}

/// The room that one element takes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Body {
    /// Half its width and height.
    pub half: Point,
    /// Whether it is a disc. Anything else counts as the rectangle around it.
    pub is_round: bool,
}

impl Body {
    pub fn rect(self, centre: Point) -> Rect {
        Rect::centred(centre, self.half * 2.0)
    }

    #[must_use]
    pub fn grown(self, margin: f64) -> Self {
        Self { half: self.half + Point::new(margin, margin), ..self }
    }

    /// With both its halves at least this long.
    #[must_use]
    pub fn at_least(self, half: f64) -> Self {
        Self { half: Point::new(self.half.x.max(half), self.half.y.max(half)), ..self }
    }

    /// By what factor it could grow before it touches a segment. Under 1 the segment cuts it, and at 0 its centre.
    #[inline]
    pub fn clearance(self, centre: Point, from: Point, to: Point) -> f64 {
        if self.is_round {
            return centre.distance_to_segment(from, to) / self.half.x;
        }
        // Only a vertical line, a level one or the segment's own can part the two.
        let along = to - from;
        let off = centre - from.towards(to, 0.5);
        let beside = (off.x.abs() - along.x.abs() / 2.0) / self.half.x;
        let above = (off.y.abs() - along.y.abs() / 2.0) / self.half.y;
        let reach = self.half.x * along.y.abs() + self.half.y * along.x.abs();
        let across = along.cross(off).abs() / reach.max(f64::MIN_POSITIVE);
        beside.max(above).max(across)
    }

    /// The distance to another body whose centre is `apart` from its own. It is 0 or less if they overlap.
    #[inline]
    pub fn gap(self, other: Self, apart: Point) -> f64 {
        let mut between = Point::new(apart.x.abs(), apart.y.abs());
        let mut radii = 0.0;
        for body in [self, other] {
            if body.is_round {
                radii += body.half.x;
            } else {
                between = between - body.half;
            }
        }
        Point::new(between.x.max(0.0), between.y.max(0.0)).length() - radii
    }
}

/// The bodies of a poset's elements.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Bodies {
    pub form: Form,
    /// The labels' size, over the one that the lettering asks for.
    pub text_scale: f64,
    each: Vec<Body>,
}

impl Bodies {
    /// At their natural size, as a layout plans for them.
    pub fn of(poset: &Poset) -> Self {
        let form = Form::of(poset);
        Self::with_radius(poset, form, form.radius(poset))
    }

    /// As this drawing shows them. They follow its radius, so they shrink with it where it is squeezed.
    pub fn in_drawing(poset: &Poset, drawing: &Drawing) -> Self {
        let form = Form::of(poset);
        if drawing.book().is_none() || form == Form::Circle {
            return Self::with_radius(poset, form, drawing.radius);
        }
        // Arcs leave a spine on both sides, so the only free place for a label is on it, in a box as wide as all others.
        let radius = RADIUS_OF_A_BOX * drawing.radius / form.radius(poset);
        let mut bodies = Self::with_radius(poset, if form.is_boxed() { form } else { Form::Box }, radius);
        let largest = bodies.largest();
        let is_level = drawing.has_level_spine();
        for body in &mut bodies.each {
            if is_level {
                body.half.y = largest.y;
            } else {
                body.half.x = largest.x;
            }
        }
        bodies
    }

    fn with_radius(poset: &Poset, form: Form, radius: f64) -> Self {
        let text_scale = match form {
            Form::Circle => {
                // Only in circles that have grown with a very large drawing does the type grow too.
                let largest = (radius / MOST_CIRCLE_RADIUS).max(1.0);
                (radius / (reach_of_labels(poset) + LEAST_CIRCLE_PADDING)).min(largest)
            }
            Form::Dot => 1.0,
            Form::Box | Form::Text => (radius / RADIUS_OF_A_BOX).min(1.0),
        };
        let body = |element: Element| {
            if form.is_boxed() {
                return Body { half: half_of_box(poset, element, form) * text_scale, is_round: false };
            }
            let shape = poset.traits(element).shape;
            // A square stands on a side, so its corners are not where it is widest.
            let reach = if shape == Shape::Square { radius } else { radius * polygon_scale(shape) };
            Body { half: Point::new(reach, reach), is_round: shape == Shape::Circle }
        };
        Self { form, text_scale, each: poset.elements().map(body).collect() }
    }

    pub fn len(&self) -> usize {
        self.each.len()
    }

    /// The greatest half width, and the greatest half height.
    pub fn largest(&self) -> Point {
        Rect::around(self.each.iter().map(|body| body.half)).max
    }
}

impl std::ops::Index<Element> for Bodies {
    type Output = Body;

    #[inline]
    fn index(&self, element: Element) -> &Body {
        &self.each[element.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn the_form_suits_the_labels_and_the_order() {
        assert_eq!(Form::of(&samples::named("chain:999")), Form::Circle);
        assert_eq!(Form::of(&samples::named("boolean:3")), Form::Dot);
        assert_eq!(Form::of(&samples::parse("lark<bird<animal cod<fish<animal")), Form::Box);
        assert_eq!(Form::of(&samples::parse("lark<bird<animal")), Form::Box);
        assert_eq!(Form::of(&samples::parse("never<int<any never<text<any")), Form::Dot);
        let plan = b"first idea < write code < ship it\nfirst idea < write tests < ship it";
        assert_eq!(Form::of(&crate::formats::read(plan, &Default::default()).unwrap().poset), Form::Box);
    }

    #[test]
    fn a_box_is_cut_exactly_where_its_rectangle_is() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut point = || Point::new(rng.f64() * 4.0, rng.f64() * 4.0);
        for _ in 0..2000 {
            let body = Body { half: point() * 0.3, is_round: false };
            let [centre, from, to] = [point(), point(), point()];
            assert_eq!(body.clearance(centre, from, to) <= 1.0, body.rect(centre).meets_segment(from, to));
        }
    }
}
