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
}
