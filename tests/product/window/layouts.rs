//! The gestures and controls of single layouts.

use egui::{PointerButton, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;

#[test]
fn a_dragged_element_keeps_its_offset_stops_at_its_cover_and_is_one_step_to_undo() {
    let mut window = Window::after("drawPoset example:n; layout layered");
    let before = window.sheet().drawing().clone();
    let b = window.sheet().poset().find("b").unwrap();
    let grabbed = window.centre_of("Element b") + vec2(5.0, 0.0);
    window.drag(grabbed, grabbed - vec2(0.0, 300.0));
    let from = before.positions[b];
    let to = window.sheet().drawing().positions[b];
    assert!((to.x - from.x).abs() < 0.02 && from.y < to.y && to.y < before.bounds().max.y);
    window.click("Undo");
    assert_eq!(*window.sheet().drawing(), before);
}

#[test]
fn a_constraint_is_set_by_clicking_and_dropped_in_the_inspector() {
    let mut window = Window::after("drawPoset example:n; layout layered");
    window.click("Element a");
    window.get_by_label("Element b").click_secondary();
    window.settle();
    window.get_by_label_contains("Keep left of a").click();
    window.settle();
    let x = |window: &Window, id| window.sheet().drawing().positions[window.sheet().poset().find(id).unwrap()].x;
    assert!(window.shows("1. b is left of a") && x(&window, "b") < x(&window, "a"));
    window.scroll_to_and_click("Drop constraint 1");
    assert!(window.sheet().constraints().is_empty());
}

#[test]
fn the_compare_view_adopts_a_layout_and_the_panel_says_what_is_proved() {
    let mut window = Window::after("drawPoset crown:3; compare");
    let corner = window.get_by_label("Adopt planar").rect().min + vec2(6.0, 6.0);
    window.click_at(corner, PointerButton::Primary);
    window.settle();
    assert!(window.sheet().candidates().is_empty() && window.sheet().drawing().layout.name() == "planar");
    assert!(window.shows("Planar; the fewest possible"));
    window.click("DimDraw");
    assert!(window.shows("1 inserted pair, proved least"));
}
