use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::adjacency::Adjacency;
use super::{Closure, Traits};

/// An element of one particular [`Poset`], numbered from 0 in the order of first mention.
/// It indexes any slice that has an entry for each element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Element(u32);

impl Element {
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! index_by_element {
    ($($container:ty),*) => {$(
        impl<T> Index<Element> for $container {
            type Output = T;
            #[inline]
            fn index(&self, element: Element) -> &T {
                &self[element.index()]
            }
        }
        impl<T> IndexMut<Element> for $container {
            #[inline]
            fn index_mut(&mut self, element: Element) -> &mut T {
                &mut self[element.index()]
            }
        }
    )*};
}
index_by_element!([T], Vec<T>);

/// An edge of the diagram: `lower < upper`, with nothing between.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cover {
    pub lower: Element,
    pub upper: Element,
}

impl Cover {
    pub const fn new(lower: Element, upper: Element) -> Self {
        Self { lower, upper }
    }

    pub fn touches(self, element: Element) -> bool {
        self.lower == element || self.upper == element
    }
}

/// What the elements are called.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Names {
    pub ids: Vec<String>,
    /// Empty when every label is the id.
    pub labels: Vec<String>,
    /// Empty when no element has any.
    pub traits: Vec<Traits>,
}

/// An immutable finite poset, stored as its diagram.
#[derive(Debug, Clone)]
pub struct Poset {
    names: Names,
    up: Adjacency,
    down: Adjacency,
    bottom_up: Vec<Element>,
    /// The relations of a small input that others implied.
    pub(super) implied: Vec<Cover>,
    by_id: OnceLock<Vec<Element>>,
    closure: OnceLock<Closure>,
}

impl PartialEq for Poset {
    fn eq(&self, other: &Self) -> bool {
        self.up == other.up && self.elements().all(|e| self.id(e) == other.id(e) && self.label(e) == other.label(e))
    }
}

impl Poset {
    /// `up` must hold exactly the covers, and `bottom_up` be a linear extension.
    pub(super) fn from_diagram(names: Names, up: Adjacency, bottom_up: Vec<Element>) -> Self {
        Self {
            names,
            down: up.reversed(),
            up,
            bottom_up,
            implied: Vec::new(),
            by_id: OnceLock::new(),
            closure: OnceLock::new(),
        }
    }

    /// For callers that know their pairs to be the covers of an order, each given once.
    pub(super) fn from_covers(names: Names, covers: impl Iterator<Item = (Element, Element)> + Clone) -> Self {
        let up = Adjacency::new(names.ids.len(), covers);
        let bottom_up = up.topological_order().expect("the covers of an order hold no cycle");
        Self::from_diagram(names, up, bottom_up)
    }

    pub fn len(&self) -> usize {
        self.names.ids.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Element::new)
    }

    /// The element's unique name in the input.
    pub fn id(&self, element: Element) -> &str {
        &self.names.ids[element]
    }

    /// What a figure writes beside the element.
    pub fn label(&self, element: Element) -> &str {
        self.names.labels.get(element.index()).unwrap_or(&self.names.ids[element])
    }

    /// What a sentence calls the element: its label, or its id where the label is blank.
    pub fn name(&self, element: Element) -> &str {
        Some(self.label(element)).filter(|label| !label.trim().is_empty()).unwrap_or(self.id(element))
    }

    pub(super) fn all_traits(&self) -> &[Traits] {
        &self.names.traits
    }

    /// The element with this id.
    pub fn find(&self, id: &str) -> Option<Element> {
        let sorted = self.by_id.get_or_init(|| {
            let mut sorted: Vec<Element> = self.elements().collect();
            sorted.sort_unstable_by_key(|&e| self.id(e));
            sorted
        });
        sorted.binary_search_by_key(&id, |&e| self.id(e)).ok().map(|at| sorted[at])
    }

    #[inline]
    pub fn upper_covers(&self, element: Element) -> &[Element] {
        self.up.of(element)
    }

    #[inline]
    pub fn lower_covers(&self, element: Element) -> &[Element] {
        self.down.of(element)
    }

    /// The lower covers, then the upper ones.
    pub fn neighbours(&self, element: Element) -> impl Iterator<Item = Element> + Clone + '_ {
        self.lower_covers(element).iter().chain(self.upper_covers(element)).copied()
    }

    /// The covers with `element` at either end.
    pub fn covers_at(&self, element: Element) -> impl Iterator<Item = Cover> + Clone + '_ {
        let below = self.lower_covers(element).iter().map(move |&lower| Cover::new(lower, element));
        below.chain(self.upper_covers(element).iter().map(move |&upper| Cover::new(element, upper)))
    }

    pub(crate) fn minimal(&self) -> impl DoubleEndedIterator<Item = Element> + '_ {
        self.elements().filter(|&element| self.lower_covers(element).is_empty())
    }

    pub(crate) fn maximal(&self) -> impl Iterator<Item = Element> + '_ {
        self.elements().filter(|&element| self.upper_covers(element).is_empty())
    }

    pub fn cover_count(&self) -> usize {
        self.up.pair_count()
    }

    /// All covers, sorted.
    pub fn covers(&self) -> impl Iterator<Item = Cover> + Clone + '_ {
        self.up.pairs().map(|(lower, upper)| Cover { lower, upper })
    }

    /// The place of a cover in [`Self::covers`].
    pub fn cover_index(&self, lower: Element, upper: Element) -> Option<usize> {
        self.upper_covers(lower).binary_search(&upper).ok().map(|at| self.up.range(lower).start + at)
    }

    #[inline]
    pub fn is_cover(&self, lower: Element, upper: Element) -> bool {
        self.upper_covers(lower).binary_search(&upper).is_ok()
    }

    /// The elements in some linear extension.
    pub fn bottom_up(&self) -> &[Element] {
        &self.bottom_up
    }

    /// For each element, the number of covers on a longest chain down from it.
    pub fn levels(&self) -> Vec<u32> {
        super::reduction::levels(&self.up, &self.bottom_up)
    }

    /// The elements of each of the [`Self::levels`].
    pub fn elements_by_level(&self) -> Vec<Vec<Element>> {
        let mut by_level = vec![Vec::new(); self.height()];
        self.elements().zip(self.levels()).for_each(|(element, level)| by_level[level as usize].push(element));
        by_level
    }

    /// A longest maximal chain, or a shortest, from the bottom up.
    pub fn extreme_maximal_chain(&self, longest: bool) -> Vec<Element> {
        let (mut score, mut next) = (vec![0i64; self.len()], vec![None; self.len()]);
        for &element in self.bottom_up.iter().rev() {
            next[element] = self.upper_covers(element).iter().copied().max_by_key(|&upper| score[upper]);
            score[element] = next[element].map_or(0, |upper| score[upper]) + if longest { 1 } else { -1 };
        }
        let bottom = self.minimal().max_by_key(|&element| score[element]);
        std::iter::successors(bottom, |&element| next[element]).collect()
    }

    /// The number of elements of a longest chain.
    pub fn height(&self) -> usize {
        self.levels().into_iter().max().map_or(0, |top| top as usize + 1)
    }

    /// The whole order as bit sets, built on first use. `None` above [`Closure::MOST_ELEMENTS`].
    pub fn closure(&self) -> Option<&Closure> {
        (self.len() <= Closure::MOST_ELEMENTS).then(|| self.closure.get_or_init(|| Closure::new(self)))
    }

    /// The elements strictly above `element`, in linear time.
    pub fn above(&self, element: Element) -> FixedBitSet {
        reachable(&self.up, element)
    }

    /// The elements strictly below `element`, in linear time.
    pub fn below(&self, element: Element) -> FixedBitSet {
        reachable(&self.down, element)
    }

    /// A shortest path of covers from `lower` up to `upper`, if there is one.
    pub fn rising_path(&self, lower: Element, upper: Element) -> Option<Vec<Element>> {
        let mut towards_upper = vec![None; self.len()];
        let mut queue = VecDeque::from([upper]);
        while let Some(element) = queue.pop_front() {
            if element == lower {
                return Some(std::iter::successors(Some(lower), |&e| towards_upper[e]).collect());
            }
            for &next in self.lower_covers(element) {
                if towards_upper[next].is_none() {
                    towards_upper[next] = Some(element);
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// The connected components, each in the order of a linear extension.
    pub fn components(&self) -> Vec<Vec<Element>> {
        let mut component_of = vec![usize::MAX; self.len()];
        let mut components: Vec<Vec<Element>> = Vec::new();
        for &start in &self.bottom_up {
            if component_of[start] == usize::MAX {
                component_of[start] = components.len();
                let mut stack = vec![start];
                while let Some(element) = stack.pop() {
                    for next in self.neighbours(element) {
                        if std::mem::replace(&mut component_of[next], components.len()) == usize::MAX {
                            stack.push(next);
                        }
                    }
                }
                components.push(Vec::new());
            }
            components[component_of[start]].push(start);
        }
        components
    }

    /// The order turned over. Objects and attributes change roles, as in the transposed context.
    pub fn dual(&self) -> Self {
        let mut names = self.names.clone();
        names.traits.iter_mut().for_each(|traits| std::mem::swap(&mut traits.objects, &mut traits.attributes));
        let implied = self.implied.iter().map(|pair| Cover::new(pair.upper, pair.lower)).collect();
        Self { implied, ..Self::from_diagram(names, self.down.clone(), self.bottom_up.iter().rev().copied().collect()) }
    }

    /// The part of the diagram on `kept`, whose i-th element becomes element i.
    /// It is the induced order too when `kept` is convex.
    pub fn subdiagram(&self, kept: &[Element]) -> Self {
        let new: std::collections::HashMap<Element, Element> = kept.iter().copied().zip(self.elements()).collect();
        let covers = kept.iter().flat_map(|lower| {
            self.upper_covers(*lower).iter().filter_map(|upper| Some((new[lower], *new.get(upper)?)))
        });
        Self::from_covers(self.names_of(kept), covers)
    }

    /// The same elements, with only these of its covers.
    pub(crate) fn with_only(&self, covers: &[Cover]) -> Self {
        Self::from_covers(self.names.clone(), covers.iter().map(|cover| (cover.lower, cover.upper)))
    }

    /// The relations that its input gave although others imply them. A large input's are not kept.
    pub fn implied_relations(&self) -> &[Cover] {
        &self.implied
    }

    /// For drawing only: a diagram that treats the implied relations as covers.
    pub(crate) fn with_implied_edges(&self) -> Self {
        self.with_only(&self.covers().chain(self.implied.iter().copied()).collect::<Vec<_>>())
    }

    fn names_of(&self, kept: &[Element]) -> Names {
        fn pick<T: Clone>(all: &[T], kept: &[Element]) -> Vec<T> {
            kept.iter().filter_map(|element| all.get(element.index()).cloned()).collect()
        }
        Names {
            ids: pick(&self.names.ids, kept),
            labels: pick(&self.names.labels, kept),
            traits: pick(&self.names.traits, kept),
        }
    }
}

fn reachable(adjacency: &Adjacency, start: Element) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(adjacency.len());
    let mut stack = vec![start];
    while let Some(element) = stack.pop() {
        stack.extend(adjacency.of(element).iter().filter(|next| !seen.put(next.index())));
    }
    seen
}

#[cfg(test)]
mod tests {
    use crate::order::samples;

    #[test]
    fn paths_and_up_sets_agree_with_the_closure() {
        for poset in samples::random(60, 1..=10) {
            let closure = poset.closure().unwrap();
            for a in poset.elements() {
                assert_eq!(&poset.above(a), closure.above(a));
                assert_eq!(&poset.below(a), closure.below(a));
                for b in poset.elements().filter(|&b| b != a) {
                    let path = poset.rising_path(a, b);
                    assert_eq!(path.is_some(), closure.less(a, b));
                    assert!(path.unwrap_or_default().windows(2).all(|pair| poset.is_cover(pair[0], pair[1])));
                }
            }
        }
    }

    #[test]
    fn components_partition_the_elements() {
        let poset = samples::parse("a<b c<b d e<f");
        let sizes: Vec<usize> = poset.components().iter().map(Vec::len).collect();
        assert_eq!(sizes, [3, 1, 2]);
        assert_eq!(poset.dual().dual(), poset);
    }
}
