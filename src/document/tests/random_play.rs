//! Seeded games of random commands. After each, the drawing is valid, undo restores the one before, and a workspace
//! gives the same figure. At the end, so does the recorded script.
//!
//! `FLOWORDER_GAMES=500 cargo test random_play` plays more of them.

use fastrand::Rng;

use super::*;
use crate::layout::validity;

const USUAL_GAMES: u64 = 10;
const MOVES: usize = 40;
/// A poset that has grown beyond this is closed, to keep the games quick.
const MOST_ELEMENTS: usize = 14;

/// A word in capitals is filled in at random. Commands that a clock ends are left out, as they do not replay.
const TEMPLATES: &[&str] = &[
    "drawPoset FAMILY",
    "open FAMILY layout=LAYOUT",
    "open example:shortcuts",
    "newPoset",
    "usePoset SMALL",
    "movePoset PIXELS PIXELS",
    "closePoset",
    "reload",
    "addElement",
    "addElement NAME COORDINATE COORDINATE",
    "rename ELEMENT NAME",
    "relate ELEMENT ELEMENT",
    "relate ELEMENT ELEMENT",
    "setRelations RELATIONS",
    "turnOver",
    "deleteElement ELEMENT",
    "deleteCover COVER",
    "subdivideCover COVER",
    "disjointSum antichain:2",
    "linearSum antichain:2",
    "product chain:2",
    "interval ELEMENT ELEMENT",
    "focus ELEMENT 1",
    "explore ELEMENT",
    "expand ELEMENT",
    "collapse ELEMENT above",
    "exploreBack",
    "moveElements COORDINATE SMALL ELEMENT ELEMENT",
    "addBounds",
    "completion",
    "layout LAYOUT",
    "layout LAYOUT",
    "layout LAYOUT",
    "shiftMethod",
    "shiftMethod transitive",
    "setRange RANGE RANGE",
    "setSeed SMALL",
    "display verticals",
    "display inserted",
    "flipChain SMALL SMALL",
    "arrangeChain SMALL",
    "arrangeAllChains",
    "pinChain SMALL",
    "nextExtension",
    "makeNFree",
    "retrieve",
    "drawViaNFree",
    "dimDraw greedy",
    "compact",
    "nextSolution",
    "rotate PIXELS",
    "relax",
    "relax additive",
    "moveElement ELEMENT COORDINATE COORDINATE",
    "moveElement ELEMENT COORDINATE COORDINATE above",
    "rank top",
    "inputOrder",
    "reduce multiple",
    "levelPass SMALL below",
    "setKind square ELEMENT",
    "pin ELEMENT",
    "kindLeftOf square circle",
    "leftOf ELEMENT ELEMENT",
    "sameRank ELEMENT ELEMENT",
    "keepVertical COVER",
    "unconstrain all",
    "showSpine",
    "showPage SMALL",
    "moveOnSpine ELEMENT SMALL",
    "select ELEMENT",
    "selectChain SMALL",
    "show width",
    "show pagenumber",
    "setColour blue ELEMENT",
    "setLabel ELEMENT NAME",
    "moveLabel ELEMENT PIXELS PIXELS",
    "setEdgeLabel COVER NAME",
    "moveEdgeLabel COVER PIXELS PIXELS",
    "setNodes NODES",
    "setFont serif",
    "setMath",
    "seek SMALL",
    "back",
    "back",
    "forward",
    "undo",
    "undo",
    "redo",
];

fn pick<'a>(rng: &mut Rng, words: &[&'a str]) -> &'a str {
    words[rng.usize(..words.len())]
}

fn filled(word: &str, document: &Document, rng: &mut Rng) -> String {
    let poset = document.current().unwrap().poset();
    let id = |element| script::quote(poset.id(element)).into_owned();
    let any_element = |rng: &mut Rng| id(rng.choice(poset.elements()).unwrap());
    match word {
        "FAMILY" => pick(rng, &["boolean:3", "crown:3", "random:8,2", "n-free:9", "fence:5", "divisors:12"]).into(),
        "layout=LAYOUT" => format!("layout={}", filled("LAYOUT", document, rng)),
        "LAYOUT" => rng.choice(crate::layout::Layout::ALL).unwrap().to_string(),
        "NAME" => pick(rng, &["p", "q", "rr", "n99", "\"a long name\"", "<&>"]).into(),
        "NODES" => pick(rng, &["auto", "circle", "dot", "box", "text"]).into(),
        "ELEMENT" => any_element(rng),
        "COVER" => match rng.choice(poset.covers().collect::<Vec<_>>()) {
            Some(cover) => format!("{} {}", id(cover.lower), id(cover.upper)),
            None => "no cover".into(),
        },
        "RELATIONS" => {
            let covers = crate::formats::Output::Relations.write(poset).unwrap();
            let inner = pick(rng, &["u", "v < w", "u, v"]);
            let [lower, upper] = [any_element(rng), any_element(rng)];
            script::quote(&format!("{covers}{lower} < {inner} < {upper}")).into_owned()
        }
        "SMALL" => rng.usize(1..=3).to_string(),
        "COORDINATE" => (f64::from(rng.i32(-4..=8)) / 2.0).to_string(),
        "PIXELS" => rng.i32(-90..=90).to_string(),
        "RANGE" => pick(rng, &["10", "48", "48", "200"]).into(),
        _ => word.into(),
    }
}

fn next_move(document: &Document, rng: &mut Rng) -> String {
    match document.current() {
        None => "drawPoset random:7,2".into(),
        Some(sheet) if sheet.poset().len() > MOST_ELEMENTS || document.sheets().len() > 2 => "closePoset".into(),
        Some(_) => {
            let words: Vec<String> = pick(rng, TEMPLATES).split(' ').map(|word| filled(word, document, rng)).collect();
            words.join(" ")
        }
    }
}

fn check_drawings(document: &Document, story: &str) {
    for sheet in document.sheets() {
        let spread = sheet.picture(None, document.settings(), false).drawing;
        for (poset, drawing) in [(sheet.poset(), &**sheet.drawing()), (sheet.shown_poset(), &spread)] {
            if let Err(flaw) = validity::check(poset, drawing) {
                panic!("{flaw} after\n{story}");
            }
        }
    }
}

/// A workspace keeps neither the step nor the selection, so the finished drawings are compared.
fn check_workspace(document: &Document, story: &str) {
    let finished = |document: &Document| -> Vec<String> {
        let svg_of = |sheet: &Sheet| {
            let scene = sheet.picture(None, document.settings(), false).diagram().scene();
            crate::figure::svg::write(&scene, crate::figure::Theme::Light, false)
        };
        document.sheets().iter().map(svg_of).collect()
    };
    let text = document.workspace_text(None).unwrap();
    let state = workspace::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error} after\n{story}"));
    let opened = Document { state, ..Document::default() };
    assert!(finished(&opened) == finished(document), "the workspace differs after\n{story}");
    assert!(opened.workspace_text(None).unwrap() == text, "it saves differently after\n{story}");
}

/// Returns how many of its commands succeeded.
fn play(seed: u64) -> usize {
    let mut rng = Rng::with_seed(seed);
    let mut desk = Desk::new();
    let mut story = format!("# game {seed}\n");
    let mut successes = 0;
    for _ in 0..MOVES {
        let line = next_move(&desk.document, &mut rng);
        let command = parse(&line);
        let before = desk.canvas();
        let revision = desk.document.revision();
        if desk.document.run(&command, &desk.session).is_err() {
            assert!(desk.canvas() == before, "{line} failed and changed something after\n{story}");
            continue;
        }
        successes += 1;
        story += &format!("{line}\n");
        check_drawings(&desk.document, &story);
        check_workspace(&desk.document, &story);
        if desk.document.revision() != revision && command.spec.effect == command::Effect::Edits {
            let changed = desk.canvas();
            desk.run("undo");
            assert!(desk.canvas() == before, "undo does not restore after\n{story}");
            desk.run("redo");
            assert!(desk.canvas() == changed, "redo does not restore after\n{story}");
        }
    }
    desk.run("saveScript game.flow");
    let mut replay = desk.beside();
    replay.run("run game.flow");
    assert!(replay.canvas() == desk.canvas(), "the script gives another figure after\n{story}");
    successes
}

#[test]
fn random_commands_keep_every_promise() {
    let games = std::env::var("FLOWORDER_GAMES").map_or(USUAL_GAMES, |games| games.parse().unwrap());
    let successes: usize = (0..games).map(play).sum();
    assert!(2 * successes > games as usize * MOVES, "most commands should succeed, but only {successes} did");
}
