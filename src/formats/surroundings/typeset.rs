//! Relations as they stand in a book or in its TeX.

use super::rewritten;
use crate::formats::{filled_lines, relations, table};

/// What a whole line may stand between: Markdown's code, and TeX's formulas.
const DELIMITERS: [(&str, &str); 5] = [("`", "`"), ("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
/// The names in a sentence of relations have no more characters than this. Longer ones may hold its words.
const LONGEST_VARIABLE: usize = 3;

/// `None` if no line is written so.
pub(super) fn without_typesetting(text: &str) -> Option<String> {
    let plain = |line: &str| {
        let may_be = line.contains(['`', '$', '\\']) || line.ends_with('.') || line.contains(" and ");
        if !may_be {
            return None;
        }
        in_delimiters(line).or_else(|| in_formulas(line)).or_else(|| in_alignment(line)).or_else(|| in_sentence(line))
    };
    let has_any = filled_lines(text).any(|line| plain(line.text).is_some()) && !table::has_telling_shape(text);
    has_any.then(|| rewritten(text, |_, line| plain(line.trim()).unwrap_or_else(|| line.to_owned())))
}

/// A lone name keeps its dollars.
fn in_delimiters(line: &str) -> Option<String> {
    DELIMITERS.iter().find_map(|(opening, closing)| {
        let inside = line.strip_prefix(opening)?.strip_suffix(closing)?;
        (!inside.contains(opening) && relations::has_sign(inside)).then(|| inside.to_owned())
    })
}

/// For `$a < b$, $a < c$ and $c < d$.`
fn in_formulas(line: &str) -> Option<String> {
    let pieces: Vec<&str> = line.split('$').collect();
    let is_glue = |piece: &&str| matches!(piece.trim_matches([' ', ',', ';', '.']), "" | "and");
    let formulas: Vec<&str> = pieces.iter().copied().skip(1).step_by(2).collect();
    let are_relations = !formulas.is_empty() && formulas.iter().all(|formula| relations::has_sign(formula));
    (pieces.len() % 2 == 1 && are_relations && pieces.iter().step_by(2).all(is_glue)).then(|| formulas.join("; "))
}

/// For `a &\le b \\`, and the lines that begin and end such rows.
fn in_alignment(line: &str) -> Option<String> {
    let environment = line.strip_prefix("\\begin{").or_else(|| line.strip_prefix("\\end{"));
    if environment.is_some_and(|name| name.starts_with("align") || name.starts_with("gather")) {
        return Some(String::new());
    }
    let row = line.trim_end_matches("\\\\").replace("&\\", "\\").replace("&<", "<");
    (row != line && !line.contains('"') && relations::has_sign(&row)).then_some(row)
}

/// For `a < b, b < c and b < d.`
fn in_sentence(line: &str) -> Option<String> {
    let clauses: Vec<&str> = line.strip_suffix('.').unwrap_or(line).split(" and ").collect();
    let is_variable = |word: &str| word.starts_with('\\') || word.chars().count() <= LONGEST_VARIABLE;
    let is_relation = |clause: &&str| {
        let mut words = clause.split([' ', ',', ';', '<', '>']);
        relations::has_sign(clause) && words.all(|word| is_variable(word) && !word.contains(['.', '"']))
    };
    let plain = clauses.iter().map(|clause| clause.trim_end_matches(',')).collect::<Vec<_>>().join("; ");
    (plain != line && clauses.iter().all(is_relation)).then_some(plain)
}
