//! Graphviz's DOT. Up is where dot would draw it. No crate reads the whole grammar under a permissive licence.

mod lexer;
mod parser;

use std::fmt::Write;

use super::{Draft, ReadError, ReadOptions, xml};
use crate::order::{Poset, Shape};
use crate::words::counted;
use lexer::Token;
use parser::Parser;

pub(super) fn recognises(text: &str) -> bool {
    Parser::new(text).and_then(|mut parser| parser.header()).unwrap_or(false)
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut parser = Parser::new(text)?;
    let more = parser.graph()?;
    let Parser { mut draft, rankdir, invisible_edges, traits, .. } = parser;
    if matches!(rankdir.as_str(), "BT" | "LR") {
        draft.remark(format!("each tail below its head, as rankdir is {rankdir}"));
    } else {
        draft.builder.reverse();
        draft.remark("each tail above its head");
    }
    for (element, traits) in traits {
        if !traits.reduced_label().is_empty() {
            draft.builder.set_label(element, traits.reduced_label());
        }
        draft.builder.set_traits(element, traits);
    }
    if invisible_edges > 0 {
        draft.remark(format!("took {} as relations too", counted(invisible_edges, "invisible edge")));
    }
    if more {
        draft.remark("left out the graphs after the first");
    }
    Ok(draft)
}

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

fn plain_id(token: &Token) -> String {
    match token {
        Token::Quoted(text) => text.replace("\\\\", "\\"),
        Token::Word(text) | Token::Html(text) => text.clone(),
        _ => String::new(),
    }
}

/// A label as dot would show it, on the node called `id`.
fn label_text(label: &Token, id: &Token) -> String {
    let mut shown = String::new();
    match label {
        Token::Html(html) => {
            for (index, piece) in html.split('<').enumerate() {
                let (tag, text) = if index == 0 { ("", piece) } else { piece.split_once('>').unwrap_or_default() };
                let tag = tag.to_lowercase();
                shown += if tag.starts_with("br") || tag == "/tr" {
                    "\n"
                } else if tag == "/td" {
                    " "
                } else {
                    ""
                };
                shown += &text.replace(['\n', '\t'], " ");
            }
            let lines = shown.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
            shown = lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
        }
        Token::Quoted(text) => {
            let mut characters = text.chars();
            while let Some(c) = characters.next() {
                match if c == '\\' { characters.next() } else { None } {
                    None => shown.push(c),
                    Some('n' | 'l' | 'r') if characters.as_str().is_empty() => {}
                    Some('n' | 'l' | 'r') => shown.push('\n'),
                    Some('N') => shown += &plain_id(id),
                    Some(other) => shown.push(other),
                }
            }
        }
        other => shown = plain_id(other),
    }
    xml::without_entities(&shown)
}

/// With `positions`, in units of an inch, `neato -n` draws it as FlowOrder does.
pub(super) fn write(poset: &Poset, positions: &[(f64, f64)]) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let mut text = String::from("digraph {\n  rankdir=BT;\n  edge [dir=none];\n");
    for element in poset.elements() {
        let (id, label) = (poset.id(element), poset.label(element));
        let label = (label != id || label.contains('&'))
            .then(|| format!("label={}", quoted(&label.replace('&', "&amp;").replace('\r', "&#13;"))));
        let shape = Some(poset.traits(element).shape)
            .filter(|&shape| shape != Shape::Circle)
            .map(|shape| format!("shape={}", shape.name()));
        let position = positions.get(element.index()).map(|(x, y)| format!("pos=\"{:.1},{:.1}!\"", 72.0 * x, 72.0 * y));
        let _ = writeln!(
            text,
            "  {} [{}];",
            quoted(id),
            [label, shape, position].into_iter().flatten().collect::<Vec<_>>().join(", ")
        );
    }
    for cover in poset.covers() {
        let _ = writeln!(text, "  {} -> {};", quoted(poset.id(cover.lower)), quoted(poset.id(cover.upper)));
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
    fn errors_name_the_line() {
        assert_eq!(refusal("digraph {\n a -> ;\n}"), "line 2: DOT needs a name here, not \";\"");
        assert_eq!(refusal("digraph {\n a -> b\n"), "line 2: DOT needs a } here, not the end of the file");
        assert!(refusal("digraph { a }\nrubbish").starts_with("line 2"));
        assert!(refusal(&format!("digraph {}", "{".repeat(9999))).contains("limit of 256"));
    }
}
