//! Every command of the table, each run once to a result that can be seen.

use std::collections::HashSet;

use super::*;
use crate::figure::Theme;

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

/// What shows that a command did its work.
enum Sign {
    /// The canvas changes, and undo and redo go back and forth.
    Edit,
    /// The canvas changes, and there is nothing to undo.
    Look,
    Says(&'static str),
    Asks(Request),
    /// A file of this name appears.
    Writes(&'static str),
    Holds(fn(&Document) -> bool),
}
use Sign::*;

const N: &str = "drawPoset example:n";
const CUBE: &str = "drawPoset boolean:3";
const WALK: &str = "drawPoset boolean:3; explore {1,2}";
const TANGLE: &str = "drawPoset n-free:30";
const KINDS: &str = "open antichain:3; setKind square 3";
const LIST: &str = "paste \"&AO\n&A?\n&BW?\"";
const BOOK: &str = "drawPoset crown:3; layout book";
const LAYERS: &str = "drawPoset hierarchy:4,5,0.3; inputOrder";
const LESSON: &str = "lesson own.flow";

/// What comes first, the command, and its result.
fn cases() -> Vec<(&'static str, &'static str, Sign)> {
    vec![
        ("", "open chain:2 layout=force", Edit),
        ("", "drawPoset chain:2", Edit),
        ("", "paste \"a < b\"", Edit),
        ("drawPoset chain:2; drawPoset chain:3", "usePoset 1", Holds(|now| now.current().unwrap().poset().len() == 2)),
        ("drawPoset chain:2; drawPoset chain:3", "movePoset 300 -40", Edit),
        ("drawPoset chain:2; drawPoset chain:3", "closePoset", Edit),
        ("", "resetOrigin", Edit),
        ("resetOrigin", "updateOrigin", Edit),
        (N, "save w.ron", Writes("w.ron")),
        ("drawPoset chain:2; save w.ron; closePoset", "recover w.ron", Edit),
        ("open example:n; addElement", "reload", Edit),
        ("", "chooseLayouts off", Asks(Request::ChooseLayouts(Some(false)))),
        ("", "reloadAutomatically on", Asks(Request::ReloadAutomatically(Some(true)))),
        (LIST, "filter height > 1", Says("kept 2 of 3 posets")),
        (LIST, "pick 3", Edit),
        (LIST, "closeList", Holds(|now| now.list().is_none())),
        ("", "newPoset", Edit),
        (N, "addElement new 4 0", Edit),
        (N, "rename a z", Edit),
        (N, "relate a d", Edit),
        (N, "setRelations \"a < b, c\"", Edit),
        (N, "turnOver", Edit),
        (N, "deleteElement a", Edit),
        (N, "deleteCover b c", Edit),
        (N, "subdivideCover b c", Edit),
        (N, "dual", Edit),
        (N, "disjointSum 1", Edit),
        (N, "linearSum antichain:2", Edit),
        (N, "product chain:2", Edit),
        (N, "suborder a c", Edit),
        (CUBE, "interval {1,2} ∅", Holds(|now| now.current().unwrap().poset().len() == 4)),
        (CUBE, "focusInterval ∅ {1,2}", Edit),
        (CUBE, "focus {1} 1", Edit),
        (N, "addBounds", Edit),
        (N, "downSets", Edit),
        (N, "completion", Edit),
        (N, "layout layered", Edit),
        (TANGLE, "improve 0.05", Says("lr: ")),
        (N, "shiftMethod", Edit),
        (N, "compare", Look),
        ("drawPoset example:n; compare", "adopt force", Edit),
        (N, "setRange 60 30", Edit),
        (N, "arrangeAutomatically on", Edit),
        (N, "setSeed 4", Edit),
        (N, "display labels off", Edit),
        (TANGLE, "flipChain 1 4", Edit),
        (TANGLE, "arrangeChain 9", Edit),
        (TANGLE, "arrangeAllLeftFrom 8", Edit),
        (TANGLE, "arrangeAllRightFrom 2", Edit),
        (TANGLE, "arrangeAllChains", Edit),
        (N, "pinChain 2", Edit),
        ("drawPoset example:n; pinChain 2", "unpinChain 2", Edit),
        (CUBE, "nextExtension", Edit),
        (CUBE, "previousExtension", Edit),
        (N, "setExtension b a d c", Edit),
        (N, "makeNFree", Edit),
        ("drawPoset example:n; makeNFree", "retrieve", Edit),
        (TANGLE, "drawViaNFree naive", Edit),
        (CUBE, "dimDraw greedy", Edit),
        ("open example:cube", "compact", Edit),
        ("open partitions:4 layout=dimdraw", "nextSolution", Edit),
        ("open example:n layout=force", "rotate 40", Edit),
        ("open example:cube layout=force", "relax additive", Edit),
        ("open example:cube", "moveElement {1} 3 1 above", Edit),
        (N, "snapToGrid on", Edit),
        (CUBE, "rank coffman-graham 2", Edit),
        (CUBE, "inputOrder", Edit),
        (LAYERS, "reduce multiple", Edit),
        (LAYERS, "levelPass 2 below", Edit),
        ("", "compareStrategies", Says("density")),
        (N, "setKind square a b", Edit),
        (N, "pin a 1 2", Edit),
        (KINDS, "kindLeftOf square circle", Edit),
        (KINDS, "separateKinds square circle", Edit),
        (N, "leftOf b a", Edit),
        (N, "sameRank a d", Edit),
        (CUBE, "keepVertical ∅ {1,2}", Edit),
        ("drawPoset example:n; sameRank a d", "unconstrain 1", Edit),
        (N, "showSpine", Edit),
        (BOOK, "showTwist", Says("largest twist: 2 covers")),
        (BOOK, "showPage 2", Look),
        ("drawPoset example:n; showSpine", "moveOnSpine b 1", Edit),
        ("drawPoset crown:3", "pageCritical covers", Says("it is 2-page-critical")),
        (N, "selectChain 1", Look),
        (N, "select a c", Look),
        (N, "find C", Says("c: 0 above, 2 below")),
        ("drawPoset example:n; select a", "deselect", Look),
        (N, "info width", Says("Width: 2")),
        ("", "measure 3", Asks(Request::Measure(std::time::Duration::from_secs(3)))),
        (N, "goTo d", Asks(Request::Reveal)),
        (CUBE, "show dimension lower", Says("this part of 6 elements")),
        (CUBE, "explore {1,2}", Edit),
        (WALK, "expand {1}", Edit),
        (WALK, "collapse {1,2}", Edit),
        ("drawPoset antichain:200; explore", "exploreMore", Edit),
        ("drawPoset boolean:3; explore {1}; explore {1,2}", "exploreBack", Edit),
        ("drawPoset boolean:3; explore {1}; explore {1,2}; exploreBack", "exploreForward", Edit),
        (WALK, "showWhole", Edit),
        (N, "duplicatePoset", Edit),
        (N, "renamePoset Enn", Edit),
        (N, "copyPoset", Says("copied The N as relations")),
        ("open boolean:3 layout=force", "moveElements 2 0 {1} {1,2}", Edit),
        ("", "alone on", Asks(Request::Alone(Some(true)))),
        (N, "show dimension", Look),
        (N, "show pagenumber", Edit),
        (N, "show jump_number", Edit),
        (N, "setColour ff8800 a", Edit),
        (N, "setLabel a x_1", Edit),
        (N, "moveLabel a 20 5", Edit),
        (N, "setEdgeColour a c pink", Edit),
        (N, "setEdgeLine a c dotted", Edit),
        (N, "setEdgeLabel a c f", Edit),
        ("drawPoset example:n; setEdgeLabel a c f", "moveEdgeLabel a c 12 0", Edit),
        (N, "setNodes box", Edit),
        (N, "setFont serif", Edit),
        (N, "setMath", Edit),
        (N, "export n.tex", Writes("n.tex")),
        (N, "copyImage scale=0.5", Says("copied an image")),
        (N, "writePoset n.txt matrix", Writes("n.txt")),
        (N, "play", Asks(Request::Play)),
        (N, "pause", Asks(Request::Pause)),
        (N, "seek 2", Look),
        (N, "step -2", Look),
        (N, "phase -1", Look),
        ("", "speed 2", Asks(Request::Speed(2.0))),
        ("", "fit all", Asks(Request::Fit { all: true })),
        ("", "zoom 2", Asks(Request::Zoom(2.0))),
        ("", "theme dark", Asks(Request::Theme(Some(Theme::Dark)))),
        ("", "panel editor off", Asks(Request::Panel(Panel::Editor, Some(false)))),
        ("", "clear", Asks(Request::ClearConsole)),
        ("", "quit", Asks(Request::Quit)),
        ("", "present code", Asks(Request::PresentCode)),
        ("", "lesson hasse", Edit),
        (LESSON, "forward", Edit),
        ("lesson own.flow; slide 2", "back", Edit),
        (LESSON, "slide 2", Edit),
        (LESSON, "endLesson", Edit),
        ("", "title Two words", Holds(|now| now.title_and_caption().0 == "Two words")),
        ("", "caption Below", Holds(|now| now.title_and_caption().1 == "Below")),
        (N, "highlight a c", Look),
        (N, "join a b", Look),
        (CUBE, "mobius {} {1,2,3}", Says("= -1")),
        (CUBE, "isomorphic divisors:30", Says("boolean:3 is isomorphic to divisors:30")),
        (N, "meet c d", Look),
        (N, "saveLesson l.flow", Writes("l.flow")),
        (N, "undo", Holds(|now| now.sheets().is_empty())),
        ("drawPoset chain:2; undo", "redo", Holds(|now| now.sheets().len() == 1)),
        ("", "run own.flow", Holds(|now| now.sheets().len() == 2)),
        (N, "saveScript s.flow", Writes("s.flow")),
        ("", "help layout", Says("LAYOUT: lr")),
    ]
}

#[test]
fn every_command_has_a_case() {
    let tried: HashSet<&str> = cases().iter().filter_map(|(_, command, _)| command.split(' ').next()).collect();
    let untried: Vec<&str> = specs().map(Spec::name).filter(|name| !tried.contains(name)).collect();
    assert_eq!(untried, [""; 0]);
}

#[test]
fn every_case_has_its_result() {
    let mut idle = Vec::new();
    for (first, command, result) in cases() {
        let mut desk = Desk::new();
        desk.session.live = true;
        desk.put("own.flow", "drawPoset chain:2; pause; drawPoset chain:3");
        desk.run(first);
        desk.forget_what_was_said();
        let before = desk.canvas();
        let undoable_before = desk.document.undoable().map(str::to_owned);
        desk.run(command);
        match result {
            Edit | Look if desk.canvas() == before => idle.push(command),
            Edit => {
                let changed = desk.canvas();
                desk.run("undo");
                assert!(desk.canvas() == before, "{command}");
                desk.run("redo");
                assert!(desk.canvas() == changed, "{command}");
            }
            Look => assert_eq!(desk.document.undoable(), undoable_before.as_deref(), "{command}"),
            Says(text) => assert!(desk.has_said(text), "{command}"),
            Asks(request) => assert!(desk.has_asked(&request), "{command}"),
            Writes(name) => assert!(!desk.read(name).is_empty(), "{command}"),
            Holds(holds) => assert!(holds(&desk.document), "{command}"),
        }
    }
    assert_eq!(idle, [""; 0], "these changed nothing on the canvas");
}

#[test]
fn every_menu_entry_that_needs_no_file_is_a_command() {
    for spec in specs() {
        for entry in spec.menu {
            let arguments: Vec<&str> = entry.arguments.split_whitespace().collect();
            let asks = entry.label.ends_with('…') || entry.takes_a_poset;
            assert!(asks || Command::new(spec.name(), arguments).is_ok(), "{}", entry.label);
        }
    }
}
