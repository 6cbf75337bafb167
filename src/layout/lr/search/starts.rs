//! Placements to start from. Depth-first orders keep related elements together.

use fastrand::Rng;

use super::problem::Placement;
use crate::order::{Element, LinearExtension, Poset};

/// The greedy extension that, at a jump, takes up what was freed last.
fn depth_first(poset: &Poset, rng: &mut Rng) -> Vec<Element> {
    let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
    let (mut order, mut visited) = (Vec::with_capacity(poset.len()), vec![false; poset.len()]);
    let mut roots: Vec<Element> = poset.elements().filter(|&element| waiting[element] == 0).collect();
    rng.shuffle(&mut roots);
    // Elements that are waited for are fetched before other roots, so that a second root lands near its cover.
    let (mut ready, mut wanted) = (Vec::new(), roots);
    loop {
        let Some(element) = ready.pop() else {
            let Some(next) = wanted.pop() else { return order };
            if waiting[next] == 0 {
                ready.push(next);
                waiting[next] = usize::MAX;
            } else if !std::mem::replace(&mut visited[next], true) && waiting[next] != usize::MAX {
                wanted.extend(poset.lower_covers(next));
            }
            continue;
        };
        order.push(element);
        let freed_from = ready.len();
        for &upper in poset.upper_covers(element) {
            waiting[upper] -= 1;
            if waiting[upper] == 0 {
                waiting[upper] = usize::MAX;
                ready.push(upper);
            } else {
                wanted.push(upper);
            }
        }
        rng.shuffle(&mut ready[freed_from..]);
    }
}

/// A depth-first extension from the bottom or, given the dual, from the top.
pub(super) fn extension(poset: &Poset, dual: Option<&Poset>, rng: &mut Rng) -> LinearExtension {
    let mut order = depth_first(dual.unwrap_or(poset), rng);
    if dual.is_some() {
        order.reverse();
    }
    LinearExtension::trusted(poset, order)
}

/// The same, with each element as near as it can be to the side that the walk started from.
pub(super) fn placement(poset: &Poset, dual: Option<&Poset>, rng: &mut Rng) -> Placement {
    let levels = dual.unwrap_or(poset).levels();
    let top = levels.iter().copied().max().unwrap_or(0);
    let row = |element: Element| f64::from(if dual.is_some() { top - levels[element] } else { levels[element] });
    Placement::new(poset, &extension(poset, dual, rng), row)
}
