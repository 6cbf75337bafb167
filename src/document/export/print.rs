//! Figures for a page: their look and size in print, and what an author should be told about them.

use super::Export;
use super::fitting::{relettered, too_wide};
use crate::document::{Document, Picture, Settings, Sheet};
use crate::figure::{Preset, Scene, TextStyle};
use crate::layout::Point;
use crate::layout::bodies::{Bodies, PIXEL};
use crate::order::{Lettering, Poset};
use crate::words::{counted, excerpt};

/// Publishers seldom accept smaller type in a figure.
pub(crate) const LEAST_READABLE_POINTS: f64 = 7.0;
/// The type area of most pages is lower than this.
const TALLEST_IN_MM: f64 = 235.0;
/// The characters of a label that a warning quotes.
const MOST_QUOTED: usize = 40;
/// TeX that nobody has asked for is looked for in so many labels.
const MOST_LOOKED_AT: usize = 200;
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
                joined([lost_dots_warning(scene, &unfitted), height_warning(scene), crowding_warning(scene, &unfitted)])
            }
        };
        let poset = self.current().map(Sheet::poset);
        let of_tex = poset.and_then(|poset| tex_warning(poset, export.lettering().applied_to(poset.lettering())));
        Ok(joined([of_size, of_tex]))
    }
}

pub(super) fn joined(warnings: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    warnings.into_iter().flatten().reduce(|one, other| format!("{one}; {other}"))
}

/// For labels that are taken as TeX and cannot be read as that, or are TeX and are not taken as that.
pub(in crate::document) fn tex_warning(poset: &Poset, lettering: Lettering) -> Option<String> {
    let style = TextStyle::of(Lettering { math: true, ..lettering }, false);
    if !lettering.math {
        let is_tex = |label: &&str| label.starts_with(['\\', '$']) && label.contains('\\') && !style.cannot_set(label);
        let first = poset.elements().take(MOST_LOOKED_AT).map(|element| poset.label(element)).find(is_tex)?;
        return Some(format!("{} looks like TeX; --math or setMath typesets it", excerpt(first, MOST_QUOTED)));
    }
    let on_edges = poset.covers().filter_map(|cover| poset.edge_style(cover)).map(|style| style.label.as_str());
    let labels = poset.elements().map(|element| poset.label(element)).chain(on_edges);
    let mut unreadable = labels.filter(|label| style.cannot_set(label));
    let first = excerpt(unreadable.next()?, MOST_QUOTED);
    let labels = counted(1 + unreadable.count(), "label");
    Some(format!("the TeX of {labels} is not understood, as in {first}; it is shown as typed, and TikZ passes it on"))
}

/// Only TeX itself has these alphabets, and without them a formula may say something else.
pub(super) fn alphabet_warning(poset: &Poset, export: &Export) -> Option<String> {
    const LACKING: [&str; 4] = ["\\mathcal", "\\mathscr", "\\mathfrak", "\\mathbf"];
    if !export.lettering().applied_to(poset.lettering()).math {
        return None;
    }
    let is_used = |command: &&str| poset.elements().any(|element| poset.label(element).contains(command));
    LACKING.into_iter().find(is_used).map(|command| format!("{command} gives ordinary letters here; TikZ keeps it"))
}

pub(super) fn size_in_mm(scene: &Scene) -> Option<Point> {
    let (width, page) = (scene.width_in_mm()?, scene.page().size());
    Some(Point::new(width, width * page.y / page.x))
}

fn height_warning(fitted: &Scene) -> Option<String> {
    let height = size_in_mm(fitted)?.y;
    (height > TALLEST_IN_MM).then(|| format!("the figure is {} mm tall, which few pages hold", height.ceil()))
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

fn lost_dots_warning(fitted: &Scene, unfitted: &Scene) -> Option<String> {
    (unfitted.has_round_elements() && !fitted.has_round_elements()).then(|| {
        "the labels stand alone, since there is no room for dots beside them; asking for dots keeps them".to_owned()
    })
}

fn crowding_warning(fitted: &Scene, unfitted: &Scene) -> Option<String> {
    let (now, before) = (fitted.labels_on_edges(), unfitted.labels_on_edges());
    let width = unfitted.width_in_mm()?.ceil();
    let labels = counted(now, "label");
    (now > before).then(|| format!("fitting the width puts {labels} on edges, against {before} at {width} mm"))
}
