//! Square 0/1 matrices, bare or as R, NumPy, Sage, MATLAB and Macaulay2 print them. A row is below its columns.

mod rows;

use fixedbitset::FixedBitSet;

pub(super) use rows::truth;

use super::table::CrossTable;
use super::{Draft, Medium, ReadError, ReadOptions, Reader, WriteError, Writer, relations};
use crate::order::{Context, Element, Poset};
use crate::words::{counted, excerpt, grouped};
use rows::{Row, is_entry, rows, without_size};

pub(super) const READER: Reader =
    Reader { name: "matrix", aliases: &["cover-matrix"], medium: Medium::Text { recognises, read } };

pub(super) const ORDER_WRITER: Writer = Writer {
    name: "matrix",
    extension: Some("mat"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| write_order(poset),
};

pub(super) const COVER_WRITER: Writer = Writer {
    name: "cover-matrix",
    extension: None,
    aliases: &[],
    holds_positions: false,
    write: |poset, _| write_covers(poset),
};

/// The text of a larger matrix would be over the limit for input.
const MOST_ROWS_WRITTEN: usize = 16_000;
/// Enough to tell a matrix from a list of pairs.
const ROWS_TO_CHECK: usize = 20;
/// An error quotes no more characters of a word than this.
const MOST_QUOTED: usize = 20;

pub(super) fn recognises(text: &str) -> bool {
    let all = rows(text);
    let rows = without_size(&all);
    let sample = &rows[..rows.len().min(ROWS_TO_CHECK)];
    let widest = sample.iter().map(|row| row.word_count()).max().unwrap_or(0);
    let looks_right = match sample {
        [] => false,
        // `0 1` alone is a pair.
        [only] => widest != 2 && only.has_only_entries(),
        _ if widest == 1 => are_runs_of_digits(rows),
        _ if widest == 2 => sample.iter().all(|row| row.has_only_entries()),
        // The first row may be a header, and each other may begin with a name.
        [_, body @ ..] => {
            let entries: usize = body.iter().map(|row| row.entry_count()).sum();
            let words: usize = body.iter().map(|row| row.word_count()).sum();
            2 * entries > words
        }
    };
    looks_right && !sample.iter().any(|row| relations::has_sign(row.text))
}

/// Whether rows of one word each are a matrix with no separators, and not a list of names such as 0 and 1.
fn are_runs_of_digits(rows: &[Row]) -> bool {
    let lengths = rows.iter().filter_map(|row| row.digits()).map(str::len);
    let fitting = lengths.clone().filter(|&length| length == rows.len()).count();
    let long = lengths.filter(|&length| length > 1).count();
    2 * fitting >= rows.len() || long == rows.len()
}

fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let all = rows(text);
    let rows = without_size(&all);
    if has_header(rows) {
        return read_named(rows)?.into_draft(options);
    }
    let had_true_size = rows.len() < all.len();
    if !had_true_size {
        refuse_false_size(rows)?;
    }
    read_plain(rows)?.into_draft(options)
}

/// A first row that is one number, and no run of 0 and 1, was meant as the size.
fn refuse_false_size(rows: &[Row]) -> Result<(), ReadError> {
    if let [first, rest @ ..] = rows
        && first.digits().is_none()
        && let Ok(size) = first.text.parse::<usize>()
    {
        let cause = format!("the size is {size}, but {} follow", counted(rest.len(), "row"));
        return Err(ReadError::at(first.line, cause));
    }
    Ok(())
}

/// Whether the first row names the columns: mostly by words, or by the same numbers that name the rows.
fn has_header(rows: &[Row]) -> bool {
    let [first, second, ..] = rows else { return false };
    let width = first.word_count();
    if width < 2 {
        return false;
    }
    let names = width - first.entry_count();
    if 2 * names > width {
        return true;
    }
    let row_names = rows[1..].iter().filter_map(|row| row.words().next()).take(width);
    let first_two_differ = first.words().next() != first.words().nth(1);
    second.word_count() == width + 1 && first.words().eq(row_names) && first_two_differ
}

fn entry(word: &str, line: usize) -> Result<bool, ReadError> {
    truth(word).ok_or_else(|| {
        ReadError::at(line, format!("this row holds \"{}\", which is neither 0 nor 1", excerpt(word, MOST_QUOTED)))
    })
}

fn wrong_length(row: Row, found: usize, expected: usize) -> ReadError {
    let cause = format!("this row has {}, where the matrix needs {}", counted(found, "value"), grouped(expected));
    ReadError::at(row.line, cause)
}

/// How many entries a row with no name has.
fn length(row: Row) -> usize {
    match row.digits() {
        Some(digits) => digits.len(),
        None => row.word_count(),
    }
}

/// For rows of which the first is not as long as there are rows. The fault is the odd row out, if there is one.
fn not_square(rows: &[Row]) -> ReadError {
    let size = rows.len();
    let first_length = length(rows[0]);
    match rows.iter().copied().find(|&row| length(row) != first_length) {
        Some(other) if length(other) == size => wrong_length(rows[0], first_length, size),
        Some(other) => wrong_length(other, length(other), first_length),
        None => {
            let (height, width) = (counted(size, "row"), counted(first_length, "column"));
            ReadError::at(rows[size - 1].line, format!("the matrix has {height} but {width}; it must be square"))
        }
    }
}

/// A matrix with no names, whose elements are numbered from 1.
fn read_plain(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let size = rows.len();
    if rows.first().is_some_and(|&first| length(first) != size) {
        return Err(not_square(rows));
    }
    let names: Vec<String> = (1..=size).map(|number| number.to_string()).collect();
    let mut context = Context { objects: names.clone(), attributes: names, rows: Vec::new() };
    for &row in rows {
        if length(row) != size {
            return Err(wrong_length(row, length(row), size));
        }
        let entries: Vec<bool> = match row.digits() {
            Some(digits) => digits.bytes().map(|digit| digit == b'1').collect(),
            None => row.words().map(|word| entry(word, row.line)).collect::<Result<_, _>>()?,
        };
        context.rows.push((0..size).filter(|&column| entries[column]).collect());
    }
    Ok(CrossTable { context, lines: rows.iter().map(|row| row.line).collect() })
}

/// R prints a wide matrix in blocks, each under a header of its own.
fn read_named(rows: &[Row]) -> Result<CrossTable, ReadError> {
    let block_length = block_length(rows);
    let mut table = CrossTable::default();
    table.context.rows.resize(block_length - 1, FixedBitSet::new());
    for block in rows.chunks(block_length) {
        if block.len() < block_length {
            return Err(ReadError::at(block[0].line, "this block of the matrix has too few rows"));
        }
        add_block(&mut table, block[0], &block[1..])?;
    }
    Ok(table)
}

/// How many rows a block has, with its header. The next one shows by a header, and then the first row's name again.
fn block_length(rows: &[Row]) -> usize {
    let first_name = rows[1].words().next();
    let is_next_header = |index: usize| {
        let ends_in_name = || rows[index].words().last().is_some_and(|word| !is_entry(word));
        rows[index + 1].words().next() == first_name && ends_in_name()
    };
    (2..rows.len() - 1).find(|&index| is_next_header(index)).unwrap_or(rows.len())
}

fn unquoted(word: &str) -> String {
    word.trim_matches('"').to_owned()
}

/// Adds the columns of one block on the right. The first block also names the rows.
fn add_block(table: &mut CrossTable, header: Row, body: &[Row]) -> Result<(), ReadError> {
    let mut column_names: Vec<String> = header.words().map(unquoted).collect();
    let width = body[0].word_count();
    // The header may have a word over the names of the rows.
    let begins_with_name = |row: &Row| !row.words().next().is_some_and(is_entry);
    if width == column_names.len() && body.iter().any(begins_with_name) {
        column_names.remove(0);
    }
    let rows_have_names = width > column_names.len();
    let first_column = table.context.attributes.len();

    for (index, &row) in body.iter().enumerate() {
        let mut words = row.words();
        let name = if rows_have_names { words.next().map(unquoted) } else { column_names.get(index).cloned() };
        if first_column == 0 {
            let name = name.ok_or_else(|| ReadError::at(row.line, "there are more rows than columns"))?;
            table.context.objects.push(name);
            table.lines.push(row.line);
        }
        let entry_count = words.clone().count();
        if entry_count != column_names.len() {
            return Err(wrong_length(row, entry_count, column_names.len()));
        }
        for (column, word) in (first_column..).zip(words) {
            if entry(word, row.line)? {
                table.context.rows[index].grow_and_insert(column);
            }
        }
    }
    table.context.attributes.extend(column_names);
    Ok(())
}

fn too_many_rows() -> WriteError {
    WriteError(format!("a matrix is limited to {} rows; try relations", grouped(MOST_ROWS_WRITTEN)))
}

fn write_order(poset: &Poset) -> Result<String, WriteError> {
    if poset.len() > MOST_ROWS_WRITTEN {
        return Err(too_many_rows());
    }
    let closure = poset.closure().ok_or_else(too_many_rows)?;
    Ok(matrix_of(poset, |row, column| row == column || closure.less(row, column)))
}

fn write_covers(poset: &Poset) -> Result<String, WriteError> {
    if poset.len() > MOST_ROWS_WRITTEN {
        return Err(too_many_rows());
    }
    Ok(matrix_of(poset, |row, column| poset.is_cover(row, column)))
}

/// A relation on the elements as rows of 0 and 1, with no names.
fn matrix_of(poset: &Poset, holds: impl Fn(Element, Element) -> bool) -> String {
    let mut text = String::with_capacity(2 * poset.len() * poset.len());
    for row in poset.elements() {
        for column in poset.elements() {
            let is_last = column.index() + 1 == poset.len();
            text.push(if holds(row, column) { '1' } else { '0' });
            text.push(if is_last { '\n' } else { ' ' });
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn reads_matrices_as_programs_print_them() {
        for text in [
            "0 1 1\n0 0 0\n0 0 0",
            "3\n111\n010\n001",
            "3 3\n1,1,1\n0,1,0\n0,0,1\n",
            "[1 1 1]\n[0 1 0]\n[0 0 1]",
            "array([[0., 1.,\n        1.],\n [0., 0., 0.],\n [0., 0., 0.]], dtype=float32)",
            "[[ True  True  True]\n [False  True False]\n [False False  True]]",
            "[0 1 1; 0 0 0; 0 0 0]",
            "o3 = | 1 1 1 |\n     | 0 1 0 |\n     | 0 0 1 |\n\n         3       3\no3 : Matrix ZZ  <--- ZZ",
            "     [,1] [,2] [,3]\n[1,]    0    1    1\n[2,]    0    0    0\n[3,]    0    0    0",
            "     [,1] [,2]\n[1,] 0 1\n[2,] 0 0\n[3,] 0 0\n     [,3]\n[1,] 1\n[2,] 0\n[3,] 0",
        ] {
            assert_eq!(holds(text), "1<2 1<3", "{text}");
        }
        assert_eq!(holds("      a     b\na  TRUE  TRUE\nb FALSE  TRUE"), "a<b");
        assert_eq!(holds("a b c\n0 1 0\n0 0 0\n0 1 0"), "a<b c<b");
        assert_eq!(holds("   0  1\n0  1  1\n1  0  1"), "0<1");
    }

    #[test]
    fn pairs_of_small_numbers_are_not_matrices() {
        assert_eq!(holds("0 1"), "0<1");
        assert_eq!(holds("0 1\n0 2"), "0<1 0<2");
        assert_eq!(holds("0\n1"), "0 1");
    }

    #[test]
    fn a_bad_matrix_names_its_line() {
        assert!(refusal("0 1 1\n0 0\n0 0 0").starts_with("line 2: this row has 2 values"));
        assert!(refusal("0 1\n0 0 0\n0 0 0").starts_with("line 1: this row has 2 values"));
        assert!(refusal("0 1 1\n0 0 0\n0 7 0").starts_with("line 3: this row holds \"7\""));
        assert!(refusal("0 1 1\n0 0 0").contains("2 rows but 3 columns"));
        assert!(refusal("4\n0 1 1\n0 0 0\n0 0 0").starts_with("line 1: the size is 4"));
        assert!(refusal("0 1\n1 0").starts_with("line 2: the relations hold a cycle: 1 < 2 < 1"));
    }
}
