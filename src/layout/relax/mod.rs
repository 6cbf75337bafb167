//! Pushing elements away from edges in a straight-line drawing, while every edge keeps rising.

mod additive;
mod relaxer;

use super::{Drawing, Layout, Structure, following, lr, repair};
use crate::order::{Element, Poset};
use crate::search::Budget;
use relaxer::{Manner, Relaxer};

/// No edge is made flatter than this.
const LEAST_RISE: f64 = 0.2;

/// Just off the edges, and no further: a layout has chosen these places with care.
const SLIGHTLY: Manner = Manner { margins: 1.15, stiffness: 1.0, freedom: Freedom::Any };
/// What a person who asks for more room expects to see.
const GENEROUSLY: Manner = Manner { margins: 2.6, stiffness: 0.25, freedom: Freedom::Any };
/// A vector moves many elements, so fewer places are clear, and it may go further for one.
const ADDITIVELY: Manner = Manner { margins: 2.2, stiffness: 0.1, freedom: Freedom::Any };

/// The directions in which elements may move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Freedom {
    Any,
    /// Heights mean something, and stay.
    Sideways,
}

/// The last step of a layout: moves only what lies on or near an edge or another element, and as little as will do.
pub(super) fn clear(poset: &Poset, drawing: Drawing, freedom: Freedom, budget: &Budget) -> Drawing {
    let mut cleared = Relaxer::new(poset, drawing, Manner { freedom, ..SLIGHTLY }).run(&one_by_one(poset), budget);
    // A layout has nothing to fall back on. Where its drawing stands in for an edit, it is checked again.
    let _ = repair::make_valid(poset, &mut cleared);
    cleared.counted(poset)
}

/// Gives every element generous room. In an LR drawing they move vertically only, and in a book not at all.
///
/// A small drawing is spread out if nothing else gets its edges clear of its discs. The result keeps every promise of a
/// finished drawing. The work is bounded, so on a large drawing only some elements move.
pub fn relax(poset: &Poset, drawing: &Drawing, budget: &Budget) -> Drawing {
    if drawing.book().is_some() {
        return drawing.clone();
    }
    let edges = drawing.diagram(poset);
    let mut relaxed = if drawing.chains().is_some() {
        lr::clear_heights(&edges, drawing.clone())
    } else {
        Relaxer::new(&edges, drawing.clone(), GENEROUSLY).run(&one_by_one(&edges), budget)
    };
    relaxed.drop_overtaken_bends();
    relaxed.keep_discs_visible();
    repair::clear(&edges, &mut relaxed, budget);
    repair::finished(poset, relaxed, budget)
}

/// For a lattice. Each join-irreducible element has a vector, which is added to all at or above it, and each
/// meet-irreducible one, added to all that are not at or below it. The vectors are fitted to the drawing by least squares
/// and then moved in place of the elements, so parallelograms stay parallelograms. This is the idea of DimFlux, by the
/// authors of DimDraw.
///
/// A single element moves only where an edge would cut its disc otherwise. The result keeps every promise of a finished
/// drawing. It takes O(n + m) time and O(n) memory for each irreducible element, and then a bounded amount of work. If
/// the budget ends before the vectors are fitted, the drawing stays as it is.
pub fn relax_additively(poset: &Poset, drawing: &Drawing, budget: &Budget) -> Drawing {
    let Ok(handles) = additive::handles(poset, budget) else { return drawing.clone() };
    let Ok(fitted) = additive::fit(&handles, &drawing.positions, budget) else { return drawing.clone() };
    let mut additive = Drawing::new(Layout::Force, poset, fitted, Structure::Plain);
    // Only these two are still what they were called after this.
    if matches!(drawing.structure, Structure::Dominance(_) | Structure::Spatial(_)) {
        additive.layout = drawing.layout;
        additive.structure = drawing.structure.clone();
    } else {
        following::make_free(&mut additive);
    }
    let relax = |drawing: Drawing| Relaxer::new(poset, drawing, ADDITIVELY).run(&handles, budget);
    let mut relaxed = relax(additive);
    relaxed.keep_discs_visible();
    repair::spread_and(poset, &mut relaxed, |spread| *spread = relax(spread.clone()));
    repair::clear(poset, &mut relaxed, budget);
    repair::finished(poset, relaxed, budget)
}

/// Each element as a handle of its own.
fn one_by_one(poset: &Poset) -> Vec<Vec<Element>> {
    poset.elements().map(|element| vec![element]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::layout::{Point, clearance};
    use crate::order::{Cover, samples};

    /// On a coarse grid, where many elements lie on edges and on each other.
    fn careless(poset: &Poset, rng: &mut fastrand::Rng) -> Drawing {
        let positions =
            poset.levels().iter().map(|&level| Point::new(f64::from(rng.u8(..6)), 1.5 * f64::from(level))).collect();
        Drawing::new(Layout::Force, poset, positions, Structure::Plain)
    }

    #[test]
    fn clears_edges_and_keeps_them_rising() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut grazes_before = 0;
        for poset in samples::random(40, 4..=12) {
            let drawing = careless(&poset, &mut rng);
            let relaxed = relax(&poset, &drawing, &Budget::default());
            assert_valid(&poset, &relaxed);
            assert_eq!(clearance::grazes(&poset, &relaxed), []);
            grazes_before += clearance::grazes(&poset, &drawing).len();
        }
        assert!(grazes_before > 50);
    }

    #[test]
    fn the_additive_mode_makes_every_square_a_parallelogram() {
        for poset in ["boolean:3", "grid:3,4", "divisors:60"].map(samples::named) {
            let drawing =
                relax_additively(&poset, &careless(&poset, &mut fastrand::Rng::with_seed(2)), &Budget::default());
            assert_valid(&poset, &drawing);
            for Cover { lower, upper: a } in poset.covers() {
                for &b in poset.upper_covers(lower).iter().filter(|&&b| b != a) {
                    let top = *poset.upper_covers(a).iter().find(|&&top| poset.is_cover(b, top)).unwrap();
                    let at = &drawing.positions;
                    assert!((at[a] + at[b]).distance(at[lower] + at[top]) < 1e-6);
                }
            }
        }
    }
}
