//! Walking through an ontology with the mouse.

use super::*;

/// Twenty families of twenty species each, under one root.
fn ontology() -> String {
    let mut text = "[Term]\nid: T:root\nname: living thing\n".to_owned();
    for family in 0..20 {
        text += &format!("[Term]\nid: T:{family}\nname: family {family}\nis_a: T:root\n");
        text += &format!("def: \"The kin of number {family}.\" []\nsynonym: \"clan {family}\" EXACT []\n");
        for species in 0..20 {
            text += &format!("[Term]\nid: T:{family}.{species}\nname: species {family}.{species}\nis_a: T:{family}\n");
        }
    }
    text
}

fn opened() -> Window {
    let mut window = Window::starting(vec![Command::new("paste", [ontology()]).unwrap()], |app| app);
    window.settle();
    window
}

fn has(window: &Window, label: &str) -> bool {
    window.query_by_label(label).is_some()
}

#[test]
fn a_term_is_found_by_a_synonym_and_the_walk_is_retraced() {
    let mut window = opened();
    assert!(window.shows("18 of 421 elements"));
    window.control(Key::F);
    window.get_by_label("Find").type_text("clan 19");
    window.settle();
    window.click("Match family 19");
    assert!(window.shows("The kin of number 19.") && window.shows("1 above, 20 below"));

    window.click("Go to species 19.3");
    assert!(window.shows("3 of 421 elements"));
    window.double_click_at(window.centre_of("Element living thing"));
    assert!(window.shows("21 of 421 elements"));
    window.click("Back (Alt+Left)");
    assert!(has(&window, "Element species 19.3"));
    window.click("Whole drawing");
    assert!(!has(&window, "Whole drawing") && window.sheet().drawing().crossings == Some(0));
}

#[test]
fn a_badge_expands_and_the_element_stays_under_the_pointer() {
    let mut window = opened();
    window.type_in("explore T:4.2");
    let before = window.centre_of("Element family 4");
    window.click("expand family 4 below");
    assert!(window.shows("22 of 421 elements"));
    assert!(window.centre_of("Element family 4").distance(before) < 1.0);

    window.hover_at(before);
    window.settle();
    window.click("collapse family 4 below");
    assert!(window.shows("2 of 421 elements"));
    assert!(window.centre_of("Element family 4").distance(before) < 1.0);
}

#[test]
fn several_elements_are_selected_in_a_rectangle_and_moved_together() {
    let mut window = Window::after("open boolean:3 layout=textbook");
    let [left, right] = ["Element {1}", "Element {3}"].map(|name| window.centre_of(name));
    let band = egui::Rect::from_two_pos(left, right).expand2(egui::vec2(70.0, 25.0));
    window.event(Event::ModifiersChanged(Modifiers::SHIFT));
    window.drag(band.min, band.max);
    window.event(Event::ModifiersChanged(Modifiers::NONE));
    assert!(window.shows("3 elements:") && window.query_by_label("Go to {1,2,3}").is_some());

    window.drag(left, left + egui::vec2(20.0, 0.0));
    assert!(window.shows("moveElements"));
    assert!(window.centre_of("Element {3}").x > right.x + 10.0);
}

#[test]
fn the_arrows_go_through_a_list() {
    let mut window = Window::after("paste \"&AO\n&A?\n&BW?\"");
    window.press(Key::ArrowDown);
    window.press(Key::ArrowDown);
    window.press(Key::ArrowUp);
    assert_eq!(window.state().document().list().unwrap().picked(), 1);
}
