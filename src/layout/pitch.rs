//! How far apart the columns and rows of an LR drawing are. It depends on the labels alone, so that rearranging the
//! chains never changes the picture's scale.

use super::Point;
use super::bodies::{Bodies, Form, PIXEL, font_size, half_of_box};
use super::text::TextStyle;
use crate::order::{LinearExtension, Poset};

/// Up to this many elements, each column is as wide as its own boxes. Beyond it all are alike, which is quicker.
const MOST_FOR_OWN_WIDTHS: usize = 2_500;
/// About this many labels are measured, however large the poset is.
const SAMPLE_SIZE: usize = 2_500;
/// The share of the labels beside dots that must fit. A few long ones should not spread the whole drawing.
const FITTING_PERCENT: usize = 70;
/// Between the boxes of neighbouring columns, and of neighbouring rows.
const BOX_GAP: Point = Point::new(12.0 * PIXEL, 24.0 * PIXEL);
/// What a column and a row need besides the label of a dot.
const DOT_GAP: Point = Point::new(16.0 * PIXEL, 24.0 * PIXEL);
/// Rows spread by this power of the columns' factor at least, so that edges do not become flat.
const ROWS_FOLLOW_COLUMNS: f64 = 0.5;
/// However narrow their boxes are, columns leave room for the discs that stand for them.
const LEAST_COLUMN_GAP: f64 = 0.5;
/// Lengths are whole multiples of one part in this many, which keeps coordinates short and exact.
const RESOLUTION: f64 = 16.0;

fn rounded_up(length: f64) -> f64 {
    (length * RESOLUTION).ceil() / RESOLUTION
}

fn percentile(mut lengths: Vec<f64>, percent: usize) -> f64 {
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len().saturating_sub(1) * percent / 100).copied().unwrap_or(0.0)
}

/// The factors by which a picture spreads the columns and rows of this poset's LR drawings.
pub(crate) fn of(poset: &Poset) -> Point {
    let form = Form::of(poset);
    let sample = poset.elements().step_by(1 + poset.len() / (SAMPLE_SIZE + 1));
    match form {
        Form::Circle => Point::new(1.0, 1.0),
        Form::Dot => for_labels(&sample.map(|element| size_beside(poset, poset.label(element))).collect::<Vec<_>>()),
        Form::Box | Form::Text => {
            let sizes: Vec<Point> = sample.map(|element| half_of_box(poset, element, form) * 2.0).collect();
            let typical = if poset.len() <= MOST_FOR_OWN_WIDTHS { 50 } else { 100 };
            let width = percentile(sizes.iter().map(|size| size.x).collect(), typical);
            let height = percentile(sizes.iter().map(|size| size.y).collect(), 100);
            spread_for(Point::new(width, height) + BOX_GAP)
        }
    }
}

/// The width and height that any element fits in, with its label.
pub(super) fn room_of_largest(poset: &Poset) -> Point {
    let bodies = Bodies::of(poset);
    let mut label = Point::ZERO;
    if bodies.form == Form::Dot {
        for size in poset.elements().map(|element| size_beside(poset, poset.label(element))) {
            label = Point::new(label.x.max(size.x), label.y.max(size.y));
        }
    }
    bodies.largest() * 2.0 + label
}

/// Of a label that stands beside its dot. A concept's two parts stand over each other.
pub(super) fn size_beside(poset: &Poset, label: &str) -> Point {
    let lettering = poset.lettering();
    let style = TextStyle::of(lettering, false);
    let mut size = Point::ZERO;
    for part in label.split(" / ") {
        let own = style.measure(&style.wrapped(part, lettering.line_length.into()), font_size(poset));
        size = Point::new(size.x.max(own.x), size.y + own.y);
    }
    size
}

/// The factors at which most labels of these sizes fit between the dots.
pub(crate) fn for_labels(sizes: &[Point]) -> Point {
    let most_fit = |side: fn(&Point) -> f64| {
        percentile(sizes.iter().map(side).filter(|&length| length > 0.0).collect(), FITTING_PERCENT)
    };
    spread_for(Point::new(most_fit(|size| size.x), most_fit(|size| size.y)) + DOT_GAP)
}

fn spread_for(cell: Point) -> Point {
    let across = cell.x.max(1.0);
    Point::new(rounded_up(across), rounded_up(cell.y.max(across.powf(ROWS_FOLLOW_COLUMNS))))
}

/// Whether the columns may be further apart or nearer than 1.
pub(super) fn has_own_widths(poset: &Poset) -> bool {
    poset.len() <= MOST_FOR_OWN_WIDTHS && Form::of(poset).is_boxed()
}

/// Each element's x in the LR drawing of these chains, before the picture spreads it.
pub(super) fn x_of_each(poset: &Poset, chains: &LinearExtension) -> Vec<f64> {
    if !has_own_widths(poset) {
        return chains.chain_of_each().into_iter().map(f64::from).collect();
    }
    let form = Form::of(poset);
    let pitch = of(poset);
    let mut x_of = vec![0.0; poset.len()];
    let mut x = 0.0;
    let mut previous_half: Option<f64> = None;
    for chain in chains.chains() {
        let half = chain.iter().map(|&element| half_of_box(poset, element, form).x).fold(0.0, f64::max);
        if let Some(previous_half) = previous_half {
            x += rounded_up((previous_half + BOX_GAP.x + half) / pitch.x).max(LEAST_COLUMN_GAP);
        }
        for &element in chain {
            x_of[element] = x;
        }
        previous_half = Some(half);
    }
    x_of
}
