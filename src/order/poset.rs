//! The poset itself. Its parts are shared, so a poset in other colours or with other names costs no second order.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::adjacency::Adjacency;
use super::{Closure, Cover, Element, Footprint, Lettering, Traits};

/// What the elements of a new poset are called.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Names {
    pub ids: Vec<String>,
    /// Empty when every label is the id.
    pub labels: Vec<String>,
    /// Empty when no element has any.
    pub traits: Vec<Traits>,
}

/// The order without its names.
#[derive(Debug)]
struct Diagram {
    up: Adjacency,
    down: Adjacency,
    bottom_up: Vec<Element>,
}

#[derive(Debug)]
struct Ids {
    of_each: Vec<String>,
    /// The elements sorted by id, from the first time that one is looked up.
    sorted: OnceLock<Vec<Element>>,
}

impl Ids {
    fn shared(of_each: Vec<String>) -> Arc<Self> {
        Arc::new(Self { of_each, sorted: OnceLock::new() })
    }
}

/// An immutable finite poset, stored as its diagram. Cloning it is cheap.
///
/// Two posets are equal when they have the same covers, ids and labels. Their [`Traits`] may differ.
#[derive(Debug, Clone)]
pub struct Poset {
    diagram: Arc<Diagram>,
    ids: Arc<Ids>,
    labels: Arc<Vec<String>>,
    traits: Arc<Vec<Traits>>,
    pub(super) lettering: Lettering,
    /// The relations of a small input that others implied.
    pub(super) implied: Vec<Cover>,
    closure: Arc<OnceLock<Closure>>,
}

impl PartialEq for Poset {
    fn eq(&self, other: &Self) -> bool {
        self.has_covers_of(other) && self.has_names_of(other)
    }
}

impl Poset {
    /// `up` must hold exactly the covers, and `bottom_up` be a linear extension.
    pub(super) fn from_diagram(names: Names, up: Adjacency, bottom_up: Vec<Element>) -> Self {
        Self {
            diagram: Arc::new(Diagram { down: up.reversed(), up, bottom_up }),
            ids: Ids::shared(names.ids),
            labels: Arc::new(names.labels),
            traits: Arc::new(names.traits),
            lettering: Lettering::default(),
            implied: Vec::new(),
            closure: Arc::default(),
        }
    }

    /// For callers that know their pairs to be the covers of an order, each given once.
    pub(super) fn from_covers(names: Names, covers: impl Iterator<Item = (Element, Element)> + Clone) -> Self {
        let up = Adjacency::new(names.ids.len(), covers);
        let bottom_up = up.topological_order().expect("the covers of an order hold no cycle");
        Self::from_diagram(names, up, bottom_up)
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.diagram.bottom_up.len()
    }

    /// Whether it has no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every element, in the order of first mention.
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Element::new)
    }

    /// The element's unique name in the input.
    pub fn id(&self, element: Element) -> &str {
        &self.ids.of_each[element]
    }

    /// What a figure writes beside the element.
    pub fn label(&self, element: Element) -> &str {
        match self.labels.get(element.index()) {
            Some(label) => label,
            None => self.id(element),
        }
    }

    /// What a sentence calls the element: its label, or its id where the label is blank.
    pub fn name(&self, element: Element) -> &str {
        let label = self.label(element);
        if label.trim().is_empty() { self.id(element) } else { label }
    }

    /// One for each element, or none at all.
    pub(super) fn all_traits(&self) -> &[Traits] {
        &self.traits
    }

    /// The element with this id. The first call sorts the ids, and later ones take logarithmic time.
    pub fn find(&self, id: &str) -> Option<Element> {
        let sorted = self.ids.sorted.get_or_init(|| {
            let mut sorted: Vec<Element> = self.elements().collect();
            sorted.sort_unstable_by_key(|&element| self.id(element));
            sorted
        });
        let place = sorted.binary_search_by_key(&id, |&element| self.id(element)).ok()?;
        Some(sorted[place])
    }

    /// The elements just above `element`, sorted.
    #[inline]
    pub fn upper_covers(&self, element: Element) -> &[Element] {
        self.diagram.up.of(element)
    }

    /// The elements just below `element`, sorted.
    #[inline]
    pub fn lower_covers(&self, element: Element) -> &[Element] {
        self.diagram.down.of(element)
    }

    /// The lower covers, then the upper ones.
    pub fn neighbours(&self, element: Element) -> impl Iterator<Item = Element> + Clone + '_ {
        self.lower_covers(element).iter().chain(self.upper_covers(element)).copied()
    }

    /// The covers with `element` at either end.
    pub fn covers_at(&self, element: Element) -> impl Iterator<Item = Cover> + Clone + '_ {
        let below = self.lower_covers(element).iter().map(move |&lower| Cover::new(lower, element));
        let above = self.upper_covers(element).iter().map(move |&upper| Cover::new(element, upper));
        below.chain(above)
    }

    pub(crate) fn minimal(&self) -> impl DoubleEndedIterator<Item = Element> + '_ {
        self.elements().filter(|&element| self.lower_covers(element).is_empty())
    }

    pub(crate) fn maximal(&self) -> impl Iterator<Item = Element> + '_ {
        self.elements().filter(|&element| self.upper_covers(element).is_empty())
    }

    /// Whether it has a least and a greatest element, or is empty.
    pub(crate) fn is_bounded(&self) -> bool {
        self.minimal().nth(1).is_none() && self.maximal().nth(1).is_none()
    }

    /// The number of edges of the diagram.
    pub fn cover_count(&self) -> usize {
        self.diagram.up.pair_count()
    }

    /// All covers, sorted.
    pub fn covers(&self) -> impl Iterator<Item = Cover> + Clone + '_ {
        self.diagram.up.pairs().map(|(lower, upper)| Cover { lower, upper })
    }

    /// The place of a cover in [`Self::covers`].
    pub fn cover_index(&self, lower: Element, upper: Element) -> Option<usize> {
        let place = self.upper_covers(lower).binary_search(&upper).ok()?;
        Some(self.diagram.up.range(lower).start + place)
    }

    /// Whether `lower < upper` with nothing between.
    #[inline]
    pub fn is_cover(&self, lower: Element, upper: Element) -> bool {
        self.upper_covers(lower).binary_search(&upper).is_ok()
    }

    /// The elements in some linear extension.
    pub fn bottom_up(&self) -> &[Element] {
        &self.diagram.bottom_up
    }

    /// For each element, the number of covers on a longest chain down from it.
    pub fn levels(&self) -> Vec<u32> {
        super::reduction::levels(&self.diagram.up, self.bottom_up())
    }

    /// The whole order as bit sets, built on first use. `None` above [`Closure::MOST_ELEMENTS`].
    pub fn closure(&self) -> Option<&Closure> {
        self.closure_unless(&mut || false)
    }

    /// As [`Self::closure`], and `None` too if it has yet to be built and `give_up` says so on the way.
    pub(crate) fn closure_unless(&self, give_up: &mut dyn FnMut() -> bool) -> Option<&Closure> {
        if self.closure.get().is_none() && self.len() <= Closure::MOST_ELEMENTS {
            let built = Closure::new(self, give_up)?;
            // Another thread may have been quicker, and its closure is the same.
            let _ = self.closure.set(built);
        }
        self.closure.get()
    }

    /// The relations that its input gave although others imply them. A large input's are not kept.
    pub fn implied_relations(&self) -> &[Cover] {
        &self.implied
    }
}

/// Comparing two posets part by part.
impl Poset {
    /// Whether the elements with the same numbers have the same covers.
    pub(crate) fn has_covers_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.diagram, &other.diagram) || self.diagram.up == other.diagram.up
    }

    /// Whether the elements with the same numbers have the same ids.
    pub(crate) fn has_ids_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.ids, &other.ids) || self.ids.of_each == other.ids.of_each
    }

    /// Whether the elements with the same numbers have the same ids and labels.
    pub(crate) fn has_names_of(&self, other: &Self) -> bool {
        self.has_ids_of(other) && self.elements().all(|element| self.label(element) == other.label(element))
    }

    /// Whether the elements with the same numbers have the same ids, labels and traits.
    pub(crate) fn has_look_of(&self, other: &Self) -> bool {
        self.lettering == other.lettering
            && self.has_names_of(other)
            && self.elements().all(|element| self.traits(element) == other.traits(element))
    }
}

/// Posets that share parts with this one.
impl Poset {
    /// `ids` must be distinct, and `labels` hold one for each element or be empty.
    pub(super) fn with_names(&self, ids: Vec<String>, labels: Vec<String>) -> Self {
        Self { ids: Ids::shared(ids), labels: Arc::new(labels), ..self.clone() }
    }

    /// `labels` must hold one for each element, or be empty.
    pub(super) fn with_labels(&self, labels: Vec<String>) -> Self {
        Self { labels: Arc::new(labels), ..self.clone() }
    }

    /// `traits` must hold one for each element. Where all are the default, none is kept.
    pub(super) fn with_all_traits(&self, mut traits: Vec<Traits>) -> Self {
        if traits.iter().all(|own| *own == Traits::default()) {
            traits = Vec::new();
        }
        Self { traits: Arc::new(traits), ..self.clone() }
    }

    /// The same poset for keeping: it does not hold on to the closure, which is large and can be built again.
    pub(crate) fn without_closure(&self) -> Self {
        Self { closure: Arc::default(), ..self.clone() }
    }

    /// The order turned over. Objects and attributes change roles, as in the transposed context.
    #[must_use]
    pub fn dual(&self) -> Self {
        let mut implied: Vec<Cover> = self.implied.iter().map(|pair| Cover::new(pair.upper, pair.lower)).collect();
        implied.sort_unstable();
        let diagram = Diagram {
            up: self.diagram.down.clone(),
            down: self.diagram.up.clone(),
            bottom_up: self.bottom_up().iter().rev().copied().collect(),
        };
        let mut traits = self.traits.to_vec();
        let top_rank = traits.iter().filter_map(|own| own.rank).max().unwrap_or(0);
        for own in &mut traits {
            std::mem::swap(&mut own.objects, &mut own.attributes);
            own.rank = own.rank.map(|rank| top_rank - rank);
        }
        Self { diagram: Arc::new(diagram), traits: Arc::new(traits), implied, ..self.without_closure() }
    }

    /// The part of the diagram on `kept`, whose i-th element becomes element i.
    /// It is the induced order too when `kept` is convex.
    #[must_use]
    pub fn subdiagram(&self, kept: &[Element]) -> Self {
        fn pick<T: Clone>(all: &[T], kept: &[Element]) -> Vec<T> {
            kept.iter().filter_map(|element| all.get(element.index()).cloned()).collect()
        }
        let renumbered: HashMap<Element, Element> = kept.iter().copied().zip(self.elements()).collect();
        let mut covers = Vec::new();
        for (&old_lower, lower) in kept.iter().zip(self.elements()) {
            for old_upper in self.upper_covers(old_lower) {
                if let Some(&upper) = renumbered.get(old_upper) {
                    covers.push((lower, upper));
                }
            }
        }
        let names = Names {
            ids: pick(&self.ids.of_each, kept),
            labels: pick(&self.labels, kept),
            traits: pick(&self.traits, kept),
        };
        Self::from_covers(names, covers.iter().copied()).lettered(self.lettering)
    }

    /// The same elements, with only these of its covers.
    pub(crate) fn with_only(&self, covers: &[Cover]) -> Self {
        let up = Adjacency::new(self.len(), covers.iter().map(|cover| (cover.lower, cover.upper)));
        let bottom_up = up.topological_order().expect("some of an order's relations hold no cycle");
        let diagram = Diagram { down: up.reversed(), up, bottom_up };
        Self { diagram: Arc::new(diagram), implied: Vec::new(), ..self.without_closure() }
    }

    /// For drawing only: a diagram that treats the implied relations as covers.
    pub(crate) fn with_implied_edges(&self) -> Self {
        let edges: Vec<Cover> = self.covers().chain(self.implied.iter().copied()).collect();
        self.with_only(&edges)
    }

    /// Adds the memory of each of its parts that has not been counted yet.
    pub(crate) fn count_memory(&self, footprint: &mut Footprint) {
        // An allocator rounds each text up, and keeps a header beside it.
        const TEXT_OVERHEAD: usize = size_of::<String>() + 24;
        fn text_bytes(texts: &[String]) -> usize {
            texts.iter().map(|text| TEXT_OVERHEAD + text.len()).sum()
        }
        let index_bytes = size_of::<Element>();
        footprint.add(&self.diagram, |_| index_bytes * (3 * self.len() + 2 * self.cover_count()));
        footprint.add(&self.ids, |ids| text_bytes(&ids.of_each) + index_bytes * self.len());
        footprint.add(&self.labels, |labels| text_bytes(labels));
        footprint.add(&self.traits, |all| {
            let lists =
                |own: &Traits| text_bytes(&own.objects) + text_bytes(&own.attributes) + text_bytes(&own.synonyms);
            all.iter().map(|own| size_of::<Traits>() + own.definition.len() + lists(own)).sum()
        });
        footprint.add(&self.closure, |closure| closure.get().map_or(0, Closure::bytes));
    }
}
