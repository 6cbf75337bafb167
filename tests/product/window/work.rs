//! Nothing that a person has done is lost.

use std::io::{BufRead, BufReader, Write};

use egui::{Event, Key};
use egui_kittest::kittest::Queryable;

use super::Window;

#[test]
fn closing_asks_only_about_unsaved_work_and_a_workspace_keeps_its_view() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.ron");
    assert!(Window::welcome().try_to_close());
    let mut window = Window::after("drawPoset example:welcome; zoom 0.5");
    assert!(!window.try_to_close() && window.shows("Save your work?"));
    window.click("Cancel");
    window.type_in(&format!("save \"{}\"", file.display()));
    assert!(window.try_to_close());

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

#[test]
fn automatic_reloading_asks_before_it_drops_hand_edits() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("live.txt");
    std::fs::write(&file, "a < b < c").unwrap();
    let mut window = Window::after(&format!("open \"{}\"; reloadAutomatically on; addElement mine", file.display()));
    std::fs::write(&file, "a < b < c, d").unwrap();
    window.wait_until("the notice", |window| window.shows("Reloading drops the changes made here"));
    window.settle();
    assert!(window.sheet().poset().find("mine").is_some());
    window.click("Reload");
    assert!(window.sheet().poset().find("mine").is_none() && window.sheet().poset().find("d").is_some());
}

#[test]
fn a_lesson_fetches_once_it_is_allowed_to() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/p.txt", server.local_addr().unwrap());
    std::thread::spawn(move || {
        let (mut stream, _) = server.accept().unwrap();
        BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
        write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\na < b").unwrap();
    });
    let folder = tempfile::tempdir().unwrap();
    let lesson = folder.path().join("talk.flow");
    std::fs::write(&lesson, format!("drawPoset {address}")).unwrap();
    let mut window = Window::welcome();
    window.type_in(&format!("lesson \"{}\"", lesson.display()));
    assert!(window.state().document().lesson().is_none());
    window.click("Allow");
    assert_eq!(window.sheet().poset().len(), 2);
}
