//! Narrowing a picture to the width of a page, round labels that keep their size.

use std::collections::HashMap;

use super::Export;
use super::print::{LEAST_READABLE_POINTS, size_in_mm};
use crate::document::sheet::Change;
use crate::document::{Picture, Settings, Sheet};
use crate::figure::{Faults, room};
use crate::layout::Point;
use crate::layout::bodies::Form;
use crate::order::{Lettering, Nodes, Poset};

/// The lengths of line that labels are wrapped to when the usual one makes the figure too wide, in font sizes.
const SHORTER_LINES: [u8; 2] = [6, 4];
/// A drawing is narrowed by this factor at a time, and this often at most.
const NARROWING: f64 = 0.93;
const MOST_NARROWINGS: i32 = 18;
/// Shorter lines can leave width to spare, so the first tries are wider by this many such steps.
const WIDENINGS: i32 = 3;
/// Its height may change by these factors. More opens the angles between its edges. Only dots can spare any.
const HEIGHTENINGS: [f64; 8] = [0.5, 0.65, 0.8, 1.0, 1.2, 1.45, 1.75, 2.2];
/// Narrowing ends after this many steps in a row that give nothing legible.
const MOST_MISSES: usize = 3;
/// If nothing flawless fits, one label in this many may lie on an edge, with paper under it. The first is tried first.
const LABELS_PER_TOLERATED_FAULT: [usize; 2] = [8, 3];
/// Fitting makes a figure taller than this only as a last resort.
const GRACEFUL_HEIGHT_PER_WIDTH: f64 = 1.7;
/// A picture that has become twice as slender, or as squat, is as bad as one with this many more labels on edges.
const FAULTS_PER_DOUBLING: f64 = 3.0;

impl Export {
    /// The picture of the step that is shown, narrowed as far as the width and the font size demand.
    pub(super) fn fitted_picture(&self, sheet: &Sheet, settings: &Settings) -> Result<Picture, String> {
        let picture = self.picture(sheet, sheet.step(), settings);
        let (Some(most), Some(points)) = (self.width, self.font_size) else { return Ok(picture) };
        let unfitted = self.size_of(&picture);
        if unfitted.x <= most {
            return Ok(picture);
        }
        if picture.poset.len() > room::MOST_TO_TRY {
            return Err(too_wide(most, points, unfitted.x));
        }

        let present = faults_of(&picture);
        let [few, more] = LABELS_PER_TOLERATED_FAULT
            .map(|labels| Faults { struck: present.struck + picture.poset.len().div_ceil(labels), ..present });
        let mut fitting = Fitting { export: self, most, unfitted, least_width: unfitted.x, last_resort: None };
        let lettering = sheet.poset().lettering();
        let starts_with = |lettering: Lettering| -> Vec<Narrowings> {
            let start = |line_length: u8| {
                let sheet = relettered(sheet, Lettering { line_length, ..lettering });
                Narrowings::of(self.picture(&sheet, sheet.step(), settings))
            };
            [lettering.line_length].into_iter().chain(SHORTER_LINES).map(start).collect()
        };
        let mut starts = starts_with(lettering);
        // What is tried does not depend on the width that is wanted, so the least width that is named will be found again.
        let mut fitted = fitting.best(&mut starts, present).or_else(|| fitting.best(&mut starts, few));
        if fitted.is_none() && can_spare_its_dots(&picture) {
            fitted = fitting.best(&mut starts_with(Lettering { nodes: Nodes::Text, ..lettering }), Faults::default());
        }
        // What comes next is better than no figure, but nothing to recommend.
        let good_width = fitting.least_width;
        if let Some(fitted) = fitted.or_else(|| fitting.best(&mut starts, more)).or(fitting.last_resort) {
            return Ok(fitted);
        }
        let has_rows = sheet.drawing().is_layered() || sheet.drawing().book().is_some();
        let hint = if has_rows { "" } else { ". The layered layout is often narrower" };
        Err(too_wide(most, points, good_width) + hint)
    }

    /// In millimetres.
    fn size_of(&self, picture: &Picture) -> Point {
        size_in_mm(&self.finish(picture.diagram().scene())).unwrap_or(Point::ZERO)
    }
}

/// Whether it has dots that nobody has asked for, and that say nothing which the labels alone would not.
fn can_spare_its_dots(picture: &Picture) -> bool {
    let poset = &picture.poset;
    let is_plain = |element| poset.traits(element).shape == Default::default() && !poset.label(element).is_empty();
    poset.lettering().nodes == Nodes::Auto
        && Form::of(poset) == Form::Dot
        && !(picture.look.solid || poset.has_concepts() || picture.drawing.book().is_some())
        && poset.elements().all(is_plain)
}

pub(super) fn relettered(sheet: &Sheet, lettering: Lettering) -> Sheet {
    let mut sheet = sheet.clone();
    if lettering != sheet.poset().lettering() {
        sheet.apply(Change::Style(Poset::clone(sheet.poset()).lettered(lettering)));
    }
    sheet
}

pub(super) fn too_wide(most: f64, points: f64, needed: f64) -> String {
    // The type that would fit is rounded down, and the width up, so that both can be typed as they are.
    let smaller = (10.0 * points * most / needed - 1e-6).floor() / 10.0;
    let mut advice = format!("at {points} pt the figure cannot be made {most} mm wide; {} mm would do", needed.ceil());
    if smaller >= LEAST_READABLE_POINTS {
        advice += &format!(", or {smaller} pt");
    }
    advice
}

fn faults_of(picture: &Picture) -> Faults {
    room::faults(&picture.poset, &picture.drawing, picture.look)
}

fn least_flawed(pictures: Vec<(f64, Picture)>) -> Option<(f64, Picture)> {
    pictures.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))
}

/// The search for a picture that is narrow enough. Lengths are in millimetres.
struct Fitting<'a> {
    export: &'a Export,
    most: f64,
    unfitted: Point,
    /// Of the graceful pictures that were met.
    least_width: f64,
    /// The first that fitted, though it is drawn out like a needle.
    last_resort: Option<Picture>,
}

impl Fitting<'_> {
    /// The best graceful picture that fits, and has no more faults than are allowed.
    fn best(&mut self, starts: &mut [Narrowings], allowed: Faults) -> Option<Picture> {
        let mut best_of_each: Vec<(f64, Picture)> = Vec::new();
        for start in starts {
            let form = start.form;
            // The widest that fits is enough.
            best_of_each.extend(start.within(allowed).find_map(|pictures| self.best_of_one_width(pictures, form)));
        }
        least_flawed(best_of_each).map(|(_, picture)| picture)
    }

    /// With its flaws. The pictures come from the lowest up.
    fn best_of_one_width(&mut self, pictures: Vec<(Picture, Faults)>, form: Form) -> Option<(f64, Picture)> {
        let mut fitting = Vec::new();
        for (picture, faults) in pictures {
            let size = self.export.size_of(&picture);
            if !self.is_graceful(form, size) {
                if size.x <= self.most {
                    self.last_resort.get_or_insert(picture);
                }
                // The others are taller still.
                break;
            }
            self.least_width = self.least_width.min(size.x);
            if size.x > self.most {
                break;
            }
            fitting.push((self.flaws(size, faults), picture));
        }
        least_flawed(fitting)
    }

    /// Boxes need the height that they had. Dots can keep the drawing's shape.
    fn is_graceful(&self, form: Form, size: Point) -> bool {
        let share = if form == Form::Dot { size.x / self.unfitted.x } else { 1.0 };
        size.y <= (GRACEFUL_HEIGHT_PER_WIDTH * size.x).max(share * self.unfitted.y)
    }

    fn flaws(&self, size: Point, faults: Faults) -> f64 {
        let distortion = (size.y / size.x) / (self.unfitted.y / self.unfitted.x);
        FAULTS_PER_DOUBLING * distortion.log2().abs() + (faults.struck + faults.astray) as f64
    }
}

/// A picture, with the faults that it was found to have at each width and height.
struct Narrowings {
    start: Picture,
    /// It is kept, since finding it may take a test for being a lattice.
    form: Form,
    /// By the step of narrowing, and the index in [`HEIGHTENINGS`].
    faults: HashMap<(i32, usize), Faults>,
}

impl Narrowings {
    fn of(start: Picture) -> Self {
        Self { form: Form::of(&start.poset), start, faults: HashMap::new() }
    }

    /// The pictures of this width that have no more faults than are allowed, from the lowest.
    fn at_step(&mut self, step: i32, allowed: Faults) -> Vec<(Picture, Faults)> {
        let narrowing = NARROWING.powi(step);
        let least_heightening = if self.form == Form::Dot { narrowing.min(1.0) } else { 1.0 };
        let mut pictures = Vec::new();
        for (index, heightening) in HEIGHTENINGS.into_iter().enumerate() {
            if heightening < least_heightening {
                continue;
            }
            let factors = Point::new(narrowing, heightening);
            let mut picture = self.start.clone();
            picture.drawing.scale(factors);
            for extra in &mut picture.marks.extras {
                extra.stretch(factors);
            }
            let faults = *self.faults.entry((step, index)).or_insert_with(|| faults_of(&picture));
            if faults.exceed(allowed) {
                continue;
            }
            pictures.push((picture, faults));
            // Labels alone stand so close that more height is welcome even where it mends nothing.
            if faults == Faults::default() && heightening >= 1.0 && self.form != Form::Text {
                break;
            }
        }
        pictures
    }

    /// Those of each narrower width in turn.
    fn within(&mut self, allowed: Faults) -> impl Iterator<Item = Vec<(Picture, Faults)>> {
        let mut misses = 0;
        (-WIDENINGS..=MOST_NARROWINGS).map(move |step| self.at_step(step, allowed)).take_while(move |found| {
            misses = if found.is_empty() { misses + 1 } else { 0 };
            misses < MOST_MISSES
        })
    }
}
