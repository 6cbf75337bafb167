//! Spreadsheets: two columns of pairs, a matrix with names, or a formal context.

mod cross;
mod delimited;
mod pairs;
mod workbook;

pub(super) use cross::CrossTable;

use super::{Draft, Medium, ReadError, ReadOptions, Reader, Writer, matrix, relations};
use delimited::Extent;

pub(super) const CSV_READER: Reader =
    Reader { name: "csv", aliases: &["tsv"], medium: Medium::Text { recognises, read } };

pub(super) const XLSX_READER: Reader = Reader {
    name: "xlsx",
    aliases: &[],
    // A workbook is a zip archive.
    medium: Medium::Binary { called: "xlsx workbook", signature: b"PK\x03\x04", read: read_workbook },
};

pub(super) const WRITER: Writer = Writer {
    name: "csv",
    extension: Some("csv"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| Ok(pairs::write(poset)),
};

/// A row that holds something, with its cells trimmed.
#[derive(Debug, Clone)]
struct Row {
    line: usize,
    cells: Vec<String>,
}

impl Row {
    /// It is empty beyond the end of the row.
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The columns up to its last cell that is not empty.
    fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Splits off the rows at the top that have only a first cell, if something wider follows them. They may be titles.
fn split_lone_rows(rows: &[Row]) -> (&[Row], &[Row]) {
    rows.split_at(rows.iter().position(|row| row.width() > 1).unwrap_or(0))
}

/// Drops the columns at the left that hold nothing.
fn without_margin(mut rows: Vec<Row>) -> Vec<Row> {
    let margin = rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    for row in &mut rows {
        row.cells.drain(..margin);
    }
    rows
}

fn remark_on_title(title: &Row, draft: &mut Draft) {
    draft.remark(format!("took line {} as a title", title.line));
}

fn recognises(text: &str) -> bool {
    let Some(delimiter) = delimited::delimiter(text) else { return false };
    let rows = delimited::rows(text, delimiter, Extent::Sample).unwrap_or_default();
    let (_, body) = split_lone_rows(&rows);
    if body.first().is_some_and(pairs::is_usual_header) || (cross::is_cross_table(body) && !cross::is_bare(body)) {
        return true;
    }
    // Commas inside brackets belong to names, which only the reader of relations knows.
    let is_balanced = |cell: &String| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count();
    let splits_names = !text.contains('"') && !rows.iter().flat_map(|row| &row.cells).all(is_balanced);
    let has_columns = body.iter().any(|row| row.width() > 1);
    has_columns && !splits_names && !relations::has_sign(text) && !matrix::recognises(text)
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let delimiter = delimited::delimiter(text).unwrap_or(b',');
    interpret(&delimited::rows(text, delimiter, Extent::Whole)?, options)
}

fn read_workbook(bytes: &[u8], options: &ReadOptions) -> Result<Draft, ReadError> {
    let sheet = workbook::first_filled_sheet(bytes)?;
    let mut draft = interpret(&sheet.rows, options)?;
    if sheet.is_one_of_several {
        draft.remark(format!("took the sheet {}", sheet.name));
    }
    Ok(draft)
}

fn interpret(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (titles, body) = split_lone_rows(rows);
    if options.square.is_none() && holds_pairs(body) {
        return pairs::read(rows, options);
    }
    let mut draft = cross::read(body)?.into_draft(options)?;
    if let Some(title) = titles.first() {
        remark_on_title(title, &mut draft);
    }
    Ok(draft)
}

fn holds_pairs(body: &[Row]) -> bool {
    if cross::is_cross_table(body) {
        return false;
    }
    // A cross table with a few faults should get the error that names them.
    body.first().is_some_and(pairs::is_usual_header) || !cross::is_mostly_cross_table(body)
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
        assert_eq!(holds_with("p,q\na,b", "header=yes"), "a<b");
        assert_eq!(holds_with("from,to\na,b", "header=no"), "from<to a<b");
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
