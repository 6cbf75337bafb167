//! One poset on the canvas, split into parts by how long each lives.
//!
//! The fields are private to this folder, and only [`Sheet::apply`] writes them.

mod change;
mod exploration;
mod picture;
mod proofs;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, MutexGuard};

pub(super) use change::{Change, Redrawing, Reordering, Scale};
pub(super) use exploration::diagram_of;
pub(crate) use exploration::{Exploration, PartView};
pub use picture::Picture;

use super::indices::{PageIndex, StepIndex};
use super::{Candidate, Selection, Source};
use crate::layout::layered::{Constraint, Ranking};
use crate::layout::{Drawing, Layout, Point, Trace};
use crate::measure::pages::Book;
use crate::measure::{Measure, Report};
use crate::order::{Cover, Element, Footprint, Poset};
use crate::search::Budget;
use crate::words;
use proofs::Proofs;

/// A misspelt name is compared with this many ids, so that the error comes at once.
const MOST_IDS_FOR_A_HINT: usize = 5_000;

/// A number that has not been given out before.
fn fresh_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Relaxed)
}

/// Tells sheets apart, through every change to them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SheetId(u64);

/// Another after every change to a sheet's order, styles, drawing or wishes. No two sheets share one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Revision(u64);

/// Whatever keeps an element, a cover or a chain across frames keeps this with it. While it is the sheet's version,
/// those indices mean what they meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Version {
    revision: Revision,
    step: Option<StepIndex>,
}

/// One poset on the canvas.
#[derive(Debug, Clone)]
pub struct Sheet {
    id: SheetId,
    revision: Revision,
    name: String,
    /// Its bottom left on the canvas, if it is not right of the sheet before it.
    corner: Option<Point>,
    origin: Option<Origin>,
    /// The order with its names and styles, which share what they can from one change to the next.
    poset: Arc<Poset>,
    /// The elements that were added to make it N-free.
    added: Vec<Element>,
    /// They are replaced with the order, so a late result for an earlier one lands nowhere.
    proofs: Arc<Proofs>,
    drawn: Drawn,
    /// While there is one, it is shown in place of the drawing and its steps.
    exploration: Option<Exploration>,
    wishes: Wishes,
    cursor: Cursor,
}

/// Where the poset came from, and how far it has strayed.
#[derive(Debug, Clone)]
struct Origin {
    source: Arc<Source>,
    likeness: Likeness,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// Reading the source again would lose nothing.
    AsRead,
    /// Its order or its ids have been changed by hand.
    Edited,
    /// It is another poset, made from the one that was read.
    Derived,
}

/// Who has decided where the elements stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Author {
    /// The `auto` layout, which decides again when the relations are retyped.
    Auto,
    /// A layout or another command that was asked for by name.
    Command,
    /// A person has moved elements. Larger labels then spread the drawing, and never rearrange it.
    Person,
}

/// The drawing and its steps.
#[derive(Debug, Clone)]
struct Drawn {
    drawing: Arc<Drawing>,
    trace: Option<Arc<Trace>>,
    /// The spreading that its labels were found to need, where that is not worked out from them alone.
    room: Option<Point>,
    /// Whether it only stands in until the first layout of a new order is done.
    is_blank: bool,
    author: Author,
    /// The drawings of the compare view.
    candidates: Arc<[Candidate]>,
}

impl Drawn {
    /// What a poset has until its first layout is done.
    fn blank(poset: &Poset) -> Self {
        Self {
            drawing: Arc::new(Drawing::blank(poset)),
            trace: None,
            room: None,
            is_blank: true,
            author: Author::Command,
            candidates: Arc::default(),
        }
    }
}

/// What the person asks of every later layout.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Wishes {
    /// For the layered layout, as are the constraints.
    pub ranking: Ranking,
    pub constraints: Vec<Constraint>,
    /// An LR search leaves their chains as they are.
    pub pinned: Vec<Element>,
}

/// Where the person is looking. Moving it is no change to undo.
#[derive(Debug, Clone, Default)]
struct Cursor {
    /// The step of the trace that is shown instead of the result.
    step: Option<StepIndex>,
    /// The one page of a book that is shown.
    page: Option<PageIndex>,
    selection: Selection,
}

impl Sheet {
    /// A sheet that needs a [`Change::Drawing`] next.
    pub(super) fn new(name: String, poset: Poset, added: Vec<Element>) -> Self {
        let poset = poset.without_stale_edge_styles(&added);
        Self {
            id: SheetId(fresh_number()),
            revision: Revision(fresh_number()),
            name,
            corner: None,
            origin: None,
            drawn: Drawn::blank(&poset),
            poset: Arc::new(poset),
            added,
            proofs: Arc::default(),
            exploration: None,
            wishes: Wishes::default(),
            cursor: Cursor::default(),
        }
    }

    /// Another sheet with the same content, for a place of its own.
    pub(super) fn duplicate(&self, name: String) -> Self {
        Self { id: SheetId(fresh_number()), revision: Revision(fresh_number()), name, corner: None, ..self.clone() }
    }

    /// What tells it from the other sheets.
    pub fn id(&self) -> SheetId {
        self.id
    }

    pub(crate) fn revision(&self) -> Revision {
        self.revision
    }

    pub(crate) fn version(&self) -> Version {
        Version { revision: self.revision, step: self.cursor.step }
    }

    /// What is written under it on the canvas.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn corner(&self) -> Option<Point> {
        self.corner
    }

    /// How its poset was read, unless it was typed, or has been made into another since.
    pub fn source(&self) -> Option<&Source> {
        let origin = self.origin.as_ref()?;
        (origin.likeness != Likeness::Derived).then_some(&*origin.source)
    }

    /// The source that it goes back to, whatever has been made of it since.
    pub(super) fn first_source(&self) -> Option<&Source> {
        self.origin.as_ref().map(|origin| &*origin.source)
    }

    /// Whether reading its source again would drop changes that were made by hand.
    pub(crate) fn has_hand_edits(&self) -> bool {
        self.origin.as_ref().is_some_and(|origin| origin.likeness != Likeness::AsRead)
    }

    /// The order, with its names and styles.
    pub fn poset(&self) -> &Arc<Poset> {
        &self.poset
    }

    /// The finished drawing, whichever step is shown.
    pub fn drawing(&self) -> &Arc<Drawing> {
        &self.drawn.drawing
    }

    /// The steps of the last algorithm that ran on it.
    pub fn trace(&self) -> Option<&Arc<Trace>> {
        self.drawn.trace.as_ref().filter(|_| self.exploration.is_none())
    }

    pub(crate) fn exploration(&self) -> Option<&Exploration> {
        self.exploration.as_ref()
    }

    /// The part that is in view, while the poset is being explored.
    pub(crate) fn part_view(&self) -> Option<&PartView> {
        self.exploration().map(Exploration::view)
    }

    /// The poset that its picture shows, steps aside.
    pub(crate) fn shown_poset(&self) -> &Arc<Poset> {
        self.part_view().map_or(&self.poset, |view| &view.poset)
    }

    /// The layouts that are being compared; empty outside the compare view.
    pub fn candidates(&self) -> &[Candidate] {
        &self.drawn.candidates
    }

    pub(crate) fn is_placed_by_hand(&self) -> bool {
        self.drawn.author == Author::Person
    }

    /// Whether `auto` has chosen its drawing, and nobody has changed that since.
    pub(crate) fn is_laid_out_automatically(&self) -> bool {
        self.drawn.author == Author::Auto
    }

    /// The layout that another order gets in this one's place.
    pub(super) fn wanted_layout(&self) -> Layout {
        let drawn = if self.is_laid_out_automatically() { Layout::Auto } else { self.drawing().layout };
        self.exploration().and_then(|walk| walk.owed).unwrap_or(drawn)
    }

    pub(super) fn author(&self) -> Author {
        self.drawn.author
    }

    pub(super) fn room(&self) -> Option<Point> {
        self.drawn.room
    }

    /// The step of the trace that is shown instead of the result, counted from 0.
    pub fn step(&self) -> Option<usize> {
        self.cursor.step.map(StepIndex::index)
    }

    /// The one page of a book that is shown, counted from 0.
    pub fn page(&self) -> Option<usize> {
        self.cursor.page.map(PageIndex::index)
    }

    /// What is selected.
    pub fn selection(&self) -> &Selection {
        &self.cursor.selection
    }

    pub(super) fn wishes(&self) -> &Wishes {
        &self.wishes
    }

    /// What a layered drawing of it must obey.
    pub fn constraints(&self) -> &[Constraint] {
        &self.wishes.constraints
    }

    /// How a layered drawing of it chooses its ranks.
    pub fn ranking(&self) -> Ranking {
        self.wishes.ranking
    }

    /// The elements whose chains an LR search leaves as they are.
    pub fn pinned(&self) -> &[Element] {
        &self.wishes.pinned
    }

    /// Whether a search leaves this chain as it is.
    pub fn is_pinned(&self, chain: &[Element]) -> bool {
        chain.iter().any(|element| self.wishes.pinned.contains(element))
    }

    pub(super) fn added(&self) -> &[Element] {
        &self.added
    }

    /// Whether `makeNFree` has added elements that `retrieve` could drop.
    pub fn has_added_elements(&self) -> bool {
        !self.added.is_empty()
    }
}

/// What is proved. It grows from any thread, and is no change to the sheet.
impl Sheet {
    /// What has been measured so far. [`Self::measure`] waits while this is held.
    pub fn report(&self) -> MutexGuard<'_, Report> {
        self.proofs.lock()
    }

    /// What has been measured so far. Keeping it holds nobody up.
    pub(crate) fn proofs(&self) -> Arc<Report> {
        self.proofs.latest()
    }

    /// Whether what is measured on either sheet shows on both.
    pub(crate) fn shares_proofs_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.proofs, &other.proofs)
    }

    /// Works on a measure, unless it is settled, and adds what it finds to the report.
    pub fn measure(&self, measure: Measure, budget: &Budget) {
        if !self.proofs().is_settled(measure) {
            self.proofs.add(Report::of(&self.poset, measure, budget));
            self.offer_drawing(None);
        }
    }

    /// The extension and the book on screen become the witnesses where they beat what is known. So does a book that has
    /// been `found` for that extension.
    pub(crate) fn offer_drawing(&self, found: Option<&Book>) {
        let drawing = self.drawing();
        let book = drawing.book().into_iter().chain(found).min_by_key(|book| book.page_count());
        let better = self.proofs().of_witnesses(&self.poset, drawing.extension(), book);
        self.proofs.add(better);
    }
}

/// Finding what a command names.
impl Sheet {
    /// The element with this id or, failing that, this label; or the concept of this object or attribute.
    pub(super) fn element(&self, name: &str) -> Result<Element, String> {
        let poset = &self.poset;
        let by_label = || poset.elements().find(|&element| poset.label(element) == name);
        // The empty set's sign is on few keyboards.
        let as_empty_set = || poset.find("∅").filter(|_| name == "{}");
        let has_name = |&concept: &Element| {
            let traits = poset.traits(concept);
            traits.objects.iter().chain(&traits.attributes).any(|own| own == name)
        };
        let as_concept = || poset.elements().find(has_name);
        poset.find(name).or_else(by_label).or_else(as_empty_set).or_else(as_concept).ok_or_else(|| {
            let ids = poset.elements().take(MOST_IDS_FOR_A_HINT).map(|element| poset.id(element));
            format!("{} has no element called {name}{}", self.name, words::did_you_mean(name, ids))
        })
    }

    pub(super) fn elements(&self, names: &[String]) -> Result<Vec<Element>, String> {
        names.iter().map(|name| self.element(name)).collect()
    }

    /// The cover between two elements, which may be named in either order.
    pub(super) fn cover(&self, one: &str, other: &str) -> Result<Cover, String> {
        let first = self.element(one)?;
        let second = self.element(other)?;
        if self.poset.is_cover(first, second) {
            Ok(Cover::new(first, second))
        } else if self.poset.is_cover(second, first) {
            Ok(Cover::new(second, first))
        } else {
            Err(format!("neither of {one} and {other} covers the other"))
        }
    }

    /// The first of a to z, and then a1, a2 and so on, that no element has.
    pub fn unused_name(&self) -> String {
        let letters = ('a'..='z').map(String::from);
        let numbered = (1..).map(|number: u64| format!("a{number}"));
        letters.chain(numbered).find(|name| self.poset.find(name).is_none()).unwrap_or_default()
    }
}

/// What undo needs to know.
impl Sheet {
    /// Whether the two differ in nothing but their cursors and sources.
    pub(super) fn is_same_work(&self, other: &Self) -> bool {
        self.revision == other.revision && self.corner == other.corner
    }

    /// The same sheet without what can be built again, for keeping in the history.
    pub(super) fn without_caches(&self) -> Self {
        Self { poset: Arc::new(self.poset.without_closure()), ..self.clone() }
    }

    pub(super) fn count_memory(&self, footprint: &mut Footprint) {
        self.poset.count_memory(footprint);
        if let Some(as_read) = self.first_source().and_then(|source| source.as_read.as_ref()) {
            as_read.count_memory(footprint);
        }
        if let Some(exploration) = &self.exploration {
            exploration.count_memory(footprint);
        }
        footprint.add(&self.proofs, Proofs::bytes);
        footprint.add(&self.drawn.drawing, Drawing::bytes);
        footprint.add(&self.drawn.candidates, |all| all.iter().map(|candidate| candidate.drawing.bytes()).sum());
        if let Some(trace) = &self.drawn.trace {
            footprint.add(trace, Trace::bytes);
        }
    }
}
