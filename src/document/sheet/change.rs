//! The one way to change a sheet, with the whole table of what each change keeps and drops.
//!
//! | Change | Proofs | Drawing and steps | Wishes | Step | Page | Selection |
//! |---|---|---|---|---|---|---|
//! | `Order` | dropped | dropped | follow their elements | dropped | dropped | dropped |
//! | `Style` | kept, but for reasons that use an old name | restyled | kept | kept | kept | kept, but for a witness that uses an old name |
//! | `Drawing` | kept | replaced | kept | dropped | kept if the book has it | kept |
//! | `Wishes` | kept | kept | replaced | kept | kept | kept |
//! | `Step` | kept | kept | kept | replaced | kept | dropped |
//! | `Selection` | kept | kept | kept | kept if it is a whole drawing | kept | replaced |
//!
//! An exploration is restyled by `Style`, and ended by `Order`, `Drawing` and `Comparison`. Edge labels that were moved
//! by hand go back on their edges when a drawing is made afresh, or the elements get another look. The other changes
//! touch only what they name.

use std::sync::Arc;

use super::proofs::Proofs;
use super::{Author, Cursor, Drawn, Exploration, Likeness, Origin, Revision, Sheet, Wishes, fresh_number};
use crate::document::indices::{PageIndex, StepIndex};
use crate::document::{Candidate, Selection, Source};
use crate::figure::{Faults, Look, room};
use crate::layout::bodies::Form;
use crate::layout::layered::{self, Constraint};
use crate::layout::{Drawing, Point, Trace};
use crate::order::{Element, Lettering, Poset};

pub(in crate::document) enum Change {
    /// Another order, which needs a [`Self::Drawing`] next.
    Order(Poset, Reordering),
    /// The same order and numbering, with other ids, labels, traits or lettering.
    Style(Poset),
    Drawing(Redrawing),
    /// Whose work the drawing is. That lasts until the next [`Self::Drawing`].
    Author(Author),
    /// The drawings of the compare view, or none to leave it.
    Comparison(Vec<Candidate>),
    /// None shows the whole drawing again.
    Exploration(Option<Exploration>),
    Name(String),
    Wishes(Wishes),
    /// The poset is now just what this source gives.
    Source(Source),
    Corner(Option<Point>),
    /// The last step is the result, as is `None`.
    Step(Option<StepIndex>),
    Page(Option<PageIndex>),
    Selection(Selection),
}

/// How a new order is related to the old one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::document) enum Reordering {
    /// Elements with the same ids are the same elements.
    Edited,
    /// As edited, and the elements after the old ones were added to make it N-free.
    MadeNFree,
    TurnedOver,
    /// It is so different that no wish means anything for it.
    Constructed,
}

/// A finished drawing of the sheet's poset.
pub(in crate::document) struct Redrawing {
    pub drawing: Drawing,
    pub trace: Option<Trace>,
    pub scale: Scale,
}

/// How far a new drawing is spread to make room for its labels.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::document) enum Scale {
    /// As far as the last one, so that a small change does not make the picture jump.
    Kept,
    /// As far as it needs.
    Afresh,
    /// By factors that were worked out earlier.
    Known(Option<Point>),
}

impl Sheet {
    /// Makes a change, with all that follows from it. Returns the constraints that the new order rules out, which are
    /// dropped since they would make every later layered drawing fail.
    pub(in crate::document) fn apply(&mut self, change: Change) -> Vec<Constraint> {
        let mut ruled_out = Vec::new();
        match change {
            Change::Order(poset, how) => {
                let poset = poset.lettered(self.poset.lettering());
                self.added = self.added_to(&poset, how);
                self.wishes = self.wishes_for(&poset, how);
                ruled_out = take_impossible(&mut self.wishes.constraints, &poset);
                self.stray_from_source(how);
                self.proofs = Arc::default();
                self.drawn = Drawn { room: self.drawn.room, ..Drawn::blank(&poset) };
                self.exploration = None;
                self.cursor = Cursor::default();
                self.poset = Arc::new(poset.without_stale_edge_styles(&self.added));
                self.revise();
            }
            Change::Style(poset) if poset.has_look_of(&self.poset) => {}
            Change::Style(mut poset) => {
                if poset.lettering().nodes != self.poset.lettering().nodes {
                    poset = poset.without_moved_edge_labels().unwrap_or(poset);
                }
                if !poset.has_ids_of(&self.poset) {
                    self.stray_from_source(Reordering::Edited);
                }
                if !poset.has_names_of(&self.poset) {
                    self.proofs = Arc::new(Proofs::new(self.proofs().without_names()));
                    if matches!(self.cursor.selection, Selection::Witness(_)) {
                        self.cursor.selection = Selection::Nothing;
                    }
                }
                self.drawn = self.drawn.restyled(&self.poset, &poset, self.constraints());
                self.exploration = self.exploration.take().map(|walk| walk.restyled(&poset));
                self.poset = Arc::new(poset);
                self.revise();
            }
            Change::Drawing(Redrawing { drawing, trace, scale }) => {
                if scale == Scale::Afresh
                    && let Some(poset) = self.poset.without_moved_edge_labels()
                {
                    self.poset = Arc::new(poset);
                }
                let room = match scale {
                    Scale::Kept if is_same_kind(self.drawing(), &drawing) || self.drawn.is_blank => self.drawn.room,
                    Scale::Kept | Scale::Afresh => room::for_drawing(&self.poset, &drawing),
                    Scale::Known(room) => room,
                };
                self.drawn = Drawn {
                    drawing: Arc::new(drawing),
                    trace: trace.map(Arc::new),
                    room,
                    is_blank: false,
                    author: Author::Command,
                    candidates: Arc::default(),
                };
                self.exploration = None;
                self.cursor.step = None;
                self.cursor.page = self.cursor.page.filter(|&page| self.has_page(page));
                self.revise();
            }
            Change::Author(author) => self.drawn.author = author,
            Change::Comparison(candidates) => {
                self.drawn.candidates = candidates.into();
                self.exploration = None;
                self.revise();
            }
            Change::Exploration(exploration) => {
                self.exploration = exploration;
                self.drawn.candidates = Arc::default();
                self.cursor.step = None;
                self.revise();
            }
            Change::Name(name) => {
                self.name = name;
                self.revise();
            }
            Change::Wishes(wishes) if wishes == self.wishes => {}
            Change::Wishes(wishes) => {
                self.wishes = wishes;
                self.revise();
            }
            Change::Source(source) => {
                self.origin = Some(Origin { source: Arc::new(source), likeness: Likeness::AsRead });
            }
            Change::Corner(corner) => self.corner = corner,
            Change::Step(step) => {
                self.cursor.step = step.filter(|&step| Some(step) < self.last_step());
                // A step has things of its own to point at.
                self.cursor.selection = Selection::Nothing;
            }
            Change::Page(page) => self.cursor.page = page.filter(|&page| self.has_page(page)),
            Change::Selection(selection) => {
                // A step that is only half a drawing cannot show a selection.
                if self.frame(self.step()).is_some_and(|frame| !frame.is_whole()) {
                    self.cursor.step = None;
                }
                self.cursor.selection = selection;
            }
        }
        ruled_out
    }

    fn revise(&mut self) {
        self.revision = Revision(fresh_number());
    }

    /// The step that shows the result, if steps are recorded.
    pub(crate) fn last_step(&self) -> Option<StepIndex> {
        self.trace().map(|trace| StepIndex::new(trace.len() - 1))
    }

    fn has_page(&self, page: PageIndex) -> bool {
        self.drawing().book().is_some_and(|book| page.index() < book.page_count())
    }

    fn twins_in(&self, poset: &Poset, elements: &[Element]) -> Vec<Element> {
        elements.iter().filter_map(|&element| poset.find(self.poset.id(element))).collect()
    }

    fn added_to(&self, poset: &Poset, how: Reordering) -> Vec<Element> {
        let mut added = self.twins_in(poset, &self.added);
        if how == Reordering::MadeNFree {
            added.extend(poset.elements().skip(self.poset.len()));
        }
        added
    }

    /// Its wishes, as far as they mean anything for another order.
    pub(in crate::document) fn wishes_for(&self, poset: &Poset, how: Reordering) -> Wishes {
        let mut wishes = Wishes { ranking: self.wishes.ranking, ..Wishes::default() };
        match how {
            Reordering::Edited | Reordering::MadeNFree => {
                let twin = |element| poset.find(self.poset.id(element));
                wishes.constraints = self.constraints().iter().filter_map(|old| old.mapped(twin)).collect();
                wishes.pinned = self.twins_in(poset, self.pinned());
            }
            Reordering::TurnedOver => {
                let top_rank = poset.height().saturating_sub(1) as u32;
                wishes.constraints = self.constraints().iter().map(|old| turned_over(old, top_rank)).collect();
            }
            Reordering::Constructed => {}
        }
        wishes
    }

    fn stray_from_source(&mut self, how: Reordering) {
        let Some(origin) = &mut self.origin else { return };
        match how {
            Reordering::Edited | Reordering::MadeNFree => origin.likeness = origin.likeness.max(Likeness::Edited),
            // The source can be read the other way up, so nothing would be lost.
            Reordering::TurnedOver => Arc::make_mut(&mut origin.source).turn_over(),
            Reordering::Constructed => origin.likeness = Likeness::Derived,
        }
    }
}

/// Chains, spines and free drawings are spread by different rules, so one's spread says nothing about another's.
fn is_same_kind(one: &Drawing, other: &Drawing) -> bool {
    one.chains().is_some() == other.chains().is_some() && one.book().is_some() == other.book().is_some()
}

impl Drawn {
    /// The same drawings and steps, with circles and spacing that suit the new labels. The picture stays as it is unless
    /// they have another lettering, or would be in each other's way.
    fn restyled(&self, old: &Poset, new: &Poset, constraints: &[Constraint]) -> Self {
        let mut drawn = self.clone();
        if let Some(drawing) = self.drawing.restyled(old, new) {
            drawn.drawing = Arc::new(drawing);
        }
        let is_relettered = Lettering { nodes: new.lettering().nodes, ..old.lettering() } != new.lettering()
            || Form::of(old) != Form::of(new);
        let rows_need_room = self.drawing.is_layered() && !new.has_edge_labels_of(old);
        if !self.is_blank
            && (is_relettered
                || rows_need_room
                || (!new.has_sizes_of(old) && drawn.faults(new).exceed(self.faults(old))))
        {
            if self.author != Author::Person
                && let Some(refitted) = layered::refitted(new, &drawn.drawing, constraints)
            {
                drawn.drawing = Arc::new(refitted);
            }
            drawn.room = room::for_drawing(new, &drawn.drawing);
        }
        if let Some(trace) = &self.trace {
            drawn.trace = Some(Arc::new(trace.restyled(old, new).ending_on(&drawn.drawing)));
        }
        drawn.candidates = self.candidates.iter().map(|candidate| candidate.restyled(old, new)).collect();
        drawn
    }

    fn faults(&self, poset: &Poset) -> Faults {
        let spread = room::spread(poset, &self.drawing, self.room, Look::default());
        room::faults(poset, &self.drawing.stretched(spread), Look::default())
    }
}

fn turned_over(constraint: &Constraint, top_rank: u32) -> Constraint {
    let mut turned = constraint.clone();
    match &mut turned {
        Constraint::Vertical(chain) => chain.reverse(),
        Constraint::Pinned { rank, .. } => *rank = top_rank.saturating_sub(*rank),
        _ => {}
    }
    turned
}

fn take_impossible(constraints: &mut Vec<Constraint>, poset: &Poset) -> Vec<Constraint> {
    if constraints.is_empty() {
        return Vec::new();
    }
    let possible = layered::still_possible(poset, constraints);
    constraints.extract_if(.., |constraint| !possible.contains(constraint)).collect()
}
