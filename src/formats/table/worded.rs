//! Tables whose cells are words: a context whose columns are scaled nominally, or the joins or meets of a lattice.

use std::collections::{HashMap, HashSet};

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::marks::{Legend, is_mark};
use super::{Row, indicators};
use crate::formats::{Draft, ReadError, ReadOptions, Square};
use crate::order::Context;

/// The corners of a table of meets, in lower case.
const MEETS: [&str; 7] = ["∧", "^", "⊓", "∩", "meet", "inf", "gcd"];

/// For a header of three columns or more, over rows that are not all marks.
pub(super) fn read(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let [header, body @ ..] = rows else { return Err(ReadError::whole("it is empty")) };
    if let Some(wide) = body.iter().find(|row| row.width() > header.width()) {
        return Err(ReadError::at(
            wide.line,
            "this row has more cells than the first; quote a name that holds the separator",
        ));
    }
    if has_same_names(rows) && options.square != Some(Square::Context) {
        return read_operation(header, body);
    }
    if options.square != Some(Square::Context) {
        refuse_other_tables(header, body)?;
    }
    let mut attributes = IndexSet::new();
    let mut crosses = vec![FixedBitSet::new(); body.len()];
    for column in 1..header.width() {
        let cells = || body.iter().map(|row| row.cell(column));
        let legend = cells().all(is_mark).then(|| Legend::of(cells()));
        for (row, crosses) in body.iter().zip(&mut crosses) {
            let cell = row.usable_cell(column)?;
            let (name, holds) = match legend {
                Some(legend) => (header.cell(column).to_owned(), legend.truth(cell) == Some(true)),
                None if cell.is_empty() => continue,
                None => (format!("{}: {cell}", header.cell(column)), true),
            };
            let (attribute, _) = attributes.insert_full(name);
            if holds {
                crosses.grow_and_insert(attribute);
            }
        }
    }
    let objects = body.iter().map(|row| row.usable_cell(0).map(str::to_owned)).collect::<Result<_, _>>()?;
    let context = Context { objects, attributes: attributes.into_iter().collect(), rows: crosses };
    let mut draft = Draft::of_context(context, "a formal context");
    draft.remark("made each word of a column an attribute");
    draft.choices.columns = header.cells[..header.width()].to_vec();
    draft.doubt();
    Ok(draft)
}

/// Whether the rows are called as the columns are.
pub(super) fn has_same_names(rows: &[Row]) -> bool {
    let [header, body @ ..] = rows else { return false };
    let columns: HashSet<&str> = (1..header.width()).map(|column| header.cell(column)).collect();
    body.len() > 1 && body.len() == columns.len() && body.iter().all(|row| columns.contains(row.cell(0)))
}

/// Any table at all could be scaled, so one must look like objects with their properties.
fn refuse_other_tables(header: &Row, body: &[Row]) -> Result<(), ReadError> {
    let values =
        |column: usize| body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>();
    let names = values(0);
    let columns = 1..header.width();
    let has_numbers =
        |column: usize| indicators::is_numeric(body, column) && !body.iter().all(|row| is_mark(row.cell(column)));
    let looks_like = if body.len() < 2 {
        if header.cells[..header.width()].iter().all(|cell| cell.parse::<u128>().is_ok()) {
            return Err(crate::formats::rule::numbers_alone(header.line));
        }
        "a list of names, which gives no relation"
    } else if names.len() < body.len() || columns.clone().any(|column| !values(column).is_disjoint(&names)) {
        "pairs with further cells"
    } else if columns
        .clone()
        .any(|column| values(column).contains(header.cell(column)) || header.cell(column).is_empty())
    {
        "a table without a header"
    } else if columns.clone().any(has_numbers) {
        "a table of both words and numbers"
    } else if columns.clone().all(|column| values(column).len() == body.len()) {
        "a table in which no two rows have anything in common"
    } else {
        return Ok(());
    };
    let cause = format!(
        "this row has {} cells, where a pair has 2, and it looks like {looks_like}; --columns chooses the ends of pairs or the numbers to compare, and --square context makes each value an attribute",
        header.width()
    );
    Err(ReadError::at(header.line, cause).mended_by("Read it as a context", "square=context"))
}

/// A table of joins, or of meets if its corner says so.
fn read_operation(header: &Row, body: &[Row]) -> Result<Draft, ReadError> {
    let is_meet = MEETS.contains(&header.cell(0).to_lowercase().as_str());
    let mut draft = Draft::new(if is_meet { "a table of meets" } else { "a table of joins" });
    draft.doubt();
    let column_of: HashMap<&str, usize> = (1..header.width()).map(|column| (header.cell(column), column)).collect();
    let row_of: HashMap<&str, &Row> = body.iter().map(|row| (row.cell(0), row)).collect();
    let result = |one: &str, other: &str| Some(row_of.get(one)?.cell(*column_of.get(other)?));
    for row in body {
        let own = row.cell(0);
        draft.element(own)?;
        for other in (1..header.width()).map(|column| header.cell(column)) {
            let found = result(own, other)
                .filter(|&found| result(other, own) == Some(found) && result(own, found) == Some(found));
            let Some(found) = found.filter(|&found| own != other || found == own) else {
                let cause = "the rows and columns have the same names, but this row holds neither 0 and 1 nor a lattice's joins or meets";
                return Err(ReadError::at(row.line, cause));
            };
            if found == other && own != other {
                let (lower, upper) = if is_meet { (other, own) } else { (own, other) };
                draft.relate_ids(lower, upper, row.line)?;
            }
        }
    }
    Ok(draft)
}
