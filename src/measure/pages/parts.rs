//! The pagenumber part by part. Leaves cost nothing, as each can stand next to its neighbour, and components share
//! their pages.

use std::cmp::Reverse;

use super::tighten::{self, Goal};
use super::{Book, constructions, spine, spines};
use crate::measure::{Bounds, planarity};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;
use crate::words::grouped;

/// A component may take this share of the time, if others wait. The largest comes first, and is usually the hardest.
const SHARE_OF_A_COMPONENT: f64 = 0.6;
/// The first book may take this share of the time, so that some is left to improve it.
const SHARE_OF_FIRST_FIT: f64 = 0.5;
/// The greedy search for a complete block may take this share, since it seldom settles the question.
const SHARE_OF_SQUARE_BLOCK: f64 = 0.3;

/// The books of the components of a poset's core, put one after another.
struct Assembly {
    spine: Vec<Element>,
    /// For each cover of the whole poset. Those of leaves stay on the first page.
    page_of: Vec<u32>,
    /// The most pages of a component, and how that one's book was made.
    pages: usize,
    method: &'static str,
    /// The best lower bound of a component, and its reason.
    lower: usize,
    reason: String,
}

impl Assembly {
    fn new(poset: &Poset) -> Self {
        Self {
            spine: Vec::new(),
            page_of: vec![0; poset.cover_count()],
            pages: 0,
            method: "the construction for forests",
            lower: if poset.cover_count() > 0 { 1 } else { 0 },
            reason: "it has a cover".to_owned(),
        }
    }

    /// `original` has, for each element of the part, that of the whole poset.
    fn add(&mut self, poset: &Poset, part: &Poset, original: &[Element], found: Bounds<Book>) {
        self.spine.extend(found.witness.spine().order().iter().map(|&element| original[element]));
        for (cover, &page) in part.covers().zip(found.witness.page_of_each()) {
            if let Some(index) = poset.cover_index(original[cover.lower], original[cover.upper]) {
                self.page_of[index] = page;
            }
        }
        if found.upper > self.pages {
            self.pages = found.upper;
            self.method = found.witness.method();
        }
        if found.lower > self.lower {
            self.lower = found.lower;
            let is_whole = part.len() == poset.len();
            let place =
                if is_whole { String::new() } else { format!("in a part of {} elements, ", grouped(part.len())) };
            self.reason = place + &found.reason;
        }
    }
}

pub(super) fn by_parts(poset: &Poset, budget: &Budget) -> Bounds<Book> {
    let peeled = poset.peel();
    let core = poset.subdiagram(&peeled.core);
    let mut components = core.components();
    components.sort_by_key(|component| Reverse(component.len()));

    let mut assembly = Assembly::new(poset);
    let mut some_part_is_crossed = false;
    for (index, component) in components.iter().enumerate() {
        let is_last = index + 1 == components.len();
        let budget = if is_last { budget.clone() } else { budget.share(SHARE_OF_A_COMPONENT) };
        let part = core.subdiagram(component);
        let found = connected_core(&part, assembly.lower, &budget);
        some_part_is_crossed |= found.is_crossed();
        let original: Vec<Element> = component.iter().map(|&element| peeled.core[element]).collect();
        assembly.add(poset, &part, &original, found);
    }

    let spine = LinearExtension::trusted(poset, with_leaves(poset, assembly.spine, &peeled.leaves));
    let mut bounds = Book::new(spine, assembly.page_of, assembly.method).into_bounds();
    bounds.raise(assembly.lower, assembly.reason);
    // The pages of another part could hide the contradiction.
    if some_part_is_crossed {
        bounds.drop_lower();
    }
    bounds
}

/// Puts the leaves back, each right beside the element that it hung on, where its cover crosses nothing.
fn with_leaves(poset: &Poset, mut roots: Vec<Element>, leaves: &[(Element, Option<Element>)]) -> Vec<Element> {
    let mut hanging = vec![Vec::new(); poset.len()];
    for &(leaf, stem) in leaves {
        match stem {
            Some(stem) => hanging[stem].push(leaf),
            None => roots.push(leaf),
        }
    }
    let mut order = Vec::with_capacity(poset.len());
    let mut pending: Vec<Element> = roots.into_iter().rev().collect();
    while let Some(element) = pending.pop() {
        let leaves = std::mem::take(&mut hanging[element]);
        if leaves.is_empty() {
            order.push(element);
            continue;
        }
        // The stack gives them back in reverse: those below, then the element itself, then those above.
        pending.extend(leaves.iter().filter(|&&leaf| poset.is_cover(element, leaf)));
        pending.push(element);
        pending.extend(leaves.iter().filter(|&&leaf| !poset.is_cover(element, leaf)));
    }
    order
}

/// For a connected diagram with no leaf. The search ends early at `enough` pages, which another part needs anyway.
fn connected_core(poset: &Poset, enough: usize, budget: &Budget) -> Bounds<Book> {
    let mut bounds = best_construction(poset, budget);
    raise_by_shape(poset, &mut bounds, budget);
    // All spines of a complete multipartite order are alike.
    let only_spine = constructions::complete_levels(poset).map(|_| bounds.witness.spine().clone());
    if let Some(spine) = &only_spine
        && bounds.is_open()
    {
        let twist = spine::largest_twist(poset, spine, budget).len();
        bounds.raise(twist, format!("every spine has a twist of {twist} covers"));
    }
    tighten::tighten(poset, Goal { fixed_spine: only_spine.as_ref(), enough }, &mut bounds, budget);
    bounds
}

/// Of books with equally many pages the earlier is kept, so that a theorem gets the credit.
fn best_construction(poset: &Poset, budget: &Budget) -> Bounds<Book> {
    let first_fit = Book::first_fit(poset, LinearExtension::bottom_up(poset), &budget.share(SHARE_OF_FIRST_FIT));
    let mut bounds = constructions::by_theorem(poset).unwrap_or_else(|| first_fit.clone().into_bounds());
    if !budget.is_spent()
        && let Some(book) = constructions::zig_zag(poset)
    {
        bounds.offer_book(book);
    }
    if !budget.is_spent() {
        bounds.offer_book(constructions::stars(poset, &constructions::vertex_cover(poset, budget)));
    }
    if !budget.is_spent() {
        bounds.offer_book(first_fit);
        let by_levels = spines::level_by_level(poset, &budget.share(SHARE_OF_FIRST_FIT));
        for book in spines::branch_by_branch(poset).into_iter().chain(by_levels) {
            bounds.offer_book(book);
        }
    }
    bounds
}

/// The lower bounds that hold for a connected diagram with no leaf, the cheapest first.
fn raise_by_shape(poset: &Poset, bounds: &mut Bounds<Book>, budget: &Budget) {
    bounds.raise(2, "the diagram has a cycle");
    bounds.raise(
        poset.cover_count().div_ceil(poset.len() - 1),
        "each page holds a forest, and there are too many covers for fewer",
    );
    if bounds.is_open() && bounds.lower < 3 && !budget.is_spent() && !planarity::is_planar_graph(poset) {
        bounds.raise(3, "the diagram is not a planar graph");
    }
    if bounds.is_open() {
        let side = constructions::square_block(poset, &budget.share(SHARE_OF_SQUARE_BLOCK)).side();
        let reason = format!("{side} elements are each covered by {side} others, which makes a twist on any spine");
        bounds.raise(side, reason);
    }
}
