//! What is selected on a sheet: how it is marked, and how it is put in words.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::indices::ChainIndex;
use crate::figure::{Aside, Marks, Role};
use crate::layout::Drawing;
use crate::layout::lr::Neighbours;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::words::{counted, grouped, listed};

/// A line names this many elements or chains, and counts the rest.
pub(super) const MOST_NAMED: usize = 14;
const MOST_OF_A_CONCEPT_NAMED: usize = 60;

/// What the person has picked out on a sheet.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Selection {
    /// Nothing stands out.
    #[default]
    Nothing,
    /// The chain that holds this element, wherever it moves.
    Chain(Element),
    /// An element, with all that is above and below it.
    Element(Element),
    /// Two elements, with a rising path between them if there is one.
    Pair(Element, Element),
    /// The proof of a measure, or what a lesson points at.
    Witness(Arc<Witness>),
}

/// Part of a poset that proves something about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Witness {
    pub(super) caption: String,
    pub(super) elements: Vec<Element>,
    pub(super) covers: Vec<Cover>,
    pub(super) aside: Option<Aside>,
}

/// A chain's neighbours on one side.
struct Side {
    name: &'static str,
    role: Role,
    chains: BTreeSet<ChainIndex>,
    /// The covers that make them neighbours.
    links: Vec<Cover>,
}

fn sides(poset: &Poset, chains: &LinearExtension, chain: ChainIndex) -> [Side; 2] {
    let Neighbours { left, right } = Neighbours::of(poset, chains, chain.index());
    let chain_of = |element| ChainIndex::new(chains.chain_of(element));
    let left_chains = left.iter().map(|link| chain_of(link.lower)).collect();
    let right_chains = right.iter().map(|link| chain_of(link.upper)).collect();
    [
        Side { name: "Left", role: Role::Before, chains: left_chains, links: left },
        Side { name: "Right", role: Role::After, chains: right_chains, links: right },
    ]
}

fn path_between(poset: &Poset, one: Element, other: Element) -> Option<Vec<Element>> {
    poset.rising_path(one, other).or_else(|| poset.rising_path(other, one))
}

impl Selection {
    pub(super) fn mark(&self, poset: &Poset, drawing: &Drawing, marks: &mut Marks) {
        match *self {
            Self::Nothing => {}
            Self::Chain(member) => {
                if let Some(chains) = drawing.chains() {
                    mark_chain(poset, chains, ChainIndex::new(chains.chain_of(member)), marks);
                }
            }
            Self::Element(element) => mark_element(poset, element, marks),
            Self::Pair(one, other) => match path_between(poset, one, other) {
                Some(path) => marks.mark_path(&path, Role::Focus),
                None => marks.mark([one, other], Role::Alert),
            },
            Self::Witness(ref witness) => {
                marks.mark(witness.elements.iter().copied(), Role::Focus);
                marks.mark_covers(witness.covers.iter().copied(), Role::Focus);
                marks.aside.clone_from(&witness.aside);
            }
        }
    }

    /// Lines that say what is selected, each with the role that marks its subject.
    pub fn describe(&self, poset: &Poset, drawing: &Drawing) -> Vec<(Role, String)> {
        match *self {
            Self::Nothing => Vec::new(),
            Self::Chain(member) => match drawing.chains() {
                Some(chains) => describe_chain(poset, chains, ChainIndex::new(chains.chain_of(member))),
                None => Vec::new(),
            },
            Self::Element(element) => describe_element(poset, element),
            Self::Pair(one, other) => match path_between(poset, one, other) {
                Some(path) => vec![(Role::Focus, names(poset, &path, " < "))],
                None => vec![(Role::Alert, format!("{} and {} are incomparable", poset.name(one), poset.name(other)))],
            },
            Self::Witness(ref witness) => vec![(Role::Focus, witness.caption.clone())],
        }
    }
}

fn mark_chain(poset: &Poset, chains: &LinearExtension, chain: ChainIndex, marks: &mut Marks) {
    for side in sides(poset, chains, chain) {
        for neighbour in side.chains {
            marks.chains.insert(neighbour.index(), side.role);
        }
        marks.mark_covers(side.links, side.role);
    }
    marks.chains.insert(chain.index(), Role::Focus);
    marks.mark(chains.chain(chain.index()).iter().copied(), Role::Focus);
}

fn mark_element(poset: &Poset, element: Element, marks: &mut Marks) {
    for below in poset.below(element).ones().map(Element::new).chain([element]) {
        marks.mark([below], Role::Before);
        marks.mark_covers(poset.lower_covers(below).iter().map(|&lower| Cover::new(lower, below)), Role::Before);
    }
    for above in poset.above(element).ones().map(Element::new).chain([element]) {
        marks.mark([above], Role::After);
        marks.mark_covers(poset.upper_covers(above).iter().map(|&upper| Cover::new(above, upper)), Role::After);
    }
    marks.mark([element], Role::Focus);
}

fn names(poset: &Poset, elements: &[Element], separator: &str) -> String {
    or_none(listed(elements.iter().map(|&element| poset.name(element)), separator, MOST_NAMED))
}

fn or_none(list: String) -> String {
    if list.is_empty() { "none".to_owned() } else { list }
}

fn describe_chain(poset: &Poset, chains: &LinearExtension, chain: ChainIndex) -> Vec<(Role, String)> {
    let sides = sides(poset, chains, chain);
    let neighbours = counted(sides.iter().map(|side| side.chains.len()).sum::<usize>(), "neighbour");
    let members = names(poset, chains.chain(chain.index()), " < ");
    let mut lines = vec![(Role::Focus, format!("Chain {chain}, {neighbours}: {members}"))];
    for side in sides {
        let headers = side.chains.iter().map(|neighbour| format!("C{neighbour}"));
        lines.push((side.role, format!("{}: {}", side.name, or_none(listed(headers, ", ", MOST_NAMED)))));
    }
    lines
}

fn describe_element(poset: &Poset, element: Element) -> Vec<(Role, String)> {
    let above = poset.above(element).count_ones(..);
    let below = poset.below(element).count_ones(..);
    let apart = poset.len() - 1 - below - above;
    let counts = format!("{} above, {} below, {} incomparable", grouped(above), grouped(below), grouped(apart));
    let mut lines = vec![(Role::Focus, format!("{}: {counts}", poset.name(element)))];
    if poset.has_concepts() {
        let side = |title: &str, names: Vec<&str>| {
            format!("{title} ({}): {}", names.len(), or_none(listed(&names, ", ", MOST_OF_A_CONCEPT_NAMED)))
        };
        lines.push((Role::Chain, side("Intent", poset.intent(element))));
        lines.push((Role::Ink, side("Extent", poset.extent(element))));
    }
    lines.push((Role::After, format!("Upper covers: {}", names(poset, poset.upper_covers(element), ", "))));
    lines.push((Role::Before, format!("Lower covers: {}", names(poset, poset.lower_covers(element), ", "))));
    lines
}
