//! Book embedding as SAT: an order on the spine, a page for each cover, and no two covers of a page alternating.

use super::Book;
use super::constructions::{Block, square_block};
use crate::order::{Closure, Cover, Element, LinearExtension, Poset};
use crate::search::sat::{Lit, Sat};
use crate::search::total_order::{Pair, TotalOrder};
use crate::search::{Budget, Stopped};

/// Above this the pairs of covers alone are more than the solver may hold.
const MOST_COVERS: usize = 1_500;

/// A cover, with the slots of its ends: their places among the elements that are encoded.
#[derive(Clone, Copy)]
struct Edge {
    cover: Cover,
    lower_slot: usize,
    upper_slot: usize,
}

pub(super) struct Encoding {
    sat: Sat,
    elements: Vec<Element>,
    edges: Vec<Edge>,
    /// An order of the slots.
    spine: TotalOrder,
    /// For each edge, a literal for each page.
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
        let edges = edges_among(poset, elements);
        if edges.len().max(elements.len()) > MOST_COVERS {
            return Err(Stopped);
        }
        let closure = budget.closure_of(poset)?;
        let mut sat = if fixed.is_some() { Sat::new(budget) } else { Sat::for_refuting(budget) };
        let settled = |i: usize, j: usize| settled_order(poset, closure, fixed, elements[i], elements[j]);
        let spine = TotalOrder::new(&mut sat, elements.len(), settled)?;
        // The elements of this part are numbered by their slots.
        let block = Some(square_block(&poset.subdiagram(elements), budget));
        let block = block.filter(|block| (2..=pages).contains(&block.side())).unwrap_or_default();
        let on_page = sat.colouring_beyond(edges.len(), pages, block.side())?;
        let mut encoding = Self { sat, elements: elements.to_vec(), edges, spine, on_page, pages };
        encoding.pin_twist(&block)?;
        for later in 0..encoding.edges.len() {
            for earlier in 0..later {
                encoding.forbid_crossing(earlier, later)?;
            }
        }
        Ok(encoding)
    }

    /// The covers of a block's twist are on different pages, so the i-th may as well be on page i.
    fn pin_twist(&mut self, block: &Block) -> Result<(), Stopped> {
        let (lower_ranks, upper_ranks) = (self.ranks_among(&block.lowers)?, self.ranks_among(&block.uppers)?);
        for (edge, on_page) in self.edges.iter().zip(&self.on_page) {
            let place_in = |side: &[Element], slot: usize| side.iter().position(|member| member.index() == slot);
            let Some(lower) = place_in(&block.lowers, edge.lower_slot) else { continue };
            let Some(upper) = place_in(&block.uppers, edge.upper_slot) else { continue };
            for rank in 0..block.side() {
                self.sat.require(&[!lower_ranks[lower][rank], !upper_ranks[upper][rank], on_page[rank]])?;
            }
        }
        Ok(())
    }

    /// For each of these slots, a literal for each rank that it could have among them on the spine.
    fn ranks_among(&mut self, slots: &[Element]) -> Result<Vec<Vec<Lit>>, Stopped> {
        let mut has_rank: Vec<Vec<Lit>> = Vec::new();
        for _ in slots {
            let own: Vec<Lit> = slots.iter().map(|_| self.sat.variable()).collect::<Result<_, _>>()?;
            self.sat.require(&own)?;
            has_rank.push(own);
        }
        for rank in 0..slots.len() {
            self.sat.require(&has_rank.iter().map(|own| own[rank]).collect::<Vec<_>>())?;
            for (one, own) in slots.iter().zip(&has_rank) {
                for (other, theirs) in slots.iter().zip(&has_rank).filter(|(other, _)| *other != one) {
                    self.sat.require(&[!own[rank], !theirs[rank]])?;
                    for &later in &theirs[rank + 1..] {
                        self.sat.require(&[!own[rank], !later, self.spine.before(one.index(), other.index())])?;
                    }
                }
            }
        }
        Ok(has_rank)
    }

    /// Two edges may share a page only if their ends do not alternate.
    fn forbid_crossing(&mut self, first: usize, second: usize) -> Result<(), Stopped> {
        let Edge { lower_slot: a, upper_slot: b, .. } = self.edges[first];
        let Edge { lower_slot: c, upper_slot: d, .. } = self.edges[second];
        if a == c || a == d || b == c || b == d {
            return Ok(());
        }
        let clauses = [self.not_in_a_row([a, c, b, d]), self.not_in_a_row([c, a, d, b])];
        let truth = self.sat.constant(true);
        if clauses.iter().all(|clause| clause.contains(&truth)) {
            return Ok(());
        }
        let together = self.sat.variable()?;
        for page in 0..self.pages {
            self.sat.require(&[!self.on_page[first][page], !self.on_page[second][page], together])?;
        }
        for [x, y, z] in clauses {
            self.sat.require(&[!together, x, y, z])?;
        }
        Ok(())
    }

    /// The clause that these slots do not stand in this order.
    fn not_in_a_row(&self, [a, b, c, d]: [usize; 4]) -> [Lit; 3] {
        [!self.spine.before(a, b), !self.spine.before(b, c), !self.spine.before(c, d)]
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
        let mut page_of = vec![0; self.edges.len()];
        for (edge, on_page) in self.edges.iter().zip(&self.on_page) {
            let page = on_page.iter().position(|&on| self.sat.holds(on))?;
            page_of[poset.cover_index(edge.cover.lower, edge.cover.upper)?] = page as u32;
        }
        Some(Book::new(spine, page_of, "SAT"))
    }
}

fn edges_among(poset: &Poset, elements: &[Element]) -> Vec<Edge> {
    let mut slot_of = vec![None; poset.len()];
    for (slot, &element) in elements.iter().enumerate() {
        slot_of[element] = Some(slot);
    }
    let mut edges = Vec::new();
    for cover in poset.covers() {
        if let (Some(lower_slot), Some(upper_slot)) = (slot_of[cover.lower], slot_of[cover.upper]) {
            edges.push(Edge { cover, lower_slot, upper_slot });
        }
    }
    // The numbering of the pages is fixed on the first covers, which does most good where they are crowded.
    edges.sort_by_key(|edge| (edge.lower_slot.max(edge.upper_slot), edge.lower_slot, edge.upper_slot));
    edges
}

/// What is known beforehand of the order of `a` and `b` on the spine, where `a` has the earlier slot.
fn settled_order(poset: &Poset, closure: &Closure, fixed: Option<&LinearExtension>, a: Element, b: Element) -> Pair {
    if let Some(spine) = fixed {
        return if spine.place(a) < spine.place(b) { Pair::Before } else { Pair::After };
    }
    // Twins can change places on any spine, so they may as well stand in order. Fixing the first element or the
    // direction, as is usual for graphs, would be unsound.
    let are_twins = poset.lower_covers(a) == poset.lower_covers(b) && poset.upper_covers(a) == poset.upper_covers(b);
    if are_twins { Pair::Before } else { Pair::of(closure, a, b) }
}
