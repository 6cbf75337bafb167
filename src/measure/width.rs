//! The width: the size of a largest antichain, which is also the fewest chains that hold every element.

use serde_json::Value;

use super::bounds::{self, Witness};
use super::entry::Number;
use super::flow::{Network, UNBOUNDED};
use super::{Beside, Bounds, Evidence, Summary, json};
use crate::order::{Element, Poset};
use crate::search::Budget;
use crate::words::counted;

/// Up to this many elements the whole order takes a megabyte, so finished chains are checked against it. In a larger
/// poset that could cost more than the flow, and the check that [`Climbers`] makes of each step stands for it.
const MOST_TO_CHECK_BY_CLOSURE: usize = 2_000;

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
/// By Dilworth's theorem it comes from a maximum matching of elements to greater ones. That is found as a flow along
/// the covers, so that the whole order is never built: O(n (n + m)) at worst, for n elements and m covers.
pub fn width(poset: &Poset, budget: &Budget) -> Bounds<Dilworth> {
    let mut matching = Matching::new(poset);
    let antichain = matching.maximise(budget).unwrap_or_else(|| widest_level(poset));
    let Some(chains) = matching.chains() else { return bounds::after_failed_check(Dilworth::obvious(poset)) };
    let lower = antichain.len();
    let mut found = Bounds::at_most(chains.len(), Dilworth { antichain, chains });
    found.raise(lower, "an antichain of that size");
    bounds::checked(found, poset)
}

fn widest_level(poset: &Poset) -> Vec<Element> {
    poset.elements_by_level().into_iter().max_by_key(Vec::len).unwrap_or_default()
}

/// A network in which a unit of flow leaves an element's exit, and rises to the entry of the next one on its chain.
struct Matching<'a> {
    poset: &'a Poset,
    /// The arcs of the covers come first, in their order. Then come those through each element, and then those from
    /// each element to the sink.
    network: Network,
    source: usize,
    sink: usize,
}

fn entry(element: Element) -> usize {
    2 * element.index()
}

fn exit(element: Element) -> usize {
    2 * element.index() + 1
}

impl<'a> Matching<'a> {
    fn new(poset: &'a Poset) -> Self {
        let source = 2 * poset.len();
        let sink = source + 1;
        let mut network = Network::new(sink + 1);
        for cover in poset.covers() {
            network.add(exit(cover.lower), entry(cover.upper), UNBOUNDED);
        }
        for element in poset.elements() {
            network.add(entry(element), exit(element), UNBOUNDED);
        }
        for element in poset.elements() {
            network.add(entry(element), sink, 1);
        }
        // Upper elements are matched first, as they have the fewest choices.
        for &element in poset.bottom_up() {
            network.add(source, exit(element), 1);
        }
        Self { poset, network, source, sink }
    }

    /// Matches as many as can be, and returns the antichain that the minimum cut gives. `None` if it is stopped.
    fn maximise(&mut self, budget: &Budget) -> Option<Vec<Element>> {
        let near = self.network.saturate(self.source, self.sink, budget).ok()?;
        Some(self.poset.elements().filter(|&element| near[exit(element)] && !near[entry(element)]).collect())
    }

    fn continues_a_chain(&self, element: Element) -> bool {
        self.network.flow(self.poset.cover_count() + self.poset.len() + element.index()) > 0
    }

    /// Each unit of flow carries an unfinished chain up to the element that continues it.
    /// `None` if the flow does not add up.
    fn chains(&self) -> Option<Vec<Vec<Element>>> {
        let poset = self.poset;
        let mut arriving: Vec<Vec<Climber>> = vec![Vec::new(); poset.len()];
        let mut climbers = Climbers::default();
        for &element in poset.bottom_up() {
            let mut passing = std::mem::take(&mut arriving[element]);
            let climber = if self.continues_a_chain(element) { passing.pop()? } else { climbers.start_at(element) };
            climbers.pick_up(climber, element)?;
            passing.push(climber);
            passing.reverse();
            for &upper in poset.upper_covers(element) {
                let units = self.network.flow(poset.cover_index(element, upper)?);
                let staying = passing.len().checked_sub(units)?;
                for climber in passing.drain(staying..) {
                    climbers.climb(climber, element, upper)?;
                    arriving[upper].push(climber);
                }
            }
        }
        Some(climbers.chains)
    }
}

/// The number of a chain that is being collected.
#[derive(Clone, Copy)]
struct Climber(u32);

/// Chains that are collected by walking up covers. A climber moves only from where it stands, and picks up only the
/// element that it stands on, so what it collects is a chain whatever the flow says.
#[derive(Default)]
struct Climbers {
    standing_on: Vec<Element>,
    chains: Vec<Vec<Element>>,
}

impl Climbers {
    fn start_at(&mut self, element: Element) -> Climber {
        self.standing_on.push(element);
        self.chains.push(Vec::new());
        Climber(self.chains.len() as u32 - 1)
    }

    fn climb(&mut self, Climber(chain): Climber, lower: Element, upper: Element) -> Option<()> {
        let stood_on = std::mem::replace(&mut self.standing_on[chain as usize], upper);
        (stood_on == lower).then_some(())
    }

    fn pick_up(&mut self, Climber(chain): Climber, element: Element) -> Option<()> {
        self.chains[chain as usize].push(element);
        (self.standing_on[chain as usize] == element).then_some(())
    }
}

/// Marks the members among the poset's elements. `None` if one is listed twice, or is no element.
fn distinct_members<'a>(poset: &Poset, members: impl IntoIterator<Item = &'a Element>) -> Option<Vec<bool>> {
    let mut is_member = vec![false; poset.len()];
    for member in members {
        let mark = is_member.get_mut(member.index())?;
        if *mark {
            return None;
        }
        *mark = true;
    }
    Some(is_member)
}

fn is_antichain(poset: &Poset, members: &[Element]) -> bool {
    let Some(is_member) = distinct_members(poset, members) else { return false };
    let mut is_above_a_member = vec![false; poset.len()];
    for &element in poset.bottom_up() {
        is_above_a_member[element] =
            poset.lower_covers(element).iter().any(|&lower| is_member[lower] || is_above_a_member[lower]);
    }
    members.iter().all(|&member| !is_above_a_member[member])
}

fn is_chain_partition(poset: &Poset, chains: &[Vec<Element>]) -> bool {
    let Some(is_member) = distinct_members(poset, chains.iter().flatten()) else { return false };
    if is_member.contains(&false) {
        return false;
    }
    let mut links = chains.iter().flat_map(|chain| chain.windows(2)).filter(|link| !poset.is_cover(link[0], link[1]));
    if poset.len() <= MOST_TO_CHECK_BY_CLOSURE {
        links.all(|link| poset.closure().is_some_and(|closure| closure.less(link[0], link[1])))
    } else {
        let level = poset.levels();
        links.all(|link| level[link[0]] + 1 < level[link[1]])
    }
}

impl Witness for Dilworth {
    fn attains(bounds: &Bounds<Self>) -> bool {
        bounds.witness.antichain.len() == bounds.lower && bounds.witness.chains.len() == bounds.upper
    }

    fn is_valid(&self, poset: &Poset) -> bool {
        is_antichain(poset, &self.antichain) && is_chain_partition(poset, &self.chains)
    }

    fn obvious(poset: &Poset) -> Bounds<Self> {
        let chains = poset.elements().map(|element| vec![element]).collect();
        Bounds::at_most(poset.len(), Self { antichain: Vec::new(), chains })
    }

    fn bytes(&self) -> usize {
        size_of_val(self.antichain.as_slice()) + bounds::bytes_of_lists(&self.chains)
    }

    /// One witness attains both bounds, so the result with the smaller gap is kept whole.
    fn best_of(first: Bounds<Self>, second: Bounds<Self>) -> Bounds<Self> {
        if second.upper - second.lower < first.upper - first.lower { second } else { first }
    }

    fn replace_lower_half(&mut self, other: Option<Self>) {
        self.antichain = other.map(|other| other.antichain).unwrap_or_default();
    }
}

pub(super) struct Width;

impl Number for Width {
    type Found = Bounds<Dilworth>;
    const TITLE: &'static str = "Width";
    const HAS_WITNESS: bool = true;

    fn compute(poset: &Poset, budget: &Budget) -> Self::Found {
        width(poset, budget)
    }

    fn summary(found: &Self::Found) -> Summary {
        found.summary()
    }

    fn json(found: &Self::Found, poset: &Poset) -> Value {
        let mut value = json::bounds(found);
        value["antichain"] = json::ids(poset, &found.witness.antichain);
        value["chains"] = json::id_lists(poset, &found.witness.chains);
        value
    }

    fn evidence(found: &Self::Found, _: &Poset) -> Option<Evidence> {
        let Dilworth { antichain, chains } = found.witness.clone();
        let caption =
            format!("An antichain of {}, and a partition into {}", antichain.len(), counted(chains.len(), "chain"));
        let beside = Some(Beside::Lists('K', chains));
        Some(Evidence::Part { caption, elements: antichain, covers: Vec::new(), beside })
    }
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
