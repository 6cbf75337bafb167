//! What the labels beside an element say, and the ways in which their lines can be broken.

use super::MOST_TO_PLACE;
use crate::figure::{Look, Role, TextStyle};
use crate::layout::Point;
use crate::layout::bodies::Form;
use crate::order::{Element, Poset};

const SEPARATOR: &str = ", ";
/// The lengths of line that a label tries, as multiples of the usual one, which is the first.
const LINE_LENGTHS: [f64; 3] = [1.0, 0.55, 1.7];

/// Where a label may stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sides {
    Anywhere,
    Above,
    Below,
}

/// A text with its lines broken in one way.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::figure) struct Block {
    pub text: String,
    /// In pixels.
    pub size: Point,
}

/// A label that has no place yet.
#[derive(Debug, Clone)]
pub(in crate::figure) struct Wording {
    pub(super) element: Element,
    pub(super) role: Role,
    pub(super) sides: Sides,
    /// Whether its element has another label too.
    pub(super) has_a_sibling: bool,
    /// Never empty. The first is the one to prefer.
    pub blocks: Vec<Block>,
}

/// The labels that stand outside their elements. Those of one element come together, from top to bottom.
pub(in crate::figure) fn outside(poset: &Poset, form: Form, look: Look) -> Vec<Wording> {
    let lettering = poset.lettering();
    let style = TextStyle::of(lettering, look.scripts);
    let is_small = poset.len() <= MOST_TO_PLACE;
    let has_two_sides = form == Form::Dot && poset.has_concepts();
    let mut wordings: Vec<Wording> = Vec::new();
    let mut add = |element: Element, text: &str, role: Role, sides: Sides| {
        if text.trim().is_empty() {
            return;
        }
        let mut blocks: Vec<Block> = Vec::new();
        for share in &LINE_LENGTHS[..if is_small { LINE_LENGTHS.len() } else { 1 }] {
            let text = style.wrapped(text, share * f64::from(lettering.line_length));
            if blocks.iter().all(|block| block.text != text) {
                blocks.push(Block { size: style.measure(&text, lettering.size.into()), text: text.into_owned() });
            }
        }
        let sibling = wordings.last_mut().filter(|earlier| earlier.element == element);
        let has_a_sibling = sibling.is_some();
        if let Some(sibling) = sibling {
            sibling.has_a_sibling = true;
        }
        wordings.push(Wording { element, role, sides, has_a_sibling, blocks });
    };
    for element in poset.elements() {
        let traits = poset.traits(element);
        // A large lattice's labels are never full, as each would take a walk over it.
        let (attributes, objects) = if has_two_sides && look.full && is_small && traits.support.is_none() {
            (poset.intent(element).join(SEPARATOR), poset.extent(element).join(SEPARATOR))
        } else if has_two_sides && look.full && is_small {
            (poset.intent(element).join(SEPARATOR), traits.text_of_objects())
        } else if has_two_sides && traits.is_reduced_label(poset.label(element)) {
            (traits.attributes.join(SEPARATOR), traits.text_of_objects())
        } else {
            if form == Form::Dot || traits.label_offset.is_some() {
                add(element, poset.label(element), Role::Ink, Sides::Anywhere);
            }
            continue;
        };
        add(element, &attributes, Role::Chain, Sides::Above);
        add(element, &objects, Role::Ink, Sides::Below);
    }
    wordings
}
