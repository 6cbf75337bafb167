//! A measure's witness, in the few forms in which one can be shown.

use super::pages::Book;
use crate::order::{Cover, Element, LinearExtension};

/// What to show for a measure.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// Elements and covers to light in whatever drawing there is.
    Part { caption: String, elements: Vec<Element>, covers: Vec<Cover>, beside: Option<Beside> },
    /// A linear extension, to be drawn as its chains.
    Extension(LinearExtension),
    /// A book, to be drawn along its spine.
    Book(Book),
}

/// What stands beside the drawing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Beside {
    /// Lists of elements, each called by this letter and its number.
    Lists(char, Vec<Vec<Element>>),
    /// Each element's first and last point.
    Intervals(Vec<(u32, u32)>),
    /// A short text at each of some elements.
    Tags(Vec<(Element, String)>),
}

/// Nobody could read more tags than these.
pub(crate) const MOST_TAGS: usize = 5_000;

impl Beside {
    pub(crate) fn tags(elements: impl Iterator<Item = Element>, text: impl Fn(Element) -> String) -> Self {
        Self::Tags(elements.take(MOST_TAGS).map(|element| (element, text(element))).collect())
    }

    /// Tags each element with the number of its part, counting from `first`.
    pub(super) fn numbering(parts: &[Vec<Element>], first: usize) -> Self {
        let numbered =
            (first..).zip(parts).flat_map(|(number, part)| part.iter().map(move |&element| (element, number)));
        Self::Tags(numbered.take(MOST_TAGS).map(|(element, number)| (element, number.to_string())).collect())
    }
}
