//! One poset in every layout at once, as in Appendix 6 of the LR thesis.

use std::time::{Duration, Instant};

use super::sheet::{Change, Redrawing, Scale};
use super::{Settings, Sheet};
use crate::figure::{self, Role, Scene};
use crate::layout::{Drawing, Layout, Options, Point, Recorder, layered};
use crate::order::Poset;
use crate::words::counted;

const COLUMNS: usize = 4;
/// Between the cells of an exported comparison. This and the following are in pixels.
const GAP: f64 = 48.0;
const NAME_SIZE: f64 = 17.0;
const FIGURES_SIZE: f64 = 14.0;
/// From the foot of a cell's diagram to each of its two lines.
const NAME_DROP: f64 = 26.0;
const FIGURES_DROP: f64 = 48.0;

/// One of the drawings of the compare view.
#[derive(Debug)]
pub struct Candidate {
    pub(super) drawing: Drawing,
    room: Option<Point>,
    time: Duration,
}

impl Candidate {
    /// Every layout that can serve the poset.
    pub(super) fn all(poset: &Poset, options: &Options) -> Vec<Self> {
        let layouts: Vec<Layout> = Layout::compared().collect();
        let mut candidates = Vec::new();
        for (done, layout) in layouts.iter().enumerate() {
            if options.budget.is_spent() {
                break;
            }
            let started = Instant::now();
            let Ok(drawing) = layout.draw(poset, options, &mut Recorder::off()) else { continue };
            let time = started.elapsed();
            candidates.push(Self { room: figure::room::for_drawing(poset, &drawing), drawing, time });
            options.budget.report_progress((done + 1) as f64 / layouts.len() as f64);
        }
        candidates
    }

    /// The same drawing, for the same order with other labels or traits.
    pub(super) fn restyled(&self, old: &Poset, new: &Poset) -> Self {
        let mut drawing = self.drawing.restyled(old, new).unwrap_or_else(|| self.drawing.clone());
        let mut room = self.room;
        if !new.has_sizes_of(old) || new.lettering() != old.lettering() {
            drawing = layered::refitted(new, &drawing, &[]).unwrap_or(drawing);
            room = figure::room::for_drawing(new, &drawing);
        }
        Self { drawing, room, time: self.time }
    }

    /// The change that gives a sheet this drawing.
    pub(super) fn adoption(&self) -> Change {
        Change::Drawing(Redrawing { drawing: self.drawing.clone(), trace: None, scale: Scale::Known(self.room) })
    }

    /// The layout that drew it.
    pub fn layout(&self) -> Layout {
        self.drawing.layout
    }

    /// Crossings, bends, the area in cells of a column by a row, and the time.
    pub fn figures(&self) -> String {
        format!("{} · {} ms", self.lasting_figures(), self.time.as_millis())
    }

    /// Without the time, which would make an export differ from run to run.
    fn lasting_figures(&self) -> String {
        let drawing = &self.drawing;
        let count = match (drawing.book(), drawing.crossings) {
            (Some(book), _) => counted(book.page_count(), "page"),
            (None, Some(count)) => counted(count, "crossing"),
            (None, None) => "not counted".to_owned(),
        };
        let size = drawing.bounds().size();
        let area = (size.x + 1.0) * (size.y + 1.0);
        format!("{count} · {} · area {area:.0}", counted(drawing.bend_count(), "bend"))
    }
}

impl Sheet {
    /// Itself with the candidate's drawing, and the same selection.
    #[must_use]
    pub fn adopting(&self, candidate: &Candidate) -> Self {
        let mut sheet = self.clone();
        sheet.apply(candidate.adoption());
        sheet
    }

    /// The whole compare view as one figure.
    pub(super) fn comparison_scene(&self, settings: &Settings, marked: bool) -> Scene {
        let mut cells = Vec::new();
        for candidate in self.candidates() {
            let mut cell = self.adopting(candidate).picture(None, settings, marked).diagram().scene();
            let foot = foot_of(&cell);
            cell.write(candidate.layout().name(), foot + Point::new(0.0, NAME_DROP), NAME_SIZE, Role::Ink);
            cell.write(&candidate.lasting_figures(), foot + Point::new(0.0, FIGURES_DROP), FIGURES_SIZE, Role::Muted);
            cells.push(cell);
        }
        in_grid(&cells)
    }
}

fn foot_of(scene: &Scene) -> Point {
    Point::new(scene.bounds().centre().x, scene.bounds().max.y)
}

/// Each cell is centred in its column, and stands on the foot of its row.
fn in_grid(cells: &[Scene]) -> Scene {
    let mut widths = [0.0f64; COLUMNS];
    for (index, cell) in cells.iter().enumerate() {
        widths[index % COLUMNS] = widths[index % COLUMNS].max(cell.bounds().size().x);
    }
    let mut whole = Scene::default();
    let mut foot = 0.0;
    for row in cells.chunks(COLUMNS) {
        foot += GAP + row.iter().map(|cell| cell.bounds().size().y).fold(0.0, f64::max);
        let mut left = 0.0;
        for (cell, width) in row.iter().zip(widths) {
            whole.append(cell.clone(), Point::new(left + width / 2.0, foot) - foot_of(cell));
            left += width + GAP;
        }
    }
    whole
}
