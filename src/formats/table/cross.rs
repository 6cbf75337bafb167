//! Tables of crosses, which are matrices or formal contexts.

use std::collections::{HashMap, HashSet};

use fixedbitset::FixedBitSet;

use super::Row;
use super::marks::{Legend, is_mark};
use crate::formats::draft::look_of;
use crate::formats::{Draft, ReadError, ReadOptions, Square, matrix};
use crate::order::{Context, Element};
use crate::words::{counted, excerpt};

/// An error quotes no more characters of a cell than this.
const MOST_QUOTED: usize = 20;

fn is_matrix_entry(cell: &str) -> bool {
    matrix::truth(cell).is_some()
}

/// The cells that are neither in the first row nor in the first column.
pub(super) fn inner_cells(rows: &[Row]) -> impl Iterator<Item = &String> {
    rows.iter().skip(1).flat_map(|row| row.cells.iter().skip(1))
}

/// Whether it has more than two columns, and is a table of marks but for a few faults. A column of words is no fault.
pub(super) fn is_mostly_cross_table(rows: &[Row]) -> bool {
    let [header, body @ ..] = rows else { return false };
    let is_of_marks = |column: usize| {
        let cells = body.iter().map(|row| row.cell(column));
        let is_filled_mark = |cell: &str| !cell.is_empty() && is_mark(cell);
        cells.clone().all(is_mark)
            || (cells.clone().any(is_filled_mark) && 2 * cells.filter(|cell| is_mark(cell)).count() > body.len())
    };
    header.width() > 2 && !body.is_empty() && (1..header.width()).all(is_of_marks)
}

/// Whether it has no names at all.
pub(super) fn is_bare(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.cells[..row.width()].iter().all(|cell| is_matrix_entry(cell)))
}

/// Whether it has crosses or blanks in all its inner cells, and a shape that a list of pairs does not have.
pub(super) fn is_cross_table(rows: &[Row]) -> bool {
    let [header, first, ..] = rows else { return false };
    // With two columns it must have an empty corner or be square, or `a,x` would be a cross.
    let is_wide = header.width() > 2 || first.width() > 2;
    let has_empty_corner = header.cell(0).is_empty();
    let is_two_by_two =
        rows.len() == 3 && rows[1..].iter().flat_map(|row| &row.cells).all(|cell| is_matrix_entry(cell));
    if header.width() < 2 || !(is_wide || has_empty_corner || is_two_by_two) {
        return false;
    }
    inner_cells(rows).next().is_some() && inner_cells(rows).all(|cell| is_mark(cell))
}

/// A context, with the line of each row.
#[derive(Default)]
pub(in crate::formats) struct CrossTable {
    pub context: Context,
    pub lines: Vec<usize>,
}

/// How the rows under the header are written.
struct RowForm {
    /// Whether the first cell is the row's name.
    is_named: bool,
    /// Whether blanks are written out, so that a short row has lost something.
    spells_out_blanks: bool,
    legend: Legend,
}

impl RowForm {
    fn of(header: &Row, body: &[Row]) -> Self {
        // Numbers can name rows too, but then they are not all 0 or 1, or the corner is empty.
        // So can x and y, but then none is blank or comes twice.
        let firsts: HashSet<&str> = body.iter().map(|row| row.cell(0)).collect();
        let are_marks = firsts.iter().all(|cell| is_mark(cell)) && (firsts.contains("") || firsts.len() < body.len());
        let has_names = !are_marks && !firsts.iter().all(|cell| is_matrix_entry(cell));
        let is_named = header.cell(0).is_empty() || is_wider(body, header) || has_names;
        let is_written_blank = |cell: &String| matrix::truth(cell) == Some(false) && cell != ".";
        let spells_out_blanks = body.iter().any(|row| row.cells.iter().skip(1).any(is_written_blank));
        let legend = Legend::of(body.iter().flat_map(|row| (1..header.width()).map(|column| row.cell(column))));
        Self { is_named, spells_out_blanks, legend }
    }

    /// The columns in which a row has a cross.
    fn crosses(&self, row: &Row, column_count: usize) -> Result<FixedBitSet, ReadError> {
        let first = if self.is_named { 1 } else { 0 };
        let values = &row.cells[first..row.width()];
        let is_cut_short = self.spells_out_blanks && row.cells.len() - first < column_count;
        if values.len() > column_count || is_cut_short {
            let (found, expected) = (counted(values.len(), "value"), counted(column_count, "column"));
            return Err(ReadError::at(row.line, format!("this row has {found}, under {expected}")));
        }
        let mut crosses = FixedBitSet::new();
        for (column, cell) in values.iter().enumerate() {
            let Some(is_cross) = self.legend.truth(cell) else {
                let stray = excerpt(cell, MOST_QUOTED);
                let cause = format!("this row holds \"{stray}\", which is neither a cross nor empty");
                return Err(ReadError::at(row.line, cause));
            };
            if is_cross {
                crosses.grow_and_insert(column);
            }
        }
        Ok(crosses)
    }
}

fn is_wider(body: &[Row], header: &Row) -> bool {
    body.iter().any(|row| row.width() > header.width())
}

fn numbers_up_to(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

pub(super) fn read(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let header = rows.first().ok_or_else(|| ReadError::whole("it is empty"))?;
    let has_header = !is_bare(rows);
    let body = if has_header { &rows[1..] } else { rows };
    let form = RowForm::of(header, body);
    let attributes = if has_header { column_names(header, body, &form)? } else { numbers_up_to(header.width()) };

    let mut context = Context { attributes, ..Context::default() };
    for row in rows {
        for column in 0..row.width() {
            row.usable_cell(column)?;
        }
    }
    for row in body {
        context.rows.push(form.crosses(row, context.attributes.len())?);
        context.objects.push(row.cell(0).to_owned());
    }
    if let Some(respelt) = columns_spelt_as_rows(&context) {
        context.attributes = respelt;
    }
    if !form.is_named {
        let is_square = body.len() == context.attributes.len();
        context.objects = if is_square { context.attributes.clone() } else { numbers_up_to(body.len()) };
    }
    Ok(CrossTable { context, lines: body.iter().map(|row| row.line).collect() })
}

fn column_names(header: &Row, body: &[Row], form: &RowForm) -> Result<Vec<String>, ReadError> {
    // R leaves out the cell over the names of the rows, so that its header is one short.
    let has_corner = form.is_named && (header.cell(0).is_empty() || !is_wider(body, header));
    let first = if has_corner { 1 } else { 0 };
    let names = &header.cells[first..header.width()];
    if let Some(blank) = names.iter().position(String::is_empty) {
        return Err(ReadError::at(header.line, format!("column {} of the header has no name", first + blank + 1)));
    }
    Ok(names.to_vec())
}

/// A header in capitals still names the same elements, and so does R's `V1` or `X1` over a row called `1`. This gives it
/// the rows' spelling, if it differs only so.
fn columns_spelt_as_rows(context: &Context) -> Option<Vec<String>> {
    let is_numbered_by_r = |(column, row): (&String, &String)| column.strip_prefix(['V', 'X']) == Some(row);
    if context.attributes.len() == context.objects.len()
        && context.attributes.iter().zip(&context.objects).all(is_numbered_by_r)
    {
        return Some(context.objects.clone());
    }
    let by_lowercase: HashMap<String, &String> =
        context.objects.iter().map(|name| (look_of(name).to_lowercase(), name)).collect();
    let size = context.objects.len();
    if by_lowercase.len() != size || context.attributes.len() != size {
        return None;
    }
    context
        .attributes
        .iter()
        .map(|name| by_lowercase.get(&look_of(name).to_lowercase()).map(|&own| own.clone()))
        .collect()
}

impl CrossTable {
    /// Whether the rows and the columns have the same names, each once.
    fn is_square(&self) -> bool {
        let Context { objects, attributes, .. } = &self.context;
        let names: HashSet<&String> = attributes.iter().collect();
        names.len() == attributes.len()
            && objects.len() == attributes.len()
            && objects.iter().collect::<HashSet<_>>() == names
    }

    /// A square table is a matrix and any other a context, unless the options say otherwise.
    pub fn into_draft(self, options: &ReadOptions) -> Result<Draft, ReadError> {
        let is_square = self.is_square();
        if is_square && options.square != Some(Square::Context) {
            return self.draft_as_matrix();
        }
        if options.square == Some(Square::Matrix) {
            let line = self.lines.first().copied().unwrap_or(1);
            return Err(ReadError::at(line, "the rows and the columns of a matrix must have the same names"));
        }
        let mut draft = Draft::of_context(self.context, "a formal context");
        if is_square {
            draft.offer("Read as a matrix", "square=matrix");
        }
        Ok(draft)
    }

    fn draft_as_matrix(&self) -> Result<Draft, ReadError> {
        let mut draft = Draft::new("a matrix, each row below its columns");
        draft.offer("Read as a context", "square=context");
        // The columns come first, so that each one's index is that of its element.
        for name in &self.context.attributes {
            draft.element(name)?;
        }
        for (index, name) in self.context.objects.iter().enumerate() {
            let lower = draft.element(name)?;
            for upper in self.context.rows[index].ones().map(Element::new) {
                if upper != lower {
                    draft.relate(lower, upper, self.lines[index])?;
                }
            }
        }
        Ok(draft)
    }
}
