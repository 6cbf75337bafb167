//! A sheet's scene, kept between frames. Whenever its picture changes, the elements slide to their new places.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::slide::{MOST_TO_SLIDE, Slide, Snapshot};
use crate::document::exploring::MOST_TO_READ;
use crate::document::indices::StepIndex;
use crate::document::sheet::Revision;
use crate::document::{Picture, Selection, Settings, Sheet};
use crate::figure::{Diagram, LabelPlaces, Scene, scene_from_drawing};
use crate::layout::{Point, Rect};

/// A step that reaches no more than this many pixels beyond the finished drawing does not move the view.
const OVERHANG: f64 = 24.0;
/// A phase whose steps would fill less than this share of the view gets a view of its own.
const LEAST_SHARE_OF_VIEW: f64 = 0.55;

/// The room that a phase of an algorithm takes, so that the view holds still while it lasts.
struct Stage {
    steps: RangeInclusive<usize>,
    bounds: Rect,
}

/// The clock, and how long a slide that starts now would take. Both are in seconds.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub now: f64,
    pub slide_seconds: f64,
}

/// All that the finished drawing's picture depends on.
#[derive(PartialEq)]
struct Basis {
    revision: Revision,
    settings: Settings,
    page: Option<usize>,
}

impl Basis {
    fn of(sheet: &Sheet, settings: &Settings) -> Self {
        Self { revision: sheet.revision(), settings: settings.clone(), page: sheet.page() }
    }
}

/// What else the picture on screen depends on.
#[derive(PartialEq)]
struct Cursor {
    step: Option<StepIndex>,
    /// Whether that is the sheet's own step. One that is only played through shows no selection.
    is_resting: bool,
    selection: Selection,
}

impl Cursor {
    fn of(sheet: &Sheet, step: Option<StepIndex>) -> Self {
        Self { step, is_resting: step.map(StepIndex::index) == sheet.step(), selection: sheet.selection().clone() }
    }
}

/// One sheet's picture and scene.
pub(super) struct Shown {
    basis: Basis,
    cursor: Cursor,
    pub picture: Picture,
    /// Whether the picture is a whole drawing of the sheet's own poset, which commands would carry on from.
    pub is_whole: bool,
    pub places: Arc<LabelPlaces>,
    pub scene: Arc<Scene>,
    /// Of the finished drawing, so that stepping moves neither the view nor the neighbours.
    pub bounds: Rect,
    /// What the view should hold: the step on screen, and mostly the finished drawing too.
    pub reach: Rect,
    stage: Option<Stage>,
    /// Where its scene lies on the canvas, once it has been given a place.
    offset: Option<Point>,
    /// Where it was last heading, and the sheet's own corner then.
    heading: Option<(Point, Option<Point>)>,
    slide: Option<Slide>,
    /// A large poset's picture with a new selection, from a worker.
    coming: Option<Receiver<(Picture, Scene)>>,
}

impl Shown {
    /// Of the finished drawing.
    pub fn new(sheet: &Sheet, settings: &Settings) -> Self {
        let picture = marked_picture(sheet, None, settings);
        let places = picture.diagram().label_places();
        let scene = picture.diagram().scene_with(&places);
        // A witness beside the diagram must not move it.
        let bounds = match picture.marks.aside {
            Some(_) => unmarked_picture(sheet, settings).diagram().scene_with(&places).bounds(),
            None => scene.bounds(),
        };
        Self {
            basis: Basis::of(sheet, settings),
            cursor: Cursor::of(sheet, None),
            picture,
            is_whole: true,
            places: places.into(),
            bounds,
            reach: scene.bounds(),
            scene: scene.into(),
            stage: None,
            offset: None,
            heading: None,
            slide: None,
            coming: None,
        }
    }

    /// Whether it shows the sheet's present drawing, under these settings.
    pub fn is_of(&self, sheet: &Sheet, settings: &Settings) -> bool {
        self.basis == Basis::of(sheet, settings)
    }

    /// Gives way to a newer one, which takes its place on the canvas.
    pub fn replace_by(&mut self, newer: Self) {
        *self = Self { offset: self.offset, heading: self.heading, ..newer };
    }

    /// Where its scene lies on the canvas.
    pub fn offset(&self) -> Point {
        self.offset.unwrap_or_default()
    }

    /// Where a reader would begin: at the element that is explored, at the first chain, or else at the top. A picture so large that a readable part of it
    /// would say nothing has no such place.
    pub fn start(&self, sheet: &Sheet) -> Option<Point> {
        if let Some(&centre) = sheet.part_view().and_then(|view| view.centres.first()) {
            return self.place_of(sheet.poset().id(centre));
        }
        let Picture { poset, drawing, look, .. } = &self.picture;
        if (poset.len() > MOST_TO_READ && sheet.part_view().is_none()) || !look.labels {
            return None;
        }
        let start = match drawing.chains() {
            Some(_) => Some(drawing.bounds().min),
            None => drawing.positions.iter().copied().max_by(|a, b| a.y.total_cmp(&b.y)),
        };
        start.map(scene_from_drawing)
    }

    /// Where the element with this id is in the scene, if the picture has it.
    pub fn place_of(&self, id: &str) -> Option<Point> {
        let drawn = self.picture.poset.find(id)?;
        Some(scene_from_drawing(self.picture.drawing.positions[drawn]))
    }

    /// Takes note of its place among the sheets. Returns how far that has moved because a picture has changed its size,
    /// and not because the sheet was put elsewhere.
    pub fn drift_to(&mut self, target: Point, corner: Option<Point>) -> Point {
        match self.heading.replace((target, corner)) {
            Some((earlier, earlier_corner)) if earlier_corner == corner => target - earlier,
            _ => Point::ZERO,
        }
    }

    /// Moves the scene at once.
    pub fn jump(&mut self, by: Point) {
        self.offset = self.offset.map(|offset| offset + by);
    }

    /// Moves the scene a share `pull` of the way to `target`, or all of it if that is `near`. Says whether there is
    /// further to go.
    pub fn approach(&mut self, target: Point, pull: f64, near: f64) -> bool {
        match self.offset {
            Some(offset) if offset.distance(target) > near => {
                self.offset = Some(offset.towards(target, pull));
                true
            }
            _ => {
                self.offset = Some(target);
                false
            }
        }
    }

    /// Brings the scene up to date, and says whether it is still moving.
    pub fn update(&mut self, sheet: &Sheet, step: Option<StepIndex>, settings: &Settings, timing: Timing) -> bool {
        let is_redrawn = !self.is_of(sheet, settings);
        let cursor = Cursor::of(sheet, step);
        if is_redrawn || self.cursor != cursor {
            let stays_on_result = !is_redrawn && step.is_none() && self.cursor.step.is_none();
            if stays_on_result && sheet.shown_poset().len() > MOST_TO_SLIDE {
                self.mark_in_background(sheet, settings);
            } else {
                let before = self.snapshot(timing.now);
                if is_redrawn {
                    self.replace_by(Self::new(sheet, settings));
                }
                if !is_redrawn || step.is_some() {
                    self.go_to(sheet, step, settings);
                }
                self.update_reach(sheet, step, settings);
                self.slide =
                    before.and_then(|old| Slide::between(old, &self.picture, timing.now, timing.slide_seconds));
            }
            self.cursor = cursor;
        }
        if step.is_none() {
            // It may have been taken for outdated, by a change that has been undone since.
            self.is_whole = true;
        }
        self.advance_slide(timing.now);
        self.collect_marked();
        self.slide.is_some() || self.coming.is_some()
    }

    /// `None` for a picture that is too large to slide from.
    fn snapshot(&self, now: f64) -> Option<Snapshot> {
        if self.picture.poset.len() > MOST_TO_SLIDE {
            return None;
        }
        let drawing = match &self.slide {
            Some(slide) => slide.drawing_at(&self.picture.drawing, now),
            None => self.picture.drawing.clone(),
        };
        Some(Snapshot { poset: self.picture.poset.clone(), drawing })
    }

    /// Shows another step or selection of the same drawing.
    fn go_to(&mut self, sheet: &Sheet, step: Option<StepIndex>, settings: &Settings) {
        let picture = marked_picture(sheet, step, settings);
        let has_moved = picture.drawing.positions != self.picture.drawing.positions;
        let has_other_arrows = picture.diagram().arrows() != self.picture.diagram().arrows();
        if has_moved || has_other_arrows || !Arc::ptr_eq(&picture.poset, &self.picture.poset) {
            self.places = picture.diagram().label_places().into();
        }
        self.scene = picture.diagram().scene_with(&self.places).into();
        self.picture = picture;
        self.is_whole = match (sheet.trace(), step) {
            (Some(trace), Some(step)) => trace.frame(step.index()).is_whole(),
            _ => true,
        };
        self.coming = None;
    }

    fn update_reach(&mut self, sheet: &Sheet, step: Option<StepIndex>, settings: &Settings) {
        let mut wanted = self.scene.bounds();
        let mut has_own_scale = false;
        if let Some((trace, step)) = sheet.trace().zip(step) {
            has_own_scale = trace.notes().nth(step.index()).is_some_and(|note| note.is_to_measure);
            let steps = trace.phase_of(step.index());
            if self.stage.as_ref().is_none_or(|stage| stage.steps != steps) {
                let [first, last] = [*steps.start(), *steps.end()]
                    .map(|step| sheet.picture(Some(step), settings, false).diagram().scene().bounds());
                self.stage = Some(Stage { steps, bounds: first.union(last) });
            }
            if let Some(stage) = &mut self.stage {
                stage.bounds = stage.bounds.union(wanted);
                wanted = stage.bounds;
            }
        }
        let both = self.bounds.union(wanted);
        let allowed = self.bounds.grown(OVERHANG);
        let area = |rect: Rect| rect.size().x * rect.size().y;
        self.reach = if has_own_scale || (step.is_some() && area(wanted) < LEAST_SHARE_OF_VIEW * area(both)) {
            wanted
        } else if allowed.union(both) == allowed {
            self.bounds
        } else {
            both
        };
    }

    fn advance_slide(&mut self, now: f64) {
        let Some(slide) = &self.slide else { return };
        let Picture { poset, drawing, look, marks, .. } = &self.picture;
        self.scene = Diagram::new(poset, &slide.drawing_at(drawing, now), *look, marks).scene_with(&self.places).into();
        if slide.is_over(now) {
            self.slide = None;
        }
    }

    fn mark_in_background(&mut self, sheet: &Sheet, settings: &Settings) {
        let (sender, receiver) = channel();
        let sheet = sheet.clone();
        let settings = settings.clone();
        let places = self.places.clone();
        std::thread::spawn(move || {
            let picture = marked_picture(&sheet, None, &settings);
            let scene = picture.diagram().scene_with(&places);
            // The scene keeps these, so the window's thread need not work them out.
            scene.reaches();
            let _ = sender.send((picture, scene));
        });
        self.coming = Some(receiver);
    }

    fn collect_marked(&mut self) {
        let Some(coming) = &self.coming else { return };
        match coming.try_recv() {
            Ok((picture, scene)) => {
                self.reach = self.bounds.union(scene.bounds());
                self.picture = picture;
                self.scene = scene.into();
                self.coming = None;
            }
            Err(TryRecvError::Disconnected) => self.coming = None,
            Err(TryRecvError::Empty) => {}
        }
    }
}

/// With the selection and the crossing dots.
fn marked_picture(sheet: &Sheet, step: Option<StepIndex>, settings: &Settings) -> Picture {
    sheet.picture(step.map(StepIndex::index), settings, true)
}

fn unmarked_picture(sheet: &Sheet, settings: &Settings) -> Picture {
    sheet.picture(None, settings, false)
}
