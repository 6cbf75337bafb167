//! A sheet's scene, kept between frames. Whenever its picture changes, the elements slide to their new places.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use crate::document::{Picture, Selection, Settings, Sheet};
use crate::figure::{Diagram, LabelPlaces, Scene};
use crate::layout::{Drawing, Point, Rect};
use crate::order::Element;

/// Larger posets jump, since their scene cannot be rebuilt for every frame.
const MOST_TO_SLIDE: usize = 1_500;

/// All that a picture depends on.
struct Version {
    drawing: Arc<Drawing>,
    step: Option<usize>,
    resting: bool,
    selection: Selection,
    settings: Settings,
    page: Option<usize>,
    pinned: Vec<Element>,
}

struct Slide {
    from: Drawing,
    start: f64,
    seconds: f64,
}

pub(super) struct Shown {
    version: Version,
    pub picture: Picture,
    pub places: Arc<LabelPlaces>,
    /// A large poset's picture with a new selection, from a worker.
    coming: Option<Receiver<(Picture, Scene)>>,
    slide: Option<Slide>,
    pub scene: Arc<Scene>,
    /// Of the finished drawing, so that stepping moves neither the view nor the neighbours.
    pub bounds: Rect,
    /// Of the finished drawing and the step on screen.
    pub reach: Rect,
    /// Where its scene lies on the canvas.
    pub offset: Option<Point>,
}

impl Shown {
    pub fn new(sheet: &Sheet, settings: &Settings) -> Self {
        let picture = sheet.picture(None, settings, true);
        let places = picture.diagram().label_places();
        let scene = picture.diagram().scene_with(&places);
        // A witness beside the diagram must not move it.
        let bounds = match picture.marks.aside {
            Some(_) => sheet.picture(None, settings, false).diagram().scene_with(&places).bounds(),
            None => scene.bounds(),
        };
        let (drawing, selection) = (sheet.drawing().clone(), sheet.selection().clone());
        let version = Version {
            drawing,
            step: None,
            resting: sheet.step().is_none(),
            selection,
            settings: settings.clone(),
            page: sheet.page(),
            pinned: sheet.pinned().to_vec(),
        };
        Self {
            version,
            picture,
            places: places.into(),
            coming: None,
            slide: None,
            bounds,
            reach: scene.bounds(),
            scene: scene.into(),
            offset: None,
        }
    }

    fn progress(&self, now: f64) -> Option<(&Drawing, f64)> {
        let slide = self.slide.as_ref()?;
        let t = (now - slide.start) / slide.seconds;
        (t < 1.0).then_some((&slide.from, t * t * (3.0 - 2.0 * t)))
    }

    fn drawing_at(&self, now: f64) -> Drawing {
        let target = &self.picture.drawing;
        self.progress(now).map_or_else(|| target.clone(), |(from, t)| target.coming_from(from, t))
    }

    /// Brings the scene up to date, and says whether it is still moving.
    pub fn update(&mut self, sheet: &Sheet, step: Option<usize>, settings: &Settings, now: f64, seconds: f64) -> bool {
        let old = &self.version;
        let redrawn = !Arc::ptr_eq(&old.drawing, sheet.drawing())
            || old.settings != *settings
            || old.page != sheet.page()
            || old.pinned != sheet.pinned();
        let resting = step == sheet.step();
        let changed = redrawn || old.step != step || old.resting != resting || old.selection != *sheet.selection();
        if changed && !redrawn && step.is_none() && old.step.is_none() && sheet.poset().len() > MOST_TO_SLIDE {
            (self.version.resting, self.version.selection) = (resting, sheet.selection().clone());
            self.mark_in_background(sheet, settings);
        } else if changed {
            self.coming = None;
            let from = self.drawing_at(now);
            if redrawn {
                *self = Self { offset: self.offset, ..Self::new(sheet, settings) };
            }
            if !redrawn || step.is_some() {
                let picture = sheet.picture(step, settings, true);
                if picture.drawing.positions != self.picture.drawing.positions
                    || !Arc::ptr_eq(&picture.poset, &self.picture.poset)
                {
                    self.places = picture.diagram().label_places().into();
                }
                self.scene = picture.diagram().scene_with(&self.places).into();
                self.picture = picture;
            }
            let both = self.bounds.union(self.scene.bounds());
            self.reach =
                if self.bounds.grown(24.0).union(both) == self.bounds.grown(24.0) { self.bounds } else { both };
            (self.version.step, self.version.resting, self.version.selection) =
                (step, resting, sheet.selection().clone());
            let moves = seconds > 0.0
                && from.positions != self.picture.drawing.positions
                && from.positions.len() <= MOST_TO_SLIDE;
            self.slide = moves.then_some(Slide { from, start: now, seconds });
        }
        if self.slide.is_some() {
            let (drawing, Picture { poset, look, marks, .. }) = (self.drawing_at(now), &self.picture);
            self.scene = Diagram::new(poset, &drawing, *look, marks).scene_with(&self.places).into();
            if self.progress(now).is_none() {
                self.slide = None;
            }
        }
        match self.coming.as_ref().map(Receiver::try_recv) {
            Some(Ok((picture, scene))) => {
                (self.reach, self.picture, self.scene) = (self.bounds.union(scene.bounds()), picture, scene.into());
                self.coming = None;
            }
            Some(Err(TryRecvError::Disconnected)) => self.coming = None,
            _ => {}
        }
        self.slide.is_some() || self.coming.is_some()
    }

    fn mark_in_background(&mut self, sheet: &Sheet, settings: &Settings) {
        let ((sender, receiver), sheet, settings, places) =
            (channel(), sheet.clone(), settings.clone(), self.places.clone());
        std::thread::spawn(move || {
            let picture = sheet.picture(None, &settings, true);
            let scene = picture.diagram().scene_with(&places);
            scene.reaches();
            let _ = sender.send((picture, scene));
        });
        self.coming = Some(receiver);
    }
}
