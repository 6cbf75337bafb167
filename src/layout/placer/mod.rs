//! Finding clear places for a few elements while the rest of the drawing stands still.
//!
//! Each move takes time linear in the drawing. All the moves of one [`Placer`] share a fixed amount of work, so on a
//! large drawing it gives up early and leaves the hard promises to [`super::repair`].

mod group;

use std::collections::VecDeque;
use std::f64::consts::TAU;

use fixedbitset::FixedBitSet;

use super::element_tree::ElementTree;
use super::moving::GRID;
use super::{Drawing, Point, Structure, clearance};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;
use group::{Crowding, Group};

/// Roughly the most distances that one placer works out, which keeps an edit instant.
const WORK: usize = 20_000_000;
/// Setting an edge aside for a move costs about as much as this many distances.
const WORK_PER_EDGE: usize = 4;
/// How far an element may step aside, nearest first.
const STEPS_ASIDE: [f64; 14] = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, FURTHEST];
const FURTHEST: f64 = 4.0;
/// The directions in which an element that is free to go anywhere looks for a place.
const DIRECTIONS: u32 = 16;
/// An element that finds no place near where it was dropped tries this many on the way back.
const STOPS_ON_THE_WAY_BACK: u32 = 16;
/// A new element tries this many grid steps to either side of its neighbours.
const STEPS_TO_EACH_SIDE: u32 = 16;
/// New elements are placed again this often, once all their edges are there.
const REFINING_ROUNDS: usize = 3;
/// A move that clears one edge can be what another was waiting for.
const CLEARING_ROUNDS: usize = 6;
/// A drawing with more grazes than this is too dense to be cleared one by one.
const MOST_GRAZES: usize = 200;
/// Next to an edit an edge keeps this many margins from an element, so that a gap shows.
const MARGINS_AFTER_AN_EDIT: f64 = 1.1;

/// The costs of a place, beside its [`Crowding`]. A crossing is worth a detour of some columns.
const CROSSING_COST: f64 = 8.0;
/// For each unit that an element of the old picture moves. A new one has no place to lose, and pays 1.
const DISTURBANCE_COST: f64 = 6.0;
/// For the square of each column that an edge of a new element runs sideways.
const SLANT_COST: f64 = 0.5;
/// For each unit that a new element is nearer than [`NEIGHBOURLY`] to another in its row.
const JOSTLING_COST: f64 = 12.0;
/// The usual distance between neighbours in a row.
const NEIGHBOURLY: f64 = 1.0;
/// Costs that differ by less are equal but for rounding.
const NO_GAIN: f64 = 1e-6;

/// What an edit has changed. Grazes that involve none of it were there before, and are left alone.
pub(super) struct Changes {
    /// The elements that had no place before.
    pub added: FixedBitSet,
    /// The elements that are not where they were, the added ones included.
    pub moved: FixedBitSet,
    /// The edges that are new or take another route, by their indices.
    pub rerouted: FixedBitSet,
    /// How many margins an edge must keep from an element.
    margins: f64,
}

impl Changes {
    /// No change yet.
    pub(super) fn none(edges: &Poset) -> Self {
        Self {
            added: FixedBitSet::with_capacity(edges.len()),
            moved: FixedBitSet::with_capacity(edges.len()),
            rerouted: FixedBitSet::with_capacity(edges.cover_count()),
            margins: MARGINS_AFTER_AN_EDIT,
        }
    }

    /// Every graze counts.
    pub(super) fn everything(edges: &Poset) -> Self {
        let mut changes = Self { margins: 1.0, ..Self::none(edges) };
        changes.moved.insert_range(..);
        changes
    }

    fn has_moved(&self, element: Element) -> bool {
        self.moved.contains(element.index())
    }
}

/// The ways in which an element may step aside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Leeway {
    /// It keeps its row.
    Sideways,
    /// It keeps its column.
    Vertical,
    Any,
}

impl Leeway {
    /// The steps, the shortest first, and among equals the flattest, since heights mean more than columns.
    fn steps(self) -> Vec<Point> {
        let mut directions = match self {
            Self::Vertical => vec![Point::new(0.0, 1.0), Point::new(0.0, -1.0)],
            Self::Sideways | Self::Any => vec![Point::new(1.0, 0.0), Point::new(-1.0, 0.0)],
        };
        if self == Self::Any {
            for turn in 1..DIRECTIONS / 2 {
                let (sin, cos) = (TAU * f64::from(turn) / f64::from(DIRECTIONS)).sin_cos();
                directions.extend([Point::new(cos, sin), Point::new(cos, -sin)]);
            }
            directions.sort_by(|a, b| a.y.abs().total_cmp(&b.y.abs()));
        }
        STEPS_ASIDE.iter().flat_map(|&distance| directions.iter().map(move |&way| way * distance)).collect()
    }
}

/// A move, and by how much it lowers the cost.
struct Offer {
    group: Group,
    by: Point,
    gain: f64,
}

/// Moves elements of a drawing whose edges rise, and keeps them rising. It leaves the crossings uncounted.
pub(super) struct Placer<'a> {
    edges: &'a Poset,
    drawing: &'a mut Drawing,
    tree: ElementTree,
    /// An edge that is nearer than this to an element grazes it.
    margin: f64,
    /// New elements that have no place yet. They and their edges are in nobody's way.
    waiting: FixedBitSet,
    work_left: usize,
    budget: &'a Budget,
}

impl<'a> Placer<'a> {
    pub(super) fn new(edges: &'a Poset, drawing: &'a mut Drawing, budget: &'a Budget) -> Self {
        Self {
            edges,
            tree: ElementTree::new(&drawing.positions),
            margin: clearance::margin(drawing),
            waiting: FixedBitSet::with_capacity(edges.len()),
            work_left: WORK,
            drawing,
            budget,
        }
    }

    /// Gives new elements their columns: near their neighbours, clear of edges, and with few crossings.
    /// Those that are connected to nothing in the picture go to its right. Heights stay.
    pub(super) fn place_new(&mut self, added: &FixedBitSet) {
        self.waiting.union_with(added);
        let old = self.edges.elements().filter(|&element| self.is_placed(element));
        let mut right_edge = old.map(|element| self.drawing.positions[element].x).reduce(f64::max);
        let order = self.outward_order(added);
        for &element in &order {
            let beside_the_rest = right_edge.map_or(0.0, |x| x + NEIGHBOURLY);
            self.drawing.positions[element].x = self.mean_of_neighbours(element).unwrap_or(beside_the_rest);
            self.waiting.remove(element.index());
            if self.has_work_left() {
                self.tree.follow(element, self.drawing.positions[element]);
                self.choose_column(element);
            }
            let x = self.drawing.positions[element].x;
            right_edge = Some(right_edge.map_or(x, |edge| edge.max(x)));
        }
        for _ in 0..REFINING_ROUNDS {
            for &element in &order {
                self.choose_column(element);
            }
        }
    }

    /// The new elements, each after a neighbour that is old or earlier, unless it starts a component.
    fn outward_order(&self, added: &FixedBitSet) -> Vec<Element> {
        let is_new = |element: Element| added.contains(element.index());
        let new: Vec<Element> = self.edges.bottom_up().iter().copied().filter(|&element| is_new(element)).collect();
        let touches_the_old = |element: &Element| self.edges.neighbours(*element).any(|other| !is_new(other));
        let mut queue: VecDeque<Element> = new.iter().copied().filter(touches_the_old).collect();
        let mut starts = new.iter().copied();
        let mut left = added.clone();
        let mut order = Vec::new();
        while let Some(element) = queue.pop_front().or_else(|| starts.next()) {
            if left.contains(element.index()) {
                left.remove(element.index());
                order.push(element);
                queue.extend(self.edges.neighbours(element).filter(|other| left.contains(other.index())));
            }
        }
        order
    }

    fn columns_of_neighbours(&self, element: Element) -> Vec<f64> {
        let placed = self.edges.neighbours(element).filter(|&other| self.is_placed(other));
        placed.map(|other| self.drawing.positions[other].x).collect()
    }

    fn mean_of_neighbours(&self, element: Element) -> Option<f64> {
        let columns = self.columns_of_neighbours(element);
        if columns.is_empty() { None } else { Some(columns.iter().sum::<f64>() / columns.len() as f64) }
    }

    /// Moves a new element to the cheapest of some columns in line with its neighbours.
    fn choose_column(&mut self, element: Element) {
        if !self.has_work_left() {
            return;
        }
        let start = self.drawing.positions[element];
        let neighbours = self.columns_of_neighbours(element);
        let middle = self.mean_of_neighbours(element).unwrap_or(start.x);
        // The grid is counted from a neighbour, so that edges can be vertical and slopes repeat.
        let origin = neighbours.first().copied().unwrap_or(middle);
        let on_grid = origin + ((middle - origin) / GRID).round() * GRID;
        let mut columns = vec![start.x, middle, on_grid];
        for step in 1..=STEPS_TO_EACH_SIDE {
            columns.extend([on_grid + GRID * f64::from(step), on_grid - GRID * f64::from(step)]);
        }
        let reach = columns.iter().map(|x| (x - start.x).abs()).fold(0.0, f64::max);
        let Some(group) = self.group_of(element, reach) else { return };
        let mut least_cost = f64::INFINITY;
        let mut best = Point::ZERO;
        for x in columns {
            let by = Point::new(x - start.x, 0.0);
            let Some(crowding) = self.crowding(&group, by) else { break };
            let slant: f64 = neighbours.iter().map(|other| (x - other) * (x - other)).sum();
            let cost = crowding.cost()
                + CROSSING_COST * group.crossings(by) as f64
                + SLANT_COST * slant
                + JOSTLING_COST * self.jostling(element, start + by);
            if cost < least_cost - NO_GAIN {
                least_cost = cost;
                best = by;
            }
        }
        self.shift(&group, best);
    }

    /// By how much an element at this place would be too near others that are about level with it.
    fn jostling(&self, element: Element, at: Point) -> f64 {
        let positions = &self.drawing.positions;
        let mut shortfall = 0.0;
        self.tree.near_point(positions, at, NEIGHBOURLY, |other, distance| {
            let is_level = (positions[other].y - at.y).abs() < 2.0 * self.drawing.radius;
            if other != element && self.is_placed(other) && is_level {
                shortfall += NEIGHBOURLY - distance;
            }
        });
        shortfall
    }

    /// Moves elements that have just been dropped to the nearest clear place, if need be on the way `back` to where
    /// they came from. Where the drawing is too dense for that, they only get off centres and discs.
    pub(super) fn give_way(&mut self, members: &FixedBitSet, back: Point) {
        let leeway = if self.drawing.chains().is_some() { Leeway::Vertical } else { Leeway::Any };
        let group = Group::new(self, members.clone(), FURTHEST.max(back.length()));
        let mut steps = vec![Point::ZERO];
        steps.extend(leeway.steps());
        steps.extend(
            (1..=STOPS_ON_THE_WAY_BACK).map(|stop| back * (f64::from(stop) / f64::from(STOPS_ON_THE_WAY_BACK))),
        );
        steps.retain(|&by| group.keeps_rising(by));
        steps.sort_by(|a, b| a.length().total_cmp(&b.length()));

        let was_clear = self.crowding(&group, back).is_some_and(Crowding::is_clear);
        let mut nearest_clear: Option<Point> = None;
        let mut nearest_valid = None;
        for by in steps {
            // A plain gap is worth a short step beyond the first place that is barely clear, but no more.
            if nearest_clear.is_some_and(|clear| by.length() > clear.length() + GRID) {
                break;
            }
            // Those that had no clear place before do not go far from the pointer for one.
            if !was_clear && nearest_valid.is_some() && by.length() > NEIGHBOURLY {
                break;
            }
            let Some(crowding) = self.crowding(&group, by) else { break };
            if crowding == Crowding::default() {
                nearest_clear = Some(by);
                break;
            }
            if crowding.is_clear() {
                nearest_clear.get_or_insert(by);
            }
            if crowding.touches == 0 {
                nearest_valid.get_or_insert(by);
            }
        }
        self.shift(&group, nearest_clear.or(nearest_valid).unwrap_or(Point::ZERO));
    }

    /// Ends the grazes and overlaps that come from these changes, each by the cheapest move of an element involved.
    pub(super) fn clear(&mut self, changes: &Changes) {
        let leeways: &[Leeway] = match self.drawing.structure {
            Structure::Chains(_) => &[Leeway::Vertical],
            Structure::Layered(_) => &[Leeway::Sideways],
            _ => &[Leeway::Sideways, Leeway::Any],
        };
        for &leeway in leeways {
            self.clear_with(leeway, changes);
        }
    }

    /// As [`Self::clear`], for a drawing whose heights must stay.
    pub(super) fn clear_sideways(&mut self, changes: &Changes) {
        self.clear_with(Leeway::Sideways, changes);
    }

    fn clear_with(&mut self, leeway: Leeway, changes: &Changes) {
        let steps = leeway.steps();
        let least_distance = changes.margins * self.margin;
        for _ in 0..CLEARING_ROUNDS {
            let Some(conflicts) = self.conflicts(changes, least_distance) else { return };
            let mut any_moved = false;
            for conflict in conflicts {
                if !conflict.lasts(self.drawing, least_distance) {
                    continue;
                }
                let offers = conflict.parties().into_iter().filter_map(|party| self.best_offer(party, &steps, changes));
                if let Some(offer) = offers.max_by(|a, b| a.gain.total_cmp(&b.gain)) {
                    self.shift(&offer.group, offer.by);
                    any_moved = true;
                }
            }
            if !any_moved {
                return;
            }
        }
    }

    /// What the changes have brought too near. `None` if it is too much to deal with.
    fn conflicts(&self, changes: &Changes, least_distance: f64) -> Option<Vec<Conflict>> {
        if !self.has_work_left() {
            return None;
        }
        let positions = &self.drawing.positions;
        let moved: Vec<Element> = changes.moved.ones().map(Element::new).collect();
        let mut conflicts = Vec::new();
        for &element in &moved {
            self.tree.near_point(positions, positions[element], 2.0 * self.drawing.radius, |other, _| {
                if other != element {
                    conflicts.push(Conflict::Overlap(element, other));
                }
            });
            if conflicts.len() > MOST_GRAZES {
                return None;
            }
        }
        let tree_of_moved = ElementTree::of(moved, positions);
        let mut passed = Vec::new();
        for (index, cover) in self.edges.covers().enumerate() {
            let has_changed =
                changes.rerouted.contains(index) || changes.has_moved(cover.lower) || changes.has_moved(cover.upper);
            let tree = if has_changed { &self.tree } else { &tree_of_moved };
            clearance::passed_by(tree, self.drawing, cover, least_distance, &mut passed);
            conflicts.extend(passed.iter().map(|&element| Conflict::Graze(cover, element)));
            if conflicts.len() > MOST_GRAZES {
                return None;
            }
        }
        Some(conflicts)
    }

    /// The step of one element that gains most, if any leaves it less crowded.
    fn best_offer(&mut self, element: Element, steps: &[Point], changes: &Changes) -> Option<Offer> {
        let group = self.group_of(element, FURTHEST)?;
        let cost_now = self.crowding(&group, Point::ZERO)?.cost();
        let crossings_now = group.crossings(Point::ZERO) as f64;
        let cost_per_unit = if changes.added.contains(element.index()) { 1.0 } else { DISTURBANCE_COST };
        let mut best = Offer { group, by: Point::ZERO, gain: NO_GAIN };
        for &by in steps {
            let most_gain = cost_now - cost_per_unit * by.length();
            if most_gain <= best.gain {
                break;
            }
            if !best.group.keeps_rising(by) {
                continue;
            }
            let Some(crowding) = self.crowding(&best.group, by) else { break };
            let gain = most_gain - crowding.cost();
            if gain > best.gain {
                let more_crossings = (best.group.crossings(by) as f64 - crossings_now).max(0.0);
                let gain = gain - CROSSING_COST * more_crossings;
                if gain > best.gain {
                    best.gain = gain;
                    best.by = by;
                }
            }
        }
        if best.by == Point::ZERO { None } else { Some(best) }
    }

    fn is_placed(&self, element: Element) -> bool {
        !self.waiting.contains(element.index())
    }

    fn has_work_left(&self) -> bool {
        self.work_left > 0 && !self.budget.is_spent()
    }

    /// Pays for some work. `None` if too little is left, and then no more is done.
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.saturating_sub(work);
        self.has_work_left().then_some(())
    }

    fn group_of(&mut self, element: Element, reach: f64) -> Option<Group> {
        self.spend(self.edges.len() + WORK_PER_EDGE * self.edges.cover_count())?;
        let mut members = FixedBitSet::with_capacity(self.edges.len());
        members.insert(element.index());
        Some(Group::new(self, members, reach))
    }

    fn crowding(&mut self, group: &Group, by: Point) -> Option<Crowding> {
        self.spend(group.work_per_place())?;
        let mut hits = 0;
        let crowding = group.crowding(self, by, &mut hits);
        self.work_left = self.work_left.saturating_sub(hits);
        Some(crowding)
    }

    fn shift(&mut self, group: &Group, by: Point) {
        if by == Point::ZERO {
            return;
        }
        self.drawing.shift(&group.members, by);
        if let [index] = group.members.ones().collect::<Vec<_>>()[..] {
            self.tree.follow(Element::new(index), self.drawing.positions[index]);
        } else {
            self.tree = ElementTree::new(&self.drawing.positions);
        }
    }
}

/// Two things that are too near.
#[derive(Debug, Clone, Copy)]
enum Conflict {
    Overlap(Element, Element),
    Graze(Cover, Element),
}

impl Conflict {
    /// Whether earlier moves have left it as it was.
    fn lasts(self, drawing: &Drawing, least_distance: f64) -> bool {
        match self {
            Self::Overlap(one, other) => {
                drawing.positions[one].distance(drawing.positions[other]) < 2.0 * drawing.radius
            }
            Self::Graze(cover, element) => drawing.distance_to_edge(element, cover) < least_distance,
        }
    }

    /// The elements whose move could end it.
    fn parties(self) -> Vec<Element> {
        match self {
            Self::Overlap(one, other) => vec![other, one],
            Self::Graze(cover, element) => vec![cover.lower, cover.upper, element],
        }
    }
}
