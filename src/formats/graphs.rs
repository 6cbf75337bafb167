//! GML and TGF. An edge's source is below its target.

use super::tree::{self, Dialect, Tree};
use super::{Draft, ReadError, ReadOptions, filled_lines, relations, xml};
use crate::order::Element;

pub(super) fn recognises_gml(text: &str) -> bool {
    let mut lines = filled_lines(text)
        .map(|(_, line)| line)
        .skip_while(|line| line.starts_with('#') || ["Creator", "Version"].iter().any(|key| line.starts_with(key)));
    let start: String = lines.by_ref().take(2).flat_map(str::chars).filter(|c| !c.is_whitespace()).take(6).collect();
    start == "graph["
}

/// The values that a GML list has under a key.
fn values<'a, 'b>(list: &'b [Tree<'a>], key: &'b str) -> impl Iterator<Item = &'b Tree<'a>> {
    list.chunks_exact(2).filter(move |pair| pair[0].is_bare(key)).map(|pair| &pair[1])
}

fn fields<'a, 'b>(tree: &'b Tree<'a>) -> Result<&'b [Tree<'a>], ReadError> {
    let list = tree.list().ok_or_else(|| tree.fault("a list"))?;
    match list
        .chunks(2)
        .find(|pair| pair.len() == 1 || !pair[0].text.starts_with(|c: char| c.is_alphabetic() || c == '_'))
    {
        Some(pair) => Err(pair[0].fault("a key with a value")),
        None => Ok(list),
    }
}

fn declared(draft: &Draft, id: &str, line: usize) -> Result<Element, ReadError> {
    draft.builder.find(id).ok_or_else(|| ReadError::at(line, format!("no node has the id \"{id}\"")))
}

pub(super) fn read_gml(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Gml)?;
    let graph =
        trees.windows(2).find(|pair| pair[0].is_bare("graph")).ok_or_else(|| ReadError::whole("it holds no graph"))?;
    let (graph, mut draft) = (fields(&graph[1])?, Draft::new("GML, each source below its target"));
    let required = |owner: &Tree, key| {
        let value = values(fields(owner)?, key).next().map(|value| value.name().to_owned());
        value.ok_or_else(|| ReadError::at(owner.line, format!("the {key} is missing here")))
    };
    for node in values(graph, "node") {
        let element = draft.element(&required(node, "id")?)?;
        required(node, "label")
            .into_iter()
            .for_each(|label| draft.builder.set_label(element, xml::without_entities(&label)));
    }
    for edge in values(graph, "edge") {
        let [lower, upper] = ["source", "target"].map(|end| declared(&draft, &required(edge, end)?, edge.line));
        draft.relate(lower?, upper?, edge.line)?;
    }
    Ok(draft)
}

/// Nodes, a lone `#`, and edges that mostly name those nodes.
pub(super) fn recognises_tgf(text: &str) -> bool {
    let mut lines = filled_lines(text).map(|(_, line)| line);
    if !lines.clone().any(|line| line == "#") {
        return false;
    }
    let nodes: std::collections::HashSet<&str> =
        lines.by_ref().take_while(|line| *line != "#").filter_map(|line| line.split_whitespace().next()).collect();
    let ends: Vec<&str> = lines.take(200).flat_map(|line| line.split_whitespace().take(2)).collect();
    let named = ends.iter().filter(|end| nodes.contains(*end)).count();
    let plausible = !nodes.is_empty() && !nodes.iter().any(|id| id.starts_with('#'));
    plausible && if ends.is_empty() { !relations::has_sign(text) } else { 2 * named > ends.len() }
}

pub(super) fn read_tgf(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let (mut lines, mut draft) = (filled_lines(text), Draft::new("TGF, each source below its target"));
    for (_, line) in lines.by_ref().take_while(|(_, line)| *line != "#") {
        let (id, label) = line.split_once(char::is_whitespace).unwrap_or((line, line));
        let element = draft.element(id)?;
        draft.builder.set_label(element, label.trim());
    }
    for (number, line) in lines {
        let mut ends = line.split_whitespace().map(|id| declared(&draft, id, number));
        let (lower, upper) =
            ends.next().zip(ends.next()).ok_or_else(|| ReadError::at(number, "an edge needs two ends"))?;
        draft.relate(lower?, upper?, number)?;
    }
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels, refusal};

    #[test]
    fn reads_gml() {
        let text = "Creator \"x\"\ngraph\n[ node [ id 1 label \"a &amp; &#946;\" ] node [ id 2 graphics [ x 1.0 ] ] edge [ source 1 target 2 ] ]";
        assert_eq!((holds(text), labels(text)), ("1<2".into(), vec!["a & β".into(), "2".into()]));
        assert_eq!(refusal("graph [ node [ id 1 ]\nedge [ source 1 target 3 ] ]"), "line 2: no node has the id \"3\"");
    }

    #[test]
    fn reads_tgf_but_not_pairs_with_an_empty_comment() {
        let text = "1 the first\n2\n#\n1 2 an edge";
        assert_eq!((holds(text), labels(text)), ("1<2".into(), vec!["the first".into(), "2".into()]));
        assert_eq!(holds("a b\n#\nb c"), "a<b b<c");
        assert_eq!(refusal("a\nb\n#\na b\na c"), "line 5: no node has the id \"c\"");
    }
}
