//! Drags of things that go wherever the pointer does. Each keeps `grabbed`, the point of the canvas where it began.

use egui::Modifiers;

use super::rounded;
use super::trial::Trial;
use crate::app::canvas::hit::LabelHit;
use crate::app::canvas::placed::Placed;
use crate::app::outbox::command;
use crate::document::commands::MOST_LABEL_OFFSET;
use crate::document::{Command, Settings};
use crate::figure::UNIT;
use crate::layout::Point;
use crate::layout::moving::GRID;
use crate::order::Element;
use crate::words::counted;

/// Off the grid, an element stops at hundredths of a column, which is finer than a pixel and short in the console.
const FINE_STEPS: f64 = 100.0;

/// A whole sheet, by its title.
pub(super) struct SheetDrag {
    /// Its bottom left on the canvas.
    from: Point,
    grabbed: Point,
}

impl SheetDrag {
    pub fn new(placed: &Placed, grabbed: Point) -> Self {
        let bounds = placed.shown.bounds.shifted(placed.shown.offset());
        Self { from: Point::new(bounds.min.x, bounds.max.y), grabbed }
    }

    /// In a command y grows upward, and on the canvas downward.
    pub fn command(&self, pointer: Point) -> Command {
        let corner = self.from + pointer - self.grabbed;
        command("movePoset", [rounded(corner.x, 1.0), rounded(-corner.y, 1.0)])
    }
}

/// The label of an element or of an edge.
pub(super) struct LabelDrag {
    label: LabelHit,
    grabbed: Point,
}

impl LabelDrag {
    pub fn new(label: LabelHit, grabbed: Point) -> Self {
        Self { label, grabbed }
    }

    pub fn command(&self, pointer: Point) -> Command {
        let offset = self.label.offset + pointer - self.grabbed;
        let pixels = |length: f64| (length as i16).clamp(-MOST_LABEL_OFFSET, MOST_LABEL_OFFSET).to_string();
        let name = if self.label.ids.len() == 1 { "moveLabel" } else { "moveEdgeLabel" };
        command(name, self.label.ids.iter().cloned().chain([pixels(offset.x), pixels(-offset.y)]))
    }
}

/// An element, with any others that are selected with it.
pub(super) struct ElementDrag {
    id: String,
    /// The ids of all that move, if several do.
    group: Vec<String>,
    /// Its place in the drawing.
    from: Point,
    grabbed: Point,
    /// The canvas's pixels for a column and for a row.
    scale: Point,
}

impl ElementDrag {
    pub fn new(placed: &Placed, element: Element, settings: &Settings, grabbed: Point) -> Self {
        let sheet = placed.sheet;
        let mut selected = sheet.selection().elements();
        if selected.len() < 2 || !selected.contains(&element) {
            selected.clear();
        }
        Self {
            group: selected.into_iter().map(|each| sheet.poset().id(each).to_owned()).collect(),
            id: sheet.poset().id(element).to_owned(),
            from: sheet.working_drawing().positions[element],
            grabbed,
            scale: sheet.spacing(settings) * UNIT,
        }
    }

    /// Shift carries what is above it, Ctrl what is below, and Alt nothing, whatever the layout.
    pub fn command(&self, pointer: Point, keys: Modifiers, settings: &Settings) -> Command {
        let by = pointer - self.grabbed;
        let steps = if settings.snap_to_grid { GRID.recip() } else { FINE_STEPS };
        let x = rounded(self.from.x + by.x / self.scale.x, steps);
        let y = rounded(self.from.y - by.y / self.scale.y, steps);
        if !self.group.is_empty() {
            let by = [x - self.from.x, y - self.from.y].map(|length| rounded(length, FINE_STEPS).to_string());
            return command("moveElements", by.iter().chain(&self.group));
        }
        let mut arguments = vec![self.id.clone(), x.to_string(), y.to_string()];
        if keys.shift {
            arguments.push("above".to_owned());
        } else if keys.command {
            arguments.push("below".to_owned());
        } else if keys.alt {
            arguments.push("alone".to_owned());
        }
        command("moveElement", arguments)
    }

    /// The crossings that the drawing would have.
    pub fn remark(trial: &Trial) -> Option<String> {
        Some(counted(trial.sheet()?.drawing().crossings?, "crossing"))
    }
}
