//! What programs print around a value: its label, its type, and the marks of wrapped lines.

use super::rewritten;
use super::transcript::after_numbered;
use crate::formats::{ReadError, filled_lines};

/// Framing shows within this many lines of the start, or of the end.
const LINES_TO_CHECK: usize = 4;
const R_ATTRIBUTE: &str = "attr(,";

/// `None` if the text has no such thing.
pub(super) fn without_framing(text: &str) -> Result<Option<String>, ReadError> {
    let is_framing = |line: &str| {
        after_label(line).is_some() || is_heading(line) || is_block_heading(line) || line.starts_with("\\begin{")
    };
    let ends_with_framing =
        text.lines().rev().take(LINES_TO_CHECK).any(|line| line.starts_with(R_ATTRIBUTE) || is_footer(line.trim()));
    if text.contains("Dict(:") {
        return Ok(Some(text.replace("(:", "(").replace("[:", "[").replace(" :", " ").replace(",:", ",")));
    }
    if !ends_with_framing && !filled_lines(text).take(LINES_TO_CHECK).any(|line| is_framing(line.text)) {
        return Ok(None);
    }
    let is_macaulay2 = text.lines().any(|line| after_numbered(line, "o", " = ").is_some());
    if is_macaulay2 && !text.contains('|') {
        refuse_scripts(text)?;
    }
    let mut has_ended = false;
    let plain = rewritten(text, |_, line| {
        let bare = line.trim();
        has_ended |= bare.starts_with(R_ATTRIBUTE);
        let is_macaulay2_own =
            is_macaulay2 && (bare.bytes().all(|byte| byte == b'-') || after_numbered(line, "o", " : ").is_some());
        if has_ended || is_heading(bare) || is_footer(bare) || is_macaulay2_own {
            return "";
        }
        without_tex(after_label(line).unwrap_or(line))
    });
    Ok(Some(if plain.lines().any(is_block_heading) { with_blocks_joined(&plain) } else { plain }))
}

fn after_label(line: &str) -> Option<&str> {
    let labels = [("Out[", "]:"), ("Out[", "]="), ("Out [", "]:"), ("o", " = ")];
    labels.iter().find_map(|(before, after)| after_numbered(line, before, after))
}

/// Whether the line only says what follows: MATLAB's `A =`, or a size and a type such as Julia's `4×4 Matrix{Int64}:`.
fn is_heading(line: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if line.strip_suffix('=').is_some_and(|name| is_name(name.trim_end())) {
        return true;
    }
    // A tibble has a line with the type of each column.
    if !line.is_empty()
        && line.split_whitespace().all(|word| ["<chr>", "<dbl>", "<int>", "<fct>", "<lgl>"].contains(&word))
    {
        return true;
    }
    let Some((size, kind)) = line.split_once(' ') else { return false };
    let is_number = |word: &str| word.parse::<usize>().is_ok();
    let is_size = size.split_once(['×', 'x']).is_some_and(|(rows, columns)| is_number(rows) && is_number(columns))
        || size.strip_suffix("-element").is_some_and(is_number);
    is_size && (kind.ends_with(':') || kind.ends_with(" array") || kind.ends_with(" matrix"))
}

/// Whether it counts a table's rows, as in `(3 rows)`, `3 rows in set` or `[3 rows x 2 columns]`.
fn is_footer(line: &str) -> bool {
    let Some((count, rest)) = line.trim_start_matches(['(', '[']).split_once(" row") else { return false };
    count.parse::<usize>().is_ok()
        && [")", " in set", " x ", " affected"].iter().any(|end| rest.trim_start_matches('s').starts_with(end))
}

/// MATLAB prints a wide matrix in blocks, each under a line such as `Columns 1 through 3`.
fn is_block_heading(line: &str) -> bool {
    let words: Vec<&str> = line.trim().trim_end_matches(':').split(' ').take(5).collect();
    match words[..] {
        ["Column", number] | ["Columns", _, "through" | "and" | "to", number] => number.parse::<usize>().is_ok(),
        _ => false,
    }
}

/// The rows of the later blocks go to the ends of the first one's.
fn with_blocks_joined(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut first_block = Vec::new();
    let (mut blocks, mut row) = (0, 0);
    for (index, line) in text.lines().enumerate() {
        lines.push(String::new());
        if is_block_heading(line) {
            blocks += 1;
            row = 0;
        } else if !line.trim().is_empty() {
            if blocks <= 1 {
                first_block.push(index);
            }
            let joined = &mut lines[first_block.get(row).copied().unwrap_or(index)];
            joined.push(' ');
            joined.push_str(line);
            row += 1;
        }
    }
    lines.join("\n")
}

/// A row of a matrix in LaTeX.
fn without_tex(line: &str) -> &str {
    let bare = line.trim();
    let is_matrix = bare.ends_with("matrix}") || bare.contains("{array}");
    if is_matrix && (bare.starts_with("\\begin{") || bare.starts_with("\\end{")) {
        return "";
    }
    bare.strip_suffix("\\\\").unwrap_or(line)
}

/// Macaulay2 prints subscripts and exponents on lines of their own, without which different names would look alike.
fn refuse_scripts(text: &str) -> Result<(), ReadError> {
    let is_scripts = |line: &str| line.chars().all(|c| c.is_ascii_digit() || c == ' ' || c == ',');
    match filled_lines(text).find(|line| is_scripts(line.text)) {
        Some(line) => Err(ReadError::at(
            line.number,
            "Macaulay2 has put subscripts or exponents on this line; print it with toString",
        )),
        None => Ok(()),
    }
}
