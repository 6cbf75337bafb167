//! The timeline, the inspector, the gallery and the bar.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use floworder::document::{Export, FigureFormat};

use super::{Window, headless};

#[test]
fn the_timeline_steps_both_ways_with_captions() {
    let mut window = Window::after("drawPoset example:n");
    window.press(Key::Home);
    assert!(window.shows("Start C1 at a") && window.shows("start a chain at a minimal element"));
    window.click("Step on");
    assert!(window.shows("so jump to b and start C2"));
    window.press(Key::ArrowRight);
    assert!(window.shows("Climb from b to c"));
    window.press(Key::ArrowLeft);
    assert_eq!(window.sheet().step(), Some(1));
    window.press(Key::End);
    assert!(window.shows("Done: 3 chains"));
}

#[test]
fn playing_goes_on_from_the_step_shown_and_pauses() {
    let mut window = Window::welcome();
    window.type_in("seek 10");
    window.click("Play");
    window.run_steps(40);
    window.click("Pause");
    let paused = window.sheet().step().unwrap();
    window.run_steps(40);
    assert!((11..20).contains(&paused) && window.shows(&format!("{}/", paused + 1)));
}

#[test]
fn clicking_the_chart_seeks() {
    let mut window = Window::welcome();
    let steps = window.sheet().trace().unwrap().len();
    window.scroll_to_and_click("Crossings over the steps");
    assert!(window.sheet().step().unwrap().abs_diff(steps / 2) < steps / 10);
}

#[test]
fn an_example_opens_and_its_n_is_shown() {
    let mut window = Window::welcome();
    window.click("Example: The N");
    window.wait_until("the measures", |window| window.shows("✗ N-free"));
    window.click("✗ N-free");
    assert!(window.shows("a, c, b and d form an N") && window.shows("Why Width"));
}

#[test]
fn the_export_dialog_writes_what_the_console_would() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my figure.svg");
    let mut window = Window::after("drawPoset boolean:3; theme dark; selectChain 2");
    window.click("Export");
    window.key_press_modifiers(Modifiers::COMMAND, Key::A);
    window.get_by_label("Path").type_text(file.to_str().unwrap());
    window.press(Key::Enter);
    let expected = headless("drawPoset boolean:3").export(FigureFormat::Svg, &Export::default()).unwrap();
    assert!(std::fs::read(file).unwrap() == expected);
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn files_open_when_dropped_or_typed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("two words.txt");
    std::fs::write(&file, "0 1\n0 0").unwrap();
    let mut window = Window::welcome();
    window.input_mut().dropped_files.push(Arc::new(Dropped(file.clone())));
    window.settle();
    window.click("Path or family");
    window.get_by_label("Path or family").type_text(file.to_str().unwrap());
    window.press(Key::Enter);
    let names: Vec<_> = window.state().document().sheets().iter().map(|sheet| sheet.name()).collect();
    assert_eq!(names, ["Welcome", "two words", "two words"]);
}

#[test]
fn an_idle_window_draws_no_frames() {
    let mut window = Window::welcome();
    window.wait_until("rest", |window| {
        window.output().viewport_output.values().all(|viewport| viewport.repaint_delay.as_secs() > 60)
    });
}

#[test]
fn a_file_of_many_posets_is_a_list_to_filter() {
    let mut window = Window::after("paste \"&A?\n&AO\n&BW?\"");
    window.click("Filter");
    window.get_by_label("Filter").type_text("height = 2 and not lattice");
    window.press(Key::Enter);
    assert!(window.shows("1 of 3") && !window.shows("Poset 2"));
    window.click("Poset 3");
    assert_eq!((window.state().document().sheets().len(), window.sheet().poset().len()), (1, 3));
}

#[test]
fn redo_with_nothing_to_redo_does_not_undo() {
    let mut window = Window::after("drawPoset chain:2; addElement");
    window.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.settle();
    assert_eq!(window.sheet().poset().len(), 3);
}

#[test]
fn menus_are_ticked_and_enabled_as_the_table_says() {
    let mut window = Window::after("drawPoset chain:2; layout layered");
    window.choose("View", "☑ Labels");
    assert!(!window.state().document().settings().look.labels);
    window.choose("View", "☐ Labels");
    window.choose("Layout", "Arrange all chains");
    assert!(window.state().document().settings().look.labels && !window.shows("› arrangeAllChains"));
}
