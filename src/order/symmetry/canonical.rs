//! A canonical order of the elements, and the group of automorphisms.
//!
//! The method is that of McKay and Piperno, "Practical graph isomorphism, II": mark an element, refine the colours, and
//! go on until all differ. The crate canonaut has it too, but its group's size is a float, its matrices are dense, and
//! its only way to be stopped ends every search of the process.

use super::colouring::Colouring;
use crate::order::{Element, Poset};

/// Each level of the search holds a few numbers for each element, and all levels together at most this many.
const MOST_HELD: usize = 20_000_000;

/// What does not depend on a poset's names or numbering.
pub(crate) struct Symmetries {
    /// Isomorphic posets that are renumbered by it become equal.
    pub order: Vec<Element>,
    /// The sets of elements that automorphisms take to each other, each sorted, by their first elements.
    pub orbits: Vec<Vec<Element>>,
    /// Their product is the number of automorphisms.
    pub factors: Vec<usize>,
}

impl Poset {
    /// `None` if `give_up` says so first, or the search would need too much memory.
    pub(crate) fn symmetries(&self, give_up: &mut dyn FnMut() -> bool) -> Option<Symmetries> {
        // Twins can trade places freely, so one stands for each class.
        let classes = self.twin_classes();
        let reduced = self.subdiagram(&classes.iter().map(|class| class[0]).collect::<Vec<_>>());
        let mut search = Search {
            poset: &reduced,
            levels: reduced.levels(),
            sizes: classes.iter().map(Vec::len).collect(),
            give_up,
            first: None,
            best: None,
            generators: Vec::new(),
            factors: Vec::new(),
        };
        let start = reduced.elements().map(|class| u64::from(search.levels[class]) << 32 | search.sizes[class] as u64);
        let colouring = Colouring::starting_from(&reduced, start.collect(), search.give_up)?;
        search.descend(&colouring, &mut Vec::new(), &mut Vec::new())?;

        let mut partition = Partition::new(reduced.len());
        search.generators.iter().for_each(|generator| partition.join_by(generator));
        let mut orbits = vec![Vec::new(); reduced.len()];
        for class in reduced.elements() {
            orbits[partition.root(class)].extend(&classes[class]);
        }
        orbits.retain(|orbit| !orbit.is_empty());
        orbits.iter_mut().for_each(|orbit| orbit.sort_unstable());
        orbits.sort_unstable();
        let order = search.best?.order.iter().flat_map(|&class| &classes[class]).copied().collect();
        let mut factors = search.factors;
        factors.extend(classes.iter().flat_map(|class| 2..=class.len()));
        Some(Symmetries { order, orbits, factors })
    }

    /// Each element's image under an isomorphism onto `other`, if there is one. The outer `None` is for a search that
    /// was given up.
    pub(crate) fn isomorphism(&self, other: &Self, give_up: &mut dyn FnMut() -> bool) -> Option<Option<Vec<Element>>> {
        let degrees = |poset: &Self| {
            let of = |element| (poset.lower_covers(element).len(), poset.upper_covers(element).len());
            let mut all: Vec<_> = poset.elements().map(of).collect();
            all.sort_unstable();
            all
        };
        if degrees(self) != degrees(other) {
            return Some(None);
        }
        let image = matching(&self.symmetries(give_up)?.order, &other.symmetries(give_up)?.order);
        let keeps_covers = self.covers().all(|cover| other.is_cover(image[cover.lower], image[cover.upper]));
        Some(keeps_covers.then_some(image))
    }

    /// The covers as pairs of places in an order of the elements, sorted.
    pub(crate) fn covers_by_place(&self, order: &[Element]) -> Vec<(Element, Element)> {
        let place = matching(order, &self.elements().collect::<Vec<_>>());
        let mut covers: Vec<_> = self.covers().map(|cover| (place[cover.lower], place[cover.upper])).collect();
        covers.sort_unstable();
        covers
    }
}

/// The map that takes each element of one order to that in the same place of the other.
fn matching(from: &[Element], to: &[Element]) -> Vec<Element> {
    let mut image = to.to_vec();
    for (&element, &its_image) in from.iter().zip(to) {
        image[element] = its_image;
    }
    image
}

/// An end of the search, where all colours differ.
#[derive(Clone)]
struct Leaf {
    /// The elements that were marked on the way.
    path: Vec<Element>,
    order: Vec<Element>,
    form: Form,
}

/// All that a leaf says without naming elements. The least is the canonical one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Form {
    /// The colouring's fingerprint after each mark.
    trace: Vec<u64>,
    sizes: Vec<usize>,
    covers: Vec<(Element, Element)>,
}

struct Search<'a> {
    poset: &'a Poset,
    levels: Vec<u32>,
    /// How many twins each element stands for.
    sizes: Vec<usize>,
    give_up: &'a mut dyn FnMut() -> bool,
    first: Option<Leaf>,
    best: Option<Leaf>,
    generators: Vec<Vec<Element>>,
    /// For each element of the first path, the size of its orbit while those before it are held still.
    factors: Vec<usize>,
}

impl Search<'_> {
    /// Searches below a colouring, and returns the depth at which the search is to go on.
    fn descend(&mut self, colouring: &Colouring, path: &mut Vec<Element>, trace: &mut Vec<u64>) -> Option<usize> {
        let Some(shared) = colouring.first_shared() else { return Some(self.arrive(colouring, path, trace)) };
        let depth = path.len();
        if (depth + self.generators.len()) * self.poset.len() > MOST_HELD {
            return None;
        }
        let is_on_first_path = self.first.is_none();
        let alike = colouring.coloured(shared);
        let mut orbits = Partition::new(self.poset.len());
        let mut generators_seen = 0;
        let mut tried: Vec<Element> = Vec::new();
        for &element in &alike {
            self.join_orbits(&mut orbits, &mut generators_seen, path);
            if tried.iter().any(|&other| orbits.root(other) == orbits.root(element)) {
                continue;
            }
            tried.push(element);
            let marked = colouring.marking_unless(self.poset, element, self.give_up)?;
            path.push(element);
            trace.push(marked.fingerprint());
            let goes_on_at = if self.is_promising(trace) { self.descend(&marked, path, trace)? } else { depth };
            path.pop();
            trace.pop();
            if goes_on_at < depth {
                return Some(goes_on_at);
            }
        }
        if is_on_first_path {
            self.join_orbits(&mut orbits, &mut generators_seen, path);
            self.factors.push(alike.iter().filter(|&&other| orbits.root(other) == orbits.root(alike[0])).count());
        }
        Some(depth)
    }

    /// Adds what the automorphisms after the first `seen` do, if they hold the path still.
    fn join_orbits(&self, orbits: &mut Partition, seen: &mut usize, path: &[Element]) {
        for generator in &self.generators[*seen..] {
            if path.iter().all(|&element| generator[element] == element) {
                orbits.join_by(generator);
            }
        }
        *seen = self.generators.len();
    }

    /// Whether a leaf below could be like the first, or as good as the best.
    fn is_promising(&self, trace: &[u64]) -> bool {
        let (Some(first), Some(best)) = (&self.first, &self.best) else { return true };
        first.form.trace.starts_with(trace) || trace <= &best.form.trace[..trace.len().min(best.form.trace.len())]
    }

    /// A leaf that is like an earlier one gives an automorphism, and nothing new lies below where their paths part.
    fn arrive(&mut self, colouring: &Colouring, path: &[Element], trace: &[u64]) -> usize {
        let mut order: Vec<Element> = self.poset.elements().collect();
        order.sort_by_key(|&element| (self.levels[element], colouring.colour(element)));
        let sizes = order.iter().map(|&element| self.sizes[element]).collect();
        let form = Form { trace: trace.to_vec(), sizes, covers: self.poset.covers_by_place(&order) };
        if let Some(like) = [&self.first, &self.best].into_iter().flatten().find(|earlier| earlier.form == form) {
            let parting = like.path.iter().zip(path).take_while(|(theirs, own)| theirs == own).count();
            self.generators.push(matching(&like.order, &order));
            return parting;
        }
        let leaf = Leaf { path: path.to_vec(), order, form };
        self.first.get_or_insert_with(|| leaf.clone());
        if self.best.as_ref().is_none_or(|best| leaf.form < best.form) {
            self.best = Some(leaf);
        }
        path.len()
    }
}

/// Disjoint sets of elements that can be joined.
struct Partition {
    parent: Vec<Element>,
}

impl Partition {
    fn new(len: usize) -> Self {
        Self { parent: (0..len).map(Element::new).collect() }
    }

    fn root(&mut self, mut element: Element) -> Element {
        while self.parent[element] != element {
            self.parent[element] = self.parent[self.parent[element]];
            element = self.parent[element];
        }
        element
    }

    /// Joins each element with its image.
    fn join_by(&mut self, map: &[Element]) {
        for (index, &image) in map.iter().enumerate() {
            let (one, other) = (self.root(Element::new(index)), self.root(image));
            self.parent[one] = other;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn symmetries(poset: &Poset) -> Symmetries {
        poset.symmetries(&mut || false).unwrap()
    }

    fn all_isomorphisms(from: &Poset, to: &Poset) -> Vec<Vec<Element>> {
        let keeps_covers = |image: &Vec<Element>| {
            from.cover_count() == to.cover_count()
                && from.covers().all(|cover| to.is_cover(image[cover.lower], image[cover.upper]))
        };
        samples::extensions(to).iter().map(|order| matching(from.bottom_up(), order)).filter(keeps_covers).collect()
    }

    #[test]
    fn groups_orbits_and_self_duality_agree_with_trying_every_map() {
        for poset in samples::random(400, 1..=7) {
            let (found, all) = (symmetries(&poset), all_isomorphisms(&poset, &poset));
            assert_eq!(found.factors.iter().product::<usize>(), all.len());
            for orbit in &found.orbits {
                let images: std::collections::BTreeSet<Element> = all.iter().map(|image| image[orbit[0]]).collect();
                assert!(images.iter().eq(orbit));
            }
            let is_self_dual = poset.isomorphism(&poset.dual(), &mut || false).unwrap().is_some();
            assert_eq!(is_self_dual, !all_isomorphisms(&poset, &poset.dual()).is_empty());
        }
    }

    #[test]
    fn regular_posets_have_one_form_however_they_are_numbered() {
        let mut rng = fastrand::Rng::with_seed(1);
        // Colours alone cannot tell these crowns apart.
        let crowns = ["crown:3", "crown:6", "crown:3", "crown:4"].map(samples::named);
        let sum = crowns.into_iter().reduce(|sum, crown| sum.sum(&crown, false).unwrap()).unwrap();
        let named = [("boolean:5", 120), ("partitions:4", 24), ("standard:6", 720), ("grid:3,3,3", 6)];
        for (poset, count) in named.map(|(name, count)| (samples::named(name), count)).into_iter().chain([(sum, 6912)])
        {
            for _ in 0..10 {
                let mut shuffled: Vec<Element> = poset.elements().collect();
                rng.shuffle(&mut shuffled);
                let other = poset.subdiagram(&shuffled);
                assert_eq!(symmetries(&other).factors.iter().product::<usize>(), count);
                assert!(poset.isomorphism(&other, &mut || false).unwrap().is_some());
            }
        }
    }
}
