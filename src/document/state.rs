use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use super::{CommandError, Lesson, PosetList, Sheet};
use crate::figure::{Look, UNIT};
use crate::layout::{Point, Rect};

/// What holds for every poset of a document.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The spacing of columns and rows, in pixels.
    pub range: Point,
    pub arrange_automatically: bool,
    pub seed: u64,
    pub look: Look,
    pub crossing_dots: bool,
    pub snap_to_grid: bool,
    /// Where the next poset's bottom left goes, if not right of the last one.
    pub next_corner: Option<Point>,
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
        }
    }
}

/// What the window looks at: a point of the canvas, and screen pixels for each of its pixels.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SavedView {
    pub centre: Point,
    pub zoom: f64,
}

/// All that undo restores.
#[derive(Debug, Clone, Default)]
pub(super) struct State {
    pub sheets: Vec<Sheet>,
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

    pub fn sheet(&mut self) -> Result<&mut Sheet, CommandError> {
        self.sheets.get_mut(self.current).ok_or_else(|| "no poset is open; try drawPoset boolean:3".into())
    }

    pub fn add(&mut self, mut sheet: Sheet) {
        sheet.corner = self.settings.next_corner.take();
        self.current = self.sheets.len();
        self.sheets.push(sheet);
    }
}

/// By how much to shift each sheet's scene, given its bounds, to put it in its place on the canvas.
/// Places are worked out afresh, so posets make room when a neighbour grows.
pub fn side_by_side<'a>(sheets: impl IntoIterator<Item = (&'a Sheet, Rect)>) -> Vec<Point> {
    const GAP: f64 = 80.0;
    let mut next = Point::ZERO;
    let place = |(sheet, bounds): (&Sheet, Rect)| {
        let corner = sheet.corner.unwrap_or(next);
        next = corner + Point::new(bounds.size().x.max(sheet.title_width()) + GAP, 0.0);
        corner - Point::new(bounds.min.x, bounds.max.y)
    };
    sheets.into_iter().map(place).collect()
}
