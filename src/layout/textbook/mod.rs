//! Straight-line diagrams as people draw them for books: few slopes, parallelograms, level ranks and symmetry.
//!
//! | Phase | Result | Files |
//! |---|---|---|
//! | Number each component by its shape, and find its structure | `Skeleton`, `Style` | `skeleton`, `style` |
//! | Anneal many pictures on a grid of whole numbers | `Picture` | `part`, `search`, `starts`, `moves` |
//! | Rate each picture on the way | `Verdict` | `judge`, `bundles`, `meetings` |
//! | Stand the components side by side, and scale | [`Drawing`] | `packing` |
//!
//! Searching for small whole vectors is the idea of Richard Cole, Jon Ducrou and Peter Eklund, "Automated Layout of
//! Small Lattices Using Layer Diagrams".

mod bundles;
mod dragging;
mod grid;
mod judge;
mod lanes;
mod meetings;
mod moves;
mod packing;
mod part;
mod picture;
mod regularity;
mod search;
mod skeleton;
mod starts;
mod story;
mod style;
mod symmetry;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::sync::Arc;

pub(crate) use dragging::dragged;
pub(crate) use regularity::{Cramping, Regularity};
pub(super) use style::possible_symmetries;
pub(super) use symmetry::Motion;

use super::timetable::Timetable;
use super::{Drawing, Layout, LayoutError, Options, Point, Recorder, Structure, clearance, relax, validity};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;
use grid::Spot;
use judge::Verdict;
use part::{Commission, Part};

/// Beyond these the search gets too few moves to find anything, and no book would print the picture.
const MOST_ELEMENTS: usize = 300;
const MOST_COVERS: usize = 2_000;
/// A drawing is enlarged by the least of these at which its discs have room. It takes one of the last ones only if
/// its discs would otherwise overlap, or be cut by edges.
const ENLARGEMENTS: [f64; 13] = [1.0, 1.125, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 12.0];
const ENLARGEMENTS_FOR_COMFORT: usize = 8;
/// In radii: half the distance between two centres, and the distance from a centre to an edge, that look comfortable.
const ROOM_BETWEEN_DISCS: f64 = 1.6;
const ROOM_BESIDE_EDGES: f64 = 1.3;
/// The search ends with this share of a time limit.
const END_OF_SEARCH: f64 = 0.95;

/// The good pictures that the search has found for a poset, and which of them a drawing began as.
#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    /// The positions of each, the best first.
    pictures: Arc<[Vec<Point>]>,
    shown: usize,
}

impl Choice {
    /// Which picture is shown, counted from 1, and how many there are.
    pub(crate) fn number_and_count(&self) -> (usize, usize) {
        (self.shown + 1, self.pictures.len())
    }

    /// The picture after this one, or the first after the last.
    pub(crate) fn next(&self, poset: &Poset, budget: &Budget) -> Drawing {
        Self { pictures: self.pictures.clone(), shown: (self.shown + 1) % self.pictures.len() }.drawing(poset, budget)
    }

    pub(super) fn bytes(&self) -> usize {
        self.pictures.iter().map(|positions| size_of_val(&positions[..])).sum()
    }

    fn drawing(self, poset: &Poset, budget: &Budget) -> Drawing {
        let positions = self.pictures[self.shown].clone();
        let drawing = Drawing::new(Layout::Textbook, poset, positions, Structure::Regular(self));
        let enlarged = ENLARGEMENTS.iter().map(|&factor| {
            let mut enlarged = drawing.clone();
            enlarged.scale(Point::new(factor, factor));
            enlarged.keep_discs_visible();
            enlarged
        });
        let mut valid = enlarged.clone().filter(|drawing| validity::check_geometry(poset, drawing).is_ok());
        let roomy = enlarged.take(ENLARGEMENTS_FOR_COMFORT).find(|drawing| is_roomy(poset, drawing));
        let chosen = roomy
            .or_else(|| valid.clone().find(|drawing| clearance::is_clear(poset, drawing)))
            .or_else(|| valid.next());
        match chosen {
            Some(chosen) => chosen.counted(poset),
            // The search had too little time to get every element off the edges.
            None => relax::clear(poset, drawing, relax::Freedom::Sideways, budget),
        }
    }
}

/// Whether the drawing would be valid, and its edges clear, even with larger discs.
fn is_roomy(poset: &Poset, drawing: &Drawing) -> bool {
    let with_discs = |factor: f64| Drawing { radius: factor * drawing.radius, ..drawing.clone() };
    validity::check_geometry(poset, &with_discs(ROOM_BETWEEN_DISCS)).is_ok()
        && clearance::is_clear(poset, &with_discs(ROOM_BESIDE_EDGES))
}

/// The `textbook` layout. Its shape depends on the order alone, and not on the elements' names or numbers.
pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let too_large =
        |most, what| LayoutError::TooLarge { layout: Layout::Textbook, most, what, instead: Layout::Layered };
    if poset.len() > MOST_ELEMENTS {
        return Err(too_large(MOST_ELEMENTS, "elements"));
    }
    if poset.cover_count() > MOST_COVERS {
        return Err(too_large(MOST_COVERS, "covers"));
    }
    let timetable = Timetable::starting_now(options);
    let alike = components_by_shape(poset);
    let total: usize = alike.iter().map(|group| group[0].len()).sum();
    let is_connected = alike.len() == 1 && total == poset.len();
    let mut groups: Vec<Vec<Part>> = Vec::new();
    let mut done = 0;
    for group in alike {
        let first = &group[0];
        done += first.len();
        let commission = Commission {
            poset: &poset.subdiagram(first),
            options,
            budget: timetable.budget_until(END_OF_SEARCH * done as f64 / total as f64),
            share: (first.len() as f64 / total as f64).sqrt(),
            keeps_histories: is_connected && recorder.wants(poset),
        };
        let part = commission.carry_out(first.clone(), &mut |best| {
            if is_connected {
                recorder.preview(|| rough(poset, first, &best.spots, &best.verdict));
            }
        });
        groups.push(group.into_iter().map(|elements| Part { elements, ..part.clone() }).collect());
    }

    let count = groups.iter().map(|group| group[0].pictures.len()).max().unwrap_or(1);
    let mut pictures = Vec::new();
    for choice in 0..count {
        let packed = packing::positions(poset, &groups, choice);
        let successors = in_reading_order(poset, &packed);
        let mut positions = packed.clone();
        for element in poset.elements() {
            positions[successors[element]] = packed[element];
        }
        pictures.push(positions);
        if choice == 0 && is_connected {
            let elements = groups[0][0].elements.iter().map(|&element| successors[element]).collect();
            let part = Part { elements, ..groups[0][0].clone() };
            story::tell(poset, &part, &|shown| rough(poset, &part.elements, &shown.spots, &shown.verdict), recorder);
        }
    }
    let drawing = Choice { pictures: pictures.into(), shown: 0 }.drawing(poset, &timetable.budget_until(1.0));
    if !is_connected || poset.len() == 1 {
        story::packed(poset, groups.iter().map(Vec::len).sum(), &drawing, recorder);
    }
    Ok(drawing)
}

/// The components, each in its order by shape. Isomorphic ones form a group, and the largest come first.
fn components_by_shape(poset: &Poset) -> Vec<Vec<Vec<Element>>> {
    let mut shaped: Vec<(Vec<Cover>, Vec<Element>)> = Vec::new();
    for component in poset.components() {
        let order = poset.subdiagram(&component).order_by_shape();
        let elements: Vec<Element> = order.into_iter().map(|element| component[element]).collect();
        shaped.push((poset.subdiagram(&elements).covers().collect(), elements));
    }
    shaped.sort_by_key(|(covers, elements)| (Reverse(elements.len()), covers.clone()));
    let groups = shaped.chunk_by(|one, other| one.0 == other.0);
    groups.map(|group| group.iter().map(|(_, elements)| elements.clone()).collect()).collect()
}

/// For each element, the one that should have its place. Where the picture does not care which of several stands where,
/// they read from left to right as they do in the input.
fn in_reading_order(poset: &Poset, positions: &[Point]) -> Vec<Element> {
    let levels = poset.levels();
    let mut order: Vec<Element> = poset.elements().collect();
    order.sort_by(|&a, &b| levels[a].cmp(&levels[b]).then(positions[a].x.total_cmp(&positions[b].x)));
    poset.automorphism_preferring(&order)
}

/// A picture of a connected poset as the search has it, in which elements may lie on edges.
fn rough(poset: &Poset, elements: &[Element], spots: &[Spot], verdict: &Verdict) -> Drawing {
    let mut positions = vec![Point::ZERO; poset.len()];
    for (&element, point) in elements.iter().zip(part::points(spots, verdict.unit)) {
        positions[element] = point;
    }
    // A finished drawing has its left side at 0.
    let left = positions.iter().map(|point| point.x).fold(0.0, f64::min);
    for position in &mut positions {
        position.x -= left;
    }
    Drawing::new(Layout::Textbook, poset, positions, Structure::Plain).counted(poset)
}
