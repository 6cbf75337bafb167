use std::collections::HashSet;

use super::*;

pub(super) fn after(script: &str) -> Document {
    let mut document = Document::default();
    document.run_script(script, &Session::default()).unwrap_or_else(|error| panic!("{script}: {error}"));
    document
}

pub(super) fn failure(document: &mut Document, script: &str) -> String {
    document.run_script(script, &Session::default()).expect_err(script).to_string()
}

/// Everything that the canvas shows.
pub(super) fn canvas(document: &Document) -> String {
    let export = Export { whole_canvas: true, marked: true, ..Export::default() };
    let svg = String::from_utf8(document.export(FigureFormat::Svg, &export).unwrap_or_default()).unwrap();
    format!("{:?}{svg}", document.settings())
}

#[test]
fn every_change_is_undone_and_redone() {
    let changes = [
        "drawPoset n-free:30",
        "flipChain 1 4",
        "arrangeChain 3",
        "arrangeAllLeftFrom 5",
        "arrangeAllRightFrom 2",
        "setRange 60 30",
        "arrangeAutomatically on",
        "resetOrigin",
        "drawPoset boolean:3",
        "movePoset 300 -40",
        "show n_free",
        "pinChain 2",
        "nextExtension",
        "makeNFree",
        "retrieve",
        "drawViaNFree naive",
        "deleteElement {1}",
        "subdivideCover ∅ {2}",
        "layout book",
        "showPage 2",
        "deleteCover ∅ {3}",
        "moveOnSpine {3} 1",
        "show dimension",
        "paste \"&AO\n&A?\n&BW?\"",
        "filter width > 1",
        "pick 3",
        "drawPoset boolean:3",
        "layout dimdraw",
        "display inserted",
        "dimDraw greedy",
        "relax additive",
        "layout force",
        "rotate 40",
        "moveElement {1} 3 1 above",
        "rank coffman-graham 2",
        "setKind square {1} {2}",
        "keepVertical ∅ {1,2}",
        "unconstrain 1",
        "setColour ff8800 {3}",
        "setEdgeLabel ∅ {3} f",
        "moveLabel {3} 20 5",
        "rename {3} c",
        "setLabel c x_1",
        "addElement new 4 0",
        "relate new c",
        "focus {1} 1",
        "closePoset",
        "interval ∅ {1,2}",
        "product chain:2",
        "downSets",
        "setRelations \"a < b, c\"",
        "linearSum antichain:2",
        "completion",
        "shiftMethod",
        "lesson hasse",
        "slide 4",
        "endLesson",
        "display labels off",
        "layout lr-greedy",
        "closePoset",
    ];
    let mut document = Document::default();
    let mut run = |script| {
        document.run_script(script, &Session::default()).unwrap();
        canvas(&document)
    };
    let states: Vec<String> = [""].into_iter().chain(changes).map(&mut run).collect();
    states.iter().rev().skip(1).for_each(|earlier| assert_eq!(&run("undo"), earlier));
    states.iter().skip(1).for_each(|later| assert_eq!(&run("redo"), later));
}

#[test]
fn a_failed_command_says_why_and_changes_nothing() {
    let mut document = after("drawPoset boolean:3");
    let before = canvas(&document);
    for (command, expected) in [
        ("flipChain 1 9", "there is no chain 9; the chains are numbered 1 to 4"),
        ("arrangeChain 0", "numbered 1 to 4"),
        ("flipChain 1", "J is missing; write flipChain I J"),
        ("flipchian 1 2", "did you mean flipChain?"),
        ("paste \"a < b < a\"", "cycle: a < b < a"),
        ("drawPoset boolean:40", "limit of 2,000,000 elements"),
        ("drawPoset nowhere.txt", "nowhere.txt: no such file"),
        ("setRange 10 -1", "a number from 1 to 1000"),
        ("export figure.bmp", "must end in one of .svg"),
        ("select nobody", "no element called nobody"),
        ("\n\nopen \"a", "line 3: a quote is never closed"),
    ] {
        let message = failure(&mut document, command);
        assert!(message.contains(expected), "{command}: {message}");
        assert_eq!((canvas(&document), document.undoable()), (before.clone(), Some("drawPoset boolean:3")));
    }
}

#[test]
fn commands_carry_on_from_the_step_that_is_shown() {
    let stepped = after("drawPoset n-free:30; flipChain 1 4; seek 2; flipChain 5 6");
    let direct = after("drawPoset n-free:30; flipChain 1 2; flipChain 5 6");
    assert_eq!(stepped.current().unwrap().drawing(), direct.current().unwrap().drawing());
}

#[test]
fn an_extension_can_be_pasted_in_any_usual_form() {
    for list in ["b d a c", "b, d, a, c", "['b', 'd', 'a', 'c']", "b < d < a < c", "\"(b,d,a,c)\""] {
        let document = after(&format!("drawPoset example:n; setExtension {list}"));
        assert_eq!(document.current().unwrap().drawing().chains().unwrap().jumps(), 1, "{list}");
    }
    assert!(
        failure(&mut after("drawPoset example:n"), "setExtension a c b d").ends_with("c comes before b, but b < c")
    );
}

#[test]
fn converting_and_retrieving_by_hand_is_the_same_as_at_once() {
    let by_hand = after("drawPoset boolean:3; makeNFree; arrangeAllChains; retrieve");
    assert_eq!(canvas(&by_hand), canvas(&after("drawPoset boolean:3; drawViaNFree")));
}

#[test]
fn posets_stand_side_by_side_unless_the_origin_is_reset() {
    let width =
        |script| after(script).scene(&Export { whole_canvas: true, ..Export::default() }).unwrap().bounds().size().x;
    let one = width("drawPoset crown:4");
    assert!(width("drawPoset crown:4; drawPoset crown:4") > 2.0 * one);
    assert_eq!(width("drawPoset crown:4; resetOrigin; drawPoset crown:4"), one);
    assert!(width("drawPoset crown:4; resetOrigin; updateOrigin; drawPoset crown:4") > 2.0 * one);
}

#[test]
fn a_saved_script_replays_from_any_folder() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("inner")).unwrap();
    std::fs::write(folder.path().join("my poset.txt"), "a < c\nb < c, d\ne").unwrap();
    std::fs::write(folder.path().join("first"), "drawPoset \"my poset.txt\"\nflipChain 1 2\nsaveScript inner/second")
        .unwrap();
    let run = |name: &str| after(&format!("run {}", script::quote(&folder.path().join(name).to_string_lossy())));
    assert_eq!(canvas(&run("first")), canvas(&run("inner/second")));
}

#[test]
fn a_script_that_runs_itself_is_stopped() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("loop");
    std::fs::write(&path, "\nrun loop").unwrap();
    let message = Document::default().run_file(&path, &Session::default()).unwrap_err().to_string();
    assert!(message.contains("line 2") && message.contains("limit of 16") && message.len() < 300, "{message}");
}

#[test]
fn every_example_opens() {
    for example in examples::ALL {
        assert!(after(&format!("drawPoset example:{}", example.name)).current().unwrap().poset().len() >= 4);
    }
}

#[test]
fn names_and_shortcuts_are_unique() {
    let mut seen = HashSet::new();
    assert!(specs().all(|spec| seen.insert(spec.name().to_lowercase())));
    let mut shortcuts = specs().flat_map(|spec| spec.menu).filter(|entry| !entry.shortcut.is_empty());
    assert!(shortcuts.all(|entry| seen.insert(entry.shortcut.to_owned())));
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
        assert!(shown.place() + 1 == shown.slide_count() && shown.slide_count() >= 5, "{title}");
        assert!(!title.is_empty() && !caption.is_empty());
    }
    document.run_script("endLesson", &Session::default()).unwrap();
    assert_eq!(canvas(&document), before);
}

#[test]
fn work_done_by_hand_becomes_a_lesson() {
    let folder = tempfile::tempdir().unwrap();
    let file = script::quote(folder.path().join("mine.flow").to_str().unwrap()).into_owned();
    let by_hand = after(&format!("drawPoset boolean:3; title Cubes; flipChain 2 3; select {{1}}; saveLesson {file}"));
    let replayed = after(&format!("lesson {file}; slide 3"));
    assert_eq!((canvas(&replayed), replayed.title_and_caption().0), (canvas(&by_hand), "Cubes"));
}

#[test]
fn contradictions_are_named_and_change_nothing() {
    let mut document = after("open example:n; leftOf a b");
    let before = canvas(&document);
    for (command, expected) in [
        ("leftOf b a", "\"a is left of b\" and \"b is left of a\" cannot hold together"),
        ("sameRank a c", "contradicts the order"),
        ("keepVertical a d", "incomparable"),
        ("relate c a", "cycle"),
        ("rename a b", "called b already"),
        ("setColour mauve a", "there is no colour mauve"),
        ("relax additive", "needs a lattice"),
    ] {
        let error = failure(&mut document, command);
        assert!(error.contains(expected), "{error}");
        assert_eq!((canvas(&document), document.current().unwrap().constraints().len()), (before.clone(), 1));
    }
}

#[test]
fn styles_constraints_and_kept_edges_survive_a_workspace() {
    let folder = tempfile::tempdir().unwrap();
    let file = script::quote(folder.path().join("work.ron").to_str().unwrap()).into_owned();
    let saved = after(&format!(
        "open example:shortcuts; shiftMethod transitive; setColour pink s; open example:n; leftOf b a; setKind diamond a
         setEdgeLine a c dashed; rename c top; moveLabel d 14 9; moveElement b 900 -500; save {file}"
    ));
    let opened = after(&format!("open {file}"));
    assert_eq!(canvas(&opened), canvas(&saved));
    assert!(canvas(&opened).contains("stroke-dasharray") && opened.sheets()[0].drawing().bend_count() == 1);
    assert_eq!(opened.current().unwrap().constraints(), saved.current().unwrap().constraints());
}

#[test]
fn an_animation_exports_with_every_step() {
    let document = after("drawPoset example:n");
    let (steps, export) =
        (document.current().unwrap().trace().unwrap().len(), Export { steps: true, scale: 0.5, ..Export::default() });
    let files = |format| document.export_files(format, &export, &Default::default()).unwrap();
    assert_eq!(files(FigureFormat::Svg).len(), steps);
    assert!(String::from_utf8_lossy(&files(FigureFormat::Pdf)[0]).contains(&format!("/Count {steps}")));
    let mut gif = gif::Decoder::new(std::io::Cursor::new(files(FigureFormat::Gif).remove(0))).unwrap();
    let delays = std::iter::from_fn(|| gif.read_next_frame().unwrap().map(|frame| frame.delay));
    assert_eq!(delays.filter(|&delay| delay > 20).count(), steps);
}

#[test]
fn neither_a_lesson_nor_undo_makes_a_save_go_astray() {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), Session::default());
    session.folder = folder.path().to_owned();
    std::fs::write(folder.path().join("l.flow"), "drawPoset chain:1; save a.ron").unwrap();
    let mut document = Document::default();
    document.run_script("drawPoset chain:2; setRange 70 70; save a.ron", &session).unwrap();
    let first = std::fs::read(folder.path().join("a.ron")).unwrap();
    document.run_script("lesson l.flow; addElement; save b.ron; undo; save; open b.ron", &session).unwrap();
    assert_eq!(std::fs::read(folder.path().join("a.ron")).unwrap(), first);
    assert_eq!(document.settings().range.x, 70.0);
}

#[test]
fn styles_follow_a_change_and_impossible_constraints_go() {
    let document = after("open example:n; setEdgeLabel a c HERE; setLabel b THERE; reload; disjointSum 1");
    assert_eq!(["HERE<", "THERE"].map(|text| canvas(&document).matches(text).count()), [4, 2]);
    let document = after("open example:n; pin a; keepVertical b d; sameRank c d; relate c d; turnOver; layout layered");
    assert!(
        document
            .current()
            .unwrap()
            .constraints()
            .iter()
            .all(|c| matches!(c, crate::layout::layered::Constraint::Pinned { .. }))
    );
    assert!(
        failure(&mut after("open example:n; makeNFree naive; deleteElement a b c d"), "retrieve").contains("nothing")
    );
}
