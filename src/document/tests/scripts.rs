//! Scripts and lessons: running them, and recording them.

use super::*;

#[test]
fn a_saved_script_replays_from_any_folder() {
    let mut desk = Desk::new();
    std::fs::create_dir(desk.path("inner")).unwrap();
    desk.put("my poset.txt", "a < c\nb < c, d\ne");
    desk.put("talk.flow", "drawPoset chain:2");
    desk.run("drawPoset \"my poset.txt\"; flipChain 1 2; export frame.svg steps; lesson talk.flow");
    desk.run("saveScript inner/replay.flow");
    std::fs::remove_file(desk.path("frame-001.svg")).unwrap();

    let mut other = desk.beside();
    other.run("run inner/replay.flow");
    assert_eq!(other.canvas(), desk.canvas());
    assert!(desk.path("frame-001.svg").exists());
}

#[test]
fn a_script_that_runs_itself_is_stopped() {
    let mut desk = Desk::new();
    desk.put("loop", "\nrun loop");
    let message = desk.failure("run loop");
    assert!(message.contains("line 2") && message.contains("limit of 16"), "{message}");
    assert_eq!(message.matches("loop").count(), 2, "{message}");
}

#[test]
fn every_lesson_runs_to_its_end_and_leaves_the_persons_work_alone() {
    let mut document = after("drawPoset chain:2; setRange 30 30");
    let before = canvas(&document);
    for lesson in LESSONS {
        document
            .run_script(&format!("lesson {}; {}", lesson.name, "forward;".repeat(400)), &Session::default())
            .unwrap();
        let (shown, (title, caption)) = (document.lesson().unwrap(), document.title_and_caption());
        assert!(shown.place() + 1 == shown.slide_count() && shown.slide_count() >= 4, "{title}");
        assert!(!title.is_empty() && !caption.is_empty());
    }
    document.run_script("endLesson", &Session::default()).unwrap();
    assert_eq!(canvas(&document), before);
}

#[test]
fn work_done_by_hand_becomes_a_lesson() {
    let mut by_hand = Desk::new();
    by_hand.run("drawPoset boolean:3; title Cubes; flipChain 2 3; select {1}; saveLesson mine.flow");
    let mut replayed = by_hand.beside();
    replayed.run("lesson mine.flow; slide 3");
    assert_eq!(replayed.canvas(), by_hand.canvas());
    assert_eq!(replayed.document.title_and_caption().0, "Cubes");
}

#[test]
fn a_recorded_script_saves_nothing() {
    let mut desk = Desk::after("drawPoset chain:2; save t.ron; writePoset p.txt; saveScript day1.flow");
    desk.run("addElement; save; writePoset p.txt");
    let later_work = [desk.read("t.ron"), desk.read("p.txt")];
    desk.beside().run("run day1.flow");
    assert_eq!([desk.read("t.ron"), desk.read("p.txt")], later_work);
}

#[test]
fn a_script_replays_whatever_has_become_of_its_workspaces() {
    for work in [
        "open w.ron; flipChain 1 2",
        "open w.ron; flipChain 1 2; save",
        "drawPoset chain:2; save other.ron; open w.ron; flipChain 1 2",
        "drawPoset chain:2; open w.ron",
        "open w.ron; addElement; save; undo; open w.ron",
        "recover gone.ron; flipChain 1 2",
    ] {
        let mut desk = Desk::after("drawPoset crown:3; save w.ron; save gone.ron").beside();
        desk.run(work);
        std::fs::remove_file(desk.path("gone.ron")).unwrap();
        desk.run("saveScript s.flow");
        let mut replay = desk.beside();
        replay.run("run s.flow");
        assert_eq!(replay.canvas(), desk.canvas(), "{work}");
    }
}

#[test]
fn a_script_never_replaces_work_that_was_there_before_it() {
    let mut desk = Desk::after("drawPoset crown:3; save w.ron; open w.ron; saveScript s.flow").beside();
    desk.run("newPoset mine; run s.flow");
    assert_eq!(desk.document.sheets()[0].name(), "mine");
    assert!(desk.document.has_unsaved_work());
}

#[test]
fn a_script_knows_where_the_view_was() {
    let mut desk = Desk::new();
    desk.session.view_corner = (40.0, -300.5).into();
    desk.run("drawPoset chain:2; resetOrigin; drawPoset chain:3; saveScript s.flow");
    let mut replay = desk.beside();
    replay.run("run s.flow");
    assert_eq!(replay.canvas(), desk.canvas());
}
