//! Mermaid's flowcharts. As in DOT, a tail is above its head unless the chart runs upward or to the right.

mod statement;

use std::collections::{HashMap, HashSet};

use super::{Draft, Line, Medium, ReadError, ReadOptions, Reader, Writer, filled_lines};
use crate::order::{Element, Poset};
use crate::words::counted;
use statement::{Link, Node, Scanner};

pub(super) const READER: Reader =
    Reader { name: "mermaid", aliases: &["mmd"], medium: Medium::Text { recognises, read } };

pub(super) const WRITER: Writer = Writer {
    name: "mermaid",
    extension: Some("mmd"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| Ok(write(poset)),
};

const DIRECTIONS: [&str; 5] = ["TB", "TD", "BT", "LR", "RL"];
/// The statements that only say how things look.
const STYLING: [&str; 9] =
    ["style", "classDef", "class", "click", "linkStyle", "direction", "accTitle:", "accDescr:", "end"];
/// A comment that gives the id which a node stands for, where Mermaid could not have it as a name.
const ID_COMMENT: &str = "%% id ";

/// The lines without comments and front matter.
fn code(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut lines = filled_lines(text).peekable();
    if lines.next_if(|line| line.text == "---").is_some() {
        lines.find(|line| line.text == "---");
    }
    lines.filter(|line| !line.text.starts_with("%%"))
}

/// The direction that a first line names, and what follows on that line.
fn header(line: &str) -> Option<(&str, &str)> {
    let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let rest = rest.trim_start();
    let (direction, after) = rest.split_at(rest.find([' ', ';']).unwrap_or(rest.len()));
    match keyword {
        "graph" | "flowchart" if DIRECTIONS.contains(&direction) => Some((direction, after)),
        "flowchart" if rest.is_empty() => Some(("TB", "")),
        _ => None,
    }
}

fn recognises(text: &str) -> bool {
    let mut lines = code(text).map(|line| line.text);
    let Some((_, after)) = lines.next().and_then(header) else { return false };
    // In DOT a graph may be called LR.
    let next = if after.trim().is_empty() { lines.next().unwrap_or_default() } else { after.trim() };
    !next.starts_with('{')
}

fn name_and_id(comment: &str) -> Option<(&str, String)> {
    let (name, id) = comment.strip_prefix(ID_COMMENT)?.split_once(' ')?;
    Some((name, serde_json::from_str(id).ok()?))
}

struct Chart<'a> {
    draft: Draft,
    ids: HashMap<&'a str, String>,
    subgraphs: HashSet<&'a str>,
    invisible_links: usize,
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut lines = code(text);
    let first = lines.next().ok_or_else(|| ReadError::whole("it is empty"))?;
    let (direction, rest) =
        header(first.text).ok_or_else(|| ReadError::at(first.number, "a Mermaid flowchart begins like graph BT"))?;
    let mut chart =
        Chart { draft: Draft::new("Mermaid"), ids: HashMap::new(), subgraphs: HashSet::new(), invisible_links: 0 };
    for line in filled_lines(text) {
        chart.ids.extend(name_and_id(line.text));
        chart
            .subgraphs
            .extend(line.text.strip_prefix("subgraph ").and_then(|rest| rest.trim().split([' ', '[']).next()));
    }
    for line in [Line { text: rest, ..first }].into_iter().chain(lines) {
        chart.read_line(line).map_err(|error| ReadError { line: error.line.or(Some(line.number)), ..error })?;
    }
    let Chart { mut draft, invisible_links, .. } = chart;
    if matches!(direction, "BT" | "LR") {
        draft.remark(format!("each tail below its head, as the direction is {direction}"));
    } else {
        draft.builder.reverse();
        draft.remark("each tail above its head");
    }
    if invisible_links > 0 {
        draft.remark(format!("left out {}", counted(invisible_links, "invisible link")));
    }
    Ok(draft)
}

impl Chart<'_> {
    fn read_line(&mut self, line: Line) -> Result<(), ReadError> {
        let mut scanner = Scanner::new(line.text);
        while scanner.has_statement() {
            if scanner.skip_if_begun_by(&STYLING) || scanner.skip_if_begun_by(&["subgraph"]) {
                continue;
            }
            let mut tails = self.elements(scanner.nodes()?)?;
            while let Some(Link { is_visible }) = scanner.link()? {
                let heads = self.elements(scanner.nodes()?)?;
                self.invisible_links += usize::from(!is_visible);
                for &tail in tails.iter().filter(|_| is_visible) {
                    for &head in &heads {
                        self.draft.relate(tail, head, line.number)?;
                    }
                }
                tails = heads;
            }
        }
        Ok(())
    }

    fn elements(&mut self, nodes: Vec<Node>) -> Result<Vec<Element>, ReadError> {
        let mut elements = Vec::new();
        for Node { name, label } in nodes {
            if self.subgraphs.contains(name) {
                return Err(ReadError::whole(format!(
                    "{name} is a subgraph, and a link to one says nothing about its nodes"
                )));
            }
            let element = self.draft.element(self.ids.get(name).map_or(name, String::as_str))?;
            if let Some(label) = label {
                self.draft.builder.set_label(element, label);
            }
            elements.push(element);
        }
        Ok(elements)
    }
}

/// Whatever Mermaid could take for markup becomes an entity.
fn escaped(label: &str) -> String {
    let mut text = String::new();
    for c in label.chars() {
        match c {
            '\n' => text.push_str("<br>"),
            _ if c.is_control() || "\"#&<>`;\\$%*_:".contains(c) => text += &format!("#{};", u32::from(c)),
            _ => text.push(c),
        }
    }
    text
}

fn write(poset: &Poset) -> String {
    let is_name = |id: &str| {
        let is_reserved =
            STYLING.contains(&id) || ["graph", "subgraph", "flowchart", "default", "call", "href"].contains(&id);
        !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !is_reserved
    };
    // No id that is kept has an underscore, so these names are free.
    let name = |element: Element| {
        if is_name(poset.id(element)) { poset.id(element).to_owned() } else { format!("n_{}", element.index()) }
    };
    let mut text = String::from("flowchart BT\n");
    for element in poset.elements() {
        if !is_name(poset.id(element)) {
            text += &format!("  {ID_COMMENT}{} {}\n", name(element), serde_json::Value::from(poset.id(element)));
        }
        text += &format!("  {}[\"{}\"]\n", name(element), escaped(poset.label(element)));
    }
    for cover in poset.covers() {
        text += &format!("  {} --- {}\n", name(cover.lower), name(cover.upper));
    }
    text
}
