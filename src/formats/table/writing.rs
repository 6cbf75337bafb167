//! One cover a row, in cells that no spreadsheet takes for formulas.

use std::borrow::Cow;

use super::header;
use crate::formats::relations;
use crate::order::{Element, Poset};

/// The columns of a pair, and the two in which its labels are kept.
pub(super) const ID_COLUMNS: [&str; 2] = ["lower", "upper"];
pub(super) const LABEL_COLUMNS: [&str; 2] = ["lower_label", "upper_label"];

/// An apostrophe keeps a spreadsheet from running a cell as a formula, and this reader from trimming it or taking it
/// for a header. A second one ends a cell whose own end would be lost.
fn guarded(text: &str) -> Cow<'_, str> {
    let has_loose_end = text.is_empty() || text.ends_with(char::is_whitespace);
    let has_risky_start = text.starts_with(|c: char| "=+-@'#\u{feff}".contains(c) || c.is_whitespace());
    if !has_loose_end && !has_risky_start && !ID_COLUMNS.contains(&text) {
        text.into()
    } else if has_loose_end || text.ends_with('\'') {
        format!("'{text}'").into()
    } else {
        format!("'{text}").into()
    }
}

/// The text that [`guarded`] made this cell from. Any other apostrophe belongs to the name.
pub(super) fn unguarded(cell: &str) -> &str {
    let Some(opened) = cell.strip_prefix('\'') else { return cell };
    if let Some(inside) = opened.strip_suffix('\'')
        && guarded(inside) == cell
    {
        return inside;
    }
    if guarded(opened) == cell || header::is_column_name(opened) { opened } else { cell }
}

/// One cover a row, after the elements alone where they are needed.
pub(super) fn write(poset: &Poset) -> String {
    const CANNOT_FAIL: &str = "writing rows of one length to memory cannot fail";
    let has_labels = poset.elements().any(|element| poset.label(element) != poset.id(element));
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut header = ID_COLUMNS.to_vec();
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
