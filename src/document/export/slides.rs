//! A lesson as pages: one for each slide, or for each of its steps.

use super::{Export, in_their_places};
use crate::document::state::State;
use crate::document::{Document, Sheet};
use crate::figure::prose::{self, Paragraph};
use crate::figure::{Role, Scene};
use crate::layout::{Note, Point, Rect};
use crate::search::Budget;

// A page is laid out in these units. It is then sized so that its diagram fills its place.
const PAGE: Point = Point::new(960.0, 540.0);
const MARGIN: f64 = 16.0;
const TITLE_SIZE: f64 = 22.0;
const CAPTION_SIZE: f64 = 17.0;
const STEP_SIZE: f64 = 15.0;
const CODE_SIZE: f64 = 14.0;
const CODE_WIDTH: f64 = 270.0;
const STAGE_TOP: f64 = 52.0;
const STAGE_BOTTOM: f64 = 442.0;
/// A small diagram is not blown up beyond this.
const MOST_MAGNIFICATION: f64 = 2.2;
const WIDTH_IN_MILLIMETRES: f64 = 254.0;

impl Document {
    /// The pages of the open lesson, as it was written.
    pub(super) fn lesson_pages(&self, export: &Export, budget: &Budget) -> Result<Vec<Scene>, String> {
        let lesson = self.lesson().ok_or("no lesson is open; try lesson hasse")?;
        let mut pages = Vec::new();
        for (place, slide) in lesson.slides().iter().enumerate() {
            let trace = slide.sheet().ok().and_then(Sheet::trace);
            let steps: Vec<Option<usize>> =
                lesson.steps_of(place).map_or(vec![None], |steps| steps.map(Some).collect());
            for step in steps {
                budget.check().map_err(|stopped| stopped.to_string())?;
                let note = step.and_then(|step| trace?.notes().nth(step));
                let number = format!("{} / {}", place + 1, lesson.slide_count());
                let page = page(diagrams(slide, step, export), slide, note, &number);
                pages.push(
                    Export { width: export.width.or(Some(WIDTH_IN_MILLIMETRES)), font_size: None, ..export.clone() }
                        .finish(page),
                );
            }
        }
        Ok(pages)
    }
}

/// The slide's posets side by side, with the current one at this step.
fn diagrams(slide: &State, step: Option<usize>, export: &Export) -> Scene {
    let export = Export { marked: true, ..export.clone() };
    let scene_of = |(place, sheet): (usize, &Sheet)| {
        let step = if place == slide.current { step } else { sheet.step() };
        export.picture(&export.lettered(sheet), step, &slide.settings).diagram().scene()
    };
    let scenes: Vec<Scene> = slide.sheets.iter().enumerate().map(scene_of).collect();
    in_their_places(&slide.sheets, scenes, (slide.sheets.len() > 1).then_some(Role::Muted))
}

/// Puts the words round the diagrams.
fn page(mut scene: Scene, slide: &State, note: Option<&Note>, number: &str) -> Scene {
    let right = PAGE.x - MARGIN - note.map_or(0.0, |_| CODE_WIDTH + MARGIN);
    let stage = Rect { min: Point::new(MARGIN, STAGE_TOP), max: Point::new(right, STAGE_BOTTOM) };
    let drawn = scene.bounds();
    let unit = (drawn.size().x / stage.size().x).max(drawn.size().y / stage.size().y).max(MOST_MAGNIFICATION.recip());
    let at = |x: f64, y: f64| drawn.centre() + (Point::new(x, y) - stage.centre()) * unit;
    let line_length = (PAGE.x - 2.0 * MARGIN) * unit;

    Paragraph::with_formulas(&slide.title, TITLE_SIZE * unit, line_length).add_flush_left(
        at(MARGIN, MARGIN / 2.0),
        Role::Ink,
        &mut scene,
    );
    scene.write(number, at(PAGE.x - 3.0 * MARGIN, 1.5 * MARGIN), STEP_SIZE * unit, Role::Muted);
    let caption = Paragraph::with_formulas(&slide.caption, CAPTION_SIZE * unit, line_length).balanced();
    let top = at(PAGE.x / 2.0, STAGE_BOTTOM + MARGIN);
    caption.add_centred(top, Role::Ink, &mut scene);
    if let Some(note) = note {
        let below = top + Point::new(0.0, caption.height() + MARGIN * unit / 4.0);
        Paragraph::plain(&note.caption, STEP_SIZE * unit, line_length).balanced().add_centred(
            below,
            Role::Chain,
            &mut scene,
        );
        prose::add_listing(
            note,
            at(right + MARGIN, STAGE_TOP + MARGIN),
            CODE_WIDTH * unit,
            CODE_SIZE * unit,
            &mut scene,
        );
    }
    scene.set_page(Rect { min: at(0.0, 0.0), max: at(PAGE.x, PAGE.y) });
    scene
}
