//! The steps of an algorithm as scenes on one page, for a GIF, numbered frames or the pages of a PDF.

use super::{Document, Export, Sheet};
use crate::figure::{Diagram, Role, Scene, font};
use crate::layout::{Point, Rect};
use crate::search::Budget;

const CAPTION_SIZE: f64 = 14.0;
/// A GIF slides from step to step only as far as it stays under this many frames.
const MOST_FRAMES: usize = 400;

fn wrapped(text: &str, width: f64) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| font::measure(&format!("{line} {word}"), CAPTION_SIZE).x <= width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}

impl Document {
    /// Each with its caption, and the hundredths of a second that it stays. `sliding` adds frames between the steps.
    pub(super) fn film(
        &self,
        sheet: &Sheet,
        export: &Export,
        sliding: bool,
        budget: &Budget,
    ) -> Result<Vec<(Scene, u16)>, String> {
        let trace = sheet.trace().ok_or("no steps are recorded for this drawing; try layout lr-thesis")?;
        let between = if sliding { (MOST_FRAMES / trace.len()).min(7) } else { 0 };
        let (mut frames, mut earlier): (Vec<(Scene, &str, u16)>, Option<super::Picture>) = (Vec::new(), None);
        for (step, note) in trace.notes().enumerate() {
            budget.check().map_err(|stopped| stopped.to_string())?;
            let picture = self.picture_for(sheet, Some(step), export);
            let places = picture.diagram().label_places();
            if let Some(earlier) = earlier.filter(|earlier| earlier.drawing.positions != picture.drawing.positions) {
                for t in (1..between).map(|index| index as f64 / between as f64) {
                    let drawing = picture.drawing.coming_from(&earlier.drawing, t * t * (3.0 - 2.0 * t));
                    let diagram = Diagram::new(&picture.poset, &drawing, picture.look, &picture.marks);
                    frames.push((diagram.scene_with(&places), &note.caption, 5));
                }
            }
            frames.push((
                picture.diagram().scene_with(&places),
                &note.caption,
                if step + 1 == trace.len() { 250 } else { 80 },
            ));
            earlier = Some(picture);
        }
        let union = |frames: &[(Scene, &str, u16)]| {
            frames.iter().map(|frame| frame.0.bounds()).reduce(Rect::union).unwrap_or_default()
        };
        let stage = union(&frames);
        for (scene, caption, _) in &mut frames {
            let text = wrapped(caption, stage.size().x.max(360.0));
            let below = 18.0 + font::measure(&text, CAPTION_SIZE).y / 2.0;
            scene.write(&text, Point::new(stage.centre().x, stage.max.y + below), CAPTION_SIZE, Role::Ink);
        }
        let page = union(&frames);
        let finish = |(mut scene, _, delay): (Scene, _, _)| {
            scene.reserve(page);
            (export.finish(scene), delay)
        };
        Ok(frames.into_iter().map(finish).collect())
    }
}
