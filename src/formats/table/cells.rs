//! The rows of a CSV, a TSV or a workbook.

use calamine::{Data, Reader};

use super::Row;
use super::pairs::is_usual_header;
use crate::formats::ReadError;
use crate::order::limits;

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];

/// The separator that most lines have, outside quotes. A comma is the likeliest to be part of a name, so it loses ties.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line)).take(60).collect();
    // A header settles it, whatever the names below it hold.
    let under_header = |&delimiter: &u8| {
        lines.iter().take(3).any(|line| {
            is_usual_header(&Row { line: 0, cells: line.split(char::from(delimiter)).map(str::to_owned).collect() })
        })
    };
    if let Some(delimiter) = DELIMITERS.into_iter().find(under_header) {
        return Some(delimiter);
    }
    if let Some(&[declared]) = lines.first().and_then(|line| line.strip_prefix("sep=")).map(str::as_bytes) {
        return Some(declared);
    }
    let has =
        |line: &str, delimiter: u8| line.split('"').step_by(2).any(|outside| outside.contains(char::from(delimiter)));
    let counts = DELIMITERS.map(|delimiter| (lines.iter().filter(|line| has(line, delimiter)).count(), delimiter));
    counts.into_iter().max_by_key(|&(count, _)| count).filter(|&(count, _)| count > 0).map(|(_, delimiter)| delimiter)
}

fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.trim_end() == "#"
}

pub(super) fn of_text(text: &str, delimiter: u8, most: usize) -> Result<Vec<Row>, ReadError> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut record, mut line, mut at) = (Vec::new(), csv::StringRecord::new(), 1, 0);
    while rows.len() < most && reader.read_record(&mut record).map_err(|error| ReadError::at(line, error))? {
        let end = reader.position().byte() as usize;
        let (written, raw) = (&text[at..end], text[at..end].trim_start_matches('\n'));
        let first_line = line + written.len() - raw.len();
        (line, at) = (line + written.matches('\n').count(), end);
        let open_at_end = end == text.len()
            && raw.matches('"').count() % 2 == 1
            && raw.split(char::from(delimiter)).any(|cell| cell.starts_with('"'));
        if open_at_end && most == usize::MAX {
            return Err(ReadError::at(first_line, "a quote is never closed"));
        }
        // The reader leaves the quotes on a cell that has a space before them.
        let tidy = |cell: &str| {
            let inside = cell.starts_with(' ').then(|| cell.trim().strip_prefix('"')?.strip_suffix('"')).flatten();
            inside.unwrap_or(cell).trim().to_owned()
        };
        let row = Row { line: first_line, cells: record.iter().map(tidy).collect() };
        if row.width() > 0 && !is_comment(raw) && !(rows.is_empty() && raw.starts_with("sep=")) {
            limits::check_size(0.0, rows.len() as f64)?;
            rows.push(row);
        }
    }
    Ok(without_margin(rows))
}

/// Drops the columns at the left that hold nothing.
fn without_margin(mut rows: Vec<Row>) -> Vec<Row> {
    let margin = rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| drop(row.cells.drain(..margin)));
    rows
}

pub(in crate::formats) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The first sheet that holds anything, and a remark if there are others.
pub(super) fn of_workbook(bytes: &[u8]) -> Result<(Vec<Row>, Option<String>), ReadError> {
    const MOST_CELLS: usize = 2 * limits::RELATIONS;
    let broken =
        |error: &dyn std::fmt::Display| ReadError::whole(format!("it is no xlsx workbook that can be read: {error}"));
    check_unpacked_size(bytes).map_err(|error| broken(&error))?;
    let mut workbook = calamine::Xlsx::new(std::io::Cursor::new(bytes)).map_err(|error| broken(&error))?;
    let names = workbook.sheet_names();
    for name in &names {
        // Cell by cell, since a sheet with one stray cell far away would not fit in memory as a rectangle.
        let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { continue };
        let (mut rows, mut total): (Vec<Row>, _) = (Vec::new(), 0);
        while let Some(cell) = cells.next_cell().map_err(|error| broken(&error))? {
            let ((line, column), value) = (cell.get_position(), Data::from(cell.get_value().clone()));
            let (line, column, text) = (line as usize + 1, column as usize, value.to_string().trim().to_owned());
            if let Data::Error(_) | Data::DateTime(_) = value {
                return Err(ReadError::at(line, "this row holds an error or a date; format the cell as text"));
            }
            if text.is_empty() {
                continue;
            }
            if rows.last().is_none_or(|row| row.line != line) {
                rows.push(Row { line, cells: Vec::new() });
            }
            let Some(row) = rows.last_mut() else { continue };
            total += (column + 1).saturating_sub(row.cells.len());
            if total > MOST_CELLS {
                return Err(limits::TooLarge { limit: MOST_CELLS, what: "cells" }.into());
            }
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
        }
        if !rows.is_empty() {
            return Ok((without_margin(rows), (names.len() > 1).then(|| format!("took the sheet {name}"))));
        }
    }
    Err(ReadError::whole("the workbook is empty"))
}

fn check_unpacked_size(bytes: &[u8]) -> Result<(), String> {
    let archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(|error| error.to_string())?;
    match archive.decompressed_size() {
        Some(size) if size > limits::INPUT_BYTES.into() => {
            Err(format!("it unpacks to more than the limit of {} MB", limits::INPUT_BYTES >> 20))
        }
        _ => Ok(()),
    }
}
