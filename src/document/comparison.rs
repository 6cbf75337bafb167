//! One poset in every layout at once, as in Appendix 6 of the LR thesis.

use std::time::{Duration, Instant};

use super::{Settings, Sheet};
use crate::figure::{self, Role, Scene};
use crate::layout::{Drawing, Layout, Options, Point, Recorder};
use crate::words::counted;

const LAYOUTS: [Layout; 9] = [
    Layout::Lr,
    Layout::LrNarrow,
    Layout::LrThesis,
    Layout::LrGreedy,
    Layout::Layered,
    Layout::DimDraw,
    Layout::Force,
    Layout::Planar,
    Layout::Book,
];
const COLUMNS: usize = 3;

#[derive(Debug)]
pub struct Candidate {
    pub(super) drawing: Drawing,
    pub(super) room: Option<Point>,
    time: Duration,
}

impl Candidate {
    /// Every layout that can serve the sheet's poset.
    pub(super) fn all(sheet: &Sheet, options: &Options) -> Vec<Self> {
        let draw = |(index, layout): (usize, Layout)| {
            options.budget.check().ok()?;
            let start = Instant::now();
            let drawing = layout.draw(&sheet.poset, options, &mut Recorder::off()).ok()?;
            let time = start.elapsed();
            options.budget.report_progress((index + 1) as f64 / LAYOUTS.len() as f64);
            Some(Self { room: figure::least_room(&sheet.poset, &drawing), drawing, time })
        };
        LAYOUTS.into_iter().enumerate().filter_map(draw).collect()
    }

    pub fn layout(&self) -> Layout {
        self.drawing.layout
    }

    /// Crossings, bends, the area in cells of a column by a row, and the time.
    pub fn figures(&self) -> String {
        let (drawing, size) = (&self.drawing, self.drawing.bounds().size());
        let first = match (drawing.book(), drawing.crossings) {
            (Some(book), _) => counted(book.page_count(), "page"),
            (None, Some(count)) => counted(count, "crossing"),
            (None, None) => "not counted".to_owned(),
        };
        let (bends, area) = (counted(drawing.bend_count(), "bend"), (size.x + 1.0) * (size.y + 1.0));
        format!("{first} · {bends} · area {area:.0} · {} ms", self.time.as_millis())
    }
}

impl Sheet {
    /// The layouts that are being compared; empty outside the compare view.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// Itself with the candidate's drawing, and the same selection.
    #[must_use]
    pub fn adopting(&self, candidate: &Candidate) -> Self {
        let mut sheet = self.clone();
        sheet.room = candidate.room;
        sheet.redraw(candidate.drawing.clone(), None);
        sheet
    }

    /// The whole compare view as one figure.
    pub(super) fn comparison_scene(&self, settings: &Settings, marked: bool) -> Scene {
        const GAP: f64 = 48.0;
        const SIZE: f64 = 14.0;
        let cell = |candidate: &Candidate| {
            let mut scene = self.adopting(candidate).picture(None, settings, marked).diagram().scene();
            let foot = Point::new(scene.bounds().centre().x, scene.bounds().max.y);
            scene.write(candidate.layout().name(), foot + Point::new(0.0, 26.0), SIZE + 3.0, Role::Ink);
            scene.write(&candidate.figures(), foot + Point::new(0.0, 48.0), SIZE, Role::Muted);
            scene
        };
        let cells: Vec<Scene> = self.candidates.iter().map(cell).collect();
        let width =
            |column: usize| cells.iter().skip(column).step_by(COLUMNS).map(|c| c.bounds().size().x).fold(0.0, f64::max);
        let (mut whole, mut foot) = (Scene::default(), 0.0);
        for row in cells.chunks(COLUMNS) {
            foot += GAP + row.iter().map(|cell| cell.bounds().size().y).fold(0.0, f64::max);
            let mut left = 0.0;
            for (column, cell) in row.iter().enumerate() {
                let own_foot = Point::new(cell.bounds().centre().x, cell.bounds().max.y);
                whole.append(cell.clone(), Point::new(left + width(column) / 2.0, foot) - own_foot);
                left += width(column) + GAP;
            }
        }
        whole
    }
}
