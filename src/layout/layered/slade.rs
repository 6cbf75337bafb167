//! Michael Slade's crossing reduction, from "A layout algorithm for hierarchical graphs with constraints". His roots
//! are at the top, so "forward" goes down the ranks; "down" reorders the upper of two ranks, and "up" the lower.

use rayon::prelude::*;

use super::Rules;
use super::layers::{Direction, Graph, Layers};
use crate::order::Poset;
use crate::order::families::Family;
use crate::search::{Budget, Stopped};

/// A strategy ends after this many cycles, even if each still helps.
const MOST_CYCLES: usize = 20;
/// A level pass asks the budget once in this many tries, since that reads the clock.
const TRIES_PER_BUDGET_CHECK: usize = 64;

/// Slade's experiment: this many hierarchies, of this many ranks of this width, at each density.
const HIERARCHIES: u64 = 10;
const RANKS: u32 = 12;
const WIDTH: u32 = 8;
/// His densities are the twentieths from 1 to this.
const MOST_TWENTIETHS: u32 = 7;

/// An order in which to run level passes, which Slade calls a hierarchy pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// From the top down, each rank against the one below it; again and again.
    ForwardDown,
    /// From the bottom up, each rank against the one above it; again and again.
    BackUp,
    /// Those two in turn.
    Alternating,
    /// Once from the middle rank outward, each rank against its neighbour nearer the middle.
    Middle,
    /// Down and up again and again, each rank against the one just done.
    Multiple,
    /// One cycle of [`Self::Multiple`].
    MultipleOnce,
}

/// Reorders one rank against a neighbouring one, which stays fixed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LevelPass {
    /// The rank that is reordered, counted from 0 at the bottom.
    pub rank: usize,
    /// Whether the fixed rank is the one above it, or else the one below.
    pub against_above: bool,
}

/// What has just been done to some layers.
#[derive(Debug, Clone, Copy)]
pub(super) enum Deed {
    /// `removed` counts the crossings between the pass's two ranks.
    Swapped {
        pass: LevelPass,
        slots: [usize; 2],
        removed: u64,
    },
    Passed {
        pass: LevelPass,
        swaps: usize,
    },
    /// A cycle did not help, so its swaps were undone.
    TakenBack,
    /// A cycle has left everything as it was.
    FoundNothing,
}

impl Strategy {
    /// Every strategy, in the order of [`compare_strategies`]' columns.
    pub const ALL: &[Self] =
        &[Self::ForwardDown, Self::BackUp, Self::Alternating, Self::Middle, Self::Multiple, Self::MultipleOnce];

    /// Its name in commands.
    pub fn name(self) -> &'static str {
        match self {
            Self::ForwardDown => "forward-down",
            Self::BackUp => "back-up",
            Self::Alternating => "alternating",
            Self::Middle => "middle",
            Self::Multiple => "multiple",
            Self::MultipleOnce => "multiple-once",
        }
    }

    /// The passes of one cycle; none if there is no such cycle.
    fn cycle(self, ranks: usize, cycle: usize) -> Vec<LevelPass> {
        let down = |rank| LevelPass { rank, against_above: false };
        let up = |rank| LevelPass { rank, against_above: true };
        let back_down = (1..ranks).map(down);
        let back_up = (0..ranks.saturating_sub(1)).map(up);
        let forward_down = back_down.clone().rev();
        let forward_up = back_up.clone().rev();
        let middle = ranks / 2;
        match (self, cycle) {
            (Self::ForwardDown, _) => forward_down.collect(),
            (Self::BackUp, _) => back_up.collect(),
            (Self::Alternating, _) => forward_down.chain(back_up).collect(),
            (Self::Middle, 0) => (0..middle).rev().map(up).chain((middle + 1..ranks).map(down)).collect(),
            (Self::Multiple | Self::MultipleOnce, 0) => {
                forward_down.take(1).chain(forward_up).chain(back_down).collect()
            }
            (Self::Multiple, _) => forward_up.chain(back_down).collect(),
            (Self::Middle | Self::MultipleOnce, _) => Vec::new(),
        }
    }

    /// Cycles until one fails to help, and keeps the order from before that one.
    ///
    /// # Errors
    /// If the budget ends.
    pub(super) fn run(
        self,
        graph: &Graph,
        layers: &mut Layers,
        rules: &Rules,
        budget: &Budget,
        tell: &mut dyn FnMut(&Layers, Deed),
    ) -> Result<(), Stopped> {
        for cycle in 0..MOST_CYCLES {
            let before = layers.clone();
            let mut has_swapped = false;
            for pass in self.cycle(layers.rows.len(), cycle) {
                let swaps = pass.run(graph, layers, rules, budget, tell)?;
                if swaps > 0 {
                    has_swapped = true;
                    tell(layers, Deed::Passed { pass, swaps });
                }
            }
            if layers.crossings(graph) >= before.crossings(graph) {
                *layers = before;
                tell(layers, if has_swapped { Deed::TakenBack } else { Deed::FoundNothing });
                break;
            }
        }
        Ok(())
    }
}

impl LevelPass {
    /// Whether both its ranks are among this many.
    pub(super) fn fits(self, ranks: usize) -> bool {
        if self.rank >= ranks {
            return false;
        }
        if self.against_above { self.rank + 1 < ranks } else { self.rank > 0 }
    }

    /// Greedy switching: tries every two nodes, not only neighbours, until no swap helps. One round of tries is cubic
    /// in the width of the rank. Returns the number of swaps.
    ///
    /// # Errors
    /// If the budget ends.
    pub(super) fn run(
        self,
        graph: &Graph,
        layers: &mut Layers,
        rules: &Rules,
        budget: &Budget,
        tell: &mut dyn FnMut(&Layers, Deed),
    ) -> Result<usize, Stopped> {
        let mut ends = self.fixed_ends(graph, layers);
        let mut swaps = 0;
        loop {
            let swaps_before = swaps;
            for left in 0..ends.len() {
                for right in left + 1..ends.len() {
                    if right % TRIES_PER_BUDGET_CHECK == 1 {
                        budget.check()?;
                    }
                    let added = added_by_swap(&ends, left, right);
                    if added >= 0 {
                        continue;
                    }
                    layers.rows[self.rank].swap(left, right);
                    if rules.allow(graph, layers) {
                        ends.swap(left, right);
                        swaps += 1;
                        tell(layers, Deed::Swapped { pass: self, slots: [left, right], removed: added.unsigned_abs() });
                    } else {
                        layers.rows[self.rank].swap(left, right);
                    }
                }
            }
            if swaps == swaps_before {
                return Ok(swaps);
            }
        }
    }

    /// For each node of the rank, the places of its neighbours in the fixed one.
    fn fixed_ends(self, graph: &Graph, layers: &Layers) -> Vec<Vec<u32>> {
        let direction = if self.against_above { Direction::Up } else { Direction::Down };
        let mut place = vec![0; graph.node_count()];
        layers.number(direction.after(self.rank), &mut place);
        let ends_of = |node| layers.joined(graph, node, self.rank, direction).map(|far| place[far as usize]).collect();
        layers.rows[self.rank].iter().map(ends_of).collect()
    }
}

/// The crossings that are added when two nodes change places: they pass each other, and each passes all between them.
fn added_by_swap(ends: &[Vec<u32>], left: usize, right: usize) -> i64 {
    let mut added = added_by_passing(&ends[left], &ends[right]);
    for between in &ends[left + 1..right] {
        added += added_by_passing(&ends[left], between) + added_by_passing(between, &ends[right]);
    }
    added
}

/// The crossings that are added when the node with the `left` ends passes to the right of the other.
fn added_by_passing(left: &[u32], right: &[u32]) -> i64 {
    let mut added = 0;
    for &own in left {
        for &other in right {
            // Two pieces that did not cross now do, and the reverse. Those that share an end never cross.
            added += (i64::from(other) - i64::from(own)).signum();
        }
    }
    added
}

/// Crossings removed over crossings at first; `None` if there were none.
pub fn efficiency(at_first: u64, now: u64) -> Option<f64> {
    (at_first > 0).then(|| 1.0 - now as f64 / at_first as f64)
}

/// Slade's Figure 23: for each edge density, the mean efficiency of each of [`Strategy::ALL`] on ten random hierarchies
/// of 12 ranks of 8.
///
/// # Errors
/// If the budget ends.
pub fn compare_strategies(seed: u64, budget: &Budget) -> Result<Vec<(f64, Vec<f64>)>, Stopped> {
    let at_density = |twentieths: u32| {
        let density = f64::from(twentieths) / 20.0;
        Ok((density, mean_efficiencies(density, seed, budget)?))
    };
    (1..=MOST_TWENTIETHS).into_par_iter().map(at_density).collect()
}

fn mean_efficiencies(density: f64, seed: u64, budget: &Budget) -> Result<Vec<f64>, Stopped> {
    let family: Family = format!("hierarchy:{RANKS},{WIDTH},{density}").parse().map_err(|_| Stopped)?;
    let mut means = vec![0.0; Strategy::ALL.len()];
    for index in 0..HIERARCHIES {
        let poset = family.build(seed.wrapping_mul(HIERARCHIES).wrapping_add(index)).map_err(|_| Stopped)?;
        let graph = Graph::new(&poset);
        let start = Layers::new(&graph, hierarchy_ranks(&poset, WIDTH), |node, _| node.into());
        for (strategy, mean) in Strategy::ALL.iter().zip(&mut means) {
            let mut layers = start.clone();
            strategy.run(&graph, &mut layers, &Rules::default(), budget, &mut |_, _| {})?;
            *mean += efficiency(start.crossings(&graph), layers.crossings(&graph)).unwrap_or(1.0) / HIERARCHIES as f64;
        }
    }
    Ok(means)
}

/// The family lists its elements rank by rank, also those that no edge holds there.
fn hierarchy_ranks(hierarchy: &Poset, width: u32) -> Vec<u32> {
    (0..hierarchy.len() as u32).map(|index| index / width).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn after_a_level_pass_no_swap_helps() {
        for poset in samples::family("hierarchy:2,7,0.3", 30) {
            let graph = Graph::new(&poset);
            let mut layers = Layers::new(&graph, hierarchy_ranks(&poset, 7), |node, _| node.into());
            let before = layers.crossings(&graph);
            let pass = LevelPass { rank: 0, against_above: true };
            let swaps = pass.run(&graph, &mut layers, &Rules::default(), &Budget::default(), &mut |_, _| {}).unwrap();
            assert!(layers.crossings(&graph) + swaps as u64 <= before);
            for right in 0..7 {
                for left in 0..right {
                    let mut swapped = layers.clone();
                    swapped.rows[0].swap(left, right);
                    assert!(swapped.crossings(&graph) >= layers.crossings(&graph));
                }
            }
        }
    }
}
