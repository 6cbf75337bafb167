//! No dialog replaces a file unasked, and a refusal to replace one can be overruled.

use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;

fn text_of(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn enter_path(window: &mut Window, path: &Path) {
    window.enter("Path", path.to_str().unwrap());
}

#[test]
fn every_dialog_asks_and_enter_is_no_answer() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::after("drawPoset example:n");
    for (entry, name) in [
        ("Export figure…", "a.svg"),
        ("Write poset as…", "a.txt"),
        ("Save as script…", "a.flow"),
        ("Save as lesson…", "b.flow"),
        ("Save as…", "a.ron"),
    ] {
        let file = folder.path().join(name);
        fs::write(&file, "").unwrap();
        window.choose("File", entry);
        enter_path(&mut window, &file);
        window.press(Key::Enter);
        assert!(window.shows("Replace this file?") && window.shows(name) && text_of(&file).is_empty(), "{entry}");
        window.click("Replace");
        assert!(!text_of(&file).is_empty(), "{entry}");
    }
}

#[test]
fn numbered_frames_are_asked_about_and_another_name_can_be_chosen() {
    let folder = tempfile::tempdir().unwrap();
    let frame = folder.path().join("steps-002.svg");
    fs::write(&frame, "mine").unwrap();
    let mut window = Window::after("drawPoset example:n");
    window.click("Export");
    window.click("A numbered file for each step");
    enter_path(&mut window, &folder.path().join("steps.svg"));
    assert!(window.shows("steps-002.svg"));
    window.click("Choose another name");
    enter_path(&mut window, &folder.path().join("other.svg"));
    assert!(folder.path().join("other-002.svg").exists() && text_of(&frame) == "mine");
}

#[cfg(unix)]
#[test]
fn a_path_from_the_home_folder_is_asked_about() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.svg");
    fs::write(&file, "mine").unwrap();
    // The path climbs out of the home folder, so that nothing is written there.
    let Some(Ok(home)) = std::env::home_dir().map(fs::canonicalize) else { return };
    let mut window = Window::welcome();
    window.click("Export");
    window.enter("Path", &format!("~{}{}", "/..".repeat(home.components().count()), file.display()));
    assert!(window.shows("Replace this file?") && text_of(&file) == "mine");
}

#[test]
fn confirming_does_not_force_a_write_that_would_lose_a_source() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("p.txt");
    fs::write(&source, "a < b").unwrap();
    let mut window = Window::after(&format!("open \"{}\"", source.display()));
    window.choose("File", "Save as script…");
    enter_path(&mut window, &source);
    window.click("Replace");
    assert!(window.shows("is the source of the open poset") && text_of(&source) == "a < b");
    window.click("Replace it anyway");
    assert!(text_of(&source).contains("open"));
}

#[test]
fn a_workspace_that_another_window_has_saved_is_replaced_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("shared.ron");
    let mut first = Window::after(&format!("drawPoset chain:2; save \"{}\"; addElement ours", file.display()));
    Window::after(&format!("open \"{}\"; addElement theirs; save", file.display()));

    first.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    first.settle();
    assert_eq!(first.get_by_label("Path").value().unwrap(), file.to_str().unwrap());
    first.click("Cancel");

    assert!(!first.try_to_close());
    first.click("Save");
    assert!(first.shows("has changed since") && text_of(&file).contains("theirs"));
    first.click("Replace it anyway");
    assert!(text_of(&file).contains("ours") && first.try_to_close());
}
