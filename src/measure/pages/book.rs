//! Books, and the sweep along a spine that makes, checks and measures them.

use std::cmp::Reverse;

use crate::measure::Bounds;
use crate::measure::bounds::Witness;
use crate::order::{Cover, LinearExtension, Poset};
use crate::search::Budget;

/// Placing one cover is too quick to be worth a look at the clock.
const COVERS_BETWEEN_CHECKS: usize = 1024;

/// A book embedding: the elements along a spine, and each cover on a page where it crosses no other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Book {
    spine: LinearExtension,
    /// In the order of [`Poset::covers`].
    page_of: Vec<u32>,
    page_count: usize,
    method: &'static str,
}

/// A cover as the places of its ends on a spine.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Arc {
    pub start: usize,
    pub end: usize,
}

impl Arc {
    pub fn of(cover: Cover, spine: &LinearExtension) -> Self {
        Self { start: spine.place(cover.lower), end: spine.place(cover.upper) }
    }

    /// Whether their ends alternate.
    #[inline]
    pub fn crosses(self, other: Self) -> bool {
        self.crosses_later(other) || other.crosses_later(self)
    }

    /// Whether `later` starts inside this arc and ends beyond it.
    #[inline]
    pub fn crosses_later(self, later: Self) -> bool {
        self.start < later.start && later.start < self.end && self.end < later.end
    }

    /// A sweep takes arcs by their start, and outer ones first.
    pub fn sweep_key(self) -> (usize, Reverse<usize>) {
        (self.start, Reverse(self.end))
    }
}

impl Book {
    /// Pages that hold nothing are left out.
    pub(crate) fn new(spine: LinearExtension, mut page_of: Vec<u32>, method: &'static str) -> Self {
        let mut used = page_of.clone();
        used.sort_unstable();
        used.dedup();
        for page in &mut page_of {
            *page = used.partition_point(|other| other < page) as u32;
        }
        Self { spine, page_of, page_count: used.len(), method }
    }

    /// The book with these pages, one for each cover. `None` if two covers cross on one of them, or if the spine is no
    /// linear extension of this poset.
    pub fn checked(poset: &Poset, spine: LinearExtension, page_of: Vec<u32>) -> Option<Self> {
        let book = Self::new(spine, page_of, "a given assignment");
        book.is_valid(poset).then_some(book)
    }

    /// Sweeps along the spine and puts each cover on the first page that has room.
    /// If time runs out, only the last page is tried for the covers that are left.
    pub(crate) fn first_fit(poset: &Poset, spine: LinearExtension, budget: &Budget) -> Self {
        let mut pages: Vec<OpenArcs> = Vec::new();
        let mut page_of = vec![0; poset.cover_count()];
        let mut is_hurried = false;
        for (count, (cover, arc)) in (1usize..).zip(in_sweep_order(poset, &spine)) {
            if count.is_multiple_of(COVERS_BETWEEN_CHECKS) && budget.is_spent() {
                is_hurried = true;
            }
            let mut page = if is_hurried { pages.len() - 1 } else { 0 };
            while page < pages.len() && !pages[page].try_add(arc) {
                page += 1;
            }
            if page == pages.len() {
                pages.push(OpenArcs { ends: vec![arc.end] });
            }
            page_of[cover] = page as u32;
        }
        Self::new(spine, page_of, "first fit along the spine")
    }

    /// A page for the covers that rise from each element. They share an end, so they cross on no spine.
    pub(super) fn page_for_each_element(poset: &Poset, spine: LinearExtension) -> Self {
        let page_of = poset.covers().map(|cover| cover.lower.index() as u32).collect();
        Self::new(spine, page_of, "a page for each element")
    }

    /// The upper bound that it shows.
    pub(super) fn into_bounds(self) -> Bounds<Self> {
        Bounds::at_most(self.page_count, self)
    }

    /// The order of the elements along the spine.
    pub fn spine(&self) -> &LinearExtension {
        &self.spine
    }

    /// The number of pages, none of which is empty.
    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// For each cover, in the order of [`Poset::covers`], its page counted from 0.
    pub fn page_of_each(&self) -> &[u32] {
        &self.page_of
    }

    /// Whether two covers would cross, were they on one page.
    pub fn crosses(&self, a: Cover, b: Cover) -> bool {
        Arc::of(a, &self.spine).crosses(Arc::of(b, &self.spine))
    }

    /// The construction or the search that made it.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// The covers on each page.
    pub fn pages(&self, poset: &Poset) -> Vec<Vec<Cover>> {
        let mut pages = vec![Vec::new(); self.page_count];
        for (cover, &page) in poset.covers().zip(&self.page_of) {
            pages[page as usize].push(cover);
        }
        pages
    }

    /// The most covers of one page that pass over one gap of the spine.
    pub fn page_width(&self, poset: &Poset) -> usize {
        let mut pages = vec![OpenArcs::default(); self.page_count];
        let mut widest = 0;
        for (cover, arc) in in_sweep_order(poset, &self.spine) {
            let page = &mut pages[self.page_of[cover] as usize];
            page.try_add(arc);
            widest = widest.max(page.ends.len());
        }
        widest
    }
}

impl Witness for Book {
    fn attains(bounds: &Bounds<Self>) -> bool {
        bounds.witness.page_count == bounds.upper
    }

    fn is_valid(&self, poset: &Poset) -> bool {
        if self.page_of.len() != poset.cover_count() || LinearExtension::places_in(poset, self.spine.order()).is_err() {
            return false;
        }
        let mut pages = vec![OpenArcs::default(); self.page_count];
        for (cover, arc) in in_sweep_order(poset, &self.spine) {
            if !pages[self.page_of[cover] as usize].try_add(arc) {
                return false;
            }
        }
        true
    }

    fn best_of(mut first: Bounds<Self>, second: Bounds<Self>) -> Bounds<Self> {
        first.offer_book(second.witness);
        first.raise(second.lower, second.reason);
        if first.upper > 0 {
            first.name_the_method();
        }
        first
    }

    fn obvious(poset: &Poset) -> Bounds<Self> {
        Self::page_for_each_element(poset, LinearExtension::bottom_up(poset)).into_bounds()
    }

    fn bytes(&self) -> usize {
        self.spine.heap_bytes() + size_of_val(self.page_of.as_slice())
    }
}

impl Bounds<Book> {
    /// Ends the reason with how the witness was made, in place of any earlier one's.
    pub(super) fn name_the_method(&mut self) {
        if let Some(end) = self.reason.rfind("; ").filter(|&end| self.reason[end..].contains(" attains ")) {
            self.reason.truncate(end);
        }
        self.reason += &format!("; {} attains {}", self.witness.method, self.upper);
    }

    /// Takes the book if it has fewer pages than the one held.
    pub(super) fn offer_book(&mut self, book: Book) {
        self.offer(book.page_count, book);
    }
}

/// Each cover's place in [`Poset::covers`], and its arc.
fn in_sweep_order(poset: &Poset, spine: &LinearExtension) -> Vec<(usize, Arc)> {
    let mut arcs: Vec<_> = poset.covers().map(|cover| Arc::of(cover, spine)).enumerate().collect();
    arcs.sort_unstable_by_key(|(_, arc)| arc.sweep_key());
    arcs
}

/// The arcs of one page that a sweep is under.
#[derive(Clone, Default)]
struct OpenArcs {
    /// Their ends, the innermost last.
    ends: Vec<usize>,
}

impl OpenArcs {
    /// Moves the sweep on to the arc's start, and adds the arc unless it would cross one.
    fn try_add(&mut self, arc: Arc) -> bool {
        while self.ends.last().is_some_and(|&end| end <= arc.start) {
            self.ends.pop();
        }
        let fits = self.ends.last().is_none_or(|&innermost| arc.end <= innermost);
        if fits {
            self.ends.push(arc.end);
        }
        fits
    }
}
