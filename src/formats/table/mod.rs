//! Spreadsheets: two columns of pairs, a matrix with names, or a formal context.

mod cells;
mod cross;
mod pairs;

pub(super) use cells::is_workbook;
pub(super) use cross::CrossTable;
pub(super) use pairs::write;

use super::{Draft, ReadError, ReadOptions, matrix, relations};

/// A row that holds something, with its cells trimmed.
#[derive(Debug, Clone)]
struct Row {
    line: usize,
    cells: Vec<String>,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The columns up to its last cell that is not empty.
    fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// How many rows at the top have only a first cell, with something wider after them.
fn lone_rows(rows: &[Row]) -> usize {
    rows.iter().position(|row| row.width() > 1).unwrap_or(0)
}

pub(super) fn recognises(text: &str) -> bool {
    let Some(delimiter) = cells::delimiter(text) else { return false };
    let rows = cells::of_text(text, delimiter, 60).unwrap_or_default();
    let body = &rows[lone_rows(&rows)..];
    if body.first().is_some_and(pairs::is_usual_header) || (cross::is_cross_table(body) && !cross::is_bare(body)) {
        return true;
    }
    // Commas inside brackets belong to names, which only the reader of relations knows.
    let balanced = |cell: &String| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count();
    let has_quotes = text.contains('"');
    body.iter().any(|row| row.width() > 1)
        && (has_quotes || rows.iter().flat_map(|row| &row.cells).all(balanced))
        && !relations::has_sign(text)
        && !matrix::recognises(text)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    interpret(&cells::of_text(text, cells::delimiter(text).unwrap_or(b','), usize::MAX)?, options)
}

pub(super) fn read_workbook(bytes: &[u8], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (rows, remark) = cells::of_workbook(bytes)?;
    let mut draft = interpret(&rows, options)?;
    remark.into_iter().for_each(|remark| draft.remark(remark));
    Ok(draft)
}

fn interpret(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (titles, body) = rows.split_at(lone_rows(rows));
    let named_pairs = body.first().is_some_and(pairs::is_usual_header) && !cross::is_cross_table(body);
    let is_wide = body.iter().any(|row| row.width() > 2);
    if options.square.is_none()
        && (named_pairs || !(cross::is_cross_table(body) || is_wide && cross::has_some_marks(body)))
    {
        return pairs::read(rows, options);
    }
    let mut draft = cross::read(body)?.into_draft(options)?;
    titles.first().into_iter().for_each(|title| draft.remark(format!("took line {} as a title", title.line)));
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, holds_with, refusal};

    #[test]
    fn pairs_are_the_same_however_they_were_saved() {
        for text in [
            "a,b\na,c",
            "from;to\r\na; b \r\n;\r\n\r\n\"a\";c",
            "My plan, 2026\t\n\nSource\tTarget\na\tb\na\tc\n",
            "My plan\na,b\na,c",
            "sep=;\nlower;upper\na;b\na;c",
            ",,\n,child,parent\n,a,b\n,a,c",
            "upper,lower\nb,a\nc,a",
            "source,target,weight\na,b,1\na,c,1",
            "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"a\",\"c\"",
        ] {
            assert_eq!(holds(text), "a<b a<c", "{text}");
        }
        assert_eq!(holds("from,to\nto,x\ny,"), "from<to to<x y");
        assert_eq!(holds("lower,upper\nx < 1,\"a, b\""), "x < 1<a, b");
        assert_eq!(
            (holds_with("p,q\na,b", "header=yes"), holds_with("from,to\na,b", "header=no")),
            ("a<b".into(), "from<to a<b".into())
        );
    }

    #[test]
    fn a_square_table_is_a_matrix_unless_asked_otherwise() {
        for text in [
            ",a,b\na,1,1\nb,0,1",
            "Title\nx;b;a\na;X;\nb;;",
            "\"a\",\"b\"\n\"a\",TRUE,TRUE\n\"b\",FALSE,TRUE",
            "a,b\n1,1\n0,1",
        ] {
            assert_eq!(holds(text), "a<b", "{text}");
        }
        assert_eq!(holds_with(",a,b\na,1,1\nb,0,1", "square=context"), "{a, b}<{b}");
        assert_eq!(holds_with("1 1\n0 1", "square=context"), "{1, 2}<{2}");
    }

    #[test]
    fn any_other_cross_table_is_a_context() {
        for text in
            [",< 5,big\nant,x,\nelk,X,x", "name;< 5;big\nant;1;0\nelk;1;1", "\t< 5\tbig\nant\tyes\nelk\t✓\tTRUE"]
        {
            assert_eq!(holds(text), "{< 5, big}<{< 5}", "{text}");
        }
    }

    #[test]
    fn what_is_ambiguous_or_broken_names_its_line() {
        assert!(refusal("a,b\nb,c,d\nc,e").starts_with("line 2: this row has 3 cells"));
        assert!(refusal(",m,n\ng,x,\nh,maybe,x\ni,x,x").starts_with("line 3: this row holds \"maybe\""));
        assert!(refusal(",a,b\na,1\nb,0,1").starts_with("line 2: this row has 1 value"));
        assert!(refusal("from,to\na,b\n\"c,d\ne,f").starts_with("line 3: a quote is never closed"));
    }
}
