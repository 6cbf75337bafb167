//! Spreadsheets: columns of pairs, a matrix with names, rows of indicators, or a formal context.

mod cross;
mod delimited;
mod header;
mod indicators;
mod lists;
mod marks;
mod pairs;
mod worded;
mod workbook;
mod writing;

use std::borrow::Cow;

pub(super) use cross::CrossTable;

use super::{Draft, Medium, ReadError, ReadOptions, Reader, Rule, Writer, matrix, relations};
use crate::words::listed;
use delimited::Extent;

pub(super) const CSV_READER: Reader =
    Reader { name: "csv", aliases: &["tsv"], medium: Medium::Text { recognises, read } };

pub(super) const XLSX_READER: Reader = Reader {
    name: "xlsx",
    aliases: &["ods"],
    // A workbook is a zip archive.
    medium: Medium::Binary { called: "xlsx workbook", signature: b"PK\x03\x04", read: read_workbook },
};

pub(super) const XLS_READER: Reader = Reader {
    name: "xls",
    aliases: &[],
    medium: Medium::Binary { called: "xls workbook", signature: b"\xd0\xcf\x11\xe0", read: read_workbook },
};

pub(super) const WRITER: Writer = Writer {
    name: "csv",
    extension: Some("csv"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| Ok(writing::write(poset)),
};

/// The note names this many of a workbook's other sheets.
const MOST_SHEETS_NAMED: usize = 6;
/// A workbook's cell that holds no text begins with this, which no text has, and goes on with what it holds.
const FLAW: char = '\0';

/// What was taken from a table, and what else could be.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct TableChoices {
    /// The name of each column, or nothing for one that cannot be chosen.
    pub columns: Vec<String>,
    pub used: ColumnUse,
    /// Of a workbook with several.
    pub sheets: Vec<String>,
    /// How many a formal context has.
    pub objects: Option<usize>,
}

/// The columns that were read, counted from 0.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum ColumnUse {
    #[default]
    All,
    Pair {
        lower: usize,
        upper: usize,
    },
    Indicators {
        compared: Vec<usize>,
        reversed: Vec<usize>,
    },
}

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

    /// The same, for a cell that is needed.
    fn usable_cell(&self, column: usize) -> Result<&str, ReadError> {
        match self.cell(column).strip_prefix(FLAW) {
            Some(flaw) => Err(ReadError::at(self.line, format!("this row holds {flaw}"))),
            None => Ok(self.cell(column)),
        }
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

fn sample(text: &str) -> Option<(u8, Vec<Row>)> {
    let delimiter = delimited::delimiter(text)?;
    Some((delimiter, delimited::rows(text, delimiter, Extent::Sample).unwrap_or_default()))
}

/// Whether it has a usual header, or is a table of marks or of numbers, whatever its names look like.
pub(super) fn has_telling_shape(text: &str) -> bool {
    sample(text).is_some_and(|(delimiter, rows)| is_telling(&rows, delimiter, text))
}

fn is_telling(rows: &[Row], delimiter: u8, text: &str) -> bool {
    let (_, body) = split_lone_rows(rows);
    let Some((top, below)) = body.split_first() else { return false };
    let is_typed = |row: &Row| {
        let cells: Vec<&str> =
            row.cells.iter().map(String::as_str).filter(|cell| !indicators::is_bound(cell)).collect();
        relations::has_sign(&cells.join(" "))
    };
    let has_header = if delimiter == delimited::SPACES {
        pairs::named_ends(top, below).is_some()
    } else {
        header::is_usual_header(top)
    };
    let has_indicators =
        || indicators::fits(body, &ReadOptions::default()) && !below.iter().any(is_typed) && !matrix::recognises(text);
    // Spaces part the cells of a printed matrix too, which has a reader of its own.
    let has_marks = || delimiter != delimited::SPACES && cross::is_cross_table(body) && !cross::is_bare(body);
    (has_header && !is_typed(top))
        || has_marks()
        || ((delimiter != delimited::SPACES || top.width() > 2) && has_indicators())
}

fn recognises(text: &str) -> bool {
    let Some((delimiter, rows)) = sample(text) else { return false };
    if is_telling(&rows, delimiter, text) {
        return true;
    }
    if delimiter == delimited::SPACES || relations::is_lists(text) {
        return false;
    }
    // Commas inside brackets belong to names, which only the reader of relations knows.
    let is_balanced = |cell: &String| cell.matches(['(', '[', '{']).count() == cell.matches([')', ']', '}']).count();
    let splits_names = !text.contains('"') && !rows.iter().flat_map(|row| &row.cells).all(is_balanced);
    let has_columns = rows.iter().any(|row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1);
    has_columns && !splits_names && !relations::has_sign(text) && !matrix::recognises(text)
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let delimiter = delimited::delimiter(text).unwrap_or(b',');
    interpret(delimited::rows(text, delimiter, Extent::Whole)?, options)
}

fn read_workbook(bytes: &[u8], options: &ReadOptions) -> Result<Draft, ReadError> {
    let sheet = workbook::chosen_sheet(bytes, options.sheet.as_deref())?;
    let mut draft = interpret(sheet.rows, options)?;
    if !sheet.others.is_empty() {
        let others = listed(&sheet.others, ", ", MOST_SHEETS_NAMED);
        draft.remark(format!("took the sheet {}, and --sheet chooses another: {others}", sheet.name));
        draft.choices.sheets = sheet.others;
    }
    Ok(draft)
}

/// The records of JSON, as rows with their lines. The first has the keys.
pub(super) fn read_records(rows: Vec<(usize, Vec<String>)>, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut rows: Vec<Row> = rows.into_iter().map(|(line, cells)| Row { line, cells }).collect();
    rows.retain(|row| row.width() > 0);
    let is_explained = |keys: &Row| {
        options.by.is_some()
            || !options.columns.is_empty()
            || header::Ends::named_in(keys, &rows[1..]).is_some_and(|ends| ends.tells_direction)
    };
    match rows.first() {
        Some(keys) if !is_explained(keys) => Err(ReadError::at(
            keys.line,
            "no key of these records says what is below what, as source and target or parent would",
        )),
        _ => interpret(rows, &ReadOptions { header: Some(true), ..options.clone() }),
    }
}

/// Takes off the first rows if each has one cell, and that stands off to one side of the table. Returns the first.
fn take_title_aside(rows: &mut Vec<Row>) -> Option<Row> {
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let count = rows.iter().position(|row| filled(row) > 1).filter(|&count| count > 0)?;
    let (titles, table) = rows.split_at(count);
    let left = table.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min()?;
    let right = table.iter().map(Row::width).max()?;
    // An empty corner and one attribute make a header of one cell, but no gap follows that.
    let has_gap = titles[count - 1].line + 1 < table[0].line;
    let is_aside = |title: &Row| title.width() <= left || title.width() > right || (has_gap && title.width() > 1);
    if !titles.iter().any(is_aside) {
        return None;
    }
    let title = rows.drain(..count).next();
    *rows = without_margin(std::mem::take(rows));
    title
}

/// Takes off a first row that names groups of columns, above the row that names each.
fn take_group_header(rows: &mut Vec<Row>) -> Option<Row> {
    let [groups, header, body @ ..] = &rows[..] else { return None };
    let has_group = groups.cells.windows(2).any(|two| two[0] == two[1] && two[0].starts_with(char::is_alphabetic));
    let is_over_numbers =
        |column| indicators::number(header.cell(column)).is_none() && indicators::is_numeric(body, column);
    (has_group && header.width() > 2 && (1..header.width()).all(is_over_numbers)).then(|| rows.remove(0))
}

/// As a context. Where it is none, its columns of numbers may be meant, but only the person can tell.
fn read_words(body: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    worded::read(&chosen_columns(body, options)?, options).map_err(|error| {
        if indicators::among_words(body).is_none() || worded::has_same_names(body) {
            return error;
        }
        let cause = "this table has columns of words and of numbers; --by dominance compares its rows by the numbers";
        ReadError::at(body[0].line, cause).mended_by("Compare the rows by their numbers", "by=dominance")
    })
}

fn interpret(mut rows: Vec<Row>, options: &ReadOptions) -> Result<Draft, ReadError> {
    let title_aside = take_title_aside(&mut rows).or_else(|| take_group_header(&mut rows));
    let (titles, body) = split_lone_rows(&rows);
    let (mut draft, title) = match kind_of(body, options)? {
        Kind::Pairs => (pairs::read(&rows, options)?, None),
        Kind::Indicators => (indicators::read(body, options)?, titles.first()),
        Kind::Marks => (cross::read(&chosen_columns(body, options)?)?.into_draft(options)?, titles.first()),
        Kind::Words => (read_words(body, options)?, titles.first()),
    };
    if let Some(title) = title_aside.as_ref().or(title) {
        remark_on_title(title, &mut draft);
    }
    Ok(draft)
}

enum Kind {
    Pairs,
    Indicators,
    Marks,
    Words,
}

fn kind_of(body: &[Row], options: &ReadOptions) -> Result<Kind, ReadError> {
    let Some((top, below)) = body.split_first() else { return Ok(Kind::Pairs) };
    match options.by {
        Some(Rule::Dominance) => return Ok(Kind::Indicators),
        Some(rule) => return Err(ReadError::whole(format!("a table is not ordered by {}", rule.name()))),
        None if !options.reverse.is_empty() => return Ok(Kind::Indicators),
        None => {}
    }
    let chosen = chosen_columns(body, options)?;
    if options.columns.len() == 2 && options.square.is_none() {
        // Two numbers beside a name are compared, unless they are the names of rows or a header gives them roles.
        let are_indicators =
            chosen[0].width() == 3 && indicators::fits(&chosen, options) && pairs::named_ends(top, below).is_none();
        return Ok(if are_indicators { Kind::Indicators } else { Kind::Pairs });
    }
    let is_cross_table = cross::is_cross_table(&chosen);
    // Names such as x and t are marks too, but a table of marks seldom mixes its spellings.
    let mixes_spellings = || {
        let mut spellings = cross::inner_cells(body)
            .filter(|cell| cell.starts_with(char::is_alphabetic))
            .map(|cell| cell.to_lowercase());
        let first = spellings.next();
        spellings.any(|other| Some(other) != first)
    };
    let named =
        pairs::named_ends(top, below).filter(|ends| ends.tells_direction || (top.width() <= 3 && !is_cross_table));
    let has_pairs =
        named.is_some_and(|ends| !is_cross_table || (ends.own == 0 && !ends.has_lists) || mixes_spellings());
    Ok(if has_pairs && options.square.is_none() && options.columns.is_empty() {
        Kind::Pairs
    } else if is_cross_table {
        Kind::Marks
    } else if options.square.is_none() && indicators::fits(&chosen, options) && !worded::has_same_names(&chosen) {
        Kind::Indicators
    } else if cross::is_mostly_cross_table(&chosen) || (options.square.is_some() && cross::is_bare(&chosen)) {
        Kind::Marks
    } else if top.width() > 2 || options.square.is_some() {
        Kind::Words
    } else {
        Kind::Pairs
    })
}

/// The first column, and those that the options choose.
fn chosen_columns<'a>(body: &'a [Row], options: &ReadOptions) -> Result<Cow<'a, [Row]>, ReadError> {
    if options.columns.is_empty() {
        return Ok(body.into());
    }
    let mut columns = vec![0];
    for name in &options.columns {
        columns.extend(Some(header::column_called(&body[0], name)?).filter(|&column| column > 0));
    }
    let cut =
        |row: &Row| Row { line: row.line, cells: columns.iter().map(|&column| row.cell(column).to_owned()).collect() };
    let mut rows: Vec<Row> = body.iter().map(cut).collect();
    rows.retain(|row| row.width() > 0);
    if rows.is_empty() { Err(ReadError::at(body[0].line, "these columns are empty")) } else { Ok(rows.into()) }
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
