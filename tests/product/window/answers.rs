//! The everyday answers, and a context's table.

use egui::{PointerButton, vec2};
use egui_kittest::kittest::Queryable;
use floworder::document::Selection;

use super::Window;

#[test]
fn more_answers_are_folded_away_and_light_the_canvas() {
    let mut window = Window::after("drawPoset boolean:3; panel console off");
    window.wait_until("the classes", |window| window.shows("✓ Lattice"));
    assert!(!window.shows("Automorphisms"));
    window.click("MEASURES");
    window.click("MORE ANSWERS");
    window.wait_until("the automorphisms", |window| window.shows("Show Automorphisms"));
    window.click("Show Automorphisms");
    assert!(window.shows("4 orbits"));
}

#[test]
fn a_row_of_the_cross_table_selects_its_concept() {
    let mut window = Window::after("paste \",flies,swims\nlark,x,\nduck,x,x\ncod,,x\"; panel table on");
    let table = window.get_by_label("Cross table").rect();
    window.click_at(table.left_bottom() + vec2(8.0, -8.0), PointerButton::Primary);
    window.settle();
    let Selection::Element(concept) = *window.sheet().selection() else { panic!("nothing is selected") };
    assert_eq!(window.sheet().poset().traits(concept).objects, ["cod"]);
}
