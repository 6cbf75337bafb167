//! Lists and dictionaries as Sage, Macaulay2 and JSON write them, and the drawing JSON.

mod dictionaries;
mod indices;
mod statements;

use std::collections::HashSet;

use serde_json::json;

pub(super) use indices::are_covers_by_index;

use super::tree::{self, Dialect, Spellings, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer, filled_lines, matrix, relations};
use crate::order::{Element, Poset};
use dictionaries::Dictionary;
use statements::literal;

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

/// Imports or an assignment may come before the first bracket, but not more characters than this.
const START_LENGTH: usize = 200;
/// A text that begins so was meant for this reader, even if it cannot be read.
const OPENINGS: [&str; 6] = ["[[", "[(", "[{", "{{", "{\"", "{'"];

fn parse(text: &str) -> Result<Vec<Tree<'_>>, ReadError> {
    // NumPy prints no commas.
    let dialect = if text.contains([',', ':', '\'', '=']) { Dialect::Python } else { Dialect::Gml };
    tree::parse(text, dialect)
}

fn recognises(text: &str) -> bool {
    let code = filled_lines(text).filter(|line| !line.text.starts_with('#')).flat_map(|line| line.text.chars());
    let start: String = code.filter(|c| !c.is_whitespace()).take(START_LENGTH).collect();
    if !start.contains(['[', '{', '(']) {
        return false;
    }
    let Ok(trees) = parse(text) else {
        let first_line = text.lines().next().unwrap_or_default();
        return (OPENINGS.iter().any(|opening| start.starts_with(opening)) || start.contains("Poset("))
            && !relations::has_sign(first_line);
    };
    let Ok(literal) = literal(&trees, text) else { return start.contains("Poset(") };
    let items = literal.list().unwrap_or_default();
    let is_row = |item: &Tree| item.list().is_some_and(|row| !row.is_empty() && !row.iter().any(Tree::is_list));
    // Lines such as `(0, 1)` are pairs, though two of them would make a matrix.
    let are_tuples = items.iter().all(|item| item.text.starts_with('(') && matches!(item.list(), Some([_, _])));
    if items.iter().all(is_row) && !are_tuples && matrix::recognises(text) {
        return false;
    }
    items.is_empty() || items.iter().any(|item| item.is_list() || item.is_sign())
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = parse(text)?;
    let literal = literal(&trees, text)?;
    let items = literal.list().unwrap_or_default();
    if items.get(1).is_some_and(Tree::is_sign) {
        return dictionaries::read(&Dictionary::of(&literal)?, options);
    }
    if let Some(read) = dictionaries::read_records(items, options) {
        return read;
    }
    let mut gatherer = Gatherer::new("a list of pairs, the first below the second");
    if let Some((elements, pairs)) = elements_and_pairs(&literal) {
        for name in elements {
            gatherer.elements(name)?;
        }
        gatherer.pairs(pairs)?;
    } else if options.first_index.is_some() || items.iter().any(|item| matches!(item.list(), Some([]))) {
        // No pair is empty, but the covers of a maximal element are.
        return indices::read(&literal, options);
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
    let has_range = elements.iter().any(|element| element.range().is_some());
    let mentions_declared =
        |pair: &Tree| pair.list().is_some_and(|ends| has_range || ends.iter().any(|end| declared.contains(&end.key())));
    let is_tuple = literal.text.starts_with('(');
    let fits = if pairs.is_empty() { is_tuple } else { pairs.iter().any(mentions_declared) };
    fits.then_some((elements, pairs))
}

/// The lower and the upper end of `[a, b]`, of an edge with its data, or of `{"lower": a, "upper": b}`.
fn ends<'a>(pair: &'a Tree<'a>) -> Option<(&'a Tree<'a>, &'a Tree<'a>)> {
    let is_data = |data: &Tree| data.is_bare("None") || (data.text.starts_with('{') && Dictionary::of(data).is_ok());
    match pair.list()? {
        [lower, upper] => Some((lower, upper)),
        [lower, upper, data] if !upper.is_sign() && is_data(data) => Some((lower, upper)),
        _ => Dictionary::of(pair).ok()?.ends(),
    }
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

    /// One element, or those of a range such as `1..5`.
    fn elements(&mut self, name: &Tree) -> Result<(), ReadError> {
        let Some(range) = name.range() else { return self.element(name).map(drop) };
        for number in range {
            self.draft.element(&number.to_string())?;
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
        // Mathematica writes an edge as a call.
        for pair in pairs.iter().filter(|pair| !pair.is_bare("DirectedEdge")) {
            let Some((lower, upper)) = ends(pair) else {
                let mut error = pair.fault("a pair");
                if pairs.iter().all(|other| other.list().is_some_and(|inside| !inside.iter().any(Tree::is_sign))) {
                    error.cause += "; --by inclusion orders lists as sets";
                    error = error.mended_by("Order by inclusion", "by=inclusion");
                }
                return Err(error);
            };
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
        assert!(refusal("[['a', 'b'],\n ['b', 'c', 'd']]").starts_with("line 2: ['b', 'c', 'd'] is not a pair"));
        assert_eq!(refusal("[['a', 'b'],\n ['b', 'c'"), "line 2: this [ is never closed");
        assert!(refusal("[[1],\n[7], []]").starts_with("line 2: 7 is not an index"));
        assert!(refusal(&"[".repeat(5000)).contains("limit of 256"));
    }
}
