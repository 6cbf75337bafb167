//! Nothing moves from under the pointer, and no key goes astray.

use super::*;

#[test]
fn the_rows_of_the_inspector_stay_where_they_are() {
    let mut window = Window::after("open boolean:3; info");
    let links = ["Show Width", "Show Jump number", "Show Pagenumber", "Show Dimension", "Why Dimension"];
    let places = links.map(|link| window.centre_of(link));
    for link in links {
        window.click(link);
        window.finish_playing();
        assert_eq!(links.map(|link| window.centre_of(link)), places, "after {link}");
    }
}

#[test]
fn adding_and_deleting_leave_the_rest_in_place() {
    let mut window = Window::after("open boolean:3 layout=textbook");
    let before = window.centre_of("Element {2}");
    for command in ["deleteElement ∅", "addElement x -1 1"] {
        window.type_in(command);
        assert!(window.centre_of("Element {2}").distance(before) < 1.0, "{command}");
    }
}

#[test]
fn undoing_an_opening_brings_the_poset_before_it_into_view() {
    let mut window = Window::after("drawPoset example:n; drawPoset antichain:200; zoom 30");
    window.type_in("undo");
    assert!(window.query_by_label("Element a").is_some());
}

#[test]
fn what_is_typed_in_the_frame_of_the_shortcut_reaches_the_console() {
    let mut window = Window::after("drawPoset example:n");
    let key = |key, modifiers| Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    let events = [key(Key::K, Modifiers::COMMAND), key(Key::E, Modifiers::NONE), Event::Text("explore".to_owned())];
    window.input_mut().events.extend(events);
    window.settle();
    window.press(Key::Enter);
    assert!(window.shows("4 of 4 elements") && window.query_by_label("Relations").is_none());
}

#[test]
fn the_path_field_completes_and_keeps_a_mistake() {
    let mut window = Window::welcome();
    window.enter("Path or family", "bolean:3");
    assert_eq!(window.get_by_label("Path or family").value().as_deref(), Some("bolean:3"));
    window.get_by_label("Path or family").focus();
    window.control(Key::A);
    window.get_by_label("Path or family").type_text("tam");
    window.settle();
    window.press(Key::Tab);
    window.get_by_label("Path or family").type_text("3");
    window.press(Key::Enter);
    assert_eq!(window.sheet().name(), "tamari:3");
    assert_eq!(window.get_by_label("Path or family").value().as_deref(), Some(""));
}

#[test]
fn a_double_click_on_a_card_adopts_it_once() {
    let mut window = Window::after("open example:n; compare");
    let card = window.get_by_label("Adopt force").rect();
    window.double_click_at(card.left_top() + egui::vec2(12.0, 12.0));
    assert_eq!(window.query_all_by_label_contains("› adopt").count(), 1);
}

#[test]
fn help_stays_open_and_a_product_opens_beside_its_factor() {
    let mut window = Window::after("open chain:2");
    window.choose("Edit", "Product with");
    window.click("1. chain:2");
    assert_eq!((window.state().document().sheets().len(), window.sheet().poset().len()), (2, 4));
    window.type_in("help; deselect");
    assert!(window.query_by_label("Filter commands").is_some());
}
