//! Two-dimensional posets: those whose incomparability graph has a transitive orientation (Dushnik and Miller).

use fixedbitset::FixedBitSet;

use crate::order::{Closure, Element, Poset};
use crate::search::{Budget, Stopped};

/// Two linear extensions whose intersection is the order, if there are such.
///
/// Golumbic's method: orient an edge, follow all that this forces, take those edges out, and repeat.
pub(crate) fn two_realizer(poset: &Poset, budget: &Budget) -> Result<Option<[Vec<Element>; 2]>, Stopped> {
    // The queue of forced edges can hold most pairs.
    let closure = poset.closure().filter(|_| poset.len() <= Closure::MOST_ELEMENTS / 2).ok_or(Stopped)?;
    let mut unoriented: Vec<FixedBitSet> = poset.elements().map(|element| closure.incomparable_to(element)).collect();
    let empty = || vec![FixedBitSet::with_capacity(poset.len()); poset.len()];
    let (mut right_of, mut left_of) = (empty(), empty());
    let mut forced = FixedBitSet::new();
    for start in 0..poset.len() {
        while let Some(other) = unoriented[start].minimum() {
            let mut class = vec![(start as u32, other as u32)];
            right_of[start].insert(other);
            left_of[other].insert(start);
            let mut next = 0;
            while let Some((a, b)) = class.get(next).map(|&(a, b)| (a as usize, b as usize)) {
                next += 1;
                if next % 1024 == 1 && poset.len() > 100 {
                    budget.check()?;
                }
                // a → b forces a → c for each neighbour c of a that is none of b's, and the mirror image.
                for (end, far, outward) in [(a, b, true), (b, a, false)] {
                    forced.clone_from(&unoriented[end]);
                    forced.difference_with(&unoriented[far]);
                    forced.difference_with(if outward { &right_of[end] } else { &left_of[end] });
                    for (from, to) in forced.ones().map(|c| if outward { (end, c) } else { (c, end) }) {
                        if right_of[to].contains(from) {
                            return Ok(None);
                        }
                        right_of[from].insert(to);
                        left_of[to].insert(from);
                        class.push((from as u32, to as u32));
                    }
                }
            }
            for (a, b) in class {
                unoriented[a as usize].remove(b as usize);
                unoriented[b as usize].remove(a as usize);
            }
        }
    }
    Ok(Some([left_of, right_of].map(|earlier| {
        let mut order: Vec<Element> = poset.elements().collect();
        order.sort_by_cached_key(|&element| closure.below(element).count_ones(..) + earlier[element].count_ones(..));
        order
    })))
}
