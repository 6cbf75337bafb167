//! The constraints on the order within ranks, once the ranks are settled.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::Constraint;
use super::layers::{Graph, Layers, Node, node_of};
use crate::order::sorting::{BreadthFirst, LeastKey, sort_pairs};
use crate::order::{Element, Poset, Shape};
use crate::search::sat::{Lit, Sat};
use crate::search::total_order::{Pair, TotalOrder};
use crate::search::{Budget, Stopped};

/// Nodes that must stand in one column, named by the index of their first element. An element that is on no vertical
/// chain is a block by itself.
pub(super) type Block = usize;

/// Places are compared across rows as whole multiples of one part in this many of a row's half width.
const ROW_RESOLUTION: usize = 100_000;

/// An element that must have `place` elements to its left on its rank.
#[derive(Clone, Copy)]
struct Pin {
    element: Element,
    place: usize,
}

/// What an order must keep. It can be drawn exactly when its rows and the rules together put no block left of itself.
#[derive(Default)]
pub(in crate::layout) struct Rules {
    /// For each node of a vertical chain, its block.
    block: HashMap<Node, Block>,
    /// Pairs of blocks, the left one first.
    pub(super) left_of: Vec<(Block, Block)>,
    pins: Vec<Pin>,
    /// Constraints on ranks alone count too, although they leave no trace in the other fields.
    has_any: bool,
}

impl Rules {
    /// What the constraints mean for elements on these ranks.
    pub(super) fn new(graph: &Graph, rank: &[u32], constraints: &[Constraint]) -> Self {
        let mut pins = Vec::new();
        let mut left_of = Vec::new();
        let mut in_one_column = Vec::new();
        for constraint in constraints {
            match *constraint {
                Constraint::Pinned { element, place, .. } => pins.push(Pin { element, place }),
                Constraint::LeftOf(left, right) => left_of.push((left, right)),
                Constraint::KindLeftOf(left, right) => left_of.extend(level_pairs(graph.poset, rank, left, right)),
                Constraint::Vertical(ref chain) => {
                    for pair in chain.windows(2) {
                        in_one_column.push((pair[0].index(), pair[1].index()));
                        if let Some(edge) = graph.edge_between(pair[0], pair[1]) {
                            in_one_column.push((pair[0].index(), edge as usize));
                        }
                    }
                }
                Constraint::SeparateKinds(..) | Constraint::SameRank(..) => {}
            }
        }
        let block_of = least_joined(graph.node_count(), &in_one_column);
        let on_chains = in_one_column.iter().flat_map(|&(one, other)| [one, other]);
        Self {
            block: on_chains.map(|node| (node as Node, block_of[node])).collect(),
            left_of: left_of.into_iter().map(|(left, right)| (block_of[left], block_of[right])).collect(),
            pins,
            has_any: !constraints.is_empty(),
        }
    }

    /// Whether there is no constraint at all.
    pub(super) fn is_empty(&self) -> bool {
        !self.has_any
    }

    /// The block of a node that is an element or on a vertical chain. Other dummies are free.
    pub(super) fn block_of(&self, graph: &Graph, node: Node) -> Option<Block> {
        match graph.element(node) {
            Some(element) => Some(self.block_of_element(element)),
            None => self.block.get(&node).copied(),
        }
    }

    fn block_of_element(&self, element: Element) -> Block {
        self.block.get(&node_of(element)).copied().unwrap_or(element.index())
    }

    /// Whether the layers keep the rules, in time linear in both.
    pub(super) fn allow(&self, graph: &Graph, layers: &Layers) -> bool {
        self.pins.iter().all(|pin| pin.is_kept(graph, layers)) && self.has_columns_for(graph, layers)
    }

    /// Whether the blocks can be given columns that agree with every row and every rule.
    fn has_columns_for(&self, graph: &Graph, layers: &Layers) -> bool {
        if self.left_of.is_empty() && self.block.is_empty() {
            return true;
        }
        let mut pairs = self.left_of.clone();
        for row in &layers.rows {
            let blocks: Vec<Block> = row.iter().filter_map(|&node| self.block_of(graph, node)).collect();
            pairs.extend(blocks.windows(2).map(|pair| (pair[0], pair[1])));
        }
        sort_pairs(graph.poset.len(), pairs, BreadthFirst::default()).is_some()
    }

    /// An order near the given one that keeps the rules; `None` if there is none, or the budget ends.
    pub(super) fn enforce(&self, graph: &Graph, layers: Layers, budget: &Budget) -> Option<Layers> {
        if self.allow(graph, &layers) {
            return Some(layers);
        }
        let across = places_across(graph, &layers);
        let nearest_first = LeastKey::new(|block: Block| across[block]);
        let nearest = sort_pairs(graph.poset.len(), self.left_of.iter().copied(), nearest_first)?;
        if let Some(found) = self.in_columns(graph, &layers.rank, &nearest) {
            return Some(found);
        }
        let pinned = self.order_with_pins(graph.poset, &layers.rank, budget)?;
        self.in_columns(graph, &layers.rank, &pinned)
    }

    /// The layers with the blocks in this order from the left, if they keep the rules.
    fn in_columns(&self, graph: &Graph, rank: &[u32], order: &[Block]) -> Option<Layers> {
        let mut column = vec![0.0; graph.poset.len()];
        for (place, &block) in order.iter().enumerate() {
            column[block] = place as f64;
        }
        let x: Vec<f64> = graph.poset.elements().map(|element| column[self.block_of_element(element)]).collect();
        let layers = Layers::along(graph, rank, &x);
        self.allow(graph, &layers).then_some(layers)
    }

    /// Pins count the elements on each side of them, which takes SAT to reconcile with the rest.
    fn order_with_pins(&self, poset: &Poset, rank: &[u32], budget: &Budget) -> Option<Vec<Block>> {
        if self.pins.is_empty() {
            return None;
        }
        let mut involved = IndexSet::new();
        for pin in &self.pins {
            involved.extend(pin.rank_mates(poset, rank).map(|mate| self.block_of_element(mate)));
            involved.insert(self.block_of_element(pin.element));
        }
        involved.extend(self.left_of.iter().flat_map(|&(left, right)| [left, right]));

        let mut sat = Sat::new(budget);
        let order = TotalOrder::new(&mut sat, involved.len(), |_, _| Pair::Free).ok()?;
        // There is no literal for a block left of itself, so asking for that ends the search.
        let before = |a: Block, b: Block| order.get(involved.get_index_of(&a)?, involved.get_index_of(&b)?);
        for &(left, right) in &self.left_of {
            sat.require(&[before(left, right)?]).ok()?;
        }
        for pin in &self.pins {
            let own = self.block_of_element(pin.element);
            let mut is_left = Vec::new();
            for mate in pin.rank_mates(poset, rank) {
                is_left.push(before(self.block_of_element(mate), own)?);
            }
            let is_right: Vec<Lit> = is_left.iter().map(|&literal| !literal).collect();
            let places_right = is_left.len().checked_sub(pin.place)?;
            require_at_most(&mut sat, &is_left, pin.place).ok()?;
            require_at_most(&mut sat, &is_right, places_right).ok()?;
        }
        if !sat.solve_orders(&[&order]).ok()? {
            return None;
        }
        let mut blocks: Vec<Block> = order.sorted(&sat).into_iter().map(|index| involved[index]).collect();
        blocks.extend((0..poset.len()).filter(|block| !involved.contains(block)));
        Some(blocks)
    }
}

impl Pin {
    fn is_kept(self, graph: &Graph, layers: &Layers) -> bool {
        let row = &layers.rows[layers.rank[self.element] as usize];
        row.iter().filter_map(|&node| graph.element(node)).nth(self.place) == Some(self.element)
    }

    /// The other elements on its rank.
    fn rank_mates(self, poset: &Poset, rank: &[u32]) -> impl Iterator<Item = Element> {
        poset.elements().filter(move |&other| other != self.element && rank[other] == rank[self.element])
    }
}

fn require_at_most(sat: &mut Sat, literals: &[Lit], most: usize) -> Result<(), Stopped> {
    let more_than = sat.at_least(literals)?;
    match more_than.get(most) {
        Some(&too_many) => sat.require(&[!too_many]),
        None => Ok(()),
    }
}

/// Each element of the first kind with each of the second that shares its rank.
fn level_pairs(poset: &Poset, rank: &[u32], first: Shape, second: Shape) -> Vec<(Element, Element)> {
    let of_kind = |kind: Shape| poset.elements().filter(move |&element| poset.traits(element).shape == kind);
    let seconds: Vec<Element> = of_kind(second).collect();
    let mut pairs = Vec::new();
    for one in of_kind(first) {
        pairs.extend(seconds.iter().filter(|&&other| rank[one] == rank[other]).map(|&other| (one, other)));
    }
    pairs
}

/// How far across its row each element stands, on a scale that all rows share.
fn places_across(graph: &Graph, layers: &Layers) -> Vec<usize> {
    let mut across = vec![0; graph.poset.len()];
    for row in &layers.rows {
        for (place, &node) in row.iter().enumerate() {
            if let Some(element) = graph.element(node) {
                across[element] = (2 * place + 1) * ROW_RESOLUTION / row.len();
            }
        }
    }
    across
}

/// For each of `count` items, the least one that these pairs join it to.
pub(super) fn least_joined(count: usize, pairs: &[(usize, usize)]) -> Vec<usize> {
    let mut least: Vec<usize> = (0..count).collect();
    let mut is_settled = false;
    while !is_settled {
        is_settled = true;
        for &(one, other) in pairs {
            if least[one] != least[other] {
                let lesser = least[one].min(least[other]);
                least[one] = lesser;
                least[other] = lesser;
                is_settled = false;
            }
        }
    }
    least
}
