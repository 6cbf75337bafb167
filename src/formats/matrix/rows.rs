//! Finding the rows of a printed matrix, and the words in each.

use crate::formats::filled_lines;
use crate::formats::lines::line_ends_in;

/// The entry that a word stands for, if it is a way to print 0 or 1.
pub(in crate::formats) fn truth(word: &str) -> Option<bool> {
    match word {
        "1" | "1." | "1.0" | "1L" | "TRUE" | "True" | "true" | "1*" => Some(true),
        "0" | "0." | "0.0" | "0L" | "FALSE" | "False" | "false" | "." | "⋅" => Some(false),
        // As NumPy and spreadsheets write them: `1.000e+00`.
        _ if word.contains(['.', '+']) => match word.parse::<f64>() {
            Ok(0.0) => Some(false),
            Ok(1.0) => Some(true),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn is_entry(word: &str) -> bool {
    truth(word).is_some()
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;|&[]{}()".contains(c)
}

/// Of the word that a text begins with.
fn word_length(text: &str) -> usize {
    if let Some(inside) = text.strip_prefix('"')
        && let Some(length) = inside.find('"')
    {
        return length + 2;
    }
    text.find(is_separator).unwrap_or(text.len())
}

/// The text of one row, or of a header.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub text: &'a str,
}

impl<'a> Row<'a> {
    /// Its entries and names. Quotes are left on, so that a quoted name is never taken for an entry.
    pub fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        let mut rest = self.text;
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(is_separator);
            if rest.is_empty() {
                return None;
            }
            let (word, after) = rest.split_at(word_length(rest));
            rest = after;
            Some(word)
        })
    }

    pub fn word_count(self) -> usize {
        self.words().count()
    }

    pub fn entry_count(self) -> usize {
        self.words().filter(|word| is_entry(word)).count()
    }

    pub fn has_only_entries(self) -> bool {
        self.words().all(is_entry)
    }

    /// The row's digits, if they are written with nothing between them.
    pub fn digits(self) -> Option<&'a str> {
        let mut words = self.words();
        let first = words.next()?;
        let is_binary = first.bytes().all(|byte| byte == b'0' || byte == b'1');
        if is_binary && words.next().is_none() { Some(first) } else { None }
    }

    /// Whether it is empty, or only a line of a table, such as Markdown has under a header.
    fn is_rule(self) -> bool {
        self.words().all(|word| word.bytes().all(|byte| byte == b'-' || byte == b':'))
    }
}

/// Every row of a text, with any header and any line that gives the size.
pub(super) fn rows(text: &str) -> Vec<Row<'_>> {
    let mut rows = bracketed_rows(text).unwrap_or_else(|| rows_by_line(text));
    rows.retain(|row| !row.is_rule());
    rows
}

fn rows_by_line(text: &str) -> Vec<Row<'_>> {
    let uncommented = filled_lines(text).filter(|line| !line.text.starts_with(['#', '%']));
    let mut rows: Vec<Row> = uncommented.map(|line| Row { line: line.number, text: line.text }).collect();
    if let Some(first) = rows.first_mut()
        && let Some((name, value)) = first.text.split_once('=')
        && !name.trim().contains(' ')
    {
        first.text = value;
    }
    if !rows.iter().any(|row| row.text.ends_with('|')) {
        return rows;
    }
    // Macaulay2 frames its rows, and says other things around them.
    let mut framed = Vec::new();
    for row in rows {
        if let Some((_, text)) = row.text.split_once('|') {
            framed.push(Row { text, ..row });
        }
    }
    framed
}

/// Rows in `[[…], […]]` or `[…; …]`, where a row may run over several lines.
fn bracketed_rows(text: &str) -> Option<Vec<Row<'_>>> {
    const OPENING: [char; 2] = ['[', '{'];
    const CLOSING: [char; 2] = [']', '}'];
    let start = text.find(OPENING)?;
    let inside = text.get(start + 1..text.rfind(CLOSING)?)?;
    let row_ends: &[char] = if inside.trim_start().starts_with(OPENING) {
        &CLOSING
    } else if inside.contains(';') && !inside.contains(OPENING) {
        &[';']
    } else {
        return None;
    };
    let mut rows = Vec::new();
    let mut line = 1 + line_ends_in(&text[..start]);
    for piece in inside.split(row_ends) {
        let first_entry = piece.find(char::is_alphanumeric).unwrap_or(0);
        rows.push(Row { line: line + line_ends_in(&piece[..first_entry]), text: piece });
        line += line_ends_in(piece);
    }
    Some(rows)
}

/// Drops a first line that gives the number of rows, once or twice.
pub(super) fn without_size<'a>(rows: &'a [Row<'a>]) -> &'a [Row<'a>] {
    let [first, rest @ ..] = rows else { return rows };
    let gives_size = first.word_count() <= 2 && first.words().all(|word| word == rest.len().to_string());
    // `1 1` over `0 1` is a matrix of two rows.
    let is_first_of_two = rest.len() == 1 && rest[0].word_count() > 1;
    if gives_size && !is_first_of_two { rest } else { rows }
}
