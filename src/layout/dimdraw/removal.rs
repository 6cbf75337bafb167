//! The vertices to remove so that the incompatibility graph becomes bipartite: exactly, or by the paper's heuristics.

use fastrand::Rng;

use super::graph::Incompatibility;
use crate::search::sat::{Lit, Sat};
use crate::search::{Budget, Stopped};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Removal {
    Sat,
    Greedy,
    Annealing,
    Genetic,
}

/// A smallest removal; `None` if `least`, a proved lower bound throughout, reaches `enough` first.
pub(super) fn by_sat(
    graph: &Incompatibility,
    least: &mut usize,
    enough: usize,
    conflicts: u64,
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Stopped> {
    let mut sat = Sat::new(budget);
    let mut triple = |_| Ok([sat.variable()?, sat.variable()?, sat.variable()?]);
    let choices: Vec<[Lit; 3]> = graph.pairs.iter().map(&mut triple).collect::<Result<_, _>>()?;
    choices.iter().try_for_each(|choice| sat.require(choice))?;
    for (v, w) in graph.edges() {
        (0..2).try_for_each(|side| sat.require(&[!choices[v][side], !choices[w][side]]))?;
    }
    sat.allow_conflicts(conflicts);
    let removed: Vec<Lit> = choices.iter().map(|choice| choice[2]).collect();
    Ok(sat.minimise(&removed, least, enough)?.then(|| (0..removed.len()).filter(|&v| sat.holds(removed[v])).collect()))
}

/// Keeps each vertex, in this order, unless it closes an odd cycle. Nothing that it removes could be put back.
fn greedily(graph: &Incompatibility, order: &[usize]) -> Vec<usize> {
    // Node 2v is v on one side and 2v + 1 on the other; nodes in one set go together.
    let mut parent: Vec<usize> = (0..2 * order.len()).collect();
    fn root(parent: &mut [usize], mut node: usize) -> usize {
        while parent[node] != node {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        node
    }
    let (mut kept, mut seen_by, mut removed) =
        (vec![false; order.len()], vec![usize::MAX; 2 * order.len()], Vec::new());
    for &v in order {
        let roots: Vec<usize> = graph.neighbours[v]
            .iter()
            .filter(|&&w| kept[w as usize])
            .map(|&w| root(&mut parent, 2 * w as usize))
            .collect();
        roots.iter().for_each(|&root| seen_by[root] = v);
        // The two sides of a set are always joined to a pair of nodes 2u and 2u + 1, so their roots are such a pair too.
        kept[v] = roots.iter().all(|&root| seen_by[root ^ 1] != v);
        for &root in roots.iter().filter(|_| kept[v]) {
            (parent[root], parent[root ^ 1]) = (2 * v + 1, 2 * v);
        }
        removed.extend((!kept[v]).then_some(v));
    }
    removed
}

/// All three heuristics search the orders in which [`greedily`] meets the vertices.
pub(super) fn by_heuristic(graph: &Incompatibility, method: Removal, rng: &mut Rng, budget: &Budget) -> Vec<usize> {
    let n = graph.pairs.len();
    let rated = |order: Vec<usize>| (greedily(graph, &order).len(), order);
    let mutated = |order: &[usize], rng: &mut Rng| {
        let (mut order, removed) = (order.to_vec(), greedily(graph, order));
        let favoured = rng.choice(removed).and_then(|v| order.iter().position(|&w| w == v)).unwrap_or(0);
        order[rng.usize(..=favoured)..=favoured].rotate_right(1);
        order.swap(rng.usize(..n), rng.usize(..n));
        order
    };
    // The pairs with most neighbours are the critical ones, which decide the dimension.
    let mut start: Vec<usize> = (0..n).collect();
    start.sort_by_key(|&v| std::cmp::Reverse(graph.neighbours[v].len()));
    let mut best = rated(start);
    let tries = (40_000_000 / (graph.edges().count() + 20 * n + 1)).min(20 * n);
    let tries = (0..tries).take_while(|_| !budget.is_spent()).map(|done| done as f64 / tries as f64);
    match method {
        Removal::Sat | Removal::Greedy => {}
        Removal::Annealing => {
            let mut current = best.clone();
            for done in tries {
                let next = rated(mutated(&current.1, rng));
                if rng.f64() < ((current.0 as f64 - next.0 as f64) / (1.05 - done)).exp() {
                    best = best.min(next.clone());
                    current = next;
                }
            }
        }
        Removal::Genetic => {
            let mut population = vec![best.clone(); 24];
            for _ in tries {
                // A child has the start of one parent, and the rest in the other's order. Low indices are fitter.
                let [mother, father] = [(); 2].map(|()| &population[rng.usize(..24).min(rng.usize(..24))].1);
                let (mut child, mut taken) = (mother[..rng.usize(..n)].to_vec(), vec![false; n]);
                child.iter().for_each(|&v| taken[v] = true);
                child.extend(father.iter().filter(|&&v| !taken[v]));
                let child = rated(mutated(&child, rng));
                population.insert(population.partition_point(|other| other.0 < child.0), child);
                population.pop();
            }
            best = population.swap_remove(0);
        }
    }
    greedily(graph, &best.1)
}
