//! The Graph Modelling Language: nested lists of keys and values. An edge's source is below its target.

use super::graphml::{keep_ends, remark_on_groups};
use super::tree::{self, Dialect, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, filled_lines, xml};

pub(super) const READER: Reader = Reader { name: "gml", aliases: &[], medium: Medium::Text { recognises, read } };

fn recognises(text: &str) -> bool {
    const OPENING: &str = "graph[";
    let is_preamble = |line: &&str| {
        let is_value = |value: &str| value.starts_with('"') || value.parse::<f64>().is_ok();
        let is_key_and_value = line
            .split_once(char::is_whitespace)
            .is_some_and(|(key, value)| key.chars().all(char::is_alphabetic) && is_value(value.trim()));
        line.starts_with('#') || line.starts_with("Creator") || line.starts_with("Version") || is_key_and_value
    };
    let lines = filled_lines(text).map(|line| line.text).skip_while(is_preamble);
    // The bracket may be on the next line.
    let characters = lines.take(2).flat_map(str::chars).filter(|c| !c.is_whitespace());
    characters.take(OPENING.len()).eq(OPENING.chars())
}

/// A list that is known to hold keys and values in turn.
struct Record<'a> {
    items: &'a [Tree<'a>],
    line: usize,
}

impl<'a> Record<'a> {
    fn of(tree: &'a Tree<'a>) -> Result<Self, ReadError> {
        let items = tree.list().ok_or_else(|| tree.fault("a list"))?;
        for pair in items.chunks(2) {
            let is_key = pair[0].text.starts_with(|c: char| c.is_alphabetic() || c == '_');
            if !is_key || pair.len() == 1 {
                return Err(pair[0].fault("a key with a value"));
            }
        }
        Ok(Self { items, line: tree.line })
    }

    fn values(&self, key: &'static str) -> impl Iterator<Item = &'a Tree<'a>> {
        self.items.chunks_exact(2).filter(move |pair| pair[0].is_bare(key)).map(|pair| &pair[1])
    }

    fn required(&self, key: &'static str) -> Result<&'a str, ReadError> {
        match self.values(key).next() {
            Some(value) => Ok(value.name()),
            None => Err(ReadError::at(self.line, format!("the {key} is missing here"))),
        }
    }
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Gml)?;
    let Some([_, graph]) = trees.windows(2).find(|pair| pair[0].is_bare("graph")) else {
        return Err(ReadError::whole("it holds no graph"));
    };
    let graph = Record::of(graph)?;
    let mut draft = Draft::new("GML, each source below its target");
    for node in graph.values("node") {
        let node = Record::of(node)?;
        let element = draft.element(node.required("id")?)?;
        if node.values("isGroup").any(|is_group| is_group.text == "1") {
            draft.left_out.insert(element);
        }
        if let Some(label) = node.values("label").chain(node.values("name")).next() {
            draft.builder.set_label(element, xml::without_entities(label.name()));
        }
    }
    for edge in graph.values("edge") {
        let edge = Record::of(edge)?;
        let lower = draft.declared_node(edge.required("source")?, edge.line)?;
        let upper = draft.declared_node(edge.required("target")?, edge.line)?;
        draft.relate(lower, upper, edge.line)?;
        keep_ends(&mut draft, [lower, upper]);
    }
    remark_on_groups(&mut draft);
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels, refusal};

    #[test]
    fn reads_edges_and_labels() {
        let text = r#"Creator "x"
            graph
            [ node [ id 1 label "a &amp; &#946;" ] node [ id 2 graphics [ x 1.0 ] ] edge [ source 1 target 2 ] ]"#;
        assert_eq!(holds(text), "1<2");
        assert_eq!(labels(text), ["a & β", "2"]);
    }

    #[test]
    fn an_edge_needs_declared_nodes() {
        assert_eq!(refusal("graph [ node [ id 1 ]\nedge [ source 1 target 3 ] ]"), "line 2: no node has the id \"3\"");
    }
}
