//! What is selected on a sheet: how it is marked, and how it is put in words.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::indices::ChainIndex;
use crate::figure::{Aside, Marks, Role};
use crate::layout::lr::Neighbours;
use crate::layout::{Drawing, Extra, Tone};
use crate::measure::mobius_between;
use crate::order::{CommonBounds, Cover, Element, LinearExtension, Poset, Side};
use crate::search::Budget;
use crate::words::{counted, grouped, listed};

/// A line names this many elements or chains, and counts the rest.
pub(super) const MOST_NAMED: usize = 14;
/// Each takes a walk over the poset, so no connections are looked for among more elements than this.
const MOST_TO_CONNECT: usize = 64;
const MOST_OF_A_CONCEPT_NAMED: usize = 60;
/// The window waits for a selection's words, so the Möbius function of a large interval is left to its command.
const MOST_FOR_MOBIUS: usize = 3_000;
const TIME_FOR_MOBIUS: Duration = Duration::from_millis(100);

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
    /// Three or more elements, with how they connect.
    Several(Vec<Element>),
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
    /// A short text at each of some elements.
    pub(super) tags: Vec<(Element, String)>,
}

impl Witness {
    pub(super) fn new(caption: String, elements: Vec<Element>, covers: Vec<Cover>) -> Self {
        Self { caption, elements, covers, aside: None, tags: Vec::new() }
    }
}

/// Elements that stand in one relation to a selection.
#[derive(Debug, Clone)]
pub(crate) struct Relatives {
    pub role: Role,
    pub title: String,
    pub elements: Vec<Element>,
}

impl Relatives {
    /// The join or the meet, or else the bounds that show why there is none.
    pub(super) fn bounding(poset: &Poset, elements: &[Element], side: Side) -> Self {
        let CommonBounds { all, nearest } = poset.common_bounds(elements, side);
        let bounds = counted(all.count_ones(..), side.pick("upper bound", "lower bound"));
        let title = match nearest.len() {
            0 => side.pick("No join. Upper bounds", "No meet. Lower bounds").to_owned(),
            1 => format!("{} ({bounds})", side.pick("Join", "Meet")),
            _ => format!("{} among {bounds}", side.pick("No join. Minimal", "No meet. Maximal")),
        };
        Self { role: role_of(side), title, elements: nearest }
    }
}

pub(super) fn role_of(side: Side) -> Role {
    side.pick(Role::After, Role::Before)
}

/// Lights the paths among some elements, and from them to their nearest bounds.
fn mark_connections(poset: &Poset, elements: &[Element], marks: &mut Marks) {
    if elements.len() > MOST_TO_CONNECT {
        return;
    }
    let mut mark_between = |region: FixedBitSet, role: Role| {
        for lower in region.ones().map(Element::new) {
            let uppers = poset.upper_covers(lower).iter().filter(|upper| region[upper.index()]);
            marks.mark_covers(uppers.map(|&upper| Cover::new(lower, upper)), role);
        }
    };
    let [above, below] = Side::BOTH.map(|side| poset.cones(elements, side));
    let nearest = Side::BOTH.map(|side| poset.common_bounds(elements, side).nearest);
    for (side, nearest) in Side::BOTH.into_iter().zip(&nearest) {
        let first = &nearest[..nearest.len().min(MOST_TO_CONNECT)];
        mark_between(side.pick(&above, &below) & &poset.cones(first, side.opposite()), role_of(side));
    }
    mark_between(&above & &below, Role::Focus);
    for (side, nearest) in Side::BOTH.into_iter().zip(nearest) {
        marks.mark(nearest, role_of(side));
    }
}

/// A chain's neighbours on one side.
struct Flank {
    name: &'static str,
    role: Role,
    chains: BTreeSet<ChainIndex>,
    /// The covers that make them neighbours.
    links: Vec<Cover>,
}

fn sides(poset: &Poset, chains: &LinearExtension, chain: ChainIndex) -> [Flank; 2] {
    let Neighbours { left, right } = Neighbours::of(poset, chains, chain.index());
    let chain_of = |element| ChainIndex::new(chains.chain_of(element));
    let left_chains = left.iter().map(|link| chain_of(link.lower)).collect();
    let right_chains = right.iter().map(|link| chain_of(link.upper)).collect();
    [
        Flank { name: "Left", role: Role::Before, chains: left_chains, links: left },
        Flank { name: "Right", role: Role::After, chains: right_chains, links: right },
    ]
}

fn path_between(poset: &Poset, one: Element, other: Element) -> Option<Vec<Element>> {
    poset.rising_path(one, other).or_else(|| poset.rising_path(other, one))
}

impl Selection {
    /// Of these elements, each taken once.
    pub(crate) fn of(elements: Vec<Element>) -> Self {
        let distinct: Vec<Element> = elements.into_iter().collect::<IndexSet<_>>().into_iter().collect();
        match distinct[..] {
            [] => Self::Nothing,
            [only] => Self::Element(only),
            [one, other] => Self::Pair(one, other),
            _ => Self::Several(distinct),
        }
    }

    /// Those that were picked one by one.
    pub(crate) fn elements(&self) -> Vec<Element> {
        match *self {
            Self::Element(only) => vec![only],
            Self::Pair(one, other) => vec![one, other],
            Self::Several(ref elements) => elements.clone(),
            Self::Nothing | Self::Chain(_) | Self::Witness(_) => Vec::new(),
        }
    }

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
                None => {
                    mark_connections(poset, &[one, other], marks);
                    marks.mark([one, other], Role::Alert);
                }
            },
            Self::Several(ref elements) => {
                mark_connections(poset, elements, marks);
                marks.mark(elements.iter().copied(), Role::Focus);
            }
            Self::Witness(ref witness) => {
                marks.mark(witness.elements.iter().copied(), Role::Focus);
                marks.mark_covers(witness.covers.iter().copied(), Role::Focus);
                marks.aside.clone_from(&witness.aside);
                let tags = witness.tags.iter().map(|(element, text)| Extra::Tag(*element, text.clone(), Tone::After));
                marks.extras.extend(tags);
                marks.is_one_sided = true;
            }
        }
    }

    /// Lines that say what is selected, each with the role that marks its subject.
    pub fn describe(&self, poset: &Poset, drawing: &Drawing) -> Vec<(Role, String)> {
        let mut lines = self.headlines(poset, drawing);
        for Relatives { role, title, elements } in self.relatives(poset) {
            lines.push((role, format!("{title}: {}", names(poset, &elements, ", "))));
        }
        lines
    }

    /// The covers of one element, or the nearest bounds of several.
    pub(crate) fn relatives(&self, poset: &Poset) -> Vec<Relatives> {
        let on = |side: Side| match self.elements()[..] {
            [] => None,
            [only] => Some(Relatives {
                role: role_of(side),
                title: side.pick("Upper covers", "Lower covers").to_owned(),
                elements: poset.covers_on(only, side).to_vec(),
            }),
            ref several => (several.len() <= MOST_TO_CONNECT).then(|| Relatives::bounding(poset, several, side)),
        };
        Side::BOTH.into_iter().filter_map(on).collect()
    }

    /// The lines of [`Self::describe`] that come before the relatives.
    pub(crate) fn headlines(&self, poset: &Poset, drawing: &Drawing) -> Vec<(Role, String)> {
        match *self {
            Self::Nothing => Vec::new(),
            Self::Chain(member) => match drawing.chains() {
                Some(chains) => describe_chain(poset, chains, ChainIndex::new(chains.chain_of(member))),
                None => Vec::new(),
            },
            Self::Element(element) => describe_element(poset, element),
            Self::Pair(one, other) => match path_between(poset, one, other) {
                Some(path) => describe_path(poset, &path),
                None => vec![(Role::Alert, format!("{} and {} are incomparable", poset.name(one), poset.name(other)))],
            },
            Self::Several(ref elements) => {
                vec![(Role::Focus, format!("{}: {}", counted(elements.len(), "element"), names(poset, elements, ", ")))]
            }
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

fn describe_path(poset: &Poset, path: &[Element]) -> Vec<(Role, String)> {
    let mut lines = vec![(Role::Focus, names(poset, path, " < "))];
    let (lower, upper) = (path[0], path[path.len() - 1]);
    if poset.above(lower).intersection_count(&poset.below(upper)) <= MOST_FOR_MOBIUS
        && let Ok(values) = mobius_between(poset, lower, upper, &Budget::default().limited_to(TIME_FOR_MOBIUS))
        && let Some((_, value)) = values.last()
    {
        lines.push((
            Role::Focus,
            format!("Möbius function: {value}, on an interval of {}", counted(values.len(), "element")),
        ));
    }
    lines
}

fn describe_chain(poset: &Poset, chains: &LinearExtension, chain: ChainIndex) -> Vec<(Role, String)> {
    let sides = sides(poset, chains, chain);
    let members = names(poset, chains.chain(chain.index()), " < ");
    let mut lines = vec![(Role::Focus, format!("Chain {chain}: {members}"))];
    for side in sides {
        let headers = side.chains.iter().map(|neighbour| format!("C{neighbour}"));
        lines.push((side.role, format!("{} neighbours: {}", side.name, or_none(listed(headers, ", ", MOST_NAMED)))));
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
        lines.push(match poset.traits(element).support {
            Some(count) => (Role::Ink, format!("Extent: {}", counted(count, "object"))),
            None => (Role::Ink, side("Extent", poset.extent(element))),
        });
    }
    lines
}
