//! Two columns: lower, upper.

use std::borrow::Cow;

use super::{Row, lone_rows};
use crate::formats::{Draft, ReadError, ReadOptions, relations};
use crate::order::Poset;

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
const LABEL_COLUMNS: [&str; 2] = ["lower_label", "upper_label"];

fn is_column_name(cell: &str) -> bool {
    let name = cell.to_lowercase().replace([' ', '-'], "_");
    let bare = ["_id", "_name", "_element", "_node"].iter().find_map(|suffix| name.strip_suffix(suffix));
    COLUMN_NAMES.contains(&bare.unwrap_or(&name))
}

/// The first of two neighbouring columns with usual names. R and pandas put row numbers before them.
fn named_column(header: &Row) -> Option<usize> {
    (0..2).find(|&first| is_column_name(header.cell(first)) && is_column_name(header.cell(first + 1)))
}

pub(super) fn is_usual_header(row: &Row) -> bool {
    named_column(row).is_some()
}

pub(super) fn read(rows: &[Row], options: &ReadOptions) -> Result<Draft, ReadError> {
    let (lone, rest) = rows.split_at(lone_rows(rows));
    let Some(first) = rest.first() else { return Err(ReadError::whole("it is empty")) };
    let occurs_in = |name: &str, rows: &[Row]| rows.iter().any(|row| row.cells.iter().any(|cell| cell == name));
    // A title with a separator in it has two cells, but a header follows it.
    if options.header.is_none()
        && !is_usual_header(first)
        && rest.get(1).is_some_and(is_usual_header)
        && !occurs_in(rest[1].cell(0), &rest[2..])
    {
        let mut draft = read(&rest[1..], options)?;
        draft.remark(format!("took line {} as a title", first.line));
        return Ok(draft);
    }
    let is_unique = |column: &usize| (*column..column + 2).all(|c| !occurs_in(first.cell(c), &rest[1..]));
    let named = named_column(first).filter(is_unique);
    let has_header = options.header.unwrap_or(named.is_some());
    let column = named.filter(|_| has_header).unwrap_or(0);
    let swapped = has_header
        && first.cell(column).eq_ignore_ascii_case("upper")
        && first.cell(column + 1).eq_ignore_ascii_case("lower");

    let mut draft = Draft::new(match (has_header, swapped) {
        (false, _) => "two columns with no header, the first below the second".to_owned(),
        (true, swapped) => {
            let (lower, upper) =
                (first.cell(column + usize::from(swapped)), first.cell(column + usize::from(!swapped)));
            format!("two columns with a header on line {}, {lower} below {upper}", first.line)
        }
    });
    draft.alternatives.push(if has_header {
        ("First row is data", "header=no")
    } else {
        ("First row is a header", "header=yes")
    });
    let has_title =
        lone.first().is_some_and(|title| has_header || (lone.len() == 1 && !occurs_in(title.cell(0), rest)));
    if has_title {
        draft.remark(format!("took line {} as a title", lone[0].line));
    }
    let labelled = has_header && [first.cell(2), first.cell(3)] == LABEL_COLUMNS;
    let allowed = if has_header { first.width().max(2) } else { 2 };
    if allowed > column + 2 && !labelled {
        draft.remark("left out the other columns");
    }
    for row in lone.iter().filter(|_| !has_title).chain(&rest[usize::from(has_header)..]) {
        if row.width() > allowed {
            return Err(ReadError::at(
                row.line,
                format!(
                    "this row has {} cells, where a pair has 2; quote a name that holds the separator",
                    row.width()
                ),
            ));
        }
        let mut ends = Vec::new();
        for side in (0..2).filter(|side| !row.cell(column + side).is_empty()) {
            let element = draft.element(unguarded(row.cell(column + side)))?;
            if labelled {
                draft.builder.set_label(element, unguarded(row.cell(2 + side)));
            }
            ends.push(element);
        }
        if let [left, right] = ends[..] {
            if swapped { draft.relate(right, left, row.line) } else { draft.relate(left, right, row.line) }?;
        }
    }
    Ok(draft)
}

/// An apostrophe keeps a spreadsheet from running a cell as a formula, and this reader from trimming it or taking it for
/// a header. A second one ends a cell whose own end would be lost.
fn guarded(text: &str) -> Cow<'_, str> {
    let loose_end = text.is_empty() || text.ends_with(char::is_whitespace);
    if loose_end
        || text.starts_with(|c: char| "=+-@'#\u{feff}".contains(c) || c.is_whitespace())
        || is_column_name(text)
    {
        format!("'{text}{}", if loose_end || text.ends_with('\'') { "'" } else { "" }).into()
    } else {
        text.into()
    }
}

fn unguarded(cell: &str) -> &str {
    let inside = cell.strip_prefix('\'');
    [inside.and_then(|inside| inside.strip_suffix('\'')), inside]
        .into_iter()
        .flatten()
        .find(|text| guarded(text) == cell)
        .unwrap_or(cell)
}

pub(in crate::formats) fn write(poset: &Poset) -> String {
    let labelled = poset.elements().any(|element| poset.label(element) != poset.id(element));
    let columns = if labelled { 4 } else { 2 };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let alone = poset
        .elements()
        .filter(|_| !relations::covers_mention_all_in_order(poset))
        .map(|element| [Some(element), None]);
    let rows = alone.chain(poset.covers().map(|cover| [Some(cover.lower), Some(cover.upper)])).map(|ends| {
        let cells = [ends.map(|end| end.map(|e| poset.id(e))), ends.map(|end| end.map(|e| poset.label(e)))].concat();
        cells
            .into_iter()
            .take(columns)
            .map(|cell| cell.map(guarded).unwrap_or_default().into_owned())
            .collect::<Vec<_>>()
    });
    let header = ["lower", "upper"].into_iter().chain(LABEL_COLUMNS).take(columns).map(str::to_owned).collect();
    [header]
        .into_iter()
        .chain(rows)
        .try_for_each(|row| writer.write_record(row))
        .expect("writing to memory cannot fail");
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
