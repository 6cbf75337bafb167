//! Rows of numbers, of which one is below another if it is in every column.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::{ColumnUse, Row, header};
use crate::formats::{Draft, ReadError, ReadOptions, rule};
use crate::order::Element;
use crate::words::{counted, excerpt, listed};

/// An error quotes no more characters of a cell than this.
const MOST_QUOTED: usize = 20;
/// The note names no more columns than this.
const MOST_COLUMNS_NAMED: usize = 8;
/// What a last row is called that sums the others up, in lower case.
const SUMMARIES: &[&str] = &["total", "totals", "sum", "mean", "average", "summe", "gesamt"];

/// The value of a cell, with a decimal point or comma, and perhaps marks for thousands or a unit's sign.
pub(super) fn number(cell: &str) -> Option<f64> {
    let bare = cell.trim_matches(['%', '$', '€', '£', '¥', ' ']);
    if !bare.ends_with(|c: char| c.is_ascii_digit() || c == '.') {
        return None;
    }
    let mut digits: String =
        bare.replace('−', "-").chars().filter(|&c| !matches!(c, '\u{a0}' | '\u{202f}' | '\'' | '’')).collect();
    // Of two different marks the last is the decimal one, and a mark that is repeated never is.
    let is_repeated = |digits: &str, mark: char| digits.matches(mark).count() > 1;
    let in_threes = |digits: &str, mark: char| {
        digits.split(mark).skip(1).all(|group| group.split([',', '.']).next().is_some_and(|group| group.len() == 3))
    };
    for (mark, other) in [(',', '.'), ('.', ',')] {
        if (is_repeated(&digits, mark) || digits.find(mark).is_some_and(|at| digits[at..].contains(other)))
            && in_threes(&digits, mark)
        {
            digits.retain(|c| c != mark);
        }
    }
    digits.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite())
}

fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "nan", "?", "-", "."].contains(&cell.to_lowercase().as_str()) || is_bound(cell)
}

/// Whether it is like `<0.1`, which a laboratory writes for too little to measure.
pub(super) fn is_bound(cell: &str) -> bool {
    cell.strip_prefix(['<', '>', '≤', '≥']).is_some_and(|rest| number(rest).is_some())
}

/// Whether all but its first cell are different years, in order.
fn has_years(row: &Row) -> bool {
    let year = |cell: &String| cell.parse::<u16>().ok().filter(|year| (1800..2200).contains(year));
    let years: Option<Vec<u16>> = row.cells[1..row.width()].iter().map(year).collect();
    years.is_some_and(|years| years.is_sorted_by(|a, b| a < b) || years.is_sorted_by(|a, b| a > b))
}

/// Whether a column has numbers, and beside them only gaps.
pub(super) fn is_numeric(rows: &[Row], column: usize) -> bool {
    let mut cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell)).peekable();
    cells.peek().is_some() && cells.all(|cell| number(cell).is_some())
}

/// Where the names and the numbers are.
struct Shape<'a> {
    header: Option<&'a Row>,
    body: &'a [Row],
    /// The column that names the rows, if one does.
    names: Option<usize>,
}

impl<'a> Shape<'a> {
    fn of(rows: &'a [Row], options: &ReadOptions) -> Option<Self> {
        let top = rows.first()?;
        let has_header = options.header.unwrap_or_else(|| {
            top.cell(0).is_empty()
                || top.cells[1..top.width()].iter().any(|cell| number(cell).is_none() && !is_bound(cell))
                || (has_years(top) && rows.get(1).is_some_and(|second| !has_years(second)))
        });
        let (header, body) = if has_header { (Some(top), &rows[1..]) } else { (None, rows) };
        let is_called_a_name = has_header && (top.cell(0).is_empty() || header::is_column_name(top.cell(0)));
        // The names may come after a rank.
        let names =
            if is_called_a_name { Some(0) } else { (0..top.width().min(2)).find(|&column| !is_numeric(body, column)) };
        Some(Self { header, body, names })
    }
}

/// For a table that has columns of words too: those with numbers, if there are several, and the words are
/// no names of rows.
pub(super) fn among_words(rows: &[Row]) -> Option<Vec<usize>> {
    let Shape { header: Some(header), body, names: Some(names) } = Shape::of(rows, &ReadOptions::default())? else {
        return None;
    };
    let (numeric, worded): (Vec<usize>, Vec<usize>) =
        (names + 1..header.width()).partition(|&column| is_numeric(body, column));
    let own: HashSet<&str> = body.iter().map(|row| row.cell(names)).collect();
    let names_a_row = body.iter().any(|row| worded.iter().any(|&column| own.contains(row.cell(column))));
    let fits = numeric.len() > 1 && own.len() == body.len() && !names_a_row;
    fits.then_some(numeric)
}

/// Whether it has rows with different names, and numbers in all other columns. Two columns need a header for that,
/// and rows without names do too, or they would be pairs.
pub(super) fn fits(rows: &[Row], options: &ReadOptions) -> bool {
    let Some(Shape { header, body, names }) = Shape::of(rows, options) else { return false };
    let is_named = names.is_some();
    let width = rows[0].width();
    let has_words = !is_numeric(body, 0);
    let is_wide_enough = if header.is_some() { width > 2 || has_words } else { width > 2 && has_words };
    let names: HashSet<&str> = body.iter().map(|row| row.cell(0)).collect();
    // A number that is also the name of a row is the other end of a pair.
    let names_a_row = width == 2 && body.iter().any(|row| names.contains(row.cell(1)));
    body.len() > 1
        && width > 1
        && is_wide_enough
        && !names_a_row
        && (1..width).all(|column| is_numeric(body, column))
        && (!is_named || width > 2 || names.len() == body.len())
}

pub(super) fn read(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let Shape { header, mut body, names } = Shape::of(rows, options).ok_or_else(|| ReadError::whole("it is empty"))?;
    let top = &rows[0];
    if options.by.is_none() && matches!([top.cell(0), top.cell(1)], ["u", "v"] | ["i", "j"]) {
        let cause =
            "these look like edges with weights; --columns 1,2 reads them so, and --by dominance compares the rows";
        return Err(ReadError::at(top.line, cause).mended_by("Read them as pairs", "columns=1,2"));
    }
    let summary = body.last().filter(|last| SUMMARIES.contains(&last.cell(0).to_lowercase().as_str()));
    if summary.is_some() {
        body = &body[..body.len() - 1];
    }
    let called =
        |names: &[String]| names.iter().map(|name| header::column_called(top, name)).collect::<Result<Vec<_>, _>>();
    let mut columns = called(&options.columns)?;
    columns.retain(|&column| Some(column) != names);
    if columns.is_empty() {
        columns = among_words(rows).unwrap_or_else(|| (names.map_or(0, |column| column + 1)..top.width()).collect());
    }
    let reversed = called(&options.reverse)?;
    let has_commas = body.iter().any(|row| columns.iter().any(|&column| row.cell(column).contains(',')));
    for &column in columns.iter().filter(|_| has_commas) {
        refuse_unclear_marks(body, column, ',', "comma")?;
        refuse_unclear_marks(body, column, '.', "point")?;
    }

    // Equal rows become one element.
    let mut names_by_values: IndexMap<Vec<u64>, Vec<String>> = IndexMap::new();
    let mut seen = HashSet::new();
    for (index, row) in body.iter().enumerate() {
        if row.width() > top.width() {
            let cause = format!(
                "this row has {}, under {}; separate the cells by semicolons if numbers have decimal commas",
                counted(row.width(), "cell"),
                counted(top.width(), "column")
            );
            return Err(ReadError::at(row.line, cause));
        }
        let name = match names {
            Some(column) => row.usable_cell(column)?.to_owned(),
            None => (index + 1).to_string(),
        };
        if name.is_empty() || !seen.insert(name.clone()) {
            return Err(ReadError::at(
                row.line,
                "each row of indicators needs a name of its own; --columns chooses the two ends of pairs",
            ));
        }
        let mut values = Vec::new();
        for &column in &columns {
            let cell = row.usable_cell(column)?;
            let value = number(cell).ok_or_else(|| {
                let cause = format!(
                    "this row holds \"{}\" in column {}, which is no number; --columns chooses the others",
                    excerpt(cell, MOST_QUOTED),
                    column + 1
                );
                ReadError::at(row.line, cause)
            })?;
            // Adding zero makes the two zeros one.
            values.push((if reversed.contains(&column) { -value } else { value } + 0.0).to_bits());
        }
        names_by_values.entry(values).or_default().push(name);
    }

    let title = |&column: &usize| {
        let name = header.map_or_else(|| format!("column {}", column + 1), |header| header.cell(column).to_owned());
        if reversed.contains(&column) { format!("{name} (reversed)") } else { name }
    };
    let mut draft = Draft::new(format!(
        "rows under dominance in {}, larger on top",
        listed(columns.iter().map(title), ", ", MOST_COLUMNS_NAMED)
    ));
    draft.doubt();
    if let Some(summary) = summary {
        draft.remark(format!("left out line {}, as a summary", summary.line));
    }
    match header {
        Some(header) => {
            if columns.len() + usize::from(names.is_some()) < header.width() {
                draft.remark("left out the other columns");
            }
            let can_be_chosen = |column: usize| Some(column) != names && is_numeric(body, column);
            let name =
                |column: usize| if can_be_chosen(column) { header.cell(column).to_owned() } else { String::new() };
            draft.choices.columns = (0..header.width()).map(name).collect();
            draft.choices.used = ColumnUse::Indicators { compared: columns, reversed };
        }
        None => draft.offer("First row is a header", "header=yes"),
    }
    if names_by_values.len() < body.len() {
        draft.remark("made equal rows one element");
    }
    let mut values: Vec<Vec<f64>> = Vec::new();
    for (bits, names) in names_by_values {
        draft.builder.fresh_element(&names.join(" = "))?;
        values.push(bits.into_iter().map(f64::from_bits).collect());
    }
    let mut bottom_up: Vec<Element> = (0..values.len()).map(Element::new).collect();
    bottom_up.sort_by(|&a, &b| values[a].partial_cmp(&values[b]).unwrap_or(std::cmp::Ordering::Equal));
    rule::relate_by(&mut draft, &bottom_up, |lower, upper| {
        values[lower].iter().zip(&values[upper]).all(|(a, b)| a <= b)
    })?;
    Ok(draft)
}

/// Beside `900`, the number `1,200` may be the larger or the smaller. So may `1.200`, in a table with decimal commas.
fn refuse_unclear_marks(body: &[Row], column: usize, mark: char, called: &str) -> Result<(), ReadError> {
    let could_be_thousands = |cell: &str| {
        let digits = cell.trim_matches(|c: char| !c.is_ascii_digit());
        digits
            .split_once(mark)
            .is_some_and(|(before, after)| after.len() == 3 && before.len() <= 3 && !before.starts_with('0'))
    };
    let (with_marks, without): (Vec<&Row>, Vec<&Row>) = body.iter().partition(|row| row.cell(column).contains(mark));
    match with_marks.first() {
        Some(row) if !without.is_empty() && with_marks.iter().all(|row| could_be_thousands(row.cell(column))) => {
            let cause = format!(
                "the {called} in {} may mark thousands or decimals; write thousands without it, or decimals with one more digit",
                row.cell(column)
            );
            Err(ReadError::at(row.line, cause))
        }
        _ => Ok(()),
    }
}
