//! Rows that each relate an element to one other, or to several.

use indexmap::IndexSet;

use super::header::{self, Ends};
use super::lists::Roster;
use super::writing::{ID_COLUMNS, LABEL_COLUMNS, unguarded};
use super::{ColumnUse, Row, remark_on_title, split_lone_rows};
use crate::formats::{Draft, ReadError, ReadOptions};
use crate::order::Element;
use crate::words::counted;

fn occurs_in(name: &str, rows: &[Row]) -> bool {
    !name.is_empty() && rows.iter().flat_map(|row| &row.cells).any(|cell| cell == name)
}

/// The ends that a first row names, unless its cells are elements of the rows below.
pub(super) fn named_ends(top: &Row, below: &[Row]) -> Option<Ends> {
    Ends::named_in(top, below)
        .filter(|ends| !occurs_in(top.cell(ends.own), below) && !occurs_in(top.cell(ends.others[0]), below))
}

/// Whether words stand over columns in which every name has a digit, as a header with unusual names does.
fn stands_out(top: &Row, below: &[Row]) -> bool {
    let is_number = |cell: &String| cell.is_empty() || cell.contains(|c: char| c.is_ascii_digit());
    let is_word = |cell: &String| cell.chars().count() > 1 && !is_number(cell);
    below.len() > 1
        && top.width() == 2
        && top.cells[..2].iter().all(is_word)
        && below.iter().all(|row| row.cells.iter().all(is_number))
}

/// How the rows are read.
struct Plan<'a> {
    header: Option<&'a Row>,
    ends: Ends,
    /// Whether it is as we write it, so that every cell is one name.
    is_own_format: bool,
    label_column: Option<usize>,
    /// No row may have more cells.
    width: usize,
    /// The names in the column that the rows are about, where other cells may be lists.
    roster: Roster<'a>,
}

impl<'a> Plan<'a> {
    /// `top` is the first row with two cells, and `below` are the rows after it.
    fn of(top: &'a Row, below: &'a [Row], options: &ReadOptions) -> Result<Self, ReadError> {
        let named = named_ends(top, below);
        let mut has_header = options.header.unwrap_or(named.is_some() || stands_out(top, below));
        let mut ends = named.filter(|_| has_header).unwrap_or(Ends { tells_direction: false, ..Ends::plain(0, 1) });
        if let [lower, upper] = &options.columns[..] {
            let (lower_column, upper_column) = (header::column_called(top, lower)?, header::column_called(top, upper)?);
            if lower_column == upper_column {
                return Err(ReadError::at(top.line, "the two columns of a pair must differ"));
            }
            has_header = options.header.unwrap_or(
                has_header
                    || lower.parse::<usize>().is_err()
                    || (top.width() > 2 && !top.cells.iter().any(|cell| occurs_in(cell, below))),
            );
            // A column of lists stays one.
            let other = if ends.has_lists && ends.others.contains(&lower_column) { lower_column } else { upper_column };
            let own = lower_column + upper_column - other;
            ends = Ends {
                own,
                others: vec![other],
                is_own_lower: own == lower_column,
                has_lists: true,
                tells_direction: true,
            };
        }
        let header = has_header.then_some(top);
        let is_own_format = has_header && [top.cell(0), top.cell(1)] == ID_COLUMNS;
        let rows_of_pairs = if has_header && !is_own_format { below } else { &[] };
        Ok(Self {
            header,
            is_own_format,
            label_column: header.and_then(|header| ends.label_column(header)),
            width: if options.columns.is_empty() {
                header.map_or(2, |header| header.width().max(2))
            } else {
                usize::MAX
            },
            roster: Roster::of(rows_of_pairs.iter().map(|row| row.cell(ends.own))),
            ends,
        })
    }

    fn has_labels(&self) -> bool {
        self.header.is_some_and(|header| [header.cell(2), header.cell(3)] == LABEL_COLUMNS)
    }

    /// An empty draft that says what was assumed about the header, and offers the opposite.
    fn draft(&self) -> Draft {
        let Some(header) = self.header else {
            let direction =
                if self.ends.is_own_lower == (self.ends.own < self.ends.others[0]) { "below" } else { "above" };
            let mut draft = Draft::new(format!("two columns with no header, the first {direction} the second"));
            draft.offer("First row is a header", "header=yes");
            return draft;
        };
        let (own, other) = (header.cell(self.ends.own), header.cell(self.ends.others[0]));
        let (lower, upper) = if self.ends.is_own_lower { (own, other) } else { (other, own) };
        let mut draft = Draft::new(format!("two columns with a header on line {}, {lower} below {upper}", header.line));
        draft.offer("First row is data", "header=no");
        let used = 1 + self.ends.others.len() + usize::from(self.label_column.is_some());
        if header.cells.iter().filter(|cell| !cell.is_empty()).count() > used && !self.has_labels() {
            draft.remark("left out the other columns, which --columns can choose");
            draft.doubt();
        }
        if header.width() > 2 && !self.has_labels() {
            let (own, other) = (self.ends.own, self.ends.others[0]);
            let (lower, upper) = if self.ends.is_own_lower { (own, other) } else { (other, own) };
            draft.choices.columns = header.cells[..header.width()].to_vec();
            draft.choices.used = ColumnUse::Pair { lower, upper };
        }
        if !self.ends.tells_direction {
            draft.doubt();
        }
        draft
    }

    /// Reads a row's pairs, or one element alone.
    fn read_row(&self, row: &'a Row, draft: &mut Draft) -> Result<(), ReadError> {
        let mut columns = self.ends.others.clone();
        if self.ends.has_lists && columns.last().is_some_and(|last| last + 1 == self.width) {
            // A list in the last column often lacks its quotes.
            columns.extend(self.width..row.width());
        } else if row.width() > self.width {
            let cause = format!(
                "this row has {} cells, where a pair has 2; quote a name that holds the separator, or choose two with --columns",
                row.width()
            );
            return Err(ReadError::at(row.line, cause).mended_by("Read two columns as pairs", "columns=1,2"));
        }
        // Elements keep the order of first mention.
        let is_own_first = self.ends.own < columns[0];
        let mut own = if is_own_first { self.own_element(row, draft)? } else { None };
        let mut others = Vec::new();
        for column in columns {
            for name in self.names_in(row.usable_cell(column)?, row.line)? {
                let element = draft.element(unguarded(name))?;
                if self.has_labels() {
                    draft.builder.set_label(element, unguarded(row.cell(3)));
                }
                others.push(element);
            }
        }
        if !is_own_first {
            own = self.own_element(row, draft)?;
        }
        let Some(own) = own else {
            // In a table of prerequisites, a blank may stand for the name above it.
            if self.ends.has_lists && is_own_first && !others.is_empty() {
                return Err(ReadError::at(row.line, "this row does not name its own element; fill the cell in"));
            }
            return Ok(());
        };
        for other in others {
            let (lower, upper) = if self.ends.is_own_lower { (own, other) } else { (other, own) };
            draft.relate(lower, upper, row.line)?;
        }
        Ok(())
    }

    fn own_element(&self, row: &Row, draft: &mut Draft) -> Result<Option<Element>, ReadError> {
        let cell = row.usable_cell(self.ends.own)?;
        if cell.is_empty() {
            return Ok(None);
        }
        let element = draft.element(unguarded(cell))?;
        if self.has_labels() {
            draft.builder.set_label(element, unguarded(row.cell(2)));
        } else if let Some(column) = self.label_column.filter(|&column| !row.cell(column).is_empty()) {
            draft.builder.set_label(element, row.usable_cell(column)?);
        }
        Ok(Some(element))
    }

    /// The names in a cell that is not the row's own.
    fn names_in(&self, cell: &'a str, line: usize) -> Result<Vec<&'a str>, ReadError> {
        if cell.is_empty() {
            Ok(Vec::new())
        } else if self.is_own_format || self.header.is_none() {
            Ok(vec![cell])
        } else if self.ends.has_lists {
            self.roster.listed_in(cell).map_err(|cause| ReadError::at(line, cause))
        } else {
            Ok(self.roster.surely_listed_in(cell))
        }
    }

    /// Where some that are listed have rows, one that has none may be a misspelling or a remark.
    fn remark_on_strangers(&self, rows: &'a [Row], draft: &mut Draft) {
        let cells = rows.iter().flat_map(|row| self.ends.others.iter().map(|&column| row.cell(column)));
        let names = cells.flat_map(|cell| self.names_in(cell, 0).unwrap_or_default());
        let strangers: IndexSet<&str> = names.filter(|name| !self.roster.has(name)).collect();
        if let Some(first) = strangers.first() {
            draft.remark(format!("took {} with no row, such as {first}", counted(strangers.len(), "name")));
            draft.doubt();
        }
    }
}

/// A title with a separator in it has two cells, but a header follows it.
fn is_wide_title(top: &Row, below: &[Row]) -> bool {
    let [second, rest @ ..] = below else { return false };
    !header::is_usual_header(top)
        && named_ends(second, rest).is_some_and(|ends| ends.tells_direction)
        && !top.cells.iter().any(|cell| occurs_in(cell, below))
}

/// Refuses sentences that have been cut at their commas.
fn refuse_prose(rows: &[Row]) -> Result<(), ReadError> {
    const WORDS_OF_A_CLAUSE: usize = 4;
    let is_sentence = |row: &&Row| {
        let last = row.cell(row.width() - 1);
        let has_clause = row.cells.iter().any(|cell| cell.split_whitespace().count() >= WORDS_OF_A_CLAUSE);
        // A name with a full stop is an abbreviation, and seldom has several words in lower case.
        let ends_in_words = last.starts_with(char::is_lowercase) && last.split_whitespace().count() > 2;
        last.ends_with(['!', '?']) || ((has_clause || ends_in_words) && last.ends_with('.'))
    };
    match rows.iter().find(is_sentence) {
        Some(first) if 3 * rows.iter().filter(is_sentence).count() >= rows.len() => {
            let cause = "this looks like prose, and gives no relation; --format csv reads it as pairs";
            Err(ReadError::at(first.line, cause).mended_by("Read it as pairs", "format=csv"))
        }
        _ => Ok(()),
    }
}

pub(super) fn read(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (lone_rows, table) = split_lone_rows(rows);
    let [top, below @ ..] = table else { return Err(ReadError::whole("it is empty")) };
    if options.header.is_none() && is_wide_title(top, below) {
        let mut draft = read(below, options)?;
        remark_on_title(top, &mut draft);
        return Ok(draft);
    }

    let plan = Plan::of(top, below, options)?;
    let mut draft = plan.draft();
    if plan.header.is_none() && options.format.is_none() {
        refuse_prose(rows)?;
    }
    let is_apart = || !top.cells.iter().any(|cell| occurs_in(cell, below));
    if plan.header.is_none() && options.header.is_none() && below.len() > 1 && is_apart() {
        draft.remark("the first row shares no name with the others, and --header yes leaves it out");
        draft.doubt();
    }
    // Lone cells at the top are a title if a header follows, or if there is one and it names no element.
    let has_title = match lone_rows {
        [] => false,
        _ if plan.header.is_some() => true,
        [only] => !occurs_in(only.cell(0), table),
        _ => false,
    };
    if has_title {
        remark_on_title(&lone_rows[0], &mut draft);
    }

    let lone_elements = if has_title { &[] } else { lone_rows };
    let pairs = if plan.header.is_some() { below } else { table };
    let is_remark = |row: &&Row| {
        row.cells.len() == 1 && (row.cell(0).contains(": ") || row.cell(0).contains(" = ")) && !plan.is_own_format
    };
    if let Some(row) = pairs.iter().find(|row| is_remark(row) && options.format.is_none()) {
        let cause = "this row has one cell, and fits no pattern of the others; --format csv reads it as an element";
        return Err(ReadError::at(row.line, cause).mended_by("Read it as an element", "format=csv"));
    }
    for row in lone_elements.iter().chain(pairs) {
        plan.read_row(row, &mut draft)?;
    }
    // A table in which each element has a row shows that by those that list nothing.
    let lists_nothing = |row| plan.names_in(Row::cell(row, plan.ends.others[0]), 0).is_ok_and(|names| names.is_empty());
    if plan.ends.has_lists && pairs.iter().any(lists_nothing) {
        plan.remark_on_strangers(pairs, &mut draft);
    }
    Ok(draft)
}
