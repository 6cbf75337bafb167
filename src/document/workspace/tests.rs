//! Saving and opening, also of released, newer and damaged files.

use super::*;
use crate::document::script::quote;
use crate::document::tests::{after, canvas, failure};
use crate::figure::Role;
use crate::order::{Font, Lettering, Nodes};

/// Uses all that a workspace holds.
const WORK: &str = r#"
    drawPoset example:n; makeNFree; flipChain 1 2; pinChain 1
    paste ",flies,swims
lark,x,
duck,x,x
cod,,x"; movePoset 400 -30
    drawPoset crown:3; layout book; showPage 2
    paste "&AO
&A?"; filter height = 1
    setRange 60 40; setSeed 7; arrangeAutomatically on; display columns off; usePoset 2"#;

fn word(path: &Path) -> String {
    quote(&path.to_string_lossy()).into_owned()
}

#[test]
fn a_saved_document_opens_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.ron");
    let saved = after(&format!("{WORK}; save {}", word(&path)));
    let opened = after(&format!("open {}", word(&path)));
    assert_eq!((canvas(&opened), opened.workspace_text(None)), (canvas(&saved), saved.workspace_text(None)));
    assert!(!saved.has_unsaved_work() && !opened.has_unsaved_work());
    assert!(after(&format!("open {}; setSeed 1", word(&path))).has_unsaved_work());
    assert!(!after(&format!("open {}; setSeed 1; undo", word(&path))).has_unsaved_work());
    // Unsaved work is not pushed aside.
    assert_eq!(after(&format!("drawPoset chain:2; open {}", word(&path))).sheets().len(), 1 + saved.sheets().len());
}

/// The fixture is a released file. It never changes, and every later release must open it.
#[test]
fn version_1_opens_whole() {
    let document = after(concat!("open \"", env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/workspace-v1.ron\""));
    let [converted, concepts, book, listed, ..] = document.sheets() else { panic!("a poset is missing") };
    assert_eq!((converted.poset().len(), converted.added().len(), converted.pinned().len()), (5, 1, 1));
    assert_eq!(converted.drawing().chains().unwrap().chain_count(), 3);
    assert_eq!(concepts.poset().extent(concepts.poset().find("{swims}").unwrap()), ["cod", "duck"]);
    assert_eq!((concepts.id(), concepts.corner()), (document.current().unwrap().id(), Some((400.0, 30.0).into())));
    assert_eq!((book.drawing().book().unwrap().page_count(), book.page()), (2, Some(1)));
    let list = document.list().unwrap();
    assert_eq!((list.condition(), list.passed(), list.shown_in), ("height = 1", &[(1, true)][..], Some(listed.id())));
    let settings = document.settings();
    assert_eq!(
        (settings.range, settings.seed, settings.arrange_automatically, settings.look.columns),
        ((60.0, 40.0).into(), 7, true, false)
    );
    assert_eq!(document.state.view.unwrap().zoom, 0.75);
    assert_eq!(concepts.poset().lettering(), Lettering { nodes: Nodes::Dot, size: 12, ..Lettering::default() });
}

/// This fixture never changes either. It holds what version 2 added.
#[test]
fn version_2_opens_whole() {
    let document = after(concat!("open \"", env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/workspace-v2.ron\""));
    let poset = document.current().unwrap().poset();
    assert_eq!(
        poset.lettering(),
        Lettering { nodes: Nodes::Text, font: Font::Serif, math: true, ..Lettering::default() }
    );
    let style = poset.edge_style(poset.covers().next().unwrap()).unwrap();
    assert_eq!((style.label.as_str(), style.label_offset), ("f", Some((9, -4))));
    assert_eq!(poset.traits(poset.find("a").unwrap()).hue.map(Role::from), Some(Role::Red));
    assert!(document.settings().look.solid);
}

#[test]
fn a_newer_or_damaged_workspace_is_refused_and_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.ron");
    let whole = after(WORK).workspace_text(None).unwrap();
    for (text, says) in [
        (
            whole.replace("version: 2,", "version: 99, future: <new syntax>,"),
            "format version 99, from a newer FlowOrder",
        ),
        (whole[..whole.len() / 2].to_owned(), "damaged"),
        (whole.replacen("(0, 1)", "(0, 77)", 1), "an element that it does not have"),
        (whole[5..].to_owned(), "damaged"),
    ] {
        std::fs::write(&path, &text).unwrap();
        let mut document = after("drawPoset chain:2");
        assert!(failure(&mut document, &format!("open {}", word(&path))).contains(says), "{says}");
        assert!(failure(&mut document, &format!("save {}", word(&path))).contains("not overwritten"));
        assert!(
            std::fs::read_to_string(&path).unwrap() == text
                && document.sheets().len() == 1
                && document.has_unsaved_work()
        );
    }
}

#[test]
fn no_change_to_a_workspace_makes_it_panic() {
    let whole = after(WORK).workspace_text(None).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let digits: Vec<usize> = whole.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
    let mut opened = 0;
    for _ in 0..400 {
        let mut text = whole.clone();
        let at = digits[rng.usize(..digits.len())];
        text.replace_range(
            at..=at,
            ["", "0", "3", "99", "-1", "4294967295", "1e300", "NaN", "(", "]"][rng.usize(..10)],
        );
        if let Ok(state) = read(text.as_bytes()) {
            assert!(canvas(&Document { state, ..Document::default() }).contains("<svg"));
            opened += 1;
        }
    }
    assert!((1..400).contains(&opened));
}

#[test]
fn opening_one_reads_no_source() {
    let folder = tempfile::tempdir().unwrap();
    let (source, path) = (folder.path().join("p.txt"), folder.path().join("work.ron"));
    std::fs::write(&source, "a < b").unwrap();
    after(&format!("drawPoset {}; save {}", word(&source), word(&path)));
    std::fs::write(&source, "a < b < c").unwrap();
    let size = |script: &str| after(&format!("open {}; {script}", word(&path))).current().unwrap().poset().len();
    assert_eq!((size(""), size("reload")), (2, 3));
}
