//! GraphML. An edge's source is below its target.

use roxmltree::Node;

use super::xml::{self, Xml, is};
use super::{Draft, ReadError, ReadOptions, WriteError};
use crate::order::Poset;
use crate::words::xml_escaped;

pub(super) fn recognises(text: &str) -> bool {
    xml::has_root(text, "graphml")
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let xml = Xml::parse(text)?;
    let all = |name: &'static str| xml.document.descendants().filter(move |node| is(*node, name));
    let mut draft = Draft::new("GraphML, each source below its target");
    let key_named = |name: &str| {
        let keys = all("key").filter(|key| matches!(key.attribute("for"), None | Some("node" | "all")));
        keys.filter(|key| key.attribute("attr.name").is_some_and(|n| n.eq_ignore_ascii_case(name)))
            .find_map(|key| key.attribute("id"))
    };
    let label_key = key_named("label").or_else(|| key_named("name")).unwrap_or("label");

    for node in all("node") {
        let element = draft.element(xml.attribute(node, "id")?)?;
        let mut data = node.children().filter(|child| is(*child, "data"));
        let keyed = data.clone().find(|data| data.attribute("key") == Some(label_key));
        let drawn_by_yed = || data.find_map(|data| data.descendants().find(|inner| is(*inner, "NodeLabel")));
        if let Some(label) = keyed.or_else(drawn_by_yed) {
            draft.builder.set_label(element, label.text().unwrap_or_default());
        }
    }
    for edge in all("edge") {
        let end = |name| {
            let id = xml.attribute(edge, name)?;
            draft.builder.find(id).ok_or_else(|| ReadError::at(xml.line(edge), format!("no node has the id \"{id}\"")))
        };
        let (lower, upper) = (end("source")?, end("target")?);
        draft.relate(lower, upper, xml.line(edge))?;
    }
    if let Some(hyperedge) = all("hyperedge").next() {
        return Err(ReadError::at(xml.line(hyperedge), "a hyperedge says nothing about an order"));
    }
    if all("graph").any(|graph: Node| graph.attribute("edgedefault") == Some("undirected")) {
        draft.remark("the graph calls itself undirected");
    }
    Ok(draft)
}

pub(super) fn write(poset: &Poset) -> Result<String, WriteError> {
    let is_forbidden = |c: char| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    if let Some(bad) =
        poset.elements().find(|&e| poset.id(e).contains(is_forbidden) || poset.label(e).contains(is_forbidden))
    {
        return Err(WriteError(format!("XML cannot hold the control character in {:?}; try json", poset.label(bad))));
    }
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
    );
    text +=
        "<key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n<graph edgedefault=\"directed\">\n";
    let id = |element| xml_escaped(poset.id(element));
    for element in poset.elements() {
        text += &format!(
            "<node id=\"{}\"><data key=\"label\">{}</data></node>\n",
            id(element),
            xml_escaped(poset.label(element))
        );
    }
    text.extend(
        poset.covers().map(|cover| format!("<edge source=\"{}\" target=\"{}\"/>\n", id(cover.lower), id(cover.upper))),
    );
    Ok(text + "</graph>\n</graphml>\n")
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
