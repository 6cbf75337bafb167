//! What is pasted or typed: its reading, and the layout that it gets unasked.

use floworder::layout::Layout;

use super::*;

fn pasted(text: &str) -> Window {
    let mut window = Window::welcome();
    window.event(Event::Paste(text.to_owned()));
    window.settle();
    window
}

#[test]
fn a_doubtful_reading_offers_the_other() {
    let mut window = pasted("a < b, c < d");
    assert!(window.shows("Is this what you meant?"));
    assert_eq!(window.sheet().poset().cover_count(), 4);
    window.get_all_by_label("Commas separate relations").last().unwrap().click();
    window.settle();
    assert_eq!(window.sheet().poset().cover_count(), 2);
}

#[test]
fn an_indicator_can_be_reversed() {
    let mut window = pasted("car,Cost,Speed\nvan,9,1\ncab,5,2");
    assert_eq!(window.sheet().poset().cover_count(), 0);
    window.click("Choose columns");
    window.click("Cost less is higher");
    assert_eq!(window.sheet().poset().cover_count(), 1);
}

#[test]
fn a_pasted_lattice_is_drawn_as_in_a_textbook() {
    assert_eq!(pasted("0 < a < 1\n0 < b < c < 1").sheet().drawing().layout, Layout::Textbook);
}

#[test]
fn a_new_poset_takes_the_keyboard_and_is_kept_tidy() {
    let mut window = Window::welcome();
    window.control(Key::N);
    window.event(Event::Text("0 < a, b < 1".to_owned()));
    window.wait_until("the diamond", |window| window.sheet().poset().len() == 4);
    assert_eq!(window.sheet().drawing().layout, Layout::Textbook);
}
