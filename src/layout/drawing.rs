use std::collections::BTreeMap;
use std::sync::Arc;

use super::dimdraw::Dominance;
use super::force::Spatial;
use super::{Layout, Point, Rect, crossings};
use crate::measure::pages::Book;
use crate::order::{Cover, LinearExtension, Poset};
use crate::words;

/// The geometry of a diagram. Neighbouring columns or rows are about 1 apart, and y grows upward.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    pub layout: Layout,
    /// One for each element.
    pub positions: Vec<Point>,
    /// The points between the ends of each edge that is not straight, from below.
    pub bends: BTreeMap<Cover, Vec<Point>>,
    /// An element's drawn radius.
    pub radius: f64,
    /// `None` above [`crossings::MOST_COVERS`], and where the edges are not lines.
    pub crossings: Option<u64>,
    /// For an LR drawing, the crossings that remain without its vertical edges.
    pub slanted_crossings: Option<u64>,
    pub structure: Structure,
}

/// What a drawing shows beside the order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Structure {
    Plain,
    /// Each chain stands in a column of its own.
    Chains(LinearExtension),
    /// The elements stand on a spine, and the covers are arcs beside it.
    Book(Book),
    /// The elements stand on ranks. It had this many crossings before any were removed.
    Layered(u64),
    Dominance(Arc<Dominance>),
    Spatial(Spatial),
    /// The relations of the input that others imply are edges too.
    WithImplied,
}

impl Drawing {
    /// A straight-line drawing whose crossings are not counted yet.
    pub(crate) fn new(layout: Layout, poset: &Poset, positions: Vec<Point>, structure: Structure) -> Self {
        Self {
            layout,
            positions,
            bends: BTreeMap::new(),
            radius: Self::radius_for(poset),
            crossings: None,
            slanted_crossings: None,
            structure,
        }
    }

    /// Everything at the origin: what a poset has until its first layout is done.
    pub(crate) fn blank(poset: &Poset) -> Self {
        Self::new(Layout::LrGreedy, poset, vec![Point::ZERO; poset.len()], Structure::Plain)
    }

    #[must_use]
    pub(crate) fn counted(self, poset: &Poset) -> Self {
        self.counted_among(poset.covers())
    }

    #[must_use]
    pub(crate) fn counted_among(mut self, covers: impl Iterator<Item = Cover>) -> Self {
        let count = crossings::count_among(covers, &self);
        self.crossings = count.map(|count| count.all);
        self.slanted_crossings = count.filter(|_| self.chains().is_some()).map(|count| count.slanted);
        self
    }

    /// The crossings that can be seen, with the vertical edges of an LR drawing or without.
    pub fn visible_crossings(&self, verticals: bool) -> Option<u64> {
        self.slanted_crossings.filter(|_| !verticals).or(self.crossings)
    }

    /// Whether every label is short enough to sit inside its circle.
    pub fn labels_fit_inside(poset: &Poset) -> bool {
        !poset.has_concepts() && poset.elements().all(|element| poset.label(element).chars().nth(2).is_none())
    }

    /// Circles that hold their labels are larger.
    pub(crate) fn radius_for(poset: &Poset) -> f64 {
        if Self::labels_fit_inside(poset) { 0.2 } else { 0.15 }
    }

    pub fn chains(&self) -> Option<&LinearExtension> {
        match &self.structure {
            Structure::Chains(chains) => Some(chains),
            _ => None,
        }
    }

    pub fn book(&self) -> Option<&Book> {
        match &self.structure {
            Structure::Book(book) => Some(book),
            _ => None,
        }
    }

    pub fn dominance(&self) -> Option<&Dominance> {
        match &self.structure {
            Structure::Dominance(dominance) => Some(dominance),
            _ => None,
        }
    }

    /// For a layered drawing, its crossings before any were removed.
    pub fn crossings_at_first(&self) -> Option<u64> {
        match self.structure {
            Structure::Layered(at_first) => Some(at_first),
            _ => None,
        }
    }

    pub fn bend_count(&self) -> usize {
        self.bends.values().map(Vec::len).sum()
    }

    pub(super) fn set_bends(&mut self, cover: Cover, bends: Vec<Point>) {
        if bends.is_empty() {
            self.bends.remove(&cover)
        } else {
            self.bends.insert(cover, bends)
        };
    }

    /// Where an edge passes a height between its ends.
    pub(super) fn x_at(&self, cover: Cover, y: f64) -> f64 {
        let bends = self.bends.get(&cover).map_or(&[][..], Vec::as_slice);
        let next = bends.partition_point(|bend| bend.y <= y);
        let (from, to) = (
            next.checked_sub(1).map_or(self.positions[cover.lower], |last| bends[last]),
            bends.get(next).unwrap_or(&self.positions[cover.upper]),
        );
        from.towards(*to, (y - from.y) / (to.y - from.y)).x
    }

    /// The linear extension that it shows, as chains or as a spine.
    pub fn extension(&self) -> Option<&LinearExtension> {
        self.chains().or(self.book().map(Book::spine))
    }

    /// Its figures in words, such as `4 chains, 2 crossings`.
    pub fn summary(&self, poset: &Poset) -> String {
        let shape = match &self.structure {
            Structure::Plain | Structure::WithImplied | Structure::Layered(_) | Structure::Spatial(_) => {
                words::counted(poset.len(), "element")
            }
            Structure::Dominance(found) if found.is_proved_least() => {
                format!("{} (proved least)", words::counted(found.inserted.len(), "inserted pair"))
            }
            Structure::Dominance(found) => {
                format!("{} (at least {})", words::counted(found.inserted.len(), "inserted pair"), found.least)
            }
            Structure::Chains(chains) => words::counted(chains.chain_count(), "chain"),
            Structure::Book(book) => words::counted(book.page_count(), "page"),
        };
        let crossings = self.crossings.map(|count| words::counted(count, "crossing"));
        [Some(shape), crossings].into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// An edge's points from its lower end to its upper one.
    pub fn polyline(&self, cover: Cover) -> Vec<Point> {
        let bends = self.bends.get(&cover).map_or(&[][..], Vec::as_slice);
        [&[self.positions[cover.lower]], bends, &[self.positions[cover.upper]]].concat()
    }

    pub fn bounds(&self) -> Rect {
        Rect::around(self.positions.iter().chain(self.bends.values().flatten()).copied())
    }

    /// The same drawing with its columns and rows spread by these factors. Crossings do not change.
    #[must_use]
    pub fn stretched(&self, factors: Point) -> Self {
        let mut drawing = self.clone();
        for point in drawing.positions.iter_mut().chain(drawing.bends.values_mut().flatten()) {
            *point = point.stretched(factors);
        }
        // Circles keep their size as the drawing spreads, but must neither touch nor vanish.
        let (size, least_factor) = (drawing.bounds().size(), factors.x.min(factors.y));
        let visible = size.x.max(size.y) / (19.0 * self.positions.len().max(1) as f64);
        drawing.radius = (self.radius * least_factor.min(1.0)).max(visible).min(self.radius * least_factor);
        drawing
    }

    /// The drawing a share `t` of the way from `from`, for animation. Elements that `from` lacks stay where they are.
    #[must_use]
    pub fn coming_from(&self, from: &Self, t: f64) -> Self {
        let mut drawing = self.clone();
        for (position, start) in drawing.positions.iter_mut().zip(&from.positions) {
            *position = start.towards(*position, t);
        }
        for (cover, bends) in &mut drawing.bends {
            let ends = [cover.lower, cover.upper].map(|end| from.positions.get(end.index()).copied());
            let [Some(lower), Some(upper)] = ends else { continue };
            let earlier = from.bends.get(cover).filter(|earlier| earlier.len() == bends.len());
            let pieces = bends.len() as f64 + 1.0;
            for (i, bend) in bends.iter_mut().enumerate() {
                let start = earlier.map_or(lower.towards(upper, (i + 1) as f64 / pieces), |earlier| earlier[i]);
                *bend = start.towards(*bend, t);
            }
        }
        drawing
    }
}
