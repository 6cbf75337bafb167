//! Nothing that a file holds is lost, and what is read again is what the file says.

use super::*;
use crate::order::{Hue, Shape};

const CONTEXT: &str = ",flies,swims\nlark,x,\nduck,x,x\ncod,,x\n";

#[test]
fn styles_constraints_and_kept_edges_survive_a_workspace() {
    let mut saved = Desk::new();
    saved.run("open example:shortcuts; shiftMethod transitive; setColour pink s");
    saved.run("open example:n; leftOf b a; setKind diamond a; setEdgeLine a c dashed");
    saved.run("rename c top; moveLabel d 14 9; moveElement b 900 -500; save work.ron");
    let mut opened = saved.beside();
    opened.run("open work.ron");
    assert_eq!(opened.canvas(), saved.canvas());
    assert!(opened.canvas().contains("stroke-dasharray"));
    assert_eq!(opened.document.sheets()[0].drawing().bend_count(), 1);
    assert_eq!(opened.sheet().constraints(), saved.sheet().constraints());
}

#[test]
fn neither_a_lesson_nor_undo_makes_a_save_go_astray() {
    let mut desk = Desk::new();
    desk.put("l.flow", "drawPoset chain:1; save a.ron");
    desk.run("drawPoset chain:2; setRange 70 70; save a.ron");
    let first = desk.read("a.ron");
    desk.run("lesson l.flow; addElement; save b.ron; undo; save; open b.ron");
    assert_eq!(desk.read("a.ron"), first);
    assert_eq!(desk.document.settings().range.x, 70.0);
}

#[test]
fn a_save_notices_that_another_window_has_saved() {
    let mut first = Desk::after("drawPoset chain:2; save w.ron");
    let mut second = first.beside();
    second.run("open w.ron; addElement theirs; save");
    first.run("addElement ours");
    let error = first.error_of("save");
    assert!(error.to_string().contains("has changed since"), "{error}");
    assert!(first.read("w.ron").contains("theirs") && first.document.has_unsaved_work());

    first.run(&error.way_round().unwrap().1.to_string());
    assert!(first.read("w.ron").contains("ours"));
    assert!(second.failure("addElement; save w.ron").contains("has changed since"));
    second.run("save force; save");
    assert!(first.read("w.ron").contains("theirs"));
}

#[test]
fn an_open_source_is_not_replaced_by_less_than_it_holds() {
    for (name, text, writing) in [
        ("ctx.csv", CONTEXT, "writePoset ctx.csv"),
        ("p.txt", "a < b", "saveScript p.txt"),
        ("p.txt", "a < b", "saveLesson ./p.txt"),
        ("p.txt", "a < b", "export p.txt to=svg"),
        ("p.txt", "a < b # from the survey", "writePoset p.txt"),
        ("p.txt", "a < b", "downSets; writePoset p.txt"),
        ("p.txt", "a < b", "open chain:5; writePoset p.txt"),
        ("g.dot", "digraph { a -> b [color=red] }", "writePoset g.dot"),
        ("many.d6", "&AO\n&A?\n", "writePoset many.d6"),
    ] {
        let mut desk = Desk::new();
        desk.put(name, text);
        desk.run(&format!("open {name}"));
        assert!(desk.failure(writing).contains("add force"), "{writing}");
        assert_eq!(desk.read(name), text);
        desk.run(&format!("{writing} force"));
        assert_ne!(desk.read(name), text, "{writing}");
    }
}

#[test]
fn an_edited_poset_goes_back_to_its_own_plain_file() {
    for name in ["p.txt", "p.csv", "p.dot", "p.json", "p.graphml", "p.d6", "p.lat"] {
        let mut desk = Desk::after(&format!("open example:n; writePoset {name}; closePoset"));
        desk.run(&format!("open {name}; addElement; writePoset {name}; closePoset; open {name}"));
        assert_eq!(desk.sheet().poset().len(), 5, "{name}");
    }
}

#[test]
fn a_workspace_is_known_by_its_content() {
    let mut desk = Desk::after("drawPoset chain:2; save work.json");
    let saved = desk.read("work.json");
    for writing in ["export", "writePoset", "saveScript", "saveLesson"] {
        assert!(desk.failure(&format!("{writing} work.json")).contains("is a workspace"));
    }
    assert_eq!(desk.read("work.json"), saved);
}

#[test]
fn a_reload_after_writing_shows_the_file() {
    for between in ["", "undo"] {
        let mut desk = Desk::new();
        desk.put("r.txt", "a < b");
        desk.run(&format!("open r.txt; turnOver; addElement; writePoset r.txt; {between}; reload"));
        let [a, b] = ["a", "b"].map(|id| desk.sheet().poset().find(id).unwrap());
        assert!(desk.sheet().poset().is_cover(b, a), "{between}");
        assert!(!desk.sheet().has_hand_edits());
    }
}

#[test]
fn only_changes_that_a_reload_would_drop_are_hand_edits() {
    for (change, is_dropped) in [
        ("addElement", true),
        ("rename a z", true),
        ("setLabel a z", false),
        ("turnOver", false),
        ("layout force", false),
    ] {
        assert_eq!(Desk::after(&format!("open example:n; {change}")).sheet().has_hand_edits(), is_dropped, "{change}");
    }
}

#[test]
fn a_reload_takes_what_the_file_changed_and_keeps_what_the_person_did() {
    let mut desk = Desk::new();
    desk.put("g.dot", "digraph { a [shape=box]; b [shape=box, label=old]; a -> b; a -> c }");
    desk.run("open g.dot; setColour green a; setKind triangle c; setLabel c mine");
    desk.put("g.dot", "digraph { a [shape=diamond]; a -> b; a -> c }");
    desk.run("reload");
    let poset = desk.sheet().poset();
    let [a, b, c] = ["a", "b", "c"].map(|id| poset.find(id).unwrap());
    assert_eq!([a, b, c].map(|each| poset.traits(each).shape), [Shape::Diamond, Shape::Circle, Shape::Triangle]);
    assert_eq!([a, b, c].map(|each| poset.label(each)), ["a", "b", "mine"]);
    assert_eq!(poset.traits(a).hue, Some(Hue::Named(2)));
}

#[test]
fn a_reload_follows_a_list_as_it_grows() {
    let mut desk = Desk::new();
    desk.put("all.d6", "&AO\n");
    desk.run("open all.d6");
    desk.put("all.d6", "&AO\n&BW?\n");
    desk.run("reload; pick 2; filter height > 1");
    desk.put("all.d6", "&AO\n&BW?\n&A?\n&AO\n");
    for script in ["reload", "undo; save w.ron; open w.ron; reload"] {
        desk.run(script);
        let list = desk.document.list().unwrap();
        assert_eq!(list.passed(), [(0, true), (1, true), (3, true)]);
        assert_eq!(list.picked(), 1);
        assert_eq!(desk.sheet().poset().len(), 3);
    }
}

#[cfg(unix)]
#[test]
fn waiting_on_a_silent_pipe_can_be_stopped() {
    let mut desk = Desk::after("drawPoset chain:2");
    assert!(std::process::Command::new("mkfifo").arg(desk.path("pipe.svg")).status().unwrap().success());
    for name in ["open", "run", "lesson", "product", "export", "save"] {
        desk.session.budget = Default::default();
        let budget = desk.session.budget.clone();
        std::thread::spawn(move || {
            std::thread::sleep(std::time::Duration::from_millis(40));
            budget.cancel();
        });
        assert!(desk.failure(&format!("{name} pipe.svg")).contains("stopped"), "{name}");
    }
    // No reader has stayed behind to take what is sent now.
    desk.session.budget = Default::default();
    let pipe = desk.path("pipe.svg");
    std::thread::spawn(move || std::fs::write(pipe, "x < y < z"));
    desk.run("open pipe.svg");
    assert_eq!(desk.sheet().poset().len(), 3);
}

#[test]
fn a_lesson_or_an_operand_is_not_written_over() {
    let mut desk = Desk::new();
    desk.put("talk.flow", "drawPoset chain:2; pause; drawPoset chain:3");
    desk.put("part.csv", ",a,b\nx,1,\ny,,1");
    assert!(desk.failure("lesson talk.flow; saveLesson talk.flow").contains("was read as a lesson"));
    assert!(desk.failure("disjointSum part.csv; writePoset part.csv").contains("was read as a part of a poset"));
}

#[test]
fn a_source_that_has_changed_on_disk_is_not_written_over() {
    let mut desk = Desk::new();
    desk.put("p.txt", "a < b");
    desk.run("open p.txt; addElement mine");
    desk.put("p.txt", "a < b\nb < theirs");
    assert!(desk.failure("writePoset p.txt").contains("has changed on disk"));
}

#[test]
fn closing_everything_lets_go_of_the_workspace() {
    let mut desk = Desk::after("open chain:2; save w.ron; closePoset all; newPoset");
    assert!(desk.failure("save").contains("has no file yet"));
}

#[test]
fn a_script_replays_after_a_poset_has_gone_back_to_its_file() {
    let mut desk = Desk::new();
    desk.put("p.txt", "a < b\nb < c, d");
    desk.run("drawPoset p.txt; rename a z; turnOver; writePoset p.txt; export one.json; saveScript s.flow");
    let figure = desk.read("one.json");
    desk.beside().run("run s.flow");
    assert_eq!(desk.read("one.json"), figure);
}
