//! A total order as SAT variables.

use fixedbitset::FixedBitSet;

use super::Stopped;
use super::sat::{Lit, Sat};
use crate::order::{Closure, Element};

/// Above this many free pairs, transitivity is required only where a solution breaks it.
const MOST_EAGER_PAIRS: usize = 5_000;
/// The same holds above this many items, where even a look at every triple takes too long.
const MOST_EAGER_ITEMS: usize = 400;
/// A broken solution yields this many clauses for each pair. All its cyclic triples together would swamp the solver.
const CLAUSES_A_PAIR: usize = 3;

/// What is settled beforehand about a pair `i < j`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pair {
    /// `i` comes before `j`.
    Before,
    /// `i` comes after `j`.
    After,
    /// The solver chooses.
    Free,
    /// The two need not be ordered at all.
    Unrelated,
}

impl Pair {
    /// What a linear extension must do with two elements.
    pub fn of(closure: &Closure, a: Element, b: Element) -> Self {
        if closure.less(a, b) {
            Self::Before
        } else if closure.less(b, a) {
            Self::After
        } else {
            Self::Free
        }
    }
}

/// An order of the items `0..len`, for the solver to choose.
pub(crate) struct TotalOrder {
    len: usize,
    /// At `i * len + j`, the literal that says that `i` comes before `j`.
    before: Vec<Option<Lit>>,
    /// Whether transitivity is left to [`Sat::solve_orders`].
    lazy: bool,
}

impl TotalOrder {
    /// `pair` is asked once for each `i < j`.
    pub fn new(sat: &mut Sat, len: usize, pair: impl Fn(usize, usize) -> Pair) -> Result<Self, Stopped> {
        let mut before = vec![None; len * len];
        let mut free_pairs = 0;
        for j in 0..len {
            for i in 0..j {
                let literal = match pair(i, j) {
                    Pair::Unrelated => continue,
                    Pair::Before => sat.constant(true),
                    Pair::After => sat.constant(false),
                    Pair::Free => {
                        free_pairs += 1;
                        sat.variable()?
                    }
                };
                before[i * len + j] = Some(literal);
                before[j * len + i] = Some(!literal);
            }
        }
        let order = Self { len, before, lazy: free_pairs > MOST_EAGER_PAIRS || len > MOST_EAGER_ITEMS };
        if !order.lazy && free_pairs > 0 {
            order.require_transitivity(sat)?;
        }
        Ok(order)
    }

    /// No three items may form a cycle, either way round.
    fn require_transitivity(&self, sat: &mut Sat) -> Result<(), Stopped> {
        for k in 0..self.len {
            for j in 0..k {
                for [a, b, c] in (0..j).filter_map(|i| self.triangle(i, j, k)) {
                    sat.require(&[!a, !b, !c])?;
                    sat.require(&[a, b, c])?;
                }
            }
        }
        Ok(())
    }

    /// The literal that says that `i` comes before `j`. `None` for an item and itself, and for an unrelated pair.
    pub fn get(&self, i: usize, j: usize) -> Option<Lit> {
        self.before[i * self.len + j]
    }

    /// As [`Self::get`], for a pair that is known to be ordered.
    ///
    /// # Panics
    /// If it is not.
    pub fn before(&self, i: usize, j: usize) -> Lit {
        self.get(i, j).expect("the pair is ordered")
    }

    /// The literals of the cycle from `i` to `j` to `k` and back, if all three pairs are ordered.
    fn triangle(&self, i: usize, j: usize, k: usize) -> Option<[Lit; 3]> {
        Some([self.get(i, j)?, self.get(j, k)?, self.get(k, i)?])
    }

    /// The items in the order of the solution. No pair may be unrelated.
    pub fn sorted(&self, sat: &Sat) -> Vec<usize> {
        let mut items: Vec<usize> = (0..self.len).collect();
        items.sort_by_cached_key(|&item| (0..self.len).filter(|&other| self.is_before(sat, other, item)).count());
        items
    }

    /// Whether the solution has `i` before `j`.
    fn is_before(&self, sat: &Sat, i: usize, j: usize) -> bool {
        self.get(i, j).is_some_and(|before| sat.holds(before))
    }

    fn items_where(&self, keep: impl Fn(usize) -> bool) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.len);
        set.extend((0..self.len).filter(|&item| keep(item)));
        set
    }

    /// Clauses against the cyclic triples of the solution, a few for each pair. Each is found from its least item.
    fn violations(&self, sat: &Sat) -> Result<Vec<[Lit; 3]>, Stopped> {
        let later: Vec<_> = (0..self.len).map(|i| self.items_where(|j| self.is_before(sat, i, j))).collect();
        let mut clauses = Vec::new();
        for i in 0..self.len {
            sat.budget().check()?;
            let earlier = self.items_where(|k| self.is_before(sat, k, i));
            for j in later[i].ones().filter(|&j| j > i) {
                for k in later[j].intersection(&earlier).filter(|&k| k > i).take(CLAUSES_A_PAIR) {
                    if let Some([a, b, c]) = self.triangle(i, j, k) {
                        clauses.push([!a, !b, !c]);
                    }
                }
            }
        }
        Ok(clauses)
    }
}

impl Sat {
    /// As `solve`, where each of the orders must come out transitive.
    pub fn solve_orders(&mut self, orders: &[&TotalOrder]) -> Result<bool, Stopped> {
        while self.solve(&[])? {
            let mut clauses = Vec::new();
            for order in orders.iter().filter(|order| order.lazy) {
                clauses.extend(order.violations(self)?);
            }
            if clauses.is_empty() {
                return Ok(true);
            }
            for clause in &clauses {
                self.require(clause)?;
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Budget;

    #[test]
    fn a_cycle_is_refuted_eagerly_and_lazily() {
        for len in [6, 110] {
            for closed in [false, true] {
                let mut sat = Sat::new(&Budget::default());
                let order = TotalOrder::new(&mut sat, len, |_, _| Pair::Free).unwrap();
                assert_eq!(order.lazy, len > 100);
                for i in 1..len {
                    sat.require(&[order.before(i, i - 1)]).unwrap();
                }
                sat.require(&[sat.constant(!closed), order.before(0, len - 1)]).unwrap();
                assert_eq!(sat.solve_orders(&[&order]), Ok(!closed));
                assert!(closed || order.sorted(&sat).into_iter().eq((0..len).rev()));
            }
        }
    }
}
