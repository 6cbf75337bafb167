//! What a dictionary can be: a graph with its nodes and edges, a formal context, or each element with its upper covers.

use std::collections::{HashMap, HashSet};

use fixedbitset::FixedBitSet;

use super::{Gatherer, ends};
use crate::formats::tree::Tree;
use crate::formats::{Draft, ReadError, ReadOptions, matrix, table};
use crate::order::Context;

// The keys under which JSON files keep the parts of a graph, and of a context.
const NODE_KEYS: &[&str] = &["elements", "nodes", "vertices"];
const EDGE_KEYS: &[&str] =
    &["covers", "cover_relations", "coverRelations", "relations", "edges", "links", "arcs", "pairs"];
const LOWER_KEYS: &[&str] = &["lower", "source", "from"];
const UPPER_KEYS: &[&str] = &["upper", "target", "to"];
const LABEL_KEYS: &[&str] = &["label", "name", "title"];
const ATTRIBUTE_KEYS: &[&str] = &["attributes", "properties"];
const INCIDENCE_KEYS: &[&str] = &["incidence", "context", "table", "matrix"];
/// Further keys that say what their values are, and are seldom the names of elements.
const OTHER_KEYS: &[&str] =
    &["objects", "data", "items", "values", "tags", "names", "rows", "columns", "keys", "results", "files", "children"];

#[derive(Default)]
pub(super) struct Dictionary<'a> {
    /// Each key with its value, in the order of the text.
    entries: Vec<(&'a Tree<'a>, &'a Tree<'a>)>,
    /// Whether every sign is `=>`, which in Julia also makes a pair.
    has_only_arrows: bool,
}

impl<'a> Dictionary<'a> {
    pub fn of(tree: &'a Tree<'a>) -> Result<Self, ReadError> {
        let items = tree.list().ok_or_else(|| tree.fault("a dictionary"))?;
        let mut entries = Vec::new();
        for three in items.chunks(3) {
            match three {
                [key, sign, value] if sign.is_sign() => entries.push((key, value)),
                _ => return Err(three[0].fault("a key with a value")),
            }
        }
        Ok(Self { entries, has_only_arrows: items.chunks(3).all(|three| three[1].text == "=>") })
    }

    /// The first value under any of these keys.
    fn get(&self, keys: &[&str]) -> Option<&'a Tree<'a>> {
        self.entries.iter().find(|(key, _)| keys.contains(&key.name())).map(|&(_, value)| value)
    }

    fn list(&self, keys: &[&str]) -> Option<&'a [Tree<'a>]> {
        self.get(keys)?.list()
    }

    /// The fields of a node or an edge. Cytoscape keeps them one level down.
    fn fields(tree: &'a Tree<'a>) -> Option<Self> {
        let own = Self::of(tree).ok().filter(|own| !own.entries.is_empty())?;
        let has_own = own.get(&["id"]).is_some() || own.get(LOWER_KEYS).is_some();
        own.get(&["data"]).filter(|_| !has_own).and_then(|data| Self::of(data).ok()).or(Some(own))
    }

    /// Of an edge: its lower end, and its upper one.
    pub fn ends(&self) -> Option<(&'a Tree<'a>, &'a Tree<'a>)> {
        match (self.get(LOWER_KEYS), self.get(UPPER_KEYS)) {
            (Some(lower), Some(upper)) => Some((lower, upper)),
            _ => Self::of(self.get(&["data"])?).ok()?.ends(),
        }
    }
}

pub(super) fn read(dictionary: &Dictionary, options: &ReadOptions) -> Result<Draft, ReadError> {
    if let (Some(objects), Some(attributes), Some(incidence)) =
        (dictionary.list(&["objects"]), dictionary.list(ATTRIBUTE_KEYS), dictionary.list(INCIDENCE_KEYS))
    {
        return read_context(objects, attributes, incidence, dictionary.get(&["context"]).is_some());
    }
    let nodes = dictionary.list(NODE_KEYS);
    if let Some(edges) = dictionary.list(EDGE_KEYS)
        && edges.iter().all(Tree::is_list)
        && (!edges.is_empty() || nodes.is_some())
    {
        let mut draft = read_graph(nodes.unwrap_or_default(), edges)?;
        if dictionary.get(&["directed"]).is_some_and(|directed| directed.is_bare("false")) {
            draft.remark("the graph calls itself undirected");
            draft.doubt();
        }
        return Ok(draft);
    }
    let inner = dictionary.get(&["elements", "graph", "poset"]).and_then(|inner| Dictionary::of(inner).ok());
    match inner {
        Some(inner) if inner.get(EDGE_KEYS).is_some() => read(&inner, options),
        _ => read_upper_covers(dictionary, options),
    }
}

fn read_graph(nodes: &[Tree], edges: &[Tree]) -> Result<Draft, ReadError> {
    let mut gatherer = Gatherer::new("JSON, each lower end below its upper one");
    let mut in_order = Vec::new();
    for node in nodes {
        let fields = Dictionary::fields(node).unwrap_or_default();
        let element = gatherer.element(fields.get(&["id", "key"]).or(fields.get(LABEL_KEYS)).unwrap_or(node))?;
        if let Some(label) = fields.get(&["label"]).or(fields.get(LABEL_KEYS)) {
            gatherer.draft.builder.set_label(element, label.name());
        }
        in_order.push(element);
    }
    // As D3 has it, an end may be the index of a node.
    let node_at = |end: &Tree| in_order.get(end.text.parse::<usize>().ok()?).copied();
    let all_ends = || edges.iter().filter_map(ends).flat_map(|(lower, upper)| [lower, upper]);
    let is_by_index =
        all_ends().all(|end| node_at(end).is_some()) && all_ends().any(|end| gatherer.draft.find(end.name()).is_none());
    if !is_by_index {
        gatherer.pairs(edges)?;
        return Ok(gatherer.draft);
    }
    let mut draft = gatherer.draft;
    if draft.builder.len() < nodes.len() {
        return Err(ReadError::at(nodes[0].line, "two nodes have one name; give each an id"));
    }
    draft.remark("took the ends of edges as indices from 0");
    for edge in edges {
        let found = ends(edge).and_then(|(lower, upper)| node_at(lower).zip(node_at(upper)));
        let (lower, upper) = found.ok_or_else(|| edge.fault("a pair"))?;
        draft.relate(lower, upper, edge.line)?;
    }
    Ok(draft)
}

fn read_upper_covers(dictionary: &Dictionary, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut gatherer = Gatherer::new("a dictionary of upper covers");
    let mut covering = HashSet::new();
    for &(lower, covers) in &dictionary.entries {
        gatherer.element(lower)?;
        let uppers: Vec<&Tree> = match Dictionary::of(covers) {
            // networkx gives each edge a dictionary of data.
            Ok(inner) if inner.entries.iter().all(|(_, data)| data.text.starts_with('{') || data.is_bare("None")) => {
                inner.entries.iter().map(|&(upper, _)| upper).collect()
            }
            _ if dictionary.has_only_arrows && !covers.is_list() => vec![covers],
            _ => covers.list().ok_or_else(|| covers.fault("a list of upper covers"))?.iter().collect(),
        };
        for upper in uppers {
            covering.insert(upper.name());
            gatherer.relate(lower, upper)?;
        }
    }
    let known = [NODE_KEYS, EDGE_KEYS, LOWER_KEYS, UPPER_KEYS, ATTRIBUTE_KEYS, OTHER_KEYS].concat();
    let is_field = |key: &Tree| known.contains(&key.name()) && !covering.contains(key.name());
    match dictionary.entries.iter().find(|(key, _)| is_field(key)) {
        Some((key, _)) if options.format.is_none() => {
            let cause = format!(
                "\"{}\" looks like a key of JSON and no element, but no list of pairs is under \"covers\" or \"edges\"; --format sage reads the keys as elements",
                key.name()
            );
            Err(ReadError::at(key.line, cause).mended_by("Read the keys as elements", "format=sage"))
        }
        _ => Ok(gatherer.draft),
    }
}

/// The incidence is pairs of names, or a row for each object: of truths, or of its attributes' names or indices.
fn read_context(
    objects: &[Tree],
    attributes: &[Tree],
    incidence: &[Tree],
    lists_indices: bool,
) -> Result<Draft, ReadError> {
    let names = |list: &[Tree]| list.iter().map(|item| item.name().to_owned()).collect::<Vec<_>>();
    let (objects, attributes) = (names(objects), names(attributes));
    let places = |names: &[String]| names.iter().cloned().zip(0..).collect::<HashMap<String, usize>>();
    let (row_of, column_of) = (places(&objects), places(&attributes));
    let as_pair = |item: &Tree| match item.list()? {
        [object, attribute] => row_of.get(object.name()).copied().zip(column_of.get(attribute.name()).copied()),
        _ => None,
    };
    let is_truths = |row: &Tree| {
        // With two attributes, `[0, 1]` is a row of either kind, and only the key tells.
        let is_truth = |cell: &Tree| {
            matrix::truth(cell.text).is_some() && !(lists_indices && cell.text.len() == 1 && attributes.len() <= 2)
        };
        row.list().is_some_and(|cells| cells.len() == attributes.len() && cells.iter().all(is_truth))
    };
    let mut rows = vec![FixedBitSet::new(); objects.len()];
    if let Some(pairs) = incidence.iter().map(as_pair).collect::<Option<Vec<_>>>() {
        for (row, column) in pairs {
            rows[row].grow_and_insert(column);
        }
    } else if incidence.len() != objects.len() {
        let stray = incidence.iter().find(|item| as_pair(item).is_none()).unwrap_or(&incidence[0]);
        return Err(stray.fault("one of the objects with one of the attributes"));
    } else {
        let has_truths = incidence.iter().all(is_truths);
        for (row, given) in rows.iter_mut().zip(incidence) {
            for (place, cell) in given.list().ok_or_else(|| given.fault("a row"))?.iter().enumerate() {
                let by_index = || cell.text.parse().ok().filter(|&index| index < attributes.len());
                if !has_truths {
                    row.grow_and_insert(
                        column_of
                            .get(cell.name())
                            .copied()
                            .or_else(by_index)
                            .ok_or_else(|| cell.fault("an attribute"))?,
                    );
                } else if matrix::truth(cell.text) == Some(true) {
                    row.grow_and_insert(place);
                }
            }
        }
    }
    Ok(Draft::of_context(Context { objects, attributes, rows }, "a formal context"))
}

/// A list of records such as `{"id": "a", "parent": "b"}`, which is a table. `None` for any other list.
pub(super) fn read_records(items: &[Tree], options: &ReadOptions) -> Option<Result<Draft, ReadError>> {
    let records: Vec<Dictionary> = items.iter().map(Dictionary::fields).collect::<Option<_>>()?;
    if records.iter().all(|record| record.ends().is_some()) {
        return None;
    }
    let keys: indexmap::IndexSet<&str> =
        records.iter().flat_map(|record| &record.entries).map(|(key, _)| key.name()).collect();
    let mut rows = vec![(items[0].line, keys.iter().map(|&key| key.to_owned()).collect())];
    for (record, item) in records.iter().zip(items) {
        let cell = |&key: &&str| match record.get(&[key]) {
            Some(value) if value.is_list() => {
                value.list().unwrap_or_default().iter().map(Tree::name).collect::<Vec<_>>().join(";")
            }
            Some(value) if !value.is_bare("null") && !value.is_bare("None") => value.name().to_owned(),
            _ => String::new(),
        };
        rows.push((item.line, keys.iter().map(cell).collect()));
    }
    Some(table::read_records(rows, options))
}
