//! Michael Slade's crossing reduction, from "A layout algorithm for hierarchical graphs with constraints". His roots
//! are at the top, so "forward" goes down the ranks; "down" reorders the upper of two ranks, and "up" the lower.

use rayon::prelude::*;

use super::constraints::Rules;
use super::layers::{Graph, Layers};
use crate::order::families::Family;
use crate::search::{Budget, Stopped};

const MOST_CYCLES: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    ForwardDown,
    BackUp,
    Alternating,
    Middle,
    Multiple,
    MultipleOnce,
}

/// Reorders one rank against the fixed rank above it, or below.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LevelPass {
    pub rank: usize,
    pub against_above: bool,
}

impl Strategy {
    pub const ALL: &[Self] =
        &[Self::ForwardDown, Self::BackUp, Self::Alternating, Self::Middle, Self::Multiple, Self::MultipleOnce];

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
        let (forward_down, back_up) = ((1..ranks).rev().map(down), (0..ranks - 1).map(up));
        let (forward_up, back_down) = (back_up.clone().rev(), forward_down.clone().rev());
        match (self, cycle) {
            (Self::ForwardDown, _) => forward_down.collect(),
            (Self::BackUp, _) => back_up.collect(),
            (Self::Alternating, _) => forward_down.chain(back_up).collect(),
            (Self::Middle, 0) => (0..ranks / 2).rev().map(up).chain((ranks / 2 + 1..ranks).map(down)).collect(),
            (Self::Multiple | Self::MultipleOnce, 0) => {
                forward_down.take(1).chain(forward_up).chain(back_down).collect()
            }
            (Self::Multiple, _) => forward_up.chain(back_down).collect(),
            (Self::Middle | Self::MultipleOnce, _) => Vec::new(),
        }
    }

    /// Cycles until one fails to help, and keeps the order from before that one. `passed` hears of each pass that swaps.
    pub(super) fn run(
        self,
        graph: &Graph,
        layers: &mut Layers,
        rules: &Rules,
        budget: &Budget,
        passed: &mut dyn FnMut(&Layers, LevelPass, usize),
    ) -> Result<(), Stopped> {
        for cycle in 0..MOST_CYCLES {
            let before = layers.clone();
            for pass in self.cycle(layers.rows.len(), cycle) {
                if let swaps @ 1.. = pass.run(graph, layers, rules, budget)? {
                    passed(layers, pass, swaps);
                }
            }
            if layers.crossings(graph) >= before.crossings(graph) {
                *layers = before;
                break;
            }
        }
        Ok(())
    }
}

impl LevelPass {
    /// Greedy switching: tries every two nodes, not only neighbours, until no swap helps. Returns the number of swaps.
    pub(super) fn run(
        self,
        graph: &Graph,
        layers: &mut Layers,
        rules: &Rules,
        budget: &Budget,
    ) -> Result<usize, Stopped> {
        let (row, mut place) = (self.rank, vec![0; graph.node_count()]);
        layers.number(if self.against_above { row + 1 } else { row - 1 }, &mut place);
        let ends = |node| {
            layers.joined(graph, node, row, self.against_above).map(|far| place[far as usize]).collect::<Vec<_>>()
        };
        let mut ends: Vec<Vec<u32>> = layers.rows[row].iter().map(ends).collect();
        // The crossings gained when `left` passes to the right of `right`.
        let gain = |left: &[u32], right: &[u32]| {
            left.iter().flat_map(|a| right.iter().map(move |b| b.cmp(a) as i64)).sum::<i64>()
        };
        let (mut swaps, mut before) = (0, usize::MAX);
        while std::mem::replace(&mut before, swaps) != swaps {
            for i in 0..ends.len() {
                for j in i + 1..ends.len() {
                    if j % 64 == 1 {
                        budget.check()?;
                    }
                    let between: i64 =
                        ends[i + 1..j].iter().map(|middle| gain(&ends[i], middle) + gain(middle, &ends[j])).sum();
                    if gain(&ends[i], &ends[j]) + between < 0 {
                        layers.rows[row].swap(i, j);
                        if rules.allow(graph, layers) {
                            ends.swap(i, j);
                            swaps += 1;
                        } else {
                            layers.rows[row].swap(i, j);
                        }
                    }
                }
            }
        }
        Ok(swaps)
    }
}

/// Crossings removed over crossings at first.
pub fn efficiency(at_first: u64, now: u64) -> Option<f64> {
    (at_first > 0).then(|| 1.0 - now as f64 / at_first as f64)
}

/// Slade's Figure 23: for each edge density, the mean efficiency of each of [`Strategy::ALL`] on ten random hierarchies
/// of 12 ranks of 8.
pub fn compare_strategies(seed: u64, budget: &Budget) -> Result<Vec<(f64, Vec<f64>)>, Stopped> {
    const GRAPHS: u64 = 10;
    let at_density = |step: u32| {
        let (density, mut means) = (f64::from(step) / 20.0, vec![0.0; Strategy::ALL.len()]);
        for graph_seed in (0..GRAPHS).map(|index| seed.wrapping_mul(GRAPHS).wrapping_add(index)) {
            let poset = format!("hierarchy:12,8,{density}")
                .parse::<Family>()
                .ok()
                .and_then(|family| family.build(graph_seed).ok())
                .ok_or(Stopped)?;
            let graph = Graph::new(&poset);
            // The family lists its elements rank by rank, also those that no edge holds there.
            let start = Layers::new(&graph, (0..96).map(|index| index / 8).collect(), |node, _| node.into());
            for (strategy, mean) in Strategy::ALL.iter().zip(&mut means) {
                let mut layers = start.clone();
                strategy.run(&graph, &mut layers, &Rules::default(), budget, &mut |_, _, _| {})?;
                *mean += efficiency(start.crossings(&graph), layers.crossings(&graph)).unwrap_or(1.0) / GRAPHS as f64;
            }
        }
        Ok((density, means))
    };
    (1..=7).into_par_iter().map(at_density).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn after_a_level_pass_no_swap_helps() {
        for poset in samples::family("hierarchy:2,7,0.3", 30) {
            let graph = Graph::new(&poset);
            let mut layers = Layers::new(&graph, (0..14).map(|index| index / 7).collect(), |node, _| node.into());
            let before = layers.crossings(&graph);
            let swaps = LevelPass { rank: 0, against_above: true }
                .run(&graph, &mut layers, &Rules::default(), &Budget::default())
                .unwrap();
            assert!(layers.crossings(&graph) + swaps as u64 <= before);
            for (i, j) in (0..7).flat_map(|j| (0..j).map(move |i| (i, j))) {
                let mut swapped = layers.clone();
                swapped.rows[0].swap(i, j);
                assert!(swapped.crossings(&graph) >= layers.crossings(&graph));
            }
        }
    }
}
