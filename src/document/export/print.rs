//! Figures for a page: the type keeps its size, and the drawing is fitted round it.

use std::collections::HashMap;

use super::Export;
use crate::document::sheet::Change;
use crate::document::{Document, Picture, Settings, Sheet};
use crate::figure::{Faults, Preset, Scene, TextStyle, room};
use crate::layout::Point;
use crate::layout::bodies::{Bodies, Form, PIXEL};
use crate::order::{Lettering, Poset};
use crate::words::{counted, excerpt};

/// Publishers seldom accept smaller type in a figure.
pub(crate) const LEAST_READABLE_POINTS: f64 = 7.0;
const LEAST_SUGGESTED_POINTS: f64 = 5.0;
/// The lengths of line that labels are wrapped to when the usual one makes the figure too wide, in font sizes.
const SHORTER_LINES: [u8; 2] = [6, 4];
/// A drawing is narrowed by this factor at a time, and this often at most.
const NARROWING: f64 = 0.93;
const MOST_NARROWINGS: i32 = 18;
/// Shorter lines can leave width to spare, so the first tries are wider by this many such steps.
const WIDENINGS: i32 = 3;
/// It may be made this much taller, which opens the angles between its edges.
const HEIGHTENINGS: [f64; 5] = [1.0, 1.2, 1.45, 1.75, 2.2];
/// Narrowing ends after this many steps in a row that give nothing legible.
const MOST_MISSES: usize = 3;
/// If nothing flawless fits, one label in this many may lie on an edge, with paper under it. The first is tried first.
const LABELS_PER_TOLERATED_FAULT: [usize; 2] = [8, 3];
/// Fitting makes a figure taller than this only as a last resort.
const GRACEFUL_HEIGHT_PER_WIDTH: f64 = 1.7;
/// The type area of most pages is lower than this.
const TALLEST_IN_MM: f64 = 235.0;
const TEXT_IS_SMALLER: &str = ". Elements that are drawn as text alone take less room";
/// The characters of a label that a warning quotes.
const MOST_QUOTED: usize = 40;
/// Between neighbours on a level spine.
const LEVEL_SPINE_GAP: f64 = 12.0 * PIXEL;

impl Export {
    /// The sheet with the lettering that is asked for.
    pub(super) fn lettered(&self, sheet: &Sheet) -> Sheet {
        relettered(sheet, self.lettering().applied_to(sheet.poset().lettering()))
    }

    pub(super) fn picture(&self, sheet: &Sheet, step: Option<usize>, settings: &Settings) -> Picture {
        let mut picture = sheet.picture(step, settings, self.marked);
        if matches!(self.preset, Preset::Paper | Preset::Journal) {
            picture.look.columns = false;
        }
        picture.look.solid |= self.solid;
        if self.level {
            lay_on_its_side(&mut picture);
        }
        picture
    }

    /// Gives a scene its weights, its colours and its size in print.
    pub(super) fn finish(&self, mut scene: Scene) -> Scene {
        self.preset.apply(&mut scene);
        if self.black_and_white {
            Preset::BlackAndWhite.apply(&mut scene);
        }
        match self.font_size {
            Some(points) => _ = scene.set_label_points(points, Lettering::default().size.into()),
            None => scene.set_width(self.width),
        }
        scene
    }

    /// Refuses a finished scene whose type keeps it from being narrow enough.
    pub(super) fn check_width(&self, scene: &Scene) -> Result<(), String> {
        match (self.width, self.font_size, scene.width_in_mm()) {
            (Some(most), Some(points), Some(needed)) if needed > most => Err(too_wide(most, points, needed)),
            _ => Ok(()),
        }
    }

    /// The picture of the step that is shown, narrowed as far as the width and the font size demand.
    pub(super) fn fitted_picture(&self, sheet: &Sheet, settings: &Settings) -> Result<Picture, String> {
        let picture = self.picture(sheet, sheet.step(), settings);
        let (Some(most), Some(points)) = (self.width, self.font_size) else { return Ok(picture) };
        let size_of = |picture: &Picture| size_in_mm(&self.finish(picture.diagram().scene())).unwrap_or(Point::ZERO);
        let unfitted = size_of(&picture);
        let mut least_width = unfitted.x;
        if least_width <= most {
            return Ok(picture);
        }
        if picture.poset.len() > room::MOST_TO_TRY {
            return Err(too_wide(most, points, least_width));
        }

        let present = faults_of(&picture);
        let [few, more] = LABELS_PER_TOLERATED_FAULT
            .map(|labels| Faults { struck: present.struck + picture.poset.len().div_ceil(labels), ..present });
        let graceful_height = unfitted.y.max(GRACEFUL_HEIGHT_PER_WIDTH * most);
        let mut starts = vec![picture];
        for line_length in SHORTER_LINES {
            let sheet = relettered(sheet, Lettering { line_length, ..sheet.poset().lettering() });
            starts.push(self.picture(&sheet, sheet.step(), settings));
        }
        let mut starts: Vec<Narrowings> = starts.into_iter().map(Narrowings::of).collect();
        // A few labels on edges are better than a figure that is drawn out like a needle, so that is kept for last.
        let mut last_resort = None;
        // What is tried does not depend on the width that is wanted, so the least width that is named will be found again.
        for allowed in [present, few, more] {
            let (mut graceful, mut too_tall) = (Vec::new(), Vec::new());
            for start in &mut starts {
                let mut first_too_tall = None;
                for narrower in start.within(allowed) {
                    let size = size_of(&narrower);
                    least_width = least_width.min(size.x);
                    if size.x > most {
                        continue;
                    }
                    if size.y <= graceful_height {
                        graceful.push(narrower);
                        break;
                    }
                    first_too_tall.get_or_insert(narrower);
                }
                too_tall.extend(first_too_tall);
            }
            if let Some(best) = least_flawed(graceful) {
                return Ok(best);
            }
            last_resort = last_resort.or_else(|| least_flawed(too_tall));
        }
        if let Some(tall) = last_resort {
            return Ok(tall);
        }
        let hint = match Form::of(sheet.poset()) {
            _ if sheet.drawing().chains().is_some() => ". The layered layout is usually narrower",
            Form::Dot if !sheet.poset().has_concepts() => TEXT_IS_SMALLER,
            _ => "",
        };
        Err(too_wide(most, points, least_width) + hint)
    }
}

fn relettered(sheet: &Sheet, lettering: Lettering) -> Sheet {
    let mut sheet = sheet.clone();
    if lettering != sheet.poset().lettering() {
        sheet.apply(Change::Style(Poset::clone(sheet.poset()).lettered(lettering)));
    }
    sheet
}

fn least_flawed(pictures: Vec<Picture>) -> Option<Picture> {
    pictures.into_iter().min_by(|a, b| flaws(a).total_cmp(&flaws(b)))
}

/// A picture that has become twice as slender is as bad as one with two more labels on edges.
fn flaws(picture: &Picture) -> f64 {
    let size = picture.drawing.bounds().size();
    let faults = faults_of(picture);
    2.0 * (size.y / size.x.max(PIXEL)).log2() + (faults.struck + faults.astray) as f64
}

fn faults_of(picture: &Picture) -> Faults {
    room::faults(&picture.poset, &picture.drawing, picture.look)
}

fn too_wide(most: f64, points: f64, needed: f64) -> String {
    // The type that would fit is rounded down, and the width up, so that both can be typed as they are.
    let smaller = (10.0 * points * most / needed - 1e-6).floor() / 10.0;
    let mut advice = format!("at {points} pt the figure cannot be made {most} mm wide; {} mm would do", needed.ceil());
    if smaller >= LEAST_SUGGESTED_POINTS {
        advice += &format!(", or {smaller} pt");
    }
    advice
}

/// A picture, with the faults that it was found to have at each width and height.
struct Narrowings {
    start: Picture,
    /// By the step of narrowing, and the index in [`HEIGHTENINGS`].
    faults: HashMap<(i32, usize), Faults>,
}

impl Narrowings {
    fn of(start: Picture) -> Self {
        Self { start, faults: HashMap::new() }
    }

    /// The lowest picture of this width that has no more faults than are allowed.
    fn at_step(&mut self, step: i32, allowed: Faults) -> Option<Picture> {
        for (index, heightening) in HEIGHTENINGS.into_iter().enumerate() {
            let factors = Point::new(NARROWING.powi(step), heightening);
            let mut picture = self.start.clone();
            picture.drawing.scale(factors);
            for extra in &mut picture.marks.extras {
                extra.stretch(factors);
            }
            if !self.faults.entry((step, index)).or_insert_with(|| faults_of(&picture)).exceed(allowed) {
                return Some(picture);
            }
        }
        None
    }

    /// The picture at each narrower width at which it has no more faults than are allowed.
    fn within(&mut self, allowed: Faults) -> impl Iterator<Item = Picture> {
        let mut misses = 0;
        let tries =
            (-WIDENINGS..=MOST_NARROWINGS).map(move |step| self.at_step(step, allowed)).take_while(move |found| {
                misses = if found.is_some() { 0 } else { misses + 1 };
                misses < MOST_MISSES
            });
        tries.flatten()
    }
}

/// Turns a book so that its spine runs from left to right. Any other picture stays as it is.
fn lay_on_its_side(picture: &mut Picture) {
    let Some(spine) = picture.drawing.book().map(|book| book.spine().order().to_vec()) else { return };
    picture.drawing.positions.fill(Point::ZERO);
    let bodies = Bodies::in_drawing(&picture.poset, &picture.drawing);
    for pair in spine.windows(2) {
        let step = bodies[pair[0]].half.x + LEVEL_SPINE_GAP + bodies[pair[1]].half.x;
        picture.drawing.positions[pair[1]].x = picture.drawing.positions[pair[0]].x + step;
    }
    picture.marks.extras.clear();
}

impl Document {
    /// What a person should know before they print a figure, given its scene.
    pub(crate) fn print_warning(&self, export: &Export, scene: &Scene) -> Result<Option<String>, String> {
        let of_size = match (export.width, export.font_size) {
            (_, Some(points)) if points < LEAST_READABLE_POINTS => {
                Some(format!("{points} pt is under {LEAST_READABLE_POINTS} pt, the least that most publishers accept"))
            }
            (None, _) => unreadable_warning(scene),
            (Some(_), None) => small_type_warning(scene),
            (Some(_), Some(_)) => {
                let unfitted = self.scene(&Export { width: None, ..export.clone() })?;
                joined([height_warning(scene), crowding_warning(scene, &unfitted)])
            }
        };
        let poset = self.current().map(Sheet::poset);
        let of_tex = poset.and_then(|poset| tex_warning(poset, export.lettering().applied_to(poset.lettering())));
        Ok(joined([of_size, of_tex]))
    }
}

fn joined(warnings: [Option<String>; 2]) -> Option<String> {
    warnings.into_iter().flatten().reduce(|one, other| format!("{one}; {other}"))
}

/// For labels that are taken as TeX and cannot be read as that.
pub(in crate::document) fn tex_warning(poset: &Poset, lettering: Lettering) -> Option<String> {
    if !lettering.math {
        return None;
    }
    let style = TextStyle::of(lettering, false);
    let on_edges = poset.covers().filter_map(|cover| poset.edge_style(cover)).map(|style| style.label.as_str());
    let labels = poset.elements().map(|element| poset.label(element)).chain(on_edges);
    let mut unreadable = labels.filter(|label| style.cannot_set(label));
    let first = excerpt(unreadable.next()?, MOST_QUOTED);
    let labels = counted(1 + unreadable.count(), "label");
    Some(format!("the TeX of {labels} is not understood, as in {first}; it is shown as typed, and TikZ passes it on"))
}

fn size_in_mm(scene: &Scene) -> Option<Point> {
    let (width, page) = (scene.width_in_mm()?, scene.page().size());
    Some(Point::new(width, width * page.y / page.x))
}

fn height_warning(fitted: &Scene) -> Option<String> {
    let height = size_in_mm(fitted)?.y;
    (height > TALLEST_IN_MM)
        .then(|| format!("the figure is {} mm tall, which few pages hold{TEXT_IS_SMALLER}", height.ceil()))
}

/// For a figure with no width of its own, which a viewer or a printer will fit to its page.
fn unreadable_warning(scene: &Scene) -> Option<String> {
    const LONGER_SIDE_OF_A4: f64 = 842.0;
    const LEAST_POINTS: f64 = 3.0;
    let size = scene.page().size();
    let points = scene.label_size()? * LONGER_SIDE_OF_A4 / size.x.max(size.y);
    (points < LEAST_POINTS).then(|| {
        format!("the labels cannot be read when the whole figure is in view (under {LEAST_POINTS} pt on A4); explore shows a part")
    })
}

fn small_type_warning(scene: &Scene) -> Option<String> {
    let points = scene.label_points().filter(|&points| points < LEAST_READABLE_POINTS - 0.005)?;
    let readable = scene.width_in_mm()? * LEAST_READABLE_POINTS / points;
    Some(format!(
        "the labels print at {points:.1} pt, which is under {LEAST_READABLE_POINTS} pt; give a font size to fit the \
         drawing round them, or a width of {} mm",
        readable.ceil()
    ))
}

fn crowding_warning(fitted: &Scene, unfitted: &Scene) -> Option<String> {
    let (now, before) = (fitted.labels_on_edges(), unfitted.labels_on_edges());
    let width = unfitted.width_in_mm()?.ceil();
    let labels = counted(now, "label");
    (now > before).then(|| format!("fitting the width puts {labels} on edges, against {before} at {width} mm"))
}
