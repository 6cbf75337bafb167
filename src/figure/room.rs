//! How far a picture spreads a drawing, so that its elements and labels are clear of each other and of the edges.

use super::labels::{Faults, Survey, Verdict, texts};
use super::{Look, UNIT};
use crate::layout::bodies::{Bodies, Form, PIXEL};
use crate::layout::crowding::{self, SPREAD_STEP};
use crate::layout::textbook::Cramping;
use crate::layout::{Drawing, Layout, Point, book, pitch};
use crate::order::Poset;

/// Trying a spread places every label, so only small posets can afford it.
pub(crate) const MOST_TO_TRY: usize = 200;
const MOST_COVERS_TO_TRY: usize = 600;
/// Each direction is spread by up to this many steps.
const MOST_STEPS: i32 = 14;
/// Both together by up to this many, where nothing less gets the edges clear of the elements.
const MOST_EVEN_STEPS: i32 = 22;
/// With more labels than this to place, only every other step is tried.
const MOST_LABELS_FOR_EVERY_STEP: usize = 40;
/// Between neighbours on a book's spine.
const SPINE_GAP: f64 = 8.0 * PIXEL;
const UNSPREAD: Point = Point::new(1.0, 1.0);

// A spread costs the logarithm of its longer side, since that is what shrinks the type on a page, and these.
/// For the logarithm of the edges' length.
const INK_WEIGHT: f64 = 0.5;
/// For the logarithm of the ratio of the two factors, as the layout chose its angles.
const DISTORTION_WEIGHT: f64 = 0.1;
/// The same for a textbook drawing, whose proportions are part of its grace.
const REGULAR_DISTORTION_WEIGHT: f64 = 0.6;
/// For the root of the labels' mean doubt, so that the last label between two dots is worth some room too.
const DOUBT_WEIGHT: f64 = 0.6;
const COLLISION: Price = Price { first: 3.0, each: 0.1 };
const OVERLAP: Price = Price { first: 1.5, each: 0.3 };
/// For a label that is struck or astray: in a free drawing, in a textbook one, and in one of rows or chains.
const UNCLEAR: Price = Price { first: 0.0, each: 0.45 };
const UNCLEAR_IN_TEXTBOOK: Price = Price { first: 0.1, each: 0.65 };
const UNCLEAR_AMONG_GAPS: Price = Price { first: 1.2, each: 0.25 };
/// Each further fault does a little less harm.
const FAULT_POWER: f64 = 0.85;

/// By how much to spread a poset's columns and rows so that most of its labels fit between them.
/// It depends on the labels alone, so that rearranging a drawing never changes its scale.
pub fn room_for_labels(poset: &Poset, full: bool) -> Point {
    if !full || !poset.has_concepts() || Form::of(poset) != Form::Dot {
        return pitch::of(poset);
    }
    let wordings = texts::outside(poset, Form::Dot, Look { full, ..Look::default() });
    // One concept's extent and the next one's intent share each gap between rows.
    let cell = |size: Point| Point::new(size.x, 2.0 * size.y) * UNIT.recip();
    pitch::for_labels(&wordings.iter().map(|wording| cell(wording.blocks[0].size)).collect::<Vec<_>>())
}

/// The spreading at which a small drawing reads best. `None` for chains and spines, and for large posets.
pub fn least_room(poset: &Poset, drawing: &Drawing) -> Option<Point> {
    (drawing.extension().is_none() && is_small(poset)).then(|| best_spread(poset, drawing, UNSPREAD))
}

fn is_small(poset: &Poset) -> bool {
    poset.len() <= MOST_TO_TRY && poset.cover_count() <= MOST_COVERS_TO_TRY
}

/// The spread that a drawing has whatever was found for it: chains and spines must have room for any arrangement.
fn least_spread(poset: &Poset, drawing: &Drawing, look: Look) -> Point {
    if drawing.book().is_some() {
        let tallest = 2.0 * Bodies::in_drawing(poset, drawing).largest().y;
        Point::new(1.0, ((tallest + SPINE_GAP) / book::SPACING).max(1.0))
    } else if drawing.chains().is_some() || (look.full && poset.has_concepts()) {
        room_for_labels(poset, look.full)
    } else {
        UNSPREAD
    }
}

/// The factors by which a picture spreads a drawing. `found` is what [`for_drawing`] gave for it, or for an earlier one.
pub(crate) fn spread(poset: &Poset, drawing: &Drawing, found: Option<Point>, look: Look) -> Point {
    let least = least_spread(poset, drawing, look);
    let found = match found {
        Some(found) => found,
        None if drawing.extension().is_some() => least,
        None => pitch::of(poset),
    };
    Point::new(least.x.max(found.x), least.y.max(found.y))
}

/// No more of a `spread` than the labels themselves need, where they stand beside dots and so can lie over edges.
pub(crate) fn for_audience(poset: &Poset, drawing: &Drawing, spread: Point, look: Look) -> Point {
    if Form::of(poset) != Form::Dot || drawing.chains().is_none() {
        return spread;
    }
    let needed = room_for_labels(poset, look.full);
    Point::new(spread.x.min(needed.x), spread.y.min(needed.y))
}

/// The spread for a new drawing. `None` where [`least_spread`] is all that it gets.
pub(crate) fn for_drawing(poset: &Poset, drawing: &Drawing) -> Option<Point> {
    let is_searched = drawing.layout.improved_by() == drawing.layout;
    if drawing.book().is_some() || (drawing.chains().is_some() && !(is_searched && is_small(poset))) {
        return None;
    }
    let least = least_spread(poset, drawing, Look::default());
    let edges = drawing.diagram(poset);
    if is_small(poset) {
        return Some(best_spread(&edges, drawing, least));
    }
    let has_room = match Form::of(poset) {
        Form::Circle => true,
        Form::Dot => drawing.is_layered(),
        Form::Box | Form::Text => {
            drawing.is_layered() || crowding::overlaps(poset, &Bodies::of(poset), drawing, 1) == 0
        }
    };
    Some(if has_room { least } else { pitch::of(poset) })
}

/// A spread that takes no time to find. Only rows are made to the measure of their labels.
pub(crate) fn at_a_guess(drawing: &Drawing) -> Option<Point> {
    drawing.is_layered().then_some(UNSPREAD)
}

/// The faults of a drawing that is spread already. In a large one only overlapping elements are looked for.
pub(crate) fn faults(poset: &Poset, spread: &Drawing, look: Look) -> Faults {
    if is_small(poset) {
        return verdict_by(&Survey::new(poset, spread, look), &spread.diagram(poset), spread).faults;
    }
    let collisions = crowding::overlaps(poset, &Bodies::in_drawing(poset, spread), spread, poset.len());
    Faults { collisions, ..Faults::default() }
}

fn verdict_by(survey: &Survey, poset: &Poset, spread: &Drawing) -> Verdict {
    let mut collisions = crowding::overlaps(poset, &survey.bodies, spread, usize::MAX);
    if spread.book().is_none() {
        collisions += crowding::touches(poset, &survey.bodies, spread);
    }
    let mut verdict = survey.verdict(poset, spread);
    verdict.faults.collisions = collisions;
    verdict
}

/// What faults of one kind cost. The first costs most, since a figure with none is worth some size.
struct Price {
    first: f64,
    each: f64,
}

impl Price {
    fn of(&self, count: usize) -> f64 {
        if count == 0 { 0.0 } else { self.first + self.each * (count as f64).powf(FAULT_POWER) }
    }
}

fn cost_of_faults(faults: Faults, drawing: &Drawing) -> f64 {
    // Rows and chains leave gaps that spreading opens. In a free drawing the edges stay as dense round a label.
    let has_gaps = drawing.chains().is_some() || drawing.layout.may_bend();
    let unclear = match drawing.layout {
        Layout::Textbook => UNCLEAR_IN_TEXTBOOK,
        _ if has_gaps => UNCLEAR_AMONG_GAPS,
        _ => UNCLEAR,
    };
    COLLISION.of(faults.collisions) + OVERLAP.of(faults.overlaps) + unclear.of(faults.struck + faults.astray)
}

/// Tries spreads from the cheapest up, until the size alone costs more than the best so far.
fn best_spread(poset: &Poset, drawing: &Drawing, least: Point) -> Point {
    let survey = Survey::new(poset, drawing, Look::default());
    let stride = if survey.wordings.len() > MOST_LABELS_FOR_EVERY_STEP { 2 } else { 1 };
    let is_regular = drawing.layout == Layout::Textbook;
    let most_cramped = is_regular.then(|| Cramping::of(poset, drawing));
    let distortion_weight = if is_regular { REGULAR_DISTORTION_WEIGHT } else { DISTORTION_WEIGHT };
    // A concept's labels stand above and below its filled halves, which says whose they are.
    let doubt_weight = if poset.has_concepts() { 0.0 } else { DOUBT_WEIGHT };
    let mut spreads = Vec::new();
    for across in (0..=MOST_STEPS).step_by(stride) {
        for up in (0..=MOST_STEPS).step_by(stride) {
            let spread = least.stretched(Point::new(SPREAD_STEP.powi(across), SPREAD_STEP.powi(up)));
            let distortion = f64::from((across - up).abs()) * SPREAD_STEP.ln();
            spreads.push((cost_of_size(poset, drawing, spread) + distortion_weight * distortion, spread));
        }
    }
    for steps in MOST_STEPS + 1..=MOST_EVEN_STEPS {
        let spread = least * SPREAD_STEP.powi(steps);
        spreads.push((cost_of_size(poset, drawing, spread), spread));
    }
    spreads.sort_by(|a, b| a.0.total_cmp(&b.0));

    let (mut best, mut least_cost) = (least, f64::INFINITY);
    for (cost_of_size, spread) in spreads {
        if cost_of_size >= least_cost {
            break;
        }
        let mut tried = drawing.clone();
        tried.scale(spread);
        if most_cramped.is_some_and(|most| Cramping::of(poset, &tried).exceeds(most)) {
            continue;
        }
        let Verdict { faults, doubt } = verdict_by(&survey, poset, &tried);
        let mean_doubt = doubt / survey.wordings.len().max(1) as f64;
        let cost = cost_of_size + cost_of_faults(faults, drawing) + doubt_weight * mean_doubt.sqrt();
        if cost < least_cost {
            (best, least_cost) = (spread, cost);
        }
    }
    best
}

fn cost_of_size(poset: &Poset, drawing: &Drawing, spread: Point) -> f64 {
    let size = drawing.bounds().size().stretched(spread);
    let pieces = poset.covers().flat_map(|cover| drawing.pieces(cover));
    let ink: f64 = pieces.map(|[from, to]| (to - from).stretched(spread).length()).sum();
    // The added unit stands for the elements themselves, and keeps a single one from having no size.
    (1.0 + size.x.max(size.y)).ln() + INK_WEIGHT * (1.0 + ink).ln()
}
