//! Making a poset from any relations that generate it.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexSet;

use super::adjacency::Adjacency;
use super::limits::{self, TooLarge};
use super::poset::Names;
use super::{Cover, Element, Lettering, Poset, Traits, reduction};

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
    lettering: Lettering,
}

/// A poset, and how many of the given relations it did not need.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Built {
    /// The order that the relations generate.
    pub poset: Poset,
    /// Relations of an element to itself.
    pub loops: usize,
    /// Relations that had been given before.
    pub repeats: usize,
    /// Relations that follow from others.
    pub implied: usize,
}

/// Why relations make no poset.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// They lead from an element back to itself.
    #[error("the relations hold a cycle: {}", spell_cycle(ids))]
    Cycle {
        /// The ids along the cycle, each once.
        ids: Vec<String>,
        /// Which of the relations, counted from 0 as they were given, completes it.
        closed_by: usize,
    },
    /// There are too many of them, or too many elements.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

fn spell_cycle(ids: &[String]) -> String {
    /// A longer cycle would fill the screen.
    const MOST: usize = 40;
    let shown = ids[..ids.len().min(MOST)].join(" < ");
    let gap = if ids.len() > MOST { " < …" } else { "" };
    format!("{shown}{gap} < {}", ids.first().map_or("", String::as_str))
}

impl PosetBuilder {
    /// Starts with `count` elements named `first`, `first + 1`, …
    ///
    /// # Errors
    /// If there would be more than [`limits::ELEMENTS`] elements.
    pub fn numbered(count: usize, first: usize) -> Result<Self, TooLarge> {
        limits::check_size(count as f64, 0.0)?;
        Ok(Self { ids: (first..first + count).map(|i| i.to_string()).collect(), ..Self::default() })
    }

    /// Starts with these elements of a poset, with their labels, and no relations.
    pub(crate) fn with_elements(poset: &Poset, kept: impl Iterator<Item = Element> + Clone) -> Self {
        let mut builder = Self { ids: kept.clone().map(|old| poset.id(old).to_owned()).collect(), ..Self::default() };
        builder.lettering = poset.lettering;
        for (index, old) in kept.enumerate() {
            let new = Element::new(index);
            if poset.label(old) != poset.id(old) {
                builder.set_label(new, poset.label(old));
            }
            if *poset.traits(old) != Traits::default() {
                builder.set_traits(new, poset.traits(old).clone());
            }
        }
        builder
    }

    /// Adds an element called `wanted`, with as many primes as make its id new.
    ///
    /// # Errors
    /// If there would be more than [`limits::ELEMENTS`] elements.
    pub fn fresh_element(&mut self, wanted: &str) -> Result<Element, TooLarge> {
        let mut id = wanted.to_owned();
        while self.ids.contains(&id) {
            id.push('\'');
        }
        self.element(&id)
    }

    /// The number of elements so far.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether it has no element yet.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The element with this id, if there is one.
    pub fn find(&self, id: &str) -> Option<Element> {
        self.ids.get_index_of(id).map(Element::new)
    }

    /// The element with this id, added if it is new.
    ///
    /// # Errors
    /// If there would be more than [`limits::ELEMENTS`] elements.
    pub fn element(&mut self, id: &str) -> Result<Element, TooLarge> {
        if let Some(known) = self.find(id) {
            return Ok(known);
        }
        limits::check_size(self.ids.len() as f64 + 1.0, 0.0)?;
        let (index, _) = self.ids.insert_full(id.to_owned());
        Ok(Element::new(index))
    }

    /// Sets what a figure writes beside the element, in place of its id.
    pub fn set_label(&mut self, element: Element, label: impl Into<String>) {
        self.labels.push((element, label.into()));
    }

    /// Sets all else that is known of the element, in place of what was set before.
    pub fn set_traits(&mut self, element: Element, traits: Traits) {
        self.traits.push((element, traits));
    }

    /// The element's unique name.
    ///
    /// # Panics
    /// If it is not one of this builder's.
    pub fn id(&self, element: Element) -> &str {
        &self.ids[element.index()]
    }

    /// Makes the elements of each cycle one element, and returns how many such there are.
    ///
    /// # Errors
    /// None in practice, since merging adds no element.
    pub fn merge_cycles(&mut self) -> Result<usize, TooLarge> {
        let classes = self.adjacency().strong_components();
        let mut labels: Vec<&str> = self.ids.iter().map(String::as_str).collect();
        for (element, label) in &self.labels {
            labels[*element] = label;
        }
        let mut merged = Self::default();
        let mut new = vec![Element::new(0); self.len()];
        for class in &classes {
            let ids: Vec<&str> = class.iter().map(|&member| self.id(member)).collect();
            let element = merged.fresh_element(&ids.join(" = "))?;
            if !self.labels.is_empty() {
                let labels: Vec<&str> = class.iter().map(|&member| labels[member]).collect();
                merged.set_label(element, labels.join(" = "));
            }
            for &member in class {
                new[member] = element;
            }
        }
        merged.traits = self.traits.drain(..).map(|(element, traits)| (new[element], traits)).collect();
        merged.pairs = self.pairs.iter().map(|&(lower, upper)| (new[lower], new[upper])).collect();
        merged.pairs.retain(|(lower, upper)| lower != upper);
        *self = merged;
        Ok(classes.iter().filter(|class| class.len() > 1).count())
    }

    /// States that `lower ≤ upper`.
    ///
    /// # Errors
    /// If there would be more than [`limits::RELATIONS`] relations.
    pub fn relate(&mut self, lower: Element, upper: Element) -> Result<(), TooLarge> {
        limits::check_size(0.0, self.pairs.len() as f64 + 1.0)?;
        self.pairs.push((lower, upper));
        Ok(())
    }

    /// States that `lower ≤ upper`, and adds either element if it is new.
    ///
    /// # Errors
    /// If there would be more elements or relations than the [`limits`] allow.
    pub fn relate_ids(&mut self, lower: &str, upper: &str) -> Result<(), TooLarge> {
        let lower = self.element(lower)?;
        let upper = self.element(upper)?;
        self.relate(lower, upper)
    }

    /// The number of relations given so far, loops and repeats included.
    pub fn relation_count(&self) -> usize {
        self.pairs.len()
    }

    /// Turns every relation so far the other way.
    pub fn reverse(&mut self) {
        for (lower, upper) in &mut self.pairs {
            std::mem::swap(lower, upper);
        }
    }

    /// The relations without loops and repeats.
    fn adjacency(&self) -> Adjacency {
        let mut pairs: Vec<_> = self.pairs.iter().copied().filter(|(lower, upper)| lower != upper).collect();
        pairs.sort_unstable();
        pairs.dedup();
        Adjacency::new(self.len(), pairs.iter().copied())
    }

    fn explain(&self, cycle: &[Element]) -> BuildError {
        let mut missing: HashSet<_> = (0..cycle.len()).map(|at| (cycle[at], cycle[(at + 1) % cycle.len()])).collect();
        let mut closed_by = 0;
        for (index, pair) in self.pairs.iter().enumerate() {
            missing.remove(pair);
            if missing.is_empty() {
                closed_by = index;
                break;
            }
        }
        BuildError::Cycle { ids: cycle.iter().map(|&element| self.id(element).to_owned()).collect(), closed_by }
    }

    /// The order that the relations generate. It takes about linear time where implied relations are few or local, and
    /// O(n m / 64) at worst, for n elements and m relations.
    ///
    /// # Errors
    /// If the relations hold a cycle.
    pub fn build(self) -> Result<Built, BuildError> {
        let up = self.adjacency();
        let bottom_up = up.topological_order().map_err(|cycle| self.explain(&cycle))?;
        let distinct = up.pair_count();
        let loops = self.pairs.iter().filter(|(lower, upper)| lower == upper).count();
        let repeats = self.pairs.len() - loops - distinct;

        let names = names(self.ids.into_iter().collect(), self.labels, self.traits);
        let mut poset = Poset::from_diagram(names, reduction::reduce(up, &bottom_up), bottom_up);
        poset.lettering = self.lettering;
        if self.pairs.len() <= MOST_TO_REMEMBER {
            poset.implied = implied_among(&self.pairs, &poset);
        }
        Ok(Built { loops, repeats, implied: distinct - poset.cover_count(), poset })
    }
}

/// Of several labels or traits for one element, the last counts.
fn names(ids: Vec<String>, given_labels: Vec<(Element, String)>, given_traits: Vec<(Element, Traits)>) -> Names {
    let mut labels = if given_labels.is_empty() { Vec::new() } else { ids.clone() };
    for (element, label) in given_labels {
        labels[element] = label;
    }
    let mut traits = if given_traits.is_empty() { Vec::new() } else { vec![Traits::default(); ids.len()] };
    for (element, own) in given_traits {
        traits[element] = own;
    }
    Names { ids, labels, traits }
}

/// The pairs that are neither loops nor covers, sorted and each once.
fn implied_among(pairs: &[(Element, Element)], poset: &Poset) -> Vec<Cover> {
    let mut implied = BTreeSet::new();
    for &(lower, upper) in pairs {
        if lower != upper && !poset.is_cover(lower, upper) {
            implied.insert(Cover::new(lower, upper));
        }
    }
    implied.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn builder(pairs: &[(&str, &str)]) -> PosetBuilder {
        let mut builder = PosetBuilder::default();
        for (lower, upper) in pairs {
            builder.relate_ids(lower, upper).unwrap();
        }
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
