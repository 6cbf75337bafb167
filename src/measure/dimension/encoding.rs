//! Dimension as SAT: colour the critical pairs so that each colour can be reversed in one extension.
//! Two pairs that exclude each other are kept apart from the start, and longer cycles as solutions show them.

use std::collections::VecDeque;

use super::critical::{Critical, Extended};
use crate::order::{Closure, Element, Poset};
use crate::search::sat::{Lit, Sat};
use crate::search::{Budget, Stopped};

pub(super) struct Encoding<'a> {
    poset: &'a Poset,
    closure: &'a Closure,
    pairs: &'a [Critical],
    sat: Sat,
    has_colour: Vec<Vec<Lit>>,
    pub colours: usize,
}

impl<'a> Encoding<'a> {
    pub fn new(
        poset: &'a Poset,
        closure: &'a Closure,
        pairs: &'a [Critical],
        colours: usize,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let mut sat = Sat::new(budget);
        let has_colour = sat.colouring(pairs.len(), colours)?;
        let mut encoding = Self { poset, closure, pairs, sat, has_colour, colours };
        for (j, &pair) in pairs.iter().enumerate() {
            budget.check()?;
            (0..j).filter(|&i| pair.excludes(pairs[i], closure)).try_for_each(|i| encoding.keep_apart(&[i, j]))?;
        }
        Ok(encoding)
    }

    fn keep_apart(&mut self, cycle: &[usize]) -> Result<(), Stopped> {
        (0..self.colours).try_for_each(|c| {
            self.sat.require(&cycle.iter().map(|&pair| !self.has_colour[pair][c]).collect::<Vec<_>>())
        })
    }

    /// A realizer of this size, or `None` if there is none.
    pub fn solve(&mut self, conflicts: u64) -> Result<Option<Vec<Vec<Element>>>, Stopped> {
        self.sat.allow_conflicts(conflicts);
        let start = Extended::new(self.poset, self.closure);
        while self.sat.solve(&[])? {
            let mut extensions = vec![start.clone(); self.colours];
            let mut reversed: Vec<Vec<Vec<usize>>> = vec![vec![Vec::new(); self.poset.len()]; self.colours];
            let mut refused = Vec::new();
            for (index, &pair) in self.pairs.iter().enumerate() {
                let colour = self.has_colour[index].iter().position(|&has| self.sat.holds(has)).unwrap_or(0);
                if extensions[colour].reverses(pair) {
                } else if extensions[colour].reverse(pair) {
                    reversed[colour][pair.b].push(index);
                } else {
                    refused.push((index, colour));
                }
            }
            // Often the pairs that a colour refuses fit into another.
            let homeless =
                |&(index, _): &(usize, usize)| !extensions.iter_mut().any(|other| other.reverse(self.pairs[index]));
            if refused.iter().copied().find(homeless).is_none() {
                return Ok(Some(extensions.iter().map(Extended::linear_extension).collect()));
            }
            for (index, colour) in refused {
                self.sat.budget().check()?;
                self.keep_apart(&self.cycle_through(index, &reversed[colour]))?;
            }
        }
        Ok(None)
    }

    /// The fewest reversed pairs that lead from this pair's `a` up to its `b`, and the pair itself.
    fn cycle_through(&self, refused: usize, reversed_from: &[Vec<usize>]) -> Vec<usize> {
        let Critical { a, b } = self.pairs[refused];
        let mut came_by: Vec<Option<(Element, Option<usize>)>> = vec![None; self.poset.len()];
        let mut queue = VecDeque::from([(a, a, None)]);
        while let Some((element, from, pair)) = queue.pop_front().filter(|_| came_by[b].is_none()) {
            if came_by[element].is_none() {
                came_by[element] = Some((from, pair));
                self.poset.upper_covers(element).iter().for_each(|&upper| queue.push_front((upper, element, None)));
                queue.extend(reversed_from[element].iter().map(|&pair| (self.pairs[pair].a, element, Some(pair))));
            }
        }
        let path = std::iter::successors(came_by[b], |&(from, _)| came_by[from].filter(|_| from != a));
        path.filter_map(|(_, pair)| pair).chain([refused]).collect()
    }
}
