//! Making a drawing keep its promises again after its elements have moved.
//!
//! The means grow cruder in turn: the [`Placer`] moves elements to clear places, the whole drawing is spread out,
//! elements are pushed just far enough for the hard promises, and at last the poset is drawn afresh.

use std::collections::{BTreeSet, HashMap};

use super::clearance::{self, odd_fraction};
use super::element_tree::ElementTree;
use super::placer::{Changes, Placer};
use super::validity::{self, Flaw};
use super::{Drawing, Layout, Options, Point, Recorder, Structure, book, crossings, following, lr, pitch};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// The distance between two centres, in radii, at which discs are safely apart.
pub(super) const RADII_APART: f64 = 2.02;
/// An element this near an edge counts as lying on it, however small the drawing.
const ON_EDGE: f64 = 1e-5;
/// Pushing one element can put another in the way, but seldom this often in a row.
const PUSHING_ROUNDS: usize = 12;
/// The most pushes that parting the discs may take. A heap of n discs takes n² of them.
const MOST_PUSHES: usize = 5_000_000;
/// In a drawing that is this many times as wide as high, long edges are too flat to miss every element.
const TOO_FLAT: f64 = 100.0;
/// The factors by which a drawing is spread to get its edges clear of its discs, the least first.
const SPREADS: [f64; 5] = [1.25, 1.5, 2.0, 3.0, 4.0];
/// With more elements and covers than this, spreading seldom clears a drawing and each try is slow.
const MOST_TO_SPREAD: usize = 400;
/// A drawing made afresh stands in for an edit, which should be quick, so it gets less than the usual effort.
const AFRESH_HURRY: u32 = 7;

/// The last step of every change by hand: the hard promises, the structure and the count.
pub(super) fn finished(poset: &Poset, mut drawing: Drawing, budget: &Budget) -> Drawing {
    let edges = drawing.diagram(poset);
    if validity::check_geometry(&edges, &drawing).is_err() && make_valid(&edges, &mut drawing).is_err() {
        return afresh(poset, drawing.layout, budget);
    }
    following::update_structure(poset, &mut drawing);
    drawing.counted(&edges)
}

/// A valid drawing that is as like this one as can be, whatever is wrong with it.
pub(super) fn rebuilt(poset: &Poset, mut drawing: Drawing, budget: &Budget) -> Drawing {
    let edges = drawing.diagram(poset);
    match &drawing.structure {
        Structure::Book(book) if validity::is_book_of(poset, book) => return book::draw(poset, book.clone()),
        Structure::Book(_) => return afresh(poset, Layout::Book, budget),
        _ if validity::check_fit(&edges, &drawing).is_err() => return afresh(poset, drawing.layout, budget),
        _ => {}
    }
    if validity::check_structure(poset, &drawing).is_err() {
        restore_structure(poset, &mut drawing);
    }
    if validity::check_geometry(&edges, &drawing).is_err() {
        make_rising(&edges, &mut drawing);
        drawing.radius = drawing.natural_radius(poset);
        clear(&edges, &mut drawing, budget);
    }
    finished(poset, drawing, budget)
}

fn restore_structure(poset: &Poset, drawing: &mut Drawing) {
    if !drawing.layout.may_bend() {
        drawing.bends.clear();
    }
    match &drawing.structure {
        Structure::Chains(chains) if validity::is_extension_of(poset, chains) => {
            for (position, x) in drawing.positions.iter_mut().zip(pitch::x_of_each(poset, chains)) {
                position.x = x;
            }
        }
        Structure::Dominance(_) => following::read_realizer(poset, drawing),
        Structure::Spatial(spatial) if spatial.fits(poset) => {}
        Structure::Chains(_) | Structure::Spatial(_) => drawing.structure = Structure::Plain,
        _ => {}
    }
}

/// A drawing that owes nothing to an earlier one: by `layout` if that can serve, and else by the greedy rule.
pub(super) fn afresh(poset: &Poset, layout: Layout, budget: &Budget) -> Drawing {
    let options = Options { budget: budget.clone(), hurry: AFRESH_HURRY, ..Options::default() };
    let drawn = layout.suited_to(poset.len()).draw(poset, &options, &mut Recorder::off());
    if let Ok(drawing) = drawn
        && validity::check_geometry(poset, &drawing).is_ok()
    {
        return drawing;
    }
    let mut drawing = lr::greedy(poset, &mut Recorder::off());
    if validity::check_geometry(poset, &drawing).is_ok() {
        return drawing;
    }
    // Nothing cruder is left, so this is the answer even if a flaw remains.
    let _ = make_valid(poset, &mut drawing);
    drawing.counted(poset)
}

/// Gets every edge clear of every disc, as far as moving elements and spreading the drawing can.
pub(super) fn clear(edges: &Poset, drawing: &mut Drawing, budget: &Budget) {
    Placer::new(edges, drawing, budget).clear(&Changes::everything(edges));
    spread_until_clear(edges, drawing, budget);
}

/// Spreads the drawing by the least factor at which the placer can get every edge clear of every disc, if there is one.
pub(super) fn spread_until_clear(edges: &Poset, drawing: &mut Drawing, budget: &Budget) {
    spread_and(edges, drawing, |spread| Placer::new(edges, spread, budget).clear(&Changes::everything(edges)));
}

/// Spreads the drawing by the least factor at which it is clear after `adjust`, if there is one.
pub(super) fn spread_and(edges: &Poset, drawing: &mut Drawing, adjust: impl Fn(&mut Drawing)) {
    if edges.len() + edges.cover_count() > MOST_TO_SPREAD || clearance::is_clear(edges, drawing) {
        return;
    }
    for factor in SPREADS {
        // The columns of an LR drawing are where their labels put them.
        let sideways = if drawing.chains().is_some() { 1.0 } else { factor };
        let mut spread = drawing.clone();
        spread.scale(Point::new(sideways, factor));
        spread.keep_discs_visible();
        adjust(&mut spread);
        if clearance::is_clear(edges, &spread) && validity::check_geometry(edges, &spread).is_ok() {
            *drawing = spread;
            return;
        }
    }
}

/// Pushes elements just far enough for the hard promises about discs and edges: upward in an LR drawing, and
/// otherwise to the right. The crossings are left uncounted.
pub(super) fn make_valid(edges: &Poset, drawing: &mut Drawing) -> Result<(), Flaw> {
    for _ in 0..PUSHING_ROUNDS {
        drawing.keep_discs_visible();
        make_rising(edges, drawing);
        if drawing.chains().is_none() && part_discs(edges, drawing).is_none() {
            break;
        }
        for cover in crossings::bent_along_others(edges, drawing) {
            drawing.bends.remove(&cover);
        }
        let stuck = lying_on_edges(edges, drawing);
        if stuck.is_empty() && validity::check_all_but_centres(edges, drawing).is_ok() {
            return Ok(());
        }
        let size = drawing.bounds().size();
        if size.y > 0.0 && size.x > TOO_FLAT * size.y {
            drawing.scale(Point::new(1.0, (size.x / (2.0 * size.y)).floor()));
        }
        for element in stuck {
            if drawing.chains().is_some() {
                drawing.positions[element].y += odd_fraction(element);
            } else {
                drawing.positions[element].x += odd_fraction(element);
            }
        }
    }
    validity::check_geometry(edges, drawing)
}

/// Raises each element that is not above its lower covers, or that touches the one below it in its chain.
fn make_rising(edges: &Poset, drawing: &mut Drawing) {
    let apart = RADII_APART * drawing.radius;
    let has_columns = drawing.chains().is_some();
    for &element in edges.bottom_up() {
        for &lower in edges.lower_covers(element) {
            let below = drawing.positions[lower];
            let at = &mut drawing.positions[element];
            if at.y <= below.y {
                at.y = below.y + 1.0;
            }
            if has_columns && at.x == below.x {
                at.y = at.y.max(below.y + apart);
            }
        }
    }
    let falling: Vec<_> = drawing.bends.keys().copied().filter(|&cover| !drawing.rises(cover)).collect();
    for cover in falling {
        drawing.bends.remove(&cover);
    }
}

/// From the left, pushes each element to the right until its disc is free. `None` if that takes too long.
fn part_discs(edges: &Poset, drawing: &mut Drawing) -> Option<()> {
    let mut placed = Discs { apart: RADII_APART * drawing.radius, by_cell: HashMap::new() };
    let mut from_left: Vec<Element> = edges.elements().collect();
    from_left.sort_by(|&a, &b| drawing.positions[a].x.total_cmp(&drawing.positions[b].x));
    let mut pushes_left = MOST_PUSHES;
    for element in from_left {
        let at = &mut drawing.positions[element];
        while let Some(other) = placed.overlapping(*at) {
            pushes_left = pushes_left.checked_sub(1)?;
            at.x = other.x + placed.apart + odd_fraction(element);
        }
        placed.add(*at);
    }
    Some(())
}

/// Centres in a grid whose cells are as wide as two centres must be apart.
struct Discs {
    apart: f64,
    by_cell: HashMap<(i64, i64), Vec<Point>>,
}

impl Discs {
    fn cell(&self, at: Point) -> (i64, i64) {
        ((at.x / self.apart).floor() as i64, (at.y / self.apart).floor() as i64)
    }

    fn add(&mut self, at: Point) {
        self.by_cell.entry(self.cell(at)).or_default().push(at);
    }

    /// A centre that is too near this one.
    fn overlapping(&self, at: Point) -> Option<Point> {
        let (column, row) = self.cell(at);
        for row in row.saturating_sub(1)..=row.saturating_add(1) {
            for column in column.saturating_sub(1)..=column.saturating_add(1) {
                let Some(centres) = self.by_cell.get(&(column, row)) else { continue };
                if let Some(&other) = centres.iter().find(|other| other.distance(at) < self.apart) {
                    return Some(other);
                }
            }
        }
        None
    }
}

fn lying_on_edges(edges: &Poset, drawing: &Drawing) -> BTreeSet<Element> {
    // Twice the limit, so that a push which enlarges the drawing leaves none on it.
    let distance = ON_EDGE.max(2.0 * crossings::TOUCHING * drawing.size());
    let tree = ElementTree::new(&drawing.positions);
    let mut stuck = BTreeSet::new();
    let mut passed = Vec::new();
    for cover in edges.covers() {
        clearance::passed_by(&tree, drawing, cover, distance, &mut passed);
        stuck.extend(&passed);
    }
    stuck
}
