//! The pagenumber: the fewest pages of a book whose spine is a linear extension.

mod annealing;
mod book;
pub(crate) mod constructions;
mod critical;
mod encoding;
mod spine;
#[cfg(test)]
mod tests;
mod tighten;

pub use book::Book;
pub use critical::{Criticality, Part, criticality};
pub use spine::{SpineReport, for_spine};

use super::{Bounds, planarity};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;

/// The poset's pagenumber, with a book that attains the upper bound.
pub fn pagenumber(poset: &Poset, budget: &Budget) -> Bounds<Book> {
    let mut bounds =
        constructions::by_theorem(poset).filter(|bounds| !bounds.is_open()).unwrap_or_else(|| by_parts(poset, budget));
    debug_assert!(bounds.witness.is_valid(poset));
    if poset.cover_count() > 0 {
        bounds.reason += &format!("; {} attains {}", bounds.witness.method(), bounds.upper);
    }
    bounds
}

/// Leaves cost nothing, as each can stand next to its neighbour, and components share their pages.
fn by_parts(poset: &Poset, budget: &Budget) -> Bounds<Book> {
    let peeled = poset.peel();
    let core = poset.subdiagram(&peeled.core);
    let (mut lower, mut reason) = (usize::from(poset.cover_count() > 0), "it has a cover".to_owned());
    let (mut order, mut page_of, mut method, mut most) =
        (Vec::new(), vec![0; poset.cover_count()], "the construction for forests", 0);
    let mut components = core.components();
    components.sort_by_key(|component| std::cmp::Reverse(component.len()));
    for (done, component) in components.iter().enumerate() {
        let part = core.subdiagram(component);
        let found =
            connected_core(&part, lower, &if done + 1 < components.len() { budget.share(0.6) } else { budget.clone() });
        let original = |element: Element| peeled.core[component[element]];
        order.extend(found.witness.spine().order().iter().copied().map(original));
        for (cover, &page) in part.covers().zip(found.witness.page_of_each()) {
            poset
                .cover_index(original(cover.lower), original(cover.upper))
                .into_iter()
                .for_each(|index| page_of[index] = page);
        }
        if found.upper > most {
            (most, method) = (found.upper, found.witness.method());
        }
        if found.lower > lower {
            (lower, reason) = (found.lower, found.reason);
        }
    }
    let book = Book::new(LinearExtension::trusted(poset, with_leaves(poset, order, &peeled.leaves)), page_of, method);
    let mut bounds = Bounds::at_most(book.page_count(), book);
    bounds.raise(lower, reason);
    bounds
}

/// Puts the leaves back, each right beside the element that it hung on, where its cover crosses nothing.
fn with_leaves(poset: &Poset, mut roots: Vec<Element>, leaves: &[(Element, Option<Element>)]) -> Vec<Element> {
    let mut hanging = vec![Vec::new(); poset.len()];
    for &(leaf, stem) in leaves {
        stem.map_or(&mut roots, |stem| &mut hanging[stem]).push(leaf);
    }
    let mut order = Vec::with_capacity(poset.len());
    let mut pending: Vec<Element> = roots.into_iter().rev().collect();
    while let Some(element) = pending.pop() {
        match std::mem::take(&mut hanging[element]) {
            leaves if leaves.is_empty() => order.push(element),
            leaves => {
                let (above, below): (Vec<Element>, Vec<Element>) =
                    leaves.iter().partition(|&&leaf| poset.is_cover(element, leaf));
                pending.extend(above.into_iter().chain([element]).chain(below));
            }
        }
    }
    order
}

/// For a connected diagram with no leaf. The search ends early at `enough` pages, which another part needs anyway.
fn connected_core(poset: &Poset, enough: usize, budget: &Budget) -> Bounds<Book> {
    let first = Book::first_fit(poset, LinearExtension::trusted(poset, poset.bottom_up().to_vec()), &budget.share(0.5));
    let mut bounds =
        constructions::by_theorem(poset).unwrap_or_else(|| Bounds::at_most(first.page_count(), first.clone()));
    let others: [&dyn Fn() -> Option<Book>; 3] = [
        &|| constructions::zig_zag(poset),
        &|| Some(constructions::stars(poset, &constructions::vertex_cover(poset, budget))),
        &|| Some(first.clone()),
    ];
    others
        .iter()
        .filter(|_| !budget.is_spent())
        .filter_map(|build| build())
        .for_each(|book| bounds.offer(book.page_count(), book));

    bounds.raise(2, "the diagram has a cycle");
    bounds.raise(
        poset.cover_count().div_ceil(poset.len() - 1),
        "each page holds a forest, and there are too many covers for fewer",
    );
    if bounds.is_open() && bounds.lower < 3 && !budget.is_spent() && !planarity::is_planar_graph(poset) {
        bounds.raise(3, "the diagram is not a planar graph");
    }
    if bounds.is_open() {
        let side = constructions::square_block(poset, &budget.share(0.3));
        bounds.raise(
            side,
            format!("{side} elements are each covered by {side} others, which makes a twist on any spine"),
        );
    }
    // All spines of a complete multipartite order are alike.
    let only_spine = constructions::complete_levels(poset).map(|_| bounds.witness.spine().clone());
    if let Some(spine) = only_spine.as_ref().filter(|_| bounds.is_open()) {
        let twist = spine::largest_twist(poset, spine, budget).len();
        bounds.raise(twist, format!("every spine has a twist of {twist} covers"));
    }
    // The caller keeps a lower bound only if it is above `enough`, so this one is never reported.
    bounds.lower = bounds.lower.max(enough.min(bounds.upper));
    tighten::tighten(poset, only_spine.as_ref(), &mut bounds, budget);
    bounds
}
