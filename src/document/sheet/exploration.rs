//! A walk through a poset: the parts that have been in view, and which of them is now.

use std::sync::Arc;

use crate::layout::{Drawing, Layout, LayoutError, Options, Point, layered};
use crate::order::{Element, Excerpt, Footprint, Hidden, Lettering, Nodes, Poset};

/// Going back reaches this many views.
const MOST_VIEWS: usize = 100;

/// A part of a poset, with a drawing of its own.
#[derive(Debug, Clone)]
pub(crate) struct PartView {
    pub excerpt: Excerpt,
    /// The elements that it is about, which stand out. There are none on the top levels.
    pub centres: Vec<Element>,
    /// The diagram on the excerpt. Its i-th element is the excerpt's.
    pub poset: Arc<Poset>,
    pub drawing: Drawing,
    pub hidden: Vec<Hidden>,
    /// How many maximal elements of the whole poset are out of view.
    pub hidden_maximal: usize,
}

/// The diagram on an excerpt, in which every element has a box with a text unless the person has chosen otherwise.
pub(in crate::document) fn diagram_of(whole: &Poset, excerpt: &Excerpt) -> Poset {
    let mut part = whole.subdiagram(&excerpt.elements().collect::<Vec<_>>());
    if whole.lettering().nodes == Nodes::Auto {
        part = part.with_names_as_labels().lettered(Lettering { nodes: Nodes::Box, ..whole.lettering() });
    }
    part
}

impl PartView {
    /// `poset` is the [`diagram_of`] the excerpt.
    pub(in crate::document) fn new(
        whole: &Poset,
        excerpt: Excerpt,
        mut centres: Vec<Element>,
        poset: Poset,
        drawing: Drawing,
    ) -> Self {
        centres.retain(|&centre| excerpt.contains(centre));
        Self {
            hidden: excerpt.elements().map(|element| excerpt.hidden_at(whole, element)).collect(),
            hidden_maximal: whole.maximal().filter(|&top| !excerpt.contains(top)).count(),
            excerpt,
            centres,
            poset: Arc::new(poset),
            drawing,
        }
    }

    /// Draws an excerpt. Elements of an `earlier` view keep their order, and the one with the id `anchor` its place.
    pub(in crate::document) fn draw(
        whole: &Poset,
        excerpt: Excerpt,
        centres: Vec<Element>,
        earlier: Option<(&Self, &str)>,
        options: &Options,
    ) -> Result<Self, LayoutError> {
        let part = diagram_of(whole, &excerpt);
        let old_x = |element| Some(earlier?.0.place_of(part.id(element))?.x);
        let mut drawing = layered::draw_excerpt(&part, &part.elements().map(old_x).collect::<Vec<_>>(), options)?;
        if let Some((earlier, anchor)) = earlier
            && let (Some(old), Some(anchor)) = (earlier.place_of(anchor), part.find(anchor))
        {
            drawing.translate(old - drawing.positions[anchor]);
        }
        Ok(Self::new(whole, excerpt, centres, part, drawing))
    }

    /// Where the element with this id is, if it is in view.
    pub fn place_of(&self, id: &str) -> Option<Point> {
        Some(self.drawing.positions[self.poset.find(id)?])
    }

    fn restyled(&self, whole: &Poset) -> Self {
        let part = diagram_of(whole, &self.excerpt);
        let keeps_sizes = part.has_sizes_of(&self.poset) && part.lettering() == self.poset.lettering();
        let refitted = if keeps_sizes { None } else { layered::refitted(&part, &self.drawing, &[]) };
        Self { poset: Arc::new(part), drawing: refitted.unwrap_or_else(|| self.drawing.clone()), ..self.clone() }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Exploration {
    /// The earliest first. There is at least one.
    views: Vec<Arc<PartView>>,
    shown: usize,
    /// The layout that the whole poset was to get, where it has only a quick stand-in so far.
    pub owed: Option<Layout>,
}

impl Exploration {
    pub(in crate::document) fn new(view: PartView, owed: Option<Layout>) -> Self {
        Self { views: vec![Arc::new(view)], shown: 0, owed }
    }

    pub fn view(&self) -> &PartView {
        &self.views[self.shown]
    }

    /// With one more view, in place of those that lay ahead.
    pub(in crate::document) fn going_on_to(&self, view: PartView) -> Self {
        let mut views = self.views[(self.shown + 1).saturating_sub(MOST_VIEWS - 1)..=self.shown].to_vec();
        views.push(Arc::new(view));
        Self { shown: views.len() - 1, views, owed: self.owed }
    }

    /// The same walk, this many views later or earlier. `None` beyond its ends.
    pub fn retraced(&self, by: isize) -> Option<Self> {
        let shown = self.shown.checked_add_signed(by).filter(|&shown| shown < self.views.len())?;
        Some(Self { shown, ..self.clone() })
    }

    /// For the same order with other names or styles.
    pub(super) fn restyled(&self, whole: &Poset) -> Self {
        Self { views: self.views.iter().map(|view| Arc::new(view.restyled(whole))).collect(), ..*self }
    }

    pub(super) fn count_memory(&self, footprint: &mut Footprint) {
        for view in &self.views {
            footprint.add(view, |view| view.drawing.bytes());
            view.poset.count_memory(footprint);
        }
    }
}
