//! Showing the same steps with other names and styles.

use std::sync::Arc;

use super::Trace;
use crate::layout::{Drawing, Rect};
use crate::order::{BuildError, Cover, Element, Poset, PosetBuilder, Traits};

/// A poset that steps show, before and after.
struct Look {
    /// `None` for the poset that the trace ends with.
    before: Option<Arc<Poset>>,
    after: Option<Arc<Poset>>,
    /// The radius that the labels want now, if that is another than before.
    radius: Option<f64>,
}

impl Trace {
    /// The same steps for `new`, which is `old` with the same numbering but other ids, labels or traits.
    ///
    /// A step that shows a poset of its own gets the new look for the elements that this shares with `old`, by id.
    /// Radii follow the labels. Captions keep the names that they were written with.
    pub(crate) fn restyled(&self, old: &Poset, new: &Poset) -> Self {
        let mut restyled = self.clone();
        let mut positions = Vec::new();
        // Steps in a row share their poset, and go on sharing it.
        let mut look = Look::of(None, old, new);
        for step in &mut restyled.steps {
            step.advance(&mut positions);
            if look.before.as_ref().map(Arc::as_ptr) != step.note.poset.as_ref().map(Arc::as_ptr) {
                look = Look::of(step.note.poset.clone(), old, new);
            }
            step.note.poset = look.after.clone();
            if let Some(radius) = look.radius {
                let size = Rect::around(positions.iter().copied().chain(step.rest.points())).longer_side();
                step.rest.radius = radius.max(Drawing::least_visible_radius(size, positions.len()));
            }
        }
        restyled
    }

    /// With another result, which has the same elements.
    pub(crate) fn ending_on(mut self, result: &Drawing) -> Self {
        if let Some(last) = self.steps.last_mut() {
            last.rest = result.clone();
            last.moved = (0..).map(Element::new).zip(std::mem::take(&mut last.rest.positions)).collect();
        }
        self
    }
}

impl Look {
    fn of(before: Option<Arc<Poset>>, old: &Poset, new: &Poset) -> Self {
        // Its size was within the limits before, so building it cannot fail.
        let after = before.as_ref().map(|shown| dressed(shown, old, new).map_or_else(|_| shown.clone(), Arc::new));
        let radius_before = Drawing::radius_for(before.as_deref().unwrap_or(old));
        let radius_after = Drawing::radius_for(after.as_deref().unwrap_or(new));
        Self { before, after, radius: (radius_after != radius_before).then_some(radius_after) }
    }
}

/// `shown`, where each element that `old` has too looks as it does in `new`.
fn dressed(shown: &Poset, old: &Poset, new: &Poset) -> Result<Poset, BuildError> {
    let mut builder = PosetBuilder::default();
    for element in shown.elements() {
        let (source, twin) = match old.find(shown.id(element)) {
            Some(twin) => (new, twin),
            None => (shown, element),
        };
        builder.fresh_element(source.id(twin))?;
        if source.label(twin) != builder.id(element) {
            builder.set_label(element, source.label(twin));
        }
        if *source.traits(twin) != Traits::default() {
            builder.set_traits(element, source.traits(twin).clone());
        }
    }
    // The edges bypass the builder, which would drop those that others imply.
    let edges: Vec<Cover> = shown.covers().collect();
    Ok(builder.build()?.poset.with_only(&edges).lettered(new.lettering()))
}

#[cfg(test)]
mod tests {
    use crate::layout::{Options, Recorder, planar};
    use crate::order::{Element, Hue, Lettering, Nodes, samples};

    #[test]
    fn steps_on_another_poset_get_the_new_look_and_keep_their_edges() {
        let old = samples::parse("a<b<c a<c a<d");
        let mut recorder = Recorder::on();
        let drawing = planar::on_grid(&old, true, &Options::default(), &mut recorder).unwrap();
        let trace = recorder.finish(&old, &drawing).unwrap();
        assert!(trace.notes().any(|note| note.poset.is_some()));

        let b = Element::new(1);
        let renamed = old.renamed(b, "between").unwrap().lettered(Lettering { nodes: Nodes::Dot, ..old.lettering() });
        let new = renamed.with_traits(&[b], |traits| traits.hue = Some(Hue::Named(1))).unwrap();
        let restyled = trace.restyled(&old, &new);
        let radius = drawing.restyled(&old, &new).unwrap().radius;
        assert!(radius < drawing.radius);
        assert_eq!(restyled.len(), trace.len());
        for step in 0..trace.len() {
            let (before, after) = (trace.frame(step), restyled.frame(step));
            assert_eq!(after.drawing.positions, before.drawing.positions);
            assert_eq!(after.drawing.radius, radius);
            assert_eq!(after.note.poset.is_some(), before.note.poset.is_some());
            if let Some(shown) = after.note.poset {
                assert_eq!(shown.label(b), "between");
                assert_eq!(shown.traits(b), new.traits(b));
                assert_eq!(shown.cover_count(), 4);
            }
        }
    }
}
