//! Colouring the critical pairs: greedy colourings lower the upper bound, while a clique and SAT raise the lower one.

use std::cmp::Reverse;

use fastrand::Rng;

use super::critical::{self, Critical, Extended};
use super::encoding::Encoding;
use super::{Realizer, doubled_if_alone};
use crate::measure::Bounds;
use crate::order::{Closure, Poset};
use crate::search::{self, Budget, Stopped};

/// So many greedy rounds come first. They often meet the lower bound before any SAT problem is built.
const FIRST_ROUNDS: u64 = 10;
/// The solver's turns start at this many conflicts, and grow by half each time.
const FIRST_CONFLICTS: u64 = 500;
/// They grow no further than this, so that the greedy rounds keep getting their turn.
const MOST_CONFLICTS: u64 = 50_000;
/// A greedy round takes about as long as this many conflicts.
const CONFLICTS_A_ROUND: u64 = 25;
/// A pair is judged by how many of a sample of this size it excludes, since comparing all pairs is quadratic.
const SAMPLE_SIZE: usize = 2_000;
/// A clique is grown from each of this many of the hardest pairs. Each takes a pass over all pairs.
const CLIQUE_SEEDS: usize = 300;
/// The matrices of all colours together may have this many bits, which is half a gigabyte.
const MOST_MATRIX_BITS: usize = 4 << 30;
/// Placing one pair is too quick to be worth a look at the clock.
const PAIRS_BETWEEN_CHECKS: usize = 256;

/// Goes on until the bounds meet, or until it is stopped with what it has proved so far.
pub(super) fn tighten(
    poset: &Poset,
    closure: &Closure,
    bounds: &mut Bounds<Realizer>,
    budget: &Budget,
) -> Result<(), Stopped> {
    let pairs = critical::pairs(poset, closure, budget)?;
    let mut greedy =
        IteratedGreedy { start: Extended::new(poset, closure), order: pairs.clone(), rng: search::rng(0, 0) };
    greedy.run(FIRST_ROUNDS, bounds, budget)?;

    let mut pairs = hardest_first(&pairs, closure, budget)?;
    let clique = large_clique(&pairs, closure, budget)?;
    bounds.raise(clique.len(), format!("{} critical pairs, no two of which one extension can reverse", clique.len()));
    // The solver numbers the colours by the first pairs, which does most good if those all need different ones.
    pairs.sort_by_key(|pair| !clique.contains(pair));

    let mut encoding: Option<Encoding> = None;
    let mut conflicts = FIRST_CONFLICTS;
    while bounds.is_open() {
        let colours = bounds.lower;
        // The old problem goes before the new one is built, so that there is never memory for two.
        encoding.take_if(|encoding| encoding.colours != colours);
        if encoding.is_none() {
            encoding = Encoding::new(poset, closure, &pairs, colours, budget).ok();
        }
        let Some(encoding) = &mut encoding else { return greedy.run(u64::MAX, bounds, budget) };
        match encoding.solve(conflicts) {
            Ok(Some(realizer)) => bounds.offer(realizer.len(), realizer),
            Ok(None) => {
                bounds.raise(
                    colours + 1,
                    format!("SAT shows that {colours} extensions cannot reverse all critical pairs"),
                );
            }
            Err(Stopped) => greedy.run(conflicts / CONFLICTS_A_ROUND, bounds, budget)?,
        }
        conflicts = (conflicts * 3 / 2).min(MOST_CONFLICTS);
    }
    Ok(())
}

/// Culberson's iterated greedy: taking the colours in another order, each as a block, never needs more of them.
struct IteratedGreedy {
    /// The order with nothing reversed.
    start: Extended,
    /// The pairs, as the next round will take them.
    order: Vec<Critical>,
    rng: Rng,
}

/// Pairs that one extension reverses.
struct Colour {
    extended: Extended,
    pairs: Vec<Critical>,
}

impl IteratedGreedy {
    fn run(&mut self, rounds: u64, bounds: &mut Bounds<Realizer>, budget: &Budget) -> Result<(), Stopped> {
        for _ in 0..rounds {
            let colours = self.first_fit(budget)?;
            let realizer = doubled_if_alone(colours.iter().map(|colour| colour.extended.linear_extension()).collect());
            // With no pair to reverse there is no colour, and so no witness.
            if !realizer.is_empty() {
                bounds.offer(realizer.len(), realizer);
            }
            if !bounds.is_open() {
                break;
            }
            budget.check()?;
            self.reorder(colours);
        }
        Ok(())
    }

    /// Puts each pair into the first colour that reverses it already, or else into the first that can.
    fn first_fit(&self, budget: &Budget) -> Result<Vec<Colour>, Stopped> {
        let mut colours: Vec<Colour> = Vec::new();
        let most_colours = MOST_MATRIX_BITS / self.start.bits().max(1);
        for (count, &pair) in (1usize..).zip(&self.order) {
            if count.is_multiple_of(PAIRS_BETWEEN_CHECKS) {
                budget.check()?;
            }
            let mut home = colours.iter().position(|colour| colour.extended.reverses(pair));
            if home.is_none() {
                home = colours.iter_mut().position(|colour| colour.extended.reverse(pair));
            }
            match home {
                Some(index) => colours[index].pairs.push(pair),
                None if colours.len() == most_colours => return Err(Stopped),
                None => {
                    let mut extended = self.start.clone();
                    extended.reverse(pair);
                    colours.push(Colour { extended, pairs: vec![pair] });
                }
            }
        }
        Ok(colours)
    }

    fn reorder(&mut self, mut colours: Vec<Colour>) {
        if self.rng.bool() {
            colours.reverse();
        } else {
            self.rng.shuffle(&mut colours);
        }
        self.order.clear();
        for mut colour in colours {
            self.rng.shuffle(&mut colour.pairs);
            self.order.extend(colour.pairs);
        }
    }
}

/// The pairs, sorted by how many others they exclude.
fn hardest_first(pairs: &[Critical], closure: &Closure, budget: &Budget) -> Result<Vec<Critical>, Stopped> {
    let sample: Vec<Critical> = pairs.iter().copied().step_by(1 + pairs.len() / SAMPLE_SIZE).collect();
    let mut ranked = Vec::with_capacity(pairs.len());
    for &pair in pairs {
        budget.check()?;
        let excluded = sample.iter().filter(|&&other| pair.excludes(other, closure)).count();
        ranked.push((excluded, pair));
    }
    ranked.sort_by_key(|&(excluded, _)| Reverse(excluded));
    Ok(ranked.into_iter().map(|(_, pair)| pair).collect())
}

/// Pairs that all exclude each other, found greedily.
fn large_clique(hardest_first: &[Critical], closure: &Closure, budget: &Budget) -> Result<Vec<Critical>, Stopped> {
    let mut best = Vec::new();
    for &seed in hardest_first.iter().take(CLIQUE_SEEDS) {
        budget.check()?;
        let mut clique = vec![seed];
        for &pair in hardest_first {
            if clique.iter().all(|member| member.excludes(pair, closure)) {
                clique.push(pair);
            }
        }
        if clique.len() > best.len() {
            best = clique;
        }
    }
    Ok(best)
}
