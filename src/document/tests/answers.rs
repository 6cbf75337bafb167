//! Questions about elements and pairs of posets, and witnesses that come from the screen.

use super::*;
use crate::measure::Measure;
use crate::search::Budget;

#[test]
fn the_mobius_function_and_isomorphisms_are_printed() {
    let desk = Desk::after(
        "drawPoset divisors:12; mobius 1 6; mobius 1 4; mobius 4 6; isomorphic grid:3,2; isomorphic chain:6; \
         paste \"a < b, c\"; isomorphic 2 dual",
    );
    for answer in
        ["μ(1, 6) = 1", "μ(1, 4) = 0", "4 is not below 6", "is isomorphic to grid:3,2: 1 ↦", "7 and 5 covers", "no map"]
    {
        assert!(desk.has_said(answer), "{answer}");
    }
}

#[test]
fn a_hierarchy_keeps_its_given_ranks_either_way_up() {
    for (opening, sign) in [("", 1.0), (" dual", -1.0)] {
        let document = after(&format!("drawPoset hierarchy:5,4,0.1{opening}; inputOrder"));
        let rows: Vec<_> = document.current().unwrap().drawing().positions.chunks(4).collect();
        assert!(rows.iter().all(|row| row.iter().all(|at| at.y == row[0].y)));
        assert!(rows.windows(2).all(|pair| sign * pair[0][0].y < sign * pair[1][0].y));
    }
}

#[test]
fn a_drawing_that_beats_the_known_bound_becomes_the_witness() {
    let document = after("open random:40,4 layout=book");
    let sheet = document.current().unwrap();
    sheet.measure(Measure::Pagenumber, &Budget::default().limited_to_steps(0));
    assert_eq!(sheet.proofs().pagenumber.as_ref().unwrap().upper, sheet.drawing().book().unwrap().page_count());
}

#[test]
fn only_the_whole_concept_lattice_has_implications() {
    let has_basis = |change: &str| {
        let desk = Desk::after(&format!("open example:concepts; {change}; info implications"));
        desk.has_said("the canonical basis")
    };
    for change in ["deselect", "turnOver", "setColour blue engine", "save w.ron; closePoset; open w.ron"] {
        assert!(has_basis(change), "{change}");
    }
    for change in ["deleteElement engine", "addElement", "relate engine wheels", "focus engine 1"] {
        assert!(!has_basis(change), "{change}");
    }
}
