//! Graphviz's DOT. Up is where dot would draw it. No crate reads the whole grammar under a permissive licence.

mod colours;
mod labels;
mod lexer;
mod parser;

use super::output::Positions;
use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer};
use crate::order::{EdgeStyle, Hue, Line, Poset, Shape};
use crate::words::counted;
use parser::Graph;

pub(super) const READER: Reader =
    Reader { name: "dot", aliases: &["gv"], medium: Medium::Text { recognises: parser::opens_a_graph, read } };

pub(super) const WRITER: Writer = Writer {
    name: "dot",
    extension: Some("dot"),
    aliases: &["gv"],
    holds_positions: true,
    write: |poset, positions| Ok(write(poset, positions)),
};

/// The styles of an edge that we have too.
const LINES: [(&str, Line); 3] = [("dashed", Line::Dashed), ("dotted", Line::Dotted), ("bold", Line::Thick)];
/// Positions are in points, and a unit of the drawing is an inch.
const POINTS_PER_UNIT: f64 = 72.0;

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let Graph { mut draft, rankdir, invisible_edges, traits, is_followed_by_another, white_edges, same_ranks, sights } =
        parser::first_graph(text)?;
    for (node, sight) in sights {
        if let Some(label) = labels::of_node(&sight, draft.builder.id(node)) {
            draft.builder.set_label(node, label);
        }
    }
    if matches!(rankdir.as_str(), "BT" | "LR") {
        draft.remark(format!("each tail below its head, as rankdir is {rankdir}"));
    } else {
        draft.builder.reverse();
        draft.remark("each tail above its head");
    }
    for (element, traits) in traits {
        let concept_label = traits.reduced_label();
        if !concept_label.is_empty() {
            draft.builder.set_label(element, concept_label);
        }
        draft.builder.set_traits(element, traits);
    }
    if invisible_edges > 0 {
        draft.remark(format!("took {} as relations too, drawn dotted", counted(invisible_edges, "invisible edge")));
        draft.doubt();
    }
    if white_edges > 0 {
        let nodes = counted(draft.left_out.len(), "white node");
        draft.remark(format!("left out {} and {nodes}, which only draw an axis", counted(white_edges, "white edge")));
    }
    if same_ranks > 0 {
        draft.remark(format!(
            "did not keep {} of rank=same, which the command sameRank can set",
            counted(same_ranks, "group")
        ));
    }
    if is_followed_by_another {
        draft.remark("left out the graphs after the first");
    }
    Ok(draft)
}

/// Of our few shapes, the one that looks most like one of dot's.
fn nearest_shape(name: &str) -> Shape {
    match name.to_lowercase().as_str() {
        "box" | "rect" | "rectangle" | "square" | "msquare" | "record" | "mrecord" | "box3d" | "note" | "folder"
        | "tab" | "parallelogram" => Shape::Square,
        "diamond" | "mdiamond" => Shape::Diamond,
        "triangle" | "invtriangle" | "trapezium" | "invtrapezium" => Shape::Triangle,
        "hexagon" | "pentagon" | "septagon" | "octagon" | "polygon" | "house" | "invhouse" | "doubleoctagon"
        | "tripleoctagon" => Shape::Hexagon,
        _ => Shape::Circle,
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn label_attribute(label: &str) -> String {
    format!("label={}", quoted(&label.replace('&', "&amp;").replace('\r', "&#13;")))
}

fn colour_attribute(hue: Hue) -> String {
    format!("color={}", quoted(&colours::spelt(hue)))
}

/// With their brackets, or nothing for a plain edge.
fn edge_attributes(style: &EdgeStyle) -> String {
    let mut attributes = Vec::from_iter(style.hue.map(colour_attribute));
    if let Some((word, _)) = LINES.iter().find(|(_, line)| *line == style.line) {
        attributes.push(format!("style={word}"));
    }
    if !style.label.is_empty() {
        attributes.push(label_attribute(&style.label));
    }
    if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) }
}

/// With `positions`, `neato -n` draws it as FlowOrder does.
fn write(poset: &Poset, positions: &Positions) -> String {
    let mut text = String::from("digraph {\n  rankdir=BT;\n  edge [dir=none];\n");
    for element in poset.elements() {
        let (id, label) = (poset.id(element), poset.label(element));
        let mut attributes = Vec::new();
        // Without a label dot shows the id, and would read entities in that too. An id that starts with % it takes
        // for one of its own making, and shows a number in its place.
        if label != id || label.contains('&') || id.starts_with('%') {
            attributes.push(label_attribute(label));
        }
        let shape = poset.traits(element).shape;
        if shape != Shape::Circle {
            // Round a word, dot's square would be as tall as the word is long.
            let is_box = shape == Shape::Square && label.chars().count() > 2;
            attributes.push(format!("shape={}", if is_box { "box" } else { shape.name() }));
        }
        if let Some(hue) = poset.traits(element).hue {
            attributes.push(colour_attribute(hue));
            // A black outline is no colour at all.
            if colours::is_black(&colours::spelt(hue)) {
                attributes.push("style=filled, fontcolor=white".to_owned());
            }
        }
        if let Some((x, y)) = positions.get(element.index()) {
            attributes.push(format!("pos=\"{:.1},{:.1}!\"", POINTS_PER_UNIT * x, POINTS_PER_UNIT * y));
        }
        text += &format!("  {} [{}];\n", quoted(id), attributes.join(", "));
    }
    for cover in poset.covers() {
        let style = poset.edge_style(cover).map(edge_attributes).unwrap_or_default();
        text += &format!("  {} -> {}{style};\n", quoted(poset.id(cover.lower)), quoted(poset.id(cover.upper)));
    }
    text + "}\n"
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels, refusal};

    #[test]
    fn reads_the_whole_grammar() {
        for (text, expected) in [
            ("digraph { a -> b }", "b<a"),
            ("/* c */ STRICT DiGraph \"g\" { graph [rankdir=\"LR\"] a:p:n -> b -> c; }", "a<b b<c"),
            ("digraph { rankdir=BT {a b} -> c; a, b -> subgraph s { rankdir=TB d } }", "a<c a<d b<c b<d"),
            ("digraph { rankdir=BT\n# line\nsubgraph s {a} subgraph s {b} -> \"x\" + \"y\" // end\n}", "a<xy b<xy"),
            ("digraph{rankdir=BT;-1->.5->2.;é[a=b,c=d;e=f][g=<<b>x</b>>]}", "-1<.5 .5<2. é"),
            ("graph { \"x\\\\\" -- \"a\\\"\\\nb\" }", "a\"b<x\\"),
        ] {
            assert_eq!(holds(text), expected, "{text}");
        }
    }

    #[test]
    fn keeps_labels() {
        let text = r#"digraph { a; node [label="\N!"]; b; c [label=<<b>x</b> &lt; y<br/>z>]; d [label="1\n2\l"];
            e -> e [color=transparent headlabel=cod]; e -> e [color=transparent taillabel=swims] }"#;
        assert_eq!(labels(text), ["a", "b!", "x < y\nz", "1\n2", "swims / cod"]);
    }

    #[test]
    fn a_name_that_dot_would_replace_is_written_as_a_label_too() {
        let poset = crate::formats::read(b"digraph { \"%a\" -> \"b%\" }", &Default::default()).unwrap().poset;
        let text = super::write(&poset, &[]);
        assert!(text.contains(r#""%a" [label="%a"];"#) && text.contains(r#""b%" [];"#), "{text}");
        assert_eq!(labels(&text), ["%a", "b%"]);
    }

    #[test]
    fn errors_name_the_line() {
        assert_eq!(refusal("digraph {\n a -> ;\n}"), "line 2: DOT needs a name here, not \";\"");
        assert_eq!(refusal("digraph {\n a -> b\n"), "line 2: DOT needs a } here, not the end of the file");
        assert!(refusal("digraph { a }\nrubbish").starts_with("line 2"));
        assert!(refusal(&format!("digraph {}", "{".repeat(9999))).contains("limit of 256"));
    }
}
