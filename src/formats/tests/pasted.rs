//! What people paste: each text is read as it was meant, or refused. The expected readings are model-labelled.

use std::io::Write;

use super::{holds, holds_with, labels, refusal};
use crate::formats::{ReadOptions, read};

/// Each text with what it holds.
pub(super) const READ: &[(&str, &str)] = &[
    // What surrounds the data.
    ("     [,1] [,2]\n[1,] \"u\"  \"v\"\n[2,] \"u\"  \"w\"", "u<v u<w"),
    ("IGRAPH 1f DN-- 3 2 --\n+ attr: name (v/c)\n+ edges from 1f:\n[1] u->v u->w", "u<v u<w"),
    ("2-element Vector{Edge}:\n Edge 5 => 6\n Edge 6 => 7", "5<6 6<7"),
    ("   (5,6)   1\n   (6,7)   1", "5<6 6<7"),
    ("Dict(:u => [:v, :w], :v => [:z])", "u<v u<w v<z"),
    ("# A tibble: 2 × 2\n  from  to\n  <chr> <chr>\n1 u     v\n2 v     w", "u<v v<w"),
    (" id | parent_id\n----+----\n  5 |  6\n(1 row)", "5<6"),
    ("sage: P.lower_covers_dict()\n{5: [], 6: [5]}", "5<6"),
    ("\\begin{align}\nu &\\le v \\\\\nv &\\le w\n\\end{align}", "u<v v<w"),
    ("$u \\prec v$, $u \\prec w$.", "u<v u<w"),
    ("(i) u < v\n(ii) v < w", "u<v v<w"),
    ("u ≤ v, u ≤ w and w ≤ z.", "u<v u<w w<z"),
    ("5 6 0.5\n6 7 1.0", "5<6 6<7"),
    ("[[], [1], [2], [1, 2]]", "[]<[1] []<[2] [1]<[1, 2] [2]<[1, 2]"),
    ("({2, 3, ..., 6}, |)", "2<4 2<6 3<6 5"),
    ("Land,2020,2021\nu,1,2\nv,2,3\nTotal,3,5", "u<v"),
    ("Site,Metals,Metals\nSite,Pb,Cd\nu,1,2\nv,2,3", "u<v"),
    (",hot,wet\nu,●,○\nv,●,●", "{hot, wet}<{hot}"),
    ("Course,Prerequisite\nCS 1,No prerequisites\nMA 2,cs 1\nB,\nC,B+B", "CS 1<MA 2 B<C"),
    ("ID,Task,Predecessors\n1,Dig,\n2,Build,1FS+2d", "1<2"),
    ("Here it is:\n\n```text\nox < elk\n```\n\nHope that helps!", "ox<elk"),
    ("- ox < elk\n- ox < yak", "ox<elk ox<yak"),
    ("The order:\n1. `ox < elk`\n2. `elk < yak`", "ox<elk elk<yak"),
    ("$u \\leq v$\n$v \\prec w$", "u<v v<w"),
    ("> u < v\n> v < w", "u<v v<w"),
    ("sage: P = posets.DivisorLattice(4)\nsage: P.cover_relations()\n[[1, 2], [2, 4]]", "1<2 2<4"),
    ("sage: P = Poset({7: [8]})\nsage: P.antichains().list()\n[[], [7], [8]]", "7<8"),
    (">>> G.edges\nOutEdgeView([('u', 'v'), ('v', 'w')])", "u<v v<w"),
    ("In [4]: list(G.edges(data=True))\nOut[4]: [(5, 6, {}), (6, 7, {'weight': 2})]", "5<6 6<7"),
    ("import networkx as nx\nG = nx.DiGraph()\nG.add_edges_from([(5, 6), (5, 7)])\nnx.draw(G)", "5<6 5<7"),
    ("E = [5, 6, 7]\nR = [[5, 6]]\nP = Poset((E, R))\nP.plot()", "5<6 7"),
    ("Poset(([1..3], [[1, 2]]))", "1<2 3"),
    ("{'u': {'v': {}, 'w': {}}, 'v': {}}", "u<v u<w"),
    ("g = Graph[{u -> v, u -> w}, VertexLabels -> \"Name\"]", "u<v u<w"),
    ("Dict(5 => [6, 7], 6 => [])", "5<6 5<7"),
    ("gap> covers;\n[ [ 2 .. 3 ], [  ], [  ] ]", "1<2 1<3"),
    ("julia> A\n2×2 BitMatrix:\n 0  1\n 0  0", "1<2"),
    (">> A\n\nA =\n\n  3×3 logical array\n\n   0   1   0\n   0   0   1\n   0   0   0", "1<2 2<3"),
    ("\\begin{pmatrix}\n1 & 0 & 1 \\\\\n0 & 1 & 0 \\\\\n0 & 0 & 1\n\\end{pmatrix}", "1<3 2"),
    ("> edges\n  from to\n1    u  v\n2    v  w", "u<v v<w"),
    // Relations.
    ("u < v, u < w, v < z", "u<v u<w v<z"),
    ("0 < u, v < 1", "0<u 0<v u<1 v<1"),
    ("cafe\u{301} < bar\ninn < caf\u{e9}", "cafe\u{301}<bar inn<cafe\u{301}"),
    ("New\u{a0}York < USA\nQueens < New York", "New\u{a0}York<USA Queens<New\u{a0}York"),
    ("x=1 < x=2", "x=1<x=2"),
    ("1|2|3 < 12|3", "1|2|3<12|3"),
    ("1|2|3 12|3\n12|3 1|23", "1|2|3<12|3 12|3<1|23"),
    ("Probability and Statistics < Data Mining\nAncient Greek", "Probability and Statistics<Data Mining Ancient Greek"),
    ("(u, v), (v, w)", "u<v v<w"),
    ("u: v w\nv: z\nz:", "u<v u<w v<z"),
    // Rules.
    ("2|4|8, 2|6", "2<4 2<6 4<8"),
    ("({1..4}, |)", "1<2 1<3 2<4"),
    ("∅\n{p}\n{p, q}", "∅<{p} {p}<{p, q}"),
    ("[set(), frozenset({4}), frozenset({4, 5})]", "{}<{4} {4}<{4, 5}"),
    ("town;sun;rain\nUlm;1,5;2\nAue;1,25;2\nHof;1,5;2,0", "Aue<Ulm = Hof"),
    ("    speed range\nkit  3  40\nvan  4  50", "kit<van"),
    // Tables.
    ("Code,Title,Prerequisites\nM1,Sets,none\nM2,Rings,M1\nM3,Fields,\"M2, P1\"", "M1<M2 M2<M3 P1<M3"),
    ("Lecture,Prereq 1,Prereq 2\nOptics,Waves,Rays", "Waves<Optics Rays<Optics"),
    ("employee,reports_to\nu,v\nv,", "u<v"),
    ("Fach,Basis\nM2,M1\nM3,M1", "M2<M1 M3<M1"),
    ("| parent | child |\n|---|---|\n| tree | oak |", "oak<tree"),
    (r#"[{"id": "oak", "parent": "tree"}, {"id": "tree", "parent": null}]"#, "oak<tree"),
    (r#"{"elements": {"nodes": [{"data": {"id": "u"}}], "edges": [{"data": {"source": "u", "target": "v"}}]}}"#, "u<v"),
    (",hot,wet\ntea,✅,✅\nsun,✅,❌", "{hot, wet}<{hot}"),
    ("hot;wet;big\nx;x;x\nx;;", "{hot, wet, big}<{hot}"),
    ("∧,o,t\no,o,o\nt,o,t", "o<t"),
    (r#"{"objects": ["u", "v"], "attributes": ["m"], "incidence": [[true], [false]]}"#, "{m}<{}"),
    // Diagrams.
    (
        "---\ntitle: T\n---\nflowchart TD\n  top((T)) -->|x| u & v-1\n  u -- why --> w{W};\n  style u fill:#f9f",
        "u<top v-1<top w<u",
    ),
    ("graph LR; u-.->v; v==>w; u ~~~ z", "u<v v<w z"),
];

/// Each text with a word of its refusal.
pub(super) const REFUSED: &[(&str, &str)] = &[
    ("We know that u < v and v < w.", "sentence"),
    ("It was the best of times\nand nobody came to see it", "prose"),
    ("Dear reader, thank you for your letter.\nSadly, we cannot print it here.", "prose"),
    ("<ul><li>u</li><li>v</li></ul>", "HTML"),
    ("import os\nimport sys", "source code"),
    ("for i in range(9):\n    if i < 3:\n        print(i)", "source code"),
    ("while (i < n) {\n  i++;\n}", "source code"),
    ("name: demo\nversion: 3", "settings"),
    ("[server]\nport=80", "single name"),
    (r#"{"tags": ["u", "v"], "files": ["w"]}"#, "key of JSON"),
    (r#"[{"name": "u", "age": 3}]"#, "no key"),
    ("- tree\n  - oak\n  - elm", "outline"),
    ("u < v = w\nw < z", "equals"),
    ("u < v\nv w", "line 2"),
    ("u < v\nu ≠ w", "line 2"),
    ("u < (v\nw < z", "bracket"),
    ("u < v w\nv < z\nw < z", "comma missing"),
    ("u<v u<w", "semicolon"),
    ("Site,Region,Pb,Cd\nu,N,1,2\nv,S,2,3\nw,N,3,1", "--by dominance"),
    ("site,Pb,Cd\nu,<0.1,2\nv,0.5,3\nw,4,5", "no number"),
    ("Land;BIP;Alter\nu;1.200;70,5\nv;950;65,1", "thousands"),
    ("Course,Prerequisite\nA,\nB,\nC,A/B", "choice"),
    ("u,v,w\n1,2,5\n2,3,7", "weights"),
    ("g <- make_graph(c(1,2, 1,3))", "source code"),
    ("numpy>=1.20\npandas>=1.3", "source code"),
    ("u < v (by Lemma 2)\nv < w", "remark"),
    ("0 < x < 1 for all x", "sentence"),
    ("Hello world\nThank you", "prose"),
    ("Class: Cat\n  SubClassOf: Animal", "Manchester"),
    ("u < {v, w}\nv < z", "braces"),
    ("1 < 2 < ... < 9", "written out"),
    ("u < v // why", "sign"),
    ("u,v\nv,w\nTotal: 2", "line 3"),
    ("4 6 9 12", "--by"),
    ("4, 6, 9, 12", "--by"),
    ("[4, 6, 9]", "--by"),
    ("[[4], [4, 5], [4, 5, 6]]", "--by inclusion"),
    ("3|7\n7|14", "does not divide"),
    ("P = Poset(([1, 2], lambda x, y: x < y))", "line 1"),
    ("P = Poset({1: [2]})\nP = P.dual()", "line 2"),
    ("course,prerequisite\nM3,M1 or M2", "choice"),
    ("u,v,likes\nv,w,likes", "--columns"),
    ("town,sun,rain\nUlm,1,\nAue,2,3", "no number"),
    ("town;cost;size\nUlm;1,200;3\nAue;900;4", "thousands"),
    (",u,v\nu,0,5\nv,0,0", "line"),
    ("classDiagram\n  Tree <|-- Oak", "no flowchart"),
    ("graph TD\n  u <--> v", "two heads"),
    ("\\documentclass{article}", "LaTeX"),
    ("@prefix : <#> .\n:u :is", "Turtle"),
];

#[test]
fn what_is_meant_is_read() {
    let mut misread = Vec::new();
    for &(text, meant) in READ {
        let found =
            read(text.as_bytes(), &ReadOptions::default()).map(|reading| super::spelt(&reading.poset).join(" "));
        if found.as_deref() != Ok(meant) {
            misread.push(format!("{text:?} gives {found:?}"));
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

#[test]
fn what_is_no_poset_is_refused_with_its_cause() {
    let mut accepted = Vec::new();
    for &(text, word) in REFUSED {
        match read(text.as_bytes(), &ReadOptions::default()) {
            Err(error) if error.to_string().contains(word) => {}
            other => accepted.push(format!("{text:?} gives {:?}", other.map(|reading| reading.note))),
        }
    }
    assert!(accepted.is_empty(), "{}", accepted.join("\n"));
}

#[test]
fn options_choose_the_other_readings() {
    assert_eq!(holds_with("0 < u, v < 1", "commas=separate"), "0<u v<1");
    assert_eq!(holds_with("6 0 2\n3", "by=divisibility"), "6<0 2<6 3<6");
    assert_eq!(holds_with("{{4, 5}, {5, 6}}", "by=inclusion"), "{4, 5} {5, 6}");
    assert_eq!(holds_with("when,who,boss\nMay,u,v\nMay,v,w", "columns=who,boss"), "u<v v<w");
    assert_eq!(holds_with("Site,Region,Pb,Cd\nu,N,1,2\nv,S,2,3", "by=dominance"), "u<v");
    assert_eq!(holds_with("car,Cost,Speed\nu,9,1\nv,5,2", "reverse=cost"), "u<v");
    assert_eq!(holds_with("[[2], [], []]", "first-index=1"), "1<2 3");
}

#[test]
fn a_reading_that_may_be_wrong_says_so() {
    let is_doubtful = |text: &str| read(text.as_bytes(), &ReadOptions::default()).unwrap().is_doubtful;
    assert!(["u < v, w < z", "u\nv", "Kind,Eltern\nu,v\nv,w", "u: v\nv: w"].into_iter().all(is_doubtful));
    assert!(!["u < v, w", "from,to\nu,v", "u v"].into_iter().any(is_doubtful));
}

#[test]
fn a_rule_gives_the_order_that_comparing_every_pair_does() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..50 {
        let numbers: Vec<u32> = (0..12).map(|_| rng.u32(1..60)).collect();
        let poset = super::poset_in(&format!("{numbers:?}"), Some("by=divisibility"));
        for &a in &numbers {
            for &b in &numbers {
                let [lower, upper] = [a, b].map(|number| poset.find(&number.to_string()).unwrap());
                assert_eq!(poset.closure().unwrap().less(lower, upper), a != b && b % a == 0);
            }
        }
    }
}

#[test]
fn an_ontology_follows_the_links_that_are_asked_for() {
    let text = "@prefix : <http://example.org/#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :Leaf rdfs:label \"Blatt\"@de, \"leaf\"@en; rdfs:subClassOf :Organ, [ owl:onProperty :partOf; owl:someValuesFrom :Tree ] .
        :Old a owl:Class; owl:deprecated true .";
    assert_eq!(holds(text), "Leaf<Organ");
    assert_eq!(labels(text)[0], "leaf");
    assert_eq!(holds_with(text, "links=is_a,part_of"), "Leaf<Organ Leaf<Tree");
    assert!(read(text.as_bytes(), &ReadOptions::default()).unwrap().note.contains("1 part_of"));
}

#[test]
fn labels_are_as_their_tools_show_them() {
    let dot =
        r#"digraph { u [label="&le; &uuml;"]; v [shape=record label="{<p> x | y \| z}"]; w [shape=point xlabel=W] }"#;
    assert_eq!(labels(dot), ["≤ ü", "x\ny | z", "W"]);
    assert_eq!(labels("graph BT\nu[\"#quot;a#quot;<br>b\"] --> v"), ["\"a\"\nb", "v"]);
    assert_eq!(labels("[Term]\nid: X:1\nname: a\\, \\{b\\} {c=\"d\"} ! e"), ["a, {b}"]);
}

#[test]
fn gzip_is_unpacked_unless_it_is_damaged() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(b"u < v").unwrap();
    let packed = encoder.finish().unwrap();
    assert_eq!(read(&packed, &ReadOptions::default()).unwrap().poset.cover_count(), 1);
    assert!(read(&packed[..packed.len() - 6], &ReadOptions::default()).unwrap_err().cause.contains("damaged"));
    assert!(refusal("u <= v <= u").contains("--merge-cycles"));
}
