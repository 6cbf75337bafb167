//! Work outlives a crash, and its recovered file goes only when it is saved or discarded.

use std::fs;
use std::path::{Path, PathBuf};

use egui::Key;

use super::Window;

const OFFER: &str = "closed with unsaved work";

fn autosaves(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    let paths = entries.flatten().map(|entry| entry.path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron")).collect()
}

fn start(folder: &Path) -> Window {
    Window::of(|app| app.with_recovery(folder))
}

/// A folder with the autosave of a window that has crashed, in which an element is called `precious`.
fn after_a_crash() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let mut crashing = start(folder.path());
    crashing.type_in("addElement precious");
    crashing.wait_until("the autosave", |_| autosaves(folder.path()).len() == 1);
    assert!(!start(folder.path()).shows(OFFER), "a window that is still open keeps its file");
    folder
}

fn recovering(folder: &Path) -> Window {
    let mut window = start(folder);
    window.click("Recover");
    assert!(window.sheet().poset().find("precious").is_some() && window.state().document().has_unsaved_work());
    window
}

#[test]
fn recovered_work_goes_when_it_is_discarded() {
    let folder = after_a_crash();
    let mut window = recovering(folder.path());
    assert!(!window.try_to_close());
    window.click("Close without saving");
    assert!(window.try_to_close() && autosaves(folder.path()).is_empty());
}

#[test]
fn recovered_work_goes_when_it_is_saved() {
    let folder = after_a_crash();
    let elsewhere = tempfile::tempdir().unwrap();
    let mut window = recovering(folder.path());
    window.type_in(&format!("save \"{}\"; closePoset", elsewhere.path().join("safe.ron").display()));
    assert!(window.try_to_close() && autosaves(folder.path()).is_empty());
}

#[test]
fn recovered_work_is_offered_again_after_an_undo_or_once_it_is_closed() {
    let folder = after_a_crash();
    for key in [Key::Z, Key::W] {
        let mut window = recovering(folder.path());
        window.wait_until("its own autosave", |_| autosaves(folder.path()).len() == 2);
        window.control(key);
        assert!(window.try_to_close());
    }
    recovering(folder.path());
}

#[test]
fn work_that_has_been_through_two_crashes_is_offered_once() {
    let folder = after_a_crash();
    let mut window = recovering(folder.path());
    window.wait_until("its own autosave", |_| autosaves(folder.path()).len() == 2);
    drop(window);
    let mut window = start(folder.path());
    assert_eq!(autosaves(folder.path()).len(), 1);
    window.click("Recover");
    assert!(window.sheet().poset().find("precious").is_some() && !window.shows(OFFER));
}

#[test]
fn an_autosave_that_fails_is_reported_and_tried_again() {
    let outer = tempfile::tempdir().unwrap();
    let folder = outer.path().join("recovery");
    fs::write(&folder, "a file stands where the folder should be").unwrap();
    let mut window = start(&folder);
    window.type_in("addElement");
    assert!(window.shows("autosave failed"));
    fs::remove_file(&folder).unwrap();
    window.wait_until("the next attempt", |window| window.shows("autosave works again"));
    assert_eq!(autosaves(&folder).len(), 1);
}
