//! The few covers of a diagram that keep it from being planar.

use super::{Planarity, as_edges, certificates, embedding, is_planar_graph};
use crate::order::{Cover, Element, Poset};
use crate::search::{Budget, Stopped};

/// The effort of all the tests together: the steps that SAT may take, and the elements and covers that may be read.
const SAT_STEPS: u64 = 30_000;
const ITEMS_READ: usize = 2_000_000;
/// The first batch is about one part in this many of the covers.
const FIRST_BATCHES: usize = 4;

/// Covers that fail the test in the same way by themselves: as few as deleting them, in ever smaller batches, can
/// leave within a fixed effort.
///
/// # Errors
/// If they contradict the `fault`: none can be spared, and yet they are not one of Kuratowski's graphs.
pub(crate) fn checked_obstruction(poset: &Poset, fault: &Planarity, budget: &Budget) -> Result<Vec<Cover>, Stopped> {
    let Shrunk { covers, is_complete } = shrink(poset, fault, &budget.limited_to_steps(SAT_STEPS));
    let must_be_kuratowski = *fault == Planarity::NotAsGraph && is_complete;
    if must_be_kuratowski && !certificates::is_kuratowski_graph(poset.len(), &as_edges(covers.iter().copied())) {
        return Err(Stopped);
    }
    Ok(covers)
}

struct Shrunk {
    covers: Vec<Cover>,
    /// Whether deleting each single one has been tried.
    is_complete: bool,
}

fn shrink(poset: &Poset, fault: &Planarity, budget: &Budget) -> Shrunk {
    let core = poset.peel().core;
    let is_in_core = |element: Element| core.binary_search(&element).is_ok();
    let mut covers: Vec<Cover> =
        poset.covers().filter(|cover| is_in_core(cover.lower) && is_in_core(cover.upper)).collect();
    let mut tests_left = ITEMS_READ / (poset.len() + covers.len());
    let mut batch = covers.len() / FIRST_BATCHES + 1;
    while batch > 0 {
        // From the back, so that a deletion moves no batch that is still to be tried.
        for start in (0..covers.len()).step_by(batch).rev() {
            if tests_left == 0 || budget.is_spent() {
                return Shrunk { covers, is_complete: false };
            }
            tests_left -= 1;
            let end = covers.len().min(start + batch);
            let fewer = [&covers[..start], &covers[end..]].concat();
            if has_fault(&poset.with_only(&fewer), fault, budget) {
                covers = fewer;
            }
        }
        batch /= 2;
    }
    Shrunk { covers, is_complete: true }
}

/// Whether a diagram is proved to fail in this way.
fn has_fault(diagram: &Poset, fault: &Planarity, budget: &Budget) -> bool {
    if *fault == Planarity::NotAsGraph {
        return !is_planar_graph(diagram);
    }
    embedding::augment_core(diagram, &diagram.peel().core, budget) == Ok(Err(Planarity::NotUpward))
}
