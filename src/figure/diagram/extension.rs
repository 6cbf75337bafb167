//! A linear extension, written out under its drawing with a bar at each jump.

use super::{Diagram, FAINT};
use crate::figure::{Item, Role, Scene, Stroke};
use crate::layout::{Point, Rect};
use crate::order::{Element, LinearExtension};

// These are in pixels.
const GAP_ABOVE: f64 = 22.0;
const LINE_HEIGHT: f64 = 22.0;
/// Between two names, and where a jump's bar stands between them.
const SPACE: f64 = 7.0;
const JUMP_SPACE: f64 = 15.0;
/// Lines are as long as the diagram is wide, but may reach this length.
const LEAST_LINE_LENGTH: f64 = 300.0;
/// Nobody reads a longer extension.
const MOST_WRITTEN: usize = 300;

struct Word {
    element: Element,
    follows_a_jump: bool,
    left: f64,
    right: f64,
}

impl Diagram<'_> {
    /// While the chains are still being found, only the elements that have been reached are written.
    pub(super) fn add_extension(&self, extension: &LinearExtension, scene: &mut Scene) {
        if self.poset.len() > MOST_WRITTEN {
            return;
        }
        let above = scene.bounds();
        for (number, line) in (0..).zip(self.lines_of(extension, above.size().x.max(LEAST_LINE_LENGTH))) {
            let length = line.last().map_or(0.0, |word| word.right);
            let middle = Point::new(above.centre().x, above.max.y + GAP_ABOVE + LINE_HEIGHT * f64::from(number));
            // The room is taken from the start, so that nothing moves as the line grows.
            scene.reserve(Rect::centred(middle, Point::new(length, LINE_HEIGHT)));
            for word in line.iter().filter(|word| !(self.marks.sketch && self.marks.is_faint(word.element))) {
                let at = |x: f64, y: f64| middle + Point::new(x - length / 2.0, y);
                if word.follows_a_jump {
                    let points =
                        [-0.4, 0.4].map(|share| at(word.left - JUMP_SPACE / 2.0, share * LINE_HEIGHT)).to_vec();
                    scene.push(Item::Line { points, stroke: Stroke::new(Role::Alert, 1.8) });
                }
                let role = self.marks.elements.get(&word.element).copied().unwrap_or(Role::Ink);
                let paint = if self.marks.is_faint(word.element) { role.tint(2.0 * FAINT) } else { role.into() };
                let centre = at(word.left.midpoint(word.right), 0.0);
                scene.typeset(&self.word_for(word.element), centre, self.font_size(), paint, self.text_style());
            }
        }
    }

    fn word_for(&self, element: Element) -> String {
        self.poset.name(element).replace('\n', " ")
    }

    fn lines_of(&self, extension: &LinearExtension, longest: f64) -> Vec<Vec<Word>> {
        let mut lines: Vec<Vec<Word>> = Vec::new();
        for (place, &element) in extension.order().iter().enumerate() {
            let follows_a_jump = place > 0 && !self.poset.is_cover(extension.order()[place - 1], element);
            let width = self.text_style().measure(&self.word_for(element), self.font_size()).x;
            let space = if follows_a_jump { JUMP_SPACE } else { SPACE };
            let end = lines.last().and_then(|line| line.last()).map(|word| word.right + space);
            let left = end.filter(|left| left + width <= longest);
            if left.is_none() {
                lines.push(Vec::new());
            }
            let left = left.unwrap_or(if follows_a_jump { JUMP_SPACE } else { 0.0 });
            if let Some(line) = lines.last_mut() {
                line.push(Word { element, follows_a_jump, left, right: left + width });
            }
        }
        lines
    }
}
