use super::Bounds;
use super::flow::{Network, UNBOUNDED};
use crate::order::{Element, Poset};
use crate::search::Budget;

/// Both sides of Dilworth's theorem.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dilworth {
    /// Attains the lower bound.
    pub antichain: Vec<Element>,
    /// A partition that attains the upper bound.
    pub chains: Vec<Vec<Element>>,
}

/// The size of a largest antichain.
///
/// It is a maximum matching of elements to greater ones, found as a flow along the covers so that the whole order is
/// never built.
pub fn width(poset: &Poset, budget: &Budget) -> Bounds<Dilworth> {
    let n = poset.len();
    let (entry, exit) = (|e: Element| 2 * e.index(), |e: Element| 2 * e.index() + 1);
    let (source, sink) = (2 * n, 2 * n + 1);
    let mut network = Network::new(2 * n + 2);
    poset.covers().for_each(|cover| network.add(exit(cover.lower), entry(cover.upper), UNBOUNDED));
    poset.elements().for_each(|e| network.add(entry(e), exit(e), UNBOUNDED));
    poset.elements().for_each(|e| network.add(entry(e), sink, 1));
    // Upper elements are matched first, as they have the fewest choices.
    poset.bottom_up().iter().for_each(|&e| network.add(source, exit(e), 1));

    let antichain = match network.saturate(source, sink, budget) {
        Ok(near) => poset.elements().filter(|&e| near[exit(e)] && !near[entry(e)]).collect(),
        Err(_) => poset.elements_by_level().into_iter().max_by_key(Vec::len).unwrap_or_default(),
    };
    let chains = follow_flow(poset, &network);
    let lower = antichain.len();
    let mut bounds = Bounds::at_most(chains.len(), Dilworth { antichain, chains });
    bounds.raise(lower, "an antichain of that size");
    bounds
}

/// Each unit of flow carries an unfinished chain up to the element that continues it.
fn follow_flow(poset: &Poset, network: &Network) -> Vec<Vec<Element>> {
    let to_sink = poset.cover_count() + poset.len();
    let mut arriving: Vec<Vec<u32>> = vec![Vec::new(); poset.len()];
    let mut chains: Vec<Vec<Element>> = Vec::new();
    for &element in poset.bottom_up() {
        let mut passing = std::mem::take(&mut arriving[element]);
        let continued = if network.flow(to_sink + element.index()) > 0 { passing.pop() } else { None };
        let chain = continued.unwrap_or_else(|| {
            chains.push(Vec::new());
            chains.len() as u32 - 1
        });
        chains[chain as usize].push(element);
        passing.push(chain);
        passing.reverse();
        for &upper in poset.upper_covers(element) {
            let units = poset.cover_index(element, upper).map_or(0, |cover| network.flow(cover));
            arriving[upper].extend(passing.drain(passing.len() - units..));
        }
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    /// An antichain and a chain partition of one size prove each other best.
    #[test]
    fn both_witnesses_hold_and_meet() {
        for poset in samples::random(300, 1..=30).chain(samples::family("random:300,2", 3)) {
            let closure = poset.closure().unwrap();
            let found = width(&poset, &Budget::default());
            let Dilworth { antichain, chains } = &found.witness;
            assert_eq!((antichain.len(), found.exact()), (chains.len(), Some(chains.len())));
            assert!(antichain.iter().all(|&a| antichain.iter().all(|&b| !closure.less(a, b))));
            assert!(chains.iter().all(|chain| chain.windows(2).all(|pair| closure.less(pair[0], pair[1]))));
            let mut all = chains.concat();
            all.sort();
            assert!(all.into_iter().eq(poset.elements()));
        }
    }
}
