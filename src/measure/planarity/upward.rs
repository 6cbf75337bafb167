//! Upward planarity as SAT: one order on the elements from the bottom up, and one on the edges from left to right.
//! It has a variable for each pair of edges, and a clause for each edge with each end of another.

use crate::order::{Closure, Cover, Element, Poset};
use crate::search::sat::Sat;
use crate::search::total_order::{Pair, TotalOrder};
use crate::search::{Budget, Stopped};

/// The table of edge pairs alone would be too large above this.
const MOST_COVERS: usize = 2_500;

/// What happens when a line that sweeps a drawing from the bottom up passes an element.
pub(super) struct SweepStep {
    pub element: Element,
    /// How many of the edges that the line cuts are left of the element.
    pub place: usize,
    /// How many edges start there.
    pub leaving: usize,
}

/// A drawing without crossings, as a sweep; `None` if there is none.
///
/// # Errors
/// If the budget ends, or the poset is too large.
pub(super) fn sweep(poset: &Poset, budget: &Budget) -> Result<Option<Vec<SweepStep>>, Stopped> {
    if poset.cover_count().max(poset.len()) > MOST_COVERS {
        return Err(budget.stopped_at(MOST_COVERS, "elements or covers for the exact test"));
    }
    let closure = budget.closure_of(poset)?;
    let mut sat = Sat::new(budget);
    let encoding = Encoding::new(&mut sat, poset, closure)?;
    for element in poset.elements() {
        encoding.require_edges_to_pass_beside(&mut sat, element)?;
    }
    if sat.solve_orders(&[&encoding.heights, &encoding.sides])? { Ok(Some(encoding.read(&sat))) } else { Ok(None) }
}

/// An edge is its index in `covers`.
struct Encoding<'a> {
    poset: &'a Poset,
    covers: Vec<Cover>,
    /// The order of the elements.
    heights: TotalOrder,
    /// The order of the edges.
    sides: TotalOrder,
}

impl<'a> Encoding<'a> {
    fn new(sat: &mut Sat, poset: &'a Poset, closure: &Closure) -> Result<Self, Stopped> {
        let covers: Vec<Cover> = poset.covers().collect();
        let heights = TotalOrder::new(sat, poset.len(), |a, b| Pair::of(closure, Element::new(a), Element::new(b)))?;
        // Two edges need an order only if they can be at one height.
        let ends_before = |one: Cover, other: Cover| one.upper == other.lower || closure.less(one.upper, other.lower);
        let sides = TotalOrder::new(sat, covers.len(), |one, other| {
            let are_apart = ends_before(covers[one], covers[other]) || ends_before(covers[other], covers[one]);
            if are_apart { Pair::Unrelated } else { Pair::Free }
        })?;
        Ok(Self { poset, covers, heights, sides })
    }

    /// Those from below, and then those upward.
    fn edges_at(&self, element: Element) -> Vec<usize> {
        self.poset.covers_at(element).filter_map(|cover| self.poset.cover_index(cover.lower, cover.upper)).collect()
    }

    /// An edge that passes the height of an element has all that element's edges on one side.
    fn require_edges_to_pass_beside(&self, sat: &mut Sat, element: Element) -> Result<(), Stopped> {
        let own = self.edges_at(element);
        for (passing, cover) in self.covers.iter().enumerate() {
            if cover.touches(element) {
                continue;
            }
            let starts_below = self.heights.before(cover.lower.index(), element.index());
            let ends_above = self.heights.before(element.index(), cover.upper.index());
            for pair in own.windows(2) {
                if let Some(first_is_left) = self.sides.get(pair[0], passing)
                    && let Some(second_is_left) = self.sides.get(pair[1], passing)
                {
                    sat.require(&[!starts_below, !ends_above, !first_is_left, second_is_left])?;
                    sat.require(&[!starts_below, !ends_above, first_is_left, !second_is_left])?;
                }
            }
        }
        Ok(())
    }

    /// The sweep that a solution describes.
    fn read(&self, sat: &Sat) -> Vec<SweepStep> {
        let is_left = |edge: usize, other: usize| self.sides.get(edge, other).is_some_and(|left| sat.holds(left));
        let mut steps = Vec::new();
        // The edges that the line cuts, in no order.
        let mut cut: Vec<usize> = Vec::new();
        for element in self.heights.sorted(sat).into_iter().map(Element::new) {
            let own = self.edges_at(element);
            let leaving = &own[self.poset.lower_covers(element).len()..];
            cut.retain(|&edge| self.covers[edge].upper != element);
            let place = match own.first() {
                Some(&edge) => cut.iter().filter(|&&other| is_left(other, edge)).count(),
                None => 0,
            };
            cut.extend(leaving);
            steps.push(SweepStep { element, place, leaving: leaving.len() });
        }
        steps
    }
}
