use std::collections::HashSet;

use indexmap::IndexSet;

use super::adjacency::Adjacency;
use super::limits::{self, TooLarge};
use super::poset::Names;
use super::{Element, Poset, Traits, reduction};

/// Up to this many relations, a poset remembers the implied ones, which the shift method can draw.
const MOST_TO_REMEMBER: usize = 2_000;

/// Collects elements and relations, and makes the order that they generate.
///
/// ```
/// let mut builder = floworder::order::PosetBuilder::default();
/// for (lower, upper) in [("a", "b"), ("b", "c"), ("a", "c")] {
///     builder.relate_ids(lower, upper)?;
/// }
/// assert_eq!(builder.build()?.poset.cover_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct PosetBuilder {
    ids: IndexSet<String>,
    labels: Vec<(Element, String)>,
    traits: Vec<(Element, Traits)>,
    pairs: Vec<(Element, Element)>,
}

/// A poset, and how many of the given relations it did not need.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Built {
    pub poset: Poset,
    pub loops: usize,
    pub repeats: usize,
    pub implied: usize,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    #[error("the relations hold a cycle: {}", spell_cycle(ids))]
    Cycle {
        /// The ids along the cycle, each once.
        ids: Vec<String>,
        /// Which of the relations, counted from 0 as they were given, completes it.
        closed_by: usize,
    },
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

fn spell_cycle(ids: &[String]) -> String {
    const MOST: usize = 40;
    let shown = ids[..ids.len().min(MOST)].join(" < ");
    let gap = if ids.len() > MOST { " < …" } else { "" };
    format!("{shown}{gap} < {}", ids.first().map_or("", String::as_str))
}

impl PosetBuilder {
    /// Starts with `count` elements named `first`, `first + 1`, …
    pub fn numbered(count: usize, first: usize) -> Result<Self, TooLarge> {
        limits::check_size(count as f64, 0.0)?;
        Ok(Self { ids: (first..first + count).map(|i| i.to_string()).collect(), ..Self::default() })
    }

    /// Starts with these elements of a poset, with their labels, and no relations.
    pub(crate) fn with_elements(poset: &Poset, kept: impl Iterator<Item = Element> + Clone) -> Self {
        let labels = (0..).map(Element::new).zip(kept.clone()).filter(|&(_, old)| poset.label(old) != poset.id(old));
        let labels = labels.map(|(new, old)| (new, poset.label(old).to_owned())).collect();
        let traits = (0..)
            .map(Element::new)
            .zip(kept.clone().map(|old| poset.traits(old).clone()))
            .filter(|(_, traits)| *traits != Traits::default());
        Self {
            ids: kept.map(|old| poset.id(old).to_owned()).collect(),
            labels,
            traits: traits.collect(),
            pairs: Vec::new(),
        }
    }

    /// Adds an element called `wanted`, with as many primes as make its id new.
    pub fn fresh_element(&mut self, wanted: &str) -> Result<Element, TooLarge> {
        let mut id = wanted.to_owned();
        while self.ids.contains(&id) {
            id.push('\'');
        }
        self.element(&id)
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    pub fn find(&self, id: &str) -> Option<Element> {
        self.ids.get_index_of(id).map(Element::new)
    }

    /// The element with this id, added if it is new.
    pub fn element(&mut self, id: &str) -> Result<Element, TooLarge> {
        if let Some(known) = self.find(id) {
            return Ok(known);
        }
        limits::check_size(self.ids.len() as f64 + 1.0, 0.0)?;
        Ok(Element::new(self.ids.insert_full(id.to_owned()).0))
    }

    pub fn set_label(&mut self, element: Element, label: impl Into<String>) {
        self.labels.push((element, label.into()));
    }

    pub fn set_traits(&mut self, element: Element, traits: Traits) {
        self.traits.push((element, traits));
    }

    pub fn id(&self, element: Element) -> &str {
        &self.ids[element.index()]
    }

    /// Makes the elements of each cycle one element, and returns how many such there are.
    pub fn merge_cycles(&mut self) -> Result<usize, TooLarge> {
        let classes = self.adjacency().strong_components();
        let mut labels: Vec<&str> = self.ids.iter().map(String::as_str).collect();
        self.labels.iter().for_each(|(element, label)| labels[*element] = label);
        let (mut merged, mut new) = (Self::default(), vec![Element::new(0); self.len()]);
        for class in &classes {
            let element =
                merged.fresh_element(&class.iter().map(|&member| self.id(member)).collect::<Vec<_>>().join(" = "))?;
            if !self.labels.is_empty() {
                merged.set_label(element, class.iter().map(|&member| labels[member]).collect::<Vec<_>>().join(" = "));
            }
            class.iter().for_each(|&member| new[member] = element);
        }
        merged.traits = self.traits.drain(..).map(|(element, traits)| (new[element], traits)).collect();
        merged.pairs = self
            .pairs
            .iter()
            .map(|&(lower, upper)| (new[lower], new[upper]))
            .filter(|(lower, upper)| lower != upper)
            .collect();
        *self = merged;
        Ok(classes.iter().filter(|class| class.len() > 1).count())
    }

    /// States that `lower ≤ upper`.
    pub fn relate(&mut self, lower: Element, upper: Element) -> Result<(), TooLarge> {
        limits::check_size(0.0, self.pairs.len() as f64 + 1.0)?;
        self.pairs.push((lower, upper));
        Ok(())
    }

    pub fn relate_ids(&mut self, lower: &str, upper: &str) -> Result<(), TooLarge> {
        let (lower, upper) = (self.element(lower)?, self.element(upper)?);
        self.relate(lower, upper)
    }

    pub fn relation_count(&self) -> usize {
        self.pairs.len()
    }

    /// Turns every relation so far the other way.
    pub fn reverse(&mut self) {
        self.pairs.iter_mut().for_each(|(lower, upper)| std::mem::swap(lower, upper));
    }

    fn adjacency(&self) -> Adjacency {
        let mut pairs: Vec<_> = self.pairs.iter().copied().filter(|(lower, upper)| lower != upper).collect();
        pairs.sort_unstable();
        pairs.dedup();
        Adjacency::new(self.len(), pairs.iter().copied())
    }

    fn explain(&self, cycle: &[Element]) -> BuildError {
        let mut missing: HashSet<_> = cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)).collect();
        let closed_by = self.pairs.iter().position(|pair| missing.remove(pair) && missing.is_empty()).unwrap_or(0);
        BuildError::Cycle { ids: cycle.iter().map(|e| self.ids[e.index()].clone()).collect(), closed_by }
    }

    pub fn build(self) -> Result<Built, BuildError> {
        let up = self.adjacency();
        let bottom_up = up.topological_order().map_err(|cycle| self.explain(&cycle))?;
        let (given, distinct) = (self.pairs.len(), up.pair_count());
        let proper = self.pairs.iter().filter(|(lower, upper)| lower != upper).count();
        let ids: Vec<String> = self.ids.into_iter().collect();
        let mut labels = if self.labels.is_empty() { Vec::new() } else { ids.clone() };
        for (element, label) in self.labels {
            labels[element] = label;
        }
        let mut traits = vec![Traits::default(); if self.traits.is_empty() { 0 } else { ids.len() }];
        for (element, own) in self.traits {
            traits[element] = own;
        }
        let mut poset =
            Poset::from_diagram(Names { ids, labels, traits }, reduction::reduce(up, &bottom_up), bottom_up);
        if given <= MOST_TO_REMEMBER {
            let implied =
                self.pairs.into_iter().filter(|&(lower, upper)| lower != upper && !poset.is_cover(lower, upper));
            let implied: std::collections::BTreeSet<_> =
                implied.map(|(lower, upper)| super::Cover::new(lower, upper)).collect();
            poset.implied = implied.into_iter().collect();
        }
        Ok(Built { loops: given - proper, repeats: proper - distinct, implied: distinct - poset.cover_count(), poset })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn builder(pairs: &[(&str, &str)]) -> PosetBuilder {
        let mut builder = PosetBuilder::default();
        pairs.iter().for_each(|(a, b)| builder.relate_ids(a, b).unwrap());
        builder
    }

    #[test]
    fn a_cycle_is_spelt_out_without_its_tails() {
        let error = builder(&[("x", "a"), ("a", "b"), ("b", "c"), ("c", "a"), ("c", "y")]).build().unwrap_err();
        assert_eq!(error.to_string(), "the relations hold a cycle: a < b < c < a");
    }

    #[test]
    fn counts_what_it_drops() {
        let built = builder(&[("a", "a"), ("a", "b"), ("a", "b"), ("b", "c"), ("a", "c")]).build().unwrap();
        assert_eq!((built.loops, built.repeats, built.implied, built.poset.cover_count()), (1, 1, 1, 2));
    }
}
