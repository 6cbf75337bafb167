//! The result of a layout: where the elements and the edges are, and what else the picture shows.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::bodies::Form;
use super::dimdraw::Dominance;
use super::force::Spatial;
use super::textbook::{Choice, Regularity};
use super::{Layout, Point, Rect, clearance, crossings, lr, pitch, repair, validity};
use crate::measure::pages::Book;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;
use crate::words;

/// A drawing is kept within this many radii for each element. The promise is 20, which leaves room for a last nudge.
const RADII_PER_ELEMENT: f64 = 19.0;
/// A bend that is not this far above its edge's lower end and below its upper one makes a kink, and is dropped.
const LEAST_RISE_TO_A_BEND: f64 = 0.1;

/// The geometry of a diagram. Neighbouring columns or rows are about 1 apart, and y grows upward.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The layout that drew it.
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
    /// What it shows beside the order.
    pub structure: Structure,
}

/// What a drawing shows beside the order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Structure {
    /// Nothing more.
    Plain,
    /// Each chain stands in a column of its own.
    Chains(LinearExtension),
    /// The elements stand on a spine, and the covers are arcs beside it.
    Book(Book),
    /// The elements stand on ranks. It had this many crossings before any were removed.
    Layered(u64),
    /// Two linear extensions run along the diagonals.
    Dominance(Arc<Dominance>),
    /// It is a side view of a diagram in space.
    Spatial(Spatial),
    /// The relations of the input that others imply are edges too.
    WithImplied,
    /// It is one of several regular pictures.
    Regular(Choice),
}

/// Making a drawing, and what it shows.
impl Drawing {
    /// A straight-line drawing whose crossings are not counted yet.
    pub(crate) fn new(layout: Layout, poset: &Poset, positions: Vec<Point>, structure: Structure) -> Self {
        let size = Rect::around(positions.iter().copied()).longer_side();
        Self {
            layout,
            radius: Self::radius_for(poset).max(Self::least_visible_radius(size, positions.len())),
            positions,
            bends: BTreeMap::new(),
            crossings: None,
            slanted_crossings: None,
            structure,
        }
    }

    /// Everything at the origin: what a poset has until its first layout is done.
    pub(crate) fn blank(poset: &Poset) -> Self {
        Self::new(Layout::LrGreedy, poset, vec![Point::ZERO; poset.len()], Structure::Plain)
    }

    /// With the crossings between the poset's covers counted.
    #[must_use]
    pub(crate) fn counted(self, poset: &Poset) -> Self {
        self.counted_among(poset.covers())
    }

    /// With the crossings between these edges counted.
    #[must_use]
    pub(crate) fn counted_among(mut self, covers: impl Iterator<Item = Cover>) -> Self {
        let count = crossings::count_among(covers, &self);
        self.crossings = count.map(|count| count.all);
        self.slanted_crossings = if self.chains().is_some() { count.map(|count| count.slanted) } else { None };
        self
    }

    /// The crossings that can be seen, with the vertical edges of an LR drawing or without.
    pub fn visible_crossings(&self, verticals: bool) -> Option<u64> {
        if verticals { self.crossings } else { self.slanted_crossings.or(self.crossings) }
    }

    /// For an LR drawing, the extension whose chains are its columns.
    pub fn chains(&self) -> Option<&LinearExtension> {
        match &self.structure {
            Structure::Chains(chains) => Some(chains),
            _ => None,
        }
    }

    /// For a book, its spine and pages.
    pub fn book(&self) -> Option<&Book> {
        match &self.structure {
            Structure::Book(book) => Some(book),
            _ => None,
        }
    }

    /// For a DimDraw drawing, its realizer and inserted pairs.
    pub fn dominance(&self) -> Option<&Dominance> {
        match &self.structure {
            Structure::Dominance(dominance) => Some(dominance),
            _ => None,
        }
    }

    /// Whether it is a book that has been laid on its side for a figure.
    pub(crate) fn has_level_spine(&self) -> bool {
        self.book().is_some() && matches!(self.positions[..], [first, second, ..] if first.y == second.y)
    }

    /// Whether its elements stand on ranks.
    pub(crate) fn is_layered(&self) -> bool {
        matches!(self.structure, Structure::Layered(_))
    }

    /// For a layered drawing, its crossings before any were removed.
    pub fn crossings_at_first(&self) -> Option<u64> {
        match self.structure {
            Structure::Layered(at_first) => Some(at_first),
            _ => None,
        }
    }

    /// The linear extension that it shows, as chains or as a spine.
    pub fn extension(&self) -> Option<&LinearExtension> {
        self.chains().or(self.book().map(Book::spine))
    }

    /// Its figures in words, such as `4 chains, 2 crossings`.
    pub fn summary(&self, poset: &Poset) -> String {
        let shape = match &self.structure {
            _ if self.layout == Layout::Textbook && poset.cover_count() > 0 => {
                Regularity::of(poset, &self.positions).to_string()
            }
            Structure::Plain
            | Structure::WithImplied
            | Structure::Layered(_)
            | Structure::Spatial(_)
            | Structure::Regular(_) => words::counted(poset.len(), "element"),
            Structure::Dominance(found) if found.is_proved_least() => {
                format!("{} (proved least)", words::counted(found.inserted.len(), "inserted pair"))
            }
            Structure::Dominance(found) => {
                format!("{} (at least {})", words::counted(found.inserted.len(), "inserted pair"), found.least)
            }
            Structure::Chains(chains) => words::counted(chains.chain_count(), "chain"),
            Structure::Book(book) => words::counted(book.page_count(), "page"),
        };
        match self.crossings {
            Some(count) => format!("{shape}, {}", words::counted(count, "crossing")),
            None => shape,
        }
    }

    /// Roughly the memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        // An extension keeps its order, each element's place, and where its chains start.
        let extension = |extension: &LinearExtension| 3 * size_of_val(extension.order());
        let structure = match &self.structure {
            Structure::Plain | Structure::Layered(_) | Structure::WithImplied => 0,
            Structure::Chains(chains) => extension(chains),
            Structure::Book(book) => extension(book.spine()) + size_of_val(book.page_of_each()),
            Structure::Dominance(found) => {
                let extensions = found.solutions.iter().flatten().chain(&found.realizer);
                size_of_val(&found.inserted[..]) + extensions.map(extension).sum::<usize>()
            }
            Structure::Regular(choice) => choice.bytes(),
            Structure::Spatial(spatial) => size_of_val(&spatial.plan[..]),
        };
        let points = (self.positions.len() + self.bend_count()) * size_of::<Point>();
        size_of::<Self>() + points + self.bends.len() * size_of::<(Cover, Vec<Point>)>() + structure
    }
}

/// The edges.
impl Drawing {
    /// The poset whose covers are this drawing's edges: `poset` itself, unless implied relations are drawn too.
    pub(crate) fn edges(&self, poset: &Arc<Poset>) -> Arc<Poset> {
        match self.diagram(poset) {
            Cow::Borrowed(_) => poset.clone(),
            Cow::Owned(with_implied) => Arc::new(with_implied),
        }
    }

    /// As [`Self::edges`], for a borrowed poset. Given its own result, it returns that.
    pub(crate) fn diagram<'a>(&self, poset: &'a Poset) -> Cow<'a, Poset> {
        if matches!(self.structure, Structure::WithImplied) && !poset.implied_relations().is_empty() {
            Cow::Owned(poset.with_implied_edges())
        } else {
            Cow::Borrowed(poset)
        }
    }

    /// The bends of all edges together.
    pub fn bend_count(&self) -> usize {
        self.bends.values().map(Vec::len).sum()
    }

    /// An edge's bends, from below.
    pub(super) fn bends_of(&self, cover: Cover) -> &[Point] {
        self.bends.get(&cover).map_or(&[], Vec::as_slice)
    }

    pub(super) fn set_bends(&mut self, cover: Cover, bends: Vec<Point>) {
        if bends.is_empty() {
            self.bends.remove(&cover);
        } else {
            self.bends.insert(cover, bends);
        }
    }

    /// Drops the bends that an end of their edge has moved up to or past.
    pub(super) fn drop_overtaken_bends(&mut self) {
        self.bends.retain(|cover, bends| {
            let lowest = self.positions[cover.lower].y + LEAST_RISE_TO_A_BEND;
            let highest = self.positions[cover.upper].y - LEAST_RISE_TO_A_BEND;
            bends.retain(|bend| lowest < bend.y && bend.y < highest);
            !bends.is_empty()
        });
    }

    /// An edge's points from its lower end to its upper one.
    pub fn polyline(&self, cover: Cover) -> Vec<Point> {
        [&[self.positions[cover.lower]], self.bends_of(cover), &[self.positions[cover.upper]]].concat()
    }

    /// The ends of an edge's straight parts, from below.
    pub(crate) fn pieces(&self, cover: Cover) -> impl Iterator<Item = [Point; 2]> {
        let bends = self.bends_of(cover).iter().copied();
        let starts = std::iter::once(self.positions[cover.lower]).chain(bends.clone());
        let ends = bends.chain(std::iter::once(self.positions[cover.upper]));
        starts.zip(ends).map(|(start, end)| [start, end])
    }

    /// Whether every piece of an edge rises.
    pub(super) fn rises(&self, cover: Cover) -> bool {
        self.pieces(cover).all(|[from, to]| from.y < to.y)
    }

    /// How near an edge comes to an element's centre.
    pub(super) fn distance_to_edge(&self, element: Element, cover: Cover) -> f64 {
        let centre = self.positions[element];
        self.pieces(cover).map(|[from, to]| centre.distance_to_segment(from, to)).fold(f64::INFINITY, f64::min)
    }

    /// Where an edge passes a height between its ends.
    pub(super) fn x_at(&self, cover: Cover, y: f64) -> f64 {
        let bends = self.bends_of(cover);
        let next = bends.partition_point(|bend| bend.y <= y);
        let from = if next == 0 { self.positions[cover.lower] } else { bends[next - 1] };
        let to = if next == bends.len() { self.positions[cover.upper] } else { bends[next] };
        from.towards(to, (y - from.y) / (to.y - from.y)).x
    }
}

/// The radius.
impl Drawing {
    /// Whether the elements are circles that hold their labels.
    pub fn labels_fit_inside(poset: &Poset) -> bool {
        Form::of(poset) == Form::Circle
    }

    /// Circles that hold their labels are larger than dots.
    pub(crate) fn radius_for(poset: &Poset) -> f64 {
        Form::of(poset).radius(poset)
    }

    /// The least radius at which circles can be seen in a drawing whose longer side is `size`.
    pub(crate) fn least_visible_radius(size: f64, elements: usize) -> f64 {
        size / (RADII_PER_ELEMENT * elements.max(1) as f64)
    }

    /// Enlarges the circles if the drawing has outgrown them.
    pub(super) fn keep_discs_visible(&mut self) {
        self.radius = self.radius.max(Self::least_visible_radius(self.size(), self.positions.len()));
    }

    /// The radius that the poset's labels want, or a larger one if the drawing's size needs it.
    pub(super) fn natural_radius(&self, poset: &Poset) -> f64 {
        Self::radius_for(poset).max(Self::least_visible_radius(self.size(), self.positions.len()))
    }

    /// The drawing for `new`, which is `old` with other labels or traits. `None` if this one will do as it is.
    ///
    /// Its circles have the size that the new labels want. Elements move only if larger circles need the room.
    pub(crate) fn restyled(&self, old: &Poset, new: &Poset) -> Option<Self> {
        let radius = self.natural_radius(new);
        if let Some(chains) = self.chains() {
            let x = pitch::x_of_each(new, chains);
            if x != pitch::x_of_each(old, chains) {
                let positions = x.into_iter().zip(&self.positions).map(|(x, at)| Point::new(x, at.y)).collect();
                return Some(validity::mended(new, lr::clear_heights(new, Self { positions, radius, ..self.clone() })));
            }
        }
        if Self::radius_for(old) == Self::radius_for(new) || radius == self.radius {
            return None;
        }
        let mut restyled = Self { radius, ..self.clone() };
        if radius < self.radius {
            return Some(restyled);
        }
        let edges = self.diagram(new);
        let has_lost_clearance =
            self.book().is_none() && clearance::is_clear(&edges, self) && !clearance::is_clear(&edges, &restyled);
        if has_lost_clearance {
            repair::clear(&edges, &mut restyled, &Budget::default());
            return Some(repair::finished(new, restyled, &Budget::default()));
        }
        Some(validity::mended(new, restyled))
    }
}

/// Size and movement.
impl Drawing {
    /// The elements' centres, and then the bends.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.positions.iter().chain(self.bends.values().flatten()).copied()
    }

    /// The least rectangle that holds the centres and the bends.
    pub fn bounds(&self) -> Rect {
        Rect::around(self.points())
    }

    /// The longer side of its bounds.
    pub(super) fn size(&self) -> f64 {
        self.bounds().longer_side()
    }

    /// Moves these elements, with the bends of the edges between them.
    pub(super) fn shift(&mut self, elements: &FixedBitSet, by: Point) {
        for index in elements.ones() {
            self.positions[index] = self.positions[index] + by;
        }
        for (cover, bends) in &mut self.bends {
            if elements.contains(cover.lower.index()) && elements.contains(cover.upper.index()) {
                for bend in bends {
                    *bend = *bend + by;
                }
            }
        }
    }

    /// Moves the whole of it.
    pub(crate) fn translate(&mut self, by: Point) {
        for point in self.positions.iter_mut().chain(self.bends.values_mut().flatten()) {
            *point = *point + by;
        }
    }

    /// Multiplies every coordinate, and leaves the radius as it is.
    pub(crate) fn scale(&mut self, factors: Point) {
        for point in self.positions.iter_mut().chain(self.bends.values_mut().flatten()) {
            *point = point.stretched(factors);
        }
    }

    /// The factors that [`Self::stretched`] applies when it is asked for these.
    ///
    /// Circles must fit the direction that is spread less, and yet be visible beside the one that is spread more.
    /// Where no radius can do both, the lesser factor is raised until one can.
    pub(crate) fn possible_stretch(&self, factors: Point) -> Point {
        let size = self.bounds().size();
        let least_beside = |length: f64, factor: f64| {
            let visible = Self::least_visible_radius(length * factor, self.positions.len());
            (visible / self.radius).min(factor)
        };
        Point::new(factors.x.max(least_beside(size.y, factors.y)), factors.y.max(least_beside(size.x, factors.x)))
    }

    /// The same drawing with its columns and rows spread by these factors. Crossings do not change.
    ///
    /// If the factors are so unequal that the circles would have to touch or vanish, the lesser one is raised.
    #[must_use]
    pub fn stretched(&self, factors: Point) -> Self {
        let factors = self.possible_stretch(factors);
        let least_factor = factors.x.min(factors.y);
        let mut drawing = self.clone();
        drawing.scale(factors);
        // Circles keep their size as the drawing spreads, but must neither vanish nor touch.
        drawing.radius = self.radius * least_factor.min(1.0);
        drawing.keep_discs_visible();
        drawing.radius = drawing.radius.min(self.radius * least_factor);
        drawing
    }

    /// The drawing a share `t` of the way from `from`, for animation. Elements that `from` lacks stay where they are.
    #[must_use]
    pub fn coming_from(&self, from: &Self, t: f64) -> Self {
        let mut drawing = self.clone();
        for (position, start) in drawing.positions.iter_mut().zip(&from.positions) {
            *position = start.towards(*position, t);
        }
        for (&cover, bends) in &mut drawing.bends {
            let Some(&lower) = from.positions.get(cover.lower.index()) else { continue };
            let Some(&upper) = from.positions.get(cover.upper.index()) else { continue };
            let earlier = from.bends_of(cover);
            let count = bends.len();
            for (index, bend) in bends.iter_mut().enumerate() {
                // Bends that have no counterparts start evenly spread along the straight edge.
                let start = if earlier.len() == count {
                    earlier[index]
                } else {
                    lower.towards(upper, (index + 1) as f64 / (count as f64 + 1.0))
                };
                *bend = start.towards(*bend, t);
            }
        }
        drawing
    }
}
