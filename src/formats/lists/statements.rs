//! Finding the one list or dictionary in some lines of code. Nothing is evaluated, so code that does more is refused.

use std::borrow::Cow;

use crate::formats::ReadError;
use crate::formats::tree::{Kind, Tree};

/// How the names of the functions end whose arguments are a poset, or a part of one. These are in lower case.
const CONSTRUCTORS: &[&str] = &[
    "poset",
    "lattice",
    "graph",
    "array",
    "view",
    "dict",
    "list",
    "set",
    "add_edges_from",
    "add_nodes_from",
    "add_edges",
];
/// The same for the functions that only show something.
const SHOWING: &[&str] =
    &["show", "plot", "print", "draw", "display", "latex", "hasse_diagram", "cover_relations", "cardinality"];

fn is_one_of(name: &Tree, endings: &[&str]) -> bool {
    let name = name.text.to_lowercase();
    matches!(name.trim_end().rsplit(['.', ' ']).next(), Some(last) if endings.iter().any(|ending| last.ends_with(ending)))
}

/// The literal in `P = Poset(…, cover_relations=True)`, `poset {…}`, or alone. Pairs that stand one after the other are
/// taken as one list, and a list of elements with one of pairs as a tuple, as Sage has them.
pub(super) fn literal<'a>(items: &'a [Tree<'a>], text: &'a str) -> Result<Cow<'a, Tree<'a>>, ReadError> {
    if are_loose_pairs(items, text) {
        return Ok(Cow::Owned(Tree { line: items[0].line, text: "", kind: Kind::List(items.to_vec()) }));
    }
    let mut found = Vec::new();
    let mut variables: Vec<&str> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let before = index
            .checked_sub(1)
            .map(|before| &items[before])
            .filter(|before| before.is_sign() || before.line == item.line);
        let after = items.get(index + 1).filter(|after| after.line == item.line);
        match (&item.kind, before) {
            (Kind::Sign, _) => {}
            (Kind::List(_), None) => found.push(Cow::Borrowed(item)),
            (Kind::List(_), Some(before)) if before.is_sign() => found.push(Cow::Borrowed(item)),
            (Kind::List(_), Some(name)) if is_one_of(name, SHOWING) => {}
            (Kind::List(_), Some(name)) if is_one_of(name, CONSTRUCTORS) => found.extend(argument(item, &variables)?),
            (Kind::Bare, _) if after.is_some_and(Tree::is_sign) => variables.push(item.text),
            // The name of a function is looked at with its arguments.
            (Kind::Bare, _) if after.is_some_and(Tree::is_list) => {}
            (Kind::Bare, _) if variables.contains(&item.text.trim_end_matches(';')) || is_import(item.text) => {}
            _ => {
                return Err(before
                    .unwrap_or(item)
                    .fault("a list, a dictionary or the making of a poset, and code is not run"));
            }
        }
    }
    match &found[..] {
        [] => Err(ReadError::whole("it holds no list or dictionary, and code is not run")),
        [_] => Ok(found.remove(0)),
        [elements, pairs] if is_list_of_lists(pairs) && !is_list_of_lists(elements) => Ok(Cow::Owned(Tree {
            line: elements.line,
            text: "()",
            kind: Kind::List(found.into_iter().map(Cow::into_owned).collect()),
        })),
        [_, second, ..] => Err(ReadError::at(second.line, "this is a second list or dictionary; give only one poset")),
    }
}

fn is_import(statement: &str) -> bool {
    ["import ", "from ", "using ", "needsPackage", "loadPackage"].iter().any(|keyword| statement.starts_with(keyword))
}

fn is_list_of_lists(tree: &Tree) -> bool {
    tree.list().is_some_and(|items| !items.is_empty() && items.iter().all(Tree::is_list))
}

/// Whether it is only `(a, b), (b, c)`, or such pairs on lines of their own. Where a space alone parts two on a line,
/// they are the names of a pair.
fn are_loose_pairs(items: &[Tree], text: &str) -> bool {
    let is_pair = |item: &Tree| matches!(item.list(), Some([_, _])) && item.text.contains(',');
    let two_share_a_line = items.windows(2).any(|two| two[0].line == two[1].line);
    let are_separated = ["),", "],", "},", ");"].iter().any(|end| text.contains(end));
    let is_lone_tuple =
        matches!(items, [only] if only.text.starts_with('(') && !only.text[1..].contains(['(', '[', '{']));
    (items.len() > 1 || is_lone_tuple) && items.iter().all(is_pair) && (!two_share_a_line || are_separated)
}

/// What a constructor is given. `None` if that is nothing, or only variables, whose values have been seen.
fn argument<'a>(call: &'a Tree<'a>, variables: &[&str]) -> Result<Option<Cow<'a, Tree<'a>>>, ReadError> {
    let arguments = call.list().unwrap_or_default();
    // Macaulay2 needs no brackets round an argument, and Julia's `Dict` has its entries in the call's own.
    let is_mathematica = call.text.starts_with("[{");
    if (!call.text.starts_with('(') && !is_mathematica) || arguments.get(1).is_some_and(|sign| sign.text == "=>") {
        return Ok(Some(Cow::Borrowed(call)));
    }
    let first_keyword = arguments.iter().position(Tree::is_sign).map_or(arguments.len(), |sign| sign.saturating_sub(1));
    let is_variable = |tree: &Tree| variables.contains(&tree.text);
    let has_only_variables = |tree: &Tree| {
        is_variable(tree) || tree.list().is_some_and(|inside| !inside.is_empty() && inside.iter().all(is_variable))
    };
    match &arguments[..first_keyword] {
        given if given.iter().all(has_only_variables) => Ok(None),
        [only] if only.is_list() => Ok(Some(Cow::Borrowed(only))),
        [name, inner] if inner.is_list() && !name.is_list() && is_one_of(name, CONSTRUCTORS) => {
            argument(inner, variables)
        }
        [elements, pairs] if elements.is_list() && pairs.is_list() => {
            Ok(Some(Cow::Owned(Tree { kind: Kind::List(arguments[..2].to_vec()), ..*call })))
        }
        _ => Err(call.fault("a list or a dictionary, and code is not run")),
    }
}
