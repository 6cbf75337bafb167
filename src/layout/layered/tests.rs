use std::sync::Arc;

use super::*;
use crate::layout::{clearance, tests::assert_valid};
use crate::order::{Element, PosetBuilder, Shape, samples};

fn drawn(poset: &Poset, reduction: Reduction, options: &Options) -> Drawing {
    let drawing = draw(poset, reduction, options, &mut Recorder::off()).unwrap();
    assert_valid(poset, &drawing);
    assert_eq!(clearance::grazes(poset, &drawing), []);
    drawing
}

#[test]
fn a_rooted_tree_has_no_crossing() {
    let mut rng = fastrand::Rng::with_seed(1);
    for n in [2, 9, 30, 120] {
        let mut builder = PosetBuilder::numbered(n, 0).unwrap();
        (1..n).for_each(|child| builder.relate(Element::new(rng.usize(..child)), Element::new(child)).unwrap());
        let tree = builder.build().unwrap().poset;
        [tree.dual(), tree]
            .iter()
            .for_each(|tree| assert_eq!(drawn(tree, Reduction::Search, &Options::default()).crossings, Some(0)));
    }
}

fn holds(constraint: &Constraint, poset: &Poset, drawing: &Drawing) -> bool {
    let at = &drawing.positions;
    let of_kind = |kind: Shape| poset.elements().filter(move |&element| poset.traits(element).shape == kind);
    let all_pairs = |a, b, test: &dyn Fn(Element, Element) -> bool| of_kind(a).all(|a| of_kind(b).all(|b| test(a, b)));
    match *constraint {
        Constraint::Pinned { element, .. } => pin(drawing, element) == *constraint,
        Constraint::KindLeftOf(left, right) => all_pairs(left, right, &|a, b| at[a].y != at[b].y || at[a].x < at[b].x),
        Constraint::SeparateKinds(one, other) => all_pairs(one, other, &|a, b| at[a].y != at[b].y),
        Constraint::LeftOf(left, right) => at[left].x < at[right].x,
        Constraint::SameRank(one, other) => at[one].y == at[other].y,
        Constraint::Vertical(ref chain) => {
            let mut points =
                chain.windows(2).flat_map(|pair| drawing.polyline(crate::order::Cover::new(pair[0], pair[1])));
            points.all(|point| point.x == at[chain[0]].x)
        }
    }
}

#[test]
fn every_strategy_keeps_every_constraint_that_was_accepted() {
    let (mut rng, mut accepted, mut refused) = (fastrand::Rng::with_seed(2), 0, 0);
    for plain in samples::random(40, 6..=12) {
        let squares: Vec<Element> = plain.elements().filter(|_| rng.u8(..3) == 0).collect();
        let poset = plain.with_traits(&squares, |traits| traits.shape = Shape::Square).unwrap();
        let mut options = Options { hurry: 20, ..Options::default() };
        let mut drawing = drawn(&poset, Reduction::Nothing, &options);
        for _ in 0..4 {
            let [a, b] = [(); 2].map(|()| Element::new(rng.usize(..poset.len())));
            options.constraints.push(match rng.u8(..6) {
                0 => pin(&drawing, a),
                1 => Constraint::KindLeftOf(Shape::Square, Shape::Circle),
                2 => Constraint::SeparateKinds(Shape::Square, Shape::Circle),
                3 => Constraint::LeftOf(a, b),
                4 => Constraint::SameRank(a, b),
                _ => Constraint::Vertical(poset.extreme_maximal_chain(rng.bool())),
            });
            options.start = Some(Arc::new(drawing.clone()));
            if draw(&poset, Reduction::Search, &options, &mut Recorder::off()).is_err() {
                options.constraints.pop();
                refused += 1;
                continue;
            }
            accepted += 1;
            for reduction in Strategy::ALL.iter().copied().map(Reduction::Strategy).chain([Reduction::Search]) {
                drawing = drawn(&poset, reduction, &options);
                assert!(
                    options.constraints.iter().all(|constraint| holds(constraint, &poset, &drawing)),
                    "{:?}",
                    options.constraints
                );
            }
        }
    }
    assert!(accepted > 3 * refused && refused > 0);
}

#[test]
fn a_contradiction_names_only_its_constraints() {
    let poset = samples::parse("a<x b<x c<x");
    let [a, x, b, c] = [0, 1, 2, 3].map(Element::new);
    let refusal = |constraints| {
        draw(&poset, Reduction::Search, &Options { constraints, ..Options::default() }, &mut Recorder::off())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        refusal(vec![Constraint::LeftOf(a, b), Constraint::SameRank(a, x)]),
        "\"a and x share a rank\" contradicts the order"
    );
    let pinned = Constraint::Pinned { element: b, rank: 0, place: 0 };
    assert_eq!(
        refusal(vec![Constraint::LeftOf(b, c), pinned, Constraint::LeftOf(a, b)]),
        "\"b is pinned at place 1 of rank 1\" and \"a is left of b\" cannot hold together"
    );
}
