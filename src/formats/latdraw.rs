//! Ralph Freese's LatDraw: a list of `(element (upper covers))`, perhaps named, perhaps inside Lisp.

use super::tree::{self, Dialect, Spellings, Tree};
use super::{Draft, ReadError, ReadOptions, filled_lines, relations};
use crate::order::Poset;

/// An element and its upper covers.
fn entry<'a, 'b>(tree: &'b Tree<'a>) -> Option<(&'b Tree<'a>, &'b [Tree<'a>])> {
    match tree.list()? {
        [name, covers, ..] if covers.is_bare("nil") => Some((name, &[])),
        [name, covers, ..] => Some((name, covers.list()?)),
        _ => None,
    }
}

/// The outermost list that is mostly entries, one of them with no cover, less its name.
fn entries<'a, 'b>(trees: &'b [Tree<'a>]) -> Option<&'b [Tree<'a>]> {
    let mut queue: std::collections::VecDeque<&[Tree]> = trees.iter().filter_map(Tree::list).collect();
    queue.push_back(trees);
    let mut nearest = None;
    while let Some(list) = queue.pop_front() {
        let body = &list[usize::from(list.first().is_some_and(|first| first.list().is_none()))..];
        let is_lisp = list.first().is_some_and(|first| {
            ["setq", "setf", "defvar", "quote"].iter().any(|word| first.is_bare(word))
                || first.text.starts_with("make-")
        });
        if !is_lisp && 2 * body.iter().filter_map(entry).count() > body.len() {
            if body.iter().filter_map(entry).any(|(_, covers)| covers.is_empty()) {
                return Some(body);
            }
            nearest = nearest.or(Some(body));
        }
        if !std::ptr::eq(list, trees) {
            queue.extend(list.iter().filter_map(Tree::list));
        }
    }
    nearest
}

pub(super) fn recognises(text: &str) -> bool {
    let first = filled_lines(text).map(|(_, line)| line).find(|line| !line.starts_with(';')).unwrap_or_default();
    let has_python_commas =
        text.lines().filter_map(|line| line.split(';').next()).any(|code| code.contains("),") || code.contains("],"));
    first.starts_with(['(', '\''])
        && first.contains('(')
        && match tree::parse(text, Dialect::Lisp) {
            Ok(trees) => {
                entries(&trees).is_some_and(|all| {
                    all.iter().all(|entry| !entry.text.starts_with('[')) && (!has_python_commas || text.contains('"'))
                }) && trees.iter().all(|tree| tree.list().is_some())
            }
            Err(_) => !has_python_commas && !relations::has_sign(first),
        }
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let trees = tree::parse(text, Dialect::Lisp)?;
    let (mut draft, mut names) = (Draft::new("LatDraw, each element with its upper covers"), Spellings::default());
    for tree in
        entries(&trees).ok_or_else(|| ReadError::whole("it holds no list of elements with their upper covers"))?
    {
        let (name, covers) = entry(tree).ok_or_else(|| tree.fault("an element with a list of upper covers"))?;
        let lower = names.element(name, &mut draft)?;
        for cover in covers {
            let upper = names.element(cover, &mut draft)?;
            draft.relate(lower, upper, cover.line)?;
        }
    }
    Ok(draft)
}

pub(super) fn write(poset: &Poset) -> String {
    let name = |&element: &_| match poset.id(element) {
        id if !id.is_empty() && id.chars().all(|c| c.is_ascii_alphanumeric()) && !id.eq_ignore_ascii_case("nil") => {
            id.to_owned()
        }
        id => format!("\"{}\"", id.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "\\r")),
    };
    let entry = |element| {
        format!(
            "  ({} ({}))\n",
            name(&element),
            poset.upper_covers(element).iter().map(name).collect::<Vec<_>>().join(" ")
        )
    };
    format!("(\n{})\n", poset.elements().map(entry).collect::<String>())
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
