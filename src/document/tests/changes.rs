//! What each change to a sheet keeps, and what it drops.

use super::*;
use crate::layout::clearance;
use crate::layout::layered::{Constraint, broken_constraints};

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
fn an_animation_exports_with_every_step_also_after_restyling() {
    let styles =
        "setColour blue a; setLabel b top; setKind square c; moveLabel d 9 9; rename a z; setEdgeLine z c thick";
    let steps = after("drawPoset example:n").current().unwrap().trace().unwrap().len();
    let export = Export { steps: true, scale: 0.5, ..Export::default() };
    for styles in ["", styles] {
        let document = after(&format!("drawPoset example:n; {styles}"));
        let files = |format| document.export_files(format, &export, &Default::default()).unwrap();
        assert_eq!(files(FigureFormat::Svg).len(), steps);
        assert!(String::from_utf8_lossy(&files(FigureFormat::Pdf)[0]).contains(&format!("/Count {steps}")));
        let mut gif = gif::Decoder::new(std::io::Cursor::new(files(FigureFormat::Gif).remove(0))).unwrap();
        let delays = std::iter::from_fn(|| gif.read_next_frame().unwrap().map(|frame| frame.delay));
        assert_eq!(delays.filter(|&delay| delay > 20).count(), steps);
    }
}

#[test]
fn styles_follow_a_change_and_impossible_constraints_go() {
    let doubled = canvas(&after("open example:n; setEdgeLabel a c HERE; setLabel b THERE; reload; disjointSum 1"));
    assert_eq!(doubled.matches(">HERE<").count(), 2);
    assert_eq!(doubled.matches(">THERE<").count(), 2);

    let mut desk = Desk::after("open example:n; pin a; keepVertical b d; sameRank c d; relate c d");
    assert!(desk.has_said("dropped the constraint that c and d share a rank"));
    desk.run("turnOver; layout layered");
    assert!(desk.sheet().constraints().iter().all(|kept| matches!(kept, Constraint::Pinned { .. })));
    assert!(
        Desk::after("open example:n; makeNFree naive; deleteElement a b c d").failure("retrieve").contains("nothing")
    );
}

#[test]
fn typing_a_poset_never_runs_an_edge_through_an_element() {
    let mut desk = Desk::after("newPoset");
    let mut text = String::new();
    for line in ["0 < x, y, z < 1", "x < xx < 1", "y < yy < zz < 1"] {
        text += &format!("{line}\n");
        desk.run(&format!("setRelations \"{text}\""));
        let picture = desk.sheet().picture(None, desk.document.settings(), false);
        assert_eq!(clearance::grazes(&picture.poset, &picture.drawing), [], "{text}");
    }
}

#[test]
fn restyling_keeps_the_step_and_colours_every_frame() {
    let desk = Desk::after("drawPoset example:n; makeNFree naive; seek 2; setLabel a ZED");
    assert_eq!(desk.sheet().step(), Some(1));
    let export = Export { steps: true, ..Export::default() };
    for frame in desk.document.export_files(FigureFormat::Svg, &export, &Default::default()).unwrap() {
        assert!(String::from_utf8(frame).unwrap().contains(">ZED<"));
    }
}

#[test]
fn looking_around_leaves_redo_alone() {
    let flipped = after("drawPoset example:n; flipChain 1 2");
    for looking in
        ["forward", "back", "back; forward", "show height", "show n_free", "reload", "unpinChain", "setSeed 0"]
    {
        let mut desk = Desk::after(&format!("drawPoset example:n; flipChain 1 2; undo; {looking}; redo"));
        assert_eq!(desk.canvas(), canvas(&flipped), "{looking}");
        desk.run(&format!("{looking}; undo"));
        assert_eq!(desk.document.redoable(), Some("flipChain 1 2"), "{looking}");
    }
    assert!(after("drawPoset crown:3; layout book; addElement; undo; showPage 2").redoable().is_some());
}

#[test]
fn undo_shares_what_a_rename_leaves_alone_and_keeps_no_closure() {
    let mut desk = Desk::after("drawPoset chain:4000");
    let closure_bytes = desk.sheet().poset().closure().unwrap().bytes();
    for round in 1..=5 {
        desk.run(&format!("rename {round} n{round}; addElement"));
        assert!(desk.sheet().poset().closure().is_some());
    }
    assert!(desk.document.history.bytes() < 2 * closure_bytes);

    desk.run("undo");
    let mut footprint = crate::order::Footprint::default();
    desk.sheet().count_memory(&mut footprint);
    assert!(footprint.bytes() < closure_bytes / 2);
}

#[test]
fn constraints_are_obeyed_or_their_breach_is_told() {
    for redrawing in ["layout best", "addElement", "subdivideCover a c", "relate a d", "turnOver", "improve 0.01"] {
        let desk = Desk::after(&format!("open example:n; leftOf b a; sameRank c d; {redrawing}"));
        let sheet = desk.sheet();
        assert_eq!(sheet.constraints().len(), 2, "{redrawing}");
        assert_eq!(broken_constraints(sheet.poset(), sheet.drawing(), sheet.constraints()), [], "{redrawing}");
    }
    for breaking in ["moveElement b 50 0", "setExtension a b c d"] {
        let desk = Desk::after(&format!("open example:n; leftOf b a; {breaking}"));
        assert!(desk.has_said("breaks the constraint that b is left of a"), "{breaking}");
    }
}

#[test]
fn a_deleted_edge_takes_its_style_with_it() {
    let labelled = "open example:n; setEdgeLabel a c HERE";
    for deleting in [
        "deleteCover a c; relate a c",
        "deleteCover a c; relate c a",
        "deleteElement c; addElement c; relate a c",
        "deleteElement c; rename d c; relate a c",
        "setRelations \"a\nc\"; relate a c",
    ] {
        assert!(!canvas(&after(&format!("{labelled}; {deleting}"))).contains("HERE"), "{deleting}");
    }
    assert!(canvas(&after(&format!("{labelled}; makeNFree naive; retrieve; turnOver"))).contains("HERE"));
}

#[test]
fn no_reason_keeps_an_old_name() {
    for renaming in ["setLabel first NEW", "rename first NEW"] {
        let mut desk = Desk::after("paste \"first < c\nb < c, d\"; info; show height; show n_free");
        assert!(desk.has_said("first"));
        desk.run(renaming);
        assert_eq!(*desk.sheet().selection(), Selection::Nothing);
        desk.forget_what_was_said();
        desk.run("info");
        assert!(desk.has_said("NEW") && !desk.has_said("first"), "{renaming}");
    }
    assert!(after("open example:n; info width; setColour blue a").current().unwrap().report().width.is_some());
}

#[test]
fn a_force_layout_can_be_rotated_after_an_edit() {
    for edit in ["addElement", "deleteElement a", "relate a d", "moveElement a 4 0", "relax"] {
        let mut desk = Desk::after(&format!("open example:n; layout force; {edit}"));
        let before = desk.canvas();
        desk.run("rotate 70");
        assert_ne!(desk.canvas(), before, "{edit}");
    }
}

#[test]
fn merging_cycles_is_offered_only_where_it_helps() {
    let mut desk = Desk::after("open chain:2");
    desk.put("cycle.txt", "a < b < a < c");
    desk.put("script.flow", "open cycle.txt");
    for name in ["open", "drawPoset", "disjointSum", "linearSum", "product"] {
        let remedy = desk.error_of(&format!("{name} cycle.txt")).remedy().unwrap().to_string();
        desk.run(&format!("{remedy}; undo"));
    }
    assert!(desk.error_of("run script.flow").remedy().is_none());
    assert!(desk.error_of("lesson script.flow").remedy().is_none());
}

#[test]
fn an_exported_comparison_holds_no_times() {
    let compared = canvas(&after("drawPoset example:n; compare"));
    assert!(compared.contains("area") && !compared.contains(" ms"));
}

#[test]
fn measuring_never_keeps_a_reader_of_the_proofs_waiting() {
    let desk = Desk::after("drawPoset example:n; info width");
    let _held = desk.sheet().report();
    assert!(desk.sheet().proofs().width.is_some());
}

#[test]
fn an_element_that_is_typed_again_has_its_style_and_constraints_back() {
    let desk = Desk::after(
        "open example:n; setLabel a Alpha; leftOf b a; setRelations \"b < c, d\"; setRelations \"b < c, d\na < c\"",
    );
    let sheet = desk.sheet();
    assert_eq!(sheet.poset().label(sheet.element("a").unwrap()), "Alpha");
    assert_eq!(sheet.constraints().len(), 1);
    assert_eq!(broken_constraints(sheet.poset(), sheet.drawing(), sheet.constraints()), []);
}
