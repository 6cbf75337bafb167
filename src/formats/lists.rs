//! Lists and dictionaries as Sage, Macaulay2 and JSON write them, and the drawing JSON.

use std::collections::HashSet;

use serde_json::json;

use super::tree::{self, Dialect, Kind, Spellings, Tree};
use super::{Draft, ReadError, ReadOptions, matrix, relations};
use crate::order::{Element, Poset, PosetBuilder};

fn parse(text: &str) -> Result<Vec<Tree<'_>>, ReadError> {
    // NumPy prints no commas.
    tree::parse(text, if text.contains([',', ':', '\'']) { Dialect::Python } else { Dialect::Gml })
}

/// The literal in `P = Poset(…, cover_relations=True)`, `o1 = …`, `poset {…}`, or alone.
fn literal<'a, 'b>(mut items: &'b [Tree<'a>]) -> Option<std::borrow::Cow<'b, Tree<'a>>> {
    let start = items.iter().position(|item| item.list().is_some())?;
    let is_call = start > 0 && matches!(items[start - 1].kind, Kind::Bare);
    let is_known =
        |name: &Tree| ["poset", "digraph", "array"].iter().any(|known| name.text.to_lowercase().ends_with(known));
    let assigned = start == 0 || matches!(items[start - 1].kind, Kind::Sign) || is_known(&items[start - 1]);
    // Macaulay2 adds a line such as `o1 : List`.
    if !assigned
        || items[start + 1..]
            .iter()
            .any(|item| item.list().is_some() || item.line == items[start].line && !matches!(item.kind, Kind::Sign))
    {
        return None;
    }
    let outer = &items[start];
    if !is_call || !outer.text.starts_with('(') {
        return Some(std::borrow::Cow::Borrowed(outer));
    }
    items = outer.list()?;
    match items.iter().take_while(|item| item.list().is_some()).count() {
        1 => Some(std::borrow::Cow::Borrowed(&items[0])),
        2 => Some(std::borrow::Cow::Owned(Tree { kind: Kind::List(items[..2].to_vec()), ..*outer })),
        _ => None,
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let start: String = super::filled_lines(text)
        .filter(|(_, line)| !line.starts_with('#'))
        .flat_map(|(_, line)| line.chars())
        .filter(|c| !c.is_whitespace())
        .take(60)
        .collect();
    if !start.contains(['[', '{', '(']) {
        return false;
    }
    let items = parse(text);
    let Some(literal) = items.as_deref().ok().and_then(literal) else {
        // Broken, but it should get this reader's error.
        let opens = ["[[", "[(", "{{", "{\"", "{'", "Poset("].iter().any(|opening| start.starts_with(opening));
        return opens && items.is_err() && !relations::has_sign(text.lines().next().unwrap_or_default());
    };
    let items = literal.list().unwrap_or_default();
    let is_row =
        |item: &Tree| item.list().is_some_and(|row| !row.is_empty() && row.iter().all(|cell| cell.list().is_none()));
    let could_be_matrix = items.iter().all(is_row) && matrix::recognises(text);
    !could_be_matrix && (items.is_empty() || items.iter().any(|item| item.list().is_some()))
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let all = parse(text)?;
    let literal = literal(&all).ok_or_else(|| ReadError::whole("it is not one list or dictionary"))?;
    let items = literal.list().unwrap_or_default();
    let mut reader =
        Reader { draft: Draft::new("a list of pairs, the first below the second"), names: Spellings::default() };
    match items {
        [_, Tree { kind: Kind::Sign, .. }, ..] => reader.dictionary(&literal)?,
        [elements, pairs] if declares(elements, pairs, literal.text.starts_with('(')) => {
            elements.list().unwrap_or_default().iter().try_for_each(|name| reader.element(name).map(drop))?;
            pairs.list().unwrap_or_default().iter().try_for_each(|pair| reader.pair(pair))?;
        }
        _ if items.iter().any(|item| item.list().is_some_and(<[_]>::is_empty)) => reader.index_list(items)?,
        _ => items.iter().try_for_each(|pair| reader.pair(pair))?,
    }
    Ok(reader.draft)
}

/// Whether two lists are Sage's elements and relations, and not two pairs or two lists of indices.
fn declares(elements: &Tree, pairs: &Tree, in_tuple: bool) -> bool {
    let (Some(elements), Some(pairs)) = (elements.list(), pairs.list()) else { return false };
    let declared: HashSet<String> = elements.iter().map(Tree::key).collect();
    let mentions_declared =
        |pair: &Tree| pair.list().is_some_and(|ends| ends.iter().any(|end| declared.contains(&end.key())));
    if pairs.is_empty() { in_tuple } else { pairs.iter().any(mentions_declared) }
}

/// A dictionary's keys and values.
fn entries<'a, 'b>(dictionary: &'b Tree<'a>) -> Result<Vec<(&'b Tree<'a>, &'b Tree<'a>)>, ReadError> {
    let items = dictionary.list().ok_or_else(|| dictionary.fault("a dictionary"))?;
    let entry = |three: &'b [Tree<'a>]| match three {
        [key, Tree { kind: Kind::Sign, .. }, value] => Ok((key, value)),
        _ => Err(three[0].fault("a key with a value")),
    };
    items.chunks(3).map(entry).collect()
}

fn field<'a, 'b>(entries: &[(&'b Tree<'a>, &'b Tree<'a>)], names: &[&str]) -> Option<&'b Tree<'a>> {
    entries.iter().find(|(key, _)| names.contains(&key.name())).map(|&(_, value)| value)
}

struct Reader {
    draft: Draft,
    names: Spellings,
}

impl Reader {
    fn element(&mut self, name: &Tree) -> Result<Element, ReadError> {
        self.names.element(name, &mut self.draft)
    }

    fn relate(&mut self, lower: &Tree, upper: &Tree) -> Result<(), ReadError> {
        let ends = (self.element(lower)?, self.element(upper)?);
        self.draft.relate(ends.0, ends.1, upper.line)
    }

    fn pair(&mut self, pair: &Tree) -> Result<(), ReadError> {
        match pair.list() {
            Some([lower, upper]) => self.relate(lower, upper),
            _ => {
                let ends = entries(pair).ok().and_then(|all| {
                    field(&all, &["lower", "source", "from"]).zip(field(&all, &["upper", "target", "to"]))
                });
                ends.ok_or_else(|| pair.fault("a pair")).and_then(|(lower, upper)| self.relate(lower, upper))
            }
        }
    }

    fn index_list(&mut self, lists: &[Tree]) -> Result<(), ReadError> {
        self.draft = Draft::new("a list of each element's upper covers, by index from 0");
        self.draft.builder = PosetBuilder::numbered(lists.len(), 0)?;
        for (lower, list) in lists.iter().enumerate() {
            for upper in list.list().ok_or_else(|| list.fault("a list of indices"))? {
                let index = upper.text.parse().ok().filter(|&index| index < lists.len());
                let index = index.ok_or_else(|| upper.fault(&format!("an index from 0 to {}", lists.len() - 1)))?;
                self.draft.relate(Element::new(lower), Element::new(index), upper.line)?;
            }
        }
        Ok(())
    }

    fn dictionary(&mut self, dictionary: &Tree) -> Result<(), ReadError> {
        let all = entries(dictionary)?;
        let list = |names| field(&all, names).and_then(Tree::list);
        let edges = list(&["covers", "relations", "edges", "links"])
            .filter(|edges| edges.iter().all(|edge| edge.list().is_some()));
        if let Some(edges) = edges.filter(|edges| !edges.is_empty() || list(&["elements", "nodes"]).is_some()) {
            self.draft = Draft::new("JSON, each lower end below its upper one");
            list(&["elements", "nodes"]).unwrap_or_default().iter().try_for_each(|node| self.node(node))?;
            return edges.iter().try_for_each(|edge| self.pair(edge));
        }
        self.draft = Draft::new("a dictionary of upper covers");
        for (lower, uppers) in all {
            self.element(lower)?;
            uppers
                .list()
                .ok_or_else(|| uppers.fault("a list of upper covers"))?
                .iter()
                .try_for_each(|upper| self.relate(lower, upper))?;
        }
        Ok(())
    }

    fn node(&mut self, node: &Tree) -> Result<(), ReadError> {
        let fields = entries(node).unwrap_or_default();
        let element = self.element(field(&fields, &["id"]).unwrap_or(node))?;
        field(&fields, &["label"]).into_iter().for_each(|label| self.draft.builder.set_label(element, label.name()));
        Ok(())
    }
}

/// A JSON string is a Python one too.
pub(super) fn write_sage(poset: &Poset) -> String {
    let name = |element| serde_json::Value::from(poset.id(element)).to_string();
    let elements: Vec<String> = poset.elements().map(name).collect();
    let covers: Vec<String> =
        poset.covers().map(|cover| format!("[{}, {}]", name(cover.lower), name(cover.upper))).collect();
    format!("Poset(([{}],\n       [{}]),\n      cover_relations=True)\n", elements.join(", "), covers.join(", "))
}

pub(super) fn write_json(poset: &Poset) -> String {
    let elements: Vec<_> =
        poset.elements().map(|element| json!({ "id": poset.id(element), "label": poset.label(element) })).collect();
    let covers: Vec<_> =
        poset.covers().map(|cover| json!({ "lower": poset.id(cover.lower), "upper": poset.id(cover.upper) })).collect();
    format!("{}\n", json!({ "version": 1, "elements": elements, "covers": covers }))
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn reads_what_sage_macaulay2_and_json_write() {
        for (text, expected) in [
            ("[['a', 'b'], ('a', 'c')]", "a<b a<c"),
            ("{{a, b}, {a, c}}", "a<b a<c"),
            ("o4 = {{x_1, y}, {x_1, z}}\n\no4 : List", "x_1<y x_1<z"),
            ("P = Poset({'a': ['b', 'c'], 'd': []})", "a<b a<c d"),
            ("sage: Poset(([1, 2, 3], [[1, 2]]), cover_relations=True)", "1<2 3"),
            ("poset({a, b, c}, {{a, b}})", "a<b c"),
            ("[[1, 2], [3], [3], []]", "0<1 0<2 1<3 2<3"),
            ("[[1], []]", "0<1"),
            ("[[0, 1]]", "0<1"),
            ("[[0 2]\n [2 5]]", "0<2 2<5"),
            ("[[(0, 0), (0, 1)], [(0,1), (1, 1)]]", "(0, 0)<(0, 1) (0, 1)<(1, 1)"),
            (r#"{"\u00e9\ud83d\ude00": ["a\"b"]}"#, "é😀<a\"b"),
            (r#"{"nodes": [{"id": "a"}, {"id": "z"}], "links": [{"source": "a", "target": "b"}]}"#, "a<b z"),
        ] {
            assert_eq!(holds(text), expected, "{text}");
        }
    }

    #[test]
    fn errors_name_the_line() {
        assert_eq!(refusal("[['a', 'b'],\n ['b', 'c', 'd']]"), "line 2: ['b', 'c', 'd'] is not a pair");
        assert_eq!(refusal("[['a', 'b'],\n ['b', 'c'"), "line 2: this [ is never closed");
        assert!(refusal("[[1],\n[7], []]").starts_with("line 2: 7 is not an index"));
        assert!(refusal(&"[".repeat(5000)).contains("limit of 256"));
    }
}
