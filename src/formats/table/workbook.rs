//! The rows of an xlsx workbook.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use super::{Row, without_margin};
use crate::formats::ReadError;
use crate::order::limits;

/// As many as the most pairs have. The empty cells left of a filled one count too, since they take memory.
const MOST_CELLS: usize = 2 * limits::RELATIONS;

pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    pub is_one_of_several: bool,
}

fn unreadable(cause: impl Display) -> ReadError {
    ReadError::whole(format!("it is no xlsx workbook that can be read: {cause}"))
}

pub(super) fn first_filled_sheet(bytes: &[u8]) -> Result<Sheet, ReadError> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    let is_one_of_several = names.len() > 1;
    for name in names {
        let rows = rows_of(&mut workbook, &name)?;
        if !rows.is_empty() {
            return Ok(Sheet { name, rows: without_margin(rows), is_one_of_several });
        }
    }
    Err(ReadError::whole("the workbook is empty"))
}

/// It reads cell by cell, since a sheet with one stray cell far away would not fit in memory as a rectangle.
fn rows_of(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<Vec<Row>, ReadError> {
    let mut rows: Vec<Row> = Vec::new();
    // A sheet that holds only a chart has no cells.
    let Ok(mut cells) = workbook.worksheet_cells_reader(sheet) else { return Ok(rows) };
    let mut cell_count = 0;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row_index, column) = cell.get_position();
        let line = row_index as usize + 1;
        let column = column as usize;
        let value = Data::from(cell.get_value().clone());
        if matches!(value, Data::Error(_) | Data::DateTime(_)) {
            return Err(ReadError::at(line, "this row holds an error or a date; format the cell as text"));
        }
        let text = value.to_string().trim().to_owned();
        if text.is_empty() {
            continue;
        }

        let mut row = rows.pop_if(|row| row.line == line).unwrap_or(Row { line, cells: Vec::new() });
        if column >= row.cells.len() {
            cell_count += column + 1 - row.cells.len();
            if cell_count > MOST_CELLS {
                return Err(limits::TooLarge { limit: MOST_CELLS, what: "cells" }.into());
            }
            row.cells.resize(column + 1, String::new());
        }
        row.cells[column] = text;
        rows.push(row);
    }
    Ok(rows)
}

/// A small archive can unpack to far more than the limit for input.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ReadError> {
    let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|size| size > limits::INPUT_BYTES.into()) {
        let megabytes = limits::INPUT_BYTES >> 20;
        return Err(unreadable(format!("it unpacks to more than the limit of {megabytes} MB")));
    }
    Ok(())
}
