//! Finding and mending the flaws of drawings that come from elsewhere.

use super::{assert_valid, by_hand, drawn, naive_check};
use crate::layout::validity::{Flaw, check, mended};
use crate::layout::{Drawing, Layout, Options, Point, Recorder, Structure, clearance};
use crate::order::{Element, Lettering, Nodes, Poset, samples};

/// On a coarse grid, where things often lie on each other.
fn careless(poset: &Poset, rng: &mut fastrand::Rng) -> Drawing {
    let place = |&level: &u32| Point::new(rng.u8(..7).into(), 3.0 * f64::from(level));
    let mut drawing = Drawing::new(Layout::Planar, poset, poset.levels().iter().map(place).collect(), Structure::Plain);
    for cover in poset.covers() {
        if rng.u8(..3) == 0 {
            let bend = Point::new(rng.u8(..4).into(), drawing.positions[cover.lower].y + 1.0);
            drawing.set_bends(cover, vec![bend]);
        }
    }
    drawing.counted(poset)
}

#[test]
fn the_check_agrees_with_the_naive_one_and_mending_satisfies_both() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut flawed = 0;
    for poset in samples::random(300, 2..=10) {
        let drawing = careless(&poset, &mut rng);
        let verdict = check(&poset, &drawing);
        assert_eq!(verdict.is_ok(), naive_check(&poset, &drawing).is_ok(), "{verdict:?} for {drawing:?}");
        let mended = mended(&poset, drawing.clone());
        assert_valid(&poset, &mended);
        assert_eq!(mended == drawing, verdict.is_ok());
        if verdict.is_err() {
            flawed += 1;
        }
    }
    assert!((50..250).contains(&flawed), "{flawed}");
}

#[test]
fn any_damage_to_any_layout_is_found_and_mended() {
    let damages: [fn(&mut Drawing); 8] = [
        |drawing| drawing.positions[1] = drawing.positions[2],
        |drawing| drawing.positions[0].y += 100.0,
        |drawing| drawing.positions[3].x = f64::NAN,
        |drawing| drawing.positions[3].x = 1e7,
        |drawing| drawing.positions.truncate(3),
        |drawing| drawing.radius = 1e-6,
        |drawing| drawing.radius = 1e6,
        |drawing| drawing.crossings = Some(99),
    ];
    let poset = samples::named("boolean:3");
    let other = samples::named("crown:4");
    for &layout in Layout::ALL {
        for damage in damages {
            let mut drawing = drawn(&poset, layout);
            damage(&mut drawing);
            assert!(check(&poset, &drawing).is_err(), "{drawing:?}");
            assert_valid(&poset, &mended(&poset, drawing));
        }
        assert_valid(&poset, &mended(&poset, drawn(&other, layout)));
    }
    assert_valid(&poset, &mended(&poset, Drawing::blank(&poset)));
}

#[test]
fn every_whole_step_can_be_mended() {
    let poset = samples::named("boolean:3");
    for &layout in Layout::ALL {
        let mut recorder = Recorder::on();
        let drawing = layout.draw(&poset, &Options { hurry: 50, ..Options::default() }, &mut recorder).unwrap();
        let trace = recorder.finish(&poset, &drawing).unwrap();
        for frame in (0..trace.len()).map(|step| trace.frame(step)).filter(|frame| frame.is_whole()) {
            assert_valid(&poset, &mended(&poset, frame.drawing));
        }
    }
}

#[test]
fn a_flaw_names_what_is_wrong() {
    let poset = samples::parse("a<b c");
    let flaw = check(&poset, &by_hand(&poset, &[(0.0, 0.0), (0.0, 2.0), (0.0, 1.0)])).unwrap_err();
    assert_eq!(flaw.to_string(), "c lies on the edge from a to b");

    let grid = samples::named("grid:3,3");
    let mut drawing = drawn(&grid, Layout::DimDraw);
    drawing.positions[0].x += 20.0;
    assert_eq!(check(&grid, &drawing), Err(Flaw::Structure("the positions do not follow the realizer")));
}

#[test]
fn circles_that_grow_for_their_labels_get_room() {
    let new = samples::parse("a<b c d");
    let dots = Lettering { nodes: Nodes::Dot, ..Lettering::default() };
    let old = new.clone().lettered(dots);
    let drawing = by_hand(&old, &[(0.0, 0.0), (0.0, 2.0), (0.17, 1.0), (0.5, 1.0)]);
    assert_valid(&old, &drawing);
    assert_eq!(drawing.restyled(&old, &old.relabelled(Element::new(1), "longer").unwrap()), None);

    let restyled = drawing.restyled(&old, &new).unwrap();
    assert_eq!(restyled.radius, Drawing::radius_for(&new));
    assert_valid(&new, &restyled);
    assert_eq!(clearance::grazes(&new, &restyled), []);
}
