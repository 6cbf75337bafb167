//! The answer for one class, with its witness.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::measure::height::covers_along;
use crate::measure::{self, Beside, Evidence};
use crate::order::{Cover, Element, Poset};
use crate::words;

/// A reason names this many elements, and counts the rest.
const MOST_NAMED: usize = 12;
/// Paths are sought between the elements of a witness up to this size, which is that of the largest pattern.
const MOST_TO_JOIN_BY_PATHS: usize = 5;

/// Whether a poset is in a class, and why.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the poset is in the class.
    pub holds: bool,
    /// Why, in words that may name elements by their labels.
    pub reason: String,
    /// The elements that the reason speaks of.
    pub elements: Vec<Element>,
    /// Covers that show how they are related.
    pub covers: Vec<Cover>,
    /// For an interval order, each element's first and last point.
    pub intervals: Vec<(u32, u32)>,
    /// For a self-dual poset, where a map that reverses the order takes each element.
    pub(super) image: Vec<Element>,
    names_elements: bool,
}

impl Verdict {
    pub(super) fn yes(reason: impl Into<String>) -> Self {
        Self { holds: true, ..Self::no(reason, Vec::new(), Vec::new()) }
    }

    /// A "no" whose reason names no element.
    pub(super) fn no(reason: impl Into<String>, elements: Vec<Element>, covers: Vec<Cover>) -> Self {
        Self {
            holds: false,
            reason: reason.into(),
            elements,
            covers,
            intervals: Vec::new(),
            image: Vec::new(),
            names_elements: false,
        }
    }

    /// A "no" whose reason is the names of the elements and then what they do, such as "form an N".
    pub(super) fn no_because(poset: &Poset, elements: &[Element], what_they_do: &str) -> Self {
        let names: Vec<&str> = elements.iter().map(|&element| poset.name(element)).collect();
        let names = match names.split_last() {
            Some((last, others)) if names.len() <= MOST_NAMED => format!("{} and {last}", others.join(", ")),
            _ => words::listed(names, ", ", MOST_NAMED),
        };
        let mut covers = covers_among(poset, elements);
        if elements.len() <= MOST_TO_JOIN_BY_PATHS {
            covers.extend(covers_of_longer_paths(poset, elements));
        }
        Self { names_elements: true, ..Self::no(format!("{names} {what_they_do}"), elements.to_vec(), covers) }
    }

    /// Whether the reason would be out of date after a change of labels.
    pub(in crate::measure) fn names_elements(&self) -> bool {
        self.names_elements
    }

    /// Whether its elements and covers are the poset's.
    pub(super) fn lies_in(&self, poset: &Poset) -> bool {
        let exists = |element: Element| element.index() < poset.len();
        self.elements.iter().all(|&element| exists(element))
            && self.covers.iter().all(|cover| exists(cover.lower) && poset.is_cover(cover.lower, cover.upper))
    }

    /// Whether its elements are `count` different ones, and one is below another exactly where `less` has their places.
    pub(super) fn induces(&self, poset: &Poset, count: usize, less: &[(usize, usize)]) -> bool {
        if self.elements.len() != count {
            return false;
        }
        for (i, &element) in self.elements.iter().enumerate() {
            let above = poset.above(element);
            for (j, &other) in self.elements.iter().enumerate() {
                if i != j && (element == other || above.contains(other.index()) != less.contains(&(i, j))) {
                    return false;
                }
            }
        }
        true
    }

    pub(super) fn json(&self, poset: &Poset) -> Value {
        let mut value = json!({ "holds": self.holds });
        value["witness"] = measure::json::ids(poset, &self.elements);
        value["reason"] = self.reason.as_str().into();
        if !self.covers.is_empty() {
            value["covers"] = measure::json::covers(poset, &self.covers);
        }
        if !self.intervals.is_empty() {
            let with_id = |element: Element| (poset.id(element), json!(self.intervals[element]));
            value["intervals"] = poset.elements().map(with_id).collect();
        }
        if !self.image.is_empty() {
            value["map"] = poset.elements().map(|element| (poset.id(element), poset.id(self.image[element]))).collect();
        }
        value
    }

    pub(super) fn evidence(&self, title: &str, poset: &Poset) -> Evidence {
        let answer = if self.holds { "Yes" } else { "No" };
        let intervals = (!self.intervals.is_empty()).then(|| Beside::Intervals(self.intervals.clone()));
        let image_of = |element: Element| poset.name(self.image[element]).to_owned();
        let images = (!self.image.is_empty()).then(|| Beside::tags(poset.elements(), image_of));
        Evidence::Part {
            caption: format!("{title}? {answer}: {}", self.reason),
            elements: self.elements.clone(),
            covers: self.covers.clone(),
            beside: intervals.or(images),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.reason.len()
            + size_of_val(self.elements.as_slice())
            + size_of_val(self.covers.as_slice())
            + size_of_val(self.image.as_slice())
            + size_of_val(self.intervals.as_slice())
    }
}

fn covers_among(poset: &Poset, elements: &[Element]) -> Vec<Cover> {
    let members: HashSet<&Element> = elements.iter().collect();
    let mut covers = Vec::new();
    for &lower in elements {
        for &upper in poset.upper_covers(lower).iter().filter(|upper| members.contains(upper)) {
            covers.push(Cover::new(lower, upper));
        }
    }
    covers
}

/// A rising path for each comparable pair that is no cover, and has none of the other elements between.
fn covers_of_longer_paths(poset: &Poset, elements: &[Element]) -> Vec<Cover> {
    let mut paths = Vec::new();
    for &lower in elements {
        for &upper in elements.iter().filter(|&&upper| upper != lower) {
            paths.extend(poset.rising_path(lower, upper));
        }
    }
    let is_less = |lower, upper| paths.iter().any(|path| path[0] == lower && path[path.len() - 1] == upper);
    let mut covers = Vec::new();
    for path in &paths {
        let &[lower, _, .., upper] = path.as_slice() else { continue };
        if !elements.iter().any(|&middle| is_less(lower, middle) && is_less(middle, upper)) {
            covers.extend(covers_along(path));
        }
    }
    covers
}
