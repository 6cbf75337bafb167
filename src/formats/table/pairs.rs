//! Two columns: lower, upper.

use std::borrow::Cow;

use super::{Row, remark_on_title, split_lone_rows};
use crate::formats::{Draft, ReadError, ReadOptions, relations};
use crate::order::{Element, Poset};

/// A first row of two of these is a header, unless they also occur as elements.
const COLUMN_NAMES: &[&str] = &[
    "from",
    "to",
    "source",
    "target",
    "src",
    "dst",
    "dest",
    "destination",
    "lower",
    "upper",
    "child",
    "parent",
    "below",
    "above",
    "smaller",
    "larger",
    "lesser",
    "greater",
    "less",
    "before",
    "after",
    "predecessor",
    "successor",
    "prerequisite",
    "course",
    "tail",
    "head",
    "start",
    "end",
    "sub",
    "super",
    "subclass",
    "superclass",
    "subset",
    "superset",
    "element",
    "cover",
    "covers",
    "task",
    "dependency",
    "depends_on",
    "requires",
    "node1",
    "node2",
    "von",
    "nach",
];
/// The third and fourth column, where the labels of a pair are kept.
const LABEL_COLUMNS: [&str; 2] = ["lower_label", "upper_label"];
/// A name in the header may end in one of these.
const COLUMN_SUFFIXES: [&str; 4] = ["_id", "_name", "_element", "_node"];

fn is_column_name(cell: &str) -> bool {
    let name = cell.to_lowercase().replace([' ', '-'], "_");
    let bare = COLUMN_SUFFIXES.iter().find_map(|suffix| name.strip_suffix(suffix));
    COLUMN_NAMES.contains(&bare.unwrap_or(&name))
}

/// The first of two neighbouring columns with usual names. R and pandas put row numbers before them.
fn named_column(header: &Row) -> Option<usize> {
    (0..2).find(|&first| is_column_name(header.cell(first)) && is_column_name(header.cell(first + 1)))
}

pub(super) fn is_usual_header(row: &Row) -> bool {
    named_column(row).is_some()
}

fn occurs_in(name: &str, rows: &[Row]) -> bool {
    rows.iter().flat_map(|row| &row.cells).any(|cell| cell == name)
}

/// Where in each row the pair is.
struct Columns<'a> {
    header: Option<&'a Row>,
    /// The left one of the two.
    first: usize,
    /// Whether the upper element comes first.
    is_swapped: bool,
    has_labels: bool,
    /// No row may have more cells.
    count: usize,
}

impl<'a> Columns<'a> {
    /// `top` is the first row with two cells, and `below` are the rows after it.
    fn of(top: &'a Row, below: &[Row], options: &ReadOptions) -> Self {
        let names_no_elements =
            |first: usize| !occurs_in(top.cell(first), below) && !occurs_in(top.cell(first + 1), below);
        let named = named_column(top).filter(|&first| names_no_elements(first));
        if !options.header.unwrap_or(named.is_some()) {
            return Self { header: None, first: 0, is_swapped: false, has_labels: false, count: 2 };
        }
        let first = named.unwrap_or(0);
        Self {
            header: Some(top),
            first,
            is_swapped: top.cell(first).eq_ignore_ascii_case("upper")
                && top.cell(first + 1).eq_ignore_ascii_case("lower"),
            has_labels: [top.cell(2), top.cell(3)] == LABEL_COLUMNS,
            count: top.width().max(2),
        }
    }

    fn lower_and_upper<T>(&self, left: T, right: T) -> (T, T) {
        if self.is_swapped { (right, left) } else { (left, right) }
    }

    /// An empty draft that says what was assumed about the header, and offers the opposite.
    fn draft(&self) -> Draft {
        let Some(header) = self.header else {
            let mut draft = Draft::new("two columns with no header, the first below the second");
            draft.offer("First row is a header", "header=yes");
            return draft;
        };
        let (lower, upper) = self.lower_and_upper(header.cell(self.first), header.cell(self.first + 1));
        let mut draft = Draft::new(format!("two columns with a header on line {}, {lower} below {upper}", header.line));
        draft.offer("First row is data", "header=no");
        draft
    }

    /// Reads a pair, or one element alone.
    fn read_row(&self, row: &Row, draft: &mut Draft) -> Result<(), ReadError> {
        let width = row.width();
        if width > self.count {
            let cause =
                format!("this row has {width} cells, where a pair has 2; quote a name that holds the separator");
            return Err(ReadError::at(row.line, cause));
        }
        let left = self.element(row, 0, draft)?;
        let right = self.element(row, 1, draft)?;
        if let (Some(left), Some(right)) = (left, right) {
            let (lower, upper) = self.lower_and_upper(left, right);
            draft.relate(lower, upper, row.line)?;
        }
        Ok(())
    }

    /// The element on the left (0) or the right (1) side of a row, unless its cell is empty.
    fn element(&self, row: &Row, side: usize, draft: &mut Draft) -> Result<Option<Element>, ReadError> {
        let cell = row.cell(self.first + side);
        if cell.is_empty() {
            return Ok(None);
        }
        let element = draft.element(unguarded(cell))?;
        if self.has_labels {
            draft.builder.set_label(element, unguarded(row.cell(2 + side)));
        }
        Ok(Some(element))
    }
}

/// A title with a separator in it has two cells, but a header follows it.
fn is_wide_title(top: &Row, below: &[Row]) -> bool {
    let [second, rest @ ..] = below else { return false };
    !is_usual_header(top) && is_usual_header(second) && !occurs_in(second.cell(0), rest)
}

pub(super) fn read(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (lone_rows, table) = split_lone_rows(rows);
    let [top, below @ ..] = table else { return Err(ReadError::whole("it is empty")) };
    if options.header.is_none() && is_wide_title(top, below) {
        let mut draft = read(below, options)?;
        remark_on_title(top, &mut draft);
        return Ok(draft);
    }

    let columns = Columns::of(top, below, options);
    let mut draft = columns.draft();
    // Lone cells at the top are a title if a header follows, or if there is one and it names no element.
    let has_title = match lone_rows {
        [] => false,
        _ if columns.header.is_some() => true,
        [only] => !occurs_in(only.cell(0), table),
        _ => false,
    };
    if has_title {
        remark_on_title(&lone_rows[0], &mut draft);
    }
    if columns.count > columns.first + 2 && !columns.has_labels {
        draft.remark("left out the other columns");
    }

    let lone_elements = if has_title { &[] } else { lone_rows };
    let pairs = if columns.header.is_some() { below } else { table };
    for row in lone_elements.iter().chain(pairs) {
        columns.read_row(row, &mut draft)?;
    }
    Ok(draft)
}

/// An apostrophe keeps a spreadsheet from running a cell as a formula, and this reader from trimming it or taking it
/// for a header. A second one ends a cell whose own end would be lost.
fn guarded(text: &str) -> Cow<'_, str> {
    let has_loose_end = text.is_empty() || text.ends_with(char::is_whitespace);
    let has_risky_start = text.starts_with(|c: char| "=+-@'#\u{feff}".contains(c) || c.is_whitespace());
    if !has_loose_end && !has_risky_start && !is_column_name(text) {
        text.into()
    } else if has_loose_end || text.ends_with('\'') {
        format!("'{text}'").into()
    } else {
        format!("'{text}").into()
    }
}

/// The text that [`guarded`] made this cell from. Any other apostrophe belongs to the name.
fn unguarded(cell: &str) -> &str {
    let Some(opened) = cell.strip_prefix('\'') else { return cell };
    if let Some(inside) = opened.strip_suffix('\'')
        && guarded(inside) == cell
    {
        return inside;
    }
    if guarded(opened) == cell { opened } else { cell }
}

/// One cover a row, after the elements alone where they are needed.
pub(super) fn write(poset: &Poset) -> String {
    const CANNOT_FAIL: &str = "writing rows of one length to memory cannot fail";
    let has_labels = poset.elements().any(|element| poset.label(element) != poset.id(element));
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut header = vec!["lower", "upper"];
    if has_labels {
        header.extend(LABEL_COLUMNS);
    }
    writer.write_record(header).expect(CANNOT_FAIL);

    let mut write_row = |lower: Element, upper: Option<Element>| {
        let mut cells = vec![guarded(poset.id(lower)), upper.map(|upper| guarded(poset.id(upper))).unwrap_or_default()];
        if has_labels {
            cells.push(guarded(poset.label(lower)));
            cells.push(upper.map(|upper| guarded(poset.label(upper))).unwrap_or_default());
        }
        writer.write_record(cells.iter().map(|cell| cell.as_bytes())).expect(CANNOT_FAIL);
    };
    if !relations::covers_mention_all_in_order(poset) {
        for element in poset.elements() {
            write_row(element, None);
        }
    }
    for cover in poset.covers() {
        write_row(cover.lower, Some(cover.upper));
    }
    String::from_utf8_lossy(&writer.into_inner().expect(CANNOT_FAIL)).into_owned()
}
