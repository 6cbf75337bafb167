//! Carrying a linear extension over to an edited poset.

use super::Edit;
use crate::order::{Element, LinearExtension};

/// As [`next_to_neighbours`], but a new element splits no chain unless it belongs inside it.
pub(super) fn between_chains(edit: &Edit, old: &LinearExtension) -> LinearExtension {
    let chain_of = |element: Element| old.chain(old.chain_of(element));
    let first_of_chain = |element| old.place(chain_of(element)[0]);
    let last_of_chain = |element| first_of_chain(element) + chain_of(element).len() - 1;
    carried(edit, old, last_of_chain, first_of_chain)
}

/// The old elements keep their order as far as the new poset allows. A new one comes right after its last lower
/// cover, or else right before its first upper cover, or else last.
pub(super) fn next_to_neighbours(edit: &Edit, old: &LinearExtension) -> LinearExtension {
    carried(edit, old, |element| old.place(element), |element| old.place(element))
}

/// What is new above an old element wants to follow the place `after` it, and what is new below to precede `before`.
fn carried(
    edit: &Edit,
    old: &LinearExtension,
    after: impl Fn(Element) -> usize,
    before: impl Fn(Element) -> usize,
) -> LinearExtension {
    // Old elements get the odd keys, which leaves an even one for each gap.
    let key_at = |place: usize| 2 * place + 1;
    let poset = edit.new;
    let mut follows: Vec<Option<usize>> = vec![None; poset.len()];
    for &element in poset.bottom_up() {
        follows[element] = match edit.earlier[element] {
            Some(earlier) => Some(key_at(after(earlier)) + 1),
            None => poset.lower_covers(element).iter().filter_map(|&lower| follows[lower]).max(),
        };
    }
    let mut keys = vec![0; poset.len()];
    let mut precedes = vec![usize::MAX; poset.len()];
    for &element in poset.bottom_up().iter().rev() {
        if let Some(earlier) = edit.earlier[element] {
            keys[element] = key_at(old.place(earlier));
            precedes[element] = key_at(before(earlier)) - 1;
            continue;
        }
        let uppers = poset.upper_covers(element);
        keys[element] = match follows[element] {
            // It must not hold up what is above it.
            Some(key) => uppers.iter().map(|&upper| keys[upper]).fold(key, usize::min),
            None => uppers.iter().map(|&upper| precedes[upper]).min().unwrap_or(usize::MAX),
        };
        precedes[element] = keys[element];
    }
    LinearExtension::by_priority(poset, |element| keys[element])
}
