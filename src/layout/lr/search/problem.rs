//! What is searched: a linear extension, and heights on a grid.

use std::ops::Range;

use super::tally::Segment;
use crate::layout::bodies::Bodies;
use crate::layout::{Drawing, Layout, Point, Structure, clearance, pitch};
use crate::order::{Cover, Element, LinearExtension, Poset};

/// An index of a chain, from the left.
pub(super) type Column = i32;
/// A y in steps of the grid, from the bottom.
pub(super) type Height = i32;

/// Grid steps from one row to the next.
pub(super) const ROW: Height = 8;
/// The least that an edge may rise. Anything under a row costs a little.
const LEAST_RISE: Height = 4;

/// A drawing may have this many rows for each level of the poset, which gives elements room to dodge edges.
const ROWS_PER_LEVEL: f64 = 1.4;
/// Edges keep this much more than the radius from an element, so that rounding makes no graze.
const CLEARANCE_MARGIN: f32 = 0.03;

/// Among more boxes the long edges cannot miss them all, and trying only adds crossings. They avoid the middles.
const MOST_BOXES_TO_AVOID: usize = 700;
/// How much further a picture is expected to be spread for each edge that an element has beyond one.
const SPREAD_PER_DENSITY: f64 = 0.6;
/// The untidiness of a grid step of an edge's length. It sets the unit of the others.
const UNTIDINESS_OF_LENGTH: f32 = 4.0;
/// The untidiness of each grid step by which a vertical edge is shorter than a row, which crowds its discs.
const UNTIDINESS_OF_SHORTNESS: i32 = 40;
/// The untidiness of each grid step by which a slanted edge rises less than a row.
const UNTIDINESS_OF_FLATNESS: i32 = 16;
/// A slanted edge to a tip may rise this much before it is a spike.
const RISE_OF_A_SPIKE: Height = 2 * ROW;
/// The untidiness of each grid step beyond that, for each edge that a poset has more than elements, and at most. In a
/// tree, length alone is dear enough.
const UNTIDINESS_OF_SPIKE_PER_SURPLUS_EDGE: usize = 3;
const MOST_UNTIDINESS_OF_SPIKE: usize = 24;
/// The untidiness of an element at each grid step above a row. The simpler the fraction, the better it looks.
const UNTIDINESS_OFF_ROW: [i32; ROW as usize] = [0, 60, 50, 60, 30, 60, 50, 60];

/// Whether crossings with the edges inside a chain count.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Verticals {
    Counted,
    Ignored,
}

/// An element that must stay where it is.
pub(super) struct Pin {
    element: Element,
    column: Column,
    height: Height,
}

/// The poset and the bounds on its placements, which all walkers share.
pub(super) struct Problem<'a> {
    pub poset: &'a Poset,
    /// An *edge* is an index into this.
    pub covers: Vec<Cover>,
    /// For each element, the edges that end at it.
    pub edges_at: Vec<Vec<u32>>,
    pub most_chains: usize,
    /// It keeps the drawing from buying crossings with a tall shape.
    pub greatest_height: Height,
    pub verticals: Verticals,
    /// No drawing has fewer.
    pub least_crossings: i32,
    pub pins: Vec<Pin>,
    /// The least that an edge may rise, which keeps the discs of a chain apart.
    pub least_rise: Height,
    /// The grid steps that are as long in the picture as a column is wide.
    steps_per_column: f32,
    obstacle: Obstacle,
    /// For each edge, the untidiness of a grid step by which it is a spike.
    spike_prices: Vec<i32>,
}

/// What an edge must keep out of around each element, in grid steps. The search takes all elements to be alike.
#[derive(Clone, Copy)]
enum Obstacle {
    Disc { radius: f32 },
    Box { half_width: f32, half_height: f32 },
}

impl Obstacle {
    fn of(poset: &Poset, pitch: Point) -> Self {
        let bodies = Bodies::of(poset);
        let spread = expected_spread(poset);
        let steps = |length: f64| (length / spread / pitch.y) as f32 * ROW as f32 + CLEARANCE_MARGIN * ROW as f32;
        if !bodies.form.is_boxed() || poset.len() > MOST_BOXES_TO_AVOID {
            let radius = Drawing::radius_for(poset).max(clearance::LEAST_MARGIN * spread);
            return Self::Disc { radius: steps(radius) };
        }
        let mut halves: Vec<Point> = poset.elements().map(|element| bodies[element].half).collect();
        halves.sort_by(|a, b| a.x.total_cmp(&b.x));
        let typical = halves[halves.len() / 2];
        Self::Box { half_width: steps(typical.x), half_height: steps(typical.y) }
    }
}

/// A dense drawing will be spread until its edges are clear, so its elements count as this many times smaller.
pub(super) fn expected_spread(poset: &Poset) -> f64 {
    let density = poset.cover_count() as f64 / poset.len().max(1) as f64;
    1.0 + SPREAD_PER_DENSITY * (density - 1.0).clamp(0.0, 2.0)
}

fn least_rise(poset: &Poset) -> Height {
    LEAST_RISE.max((2.0 * Drawing::radius_for(poset) * f64::from(ROW)).ceil() as Height)
}

/// One LR drawing on the grid.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Placement {
    /// The element at each place of the linear extension.
    pub order: Vec<Element>,
    /// By element. They follow from the order.
    pub columns: Vec<Column>,
    /// By element.
    pub heights: Vec<Height>,
}

/// How many rows a drawing of this many chains may take.
fn most_rows(poset: &Poset, most_chains: usize) -> i32 {
    let rows = (ROWS_PER_LEVEL * poset.height() as f64).max(most_chains as f64).ceil() as i32 + 1;
    // Fewer are worth it if the narrow lanes can then be used, as long as each level still has a row and a half.
    let narrow_rows = i32::from(i16::MAX) / (ROW * (most_chains as i32 + 1));
    if 2 * narrow_rows > 3 * poset.height() as i32 { rows.min(narrow_rows) } else { rows }
}

/// A diagram has no triangle, so by Euler's formula a planar one has at most 2n − 4 edges. Each further one crosses.
fn crossings_by_euler(poset: &Poset) -> i32 {
    if poset.len() <= 2 {
        return 0;
    }
    let most_planar_edges = 2 * poset.len() - 4;
    poset.cover_count().saturating_sub(most_planar_edges) as i32
}

/// A tip is a maximal or minimal element with two neighbours, which are on one level. Pulling one far out saves
/// crossings cheaply, and is the first thing that a reader sees.
fn spike_prices(poset: &Poset) -> Vec<i32> {
    let surplus = poset.cover_count().saturating_sub(poset.len());
    let price = (surplus * UNTIDINESS_OF_SPIKE_PER_SURPLUS_EDGE).min(MOST_UNTIDINESS_OF_SPIKE) as i32;
    let levels = poset.levels();
    let is_tip = |element: Element| match (poset.lower_covers(element), poset.upper_covers(element)) {
        (&[one, other], []) | ([], &[one, other]) => levels[one] == levels[other],
        _ => false,
    };
    poset.covers().map(|cover| if is_tip(cover.lower) || is_tip(cover.upper) { price } else { 0 }).collect()
}

impl<'a> Problem<'a> {
    pub fn new(poset: &'a Poset, most_chains: usize, verticals: Verticals) -> Self {
        let covers: Vec<Cover> = poset.covers().collect();
        let mut edges_at = vec![Vec::new(); poset.len()];
        for (edge, cover) in (0..).zip(&covers) {
            edges_at[cover.lower].push(edge);
            edges_at[cover.upper].push(edge);
        }
        let least_crossings = match verticals {
            Verticals::Counted => crossings_by_euler(poset),
            Verticals::Ignored => 0,
        };
        let pitch = pitch::of(poset);
        Self {
            poset,
            covers,
            edges_at,
            most_chains,
            greatest_height: most_rows(poset, most_chains) * ROW,
            verticals,
            least_crossings,
            pins: Vec::new(),
            least_rise: least_rise(poset),
            steps_per_column: (pitch.x / pitch.y) as f32 * ROW as f32,
            obstacle: Obstacle::of(poset, pitch),
            spike_prices: spike_prices(poset),
        }
    }

    /// Widens the bounds until they hold `start`.
    pub fn make_room_for(&mut self, start: &Placement) {
        self.most_chains = self.most_chains.max(start.chain_count());
        self.greatest_height = start.heights.iter().copied().fold(self.greatest_height, Height::max);
    }

    /// Pins those chains of `start` that hold one of `elements`.
    pub fn pin_chains_of(&mut self, elements: &[Element], start: &Placement) {
        for element in self.poset.elements() {
            let column = start.columns[element];
            if elements.iter().any(|&pinned| start.columns[pinned] == column) {
                self.pins.push(Pin { element, column, height: start.heights[element] });
            }
        }
    }

    /// Elements and edges together, by which the effort is scaled.
    pub fn size(&self) -> f64 {
        (self.poset.len() + self.covers.len()) as f64
    }

    /// Of the grid, which has a spare column on the left.
    pub fn area(&self) -> i64 {
        (self.most_chains as i64 + 1) * i64::from(self.greatest_height)
    }

    /// An edge, and what it costs the eye: its length, and more if it rises less than a row or is a spike.
    #[inline(always)]
    pub fn segment(&self, edge: usize, at: &Placement) -> (Segment, i32) {
        let Cover { lower, upper } = self.covers[edge];
        let (x, y) = (at.columns[lower], at.heights[lower]);
        let run = at.columns[upper] - x;
        let rise = at.heights[upper] - y;
        let across = run as f32 * self.steps_per_column;
        let length = (across * across + rise as f32 * rise as f32).sqrt();
        let per_missing_step = if run == 0 { UNTIDINESS_OF_SHORTNESS } else { UNTIDINESS_OF_FLATNESS };
        let mut untidiness = (UNTIDINESS_OF_LENGTH * length) as i32 + per_missing_step * (ROW - rise).max(0);
        let segment = if run != 0 {
            untidiness += self.spike_prices[edge] * (rise - RISE_OF_A_SPIKE).max(0);
            let area = match self.obstacle {
                Obstacle::Disc { radius } => radius * length,
                Obstacle::Box { half_width, half_height } => half_width * rise as f32 + half_height * across,
            };
            Segment { x, y, run, rise, reach: (area / self.steps_per_column) as i32 + 1 }
        } else if self.verticals == Verticals::Counted {
            Segment { x, y, run, rise, reach: 0 }
        } else {
            Segment { x, y, run, rise: 0, reach: 0 }
        };
        (segment, untidiness)
    }

    /// What an element costs the eye for being off the rows.
    #[inline(always)]
    pub fn off_row(height: Height) -> i32 {
        UNTIDINESS_OFF_ROW[(height % ROW) as usize]
    }

    /// Whether every pinned element is where it was, and no other has joined its column.
    pub fn keeps_pins(&self, at: &Placement) -> bool {
        if self.pins.is_empty() {
            return true;
        }
        let has_stayed = |pin: &Pin| at.columns[pin.element] == pin.column && at.heights[pin.element] == pin.height;
        let is_pinned = |column: Column| self.pins.iter().any(|pin| pin.column == column);
        self.pins.iter().all(has_stayed)
            && at.columns.iter().filter(|&&column| is_pinned(column)).count() == self.pins.len()
    }

    /// A placement as a drawing, lowered by whole rows to the bottom one unless something is pinned.
    pub fn drawing(&self, at: &Placement) -> Drawing {
        let lowest = at.heights.iter().copied().min().unwrap_or(0);
        let floor = if self.pins.is_empty() { lowest - lowest % ROW } else { 0 };
        let chains = LinearExtension::trusted(self.poset, at.order.clone());
        let position = |(x, &height): (f64, &Height)| Point::new(x, f64::from(height - floor) / f64::from(ROW));
        let positions = pitch::x_of_each(self.poset, &chains).into_iter().zip(&at.heights).map(position).collect();
        Drawing::new(Layout::Lr, self.poset, positions, Structure::Chains(chains))
    }
}

impl Placement {
    /// The rows are rounded to the grid, and raised where that leaves an edge too flat.
    pub fn new(poset: &Poset, chains: &LinearExtension, row_of: impl Fn(Element) -> f64) -> Self {
        let mut heights = vec![0; poset.len()];
        let least_rise = least_rise(poset);
        for &element in chains.order() {
            let least = poset.lower_covers(element).iter().map(|&lower| heights[lower] + least_rise).max().unwrap_or(0);
            let wanted = (row_of(element) * f64::from(ROW)).round() as Height;
            heights[element] = least.max(wanted);
        }
        let columns = chains.chain_of_each().into_iter().map(|column| column as Column).collect();
        Self { order: chains.order().to_vec(), columns, heights }
    }

    /// The placement nearest to a drawing of these chains.
    pub fn of(poset: &Poset, chains: &LinearExtension, drawing: &Drawing) -> Self {
        Self::new(poset, chains, |element| drawing.positions[element].y)
    }

    pub fn chain_count(&self) -> usize {
        self.order.last().map_or(0, |&last| self.columns[last] as usize + 1)
    }

    /// The places of the chain that holds this place.
    pub fn chain_around(&self, place: usize) -> Range<usize> {
        let column = self.columns[self.order[place]];
        let in_chain = |element: &&Element| self.columns[**element] == column;
        let below = self.order[..place].iter().rev().take_while(in_chain).count();
        let from_here = self.order[place..].iter().take_while(in_chain).count();
        place - below..place + from_here
    }

    /// Where an element is, given that it is at one of these places.
    pub fn place_among(&self, places: Range<usize>, element: Element) -> usize {
        let offset = self.order[places.clone()].iter().position(|&other| other == element);
        places.start + offset.expect("a carry only permutes the places that it spans")
    }

    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        self.order.copy_from_slice(&other.order);
        self.columns.copy_from_slice(&other.columns);
        self.heights.copy_from_slice(&other.heights);
    }
}
