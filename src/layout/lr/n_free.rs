//! Making a poset N-free by subdividing covers (the thesis's Algorithms 5.1 and 5.2), and drawing any poset that way.

use fixedbitset::FixedBitSet;

use super::{Arrangement, arrange, place};
use crate::layout::{Drawing, Layout, LayoutError, Listing, Note, Point, Recorder, Structure};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;
use crate::words::counted;

static NAIVE: Listing = Listing {
    title: "To N-free, naively",
    lines: &["for each cover, in an N or not:", "  put a new element on it", "draw the result"],
};

static TWO_PASS: Listing = Listing {
    title: "To N-free, in two passes",
    lines: &[
        "do twice:",
        "  for each N with covers a ≺ c, b ≺ c, b ≺ d:",
        "    put a new element on b ≺ c",
        "draw the result",
    ],
};

static RETRIEVE: Listing = Listing {
    title: "Retrieve the poset",
    lines: &["drop the added elements", "split the extension at its jumps again"],
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// Subdivides every cover.
    Naive,
    /// Subdivides the diagonal of every N, and then of every N that this makes. One pass is not enough.
    TwoPass,
}

/// The poset with elements added, after its own, so that it has no N. The steps are shown on `drawing`.
pub fn convert(
    poset: &Poset,
    drawing: &Drawing,
    conversion: Conversion,
    budget: &Budget,
    recorder: &mut Recorder,
) -> Result<Poset, LayoutError> {
    let mut stage =
        Stage { poset: poset.clone(), positions: drawing.positions.clone(), own: poset.len(), like: drawing };
    let (listing, passes) = if conversion == Conversion::Naive { (&NAIVE, 1) } else { (&TWO_PASS, 2) };
    for pass in 1..=passes {
        let before = stage.poset.clone();
        let mut chosen = Vec::new();
        for cover in before.covers() {
            budget.check()?;
            let n = before.n_with_diagonal(cover);
            if n.is_some() || conversion == Conversion::Naive {
                chosen.push((cover, n));
            }
        }
        let covers: Vec<Cover> = chosen.iter().map(|(cover, _)| *cover).collect();
        stage.record(&before, &[], recorder, || match conversion {
            Conversion::Naive => {
                listing.note(0, format!("There are {}, and each gets an element.", counted(covers.len(), "cover")))
            }
            Conversion::TwoPass => {
                let caption = format!("Pass {pass}: an N has its diagonal on {}.", counted(covers.len(), "cover"));
                listing.note(0, caption).lighting_covers(covers.clone())
            }
        });
        for (done, &(cover, n)) in chosen.iter().enumerate() {
            if let Some(n) = n {
                stage.record(&before, &covers[..done], recorder, || {
                    let [a, c, b, d] = n.elements().map(|element| before.name(element));
                    // A leg that has been subdivided in this pass is lit through its new element.
                    let legs = [Cover::new(n.a, n.c), cover, Cover::new(n.b, n.d)].into_iter().flat_map(|leg| {
                        let middle = covers[..done].binary_search(&leg).ok().map(|at| Element::new(before.len() + at));
                        middle
                            .map_or([leg, leg], |middle| [Cover::new(leg.lower, middle), Cover::new(middle, leg.upper)])
                    });
                    let note = listing
                        .note(passes - 1, format!("{a}, {c}, {b} and {d} form an N, whose diagonal is {b} ≺ {c}."));
                    note.lighting(n.elements()).lighting_covers(legs)
                });
            }
            stage.positions.push(stage.positions[cover.lower].towards(stage.positions[cover.upper], 0.5));
            stage.record(&before, &covers[..=done], recorder, || {
                let caption =
                    format!("Put a new element between {} and {}.", before.name(cover.lower), before.name(cover.upper));
                listing.note(passes, caption).lighting([Element::new(before.len() + done)])
            });
        }
        stage.poset = before.subdivided(&covers)?;
    }
    Ok(stage.poset)
}

/// The picture while elements are being added.
struct Stage<'a> {
    poset: Poset,
    positions: Vec<Point>,
    /// How many elements there were at first.
    own: usize,
    like: &'a Drawing,
}

impl Stage<'_> {
    fn record(&self, before: &Poset, subdivided: &[Cover], recorder: &mut Recorder, note: impl FnOnce() -> Note) {
        recorder.step(before, || {
            let shown = before.subdivided(subdivided).unwrap_or_else(|_| before.clone());
            let drawing = Drawing::new(self.like.layout, &shown, self.positions.clone(), Structure::Plain);
            let added = (self.own..shown.len()).collect();
            (Note { poset: Some(shown.into()), added, ..note().sketched() }, drawing)
        });
    }
}

/// Drops the added elements from a drawing of a converted poset, and splits its extension at the jumps again.
pub fn retrieve(
    converted: &Poset,
    chains: &LinearExtension,
    added: &FixedBitSet,
    recorder: &mut Recorder,
) -> Result<(Poset, Drawing), LayoutError> {
    recorder.on_other(converted, added, |recorder| {
        recorder.step(converted, || {
            let caption = format!("Drop the {}.", counted(added.count_ones(..), "added element"));
            (RETRIEVE.note(0, caption).lighting(added.ones().map(Element::new)), place(converted, chains.clone()))
        });
    });
    let poset = converted.suborder(|element| !added.contains(element.index()))?;
    let order = chains.order().iter().filter_map(|&element| poset.find(converted.id(element))).collect();
    let drawing = place(&poset, LinearExtension::trusted(&poset, order));
    Ok((poset, drawing))
}

/// The thesis's way to draw any poset: convert it, arrange all chains, and retrieve it.
pub fn draw_by_conversion(
    poset: &Poset,
    drawing: &Drawing,
    conversion: Conversion,
    budget: &Budget,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let converted = convert(poset, drawing, conversion, budget, recorder)?;
    let added: FixedBitSet = (poset.len()..converted.len()).collect();
    let chains = recorder.on_other(&converted, &added, |recorder| {
        arrange(&converted, LinearExtension::first_greedy(&converted), Arrangement::All, budget, recorder)
    })?;
    Ok(Drawing { layout: Layout::LrThesis, ..retrieve(&converted, &chains, &added, recorder)?.1 })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::order::samples;

    #[test]
    fn both_conversions_leave_no_n_and_can_be_taken_back() {
        for poset in samples::random(120, 1..=9) {
            let drawing = place(&poset, LinearExtension::first_greedy(&poset));
            let [naive, two_pass] = [Conversion::Naive, Conversion::TwoPass].map(|conversion| {
                let budget = Budget::default();
                let converted = convert(&poset, &drawing, conversion, &budget, &mut Recorder::off()).unwrap();
                assert_eq!(converted.find_n(), None);
                let mut recorder = Recorder::on();
                let drawn = draw_by_conversion(&poset, &drawing, conversion, &budget, &mut recorder).unwrap();
                assert_valid(&poset, &drawn);
                let trace = recorder.finish(&poset, &drawn).unwrap();
                for frame in (0..trace.len()).map(|step| trace.frame(step)) {
                    assert_eq!(
                        frame.drawing.positions.len(),
                        frame.note.poset.map_or(poset.len(), |shown| shown.len())
                    );
                }
                converted.len()
            });
            assert_eq!(naive, poset.len() + poset.cover_count());
            assert!(two_pass <= naive && (two_pass == poset.len()) == poset.find_n().is_none());
        }
    }
}
