//! A total order as SAT variables.

use super::Stopped;
use super::sat::{Lit, Sat};
use crate::order::{Closure, Element};

/// Above this many free pairs, transitivity is required only where a solution breaks it.
const MOST_EAGER_PAIRS: usize = 5_000;

/// What is settled beforehand about a pair `i < j`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pair {
    Before,
    After,
    Free,
    /// The two need not be ordered at all.
    Unrelated,
}

impl Pair {
    /// What a linear extension must do with two elements.
    pub fn of(closure: &Closure, a: Element, b: Element) -> Self {
        match (closure.less(a, b), closure.less(b, a)) {
            (true, _) => Self::Before,
            (_, true) => Self::After,
            _ => Self::Free,
        }
    }
}

pub(crate) struct TotalOrder {
    len: usize,
    before: Vec<Option<Lit>>,
    lazy: bool,
}

impl TotalOrder {
    pub fn new(sat: &mut Sat, len: usize, pair: impl Fn(usize, usize) -> Pair) -> Result<Self, Stopped> {
        let (mut before, mut free) = (vec![None; len * len], 0);
        for (i, j) in (0..len).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let literal = match pair(i, j) {
                Pair::Unrelated => continue,
                Pair::Free => sat.variable().inspect(|_| free += 1)?,
                known => sat.constant(known == Pair::Before),
            };
            (before[i * len + j], before[j * len + i]) = (Some(literal), Some(!literal));
        }
        let order = Self { len, before, lazy: free > MOST_EAGER_PAIRS || len > 400 };
        if !order.lazy && free > 0 {
            for (j, k) in (0..len).flat_map(|k| (0..k).map(move |j| (j, k))) {
                for [a, b, c] in (0..j).filter_map(|i| order.triangle(i, j, k)) {
                    sat.require(&[!a, !b, !c])?;
                    sat.require(&[a, b, c])?;
                }
            }
        }
        Ok(order)
    }

    /// `None` for an item and itself, and for an unrelated pair.
    pub fn get(&self, i: usize, j: usize) -> Option<Lit> {
        self.before[i * self.len + j]
    }

    /// For a pair that is ordered.
    pub fn before(&self, i: usize, j: usize) -> Lit {
        self.get(i, j).expect("the pair is ordered")
    }

    fn triangle(&self, i: usize, j: usize, k: usize) -> Option<[Lit; 3]> {
        Some([self.get(i, j)?, self.get(j, k)?, self.get(k, i)?])
    }

    /// The items in the order of the solution. No pair may be unrelated.
    pub fn sorted(&self, sat: &Sat) -> Vec<usize> {
        let mut items: Vec<usize> = (0..self.len).collect();
        items.sort_by_cached_key(|&i| {
            (0..self.len).filter(|&j| self.get(j, i).is_some_and(|before| sat.holds(before))).count()
        });
        items
    }

    /// Clauses against the cyclic triples of the solution, a few for each pair.
    fn violations(&self, sat: &Sat) -> Result<Vec<[Lit; 3]>, Stopped> {
        let set = |keep: &dyn Fn(usize) -> Option<Lit>| {
            let mut set = fixedbitset::FixedBitSet::with_capacity(self.len);
            set.extend((0..self.len).filter(|&j| keep(j).is_some_and(|literal| sat.holds(literal))));
            set
        };
        let later: Vec<_> = (0..self.len).map(|i| set(&|j| self.get(i, j))).collect();
        let mut found = Vec::new();
        for i in 0..self.len {
            sat.budget().check()?;
            let earlier = set(&|k| self.get(k, i));
            for j in later[i].ones().filter(|&j| j > i) {
                let closing = later[j].intersection(&earlier).filter(|&k| k > i).take(3);
                found.extend(
                    closing.filter_map(|k| self.triangle(i, j, k)).map(|triangle| triangle.map(|literal| !literal)),
                );
            }
        }
        Ok(found)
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
            clauses.iter().try_for_each(|clause| self.require(clause))?;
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
                (1..len).for_each(|i| sat.require(&[order.before(i, i - 1)]).unwrap());
                sat.require(&[sat.constant(!closed), order.before(0, len - 1)]).unwrap();
                assert_eq!(sat.solve_orders(&[&order]), Ok(!closed));
                assert!(closed || order.sorted(&sat).into_iter().eq((0..len).rev()));
            }
        }
    }
}
