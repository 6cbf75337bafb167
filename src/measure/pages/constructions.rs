//! The results in Mustafa Alhashem's "The Book Embedding of Ordered Sets", each as a book.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Book;
use crate::measure::Bounds;
use crate::measure::flow::{Network, UNBOUNDED};
use crate::order::{Element, LinearExtension, Poset};
use crate::search::Budget;

/// The [`Book::method`] of the books that [`bipartite_interval`] makes.
pub(crate) const ALGORITHM_5_1: &str = "Algorithm 5.1 for bipartite interval orders";

/// Theorems 5.3 and 5.4 allow for this many levels on each side of the main one.
const MOST_LEVELS_BESIDE_MAIN: usize = 2;

/// A poset that a theorem settles, or whose spine is as good as any other.
pub(super) fn by_theorem(poset: &Poset) -> Option<Bounds<Book>> {
    let levels = complete_levels(poset).unwrap_or_default();
    match &levels[..] {
        [lower, upper] => Some(complete_bipartite(poset, lower, upper)),
        [lower, middle, upper] => Some(complete_tripartite(poset, &[lower.as_slice(), upper].concat(), middle)),
        [_, _, _, _] | [_, _, _, _, _] => {
            let can_be_main = |&main: &usize| main.max(levels.len() - 1 - main) <= MOST_LEVELS_BESIDE_MAIN;
            let books = (1..levels.len() - 1).filter(can_be_main).map(|main| around_level(poset, &levels, main));
            books.min_by_key(Book::page_count).map(Book::into_bounds)
        }
        _ => bipartite_interval_bounds(poset),
    }
}

fn complete_bipartite(poset: &Poset, lower: &[Element], upper: &[Element]) -> Bounds<Book> {
    let smaller = if lower.len() <= upper.len() { lower } else { upper };
    let mut bounds = stars(poset, smaller).into_bounds();
    bounds.raise(smaller.len(), "a complete bipartite order needs a page for each element of its smaller level");
    bounds
}

fn complete_tripartite(poset: &Poset, outer: &[Element], middle: &[Element]) -> Bounds<Book> {
    let centres = if outer.len() < middle.len() { outer } else { middle };
    let mut bounds = stars(poset, centres).into_bounds();
    bounds
        .raise(centres.len(), "a complete tripartite order needs as many pages as its middle level, or its outer two");
    bounds
}

fn bipartite_interval_bounds(poset: &Poset) -> Option<Bounds<Book>> {
    let mut bounds = bipartite_interval(poset)?.into_bounds();
    // The square is measured in the poset, so that the book cannot vouch for itself. The sets of upper covers are
    // nested, so the k busiest elements share k covers if the k-th has as many.
    let mut degrees: Vec<usize> = poset.minimal().map(|element| poset.upper_covers(element).len()).collect();
    degrees.sort_unstable_by_key(|&degree| Reverse(degree));
    let side = (1..).zip(degrees).take_while(|&(k, degree)| degree >= k).count();
    bounds.raise(side, "a bipartite interval order needs as many pages as its largest square complete suborder");
    Some(bounds)
}

/// The levels, if there are at least two and each lies wholly below the next.
pub(super) fn complete_levels(poset: &Poset) -> Option<Vec<Vec<Element>>> {
    let levels = poset.elements_by_level();
    let covers_if_complete: usize = levels.windows(2).map(|pair| pair[0].len() * pair[1].len()).sum();
    if levels.len() < 2 || covers_if_complete != poset.cover_count() {
        return None;
    }
    let level_of = poset.levels();
    let none_skips_a_level = poset.covers().all(|cover| level_of[cover.upper] == level_of[cover.lower] + 1);
    none_skips_a_level.then_some(levels)
}

/// For each element, its place in the list that holds it, or `u32::MAX` if none does.
fn ranks_within(poset: &Poset, lists: &[impl AsRef<[Element]>]) -> Vec<u32> {
    let mut rank_of = vec![u32::MAX; poset.len()];
    for list in lists {
        for (rank, &element) in (0..).zip(list.as_ref()) {
            rank_of[element] = rank;
        }
    }
    rank_of
}

/// Each cover goes on the page of the end with the lower rank.
fn pages_by_rank(poset: &Poset, rank_of: &[u32]) -> Vec<u32> {
    poset.covers().map(|cover| rank_of[cover.lower].min(rank_of[cover.upper])).collect()
}

/// A page for each element of a vertex cover. Covers with a common end never cross, so any spine will do.
pub(super) fn stars(poset: &Poset, centres: &[Element]) -> Book {
    let page_of = pages_by_rank(poset, &ranks_within(poset, &[centres]));
    Book::new(LinearExtension::bottom_up(poset), page_of, "a page for each element of a vertex cover")
}

/// Theorems 5.3 and 5.4. Each element of the main level has a page. The gaps further out share more pages, less one
/// where the element nearest the gap can join the main pages.
fn around_level(poset: &Poset, levels: &[Vec<Element>], main: usize) -> Book {
    let level_of = poset.levels();
    let rank_of = ranks_within(poset, levels);
    let size_of_level = |element: Element| levels[level_of[element] as usize].len() as u32;
    let main_pages = levels[main].len() as u32;
    // `inner` is the end nearer the main level, and `from_gap` its distance from the gap between the two ends' levels.
    let outer_page = |inner: Element, from_gap: u32, outer: Element| {
        if size_of_level(outer) < size_of_level(inner) - 1 {
            main_pages + rank_of[outer]
        } else if from_gap == 0 {
            0
        } else {
            main_pages + from_gap - 1
        }
    };
    let page_of = poset.covers().map(|cover| {
        let lower_level = level_of[cover.lower] as usize;
        if lower_level == main {
            rank_of[cover.lower]
        } else if lower_level + 1 == main {
            rank_of[cover.upper]
        } else if lower_level > main {
            outer_page(cover.lower, size_of_level(cover.lower) - 1 - rank_of[cover.lower], cover.upper)
        } else {
            outer_page(cover.upper, rank_of[cover.upper], cover.lower)
        }
    });
    let spine = LinearExtension::trusted(poset, levels.concat());
    Book::new(spine, page_of.collect(), "Theorems 5.3 and 5.4 for complete multipartite orders")
}

/// The spine of Algorithm 5.1 and of Theorem 5.2: each side's first element stands last, and the cover between the
/// i-th below and the j-th above goes on page min(i, j).
fn nested_stars(poset: &Poset, sides: &[Vec<Element>; 2], method: &'static str) -> Book {
    let order = sides.iter().flat_map(|side| side.iter().rev()).copied().collect();
    let page_of = pages_by_rank(poset, &ranks_within(poset, sides));
    Book::new(LinearExtension::trusted(poset, order), page_of, method)
}

/// The minimal elements and the others, each with the busiest first, if the height is 2.
pub(crate) fn sides_by_degree(poset: &Poset) -> Option<[Vec<Element>; 2]> {
    let mut sides: [Vec<Element>; 2] = poset.elements_by_level().try_into().ok()?;
    for side in &mut sides {
        side.sort_by_key(|&element| Reverse(poset.neighbours(element).count()));
    }
    Some(sides)
}

/// Algorithm 5.1, if the poset has height 2 and its sets of upper covers are nested. It takes O(m log m).
pub(crate) fn bipartite_interval(poset: &Poset) -> Option<Book> {
    let sides = sides_by_degree(poset)?;
    let [minimal, _] = &sides;
    let are_nested =
        minimal.windows(2).all(|pair| poset.upper_covers(pair[1]).iter().all(|&upper| poset.is_cover(pair[0], upper)));
    are_nested.then(|| nested_stars(poset, &sides, ALGORITHM_5_1))
}

/// Theorem 5.2, with the zig-zag found greedily: each side in turn gives up its element with the most covers left.
pub(super) fn zig_zag(poset: &Poset) -> Option<Book> {
    let unordered_sides = sides_by_degree(poset)?;
    let mut remaining = RemainingCovers::new(poset);
    let mut queues = unordered_sides.map(|side| remaining.queue(side));
    let mut sides = [Vec::new(), Vec::new()];
    while queues.iter().any(|queue| !queue.is_empty()) {
        for (queue, side) in queues.iter_mut().zip(&mut sides) {
            side.extend(remaining.take_busiest(queue));
        }
    }
    Some(nested_stars(poset, &sides, "Theorem 5.2 for a zig-zag"))
}

/// Elements by the number of their remaining covers. The numbers may be out of date, and are then too high.
type BusiestFirst = BinaryHeap<(usize, Element)>;

/// Counts, for each element, the covers whose other end is not taken yet.
struct RemainingCovers<'a> {
    poset: &'a Poset,
    count: Vec<usize>,
}

impl<'a> RemainingCovers<'a> {
    fn new(poset: &'a Poset) -> Self {
        Self { poset, count: poset.elements().map(|element| poset.neighbours(element).count()).collect() }
    }

    fn queue(&self, elements: impl IntoIterator<Item = Element>) -> BusiestFirst {
        elements.into_iter().map(|element| (self.count[element], element)).collect()
    }

    fn take_busiest(&mut self, queue: &mut BusiestFirst) -> Option<Element> {
        loop {
            let (count, element) = queue.pop()?;
            if count == self.count[element] {
                for other in self.poset.neighbours(element) {
                    self.count[other] -= 1;
                }
                return Some(element);
            }
            queue.push((self.count[element], element));
        }
    }
}

/// A least vertex cover where that is easy, and otherwise a greedy one.
pub(super) fn vertex_cover(poset: &Poset, budget: &Budget) -> Vec<Element> {
    if let Some(least) = least_vertex_cover(poset, budget) {
        return least;
    }
    // Elements that come after the last cover is taken get no page, so they need not be left out.
    let mut remaining = RemainingCovers::new(poset);
    let mut queue = remaining.queue(poset.elements());
    let mut busiest_first = Vec::new();
    while let Some(element) = remaining.take_busiest(&mut queue) {
        busiest_first.push(element);
    }
    busiest_first
}

/// By Kőnig's theorem, if every cover joins an even and an odd level and the budget lasts.
fn least_vertex_cover(poset: &Poset, budget: &Budget) -> Option<Vec<Element>> {
    let level_of = poset.levels();
    let is_even = |element: Element| level_of[element].is_multiple_of(2);
    if poset.covers().any(|cover| is_even(cover.lower) == is_even(cover.upper)) {
        return None;
    }
    let source = poset.len();
    let sink = source + 1;
    let mut network = Network::new(sink + 1);
    for element in poset.elements() {
        if is_even(element) {
            network.add(source, element.index(), 1);
            for other in poset.neighbours(element) {
                network.add(element.index(), other.index(), UNBOUNDED);
            }
        } else {
            network.add(element.index(), sink, 1);
        }
    }
    let near_source = network.saturate(source, sink, budget).ok()?;
    Some(poset.elements().filter(|&element| near_source[element] != is_even(element)).collect())
}

/// Equally many lower and upper elements, with every cover between them. On any spine, the covers from the i-th lower
/// to the i-th upper one form a twist.
#[derive(Default)]
pub(super) struct Block {
    pub lowers: Vec<Element>,
    pub uppers: Vec<Element>,
}

impl Block {
    pub fn side(&self) -> usize {
        self.lowers.len()
    }
}

/// As large a block as a greedy search finds.
pub(super) fn square_block(poset: &Poset, budget: &Budget) -> Block {
    let mut best = Block::default();
    for seed in poset.elements() {
        let mut lowers = vec![seed];
        let mut common_uppers = poset.upper_covers(seed).to_vec();
        // A side of 2 proves no more than a cycle does.
        while common_uppers.len() > best.side().max(2) && !budget.is_spent() {
            let Some(next) = most_covered_by(poset, &common_uppers, &lowers) else { break };
            lowers.push(next);
            common_uppers.retain(|&upper| poset.is_cover(next, upper));
            let side = lowers.len().min(common_uppers.len());
            if side > best.side() {
                best = Block { lowers: lowers[..side].to_vec(), uppers: common_uppers[..side].to_vec() };
            }
        }
    }
    best
}

/// The element, not among `taken`, that most of `uppers` cover.
fn most_covered_by(poset: &Poset, uppers: &[Element], taken: &[Element]) -> Option<Element> {
    let mut covered: Vec<Element> = uppers.iter().flat_map(|&upper| poset.lower_covers(upper)).copied().collect();
    covered.sort_unstable();
    let runs = covered.chunk_by(|a, b| a == b).filter(|run| !taken.contains(&run[0]));
    runs.max_by_key(|run| run.len()).map(|run| run[0])
}
