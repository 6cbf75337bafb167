//! Typing and pasting commands.

use egui::{Event, Key};
use egui_kittest::kittest::Queryable;

use super::{Window, chains_after};

#[test]
fn typed_commands_run_and_undo() {
    let mut window = Window::welcome();
    window.type_in("drawPoset n-free:30; flipChain 1 3");
    assert_eq!(
        (window.state().document().sheets().len(), window.chains()),
        (2, chains_after("drawPoset n-free:30; flipChain 1 3"))
    );
    window.type_in("undo");
    assert_eq!(window.chains(), chains_after("drawPoset n-free:30"));
    window.type_in("arangeChain 2");
    assert!(window.shows("did you mean arrangeChain?"));
}

#[test]
fn tab_completes_and_up_recalls() {
    let mut window = Window::welcome();
    window.type_in("selectChain 2");
    window.get_by_label("Console").type_text("drawp");
    window.press(Key::Tab);
    assert_eq!(window.get_by_label("Console").value().unwrap(), "drawPoset ");
    window.press(Key::ArrowUp);
    assert_eq!(window.get_by_label("Console").value().unwrap(), "selectChain 2");
    window.press(Key::ArrowDown);
    assert_eq!(window.get_by_label("Console").value().unwrap(), "drawPoset ");
}

#[test]
fn a_pasted_batch_stops_at_its_first_error() {
    let mut window = Window::welcome();
    window.click("Console");
    window.event(Event::Paste("drawPoset fence:5\n# a comment\nflipChain 1 9\ndrawPoset chain:2".into()));
    window.press(Key::Enter);
    assert!(window.shows("line 3: there is no chain 9"));
    assert_eq!(window.sheet().name(), "fence:5");
}

#[test]
fn a_poset_can_be_pasted_on_the_canvas() {
    let mut window = Window::welcome();
    window.event(Event::Paste("x < y\nx < z".into()));
    window.settle();
    assert_eq!(window.sheet().poset().len(), 3);
}

#[test]
fn a_run_of_a_sliders_commands_leaves_one_line() {
    let window = Window::after("drawPoset boolean:2; layout force; rotate 10; rotate 20");
    assert!(window.shows("› rotate 20") && !window.shows("› rotate 10"));
}
