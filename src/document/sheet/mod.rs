use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Candidate, Selection, Session, Settings, Source};
use crate::figure::{self, Diagram, Look, Marks, Role, Scene, UNIT};
use crate::layout::layered::{self, Constraint, Ranking};
use crate::layout::{Drawing, Extra, Frame, Point, Rect, Tone, Trace};
use crate::measure::{Measure, Report};
use crate::order::{Element, Poset};
use crate::search::Budget;

const TITLE_SIZE: f64 = 14.0;

/// Tells sheets apart, through every change to them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SheetId(u64);

/// One poset on the canvas.
#[derive(Debug, Clone)]
pub struct Sheet {
    pub(super) id: SheetId,
    pub(super) name: String,
    pub(super) source: Option<Source>,
    pub(super) poset: Arc<Poset>,
    pub(super) drawing: Arc<Drawing>,
    pub(super) trace: Option<Arc<Trace>>,
    /// The step of the trace that is shown instead of the result.
    pub(super) step: Option<usize>,
    /// Its bottom left on the canvas, if it is not right of the sheet before it.
    pub(super) corner: Option<Point>,
    pub(super) selection: Selection,
    /// The one page of a book that is shown.
    pub(super) page: Option<usize>,
    /// The spreading that its labels were found to need, where that is not worked out from them alone.
    pub(super) room: Option<Point>,
    /// For the layered layout.
    pub(super) ranking: Ranking,
    pub(super) constraints: Vec<Constraint>,
    pub(super) candidates: Arc<[Candidate]>,
    /// A search leaves their chains as they are.
    pub(super) pinned: Vec<Element>,
    /// The elements that were added to make it N-free.
    pub(super) added: Vec<Element>,
    /// It belongs to `poset` and is replaced with it, so a late result for an earlier poset lands nowhere.
    report: Arc<Mutex<Report>>,
}

/// What a sheet shows, at the document's spacing.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Picture {
    pub poset: Arc<Poset>,
    pub drawing: Drawing,
    pub look: Look,
    pub marks: Marks,
}

impl Picture {
    pub fn diagram(&self) -> Diagram<'_> {
        Diagram::new(&self.poset, &self.drawing, self.look, &self.marks)
    }
}

impl Sheet {
    pub(super) fn new(name: String, poset: Arc<Poset>, drawing: Drawing) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self {
            id: SheetId(NEXT_ID.fetch_add(1, Relaxed)),
            name,
            source: None,
            poset,
            drawing: Arc::new(drawing),
            trace: None,
            step: None,
            corner: None,
            selection: Selection::Nothing,
            page: None,
            room: None,
            ranking: Ranking::default(),
            constraints: Vec::new(),
            candidates: Arc::default(),
            pinned: Vec::new(),
            added: Vec::new(),
            report: Arc::default(),
        }
    }

    pub fn id(&self) -> SheetId {
        self.id
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn source(&self) -> Option<&Source> {
        self.source.as_ref()
    }

    pub fn poset(&self) -> &Arc<Poset> {
        &self.poset
    }

    pub fn drawing(&self) -> &Arc<Drawing> {
        &self.drawing
    }

    /// The steps of the last algorithm that ran on it.
    pub fn trace(&self) -> Option<&Arc<Trace>> {
        self.trace.as_ref()
    }

    pub fn step(&self) -> Option<usize> {
        self.step
    }

    pub fn page(&self) -> Option<usize> {
        self.page
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// What has been measured so far.
    pub fn report(&self) -> MutexGuard<'_, Report> {
        self.report.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Works on a measure, unless it is settled, and adds what it finds to the report.
    pub fn measure(&self, measure: Measure, budget: &Budget) {
        if !self.report().is_settled(measure) {
            let found = Report::of(&self.poset, measure, budget);
            self.report().merge(found);
        }
    }

    pub(super) fn redraw(&mut self, drawing: Drawing, trace: Option<Trace>) {
        self.candidates = Arc::default();
        self.page = self.page.filter(|&page| drawing.book().is_some_and(|book| page < book.page_count()));
        (self.drawing, self.trace, self.step) = (Arc::new(drawing), trace.map(Arc::new), None);
    }

    /// Gives it another poset, which needs a drawing next. What refers to elements follows them by their ids.
    pub(super) fn replace_poset(&mut self, poset: Poset) {
        let follow =
            |elements: &[Element]| elements.iter().filter_map(|&element| poset.find(self.poset.id(element))).collect();
        (self.pinned, self.added) = (follow(&self.pinned), follow(&self.added));
        self.constraints =
            self.constraints.iter().filter_map(|c| c.mapped(|element| poset.find(self.poset.id(element)))).collect();
        (self.selection, self.report) = Default::default();
        self.redraw(Drawing::blank(&poset), None);
        self.poset = Arc::new(poset);
    }

    /// Gives it the same order with other labels or traits.
    pub(super) fn restyle(&mut self, poset: Poset) {
        let mut drawing = Drawing::clone(&self.working_drawing());
        if drawing.radius == Drawing::radius_for(&self.poset) {
            drawing.radius = Drawing::radius_for(&poset);
        }
        // Posets that differ only in traits are equal, and their labels need the same room.
        if self.room.is_some() && poset != *self.poset {
            self.room = figure::least_room(&poset, &drawing).or(self.room);
        }
        self.poset = Arc::new(poset);
        self.redraw(drawing, None);
    }

    /// Their reasons speak of elements by name.
    pub(super) fn forget_measures(&mut self) {
        self.report = Arc::default();
    }

    /// After a change to the order. They would make every later layered drawing fail.
    pub(super) fn drop_impossible_constraints(&mut self, session: &Session) {
        if self.constraints.is_empty() {
            return;
        }
        let kept = layered::still_possible(&self.poset, &self.constraints);
        for dropped in self.constraints.iter().filter(|constraint| !kept.contains(constraint)) {
            session.note(format!("dropped the constraint that {}", dropped.describe(&self.poset)));
        }
        self.constraints = kept;
    }

    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    pub fn ranking(&self) -> Ranking {
        self.ranking
    }

    pub fn pinned(&self) -> &[Element] {
        &self.pinned
    }

    /// Whether a search leaves this chain as it is.
    pub fn is_pinned(&self, chain: &[Element]) -> bool {
        chain.iter().any(|element| self.pinned.contains(element))
    }

    pub fn has_added_elements(&self) -> bool {
        !self.added.is_empty()
    }

    fn frame(&self, step: Option<usize>) -> Option<Frame> {
        Some(self.trace.as_ref()?.frame(step?))
    }

    /// The drawing that a command carries on from: the step that is shown, if that is a whole drawing of the poset.
    pub fn working_drawing(&self) -> Arc<Drawing> {
        self.frame(self.step)
            .filter(Frame::is_whole)
            .map_or_else(|| self.drawing.clone(), |frame| Arc::new(frame.drawing))
    }

    /// The factors by which the picture spreads the drawing's columns and rows.
    pub fn spacing(&self, settings: &Settings) -> Point {
        // A spine has its labels beside it, and is long enough as it is.
        let room = if self.drawing.book().is_some() {
            Point::new(1.0, 1.0)
        } else {
            self.room
                .filter(|_| !settings.look.full)
                .unwrap_or_else(|| figure::room_for_labels(&self.poset, settings.look.full))
        };
        room.stretched(settings.range * UNIT.recip())
    }

    /// The picture at a step of the trace, or of the result. `marked` adds the selection and the crossing dots.
    pub fn picture(&self, step: Option<usize>, settings: &Settings, marked: bool) -> Picture {
        let (frame, spacing) = (self.frame(step), self.spacing(settings));
        let drawing = frame.as_ref().map_or(&*self.drawing, |frame| &frame.drawing).stretched(spacing);
        let mut marks = Marks { crossings: marked && settings.crossing_dots, ..Marks::default() };
        marks.page = self.page;
        marks.added = self.added.iter().map(|element| element.index()).collect();
        let held = self
            .constraints
            .iter()
            .filter_map(|c| if let Constraint::Pinned { element, .. } = c { Some(element) } else { None });
        marks.pinned = self
            .pinned
            .iter()
            .chain(held.filter(|_| drawing.crossings_at_first().is_some()))
            .filter(|_| marked)
            .map(|element| element.index())
            .collect();
        let shows_selection = marked && self.selection != Selection::Nothing && step == self.step;
        match &frame {
            Some(frame) if !(shows_selection && frame.is_whole()) => marks.mark_step(&frame.note),
            _ if marked => self.selection.mark(&self.poset, &drawing, &mut marks),
            _ => {}
        }
        marks.extras.iter_mut().for_each(|extra| extra.stretch(spacing));
        if let Some(found) = drawing.dominance().filter(|_| settings.look.inserted && frame.is_none()) {
            marks.extras.extend(found.inserted.iter().map(|pair| Extra::Link(pair.lower, pair.upper, Tone::Focus)));
        }
        let poset = frame.and_then(|frame| frame.note.poset).unwrap_or_else(|| self.edges_of(&drawing));
        Picture { poset, drawing, look: settings.look, marks }
    }

    /// The poset whose covers are the edges of one of its drawings.
    pub(super) fn edges_of(&self, drawing: &Drawing) -> Arc<Poset> {
        match drawing.structure {
            crate::layout::Structure::WithImplied => Arc::new(self.poset.with_implied_edges()),
            _ => self.poset.clone(),
        }
    }

    pub(super) fn title_width(&self) -> f64 {
        figure::font::measure(&self.name, TITLE_SIZE).x
    }

    /// Its name, under a scene with these bounds.
    pub fn title(&self, bounds: Rect, role: Role) -> Scene {
        let mut scene = Scene::default();
        let x = bounds.min.x + bounds.size().x.max(self.title_width()) / 2.0;
        scene.write(&self.name, Point::new(x, bounds.max.y + 22.0), TITLE_SIZE, role);
        scene
    }

    /// The element with this id or, failing that, this label.
    pub(super) fn element(&self, name: &str) -> Result<Element, String> {
        let poset = &self.poset;
        poset.find(name).or_else(|| poset.elements().find(|&element| poset.label(element) == name)).ok_or_else(|| {
            let hint = crate::words::did_you_mean(name, poset.elements().take(5000).map(|element| poset.id(element)));
            format!("{} has no element called {name}{hint}", self.name)
        })
    }

    pub(super) fn elements(&self, names: &[String]) -> Result<Vec<Element>, String> {
        names.iter().map(|name| self.element(name)).collect()
    }

    /// Roughly the memory that it shares with none of `others`.
    pub(super) fn bytes_not_in(&self, others: &[Self]) -> usize {
        let own = |shared: fn(&Self, &Self) -> bool| usize::from(!others.iter().any(|other| shared(self, other)));
        let poset = 80 * self.poset.len() + 8 * self.poset.cover_count();
        let drawing = 32 * self.poset.len() + self.trace.as_ref().map_or(0, |trace| trace.bytes());
        poset * own(|a, b| Arc::ptr_eq(&a.poset, &b.poset)) + drawing * own(|a, b| Arc::ptr_eq(&a.drawing, &b.drawing))
    }
}
