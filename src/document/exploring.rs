//! Putting a part of the current poset in view.

use super::command::{Call, Outcome};
use super::sheet::{Change, Exploration, PartView, Redrawing, Scale};
use super::{Request, Sheet};
use crate::layout::{Layout, Options, Recorder};
use crate::order::{Element, Excerpt};
use crate::words::{counted, grouped};

/// With more elements than this, a poset cannot be read on one screen.
pub(crate) const MOST_TO_READ: usize = 300;

impl Call<'_> {
    /// Shows an excerpt, drawn afresh or else around an `anchor` that keeps its place.
    pub(super) fn show_part(&mut self, excerpt: Excerpt, centres: Vec<Element>, anchor: Option<Element>) -> Outcome {
        let sheet = self.sheet()?;
        let poset = sheet.poset();
        let earlier = sheet.part_view().zip(anchor.map(|anchor| poset.id(anchor)));
        let view = PartView::draw(poset, excerpt, centres, earlier, &self.options_for_part())?;
        self.note(format!("showing {} of {}", grouped(view.poset.len()), counted(poset.len(), "element")));
        self.request(if earlier.is_some() { Request::Hold } else { Request::FitReadably });
        let walk = match sheet.exploration() {
            Some(walk) => walk.going_on_to(view),
            None => Exploration::new(view, None),
        };
        self.change(Change::Exploration(Some(walk)))
    }

    fn options_for_part(&self) -> Options {
        Options { seed: self.document.settings().seed, budget: self.session.budget.clone(), ..Options::default() }
    }

    /// For a new order: shows its top levels, and leaves its `layout` until the whole is asked for.
    pub(super) fn explore_undrawn(&mut self, layout: Layout) -> Outcome {
        let poset = self.sheet()?.poset().clone();
        // Commands on the whole poset need some drawing, and this is the quickest.
        let drawing = Layout::LrGreedy.draw(&poset, &self.options_for_part(), &mut Recorder::off())?;
        self.change(Change::Drawing(Redrawing { drawing, trace: None, scale: Scale::Afresh }))?;
        let view = PartView::draw(&poset, Excerpt::around(&poset, &[]), Vec::new(), None, &self.options_for_part())?;
        self.note(format!("showing its top {}; showWhole draws all", counted(view.poset.len(), "element")));
        self.request(Request::FitReadably);
        self.change(Change::Exploration(Some(Exploration::new(view, Some(layout)))))
    }

    /// After an edit: shows again what the sheet had in view `before`, with any element that is new.
    pub(super) fn explore_as(&mut self, before: &Sheet) -> Outcome {
        let Some(walk) = before.exploration() else { return Ok(()) };
        let (old, new) = (before.poset(), self.poset()?);
        let twin = |element| new.find(old.id(element));
        let kept: Vec<Element> = walk.view().excerpt.elements().filter_map(twin).collect();
        let added = new.elements().filter(|&element| old.find(new.id(element)).is_none()).take(MOST_TO_READ);
        let excerpt = Excerpt::of(kept.iter().copied().chain(added)).unwrap_or_else(|| Excerpt::around(new, &[]));
        let centres: Vec<Element> = walk.view().centres.iter().copied().filter_map(twin).collect();
        let earlier = centres.first().or(kept.first()).map(|&anchor| (walk.view(), new.id(anchor)));
        let view = PartView::draw(new, excerpt, centres, earlier, &self.options_for_part())?;
        self.change(Change::Exploration(Some(Exploration::new(view, walk.owed))))
    }
}
