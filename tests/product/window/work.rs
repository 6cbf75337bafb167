//! Nothing that a person has done is lost.

use egui::{Event, Key, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::kittest::Queryable;

use super::Window;

fn files_in(folder: &std::path::Path, extension: &str) -> usize {
    std::fs::read_dir(folder)
        .unwrap()
        .flatten()
        .filter(|entry| entry.path().extension().is_some_and(|e| e == extension))
        .count()
}

/// Says whether the window would have closed.
fn try_to_close(window: &mut Window) -> bool {
    window.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    window.step();
    let cancelled = window.output().viewport_output[&ViewportId::ROOT].commands.contains(&ViewportCommand::CancelClose);
    window.settle();
    !cancelled
}

#[test]
fn unsaved_work_is_offered_back_after_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let start = || Window::of(|app| app.with_recovery(folder.path()));
    let mut crashing = start();
    crashing.type_in("flipChain 1 4");
    crashing.wait_until("the autosave", |_| files_in(folder.path(), "ron") == 1);
    assert!(!start().shows("unsaved work"), "a window that is still open keeps its file");
    let chains = crashing.chains();
    drop(crashing);

    let mut next = start();
    next.click("Recover");
    assert!(next.chains() == chains && next.state().document().has_unsaved_work());
    assert!(!try_to_close(&mut next));
    next.click("Close without saving");
    assert!(try_to_close(&mut next) && files_in(folder.path(), "ron") == 0);
}

#[test]
fn closing_asks_only_about_unsaved_work_and_a_workspace_keeps_its_view() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.ron");
    assert!(try_to_close(&mut Window::welcome()));
    let mut window = Window::after("drawPoset example:welcome; zoom 0.5");
    assert!(!try_to_close(&mut window) && window.shows("Save your work?"));
    window.click("Cancel");
    window.type_in(&format!("save \"{}\"", file.display()));
    assert!(try_to_close(&mut window));

    let mut other = Window::welcome();
    other.type_in(&format!("open \"{}\"", file.display()));
    assert!(other.centre_of("Chain 3").distance(window.centre_of("Chain 3")) < 1.0);
    other.click("File");
    other.get_by_label_contains("Open recent").click();
    other.settle();
    assert!(other.query_by_label("work.ron").is_some());
}

#[test]
fn a_file_that_changes_is_reloaded_on_request_and_then_by_itself() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("live.txt");
    std::fs::write(&file, "a < b < c").unwrap();
    let mut window = Window::after(&format!("open \"{}\"", file.display()));
    std::fs::write(&file, "a < b < c, d").unwrap();
    window.wait_until("the notice", |window| window.shows("live has changed on disk"));
    window.settle();
    window.click("Always reload");
    assert_eq!(window.sheet().poset().len(), 4);
    std::fs::write(&file, "a < b < c, d, e").unwrap();
    window.wait_until("the reload", |window| window.sheet().poset().len() == 5);
}

#[test]
fn one_click_reads_a_paste_another_way() {
    let mut window = Window::welcome();
    window.event(Event::Paste("a < b < a < c".into()));
    window.settle();
    window.click("Merge cycles");
    assert_eq!(window.sheet().poset().len(), 2);

    window.event(Event::Paste(",p,q\np,1,1\nq,0,1".into()));
    window.settle();
    window.click("Turn over");
    let poset = window.sheet().poset().clone();
    assert!(poset.is_cover(poset.find("q").unwrap(), poset.find("p").unwrap()));
    window.click("Read as a context");
    window.type_in("select {q}");
    window.press(Key::Escape);
    assert!(window.sheet().poset().has_concepts());
}
