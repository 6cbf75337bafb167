//! What a layered drawing must obey, even at the cost of crossings.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use serde::{Deserialize, Serialize};

use super::layers::{Graph, Layers, Node};
use crate::order::{Element, Poset, Shape};
use crate::search::Budget;
use crate::search::sat::Sat;
use crate::search::total_order::{Pair, TotalOrder};
use crate::words::listed;

/// The first three are Slade's.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Constraint {
    /// It keeps its rank and its place among that rank's elements, both counted from 0.
    Pinned {
        element: Element,
        rank: u32,
        place: usize,
    },
    /// Within each rank.
    KindLeftOf(Shape, Shape),
    SeparateKinds(Shape, Shape),
    /// On whichever ranks they are.
    LeftOf(Element, Element),
    SameRank(Element, Element),
    /// A chain, from the bottom up.
    Vertical(Vec<Element>),
}

impl Constraint {
    pub fn describe(&self, poset: &Poset) -> String {
        let name = |element: &Element| poset.name(*element);
        match self {
            Self::Pinned { element, rank, place } => {
                format!("{} is pinned at place {} of rank {}", name(element), place + 1, rank + 1)
            }
            Self::KindLeftOf(left, right) => {
                format!("each {} is left of each {} on its rank", left.name(), right.name())
            }
            Self::SeparateKinds(one, other) => format!("no {} shares a rank with a {}", one.name(), other.name()),
            Self::LeftOf(left, right) => format!("{} is left of {}", name(left), name(right)),
            Self::SameRank(one, other) => format!("{} and {} share a rank", name(one), name(other)),
            Self::Vertical(chain) => format!("{} is vertical", listed(chain.iter().map(name), " < ", 8)),
        }
    }

    /// The same constraint on other elements; `None` if one of them has no counterpart.
    pub fn mapped(&self, new: impl Fn(Element) -> Option<Element>) -> Option<Self> {
        Some(match *self {
            Self::Pinned { element, rank, place } => Self::Pinned { element: new(element)?, rank, place },
            Self::LeftOf(left, right) => Self::LeftOf(new(left)?, new(right)?),
            Self::SameRank(one, other) => Self::SameRank(new(one)?, new(other)?),
            Self::Vertical(ref chain) => {
                Self::Vertical(chain.iter().map(|&element| new(element)).collect::<Option<_>>()?)
            }
            Self::KindLeftOf(..) | Self::SeparateKinds(..) => self.clone(),
        })
    }
}

/// For each item, the least one that these pairs join it to.
fn groups(count: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Vec<usize> {
    let (mut group, mut changed): (Vec<usize>, _) = ((0..count).collect(), true);
    while std::mem::take(&mut changed) {
        for (a, b) in pairs.clone() {
            changed |= group[a] != group[b];
            (group[a], group[b]) = (group[a].min(group[b]), group[a].min(group[b]));
        }
    }
    group
}

/// The items in an order that keeps every pair, each time taking the free one with the least key; `None` for a cycle.
pub(super) fn sorted<K: Ord>(count: usize, pairs: &[(usize, usize)], key: impl Fn(usize) -> K) -> Option<Vec<usize>> {
    let (mut waiting, mut after) = (vec![0; count], vec![Vec::new(); count]);
    for &(first, second) in pairs {
        waiting[second] += 1;
        after[first].push(second);
    }
    let mut free: BinaryHeap<_> =
        (0..count).filter(|&item| waiting[item] == 0).map(|item| Reverse((key(item), item))).collect();
    let mut order = Vec::with_capacity(count);
    while let Some(Reverse((_, item))) = free.pop() {
        order.push(item);
        for &next in &after[item] {
            waiting[next] -= 1;
            free.extend((waiting[next] == 0).then(|| Reverse((key(next), next))));
        }
    }
    (order.len() == count).then_some(order)
}

/// Ranks as near above the wanted ones as the constraints allow, if they allow any.
pub(super) fn constrained_ranks(poset: &Poset, wanted: &[u32], constraints: &[Constraint]) -> Option<Vec<u32>> {
    let same = constraints.iter().filter_map(|constraint| {
        if let Constraint::SameRank(a, b) = constraint { Some((a.index(), b.index())) } else { None }
    });
    let group = groups(poset.len(), same);
    let mut members = vec![Vec::new(); poset.len()];
    poset.elements().for_each(|element| members[group[element]].push(element));
    let clash = |a: Shape, b: Shape| {
        constraints
            .iter()
            .any(|constraint| [(a, b), (b, a)].iter().any(|&(a, b)| *constraint == Constraint::SeparateKinds(a, b)))
    };
    let (mut pinned, mut kinds_on) = (vec![None; poset.len()], HashMap::<u32, Vec<Shape>>::new());
    for constraint in constraints {
        if let Constraint::Pinned { element, rank, .. } = *constraint {
            pinned[group[element]].replace(rank).is_none_or(|other| other == rank).then_some(())?;
            kinds_on.entry(rank).or_default().push(poset.traits(element).shape);
        }
    }
    let rising: Vec<(usize, usize)> = poset.covers().map(|cover| (group[cover.lower], group[cover.upper])).collect();
    let mut rank = vec![0; poset.len()];
    for leader in sorted(poset.len(), &rising, |leader| wanted[leader])? {
        let kinds: Vec<Shape> = members[leader].iter().map(|&member| poset.traits(member).shape).collect();
        let floor = members[leader]
            .iter()
            .flat_map(|&member| poset.lower_covers(member))
            .map(|&lower| rank[lower] + 1)
            .max()
            .unwrap_or(0);
        let gets_on = |others: &[Shape]| kinds.iter().all(|&kind| others.iter().all(|&other| !clash(kind, other)));
        let fits = |level: &u32| *level >= floor && kinds_on.get(level).is_none_or(|others| gets_on(others));
        let lowest = members[leader].iter().map(|&member| wanted[member]).max().unwrap_or(0);
        let level = pinned[leader]
            .map_or_else(|| (lowest..).find(fits), |level| Some(level).filter(fits))
            .filter(|_| gets_on(&kinds))?;
        members[leader].iter().for_each(|&member| rank[member] = level);
        let present = kinds_on.entry(level).or_default();
        present.extend(kinds.iter().filter(|kind| !present.contains(kind)).collect::<Vec<_>>());
    }
    let mut used = rank.clone();
    used.sort_unstable();
    used.dedup();
    let rank: Vec<u32> = rank.iter().map(|own| used.partition_point(|level| level < own) as u32).collect();
    (0..poset.len()).all(|leader| pinned[leader].is_none_or(|level| level == rank[leader])).then_some(rank)
}

/// The constraints on the order within ranks. Nodes that must stand in one column form a block; the rules can be drawn
/// exactly when the rows and the rules together put no block left of itself.
#[derive(Default)]
pub(in crate::layout) struct Rules {
    /// For each node of a vertical chain, the block's least node.
    pub(super) block: HashMap<Node, usize>,
    /// Blocks, the left one first.
    pub(super) left_of: Vec<(usize, usize)>,
    pins: Vec<(Element, usize)>,
    has_any: bool,
}

impl Rules {
    pub(super) fn new(graph: &Graph, rank: &[u32], constraints: &[Constraint]) -> Self {
        let (poset, mut joined, mut rules) =
            (graph.poset, Vec::new(), Self { has_any: !constraints.is_empty(), ..Self::default() });
        for constraint in constraints {
            match constraint {
                Constraint::Pinned { element, place, .. } => rules.pins.push((*element, *place)),
                Constraint::LeftOf(left, right) => rules.left_of.push((left.index(), right.index())),
                Constraint::KindLeftOf(left, right) => {
                    let of_kind = |kind: &Shape| {
                        poset.elements().filter(|&element| poset.traits(element).shape == *kind).collect::<Vec<_>>()
                    };
                    let (lefts, rights) = (of_kind(left), of_kind(right));
                    rules.left_of.extend(lefts.iter().flat_map(|&a| {
                        rights.iter().filter(move |&&b| rank[a] == rank[b]).map(move |b| (a.index(), b.index()))
                    }));
                }
                Constraint::Vertical(chain) => {
                    for pair in chain.windows(2) {
                        joined.push((pair[0].index(), pair[1].index()));
                        joined.extend(
                            poset.cover_index(pair[0], pair[1]).map(|cover| (pair[0].index(), poset.len() + cover)),
                        );
                    }
                }
                Constraint::SeparateKinds(..) | Constraint::SameRank(..) => {}
            }
        }
        let group = groups(graph.node_count(), joined.iter().copied());
        rules.block = joined.iter().flat_map(|&(a, b)| [a, b]).map(|node| (node as Node, group[node])).collect();
        rules.left_of.iter_mut().for_each(|pair| *pair = (group[pair.0], group[pair.1]));
        rules
    }

    pub fn is_empty(&self) -> bool {
        !self.has_any
    }

    /// The block of a node that is an element or on a vertical chain. Other dummies are free.
    pub(super) fn block_of(&self, graph: &Graph, node: Node) -> Option<usize> {
        self.block.get(&node).copied().or(graph.element(node).map(Element::index))
    }

    pub fn allow(&self, graph: &Graph, layers: &Layers) -> bool {
        let is_in_place = |&(element, place): &(Element, usize)| {
            layers.rows[layers.rank[element] as usize].iter().filter_map(|&node| graph.element(node)).nth(place)
                == Some(element)
        };
        let is_drawable = || {
            let mut pairs = self.left_of.clone();
            for row in &layers.rows {
                let blocks: Vec<usize> = row.iter().filter_map(|&node| self.block_of(graph, node)).collect();
                pairs.extend(blocks.windows(2).map(|pair| (pair[0], pair[1])));
            }
            sorted(graph.poset.len(), &pairs, |_| ()).is_some()
        };
        self.pins.iter().all(is_in_place) && ((self.left_of.is_empty() && self.block.is_empty()) || is_drawable())
    }

    /// An order near the given one that keeps the rules, if there is any.
    pub fn enforce(&self, graph: &Graph, layers: &Layers, budget: &Budget) -> Option<Layers> {
        if self.allow(graph, layers) {
            return Some(layers.clone());
        }
        let mut across = vec![0; graph.poset.len()];
        for row in &layers.rows {
            (0..)
                .zip(row)
                .filter_map(|(place, &node)| Some((place, graph.element(node)?)))
                .for_each(|(place, e)| across[e] = (2 * place + 1) * 100_000 / row.len());
        }
        let in_order = |order: Vec<usize>| {
            let mut column = vec![0.0; graph.poset.len()];
            order.into_iter().enumerate().for_each(|(place, block)| column[block] = place as f64);
            let x: Vec<f64> = (0..graph.poset.len() as Node)
                .map(|node| self.block_of(graph, node).map_or(0.0, |block| column[block]))
                .collect();
            Some(Layers::along(graph, layers.rank.clone(), &x)).filter(|layers| self.allow(graph, layers))
        };
        let nearest = sorted(graph.poset.len(), &self.left_of, |block| across[block])?;
        in_order(nearest).or_else(|| in_order(self.order_with_pins(graph, layers, budget)?))
    }

    /// Pins count the elements on each side of them, which takes SAT to reconcile with the rest.
    fn order_with_pins(&self, graph: &Graph, layers: &Layers, budget: &Budget) -> Option<Vec<usize>> {
        let block = |element: Element| self.block_of(graph, element.index() as Node).unwrap_or(0);
        let row_of = |pinned: Element| {
            graph.poset.elements().filter(move |&other| other != pinned && layers.rank[other] == layers.rank[pinned])
        };
        let involved = self
            .pins
            .iter()
            .flat_map(|&(pinned, _)| row_of(pinned).chain([pinned]))
            .map(block)
            .chain(self.left_of.iter().flat_map(|&(a, b)| [a, b]));
        let involved: indexmap::IndexSet<usize> = involved.collect();
        let mut sat = Sat::new(budget);
        let order =
            TotalOrder::new(&mut sat, involved.len(), |_, _| Pair::Free).ok().filter(|_| !self.pins.is_empty())?;
        let before = |a: usize, b: usize| order.get(involved.get_index_of(&a)?, involved.get_index_of(&b)?);
        self.left_of.iter().try_for_each(|&(left, right)| sat.require(&[before(left, right)?]).ok())?;
        for &(pinned, place) in &self.pins {
            let left: Vec<_> =
                row_of(pinned).map(|other| before(block(other), block(pinned))).collect::<Option<_>>()?;
            let right: Vec<_> = left.iter().map(|&literal| !literal).collect();
            for (side, most) in [(&left, place), (&right, left.len().checked_sub(place)?)] {
                let counter = sat.at_least(side).ok()?;
                counter.get(most).map_or(Ok(()), |&too_many| sat.require(&[!too_many])).ok()?;
            }
        }
        sat.solve_orders(&[&order]).ok()?.then_some(())?;
        let others = (0..graph.poset.len()).filter(|block| !involved.contains(block));
        Some(order.sorted(&sat).into_iter().map(|index| involved[index]).chain(others).collect())
    }
}
