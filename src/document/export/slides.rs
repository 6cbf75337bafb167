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
const STAGE_BOTTOM: f64 = 432.0;
/// A small diagram is not blown up beyond this.
const MOST_MAGNIFICATION: f64 = 2.2;
/// A diagram may be this much smaller than it could be, for the sake of holding still.
const MOST_SHRINKING: f64 = 1.3;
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
            let mut scenes = Vec::new();
            for &step in &steps {
                budget.check().map_err(|stopped| stopped.to_string())?;
                scenes.push(diagrams(slide, step, export));
            }
            // A phase that is drawn to its own measure has no place in common with the others.
            let own_phase = |step: Option<usize>| {
                let (trace, step) = trace.zip(step)?;
                trace.notes().nth(step)?.is_to_measure.then(|| trace.phase_of(step))
            };
            let drawn: Vec<_> =
                steps.iter().zip(&scenes).map(|(&step, scene)| (own_phase(step), scene.bounds())).collect();
            let mut views = Vec::new();
            for run in drawn.chunk_by(|one, other| one.0 == other.0) {
                views.extend(steady_views(&run.iter().map(|(_, bounds)| *bounds).collect::<Vec<_>>()));
            }
            for ((step, scene), view) in steps.into_iter().zip(scenes).zip(views) {
                let note = step.and_then(|step| trace?.notes().nth(step));
                let number = format!("{} / {}", place + 1, lesson.slide_count());
                let page = page(scene, view, slide, note, &number);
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

/// What each of a slide's pages shows, given what is drawn on it. Neighbours share a view while that shrinks none by
/// much, so that what does not move stays in its place as the pages are turned.
fn steady_views(drawn: &[Rect]) -> Vec<Rect> {
    let stage = stage(true);
    let mut views: Vec<Rect> = Vec::new();
    while let Some(&first) = drawn.get(views.len()) {
        let (mut view, mut least_unit, mut count) = (first, unit_for(first, stage), 0);
        for &next in &drawn[views.len()..] {
            least_unit = least_unit.min(unit_for(next, stage));
            if unit_for(view.union(next), stage) > MOST_SHRINKING * least_unit {
                break;
            }
            view = view.union(next);
            count += 1;
        }
        views.extend(std::iter::repeat_n(view, count));
    }
    views
}

/// The part of a page that is for the diagrams.
fn stage(has_code: bool) -> Rect {
    let right = PAGE.x - MARGIN - if has_code { CODE_WIDTH + MARGIN } else { 0.0 };
    Rect { min: Point::new(MARGIN, STAGE_TOP), max: Point::new(right, STAGE_BOTTOM) }
}

/// The length in the scene of one unit of the page, at which a view fits the stage.
fn unit_for(view: Rect, stage: Rect) -> f64 {
    (view.size().x / stage.size().x).max(view.size().y / stage.size().y).max(MOST_MAGNIFICATION.recip())
}

/// Puts the words round this view of the diagrams.
fn page(mut scene: Scene, view: Rect, slide: &State, note: Option<&Note>, number: &str) -> Scene {
    let stage = stage(note.is_some());
    let unit = unit_for(view, stage);
    let at = |x: f64, y: f64| view.centre() + (Point::new(x, y) - stage.centre()) * unit;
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
            at(stage.max.x + MARGIN, STAGE_TOP + MARGIN),
            CODE_WIDTH * unit,
            CODE_SIZE * unit,
            &mut scene,
        );
    }
    scene.set_page(Rect { min: at(0.0, 0.0), max: at(PAGE.x, PAGE.y) });
    scene
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_share_a_view_until_their_diagrams_differ_much() {
        let square = |side: f64| Rect { min: Point::ZERO, max: Point::new(side, side) };
        let views = steady_views(&[400.0, 440.0, 420.0, 900.0, 850.0].map(square));
        assert_eq!(views, [440.0, 440.0, 440.0, 900.0, 900.0].map(square));
    }
}
