//! Ralph Freese's LatDraw: a list of `(element (upper covers))`, perhaps named, perhaps inside Lisp.

use std::collections::VecDeque;

use super::tree::{self, Dialect, Spellings, Tree};
use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer, filled_lines, relations};
use crate::order::Poset;

pub(super) const READER: Reader =
    Reader { name: "lat", aliases: &["latdraw"], medium: Medium::Text { recognises, read } };

pub(super) const WRITER: Writer = Writer {
    name: "lat",
    extension: Some("lat"),
    aliases: &["latdraw"],
    holds_positions: false,
    write: |poset, _| Ok(write(poset)),
};

/// An element and its upper covers.
struct Entry<'a> {
    name: &'a Tree<'a>,
    covers: &'a [Tree<'a>],
}

impl<'a> Entry<'a> {
    fn of(tree: &'a Tree<'a>) -> Option<Self> {
        let [name, covers, ..] = tree.list()? else { return None };
        let covers = if covers.is_bare("nil") { &[] } else { covers.list()? };
        Some(Self { name, covers })
    }
}

/// The outermost list that is mostly entries, without its name. One with a maximal element is preferred, since every
/// poset has one.
fn find_entries<'a>(trees: &'a [Tree<'a>]) -> Option<&'a [Tree<'a>]> {
    let mut queue: VecDeque<&[Tree]> = trees.iter().filter_map(Tree::list).collect();
    // The entries may also stand in the file with no list around them.
    queue.push_back(trees);
    let mut second_best = None;
    while let Some(list) = queue.pop_front() {
        let body = without_name(list);
        let entries = body.iter().filter_map(Entry::of);
        if !is_lisp_code(list) && 2 * entries.clone().count() > body.len() {
            if entries.clone().any(|entry| entry.covers.is_empty()) {
                return Some(body);
            }
            second_best.get_or_insert(body);
        }
        // The file's own lists were queued at the start.
        if !std::ptr::eq(list, trees) {
            queue.extend(list.iter().filter_map(Tree::list));
        }
    }
    second_best
}

fn without_name<'a>(list: &'a [Tree<'a>]) -> &'a [Tree<'a>] {
    match list {
        [name, rest @ ..] if !name.is_list() => rest,
        _ => list,
    }
}

/// Whether it is a form that wraps a lattice, and not the lattice itself.
fn is_lisp_code(list: &[Tree]) -> bool {
    let Some(first) = list.first() else { return false };
    ["setq", "setf", "defvar", "quote"].iter().any(|word| first.is_bare(word)) || first.text.starts_with("make-")
}

/// Python's tuples open with a bracket too, but have commas between them.
fn recognises(text: &str) -> bool {
    let first_line = filled_lines(text).map(|line| line.text).find(|line| !line.starts_with(';')).unwrap_or_default();
    if !first_line.starts_with(['(', '\'']) || !first_line.contains('(') {
        return false;
    }
    let mut code = text.lines().filter_map(|line| line.split(';').next());
    let has_python_commas = code.any(|code| code.contains("),") || code.contains("],"));
    let Ok(trees) = tree::parse(text, Dialect::Lisp) else {
        // It is broken, but should get this reader's error.
        return !has_python_commas && !relations::has_sign(first_line);
    };
    let Some(entries) = find_entries(&trees) else { return false };
    // Such a comma may also be inside a quoted name.
    let is_python = has_python_commas && !text.contains('"');
    !is_python && trees.iter().all(Tree::is_list) && entries.iter().all(|entry| !entry.text.starts_with('['))
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Lisp)?;
    let Some(entries) = find_entries(&trees) else {
        return Err(ReadError::whole("it holds no list of elements with their upper covers"));
    };
    let mut draft = Draft::new("LatDraw, each element with its upper covers");
    let mut spellings = Spellings::default();
    for tree in entries {
        let entry = Entry::of(tree).ok_or_else(|| tree.fault("an element with a list of upper covers"))?;
        let lower = spellings.element(entry.name, &mut draft)?;
        for cover in entry.covers {
            let upper = spellings.element(cover, &mut draft)?;
            draft.relate(lower, upper, cover.line)?;
        }
    }
    Ok(draft)
}

fn written(id: &str) -> String {
    let is_plain = !id.is_empty() && id.chars().all(|c| c.is_ascii_alphanumeric()) && !id.eq_ignore_ascii_case("nil");
    if is_plain {
        return id.to_owned();
    }
    format!("\"{}\"", id.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "\\r"))
}

fn write(poset: &Poset) -> String {
    let mut text = String::from("(\n");
    for element in poset.elements() {
        let covers: Vec<String> = poset.upper_covers(element).iter().map(|&upper| written(poset.id(upper))).collect();
        text += &format!("  ({} ({}))\n", written(poset.id(element)), covers.join(" "));
    }
    text + ")\n"
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn reads_bare_named_and_wrapped_lists() {
        assert_eq!(holds("((a (b)) (b NIL))"), "a<b");
        assert_eq!(holds("(Two (a (b)) (b ()))"), "a<b");
        assert_eq!(
            holds(
                "; old\n(in-package :user)\n(setq l (make-finite-lattice ; '(a b)\n '(((0 0) ((0  1))) ((0 1) ()))))"
            ),
            "(0 0)<(0  1)"
        );
        assert_eq!(
            refusal("((a (b))\n (b c)\n (c ()))"),
            "line 2: (b c) is not an element with a list of upper covers"
        );
        assert_eq!(refusal("((a (b))\n (b ()"), "line 2: this ( is never closed");
    }
}
