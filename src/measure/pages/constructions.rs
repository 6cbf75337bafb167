//! The results in Mustafa Alhashem's "The Book Embedding of Ordered Sets", each as a book.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Book;
use crate::measure::Bounds;
use crate::measure::flow::{Network, UNBOUNDED};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;

pub(crate) const ALGORITHM_5_1: &str = "Algorithm 5.1 for bipartite interval orders";

/// A poset that a theorem settles, or whose spine is as good as any other.
pub(super) fn by_theorem(poset: &Poset) -> Option<Bounds<Book>> {
    let (book, lower, reason) = match complete_levels(poset).as_deref() {
        Some([lower, upper]) => {
            let side = if lower.len() <= upper.len() { lower } else { upper };
            (
                stars(poset, side),
                side.len(),
                "a complete bipartite order needs a page for each element of its smaller level",
            )
        }
        Some([lower, middle, upper]) => {
            let centres = Some([lower.as_slice(), upper].concat())
                .filter(|outer| outer.len() < middle.len())
                .unwrap_or(middle.clone());
            (
                stars(poset, &centres),
                centres.len(),
                "a complete tripartite order needs as many pages as its middle level, or its outer two",
            )
        }
        Some(levels @ ([_, _, _, _] | [_, _, _, _, _])) => {
            let books = (1..levels.len() - 1)
                .filter(|&main| main <= 2 && levels.len() - main <= 3)
                .map(|main| around_level(poset, levels, main));
            (books.min_by_key(Book::page_count)?, 0, "")
        }
        _ => {
            let book = bipartite_interval(poset)?;
            (
                book.clone(),
                book.page_count(),
                "a bipartite interval order needs as many pages as its largest square complete suborder",
            )
        }
    };
    let mut bounds = Bounds::at_most(book.page_count(), book);
    bounds.raise(lower, reason);
    Some(bounds)
}

/// The levels, if there are at least two and each lies wholly below the next.
pub(super) fn complete_levels(poset: &Poset) -> Option<Vec<Vec<Element>>> {
    let levels = poset.elements_by_level();
    let complete = levels.windows(2).map(|pair| pair[0].len() * pair[1].len()).sum::<usize>() == poset.cover_count();
    let level = poset.levels();
    (levels.len() > 1 && complete && poset.covers().all(|cover| level[cover.upper] == level[cover.lower] + 1))
        .then_some(levels)
}

/// A page for each element of a vertex cover. Covers with a common end never cross, so any spine will do.
pub(super) fn stars(poset: &Poset, centres: &[Element]) -> Book {
    let mut page = vec![u32::MAX; poset.len()];
    (0..).zip(centres).for_each(|(index, &centre)| page[centre] = index);
    let page_of = poset.covers().map(|cover| page[cover.lower].min(page[cover.upper])).collect();
    Book::new(
        LinearExtension::trusted(poset, poset.bottom_up().to_vec()),
        page_of,
        "a page for each element of a vertex cover",
    )
}

/// Theorems 5.3 and 5.4. Each element of the main level has a page. The gaps further out share more pages, less one
/// where the element nearest the gap can join the main pages.
fn around_level(poset: &Poset, levels: &[Vec<Element>], main: usize) -> Book {
    let (level, mut rank) = (poset.levels(), vec![0; poset.len()]);
    levels.iter().for_each(|level| (0..).zip(level).for_each(|(index, &element)| rank[element] = index));
    let size = |level: usize| levels[level].len() as u32;
    let page_of = poset.covers().map(|cover| {
        let lower = level[cover.lower] as usize;
        // The end nearer the main level, its distance from the gap, and the other end.
        let (inner, from_gap, outer) = match lower {
            _ if lower == main => return rank[cover.lower],
            _ if lower + 1 == main => return rank[cover.upper],
            _ if lower > main => (lower, size(lower) - 1 - rank[cover.lower], cover.upper),
            _ => (lower + 1, rank[cover.upper], cover.lower),
        };
        match from_gap {
            _ if size(level[outer] as usize) < size(inner) - 1 => size(main) + rank[outer],
            0 => 0,
            _ => size(main) + from_gap - 1,
        }
    });
    Book::new(
        LinearExtension::trusted(poset, levels.concat()),
        page_of.collect(),
        "Theorems 5.3 and 5.4 for complete multipartite orders",
    )
}

/// The spine of Algorithm 5.1 and of Theorem 5.2: each side's first element stands last, and the cover between the
/// i-th below and the j-th above goes on page min(i, j).
fn nested_stars(poset: &Poset, sides: [Vec<Element>; 2], method: &'static str) -> Book {
    let mut rank = vec![0; poset.len()];
    sides.iter().for_each(|side| (0..).zip(side).for_each(|(index, &element)| rank[element] = index));
    let spine = sides.iter().flat_map(|side| side.iter().rev()).copied().collect();
    Book::new(
        LinearExtension::trusted(poset, spine),
        poset.covers().map(|c| rank[c.lower].min(rank[c.upper])).collect(),
        method,
    )
}

/// The minimal elements and the others, each with the busiest first, if the height is 2.
pub(crate) fn sides_by_degree(poset: &Poset) -> Option<[Vec<Element>; 2]> {
    let mut sides: [Vec<Element>; 2] = poset.elements_by_level().try_into().ok()?;
    sides.iter_mut().for_each(|side| side.sort_by_key(|&element| Reverse(poset.neighbours(element).count())));
    Some(sides)
}

/// Algorithm 5.1, if the poset has height 2 and its sets of upper covers are nested.
pub(crate) fn bipartite_interval(poset: &Poset) -> Option<Book> {
    let sides = sides_by_degree(poset)?;
    let nested =
        sides[0].windows(2).all(|pair| poset.upper_covers(pair[1]).iter().all(|&upper| poset.is_cover(pair[0], upper)));
    nested.then(|| nested_stars(poset, sides, ALGORITHM_5_1))
}

/// Theorem 5.2, with the zig-zag found greedily: each side in turn gives up its element with the most covers left.
pub(super) fn zig_zag(poset: &Poset) -> Option<Book> {
    let mut left: Vec<usize> = poset.elements().map(|element| poset.neighbours(element).count()).collect();
    let mut heaps =
        sides_by_degree(poset)?.map(|side| side.into_iter().map(|e| (left[e], e)).collect::<BinaryHeap<_>>());
    let mut sides = [Vec::new(), Vec::new()];
    while heaps.iter().any(|heap| !heap.is_empty()) {
        for (heap, side) in heaps.iter_mut().zip(&mut sides) {
            side.extend(take_busiest(poset, heap, &mut left));
        }
    }
    Some(nested_stars(poset, sides, "Theorem 5.2 for a zig-zag"))
}

/// `left` counts each element's covers that are not taken yet; the heap's counts may be out of date.
fn take_busiest(poset: &Poset, heap: &mut BinaryHeap<(usize, Element)>, left: &mut [usize]) -> Option<Element> {
    loop {
        let (count, element) = heap.pop()?;
        if count == left[element] {
            poset.neighbours(element).for_each(|other| left[other] -= 1);
            return Some(element);
        }
        heap.push((left[element], element));
    }
}

/// A least vertex cover, by Kőnig's theorem, where every cover joins an even and an odd level; else a greedy one.
pub(super) fn vertex_cover(poset: &Poset, budget: &Budget) -> Vec<Element> {
    let (level, n) = (poset.levels(), poset.len());
    let is_even = |element: Element| level[element].is_multiple_of(2);
    if poset.covers().all(|cover| is_even(cover.lower) != is_even(cover.upper)) {
        let mut network = Network::new(n + 2);
        for element in poset.elements() {
            if is_even(element) {
                network.add(n, element.index(), 1);
                poset.neighbours(element).for_each(|other| network.add(element.index(), other.index(), UNBOUNDED));
            } else {
                network.add(element.index(), n + 1, 1);
            }
        }
        if let Ok(near) = network.saturate(n, n + 1, budget) {
            return poset.elements().filter(|&element| near[element] != is_even(element)).collect();
        }
    }
    // Elements that come after the last cover is taken get no page.
    let mut left: Vec<usize> = poset.elements().map(|element| poset.neighbours(element).count()).collect();
    let mut heap = poset.elements().map(|element| (left[element], element)).collect();
    std::iter::from_fn(|| take_busiest(poset, &mut heap, &mut left)).collect()
}

/// The side of a square complete bipartite part of the diagram, as large as a greedy search finds.
/// On any spine its covers hold a twist of that size.
pub(super) fn square_block(poset: &Poset, budget: &Budget) -> usize {
    let mut best = 0;
    for seed in poset.elements() {
        let (mut lowers, mut common) = (vec![seed], poset.upper_covers(seed).to_vec());
        while common.len() > best.max(2) && !budget.is_spent() {
            let mut others: Vec<Element> =
                common.iter().flat_map(|&upper| poset.lower_covers(upper)).copied().collect();
            others.sort_unstable();
            let shares = others.chunk_by(|a, b| a == b).filter(|run| !lowers.contains(&run[0]));
            let Some(next) = shares.max_by_key(|run| run.len()).map(|run| run[0]) else { break };
            lowers.push(next);
            common.retain(|&upper| poset.is_cover(next, upper));
            best = best.max(lowers.len().min(common.len()));
        }
    }
    best
}
