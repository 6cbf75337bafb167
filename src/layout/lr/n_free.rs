//! Making a poset N-free by subdividing covers (the thesis's Algorithms 5.1 and 5.2), and drawing any poset that way.

use fixedbitset::FixedBitSet;

use super::{Arrangement, arrange, place};
use crate::layout::{Drawing, Layout, LayoutError, Listing, Note, Point, Recorder, Structure};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;
use crate::words::counted;

/// In the steps, a new element stands at the one of these that is furthest from other edges and from elements. More than
/// the clearance is no better, and elements need the second length more.
const SHARES_ALONG_A_COVER: [f64; 9] = [0.5, 0.57, 0.43, 0.64, 0.36, 0.7, 0.3, 0.76, 0.24];
const CLEARANCE: f64 = 0.15;
const ROOM_OF_AN_ELEMENT: f64 = 0.17;
const MOST_COVERS_TO_AVOID: usize = 200;

static NAIVE: Listing = Listing {
    title: "To N-free, naively",
    lines: &["for each cover, in an N or not:", "  put a new element on it", "draw the result"],
};

static TWO_PASS: Listing = Listing {
    title: "To N-free, in two passes",
    lines: &[
        "do twice:",
        "  for each N that the pass starts with:",
        "    put a new element on its diagonal",
        "draw the result",
    ],
};

static RETRIEVE: Listing = Listing {
    title: "Retrieve the poset",
    lines: &["drop the added elements", "split the extension at its jumps again"],
};

/// Which covers get a new element, so that no N is left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// Subdivides every cover.
    Naive,
    /// Subdivides the diagonal of every N, and then of every N that this makes. One pass is not enough.
    TwoPass,
}

impl Conversion {
    fn passes(self) -> usize {
        match self {
            Self::Naive => 1,
            Self::TwoPass => 2,
        }
    }
}

/// The poset with elements added, after its own, so that it has no N. The steps are shown on `drawing`.
///
/// These are Algorithms 5.1 and 5.2 of Rakotomalala's thesis. Each pass looks for an N once on every cover.
///
/// # Errors
///
/// If the budget runs out, or the result would have more elements than a poset may.
pub fn convert(
    poset: &Poset,
    drawing: &Drawing,
    conversion: Conversion,
    budget: &Budget,
    recorder: &mut Recorder,
) -> Result<Poset, LayoutError> {
    let mut story = Story {
        conversion,
        layout: drawing.layout,
        positions: drawing.positions.clone(),
        own_count: poset.len(),
        recorder,
    };
    let mut converted = poset.clone();
    for pass in 1..=conversion.passes() {
        let mut chosen = Vec::new();
        for cover in converted.covers() {
            budget.check()?;
            if conversion == Conversion::Naive || converted.n_with_diagonal(cover).is_some() {
                chosen.push(cover);
            }
        }
        story.tell_pass(pass, &converted, &chosen);
        converted = converted.subdivided(&chosen)?;
    }
    Ok(converted)
}

/// The steps of a conversion, in which the new elements appear one by one on the given drawing.
struct Story<'a> {
    conversion: Conversion,
    layout: Layout,
    /// Of the poset's own elements, and then of those added so far.
    positions: Vec<Point>,
    /// How many elements there were at first.
    own_count: usize,
    recorder: &'a mut Recorder,
}

impl Story<'_> {
    /// Tells how the `chosen` covers of `poset`, which are sorted, are subdivided.
    fn tell_pass(&mut self, pass: usize, poset: &Poset, chosen: &[Cover]) {
        let conversion = self.conversion;
        let (listing, line_of_finding, line_of_adding) = match conversion {
            Conversion::Naive => (&NAIVE, 0, 1),
            Conversion::TwoPass => (&TWO_PASS, 1, 2),
        };
        self.record(poset, &[], || {
            let covers = counted(chosen.len(), "cover");
            match conversion {
                Conversion::Naive => listing.note(0, format!("There are {covers}, and each gets an element.")),
                Conversion::TwoPass if chosen.is_empty() => {
                    listing.note(0, format!("Pass {pass} finds no N.")).opening(true)
                }
                Conversion::TwoPass => listing
                    .note(0, format!("Pass {pass} finds {covers} in the middle of an N."))
                    .opening(true)
                    .lighting_covers(chosen.to_vec()),
            }
        });
        for (index, &cover) in chosen.iter().enumerate() {
            let done = &chosen[..index];
            if self.recorder.wants(poset)
                && let Some(n) = poset.n_with_diagonal(cover)
            {
                // A leg that this pass has subdivided already ends at its new element.
                let [_, first_leg] = halves(poset, done, Cover::new(n.a, n.c));
                let [last_leg, _] = halves(poset, done, Cover::new(n.b, n.d));
                let four = [first_leg.lower, n.c, n.b, last_leg.upper];
                let caption = if four.iter().all(|element| element.index() < self.own_count) {
                    let [a, c, b, d] = four.map(|element| poset.name(element));
                    format!("{a}, {c}, {b} and {d} form an N, whose diagonal is {b} ≺ {c}.")
                } else {
                    "The four lit elements form an N. Its diagonal is the middle one of their three edges.".to_owned()
                };
                let note = listing.note(line_of_finding, caption).lighting(four);
                self.record(poset, done, || note.lighting_covers([first_leg, cover, last_leg]));
            }
            self.positions.push(self.place_on(poset, cover));
            let own_count = self.own_count;
            self.record(poset, &chosen[..=index], || {
                // The added elements have no labels.
                let name = |end: Element| if end.index() < own_count { poset.name(end) } else { "an added one" };
                let caption = format!("Put a new element between {} and {}.", name(cover.lower), name(cover.upper));
                listing.note(line_of_adding, caption).lighting([Element::new(poset.len() + index)])
            });
        }
    }

    /// The middle of a cover, or a place near it if another edge passes there.
    fn place_on(&self, poset: &Poset, cover: Cover) -> Point {
        let ends = |cover: Cover| (self.positions[cover.lower], self.positions[cover.upper]);
        let (lower, upper) = ends(cover);
        let places = SHARES_ALONG_A_COVER.map(|share| lower.towards(upper, share));
        if poset.cover_count() > MOST_COVERS_TO_AVOID {
            return places[0];
        }
        let room = |at: Point| {
            let edges = poset.covers().filter(|&other| other != cover).map(ends);
            let from_edges = edges.map(|(from, to)| at.distance_to_segment(from, to));
            let from_elements = self.positions.iter().map(|&other| at.distance(other) - ROOM_OF_AN_ELEMENT);
            from_edges.chain(from_elements).fold(CLEARANCE, f64::min)
        };
        // Of equals the first is taken.
        places.into_iter().min_by(|&a, &b| room(b).total_cmp(&room(a))).unwrap_or(places[0])
    }

    fn record(&mut self, poset: &Poset, subdivided: &[Cover], note: impl FnOnce() -> Note) {
        self.recorder.step(poset, || {
            let shown = poset.subdivided(subdivided).unwrap_or_else(|_| poset.clone());
            let drawing = Drawing::new(self.layout, &shown, self.positions.clone(), Structure::Plain);
            let added = (self.own_count..shown.len()).collect();
            (Note { poset: Some(shown.into()), added, ..note().sketched() }, drawing)
        });
    }
}

/// The two edges that stand for a cover if it is among the `subdivided`, and otherwise the cover itself, twice.
fn halves(poset: &Poset, subdivided: &[Cover], cover: Cover) -> [Cover; 2] {
    match subdivided.binary_search(&cover) {
        Ok(index) => {
            let middle = Element::new(poset.len() + index);
            [Cover::new(cover.lower, middle), Cover::new(middle, cover.upper)]
        }
        Err(_) => [cover, cover],
    }
}

/// Drops the added elements from a drawing of a converted poset, and splits its extension at the jumps again.
///
/// # Errors
///
/// If the order on the remaining elements has more relations than a poset may.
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
///
/// # Errors
///
/// If the budget runs out, or the converted poset would be larger than a poset may.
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
    let (_, retrieved) = retrieve(&converted, &chains, &added, recorder)?;
    Ok(Drawing { layout: Layout::LrThesis, ..retrieved })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::order::samples;

    /// Checks a conversion and the way back, and returns how many elements it added.
    fn added_by(conversion: Conversion, poset: &Poset) -> usize {
        let budget = Budget::default();
        let drawing = place(poset, LinearExtension::first_greedy(poset));
        let converted = convert(poset, &drawing, conversion, &budget, &mut Recorder::off()).unwrap();
        assert_eq!(converted.find_n(), None);

        let mut recorder = Recorder::on();
        let drawn = draw_by_conversion(poset, &drawing, conversion, &budget, &mut recorder).unwrap();
        assert_valid(poset, &drawn);
        let trace = recorder.finish(poset, &drawn).unwrap();
        for step in 0..trace.len() {
            let frame = trace.frame(step);
            let shown = frame.note.poset.as_deref().unwrap_or(poset);
            assert_eq!(frame.drawing.positions.len(), shown.len());
            if let (true, &[a, c, b, d]) = (frame.note.caption.contains("form an N"), &frame.note.lit[..]) {
                assert!(shown.is_cover(a, c) && shown.is_cover(b, c) && shown.is_cover(b, d));
                assert!(shown.rising_path(a, d).is_none() && shown.rising_path(d, a).is_none());
            }
        }
        converted.len() - poset.len()
    }

    #[test]
    fn both_conversions_leave_no_n_and_can_be_taken_back() {
        for poset in samples::random(120, 1..=9) {
            assert_eq!(added_by(Conversion::Naive, &poset), poset.cover_count());
            let added = added_by(Conversion::TwoPass, &poset);
            assert!(added <= poset.cover_count());
            assert_eq!(added == 0, poset.find_n().is_none());
        }
    }
}
