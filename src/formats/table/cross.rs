//! Tables of crosses, which are matrices or formal contexts.

use std::collections::{HashMap, HashSet};

use super::Row;
use crate::formats::{Draft, ReadError, ReadOptions, Square, contexts, matrix};
use crate::order::{Context, Element};
use crate::words::{counted, excerpt};

fn mark(cell: &str) -> Option<bool> {
    matrix::truth(cell).or(match cell.to_lowercase().as_str() {
        "x" | "х" | "×" | "✓" | "✔" | "✗" | "*" | "+" | "yes" | "y" | "t" | "true" | "ja" | "wahr" | "oui" | "vrai"
        | "1,0" => Some(true),
        "" | "-" | "no" | "n" | "f" | "false" | "nein" | "falsch" | "non" | "faux" | "0,0" => Some(false),
        _ => None,
    })
}

fn marks_in(rows: &[Row]) -> impl Iterator<Item = bool> {
    rows.iter().skip(1).flat_map(|row| row.cells.iter().skip(1)).map(|cell| mark(cell).is_some())
}

pub(super) fn has_some_marks(rows: &[Row]) -> bool {
    2 * marks_in(rows).filter(|&is_mark| is_mark).count() > marks_in(rows).count() && rows[0].width() > 2
}

/// Whether it has no names at all.
pub(super) fn is_bare(rows: &[Row]) -> bool {
    let is_digit = |cell: &String| matrix::truth(cell).is_some();
    rows.iter().all(|row| row.cells[..row.width()].iter().all(is_digit))
}

/// With two columns it must have an empty corner or be square, or `a,x` would be a cross.
pub(super) fn is_cross_table(rows: &[Row]) -> bool {
    let [header, first, ..] = rows else { return false };
    let only_marks = |row: &Row| row.cells.iter().all(|cell| matrix::truth(cell).is_some());
    let shaped = header.width() > 2
        || header.cell(0).is_empty()
        || first.cells.len() > 2 && first.width() > 2
        || rows.len() == 3 && rows[1..].iter().all(only_marks);
    shaped && header.width() > 1 && marks_in(rows).all(|is_mark| is_mark) && marks_in(rows).next().is_some()
}

/// A context, with the line of each row.
#[derive(Default)]
pub(in crate::formats) struct CrossTable {
    pub context: Context,
    pub lines: Vec<usize>,
}

pub(super) fn read(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let numbered = |count: usize| (1..=count).map(|i| i.to_string()).collect::<Vec<_>>();
    let header = rows.first().ok_or_else(|| ReadError::whole("it is empty"))?;
    let body = &rows[usize::from(!is_bare(rows))..];
    let widest = body.iter().map(Row::width).max().unwrap_or(0);
    // Numbers can name rows too, but then they are not all 0 or 1, or the corner is empty.
    let unnamed_rows = !header.cell(0).is_empty()
        && widest <= header.width()
        && body.iter().all(|row| matrix::truth(row.cell(0)).is_some());
    let has_corner = !unnamed_rows && (widest <= header.width() || header.cell(0).is_empty());
    let attributes = if is_bare(rows) {
        numbered(header.width())
    } else {
        header.cells[usize::from(has_corner)..header.width()].to_vec()
    };
    if let Some(blank) = attributes.iter().position(String::is_empty) {
        return Err(ReadError::at(
            header.line,
            format!("column {} of the header has no name", blank + 1 + usize::from(has_corner)),
        ));
    }

    // Where absence is written out, a short row has lost something.
    let spelt_out =
        body.iter().any(|row| row.cells.iter().skip(1).any(|cell| matrix::truth(cell) == Some(false) && cell != "."));
    let mut table = CrossTable { context: Context { attributes, ..Context::default() }, lines: Vec::new() };
    for row in body {
        let (values, expected) = (&row.cells[usize::from(!unnamed_rows)..row.width()], table.context.attributes.len());
        if values.len() > expected || (spelt_out && row.cells.len() - usize::from(!unnamed_rows) < expected) {
            return Err(ReadError::at(
                row.line,
                format!("this row has {}, under {}", counted(values.len(), "value"), counted(expected, "column")),
            ));
        }
        let crossed = |cell: &String| {
            mark(cell).ok_or_else(|| {
                ReadError::at(
                    row.line,
                    format!("this row holds \"{}\", which is neither a cross nor empty", excerpt(cell, 20)),
                )
            })
        };
        let crosses: Vec<bool> = values.iter().map(crossed).collect::<Result<_, _>>()?;
        table.context.rows.push((0..crosses.len()).filter(|&column| crosses[column]).collect());
        table.context.objects.push(row.cell(0).to_owned());
        table.lines.push(row.line);
    }
    // A header in capitals still names the same elements.
    let by_case: HashMap<String, &String> =
        table.context.objects.iter().map(|name| (name.to_lowercase(), name)).collect();
    let matched: Option<Vec<String>> =
        table.context.attributes.iter().map(|name| by_case.get(&name.to_lowercase()).map(|&own| own.clone())).collect();
    if let Some(matched) = matched.filter(|matched| by_case.len() == body.len() && matched.len() == body.len()) {
        table.context.attributes = matched;
    }
    if unnamed_rows {
        let square = body.len() == table.context.attributes.len();
        table.context.objects = if square { table.context.attributes.clone() } else { numbered(body.len()) };
    }
    Ok(table)
}

impl CrossTable {
    /// Whether the rows and the columns have the same names, each once.
    pub fn is_square(&self) -> bool {
        let Context { objects, attributes, .. } = &self.context;
        let names: HashSet<&String> = attributes.iter().collect();
        names.len() == attributes.len()
            && objects.len() == attributes.len()
            && objects.iter().collect::<HashSet<_>>() == names
    }

    pub fn into_draft(self, options: &ReadOptions) -> Result<Draft, ReadError> {
        if !self.is_square() || options.square == Some(Square::Context) {
            if options.square == Some(Square::Matrix) {
                return Err(ReadError::at(
                    self.lines.first().copied().unwrap_or(1),
                    "the rows and the columns of a matrix must have the same names",
                ));
            }
            let mut draft = contexts::draft(&self.context, "a formal context")?;
            draft.alternatives.extend(self.is_square().then_some(("Read as a matrix", "square=matrix")));
            return Ok(draft);
        }
        let mut draft = Draft::new("a matrix, each row below its columns");
        draft.alternatives.push(("Read as a context", "square=context"));
        self.context.attributes.iter().try_for_each(|name| draft.element(name).map(drop))?;
        for ((name, row), &line) in self.context.objects.iter().zip(&self.context.rows).zip(&self.lines) {
            let lower = draft.element(name)?;
            row.ones()
                .map(Element::new)
                .filter(|&upper| upper != lower)
                .try_for_each(|upper| draft.relate(lower, upper, line))?;
        }
        Ok(draft)
    }
}
