//! What the labels of an element say.

use super::{Label, MOST_TO_PLACE, SIZE, Sides};
use crate::figure::{Role, font};
use crate::layout::Point;
use crate::order::{Element, Poset};

const SEPARATOR: &str = ", ";
/// A block of names has about this many times as many characters in a line as it has lines.
const BLOCK_ASPECT: usize = 3;
/// Lines of up to this many characters are never broken.
const LEAST_LINE_LENGTH: usize = 14;

/// How elements are labelled. A concept has its attributes above it and its objects below.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    /// Each element by its label.
    Plain,
    /// Each concept by the attributes and objects that it introduces.
    Reduced,
    /// Each concept by its whole intent and extent.
    Full,
}

impl Wording {
    /// A large lattice's labels are never full, as each would take a walk over it.
    pub fn of(poset: &Poset, wants_full: bool) -> Self {
        if !poset.has_concepts() {
            Self::Plain
        } else if wants_full && poset.len() <= MOST_TO_PLACE {
            Self::Full
        } else {
            Self::Reduced
        }
    }
}

/// An element's labels from top to bottom, not yet placed. Blank ones are left out.
pub(super) fn labels_of(poset: &Poset, element: Element, wording: Wording) -> impl Iterator<Item = Label> {
    let label = |text: String, role: Role, sides: Sides| {
        if text.trim().is_empty() {
            return None;
        }
        let size = font::measure(&text, SIZE);
        Some(Label { element, text, role, size, offset: Point::ZERO, has_backing: false, sides })
    };
    let of_concept = |attributes: String, objects: String| {
        [label(attributes, Role::Chain, Sides::Above), label(objects, Role::Ink, Sides::Below)]
    };
    let traits = poset.traits(element);
    let labels = match wording {
        Wording::Full => of_concept(wrapped(&poset.intent(element)), wrapped(&poset.extent(element))),
        // A concept that a person has given another label shows that.
        Wording::Reduced if traits.is_reduced_label(poset.label(element)) => {
            of_concept(wrapped(&traits.attributes), wrapped(&traits.objects))
        }
        Wording::Reduced | Wording::Plain => [label(poset.label(element).to_owned(), Role::Ink, Sides::Anywhere), None],
    };
    labels.into_iter().flatten()
}

/// Names with commas between, in lines that keep the block compact.
fn wrapped(names: &[impl AsRef<str>]) -> String {
    let length = |text: &str| text.chars().count();
    let total: usize = names.iter().map(|name| length(name.as_ref()) + SEPARATOR.len()).sum();
    let longest_line = (BLOCK_ASPECT * total).isqrt().max(LEAST_LINE_LENGTH);
    let mut lines: Vec<String> = Vec::new();
    for name in names.iter().map(AsRef::as_ref) {
        match lines.last_mut() {
            Some(line) if length(line) + SEPARATOR.len() + length(name) <= longest_line => {
                line.push_str(SEPARATOR);
                line.push_str(name);
            }
            _ => lines.push(name.to_owned()),
        }
    }
    lines.join("\n")
}
