//! The default crossing reduction: barycentre sweeps from depth-first starts, then annealing by reinsertion.

use fastrand::Rng;
use rayon::prelude::*;

use super::constraints::Rules;
use super::layers::{Graph, Layers, Node};
use super::reinsert::{Reinserter, Taste};
use crate::layout::Options;
use crate::order::Element;
use crate::search::{self, Budget};

/// The default effort. Two cores get through it in about a third of a second.
const WORK: u64 = 420_000_000;
const ROUNDS: u64 = 3;

/// Rows in the order of a depth-first walk from the bottom or the top. For a rooted tree one of them has no crossing.
fn depth_first(graph: &Graph, rank: Vec<u32>, upward: bool, rng: &mut Rng) -> Layers {
    let (onward, back) = (usize::from(upward), usize::from(!upward));
    let mut pending: Vec<Node> =
        (0..graph.poset.len() as Node).filter(|&node| graph.edges[node as usize][back].is_empty()).collect();
    rng.shuffle(&mut pending);
    let (mut visit, mut clock) = (vec![0.0; graph.node_count()], 0.0);
    while let Some(node) = pending.pop() {
        if visit[node as usize] == 0.0 {
            clock += 1.0;
            visit[node as usize] = clock;
            let first = pending.len();
            match graph.element(node) {
                Some(element) => pending.extend(&graph.edges[element][onward]),
                None => {
                    pending.push(if upward { graph.cover(node).upper } else { graph.cover(node).lower }.index() as Node)
                }
            }
            rng.shuffle(&mut pending[first..]);
        }
    }
    Layers::new(graph, rank, |node, _| visit[node as usize])
}

/// Sorts each row by the mean place of its neighbours in the one before. A node with none keeps its place.
fn sweep(graph: &Graph, layers: &mut Layers, upward: bool, place: &mut [u32]) {
    for step in 1..layers.rows.len() {
        let row = if upward { step } else { layers.rows.len() - 1 - step };
        layers.number(if upward { row - 1 } else { row + 1 }, place);
        let keyed = |(slot, node): (usize, &Node)| {
            let (sum, count) = layers
                .joined(graph, node, row, !upward)
                .fold((0.0, 0.0), |(sum, count), other| (sum + f64::from(place[other as usize]), count + 1.0));
            (count > 0.0).then_some((slot, (sum / count, *node)))
        };
        let (slots, mut sorted): (Vec<usize>, Vec<(f64, Node)>) =
            layers.rows[row].iter().enumerate().filter_map(keyed).unzip();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        slots.into_iter().zip(sorted).for_each(|(slot, (_, node))| layers.rows[row][slot] = node);
    }
}

/// Moves each node of a row to its best place within `reach`, counting both neighbouring rows.
fn sift_row(graph: &Graph, layers: &mut Layers, row: usize, reach: usize, place: &mut [u32]) {
    let mut ends: Vec<(Node, [Vec<u32>; 2])> =
        layers.rows[row].iter().map(|&node| (node, Default::default())).collect();
    for (side, other) in
        [row.checked_sub(1), Some(row + 1).filter(|&above| above < layers.rows.len())].into_iter().enumerate()
    {
        let Some(other) = other else { continue };
        layers.number(other, place);
        for (node, ends) in &mut ends {
            ends[side].extend(layers.joined(graph, node, row, side == 1).map(|far| place[far as usize]));
            ends[side].sort_unstable();
        }
    }
    // The crossings gained when `left` passes to the right of `right`.
    let gain = |left: &[Vec<u32>; 2], right: &[Vec<u32>; 2]| -> i64 {
        let against = |end: &u32, others: &[u32]| {
            others.len() as i64 - (others.partition_point(|o| o <= end) + others.partition_point(|o| o < end)) as i64
        };
        (0..2)
            .map(|side| {
                if left[side].len() <= right[side].len() {
                    left[side].iter().map(|end| against(end, &right[side])).sum::<i64>()
                } else {
                    -right[side].iter().map(|end| against(end, &left[side])).sum::<i64>()
                }
            })
            .sum()
    };
    for from in 0..ends.len() {
        let (mut best, mut change) = ((0, from), 0);
        for to in from + 1..ends.len().min(from + reach) {
            change += gain(&ends[from].1, &ends[to].1);
            best = best.min((change, to));
        }
        change = 0;
        for to in (from.saturating_sub(reach)..from).rev() {
            change += gain(&ends[to].1, &ends[from].1);
            best = best.min((change, to));
        }
        if best.1 > from { ends[from..=best.1].rotate_left(1) } else { ends[best.1..=from].rotate_right(1) }
    }
    layers.rows[row] = ends.into_iter().map(|(node, _)| node).collect();
}

/// Crossings first, then dummies.
type Rated = ((u64, usize), Layers);

fn rated(graph: &Graph, layers: Layers) -> Rated {
    ((layers.crossings(graph), layers.size()), layers)
}

fn keep_better(best: &mut Rated, found: Rated) {
    if found.0 < best.0 {
        *best = found;
    }
}

fn swept_start(graph: &Graph, rank: &[u32], upward: bool, rng: &mut Rng, budget: &Budget) -> Rated {
    let (mut layers, mut place) = (depth_first(graph, rank.to_vec(), upward, rng), vec![0; graph.node_count()]);
    let mut best = rated(graph, layers.clone());
    for pass in 0..(20_000_000 / layers.size().max(1)).clamp(2, 8) {
        if best.0.0 == 0 || budget.is_spent() {
            break;
        }
        sweep(graph, &mut layers, upward == (pass % 2 == 0), &mut place);
        keep_better(&mut best, rated(graph, layers.clone()));
    }
    best
}

/// Spends `work` on cooling from `hot`. A move that breaks a rule is taken back.
fn anneal(
    graph: &Graph,
    start: Rated,
    change_rank: bool,
    rules: &Rules,
    (hot, work): (f32, u64),
    rng: &mut Rng,
    budget: &Budget,
) -> Rated {
    let (mut layers, mut best, mut reinserter) = (start.1.clone(), start, Reinserter::new(graph));
    let mut elements: Vec<Element> = graph.poset.elements().collect();
    while reinserter.work < work && best.0.0 > 0 && !budget.is_spent() {
        let left = 1.0 - reinserter.work as f32 / work as f32;
        let taste = Taste { change_rank, temperature: 0.03 + hot * (left - 0.1).max(0.0), length: 0.02, gravity: 0.0 };
        rng.shuffle(&mut elements);
        for &element in &elements {
            let before = (!rules.is_empty()).then(|| layers.clone());
            reinserter.reinsert(&mut layers, element, taste, rng);
            reinserter.work += 500 + before.as_ref().map_or(0, |before| 60 * before.size() as u64);
            if let Some(before) = before.filter(|_| !rules.allow(graph, &layers)) {
                layers = before;
            }
            if reinserter.work >= work || (element.index() % 16 == 0 && budget.is_spent()) {
                break;
            }
        }
        keep_better(&mut best, rated(graph, layers.clone()));
    }
    best
}

/// For graphs so wide that a reinsertion is too dear.
fn sift(graph: &Graph, start: Rated, work: u64, budget: &Budget) -> Rated {
    let (mut layers, mut place) = (start.1.clone(), vec![0; graph.node_count()]);
    let reach = (work as usize / 16 / layers.size()).clamp(2, 4_000);
    for row in (0..3).flat_map(|_| 0..start.1.rows.len()).take_while(|_| !budget.is_spent()) {
        sift_row(graph, &mut layers, row, reach, &mut place);
    }
    rated(graph, layers)
}

/// `start` must keep the rules. `improved` hears of each better order.
pub(in crate::layout) fn reduce(
    graph: &Graph,
    start: Layers,
    change_rank: bool,
    rules: &Rules,
    options: &Options,
    share: f64,
    improved: &mut dyn FnMut(&Layers),
) -> Layers {
    let budget =
        options.time.map_or_else(|| options.budget.clone(), |time| options.budget.limited_to(time.mul_f64(share)));
    let (size, rank, ranks) = (start.size() as u64, start.rank.clone(), start.rows.len().max(1) as u64);
    let ranks_allowed = if change_rank { start.rows.len().max(graph.poset.height() * 5 / 4) } else { 0 };
    let work = (((WORK / options.haste()) as f64 * share) as u64).min(size.pow(2).saturating_mul(40_000)) / ROUNDS;
    let sweep_cost =
        (graph.node_count() as u64 * 2).saturating_mul(400 + 20 * size / ranks + (size / ranks).pow(2) / 8);
    let runs = 2 * (work / sweep_cost.max(1) / 150).clamp(1, 4);
    let mut best = rated(graph, start);
    for round in 0.. {
        if best.0.0 == 0 || budget.is_spent() || (round >= ROUNDS && options.time.is_none()) {
            break;
        }
        let run = |index: u64| {
            let mut rng = search::rng(options.seed, round * runs + index);
            let sweeps = work / runs / sweep_cost.max(1);
            let afresh = round == 0 || (index % 2 == 1 && sweeps > 20);
            let starts = (0..(sweeps / 10).clamp(1, 12) * u64::from(afresh))
                .map(|k| swept_start(graph, &rank, (index + k + round).is_multiple_of(2), &mut rng, &budget));
            let obeying = starts.filter_map(|(rating, layers)| {
                if rules.is_empty() {
                    Some((rating, layers))
                } else {
                    rules.enforce(graph, &layers, &budget).map(|l| rated(graph, l))
                }
            });
            let mut from = obeying.min_by_key(|(rating, _)| *rating).unwrap_or_else(|| best.clone());
            if sweeps < 2 && rules.is_empty() {
                return sift(graph, from, work, &budget);
            }
            from.1.rows.resize(from.1.rows.len().max(ranks_allowed), Vec::new());
            let density = (from.0.0 as f32 / graph.covers.len().max(1) as f32).max(1.0).sqrt();
            anneal(
                graph,
                from,
                change_rank,
                rules,
                (0.9 * density * (sweeps as f32 / 60.0).min(1.0), work / runs),
                &mut rng,
                &budget,
            )
        };
        let found =
            (0..runs).into_par_iter().map(run).collect::<Vec<_>>().into_iter().min_by_key(|(rating, _)| *rating);
        if let Some(found) = found.filter(|found| found.0 < best.0) {
            best = found;
            improved(&best.1);
        }
        options.report_progress(&budget, (round + 1) as f64 / ROUNDS as f64);
    }
    best.1
}

/// Anneals with ranks added at will, until `least` crossings are left or the effort is spent; then compacts.
pub(in crate::layout) fn untangle(
    graph: &Graph,
    start: Layers,
    least: u64,
    options: &Options,
    improved: &mut dyn FnMut(&Layers),
) -> Layers {
    let budget = options.time.map_or_else(|| options.budget.clone(), |time| options.budget.limited_to(time));
    let work = (WORK / 2 / options.haste()).min((start.size() as u64).pow(2).saturating_mul(20_000)) / ROUNDS;
    let mut best = rated(graph, start);
    for round in (0..).take_while(|&round| round < ROUNDS || options.time.is_some()) {
        if best.0.0 <= least || budget.is_spent() {
            break;
        }
        let run = |index: u64| {
            let mut rng = search::rng(options.seed, 2 * round + index);
            let from = rated(graph, best.1.loosened(graph, || rng.bool()));
            let hot = [0.3, 0.55][index as usize];
            let (_, mut found) = anneal(graph, from, true, &Rules::default(), (hot, work), &mut rng, &budget);
            found.drop_empty_ranks(graph);
            rated(graph, found)
        };
        let (one, other) = rayon::join(|| run(0), || run(1));
        let before = best.0.0;
        keep_better(&mut best, one);
        keep_better(&mut best, other);
        if best.0.0 < before {
            improved(&best.1);
        }
        options.report_progress(&budget, (round + 1) as f64 / ROUNDS as f64);
    }
    compact(graph, &mut best.1, SQUEEZE, &options.budget);
    best.1
}

/// For [`compact`]: pressing down and up frees whole ranks, and the last sweeps shorten what that stretched.
pub(in crate::layout) const SQUEEZE: &[f32] = &[0.0, 1.0, 1.0, -1.0, 1.0, 0.0, 0.0, 0.0];

/// Shortens edges and frees ranks, without adding a crossing. `gravities` lists the sweeps, each with its pull downward.
pub(in crate::layout) fn compact(graph: &Graph, layers: &mut Layers, gravities: &[f32], budget: &Budget) {
    let (mut reinserter, mut rng) = (Reinserter::new(graph), search::rng(0, 0));
    for &gravity in gravities {
        let mut elements: Vec<Element> = graph.poset.elements().collect();
        elements.sort_by_key(|&element| if gravity < 0.0 { !layers.rank[element] } else { layers.rank[element] });
        let (before, scale) = (rated(graph, layers.clone()), 0.4 / layers.rows.len() as f32);
        for element in elements {
            if reinserter.work > WORK / 2 || budget.is_spent() {
                break;
            }
            let degree = graph.poset.neighbours(element).count().max(1) as f32;
            let length = if gravity == 0.0 { scale / degree } else { 0.0 };
            reinserter.reinsert(
                layers,
                element,
                Taste { change_rank: true, temperature: 0.0, length, gravity: gravity * scale },
                &mut rng,
            );
        }
        layers.drop_empty_ranks(graph);
        let after = (layers.crossings(graph), layers.size());
        if after.0 > before.0.0 || (gravity == 0.0 && after >= before.0) {
            *layers = before.1;
        }
    }
    layers.drop_empty_ranks(graph);
}
