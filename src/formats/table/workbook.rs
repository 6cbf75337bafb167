//! The rows of a workbook in xlsx, xls or ods.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{Data, Dimensions, Ods, Range, Reader, SheetVisible, Sheets, Xls, Xlsx};

use super::{FLAW, Row, without_margin};
use crate::formats::ReadError;
use crate::order::limits;
use crate::words::listed;

/// As many as the most pairs have. The empty cells left of a filled one count too, since they take memory.
const MOST_CELLS: usize = 2 * limits::RELATIONS;
/// Where an ods file keeps its cells.
const ODS_CONTENT: &str = "content.xml";

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    /// The names of the other sheets.
    pub others: Vec<String>,
}

fn unreadable(cause: impl Display) -> ReadError {
    ReadError::whole(format!("it is no workbook that can be read: {cause}"))
}

/// The sheet of this name, or else the first that is not hidden and holds a table, or else anything.
pub(super) fn chosen_sheet(bytes: &[u8], wanted: Option<&str>) -> Result<Sheet, ReadError> {
    // The readers of damaged files are not ours, and are not free of panics.
    let read = std::panic::catch_unwind(|| read_sheet(bytes, wanted));
    read.unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn read_sheet(bytes: &[u8], wanted: Option<&str>) -> Result<Sheet, ReadError> {
    let mut workbook = open(bytes)?;
    let all = workbook.sheets_metadata().to_vec();
    let is_chosen = |sheet: &&calamine::Sheet| match wanted {
        Some(name) => sheet.name.eq_ignore_ascii_case(name),
        None => sheet.visible == SheetVisible::Visible,
    };
    if let Some(name) = wanted.filter(|_| !all.iter().any(|sheet| is_chosen(&sheet))) {
        let names = listed(all.iter().map(|sheet| &sheet.name), ", ", usize::MAX);
        return Err(ReadError::whole(format!("there is no sheet called {name}; the sheets are {names}")));
    }
    let mut first = None;
    for sheet in all.iter().filter(is_chosen) {
        let rows = without_margin(rows_of(&mut workbook, &sheet.name)?);
        let others = all.iter().map(|other| other.name.clone()).filter(|name| *name != sheet.name).collect();
        let found = Sheet { name: sheet.name.clone(), rows, others };
        if found.rows.iter().any(|row| row.width() > 1) {
            return Ok(found);
        }
        if first.is_none() && !found.rows.is_empty() {
            first = Some(found);
        }
    }
    first.ok_or_else(|| ReadError::whole("the workbook is empty"))
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>, ReadError> {
    let cursor = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        return Xls::new(cursor).map(Sheets::Xls).map_err(unreadable);
    }
    // A small archive can unpack to far more than the limit for input.
    let mut archive = zip::ZipArchive::new(cursor.clone()).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|size| size > limits::INPUT_BYTES.into()) {
        let megabytes = limits::INPUT_BYTES >> 20;
        return Err(unreadable(format!("it unpacks to more than the limit of {megabytes} MB")));
    }
    let Ok(content) = archive.by_name(ODS_CONTENT) else {
        return Xlsx::new(cursor).map(Sheets::Xlsx).map_err(unreadable);
    };
    let mut text = String::new();
    content.take(limits::INPUT_BYTES).read_to_string(&mut text).map_err(unreadable)?;
    // The reader does not tell which cells are merged, and those under the first would pass for empty.
    if text.split("number-rows-spanned=\"").skip(1).any(|rest| !rest.starts_with("1\"")) {
        return Err(ReadError::whole("it has cells that are merged across rows; split them, or save it as xlsx"));
    }
    Ods::new(cursor).map(Sheets::Ods).map_err(unreadable)
}

/// The cells that hold anything. One stray cell far away would not fit in memory as part of a rectangle.
#[derive(Default)]
struct Cells {
    rows: BTreeMap<u32, Vec<String>>,
    count: usize,
}

impl Cells {
    fn put(&mut self, (row, column): (u32, u32), text: String) -> Result<(), ReadError> {
        if text.is_empty() {
            return Ok(());
        }
        let (cells, column) = (self.rows.entry(row).or_default(), column as usize);
        if column >= cells.len() {
            self.count += column + 1 - cells.len();
            if self.count > MOST_CELLS {
                return Err(limits::TooLarge { limit: MOST_CELLS, what: "cells" }.into());
            }
            cells.resize(column + 1, String::new());
        }
        cells[column] = text;
        Ok(())
    }

    fn put_all(&mut self, range: &Range<Data>) -> Result<(), ReadError> {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            self.put((top + row as u32, left + column as u32), text_of(value))?;
        }
        Ok(())
    }

    /// Gives each of some merged cells the first one's text. A row that has nothing else is a title, and stays one cell.
    fn spread(&mut self, Dimensions { start: (top, left), end: (bottom, right) }: Dimensions) -> Result<(), ReadError> {
        let Some(first_row) = self.rows.get(&top) else { return Ok(()) };
        let text = first_row.get(left as usize).cloned().unwrap_or_default();
        if first_row.iter().filter(|cell| !cell.is_empty()).count() == 1 && left < right {
            return Ok(());
        }
        for row in self.rows.range(top..=bottom.max(top)).map(|(&row, _)| row).collect::<Vec<_>>() {
            for column in left..=right {
                self.put((row, column), text.clone())?;
            }
        }
        Ok(())
    }
}

fn text_of(value: &Data) -> String {
    match value {
        Data::Error(_) => format!("{FLAW}a formula's error; mend the formula"),
        Data::DateTime(_) | Data::DateTimeIso(_) => format!("{FLAW}a date; format the cell as text"),
        _ => value.to_string().trim().to_owned(),
    }
}

fn rows_of(workbook: &mut Workbook, sheet: &str) -> Result<Vec<Row>, ReadError> {
    let mut cells = Cells::default();
    let merged = match workbook {
        Sheets::Xlsx(workbook) => {
            // A sheet that holds only a chart has no cells.
            let Ok(mut reader) = workbook.worksheet_cells_reader(sheet) else { return Ok(Vec::new()) };
            while let Some(cell) = reader.next_cell_with_formula().map_err(unreadable)? {
                let text = match Data::from(cell.value) {
                    Data::Empty if cell.formula.is_some() => {
                        format!("{FLAW}a formula without its value; open the workbook in a spreadsheet and save it")
                    }
                    value => text_of(&value),
                };
                cells.put(cell.pos, text)?;
            }
            drop(reader);
            workbook.merge_cells_by_sheet_name(sheet).map_err(unreadable)?
        }
        Sheets::Xls(workbook) => {
            cells.put_all(&workbook.worksheet_range(sheet).map_err(unreadable)?)?;
            workbook.merge_cells_by_sheet_name(sheet).map_err(unreadable)?
        }
        other => {
            cells.put_all(&other.worksheet_range(sheet).map_err(unreadable)?)?;
            Vec::new()
        }
    };
    for region in merged {
        cells.spread(region)?;
    }
    Ok(cells.rows.into_iter().map(|(row, cells)| Row { line: row as usize + 1, cells }).collect())
}
