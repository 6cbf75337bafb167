//! Interval orders, whose down-sets are nested (Fishburn), and semiorders (Scott and Suppes).

use super::Verdict;
use crate::order::{Closure, Element, Poset};

/// Each element's first and last point, on as few points as can be; or else two chains of two that are incomparable.
fn representation(poset: &Poset, closure: &Closure) -> Result<Vec<(u32, u32)>, [Element; 4]> {
    let mut by_down_set: Vec<Element> = poset.elements().collect();
    by_down_set.sort_by_cached_key(|&element| closure.below(element).count_ones(..));
    let (mut intervals, mut point) = (vec![(0, u32::MAX); poset.len()], 0);
    for pair in by_down_set.windows(2) {
        let (smaller, larger) = (closure.below(pair[0]), closure.below(pair[1]));
        let gained: Vec<usize> = larger.difference(smaller).collect();
        if let Some(lost) = smaller.difference(larger).next() {
            return Err([Element::new(lost), pair[0], Element::new(gained[0]), pair[1]]);
        }
        gained.iter().for_each(|&ended| intervals[ended].1 = point);
        point += u32::from(!gained.is_empty());
        intervals[pair[1]].0 = point;
    }
    Ok(intervals.into_iter().map(|(start, end)| (start, end.min(point))).collect())
}

pub(super) fn interval(poset: &Poset, closure: &Closure) -> Verdict {
    match representation(poset, closure) {
        Ok(intervals) => Verdict {
            intervals,
            ..Verdict::yes("each element has an interval, and is below those whose intervals come later")
        },
        Err(two_plus_two) => Verdict::no(poset, "{} induce 2 + 2", &two_plus_two),
    }
}

pub(super) fn semiorder(poset: &Poset, closure: &Closure) -> Verdict {
    let verdict = interval(poset, closure);
    if !verdict.holds {
        return verdict;
    }
    // An interval strictly inside another has elements on both sides of it that meet the outer one.
    let mut by_start: Vec<Element> = poset.elements().collect();
    by_start.sort_by_key(|&element| verdict.intervals[element]);
    let nested = by_start.windows(2).find(|pair| verdict.intervals[pair[1]].1 < verdict.intervals[pair[0]].1);
    let three_plus_one = nested.and_then(|pair| {
        let (outer, inner) = (pair[0], pair[1]);
        let lower = closure.below(inner).difference(closure.below(outer)).next()?;
        let upper = closure.above(inner).difference(closure.above(outer)).next()?;
        Some([Element::new(lower), inner, Element::new(upper), outer])
    });
    match three_plus_one {
        Some(elements) => Verdict::no(poset, "{} induce 3 + 1", &elements),
        None => Verdict { reason: "it has intervals of which none lies strictly inside another".to_owned(), ..verdict },
    }
}
