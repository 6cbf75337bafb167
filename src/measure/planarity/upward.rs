//! Upward planarity as SAT: one order on the elements from the bottom up, and one on the edges from left to right.

use crate::order::{Cover, Element, Poset};
use crate::search::sat::Sat;
use crate::search::total_order::{Pair, TotalOrder};
use crate::search::{Budget, Stopped};

/// The table of edge pairs alone would be too large above this.
const MOST_COVERS: usize = 2_500;

/// A drawing without crossings, as a sweep from the bottom up. Each element comes with the place, among the edges
/// that the sweep line cuts, where its lower edges end, and with its upper covers from left to right.
pub(crate) type Sweep = Vec<(Element, usize, Vec<Element>)>;

pub(crate) fn sweep(poset: &Poset, budget: &Budget) -> Result<Option<Sweep>, Stopped> {
    let closure = poset.closure().filter(|_| poset.cover_count().max(poset.len()) <= MOST_COVERS).ok_or(Stopped)?;
    let covers: Vec<Cover> = poset.covers().collect();
    let mut sat = Sat::new(budget);
    let heights = TotalOrder::new(&mut sat, poset.len(), |i, j| Pair::of(closure, Element::new(i), Element::new(j)))?;
    // Two edges need an order only if they can be at one height.
    let ends_before =
        |e: usize, f: usize| covers[e].upper == covers[f].lower || closure.less(covers[e].upper, covers[f].lower);
    let sides = TotalOrder::new(&mut sat, covers.len(), |e, f| {
        if ends_before(e, f) || ends_before(f, e) { Pair::Unrelated } else { Pair::Free }
    })?;

    let edges_at =
        |v| poset.covers_at(v).filter_map(|cover| poset.cover_index(cover.lower, cover.upper)).collect::<Vec<_>>();
    for v in poset.elements() {
        let own = edges_at(v);
        for (passing, cover) in covers.iter().enumerate().filter(|(_, cover)| !cover.touches(v)) {
            // An edge that passes the height of v has all the edges at v on one side.
            let (above_start, below_end) =
                (heights.before(cover.lower.index(), v.index()), heights.before(v.index(), cover.upper.index()));
            for pair in own.windows(2) {
                if let (Some(first), Some(second)) = (sides.get(pair[0], passing), sides.get(pair[1], passing)) {
                    sat.require(&[!above_start, !below_end, !first, second])?;
                    sat.require(&[!above_start, !below_end, first, !second])?;
                }
            }
        }
    }
    if !sat.solve_orders(&[&heights, &sides])? {
        return Ok(None);
    }

    let is_left = |e: usize, f: usize| sides.get(e, f).is_some_and(|left| sat.holds(left));
    let mut cut: Vec<usize> = Vec::new();
    let step = |v: Element| {
        let own = edges_at(v);
        let mut leaving = own[poset.lower_covers(v).len()..].to_vec();
        leaving.sort_by(|&e, &f| is_left(f, e).cmp(&is_left(e, f)));
        cut.retain(|&edge| covers[edge].upper != v);
        let place = own.first().map_or(0, |&edge| cut.iter().filter(|&&other| is_left(other, edge)).count());
        cut.splice(place..place, leaving.iter().copied());
        (v, place, leaving.into_iter().map(|edge| covers[edge].upper).collect())
    };
    Ok(Some(heights.sorted(&sat).into_iter().map(Element::new).map(step).collect()))
}
