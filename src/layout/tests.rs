//! The promises that every layout keeps.

use super::*;
use crate::order::samples;

pub(super) fn assert_valid(poset: &Poset, drawing: &Drawing) {
    assert_eq!(drawing.positions.len(), poset.len());
    let size = drawing.bounds().size();
    let extent = size.x.max(size.y);
    assert!(drawing.radius * 20.0 * poset.len() as f64 >= extent);
    for a in poset.elements() {
        for b in poset.elements().filter(|&b| b > a) {
            assert!(drawing.positions[a].distance(drawing.positions[b]) >= 2.0 * drawing.radius, "two discs overlap");
        }
    }
    if let Some(book) = drawing.book() {
        assert!(
            crate::measure::pages::Book::checked(poset, book.spine().clone(), book.page_of_each().to_vec()).is_some()
        );
        return;
    }
    for cover in poset.covers() {
        let line = drawing.polyline(cover);
        assert!(line.windows(2).all(|piece| piece[0].y < piece[1].y), "an edge does not rise");
        for other in poset.elements().filter(|&other| !cover.touches(other)) {
            let clear =
                |piece: &[Point]| drawing.positions[other].distance_to_segment(piece[0], piece[1]) > extent * 1e-9;
            assert!(line.windows(2).all(clear), "an element lies on an edge");
        }
    }
    assert_eq!(drawing.crossings, Some(crossings::tests::naive(poset, drawing)));
    if let Some(chains) = drawing.chains() {
        let columns: Vec<f64> = chains.chains().map(|chain| drawing.positions[chain[0]].x).collect();
        assert!(columns.is_sorted_by(|a, b| a < b));
        assert!(poset.elements().all(|e| drawing.positions[e].x == columns[chains.chain_of(e)]));
    }
}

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
fn a_drawing_adapts_to_an_edit() {
    for poset in samples::random(12, 5..=10).filter(|poset| poset.cover_count() > 0) {
        let cover = [poset.covers().next().unwrap()];
        let edits = [poset.suborder(|e| e != cover[0].upper), poset.without_covers(&cover), poset.subdivided(&cover)]
            .map(Result::unwrap);
        for &layout in Layout::ALL {
            let drawing = layout.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            edits.iter().for_each(|edited| assert_valid(edited, &adapt(&poset, &drawing, edited, &Budget::default())));
        }
    }
}
