//! DimDraw, after Dürrschnabel, Hanika and Stumme, "Drawing Order Diagrams Through Two-Dimension Extension": insert
//! as few pairs as make the order two-dimensional, and draw its two linear extensions along two axes.

mod graph;
mod paper;
mod picture;
mod removal;
mod search;

use std::sync::Arc;

pub use paper::by_paper;
pub use picture::redraw;
pub use removal::Removal;

use super::{Drawing, Layout, LayoutError, Listing, Options, Recorder, Structure};
use crate::measure::two_realizer;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::words::counted;
use graph::Incompatibility;

const MOST_TO_SEARCH: usize = 2_000;
/// The effort of the proof that no fewer pairs will do.
const PROOF_CONFLICTS: u64 = 9_000;

pub type Pair = [LinearExtension; 2];

/// Two linear extensions, and what they add to the order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Dominance {
    pub realizer: Pair,
    /// The incomparable pairs that both order alike.
    pub inserted: Vec<Cover>,
    /// No two extensions insert fewer.
    pub least: usize,
    /// Whether neighbours along an axis share a coordinate where the order allows.
    pub compact: bool,
    /// Solutions with as few inserted pairs, the best picture first.
    pub solutions: Arc<[Pair]>,
}

impl Dominance {
    pub(crate) fn new(poset: &Poset, realizer: Pair, least: usize) -> Self {
        let [first, second] = &realizer;
        let mut inserted = Vec::new();
        for (place, &lower) in first.order().iter().enumerate() {
            let above = poset.closure().map_or_else(|| poset.above(lower), |closure| closure.above(lower).clone());
            let alike =
                |upper: &&Element| second.place(lower) < second.place(**upper) && !above.contains(upper.index());
            inserted.extend(first.order()[place + 1..].iter().filter(alike).map(|&upper| Cover::new(lower, upper)));
        }
        Self {
            least: least.min(inserted.len()),
            inserted,
            compact: false,
            solutions: [realizer.clone()].into(),
            realizer,
        }
    }

    /// Which of the solutions it is, counted from 1.
    pub fn solution_number(&self) -> Option<usize> {
        self.solutions.iter().position(|pair| *pair == self.realizer).map(|index| index + 1)
    }

    pub fn is_proved_least(&self) -> bool {
        self.least == self.inserted.len()
    }
}

static DIRECT: Listing = Listing {
    title: "DimDraw by direct search",
    lines: &[
        "take two linear extensions",
        "move elements within them, while fewer pairs are ordered alike",
        "among the best, take the clearest picture",
        "move elements off edges",
    ],
};

pub(super) fn draw(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Result<Drawing, LayoutError> {
    let too_large = LayoutError::TooLarge {
        layout: Layout::DimDraw,
        most: MOST_TO_SEARCH,
        what: "elements, or more of a two-dimensional poset",
        instead: Layout::Layered,
    };
    let exact = two_realizer(poset, &options.budget).ok();
    let (solutions, least) = match exact.clone().flatten() {
        Some(realizer) => (vec![realizer.map(|order| LinearExtension::trusted(poset, order))], 0),
        None if poset.len() > MOST_TO_SEARCH => return Err(too_large),
        None => {
            let mut least = usize::from(exact.is_some());
            (search::fewest_alike(poset, &mut least, options, recorder), least)
        }
    };
    let solutions = picture::clearest_first(poset, solutions, options);
    let dominance =
        Dominance { solutions: solutions.clone().into(), ..Dominance::new(poset, solutions[0].clone(), least) };
    recorder.step(poset, || {
        let caption = match dominance.inserted.len() {
            0 => "The poset is two-dimensional, so nothing is inserted.".to_owned(),
            count => format!(
                "Of {} with {}, this is the clearest.",
                counted(solutions.len(), "solution"),
                counted(count, "inserted pair")
            ),
        };
        (
            DIRECT.note(2, caption).linking(dominance.inserted.iter().copied(), super::Tone::Focus),
            picture::plain(poset, dominance.clone()),
        )
    });
    Ok(redraw(poset, dominance, &options.budget))
}

/// Tells of an improvement that the search has made.
fn report(poset: &Poset, pair: &Pair, is_first: bool, recorder: &mut Recorder) {
    let drawn = || picture::plain(poset, Dominance::new(poset, pair.clone(), 0));
    recorder.preview(drawn);
    recorder.step(poset, || {
        let drawing = drawn();
        let count = if let Structure::Dominance(found) = &drawing.structure { found.inserted.len() } else { 0 };
        (
            DIRECT.note(
                usize::from(!is_first),
                format!("These two extensions order {} alike.", counted(count, "incomparable pair")),
            ),
            drawing,
        )
    });
}

/// Raises `least` towards `found`, by the paper's smallest removal from the incompatibility graph.
fn prove(poset: &Poset, least: &mut usize, found: usize, options: &Options) {
    if let Ok(graph) = Incompatibility::new(poset, 700, &options.budget) {
        let mut proved = 0;
        // Being stopped leaves the bound proved so far.
        let _ = removal::by_sat(&graph, &mut proved, found, PROOF_CONFLICTS / options.haste(), &options.budget);
        *least = proved.max(*least);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::order::samples;

    fn drawn(poset: &Poset) -> (Drawing, Dominance) {
        let drawing = Layout::DimDraw.draw(poset, &Options::default(), &mut Recorder::off()).unwrap();
        (drawing.clone(), drawing.dominance().unwrap().clone())
    }

    #[test]
    fn inserts_as_few_pairs_as_any_two_extensions() {
        let three_dimensional =
            samples::random(900, 6..=7).filter(|poset| two_realizer(poset, &Default::default()) == Ok(None));
        for poset in three_dimensional.take(6).chain(samples::random(6, 3..=5)) {
            let all: Vec<_> =
                samples::extensions(&poset).into_iter().map(|order| LinearExtension::trusted(&poset, order)).collect();
            let inserted = |a: &LinearExtension, b: &LinearExtension| {
                Dominance::new(&poset, [a.clone(), b.clone()], 0).inserted.len()
            };
            let fewest = all.iter().flat_map(|a| all.iter().map(|b| inserted(a, b))).min().unwrap();
            let (_, found) = drawn(&poset);
            assert!(found.inserted.len() == fewest && found.is_proved_least());
            assert!(found.solutions.iter().all(|[a, b]| inserted(a, b) == fewest));
        }
    }

    /// Felsner and Massow's numbers.
    #[test]
    fn draws_cubes_with_the_known_minima_and_parallel_edges() {
        assert_eq!(drawn(&samples::named("boolean:4")).1.inserted.len(), 11);
        let cube = samples::named("boolean:3");
        let (drawing, found) = drawn(&cube);
        let step = |cover: Cover| (drawing.positions[cover.upper] - drawing.positions[cover.lower]) * 100.0;
        let directions: std::collections::HashSet<_> =
            cube.covers().map(step).map(|step| (step.x.round() as i64, step.y.round() as i64)).collect();
        assert_eq!((found.inserted.len(), directions.len()), (1, 3));
    }

    #[test]
    fn a_grid_is_mirror_symmetric_and_stays_valid_when_compact() {
        let grid = samples::named("grid:3,3");
        let (drawing, found) = drawn(&grid);
        assert!(
            drawing
                .positions
                .iter()
                .all(|at| drawing.positions.iter().any(|other| other.x == -at.x && other.y == at.y))
        );
        let compact = redraw(&grid, Dominance { compact: true, ..found }, &Default::default());
        assert_valid(&grid, &compact);
    }

    /// The second poset is one on which the paper's Theorem 3 fails: a smallest removal need not be transitive.
    #[test]
    fn the_papers_method_ends_with_a_realizer_by_every_removal() {
        let gap =
            samples::parse("0<5 0<6 0<7 0<8 0<10 0<11 1<6 1<10 2<6 2<7 2<8 2<9 2<10 2<11 3<7 3<8 3<11 4<6 4<7 4<10");
        for poset in [samples::named("boolean:3"), gap, samples::named("standard:4"), samples::named("chain:3")] {
            let fewest = drawn(&poset).1.inserted.len();
            for removal in [Removal::Sat, Removal::Greedy, Removal::Annealing, Removal::Genetic] {
                let drawing = by_paper(&poset, removal, &Options::default(), &mut Recorder::on()).unwrap();
                assert_valid(&poset, &drawing);
                let found = drawing.dominance().unwrap();
                assert!(found.least <= fewest && fewest <= found.inserted.len());
                assert!(removal != Removal::Sat || found.least == fewest);
            }
        }
    }
}
