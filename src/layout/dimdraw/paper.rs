//! The paper's Algorithm 1, with its gap closed: the inserted pairs need not be transitive, so the order is closed after
//! each round, and the two extensions are those of the extended order.

use std::f64::consts::TAU;

use super::graph::Incompatibility;
use super::removal::{self, Removal};
use super::{Dominance, picture, redraw};
use crate::layout::{
    Drawing, Extra, Layout, LayoutError, Listing, Note, Options, Point, Recorder, Structure, Tone, lr,
};
use crate::measure::two_realizer;
use crate::order::{Cover, LinearExtension, Poset};
use crate::search;
use crate::words::{counted, listed};

const MOST_PAIRS: usize = 6_000;

static PAPER: Listing = Listing {
    title: "DimDraw",
    lines: &[
        "while the incompatibility graph has an odd cycle:",
        "  remove few vertices, to leave none",
        "  insert those pairs reversed, and close the order",
        "orient the rest: the conjugate order",
        "lay the two extensions along the axes",
        "turn by 45 degrees",
        "move elements off edges",
    ],
};

pub fn by_paper(
    poset: &Poset,
    method: Removal,
    options: &Options,
    recorder: &mut Recorder,
) -> Result<Drawing, LayoutError> {
    let budget = &options.budget;
    let too_large = LayoutError::TooLarge {
        layout: Layout::DimDraw,
        most: MOST_PAIRS,
        what: "incomparable pairs by the paper's method",
        instead: Layout::DimDraw,
    };
    let (mut extended, mut inserted, mut least, mut rng) = (poset.clone(), Vec::new(), 0, search::rng(options.seed, 0));
    let sketch = lr::sketch(poset, Layout::DimDraw);
    let realizer = loop {
        if let Some(realizer) = two_realizer(&extended, budget)? {
            break realizer.map(|order| LinearExtension::trusted(poset, order));
        }
        let graph = Incompatibility::new(&extended, MOST_PAIRS, budget)
            .map_err(|stopped| if budget.is_spent() { stopped.into() } else { too_large.clone() })?;
        let spelt =
            |&v: &usize| format!("({}, {})", poset.name(graph.pairs[v].lower), poset.name(graph.pairs[v].upper));
        let mut show = |line, caption: String, inserted: &[Cover], marked: &[usize]| {
            recorder.step(poset, || {
                let extras = inset(poset, &graph, marked, line == 0, &sketch);
                (
                    Note { extras, ..PAPER.note(line, caption).sketched() }
                        .linking(inserted.iter().copied(), Tone::Focus),
                    sketch.clone(),
                )
            });
        };
        let cycle = graph.odd_cycle();
        let names = listed(cycle.iter().map(spelt), ", ", 7);
        show(
            0,
            format!("Among {}, these form an odd cycle: {names}.", counted(graph.pairs.len(), "incomparable pair")),
            &inserted,
            &cycle,
        );

        let mut proved = 0;
        let exact = (method == Removal::Sat)
            .then(|| removal::by_sat(&graph, &mut proved, usize::MAX, u64::MAX, budget))
            .transpose()?;
        let removed = exact.flatten().unwrap_or_else(|| removal::by_heuristic(&graph, method, &mut rng, budget));
        least = if inserted.is_empty() { proved.max(1) } else { least };
        show(
            1,
            format!(
                "Removing {} leaves it bipartite: {}.",
                counted(removed.len(), "pair"),
                listed(removed.iter().map(spelt), ", ", 6)
            ),
            &inserted,
            &removed,
        );

        for pair in removed.iter().map(|&v| Cover::new(graph.pairs[v].upper, graph.pairs[v].lower)) {
            // One that would close a cycle is left for the next round.
            if extended.rising_path(pair.upper, pair.lower).is_none() {
                extended = extended.with_relation(pair.lower, pair.upper)?;
                inserted.push(pair);
            }
        }
        show(2, "Insert them the other way round, dashed here, with all that they imply.".to_owned(), &inserted, &[]);
    };

    let dominance = Dominance::new(poset, realizer, least);
    let [first, second] = &dominance.realizer;
    recorder.step(poset, || {
        let neighbours = first.order().windows(2).map(|pair| Cover::new(pair[0], pair[1]));
        let conjugate = neighbours.filter(|pair| second.place(pair.lower) > second.place(pair.upper));
        let caption = "The incomparable pairs now have a transitive orientation, the conjugate order; some of its covers are shown.";
        (PAPER.note(3, caption).sketched().linking(inserted.iter().copied(), Tone::Focus).linking(conjugate, Tone::Before), sketch.clone())
    });
    recorder.step(poset, || along_axes(poset, &dominance));
    recorder.step(poset, || {
        (
            PAPER
                .note(5, "Turn it by 45 degrees, and every edge rises.")
                .linking(inserted.iter().copied(), Tone::Focus),
            picture::plain(poset, dominance.clone()),
        )
    });
    Ok(redraw(poset, dominance, budget))
}

fn along_axes(poset: &Poset, dominance: &Dominance) -> (Note, Drawing) {
    const STEP: f64 = 0.625;
    let positions: Vec<Point> =
        picture::axes(poset, &dominance.realizer, false).into_iter().map(|at| at * STEP).collect();
    let (corner, end) = (Point::new(-STEP, -STEP), STEP * poset.len() as f64);
    let mut extras =
        [Point::new(end, -STEP), Point::new(-STEP, end)].map(|to| Extra::Rule(corner, to, Tone::Before)).to_vec();
    let inside = Drawing::labels_fit_inside(poset);
    for (element, &at) in poset.elements().zip(&positions) {
        let feet = [Point::new(at.x, -STEP), Point::new(-STEP, at.y)];
        extras.extend(feet.map(|foot| Extra::Rule(at, foot, Tone::Faint)));
        let ticks = [feet[0] - Point::new(0.0, 0.3), feet[1] - Point::new(0.3, 0.0)];
        extras.extend(
            ticks
                .into_iter()
                .filter(|_| inside)
                .map(|tick| Extra::Text(tick, poset.label(element).to_owned(), Tone::Before)),
        );
    }
    let caption =
        "The order with its conjugate is one extension, and with the conjugate reversed the other. They give x and y.";
    (
        Note { extras, ..PAPER.note(4, caption).sketched() },
        Drawing::new(Layout::DimDraw, poset, positions, Structure::Plain),
    )
}

/// The graph on a circle beside the diagram, with some vertices named and, if they are a cycle, joined.
fn inset(poset: &Poset, graph: &Incompatibility, marked: &[usize], is_cycle: bool, beside: &Drawing) -> Vec<Extra> {
    const MOST_EDGES: usize = 1_500;
    let (bounds, n) = (beside.bounds(), graph.pairs.len());
    let radius = (bounds.size().y / 2.0).max(2.0);
    let centre = Point::new(bounds.max.x + radius + 2.5, bounds.centre().y);
    // The marked ones are spread round the circle, so that their names have room.
    let mut around: Vec<usize> = (0..n).filter(|v| !marked.contains(v)).collect();
    marked.iter().enumerate().for_each(|(index, &v)| around.insert(index * n / marked.len(), v));
    let mut direction = vec![Point::ZERO; n];
    around.iter().enumerate().for_each(|(slot, &v)| direction[v] = (TAU * slot as f64 / n as f64).sin_cos().into());
    let at = |v: usize| centre + direction[v] * radius;

    let mut extras: Vec<Extra> = graph
        .edges()
        .step_by(1 + graph.edges().count() / MOST_EDGES)
        .map(|(v, w)| Extra::Rule(at(v), at(w), Tone::Faint))
        .collect();
    extras.extend((0..n).step_by(1 + n / 400).map(|v| Extra::Dot(at(v), Tone::Faint)));
    extras.extend(
        marked
            .iter()
            .zip(marked.iter().cycle().skip(1))
            .filter(|_| is_cycle)
            .map(|(&v, &w)| Extra::Rule(at(v), at(w), Tone::Alert)),
    );
    for &v in marked {
        extras.push(Extra::Dot(at(v), Tone::Alert));
        let name = format!("({}, {})", poset.name(graph.pairs[v].lower), poset.name(graph.pairs[v].upper));
        let place = at(v) + direction[v].stretched(Point::new(0.2 + 0.055 * name.chars().count() as f64, 0.3));
        extras.extend((marked.len() <= 16 && name.len() < 30).then_some(Extra::Text(place, name, Tone::Alert)));
    }
    extras
}
