//! What a selection, a witness or a step of an algorithm points at in a diagram.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::{Aside, Role};
use crate::layout::{Extra, Note};
use crate::order::{Cover, Element, Hidden};

/// What stands out in a diagram, and what fades.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Marks {
    /// The elements that stand out, and in which colour.
    pub elements: HashMap<Element, Role>,
    /// The edges that stand out.
    pub covers: HashMap<Cover, Role>,
    /// The chains of an LR drawing that stand out, counted from 0 on the left.
    pub chains: HashMap<usize, Role>,
    /// The elements that fade, with their edges and labels.
    pub faint: FixedBitSet,
    /// Further edges that fade, by the indices of their covers.
    pub faint_covers: FixedBitSet,
    /// The one page of a book that is shown.
    pub page: Option<usize>,
    /// What is drawn on the diagram besides the poset.
    pub extras: Vec<Extra>,
    /// What is drawn beside it.
    pub aside: Option<Aside>,
    /// Elements that the input did not have.
    pub added: FixedBitSet,
    /// Elements whose chains the search leaves alone.
    pub pinned: FixedBitSet,
    /// Put a dot on each crossing.
    pub crossings: bool,
    /// The chains do not stand in columns yet.
    pub sketch: bool,
    /// Whether the marked edges of a book are drawn on one side, where it shows that they cross.
    pub(crate) is_one_sided: bool,
    /// Whether bends stay sharp, so that edges pass through the dots that stand on them.
    pub(crate) has_corners: bool,
    /// Where only a part of the poset is shown, for each of its elements.
    pub(crate) hidden: Vec<Hidden>,
}

impl Marks {
    /// Makes elements stand out. A later mark replaces an earlier one.
    pub fn mark(&mut self, elements: impl IntoIterator<Item = Element>, role: Role) {
        self.elements.extend(elements.into_iter().map(|element| (element, role)));
    }

    /// Makes edges stand out. A later mark replaces an earlier one.
    pub fn mark_covers(&mut self, covers: impl IntoIterator<Item = Cover>, role: Role) {
        self.covers.extend(covers.into_iter().map(|cover| (cover, role)));
    }

    /// Marks the elements of a rising path, and the covers along it.
    pub fn mark_path(&mut self, path: &[Element], role: Role) {
        self.mark(path.iter().copied(), role);
        self.mark_covers(path.windows(2).map(|pair| Cover::new(pair[0], pair[1])), role);
    }

    /// Adds what a step of an algorithm points at.
    pub fn mark_step(&mut self, note: &Note) {
        self.mark(note.lit.iter().copied(), Role::Focus);
        self.mark_covers(note.lit_covers.iter().copied(), Role::Focus);
        self.faint = note.faint.clone();
        self.faint_covers = note.faint_covers.clone();
        self.sketch = note.sketch;
        self.extras.clone_from(&note.extras);
        self.has_corners = note.extras.iter().any(|extra| matches!(extra, Extra::Dot(..)));
        if note.poset.is_some() {
            self.added = note.added.clone();
        }
    }

    /// What stands out among some elements, which are sorted, with each numbered by its place among them.
    pub(crate) fn among(&self, shown: &[Element]) -> Self {
        let own = |element: Element| shown.binary_search(&element).ok().map(Element::new);
        let own_cover = |cover: &Cover| Some(Cover::new(own(cover.lower)?, own(cover.upper)?));
        Self {
            elements: self.elements.iter().filter_map(|(&element, &role)| Some((own(element)?, role))).collect(),
            covers: self.covers.iter().filter_map(|(cover, &role)| Some((own_cover(cover)?, role))).collect(),
            ..Self::default()
        }
    }

    pub(super) fn is_faint(&self, element: Element) -> bool {
        self.faint.contains(element.index())
    }
}
