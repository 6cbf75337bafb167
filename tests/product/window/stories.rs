//! A lecturer, a researcher and an author, each from start to end.

use egui::{Key, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;

fn is_cover(window: &Window, lower: &str, upper: &str) -> bool {
    let poset = window.sheet().poset();
    poset.find(lower).zip(poset.find(upper)).is_some_and(|(lower, upper)| poset.is_cover(lower, upper))
}

#[test]
fn a_slides_caption_is_shown_only_under_its_own_steps() {
    let mut window = Window::welcome();
    window.type_in("lesson bitonic; slide 2");
    window.press(Key::F5);
    assert!(window.shows("First number the elements"));
    window.press(Key::End);
    assert!(window.shows("Done: 6 elements") && !window.shows("First number the elements"));
}

#[test]
fn a_lecturer_presents_tries_something_and_comes_back() {
    let mut window = Window::welcome();
    window.type_in("lesson jumps");
    window.press(Key::F5);
    assert!(window.shows("Greedy extensions and jumps") && window.shows("Slide 1 of 6") && !window.shows("Console"));
    window.press(Key::PageDown);
    window.press(Key::PageDown);
    assert!(window.shows("Slide 2 of 6") && window.shows("Step 2 of"));
    window.press(Key::PageUp);
    assert_eq!(window.sheet().step(), Some(0));

    window.press(Key::Escape);
    window.type_in("seek end; deleteElement a");
    assert_eq!(window.sheet().poset().len(), 3);
    window.click("Reset");
    assert_eq!((window.sheet().poset().len(), window.sheet().step()), (4, Some(0)));
    window.click("End");
    assert_eq!((window.state().document().sheets().len(), window.sheet().name()), (1, "Welcome"));
}

#[test]
fn a_researcher_builds_a_poset_by_text_and_by_mouse() {
    let mut window = Window::after("newPoset");
    window.get_by_label("Relations").focus();
    window.run_steps(2);
    window.get_by_label("Relations").type_text("a < b, c");
    window.wait_until("the text to be read", |window| is_cover(window, "a", "c"));
    window.settle();

    let spot = window.centre_of("Element b") + vec2(-90.0, -80.0);
    window.double_click_at(spot);
    let before = window.sheet().drawing().positions[..3].to_vec();
    window.drag(window.centre_of("Element b"), window.centre_of("Element d"));
    assert!(is_cover(&window, "b", "d") && window.get_by_label("Relations").value().unwrap().contains("b < d"));
    assert_eq!(window.sheet().drawing().positions[..3], before);

    window.drag(window.centre_of("Element d"), window.centre_of("Element a"));
    assert!(window.shows("cycle") && window.shows("a < b < d") && window.sheet().poset().cover_count() == 3);
    window.click("Undo");
    assert!(!is_cover(&window, "b", "d"));
    window.enter("Find", "C");
    assert!(window.shows("c: 0 above, 1 below"));
}

#[test]
fn an_author_styles_a_figure_and_exports_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::after("open example:n");
    window.click("Element a");
    window.click("NAME AND STYLE");
    window.click("Colour green");
    window.enter("New label", "x_1");
    window.click("Export");
    for label in ["TikZ", "Standalone", "Labels as maths", "Page width"] {
        window.click(label);
    }
    window.enter("Path", folder.path().join("n.tex").to_str().unwrap());
    let tex = std::fs::read_to_string(folder.path().join("n.tex")).unwrap();
    assert!(["\\documentclass", "{$x_1$}", "(a) -- (c)", "{0,158,115}"].iter().all(|part| tex.contains(part)), "{tex}");
}
