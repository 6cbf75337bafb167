//! The dimension: the fewest linear extensions whose intersection is the order.

mod critical;
mod encoding;
mod orientation;

pub(crate) use orientation::two_realizer;

use super::{Bounds, width};
use crate::order::{Closure, Element, LinearExtension, Poset};
use crate::search::{self, Budget, Stopped};
use critical::{Critical, Extended};
use encoding::Encoding;

/// Linear extensions, each from the bottom up. It is empty where it would be too large to hold; the upper bound is
/// then the width, by Hiraguchi's theorem.
pub type Realizer = Vec<Vec<Element>>;

const MOST_REALIZER_ENTRIES: usize = 4_000_000;
const MOST_TO_COLOUR: usize = 2_500;

pub fn dimension(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    if poset.height() == poset.len() {
        let mut bounds = Bounds::at_most(1, vec![poset.bottom_up().to_vec()]);
        bounds.raise(1, "a realizer has at least one extension");
        return bounds;
    }
    // Twins add nothing once there are two extensions: one has them rising, and the others falling.
    let twins = poset.twin_classes();
    let reduced = poset.subdiagram(&twins.iter().map(|class| class[0]).collect::<Vec<_>>());
    let mut bounds = at_least_two(&reduced, budget);
    let with_twins = |(index, order): (usize, &Vec<Element>)| {
        let class = |&element: &Element| (0..twins[element].len()).map(move |i| (element, i));
        let member =
            |(element, i): (Element, usize)| twins[element][if index == 0 { i } else { twins[element].len() - 1 - i }];
        order.iter().flat_map(class).map(member).collect()
    };
    let fits = bounds.upper == 2 || bounds.upper * poset.len() <= MOST_REALIZER_ENTRIES;
    bounds.witness = bounds.witness.iter().take_while(|_| fits).enumerate().map(with_twins).collect();
    bounds
}

fn at_least_two(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    let two = |realizer: [Vec<Element>; 2]| {
        let mut bounds = Bounds::at_most(2, realizer.into());
        bounds.raise(2, "it is not a chain");
        bounds
    };
    if let Some(realizer) = rooted_forest(poset) {
        return two(realizer);
    }
    let orientable = two_realizer(poset, &budget.share(0.5));
    let mut bounds = match orientable {
        Ok(Some(realizer)) => return two(realizer),
        _ => by_chains(poset, &budget.share(0.5)),
    };
    bounds.raise(2, "it is not a chain");
    if orientable.is_ok() {
        bounds.raise(3, "its incomparability graph has no transitive orientation");
    }
    if let Some(closure) = poset.closure().filter(|_| poset.len() <= MOST_TO_COLOUR) {
        // Being stopped leaves the bounds proved so far.
        let _ = colour(poset, closure, &mut bounds, budget);
    }
    bounds
}

/// Where no element has two lower covers, or none two upper ones, two depth-first walks do, at any size.
fn rooted_forest(poset: &Poset) -> Option<[Vec<Element>; 2]> {
    type Covers = fn(&Poset, Element) -> &[Element];
    let ways: [(Covers, Covers, bool); 2] =
        [(Poset::lower_covers, Poset::upper_covers, false), (Poset::upper_covers, Poset::lower_covers, true)];
    let (parents, children, downward) =
        ways.into_iter().find(|(parents, ..)| poset.elements().all(|e| parents(poset, e).len() < 2))?;
    Some([false, true].map(|mirrored| {
        let (mut stack, mut order): (Vec<Element>, _) =
            (poset.elements().filter(|&e| parents(poset, e).is_empty()).collect(), Vec::new());
        let mut fresh = 0;
        loop {
            if mirrored {
                stack[fresh..].reverse();
            }
            let Some(element) = stack.pop() else { break };
            order.push(element);
            fresh = stack.len();
            stack.extend(children(poset, element));
        }
        if downward {
            order.reverse();
        }
        order
    }))
}

/// For each chain of a partition, an extension that has it as high as it can be.
fn by_chains(poset: &Poset, budget: &Budget) -> Bounds<Realizer> {
    let chains = width(poset, budget).witness.chains;
    let highest = |chain: &Vec<Element>| {
        let mut from_chain = vec![0; poset.len()];
        (1..).zip(chain).for_each(|(count, &element)| from_chain[element] = 2 * count);
        for &element in poset.bottom_up() {
            let below = poset.lower_covers(element).iter().map(|&lower| from_chain[lower] | 1).max().unwrap_or(0);
            from_chain[element] = from_chain[element].max(below);
        }
        let mut order = poset.bottom_up().to_vec();
        order.sort_by_key(|&element| from_chain[element]);
        LinearExtension::trusted(poset, order).order().to_vec()
    };
    let fits = chains.len() * (poset.len() + poset.cover_count()) <= MOST_REALIZER_ENTRIES;
    Bounds::at_most(
        chains.len().max(2),
        chains.iter().cycle().take(if fits { chains.len().max(2) } else { 0 }).map(highest).collect(),
    )
}

fn colour(poset: &Poset, closure: &Closure, bounds: &mut Bounds<Realizer>, budget: &Budget) -> Result<(), Stopped> {
    let mut pairs = critical::pairs(poset, closure, budget)?;
    let (start, mut rng) = (Extended::new(poset, closure), search::rng(0, 0));
    let mut order = pairs.clone();
    // Culberson's iterated greedy: taking the colours in another order, each as a block, never needs more of them.
    let mut refit = |rounds: u64, bounds: &mut Bounds<Realizer>| {
        for _ in 0..rounds {
            let mut colours = critical::first_fit(&start, &order, budget)?;
            bounds.offer(
                colours.len().max(2),
                colours.iter().cycle().take(colours.len().max(2)).map(|(e, _)| e.linear_extension()).collect(),
            );
            if !bounds.is_open() {
                break;
            }
            budget.check()?;
            if rng.bool() {
                colours.reverse()
            } else {
                rng.shuffle(&mut colours)
            }
            colours.iter_mut().for_each(|(_, pairs)| rng.shuffle(pairs));
            order = colours.into_iter().flat_map(|(_, pairs)| pairs).collect();
        }
        Ok(())
    };
    refit(10, bounds)?;
    let clique = hardest_first(&mut pairs, closure, budget)?;
    bounds.raise(clique, format!("{clique} critical pairs, no two of which one extension can reverse"));

    let mut encoding: Option<Encoding> = None;
    let mut effort = 500;
    while bounds.is_open() {
        if encoding.as_ref().is_none_or(|encoding| encoding.colours != bounds.lower) {
            drop(encoding.take());
            encoding = Encoding::new(poset, closure, &pairs, bounds.lower, budget).ok();
        }
        match encoding.as_mut().map(|encoding| encoding.solve(effort)) {
            Some(Ok(Some(realizer))) => bounds.offer(realizer.len(), realizer),
            Some(Ok(None)) => bounds.raise(
                bounds.lower + 1,
                format!("SAT shows that {} extensions cannot reverse all critical pairs", bounds.lower),
            ),
            Some(Err(Stopped)) => refit(effort / 25, bounds)?,
            None => return refit(u64::MAX, bounds),
        }
        effort = (effort * 3 / 2).min(50_000);
    }
    Ok(())
}

/// Sorts the pairs by how many others they exclude, and puts a set that all exclude each other first. Returns its size.
fn hardest_first(pairs: &mut Vec<Critical>, closure: &Closure, budget: &Budget) -> Result<usize, Stopped> {
    let sample: Vec<Critical> = pairs.iter().copied().step_by(1 + pairs.len() / 2_000).collect();
    let excluded = |pair: Critical| {
        budget.check().map(|()| (sample.iter().filter(|other| pair.excludes(**other, closure)).count(), pair))
    };
    let mut ranked: Vec<_> = pairs.iter().copied().map(excluded).collect::<Result<_, _>>()?;
    ranked.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
    *pairs = ranked.into_iter().map(|(_, pair)| pair).collect();
    let mut best: Vec<Critical> = Vec::new();
    for &seed in pairs.iter().take(300) {
        budget.check()?;
        let mut clique = vec![seed];
        for &pair in pairs.iter() {
            if clique.iter().all(|member| member.excludes(pair, closure)) {
                clique.push(pair);
            }
        }
        best = if clique.len() > best.len() { clique } else { best };
    }
    pairs.sort_by_key(|pair| !best.contains(pair));
    Ok(best.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn assert_realizes(poset: &Poset, realizer: &Realizer) {
        let extensions: Vec<_> =
            realizer.iter().map(|order| LinearExtension::new(poset, order.clone()).unwrap()).collect();
        for (a, b) in poset.elements().flat_map(|a| poset.elements().map(move |b| (a, b))) {
            assert_eq!(extensions.iter().all(|e| e.place(a) < e.place(b)), poset.closure().unwrap().less(a, b));
        }
    }

    /// Whether this many extensions can reverse every incomparable pair, by trying every assignment.
    fn naive(poset: &Poset, count: usize) -> bool {
        fn assign(pairs: &[Critical], extensions: &[Extended]) -> bool {
            let Some((&pair, rest)) = pairs.split_first() else { return true };
            if extensions.iter().any(|extension| extension.reverses(pair)) {
                return assign(rest, extensions);
            }
            (0..extensions.len()).any(|i| {
                let mut tried = extensions.to_vec();
                tried[i].reverse(pair) && assign(rest, &tried)
            })
        }
        let closure = poset.closure().unwrap();
        let mut pairs: Vec<_> =
            poset.elements().flat_map(|a| poset.elements().map(move |b| Critical { a, b })).collect();
        pairs.retain(|pair| closure.incomparable(pair.a, pair.b));
        // Pairs that imply many others go first, only to be quick.
        pairs.sort_by_key(|pair| closure.below(pair.a).count_ones(..) + closure.above(pair.b).count_ones(..));
        assign(&pairs, &vec![Extended::new(poset, closure); count])
    }

    #[test]
    fn every_witness_realizes_and_every_lower_bound_is_true() {
        for poset in samples::random(400, 1..=9) {
            let found = dimension(&poset, &Budget::default());
            assert_realizes(&poset, &found.witness);
            assert_eq!(found.exact(), Some(found.witness.len()));
            assert!(found.lower == 1 || !naive(&poset, found.lower - 1));
            assert_realizes(&poset, &by_chains(&poset, &Budget::default()).witness);
        }
    }

    #[test]
    fn the_encoding_alone_agrees_with_transitive_orientation_and_brute_force() {
        let budget = Budget::default();
        for poset in samples::random(150, 6..=13).chain([samples::named("standard:4")]) {
            let closure = poset.closure().unwrap();
            let pairs = critical::pairs(&poset, closure, &budget).unwrap();
            let solve =
                |count| Encoding::new(&poset, closure, &pairs, count, &budget).unwrap().solve(u64::MAX).unwrap();
            assert_eq!(solve(2).is_some(), two_realizer(&poset, &budget).unwrap().is_some());
            match solve(3) {
                Some(realizer) => assert_realizes(&poset, &realizer),
                None => assert!(!naive(&poset, 3)),
            }
        }
    }

    #[test]
    fn knows_the_classical_dimensions() {
        for (name, expected) in
            [("antichain:9", 2), ("standard:6", 6), ("boolean:5", 5), ("crown:7", 3), ("grid:3,3,3", 3), ("weak:4", 3)]
        {
            assert_eq!(dimension(&samples::named(name), &Budget::default()).exact(), Some(expected), "{name}");
        }
    }
}
