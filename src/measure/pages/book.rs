use crate::order::{Cover, LinearExtension, Poset};

/// A book embedding: the elements along a spine, and each cover on a page where it crosses no other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Book {
    spine: LinearExtension,
    /// In the order of [`Poset::covers`].
    page_of: Vec<u32>,
    page_count: usize,
}

impl Book {
    /// Sweeps along the spine and puts each cover on the first page that has room.
    pub fn first_fit(poset: &Poset, spine: LinearExtension) -> Self {
        let mut arcs: Vec<_> = poset
            .covers()
            .enumerate()
            .map(|(i, cover)| (spine.place(cover.lower), spine.place(cover.upper), i))
            .collect();
        arcs.sort_unstable_by_key(|&(start, end, _)| (start, std::cmp::Reverse(end)));
        let mut open_ends: Vec<Vec<usize>> = Vec::new();
        let mut page_of = vec![0; arcs.len()];
        for (start, end, cover) in arcs {
            let fits = |ends: &mut Vec<usize>| {
                while ends.pop_if(|open| *open <= start).is_some() {}
                ends.last().is_none_or(|&open| end <= open)
            };
            let page = open_ends.iter_mut().position(fits).unwrap_or(open_ends.len());
            open_ends.resize(open_ends.len().max(page + 1), Vec::new());
            open_ends[page].push(end);
            page_of[cover] = page as u32;
        }
        Self { spine, page_of, page_count: open_ends.len() }
    }

    pub fn spine(&self) -> &LinearExtension {
        &self.spine
    }

    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// The covers on each page.
    pub fn pages(&self, poset: &Poset) -> Vec<Vec<Cover>> {
        let mut pages = vec![Vec::new(); self.page_count];
        poset.covers().zip(&self.page_of).for_each(|(cover, &page)| pages[page as usize].push(cover));
        pages
    }
}
