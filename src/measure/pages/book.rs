use crate::order::{Cover, LinearExtension, Poset};
use crate::search::Budget;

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
pub(super) type Arc = (usize, usize);

pub(super) fn arcs(poset: &Poset, spine: &LinearExtension) -> Vec<Arc> {
    poset.covers().map(|cover| (spine.place(cover.lower), spine.place(cover.upper))).collect()
}

#[inline]
pub(super) fn cross(a: Arc, b: Arc) -> bool {
    (a.0 < b.0 && b.0 < a.1 && a.1 < b.1) || (b.0 < a.0 && a.0 < b.1 && b.1 < a.1)
}

impl Book {
    /// Pages that hold nothing are left out.
    pub(crate) fn new(spine: LinearExtension, mut page_of: Vec<u32>, method: &'static str) -> Self {
        let mut used = page_of.clone();
        used.sort_unstable();
        used.dedup();
        page_of.iter_mut().for_each(|page| *page = used.partition_point(|other| other < page) as u32);
        Self { spine, page_of, page_count: used.len(), method }
    }

    /// The book with these pages, one for each cover, unless two covers cross on one of them.
    pub fn checked(poset: &Poset, spine: LinearExtension, page_of: Vec<u32>) -> Option<Self> {
        let book = Self::new(spine, page_of, "a given assignment");
        (book.page_of.len() == poset.cover_count() && book.is_valid(poset)).then_some(book)
    }

    pub(super) fn is_valid(&self, poset: &Poset) -> bool {
        let mut open = vec![Vec::new(); self.page_count];
        in_sweep_order(poset, &self.spine)
            .into_iter()
            .all(|(arc, cover)| try_put(&mut open[self.page_of[cover] as usize], arc))
    }

    /// Sweeps along the spine and puts each cover on the first page that has room.
    /// If time runs out, each element that is left gets a page of its own.
    pub(crate) fn first_fit(poset: &Poset, spine: LinearExtension, budget: &Budget) -> Self {
        let (mut open, mut page_of, mut hurried): (Vec<Vec<usize>>, _, _) =
            (Vec::new(), vec![0; poset.cover_count()], false);
        for (index, (arc, cover)) in in_sweep_order(poset, &spine).into_iter().enumerate() {
            hurried |= index % 1024 == 1023 && budget.is_spent();
            let first = if hurried { open.len().saturating_sub(1) } else { 0 };
            let page = (first..open.len()).find(|&page| try_put(&mut open[page], arc)).unwrap_or_else(|| {
                open.push(vec![arc.1]);
                open.len() - 1
            });
            page_of[cover] = page as u32;
        }
        Self::new(spine, page_of, "first fit along the spine")
    }

    pub fn spine(&self) -> &LinearExtension {
        &self.spine
    }

    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// For each cover, in the order of [`Poset::covers`], its page counted from 0.
    pub fn page_of_each(&self) -> &[u32] {
        &self.page_of
    }

    /// Whether two covers would cross, were they on one page.
    pub fn crosses(&self, a: Cover, b: Cover) -> bool {
        let arc = |cover: Cover| (self.spine.place(cover.lower), self.spine.place(cover.upper));
        cross(arc(a), arc(b))
    }

    /// The construction or the search that made it.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// The covers on each page.
    pub fn pages(&self, poset: &Poset) -> Vec<Vec<Cover>> {
        let mut pages = vec![Vec::new(); self.page_count];
        poset.covers().zip(&self.page_of).for_each(|(cover, &page)| pages[page as usize].push(cover));
        pages
    }

    /// The most covers of one page that pass over one gap of the spine.
    pub fn page_width(&self, poset: &Poset) -> usize {
        let mut open = vec![Vec::new(); self.page_count];
        let depth = |(arc, cover): (Arc, usize)| {
            let page = &mut open[self.page_of[cover] as usize];
            try_put(page, arc);
            page.len()
        };
        in_sweep_order(poset, &self.spine).into_iter().map(depth).max().unwrap_or(0)
    }
}

/// By start, and outer arcs first.
fn in_sweep_order(poset: &Poset, spine: &LinearExtension) -> Vec<(Arc, usize)> {
    let mut arcs: Vec<_> = arcs(poset, spine).into_iter().zip(0..).collect();
    arcs.sort_unstable_by_key(|&((start, end), _)| (start, std::cmp::Reverse(end)));
    arcs
}

/// `open` holds the ends of a page's arcs that the sweep is under, the innermost last.
fn try_put(open: &mut Vec<usize>, (start, end): Arc) -> bool {
    while open.pop_if(|last| *last <= start).is_some() {}
    let fits = open.last().is_none_or(|&last| end <= last);
    open.extend(fits.then_some(end));
    fits
}
