//! What holds for every layout of the table.

use super::{assert_valid, drawn};
use crate::layout::layered::{Constraint, Ranking};
use crate::layout::{Layout, LayoutError, Options, Point, Recorder};
use crate::order::{Element, samples};

#[test]
fn every_layout_draws_validly_and_the_same_whether_recorded_or_not() {
    let families = ["chain:1", "chain:4", "antichain:5", "boolean:3", "grid:3,3", "complete:2,3,2", "n-free:20"];
    for poset in families.into_iter().map(samples::named).chain(samples::random(12, 2..=11)) {
        for &layout in Layout::ALL {
            let drawing = layout.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            assert_valid(&poset, &drawing);

            let mut recorder = Recorder::on();
            assert_eq!(layout.draw(&poset, &Options::default(), &mut recorder).unwrap(), drawing, "{layout}");
            let trace = recorder.finish(&poset, &drawing).unwrap();
            assert_eq!(trace.frame(trace.len() - 1).drawing.positions, drawing.positions);
            assert!(trace.notes().all(|note| !note.caption.is_empty() && note.line < note.listing.lines.len()));
        }
    }
}

#[test]
fn every_layout_draws_the_same_on_one_thread_and_on_two() {
    let pools = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let assert_same = |name: &str, layout: Layout| {
        let poset = samples::named(name);
        let [alone, together] = pools.each_ref().map(|pool| pool.install(|| drawn(&poset, layout)));
        assert_eq!(alone, together, "{layout} on {name}");
    };
    // None is planar or two-dimensional, so every search runs. The last has several components.
    for name in ["boolean:4", "standard:4", "random:40,2"] {
        for &layout in Layout::ALL {
            assert_same(name, layout);
        }
    }
    // The forces are shared out from 256 elements, and counting from 2,000 edges.
    assert_same("grid:16,17", Layout::Force);
    assert_same("boolean:9", Layout::LrGreedy);
}

#[test]
fn the_promises_survive_any_spacing() {
    let extremes = [1.0 / 48.0, 0.5, 1.0, 6.0 * 1000.0 / 48.0];
    for poset in ["chain:3", "antichain:4", "boolean:3", "complete:3,3"].map(samples::named) {
        for &layout in Layout::ALL {
            let drawing = drawn(&poset, layout);
            assert_eq!(drawing.stretched(Point::new(1.0, 1.0)), drawing);
            assert_eq!(drawing.possible_stretch(Point::new(2.0, 1.5)), Point::new(2.0, 1.5));
            for x in extremes {
                for y in extremes {
                    assert_valid(&poset, &drawing.stretched(Point::new(x, y)));
                }
            }
        }
    }
}

#[test]
fn best_obeys_constraints_or_says_that_it_cannot() {
    let poset = samples::parse("a<c b<c b<d");
    let [a, b, c] = ["a", "b", "c"].map(|id| poset.find(id).unwrap());
    let best = |constraint| {
        let options = Options { constraints: vec![constraint], ..Options::default() };
        Layout::Best.draw(&poset, &options, &mut Recorder::off())
    };
    for (left, right) in [(a, b), (b, a)] {
        let drawing = best(Constraint::LeftOf(left, right)).unwrap();
        assert!(drawing.is_layered() && drawing.positions[left].x < drawing.positions[right].x);
    }
    assert!(matches!(best(Constraint::SameRank(a, c)), Err(LayoutError::Impossible(_))));
}

#[test]
fn best_ranks_as_it_is_told() {
    let poset = samples::parse("a<b<c a<d");
    let options = Options { ranking: Ranking::FromTop, ..Options::default() };
    let drawing = Layout::Best.draw(&poset, &options, &mut Recorder::off()).unwrap();
    assert_eq!(drawing.positions[Element::new(3)].y, drawing.positions[Element::new(2)].y);
}

#[test]
fn best_counts_only_the_crossings_that_are_seen() {
    let poset = samples::named("boolean:3");
    let options = Options { without_verticals: true, hurry: 20, ..Options::default() };
    let seen = |layout: Layout| layout.draw(&poset, &options, &mut Recorder::off()).unwrap().visible_crossings(false);
    assert!(seen(Layout::Best) <= seen(Layout::Lr));
    assert!(seen(Layout::Best) < seen(Layout::Layered));
}

#[test]
fn the_table_answers_for_every_layout() {
    let names = |holds: fn(Layout) -> bool| {
        Layout::ALL.iter().filter(|&&layout| holds(layout)).map(|layout| layout.name()).collect::<Vec<_>>().join(" ")
    };
    let on_bar: Vec<&str> = Layout::on_bar().map(Layout::name).collect();
    assert_eq!(on_bar.join(" "), "auto lr layered textbook dimdraw force planar book best");
    assert_eq!(names(Layout::replays), "lr-greedy lr-thesis");
    assert_eq!(names(Layout::keeps_pins), "lr lr-narrow");
    assert_eq!(names(Layout::obeys_constraints), "layered best auto");
    assert_eq!(names(|layout| layout.improved_by() == Layout::Lr), "lr lr-greedy lr-thesis");
    assert_eq!(names(|layout| layout.suited_to(301) == Layout::Layered), "layered dimdraw force textbook");
    assert_eq!(names(|layout| layout.suited_to(300) != layout), "");
    let compared: Vec<&str> = Layout::compared().map(Layout::name).collect();
    assert_eq!(compared.join(" "), "lr lr-narrow lr-thesis lr-greedy layered textbook dimdraw force planar book");
    assert!(Layout::ALL.iter().all(|layout| layout.name().parse() == Ok(*layout)));
}

#[test]
fn every_layout_draws_validly_in_no_time_and_in_an_instant() {
    for name in ["boolean:4", "crown:5", "grid:3,4", "random:40,2"] {
        let poset = samples::named(name);
        for time in [std::time::Duration::ZERO, std::time::Duration::from_millis(2)] {
            let options = Options { time: Some(time), ..Options::default() };
            for &layout in Layout::ALL {
                assert_valid(&poset, &layout.draw(&poset, &options, &mut Recorder::off()).unwrap());
            }
        }
    }
}
