//! Lists and dictionaries as Sage, Macaulay2 and JSON write them, and the drawing JSON.

use std::borrow::Cow;
use std::collections::HashSet;

use serde_json::json;

use super::tree::{self, Dialect, Kind, Spellings, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer, filled_lines, matrix, relations};
use crate::order::{Element, Poset, PosetBuilder};

pub(super) const READER: Reader =
    Reader { name: "sage", aliases: &["json", "macaulay2", "m2"], medium: Medium::Text { recognises, read } };

pub(super) const SAGE_WRITER: Writer = Writer {
    name: "sage",
    extension: Some("sage"),
    aliases: &["py"],
    holds_positions: false,
    write: |poset, _| Ok(write_sage(poset)),
};

/// Given a drawing, the document writes the whole drawing JSON instead.
pub(super) const JSON_WRITER: Writer = Writer {
    name: "json",
    extension: Some("json"),
    aliases: &[],
    holds_positions: true,
    write: |poset, _| Ok(write_json(poset)),
};

/// A prompt or an assignment may come before the first bracket, but not more characters than this.
const START_LENGTH: usize = 60;
/// A text that begins so was meant for this reader, even if it does not parse.
const OPENINGS: [&str; 6] = ["[[", "[(", "{{", "{\"", "{'", "Poset("];
/// How the names of the functions end whose arguments are a poset.
const CONSTRUCTORS: [&str; 3] = ["poset", "digraph", "array"];

// The keys under which JSON files keep the parts of a graph.
const NODE_KEYS: &[&str] = &["elements", "nodes"];
const EDGE_KEYS: &[&str] = &["covers", "relations", "edges", "links"];
const LOWER_KEYS: &[&str] = &["lower", "source", "from"];
const UPPER_KEYS: &[&str] = &["upper", "target", "to"];

fn parse(text: &str) -> Result<Vec<Tree<'_>>, ReadError> {
    // NumPy prints no commas.
    let dialect = if text.contains([',', ':', '\'']) { Dialect::Python } else { Dialect::Gml };
    tree::parse(text, dialect)
}

/// The literal in `P = Poset(…, cover_relations=True)`, `o1 = …`, `poset {…}`, or alone.
fn literal<'a>(items: &'a [Tree<'a>]) -> Option<Cow<'a, Tree<'a>>> {
    let index = items.iter().position(Tree::is_list)?;
    let outer = &items[index];
    let before = items[..index].last();
    if before.is_some_and(|before| !before.is_sign() && !is_constructor(before)) {
        return None;
    }
    // Words on later lines do no harm, since Macaulay2 adds one such as `o1 : List`.
    let is_stray = |item: &Tree| item.is_list() || (item.line == outer.line && !item.is_sign());
    if items[index + 1..].iter().any(is_stray) {
        return None;
    }

    let is_call = outer.text.starts_with('(') && before.is_some_and(|before| matches!(before.kind, Kind::Bare));
    if !is_call {
        return Some(Cow::Borrowed(outer));
    }
    let arguments = outer.list()?;
    match arguments.iter().take_while(|argument| argument.is_list()).count() {
        1 => Some(Cow::Borrowed(&arguments[0])),
        // The elements and the relations are taken as one tuple, as Sage has them.
        2 => Some(Cow::Owned(Tree { kind: Kind::List(arguments[..2].to_vec()), ..*outer })),
        _ => None,
    }
}

fn is_constructor(name: &Tree) -> bool {
    let name = name.text.to_lowercase();
    CONSTRUCTORS.iter().any(|ending| name.ends_with(ending))
}

fn recognises(text: &str) -> bool {
    let code = filled_lines(text).filter(|line| !line.text.starts_with('#')).flat_map(|line| line.text.chars());
    let start: String = code.filter(|c| !c.is_whitespace()).take(START_LENGTH).collect();
    if !start.contains(['[', '{', '(']) {
        return false;
    }
    let Ok(trees) = parse(text) else {
        let first_line = text.lines().next().unwrap_or_default();
        return OPENINGS.iter().any(|opening| start.starts_with(opening)) && !relations::has_sign(first_line);
    };
    let Some(literal) = literal(&trees) else { return false };
    let items = literal.list().unwrap_or_default();
    let is_row = |item: &Tree| item.list().is_some_and(|row| !row.is_empty() && !row.iter().any(Tree::is_list));
    if items.iter().all(is_row) && matrix::recognises(text) {
        return false;
    }
    items.is_empty() || items.iter().any(Tree::is_list)
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = parse(text)?;
    let literal = literal(&trees).ok_or_else(|| ReadError::whole("it is not one list or dictionary"))?;
    let items = literal.list().unwrap_or_default();
    if items.get(1).is_some_and(Tree::is_sign) {
        return read_dictionary(&Dictionary::of(&literal)?);
    }
    let mut gatherer = Gatherer::new("a list of pairs, the first below the second");
    if let Some((elements, pairs)) = elements_and_pairs(&literal) {
        for name in elements {
            gatherer.element(name)?;
        }
        gatherer.pairs(pairs)?;
    } else if items.iter().any(|item| matches!(item.list(), Some([]))) {
        // No pair is empty, but the covers of a maximal element are.
        return read_index_lists(items);
    } else {
        gatherer.pairs(items)?;
    }
    Ok(gatherer.draft)
}

/// Sage's elements and relations, if the literal is that, and not two pairs or two lists of indices.
fn elements_and_pairs<'a>(literal: &'a Tree<'a>) -> Option<(&'a [Tree<'a>], &'a [Tree<'a>])> {
    let [elements, pairs] = literal.list()? else { return None };
    let (elements, pairs) = (elements.list()?, pairs.list()?);
    let declared: HashSet<String> = elements.iter().map(Tree::key).collect();
    let mentions_declared =
        |pair: &Tree| pair.list().is_some_and(|ends| ends.iter().any(|end| declared.contains(&end.key())));
    let is_tuple = literal.text.starts_with('(');
    let fits = if pairs.is_empty() { is_tuple } else { pairs.iter().any(mentions_declared) };
    fits.then_some((elements, pairs))
}

fn read_index_lists(lists: &[Tree]) -> Result<Draft, ReadError> {
    let mut draft = Draft::new("a list of each element's upper covers, by index from 0");
    draft.builder = PosetBuilder::numbered(lists.len(), 0)?;
    for (lower, list) in lists.iter().enumerate() {
        for cover in list.list().ok_or_else(|| list.fault("a list of indices"))? {
            match cover.text.parse() {
                Ok(upper) if upper < lists.len() => {
                    draft.relate(Element::new(lower), Element::new(upper), cover.line)?
                }
                _ => return Err(cover.fault(&format!("an index from 0 to {}", lists.len() - 1))),
            }
        }
    }
    Ok(draft)
}

/// Either a graph with its nodes and edges under usual keys, or each element with its upper covers.
fn read_dictionary(dictionary: &Dictionary) -> Result<Draft, ReadError> {
    let nodes = dictionary.get(NODE_KEYS).and_then(Tree::list);
    if let Some(edges) = dictionary.get(EDGE_KEYS).and_then(Tree::list)
        && edges.iter().all(Tree::is_list)
        && (!edges.is_empty() || nodes.is_some())
    {
        let mut gatherer = Gatherer::new("JSON, each lower end below its upper one");
        for node in nodes.unwrap_or_default() {
            gatherer.node(node)?;
        }
        gatherer.pairs(edges)?;
        return Ok(gatherer.draft);
    }

    let mut gatherer = Gatherer::new("a dictionary of upper covers");
    for &(lower, covers) in &dictionary.entries {
        gatherer.element(lower)?;
        for upper in covers.list().ok_or_else(|| covers.fault("a list of upper covers"))? {
            gatherer.relate(lower, upper)?;
        }
    }
    Ok(gatherer.draft)
}

#[derive(Default)]
struct Dictionary<'a> {
    /// Each key with its value, in the order of the text.
    entries: Vec<(&'a Tree<'a>, &'a Tree<'a>)>,
}

impl<'a> Dictionary<'a> {
    fn of(tree: &'a Tree<'a>) -> Result<Self, ReadError> {
        let items = tree.list().ok_or_else(|| tree.fault("a dictionary"))?;
        let mut entries = Vec::new();
        for three in items.chunks(3) {
            match three {
                [key, sign, value] if sign.is_sign() => entries.push((key, value)),
                _ => return Err(three[0].fault("a key with a value")),
            }
        }
        Ok(Self { entries })
    }

    /// The first value under any of these keys.
    fn get(&self, keys: &[&str]) -> Option<&'a Tree<'a>> {
        self.entries.iter().find(|(key, _)| keys.contains(&key.name())).map(|&(_, value)| value)
    }
}

/// The lower and the upper end of `[a, b]` or `{"lower": a, "upper": b}`.
fn ends<'a>(pair: &'a Tree<'a>) -> Option<(&'a Tree<'a>, &'a Tree<'a>)> {
    if let [lower, upper] = pair.list()? {
        return Some((lower, upper));
    }
    let fields = Dictionary::of(pair).ok()?;
    Some((fields.get(LOWER_KEYS)?, fields.get(UPPER_KEYS)?))
}

/// Puts items into a draft, as elements and relations.
struct Gatherer {
    draft: Draft,
    spellings: Spellings,
}

impl Gatherer {
    fn new(assumed: &str) -> Self {
        Self { draft: Draft::new(assumed), spellings: Spellings::default() }
    }

    fn element(&mut self, name: &Tree) -> Result<Element, ReadError> {
        self.spellings.element(name, &mut self.draft)
    }

    /// A name, or a dictionary with an id and perhaps a label.
    fn node(&mut self, node: &Tree) -> Result<(), ReadError> {
        let fields = Dictionary::of(node).unwrap_or_default();
        let element = self.element(fields.get(&["id"]).unwrap_or(node))?;
        if let Some(label) = fields.get(&["label"]) {
            self.draft.builder.set_label(element, label.name());
        }
        Ok(())
    }

    fn relate(&mut self, lower: &Tree, upper: &Tree) -> Result<(), ReadError> {
        let line = upper.line;
        let lower = self.element(lower)?;
        let upper = self.element(upper)?;
        self.draft.relate(lower, upper, line)
    }

    fn pairs(&mut self, pairs: &[Tree]) -> Result<(), ReadError> {
        for pair in pairs {
            let (lower, upper) = ends(pair).ok_or_else(|| pair.fault("a pair"))?;
            self.relate(lower, upper)?;
        }
        Ok(())
    }
}

/// A JSON string is a Python one too.
fn write_sage(poset: &Poset) -> String {
    let name = |element| serde_json::Value::from(poset.id(element)).to_string();
    let elements: Vec<String> = poset.elements().map(name).collect();
    let covers: Vec<String> =
        poset.covers().map(|cover| format!("[{}, {}]", name(cover.lower), name(cover.upper))).collect();
    format!("Poset(([{}],\n       [{}]),\n      cover_relations=True)\n", elements.join(", "), covers.join(", "))
}

fn write_json(poset: &Poset) -> String {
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
