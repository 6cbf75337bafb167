//! The promises that every drawing keeps, checked the slow and obvious way.

mod editing;
mod layouts;
mod mending;

use super::*;
use crate::measure::pages::Book;
use crate::order::{Cover, Element, LinearExtension, Poset};

/// With little effort, since the promises do not depend on it.
pub(super) fn drawn(poset: &Poset, layout: Layout) -> Drawing {
    layout.draw(poset, &Options { hurry: 50, ..Options::default() }, &mut Recorder::off()).unwrap()
}

/// A straight-line drawing with the elements at these places.
pub(super) fn by_hand(poset: &Poset, places: &[(f64, f64)]) -> Drawing {
    let positions = places.iter().copied().map(Point::from).collect();
    Drawing::new(Layout::Force, poset, positions, Structure::Plain).counted(poset)
}

/// Asserts the promises by comparing every pair of things, and that [`validity::check`] agrees.
#[track_caller]
pub(super) fn assert_valid(poset: &Poset, drawing: &Drawing) {
    assert_eq!(naive_check(poset, drawing), Ok(()), "{drawing:?}");
    assert_eq!(validity::check(poset, drawing), Ok(()), "{drawing:?}");
}

fn ensure(holds: bool, complaint: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(complaint) }
}

fn naive_check(poset: &Poset, drawing: &Drawing) -> Result<(), &'static str> {
    ensure(drawing.positions.len() == poset.len(), "the elements differ")?;
    ensure(drawing.radius * 20.0 * poset.len() as f64 >= drawing.size(), "the discs are too small")?;
    for (index, a) in drawing.positions.iter().enumerate() {
        let is_apart = |b: &Point| a.distance(*b) >= 2.0 * drawing.radius;
        ensure(drawing.positions[..index].iter().all(is_apart), "two discs overlap")?;
    }
    if let Some(book) = drawing.book() {
        let spine = LinearExtension::new(poset, book.spine().order().to_vec()).map_err(|_| "no spine")?;
        return ensure(Book::checked(poset, spine, book.page_of_each().to_vec()).is_some(), "no book");
    }
    naive_check_of_edges(&drawing.diagram(poset), drawing)?;
    if let Some(chains) = drawing.chains() {
        let columns: Vec<f64> = chains.chains().map(|chain| drawing.positions[chain[0]].x).collect();
        ensure(columns.is_sorted_by(|a, b| a < b), "the chains are out of order")?;
        let is_in_column = |element: Element| drawing.positions[element].x == columns[chains.chain_of(element)];
        ensure(poset.elements().all(is_in_column), "a chain is not vertical")?;
    }
    if let Some(found) = drawing.dominance() {
        naive_check_of_realizer(poset, found)?;
    }
    Ok(())
}

fn naive_check_of_edges(edges: &Poset, drawing: &Drawing) -> Result<(), &'static str> {
    let tiny = drawing.size() * 1e-9;
    let may_bend = [Layout::Layered, Layout::Planar].contains(&drawing.layout);
    ensure(may_bend || drawing.bends.is_empty(), "a straight-line layout has a bend")?;
    for cover in edges.covers() {
        for piece in drawing.polyline(cover).windows(2) {
            ensure(piece[0].y < piece[1].y, "an edge does not rise")?;
            for other in edges.elements().filter(|&other| !cover.touches(other)) {
                let distance = drawing.positions[other].distance_to_segment(piece[0], piece[1]);
                ensure(distance > tiny, "an element lies on an edge")?;
            }
        }
    }
    for a in edges.covers() {
        for b in edges.covers().filter(|&b| b < a) {
            ensure(!run_together(drawing, a, b, tiny), "two edges run along each other")?;
        }
    }
    ensure(drawing.crossings == Some(crossings::tests::naive(edges, drawing)), "the crossings are miscounted")
}

/// Whether two edges meet at two heights in a row at which either has a corner.
fn run_together(drawing: &Drawing, a: Cover, b: Cover, tiny: f64) -> bool {
    let spans =
        |cover: Cover, y: f64| (drawing.positions[cover.lower].y..=drawing.positions[cover.upper].y).contains(&y);
    let corners = [drawing.polyline(a), drawing.polyline(b)].concat();
    let mut heights: Vec<f64> = corners.iter().map(|at| at.y).filter(|&y| spans(a, y) && spans(b, y)).collect();
    heights.sort_by(f64::total_cmp);
    let meet = |y: f64| (drawing.x_at(a, y) - drawing.x_at(b, y)).abs() <= tiny;
    heights.windows(2).any(|pair| pair[1] - pair[0] > tiny && meet(pair[0]) && meet(pair[1]))
}

fn naive_check_of_realizer(poset: &Poset, found: &dimdraw::Dominance) -> Result<(), &'static str> {
    for extension in &found.realizer {
        ensure(LinearExtension::new(poset, extension.order().to_vec()).is_ok(), "no realizer")?;
    }
    let closure = poset.closure().unwrap();
    for a in poset.elements() {
        for b in poset.elements() {
            let is_alike = found.realizer.iter().all(|extension| extension.place(a) < extension.place(b));
            let is_inserted = is_alike && !closure.less(a, b);
            ensure(found.inserted.contains(&Cover::new(a, b)) == is_inserted, "the inserted pairs are wrong")?;
        }
    }
    Ok(())
}
