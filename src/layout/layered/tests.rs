//! What a layered drawing promises, above all about its constraints.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::layout::tests::assert_valid;
use crate::layout::{Point, clearance};
use crate::order::{Cover, Element, PosetBuilder, Shape, samples};

const KINDS: [Shape; 3] = [Shape::Circle, Shape::Square, Shape::Diamond];

fn drawn(poset: &Poset, reduction: Reduction, options: &Options) -> Drawing {
    let drawing = draw(poset, reduction, options, &mut Recorder::off()).unwrap();
    assert_valid(poset, &drawing);
    assert_eq!(clearance::grazes(poset, &drawing), []);
    drawing
}

fn refusal(poset: &Poset, constraints: Vec<Constraint>) -> String {
    let options = Options { constraints, ..Options::default() };
    draw(poset, Reduction::Search, &options, &mut Recorder::off()).unwrap_err().to_string()
}

#[test]
fn a_rooted_tree_has_no_crossing() {
    let mut rng = Rng::with_seed(1);
    for size in [2, 9, 30, 120] {
        let mut builder = PosetBuilder::numbered(size, 0).unwrap();
        for child in 1..size {
            builder.relate(Element::new(rng.usize(..child)), Element::new(child)).unwrap();
        }
        let tree = builder.build().unwrap().poset;
        for tree in [tree.dual(), tree] {
            assert_eq!(drawn(&tree, Reduction::Search, &Options::default()).crossings, Some(0));
        }
    }
}

/// A radius must be at least the drawing's size over 20 n, and yet circles must not touch.
fn assert_circles_are_visible(poset: &Poset, drawing: &Drawing) {
    let size = drawing.bounds().size();
    assert!(size.x.max(size.y) <= 20.0 * poset.len() as f64 * drawing.radius, "{size:?}");
    assert!(drawing.radius < 0.5);
}

#[test]
fn very_many_long_edges_do_not_make_the_circles_vanish() {
    // A short chain holds each upper element two ranks above the lower ones, all of which it covers.
    let mut words = vec!["foot<knee".to_owned()];
    for upper in 0..60 {
        words.push(format!("knee<u{upper}"));
        words.extend((0..60).map(|lower| format!("l{lower}<u{upper}")));
    }
    let poset = samples::parse(&words.join(" "));
    let options = Options { ranking: Ranking::FromBottom, ..Options::default() };
    assert_circles_are_visible(&poset, &draw(&poset, Reduction::Nothing, &options, &mut Recorder::off()).unwrap());
}

#[test]
fn very_flat_edges_do_not_make_the_circles_vanish() {
    // Each rank must be wholly left of the one below it, so every piece of an edge runs far sideways.
    let poset = samples::named("complete:12,12,12,12");
    let elements: Vec<Element> = poset.elements().collect();
    let left_of = |pair: &[Element]| Constraint::LeftOf(pair[1], pair[0]);
    let options = Options { constraints: elements.windows(2).map(left_of).collect(), ..Options::default() };
    let drawing = draw(&poset, Reduction::Nothing, &options, &mut Recorder::off()).unwrap();
    assert_circles_are_visible(&poset, &drawing);
}

fn with_random_kinds(mut poset: Poset, rng: &mut Rng) -> Poset {
    for kind in [Shape::Square, Shape::Diamond] {
        let chosen: Vec<Element> = poset.elements().filter(|_| rng.u8(..4) == 0).collect();
        poset = poset.with_traits(&chosen, |traits| traits.shape = kind).unwrap();
    }
    poset
}

/// A chain of covers that climbs at random from an element.
fn random_chain(poset: &Poset, from: Element, rng: &mut Rng) -> Vec<Element> {
    let mut chain = vec![from];
    for _ in 0..rng.usize(1..5) {
        if let Some(&upper) = rng.choice(poset.upper_covers(chain[chain.len() - 1])) {
            chain.push(upper);
        }
    }
    chain
}

fn random_constraint(poset: &Poset, drawing: &Drawing, rng: &mut Rng) -> Constraint {
    let one = Element::new(rng.usize(..poset.len()));
    let other = Element::new(rng.usize(..poset.len()));
    let mut kinds = KINDS;
    rng.shuffle(&mut kinds);
    match rng.u8(..7) {
        0 => pin(drawing, one),
        1 => Constraint::Pinned { element: one, rank: poset.levels()[one] + rng.u32(..2), place: rng.usize(..3) },
        2 => Constraint::KindLeftOf(kinds[0], kinds[1]),
        3 => Constraint::SeparateKinds(kinds[0], kinds[1]),
        4 => Constraint::LeftOf(one, other),
        5 => Constraint::SameRank(one, other),
        _ => Constraint::Vertical(random_chain(poset, one, rng)),
    }
}

fn every_reduction(rng: &mut Rng) -> Vec<Reduction> {
    let pass = LevelPass { rank: rng.usize(..3), against_above: rng.bool() };
    let mut reductions = vec![Reduction::Nothing, Reduction::Search, Reduction::Pass(pass)];
    reductions.extend(Strategy::ALL.iter().copied().map(Reduction::Strategy));
    reductions
}

#[test]
fn every_reduction_refuses_or_keeps_every_constraint() {
    let rankings =
        [Ranking::Automatic, Ranking::FromBottom, Ranking::FromTop, Ranking::ShortestEdges, Ranking::CoffmanGraham(3)];
    let mut rng = Rng::with_seed(2);
    let mut kept = 0;
    let mut refused = 0;
    for plain in samples::random(50, 4..=13) {
        let poset = with_random_kinds(plain, &mut rng);
        let mut options = Options { hurry: 400, ranking: rng.choice(rankings).unwrap(), ..Options::default() };
        let mut latest = drawn(&poset, Reduction::Search, &options);
        for _ in 0..6 {
            options.constraints.push(random_constraint(&poset, &latest, &mut rng));
            options.start = rng.bool().then(|| Arc::new(latest.clone()));
            let kept_before = kept;
            for reduction in every_reduction(&mut rng) {
                match draw(&poset, reduction, &options, &mut Recorder::off()) {
                    Ok(drawing) => {
                        assert_valid(&poset, &drawing);
                        assert_eq!(clearance::grazes(&poset, &drawing), []);
                        assert_eq!(broken_constraints(&poset, &drawing, &options.constraints), [], "{reduction:?}");
                        latest = drawing;
                        kept += 1;
                    }
                    Err(error) => {
                        assert!(matches!(error, LayoutError::Impossible(_)), "{error}");
                        refused += 1;
                    }
                }
            }
            if kept == kept_before {
                options.constraints.pop();
            }
        }
    }
    assert!(kept > refused && refused > 0, "{kept} kept and {refused} refused");
}

#[test]
fn broken_constraints_are_told_from_the_geometry_alone() {
    let [a, b, c, d] = [0, 1, 2, 3].map(Element::new);
    let poset = samples::parse("a<b c<d").with_traits(&[c], |traits| traits.shape = Shape::Square).unwrap();
    // The heights of a and c are the two zeros, which are one height.
    let positions = vec![Point::new(0.0, 0.0), Point::new(0.0, 1.0), Point::new(1.0, -0.0), Point::new(1.0, 2.0)];
    let mut drawing = Drawing::new(Layout::Force, &poset, positions, Structure::Plain);
    drawing.bends.insert(Cover::new(c, d), vec![Point::new(2.0, 1.0)]);
    let kept = [
        Constraint::Pinned { element: c, rank: 0, place: 1 },
        Constraint::Pinned { element: d, rank: 2, place: 0 },
        Constraint::KindLeftOf(Shape::Circle, Shape::Square),
        Constraint::SeparateKinds(Shape::Circle, Shape::Diamond),
        Constraint::LeftOf(a, d),
        Constraint::SameRank(a, c),
        Constraint::Vertical(vec![a, b]),
        Constraint::Vertical(Vec::new()),
    ];
    let broken = [
        Constraint::Pinned { element: c, rank: 0, place: 0 },
        Constraint::Pinned { element: d, rank: 1, place: 0 },
        Constraint::KindLeftOf(Shape::Square, Shape::Circle),
        Constraint::SeparateKinds(Shape::Square, Shape::Circle),
        Constraint::LeftOf(a, b),
        Constraint::LeftOf(a, Element::new(4)),
        Constraint::SameRank(b, d),
        Constraint::Vertical(vec![c, d]),
    ];
    assert_eq!(broken_constraints(&poset, &drawing, &[kept.as_slice(), &broken].concat()), broken);
}

#[test]
fn a_contradiction_names_only_its_constraints() {
    let poset = samples::parse("a<x b<x c<x");
    let [a, x, b, c] = [0, 1, 2, 3].map(Element::new);
    assert_eq!(
        refusal(&poset, vec![Constraint::LeftOf(a, b), Constraint::SameRank(a, x)]),
        "\"a and x share a rank\" contradicts the order"
    );
    let pinned = Constraint::Pinned { element: b, rank: 0, place: 0 };
    assert_eq!(
        refusal(&poset, vec![Constraint::LeftOf(b, c), pinned, Constraint::LeftOf(a, b)]),
        "\"b is pinned at place 1 of rank 1\" and \"a is left of b\" cannot hold together"
    );
}

#[test]
fn what_is_out_of_range_is_refused() {
    let poset = samples::parse("a<b");
    let foreign = Constraint::LeftOf(Element::new(0), Element::new(9));
    let too_high = Constraint::Pinned { element: Element::new(0), rank: u32::MAX, place: usize::MAX };
    assert!(refusal(&poset, vec![foreign.clone()]).contains("lacks"));
    assert!(refusal(&poset, vec![too_high.clone()]).contains("contradicts the order"));
    assert_eq!(still_possible(&poset, &[foreign, too_high]), []);

    let pass = Reduction::Pass(LevelPass { rank: usize::MAX, against_above: true });
    assert!(matches!(draw(&poset, pass, &Options::default(), &mut Recorder::off()), Err(LayoutError::Impossible(_))));
}
