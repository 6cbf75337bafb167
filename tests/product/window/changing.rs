//! Menus, drags and typed text that are still there when their sheet changes.

use egui::{Key, Modifiers, PointerButton, vec2};
use egui_kittest::kittest::Queryable;

use super::{Window, chains_after};

fn right_click(window: &mut Window, label: &str) {
    window.get_by_label(label).click_secondary();
    window.settle();
}

fn right_click_between(window: &mut Window, one: &str, other: &str) {
    window.click_at(window.centre_of(one).lerp(window.centre_of(other), 0.5), PointerButton::Secondary);
    window.settle();
}

#[test]
fn a_context_menu_closes_when_undo_takes_its_element_away() {
    let mut window = Window::after("open chain:2; disjointSum antichain:3");
    let last = window.sheet().poset().elements().last().unwrap();
    let label = format!("Element {}", window.sheet().poset().name(last));
    right_click(&mut window, &label);
    assert!(window.shows("deleteElement"));
    window.control(Key::Z);
    assert_eq!(window.sheet().poset().len(), 2);
    assert!(!window.shows("deleteElement") && !window.shows("Fit in the view"));
}

#[test]
fn a_context_menu_closes_with_its_sheet() {
    let mut window = Window::after("open chain:2; open example:n");
    right_click(&mut window, "Element d");
    window.control(Key::W);
    assert_eq!(window.sheet().name(), "chain:2");
    assert!(!window.shows("Fit in the view"));
}

#[test]
fn a_drag_is_abandoned_when_its_sheet_changes() {
    let mut window = Window::after("drawPoset example:welcome; flipChain 1 2");
    let to = window.centre_of("Chain 5");
    window.pull(window.centre_of("Chain 3"), to);
    window.control(Key::Z);
    window.button(to, false);
    window.settle();
    assert_eq!(window.chains(), chains_after("drawPoset example:welcome"));
    assert!(!window.shows("flipChain 3"));
}

#[test]
fn a_drag_on_another_sheet_moves_that_one_alone() {
    let mut window = Window::after("drawPoset example:n; layout layered; fit all");
    window.type_in("drawPoset example:n; layout layered; usePoset 1; fit all");
    let from = window.centre_of("Element a");
    window.type_in("usePoset 2");
    let before: Vec<_> = window.state().document().sheets().iter().map(|sheet| sheet.drawing().clone()).collect();
    window.drag(from, from + vec2(-40.0, 20.0));
    let sheets = window.state().document().sheets();
    assert!(*sheets[0].drawing() != before[0] && *sheets[1].drawing() == before[1]);
}

#[test]
fn an_element_that_only_a_step_has_offers_nothing() {
    let mut window = Window::after("drawPoset example:n; drawViaNFree naive");
    let trace = window.sheet().trace().unwrap().clone();
    let has_more = |step: &usize| trace.frame(*step).note.poset.is_some_and(|poset| poset.len() > 4);
    let step = (0..trace.len()).rfind(has_more).unwrap();
    let shown = trace.frame(step).note.poset.unwrap();
    window.type_in(&format!("seek {}", step + 1));
    for element in shown.elements() {
        right_click(&mut window, &format!("Element {}", shown.name(element)));
        let is_own = window.sheet().poset().find(shown.id(element)).is_some();
        assert_eq!(window.shows(&format!("Select {}", shown.name(element))), is_own);
        assert_eq!(window.shows("deleteElement"), is_own);
        window.press(Key::Escape);
    }
}

#[test]
fn an_implied_edge_is_no_cover_to_delete() {
    let mut window = Window::after("paste \"a < b < c\na < c\"; shiftMethod transitive");
    right_click_between(&mut window, "Element a", "Element b");
    assert!(window.shows("Delete a ≺ b"));
    window.press(Key::Escape);
    right_click_between(&mut window, "Element a", "Element c");
    assert!(window.shows("Fit in the view") && !window.shows("Delete a ≺ c"));
}

/// Types into the editor, and goes on before the pause after which the text is sent.
fn type_relations(window: &mut Window, text: &str) {
    window.get_by_label("Relations").focus();
    window.run_steps(2);
    window.key_press_modifiers(Modifiers::COMMAND, Key::A);
    window.get_by_label("Relations").type_text(text);
    window.step();
}

fn has_no_trace_of_p(window: &Window) -> bool {
    window.sheet().poset().find("p").is_none() && !window.get_by_label("Relations").value().unwrap().contains('p')
}

#[test]
fn unsent_text_does_not_go_to_the_next_sheet() {
    let mut window = Window::after("newPoset first");
    type_relations(&mut window, "p < q < r");
    window.control(Key::N);
    window.settle();
    assert!(window.sheet().name() == "untitled" && has_no_trace_of_p(&window));
}

#[test]
fn unsent_text_does_not_outlive_an_undo() {
    let mut window = Window::after("open chain:2; newPoset; addElement");
    for elements_left in [1, 2] {
        type_relations(&mut window, "p < q < r");
        window.get_by_label("Undo").click_accesskit();
        window.settle();
        window.settle();
        assert!(window.sheet().poset().len() == elements_left && has_no_trace_of_p(&window));
    }
}

#[test]
fn text_with_a_mistake_is_kept_through_other_changes_and_asked_about() {
    let folder = tempfile::tempdir().unwrap();
    let draft = "p < q < p\nq < r";
    let mut window = Window::after("newPoset");
    type_relations(&mut window, draft);
    window.settle();
    window.type_in(&format!("addElement; save \"{}\"", folder.path().join("w.ron").display()));
    assert!(!window.try_to_close() && window.shows("Leave the editor's text?"));
    window.click("Back to the editor");
    window.click("Bring it back");
    assert_eq!(window.get_by_label("Relations").value().unwrap(), draft);
}
