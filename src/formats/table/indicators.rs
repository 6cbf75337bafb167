//! Rows of numbers, of which one is below another if it is in every column.

use indexmap::IndexMap;

use super::{Row, header};
use crate::formats::{Draft, ReadError, ReadOptions, rule};
use crate::order::Element;
use crate::words::{counted, excerpt, listed};

/// An error quotes no more characters of a cell than this.
const MOST_QUOTED: usize = 20;
/// The note names no more columns than this.
const MOST_COLUMNS_NAMED: usize = 8;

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
    ["", "na", "n/a", "nan", "?", "-", "."].contains(&cell.to_lowercase().as_str())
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
    /// Whether the first column names the rows.
    is_named: bool,
}

impl<'a> Shape<'a> {
    fn of(rows: &'a [Row], options: &ReadOptions) -> Option<Self> {
        let top = rows.first()?;
        let has_header = options
            .header
            .unwrap_or(top.cell(0).is_empty() || top.cells[1..top.width()].iter().any(|cell| number(cell).is_none()));
        let (header, body) = if has_header { (Some(top), &rows[1..]) } else { (None, rows) };
        let is_called_a_name = has_header && (top.cell(0).is_empty() || header::is_column_name(top.cell(0)));
        Some(Self { header, body, is_named: is_called_a_name || !is_numeric(body, 0) })
    }
}

/// Whether it has rows with different names, and numbers in all other columns. Two columns need a header for that,
/// and rows without names do too, or they would be pairs.
pub(super) fn fits(rows: &[Row], options: &ReadOptions) -> bool {
    let Some(Shape { header, body, is_named }) = Shape::of(rows, options) else { return false };
    let width = rows[0].width();
    let has_words = !is_numeric(body, 0);
    let is_wide_enough = if header.is_some() { width > 2 || has_words } else { width > 2 && has_words };
    let names: std::collections::HashSet<&str> = body.iter().map(|row| row.cell(0)).collect();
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
    let Shape { header, body, is_named } = Shape::of(rows, options).ok_or_else(|| ReadError::whole("it is empty"))?;
    let top = &rows[0];
    let called =
        |names: &[String]| names.iter().map(|name| header::column_called(top, name)).collect::<Result<Vec<_>, _>>();
    let mut columns = called(&options.columns)?;
    columns.retain(|&column| column > 0 || !is_named);
    if columns.is_empty() {
        columns = (usize::from(is_named)..top.width()).collect();
    }
    let reversed = called(&options.reverse)?;
    for &column in &columns {
        refuse_unclear_commas(body, column)?;
    }

    // Equal rows become one element.
    let mut names_by_values: IndexMap<Vec<u64>, Vec<String>> = IndexMap::new();
    let mut seen = std::collections::HashSet::new();
    for (index, row) in body.iter().enumerate() {
        if row.width() > top.width() {
            let cause = format!(
                "this row has {}, under {}; separate the cells by semicolons if numbers have decimal commas",
                counted(row.width(), "cell"),
                counted(top.width(), "column")
            );
            return Err(ReadError::at(row.line, cause));
        }
        let name = if is_named { row.usable_cell(0)?.to_owned() } else { (index + 1).to_string() };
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

/// Beside `900`, the number `1,200` may be the larger or the smaller.
fn refuse_unclear_commas(body: &[Row], column: usize) -> Result<(), ReadError> {
    let could_be_thousands = |cell: &str| {
        let digits = cell.trim_matches(|c: char| !c.is_ascii_digit());
        digits
            .split_once(',')
            .is_some_and(|(before, after)| after.len() == 3 && before.len() <= 3 && !before.starts_with('0'))
    };
    let (with_commas, without): (Vec<&Row>, Vec<&Row>) = body.iter().partition(|row| row.cell(column).contains(','));
    match with_commas.first() {
        Some(row) if !without.is_empty() && with_commas.iter().all(|row| could_be_thousands(row.cell(column))) => {
            let cause = format!(
                "the comma in {} may mark thousands or decimals; write the number without it, or with a point",
                row.cell(column)
            );
            Err(ReadError::at(row.line, cause))
        }
        _ => Ok(()),
    }
}
