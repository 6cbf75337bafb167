//! Dimension as SAT: colour the critical pairs so that each colour can be reversed in one extension.
//! Two pairs that exclude each other are kept apart from the start, and longer cycles as solutions show them.

use std::collections::VecDeque;

use super::Realizer;
use super::critical::{Critical, Extended};
use crate::order::{Closure, Element, Poset};
use crate::search::sat::{Lit, Sat};
use crate::search::{Budget, Stopped};

/// The place of a pair in [`Encoding::pairs`].
#[derive(Clone, Copy)]
struct PairIndex(usize);

pub(super) struct Encoding<'a> {
    poset: &'a Poset,
    closure: &'a Closure,
    pairs: &'a [Critical],
    sat: Sat,
    /// For each pair, a literal for each colour.
    has_colour: Vec<Vec<Lit>>,
    pub colours: usize,
}

/// What comes of reversing each pair in the extension of its colour.
struct Trial {
    extensions: Vec<Extended>,
    /// For each colour and element, the pairs reversed there of which it is the `b`.
    reversed_from: Vec<Vec<Vec<PairIndex>>>,
    refused: Vec<Refusal>,
}

/// A pair that would close a cycle in its colour.
struct Refusal {
    pair: PairIndex,
    colour: usize,
}

/// How a search came to an element: along a cover, or along a reversed pair.
#[derive(Clone, Copy)]
struct Arrival {
    from: Element,
    by_pair: Option<PairIndex>,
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
        for (later, &pair) in pairs.iter().enumerate() {
            budget.check()?;
            for earlier in (0..later).filter(|&earlier| pair.excludes(pairs[earlier], closure)) {
                encoding.keep_apart(&[PairIndex(earlier), PairIndex(later)])?;
            }
        }
        Ok(encoding)
    }

    /// Forbids the pairs all to have one colour.
    fn keep_apart(&mut self, cycle: &[PairIndex]) -> Result<(), Stopped> {
        for colour in 0..self.colours {
            let clause: Vec<Lit> = cycle.iter().map(|&PairIndex(pair)| !self.has_colour[pair][colour]).collect();
            self.sat.require(&clause)?;
        }
        Ok(())
    }

    /// A realizer of this size, or `None` if there is none.
    pub fn solve(&mut self, conflicts: u64) -> Result<Option<Realizer>, Stopped> {
        self.sat.allow_conflicts(conflicts);
        let start = Extended::new(self.poset, self.closure);
        while self.sat.solve(&[])? {
            let mut trial = self.try_solution(&start).ok_or(Stopped)?;
            if self.rehouse_refused(&mut trial) {
                return Ok(Some(trial.extensions.iter().map(Extended::linear_extension).collect()));
            }
            for Refusal { pair, colour } in trial.refused {
                self.sat.budget().check()?;
                // A clause against anything but a true cycle could prove a false bound, so without one it gives up.
                let cycle = self.cycle_through(pair, &trial.reversed_from[colour]).ok_or(Stopped)?;
                self.keep_apart(&cycle)?;
            }
        }
        Ok(None)
    }

    /// `None` if the solution leaves a pair without a colour, which the clauses forbid.
    fn try_solution(&self, start: &Extended) -> Option<Trial> {
        let mut trial = Trial {
            extensions: vec![start.clone(); self.colours],
            reversed_from: vec![vec![Vec::new(); self.poset.len()]; self.colours],
            refused: Vec::new(),
        };
        for (index, &pair) in self.pairs.iter().enumerate() {
            let colour = self.has_colour[index].iter().position(|&has| self.sat.holds(has))?;
            let extension = &mut trial.extensions[colour];
            if extension.reverses(pair) {
                continue;
            }
            if extension.reverse(pair) {
                trial.reversed_from[colour][pair.b].push(PairIndex(index));
            } else {
                trial.refused.push(Refusal { pair: PairIndex(index), colour });
            }
        }
        Some(trial)
    }

    /// Often the pairs that a colour refuses fit into another. Says whether they all did.
    fn rehouse_refused(&self, trial: &mut Trial) -> bool {
        for &Refusal { pair: PairIndex(index), .. } in &trial.refused {
            let is_housed = trial.extensions.iter_mut().any(|extension| extension.reverse(self.pairs[index]));
            if !is_housed {
                return false;
            }
        }
        true
    }

    /// The fewest reversed pairs that lead from this pair's `a` up to its `b`, and the pair itself.
    fn cycle_through(&self, refused: PairIndex, reversed_from: &[Vec<PairIndex>]) -> Option<Vec<PairIndex>> {
        let Critical { a, b } = self.pairs[refused.0];
        // Breadth first, where a cover costs nothing and so goes to the front of the queue.
        let mut arrivals: Vec<Option<Arrival>> = vec![None; self.poset.len()];
        let mut queue = VecDeque::from([(a, Arrival { from: a, by_pair: None })]);
        while arrivals[b].is_none() {
            let (element, arrival) = queue.pop_front()?;
            if arrivals[element].is_some() {
                continue;
            }
            arrivals[element] = Some(arrival);
            for &upper in self.poset.upper_covers(element) {
                queue.push_front((upper, Arrival { from: element, by_pair: None }));
            }
            for &pair in &reversed_from[element] {
                queue.push_back((self.pairs[pair.0].a, Arrival { from: element, by_pair: Some(pair) }));
            }
        }
        let mut cycle = Vec::new();
        let mut element = b;
        while element != a {
            let arrival = arrivals[element]?;
            cycle.extend(arrival.by_pair);
            element = arrival.from;
        }
        cycle.push(refused);
        Some(cycle)
    }
}
