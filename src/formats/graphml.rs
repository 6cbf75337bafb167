//! GraphML. An edge's source is below its target.

use roxmltree::Node;

use super::xml::{self, Xml};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, WriteError, Writer};
use crate::order::{Element, Poset};
use crate::words::{counted, xml_escaped};

pub(super) const READER: Reader =
    Reader { name: "graphml", aliases: &[], medium: Medium::Xml { root: "graphml", read } };

pub(super) const WRITER: Writer = Writer {
    name: "graphml",
    extension: Some("graphml"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| write(poset),
};

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<graph edgedefault="directed">
"#;
const CLOSING: &str = "</graph>\n</graphml>\n";

fn read(xml: &Xml, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("GraphML, each source below its target");
    let label_key = node_key(xml, "label").or_else(|| node_key(xml, "name")).unwrap_or("label");
    for node in xml.all("node") {
        let element = draft.element(xml.attribute(node, "id")?)?;
        if let Some(label) = label_of(node, label_key) {
            draft.builder.set_label(element, label);
        }
        if xml::children(node, "graph").next().is_some() {
            draft.left_out.insert(element);
        }
    }
    for edge in xml.all("edge") {
        let line = xml.line(edge);
        let lower = draft.declared_node(xml.attribute(edge, "source")?, line)?;
        let upper = draft.declared_node(xml.attribute(edge, "target")?, line)?;
        draft.relate(lower, upper, line)?;
        keep_ends(&mut draft, [lower, upper]);
    }
    remark_on_groups(&mut draft);
    if let Some(hyperedge) = xml.all("hyperedge").next() {
        return Err(ReadError::at(xml.line(hyperedge), "a hyperedge says nothing about an order"));
    }
    if xml.all("graph").any(|graph| graph.attribute("edgedefault") == Some("undirected")) {
        draft.remark("the graph calls itself undirected");
        draft.doubt();
    }
    Ok(draft)
}

/// The id of the key under which nodes keep the data of this name.
fn node_key<'a>(xml: &'a Xml, name: &str) -> Option<&'a str> {
    xml.all("key")
        .filter(|key| matches!(key.attribute("for"), None | Some("node" | "all")))
        .filter(|key| key.attribute("attr.name").is_some_and(|own| own.eq_ignore_ascii_case(name)))
        .find_map(|key| key.attribute("id"))
}

/// The data under the label's key, or else the label that yEd draws.
fn label_of<'a>(node: Node<'a, '_>, label_key: &str) -> Option<&'a str> {
    if let Some(data) = xml::children(node, "data").find(|data| data.attribute("key") == Some(label_key)) {
        return Some(data.text().unwrap_or_default());
    }
    let drawn = |name| xml::children(node, "data").flat_map(move |data| xml::descendants(data, name));
    let in_text = drawn("NodeLabel").chain(drawn("Label.Text")).filter_map(|label| label.text());
    let in_attributes = drawn("Label").filter_map(|label| label.attribute("Text"));
    in_text.chain(in_attributes).map(str::trim).find(|label| !label.is_empty())
}

/// A group is a frame round other nodes, and no element, unless it has edges of its own.
pub(super) fn keep_ends(draft: &mut Draft, ends: [Element; 2]) {
    for end in ends {
        draft.left_out.remove(&end);
    }
}

pub(super) fn remark_on_groups(draft: &mut Draft) {
    if !draft.left_out.is_empty() {
        draft.remark(format!("left out the frames of {}", counted(draft.left_out.len(), "group")));
    }
}

fn is_forbidden_in_xml(c: char) -> bool {
    (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}')
}

fn write(poset: &Poset) -> Result<String, WriteError> {
    let mut text = String::from(OPENING);
    for element in poset.elements() {
        let (id, label) = (poset.id(element), poset.label(element));
        if id.contains(is_forbidden_in_xml) || label.contains(is_forbidden_in_xml) {
            return Err(WriteError(format!("XML cannot hold the control character in {label:?}; try json")));
        }
        let (id, label) = (xml_escaped(id), xml_escaped(label));
        text += &format!("<node id=\"{id}\"><data key=\"label\">{label}</data></node>\n");
    }
    for cover in poset.covers() {
        let (source, target) = (xml_escaped(poset.id(cover.lower)), xml_escaped(poset.id(cover.upper)));
        text += &format!("<edge source=\"{source}\" target=\"{target}\"/>\n");
    }
    Ok(text + CLOSING)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};
    use crate::formats::{ReadOptions, read};

    #[test]
    fn reads_edges_and_labels() {
        let text = r#"<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "graphml.dtd">
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="d0" for="node" attr.name="label"/><graph>
            <edge source="a" target="b"/><node id="b"><data key="d0">&lt;t&gt;</data></node><node id="a"/>
            </graph></graphml>"#;
        assert_eq!(holds(text), "a<b");
        let poset = read(text.as_bytes(), &ReadOptions::default()).unwrap().poset;
        assert_eq!(poset.label(poset.find("b").unwrap()), "<t>");
    }

    #[test]
    fn errors_name_the_line() {
        assert_eq!(refusal("<graphml>\n<edge source='a' target='a'/></graphml>"), "line 2: no node has the id \"a\"");
        assert!(refusal("<graphml>\n<node id='a'>\n</graphml>").starts_with("line 3"));
        assert!(refusal(&format!("<graphml>{}", "<a>".repeat(100_000))).contains("limit of 256"));
    }
}
