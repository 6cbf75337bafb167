use std::collections::BTreeSet;
use std::sync::Arc;

use crate::figure::{Aside, Marks, Role};
use crate::layout::Drawing;
use crate::layout::lr::Neighbours;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::words::{counted, grouped, listed};

#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Selection {
    #[default]
    Nothing,
    /// The chain that holds this element, wherever it moves.
    Chain(Element),
    Element(Element),
    Pair(Element, Element),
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

/// The chains left and right of `chain` that are its neighbours, and the covers that make them so.
fn neighbours(poset: &Poset, chains: &LinearExtension, chain: usize) -> [(Role, BTreeSet<usize>, Vec<Cover>); 2] {
    let Neighbours { left, right } = Neighbours::of(poset, chains, chain);
    [
        (Role::Before, left.iter().map(|link| chains.chain_of(link.lower)).collect(), left),
        (Role::After, right.iter().map(|link| chains.chain_of(link.upper)).collect(), right),
    ]
}

fn path_between(poset: &Poset, a: Element, b: Element) -> Option<Vec<Element>> {
    poset.rising_path(a, b).or_else(|| poset.rising_path(b, a))
}

impl Selection {
    pub(super) fn mark(&self, poset: &Poset, drawing: &Drawing, marks: &mut Marks) {
        match *self {
            Self::Nothing => {}
            Self::Chain(member) => {
                let Some(chains) = drawing.chains() else { return };
                let chain = chains.chain_of(member);
                for (role, linked, links) in neighbours(poset, chains, chain) {
                    marks.chains.extend(linked.into_iter().map(|chain| (chain, role)));
                    marks.mark_covers(links, role);
                }
                marks.chains.insert(chain, Role::Focus);
                marks.mark(chains.chain(chain).iter().copied(), Role::Focus);
            }
            Self::Element(element) => {
                let (below, above) = (poset.below(element), poset.above(element));
                for lower in below.ones().map(Element::new).chain([element]) {
                    marks.mark([lower], Role::Before);
                    marks.mark_covers(poset.covers_at(lower).filter(|cover| cover.upper == lower), Role::Before);
                }
                for upper in above.ones().map(Element::new).chain([element]) {
                    marks.mark([upper], Role::After);
                    marks.mark_covers(poset.covers_at(upper).filter(|cover| cover.lower == upper), Role::After);
                }
                marks.mark([element], Role::Focus);
            }
            Self::Pair(a, b) => match path_between(poset, a, b) {
                Some(path) => marks.mark_path(&path, Role::Focus),
                None => marks.mark([a, b], Role::Alert),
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
        let names = |elements: &[Element], separator| listed(elements.iter().map(|&e| poset.name(e)), separator, 14);
        let or_none = |list: String| if list.is_empty() { "none".to_owned() } else { list };
        match *self {
            Self::Nothing => Vec::new(),
            Self::Chain(member) => {
                let Some(chains) = drawing.chains() else { return Vec::new() };
                let chain = chains.chain_of(member);
                let [left, right] = neighbours(poset, chains, chain);
                let count = counted(left.1.len() + right.1.len(), "neighbour");
                let side = |name, (role, linked, _): (Role, BTreeSet<usize>, _)| {
                    (
                        role,
                        format!("{name}: {}", or_none(listed(linked.iter().map(|i| format!("C{}", i + 1)), ", ", 14))),
                    )
                };
                let title = format!("Chain {}, {count}: {}", chain + 1, names(chains.chain(chain), " < "));
                vec![(Role::Focus, title), side("Left", left), side("Right", right)]
            }
            Self::Element(element) => {
                let (below, above) = (poset.below(element).count_ones(..), poset.above(element).count_ones(..));
                let apart = grouped(poset.len() - 1 - below - above);
                let (below, above) = (grouped(below), grouped(above));
                let mut lines = vec![
                    (
                        Role::Focus,
                        format!("{}: {above} above, {below} below, {apart} incomparable", poset.name(element)),
                    ),
                    (Role::After, format!("Upper covers: {}", or_none(names(poset.upper_covers(element), ", ")))),
                    (Role::Before, format!("Lower covers: {}", or_none(names(poset.lower_covers(element), ", ")))),
                ];
                if poset.has_concepts() {
                    let side = |role, name, names: Vec<&str>| {
                        (role, format!("{name} ({}): {}", names.len(), or_none(listed(&names, ", ", 60))))
                    };
                    lines.splice(
                        1..1,
                        [
                            side(Role::Chain, "Intent", poset.intent(element)),
                            side(Role::Ink, "Extent", poset.extent(element)),
                        ],
                    );
                }
                lines
            }
            Self::Pair(a, b) => vec![match path_between(poset, a, b) {
                Some(path) => (Role::Focus, names(&path, " < ")),
                None => (Role::Alert, format!("{} and {} are incomparable", poset.name(a), poset.name(b))),
            }],
            Self::Witness(ref witness) => vec![(Role::Focus, witness.caption.clone())],
        }
    }
}
