//! Clicks and drags on chains and elements.

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

use super::{Window, chains_after};

const START: &str = "drawPoset example:welcome";

#[test]
fn clicking_a_chain_selects_it_and_echoes_the_command() {
    let mut window = Window::welcome();
    window.click("Chain 1");
    assert!(window.shows("› selectChain 1") && window.shows("Chain 1: ") && window.shows("Right neighbours: C2, C3"));
}

#[test]
fn double_clicking_a_chain_arranges_it() {
    let mut window = Window::after(START);
    window.double_click_at(window.centre_of("Chain 1"));
    assert_eq!(window.chains(), chains_after(&format!("{START}; arrangeChain 1")));
    assert_ne!(window.chains(), chains_after(START));
}

#[test]
fn dragging_a_chain_flips_it_in_one_step_to_undo() {
    let mut window = Window::after(START);
    let from = window.centre_of("Chain 2");
    let to = window.centre_of("Chain 5");
    window.drag(from, to);
    assert_eq!(window.chains(), chains_after(&format!("{START}; flipChain 2 5")));
    window.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    window.settle();
    assert_eq!(window.chains(), chains_after(START));
    window.click("Redo");
    assert_ne!(window.chains(), chains_after(START));
}

#[test]
fn escape_abandons_a_drag() {
    let mut window = Window::after(START);
    let from = window.centre_of("Chain 2");
    let to = window.centre_of("Chain 5");
    window.pull(from, to);
    window.press(Key::Escape);
    window.button(to, false);
    window.settle();
    assert_eq!(window.chains(), chains_after(START));
}

#[test]
fn clicking_elements_tells_what_is_comparable() {
    let mut window = Window::after("drawPoset example:n");
    window.click("Element b");
    assert!(window.shows("Go to c") && window.shows("Go to d"));
    for (other, verdict) in
        [("Element c", "b < c"), ("Element a", "3 elements"), ("Element c", "b and a are incomparable")]
    {
        window.get_by_label(other).click_modifiers(Modifiers::SHIFT);
        window.settle();
        assert!(window.shows(verdict));
    }
}

#[test]
fn the_context_menu_acts_on_the_chain_under_it() {
    let mut window = Window::after(START);
    window.get_by_label("Chain 3").click_secondary();
    window.settle();
    window.get_by_label_contains("Flip with the next").click();
    window.settle();
    assert_eq!(window.chains(), chains_after(&format!("{START}; flipChain 3 4")));
}

#[test]
fn the_background_pans_and_f_fits() {
    let mut window = Window::welcome();
    let fitted = window.centre_of("Chain 4");
    let corner = window.get_by_label("Canvas").rect().min + vec2(15.0, 15.0);
    window.drag(corner, corner + vec2(60.0, 0.0));
    assert!(window.centre_of("Chain 4").x > fitted.x + 40.0);
    window.press(Key::F);
    assert!(window.centre_of("Chain 4").distance(fitted) < 1.0);
}

#[test]
fn dragging_along_the_spine_stops_at_a_cover_and_recounts_the_pages() {
    let mut window = Window::after("drawPoset example:n; layout book; setExtension b d a c");
    assert_eq!(window.sheet().drawing().book().unwrap().page_count(), 1);
    window.drag(window.centre_of("Element a"), window.centre_of("Element c") - vec2(0.0, 30.0));
    assert!(!window.shows("moveOnSpine"));
    window.drag(window.centre_of("Element a"), window.centre_of("Element d"));
    assert!(window.shows("› moveOnSpine a 2") && window.shows("2 pages"));
    window.click("Page 2");
    assert_eq!(window.sheet().page(), Some(1));
}

#[test]
fn the_inspector_chooses_the_look_of_the_elements() {
    let mut window = Window::after("open example:courses layout=layered");
    window.scroll_to_and_click("Text");
    window.scroll_to_and_click("Serif");
    assert!(window.shows("› setNodes text") && window.shows("› setFont serif"));
}
