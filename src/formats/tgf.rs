//! The Trivial Graph Format: nodes, a lone `#`, and edges. An edge's source is below its target.

use std::collections::HashSet;

use super::{Draft, Medium, ReadError, ReadOptions, Reader, filled_lines, relations};

pub(super) const READER: Reader = Reader { name: "tgf", aliases: &[], medium: Medium::Text { recognises, read } };

const DIVIDER: &str = "#";
/// Enough to tell whether the edges name the nodes.
const EDGES_TO_CHECK: usize = 200;

/// The divider could also be an empty comment among pairs, so most ends of the edges must be nodes.
fn recognises(text: &str) -> bool {
    let mut lines = filled_lines(text).map(|line| line.text);
    if !lines.clone().any(|line| line == DIVIDER) {
        return false;
    }
    let node_lines = lines.by_ref().take_while(|&line| line != DIVIDER);
    let nodes: HashSet<&str> = node_lines.filter_map(|line| line.split_whitespace().next()).collect();
    if nodes.is_empty() || nodes.iter().any(|id| id.starts_with('#')) {
        return false;
    }
    let ends: Vec<&str> = lines.take(EDGES_TO_CHECK).flat_map(|line| line.split_whitespace().take(2)).collect();
    if ends.is_empty() {
        // Nodes have different ids, and pairs seldom do.
        return !relations::has_sign(text) && filled_lines(text).count() == nodes.len() + 1;
    }
    let declared = ends.iter().filter(|end| nodes.contains(*end)).count();
    2 * declared > ends.len()
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("TGF, each source below its target");
    let mut lines = filled_lines(text);
    for line in lines.by_ref().take_while(|line| line.text != DIVIDER) {
        let (id, label) = line.text.split_once(char::is_whitespace).unwrap_or((line.text, line.text));
        let element = draft.element(id)?;
        draft.builder.set_label(element, label.trim());
    }
    for line in lines {
        let mut words = line.text.split_whitespace();
        let (Some(source), Some(target)) = (words.next(), words.next()) else {
            return Err(ReadError::at(line.number, "an edge needs two ends"));
        };
        let lower = draft.declared_node(source, line.number)?;
        let upper = draft.declared_node(target, line.number)?;
        draft.relate(lower, upper, line.number)?;
    }
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, labels, refusal};

    #[test]
    fn reads_tgf_but_not_pairs_with_an_empty_comment() {
        let text = "1 the first\n2\n#\n1 2 an edge";
        assert_eq!(holds(text), "1<2");
        assert_eq!(labels(text), ["the first", "2"]);
        assert_eq!(holds("a b\n#\nb c"), "a<b b<c");
        assert_eq!(refusal("a\nb\n#\na b\na c"), "line 5: no node has the id \"c\"");
    }
}
