//! The editor's drag from one element onto another, which puts the first below the second.

use egui::{Pos2, Stroke};

use crate::app::canvas::gestures::Surface;
use crate::app::outbox::Outbox;
use crate::app::style;
use crate::document::Sheet;
use crate::document::sheet::Version;
use crate::figure::Role;
use crate::order::Element;

/// A relation that is being drawn.
pub(super) struct RelationDrag {
    lower: Element,
    /// The other element that the pointer is on.
    upper: Option<Element>,
    is_cycle: bool,
}

impl RelationDrag {
    pub fn new(lower: Element) -> Self {
        Self { lower, upper: None, is_cycle: false }
    }

    /// Draws the relation up to the pointer, on the sheet of this version.
    pub fn follow(&mut self, pointer: Pos2, version: Version, surface: &Surface) {
        let Some(placed) = surface.placed.iter().find(|placed| placed.sheet.version() == version) else {
            self.upper = None;
            return;
        };
        let poset = placed.sheet.poset();
        let upper = placed.hit(pointer).and_then(|hit| hit.element).filter(|&element| element != self.lower);
        // Looking for a cycle walks the poset, so it is not done in every frame.
        if upper != self.upper {
            self.upper = upper;
            self.is_cycle = upper.is_some_and(|upper| poset.rising_path(upper, self.lower).is_some());
        }

        let Some(start) = placed.centre(self.lower) else { return };
        let end = upper.and_then(|upper| placed.centre(upper)).unwrap_or(pointer);
        let role = if self.is_cycle { Role::Alert } else { Role::Focus };
        let pen = Stroke::new(2.0, style::colour(surface.ui, role));
        surface.ui.painter_at(surface.response.rect).line_segment([start, end], pen);
        if let Some(upper) = upper {
            let verdict = if self.is_cycle { " would make a cycle" } else { "" };
            surface.badge(pointer, &format!("{} < {}{verdict}", poset.name(self.lower), poset.name(upper)));
        }
    }

    /// Makes the relation. A cycle is lit, and then refused by the command.
    pub fn finish(&self, sheet: &Sheet, outbox: &mut Outbox) {
        let Some(upper) = self.upper else { return };
        let ids = [sheet.poset().id(self.lower), sheet.poset().id(upper)];
        if self.is_cycle {
            outbox.send_for(sheet, "select", ids);
        }
        outbox.send_for(sheet, "relate", ids);
    }
}
