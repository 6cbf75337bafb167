//! The rows of a CSV or a TSV.

use super::header::is_usual_header;
use super::{Row, without_margin};
use crate::formats::lines::line_ends_in;
use crate::formats::{ReadError, filled_lines, relations};
use crate::order::limits;

/// The later wins a tie. A comma is the likeliest to be part of a name.
const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// Any run of spaces, as in a printed table. It is tried last.
pub(super) const SPACES: u8 = b' ';
const BAR: u8 = b'|';
/// Enough to tell the delimiter, and what kind of table it is.
const SAMPLE_ROWS: usize = 60;
/// A header comes within this many lines, which leaves room for a title.
const HEADER_LINES: usize = 3;
/// Excel takes the delimiter from a first line that begins so.
const DECLARATION: &str = "sep=";

/// How much of a text to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// Only the first rows, and forgivingly.
    Sample,
    Whole,
}

/// The separator of the header, or the one that is declared, or else the one that most lines have outside quotes.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line)).take(SAMPLE_ROWS).collect();
    let ruled: Vec<&str> = lines.iter().copied().filter(|line| !is_rule(line)).collect();
    let all_have_bars = !ruled.is_empty() && ruled.iter().all(|line| line.contains(['|', '│']));
    if all_have_bars && (ruled.len() < lines.len() || ruled.iter().all(|line| line.trim_end().ends_with(['|', '│'])))
    {
        return Some(BAR);
    }
    // A header settles it, whatever the names below it hold.
    for delimiter in DELIMITERS {
        if lines.iter().take(HEADER_LINES).any(|line| is_header_with(line, delimiter)) {
            return Some(delimiter);
        }
    }
    if let Some(declared) = lines.first()?.strip_prefix(DECLARATION)
        && let [delimiter] = *declared.as_bytes()
    {
        return Some(delimiter);
    }
    let lines_with = |delimiter: u8| lines.iter().filter(|line| has_outside_quotes(line, delimiter)).count();
    let commonest = DELIMITERS.into_iter().max_by_key(|&delimiter| lines_with(delimiter))?;
    // Names such as `12|3` have bars too, and then a space parts the two of a pair.
    let has_bare_space = |line: &&str| line.split('|').any(|cell| cell.trim().contains(' '));
    let bars = |line: &str| line.matches('|').count();
    let is_parted_by_bars =
        all_have_bars && ruled.iter().all(|line| bars(line) == bars(ruled[0])) && !ruled.iter().all(has_bare_space);
    Some(if is_parted_by_bars && lines_with(commonest) < lines.len() {
        BAR
    } else if lines_with(commonest) > 0 {
        commonest
    } else {
        SPACES
    })
}

fn is_header_with(line: &str, delimiter: u8) -> bool {
    let cells = line.split(char::from(delimiter)).map(str::to_owned).collect();
    line.contains(char::from(delimiter)) && is_usual_header(&Row { line: 0, cells })
}

fn has_outside_quotes(line: &str, delimiter: u8) -> bool {
    line.split('"').step_by(2).any(|outside| outside.contains(char::from(delimiter)))
}

/// Whether it is a line drawn across a table.
fn is_rule(line: &str) -> bool {
    (line.contains("--") || line.contains(['─', '═']) || line.contains("=="))
        && line.chars().all(|c| "-=+|: ".contains(c) || ('─'..='╿').contains(&c))
}

/// The rows of a table that is ruled with bars, or aligned with spaces.
fn printed_rows(text: &str, delimiter: u8, extent: Extent) -> Result<Vec<Row>, ReadError> {
    let lines = filled_lines(text).filter(|line| !is_comment(line.text) && !is_rule(line.text));
    let mut rows = Vec::new();
    for line in lines.take(if extent == Extent::Sample { SAMPLE_ROWS } else { usize::MAX }) {
        let cells = match delimiter {
            BAR => line
                .text
                .split(['|', '│'])
                .map(|cell| cell.trim().trim_matches('`').trim_start_matches("**").trim_end_matches("**").to_owned())
                .collect(),
            _ if relations::has_sign(line.text) => {
                return Err(ReadError::at(line.number, "this row holds a sign; put the name in quotes"));
            }
            _ => relations::names(line.text).map_err(|cause| ReadError::at(line.number, cause))?,
        };
        rows.extend(Some(Row { line: line.number, cells }).filter(|row| row.width() > 0));
        limits::check_size(0.0, rows.len() as f64)?;
    }
    // R and pandas print nothing over the names of the rows.
    if let [header, body @ ..] = &mut rows[..]
        && delimiter == SPACES
        && !body.is_empty()
        && body.iter().all(|row| row.width() == header.width() + 1)
    {
        header.cells.insert(0, String::new());
    }
    Ok(without_margin(rows))
}

fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.trim_end() == "#"
}

/// The rows that hold anything, without comments and the declaration.
pub(super) fn rows(text: &str, delimiter: u8, extent: Extent) -> Result<Vec<Row>, ReadError> {
    if delimiter == BAR || delimiter == SPACES {
        return printed_rows(text, delimiter, extent);
    }
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut rows = Vec::new();
    // The reader skips empty lines in silence, so lines are counted here, up to this offset.
    let mut offset = 0;
    let mut line = 1;
    while reader.read_record(&mut record).map_err(|error| ReadError::at(line, error))? {
        let end = reader.position().byte() as usize;
        let consumed = &text[offset..end];
        let written = consumed.trim_start_matches('\n');
        let empty_lines = consumed.len() - written.len();
        let row = Row { line: line + empty_lines, cells: record.iter().map(tidied).collect() };
        line += line_ends_in(consumed);
        offset = end;

        // An open quote swallows the rest of the text, and the reader does not mind.
        if extent == Extent::Whole && end == text.len() && has_open_quote(written, delimiter) {
            return Err(ReadError::at(row.line, "a quote is never closed"));
        }
        let is_declaration = rows.is_empty() && written.starts_with(DECLARATION);
        if row.width() == 0 || is_comment(written) || is_declaration {
            continue;
        }
        limits::check_size(0.0, rows.len() as f64)?;
        rows.push(row);
        if extent == Extent::Sample && rows.len() == SAMPLE_ROWS {
            break;
        }
    }
    Ok(without_margin(rows))
}

fn has_open_quote(record: &str, delimiter: u8) -> bool {
    let has_odd_quotes = record.matches('"').count() % 2 == 1;
    has_odd_quotes && record.split(char::from(delimiter)).any(|cell| cell.starts_with('"'))
}

/// Trims a cell. The reader leaves the quotes on one that has a space before them.
fn tidied(cell: &str) -> String {
    if cell.starts_with(' ')
        && let Some(opened) = cell.trim().strip_prefix('"')
        && let Some(inside) = opened.strip_suffix('"')
    {
        return inside.trim().to_owned();
    }
    cell.trim().to_owned()
}
