//! Book embedding as SAT: an order on the spine, a page for each cover, and no two covers of a page alternating.

use super::Book;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::sat::{Lit, Sat};
use crate::search::total_order::{Pair, TotalOrder};
use crate::search::{Budget, Stopped};

/// Above this the pairs of covers alone are more than the solver may hold.
const MOST_COVERS: usize = 1_500;

pub(super) struct Encoding {
    sat: Sat,
    elements: Vec<Element>,
    covers: Vec<Cover>,
    spine: TotalOrder,
    on_page: Vec<Vec<Lit>>,
    pub pages: usize,
}

impl Encoding {
    /// For the covers among `elements`, which the spine must hold in the poset's order, or as `fixed` has them.
    /// What is impossible for a part is impossible for the whole.
    pub fn new(
        poset: &Poset,
        elements: &[Element],
        fixed: Option<&LinearExtension>,
        pages: usize,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let mut slot = vec![None; poset.len()];
        elements.iter().enumerate().for_each(|(index, &element)| slot[element] = Some(index));
        let mut covers: Vec<Cover> =
            poset.covers().filter(|cover| slot[cover.lower].and(slot[cover.upper]).is_some()).collect();
        let closure = poset.closure().filter(|_| covers.len().max(elements.len()) <= MOST_COVERS).ok_or(Stopped)?;
        let ends = |cover: Cover| (slot[cover.lower].unwrap_or(0), slot[cover.upper].unwrap_or(0));
        // The numbering of the pages is fixed on the first covers, which does most good where they are crowded.
        covers.sort_by_key(|&cover| (ends(cover).0.max(ends(cover).1), ends(cover)));

        // Twins can change places on any spine, so they may as well stand in order. Fixing the first element or the
        // direction, as is usual for graphs, would be unsound.
        let twins =
            |a, b| poset.lower_covers(a) == poset.lower_covers(b) && poset.upper_covers(a) == poset.upper_covers(b);
        let mut sat = Sat::new(budget);
        let spine = TotalOrder::new(&mut sat, elements.len(), |i, j| match (elements[i], elements[j], fixed) {
            (a, b, Some(fixed)) if fixed.place(a) < fixed.place(b) => Pair::Before,
            (_, _, Some(_)) => Pair::After,
            (a, b, None) if twins(a, b) => Pair::Before,
            (a, b, None) => Pair::of(closure, a, b),
        })?;
        let on_page = sat.colouring(covers.len(), pages)?;
        let never = sat.constant(true);
        for (f, (c, d)) in covers.iter().copied().map(ends).enumerate() {
            for (e, (a, b)) in covers[..f]
                .iter()
                .copied()
                .map(ends)
                .enumerate()
                .filter(|(_, (a, b))| ![c, d].contains(a) && ![c, d].contains(b))
            {
                let not_alternating =
                    [[a, c, b, d], [c, a, d, b]].map(|run| [0, 1, 2].map(|i| !spine.before(run[i], run[i + 1])));
                let possible: Vec<_> = not_alternating.iter().filter(|clause| !clause.contains(&never)).collect();
                if possible.is_empty() {
                    continue;
                }
                let together = sat.variable()?;
                (0..pages).try_for_each(|page| sat.require(&[!on_page[e][page], !on_page[f][page], together]))?;
                possible.into_iter().try_for_each(|&[x, y, z]| sat.require(&[!together, x, y, z]))?;
            }
        }
        Ok(Self { sat, elements: elements.to_vec(), covers, spine, on_page, pages })
    }

    /// Whether the pages are enough. If it is stopped, a later call goes on from what this one learnt.
    pub fn solve(&mut self, conflicts: u64) -> Result<bool, Stopped> {
        self.sat.allow_conflicts(conflicts);
        self.sat.solve_orders(&[&self.spine])
    }

    /// The solution just found, if the encoding is of the whole poset.
    pub fn book(&self, poset: &Poset) -> Option<Book> {
        let order = self.spine.sorted(&self.sat).into_iter().map(|slot| self.elements[slot]).collect();
        let spine = LinearExtension::new(poset, order).ok()?;
        let mut page_of = vec![0; self.covers.len()];
        for (cover, on_page) in self.covers.iter().zip(&self.on_page) {
            page_of[poset.cover_index(cover.lower, cover.upper)?] =
                on_page.iter().position(|&on| self.sat.holds(on))? as u32;
        }
        Some(Book::new(spine, page_of, "SAT"))
    }
}
