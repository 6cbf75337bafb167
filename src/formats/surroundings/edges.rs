//! Lists of edges as R, igraph, Julia and MATLAB print them, turned into plain pairs.

use super::rewritten;
use super::transcript::after_numbered;
use crate::formats::{filled_lines, matrix};

/// `None` if the text is no such list.
pub(super) fn as_pairs(text: &str) -> Option<String> {
    let first = filled_lines(text).next()?.text;
    if first.split_whitespace().eq(["[,1]", "[,2]"]) && !matrix::recognises(text) {
        return Some(rewritten(text, |_, line| after_numbered(line, "[", ",]").unwrap_or("")));
    }
    if first.starts_with("IGRAPH ") {
        return Some(rewritten(text, |_, line| after_numbered(line, "[", "]").map_or_else(String::new, parted_edges)));
    }
    for plain in [julia_edge, sparse_entry] {
        if filled_lines(text).all(|line| plain(line.text).is_some()) {
            return Some(rewritten(text, |_, line| plain(line.trim()).unwrap_or_default()));
        }
    }
    None
}

/// igraph pads the ends of its edges, as in ` 1-> 2  1->10`.
fn parted_edges(line: &str) -> String {
    let tight = line.split("->").map(str::trim).collect::<Vec<_>>().join("->");
    tight.split_whitespace().collect::<Vec<_>>().join("; ")
}

/// From `Edge 1 => 2`.
fn julia_edge(line: &str) -> Option<String> {
    let (lower, upper) = line.strip_prefix("Edge ")?.split_once(" => ")?;
    lower.parse::<usize>().is_ok().then(|| format!("{lower} < {upper}"))
}

/// From `(1,2)   1`, which is an entry of a sparse matrix.
fn sparse_entry(line: &str) -> Option<String> {
    let (place, value) = line.strip_prefix('(')?.split_once(')')?;
    let (row, column) = place.split_once(',')?;
    let is_index = |number: &str| number.trim().parse::<usize>().is_ok();
    let is_entry = is_index(row) && is_index(column) && matches!(value.trim(), "1" | "1.0" | "True");
    is_entry.then(|| format!("{row} < {column}"))
}
