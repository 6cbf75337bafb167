//! Classes that no small pattern decides.

use super::{Decision, Verdict};
use crate::order::Poset;
use crate::search::{Budget, Stopped};

#[allow(clippy::unnecessary_wraps, reason = "the table of classes takes one kind of function")]
pub(super) fn connected(poset: &Poset, _: &Budget) -> Decision {
    Ok(match &poset.components()[..] {
        [one, other, ..] => Verdict::no_because(poset, &[one[0], other[0]], "lie in different components"),
        _ => Verdict::yes("the diagram is in one piece"),
    })
}

pub(super) fn lie_apart(poset: &Poset, verdict: &Verdict) -> bool {
    let &[one, other] = &verdict.elements[..] else { return false };
    poset.components().iter().any(|part| part.contains(&one) && !part.contains(&other))
}

pub(super) fn self_dual(poset: &Poset, budget: &Budget) -> Decision {
    Ok(match poset.isomorphism(&poset.dual(), &mut || budget.is_spent()).ok_or(Stopped)? {
        Some(image) => {
            let mut verdict = Verdict::yes("a map of its elements reverses every cover");
            verdict.image = image;
            verdict
        }
        None => Verdict::no("no map of its elements reverses every cover", Vec::new(), Vec::new()),
    })
}

/// That there is no such map cannot be shown by pointing at elements.
pub(super) fn has_no_witness(_: &Poset, verdict: &Verdict) -> bool {
    verdict.elements.is_empty()
}
