//! Random changes that keep a placement an LR drawing.

use std::ops::Range;

use fastrand::Rng;

use super::problem::{Height, Placement, Problem, ROW};
use crate::layout::lr::Side;
use crate::order::Element;

/// One carry in this many lets the chains climb even when there are few enough, which frees a column for later moves.
const CARRIES_PER_CLIMB: u32 = 4;

/// What is raised or lowered together.
#[derive(Clone, Copy)]
enum Shift {
    Element,
    /// One element, to the height of another nearby or just past it.
    ElementToNeighbour,
    Chain,
    /// A chain from one of its elements up, or down.
    PartOfChain,
    /// Some consecutive places.
    Stretch,
    /// All that comes before an element in the order, or after it.
    OneSide,
    /// All that is above some height, or below it.
    AboveOrBelow,
}

impl Shift {
    /// The ranges are percentages. Small shifts come most often, since they are cheap to score and often kept.
    fn random(rng: &mut Rng) -> Self {
        match rng.u32(..100) {
            0..50 => Self::Element,
            50..62 => Self::ElementToNeighbour,
            62..74 => Self::Chain,
            74..84 => Self::PartOfChain,
            84..96 => Self::Stretch,
            96..98 => Self::OneSide,
            _ => Self::AboveOrBelow,
        }
    }
}

/// What is carried to other columns.
#[derive(Clone, Copy, PartialEq)]
enum Carry {
    /// An element, right up to a cover of it, so that the two share a chain. If it has none elsewhere, its chain.
    ToCover,
    /// The end of a chain that can leave the rest behind: its top to the right, or its bottom to the left.
    PartOfChain,
    SeveralChains,
    Chain,
}

impl Carry {
    /// The ranges are percentages.
    fn random(rng: &mut Rng) -> Self {
        match rng.u32(..100) {
            0..20 => Self::ToCover,
            20..45 => Self::PartOfChain,
            45..65 => Self::SeveralChains,
            _ => Self::Chain,
        }
    }
}

/// Makes moves, and keeps their scratch space so that none allocates.
///
/// A move returns whether it was possible. If it was not, the placement is left in no particular state.
pub(super) struct Mover<'a> {
    problem: &'a Problem<'a>,
    /// Heights change by multiples of this.
    pub step: Height,
    /// The elements that the present shift raises or lowers.
    shifted: Vec<Element>,
    /// The elements that the last carry took along.
    carried: Vec<Element>,
    /// The elements that it passed.
    passed: Vec<Element>,
    /// By element, and all false between carries.
    is_carried: Vec<bool>,
    /// The order before the chains climbed.
    old_order: Vec<Element>,
    /// By element, its place in that order.
    old_places: Vec<u32>,
    /// By element, how many of its lower covers a climb has yet to take.
    covers_missing: Vec<u32>,
}

/// From 1 to `most`, each doubling about as likely as the last.
fn scale_free(rng: &mut Rng, most: usize) -> usize {
    let most = most.max(1);
    let ceiling = 1usize << rng.u32(..=most.ilog2() + 1);
    rng.usize(1..=ceiling.min(most))
}

impl<'a> Mover<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let count = problem.poset.len();
        Self {
            problem,
            step: ROW / 2,
            shifted: Vec::new(),
            carried: Vec::new(),
            passed: Vec::new(),
            is_carried: vec![false; count],
            old_order: Vec::new(),
            old_places: vec![0; count],
            covers_missing: vec![0; count],
        }
    }

    /// Up or down, by at most half the greatest height.
    fn random_rise(&self, rng: &mut Rng) -> Height {
        let most_steps = self.problem.greatest_height / self.step / 2;
        let size = scale_free(rng, most_steps as usize) as Height * self.step;
        if rng.bool() { size } else { -size }
    }

    /// Raises or lowers an element, part of a chain, some neighbouring chains, or all above some height.
    pub fn shift_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let count = at.order.len();
        let place = rng.usize(..count);
        let element = at.order[place];
        let mut rise = self.random_rise(rng);
        self.shifted.clear();
        match Shift::random(rng) {
            Shift::Element => self.shifted.push(element),
            Shift::ElementToNeighbour => {
                let distance = scale_free(rng, count / 4);
                // The order is taken as a ring.
                let other_place = if rng.bool() { place + distance } else { place + count - distance };
                let other = at.order[other_place % count];
                rise = at.heights[other] - at.heights[element] + self.step * rng.i32(-2..=2);
                self.shifted.push(element);
            }
            Shift::Chain => self.shifted.extend(&at.order[at.chain_around(place)]),
            Shift::PartOfChain => {
                let chain = at.chain_around(place);
                let places = if rng.bool() { chain.start..place + 1 } else { place..chain.end };
                self.shifted.extend(&at.order[places]);
            }
            Shift::Stretch => {
                let end = count.min(place + 1 + scale_free(rng, count / 2));
                self.shifted.extend(&at.order[place..end]);
            }
            Shift::OneSide => {
                let places = if rng.bool() { 0..place + 1 } else { place..count };
                self.shifted.extend(&at.order[places]);
            }
            Shift::AboveOrBelow => {
                let takes_upper_part = rng.bool();
                let is_in_upper_part = |other: Element| at.heights[other] >= at.heights[element];
                rise = rise.signum() * self.step;
                self.shifted.extend(at.order.iter().filter(|&&other| is_in_upper_part(other) == takes_upper_part));
            }
        }
        self.shift(at, rise)
    }

    /// Raises or lowers what the last carry took along, which seldom fits its new columns at its old heights.
    pub fn shift_carried(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        self.shifted.clone_from(&self.carried);
        let rise = self.random_rise(rng);
        self.shift(at, rise)
    }

    /// Moves the `shifted` elements by `rise`, and pushes along whatever is then in the way.
    fn shift(&mut self, at: &mut Placement, rise: Height) -> bool {
        if rise == 0 {
            return false;
        }
        for &element in &self.shifted {
            at.heights[element] += rise;
        }
        let poset = self.problem.poset;
        let sign = rise.signum();
        let pushed_gap = if self.step == 1 { self.problem.least_rise } else { ROW };
        let mut next = 0;
        while let Some(&element) = self.shifted.get(next) {
            next += 1;
            let height = at.heights[element];
            if !(0..=self.problem.greatest_height).contains(&height) {
                return false;
            }
            let ahead = if rise > 0 { poset.upper_covers(element) } else { poset.lower_covers(element) };
            for &other in ahead {
                if sign * (at.heights[other] - height) < self.problem.least_rise {
                    at.heights[other] = height + sign * pushed_gap;
                    self.shifted.push(other);
                }
            }
        }
        true
    }

    /// Carries part of the order past some chains, with all that must then go along.
    pub fn carry_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let count = at.order.len();
        let place = rng.usize(..count);
        let towards = if rng.bool() { Side::Right } else { Side::Left };
        let kind = Carry::random(rng);
        let cover = self.random_cover_elsewhere(at, at.order[place], rng);
        if kind == Carry::ToCover
            && let Some(cover) = cover
        {
            let cover_place = at.place_among(0..count, cover);
            return self.join(at, place, cover_place);
        }

        let chain = at.chain_around(place);
        let taken = match (kind, towards) {
            (Carry::PartOfChain, Side::Right) => place..chain.end,
            (Carry::PartOfChain, Side::Left) => chain.start..place + 1,
            (Carry::SeveralChains, _) => {
                let last = (place + scale_free(rng, count / 3)).min(count - 1);
                chain.start..at.chain_around(last).end
            }
            (Carry::Chain | Carry::ToCover, _) => chain,
        };
        let distance = scale_free(rng, count);
        let span = match towards {
            Side::Right if taken.end < count => {
                let last = (taken.end - 1 + distance).min(count - 1);
                taken.start..at.chain_around(last).end
            }
            Side::Left if taken.start > 0 => {
                let first = taken.start.saturating_sub(distance);
                at.chain_around(first).start..taken.end
            }
            _ => return false,
        };
        self.carry(at, taken, span, towards);
        if self.passed.is_empty() {
            return false;
        }
        if rng.u32(..CARRIES_PER_CLIMB) == 0 {
            self.climb(at);
            return self.number_columns(at);
        }
        self.settle_columns(at)
    }

    /// An upper or lower cover of the element that is in another column.
    fn random_cover_elsewhere(&self, at: &Placement, element: Element, rng: &mut Rng) -> Option<Element> {
        let column = at.columns[element];
        let mut covers = self.problem.poset.neighbours(element).filter(|&other| at.columns[other] != column);
        let count = covers.clone().count();
        covers.nth(rng.usize(..count.max(1)))
    }

    /// Exchanges two chains, which leaves the columns between them as they are. Only this gets past a pinned chain.
    pub fn exchange_some(&mut self, at: &mut Placement, rng: &mut Rng) -> bool {
        let count = at.order.len();
        let left = at.chain_around(rng.usize(..count));
        let right = at.chain_around(rng.usize(..count));
        if left.end > right.start {
            return false;
        }
        let right_bottom = at.order[right.start];
        let span = left.start..right.end;
        self.carry(at, left.clone(), span.clone(), Side::Right);
        let start = at.place_among(span, right_bottom);
        let end = (start + right.len()).min(count);
        self.carry(at, start..end, left.start..end, Side::Left);
        self.settle_columns(at)
    }

    /// Brings the element at `place` next to its cover at `cover_place`.
    fn join(&mut self, at: &mut Placement, place: usize, cover_place: usize) -> bool {
        let towards = if cover_place > place { Side::Right } else { Side::Left };
        let span = place.min(cover_place)..place.max(cover_place) + 1;
        let lower = at.order[span.start];
        let upper = at.order[span.end - 1];
        // What lies between goes before the pair, unless it is above the lower one; and the mirror image of that.
        self.carry(at, place..place + 1, span.clone(), towards);
        let lower_place = at.place_among(span.clone(), lower);
        let upper_place = at.place_among(span, upper);
        match towards {
            Side::Right => at.order[lower_place + 1..=upper_place].rotate_right(1),
            Side::Left => at.order[lower_place..upper_place].rotate_left(1),
        }
        self.settle_columns(at)
    }

    /// Moves the places `taken` to the other end of `span`, with every element that may not be passed.
    fn carry(&mut self, at: &mut Placement, taken: Range<usize>, span: Range<usize>, towards: Side) {
        let poset = self.problem.poset;
        let place_at = |offset: usize| match towards {
            Side::Right => span.start + offset,
            Side::Left => span.end - 1 - offset,
        };
        self.carried.clear();
        self.passed.clear();
        for offset in 0..span.len() {
            let place = place_at(offset);
            let element = at.order[place];
            let behind = match towards {
                Side::Right => poset.lower_covers(element),
                Side::Left => poset.upper_covers(element),
            };
            if taken.contains(&place) || behind.iter().any(|&other| self.is_carried[other]) {
                self.is_carried[element] = true;
                self.carried.push(element);
            } else {
                self.passed.push(element);
            }
        }
        for (offset, &element) in self.passed.iter().chain(&self.carried).enumerate() {
            at.order[place_at(offset)] = element;
            self.is_carried[element] = false;
        }
    }

    /// Splits the order at its jumps. If that makes too many chains, each first climbs as high as it can.
    fn settle_columns(&mut self, at: &mut Placement) -> bool {
        if self.number_columns(at) {
            return true;
        }
        self.climb(at);
        self.number_columns(at)
    }

    /// Replaces the order by the greedy extension that breaks its ties by that order.
    fn climb(&mut self, at: &mut Placement) {
        const TAKEN: u32 = u32::MAX;
        let poset = self.problem.poset;
        self.old_order.clone_from(&at.order);
        for (place, &element) in (0..).zip(&self.old_order) {
            self.old_places[element] = place;
            self.covers_missing[element] = poset.lower_covers(element).len() as u32;
        }
        at.order.clear();
        for &bottom in &self.old_order {
            if self.covers_missing[bottom] == TAKEN {
                continue;
            }
            let mut next = Some(bottom);
            while let Some(element) = next.take() {
                at.order.push(element);
                self.covers_missing[element] = TAKEN;
                for &upper in poset.upper_covers(element) {
                    self.covers_missing[upper] -= 1;
                    if self.covers_missing[upper] == 0
                        && next.is_none_or(|other: Element| self.old_places[upper] < self.old_places[other])
                    {
                        next = Some(upper);
                    }
                }
            }
        }
    }

    /// Gives each element the column of its chain, and says whether there are few enough.
    fn number_columns(&self, at: &mut Placement) -> bool {
        let mut column = 0;
        at.columns[at.order[0]] = column;
        for pair in at.order.windows(2) {
            let is_jump = !self.problem.poset.upper_covers(pair[0]).contains(&pair[1]);
            if is_jump {
                column += 1;
            }
            at.columns[pair[1]] = column;
        }
        (column as usize) < self.problem.most_chains
    }
}
