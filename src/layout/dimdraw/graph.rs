//! The incompatibility graph. A poset is two-dimensional exactly when it is bipartite.

use std::collections::VecDeque;

use crate::order::{Cover, Poset};
use crate::search::{Budget, Stopped};

/// A vertex is an incomparable pair that some extension should put this way round. Two are joined when none can do
/// both: (a, b) and (c, d) with d ≤ a and b ≤ c.
pub(super) struct Incompatibility {
    pub pairs: Vec<Cover>,
    pub neighbours: Vec<Vec<u32>>,
}

impl Incompatibility {
    /// Gives up if there are more than `most` vertices.
    pub fn new(poset: &Poset, most: usize, budget: &Budget) -> Result<Self, Stopped> {
        let closure = poset.closure().ok_or(Stopped)?;
        let all = poset.elements().flat_map(|a| poset.elements().map(move |b| Cover::new(a, b)));
        let pairs: Vec<Cover> =
            all.filter(|pair| closure.incomparable(pair.lower, pair.upper)).take(most + 1).collect();
        if pairs.len() > most {
            return Err(Stopped);
        }
        let at_most = |a, b| a == b || closure.less(a, b);
        let joined = |p: &Cover| {
            let others = (0..).zip(&pairs).filter(|(_, q)| at_most(q.upper, p.lower) && at_most(p.upper, q.lower));
            budget.check().map(|()| others.map(|(index, _)| index).collect())
        };
        Ok(Self { neighbours: pairs.iter().map(joined).collect::<Result<_, _>>()?, pairs })
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.pairs.len())
            .flat_map(|v| self.neighbours[v].iter().map(move |&w| (v, w as usize)))
            .filter(|(v, w)| v < w)
    }

    /// A short odd cycle, by breadth-first search, or nothing.
    pub fn odd_cycle(&self) -> Vec<usize> {
        let mut reached: Vec<Option<(usize, bool)>> = vec![None; self.pairs.len()];
        for root in 0..self.pairs.len() {
            let mut queue = VecDeque::from_iter(reached[root].is_none().then_some(root));
            reached[root].get_or_insert((root, false));
            while let Some((v, side)) = queue.pop_front().and_then(|v| Some((v, reached[v]?.1))) {
                for w in self.neighbours[v].iter().map(|&w| w as usize) {
                    match reached[w] {
                        None => {
                            reached[w] = Some((v, !side));
                            queue.push_back(w);
                        }
                        Some((_, theirs)) if theirs == side => {
                            let up = |(a, b): &(usize, usize)| {
                                reached[*a].zip(reached[*b]).filter(|_| a != b).map(|(a, b)| (a.0, b.0))
                            };
                            let (left, right): (Vec<usize>, Vec<usize>) =
                                std::iter::successors(Some((v, w)), up).unzip();
                            return left.into_iter().chain(right.into_iter().rev().skip(1)).collect();
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        Vec::new()
    }
}
