//! All that undo restores: the sheets, and what holds for all of them.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use super::sheet::Change;
use super::{CommandError, Lesson, PosetList, Sheet, SheetId};
use crate::figure::{Look, UNIT};
use crate::layout::{Point, Rect};
use crate::order::Footprint;

const NO_POSET: &str = "no poset is open; try drawPoset boolean:3";
/// Between two posets on the canvas, in pixels.
const GAP: f64 = 80.0;
/// The spacings of columns and rows that can be set, in pixels.
pub(super) const RANGES: std::ops::RangeInclusive<f64> = 1.0..=1000.0;

/// What holds for every poset of a document.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The spacing of columns and rows, in pixels.
    pub range: Point,
    /// Whether `drawPoset` goes on to arrange all chains.
    pub arrange_automatically: bool,
    /// For the searches and the random families.
    pub seed: u64,
    /// Which parts of the diagrams are drawn.
    pub look: Look,
    /// Whether the canvas puts a dot on each crossing.
    pub crossing_dots: bool,
    /// Whether a dragged element snaps to half columns and rows.
    pub snap_to_grid: bool,
    /// Where the next poset's bottom left goes, if not right of the last one.
    pub next_corner: Option<Point>,
    /// Whether large type matters more than labels that no edge touches. Only a presentation's canvas sets it.
    #[serde(skip)]
    pub(crate) is_for_audience: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            range: Point::new(UNIT, UNIT),
            arrange_automatically: false,
            seed: 0,
            look: Look::default(),
            crossing_dots: true,
            snap_to_grid: false,
            next_corner: None,
            is_for_audience: false,
        }
    }
}

/// What the window looks at.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SavedView {
    /// The point of the canvas that is in the middle.
    pub centre: Point,
    /// Screen pixels for each pixel of the canvas.
    pub zoom: f64,
}

/// All that undo restores.
#[derive(Debug, Clone, Default)]
pub(super) struct State {
    pub sheets: Vec<Sheet>,
    /// An index of `sheets`, unless there are none.
    pub current: usize,
    pub settings: Settings,
    pub list: Option<PosetList>,
    pub lesson: Option<Lesson>,
    pub title: String,
    pub caption: String,
    /// The workspace's file, and the view that it held.
    pub path: Option<PathBuf>,
    pub view: Option<SavedView>,
    /// Another number after every change, and 0 before the first.
    pub revision: u64,
}

impl State {
    pub fn touch(&mut self) {
        static LAST: AtomicU64 = AtomicU64::new(0);
        self.revision = LAST.fetch_add(1, Relaxed) + 1;
    }

    pub fn sheet(&self) -> Result<&Sheet, CommandError> {
        Ok(self.sheets.get(self.current).ok_or(NO_POSET)?)
    }

    pub fn sheet_mut(&mut self) -> Result<&mut Sheet, CommandError> {
        Ok(self.sheets.get_mut(self.current).ok_or(NO_POSET)?)
    }

    pub fn place_of(&self, id: SheetId) -> Option<usize> {
        self.sheets.iter().position(|sheet| sheet.id() == id)
    }

    /// Adds a sheet, and makes it the current one.
    pub fn add(&mut self, mut sheet: Sheet) {
        sheet.apply(Change::Corner(self.settings.next_corner.take()));
        self.current = self.sheets.len();
        self.sheets.push(sheet);
    }

    /// Takes sheets off the canvas. The current one is the one that has its place, or else the last.
    pub fn remove(&mut self, goes: impl Fn(&Sheet) -> bool) {
        self.sheets.retain(|sheet| !goes(sheet));
        self.current = self.current.min(self.sheets.len().saturating_sub(1));
    }

    /// Whether the two differ at most in where the person is looking, so that there is nothing to undo between them.
    pub fn is_same_work(&self, other: &Self) -> bool {
        fn both<T>(one: &Option<T>, other: &Option<T>, is_same: fn(&T, &T) -> bool) -> bool {
            match (one, other) {
                (Some(one), Some(other)) => is_same(one, other),
                (None, None) => true,
                _ => false,
            }
        }
        self.revision == other.revision
            && self.sheets.len() == other.sheets.len()
            && self.sheets.iter().zip(&other.sheets).all(|(ours, theirs)| ours.is_same_work(theirs))
            && self.settings == other.settings
            && both(&self.list, &other.list, PosetList::is_same_work)
            && both(&self.lesson, &other.lesson, Lesson::is_at_same_slide)
    }

    pub fn without_caches(&self) -> Self {
        Self { sheets: self.sheets.iter().map(Sheet::without_caches).collect(), ..self.clone() }
    }

    pub fn count_memory(&self, footprint: &mut Footprint) {
        for sheet in &self.sheets {
            sheet.count_memory(footprint);
        }
        if let Some(list) = &self.list {
            list.count_memory(footprint);
        }
    }
}

/// By how much to shift each sheet's scene, given its bounds, to put it in its place on the canvas.
/// Places are worked out afresh, so posets make room when a neighbour grows.
pub fn side_by_side<'a>(sheets: impl IntoIterator<Item = (&'a Sheet, Rect)>) -> Vec<Point> {
    let mut shifts = Vec::new();
    let mut next_corner = Point::ZERO;
    for (sheet, bounds) in sheets {
        let corner = sheet.corner().unwrap_or(next_corner);
        shifts.push(corner - Point::new(bounds.min.x, bounds.max.y));
        next_corner = corner + Point::new(bounds.size().x.max(sheet.title_width()) + GAP, 0.0);
    }
    shifts
}
