//! The steps of an algorithm as scenes on one page, for a GIF, numbered frames or the pages of a PDF.

use std::sync::Arc;

use super::Export;
use crate::document::{Document, Picture, Sheet};
use crate::figure::prose::{self, Paragraph};
use crate::figure::{Diagram, LabelPlaces, Role, Scene};
use crate::layout::{Note, Point, Rect};
use crate::search::Budget;

const CAPTION_SIZE: f64 = 14.0;
/// Between a diagram and its caption, in pixels.
const CAPTION_GAP: f64 = 18.0;
/// A caption is wrapped to the diagram's width, but not to less than this.
const LEAST_CAPTION_WIDTH: f64 = 360.0;
const CODE_SIZE: f64 = 12.0;
const CODE_WIDTH: f64 = 260.0;
const CODE_GAP: f64 = 28.0;

/// A GIF slides from step to step only as far as it stays under this many frames.
const MOST_FRAMES: usize = 400;
const MOST_FRAMES_A_STEP: usize = 7;

/// How long each kind of frame stays, in hundredths of a second.
const SLIDING_DELAY: u16 = 5;
const STEP_DELAY: u16 = 80;
const RESULT_DELAY: u16 = 250;
/// A step stays until its caption is read, at twenty characters a second.
const DELAY_PER_CHARACTER: u16 = 5;
const MOST_CHARACTERS_READ: usize = 200;

/// How a film gets from one step to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Motion {
    Jumps,
    Slides,
}

struct Shot<'a> {
    scene: Scene,
    note: &'a Note,
    delay: u16,
}

impl Document {
    /// Each scene with its caption under it, and the hundredths of a second that it stays.
    pub(super) fn film(
        &self,
        sheet: &Sheet,
        export: &Export,
        motion: Motion,
        budget: &Budget,
    ) -> Result<Vec<(Scene, u16)>, String> {
        let sheet = &export.lettered(sheet);
        let mut shots = self.shots(sheet, export, motion, budget)?;
        if export.code {
            let diagrams = around(&shots);
            let corner = Point::new(diagrams.max.x + CODE_GAP, diagrams.min.y);
            for shot in &mut shots {
                prose::add_listing(shot.note, corner, CODE_WIDTH, CODE_SIZE, &mut shot.scene);
            }
        }
        let stage = around(&shots);
        for shot in &mut shots {
            let caption = Paragraph::plain(&shot.note.caption, CAPTION_SIZE, stage.size().x.max(LEAST_CAPTION_WIDTH));
            caption.balanced().add_centred(
                Point::new(stage.centre().x, stage.max.y + CAPTION_GAP),
                Role::Ink,
                &mut shot.scene,
            );
        }
        let page = around(&shots);
        let mut frames = Vec::with_capacity(shots.len());
        for mut shot in shots {
            shot.scene.reserve(page);
            let scene = export.finish(shot.scene);
            export.check_width(&scene)?;
            frames.push((scene, shot.delay));
        }
        Ok(frames)
    }

    fn shots<'a>(
        &self,
        sheet: &'a Sheet,
        export: &Export,
        motion: Motion,
        budget: &Budget,
    ) -> Result<Vec<Shot<'a>>, String> {
        let trace = sheet.trace().ok_or("no steps are recorded for this drawing; try layout lr-thesis")?;
        let frames_a_step = match motion {
            Motion::Slides => (MOST_FRAMES / trace.len()).min(MOST_FRAMES_A_STEP),
            Motion::Jumps => 1,
        };
        let mut shots = Vec::new();
        let mut earlier: Option<Picture> = None;
        let mut earlier_places = None;
        for (step, note) in trace.notes().enumerate() {
            budget.check().map_err(|stopped| stopped.to_string())?;
            let picture = export.picture(sheet, Some(step), self.settings());
            let moved_from = earlier.as_ref().filter(|earlier| earlier.drawing.positions != picture.drawing.positions);
            // Placing the labels is the slow part, and many steps only light something up.
            let places = match earlier_places.take() {
                Some(places) if earlier.as_ref().is_some_and(|earlier| has_same_geometry(earlier, &picture)) => places,
                _ => picture.diagram().label_places(),
            };
            if let Some(earlier) = moved_from {
                for frame in 1..frames_a_step {
                    let scene = on_the_way(earlier, &picture, &places, frame as f64 / frames_a_step as f64);
                    shots.push(Shot { scene, note, delay: SLIDING_DELAY });
                }
            }
            let reading = note.caption.chars().count().min(MOST_CHARACTERS_READ) as u16 * DELAY_PER_CHARACTER;
            let delay = reading.max(if step + 1 == trace.len() { RESULT_DELAY } else { STEP_DELAY });
            shots.push(Shot { scene: picture.diagram().scene_with(&places), note, delay });
            earlier = Some(picture);
            earlier_places = Some(places);
        }
        Ok(shots)
    }
}

fn has_same_geometry(one: &Picture, other: &Picture) -> bool {
    Arc::ptr_eq(&one.poset, &other.poset)
        && one.drawing == other.drawing
        && one.diagram().arrows() == other.diagram().arrows()
}

/// The scene once a share of the time between two pictures has passed. The elements start and stop gently.
fn on_the_way(from: &Picture, to: &Picture, places: &LabelPlaces, share: f64) -> Scene {
    let eased = share * share * (3.0 - 2.0 * share);
    let drawing = to.drawing.coming_from(&from.drawing, eased);
    Diagram::new(&to.poset, &drawing, to.look, &to.marks).scene_with(places)
}

fn around(shots: &[Shot]) -> Rect {
    shots.iter().map(|shot| shot.scene.bounds()).reduce(Rect::union).unwrap_or_default()
}
