//! The same order with other names or styles. Each result shares the order, and its closure, with the original.
//!
//! None of this can fail. The public functions return a `Result` because that is their released signature.

use super::{BuildError, Cover, EdgeStyle, Element, Lettering, Poset, Shape, Traits};

impl Poset {
    pub(crate) fn lettering(&self) -> Lettering {
        self.lettering
    }

    /// Whether its labels, shapes and edge labels are those of `other`, which has the same order.
    pub(crate) fn has_sizes_of(&self, other: &Self) -> bool {
        let is_alike = |element| self.traits(element).shape == other.traits(element).shape;
        self.has_names_of(other) && self.elements().all(is_alike) && self.has_edge_labels_of(other)
    }

    pub(crate) fn has_edge_labels_of(&self, other: &Self) -> bool {
        fn edge_labels(traits: &Traits) -> impl Iterator<Item = (&String, &String)> {
            traits.edges.iter().map(|(id, style)| (id, &style.label)).filter(|(_, label)| !label.is_empty())
        }
        self.elements().all(|element| edge_labels(self.traits(element)).eq(edge_labels(other.traits(element))))
    }

    #[must_use]
    pub(crate) fn lettered(mut self, lettering: Lettering) -> Self {
        self.lettering = lettering;
        self
    }

    /// With its id at each element whose label is blank.
    pub(crate) fn with_names_as_labels(&self) -> Self {
        self.with_labels(self.elements().map(|element| self.name(element).to_owned()).collect())
    }

    fn label_of_each(&self) -> Vec<String> {
        self.elements().map(|element| self.label(element).to_owned()).collect()
    }

    fn traits_of_each(&self) -> Vec<Traits> {
        self.elements().map(|element| self.traits(element).clone()).collect()
    }

    fn has_own_labels(&self) -> bool {
        self.elements().any(|element| self.label(element) != self.id(element))
    }

    /// The same order, with the traits of these elements changed.
    ///
    /// # Errors
    /// Never.
    pub fn with_traits(&self, elements: &[Element], change: impl Fn(&mut Traits)) -> Result<Self, BuildError> {
        let mut traits = self.traits_of_each();
        for &element in elements {
            traits[element] = self.traits(element).clone();
            change(&mut traits[element]);
        }
        Ok(self.with_all_traits(traits))
    }

    /// The same order, with the style of one edge changed.
    ///
    /// # Errors
    /// Never.
    pub fn with_edge_style(&self, cover: Cover, change: impl FnOnce(&mut EdgeStyle)) -> Result<Self, BuildError> {
        let mut style = self.edge_style(cover).cloned().unwrap_or_default();
        change(&mut style);
        let mut traits = self.traits_of_each();
        traits[cover.upper].edges.remove(self.id(cover.lower));
        traits[cover.lower].edges.insert(self.id(cover.upper).to_owned(), style);
        Ok(self.with_all_traits(traits))
    }

    /// The same order with another label at one element. A concept then shows that instead of its objects and
    /// attributes.
    ///
    /// # Errors
    /// Never.
    pub fn relabelled(&self, element: Element, label: &str) -> Result<Self, BuildError> {
        let mut labels = self.label_of_each();
        labels[element] = label.to_owned();
        Ok(self.with_labels(labels))
    }

    /// With a new id and label for one element. An id that another element has gets as many primes as make it new.
    ///
    /// # Errors
    /// Never.
    pub fn renamed(&self, element: Element, id: &str) -> Result<Self, BuildError> {
        let mut new_id = id.to_owned();
        while self.find(&new_id).is_some_and(|holder| holder != element) {
            new_id.push('\'');
        }
        let mut ids: Vec<String> = self.elements().map(|other| self.id(other).to_owned()).collect();
        ids[element] = new_id.clone();
        let mut labels = Vec::new();
        if self.has_own_labels() {
            labels = self.label_of_each();
            labels[element] = new_id.clone();
        }
        // An edge's style is filed under the id of its other end.
        let mut traits = self.all_traits().to_vec();
        for own in &mut traits {
            if let Some(style) = own.edges.remove(self.id(element)) {
                own.edges.insert(new_id.clone(), style);
            }
        }
        Ok(self.with_names(ids, labels).with_all_traits(traits))
    }

    /// With the styles that `other` has for the same ids; and with its labels and shapes, unless it has some of its own.
    ///
    /// # Errors
    /// Never.
    pub fn dressed_like(&self, other: &Self) -> Result<Self, BuildError> {
        if other.all_traits().is_empty() && !other.has_own_labels() {
            return Ok(self.clone().lettered(other.lettering));
        }
        let has_labels = self.has_own_labels();
        let has_shapes = self.all_traits().iter().any(|traits| traits.shape != Shape::Circle);
        let mut labels = self.label_of_each();
        let mut traits = self.traits_of_each();
        for element in self.elements() {
            let Some(twin) = other.find(self.id(element)) else { continue };
            let own = std::mem::replace(&mut traits[element], other.traits(twin).clone());
            (traits[element].in_lattice, traits[element].rank) = (own.in_lattice, own.rank);
            if has_shapes {
                traits[element].shape = own.shape;
            }
            if has_labels {
                traits[element].objects = own.objects;
                traits[element].attributes = own.attributes;
                traits[element].places_in_table = own.places_in_table;
                traits[element].support = own.support;
                traits[element].definition = own.definition;
                traits[element].synonyms = own.synonyms;
            } else {
                labels[element] = other.label(twin).to_owned();
            }
        }
        Ok(self.with_labels(labels).with_all_traits(traits).lettered(other.lettering))
    }

    /// For a file that has been read again. `earlier` is what it gave the last time, and `styled` what the person made
    /// of that. The file has its way where it has changed, and the person everywhere else.
    pub(crate) fn with_styles_since(&self, earlier: &Self, styled: &Self) -> Self {
        fn merge<T: PartialEq + ToOwned<Owned = O> + ?Sized, O>(in_file: &T, in_file_before: &T, by_hand: &T) -> O {
            if in_file == in_file_before { by_hand.to_owned() } else { in_file.to_owned() }
        }
        let mut labels = self.label_of_each();
        let mut traits = self.traits_of_each();
        for element in self.elements() {
            let id = self.id(element);
            let Some(twin) = styled.find(id) else { continue };
            // An element that was added by hand, and is in the file only now, was plain there before.
            let plain = Traits::default();
            let (label_before, before) = match earlier.find(id) {
                Some(ancestor) => (earlier.label(ancestor), earlier.traits(ancestor)),
                None => (id, &plain),
            };
            let now = self.traits(element);
            let by_hand = styled.traits(twin);
            labels[element] = merge(self.label(element), label_before, styled.label(twin));
            traits[element].shape = merge(&now.shape, &before.shape, &by_hand.shape);
            traits[element].hue = merge(&now.hue, &before.hue, &by_hand.hue);
            traits[element].label_offset = merge(&now.label_offset, &before.label_offset, &by_hand.label_offset);
            traits[element].edges = merge(&now.edges, &before.edges, &by_hand.edges);
        }
        self.with_labels(labels).with_all_traits(traits).lettered(styled.lettering)
    }

    /// With every edge's label back on its edge. `None` if none has been moved.
    pub(crate) fn without_moved_edge_labels(&self) -> Option<Self> {
        self.all_traits().iter().flat_map(|traits| traits.edges.values()).find_map(|style| style.label_offset)?;
        let mut traits = self.traits_of_each();
        for style in traits.iter_mut().flat_map(|traits| traits.edges.values_mut()) {
            style.label_offset = None;
        }
        Some(self.with_all_traits(traits))
    }

    /// Without the styles of edges that it does not have, which would otherwise come back on a new edge between the
    /// same ids. An edge that only passes through one of `waypoints` still counts.
    pub(crate) fn without_stale_edge_styles(self, waypoints: &[Element]) -> Self {
        if self.all_traits().iter().all(|traits| traits.edges.is_empty()) {
            return self;
        }
        let rises = |lower: Element, upper: Element| {
            let leads_there = |middle: &Element| self.is_cover(*middle, upper) && waypoints.contains(middle);
            self.is_cover(lower, upper) || self.upper_covers(lower).iter().any(leads_there)
        };
        let mut traits = self.traits_of_each();
        for element in self.elements() {
            let is_edge = |other: Element| rises(element, other) || rises(other, element);
            traits[element].edges.retain(|other_id, _| self.find(other_id).is_some_and(is_edge));
        }
        self.with_all_traits(traits)
    }
}

#[cfg(test)]
mod tests {
    use crate::order::{Cover, Element, Hue, samples};

    #[test]
    fn restyling_shares_the_order_and_its_closure() {
        let poset = samples::named("boolean:3");
        let bottom = Element::new(0);
        let cover = Cover::new(bottom, poset.upper_covers(bottom)[0]);
        let restyled = [
            poset.renamed(bottom, "zero"),
            poset.relabelled(bottom, "nothing"),
            poset.with_traits(&[bottom], |traits| traits.hue = Some(Hue::Named(1))),
            poset.with_edge_style(cover, |style| style.label = "f".to_owned()),
        ];
        for other in restyled {
            let other = other.unwrap();
            assert!(!other.has_look_of(&poset));
            assert!(std::ptr::eq(other.closure().unwrap(), poset.closure().unwrap()));
            assert!(std::ptr::eq(other.upper_covers(bottom), poset.upper_covers(bottom)));
        }
    }

    #[test]
    fn a_renamed_element_keeps_its_edges_styles() {
        let poset = samples::parse("a<b");
        let cover = Cover::new(Element::new(0), Element::new(1));
        let styled = poset.with_edge_style(cover, |style| style.label = "f".to_owned()).unwrap();
        let renamed = styled.renamed(cover.upper, "a").unwrap();
        assert_eq!(renamed.id(cover.upper), "a'");
        assert_eq!(renamed.edge_style(cover).unwrap().label, "f");
    }
}
