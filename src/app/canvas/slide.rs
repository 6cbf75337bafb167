//! Elements on their way from one picture to the next.

use std::sync::Arc;

use crate::document::Picture;
use crate::layout::Drawing;
use crate::order::{Cover, Poset};

/// Larger posets jump, since their scene cannot be rebuilt for every frame.
pub(super) const MOST_TO_SLIDE: usize = 1_500;

/// What was on screen at some moment.
pub(super) struct Snapshot {
    pub poset: Arc<Poset>,
    pub drawing: Drawing,
}

/// A movement that is under way.
pub(super) struct Slide {
    /// Where the elements of the new picture set out from.
    from: Drawing,
    start: f64,
    seconds: f64,
}

impl Slide {
    /// One that starts `now`, or none if nothing would move.
    pub fn between(old: Snapshot, new: &Picture, now: f64, seconds: f64) -> Option<Self> {
        if seconds <= 0.0 || new.poset.len() > MOST_TO_SLIDE {
            return None;
        }
        let from = if old.poset.has_ids_of(&new.poset) { old.drawing } else { renumbered(&old, new) };
        (from.positions != new.drawing.positions).then_some(Self { from, start: now, seconds })
    }

    /// Whether the elements have arrived.
    pub fn is_over(&self, now: f64) -> bool {
        now - self.start >= self.seconds
    }

    /// The drawing on its way to `target`. The elements start and stop gently.
    pub fn drawing_at(&self, target: &Drawing, now: f64) -> Drawing {
        if self.is_over(now) {
            return target.clone();
        }
        let share = (now - self.start) / self.seconds;
        target.coming_from(&self.from, share * share * (3.0 - 2.0 * share))
    }
}

/// The old places, in the new poset's numbering. In a walk a new element comes out of a neighbour, and otherwise it
/// stands where it will stay.
fn renumbered(old: &Snapshot, new: &Picture) -> Drawing {
    let twin = |element| new.poset.find(old.poset.id(element));
    let mut from = new.drawing.clone();
    for element in old.poset.elements() {
        if let Some(twin) = twin(element) {
            from.positions[twin] = old.drawing.positions[element];
        }
    }
    let old_place = |element| Some(old.drawing.positions[old.poset.find(new.poset.id(element))?]);
    for element in new.poset.elements().filter(|&element| old_place(element).is_none() && !new.marks.hidden.is_empty())
    {
        if let Some(place) = new.poset.neighbours(element).find_map(old_place) {
            from.positions[element] = place;
        }
    }
    from.bends.clear();
    for (cover, bends) in &old.drawing.bends {
        if let (Some(lower), Some(upper)) = (twin(cover.lower), twin(cover.upper)) {
            from.bends.insert(Cover::new(lower, upper), bends.clone());
        }
    }
    from
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Document, Session};

    fn picture_after(document: &mut Document, commands: &str) -> Picture {
        document.run_script(commands, &Session::default()).unwrap();
        document.current().unwrap().picture(None, document.settings(), false)
    }

    #[test]
    fn each_element_sets_out_from_its_own_old_place() {
        let mut document = Document::default();
        let old = picture_after(&mut document, "drawPoset example:n");
        let new = picture_after(&mut document, "deleteElement a; layout layered");
        let snapshot = Snapshot { poset: old.poset.clone(), drawing: old.drawing.clone() };
        let start = Slide::between(snapshot, &new, 0.0, 1.0).unwrap().drawing_at(&new.drawing, 0.0);
        for element in new.poset.elements() {
            let twin = old.poset.find(new.poset.id(element)).unwrap();
            assert!(start.positions[element].distance(old.drawing.positions[twin]) < 1e-9);
        }
    }
}
