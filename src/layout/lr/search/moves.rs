//! Random changes that keep a placement an LR drawing.

use std::ops::Range;

use fastrand::Rng;

use super::problem::{LEAST_RISE, Placement, Problem, ROW};
use crate::order::Element;

pub(super) struct Mover<'a> {
    problem: &'a Problem<'a>,
    /// The elements that the last carry took along.
    carried: Vec<Element>,
    stack: Vec<Element>,
    flags: Vec<bool>,
    counts: Vec<u32>,
    spare: Vec<Element>,
    /// Heights change by multiples of this.
    pub step: i32,
}

/// From 1 to `most`, each doubling about as likely as the last.
fn scale_free(rng: &mut Rng, most: usize) -> usize {
    let ceiling = 1usize << rng.u32(..=most.max(1).ilog2() + 1);
    rng.usize(1..=ceiling.min(most.max(1)))
}

impl<'a> Mover<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let n = problem.poset.len();
        let (carried, stack, spare) = Default::default();
        Self { problem, carried, stack, flags: vec![false; n], counts: vec![0; n], spare, step: ROW / 2 }
    }

    /// Where the chain that holds this place of the order starts and ends.
    fn chain_around(at: &Placement, place: usize) -> Range<usize> {
        let same = |other: &usize| at.x[at.order[*other]] == at.x[at.order[place]];
        (0..=place).rev().take_while(same).last().unwrap_or(place)
            ..(place..at.order.len()).take_while(same).count() + place
    }

    fn random_shift(&self, rng: &mut Rng) -> i32 {
        let size = scale_free(rng, (self.problem.top / self.step / 2) as usize) as i32 * self.step;
        if rng.bool() { size } else { -size }
    }

    /// Raises or lowers an element, part of a chain, some neighbouring chains, or all above some height.
    pub fn shift_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let n = at.order.len();
        let place = rng.usize(..n);
        let (element, mut by) = (at.order[place], self.random_shift(rng));
        self.stack.clear();
        match rng.u32(..100) {
            0..50 => self.stack.push(element),
            50..62 => {
                // To the height of an element nearby, or just past it.
                let other = at.order[(place + scale_free(rng, n / 4) * if rng.bool() { 1 } else { n - 1 }) % n];
                by = at.y[other] - at.y[element] + self.step * rng.i32(-2..=2);
                self.stack.push(element);
            }
            62..74 => self.stack.extend(&at.order[Self::chain_around(at, place)]),
            74..84 => {
                let chain = Self::chain_around(at, place);
                self.stack.extend(&at.order[if rng.bool() { chain.start..place + 1 } else { place..chain.end }]);
            }
            84..96 => self.stack.extend(&at.order[place..n.min(place + 1 + scale_free(rng, n / 2))]),
            96..98 => self.stack.extend(&at.order[if rng.bool() { 0..place + 1 } else { place..n }]),
            _ => {
                let above = rng.bool();
                by = by.signum() * self.step;
                self.stack.extend(at.order.iter().filter(|&&other| (at.y[other] >= at.y[element]) == above));
            }
        }
        self.shift_stack(at, by)
    }

    pub fn shift_carried(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        self.stack.clone_from(&self.carried);
        self.shift_stack(at, self.random_shift(rng))
    }

    /// Shifts the elements on the stack, and pushes along whatever is then in the way.
    fn shift_stack(&mut self, at: &mut Placement, by: i32) -> bool {
        let poset = self.problem.poset;
        if by == 0 {
            return false;
        }
        self.stack.iter().for_each(|&element| at.y[element] += by);
        let (sign, rise) = (by.signum(), if self.step == 1 { LEAST_RISE } else { ROW });
        let mut next = 0;
        while let Some(&element) = self.stack.get(next) {
            next += 1;
            if !(0..=self.problem.top).contains(&at.y[element]) {
                return false;
            }
            for &other in if by > 0 { poset.upper_covers(element) } else { poset.lower_covers(element) } {
                if sign * (at.y[other] - at.y[element]) < LEAST_RISE {
                    at.y[other] = at.y[element] + sign * rise;
                    self.stack.push(other);
                }
            }
        }
        true
    }

    /// Carries part of the order past some chains, with all that must then go along.
    pub fn carry_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let (poset, n) = (self.problem.poset, at.order.len());
        let place = rng.usize(..n);
        let chain = Self::chain_around(at, place);
        let rightward = rng.bool();
        let neighbours = poset.neighbours(at.order[place]).filter(|&other| at.x[other] != at.x[at.order[place]]);
        let kind = rng.u32(..100);
        let (taken, target) = match neighbours.clone().nth(rng.usize(..neighbours.count().max(1))) {
            // Right up to a cover of it, so that the two share a chain.
            Some(other) if kind < 20 => {
                let target = at.order.iter().position(|&e| e == other).unwrap_or(place);
                return self.join(at, place, target);
            }
            _ => {
                let taken = match kind {
                    20..45 if rightward => place..chain.end,
                    20..45 => chain.start..place + 1,
                    45..65 => chain.start..Self::chain_around(at, (place + scale_free(rng, n / 3)).min(n - 1)).end,
                    _ => chain,
                };
                let distance = scale_free(rng, n);
                match rightward {
                    true if taken.end < n => {
                        (taken.clone(), Self::chain_around(at, (taken.end - 1 + distance).min(n - 1)).end)
                    }
                    false if taken.start > 0 => {
                        (taken.clone(), Self::chain_around(at, taken.start.saturating_sub(distance)).start)
                    }
                    _ => return false,
                }
            }
        };
        let span = if rightward { taken.start..target } else { target..taken.end };
        self.carry(at, taken, span, rightward) && self.settle_columns(at, rng.u32(..4) == 0)
    }

    /// Exchanges two chains, which leaves the columns between them as they are. Only this gets past a pinned chain.
    pub fn exchange_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let [first, second] = [(); 2].map(|()| Self::chain_around(at, rng.usize(..at.order.len())));
        if first.end > second.start {
            return false;
        }
        let bottom = at.order[second.start];
        self.carry(at, first.clone(), first.start..second.end, true);
        let start = at.order.iter().position(|&element| element == bottom).unwrap_or(first.start);
        let end = (start + second.len()).min(at.order.len());
        self.carry(at, start..end, first.start..end, false);
        self.settle_columns(at, false)
    }

    /// Brings the element at `place` next to its cover at `target`.
    fn join(&mut self, at: &mut Placement, place: usize, target: usize) -> bool {
        let rightward = target > place;
        // What lies between goes before the pair, unless it is above the lower one; and the mirror image of that.
        let (lower, upper) = (at.order[place.min(target)], at.order[place.max(target)]);
        let span = place.min(target)..place.max(target) + 1;
        self.carry(at, place..place + 1, span.clone(), rightward);
        let (from, beside) = if rightward { (upper, lower) } else { (lower, upper) };
        let find = |element| span.start + at.order[span.clone()].iter().position(|&e| e == element).unwrap_or(0);
        let (from, beside) = (find(from), find(beside));
        if rightward {
            at.order[beside + 1..=from].rotate_right(1)
        } else {
            at.order[from..beside].rotate_left(1)
        }
        self.settle_columns(at, false)
    }

    /// Moves `taken` to the other end of `span`.
    fn carry(&mut self, at: &mut Placement, taken: Range<usize>, span: Range<usize>, rightward: bool) -> bool {
        let poset = self.problem.poset;
        self.carried.clear();
        self.spare.clear();
        for offset in 0..span.len() {
            let place = if rightward { span.start + offset } else { span.end - 1 - offset };
            let element = at.order[place];
            let ties = if rightward { poset.lower_covers(element) } else { poset.upper_covers(element) };
            self.flags[element] = taken.contains(&place) || ties.iter().any(|&other| self.flags[other]);
            if self.flags[element] { &mut self.carried } else { &mut self.spare }.push(element);
        }
        for (offset, &element) in self.spare.iter().chain(&self.carried).enumerate() {
            at.order[if rightward { span.start + offset } else { span.end - 1 - offset }] = element;
            self.flags[element] = false;
        }
        !self.spare.is_empty()
    }

    /// Splits the order at its jumps. If that makes too many chains, each first climbs as high as it can.
    fn settle_columns(&mut self, at: &mut Placement, climb_anyway: bool) -> bool {
        if !climb_anyway && self.number_columns(at) {
            return true;
        }
        let poset = self.problem.poset;
        self.spare.clone_from(&at.order);
        for (place, &element) in (0..).zip(&self.spare) {
            (self.counts[element], at.x[element]) = (poset.lower_covers(element).len() as u32, place);
        }
        at.order.clear();
        for &bottom in &self.spare {
            let mut next = Some(bottom).filter(|&bottom| self.counts[bottom] == 0);
            while let Some(element) = next.take() {
                at.order.push(element);
                self.counts[element] = u32::MAX;
                for &upper in poset.upper_covers(element) {
                    self.counts[upper] -= 1;
                    if self.counts[upper] == 0 && next.is_none_or(|other: Element| at.x[upper] < at.x[other]) {
                        next = Some(upper);
                    }
                }
            }
        }
        self.number_columns(at)
    }

    fn number_columns(&self, at: &mut Placement) -> bool {
        let mut column = 0;
        at.x[at.order[0]] = 0;
        for pair in at.order.windows(2) {
            column += i32::from(!self.problem.poset.upper_covers(pair[0]).contains(&pair[1]));
            at.x[pair[1]] = column;
        }
        (column as usize) < self.problem.most_chains
    }
}
