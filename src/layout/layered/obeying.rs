//! Finding ranks and a first order that keep the constraints, or else the constraints that are to blame.

use std::collections::HashMap;

use super::Constraint;
use super::layers::{Graph, Layers};
use super::rules::{Rules, least_joined};
use crate::layout::LayoutError;
use crate::order::sorting::{LeastKey, sort_pairs};
use crate::order::{Element, Poset, Shape};
use crate::search::Budget;
use crate::words::listed;

/// A refusal names no more constraints than this.
const MOST_NAMED: usize = 8;

/// Layers that keep every constraint, and the rules by which a change to their order can be checked.
pub(super) struct Obedient {
    pub layers: Layers,
    pub rules: Rules,
}

/// Layers on ranks near the `wanted` ones. They are in the order of `start` if that has the same ranks, and otherwise
/// in the input's, as far as the constraints allow.
///
/// # Errors
/// If no way is found. The error names constraints of which none can be left out.
pub(super) fn obey(
    graph: &Graph,
    wanted: &[u32],
    start: Option<&Layers>,
    constraints: &[Constraint],
    budget: &Budget,
) -> Result<Obedient, LayoutError> {
    if !constraints.iter().all(|constraint| constraint.is_about(graph.poset)) {
        return Err(LayoutError::Impossible("a constraint names an element that the poset lacks".to_owned()));
    }
    let task = Task { graph, wanted, start, budget };
    if let Some(obedient) = task.solve(constraints) {
        return Ok(obedient);
    }
    let guilty = task.guilty_among(constraints);
    // An attempt that was cut short shows nothing about the constraints.
    budget.check()?;
    let quoted = guilty.iter().map(|constraint| format!("\"{}\"", constraint.describe(graph.poset)));
    let names = listed(quoted, " and ", MOST_NAMED);
    let verdict = if guilty.len() == 1 { "contradicts the order" } else { "cannot hold together" };
    Err(LayoutError::Impossible(format!("{names} {verdict}")))
}

/// Each constraint that the order allows together with those kept before it.
pub fn still_possible(poset: &Poset, constraints: &[Constraint]) -> Vec<Constraint> {
    let task = Task { graph: &Graph::new(poset), wanted: &poset.levels(), start: None, budget: &Budget::default() };
    let mut kept = Vec::new();
    for constraint in constraints {
        if !constraint.is_about(poset) || is_severed_chain(poset, constraint) {
            continue;
        }
        kept.push(constraint.clone());
        if task.solve(&kept).is_none() {
            kept.pop();
        }
    }
    kept
}

/// Whether it is a vertical chain with a step that is no cover.
fn is_severed_chain(poset: &Poset, constraint: &Constraint) -> bool {
    let Constraint::Vertical(chain) = constraint else { return false };
    chain.windows(2).any(|pair| !poset.is_cover(pair[0], pair[1]))
}

/// What stays the same while sets of constraints are tried.
struct Task<'a> {
    graph: &'a Graph<'a>,
    wanted: &'a [u32],
    start: Option<&'a Layers>,
    budget: &'a Budget,
}

impl Task<'_> {
    /// Constraints only ever raise an element, so where the wanted ranks fail the lowest ones may still do.
    fn solve(&self, constraints: &[Constraint]) -> Option<Obedient> {
        self.solve_from(self.wanted, constraints).or_else(|| self.solve_from(&self.graph.poset.levels(), constraints))
    }

    fn solve_from(&self, wanted: &[u32], constraints: &[Constraint]) -> Option<Obedient> {
        let graph = self.graph;
        let rank =
            if constraints.is_empty() { wanted.to_vec() } else { constrained_ranks(graph.poset, wanted, constraints)? };
        let rules = Rules::new(graph, &rank, constraints);
        let layers = match self.start {
            Some(start) if start.rank == rank => start.clone(),
            _ => {
                let input_order: Vec<f64> = (0..rank.len()).map(|index| index as f64).collect();
                Layers::along(graph, &rank, &input_order)
            }
        };
        let layers = rules.enforce(graph, layers, self.budget)?;
        Some(Obedient { layers, rules })
    }

    /// Of constraints that fail together, those without which the others would not.
    fn guilty_among(&self, constraints: &[Constraint]) -> Vec<Constraint> {
        let mut guilty = constraints.to_vec();
        for index in (0..guilty.len()).rev() {
            let suspect = guilty.remove(index);
            if self.solve(&guilty).is_some() {
                guilty.insert(index, suspect);
            }
        }
        guilty
    }
}

/// Elements that must share a rank.
#[derive(Clone, Default)]
struct Group {
    members: Vec<Element>,
    pinned_rank: Option<u32>,
}

/// Ranks as near above the wanted ones as the constraints allow, none of them empty. They are chosen greedily from the
/// bottom up, so `None` does not prove that there are none.
fn constrained_ranks(poset: &Poset, wanted: &[u32], constraints: &[Constraint]) -> Option<Vec<u32>> {
    let leader = leaders(poset, constraints);
    let mut groups = vec![Group::default(); poset.len()];
    for element in poset.elements() {
        groups[leader[element]].members.push(element);
    }
    let mut kinds = KindsOnRanks::new(constraints);
    for constraint in constraints {
        let Constraint::Pinned { element, rank, .. } = *constraint else { continue };
        let group = &mut groups[leader[element]];
        // No rank is empty, so there are no more ranks than elements.
        if rank as usize >= poset.len() || group.pinned_rank.is_some_and(|other| other != rank) {
            return None;
        }
        group.pinned_rank = Some(rank);
        kinds.add(rank, poset.traits(element).shape);
    }

    let rising = poset.covers().map(|cover| (leader[cover.lower], leader[cover.upper]));
    let mut rank = vec![0; poset.len()];
    for index in sort_pairs(poset.len(), rising, LeastKey::new(|index: usize| wanted[index]))? {
        let group = &groups[index];
        let chosen = group.lowest_rank(poset, wanted, &rank, &kinds)?;
        for &member in &group.members {
            rank[member] = chosen;
            kinds.add(chosen, poset.traits(member).shape);
        }
    }

    let rank = without_empty_ranks(&rank);
    let is_pin_kept = |(group, &rank): (&Group, &u32)| group.pinned_rank.is_none_or(|pinned| pinned == rank);
    groups.iter().zip(&rank).all(is_pin_kept).then_some(rank)
}

/// For each element, the index of the first that must share its rank.
fn leaders(poset: &Poset, constraints: &[Constraint]) -> Vec<usize> {
    let mut level_pairs = Vec::new();
    for constraint in constraints {
        if let Constraint::SameRank(one, other) = constraint {
            level_pairs.push((one.index(), other.index()));
        }
    }
    least_joined(poset.len(), &level_pairs)
}

impl Group {
    /// The lowest rank that suits all members, given the `rank` of everything below them.
    fn lowest_rank(&self, poset: &Poset, wanted: &[u32], rank: &[u32], kinds: &KindsOnRanks) -> Option<u32> {
        let own_kinds: Vec<Shape> = self.members.iter().map(|&member| poset.traits(member).shape).collect();
        if kinds.clash(&own_kinds, &own_kinds) {
            return None;
        }
        let lower_covers = self.members.iter().flat_map(|&member| poset.lower_covers(member));
        let floor = lower_covers.map(|&lower| rank[lower] + 1).max().unwrap_or(0);
        let fits = |level: u32| level >= floor && kinds.allow(level, &own_kinds);
        match self.pinned_rank {
            Some(pinned) => fits(pinned).then_some(pinned),
            None => {
                let highest_wanted = self.members.iter().map(|&member| wanted[member]).max().unwrap_or(0);
                (highest_wanted..).find(|&level| fits(level))
            }
        }
    }
}

/// Which kinds stand on each rank so far, and which must not meet.
struct KindsOnRanks {
    separated: Vec<(Shape, Shape)>,
    present: HashMap<u32, Vec<Shape>>,
}

impl KindsOnRanks {
    fn new(constraints: &[Constraint]) -> Self {
        let mut separated = Vec::new();
        for constraint in constraints {
            if let Constraint::SeparateKinds(one, other) = *constraint {
                separated.extend([(one, other), (other, one)]);
            }
        }
        Self { separated, present: HashMap::new() }
    }

    fn add(&mut self, rank: u32, kind: Shape) {
        let present = self.present.entry(rank).or_default();
        if !present.contains(&kind) {
            present.push(kind);
        }
    }

    fn clash(&self, some: &[Shape], others: &[Shape]) -> bool {
        self.separated.iter().any(|(one, other)| some.contains(one) && others.contains(other))
    }

    fn allow(&self, rank: u32, newcomers: &[Shape]) -> bool {
        self.present.get(&rank).is_none_or(|present| !self.clash(newcomers, present))
    }
}

fn without_empty_ranks(rank: &[u32]) -> Vec<u32> {
    let mut used = rank.to_vec();
    used.sort_unstable();
    used.dedup();
    rank.iter().map(|own| used.partition_point(|level| level < own) as u32).collect()
}
